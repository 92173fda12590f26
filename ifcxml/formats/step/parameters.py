"""Turns a record's parameters into the values of attributes."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import isfinite

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, position_of
from ifcxml.formats.builder import Builder, Reference
from ifcxml.formats.numbers import real_from, without_final_point
from ifcxml.formats.step import strings
from ifcxml.formats.step.advice import quote_advice
from ifcxml.formats.step.parser import NumberList, Parameter, Typed, spelt
from ifcxml.formats.untyped_values import natural_type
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
        if dropped := _dropped_attribute(attribute, parameter):
            message = f"{dropped} was dropped from IFC4, so its value cannot be kept."
            self._builder.faults.append(Code.NO_COUNTERPART.at(message, entity, dropped))
            return
        try:
            setattr(entity, attribute.name, self._whole_value(parameter, attribute.type))
        except _UnfitError as error:
            self._builder.untyped_values.pop((entity, attribute), None)
            self._report(Code.UNREADABLE_VALUE, str(error))

    def _whole_value(self, parameter: Parameter, declared: DataType) -> object:
        """The attribute's value, also from the forms that have one meaning only as a whole."""
        type_ = declared.underlying
        is_list = isinstance(type_, Aggregate)
        if (parameter == [] and not is_list) or (
            parameter in ("''", "'$'") and type_ is not STRING
        ):
            self._report(Code.WRONG_TYPE, f"is {spelt(parameter)}, which is read as unset.")
            return None
        if isinstance(type_, Aggregate) and _is_single(parameter, type_):
            try:
                item = self._value(parameter, type_.item)
            except _UnfitError:
                return self._value(parameter, declared)  # whose message names the list
            self._report(Code.WRONG_TYPE, "takes a list, so its one item needs parentheses.")
            return (item,)
        return self._value(parameter, declared)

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
        return self._from_another_form(parameter, declared)

    def _from_another_form(self, parameter: Parameter, declared: DataType) -> object:
        """The value of a parameter that lacks a type, or has the wrong marks around it."""
        type_ = declared.underlying
        if isinstance(parameter, list) and len(parameter) == 1:
            with suppress(_UnfitError):
                value = self._value(parameter[0], declared)
                self._report(Code.WRONG_TYPE, "has a list of one where it takes no list.")
                return value
        elif isinstance(type_, SelectType):
            if natural := natural_type(self._attribute, type_, partial(_has_form_of, parameter)):
                place = self._entity, self._attribute
                self._builder.untyped_values[place] = natural.name, position_of(self._entity)
                return self._typed(Typed(natural.name.upper(), parameter), type_)
        elif isinstance(parameter, str) and (proper := _with_proper_marks(parameter, type_)):
            self._report(Code.WRONG_TYPE, f"is {parameter[:60]} where {proper[:60]} is meant.")
            return self._value(proper, declared)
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
        value = self._number(token)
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
        value = self._number(token)
        if value is None or not isfinite(value):
            return None
        self._report(Code.WRONG_TYPE, f"is the real number {token} but must be an integer.")
        return int(value) if value.is_integer() else value

    def _number(self, token: str) -> float | None:
        if (value := real_from(token)) is None:
            value = real_from(without_final_point(token))
            if value is not None and isfinite(value):
                message = "A real has a point too many at its end, such as after its exponent."
                self._builder.note_habit(Code.STEP_SYNTAX, message, position_of(self._entity))
        return value

    def _report(self, code: Code, predicate: str) -> None:
        name, faults = self._attribute.name, self._builder.faults
        # One finding for a list, however many of its items have the fault.
        if not faults or (faults[-1].rule, faults[-1].place) != (code.rule, (self._entity, name)):
            faults.append(code.at(f"{name} {predicate}", self._entity, name))


def id_of(number: str) -> str:
    """The id of the record `#number`."""
    return "i" + (number if number[0] != "0" else number.lstrip("0") or "0")


def _dropped_attribute(attribute: Attribute, parameter: Parameter) -> str | None:
    """The attribute that the first editions of IFC4 had in this place, if the value is of that."""
    if attribute.name == "PnIndex" and attribute.owner.name == "IfcTriangulatedFaceSet":
        has_rows = isinstance(parameter, list) and any(type(e) is list for e in parameter[:1])
        return "NormalIndex" if has_rows or getattr(parameter, "has_rows", False) else None
    if attribute.name == "Opacity" and attribute.owner.name == "IfcIndexedColourMap":
        return "Overrides" if str(parameter)[0] == "#" else None
    return None


def _is_single(parameter: Parameter, aggregate: Aggregate) -> bool:
    """Whether the parameter can only be one item of the aggregate."""
    if isinstance(parameter, Typed):
        return isinstance(aggregate.item, SelectType)
    return type(parameter) is str


def _has_form_of(parameter: Parameter, type_: DataType) -> bool:
    """Whether the parameter is written as a value of the type is."""
    type_ = type_.underlying
    if isinstance(type_, Aggregate):
        return isinstance(parameter, list) and bool(parameter) and type_.holds_entities
    if not isinstance(parameter, str):
        return False
    word = parameter.upper()
    if isinstance(type_, EnumerationType):
        return word[0] == word[-1] == "." and word[1:-1] in type_.values
    forms: dict[DataType, object] = {
        REAL: real_from(without_final_point(word)) is not None,
        INTEGER: _INTEGER.fullmatch(word),
        BOOLEAN: word in BOOLEANS,
        LOGICAL: word in LOGICALS,
        STRING: word[0] == "'",
        BINARY: word[0] == '"',
    }
    return bool(forms.get(type_))


def _with_proper_marks(token: str, type_: DataType) -> str | None:
    """The token with the quotes or points that the type takes, if it then is one of its values."""
    if type_ is STRING:
        return f"'{token[1:-1]}'" if re.fullmatch(r"\.[A-Za-z]\w+\.", token, re.ASCII) else None
    content = token[1:-1].strip() if token[0] == "'" else token
    word = content.strip(".").upper()
    if type_ in (BOOLEAN, LOGICAL) and word in ("TRUE", "FALSE", "UNKNOWN"):
        word = word[0]
    proper = content if type_ in (REAL, INTEGER) else f".{word}."
    return proper if proper and proper != token and _has_form_of(proper, type_) else None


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
