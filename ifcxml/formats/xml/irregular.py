"""The reader's slow ways: everything that an element or XML attribute has that is not regular."""

from typing import Any

from ifcxml.binding import EntityType
from ifcxml.entity import Entity, brief
from ifcxml.errors import closest, did_you_mean
from ifcxml.findings import Code
from ifcxml.formats.xml.layout import Form
from ifcxml.formats.xml.names import (
    TRUE,
    XSI,
    XSI_NIL,
    XSI_TYPE,
    Element,
    is_envelope_namespace,
    is_foreign_namespace,
    local_name,
    namespace_of,
)
from ifcxml.formats.xml.plans import Plan, Step
from ifcxml.formats.xml.session import Session

_OF_CONTAINERS = frozenset({"itemType", "cType", "arraySize", "nil"})
_OF_INSTANCES = frozenset({"id", "ref", "href", "pos", "path", "proxy", "edo"})
_XML = "http://www.w3.org/XML/1998/namespace"


def is_container(element: Element) -> bool:
    """Whether the element's first child is an entity or wrapper, which no member is named like."""
    name = local_name(element[0].tag)
    return name.startswith("Ifc") or name.endswith("-wrapper")


def is_instance(element: Element, expected: bool) -> bool:
    """Whether a member's element is itself an entity or a reference, and not a container."""
    if len(element):
        return not is_container(element) and (expected or _has_instance_attributes(element))
    return _has_instance_attributes(element)


def is_nil(element: Element, given: dict[str, str]) -> bool:
    """Whether the element says only that its attribute is unset."""
    return given.get(XSI_NIL) in TRUE and not len(element) and given.keys() <= {XSI_NIL, XSI_TYPE}


def own_name(session: Session, element: Element) -> str:
    """The element's local name; but its whole tag if it is in a namespace that is not IFC's."""
    namespace = namespace_of(element.tag)
    if namespace == session.dialect.namespace or is_envelope_namespace(namespace):
        return local_name(element.tag)
    if is_foreign_namespace(namespace):
        return str(element.tag)
    message = f"Some elements have {namespace or 'no namespace'}, unlike the first entity."
    session.report_once(Code.NAMESPACE, message, element)
    return local_name(element.tag)


def unknown_entity(
    session: Session, element: Element, tag: object, owner: Entity | None, name: str | None
) -> None:
    schema, given = session.builder.schema, local_name(tag)
    if given.removesuffix("-wrapper") in schema.types and owner is None:
        message = f"{given} is a value and cannot stand outside an entity."
    elif given in schema.entities:
        message = f"{given} is in the foreign namespace {namespace_of(tag)}."
    else:
        suffix = "" if session.dialect.edition.enveloped else "-wrapper"
        known = [*schema.entities, *(each + suffix for each in schema.types if owner)]
        message = f"{given} is not an entity{' or type' * bool(owner)} of {schema.name}."
        message += did_you_mean(given, known)
    session.lose(Code.UNKNOWN_ENTITY, message, element, owner, name)


def true_type(
    session: Session, element: Element, owner: Entity | None, step: Step | None
) -> EntityType | None:
    """The entity that `xsi:type` names or, failing that, the declared one if it is concrete."""
    name, declared = (step.name, step.item) if step else (None, None)
    if (named := element.get(XSI_TYPE)) is not None:
        named = named.strip().rpartition(":")[2]
        if named not in session.builder.schema.entities:
            unknown_entity(session, element, named, owner, name)
        return session.builder.schema.entities.get(named)
    if isinstance(declared, EntityType) and not declared.abstract:
        return declared
    message = f"{name} needs an xsi:type that says which {declared and declared.name} it is."
    session.lose(Code.UNKNOWN_ENTITY, message, element, owner, name)
    return None


def reference_form(
    session: Session,
    element: Element,
    given: dict[str, str],
    id: str,
    owner: Entity | None,
    step: Step | None,
) -> None:
    """Reports a reference that is not an empty nil element."""
    name = step.name if step else None
    content = {key: text for key, text in given.items() if key[0].isupper()}
    content |= {local_name(each.tag): each.text or "" for each in element if not len(each)}
    if content or len(element):
        message = f"The reference to {id} has content of its own, which is ignored."
        session.repeated_content.append((id, content, owner, name, session.positions[element]))
    elif given.get(XSI_NIL, "").strip() not in TRUE:
        message = f'The reference to {id} lacks xsi:nil="true".'
    else:
        return
    session.report(Code.REFERENCE_FORM, message, element, owner, name)


def child(session: Session, element: Element, entity: Entity, plan: Plan) -> None:
    """Reads a child that is unknown, misplaced, repeated or out of order."""
    name = own_name(session, element)
    step = plan.members.get(name)
    if step is None:
        _unknown_member(session, element, name, entity, plan, skipped=True)
        return
    member = step.member
    repeated = any(each.tag == element.tag for each in element.itersiblings(preceding=True))
    many = member.form in (Form.DIRECT, Form.REPEATED) and step.type is not step.item
    if not member.declared or member.form is Form.ATTRIBUTE or name != member.tag:
        session.note_misplaced(element, entity, step)
    elif repeated and many:
        if member.form is Form.DIRECT:
            session.repetitions.setdefault((entity, member), session.positions[element])
    elif element.tag in plan.steps:
        fault = "is given twice" if repeated else "is out of order"
        session.report(Code.CHILD_ORDER, f"{name} {fault}.", element, entity, step.name)
    value = step.read(element, entity, step)
    if many and not member.inverse and value is not None:
        session.further_items.setdefault((entity, member), []).extend(value)
    else:
        _store(session, element, entity, step, value)


def attribute(
    session: Session, element: Element, name: str, text: str, entity: Entity, plan: Plan
) -> None:
    """Reads an XML attribute that is unknown, misplaced or irregularly spelt."""
    if name in _OF_INSTANCES or name.startswith((f"{{{XSI}}}", f"{{{_XML}}}")):
        return
    if is_envelope_namespace(namespace_of(name)):
        return
    step = plan.members.get(local_name(name))
    if step is None or (name[0] == "{" and namespace_of(name) != session.dialect.namespace):
        _unknown_member(session, element, name, entity, plan, skipped=False)
    elif step.accepts:
        message = f"{step.name} must be a child element, not the XML attribute {brief(text)}."
        session.report(Code.UNREADABLE_VALUE, message, element, entity, step.name)
    else:
        member = step.member
        if member.form is not Form.ATTRIBUTE or not member.declared or name != member.tag:
            session.note_misplaced(element, entity, step)
        _store(session, element, entity, step, session.forgive(text, element, entity, step))


def stray_text(session: Session, element: Element, text: str) -> None:
    message = (
        f"The text {brief(text.strip())} at {local_name(element.tag)} belongs to no attribute."
    )
    session.report_once(Code.STRAY_TEXT, message, element)


def _has_instance_attributes(element: Element) -> bool:
    return any(local_name(key) not in _OF_CONTAINERS for key in element.keys())


def _store(session: Session, element: Element, entity: Entity, step: Step, value: Any) -> None:
    if step.member.inverse:
        session.nested_inverses.append((entity, step.member, value))
    elif (earlier := getattr(entity, step.name)) is None:
        setattr(entity, step.name, value)
    elif value is not None and value != earlier:
        message = f"{step.name} is given twice with different values; the first is kept."
        session.report(Code.CONFLICTING_VALUES, message, element, entity, step.name)


def _unknown_member(
    session: Session, element: Element, name: str, entity: Entity, plan: Plan, skipped: bool
) -> None:
    type_, report = plan.type, session.lose if skipped else session.report
    if any(each.name == name for each in type_.positional):
        message = f"{name} is derived in {type_.name}, so the value given is ignored."
        session.report(Code.DERIVED_VALUE, message, element, entity, name)
    elif any(each.tag == name for each in session.layout.members(type_)):
        message = f"{name} was dropped from {type_.release.name} and has no place in its classes."
        report(Code.NO_COUNTERPART, message, element, entity, name)
    else:
        message = f"{type_.name} has no attribute {name}.{did_you_mean(name, plan.members)}"
        # Under the name that was meant, so that its absence is not a second finding.
        meant = closest(name, type_.attributes)
        report(Code.UNKNOWN_ATTRIBUTE, message, element, entity, local_name(name))
        if meant and getattr(entity, meant) is None:
            session.builder.bereft.add((entity, meant))
