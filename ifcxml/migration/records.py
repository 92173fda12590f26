"""Entities between two releases: a type's name and values by name, which no class checks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

from ifcxml.core.entity import Entity, entity_type, position_of
from ifcxml.core.population import Population
from ifcxml.schema.datatypes import DataType, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.values import Enumeration, TypedValue, plain


@dataclass(frozen=True, slots=True)
class Typed:
    """A value in a select."""

    name: str
    value: Any


class Record:
    """`record["Name"]` is `None` if unset. `source` is the entity that it is, or was made for."""

    __slots__ = ("id", "source", "type", "values")

    def __init__(self, type_: str, source: Entity | None, id: str | None = None) -> None:
        self.type, self.source, self.id = type_, source, id
        self.values: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        return self.values.get(name)

    def __setitem__(self, name: str, value: Any) -> None:
        if value is None:
            self.values.pop(name, None)
        else:
            self.values[name] = value

    def pop(self, name: str) -> Any:
        return self.values.pop(name, None)

    def become(self, type_: str, /, **values: Any) -> None:
        """Takes another type and other values, and keeps its id and its referrers."""
        self.type = type_
        self.values = {name: value for name, value in values.items() if value is not None}


def records_in(value: Any) -> Iterator[Record]:
    """The records that a value is or contains."""
    if type(value) is Record:
        yield value
    elif type(value) is Typed:
        yield from records_in(value.value)
    elif type(value) is tuple and value and _may_hold_records(value):
        for item in value:
            yield from records_in(item)


def _may_hold_records(value: Any) -> bool:
    while type(value) is tuple and value:
        value = value[0]
    return type(value) in (Record, Typed, tuple)


def records_of(population: Population) -> list[Record]:
    """A record for each entity, in order."""
    records = {each: Record(each.is_a(), each, each.id) for each in population}

    def converted(value: Any) -> Any:
        if isinstance(value, Entity):
            return records[value]
        if isinstance(value, TypedValue | Enumeration):
            return Typed(
                type(value).__name__,
                converted(plain(value)) if isinstance(value, TypedValue) else str(value),
            )
        return tuple(map(converted, value)) if isinstance(value, tuple) else value

    for type_, entities in population.groups.items():
        kinds = [(name, _has_instances(a.type)) for name, a in type_.attributes.items()]
        for entity in entities:
            pairs = zip(kinds, type_.values_of(entity), strict=True)
            records[entity].values = {
                name: converted(value) if has_instances else value
                for (name, has_instances), value in pairs
                if value is not None
            }
    return list(records.values())


def population_from(
    schema: Release, records: list[Record], taken_ids: Iterable[str]
) -> tuple[Population, dict[Entity, Record]]:
    """The entities of records that fit the release, and the record of each."""
    population, taken = Population(schema), set(taken_ids)
    fresh = (id for id in map("i{}".format, count(1)) if id not in taken)
    entities = {}
    for record in records:
        position = position_of(record.source) if record.source else None
        entity = schema.entities[record.type].new_unchecked(record.id or next(fresh), position)
        entities[record] = population.entities[entity.id] = entity

    def instance(value: Any) -> Any:
        if type(value) is Record:
            return entities[value]
        if type(value) is Typed:
            type_ = schema.types[value.name]
            is_word = isinstance(type_, EnumerationType)
            return type_.values[value.value] if is_word else type_.wrap(instance(value.value))  # type: ignore[union-attr]
        return tuple(map(instance, value)) if type(value) is tuple else value

    converters: dict[EntityType, dict[str, Callable[[Any], Any]]] = {}
    for record, entity in entities.items():
        type_ = entity_type(entity)
        if type_ not in converters:
            converters[type_] = {
                name: instance if _has_instances(each.type) else _enumeration(each.type.innermost)
                for name, each in type_.attributes.items()
                if _has_instances(each.type) or isinstance(each.type.innermost, EnumerationType)
            }
        convert = converters[type_]
        for name, value in record.values.items():
            setattr(entity, name, convert[name](value) if name in convert else value)
    population.finish_loading()
    return population, {entity: record for record, entity in entities.items()}


def _has_instances(type_: DataType) -> bool:
    return isinstance(type_.innermost, EntityType | SelectType)


def _enumeration(type_: Any) -> Callable[[Any], Any]:
    values = type_.values
    return lambda value: tuple(map(values.get, value)) if type(value) is tuple else values[value]
