"""Reads what is regular straight from lxml's elements, flat and nested alike.

An entity, member or item in any other form raises `IRREGULAR` before it has had an effect, and goes
as a node to `ElementReader`, which is the one place that knows all forms and reports faults.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.xml.names import CONTAINER_ATTRIBUTES, XSI_NIL, XSI_TYPE, Element, local_name
from ifcxml.formats.xml.parser.node_builder import NodeBuilder
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.attributes import arranged
from ifcxml.formats.xml.reader.entities import ElementReader
from ifcxml.formats.xml.reader.plans import EntityPlan, MemberPlan
from ifcxml.formats.xml.reader.recovery import names_an_item
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.formats.xml.reader.values import IRREGULAR, IrregularFormError

_NIL = (XSI_NIL, "true")
_OF_OTHER_FORMS = frozenset({"ref", "href", "pos", "type", "nil"})
_DEEPEST = 40  # entities in one another; nodes, which need no stack, take over from there


class FastReader:
    """Reads the top-level elements that `NodeBuilder` hands over.

    Their tags are always strings, which the stubs of lxml cannot know.
    """

    def __init__(self, state: ReadState, tree: NodeBuilder) -> None:
        self._state = state
        self._by_id = state.builder.by_id
        self._tree = tree
        self._texts = tree.texts
        self._nodes = ElementReader(state)
        self._pos = "pos"  # as this file spells it; some exporters give it a prefix
        self._prefixed: defaultdict[str, list[int]] = defaultdict(list)  # positions of such items
        self._ref_index = 0  # 1 where this file has `ref` after `xsi:nil`
        self._plans = self._nodes.concrete_plans

    @property
    def plans_used(self) -> list[EntityPlan]:
        return list(self._nodes.plans.values())

    def read_top(self, node: Node) -> bool:
        return self._nodes.read_top(node)

    def note_prefixed_pos(self) -> None:
        """Reports the items whose `pos` had a prefix, once all elements are read."""
        for name, positions in self._prefixed.items():
            self._state.note_prefixed_pos(name, positions)

    def read_elements(self, elements: list[Element]) -> list[Node]:
        """Reads top-level elements, and gives the nodes of those that are not entities."""
        others = []
        for element in elements:
            try:
                if (plan := self._plans[element.tag]) is None:  # type: ignore[index]
                    raise IrregularFormError
                self._entity(element.items(), element.getchildren(), plan, 0)
            except IRREGULAR:
                if not self.read_top(node := self._tree.node_of(element)):
                    others.append(node)
        return others

    def _entity(
        self, pairs: Iterable[tuple[str, str]], members: list[Element], plan: EntityPlan, depth: int
    ) -> object:
        tree, id = self._tree, None
        entity = plan.new_unchecked(None, tree.count)
        irregular: Node | None = None
        for name, text in pairs:
            if name == "id":
                id = entity.id = text.strip()
                continue
            try:
                setattr(entity, name, plan.parsers[name](text))
            except IRREGULAR:
                irregular = self._with_faulty_value(name, pairs)
        if not id or self._by_id.setdefault(id, entity) is not entity:
            self._state.builder.add_unnamed(entity)
        tree.count += 1
        rank = -1
        for member in members:
            try:
                member_plan = plan.elements[member.tag]  # type: ignore[index]
                if member_plan.rank <= rank or member_plan.has_rows:
                    raise IrregularFormError
                if member_plan.direct:
                    value = self._instance(
                        member, dict(member.items()), None, entity, member_plan, depth
                    )
                    value = (value,) if member_plan.many else value
                elif (names := member.keys()) and not _fit_a_container(*names):
                    raise IrregularFormError
                elif items := member.getchildren():
                    value = self._items(member, items, entity, member_plan, depth)
                elif member_plan.accepts or member_plan.many:
                    raise IrregularFormError
                else:
                    text = self._texts[member] = member.text or ""
                    value = member_plan.parse(text)
                    tree.count += 1
            except IRREGULAR:
                rank = self._nodes.read_member(tree.node_of(member), entity, plan, rank)
                self._nodes.fill_nested()
            else:
                if member_plan.is_inverse:
                    self._state.store(entity, member_plan, value)
                else:
                    setattr(entity, member_plan.name, value)
                rank = member_plan.rank
        if irregular is not None:
            self._nodes.read_irregular_attributes(entity, plan, irregular)
        return entity

    def _with_faulty_value(self, name: str, pairs: Iterable[tuple[str, str]]) -> Node:
        """A node of just the XML attributes, so that one does not slow down all that is nested."""
        if local_name(name) in _OF_OTHER_FORMS:
            raise IrregularFormError
        return self._tree.leaf(dict(pairs))

    def _items(
        self,
        member: Element,
        items: list[Element],
        owner: Entity,
        member_plan: MemberPlan,
        depth: int,
    ) -> object:
        accepts, tree = member_plan.accepts, self._tree
        if not (member_plan.many or (accepts and len(items) == 1)):
            raise IrregularFormError
        values: list[object] = []
        start, is_regular = tree.count, True
        tree.count += 1
        for item in items:
            tag: str = item.tag  # type: ignore[assignment]
            pairs = item.items()
            try:
                # A value has one XML attribute with its `pos`, and a reference has three.
                if len(pairs) % 2 and (place := (self._pos, f"{len(values)}")) in pairs:
                    pairs.remove(place)
                    if self._pos != "pos":
                        self._prefixed[self._pos].append(tree.count)
                if (plan := self._plans[tag]) is None:
                    if pairs or len(item):
                        raise IrregularFormError
                    text = self._texts[item] = item.text or ""
                    parse = member_plan.value_parsers[tag] if accepts else member_plan.parse_item
                    value = parse(text)
                    if tag not in member_plan.regular_tags:
                        self._check_tag(tag, value, member_plan)
                    tree.count += 1
                # Half of all elements are this one form, which is worth a short cut.
                elif (
                    len(pairs) == 2
                    and pairs[1 - self._ref_index] == _NIL
                    and (ref := pairs[self._ref_index])[0] == "ref"
                    and type(value := self._by_id.get(ref[1])) is plan.unchecked_class
                    and isinstance(value, accepts)
                    and not len(item)
                ):
                    tree.count += 1
                else:
                    if len(pairs) == 2 and _NIL in pairs:
                        self._ref_index = 1 - pairs.index(_NIL)
                    given = self._without_place(pairs, len(values))
                    value = self._instance(item, given, plan, owner, member_plan, depth)
            except IRREGULAR:
                self._pos = next((key for key, _ in pairs if local_name(key) == "pos"), self._pos)
                if not accepts:
                    tree.count = start
                    raise
                value, is_regular = self._nodes.item(tree.node_of(item), owner, member_plan), False
                self._nodes.fill_nested()
            values.append(value)
        if not member_plan.many:
            return values[0]
        if is_regular:
            return tuple(values)
        return arranged(self._state, tree.outline_of(member, start), values, owner, member_plan)

    def _instance(
        self,
        element: Element,
        given: dict[str, str],
        plan: EntityPlan | None,
        owner: Entity,
        member_plan: MemberPlan,
        depth: int,
    ) -> object:
        """The entity that an item, or a member without a `plan`, is or refers to."""
        named, members = given.pop(XSI_TYPE, None), element.getchildren()
        if "ref" not in given:
            if named is not None or plan is None:
                name = member_plan.item.name if named is None else named.rpartition(":")[2]
                plan = self._plans[name]
                # A member may be a container in place of the entity that it should be.
                if not (
                    plan and (not names_an_item(str(members[0].tag)) if members else given or named)
                ):
                    raise IrregularFormError
            if depth == _DEEPEST or not issubclass(plan.unchecked_class, member_plan.accepts):
                raise IrregularFormError
            return self._entity(given.items(), members, plan, depth + 1)
        if len(given) != 2 or given[XSI_NIL] != "true" or members:
            raise IrregularFormError
        id, position = given["ref"], self._tree.count
        target = self._by_id.get(id)
        fits = isinstance(target, member_plan.accepts)
        if not (fits or member_plan.item.holds_entities):
            raise IrregularFormError
        self._tree.count += 1
        named = named or (plan.type.name if plan else None)
        if named and not (target and named in entity_type(target).names):
            self._nodes.note_named_type(id, named, position, owner, member_plan)
        return target if fits else self._nodes.stand_in(id, position, owner, member_plan)

    def _without_place(self, pairs: list[tuple[str, str]], index: int) -> dict[str, str]:
        """An item's XML attributes but `pos`; raises unless that says the item is where it is."""
        given, name = dict(pairs), self._pos
        if name in given:
            if given.pop(name) != str(index):
                raise IrregularFormError
            if name != "pos":
                self._prefixed[name].append(self._tree.count)
        return given

    def _check_tag(self, tag: str, value: object, member_plan: MemberPlan) -> None:
        typed = self._state.layout.wrapper(type(value).__name__)[0]
        proper = typed if member_plan.accepts else member_plan.item_tag
        self._state.check_value_tag(tag, proper, self._tree.count, member_plan)


@lru_cache(maxsize=64)
def _fit_a_container(*names: str) -> bool:
    return CONTAINER_ATTRIBUTES.issuperset(map(local_name, names))
