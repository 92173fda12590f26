"""Binds an entity: its supertype, its attributes in STEP's order, and the XML form of each."""

from dataclasses import dataclass
from typing import NamedTuple

from ifcxml.binding.components import Component, is_group, node_of
from ifcxml.binding.nodes import Node, is_true, name_of, origin, refusal
from ifcxml.binding.notes import bounds, notes, shaped
from ifcxml.binding.value_types import (
    Content,
    ValueTypes,
    particles,
    require_identifier,
)
from ifcxml.schema.tables import Table, TypeFacts
from ifcxml.support.wording import did_you_mean


class _Member(NamedTuple):
    """An XML attribute or a child element."""

    node: Node
    content: Content
    required: bool


@dataclass
class _Attribute:
    name: str
    type: TypeFacts
    required: bool
    position: int | None


class BoundEntity(NamedTuple):
    """An entity's entries in a release's table and in an edition's."""

    facts: Table
    layout: Table
    without_position: list[str]  # the attributes whose order in STEP the XSD leaves open
    nodes: dict[str, Node]  # what declares each attribute and inverse


def bind_entity(element: Component, types: ValueTypes) -> BoundEntity:
    """The entity that a global element and its type declare."""
    type_, name = (
        element.type,
        require_identifier(element.local_name, node_of(element), is_type=True),
    )
    supertype = element.substitution_group.rpartition("}")[2]
    restriction = _restriction(type_, supertype)
    members = {} if restriction is type_ else _members(type_, types)
    inverses = _inverse_names(type_)
    attributes = _attributes(type_, {k: v for k, v in members.items() if k not in inverses}, types)
    without_position = _put_in_order(attributes, members)
    dropped = [] if restriction is None else _dropped(restriction, types)
    overrides = [name_of(note) for note in notes(node_of(type_), "override")]
    if restriction is not None and not overrides:
        overrides = [each for each in dropped if each not in inverses] + _prohibited(restriction)
    facts = {
        "supertype": supertype != "Entity" and supertype,
        "abstract": element.abstract or type_.abstract,
        "attributes": [[each.name, each.type, each.required] for each in attributes],
        "inverses": [
            [name_of(note), *note.get("of", "").split("."), *bounds(note.get("bounds", ""))]
            for note in notes(node_of(type_), "inverse")
        ],
        "overrides": overrides,
        "derived": {name_of(note): note.get("type") for note in notes(node_of(type_), "derived")},
        "unique": {
            name_of(note): note.get("attributes", "").split()
            for note in notes(node_of(type_), "unique")
        },
    }
    layout: Table = {"members": _layout(type_, attributes, members)}
    if restriction is not None:
        layout["drops"] = dropped
    nodes = {name_of(note): note for note in notes(node_of(type_))}
    nodes |= {tag: member.node for tag, member in members.items()} | {name: node_of(type_)}
    return BoundEntity({k: v for k, v in facts.items() if v}, layout, without_position, nodes)


def order_refusal(name: str, entity: BoundEntity, inherited: int) -> str:
    """Why STEP cannot hold an entity, with the notes that would settle its order."""
    names = [each[0] for each in entity.facts["attributes"]]
    wanted = "".join(
        f'<bind:attribute name="{each}" position="{inherited + names.index(each) + 1}"/>'
        for each in entity.without_position
    )
    file, line = origin(entity.nodes[entity.without_position[0]])
    return (
        f"STEP needs the order of the attributes of {name}, which {file}:{line} leaves open. "
        f"Start its xs:complexType with <xs:annotation><xs:appinfo>{wanted}</xs:appinfo>"
        "</xs:annotation>, with the positions that you mean."
    )


def _restriction(type_: Component, supertype: str) -> Component | None:
    """The type that takes members of the supertype away, if there is one on the way to it."""
    restriction, base = None, type_.base_type
    if type_.derivation == "restriction":
        restriction = type_
    elif base is not None and base.local_name != supertype and base.derivation == "restriction":
        restriction, base = base, base.base_type
    if base is None or base.local_name != supertype:
        message = (
            f"{type_.local_name} is in the substitutionGroup of {supertype}, so its type must be "
            f'an xs:extension with base="ifc:{supertype}".'
        )
        raise refusal(node_of(type_), message)
    return restriction


def _members(type_: Component, types: ValueTypes) -> dict[str, _Member]:
    """The elements and then the XML attributes that a type adds to its base."""
    members: dict[str, _Member] = {}
    own = _elements(type_)[len(_elements(type_.base_type)) :]
    found = [(each, types.content(each), each.min_occurs > 0) for each in own]
    for name, attribute in type_.attributes.items():
        if name is None:
            raise refusal(
                node_of(attribute), "xs:anyAttribute cannot be bound; name each attribute."
            )
        if attribute is not type_.base_type.attributes.get(name):
            content = Content("attribute", types.of(attribute.type, node_of(attribute)))
            found.append((attribute, content, attribute.use == "required"))
    # xmlschema keeps no order among XML attributes.
    places = {node: place for place, node in enumerate(node_of(type_).iter())}
    found.sort(key=lambda each: places.get(node_of(each[0]), 0))
    for component, content, required in found:
        name, node = component.local_name, node_of(component)
        if component.ref is not None:
            raise refusal(node, f'An attribute needs a name and a type, not ref="ifc:{name}".')
        if component.default is not None or component.fixed is not None:
            raise refusal(node, f"{name} has a default or fixed value, which IFC does not know.")
        members[require_identifier(name, node)] = _Member(node, content, required)
    return members


def _elements(type_: Component) -> list[Component]:
    """All the child elements of an entity's type, inherited or not."""
    content = type_.content
    if type_.has_simple_content():
        raise refusal(node_of(type_), f"{type_.local_name} is an entity, so it cannot hold text.")
    found = particles([content]) if len(content) else []
    for each in found:
        if is_group(each):
            message = (
                "An entity's elements are in one xs:sequence that occurs once. For a choice, "
                "declare optional elements, or one element that holds a select."
            )
            raise refusal(node_of(each), message)
    return found


def _inverse_names(type_: Component) -> set[str]:
    names: set[str] = set()
    while type_ is not None:
        names.update(map(name_of, notes(node_of(type_), "inverse")))
        type_ = type_.base_type
    return names


def _attributes(
    type_: Component, members: dict[str, _Member], types: ValueTypes
) -> list[_Attribute]:
    attributes = {
        name: _Attribute(name, member.content.type, member.required, None)
        for name, member in members.items()
    }
    for note in notes(node_of(type_), "attribute"):
        name = name_of(note)
        if name in members:
            attributes[name].type = types.noted(attributes[name].type, note)
        elif types.holds_entities(note.get("type", "")):
            # A back pointer, which the XSD leaves to a nested inverse.
            left_out = shaped(note.get("type", ""), note.get("shape", ""))
            attributes[name] = _Attribute(require_identifier(name, note), left_out, False, None)
        else:
            hint = did_you_mean(name, members)
            raise refusal(note, f"{type_.local_name} declares no attribute {name}.{hint}")
        attributes[name].required |= is_true(note.get("required"))
        attributes[name].position = int(note.get("position", 0)) or None
    return list(attributes.values())


def _put_in_order(attributes: list[_Attribute], members: dict[str, _Member]) -> list[str]:
    """Sorts the attributes for STEP, and gives those whose place is only a guess."""
    positions = [each.position for each in attributes if each.position]
    open_ = [each.name for each in attributes if each.position is None]
    attributes.sort(key=lambda each: (each.position is None, each.position))
    if len(set(positions)) < len(positions):
        return [each.name for each in attributes]
    if positions:
        return open_
    # An XSD has all elements before all XML attributes, whatever their order in EXPRESS.
    forms = {name in members and members[name].content.form == "attribute" for name in open_}
    is_clear = len(forms) == 1 and all(name in members for name in open_)
    return [] if is_clear or len(open_) == 1 else open_


def _layout(
    type_: Component, attributes: list[_Attribute], members: dict[str, _Member]
) -> list[Table]:
    binds = {name_of(note): note.get("binds") for note in notes(node_of(type_), "attribute")}
    elements = [name for name, each in members.items() if each.content.form != "attribute"]
    in_xml = [each.name for each in attributes if each.name in members]
    for name, member in members.items():
        if name not in in_xml and member.content.form not in ("direct", "repeated", "items"):
            raise refusal(member.node, f"{name} is an inverse attribute of {type_.local_name}.")
    entries = []
    for name in [*(each for each in in_xml if each not in elements), *elements]:
        form, _, item_tag = members[name].content
        entry = {"name": name, "binds": binds.get(name), "form": form, "item": item_tag}
        entries.append({key: value for key, value in entry.items() if value})
    return entries


def _dropped(restriction: Component, types: ValueTypes) -> list[str]:
    """The inherited elements that a restriction leaves out. It may change no other."""
    inherited = {each.local_name: each for each in _elements(restriction.base_type)}
    narrowed = "A restriction can take {} away, but not change it; write a rule for that."
    for each in _elements(restriction):
        old = inherited.pop(each.local_name, None)
        if old is None or (types.content(old), old.occurs) != (types.content(each), each.occurs):
            raise refusal(node_of(each), narrowed.format(each.local_name))
    for name, each in restriction.attributes.items():
        old = restriction.base_type.attributes.get(name)
        if each is old or name is None or each.use == "prohibited":
            continue
        same = old is not None and (each.use, each.fixed, each.default) == (old.use, None, None)
        if not same or each.type is not old.type:
            raise refusal(node_of(each), narrowed.format(name))
    return list(inherited)


def _prohibited(restriction: Component) -> list[str]:
    return [
        name_of(node)
        for node in node_of(restriction).iter("{*}attribute")
        if node.get("use") == "prohibited"
    ]
