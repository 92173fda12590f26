"""A model with an instance of every concrete entity of an edition, with all attributes set."""

from functools import cache
from itertools import count

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.editions import EDITIONS
from ifcxml.formats.xml.layout import layout_of
from ifcxml.schema import datatypes
from ifcxml.schema.declarations import EntityType
from tests.support.documents import guid, written

# From IFC4 ADD2 on, the XSD leaves out its RelatingObject and nests no inverse for that.
NO_ROOM = "IfcRelDefinesByObject"


@cache
def everything(edition):
    return Everything(edition).model


def everything_with_room(edition):
    """The document, less the one attribute that the XSD cannot express."""
    model = Everything(edition).model
    if edition not in ("IFC2X3", "IFC4_2013", "IFC4_ADD1"):
        model.by_type(NO_ROOM)[0].RelatingObject = None
    return written(model, edition=edition, strict=True)


class Everything:
    def __init__(self, edition):
        self.model = ifcxml.Model(EDITIONS[edition].release)
        self.layout = layout_of(edition)
        self.numbers = count(1)
        self.types = [
            each
            for each in population_of(self.model).schema.entities.values()
            if not each.abstract and self.layout.has(each)
        ]
        self.instances = {each: self.model.add(each.cls()) for each in self.types}
        self.unfilled = list(self.instances.values())
        for entity in self.unfilled:
            for member in self.layout.members(entity._type):
                if member.attribute and (member.declared or member.left_out):
                    self.member = member
                    setattr(entity, member.name, self.value(member.type))

    def value(self, type_):
        number = next(self.numbers)
        if type_.name == "IfcGloballyUniqueId":
            return guid(number)
        type_ = type_.underlying
        lacking = self.layout.lacking.get(type_.name, ())
        if isinstance(type_, datatypes.Aggregate):
            size = min(max(type_.low, 2), type_.high or 9)
            return [
                self.value(type_.item)
                for _ in range(max(type_.low, 1) if self.is_single() else size)
            ]
        if isinstance(type_, datatypes.EnumerationType):
            return self.pick([each for each in type_.values if each not in lacking])
        if isinstance(type_, EntityType):
            return self.instance(type_.classes)
        if isinstance(type_, datatypes.SelectType):
            classes = [each for each in type_.classes if each.__name__ not in lacking]
            cls = self.pick(classes)
            if issubclass(cls, ifcxml.Entity):
                return self.instance(tuple(classes) if self.member.left_out else cls)
            return cls(self.value(population_of(self.model).schema.types[cls.__name__]))
        return {
            datatypes.STRING: f"té<&>xt{number}",
            datatypes.REAL: number / 7,
            datatypes.INTEGER: number,
            datatypes.BOOLEAN: number % 2 == 0,
            datatypes.LOGICAL: (True, False, ifcxml.UNKNOWN)[number % 3],
            datatypes.BINARY: number.to_bytes(4),
        }[type_]

    def is_single(self):
        """Where the XSD has room for one member only; tests of their own cover more."""
        return self.member.form.value == "direct" or self.member.name == "InnerTexCoordIndices"

    def instance(self, classes):
        fitting = [each for each in self.types if issubclass(each.cls, classes)]
        carriers = [each for each in fitting if self.layout.carrier(each, self.member.attribute)]
        if not (self.member.left_out and carriers):
            return self.instances[self.pick(fitting)]
        type_ = self.pick(carriers)
        carrier = self.layout.carrier(type_, self.member.attribute)
        if carrier.form.value == "direct" and getattr(self.instances[type_], carrier.name):
            # Its one place is taken.
            self.unfilled.append(self.model.add(type_.cls()))
            return self.unfilled[-1]
        return self.instances[type_]

    def pick(self, choices):
        return choices[next(self.numbers) * 7919 % len(choices)]
