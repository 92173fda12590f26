"""The reader's slow ways: everything that an element or XML attribute has that is not regular."""

from functools import lru_cache
from itertools import chain
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.layout import Form
from ifcxml.formats.xml.names import (
    CONTAINER_ATTRIBUTES,
    ENTITY,
    XSI,
    XSI_TYPE,
    is_envelope_namespace,
    is_foreign_namespace,
    local_name,
    namespace_of,
)
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.plans import EntityPlan, MemberPlan
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.schema.declarations import EntityType
from ifcxml.support.wording import closest, did_you_mean

_OF_CONTAINERS = CONTAINER_ATTRIBUTES | {"nil"}
_OF_INSTANCES = frozenset({"id", "ref", "href", "pos", "path", "proxy", "edo"})
_OF_VALUES = _OF_INSTANCES | _OF_CONTAINERS | {"extraBits"}
_XML = "http://www.w3.org/XML/1998/namespace"


def is_container(node: Node) -> bool:
    """Whether the element's first child is an item."""
    return names_an_item(node[0].tag)


@lru_cache(maxsize=1024)
def names_an_item(tag: object) -> bool:
    """Whether the tag is that of an entity or wrapper, which no member is named like."""
    name = local_name(tag)
    return name.startswith("Ifc") or name.endswith("-wrapper") or name == ENTITY


def is_instance(node: Node, expected: bool) -> bool:
    """Whether a member's element is itself an entity or a reference, and not a container."""
    if node:
        return not is_container(node) and (expected or _has_instance_attributes(node))
    return _has_instance_attributes(node)


def is_nil(node: Node) -> bool:
    """Whether the element is nil, and neither it nor a child has a reference or a value."""
    return all(map(_is_bare_and_nil, node.walk()))


def _is_bare_and_nil(node: Node) -> bool:
    if not node.nil or node.text.strip() or node.is_reference:
        return False
    return all(namespace_of(key) == XSI or local_name(key) in _OF_VALUES for key in node.attrib)


def nil_element(
    state: ReadState, node: Node, owner: Entity | None, name: str | None, fate: str = "is ignored"
) -> None:
    """Reports an element that is in the place of an entity or item, and is none."""
    message = f"{local_name(node.tag)} is nil and has no ref, so it {fate}."
    state.report(Code.NIL_ELEMENT, message, node, owner, name)


def settle_nil_elements(state: ReadState) -> None:
    """Decides on each nil element with an id, now that the other ids are known."""
    builder = state.builder
    for reference, type_, node, owner, name in state.nil_with_id:
        if reference.id in builder.by_id:
            nil_element(state, node, owner, name, f"is read as a reference to {reference.id}")
        elif isinstance(type_, EntityType) and not _needs_values(type_):
            builder.create(type_, reference.id, node.position)  # as xsdata writes an empty entity
        else:
            nil_element(state, node, owner, name)
            reference.id = " "  # which no entity has; other references to its id dangle
            builder.lost_ids.add(reference.id)


def _needs_values(type_: EntityType) -> bool:
    return type_.abstract or any(attribute.required for attribute in type_.attributes.values())


def abstract_head(state: ReadState, node: Node, head: EntityType | None) -> None:
    """Notes an element that has an abstract name, or none but `Entity`, and a fitting xsi:type."""
    type_ = state.builder.schema.by_upper_name.get(node.xsi_type.upper())
    if isinstance(type_, EntityType) and not type_.abstract and head in (None, *type_.lineage):
        state.note_respelling(node.position, Respelling("head", local_name(node.tag), type_.name))


def check_value_attributes(
    state: ReadState, node: Node, owner: Entity, member_plan: MemberPlan
) -> None:
    """Reports the XML attributes of a value's element that say something which is not read."""
    extension = state.builder.schema.extension
    if extension and (space := extension.lexical_spaces.get(node.xsi_type)):
        state.match_patterns(space, node.text, node, owner, member_plan)
    for name, text in node.attrib.items():
        if name in ("ref", "href") and not node.text.strip():
            message = (
                f"{member_plan.name} refers to {brief(text)}, but a value must be written out."
            )
            state.report(Code.UNREADABLE_VALUE, message, node, owner, member_plan.name)
        elif name[0] != "{" and name not in _OF_VALUES:
            message = (
                f"The XML attribute {name}={brief(text)} in {member_plan.name} has no meaning."
            )
            state.report(Code.UNKNOWN_ATTRIBUTE, message, node, owner, member_plan.name)


def own_name(state: ReadState, node: Node) -> str:
    """The element's local name; but its whole tag if it is in a namespace that is not IFC's."""
    namespace = namespace_of(node.tag)
    if namespace in ("", state.dialect.namespace) or is_envelope_namespace(namespace):
        return local_name(node.tag)
    if is_foreign_namespace(namespace):
        return node.tag
    message = f"Some elements have the namespace {namespace}, unlike the first entity."
    state.builder.note_habit(Code.NAMESPACE, message, node.position)
    return local_name(node.tag)


def unknown_entity(
    state: ReadState, node: Node, tag: str, owner: Entity | None, name: str | None
) -> None:
    """Skips an element that names no entity or type, and says what may be meant."""
    schema, given = state.builder.schema, local_name(tag)
    if given.removesuffix("-wrapper") in schema.types and owner is None:
        message = f"{given} is a value and cannot stand outside an entity."
    elif given in schema.entities:
        message = f"{given} is in the foreign namespace {namespace_of(tag)}."
    else:
        suffix = "" if state.dialect.edition.enveloped else "-wrapper"
        known = chain(schema.entities, (each + suffix for each in schema.types if owner))
        wanted = "an entity or type" if owner else "an entity"
        message = f"{given} is not {wanted} of {schema.name}."
        message += state.builder.unknown_name_hint(given, known)
    state.lose(Code.UNKNOWN_ENTITY, message, node, owner, name)


def unfit(state: ReadState, node: Node, found: str, owner: Entity, member_plan: MemberPlan) -> None:
    """Skips an entity where only values can be, or the reverse."""
    message = f"{member_plan.name} holds an {found} but must be an {member_plan.item.name}."
    state.lose(Code.UNREADABLE_VALUE, message, node, owner, member_plan.name)


def true_type(
    state: ReadState, node: Node, owner: Entity | None, member_plan: MemberPlan | None
) -> EntityType | None:
    """The entity that `xsi:type` names or, failing that, the declared one if it is concrete."""
    name, declared = (member_plan.name, member_plan.item) if member_plan else (None, None)
    if XSI_TYPE in node.attrib:
        named = node.xsi_type
        type_ = state.builder.schema.by_upper_name.get(named.upper())
        if not isinstance(type_, EntityType):
            unknown_entity(state, node, named, owner, name)
            return None
        if named != type_.name:
            state.note_respelling(node.position, Respelling("xsi:type", named, type_.name))
        return type_
    if isinstance(declared, EntityType) and not declared.abstract:
        return declared
    wanted = declared.name if declared else "entity"
    message = f"{name or local_name(node.tag)} needs an xsi:type that says which {wanted} it is."
    state.lose(Code.UNKNOWN_ENTITY, message, node, owner, name)
    return None


def reference_form(
    state: ReadState, node: Node, id: str, owner: Entity | None, member_plan: MemberPlan | None
) -> None:
    """Reports a reference that is not an empty nil element."""
    name = member_plan.name if member_plan else None
    if node or any(key[0] != "{" and key not in _OF_VALUES for key in node.attrib):
        state.references_with_content.append((id, node, owner, name))
    elif not node.nil:
        message = f'The reference to {id} lacks xsi:nil="true".'
        state.report(Code.REFERENCE_FORM, message, node, owner, name)


def child(state: ReadState, node: Node, entity: Entity, plan: EntityPlan, rank: int) -> None:
    """Reads a child that is unknown, misplaced, repeated or out of order."""
    given = own_name(state, node)
    name = plan.proper_name(given)
    member_plan = plan.member(name)
    if member_plan is None:
        _unknown_member(state, node, name, entity, plan, skipped=True)
        return
    if name != given:
        state.note_respelling(node.position, Respelling("element", given, name))
    member = member_plan.member
    repeated = member_plan.rank == rank
    many = member_plan.direct and member_plan.many
    if not member.declared or member.form is Form.ATTRIBUTE or name != member.tag:
        state.note_misplaced(node, entity, member_plan)
    elif repeated and many:
        if member.form is Form.DIRECT:
            state.repetitions.setdefault((entity, member), node.position)
    elif node.tag in plan.elements:
        fault = "is given twice" if repeated else "is out of order"
        state.report(Code.CHILD_ORDER, f"{name} {fault}.", node, entity, member_plan.name)
    value = member_plan.read(node, entity, member_plan)
    if many and not member.inverse and isinstance(value, tuple):
        state.further_items.setdefault((entity, member), []).extend(value)
    else:
        _store(state, node, entity, member_plan, value)


def attribute(state: ReadState, node: Node, name: str, entity: Entity, plan: EntityPlan) -> None:
    """Reads an XML attribute that is unknown, misplaced or irregularly spelt."""
    if name in _OF_INSTANCES or name.startswith((f"{{{XSI}}}", f"{{{_XML}}}")):
        return
    if is_envelope_namespace(namespace_of(name)):
        return
    text = node.attrib[name]
    if (proper := plan.proper_name(name)) != name:
        state.note_respelling(node.position, Respelling("attribute", name, proper))
        name = proper
    member_plan = plan.member(local_name(name))
    if member_plan is None or (name[0] == "{" and namespace_of(name) != state.dialect.namespace):
        _unknown_member(state, node, name, entity, plan, skipped=False)
    elif member_plan.accepts:
        message = (
            f"{member_plan.name} must be a child element, not the XML attribute {brief(text)}."
        )
        state.report(Code.UNREADABLE_VALUE, message, node, entity, member_plan.name)
    else:
        member = member_plan.member
        if member.form is not Form.ATTRIBUTE or not member.declared or name != member.tag:
            state.note_misplaced(node, entity, member_plan)
        _store(
            state, node, entity, member_plan, state.parse_leniently(text, node, entity, member_plan)
        )


def stray_text(state: ReadState, text: str, position: int) -> None:
    """Reports text that stands between elements."""
    message = f"The text {brief(text.strip())} belongs to no attribute."
    state.builder.faults.append(Code.STRAY_TEXT.at(message, position=position))


def _has_instance_attributes(node: Node) -> bool:
    return any(local_name(key) not in _OF_CONTAINERS for key in node.attrib)


def _store(
    state: ReadState, node: Node, entity: Entity, member_plan: MemberPlan, value: Any
) -> None:
    if member_plan.member.inverse or (earlier := getattr(entity, member_plan.name)) is None:
        state.store(entity, member_plan, value)
    elif value is not None and value != earlier:
        message = f"{member_plan.name} is given twice with different values; the first is kept."
        state.report(Code.CONFLICTING_VALUES, message, node, entity, member_plan.name)


def _unknown_member(
    state: ReadState, node: Node, name: str, entity: Entity, plan: EntityPlan, skipped: bool
) -> None:
    type_, report = plan.type, state.lose if skipped else state.report
    if any(each.name == name for each in type_.positional):
        message = f"{name} is derived in {type_.name}, so the value given is ignored."
        state.report(Code.DERIVED_VALUE, message, node, entity, name)
    elif any(each.tag == name for each in state.layout.members(type_)):
        message = f"{name} was dropped from {type_.release.name}, so its value cannot be kept."
        report(Code.NO_COUNTERPART, message, node, entity, name)
    else:
        message = f"{type_.name} has no attribute {name}.{did_you_mean(name, plan.members)}"
        # Under the name that was meant, so that its absence is not a second finding.
        meant = closest(name, type_.attributes)
        report(Code.UNKNOWN_ATTRIBUTE, message, node, entity, local_name(name))
        if meant and getattr(entity, meant) is None:
            state.builder.left_unset.add((entity, meant))
