"""EXPRESS's `=` on entities, which compares what they hold and not which they are."""

from typing import Any

from ifcxml.datatypes import Aggregate
from ifcxml.entity import Entity


def equal_in_value(first: Entity, second: Entity) -> bool:
    """Whether two entities have the same type and, at any depth, the same values."""
    pending: list[tuple[Any, Any]] = [(first, second)]
    # Entities taken to be equal are merged, which ends cycles and visits each only once.
    merged: dict[Entity, Entity] = {}
    while pending:
        a, b = pending.pop()
        if isinstance(a, Entity) and isinstance(b, Entity):
            if a._type is not b._type:
                return False
            a, b = _representative(a, merged), _representative(b, merged)
            if a is not b:
                merged[a] = b
                pending += zip(_values(a), _values(b), strict=True)
        elif isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b):
            pending += zip(a, b, strict=True)
        elif a != b:
            return False
    return True


def _representative(entity: Entity, merged: dict[Entity, Entity]) -> Entity:
    while entity in merged:
        parent = merged[entity]
        merged[entity] = merged.get(parent, parent)
        entity = parent
    return entity


def _values(entity: Entity) -> list[Any]:
    """Members of a set are paired by type, and those of one type in the order given."""
    values = []
    for name, attribute in entity._type.attributes.items():
        value = getattr(entity, name)
        if value and isinstance(attribute.type, Aggregate) and not attribute.type.ordered:
            value = tuple(sorted(value, key=lambda each: type(each).__name__))
        values.append(value)
    return values
