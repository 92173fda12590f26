"""The fragment of an entity: an element in its supertype's substitution group, and its type."""

from collections.abc import Iterator

from ifcxml.binding.nodes import XS, Node
from xsd.assemble import constraints
from xsd.assemble.facts import Entity
from xsd.assemble.members import Members
from xsd.assemble.nodes import appinfo, extension, note, type_settings, xs


def entity_fragment(entity: Entity, members: Members) -> Iterator[Node]:
    """The declarations of one entity."""
    parent = f"ifc:{entity.supertype}" if entity.supertype else f"{members.core}:Entity"
    yield xs(
        "element",
        name=entity.name,
        type=f"ifc:{entity.name}",
        abstract=entity.abstract,
        substitutionGroup=parent,
        nillable=True,
    )
    if entity.overrides:
        # One derivation cannot both take away and add, so a step between does the first.
        restriction = xs("restriction", _sequence(_kept(entity, members)), base=parent)
        step = f"{entity.name}-temp"
        yield xs("complexType", xs("complexContent", restriction), name=step, abstract=True)
        parent = f"ifc:{step}"
    own = [*_explicit(entity, members), *_nested(entity, members)]
    attributes = [each for each in own if each.tag == f"{{{XS}}}attribute"]
    yield xs(
        "complexType",
        appinfo(*_notes(entity, members)),
        extension("complexContent", parent, _sequence(own), *attributes),
        name=entity.name,
        abstract=entity.abstract,
    )


def _sequence(nodes: list[Node]) -> Node | None:
    elements = [each for each in nodes if each.tag == f"{{{XS}}}element"]
    return xs("sequence", *elements) if elements else None


def _explicit(entity: Entity, members: Members) -> list[Node]:
    facts = members.facts
    derived_below = {
        name
        for other in facts.entities.values()
        if other.overrides and entity in facts.ancestors(other)
        for name in other.overrides
    }
    return [
        members.attribute(entity.name, attribute, attribute.name in derived_below)
        for attribute in entity.attributes
        if f"{entity.name}.{attribute.name}" not in members.choices.left_out
    ]


def _nested(entity: Entity, members: Members) -> list[Node]:
    inverses = {inverse.name: inverse for inverse in entity.inverses}
    forms = members.choices.nested.get(entity.name, {})
    return [members.inverse(inverses[name], form) for name, form in forms.items()]


def _kept(entity: Entity, members: Members) -> list[Node]:
    """The inherited members that an entity with derived attributes still has."""
    kept = []
    for ancestor in members.facts.ancestors(entity):
        kept += [n for n in _explicit(ancestor, members) if n.get("name") not in entity.overrides]
        if members.choices.restrictions_keep_inverses:
            kept += _nested(ancestor, members)
    return kept


def _notes(entity: Entity, members: Members) -> Iterator[Node]:
    inherited = sum(len(each.attributes) for each in members.facts.ancestors(entity))
    for position, attribute in enumerate(entity.attributes, inherited + 1):
        yield note(
            "attribute",
            name=attribute.name,
            binds=attribute.binds,
            position=position,
            **type_settings(attribute.type),
            required=attribute.required,
        )
    for each in entity.inverses:
        bounds = f"{each.low}:{each.high or ''}"
        yield note("inverse", name=each.name, of=f"{each.entity}.{each.attribute}", bounds=bounds)
    for name in entity.overrides:
        yield note("override", name=name)
    for path, type_ in constraints.derived(members.edition.release).items():
        owner, name = path.split(".")
        if owner == entity.name:
            yield note("derived", name=name, type=type_)
    for label, names in (
        constraints.unique_keys(members.edition.release).get(entity.name, {}).items()
    ):
        yield note("unique", name=label, attributes=names)
