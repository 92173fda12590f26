"""Gives a plain value its IFC type, and finds a kind of property for it where no template does."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import isfinite
from numbers import Integral, Real
from types import UnionType
from typing import TypeGuard

from ifcxml.core.entity import Entity, brief
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError
from ifcxml.properties.cells import as_type, temporal_type
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, kind_of
from ifcxml.properties.templates import PropertyTemplate
from ifcxml.schema.datatypes import DefinedType, defined_type
from ifcxml.schema.declarations import Release
from ifcxml.support.wording import did_you_mean
from ifcxml.values import TypedValue, Unknown

_LONGEST_LABEL = 255
# The first that takes all the values of a property is their type.
_GUESSES: dict[str, type | UnionType] = {
    "IfcBoolean": bool,
    "IfcLogical": bool | Unknown,
    "IfcInteger": Integral,
    "IfcReal": Real | Decimal,
    "IfcLabel": str,
    "IfcBinary": bytes | bytearray,
}


def is_sequence(value: object) -> TypeGuard[Sequence[object]]:
    """Whether the value is several values; a typed one, such as a complex number, is not."""
    return isinstance(value, list | tuple) and not isinstance(value, TypedValue)


def typed_alike(
    release: Release, name: str | None, values: list[object], where: str
) -> list[object]:
    """The values, all of the named type, or else of one that suits them. `None` stays."""
    given = [each for each in values if each is not None]
    if not given:
        return values
    type_ = release.types.get(name or _guessed_type(release, given, where))
    if not isinstance(type_, DefinedType):
        raise InvalidValueError(f"{where} cannot be {brief(given[0])} in {release.name}.")
    typed = [each for each in given if isinstance(each, TypedValue)]
    if typed and isinstance(typed[0], type_.cls):
        type_ = defined_type(typed[0])  # it may be narrower, as a positive length is
    for each in typed:
        if type(each) is not type_.cls:
            raise type_.refusal(each, where)
    return [None if each is None else _typed(type_, each, where) for each in values]


def _typed(type_: DefinedType, given: object, where: str) -> object:
    value = type_.coerce(as_type(given, type_), where)
    if isinstance(value, float) and not isfinite(value):
        raise InvalidValueError(f"{where} takes a finite number, not {value}.")
    width = type_.most_characters
    if width and len(value) > width:
        raise InvalidValueError(f"{where} takes at most {width} characters, not {len(value)}.")
    return type_.wrap(value)


def _guessed_type(release: Release, values: list[object], where: str) -> str:
    for each in values:
        if isinstance(each, TypedValue):
            return type(each).__name__
    for name, cls in _GUESSES.items():
        if all(isinstance(each, cls) for each in values):
            too_long = cls is str and max(len(str(each)) for each in values) > _LONGEST_LABEL
            return "IfcText" if too_long else name
    temporal = {temporal_type(each) for each in values}
    if len(temporal) == 1 and (only := temporal.pop()):
        return only if only in release.types else "IfcLabel"  # IFC2X3 has none of them
    found = brief(values[0] if len(values) == 1 else values)
    raise InvalidValueError(
        f"{where} takes text, numbers or truth values, all of one type, not {found}."
    )


def enumerated(value: object, allowed: tuple[object, ...], where: str) -> object:
    """The value as the enumeration spells it; raises if there is one and it lacks the value."""
    if not allowed or value in allowed:
        return value
    for each in allowed:
        if isinstance(value, str) and str(each).upper() == value.upper():
            return type(value)(str(each))
    names = list(map(str, allowed))
    hint = did_you_mean(str(value), names)
    raise InvalidValueError(f"{where} takes {', '.join(names)}, not {brief(str(value))}.{hint}")


def template_like(old: Instance) -> PropertyTemplate:
    """The template that an existing property or quantity would have."""
    kind = str(kind_of(old))
    if kind in COMPLEX_KINDS or kind == "reference":
        return PropertyTemplate(kind)
    held = [getattr(old, name, None) for name in KINDS[kind].attributes]
    allowed = getattr(getattr(old, "EnumerationReference", None), "EnumerationValues", None) or ()
    if kind == "table":
        return PropertyTemplate(kind, _type_name(held[:1]), _type_name(held[1:]))
    return PropertyTemplate(kind, _type_name([*held, allowed]), values=allowed)


def _type_name(held: list[object]) -> str | None:
    items = (item for each in held for item in (each if is_sequence(each) else [each]))
    return next((type(each).__name__ for each in items if isinstance(each, TypedValue)), None)


def guessed_template(
    release: Release, quantity: bool, value: object, where: str
) -> PropertyTemplate:
    """The kind that the value's shape or type asks for."""
    if quantity:
        return PropertyTemplate(_quantity_kind(release, value, where))
    if isinstance(value, Mapping):
        for kind in ("bounded", "table"):
            if value and value.keys() <= set(KINDS[kind].attributes):
                return PropertyTemplate(kind)
        return PropertyTemplate("complex")
    if isinstance(value, Entity):
        return PropertyTemplate("reference")
    return PropertyTemplate("list" if is_sequence(value) else "single")


def _quantity_kind(release: Release, value: object, where: str) -> str:
    if isinstance(value, Mapping):
        return "complex quantity"
    for kind, (entity, attributes) in KINDS.items():
        type_ = release.entities.get(entity)
        if type_ and "IfcPhysicalSimpleQuantity" in type_.names:
            measure = type_.attributes[attributes[0]].type
            if isinstance(measure, DefinedType) and isinstance(value, measure.cls):
                return kind
    if isinstance(value, Integral) and not isinstance(value, bool | TypedValue):
        return "count"
    raise InvalidValueError(
        f"{where} is not a standard quantity, so it takes an int for a count or a typed measure "
        f"such as IfcLengthMeasure(2.5), not {brief(value)}."
    )
