"""Makes instances from templates. What a template leaves open, the declarations decide."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache
from itertools import count

from ifcxml.core.entity import Entity, entity_type
from ifcxml.errors import InvalidValueError
from ifcxml.schema.datatypes import Aggregate, DataType, DefinedType, EnumerationType, SelectType
from ifcxml.schema.declarations import Attribute, EntityType, Release
from ifcxml.testing.generation.facets import Facets
from ifcxml.testing.generation.simple_values import BY_TYPE, simple_value
from ifcxml.testing.generation.templates import (
    SUBJECT,
    USUAL,
    Always,
    Apart,
    Each,
    Item,
    Make,
    OneOf,
    Typed,
)
from ifcxml.testing.generation.usual import STAND_INS, USUAL_VALUES

# What a tuple of numbers can stand for, with the attribute that takes them.
_OF_NUMBERS = (
    ("IfcCartesianPoint", "Coordinates", (2, 3)),
    ("IfcDirection", "DirectionRatios", (2, 3)),
    ("IfcAxis2Placement2D", "Location", (2,)),
    ("IfcAxis2Placement3D", "Location", (3,)),
    ("IfcVertexPoint", "VertexGeometry", (3,)),
)
_DEEPEST = 40  # only a cycle of required references goes deeper


class Extent(Enum):
    """Which of its optional attributes an instance has."""

    NONE = auto()
    NEEDED = auto()
    ALL = auto()


@dataclass
class _Scope:
    """What the templates of one table entry share."""

    subject: Entity | None = None
    made: dict[object, Entity] = field(default_factory=dict)


@cache
def usual_values(type_: EntityType) -> Mapping[str, object]:
    """The templates that the tables have for an entity's attributes."""
    entries = (table.get(each.name, {}) for each in type_.lineage for table in USUAL_VALUES)
    return {k: v for each in entries for k, v in each.items() if k in type_.attributes}


@cache
def concrete_subtypes(type_: EntityType) -> tuple[EntityType, ...]:
    """The entity and its subtypes at any depth, nearest first, without the abstract ones."""
    found = [type_]
    for each in found:
        found += each.subtypes
    return tuple(each for each in found if not each.abstract)


def entities_taken_by(type_: DataType) -> list[EntityType]:
    """The concrete entities that a value of the type can refer to."""
    inner = type_.innermost
    classes = inner.classes if isinstance(inner, EntityType | SelectType) else ()
    declared = (entity_type(cls) for cls in classes if issubclass(cls, Entity))
    return [each for supertype in declared for each in concrete_subtypes(supertype)]


@cache
def stand_in(type_: EntityType) -> EntityType:
    """The concrete entity that is made where any instance of this one will do."""
    named = type_.release.entities.get(STAND_INS.get(type_.name, ""))
    if named or not type_.abstract:
        return named or type_
    return min(concrete_subtypes(type_), key=_required_references)


@cache
def _facets_of(schema: Release) -> Facets | None:
    extension = schema.extension
    return Facets(extension) if extension and extension.with_facets else None


def _required_references(type_: EntityType) -> int:
    return sum(each.required for each in type_.references)


class Maker:
    """Makes the instances of one model. They are in no model until something adds them.

    Args:
        schema: The release.
        shared: The one instance that an attribute gets, by its type or as "Entity.Attribute".
    """

    def __init__(self, schema: Release, shared: Mapping[str, Entity]) -> None:
        self.schema = schema
        self.shared = dict(shared)
        self._serials = count(1)
        self._facets = _facets_of(schema)
        self._unfinished: list[Entity] = []

    def instance(self, template: Make, extent: Extent = Extent.NEEDED) -> Entity:
        """An instance of the very entity that the template names, unless that is abstract."""
        return self._instance(template, extent, _Scope())

    def host(self, template: Make | OneOf, subject: Entity) -> Entity | None:
        """An instance that holds the subject, or `None` if the release has no such entity."""
        options = template.templates if isinstance(template, OneOf) else (template,)
        for each in options:
            if isinstance(each, Make) and each.entity in self.schema.entities:
                return self._instance(each, Extent.NEEDED, _Scope(subject))
        return None

    def fill(self, entity: Entity, template: Make, extent: Extent) -> None:
        """Sets the attributes of an instance that exists, and keeps those that it has."""
        self._fill(entity, template, extent, _Scope())

    def _instance(self, template: Make, extent: Extent, scope: _Scope) -> Entity:
        type_ = self.schema.entities[template.entity]
        type_ = stand_in(type_) if type_.abstract else type_
        if len(self._unfinished) > _DEEPEST:
            for each in reversed(self._unfinished):
                if type(each) is type_.cls:
                    return each
        entity: Entity = type_.cls()
        self._unfinished.append(entity)
        self._fill(entity, template, extent, scope)
        return self._unfinished.pop()

    def _fill(self, entity: Entity, template: Make, extent: Extent, scope: _Scope) -> None:
        type_, own_scope = entity_type(entity), _Scope()
        usual = usual_values(type_)
        items = 2 if extent is Extent.ALL else 1
        for name, attribute in type_.attributes.items():
            given, entry = template.values.get(name, USUAL), usual.get(name, USUAL)
            is_set = name in template.values or _is_set(attribute, entry, extent)
            if given is None or not is_set or getattr(entity, name) is not None:
                continue
            if given is USUAL and repr(attribute) in self.shared:
                value: object = self.shared[repr(attribute)]
            elif given is USUAL:
                entry = entry.template if isinstance(entry, Always | Apart) else entry
                value = self._value(entry, attribute.type, attribute, own_scope, items)
            else:
                value = self._value(given, attribute.type, attribute, scope, items)
            setattr(entity, name, value)

    def _value(
        self, template: object, type_: DataType, attribute: Attribute, scope: _Scope, items: int
    ) -> object:
        if isinstance(template, OneOf):
            template = next(each for each in template.templates if self._fits(each, type_))
        if template is USUAL and isinstance(type_, DefinedType):
            known = (BY_TYPE[each.name] for each in type_.lineage if each.name in BY_TYPE)
            template = next(known, USUAL)
        if isinstance(aggregate := type_.underlying, Aggregate):
            return self._items(template, aggregate, attribute, scope, items)
        if isinstance(template, Each):
            return self._value(template.template, type_, attribute, scope, items)
        if template is SUBJECT:
            return scope.subject
        if isinstance(template, Item):
            return getattr(scope.subject, template.attribute)[template.index]
        if template is USUAL:
            return self._any(type_, attribute)
        if isinstance(template, Typed):
            return self._typed(template, attribute)
        if isinstance(template, tuple):
            return self._of_numbers(template, type_, scope)
        if isinstance(template, Make):
            if template.entity == "IfcProject":  # a model has only one
                return self.shared["IfcContext"]
            if template not in scope.made:
                scope.made[template] = self._instance(template, Extent.NEEDED, scope)
            return scope.made[template]
        return template

    def _items(
        self, template: object, type_: Aggregate, attribute: Attribute, scope: _Scope, items: int
    ) -> list[object]:
        if isinstance(template, list | tuple):
            return [self._value(each, type_.item, attribute, scope, items) for each in template]
        size = type_.high if type_.kind == "array" else min(items, type_.high or items)
        return [
            self._value(template, type_.item, attribute, _Scope(scope.subject), items)
            for _ in range(max(type_.low, size or 1))
        ]

    def _any(self, type_: DataType, attribute: Attribute) -> object:
        if type_.name in self.shared:
            return self.shared[type_.name]
        type_ = type_.underlying if type_.holds_entities else type_
        if isinstance(type_, EntityType):
            return self.instance(Make(stand_in(type_).name))
        if isinstance(type_, SelectType):
            member = STAND_INS.get(type_.name, type_.classes[0].__name__)
            if member in self.schema.entities:
                return self._any(self.schema.entities[member], attribute)
            return self._typed(Typed(member), attribute)
        if isinstance(enumeration := type_.underlying, EnumerationType):
            return min(enumeration.values, key=lambda each: each == "USERDEFINED")
        serial = next(self._serials)
        value = simple_value(type_, attribute.name, serial)
        return self._facets.fitted(value, type_, attribute, serial) if self._facets else value

    def _typed(self, template: Typed, attribute: Attribute) -> object:
        type_ = self.schema.types[template.type]
        value = type_.coerce(
            self._value(template.value, type_, attribute, _Scope(), 2), attribute.name
        )
        return type_.wrap(value) if isinstance(type_, DefinedType) else value

    def _of_numbers(self, numbers: tuple[float, ...], type_: DataType, scope: _Scope) -> Entity:
        template = self._template_of(numbers, type_)
        assert template is not None
        key = template.entity, numbers
        if key not in scope.made:
            scope.made[key] = self._instance(template, Extent.NEEDED, scope)
        return scope.made[key]

    def _template_of(self, numbers: tuple[float, ...], type_: DataType) -> Make | None:
        for entity, attribute, sizes in _OF_NUMBERS:
            if len(numbers) in sizes and self._takes(type_, entity):
                return Make(entity, **{attribute: numbers})
        return None

    def _fits(self, template: object, type_: DataType) -> bool:
        if isinstance(template, tuple):
            return self._template_of(template, type_) is not None
        if isinstance(template, Make | Typed):
            name = template.entity if isinstance(template, Make) else template.type
            return self._takes(type_, name)
        try:
            type_.coerce(template, "")
        except InvalidValueError:
            return False
        return True

    def _takes(self, type_: DataType, name: str) -> bool:
        found, inner = (
            self.schema.entities.get(name) or self.schema.types.get(name),
            type_.innermost,
        )
        return bool(
            found
            and isinstance(inner, EntityType | SelectType)
            and issubclass(found.cls, inner.classes)
        )


def _is_set(attribute: Attribute, entry: object, extent: Extent) -> bool:
    if attribute.required:
        return True
    if extent is Extent.ALL:
        return not isinstance(entry, Apart)
    return extent is Extent.NEEDED and isinstance(entry, Always)
