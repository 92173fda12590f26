"""Reads the regular records of a STEP file in bulk, without a Python call for each token.

A record is regular if the general parser would have nothing to report of it. All others are left
to that parser, in their turn, so both ways give the same model, order, lines and findings.
"""

import re
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import repeat
from operator import itemgetter, setitem
from typing import NamedTuple, TypeVar

from ifcxml.core.entity import Entity, position_of
from ifcxml.formats.builder import Builder, Reference
from ifcxml.formats.step.blocks import Block, IrregularRecordError
from ifcxml.formats.step.columns import Column, Lookup, RecordPlan, planner_of, tokens_at
from ifcxml.formats.step.parser import LONGEST_RECORD_NUMBER, Parser
from ifcxml.schema.declarations import Attribute, EntityType

# Larger blocks are hardly quicker, and take more memory.
BLOCK_SIZE = 1 << 17
# A group with an irregular record is tried again in so many parts, or given up if it is smaller.
_PARTS = 8

# What is left are the values' tokens, with `#12` as the id `i12`.
_TO_TOKENS = bytes.maketrans(b"#=(),$*'", b"i       ")
_KEYWORD = re.compile(rb"[^=]*+=\s*+(\w*+)")
_LONG_LIST = 400  # characters of a shape: about 50 points
_LONG_NUMBER_LIST = re.compile(rb"(?<![(),.])[(),.]{%d}" % _LONG_LIST)
_MISSING_VALUE = re.compile(rb"[(,]\s*+[,)]")

_Item = TypeVar("_Item")


class _References(NamedTuple):
    """One attribute of some entities, which is set once the entities that it names are known."""

    entities: list[Entity]
    attribute: Attribute
    column: Column
    tokens: list[str]
    strings: Sequence[str]


class BulkReader:
    """Takes turns with the parser in going through its text."""

    def __init__(self, parser: Parser, builder: Builder) -> None:
        self._parser = parser
        self._builder = builder
        self._planner = planner_of(builder.schema)
        self._unlinked: list[_References] = []  # of the block in hand
        self._forward: list[_References] = []  # of earlier blocks
        # Of each statement in the block: its start, its line, and its entity if it is regular.
        self._starts: list[int] = []
        self._lines: list[int] = []
        self._entities: list[Entity | None] = []
        self._block_start = self._block_end = 0

    def read_regular_records(self) -> None:
        """Adds the records from the parser's offset to the next other statement, and moves it."""
        parser = self._parser
        while parser.offset < len(parser.text):
            if parser.offset >= self._block_end:
                self._read_block()
            offset = parser.offset - self._block_start
            first = bisect_left(self._starts, offset)
            # After a faulty record, the parser may see statements where the block does not.
            if first == len(self._starts) or self._starts[first] != offset:
                return
            end = self._entities.index(None, first)
            if end == first:
                return
            self._builder.add_all(self._entities[first:end])  # type: ignore[arg-type]
            parser.skip_to(self._block_start + self._starts[end])

    def finish(self) -> None:
        """Sets the last references. Those that fit no entity are left for `Builder.resolve`."""
        misfits = self._link([*self._forward, *self._unlinked])
        self._forward, self._unlinked, self._entities = [], [], []
        if not misfits:
            return
        order = {entity: index for index, entity in enumerate(self._builder.by_id.values())}
        for references in misfits:
            width = references.column.width
            for index, entity in enumerate(references.entities):
                # The parser passes over some records, as when they follow an unclosed comment.
                if entity in order:
                    tokens = references.tokens[index * width : (index + 1) * width]
                    self._link_one(references._replace(entities=[entity], tokens=tokens))
        self._builder.unresolved.sort(key=lambda place: order[place[0]])

    def _read_block(self) -> None:
        self._forward += self._link(self._unlinked)
        self._unlinked = []
        parser, offset = self._parser, self._parser.offset
        parser.report_progress()
        block = Block(parser.text[offset : offset + BLOCK_SIZE])
        line, line_starts = parser.lines_ahead(BLOCK_SIZE)
        self._starts = starts = block.starts(line_starts)
        if starts == line_starts[: len(starts)]:
            self._lines = list(range(line, line + len(starts)))
        else:
            self._lines = [line - 1 + bisect_right(line_starts, each) for each in starts]
        self._entities = [None] * len(starts)
        self._block_start = offset
        self._block_end = offset + (starts[-1] or BLOCK_SIZE)
        for shape, indexes in block.by_shape.items():
            if shape.startswith(b"#=") and not _has_long_number_list(shape):
                self._read_group(block, shape, indexes)

    def _read_group(self, block: Block, shape: bytes, indexes: list[int]) -> None:
        """Makes the entities of those statements of one shape that are regular."""
        start = _KEYWORD.match(block.statements[indexes[0]])
        assert start
        keyword = start[1].decode()
        type_ = self._builder.schema.by_upper_name.get(keyword.upper())
        if not isinstance(type_, EntityType) or not (plan := self._planner.plan(type_, shape)):
            return
        try:
            self._make_entities(block, type_, plan, keyword, indexes)
        except IrregularRecordError:
            if len(indexes) >= _PARTS:
                size = len(indexes) // _PARTS
                for at in range(0, len(indexes), size):
                    self._read_group(block, shape, indexes[at : at + size])

    def _make_entities(
        self, block: Block, type_: EntityType, plan: RecordPlan, keyword: str, indexes: list[int]
    ) -> None:
        tokens = _tokens(b" ".join(_picked(block.statements, indexes)), plan, len(indexes))
        if tokens[1 :: plan.width].count(keyword) != len(indexes):
            raise IrregularRecordError
        lines = _picked(self._lines, indexes)
        ids = _checked_ids(tokens[:: plan.width])
        if max(map(len, ids)) > 1 + LONGEST_RECORD_NUMBER:
            raise IrregularRecordError
        entities = list(map(type_.new_unchecked, ids, lines))
        lookup, unlinked = Lookup(block.strings, _checked_ids), []
        for attribute, start, column in plan.columns:
            own = tokens_at(tokens, start, column.width, plan.width)
            if column.has_values:
                _set_all(entities, attribute, column.read(own, lookup))
            else:
                _checked_ids(own)
            if column.has_references:
                strings = block.strings if column.has_values else ()
                unlinked.append(_References(entities, attribute, column, own, strings))
        self._unlinked += unlinked
        deque(map(setitem, repeat(self._entities), indexes, entities), 0)

    def _link(self, waiting: list[_References]) -> list[_References]:
        """Sets the attributes whose targets are all known and fit; gives the others."""
        others = []
        for each in waiting:
            try:
                values = each.column.read(each.tokens, Lookup(each.strings, self._targets))
            except IrregularRecordError:
                others.append(each)
            else:
                _set_all(each.entities, each.attribute, values)
        return others

    def _link_one(self, references: _References) -> None:
        def stand_ins(ids: list[str], classes: tuple[type, ...]) -> list[Reference]:
            return [Reference(id, position_of(entity)) for id in ids]

        (entity,), attribute, column, tokens, strings = references
        if self._link([references]):
            _set_all([entity], attribute, column.read(tokens, Lookup(strings, stand_ins)))
            self._builder.unresolved.append((entity, attribute))

    def _targets(self, ids: list[str], classes: tuple[type, ...]) -> Sequence[Entity]:
        try:
            found = itemgetter(*ids)(self._builder.by_id)
        except KeyError:
            raise IrregularRecordError from None
        targets = found if len(ids) > 1 else [found]
        for class_ in set(map(type, targets)):
            if not issubclass(class_, classes):
                raise IrregularRecordError
        return targets


def _picked(items: list[_Item], indexes: list[int]) -> Sequence[_Item]:
    return itemgetter(*indexes)(items) if len(indexes) > 1 else [items[indexes[0]]]


def _has_long_number_list(shape: bytes) -> bool:
    """The parser reads such a list whole, which is quicker than making its tokens."""
    return len(shape) > _LONG_LIST and _LONG_NUMBER_LIST.search(shape) is not None


def _tokens(records: bytes, plan: RecordPlan, count: int) -> list[str]:
    """The tokens of so many records, if each has just those that its shape promises."""
    # Only an integer leaves no trace in a shape. With none missing, the count shows any surplus.
    if plan.has_integers and _MISSING_VALUE.search(records):
        raise IrregularRecordError
    tokens = records.translate(_TO_TOKENS).decode().split()
    if len(tokens) != count * plan.width:
        raise IrregularRecordError
    return tokens


def _checked_ids(ids: list[str], classes: object = None) -> list[str]:
    """The tokens of the shape `#`, if each is a number without a sign or a leading zero."""
    joined = "".join(ids)
    # The only letter that a shape leaves out is E, and like digits and signs it sorts before i.
    if min(ids) < "i1" or "E" in joined or "e" in joined or "-" in joined or "+" in joined:
        raise IrregularRecordError
    return ids


def _set_all(entities: list[Entity], attribute: Attribute, values: Iterable[object]) -> None:
    deque(map(setattr, entities, repeat(attribute.name), values), 0)
