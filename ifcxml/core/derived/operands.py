"""Reads what a formula needs, and raises `InvalidValueError` for what it cannot use."""

from collections.abc import Callable, Generator
from typing import Any

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError

Operand = tuple[Entity, str]
ChainedValue = Generator[Operand, Any, Any]
Formula = Callable[[Instance], object]


def required(entity: Entity, name: str) -> Any:
    """The value of an explicit attribute, which must be set and have its declared type."""
    if name not in entity_type(entity).attributes:
        raise InvalidValueError(f"An instance of the abstract {entity.is_a()} has no {name}.")
    return entity_type(entity).attributes[name].type.coerce(getattr(entity, name), name)


def optional(entity: Entity, name: str, default: object = None) -> Any:
    """As `required`, with a default for an unset value."""
    return default if getattr(entity, name) is None else required(entity, name)


def count(entity: Entity, name: str) -> int:
    """The number of items in an aggregate."""
    items = getattr(entity, name)
    if not isinstance(items, tuple):
        raise InvalidValueError(f"{name} is not an aggregate.")
    return len(items)


def item(entity: Entity, name: str, index: int) -> Any:
    """The first (0) or last (-1) item of an aggregate, without a look at the others."""
    if not count(entity, name):
        raise InvalidValueError(f"{name} is empty.")
    aggregate: Any = entity_type(entity).attributes[name].type
    return aggregate.item.coerce(getattr(entity, name)[index], name)


def make(beside: Entity, name: str, /, **values: object) -> Instance:
    """A new entity in no model, of the same release as `beside`."""
    entity: Instance = entity_type(beside).release.entities[name].cls(**values)
    return entity
