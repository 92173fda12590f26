"""Reads what is plain straight from lxml's elements, and makes nodes only where it has to.

Most of a file is top-level entities whose members are values, references and lists of those. Any
other entity or member raises `IRREGULAR` here, and goes as a node to `ElementReader`, which is the
one place that knows all forms and reports faults.
"""

from functools import lru_cache
from typing import Any

from ifcxml.binding import EntityType
from ifcxml.entity import Entity
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.elements import ElementReader
from ifcxml.formats.xml.harvest import Harvest
from ifcxml.formats.xml.names import CONTAINER_ATTRIBUTES, XSI_NIL, XSI_TYPE, local_name
from ifcxml.formats.xml.nodes import Node
from ifcxml.formats.xml.parsing import IRREGULAR
from ifcxml.formats.xml.plans import Plan, Step
from ifcxml.formats.xml.state import ReadState

Pairs = list[tuple[str, str]]

_NIL = (XSI_NIL, "true")


class PlainReader:
    def __init__(self, state: ReadState, harvest: Harvest) -> None:
        self._state = state
        self._by_id = state.builder.by_id
        self._harvest = harvest
        self._nodes = ElementReader(state)
        self._plans = self._nodes.concrete_plans

    @property
    def types_met(self) -> list[EntityType]:
        return list(self._nodes.plans)

    def read_top(self, node: Node) -> bool:
        return self._nodes.read_top(node)

    def read_elements(self, elements: list[Any]) -> list[Node]:
        harvest, others = self._harvest, []
        for element in elements:
            try:
                plan, pairs = self._plans[element.tag], element.items()
                id = pairs.pop(0)[1].strip() if pairs and pairs[0][0] == "id" else None
                entity = plan.draft(id, harvest.count)
                for name, text in pairs:
                    setattr(entity, name, plan.parsers[name](text))
            except IRREGULAR:
                if not self.read_top(node := harvest.node_of(element)):
                    others.append(node)
                continue
            if not id or self._by_id.setdefault(id, entity) is not entity:
                self._state.builder.add_unnamed(entity)
            harvest.count += 1
            if len(element):
                self._read_members(element.getchildren(), entity, plan)
        return others

    def _read_members(self, members: list[Any], entity: Entity, plan: Plan) -> None:
        harvest, rank = self._harvest, -1
        for member in members:
            try:
                step, items = plan.steps[member.tag], member.getchildren()
                if step.rank <= rank or step.has_rows or (step.direct and items):
                    raise ValueError
                if step.direct:
                    target = self._target(member.items(), None, None, entity, step)
                    value = (target,) if step.many else target
                elif (names := member.keys()) and not _fit_a_container(*names):
                    raise ValueError
                else:
                    value = self._items(items, entity, step) if items else self._text(member, step)
            except IRREGULAR:
                rank = self._nodes.read_member(harvest.node_of(member), entity, plan, rank)
                self._nodes.fill_nested()
            else:
                self._state.store(entity, step, value)
                harvest.count += 1 + len(items)
                rank = step.rank

    def _text(self, member: Any, step: Step) -> Any:
        if step.accepts or step.many:
            raise ValueError
        text = self._harvest.texts[member] = member.text or ""
        return step.parse(text)

    def _items(self, items: list[Any], entity: Entity, step: Step) -> Any:
        if not (step.many or (step.accepts and len(items) == 1)):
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
                if not (isinstance(value, step.accepts) and value._type is plan.type):
                    value = self._target(pairs, len(values), plan.type.name, entity, step)
            else:
                for name, place in pairs:
                    self._check_place(name, place, len(values))
                text = self._harvest.texts[item] = item.text or ""
                value = (step.value_parsers[tag] if step.accepts else step.parse_item)(text)
                if tag not in step.regular_tags:
                    self._check_tag(tag, value, len(values), step)
            values.append(value)
        return tuple(values) if step.many else values[0]

    def _target(
        self, pairs: Pairs, index: int | None, named: str | None, entity: Entity, step: Step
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
        if id is None or not step.item.holds_entities:
            raise ValueError
        target = self._by_id.get(id)
        position = self._harvest.count + (0 if index is None else 1 + index)
        if named and not (target and named in target._type.names):
            self._nodes.note_named_type(id, named, position, entity, step)
        if isinstance(target, step.accepts):
            return target
        return self._nodes.stand_in(id, position, entity, step)

    def _check_place(self, name: str, text: str, index: int | None) -> None:
        """Raises unless all that the XML attribute says is that the item is where it is."""
        if index is None or text != str(index):
            raise ValueError
        if name != "pos":
            if not name.endswith("}pos"):
                raise ValueError
            position = self._harvest.count + 1 + index
            self._state.note_respelling(position, Respelling("attribute", name, "pos"))

    def _check_tag(self, tag: str, value: Any, index: int, step: Step) -> None:
        typed = self._state.layout.wrapper(type(value).__name__)[0]
        proper = typed if step.accepts else step.item_tag
        self._state.check_value_tag(tag, proper, self._harvest.count + 1 + index, step)


@lru_cache(maxsize=64)
def _fit_a_container(*names: str) -> bool:
    return CONTAINER_ATTRIBUTES.issuperset(map(local_name, names))
