"""Turns XML text into values: quickly where it is regular, and leniently where it is not."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from math import isfinite
from typing import NoReturn

from ifcxml.core.codes import Code
from ifcxml.core.entity import brief
from ifcxml.formats.number_lists import FEWEST_CHARACTERS, from_json
from ifcxml.formats.numbers import real_from, without_final_point
from ifcxml.formats.xml.names import list_items
from ifcxml.formats.xml.row_lengths import in_rows, row_type
from ifcxml.guid import GUID_LENGTH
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
)
from ifcxml.support.wording import did_you_mean
from ifcxml.values import UNKNOWN

Parser = Callable[[str], object]
_ListParser = Callable[[str], tuple[object, ...]]


class IrregularFormError(Exception):
    """Text or an element is not in its regular form, and is left to the code for all forms."""


# Also what `float`, `int` and the look-up tables raise for text that they do not take.
IRREGULAR = (IrregularFormError, ValueError, KeyError)

_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}
_LOGICALS = {"true": True, "false": False, "unknown": UNKNOWN}
_NEGATIVE_ZERO = re.compile(r"-0[^.\d]")
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?", re.ASCII)


def _is_python_only(text: str) -> bool:
    """Python's numbers may have underscores, and the digits and blanks of any script."""
    return "_" in text or not text.isascii()


def _real(text: str) -> float:
    value = float(text)
    if not isfinite(value) or _is_python_only(text):
        raise IrregularFormError
    return value


def _long_list(text: str, number: type) -> tuple[object, ...] | None:
    array = f"[{text.strip(' ').replace(' ', ',')}]"
    # To JSON, a decimal comma parts two numbers, and -0 is an integer without a sign.
    if "," in text or (number is float and "-" in text and _NEGATIVE_ZERO.search(array)):
        return None
    return from_json(array, number)


def _reals(text: str) -> tuple[object, ...]:
    if len(text) > FEWEST_CHARACTERS and (long := _long_list(text, float)):
        return long
    values = tuple(map(float, text.split()))
    if not isfinite(sum(values)) or not values or "_" in text or not text.isascii():
        raise IrregularFormError
    return values


def _integer(text: str) -> int:
    if _is_python_only(text):
        raise IrregularFormError
    return int(text)


def _integers(text: str) -> tuple[object, ...]:
    if len(text) > FEWEST_CHARACTERS and (long := _long_list(text, int)):
        return long
    values = tuple(map(int, text.split()))
    if not values or _is_python_only(text):
        raise IrregularFormError
    return values


def _guid(text: str) -> str:
    if len(text) != GUID_LENGTH:
        raise IrregularFormError
    return text


def _is_guid(type_: DataType) -> bool:
    return isinstance(type_, DefinedType) and type_.width == GUID_LENGTH


def irregular(text: str) -> NoReturn:
    """The parser that leaves every text to `LenientParser`."""
    raise IrregularFormError


@cache
def parser_for(type_: DataType) -> Parser:
    """A function that reads regular text of the type, and raises `IRREGULAR` for anything else."""
    if _is_guid(type_):
        return _guid
    type_ = type_.underlying
    if isinstance(type_, EnumerationType):
        return {name.lower(): member for name, member in type_.values.items()}.__getitem__
    if not isinstance(type_, Aggregate):
        scalars: dict[DataType, Parser] = {
            STRING: str,
            REAL: _real,
            INTEGER: _integer,
            BOOLEAN: _BOOLEANS.__getitem__,
            LOGICAL: _LOGICALS.__getitem__,
            BINARY: bytes.fromhex,
        }
        return scalars.get(type_, irregular)
    lists: dict[DataType, _ListParser] = {REAL: _reals, INTEGER: _integers}
    flat = lists.get(type_.innermost, irregular)
    if (row := row_type(type_)) is None:
        return flat
    return (lambda text: in_rows(flat(text), row.low)) if row.low == row.high else irregular


def typed_parser_for(type_: DefinedType | EnumerationType) -> Parser:
    """The same for a value in a select, which keeps its type."""
    parse = parser_for(type_)
    if isinstance(type_, EnumerationType):
        return parse
    typed = type_.wrap
    return lambda text: typed(parse(text))


class UnreadableError(Exception):
    """Text has no meaning as the type that is wanted. The message lacks only its subject."""


class LenientParser:
    """Reads any text that has one meaning, and notes each kind of irregularity."""

    def __init__(self, spellings: Mapping[str, Mapping[str, str]], reals_allowed: bool) -> None:
        self.notes: dict[Code, str] = {}
        self._spellings = spellings
        self._reals_allowed = reals_allowed

    def value(self, text: str, type_: DataType) -> object:
        """The value; for an aggregate, all its innermost items; `None` for nothing."""
        if isinstance(type_.underlying, Aggregate):
            return tuple([self._item(token, type_.innermost) for token in list_items(text)])
        if type_.underlying is STRING:
            padded = _is_guid(type_) and len(text) > len(text.strip()) == GUID_LENGTH
            return self._trimmed(text, text.strip()) if padded else text
        if not (token := text.strip()):
            return None
        value = self._item(token, type_.underlying)
        # The XSD allows its own four blanks around all but an enumeration's value.
        allowed = text if isinstance(type_, EnumerationType) else text.strip(" \t\r\n")
        return value if token == allowed else self._trimmed(text, value)

    def _item(self, token: str, type_: DataType) -> object:
        try:
            return parser_for(type_)(token)
        except IRREGULAR:
            pass
        if type_ is REAL:
            return self._real(token, "a number")
        if type_ is INTEGER:
            return self._integer(token)
        if isinstance(type_, EnumerationType):
            return self._enumeration(token, type_)
        if type_ in (BOOLEAN, LOGICAL):
            words = _BOOLEANS if type_ is BOOLEAN else _BOOLEANS | _LOGICALS
            if token.lower() in words:
                return self._respelt(token, words[token.lower()])
            wanted = "true or false" if type_ is BOOLEAN else "true, false or unknown"
            raise UnreadableError(f"is {brief(token)} but must be {wanted}.")
        wanted = "pairs of hexadecimal digits" if type_ is BINARY else f"an element of {type_.name}"
        raise UnreadableError(f"is {brief(token)} but must be {wanted}.")

    def _real(self, token: str, wanted: str) -> float:
        comma = _DECIMAL_COMMA.fullmatch(token)
        number = without_final_point(token)
        value = real_from(token.replace(",", ".") if comma else number)
        if value is None:
            raise UnreadableError(f"is {brief(token)} but must be {wanted}.")
        if number != token and isfinite(value):
            self._note(Code.VALUE_SPELLING, f"is {brief(token)}, with a point too many.")
        if comma:
            self._note(
                Code.DECIMAL_COMMA, f"has a decimal comma: {brief(token)} is read as {value}."
            )
        if not isfinite(value):
            self._note(Code.NON_FINITE, f"is {brief(token)}, which is not a finite number.")
        return value

    def _integer(self, token: str) -> int | float:
        value = self._real(token, "an integer")
        if not isfinite(value):
            raise UnreadableError(f"is {brief(token)} but must be an integer.")
        if not self._reals_allowed:
            self._note(Code.WRONG_TYPE, f"is the real number {token} but must be an integer.")
        return int(value) if value.is_integer() else value

    def _enumeration(self, token: str, type_: EnumerationType) -> object:
        for name, spelling in self._spellings.get(type_.name, {}).items():
            if token == spelling:
                return type_.values[name]
        if token.upper() in type_.values:
            return self._respelt(token, type_.values[token.upper()])
        hint = did_you_mean(token, (name.lower() for name in type_.values))
        raise UnreadableError(f"is {brief(token)}, which is not a value of {type_.name}.{hint}")

    def _trimmed(self, text: str, value: object) -> object:
        self._note(Code.VALUE_SPELLING, f"is {brief(text)}, with spaces around it.")
        return value

    def _respelt(self, token: str, value: object) -> object:
        self._note(Code.VALUE_SPELLING, f"is {token!r} but is spelt {str(value).lower()!r} in XML.")
        return value

    def _note(self, code: Code, message: str) -> None:
        self.notes.setdefault(code, message)
