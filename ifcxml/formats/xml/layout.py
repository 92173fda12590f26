"""How an edition lays out each entity, from its generated table."""

from dataclasses import dataclass, field
from enum import Enum
from functools import cache
from typing import TYPE_CHECKING, Any

from ifcxml.editions import EDITIONS, Edition
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import (
    STRING,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
)
from ifcxml.schema.declarations import Attribute, EntityType, InverseAttribute, Release
from ifcxml.schema.tables import Table, load_table

if TYPE_CHECKING:
    from ifcxml.schema.lexical import LexicalSpace


class Form(Enum):
    ATTRIBUTE = "attribute"  # Name="x"
    TEXT = "text"  # <Name>x</Name>
    DIRECT = "direct"  # <OwnerHistory ref="i1"/>: the element is the entity
    REPEATED = "repeated"  # the same, as often as needed
    WRAPPED = "wrapped"  # <Unit><IfcSIUnit ref="i1"/></Unit>
    ITEMS = "items"  # <Points><IfcCartesianPoint/><IfcCartesianPoint/></Points>
    ROWS = "rows"  # <InnerCoordIndices><Seq-IfcPositiveInteger-wrapper>1 2 3</...>


@dataclass(eq=False, slots=True)
class Member:
    """One attribute or inverse in its XML form. One that only an older edition has is neither."""

    tag: str
    form: Form
    attribute: Attribute | None = None
    inverse: InverseAttribute | None = None
    item_tag: str | None = None
    declared: bool = True  # whether the XSD has it
    left_out: bool = False  # a back pointer that the XSD leaves to a nested inverse
    real: bool = False  # an integer that this edition declares as a real
    name: str = field(init=False)  # what the class calls it
    type: DataType = field(init=False)
    item: DataType = field(init=False)

    def __post_init__(self) -> None:
        self.name = self.attribute.name if self.attribute else self.tag
        if self.attribute:
            self.type = self.attribute.type
        else:
            self.type = Aggregate("set", 0, None, self.inverse.source if self.inverse else STRING)
        self.item = self.type.innermost


class Layout:
    def __init__(self, edition: Edition, schema: Release) -> None:
        extension = schema.extension
        table = (
            extension.layout(edition.name) if extension else load_table(f"{edition.name}.layout")
        )
        self.edition = edition
        self.schema = schema
        self.spellings: dict[str, dict[str, str]] = table["spellings"]
        self.lacking: dict[str, list[str]] = table["lacking"]
        self._entities: Table = table["entities"]
        self._wrappers: dict[str, list[Any]] = table["wrappers"]
        self._members: dict[EntityType, tuple[Member, ...]] = {}
        self._carriers: dict[tuple[EntityType, Attribute], Member | None] = {}

    def has(self, type_: EntityType) -> bool:
        """Whether the edition knows the entity."""
        return type_.name in self._entities

    def members(self, type_: EntityType) -> tuple[Member, ...]:
        """The entity's members in the XSD's order, then the attributes that the XSD leaves out."""
        if type_ not in self._members:
            members: list[Member] = []
            stored = type_.attributes
            for each in type_.lineage:
                entry = self._entities.get(each.name, {})
                members = [m for m in members if m.tag not in entry.get("drops", ())]
                members += [_member(type_, facts) for facts in entry.get("members", ())]
            members = [m for m in members if not m.attribute or m.name in stored]
            placed = {member.attribute for member in members}
            members += [self._undeclared(each) for each in stored.values() if each not in placed]
            # Members are compared by identity, so of two threads the first must win.
            self._members.setdefault(type_, tuple(members))
        return self._members[type_]

    def carrier(self, target: EntityType, attribute: Attribute) -> Member | None:
        """The nested inverse of `target` that stands in for a left-out attribute."""
        key = target, attribute
        if key not in self._carriers:
            nested = (m for m in self.members(target) if m.inverse)
            fitting = (m for m in nested if m.inverse and m.inverse.attribute is attribute)
            self._carriers[key] = next(fitting, None)
        return self._carriers[key]

    def wrapper(self, name: str) -> tuple[str, str | None]:
        """The tag of a typed value, and the tag of its items if those are elements."""
        tag, item_tag = self._wrappers.get(name, (f"{name}-wrapper", None))
        return tag, item_tag

    def has_wrapper(self, name: str) -> bool:
        """Whether the edition has an element for values of the type."""
        return name in self._wrappers

    def lexical_space(self, attribute: Attribute | None, type_: DataType) -> "LexicalSpace | None":
        """How a fragment has the attribute, or a value of the type in it, spelt; if not plainly."""
        spaces = self.schema.extension.lexical_spaces if self.schema.extension else None
        if not spaces or isinstance(type_.innermost, EnumerationType):
            return None
        while isinstance(type_, Aggregate | DefinedType) and type_.name not in spaces:
            type_ = type_.item if isinstance(type_, Aggregate) else type_.base
        return spaces.get(repr(attribute)) or spaces.get(type_.name)

    def _undeclared(self, attribute: Attribute) -> Member:
        type_ = attribute.type.underlying
        if isinstance(type_, EntityType):
            form = Form.DIRECT
        elif isinstance(type_, SelectType):
            form = Form.WRAPPED
        elif isinstance(type_.innermost, EntityType | SelectType):
            form = Form.ITEMS
        else:
            row = row_type(type_)
            form = Form.ROWS if row and row.low != row.high else Form.ATTRIBUTE
        left_out = self.has(attribute.owner) and type_.holds_entities
        return Member(attribute.name, form, attribute, declared=False, left_out=left_out)


def _member(type_: EntityType, facts: Table) -> Member:
    name: str = facts.get("binds") or facts["name"]
    return Member(
        facts["name"],
        Form(facts["form"]),
        next((each for each in type_.positional if each.name == name), None),
        type_.inverses.get(name),
        facts.get("item"),
        real=facts.get("real", False),
    )


def layout_of(edition: str, schema: Release | None = None) -> Layout:
    """An edition's layout. `schema` is a population's, which may have fragments in it."""
    return _layout(edition, schema or load_release(EDITIONS[edition].release))


@cache
def _layout(edition: str, schema: Release) -> Layout:
    return Layout(EDITIONS[edition], schema)
