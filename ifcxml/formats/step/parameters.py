"""Turns a record's parameters into the values of attributes."""

import re
from collections.abc import Callable
from math import isfinite

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, position_of
from ifcxml.formats.builder import Builder, Reference
from ifcxml.formats.numbers import real_from
from ifcxml.formats.step import strings
from ifcxml.formats.step.parser import NumberList, Parameter, Typed, quote_advice
from ifcxml.schema.datatypes import (
    BINARY,
    BOOLEAN,
    INTEGER,
    LOGICAL,
    REAL,
    STRING,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
)
from ifcxml.schema.declarations import Attribute, EntityType
from ifcxml.support.wording import did_you_mean
from ifcxml.values import UNKNOWN, Bits

BOOLEANS = {".T.": True, ".F.": False}
LOGICALS = {**BOOLEANS, ".U.": UNKNOWN}
MOST_DIGITS = 300  # of an integer
_INSTANCES = (EntityType, SelectType)
_BINARY = re.compile(r'"([0-3])([0-9A-Fa-f]*)"')
_INTEGER = re.compile(rf"[+-]?\d{{1,{MOST_DIGITS}}}", re.ASCII)
# EXPRESS declares these as NUMBER, which may be an integer. The tables have them as reals.
NUMBER_TYPES = ("IfcCountMeasure", "IfcNumericMeasure")


class _UnfitError(Exception):
    """A parameter has no meaning as the type that is wanted."""


class ParameterReader:
    """Reads parameters in any form, and reports their faults to the builder."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._by_id = builder.by_id
        self._entity: Entity  # with the attribute that is being read
        self._attribute: Attribute
        self._scalars: dict[DataType, Callable[[str], object]] = {
            STRING: self._string,
            INTEGER: self._integer,
            BOOLEAN: lambda token: BOOLEANS.get(token.upper()),
            LOGICAL: lambda token: LOGICALS.get(token.upper()),
            BINARY: _binary,
        }

    def assign(self, entity: Entity, attribute: Attribute, parameter: Parameter) -> None:
        """Sets the attribute, or reports why it stays unset."""
        self._entity, self._attribute = entity, attribute
        if parameter == "*":
            self._report(Code.NONSTANDARD_SYNTAX, "is not derived, so * is read as unset.")
            return
        try:
            setattr(entity, attribute.name, self._value(parameter, attribute.type))
        except _UnfitError as error:
            self._report(Code.UNREADABLE_VALUE, str(error))

    def _value(self, parameter: Parameter, declared: DataType) -> object:
        type_ = declared.underlying
        if type(parameter) is str:
            if parameter[0] == "#":
                target = self._by_id.get("i" + parameter[1:])
                if target is not None and isinstance(target, getattr(type_, "classes", ())):
                    return target
                return self._reference(parameter, type_)
            if type_ is REAL:
                if (real := self._real(parameter, declared)) is not None:
                    return real
            elif type_ in self._scalars:
                value = self._scalars[type_](parameter)
                if value is not None:
                    return value
            elif isinstance(type_, EnumerationType) and parameter[0] == parameter[-1] == ".":
                return _enumeration(parameter, type_)
        elif isinstance(parameter, Typed):
            return self._typed(parameter, declared)
        elif isinstance(parameter, NumberList):
            item = type_.item.underlying if isinstance(type_, Aggregate) else None
            if parameter.has_rows:
                item = item.item.underlying if isinstance(item, Aggregate) else None
            if item is (REAL if parameter.number is float else INTEGER):
                return parameter.values
            return self._value(parameter.as_list(), declared)
        elif isinstance(type_, Aggregate):
            item = type_.item
            return tuple([self._value(each, item) for each in parameter])
        advice = quote_advice(str(parameter)) if type_ is STRING else ""
        raise _UnfitError(f"has {_described(parameter)} where it takes {declared.name}{advice}.")

    def _reference(self, token: str, type_: DataType) -> Reference:
        """For a target that has not come yet, or is not of the right type."""
        if not (isinstance(type_, _INSTANCES) and type_.holds_entities and token[1:].isdecimal()):
            raise _UnfitError(f"has {_described(token)} where it takes {type_.name}.")
        id = id_of(token[1:])
        self._builder.unresolved.append((self._entity, self._attribute))
        return Reference(id, position_of(self._entity))

    def _typed(self, parameter: Typed, declared: DataType) -> object:
        schema = self._builder.schema
        type_ = schema.by_upper_name.get(parameter.name)
        if type_ is None or isinstance(type_, EntityType):
            hint = self._builder.unknown_name_hint(parameter.name, schema.types)
            raise _UnfitError(f"has {parameter.name}, which is not a type of {schema.name}.{hint}")
        if not isinstance(declared, SelectType):
            value = self._value(parameter.value, declared)
            self._report(
                Code.WRONG_TYPE,
                f"is not a select, so write its value without {parameter.name}(...).",
            )
            return value
        if type_.holds_entities and not declared.holds_entities:
            raise _UnfitError(f"has an {type_.name} where it takes {declared.name}.")
        if parameter.value == "$":
            self._report(Code.NONSTANDARD_SYNTAX, f"has an empty {parameter.name}, read as unset.")
            if isinstance(self._attribute.type, Aggregate):
                raise _UnfitError("has an item without a value.")
            return None
        value = self._value(parameter.value, type_)
        if type(value) is float and type_.underlying is INTEGER:  # which would cut off the fraction
            type_ = self._builder.schema.types["IfcReal"]
        value = type_.wrap(value) if isinstance(type_, DefinedType) else value
        if not isinstance(value, declared.classes):
            self._builder.unresolved.append((self._entity, self._attribute))
        return value

    def _string(self, token: str) -> str | None:
        if token[0] == "'":
            return strings.decode(token, self._complain)
        if real_from(token) is None:
            return None
        self._report(Code.WRONG_TYPE, f"is the number {token} but must be a string.")
        return token

    def _complain(self, code: Code, predicate: str) -> None:
        if code is Code.ENCODING_DOUBT:
            self.note_code_page(position_of(self._entity))
        else:
            self._report(code, predicate)

    def note_code_page(self, line: int) -> None:
        """For a string whose bytes are not UTF-8."""
        message = (
            "Text that is not UTF-8 is read as Windows-1252. If letters come out garbled, name the "
            "encoding with encoding= or --encoding, such as cp1251."
        )
        self._builder.note_habit(Code.ENCODING_DOUBT, message, line)

    def _real(self, token: str, declared: DataType) -> float | None:
        value = real_from(token)
        if value is None:
            return None
        if not isfinite(value):
            self._report(Code.NON_FINITE, f"is {brief(token)}, which is not a finite number.")
        elif "." not in token and declared.name not in NUMBER_TYPES:
            message = "A real number must have a decimal point, as in 30. or 1.E3."
            self._builder.note_habit(Code.INTEGER_FOR_REAL, message, position_of(self._entity))
        return value

    def _integer(self, token: str) -> int | float | None:
        if _INTEGER.fullmatch(token):
            return int(token)
        value = real_from(token)
        if value is None or not isfinite(value):
            return None
        self._report(Code.WRONG_TYPE, f"is the real number {token} but must be an integer.")
        return int(value) if value.is_integer() else value

    def _report(self, code: Code, predicate: str) -> None:
        name, faults = self._attribute.name, self._builder.faults
        # One finding for a list, however many of its items have the fault.
        if not faults or (faults[-1].rule, faults[-1].place) != (code.rule, (self._entity, name)):
            faults.append(code.at(f"{name} {predicate}", self._entity, name))


def id_of(number: str) -> str:
    """The id of the record `#number`."""
    return "i" + (number if number[0] != "0" else number.lstrip("0") or "0")


def _enumeration(token: str, type_: EnumerationType) -> object:
    name = token[1:-1].upper()
    if name not in type_.values:
        hint = did_you_mean(name, type_.values)
        raise _UnfitError(f"is {token[:80]}, which is not a value of {type_.name}.{hint}")
    return type_.values[name]


def _binary(token: str) -> bytes | None:
    match = _BINARY.fullmatch(token)
    if match is None or (count := 4 * len(match[2]) - int(match[1])) < 0:
        return None
    # STEP pads on the left, to four bits; we pad on the right, to a byte.
    bits, padding = int(match[2] or "0", 16) & ((1 << count) - 1), -count % 8
    return Bits.padded((bits << padding).to_bytes((count + padding) // 8), padding)


def _described(parameter: Parameter) -> str:
    if isinstance(parameter, list):
        return "a list"
    return "an unset item" if parameter == "$" else str(parameter)[:60]
