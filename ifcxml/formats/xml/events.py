"""Reads entities straight from the parser's events, and builds nodes only where it has to.

Most of a file is top-level entities with XML attributes and plain references, and those need no
nodes. Any other member (a value, a nested entity, anything irregular) becomes a node for
`ElementReader`, which is the one place that knows all forms and reports faults.
"""

from collections.abc import Mapping
from typing import Any

from ifcxml.formats.xml.elements import ElementReader
from ifcxml.formats.xml.names import UNIT, XSI_NIL, XSI_TYPE, local_name
from ifcxml.formats.xml.nodes import Node, NodeBuilder
from ifcxml.formats.xml.state import ReadState

# What the parser is in. Those after _ENTITY are a member that is plain so far.
_NODE, _TOP, _ENTITY, _REFERENCE, _CONTAINER, _ITEM = range(6)
_OF_A_PLAIN_REFERENCE = {"ref", XSI_NIL, XSI_TYPE}
_NOT_PLAIN = {"ref", "href", XSI_TYPE}


class EventReader(NodeBuilder):
    """A parser target. What is no entity, such as the header, stays in the tree of nodes."""

    def __init__(self, state: ReadState, enveloped: bool) -> None:
        super().__init__()
        self._state = state
        self._builder = state.builder
        self._by_id = state.builder.by_id
        self._reader = ElementReader(state)
        self._plans = self._reader.plans_by_tag
        self._top_depth = 3 if enveloped else 2
        self._inside = _NODE
        # The entity that is being read, and its member.
        self._entity: Any = None
        self._plan: Any = None
        self._unread: Node | None = None
        self._rank = -1
        self._step: Any = None
        self._targets: list[Any] = []

    def start(self, tag: str, attrib: Mapping[str, str]) -> None:
        inside = self._inside
        if inside == _CONTAINER:
            if tag in self._plans and self._took_reference(attrib):
                self._inside = _ITEM
                return
        elif inside == _ENTITY:
            step = self._step = self._plan.steps.get(tag)
            if step is not None and step.rank > self._rank and step.plain_references:
                self._targets = []
                if step.direct:
                    if self._took_reference(attrib):
                        self._inside = _REFERENCE
                        return
                elif not attrib:
                    self._inside, self.count = _CONTAINER, self.count + 1
                    return
        elif inside == _TOP:
            plan = self._plans.get(tag)
            if plan is not None and "id" in attrib and _NOT_PLAIN.isdisjoint(attrib):
                entity = self._builder.create(plan.type, attrib["id"].strip() or None, self.count)
                if len(attrib) > 1 and not self._reader.read_attributes(entity, plan, attrib):
                    self._unread = Node.of(tag, attrib, self.count)
                self._entity, self._plan, self._rank = entity, plan, -1
                self._inside, self.count = _ENTITY, self.count + 1
                return
        if inside > _ENTITY:
            self._replay_as_nodes()
        NodeBuilder.start(self, tag, attrib)
        self._inside = _TOP if self._holds_entities() else _NODE

    def end(self, tag: str) -> None:
        inside = self._inside
        if inside == _ITEM:
            self._inside = _CONTAINER
        elif inside == _ENTITY:
            if self._unread is not None:
                self._reader.read_irregular_attributes(self._entity, self._plan, self._unread)
                self._unread = None
            self.drop_blanks()
            self._inside, self._entity = _TOP, None
        elif inside <= _TOP:
            self._end_node(tag)
        elif len(self._targets) == 1 or (self._targets and self._step.many):
            step = self._step
            value = tuple(self._targets) if step.many else self._targets[0]
            if step.member.inverse is None:
                setattr(self._entity, step.name, value)
            else:
                self._state.nested_inverses.append((self._entity, step.member, value))
            self._inside, self._rank = _ENTITY, step.rank
        else:
            self._replay_as_nodes()
            self._end_node(tag)

    def _took_reference(self, attrib: Mapping[str, str]) -> bool:
        if "ref" not in attrib or attrib.get(XSI_NIL) != "true":
            return False
        if len(attrib) > 2 and attrib.keys() != _OF_A_PLAIN_REFERENCE:
            return False
        target = self._by_id.get(attrib["ref"])
        if not isinstance(target, self._step.accepts):
            target = self._reader.reference_to(attrib["ref"], self.count, self._entity, self._step)
        self._targets.append(target)
        self.count += 1
        return True

    def _replay_as_nodes(self) -> None:
        """Goes through the member again, as it has turned out not to be plain."""
        member, direct, text = self._step.member, self._step.direct, self.pieces.copy()
        references = [{"ref": each.id, XSI_NIL: "true"} for each in self._targets]
        self.pieces.clear()
        self.count -= 1 if direct else 1 + len(references)
        NodeBuilder.start(self, member.tag, references.pop() if direct else {})
        for index, attrib in enumerate(references, 1):
            # A reference means the same under any entity's tag.
            NodeBuilder.start(self, self._plan.type.name, attrib)
            if index < len(references) or self._inside == _CONTAINER:
                NodeBuilder.end(self, "")
        self.pieces += text

    def _end_node(self, tag: str) -> None:
        NodeBuilder.end(self, tag)
        if not self._holds_entities():
            self._inside = _NODE
        elif self._entity is not None:
            node = self.open[-1].pop()
            self._rank = self._reader.read_member(node, self._entity, self._plan, self._rank)
            self._reader.fill_nested()
            self._inside = _ENTITY
        else:
            if self._reader.read_top(self.open[-1][-1]):
                self.open[-1].pop()
            self._inside = _TOP

    def _holds_entities(self) -> bool:
        """Whether the innermost open node is the root or, in an envelope, a unit."""
        depth = len(self.open)
        return depth == self._top_depth and (depth == 2 or local_name(self.open[-1].tag) == UNIT)
