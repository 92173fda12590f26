"""Turns plain values into escaped XML text that reads back to the last bit."""

import os
import re
from collections.abc import Callable, Mapping
from itertools import chain, count
from math import isfinite
from typing import TYPE_CHECKING, Any

from ifcxml.formats.number_lists import FEWEST_ITEMS, as_json
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.schema.datatypes import (
    BINARY,
    BOOLEAN,
    INTEGER,
    LOGICAL,
    REAL,
    Aggregate,
    DataType,
    EnumerationType,
)
from ifcxml.values import UNKNOWN

if TYPE_CHECKING:
    from ifcxml.schema.lexical import LexicalSpace

Formatter = Callable[[Any], str]

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# A parser would turn line ends and tabs into something else.
_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\t": "&#9;",
        "\n": "&#10;",
        "\r": "&#13;",
    }
)
_NOT_PLAIN = re.compile('[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
_COMMAS_TO_SPACES = bytes.maketrans(b",", b" ")
_TRUTH: dict[object, str] = {True: "true", False: "false", UNKNOWN: "unknown"}
_NON_FINITE = {"nan": "NaN", "inf": "INF", "-inf": "-INF"}


class NotInXmlError(Exception):
    """A string has a character that XML 1.0 cannot hold."""


def _string(text: str) -> str:
    if not _NOT_PLAIN.search(text):
        return str.__str__(text)
    if NOT_IN_XML.search(text):
        raise NotInXmlError
    return text.translate(_ESCAPES)


def _real(value: float) -> str:
    text = float.__repr__(value)
    return _NON_FINITE[text] if not isfinite(value) else text


class NumberLists:
    """Spells lists of numbers. A long one goes past lxml, which has nothing to do to it."""

    def __init__(self) -> None:
        self._long: dict[int, bytes] = {}
        self._keys = count()
        self._mark = os.urandom(16).hex()  # so that no text of the model can be taken for it

    def text(self, values: tuple[Any, ...]) -> str:
        """The numbers of a list or of its rows, or a stand-in for them."""
        if (
            len(values) >= FEWEST_ITEMS
            and (type(values[0]) is not tuple or all(values))
            and (array := as_json(values, repr))
        ):
            key = next(self._keys)
            self._long[key] = array.translate(_COMMAS_TO_SPACES, b"[]")
            return f"{self._mark}{key}{self._mark}"
        has_rows = values and type(values[0]) is tuple
        text = " ".join(map(repr, chain.from_iterable(values) if has_rows else values))
        return text.replace("nan", "NaN").replace("inf", "INF") if "n" in text else text

    def restored(self, markup: bytes) -> list[bytes]:
        """The markup in pieces, with the numbers in place of its stand-ins."""
        pieces = markup.split(self._mark.encode()) if self._long else [markup]
        pieces[1::2] = [self._long.pop(int(key)) for key in pieces[1::2]]
        return pieces


def formatter_for(
    type_: DataType, spellings: Mapping[str, Mapping[str, str]], numbers: NumberLists
) -> Formatter:
    """A function from a value of the type to its text; a list's items have spaces between them."""
    type_ = type_.underlying
    if isinstance(type_, EnumerationType):
        spelt = spellings.get(type_.name, {})
        return {each: spelt.get(each, each.lower()) for each in type_.values}.__getitem__
    if not isinstance(type_, Aggregate):
        scalars: dict[DataType, Formatter] = {
            REAL: _real,
            INTEGER: format,
            BOOLEAN: _TRUTH.__getitem__,
            LOGICAL: _TRUTH.__getitem__,
            BINARY: lambda value: value.hex().upper(),
        }
        return scalars.get(type_, _string)
    if type_.innermost in (REAL, INTEGER):
        return numbers.text
    item = formatter_for(type_.innermost, spellings, numbers)
    if row_type(type_):
        return lambda rows: " ".join(map(item, chain.from_iterable(rows)))
    return lambda values: " ".join(map(item, values))


def formatter_in(
    space: "LexicalSpace", type_: DataType, spellings: Mapping[str, Mapping[str, str]]
) -> Formatter:
    """As `formatter_for`, for a fragment's numbers, booleans or binaries in that lexical space."""
    usual = formatter_for(type_.innermost, spellings, NumberLists())

    def format(value: object) -> str:
        return space.spelling([(item, usual(item)) for item in innermost_items(value)])

    return format


def innermost_items(value: object) -> list[object]:
    """The items of a list or of its rows; or the one value."""
    if not isinstance(value, tuple):
        return [value]
    return [item for part in value for item in innermost_items(part)]
