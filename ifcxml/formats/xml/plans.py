"""The look-up tables that the reader's loops run on, made for one document as it needs them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ifcxml.binding import EntityType
from ifcxml.datatypes import Aggregate, DataType, DefinedType, EnumerationType, SelectType
from ifcxml.formats.xml.layout import Form, Layout, Member
from ifcxml.formats.xml.names import Element, qualified
from ifcxml.formats.xml.parsing import Parser, parser_for

Read = Callable[[Element, Any, "Step"], Any]
ValueType = DefinedType | EnumerationType


@dataclass(slots=True)
class Step:
    """How to read one member's element, or one typed value inside it."""

    member: Member
    name: str
    type: DataType
    read: Read
    rank: int  # its place among the entity's child elements
    item: DataType
    accepts: tuple[Any, ...]  # the classes of entity or typed value that fit
    parse: Parser
    parse_item: Parser

    @classmethod
    def of(cls, member: Member, type_: DataType, read: Read, rank: int = -1) -> Step:
        item = type_.innermost
        accepts = item.classes if isinstance(item, EntityType | SelectType) else ()
        parsers = parser_for(item if member.inverse else type_), parser_for(item)
        return cls(member, member.name, type_, read, rank, item, accepts, *parsers)


class Plan:
    """How to read one entity. The dicts hold what is regular, and the rest takes a slower way."""

    __slots__ = ("members", "parsers", "steps", "type")

    def __init__(self, type_: EntityType, layout: Layout, namespace: str, readers: Readers) -> None:
        self.type = type_
        self.parsers: dict[str, Parser] = {}
        self.steps: dict[object, Step] = {}
        self.members: dict[str, Step] = {}
        declared = layout.members(type_)
        nested = {member.inverse for member in declared}
        others = [
            Member(name, Form.ITEMS, inverse=inverse, declared=False)
            for name, inverse in type_.inverses.items()
            if inverse not in nested
        ]
        for rank, member in enumerate((*declared, *others)):
            if not (member.attribute or member.inverse):
                continue
            step = Step.of(member, member.type, readers.for_member(member), rank)
            self.members[member.name] = self.members[member.tag] = step
            if member.form is Form.ATTRIBUTE:
                if member.declared and member.tag == member.name:
                    self.parsers[member.tag] = step.parse
            elif member.declared:
                self.steps[qualified(namespace, member.tag)] = step


@dataclass
class Readers:
    """The functions that read an element, by what it holds."""

    text: Read
    direct: Read
    wrapped: Read
    aggregate: Read

    def for_member(self, member: Member) -> Read:
        type_ = member.type.underlying
        if isinstance(type_, Aggregate):
            return self.aggregate
        if member.form is Form.DIRECT:
            return self.direct
        return self.wrapped if isinstance(type_, EntityType | SelectType) else self.text
