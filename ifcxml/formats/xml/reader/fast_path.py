"""Reads what is plain straight from lxml's elements, and makes nodes only where it has to.

Most of a file is top-level entities whose members are values, references and lists of those. Any
other entity or member raises `IRREGULAR` here, and goes as a node to `ElementReader`, which is the
one place that knows all forms and reports faults.
"""

from functools import lru_cache
from typing import Any

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.names import CONTAINER_ATTRIBUTES, XSI_NIL, XSI_TYPE, local_name
from ifcxml.formats.xml.parser.node_builder import NodeBuilder
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.entities import ElementReader
from ifcxml.formats.xml.reader.plans import EntityPlan, MemberPlan
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.formats.xml.reader.values import IRREGULAR
from ifcxml.schema.declarations import EntityType

Pairs = list[tuple[str, str]]

_NIL = (XSI_NIL, "true")


class FastReader:
    def __init__(self, state: ReadState, node_builder: NodeBuilder) -> None:
        self._state = state
        self._by_id = state.builder.by_id
        self._node_builder = node_builder
        self._nodes = ElementReader(state)
        self._plans = self._nodes.concrete_plans

    @property
    def types_met(self) -> list[EntityType]:
        return list(self._nodes.plans)

    def read_top(self, node: Node) -> bool:
        return self._nodes.read_top(node)

    def read_elements(self, elements: list[Any]) -> list[Node]:
        node_builder, others = self._node_builder, []
        for element in elements:
            try:
                plan, pairs = self._plans[element.tag], element.items()
                id = pairs.pop(0)[1].strip() if pairs and pairs[0][0] == "id" else None
                entity = plan.new_unchecked(id, node_builder.count)
                for name, text in pairs:
                    setattr(entity, name, plan.parsers[name](text))
            except IRREGULAR:
                if not self.read_top(node := node_builder.node_of(element)):
                    others.append(node)
                continue
            if not id or self._by_id.setdefault(id, entity) is not entity:
                self._state.builder.add_unnamed(entity)
            node_builder.count += 1
            if len(element):
                self._read_members(element.getchildren(), entity, plan)
        return others

    def _read_members(self, members: list[Any], entity: Entity, plan: EntityPlan) -> None:
        node_builder, rank = self._node_builder, -1
        for member in members:
            try:
                member_plan, items = plan.elements[member.tag], member.getchildren()
                if (
                    member_plan.rank <= rank
                    or member_plan.has_rows
                    or (member_plan.direct and items)
                ):
                    raise ValueError
                if member_plan.direct:
                    target = self._target(member.items(), None, None, entity, member_plan)
                    value = (target,) if member_plan.many else target
                elif (names := member.keys()) and not _fit_a_container(*names):
                    raise ValueError
                else:
                    value = (
                        self._items(items, entity, member_plan)
                        if items
                        else self._text(member, member_plan)
                    )
            except IRREGULAR:
                rank = self._nodes.read_member(node_builder.node_of(member), entity, plan, rank)
                self._nodes.fill_nested()
            else:
                self._state.store(entity, member_plan, value)
                node_builder.count += 1 + len(items)
                rank = member_plan.rank

    def _text(self, member: Any, member_plan: MemberPlan) -> Any:
        if member_plan.accepts or member_plan.many:
            raise ValueError
        text = self._node_builder.texts[member] = member.text or ""
        return member_plan.parse(text)

    def _items(self, items: list[Any], entity: Entity, member_plan: MemberPlan) -> Any:
        if not (member_plan.many or (member_plan.accepts and len(items) == 1)):
            raise ValueError
        values: list[Any] = []
        for item in items:
            if len(item):
                raise ValueError
            tag, pairs = item.tag, item.items()
            if plan := self._plans.get(tag):
                # Half of all elements are this one form, which is worth a short cut.
                bare = len(pairs) == 2 and pairs[1] == _NIL and pairs[0][0] == "ref"
                value = self._by_id.get(pairs[0][1]) if bare else None
                if not (isinstance(value, member_plan.accepts) and entity_type(value) is plan.type):
                    value = self._target(pairs, len(values), plan.type.name, entity, member_plan)
            else:
                for name, place in pairs:
                    self._check_place(name, place, len(values))
                text = self._node_builder.texts[item] = item.text or ""
                value = (
                    member_plan.value_parsers[tag]
                    if member_plan.accepts
                    else member_plan.parse_item
                )(text)
                if tag not in member_plan.regular_tags:
                    self._check_tag(tag, value, len(values), member_plan)
            values.append(value)
        return tuple(values) if member_plan.many else values[0]

    def _target(
        self,
        pairs: Pairs,
        index: int | None,
        named: str | None,
        entity: Entity,
        member_plan: MemberPlan,
    ) -> Any:
        """What the XML attributes of a member, or of its item of that index, refer to."""
        id = None
        pairs.remove(_NIL)
        for name, text in pairs:
            if name == "ref":
                id = text
            elif name == XSI_TYPE:
                named = text
            else:
                self._check_place(name, text, index)
        if id is None or not member_plan.item.holds_entities:
            raise ValueError
        target = self._by_id.get(id)
        position = self._node_builder.count + (0 if index is None else 1 + index)
        if named and not (target and named in entity_type(target).names):
            self._nodes.note_named_type(id, named, position, entity, member_plan)
        if isinstance(target, member_plan.accepts):
            return target
        return self._nodes.stand_in(id, position, entity, member_plan)

    def _check_place(self, name: str, text: str, index: int | None) -> None:
        """Raises unless all that the XML attribute says is that the item is where it is."""
        if index is None or text != str(index):
            raise ValueError
        if name != "pos":
            if not name.endswith("}pos"):
                raise ValueError
            position = self._node_builder.count + 1 + index
            self._state.note_respelling(position, Respelling("attribute", name, "pos"))

    def _check_tag(self, tag: str, value: Any, index: int, member_plan: MemberPlan) -> None:
        typed = self._state.layout.wrapper(type(value).__name__)[0]
        proper = typed if member_plan.accepts else member_plan.item_tag
        self._state.check_value_tag(tag, proper, self._node_builder.count + 1 + index, member_plan)


@lru_cache(maxsize=64)
def _fit_a_container(*names: str) -> bool:
    return CONTAINER_ATTRIBUTES.issuperset(map(local_name, names))
