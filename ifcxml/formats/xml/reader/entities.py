"""Reads the nodes that are entities or references to them, in every form."""

from collections import deque
from collections.abc import Callable, Mapping

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.builder import Reference
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.names import ENTITY, XSI_NIL, XSI_TYPE, local_name
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader import recovery
from ifcxml.formats.xml.reader.attributes import AttributeReader
from ifcxml.formats.xml.reader.plans import EntityPlan, MemberPlan, Readers, ValueType
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.formats.xml.reader.values import IRREGULAR
from ifcxml.schema.declarations import EntityType

_OF_AN_ENTITY = {"id", "pos", XSI_TYPE}
_OF_A_REFERENCE = {"ref", "href", "pos", XSI_NIL, XSI_TYPE}


class _ByTag(dict[str, EntityPlan | None]):
    def __init__(self, find: Callable[[str], EntityPlan | None]) -> None:
        self._find = find

    def __missing__(self, tag: str) -> EntityPlan | None:
        found = self[tag] = self._find(tag)
        return found


class ElementReader:
    """Makes an entity when it meets its node and fills it later, so nesting costs no stack."""

    def __init__(self, state: ReadState) -> None:
        self._state = state
        self._builder = state.builder
        self._by_id = state.builder.by_id
        self._unfilled: deque[tuple[Entity, EntityPlan, Node]] = deque()
        self.plans: dict[EntityType, EntityPlan] = {}
        self.concrete_plans = _ByTag(self._concrete_plan)
        self._kinds: dict[str, EntityPlan | ValueType] = {}
        self._attributes = attributes = AttributeReader(state, self.item, self.direct)
        self._readers = Readers(
            attributes.text, self.direct, attributes.wrapped, attributes.aggregate
        )

    def read_top(self, node: Node) -> bool:
        """Reads a top-level node and all that is nested in it; false if it is not an entity."""
        plan = self._kinds.get(node.tag) or self._kind(node)
        if not (isinstance(plan, EntityPlan) or (plan is None and self._is_head(node))):
            return False
        self._instance(node, plan, None, None)
        self.fill_nested()
        return True

    def read_as(self, node: Node, type_: EntityType) -> Entity:
        """The entity of that type which the node's XML attributes and children describe."""
        entity: Entity = self._builder.create(type_, None, node.position)
        self._unfilled.append((entity, self._plan(type_), node))
        self.fill_nested()
        return entity

    def fill_nested(self) -> None:
        """Fills the entities that have been made but not read."""
        while self._unfilled:
            entity, plan, node = self._unfilled.popleft()
            regular, rank = self._read_attributes(entity, plan, node.attrib), -1
            for child in node:
                rank = self.read_member(child, entity, plan, rank)
            if not regular:
                self.read_irregular_attributes(entity, plan, node)
            if node.text.strip():
                recovery.stray_text(self._state, node.text, node.position)

    def _read_attributes(self, entity: Entity, plan: EntityPlan, attrib: Mapping[str, str]) -> bool:
        """Reads the XML attributes that are regular; true if that is all of them."""
        regular, parsers = True, plan.parsers
        for name, text in attrib.items():
            if name in parsers:
                try:
                    parse = parsers[name]
                    setattr(entity, name, text if parse is str else parse(text))
                except IRREGULAR:
                    regular = False
            elif name not in _OF_AN_ENTITY:
                regular = False
        return regular

    def read_irregular_attributes(self, entity: Entity, plan: EntityPlan, node: Node) -> None:
        """Comes after the child elements, so that it can tell if one says the same again."""
        for name, text in node.attrib.items():
            try:
                plan.parsers[name](text)
            except IRREGULAR:
                recovery.attribute(self._state, node, name, entity, plan)

    def read_member(self, node: Node, entity: Entity, plan: EntityPlan, rank: int) -> int:
        """Reads a child that follows the one of that rank; gives the rank reached."""
        member_plan = plan.elements.get(node.tag)
        if member_plan is None or member_plan.rank <= rank:
            recovery.child(self._state, node, entity, plan, rank)
            return rank
        self._state.store(entity, member_plan, member_plan.read(node, entity, member_plan))
        return member_plan.rank

    def stand_in(
        self, id: str, position: int, owner: Entity | None, member_plan: MemberPlan | None
    ) -> object:
        """For a reference to an entity that has not come yet, or is not of the right type."""
        return self._deferred(Reference(id.strip().removeprefix("#"), position), owner, member_plan)

    def note_named_type(
        self,
        id: str,
        named: str,
        position: int,
        owner: Entity | None,
        member_plan: MemberPlan | None,
    ) -> None:
        """For a reference that names a type which its target is not yet known to have."""
        self._state.typed_references[position] = id, named, owner, member_plan

    def direct(self, node: Node, owner: Entity, member_plan: MemberPlan) -> object:
        """The entity that a member's node is, or refers to."""
        if not member_plan.item.holds_entities:
            recovery.unfit(self._state, node, "entity", owner, member_plan)
            return None
        if node.is_reference:
            return self._reference(node, None, owner, member_plan)
        if node and recovery.is_container(node):
            self._state.note_misplaced(node, owner, member_plan)
            return self._attributes.wrapped(node, owner, member_plan)
        if recovery.is_nil(node):
            return self._nil_with_id(node, None, owner, member_plan) if node.id else None
        return self._entity(node, None, owner, member_plan)

    def item(self, node: Node, owner: Entity, member_plan: MemberPlan) -> object:
        """The entity or typed value that a node in a container stands for."""
        kind = self._kinds.get(node.tag) or self._kind(node)
        if isinstance(kind, ValueType):
            return self._attributes.typed_value(node, kind, owner, member_plan)
        if kind is None and not self._is_head(node):
            recovery.unknown_entity(self._state, node, node.tag, owner, member_plan.name)
        elif not member_plan.item.holds_entities:
            recovery.unfit(
                self._state, node, kind.type.name if kind else "entity", owner, member_plan
            )
        else:
            return self._instance(node, kind, owner, member_plan)
        return None

    def _is_head(self, node: Node) -> bool:
        return local_name(node.tag) == ENTITY and recovery.own_name(self._state, node) == ENTITY

    def _instance(
        self,
        node: Node,
        plan: EntityPlan | None,
        owner: Entity | None,
        member_plan: MemberPlan | None,
    ) -> object:
        """What an element with an entity's name is, or refers to."""
        if plan is None or plan.type.abstract:
            recovery.abstract_head(self._state, node, plan.type if plan else None)
        if node.is_reference:
            return self._reference(node, plan, owner, member_plan)
        if not recovery.is_nil(node):
            return self._entity(node, plan, owner, member_plan)
        if node.id:
            return self._nil_with_id(node, plan, owner, member_plan)
        if owner and member_plan and not member_plan.many:
            return self._state.empty(node, owner, member_plan)
        recovery.nil_element(self._state, node, owner, member_plan.name if member_plan else None)
        return None

    def _nil_with_id(
        self,
        node: Node,
        plan: EntityPlan | None,
        owner: Entity | None,
        member_plan: MemberPlan | None,
    ) -> object:
        """A stand-in, as it may be an empty entity, a reference or nothing."""
        named = plan.type if plan else member_plan.item if member_plan else None
        type_ = self._builder.schema.by_upper_name.get(node.xsi_type.upper(), named)
        reference = Reference(node.id, node.position)
        name = member_plan.name if member_plan else None
        self._state.nil_with_id.append((reference, type_, node, owner, name))
        return self._deferred(reference, owner, member_plan)

    def _reference(
        self,
        node: Node,
        plan: EntityPlan | None,
        owner: Entity | None,
        member_plan: MemberPlan | None,
    ) -> object:
        given = node.attrib
        id = given["ref" if "ref" in given else "href"]
        bare = len(given) == 2 or given.keys() <= _OF_A_REFERENCE
        if node or not bare or given.get(XSI_NIL) != "true":
            recovery.reference_form(self._state, node, id, owner, member_plan)
        if node.text.strip():
            recovery.stray_text(self._state, node.text, node.position)
        target = self._by_id.get(id)
        named = given.get(XSI_TYPE) or (plan and plan.type.name)
        if named and not (target and named in entity_type(target).names):
            self.note_named_type(id, named, node.position, owner, member_plan)
        if member_plan is not None and isinstance(target, member_plan.accepts):
            return target
        return self.stand_in(id, node.position, owner, member_plan)

    def _entity(
        self,
        node: Node,
        plan: EntityPlan | None,
        owner: Entity | None,
        member_plan: MemberPlan | None,
    ) -> object:
        if plan is None or XSI_TYPE in node.attrib:
            type_ = recovery.true_type(self._state, node, owner, member_plan)
            if type_ is None:
                return None
            plan = self._plan(type_)
        entity = self._builder.create(plan.type, node.id or None, node.position)
        self._unfilled.append((entity, plan, node))
        if member_plan is None or isinstance(entity, member_plan.accepts):
            return entity
        return self._deferred(entity, owner, member_plan)

    def _deferred(
        self, value: object, owner: Entity | None, member_plan: MemberPlan | None
    ) -> object:
        """The value, with its attribute marked for a second look when the file is read."""
        if owner is None or member_plan is None:
            self._state.stray_references.append(value)
        elif member_plan.member.attribute:
            self._builder.unresolved.append((owner, member_plan.member.attribute))
        return value

    def _plan(self, type_: EntityType) -> EntityPlan:
        if type_ not in self.plans:
            layout, namespace = self._state.layout, self._state.dialect.namespace
            self.plans[type_] = EntityPlan(type_, layout, namespace, self._readers)
        return self.plans[type_]

    def _concrete_plan(self, tag: str) -> EntityPlan | None:
        """For a tag that is spelt right and names an entity which can have instances."""
        name = tag.removeprefix(f"{{{self._state.dialect.namespace}}}")
        type_ = self._builder.schema.entities.get(name)
        return None if type_ is None or type_.abstract else self._plan(type_)

    def _kind(self, node: Node) -> EntityPlan | ValueType | None:
        """What a tag names that is new or misspelt."""
        name = recovery.own_name(self._state, node)
        type_ = self._builder.schema.by_upper_name.get(name.upper().removesuffix("-WRAPPER"))
        if type_ is None:
            return None
        if not isinstance(type_, EntityType):
            self._kinds[node.tag] = type_
            return type_
        plan = self._plan(type_)
        if name != type_.name:
            # Not remembered, so that each place is counted.
            self._state.note_respelling(node.position, Respelling("element", name, type_.name))
            return plan
        self._kinds[node.tag] = plan
        if not type_.abstract:
            self.concrete_plans[node.tag] = plan
        return plan
