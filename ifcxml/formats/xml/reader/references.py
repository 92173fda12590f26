"""Holds what references say of their targets against the targets, once the file is read."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entities_in, entity_type, label
from ifcxml.core.faults import Fault
from ifcxml.formats.builder import Reference
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.entities import ElementReader
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.schema.datatypes import Aggregate, DataType, EnumerationType, defined_type
from ifcxml.schema.declarations import Attribute
from ifcxml.values import AggregateValue

_OF_A_REFERENCE = ("id", "ref", "href")


def check_reference_types(state: ReadState) -> None:
    """Warns where a reference's element name or `xsi:type` is not its target's type."""
    builder = state.builder
    for position, (id, name, owner, plan) in state.typed_references.items():
        target = builder.by_id.get(id.strip().removeprefix("#"))
        if target is None or name in entity_type(target).names:
            continue
        given = name.strip().rpartition(":")[2]
        named = builder.schema.by_upper_name.get(given.upper())
        # A target that the attribute does not take has its own finding.
        fits = plan is None or isinstance(target, plan.accepts)
        if named and given != named.name:
            state.note_respelling(position, Respelling("xsi:type", given, named.name))
        if named and fits and not isinstance(target, named.cls):
            message = f"The reference says {named.name}, but its target is {label(target)}."
            fault = Code.REFERENCE_TYPE.at(message, owner, plan.name if plan else None, position)
            builder.faults.append(fault)


def check_reference_content(state: ReadState) -> None:
    """A warning for content that only repeats or labels its target, and an error for any other."""
    if not state.references_with_content:
        return
    comparison = _Comparison(state)
    for id, node, owner, name in state.references_with_content:
        code, message = comparison.verdict(id, node)
        state.builder.faults.append(code.at(message, owner, name, node.position))
        while comparison.unmatched:
            fault = replace(comparison.unmatched.popitem()[1], entity=owner, attribute=name)
            state.dialect.unmatched.setdefault(fault.place, fault)


class _Comparison:
    """Reads a reference's content as an entity of its own, which is in no model."""

    def __init__(self, state: ReadState) -> None:
        self._by_id = state.builder.by_id
        self._scratch = state.scratch()
        self.unmatched = self._scratch.dialect.unmatched
        self._reader = ElementReader(self._scratch)
        self._inverses: dict[Entity, list[tuple[str, Any]]] = {}

    def verdict(self, id: str, node: Node) -> tuple[Code, str]:
        target = self._by_id.get(id.strip().removeprefix("#"))
        start = f"The reference to {id}"
        if target is not None:
            if lost := self._lost_in(node, target):
                return Code.CONFLICTING_VALUES, f"{start} {lost}"
            if other := self._other_value(self._read(target, node, node.attrib, ()), target):
                return Code.REFERENCE_FORM, f"{start} {other}"
        return Code.REFERENCE_FORM, f"{start} has content of its own, which is ignored."

    def _lost_in(self, node: Node, target: Entity) -> str | None:
        """The rest of a sentence on the child content that the target lacks, if there is any."""
        waiting = [(node, target, False)]
        for reference, entity, nested in waiting:
            copy = self._read(entity, reference, reference.attrib if nested else {}, reference)
            try:
                if lost := self._other_value(copy, entity):
                    return lost
            except RecursionError:
                return "has content that is nested too deep to compare, and is dropped."
            waiting += [
                (inner, self._by_id[id], True)
                for id, inner, _, _ in self._scratch.references_with_content
                if inner and id in self._by_id
            ]
        return None

    def _read(
        self, target: Entity, node: Node, attrib: Mapping[str, str], children: Iterable[Node]
    ) -> Entity:
        scratch = self._scratch
        scratch.clear()
        part = Node(children)
        part.tag, part.text, part.position = node.tag, "", node.position
        part.attrib = {key: text for key, text in attrib.items() if key not in _OF_A_REFERENCE}
        copy = self._reader.read_as(part, entity_type(target))
        for (entity, member), items in scratch.further_items.items():
            setattr(entity, member.name, (*(getattr(entity, member.name) or ()), *items))
        self._inverses = {}
        for entity, member, value in scratch.nested_inverses:
            self._inverses.setdefault(entity, []).append((member.name, value))
        return copy

    def _other_value(self, copy: Entity, target: Entity) -> str | None:
        if unread := next(filter(_is_loss, self._scratch.builder.faults), None):
            return f"has content that is dropped: {unread.message}"
        name = self._first_difference(copy, target)
        if name is None or (self._scratch.dialect.edition.enveloped and _has_only_defaults(copy)):
            return None
        attribute = entity_type(copy).attributes.get(name)
        if attribute is None or attribute.type.holds_entities:
            return f"has content in {local_name(name)} that {label(target)} lacks; it is dropped."
        actual = getattr(target, name)
        has = "none" if actual is None else f"{brief(actual)}, which is kept"
        return f"gives {name} as {brief(getattr(copy, name))}, but {label(target)} has {has}."

    def _first_difference(self, copy: Entity, target: Entity) -> str | None:
        for name, attribute in entity_type(copy).attributes.items():
            value = getattr(copy, name)
            if value not in (None, "", ()) and not self._has(
                getattr(target, name), value, attribute.type
            ):
                return name
        for name, value in self._inverses.get(copy, ()):
            if not self._has_all(getattr(target, name), value or (), DataType()):
                return name
        return None

    def _has(self, actual: object, given: object, type_: DataType) -> bool:
        if isinstance(given, Reference):
            return isinstance(actual, Entity) and actual.id == given.id
        if isinstance(given, Entity):
            return (
                isinstance(actual, Entity)
                and entity_type(given) in entity_type(actual).lineage
                and self._first_difference(given, actual) is None
            )
        if not (isinstance(given, tuple) and isinstance(actual, tuple)):
            return type(given) is type(actual) and repr(given) == repr(actual)
        aggregate = (defined_type(given) if isinstance(given, AggregateValue) else type_).underlying
        if isinstance(aggregate, Aggregate) and not aggregate.ordered:
            return self._has_all(actual, given, aggregate.item)
        ours, theirs = _items(actual), _items(given)
        pairs = zip(ours, theirs, strict=True)
        return len(ours) == len(theirs) and all(self._has(*p, type_.innermost) for p in pairs)

    def _has_all(
        self, actual: tuple[object, ...], given: tuple[object, ...], type_: DataType
    ) -> bool:
        by_id = {each.id: each for each in entities_in(actual)}

        def is_held(index: int, item: object) -> bool:
            # The likely partners come first, which keeps a faithful repeat linear.
            likely = (by_id.get(getattr(item, "id", None)), *actual[index : index + 1])
            return any(self._has(each, item, type_) for group in (likely, actual) for each in group)

        return all(is_held(index, item) for index, item in enumerate(given))


def _has_only_defaults(entity: Entity) -> bool:
    """Java and .NET cannot leave a required number or enumeration unset, even in a reference."""

    def is_default(value: object, attribute: Attribute) -> bool:
        type_ = attribute.type.underlying
        if isinstance(type_, EnumerationType):
            return value is next(iter(type_.values.values()))
        return type(value) in (int, float, bool) and not value

    values = ((getattr(entity, name), a) for name, a in entity_type(entity).attributes.items())
    return all(v in (None, "", ()) or (a.required and is_default(v, a)) for v, a in values)


def _is_loss(fault: Fault) -> bool:
    return fault.severity == "error" and fault.rule != Code.DUPLICATE_ID.rule


def _items(value: tuple[object, ...]) -> list[object]:
    """The innermost items, as content is not put into rows."""
    return [item for each in value for item in (each if type(each) is tuple else (each,))]
