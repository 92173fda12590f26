"""Checks bound fragments against the whole release, for what is legal in XSD but not in IFC."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ifcxml.binding.assembly import Assembly
from ifcxml.binding.binder import Binding
from ifcxml.binding.entities import BoundEntity
from ifcxml.binding.nodes import (
    Key,
    Node,
    derivation,
    from_fragment,
    kind,
    name_of,
    refusal,
    unprefixed,
)
from ifcxml.binding.notes import notes
from ifcxml.binding.redeclaration import lineage, members_of
from ifcxml.schema.datatypes import PRIMITIVES
from ifcxml.schema.tables import Table, TypeFacts, innermost, lineage_in
from ifcxml.support.wording import did_you_mean

_SECTIONS = ("entities", "types", "enumerations", "selects")


def require_free_names(assembly: Assembly) -> None:
    """Raises for a new member if its entity, a supertype or a subtype has one of that name."""
    declarations = assembly.declarations
    subtypes: dict[str, list[str]] = {}
    for (space, name), element in declarations.items():
        if space == "element":
            subtypes.setdefault(unprefixed(element.get("substitutionGroup")), []).append(name)
    for space, name in assembly.changed:
        type_ = declarations[space, name]
        added = [each for each in _named_parts(type_) if from_fragment(each)]
        if not added:
            continue
        below = [name]
        for entity in below:
            below += [each for each in subtypes.get(entity, ()) if each != name]
        relatives = lineage(type_, declarations) + [declarations["type", e] for e in below[1:]]
        for relative in relatives:
            for member, part in product(added, _named_parts(relative)):
                if _clash(member, part):
                    cause = f"{name_of(relative)} has that name already"
                    raise refusal(member, f"{name} cannot add {name_of(member)}, as {cause}.")


def _named_parts(type_: Node) -> list[Node]:
    """The members and the notes that give an entity an attribute, an inverse or a derived one."""
    step = derivation(type_)
    members = members_of(step) if step is not None and kind(step) == "extension" else []
    members = [each for each in members if name_of(each)]
    declared = set(map(name_of, members))
    left_out = [each for each in notes(type_, "attribute") if name_of(each) not in declared]
    return [*members, *left_out, *notes(type_, "inverse"), *notes(type_, "derived")]


def _clash(a: Node, b: Node) -> bool:
    if a is b or name_of(a).upper() != name_of(b).upper():
        return False
    nests_inverse = {kind(a), kind(b)} == {"element", "inverse"} and name_of(a) == name_of(b)
    return not nests_inverse


def check_consistency(
    binding: Binding, table: Table, plain: Table, declarations: Mapping[Key, Node]
) -> None:
    """Raises for the first fault. `table` is the `plain` release's with the binding in it."""
    _require_distinct_names(table, declarations)
    _require_fitting_notes(binding, declarations)
    for name, (base, _) in binding.types.items():
        _require_usable(base, table, declarations["type", name])
        if innermost(base) in table["enumerations"] and isinstance(base, str):
            raise refusal(declarations["type", name], f"{name} only renames an enumeration.")
    for name, members in binding.selects.items():
        _require_unrelated(members, table["entities"], declarations["group", name])
    for name, (tag, item_tag) in binding.wrappers.items():
        if not item_tag:
            _require_separable(name, name, table, declarations["element", str(tag)])
    for name, entity in binding.entities.items():
        _check_lists(entity, table, binding)
        for attribute, type_, _ in entity.facts.get("attributes", ()):
            _require_usable(type_, table, entity.nodes[attribute])
            if attribute.startswith("Ifc"):
                message = f"{attribute} would be taken for an entity; start its name otherwise."
                raise refusal(entity.nodes[attribute], message)
        _check_notes(name, entity, table, plain["entities"].get(name, {}))


def _require_distinct_names(table: Table, declarations: Mapping[Key, Node]) -> None:
    """STEP and `by_type` know no letter case, and a module has one space of names."""
    seen: dict[str, str] = {}
    for section in _SECTIONS:
        for name in table[section]:
            if (other := seen.get(name.upper())) is not None:
                keys = ((s, n) for n in (name, other) for s in ("element", "type", "group"))
                nodes = (declarations[key] for key in keys if key in declarations)
                node = next(filter(from_fragment, nodes))
                raise refusal(node, f"The names {other} and {name} are the same in STEP.")
            seen[name.upper()] = name


def _require_unrelated(members: list[str], entities: Table, select: Node) -> None:
    """libxml2 misses this where the concrete subtypes are in a part that it was not given."""
    for member in filter(entities.__contains__, members):
        for supertype in (each for each in lineage_in(entities, member)[:-1] if each in members):
            message = (
                f"{name_of(select)} offers {supertype} and its subtype {member}. No element may "
                "stand for two members, as an entity and its subtype would."
            )
            raise refusal(select, message)


def _require_fitting_notes(binding: Binding, declarations: Mapping[Key, Node]) -> None:
    for (_, name), declaration in declarations.items():
        if not from_fragment(declaration) and name not in binding.entities:
            continue
        for note in notes(declaration):
            what, names = {
                "value": ("an enumeration", binding.enumerations),
                "defined": ("a defined type", binding.types),
            }.get(kind(note), ("an entity", binding.entities))
            if name not in names:
                raise refusal(note, f"bind:{kind(note)} is for {what}, which {name} is not.")
            if kind(note) == "attribute" and note.get("binds"):
                raise refusal(note, "An attribute cannot be renamed; it has its name in the XML.")


def _levels(type_: TypeFacts, table: Table) -> tuple[Sequence[TypeFacts], str]:
    """A type's aggregates and what is innermost, with defined types looked through."""
    levels = []
    while not isinstance(type_, str) or type_ in table["types"]:
        if isinstance(type_, str):
            type_ = table["types"][type_][0]
        else:
            levels.append(type_)
            type_ = type_[-1]
    return levels, type_


def _check_lists(entity: BoundEntity, table: Table, binding: Binding) -> None:
    """Raises for a list whose items could run together between the spaces that part them."""
    types = {name: type_ for name, type_, _ in entity.facts.get("attributes", ())}
    for member in entity.layout["members"]:
        name, form = member["name"], member["form"]
        if form not in ("attribute", "text", "rows") or not from_fragment(entity.nodes[name]):
            continue
        levels, item = _levels(types[name], table)
        if levels and any(" " in each for each in binding.enumerations.get(item, {}).values()):
            raise refusal(entity.nodes[name], f"{item} has a value with a space, and is listed.")
        # For an XML attribute, the writer has another form to fall back on.
        if form != "attribute":
            type_ = types[name][-1] if form == "rows" else types[name]
            _require_separable(name, type_, table, entity.nodes[name])


def _require_separable(name: str, type_: TypeFacts, table: Table, node: Node) -> None:
    levels, item = _levels(type_, table)
    if len(levels) > 1 or (levels and item in ("string", "binary")):
        message = (
            f"{name} is a list of texts or of rows, which spaces cannot keep apart. Give each item "
            'an element, as in <xs:element ref="ifc:IfcLabel-wrapper" maxOccurs="unbounded"/>.'
        )
        raise refusal(node, message)


def _require_usable(type_: TypeFacts, table: Table, node: Node) -> None:
    item, depth = type_, 0
    while not isinstance(item, str) or item in table["types"]:
        if isinstance(item, str):
            if depth and not isinstance(table["types"][item][0], str):
                raise refusal(node, f"A list of {item}, itself a list, needs a select around it.")
            item = table["types"][item][0]
            continue
        _, low, high, item = item
        depth += 1
        if high is not None and low > high:
            raise refusal(node, f"No list has at least {low} items and at most {high}.")
    if item not in PRIMITIVES and not any(item in table[each] for each in _SECTIONS):
        raise refusal(node, f"{item} is no entity, select or type that an attribute can have.")


def _member_names(facts: Table) -> Iterator[str]:
    yield from (each[0] for part in ("attributes", "inverses") for each in facts.get(part, ()))
    yield from facts.get("derived", ())


def _check_notes(name: str, entity: BoundEntity, table: Table, plain: Table) -> None:
    entities, facts = table["entities"], entity.facts
    attributes = _attributes(entities, name)
    for each in facts.get("derived", ()):
        if each not in plain.get("derived", ()):
            message = "A fragment has no formula for a derived attribute; write a function instead."
            raise refusal(entity.nodes[each], message)
    for label, names in facts.get("unique", {}).items():
        for each in names:
            if each not in attributes:
                hint = did_you_mean(each, attributes)
                raise refusal(entity.nodes[label], f"{name} has no attribute {each}.{hint}")
    inherited = _attributes(entities, facts["supertype"]) if "supertype" in facts else {}
    for each in facts.get("overrides", ()):
        if each not in inherited:
            message = f"{name} inherits no attribute {each}.{did_you_mean(each, inherited)}"
            raise refusal(entity.nodes.get(each, entity.nodes[name]), message)
    for inverse, source, attribute, *_ in facts.get("inverses", ()):
        if inverse not in _member_names(plain):
            _check_inverse(name, source, attribute, table, entity.nodes[inverse])


def _check_inverse(name: str, source: str, attribute: str, table: Table, node: Node) -> None:
    entities = table["entities"]
    if source not in entities:
        raise refusal(node, f"There is no entity {source}.{did_you_mean(source, entities)}")
    attributes = _attributes(entities, source)
    if attribute not in attributes:
        hint = did_you_mean(attribute, attributes)
        raise refusal(node, f"{source} has no attribute {attribute}.{hint}")
    target = innermost(attributes[attribute])
    targets = [each for each in table["selects"].get(target, [target]) if each in entities]
    above = lineage_in(entities, name)
    if not any(each in above or name in lineage_in(entities, each) for each in targets):
        raise refusal(node, f"{source}.{attribute} cannot refer to {name}.")


def _attributes(entities: Table, name: str) -> dict[str, TypeFacts]:
    above = (entities[each] for each in lineage_in(entities, name))
    return {each[0]: each[1] for facts in above for each in facts.get("attributes", ())}
