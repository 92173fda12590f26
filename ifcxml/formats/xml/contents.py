"""Reads what a member's element holds: text, one entity or typed value, or an aggregate."""

from typing import Any

from ifcxml.datatypes import BINARY, Aggregate, DefinedType, SelectType
from ifcxml.entity import Entity
from ifcxml.findings import Code
from ifcxml.formats.xml import irregular
from ifcxml.formats.xml.arranging import arranged, without_gaps
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.nodes import Node
from ifcxml.formats.xml.parsing import IRREGULAR, list_items, typed_parser_for
from ifcxml.formats.xml.plans import Read, Step, ValueType
from ifcxml.formats.xml.state import ReadState
from ifcxml.values import Bits

_PADDINGS = frozenset("1234567")


class Contents:
    def __init__(self, state: ReadState, read_item: Read, read_direct: Read) -> None:
        self._state = state
        self._read_item = read_item
        self._read_direct = read_direct
        self._value_steps: dict[tuple[ValueType, Any], Step] = {}

    def text(self, node: Node, owner: Entity, step: Step, as_item: bool = False) -> Any:
        """A plain value."""
        if node:
            return self._text_around_elements(node, owner, step, as_item)
        text = node.text
        if as_item and node.tag not in step.regular_tags:
            self._state.check_value_tag(node.tag, step.item_tag, node.position, step)
        if node.attrib:
            irregular.check_value_attributes(self._state, node, owner, step)
        if not text and not as_item and node.nil:
            return None
        try:
            value = step.parse_item(text) if as_item else step.parse(text)
        except IRREGULAR:
            return self._state.forgive(text, node, owner, step, as_item)
        if (
            step.item is BINARY
            and (padding := node.attrib.get("extraBits", "").strip()) in _PADDINGS
        ):
            return Bits.padded(value, int(padding))
        return value

    def wrapped(self, node: Node, owner: Entity, step: Step) -> Any:
        """The one entity or typed value inside the element."""
        if len(node) == 1 and not node.attrib:
            return self._read_item(node[0], owner, step)
        items = without_gaps(self._instances(node, owner, step))
        if len(items) > 1:
            message = f"{step.name} takes one value but has {len(items)}; the first is kept."
            self._state.report(Code.CONFLICTING_VALUES, message, node, owner, step.name)
        return items[0] if items else self._nothing(node, owner, step)

    def aggregate(self, node: Node, owner: Entity, step: Step) -> Any:
        """A list, set or list of lists; also an inverse."""
        if step.accepts:
            items = self._instances(node, owner, step)
        elif node:
            read = self._row_or_item if step.has_rows else self.text
            items = [read(child, owner, step, True) for child in node]
        elif node.text.strip():
            self._state.note_misplaced(node, owner, step)
            return self.text(node, owner, step)
        else:
            items = []
        if not items:
            return self._nothing(node, owner, step)
        return arranged(self._state, node, items, owner, step)

    def typed_value(self, node: Node, type_: ValueType, owner: Entity, step: Step) -> Any:
        """The value in a wrapper, with its type."""
        no_room = type_.holds_entities and not step.item.holds_entities
        if no_room or not isinstance(step.item, SelectType):
            return irregular.unfit(self._state, node, type_.name, owner, step)
        tag, item_tag = self._state.layout.wrapper(type_.name)
        if node.tag not in step.regular_tags:
            self._state.check_value_tag(node.tag, tag, node.position, step)
        inner = self._value_steps.get((type_, step.member))
        if inner is None:
            inner = self._value_steps[type_, step.member] = Step.of(step.member, type_, self.text)
            inner.item_tag = item_tag
        if node and isinstance(type_.underlying, Aggregate):
            value = self.aggregate(node, owner, inner)
        else:
            value = self.text(node, owner, inner)
        if value is None:
            return None
        if isinstance(type_, DefinedType):
            value = type_.cls._of(value)
        if node.tag in step.value_parsers:
            return value
        if isinstance(value, step.accepts):
            step.value_parsers[node.tag] = typed_parser_for(type_)
        elif step.member.attribute:
            self._state.builder.unresolved.append((owner, step.member.attribute))
        return value

    def _instances(self, node: Node, owner: Entity, step: Step) -> list[Any]:
        """The entities and typed values in a container; or the one that the element itself is."""
        if (step.direct or node.attrib) and irregular.is_instance(node, step.direct):
            if not step.direct:
                self._state.note_misplaced(node, owner, step)
            found = self._read_direct(node, owner, step)
            return [] if found is None else [found]
        if step.direct and step.member.declared and node:
            self._state.note_misplaced(node, owner, step)
        read = self._read_item
        return [read(child, owner, step) for child in node]

    def _row_or_item(self, node: Node, owner: Entity, step: Step, as_item: bool) -> Any:
        if node:
            return without_gaps([self.text(child, owner, step, as_item) for child in node])
        if local_name(node.tag).startswith("Seq-"):
            forgive, tokens = self._state.forgive, list_items(node.text)
            return without_gaps([forgive(each, node, owner, step, as_item) for each in tokens])
        return self.text(node, owner, step, as_item)

    def _nothing(self, node: Node, owner: Entity, step: Step) -> Any:
        """What an element without a usable item stands for."""
        if node or node.nil:
            return None
        if node.text.strip():
            message = f"{step.name} has text where an element must say what type of value it is."
            self._state.report(Code.UNREADABLE_VALUE, message, node, owner, step.name)
            return None
        if (node.attribute("arraySize") or "").strip() == "0":
            return ()
        return self._state.empty(node, owner, step)

    def _text_around_elements(self, node: Node, owner: Entity, step: Step, as_item: bool) -> Any:
        inner = node[0]
        if len(node) == 1 and not inner and irregular.is_container(node):
            self._state.note_misplaced(node, owner, step)
            return self.text(inner, owner, step, as_item)
        message = f"{step.name} must be text but holds the element {local_name(inner.tag)}."
        self._state.lose(Code.UNREADABLE_VALUE, message, node, owner, step.name)
        return None
