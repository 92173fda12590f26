"""The faults of type that a reader keeps rather than lose data, and validation then reports."""

from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.core.faults import Fault
from ifcxml.schema.datatypes import Aggregate, DataType, SelectType, defined_type
from ifcxml.schema.declarations import EntityType
from ifcxml.values import AggregateValue


def abstract_fault(entity: Entity) -> Fault:
    """The fault of an instance whose entity is abstract."""
    names = ", ".join(each.name for each in entity_type(entity).subtypes[:3])
    advice = f"use a subtype such as {names}" if names else "declare a subtype of it"
    return Code.ABSTRACT.at(f"{entity.is_a()} is abstract; {advice}.", entity)


def misfit(name: str, type_: DataType, value: Any) -> str | None:
    """What is wrong with the first item that is of a wrong kind, if there is one."""
    found = _first_misfit(type_, value)
    if found is None:
        return None
    type_, item = found
    if isinstance(item, Entity):
        return f"{name} refers to {label(item)} but must be {_wanted(type_)}."
    return f"{name} is an {type(item).__name__} but must be {_wanted(type_)}."


def _first_misfit(type_: DataType, value: Any) -> tuple[DataType, Any] | None:
    type_ = type_.underlying
    if isinstance(type_, Aggregate):
        # A reader may not have put the items into their rows yet.
        items = value if isinstance(value, tuple) else (value,)
        return next(filter(None, (_first_misfit(type_.item, item) for item in items)), None)
    if not isinstance(type_, EntityType | SelectType):
        return None
    if not isinstance(value, type_.classes):
        return type_, value
    return _first_misfit(defined_type(value), value) if isinstance(value, AggregateValue) else None


def _wanted(type_: DataType) -> str:
    return f"an {type_.name if isinstance(type_, EntityType) else type_.expectation}"
