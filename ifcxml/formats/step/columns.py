"""Turns the tokens of many records of one shape into values, an attribute at a time.

The shape is checked against the entity's declaration once. What a shape hides, such as the
digits of a number, is checked as the tokens are converted. Whatever `parameters.py` would
report raises `IrregularRecordError` here.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, repeat
from math import isfinite
from typing import NamedTuple

from ifcxml.formats.step.blocks import IrregularRecordError, shape_of
from ifcxml.formats.step.parameters import BOOLEANS, LOGICALS, MOST_DIGITS, NUMBER_TYPES
from ifcxml.schema.datatypes import (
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
from ifcxml.schema.declarations import Attribute, EntityType, Release

_RECORD = re.compile(rb"#=[A-Za-z_]++\((.*)\)")
_TYPED = re.compile(rb"([A-Za-z_]++)\((.*)\)")
_ENUMERATION_VALUE = re.compile(rb"\.[A-Z_]*+\.")
_NESTED = rb"\((?:[^()]++|\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\))*+\)"
_ITEM = re.compile(rb"((?:[^(),]++|%b)*+),|.+" % _NESTED)
# Longer shapes are those of long lists, which seldom come twice.
_LONGEST_KEPT_SHAPE = 200
_MOST_KEPT = 4096


class Lookup(NamedTuple):
    """What the tokens of strings and references stand for."""

    strings: Sequence[str]
    targets: Callable[[list[str], tuple[type, ...]], Sequence[object]]  # from ids and classes


class Column(NamedTuple):
    """How to read one parameter of many records. `read` takes `width` tokens for each."""

    width: int
    read: Callable[[list[str], Lookup], Iterable[object]]
    has_references: bool = False
    has_values: bool = True
    has_integers: bool = False


class RecordPlan(NamedTuple):
    """How to read the records of one entity and shape, which have `width` tokens each."""

    width: int
    columns: list[tuple[Attribute, int, Column]]  # with the place of each one's first token
    has_integers: bool


class Planner:
    """Makes the plans for one schema. It keeps them, as they are most of a small file's work."""

    def __init__(self, schema: Release) -> None:
        self._kept_plan = lru_cache(_MOST_KEPT)(self._plan_if_regular)
        self._kept_column = lru_cache(_MOST_KEPT)(self._new_column)
        names = shape_of(",".join(schema.types).upper().encode()).split(b",")
        self._types_by_shape = dict(zip(names, schema.types.values(), strict=True))

    def plan(self, type_: EntityType, shape: bytes) -> RecordPlan | None:
        """`None` if no record of that entity and shape is regular."""
        if len(shape) > _LONGEST_KEPT_SHAPE:
            return self._plan_if_regular(type_, shape)
        return self._kept_plan(type_, shape)

    def _plan_if_regular(self, type_: EntityType, shape: bytes) -> RecordPlan | None:
        try:
            return self._new_plan(type_, shape)
        except IrregularRecordError:
            return None

    def _new_plan(self, type_: EntityType, shape: bytes) -> RecordPlan:
        record = _RECORD.fullmatch(shape)
        if record is None or type_.abstract:
            raise IrregularRecordError
        parameters = _items_of(record[1]) if record[1] or type_.positional else []
        if len(parameters) != len(type_.positional):
            raise IrregularRecordError
        columns, width, has_integers = [], 2, False  # the number and the keyword come first
        for attribute, parameter in zip(type_.positional, parameters, strict=True):
            if parameter == b"$":
                continue
            if attribute.name in type_.attributes:
                column = self._column(attribute.type, parameter)
                columns.append((attribute, width, column))
                width += column.width
                has_integers |= column.has_integers
            elif parameter != b"*":
                raise IrregularRecordError
        return RecordPlan(width, columns, has_integers)

    def _column(self, declared: DataType, shape: bytes) -> Column:
        if len(shape) > _LONGEST_KEPT_SHAPE:
            return self._new_column(declared, shape)
        return self._kept_column(declared, shape)

    def _new_column(self, declared: DataType, shape: bytes) -> Column:
        if isinstance(type_ := declared.underlying, Aggregate):
            return self._aggregate(type_, shape)
        if isinstance(declared, SelectType) and shape != b"#":
            return self._typed(declared, shape)
        return _scalar(declared, shape)

    def _aggregate(self, type_: Aggregate, shape: bytes) -> Column:
        if not (shape.startswith(b"(") and shape.endswith(b")")):
            raise IrregularRecordError
        # One integer has this shape too.
        if shape == b"()" and type_.item.underlying is not INTEGER:
            return Column(0, lambda tokens, lookup: repeat(()))
        shapes = _items_of(shape[1:-1])
        first = self._column(type_.item, shapes[0])
        if first.width and shapes.count(shapes[0]) == len(shapes):
            return _list_of_like_items(first, len(shapes))
        return _list_of_unlike_items([self._column(type_.item, each) for each in shapes])

    def _typed(self, select: SelectType, shape: bytes) -> Column:
        typed = _TYPED.fullmatch(shape)
        type_ = self._types_by_shape.get(typed[1].upper()) if typed else None
        if typed is None or type_ is None or not issubclass(type_.cls, select.classes):
            raise IrregularRecordError
        return _typed_value(type_, self._column(type_, typed[2]))


@lru_cache(maxsize=8)
def planner_of(schema: Release) -> Planner:
    """The planner of a release, or of a schema with a user's fragments."""
    return Planner(schema)


def tokens_at(tokens: list[str], start: int, width: int, step: int) -> list[str]:
    """Of every `step` tokens, the `width` that begin at `start`."""
    if width == 1:
        return tokens[start::step]
    count = len(tokens) // step
    if count <= width:
        slices = [tokens[at : at + width] for at in range(start, len(tokens), step)]
        return list(chain.from_iterable(slices))
    chosen = [""] * (count * width)
    for index in range(width):
        chosen[index::width] = tokens[start + index :: step]
    return chosen


def _items_of(shape: bytes) -> list[bytes]:
    """The parts between the outermost commas."""
    if b"(" not in shape:
        return shape.split(b",")
    items: list[bytes] = _ITEM.findall(shape + b",")
    if b",".join(items) != shape:
        raise IrregularRecordError
    return items


def _list_of_like_items(item: Column, length: int) -> Column:
    def read(tokens: list[str], lookup: Lookup) -> Iterable[object]:
        values = item.read(tokens, lookup)
        if len(tokens) == length * item.width:
            return [tuple(values)]
        return zip(*[iter(values)] * length, strict=False)

    return Column(length * item.width, read, *item[2:])


def _list_of_unlike_items(items: list[Column]) -> Column:
    width = sum(each.width for each in items)
    if not all(each.width for each in items):
        raise IrregularRecordError

    def read(tokens: list[str], lookup: Lookup) -> Iterable[object]:
        values, start = [], 0
        for item in items:
            values.append(item.read(tokens_at(tokens, start, item.width, width), lookup))
            start += item.width
        return zip(*values, strict=True)

    return Column(
        width,
        read,
        has_references=any(each.has_references for each in items),
        has_values=any(each.has_values for each in items),
        has_integers=any(each.has_integers for each in items),
    )


def _typed_value(type_: DefinedType | EnumerationType, content: Column) -> Column:
    name, width = type_.name.upper(), 1 + content.width
    if not content.width:
        raise IrregularRecordError

    def read(tokens: list[str], lookup: Lookup) -> Iterable[object]:
        for spelling in set(tokens[::width]):
            if spelling.upper() != name:
                raise IrregularRecordError
        values = content.read(tokens_at(tokens, 1, content.width, width), lookup)
        return map(type_.wrap, values) if isinstance(type_, DefinedType) else values

    return Column(width, read, content.has_references, True, content.has_integers)


def _scalar(declared: DataType, shape: bytes) -> Column:
    type_ = declared.underlying
    if shape == b"#" and isinstance(type_, EntityType | SelectType) and type_.holds_entities:
        classes = type_.classes
        return Column(1, lambda ids, lookup: lookup.targets(ids, classes), True, False)
    if shape == b"''" and type_ is STRING:
        return Column(1, _strings)
    if shape == b"." and type_ is REAL:
        return Column(1, _reals)
    if shape == b"" and type_ is INTEGER:
        return Column(1, _integers, has_integers=True)
    if shape == b"" and type_ is REAL and declared.name in NUMBER_TYPES:
        return Column(1, _reals, has_integers=True)
    if _ENUMERATION_VALUE.fullmatch(shape):
        if isinstance(type_, EnumerationType):
            return _one_of({f".{name}.": value for name, value in type_.values.items()})
        if type_ in (BOOLEAN, LOGICAL):
            return _one_of(BOOLEANS if type_ is BOOLEAN else LOGICALS)
    raise IrregularRecordError


def _one_of(values: Mapping[str, object]) -> Column:
    def read(tokens: list[str], lookup: Lookup) -> list[object]:
        try:
            return list(map(values.__getitem__, tokens))
        except KeyError:
            raise IrregularRecordError from None

    return Column(1, read)


def _strings(tokens: list[str], lookup: Lookup) -> list[str]:
    return list(map(lookup.strings.__getitem__, map(int, tokens)))


def _reals(tokens: list[str], lookup: Lookup) -> list[float]:
    try:
        values = list(map(float, tokens))
    except ValueError:
        raise IrregularRecordError from None
    if not isfinite(sum(values)):
        raise IrregularRecordError
    return values


def _integers(tokens: list[str], lookup: Lookup) -> list[int]:
    if max(map(len, tokens)) > MOST_DIGITS:
        raise IrregularRecordError
    try:
        return list(map(int, tokens))
    except ValueError:
        raise IrregularRecordError from None
