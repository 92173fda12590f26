"""Entities as flat rows, so that pickle and deepcopy never recurse along references.

A row is the class, the id, the line and the values. In an attribute that can hold entities, a
plain `int` is the number of a row: a value in a select always has its own class.
"""

from collections.abc import Callable, Sequence
from typing import Any

from ifcxml.errors import InvalidValueError
from ifcxml.values import mapped

# Raise it with any change to the state of a pickled model or entity, and keep loading the old.
STATE_VERSION = 2

Row = tuple[Any, str | None, int | None, list[Any]]


def rows_of(entities: Sequence[Any], line_of: Callable[[int], int] = int) -> list[Row]:
    """A row for each entity. References among them become row numbers."""
    numbers = {id(entity): number for number, entity in enumerate(entities)}

    def numbered(item: Any) -> Any:
        return numbers.get(id(item), item)

    rows: list[Row] = []
    for entity in entities:
        type_, position = entity._type, entity._position
        pairs = zip(type_.attributes.values(), type_.values_of(entity), strict=True)
        values = [
            mapped(value, numbered) if value and attribute.type.holds_entities else value
            for attribute, value in pairs
        ]
        rows.append((type_.cls, entity.id, None if position is None else line_of(position), values))
    return rows


def entities_of(rows: list[Row], first: Any = None) -> list[Any]:
    """The entities of the rows, in no model. `first` is an empty instance to fill from row 0."""
    entities = [cls._type.new_unchecked(id, line) for cls, id, line, _ in rows]
    if first is not None:
        object.__setattr__(first, "__class__", type(entities[0]))
        first.id, first._position, first._population = *rows[0][1:3], None
        entities[0] = first

    def linked(item: Any) -> Any:
        return entities[item] if type(item) is int else item

    for entity, (cls, _, _, values) in zip(entities, rows, strict=True):
        for attribute, value in zip(cls._type.attributes.values(), values, strict=True):
            value = mapped(value, linked) if attribute.type.holds_entities else value
            setattr(entity, attribute.name, value)
        entity.__class__ = cls
    return entities


def require_known_version(state: dict[str, Any]) -> None:
    """Raises for the state of a later release, which would load with parts missing."""
    if state["version"] > STATE_VERSION:
        raise InvalidValueError("This pickle is from a newer ifcxml; upgrade to load it.")
