"""Takes stock of what a model has of its release, for the manifest."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ifcxml.core.entity import Entity
from ifcxml.core.population import population_of
from ifcxml.model import Model
from ifcxml.schema.datatypes import Aggregate, DataType, EnumerationType, SelectType
from ifcxml.schema.declarations import Release
from ifcxml.values import Enumeration


@dataclass(frozen=True)
class Coverage:
    """What a file has. Each field is sorted.

    Attributes:
        entities: The entities that it has instances of, such as "IfcWall".
        attributes_set: The attributes that an instance has a value for, such as "IfcWall.Name".
        attributes_unset: The optional attributes that an instance has no value for.
        enumeration_values: Such as "IfcWallTypeEnum.SHEAR".
        select_members: Such as "IfcValue.IfcLabel". Nested selects are spelt out.
    """

    entities: tuple[str, ...]
    attributes_set: tuple[str, ...]
    attributes_unset: tuple[str, ...]
    enumeration_values: tuple[str, ...]
    select_members: tuple[str, ...]


def coverage_of(model: Model) -> Coverage:
    """What the model has."""
    groups = {type_: each for type_, each in population_of(model).groups.items() if each}
    given, unset, values, members = set(), set(), set(), set()
    for type_, entities in groups.items():
        columns = zip(*map(type_.values_of, entities), strict=True)
        for (name, attribute), column in zip(type_.attributes.items(), columns, strict=True):
            present = [each for each in column if each is not None]
            if present:
                given.add(f"{type_.name}.{name}")
            if len(present) < len(column):
                unset.add(f"{type_.name}.{name}")
            inner = attribute.type.innermost
            if not isinstance(inner, EnumerationType | SelectType):
                continue
            for item in _items(attribute.type, present):
                if isinstance(item, Enumeration):
                    values.add(f"{type(item).__name__}.{item}")
                for cls in inner.classes if isinstance(inner, SelectType) else ():
                    if cls is type(item) or (isinstance(item, Entity) and isinstance(item, cls)):
                        members.add(f"{inner.name}.{cls.__name__}")
    names = {each.name for each in groups}
    return Coverage(*(tuple(sorted(each)) for each in (names, given, unset, values, members)))


def _items(type_: DataType, values: Iterable[object]) -> Iterator[object]:
    aggregate = type_.underlying
    for value in values:
        if isinstance(aggregate, Aggregate) and isinstance(value, tuple):
            yield from _items(aggregate.item, value)
        else:
            yield value


def unused_types(schema: Release) -> list[str]:
    """The enumerations and selects that no instance can have a value of."""
    concrete = (each for each in schema.entities.values() if not each.abstract)
    used = {attribute.type.innermost for each in concrete for attribute in each.attributes.values()}
    selects = [set(each.classes) for each in used if isinstance(each, SelectType)]
    enumerations = (each for each in schema.types.values() if isinstance(each, EnumerationType))
    needs: dict[DataType, set[type]] = {each: {each.cls} for each in enumerations}
    needs |= {each: set(each.classes) for each in schema.selects.values()}
    return sorted(
        type_.name
        for type_, classes in needs.items()
        if type_ not in used and not any(classes <= each for each in selects)
    )
