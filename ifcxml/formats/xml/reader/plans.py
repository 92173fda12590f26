"""The look-up tables that the reader's loops run on, made for one document as it needs them."""

from __future__ import annotations

import builtins
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity
from ifcxml.formats.xml.layout import Form, Layout, Member
from ifcxml.formats.xml.names import qualified
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.values import Parser, irregular, parser_for
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.schema.datatypes import Aggregate, DataType, DefinedType, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType

if TYPE_CHECKING:
    from ifcxml.schema.lexical import LexicalSpace

Read = Callable[[Node, Entity, "MemberPlan"], object]
ValueType = DefinedType | EnumerationType


@dataclass(slots=True)
class MemberPlan:
    """How to read one member's element, or one typed value inside it."""

    member: Member
    name: str
    type: DataType
    read: Read
    rank: int  # its place among the entity's child elements
    item: DataType
    accepts: tuple[builtins.type, ...]  # the classes of entity or typed value that fit
    parse: Parser
    parse_item: Parser
    direct: bool  # whether the member's element is itself an entity
    many: bool
    has_rows: bool
    is_inverse: bool
    item_tag: str | None
    lexical_space: LexicalSpace | None
    # By tag, for the typed values that have been met here and fit.
    value_parsers: dict[str, Parser] = field(default_factory=dict)
    regular_tags: set[str] = field(default_factory=set)  # of values, and not misspelt

    @classmethod
    def of(
        cls, layout: Layout, member: Member, type_: DataType, read: Read, rank: int = -1
    ) -> MemberPlan:
        """The plan for a member whose element holds that type."""
        item = type_.innermost
        accepts = item.classes if isinstance(item, EntityType | SelectType) else ()
        has_rows = row_type(type_) is not None
        space = layout.lexical_space(member.attribute, type_)
        return cls(
            member,
            member.name,
            type_,
            read,
            rank,
            item,
            accepts,
            parse=irregular if space else parser_for(item if member.inverse else type_),
            parse_item=irregular if space else parser_for(item),
            direct=member.form in (Form.DIRECT, Form.REPEATED),
            many=isinstance(type_.underlying, Aggregate),
            has_rows=has_rows,
            is_inverse=member.inverse is not None,
            item_tag=member.item_tag,
            lexical_space=space,
        )


class EntityPlan:
    """How to read one entity. The dicts hold what is regular, and the rest takes a slower way."""

    __slots__ = (
        "_layout",
        "_readers",
        "elements",
        "members",
        "new_unchecked",
        "parsers",
        "type",
        "unchecked_class",
    )

    def __init__(self, type_: EntityType, layout: Layout, namespace: str, readers: Readers) -> None:
        self.type = type_
        self.new_unchecked = type_.new_unchecked
        self.unchecked_class = type(self.new_unchecked(None, None))
        self.parsers: dict[str, Parser] = {}
        self.elements: dict[str, MemberPlan] = {}
        self.members: dict[str, MemberPlan] = {}
        self._layout, self._readers = layout, readers
        for rank, member in enumerate(layout.members(type_)):
            if not (member.attribute or member.inverse):
                continue
            member_plan = MemberPlan.of(
                layout, member, member.type, readers.for_member(member), rank
            )
            self.members[member.name] = self.members[member.tag] = member_plan
            if member.form is Form.ATTRIBUTE:
                if member.declared and member.tag == member.name:
                    self.parsers[member.tag] = member_plan.parse
            elif member.declared:
                self.elements[member.tag] = self.elements[qualified(namespace, member.tag)] = (
                    member_plan
                )

    def member(self, name: str) -> MemberPlan | None:
        """The step for any name that the entity has, even an inverse that the XSD does not nest."""
        if name not in self.members and name in self.type.inverses:
            member = Member(name, Form.ITEMS, inverse=self.type.inverses[name], declared=False)
            self.members[name] = MemberPlan.of(
                self._layout, member, member.type, self._readers.aggregate
            )
        return self.members.get(name)

    def proper_name(self, name: str) -> str:
        """The member's name as the XSD spells it, if only letter case is wrong."""
        if name in self.members or name in self.type.inverses:
            return name
        names = (*self.members, *self.type.inverses)
        return next((each for each in names if each.upper() == name.upper()), name)


@dataclass
class Readers:
    """The functions that read an element, by what it holds."""

    text: Read
    direct: Read
    wrapped: Read
    aggregate: Read

    def for_member(self, member: Member) -> Read:
        """The one that fits the member's type and form."""
        type_ = member.type.underlying
        if isinstance(type_, Aggregate) and member.form is not Form.TEXT:
            return self.aggregate
        if member.form is Form.DIRECT:
            return self.direct
        return self.wrapped if isinstance(type_, EntityType | SelectType) else self.text
