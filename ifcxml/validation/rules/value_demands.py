"""Demands on one attribute of a resource: its range, word, unit, length or type."""

from typing import Any

from ifcxml.entity import label
from ifcxml.validation.rule import Violation, in_sentence
from ifcxml.validation.rules.common import shown
from ifcxml.validation.rules.defined_types import is_not_negative, one_of, within


def _unmet(name: str, value: object, demand: Violation) -> Violation:
    return demand and in_sentence(f"{name} is {shown(value)}", demand)


def must_not_be_negative(entity: Any, name: str) -> Violation:
    """The number, if it is set, is 0 or more."""
    value = getattr(entity, name)
    return None if value is None else _unmet(name, value, is_not_negative(value))


def must_be_within(entity: Any, name: str, low: int, high: int) -> Violation:
    """The number, if it is set, lies between the bounds or on one."""
    value = getattr(entity, name)
    return None if value is None else _unmet(name, value, within(value, low, high))


def must_be_one_of(entity: Any, name: str, *words: str) -> Violation:
    """The text, if it is set, is one of the words."""
    value = getattr(entity, name)
    return None if value is None else _unmet(name, value, one_of(value, *words))


def must_be_unit_of(entity: Any, name: str, unit_type: str) -> Violation:
    """The named unit, if it is set, has this UnitType."""
    unit = getattr(entity, name)
    if unit is None or unit.UnitType == unit_type:
        return None
    return f"{name} is {label(unit)}, whose UnitType is {unit.UnitType} but must be {unit_type}."


def must_not_hold_itself(entity: Any, name: str) -> Violation:
    """The entity is no member of its own aggregate."""
    if entity in getattr(entity, name):
        return f"{name} has this {entity._type.name} itself but must have only others."
    return None


def must_be_equally_long(entity: Any, name: str, other: str) -> Violation:
    """The two lists, if both are set, have the same number of items."""
    items, others = getattr(entity, name), getattr(entity, other)
    if items is None or others is None or len(items) == len(others):
        return None
    return f"{name} has length {len(items)} but must be as long as {other} ({len(others)})."


def is_typed(value: Any, type_: str) -> bool:
    """Whether a value from a select is of the defined type, or of one that is built on it."""
    return any(each.name == type_ for each in value._type.lineage)
