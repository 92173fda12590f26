"""Reads what an attribute's element holds: text, one entity or typed value, or an aggregate."""

from itertools import groupby

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.formats.untyped_values import natural_type
from ifcxml.formats.xml.defects import select_defect
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.layout import Member
from ifcxml.formats.xml.names import list_items, local_name
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader import recovery
from ifcxml.formats.xml.reader.plans import MemberPlan, Read, ValueType
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.formats.xml.reader.values import (
    IRREGULAR,
    LenientParser,
    UnreadableError,
    irregular,
    typed_parser_for,
)
from ifcxml.formats.xml.row_lengths import in_rows
from ifcxml.schema.datatypes import INTEGER, STRING, Aggregate, DefinedType, SelectType
from ifcxml.values import Bits

_PADDINGS = frozenset("1234567")


class AttributeReader:
    """Each method gives a node's value, or `None` after it has reported why there is none."""

    def __init__(self, state: ReadState, read_item: Read, read_direct: Read) -> None:
        self._state = state
        self._read_item = read_item
        self._read_direct = read_direct
        self._value_plans: dict[tuple[ValueType, Member], MemberPlan] = {}

    def text(self, node: Node, owner: Entity, plan: MemberPlan, as_item: bool = False) -> object:
        """A plain value."""
        if node:
            return self._text_around_elements(node, owner, plan, as_item)
        text = node.text
        if as_item and node.tag not in plan.regular_tags:
            self._state.check_value_tag(node.tag, plan.item_tag, node.position, plan)
        if node.attrib:
            recovery.check_value_attributes(self._state, node, owner, plan)
        if not text and node.nil:
            return self._nil_item(node, owner, plan) if as_item else None
        try:
            value = plan.parse_item(text) if as_item else plan.parse(text)
        except IRREGULAR:
            return self._state.parse_leniently(text, node, owner, plan, as_item)
        if (
            isinstance(value, bytes)
            and (padding := node.attrib.get("extraBits", "").strip()) in _PADDINGS
        ):
            return Bits.padded(value, int(padding))
        return value

    def wrapped(self, node: Node, owner: Entity, plan: MemberPlan) -> object:
        """The one entity or typed value inside the element."""
        if len(node) == 1 and not node.attrib:
            return self._read_item(node[0], owner, plan)
        if len(node) > 1:
            self._drop_nil_alternatives(node)
        items = without_gaps(self._instances(node, owner, plan))
        if len(items) > 1:
            message = f"{plan.name} takes one value but has {len(items)}; the first is kept."
            self._state.report(Code.CONFLICTING_VALUES, message, node, owner, plan.name)
        return items[0] if items else self._nothing(node, owner, plan)

    def aggregate(self, node: Node, owner: Entity, plan: MemberPlan) -> object:
        """A list, set or list of lists; also an inverse."""
        if plan.accepts:
            items = self._instances(node, owner, plan)
        elif node:
            read = self._row_or_item if plan.has_rows else self.text
            items = [read(child, owner, plan, True) for child in node]
        elif node.text.strip():
            self._state.note_misplaced(node, owner, plan)
            return self.text(node, owner, plan)
        else:
            items = []
        if not items:
            return self._nothing(node, owner, plan)
        return arranged(self._state, node, items, owner, plan)

    def typed_value(self, node: Node, type_: ValueType, owner: Entity, plan: MemberPlan) -> object:
        """The value in a wrapper, with its type."""
        cannot_hold = type_.holds_entities and not plan.item.holds_entities
        if cannot_hold or not isinstance(plan.item, SelectType):
            recovery.unfit(self._state, node, type_.name, owner, plan)
            return None
        if plan.many and recovery.is_nil(node):
            return self._nil_item(node, owner, plan)
        tag, item_tag = self._state.layout.wrapper(type_.name)
        if node.tag not in plan.regular_tags:
            self._state.check_value_tag(node.tag, tag, node.position, plan)
        inner = self._value_plans.get((type_, plan.member))
        if inner is None:
            inner = self._value_plans[type_, plan.member] = MemberPlan.of(
                self._state.layout, plan.member, type_, self.text
            )
            inner.item_tag = item_tag
        if node and isinstance(type_.underlying, Aggregate):
            value = self.aggregate(node, owner, inner)
        else:
            value = self.text(node, owner, inner)
        if value is None:
            return None
        if type(value) is float and type_.underlying is INTEGER:  # which would cut off the fraction
            type_ = self._state.builder.schema.types["IfcReal"]
        if isinstance(type_, DefinedType):
            value = type_.wrap(value)
        if node.tag in plan.value_parsers:
            return value
        defect = select_defect(self._state.layout, plan.member, type(value))
        if defect and not self._state.dialect.foreign_envelope:
            self._state.select_defects.setdefault((owner, plan.name), (defect, node.position))
        elif isinstance(value, plan.accepts):
            plan.value_parsers[node.tag] = (
                irregular if inner.lexical_space else typed_parser_for(type_)
            )
        elif plan.member.attribute:
            self._state.builder.unresolved.append((owner, plan.member.attribute))
        return value

    def _drop_nil_alternatives(self, node: Node) -> None:
        """JAXB writes each member of a select that is not chosen as a nil element."""
        nil = [child for child in node if recovery.is_nil(child)]
        # If all are nil, one stays to say that the attribute is unset.
        ignored = {child.position for child in (nil[1:] if len(nil) == len(node) else nil)}
        for position in ignored:
            self._state.note_respelling(position, Respelling("nil", "", ""))
        node[:] = [child for child in node if child.position not in ignored]

    def _nil_item(self, node: Node, owner: Entity, plan: MemberPlan) -> object:
        """Without it, the later numbers or cells of a list mean something else."""
        aggregate = plan.type.underlying
        if isinstance(aggregate, Aggregate) and aggregate.ordered and plan.item is not STRING:
            message = f"{plan.name} has an item without a value."
            self._state.report(Code.UNREADABLE_VALUE, message, node, owner, plan.name)
        else:
            recovery.nil_element(self._state, node, owner, plan.name)
        return None

    def _instances(self, node: Node, owner: Entity, plan: MemberPlan) -> list[object]:
        """The entities and typed values in a container; or the one that the element itself is."""
        if (plan.direct or node.attrib) and recovery.is_instance(node, plan.direct):
            if not plan.direct:
                self._state.note_misplaced(node, owner, plan)
            found = self._read_direct(node, owner, plan)
            return [] if found is None else [found]
        if plan.direct and plan.member.declared and node:
            self._state.note_misplaced(node, owner, plan)
        read = self._read_item
        return [read(child, owner, plan) for child in node]

    def _row_or_item(self, node: Node, owner: Entity, plan: MemberPlan, as_item: bool) -> object:
        if node:
            return without_gaps([self.text(child, owner, plan, as_item) for child in node])
        if local_name(node.tag).startswith("Seq-"):
            parse_leniently, tokens = self._state.parse_leniently, list_items(node.text)
            return without_gaps(
                [parse_leniently(each, node, owner, plan, as_item) for each in tokens]
            )
        return self.text(node, owner, plan, as_item)

    def _nothing(self, node: Node, owner: Entity, plan: MemberPlan) -> object:
        """What an element without a usable item stands for."""
        if node or node.nil:
            return None
        if node.text.strip():
            if (value := self._untyped(node, owner, plan)) is not None:
                return value
            message = f"{plan.name} has text where an element must say what type of value it is."
            self._state.report(Code.UNREADABLE_VALUE, message, node, owner, plan.name)
            return None
        if (node.attribute("arraySize") or "").strip() == "0":
            return ()
        return self._state.empty(node, owner, plan)

    def _untyped(self, node: Node, owner: Entity, plan: MemberPlan) -> object:
        """The text in a select's element, if it has one natural type."""
        attribute, text = plan.member.attribute, node.text.strip()

        parser = LenientParser(self._state.layout.spellings, reals_allowed=False)

        def fits(type_: ValueType) -> bool:
            try:
                return parser.value(text, type_) is not None
            except UnreadableError:
                return False

        if not (attribute and isinstance(plan.type, SelectType)):
            return None
        if (type_ := natural_type(attribute, plan.type, fits)) is None:
            return None
        self._state.builder.untyped_values[owner, attribute] = type_.name, node.position
        value = parser.value(text, type_)
        return type_.wrap(value) if isinstance(type_, DefinedType) else value

    def _text_around_elements(
        self, node: Node, owner: Entity, plan: MemberPlan, as_item: bool
    ) -> object:
        inner = node[0]
        if len(node) == 1 and not inner and recovery.is_container(node):
            self._state.note_misplaced(node, owner, plan)
            return self.text(inner, owner, plan, as_item)
        message = f"{plan.name} must be text but holds the element {local_name(inner.tag)}."
        self._state.lose(Code.UNREADABLE_VALUE, message, node, owner, plan.name)
        return None


_IN_ORDER = [str(index) for index in range(100)]


def without_gaps(items: list[object]) -> tuple[object, ...]:
    """The items but those that could not be read."""
    return tuple([item for item in items if item is not None] if None in items else items)


def arranged(
    state: ReadState, node: Node, items: list[object], owner: Entity, plan: MemberPlan
) -> object:
    """The items in the order of their `pos`, and in rows if the type has rows."""
    places = _places(state, node) if len(items) == len(node) else None
    if places:
        order = sorted(range(len(items)), key=places.__getitem__)
        items, places = [items[index] for index in order], [places[index] for index in order]
    if not plan.has_rows:
        return without_gaps(items) or None
    if any(type(item) is tuple for item in items):
        return tuple(item if type(item) is tuple else (item,) for item in without_gaps(items))
    if places and all(len(place) == 2 for place in places):
        rows = groupby(zip(places, items, strict=True), key=lambda pair: pair[0][0])
        return tuple(without_gaps([item for _, item in row]) for _, row in rows)
    size = _numbers(node.attribute("arraySize"))
    if len(size) == 2 and size[1] > 0 and size[0] * size[1] == len(items):
        return tuple(without_gaps(list(row)) for row in in_rows(items, size[1]))
    if plan.member.attribute:
        state.without_rows.append((owner, plan.member.attribute))
    return without_gaps(items) or None


def _places(state: ReadState, node: Node) -> list[tuple[int, ...]] | None:
    """The `pos` of every child, if all have one and they are not plainly in order."""
    for key in node[0].attrib:
        if key.endswith("pos") and local_name(key) == "pos":
            break
    else:
        return None
    if key != "pos":
        for child in (each for each in node if key in each.attrib):
            state.note_respelling(child.position, Respelling("attribute", key, "pos"))
    texts = [child.attrib.get(key) or child.attribute("pos") for child in node]
    if texts == _IN_ORDER[: len(texts)]:
        return None
    places = list(map(_numbers, texts))
    return places if all(places) else None


def _numbers(text: str | None) -> tuple[int, ...]:
    try:
        return tuple(map(int, text.split())) if text else ()
    except ValueError:
        return ()
