"""Checks bound fragments against the whole release, for what is legal in XSD but not in IFC."""

from collections.abc import Iterator, Mapping

from ifcxml.binding.binder import Binding
from ifcxml.binding.entities import BoundEntity
from ifcxml.binding.nodes import Key, Node, from_fragment, refusal
from ifcxml.schema.datatypes import PRIMITIVES
from ifcxml.schema.tables import Table, TypeFacts, innermost, lineage_in
from ifcxml.support.wording import did_you_mean

_SECTIONS = ("entities", "types", "enumerations", "selects")


def check_consistency(
    binding: Binding, table: Table, plain: Table, declarations: Mapping[Key, Node]
) -> None:
    """Raises for the first fault. `table` is the `plain` release's with the binding in it."""
    _require_distinct_names(table, declarations)
    for name, (base, _) in binding.types.items():
        _require_usable(base, table, declarations["type", name])
        if innermost(base) in table["enumerations"] and isinstance(base, str):
            raise refusal(declarations["type", name], f"{name} only renames an enumeration.")
    for name, entity in binding.entities.items():
        known = set(_member_names(plain["entities"].get(name, {})))
        for member in _member_names(entity.facts):
            if member not in known:
                _require_free(name, member, entity.nodes[member], table["entities"])
        for attribute, type_, _ in entity.facts.get("attributes", ()):
            _require_usable(type_, table, entity.nodes[attribute])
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
    yield from (each[0] for kind in ("attributes", "inverses") for each in facts.get(kind, ()))
    yield from facts.get("derived", ())


def _require_free(entity: str, member: str, node: Node, entities: Table) -> None:
    """Raises if the entity, a supertype or a subtype has another member of that name."""
    above = lineage_in(entities, entity)
    below = [each for each in entities if entity in lineage_in(entities, each)[:-1]]
    owners = [
        each
        for each in (*above, *below)
        for name in _member_names(entities[each])
        if name.upper() == member.upper()
    ]
    owners.remove(entity)
    if owners:
        raise refusal(node, f"{entity} cannot add {member}, as {owners[0]} has that name already.")
    if member.startswith("Ifc"):
        raise refusal(node, f"{member} would be taken for an entity; start its name otherwise.")


def _check_notes(name: str, entity: BoundEntity, table: Table, plain: Table) -> None:
    entities, facts = table["entities"], entity.facts
    attributes = _attributes(entities, name)
    for derived in facts.get("derived", {}).keys() - plain.get("derived", {}).keys():
        message = "A fragment has no formula for a derived attribute; write a function instead."
        raise refusal(entity.nodes[derived], message)
    for label, names in facts.get("unique", {}).items():
        for each in (each for each in names if each not in attributes):
            hint = did_you_mean(each, attributes)
            raise refusal(entity.nodes[label], f"{name} has no attribute {each}.{hint}")
    inherited = _attributes(entities, facts["supertype"]) if "supertype" in facts else {}
    for each in (each for each in facts.get("overrides", ()) if each not in inherited):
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
    lineage = lineage_in(entities, name)
    if not any(each in lineage or name in lineage_in(entities, each) for each in targets):
        raise refusal(node, f"{source}.{attribute} cannot refer to {name}.")


def _attributes(entities: Table, name: str) -> dict[str, TypeFacts]:
    lineage = (entities[each] for each in lineage_in(entities, name))
    return {each[0]: each[1] for facts in lineage for each in facts.get("attributes", ())}
