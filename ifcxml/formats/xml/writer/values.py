"""Turns plain values into escaped XML text that reads back to the last bit."""

import re
from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from math import isfinite
from typing import Any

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


def _integers(values: Iterable[int]) -> str:
    # This takes a third of the time of joining their texts.
    values = tuple(values)
    return ("%r " * len(values) % values)[:-1]


def _reals(values: Iterable[float]) -> str:
    text = " ".join(map(repr, values))
    return text.replace("nan", "NaN").replace("inf", "INF") if "n" in text else text


def formatter_for(type_: DataType, spellings: Mapping[str, Mapping[str, str]]) -> Formatter:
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
    item = formatter_for(type_.innermost, spellings)
    lists: dict[DataType, Formatter] = {REAL: _reals, INTEGER: _integers}
    flat = lists.get(type_.innermost, lambda values: " ".join(map(item, values)))
    return (lambda rows: flat(chain.from_iterable(rows))) if row_type(type_) else flat
