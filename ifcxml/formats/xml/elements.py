"""Reads the elements that are entities: the reader's main loop."""

from typing import Any

from ifcxml.binding import EntityType
from ifcxml.entity import Entity
from ifcxml.findings import Code
from ifcxml.formats.building import Reference
from ifcxml.formats.xml import irregular
from ifcxml.formats.xml.contents import Contents
from ifcxml.formats.xml.names import XSI_NIL, XSI_TYPE, Element
from ifcxml.formats.xml.parsing import IRREGULAR
from ifcxml.formats.xml.plans import Plan, Readers, Step, ValueType
from ifcxml.formats.xml.session import Session

_REFERENCE_ATTRIBUTES = {"ref", "href", "pos", XSI_NIL, XSI_TYPE}


class ElementReader:
    """Makes an entity when it meets its element and fills it later, so nesting costs no stack."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._builder = session.builder
        self._by_id = session.builder.by_id
        self._positions = session.positions
        self._unfilled: list[tuple[Any, Plan, Element, dict[str, str]]] = []
        self._plans: dict[EntityType, Plan] = {}
        self._kinds: dict[object, Plan | ValueType] = {}
        contents = Contents(session, self.item)
        self._contents = contents
        self._readers = Readers(contents.text, self.direct, contents.wrapped, contents.aggregate)

    def read(self, batch: list[Element]) -> list[Element]:
        """Reads top-level elements and all that is nested in them; gives back the non-entities."""
        unfilled, others = self._unfilled, []
        for element in batch:
            plan = self._kinds.get(element.tag) or self._kind(element)
            if isinstance(plan, Plan):
                self._instance(element, plan, None, None)
            else:
                others.append(element)
            while unfilled:
                self._fill(*unfilled.pop())
        for element in self._positions:
            if (text := element.tail) and not text.isspace():
                irregular.stray_text(self._session, element, text)
            if len(element) and (text := element.text) and not text.isspace():
                irregular.stray_text(self._session, element, text)
        return others

    def direct(self, element: Element, owner: Entity, step: Step) -> Any:
        """The entity that a member's element is, or refers to."""
        if len(element) and irregular.is_container(element):
            self._session.note_misplaced(element, owner, step)
            return self._contents.wrapped(element, owner, step)
        return self._instance(element, None, owner, step)

    def item(self, element: Element, owner: Entity, step: Step, direct: bool = False) -> Any:
        """The entity or typed value that an element in a container stands for."""
        if direct:
            return self._instance(element, None, owner, step)
        kind = self._kinds.get(element.tag) or self._kind(element)
        if isinstance(kind, Plan):
            return self._instance(element, kind, owner, step)
        if kind is None:
            return irregular.unknown_entity(self._session, element, element.tag, owner, step.name)
        return self._contents.typed_value(element, kind, owner, step)

    def _instance(
        self, element: Element, plan: Plan | None, owner: Entity | None, step: Step | None
    ) -> Any:
        given = dict(element.items())
        id = given.get("ref") or given.get("href")
        if id is not None:
            clean = given.get(XSI_NIL) == "true" and given.keys() <= _REFERENCE_ATTRIBUTES
            if not clean or len(element):
                irregular.reference_form(self._session, element, given, id, owner, step)
            target = self._by_id.get(id)
            if step is not None and isinstance(target, step.accepts):
                return target
            id = id.strip().removeprefix("#")
            return self._deferred(Reference(id, self._positions[element]), owner, step)
        if plan is None or XSI_TYPE in given:
            if plan is None and irregular.is_nil(element, given):
                return None
            type_ = irregular.true_type(self._session, element, owner, step)
            if type_ is None:
                return None
            plan = self._plan(type_)
        id = given.pop("id", "").strip() or None
        entity = self._builder.create(plan.type, id, self._positions[element])
        self._unfilled.append((entity, plan, element, given))
        if step is None or isinstance(entity, step.accepts):
            return entity
        return self._deferred(entity, owner, step)

    def _deferred(self, value: Any, owner: Entity | None, step: Step | None) -> Any:
        """The value, with its attribute marked for a second look when the file is read."""
        if owner is None or step is None:
            self._session.stray_references.append(value)
        elif step.member.attribute:
            self._builder.unresolved.append((owner, step.member.attribute))
        return value

    def _fill(self, entity: Any, plan: Plan, element: Element, given: dict[str, str]) -> None:
        parsers = plan.parsers
        others: tuple[str, ...] = ()
        for name, text in given.items():
            try:
                setattr(entity, name, parsers[name](text))
            except IRREGULAR:
                others += (name,)
        if not len(element) and (inside := element.text) and not inside.isspace():
            irregular.stray_text(self._session, element, inside)
        rank = -1
        for child in element:
            step = plan.steps.get(child.tag)
            if step is None or step.rank <= rank:
                irregular.child(self._session, child, entity, plan)
                continue
            rank = step.rank
            value = step.read(child, entity, step)
            if step.member.inverse is None:
                setattr(entity, step.name, value)
            else:
                self._session.nested_inverses.append((entity, step.member, value))
        for name in others:
            irregular.attribute(self._session, element, name, given[name], entity, plan)

    def _plan(self, type_: EntityType) -> Plan:
        if type_ not in self._plans:
            layout, namespace = self._session.layout, self._session.dialect.namespace
            self._plans[type_] = Plan(type_, layout, namespace, self._readers)
        return self._plans[type_]

    def _kind(self, element: Element) -> Plan | ValueType | None:
        """What a tag names, seen for the first time."""
        name = irregular.own_name(self._session, element)
        type_ = self._builder.schema.by_upper_name.get(name.upper().removesuffix("-WRAPPER"))
        if type_ is None:
            return None
        is_entity = isinstance(type_, EntityType)
        proper = type_.name if is_entity else self._session.layout.wrapper(type_.name)[0]
        if name != proper and not self._session.dialect.foreign_envelope:
            self._session.report_once(Code.VALUE_SPELLING, f"{name} is spelt {proper}.", element)
        self._kinds[element.tag] = self._plan(type_) if isinstance(type_, EntityType) else type_
        return self._kinds[element.tag]
