"""The six facets of IDS. Each examines an object and says what it has found there."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.properties.kinds import COMPLEX_KINDS, kind_of
from ifcxml.properties.read import measure_of
from ifcxml.queries import associations, structure
from ifcxml.schema.declarations import EntityType
from ifcxml.validation.ids.lookups import (
    Lookups,
    Members,
    classes_told_by_type,
    occurrence_classes,
)
from ifcxml.validation.ids.values import Restriction
from ifcxml.values import UNKNOWN, TypedValue, plain

RELATIONS = {
    "IFCRELAGGREGATES": (structure.AGGREGATION,),
    "IFCRELASSIGNSTOGROUP": (structure.GROUPING,),
    "IFCRELCONTAINEDINSPATIALSTRUCTURE": (structure.CONTAINMENT,),
    "IFCRELNESTS": (structure.NESTING,),
    "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT": (structure.VOIDING, structure.FILLING),
    # The drafts name these one by one.
    "IFCRELVOIDSELEMENT": (structure.VOIDING,),
    "IFCRELFILLSELEMENT": (structure.FILLING,),
}
_ALL_RELATIONS = tuple(dict.fromkeys(each for group in RELATIONS.values() for each in group))
_MOST_WHOLES_NAMED = 4
_MOST_VALUES_SHOWN = 5
_ENDS = {"min": "LowerBoundValue", "max": "UpperBoundValue"}


class Found(NamedTuple):
    """One thing that an object has where a facet looks. `complies` is `None` for a gap."""

    words: str
    complies: bool | None


@dataclass
class Facet(ABC):
    """One condition on an object."""

    line: int | None

    kind = ""  # the name of its element
    verb = "have"
    all_must_comply = False

    @abstractmethod
    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        """What the object has of all that the facet is about; nothing, if it lacks that."""

    @abstractmethod
    def in_words(self, most_values: int) -> str:
        """What it demands, to follow its `verb`. Only the first few of many values are named."""

    def offences(self, obj: Entity, model: Lookups) -> list[Found]:
        """What the object must not have if the facet is prohibited."""
        return [each for each in self.examine(obj, model) if each.complies]

    def is_met_by(self, found: list[Found]) -> bool:
        """Whether what `examine` gave meets the facet."""
        verdicts = [each.complies for each in found]
        return any(verdicts) and (not self.all_must_comply or all(verdicts))

    def restrictions(self) -> list[Restriction]:
        """All that the facet has."""
        return [each for each in vars(self).values() if isinstance(each, Restriction)]


def _allows(restriction: Restriction | None, values: Iterable[object]) -> bool:
    return restriction is None or any(map(restriction.allows, values))


def _is_absent(value: object) -> bool:
    return value is None or value is UNKNOWN or value in ("", ())


def _shown(value: object) -> str:
    if isinstance(value, Entity):
        return label(value)
    if isinstance(value, bytes):
        return "binary data"
    return "a list" if isinstance(value, tuple) else repr(value)[:200]


def _clause(words: str, restriction: Restriction | None, most_values: int) -> str:
    return "" if restriction is None else f" {words} {restriction.in_words(most_values)}"


@dataclass
class EntityFacet(Facet):
    name: Restriction
    predefined_type: Restriction | None
    is_draft: bool

    kind = "entity"
    verb = "be of"

    def names_class(self, name: str) -> bool:
        """Whether the facet is about the class with this name, as the schema spells it."""
        return self.name.allows(name.upper()) or (self.is_draft and self.name.allows(name))

    def possible_classes(self, model: Lookups) -> list[EntityType]:
        """The classes of the model whose instances can meet the facet."""
        by_type = {
            occurrence
            for name, type_entity in classes_told_by_type(model.population.schema).items()
            if model.population.groups.get(type_entity) and self.names_class(name)
            for occurrence in occurrence_classes(type_entity)
        }
        groups = model.population.groups
        return [each for each in groups if each.name in by_type or self.names_class(each.name)]

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        words = obj.is_a().upper()
        complies = self.names_class(obj.is_a()) or self._names_type_of(obj, model)
        if complies and self.predefined_type:
            kinds = model.predefined_types(obj)
            complies = _allows(self.predefined_type, kinds)
            words += f" with predefined type {kinds[0]!r}" if kinds else " with no predefined type"
        return [Found(words, complies)]

    def _names_type_of(self, obj: Entity, model: Lookups) -> bool:
        told_by_type = classes_told_by_type(model.population.schema)
        if not told_by_type or (type_object := model.type_of(obj)) is None:
            return False
        name = type_object.is_a().removesuffix("Type")
        if name not in told_by_type or not self.names_class(name):
            return False
        return obj.is_a() in occurrence_classes(told_by_type[name])

    def in_words(self, most_values: int) -> str:
        kind = _clause("with predefined type", self.predefined_type, most_values)
        return f"class {self.name.in_words(most_values)}{kind}"


@dataclass
class AttributeFacet(Facet):
    name: Restriction
    value: Restriction | None

    kind = "attribute"
    all_must_comply = True

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        found, empty = [], []
        for name in filter(self.name.allows, entity_type(obj).attributes):
            value = getattr(obj, name)
            if not _is_absent(plain(value)):
                # The standard compares no value that is in a select.
                bare = None if isinstance(value, TypedValue) else model.in_si(obj, name, value)
                shown = _shown(value if bare is None else bare)
                found.append(Found(f"{name} {shown}", _allows(self.value, [bare])))
            elif value == "" and self.value:
                empty.append(Found(f"an empty {name}", False))
        return found or empty

    def in_words(self, most_values: int) -> str:
        value = _clause("with value", self.value, most_values)
        return f"attribute {self.name.in_words(most_values)}{value}"


@dataclass
class PropertyFacet(Facet):
    property_set: Restriction
    name: Restriction
    value: Restriction | None
    data_type: str | None

    kind = "property"
    all_must_comply = True

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        found = []
        for set_name, members in self._sets(obj, model).items():
            present = [
                self._judged(f"{set_name}.{name}", holder, values)
                for name, namesakes in members.items()
                for holder, attributes in namesakes
                if (values := list(_typed_values(holder, attributes, model)))
            ]
            found += present or [Found(f"{set_name} without it", None)]
        return found

    def offences(self, obj: Entity, model: Lookups) -> list[Found]:
        if self.value:
            return super().offences(obj, model)
        sets = self._sets(obj, model).items()
        return [Found(f"{set_name}.{name}", True) for set_name, names in sets for name in names]

    def _sets(self, obj: Entity, model: Lookups) -> dict[str, Members]:
        """The matching properties of each matching set; the object's own over its type's."""
        sets = self._own_sets(obj, model)
        if type_object := model.type_of(obj):
            inherited = self._own_sets(type_object, model)
            return {name: inherited.get(name, {}) | sets.get(name, {}) for name in inherited | sets}
        return sets

    def _own_sets(self, obj: Entity, model: Lookups) -> dict[str, Members]:
        sets: dict[str, Members] = {}
        for set_name, attachment in model.sets_of(obj):
            if self.property_set.allows(set_name):
                members, matching = model.members_of(attachment), sets.setdefault(set_name, {})
                for name in filter(self.name.allows, members):
                    matching.setdefault(name, []).extend(members[name])
        return sets

    def _judged(self, path: str, holder: Entity, values: list[tuple[str, object]]) -> Found:
        fitting = [
            value
            for type_name, value in values
            if self.data_type in (None, type_name) and not isinstance(value, Entity)
        ]
        first = values[:_MOST_VALUES_SHOWN]
        words = f"{path} {', '.join(f'{_shown(value)} ({name})' for name, value in first)}"
        if not (fitting and self.value and self.value.bounds):
            return Found(words, bool(fitting) and _allows(self.value, fitting))
        if kind_of(holder) == "bounded":
            for side, end in _ENDS.items():
                if self.value.has_bound(side) and getattr(holder, end) is None:
                    return Found(f"{words} with no {end}", False)
        return Found(words, all(map(self.value.allows, fitting)))

    def in_words(self, most_values: int) -> str:
        name, set_name = (each.in_words(most_values) for each in (self.name, self.property_set))
        type_ = f" of type {self.data_type}" if self.data_type else ""
        value = _clause("with value", self.value, most_values)
        return f"property {name} in {set_name}{type_}{value}"


def _typed_values(
    holder: Entity, attributes: tuple[str, ...], model: Lookups
) -> Iterator[tuple[str, object]]:
    if kind_of(holder) in COMPLEX_KINDS:
        yield "complex", holder
        return
    for name in attributes:
        given = getattr(holder, name, None)
        for value in given if type(given) is tuple else (given,):
            if not _is_absent(plain(value)):
                yield measure_of(holder, name, value).upper(), model.in_si(holder, name, value)


@dataclass
class ClassificationFacet(Facet):
    system: Restriction | None  # a draft may leave it out
    value: Restriction | None

    kind = "classification"

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        found = []
        for each in _classifications(obj, model):
            system = _system_name(each)
            chain = associations.reference_chain(each.reference)
            codes = map(associations.identification_of, chain)
            complies = _allows(self.system, filter(None, [system])) and _allows(self.value, codes)
            code = repr(each.identification) if each.identification else "no code"
            words = f"{code} in system {system!r}" if system else f"{code} in no named system"
            found.append(Found(words, complies))
        return found

    def in_words(self, most_values: int) -> str:
        system = _clause("in system", self.system, most_values)
        return f"classification{system}{_clause('with value', self.value, most_values)}"


def _system_name(classification: associations.Classification) -> str | None:
    return classification.system.Name if classification.system else None


def _classifications(obj: Entity, model: Lookups) -> list[associations.Classification]:
    """To an IDS a system is its name, and an export may have several entities for one."""
    found, type_object = associations.classifications(obj), model.type_of(obj)
    if len(found) < 2 or type_object is None:
        return found
    of_the_type = associations.classifications(type_object)
    own = {each.system: _system_name(each) for each in found if each not in of_the_type}
    return [each for each in found if each.system in own or _system_name(each) not in own.values()]


@dataclass
class MaterialFacet(Facet):
    value: Restriction | None

    kind = "material"

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        definitions = associations.material_definitions(obj)
        texts = dict.fromkeys(
            text
            for definition in definitions
            for name in ("Name", "Category", "LayerSetName")
            if (text := getattr(definition, name, None))
        )
        if definitions and not texts:
            return [Found("a material without a name", self.value is None)]
        return [Found(repr(text), _allows(self.value, [text])) for text in texts]

    def in_words(self, most_values: int) -> str:
        return f"material{_clause('with name or category', self.value, most_values)}"


@dataclass
class PartOfFacet(Facet):
    entity: EntityFacet | None  # a draft may leave it out
    relation: str | None
    is_draft: bool

    kind = "partOf"
    verb = "be"

    def examine(self, obj: Entity, model: Lookups) -> list[Found]:
        if id(self) not in model.wholes:
            model.wholes[id(self)] = self._wholes(model)
        if whole := model.wholes[id(self)].get(obj):
            return [self._judged(whole, model)]
        return [self._judged(each, model) for each in self._nearest_wholes(obj)]

    def restrictions(self) -> list[Restriction]:
        return self.entity.restrictions() if self.entity else []

    @property
    def _relations(self) -> tuple[structure.Relation, ...]:
        return RELATIONS[self.relation] if self.relation else _ALL_RELATIONS

    def _judged(self, whole: Entity, model: Lookups) -> Found:
        if self.entity is None:
            return Found(whole.is_a().upper(), True)
        return self.entity.examine(whole, model)[0]

    def _wholes(self, model: Lookups) -> dict[Entity, Entity]:
        """A fitting whole for each object that has one, by one walk down from all of those."""
        links = [model.parts_by(each) for each in self._relations]
        waiting = [
            (part, whole)
            for parts in links
            for whole in parts
            if self._judged(whole, model).complies
            for part in parts[whole]
        ]
        if self.is_draft and self._relations == (structure.CONTAINMENT,):
            # In a draft, the parts of a contained element are contained too.
            links.append(model.parts_by(structure.AGGREGATION))
        wholes: dict[Entity, Entity] = {}
        for part, whole in waiting:
            # In a cycle, an object is not its own whole.
            if part not in wholes and part is not whole:
                wholes[part] = whole
                waiting += [(each, whole) for parts in links for each in parts.get(part, ())]
        return wholes

    def _nearest_wholes(self, obj: Entity) -> list[Entity]:
        found = [obj]
        for each in found:
            for relation in self._relations:
                for whole in relation.parents(each):
                    if whole not in found and len(found) <= _MOST_WHOLES_NAMED:
                        found.append(whole)
        return found[1:]

    def in_words(self, most_values: int) -> str:
        whole = self.entity.in_words(most_values) if self.entity else "any object"
        return f"part of {whole}{f' by {self.relation}' if self.relation else ''}"
