"""Brings an element of an earlier issue of the release to today's form."""

from ifcxml.core.codes import Code, rules_of
from ifcxml.formats.builder import ReadResult
from ifcxml.formats.earlier_issues import EARLIER_ISSUES, Instance, SimpleValue, entity_to_upgrade
from ifcxml.formats.xml.names import XSI_TYPE, local_name
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.recovery import is_container, is_instance, is_nil
from ifcxml.schema.declarations import EntityType, Release

_SIGNS = rules_of(
    Code.ABSTRACT,
    Code.UNKNOWN_ATTRIBUTE,
    Code.UNREADABLE_VALUE,
    Code.WRONG_TYPE,
    Code.UNKNOWN_ENTITY,
)


class _Element(Instance):
    def __init__(self, entity: str, values: dict[str, object], hoisted: list[Node]) -> None:
        super().__init__(entity, values)
        self._hoisted = hoisted  # the entities in attributes that are gone

    def simple_value(self, name: str) -> SimpleValue | None:
        value, type_ = self.values.get(name), None
        if isinstance(value, Node) and len(value) == 1:
            value = value[0]
            type_ = local_name(value.tag).upper().removesuffix("-WRAPPER")
        text = value.text if isinstance(value, Node) else value
        if not isinstance(text, str) or not text.strip():
            return None
        return SimpleValue(text.strip().upper(), type_)

    def simple_items(self, name: str) -> list[SimpleValue]:
        member = self.values.get(name)
        return [
            SimpleValue(text, local_name(item.tag).upper().removesuffix("-WRAPPER"))
            for item in (
                member if isinstance(member, Node) and member and is_container(member) else ()
            )
            if (text := item.text.strip().upper())
        ]

    def take_entities(self, name: str, declared: str | None = None, empty: str = "") -> None:
        member = self.values.get(name)
        if not isinstance(member, Node) or member.text.strip():
            return
        if any(item.text != empty for item in self.simple_items(name)):
            return
        del self.values[name]
        taken = self.taken[name] = []
        is_direct = is_instance(member, expected=True)
        for node in [member] if is_direct else member:
            if id := node.attrib.get("ref") or node.attrib.get("href"):
                taken.append(id.strip().removeprefix("#"))
            elif not (node.text.strip() or is_nil(node)):
                if is_direct:
                    node.tag = node.tag.removesuffix(name) + (node.xsi_type or declared or name)
                taken.append(node.position)
                self._hoisted.append(node)


def may_follow_an_earlier_issue(reading: ReadResult) -> bool:
    """Whether a fault concerns an entity that the issues of the release differ over."""
    release = reading.population.release
    faults = [each for each in reading.faults if each.rule in _SIGNS]
    if not faults or release not in EARLIER_ISSUES:
        return False
    names = {each.entity.is_a().upper() for each in faults if each.entity} | reading.unknown_names
    return any(map(EARLIER_ISSUES[release]().entity_named, names))


def upgrade_elements(schema: Release, nodes: list[Node]) -> dict[int, Instance]:
    """Rewrites the entities at any depth that have an earlier form; gives them by position.

    An entity that stood in an attribute which is gone is added to the top-level `nodes`.
    """
    upgraded = {}
    waiting: list[tuple[Node, str | None]] = [(node, None) for node in nodes]
    for node, declared in waiting:
        hoisted: list[Node] = []
        if instance := _upgrade(schema, node, declared, hoisted):
            upgraded[node.position] = instance
            nodes += hoisted
            waiting += [(entity, None) for entity in hoisted]
        type_ = schema.by_upper_name.get(_entity_of(node, declared).upper())
        owner = type_ if isinstance(type_, EntityType) else None
        waiting += [(child, _declared_entity(owner, child)) for child in node]
    return upgraded


def _entity_of(node: Node, declared: str | None) -> str:
    return node.xsi_type or declared or local_name(node.tag)


def _declared_entity(owner: EntityType | None, child: Node) -> str | None:
    """The member's entity, if the child is itself an instance and not a container of some."""
    name = local_name(child.tag)
    if owner is None or (child and is_container(child)):
        return None
    if name in owner.inverses:
        return owner.inverses[name].source.name
    return owner.attributes[name].type.name if name in owner.attributes else None


def _upgrade(
    schema: Release, node: Node, declared: str | None, hoisted: list[Node]
) -> Instance | None:
    issues = EARLIER_ISSUES[schema.name]()
    entity = entity_to_upgrade(schema, _entity_of(node, declared))
    if entity is None:
        return None
    if node.is_reference:
        _name(node, entity, issues.todays_name(entity), declared)
        return None
    children = {local_name(child.tag): child for child in node}
    instance = _Element(entity, {**node.attrib, **children}, hoisted)
    issues.upgrade(instance)
    if not instance.changes:
        return None
    kept = {id(value): name for name, value in instance.values.items() if isinstance(value, Node)}
    gone = {id(child) for child in children.values()} - kept.keys()
    node[:] = [child for child in node if id(child) not in gone]
    for child in node:
        old = local_name(child.tag)
        child.tag = child.tag.removesuffix(old) + kept.get(id(child), old)
    # An XML attribute that has an element of its name as well is left for the reader to judge.
    twice = {name: text for name, text in node.attrib.items() if name in children}
    node.attrib = twice | {n: text for n, text in instance.values.items() if isinstance(text, str)}
    _name(node, entity, instance.entity, declared)
    return instance


def _name(node: Node, old: str, new: str, declared: str | None) -> None:
    if new == old:
        return
    if declared or XSI_TYPE in node.attrib:
        node.attrib = {**node.attrib, XSI_TYPE: new}
    if not declared:
        node.tag = node.tag.removesuffix(local_name(node.tag)) + new
