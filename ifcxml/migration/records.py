"""Entities between two releases: a type's name and values by name, which no class checks."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import count
from typing import Any

from ifcxml.core.entity import Entity, brief, entity_type, label, position_of
from ifcxml.core.population import Population
from ifcxml.schema.datatypes import DataType, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.wording import first_few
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
        if (reads := _READS.get()) is not None:
            reads.append((self, name))
        return self.values.get(name)

    def __setitem__(self, name: str, value: object) -> None:
        if value is None:
            self.values.pop(name, None)
        else:
            self.values[name] = value

    def pop(self, name: str) -> Any:
        """Unsets an attribute, and gives the value that it had."""
        value = self[name]
        self.values.pop(name, None)
        return value

    def copy(self) -> "Record":
        """A record with the same values, which is not part of the model."""
        twin = Record(self.type, self.source)
        twin.values = dict(self.values)
        return twin

    def become(self, type_: str, /, **values: object) -> None:
        """Takes another type and other values, and keeps its id and its referrers."""
        self.type = type_
        self.values = {name: value for name, value in values.items() if value is not None}


_READS: ContextVar[list[tuple[Record, str]] | None] = ContextVar("reads", default=None)


@contextmanager
def reads_noted() -> Iterator[list[tuple[Record, str]]]:
    """A list that gets each attribute that is read within the block."""
    reads: list[tuple[Record, str]] = []
    token = _READS.set(reads)
    try:
        yield reads
    finally:
        _READS.reset(token)


def shown(value: object) -> str:
    """A record's value as a message gives it."""
    if type(value) is Record:
        return label(value.source) if value.source and value.id else f"an {value.type}"
    if type(value) is Typed:
        return shown(value.value)
    if type(value) is tuple:
        return f"({first_few(value, 3, shown)})"
    return brief(str(value) if isinstance(value, str) else value)


def records_in(value: object) -> Iterator[Record]:
    """The records that a value is or contains."""
    if type(value) is Record:
        yield value
    elif type(value) is Typed:
        yield from records_in(value.value)
    elif type(value) is tuple and value and _may_hold_records(value):
        for item in value:
            if type(item) is Record:
                yield item
            else:
                yield from records_in(item)


def _may_hold_records(value: object) -> bool:
    while type(value) is tuple and value:
        value = value[0]
    return type(value) in (Record, Typed, tuple)


def records_of(population: Population) -> list[Record]:
    """A record for each entity, in order."""
    records = {each: Record(each.is_a(), each, each.id) for each in population}

    def converted(value: object) -> object:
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

    def instance(value: object) -> object:
        if type(value) is Record:
            return entities[value]
        if type(value) is Typed:
            type_ = schema.types[value.name]
            if isinstance(type_, EnumerationType):
                return type_.values[value.value]
            return type_.wrap(instance(value.value))
        return tuple(map(instance, value)) if type(value) is tuple else value

    converters: dict[EntityType, dict[str, Callable[[object], object]]] = {}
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


def _enumeration(type_: DataType) -> Callable[[object], object]:
    assert isinstance(type_, EnumerationType)
    values = type_.values

    def member(value: object) -> object:
        return tuple(map(member, value)) if type(value) is tuple else values[str(value)]

    return member
