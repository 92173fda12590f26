"""What the parts of the reader share while they read one document."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief
from ifcxml.formats.builder import Builder, Reference
from ifcxml.formats.xml.dialect import Dialect, Respelling
from ifcxml.formats.xml.layout import Member, layout_of
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.plans import MemberPlan
from ifcxml.formats.xml.reader.values import LenientParser, UnreadableError
from ifcxml.schema.datatypes import Aggregate, DataType
from ifcxml.schema.declarations import Attribute

if TYPE_CHECKING:
    from ifcxml.schema.lexical import LexicalSpace

_PREFIXED_POS = "pos must have no prefix."


class ReadState:
    """The builder, the dialect, and what waits for the end of the document."""

    def __init__(self, line_of: Callable[[int], int], dialect: Dialect) -> None:
        self._line_of = line_of
        self.dialect = dialect
        self.builder = Builder(dialect.edition.release, line_of, dialect.schema)
        self.layout = layout_of(dialect.edition.name, self.builder.schema)
        # What can only be settled when all references are resolved:
        self.nested_inverses: list[tuple[Entity, Member, object]] = []
        self.misplaced: dict[tuple[Entity, Member], int] = {}
        self.repetitions: dict[tuple[Entity, Member], int] = {}
        self.select_defects: dict[tuple[Entity, str], tuple[str, int]] = {}
        self.further_items: dict[tuple[Entity, Member], list[object]] = {}
        self.without_rows: list[tuple[Entity, Attribute]] = []
        self.references_with_content: list[tuple[str, Node, Entity | None, str | None]] = []
        # By position: the id, the type's name that the reference gives, and where it is.
        self.typed_references: dict[int, tuple[str, str, Entity | None, MemberPlan | None]] = {}
        self.nil_with_id: list[
            tuple[Reference, DataType | None, Node, Entity | None, str | None]
        ] = []
        self.stray_references: list[object] = []

    def scratch(self) -> "ReadState":
        """A state for reading content that is to be no part of the model."""
        return ReadState(self._line_of, replace(self.dialect, respellings={}, unmatched={}))

    def clear(self) -> None:
        """Forgets the content that a scratch state has read."""
        self.builder.by_id.clear()
        self.builder.faults.clear()
        self.nested_inverses, self.further_items, self.references_with_content = [], {}, []

    def store(self, entity: Entity, plan: MemberPlan, value: object) -> None:
        """Sets an attribute, or keeps an inverse until its back pointers can be set."""
        if not plan.is_inverse:
            setattr(entity, plan.name, value)
        else:
            self.nested_inverses.append((entity, plan.member, value))

    def report(
        self, code: Code, message: str, node: Node, entity: Entity | None, name: str | None
    ) -> None:
        """Adds a fault at the node, for the entity's attribute of that name."""
        self.builder.faults.append(code.at(message, entity, name, node.position))

    def note_respelling(self, position: int, respelling: Respelling, habit: str = "") -> None:
        """For a name that has one meaning. All places of a habit, or of a name, are one fault."""
        known = self.dialect.respellings.get(position, [])
        if respelling in known:
            return
        self.dialect.respellings[position] = [*known, respelling]  # places may share one list
        kind, given, proper = respelling
        if kind == "blanks":  # legal, so only the xsd layer needs to know
            return
        if kind == "nil":
            message = "A nil element stands beside the value of a select, and is ignored."
            self.builder.note_habit(Code.NIL_ELEMENT, message, position)
        elif kind == "head":
            message = f"{given} is abstract, so the element must be named {proper}, like its type."
            self.builder.note_habit(Code.ABSTRACT_ELEMENT, message, position, kind)
        elif proper == "pos":
            self.builder.note_habit(Code.MISPLACED, _PREFIXED_POS, position)
        else:
            message = f"{given} is spelt {proper} in {self.dialect.edition.name}."
            self.builder.note_habit(Code.VALUE_SPELLING, message, position, habit)

    def note_prefixed_pos(self, name: str, positions: list[int]) -> None:
        """As `note_respelling`, for all the items whose `pos` has that name."""
        respelling, known = Respelling("attribute", name, "pos"), self.dialect.respellings
        new = dict.fromkeys(positions, [respelling])  # noqa: RUF024
        for position in sorted(new.keys() & known.keys()):
            del new[position]
            self.note_respelling(position, respelling)
        if new:
            known |= new
            self.builder.habit(Code.MISPLACED, _PREFIXED_POS).repeats.extend(new)

    def check_value_tag(
        self, tag: str, proper: str | None, position: int, plan: MemberPlan
    ) -> None:
        """Notes a value's element whose name differs by `-wrapper` or by letter case."""
        given, proper = local_name(tag), (proper or "").rpartition(":")[2]
        bare = given.upper().removesuffix("-WRAPPER") == proper.upper().removesuffix("-WRAPPER")
        if given == proper or not bare or self.dialect.foreign_envelope:
            plan.regular_tags.add(tag)  # any other name is for the XSD to judge
        else:
            habit = "" if given.upper() == proper.upper() else "-wrapper"
            self.note_respelling(position, Respelling("element", given, proper), habit)

    def lose(
        self, code: Code, message: str, node: Node, entity: Entity | None, name: str | None
    ) -> None:
        """Reports an element that is skipped with all that is in it."""
        self.report(code, message, node, entity, name)
        self.builder.lost_ids.update(each.id for each in node.walk())

    def note_misplaced(self, node: Node, entity: Entity, plan: MemberPlan) -> None:
        """For a member in another form than its edition's."""
        if self.dialect.foreign_envelope:
            self.dialect.other_layout = True
        else:
            self.misplaced.setdefault((entity, plan.member), node.position)

    def parse_leniently(
        self, text: str, node: Node, entity: Entity, plan: MemberPlan, as_item: bool = False
    ) -> object:
        """The value of text that the quick parser turned down, or `None`."""
        parser = LenientParser(self.layout.spellings, plan.member.real)
        if plan.lexical_space:
            text = self._in_lexical_space(text, node, entity, plan, as_item)
        try:
            value = parser.value(text, plan.item if as_item else plan.type)
        except UnreadableError as error:
            self.report(Code.UNREADABLE_VALUE, f"{plan.name} {error}", node, entity, plan.name)
            return None
        for code, message in parser.notes.items():
            self.report(code, f"{plan.name} {message}", node, entity, plan.name)
        if value is None and as_item:
            message = f"{plan.name} has an item without a value."
            self.report(Code.UNREADABLE_VALUE, message, node, entity, plan.name)
        elif value is None or value == ():
            return self.empty(node, entity, plan)
        elif isinstance(value, tuple) and plan.member.attribute and plan.has_rows:
            self.without_rows.append((entity, plan.member.attribute))
        return value

    def match_patterns(
        self,
        space: "LexicalSpace",
        text: str,
        node: Node,
        entity: Entity,
        plan: MemberPlan,
        as_item: bool = False,
    ) -> None:
        """Notes for the xsd layer if the text does not match a fragment's patterns."""
        if complaint := space.complaint(text, plan.name, as_item):
            fault = Code.INVALID_VALUE.at(complaint, entity, plan.name, node.position)
            self.dialect.unmatched.setdefault(fault.place, fault)

    def _in_lexical_space(
        self, text: str, node: Node, entity: Entity, plan: MemberPlan, as_item: bool
    ) -> str:
        """The text of a fragment's value as XSD has it, once its spelling has been judged."""
        space, member = plan.lexical_space, plan.member
        assert space
        self.match_patterns(space, text, node, entity, plan, as_item)
        if space.is_rounded(text):
            message = f"{plan.name} is {brief(text)}, which has more digits than a float keeps."
            self.report(Code.DIGITS_LOST, message, node, entity, plan.name)
        if not space.collapses or (normalized := space.normalized(text)) == text:
            return text
        # libxml2 refuses blanks around a date.
        name = member.tag if node.attrib.get(member.tag) == text else ""
        if name or node.text == text:
            self.note_respelling(node.position, Respelling("blanks", name, normalized))
        return normalized

    def empty(self, node: Node, entity: Entity, plan: MemberPlan) -> tuple[()] | None:
        """What an element or XML attribute with nothing in it means."""
        type_, attribute = plan.type.underlying, plan.member.attribute
        is_value = attribute is None or attribute.required or plan.type is not attribute.type
        if isinstance(type_, Aggregate) and (type_.low == 0 or is_value):
            return ()
        message = f"{plan.name} is empty and is read as unset."
        self.report(Code.EMPTY_VALUE, message, node, entity, plan.name)
        return None
