"""The schema layer's checks of single values: required, type, bounds, width and form."""

from collections import Counter
from collections.abc import Iterator, Sequence, Sized
from dataclasses import replace
from itertools import chain
from math import isfinite
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.conformance import misfit
from ifcxml.core.entity import brief
from ifcxml.core.faults import Fault
from ifcxml.guid import GUID_FORM
from ifcxml.schema.datatypes import REAL, Aggregate, DataType, DefinedType, SelectType, defined_type
from ifcxml.schema.declarations import Attribute, EntityType
from ifcxml.support.wording import counted
from ifcxml.validation.columns import Column
from ifcxml.values import TypedValue

_Problem = tuple[Code, str]


def attribute_faults(column: Column) -> Iterator[Fault]:
    """At most one fault for each value."""
    attribute = column.attribute
    if attribute.required and len(column.given) < len(column.values):
        message = f"{attribute.name} is required but is not set."
        for entity, value in zip(column.entities, column.values, strict=True):
            if value is None:
                yield Code.REQUIRED.at(message, entity, attribute.name)
    if column.given and _problem(attribute, attribute.type, column.given):
        for entity, value in column.rows():
            if problem := _problem(attribute, attribute.type, [value]):
                yield replace(problem[0].at(problem[1], entity, attribute.name), severity="error")


def _problem(attribute: Attribute, type_: DataType, values: list[Any]) -> _Problem | None:
    """The first thing wrong with any of the values, which are all of the declared type."""
    name, underlying = attribute.name, type_.underlying
    if isinstance(underlying, Aggregate):
        subject = name if type_ is attribute.type else f"An item of {name}"
        return (
            _bounds(subject, underlying, values)
            or _repetition(subject, underlying, values)
            or _problem(attribute, underlying.item, list(chain.from_iterable(values)))
        )
    if isinstance(underlying, EntityType | SelectType):
        return _instances(attribute, underlying, values)
    if underlying is REAL and not isfinite(sum(values)):
        for value in (each for each in values if not isfinite(each)):
            return Code.NON_FINITE, f"{name} is {float(value)}, which is not a finite number."
    if isinstance(type_, DefinedType):
        return _text(name, type_, values)
    return None


def _bounds(subject: str, type_: Aggregate, values: Sequence[Sized]) -> _Problem | None:
    for size in set(map(len, values)):
        if size < type_.low or (type_.high is not None and size > type_.high):
            wanted = bounds_in_words(type_.low, type_.high)
            return Code.BOUNDS, f"{subject} has {counted(size, 'item')} but must have {wanted}."
    return None


def bounds_in_words(low: int, high: int | None) -> str:
    """A pair of bounds in words."""
    if high is None:
        return f"at least {low}"
    if low == high:
        return f"exactly {low}"
    return f"{low} to {high}" if low else f"at most {high}"


def _repetition(
    subject: str, type_: Aggregate, values: list[tuple[object, ...]]
) -> _Problem | None:
    if type_.kind != "set" and not type_.unique:
        return None
    for value in values:
        if len(value) > 1 and len(set(value)) < len(value):
            # Equal numbers of different types are different items.
            ((_, item), count), *_ = Counter((type(each), each) for each in value).most_common(1)
            if count > 1:
                message = f"{subject} has {brief(item)} {count} times, but its items must differ."
                return Code.REPEATED_ITEM, message
    return None


def _instances(
    attribute: Attribute, type_: EntityType | SelectType, values: list[object]
) -> _Problem | None:
    for cls in set(map(type, values)):
        if not issubclass(cls, type_.classes):
            wrong = next(each for each in values if type(each) is cls)
            return Code.WRONG_TYPE, str(misfit(attribute.name, type_, wrong))
        if issubclass(cls, TypedValue):
            typed = [each for each in values if type(each) is cls]
            if problem := _problem(attribute, defined_type(cls), typed):
                return problem
    return None


def _text(name: str, type_: DefinedType, values: list[str]) -> _Problem | None:
    if type_.name == "IfcGloballyUniqueId":
        for value in (each for each in values if not GUID_FORM.fullmatch(each)):
            return Code.GLOBAL_ID, (
                f"{name} is {brief(value)} but must be 22 characters from 0-9, A-Z, a-z, _ and $, "
                "the first of them 0 to 3."
            )
    width = type_.most_characters
    if width and (longest := max(map(len, values), default=0)) > width:
        return Code.TOO_LONG, f"{name} has {longest} characters but may have at most {width}."
    return None
