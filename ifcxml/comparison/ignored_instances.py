"""Finds what a comparison leaves out with a whole class: its instances, and what only serves them.

An object is left out only for its own class. So is anything that the rest of the model still uses.
"""

from collections.abc import Collection

from ifcxml.core.entity import Entity, entities_in, entity_type, reachable_from, targets_of
from ifcxml.core.population import Population
from ifcxml.schema.declarations import Attribute


def ignored_instances(a: Population, b: Population, classes: Collection[str]) -> set[Entity]:
    """The entities of two models that count as not there when the classes are ignored."""
    named = [{e for e in side if not entity_type(e).names.isdisjoint(classes)} for side in (a, b)]
    serving = [_rooted_that_serve(*pair) for pair in zip((a, b), named, strict=True)]
    # If the other model has a use for a relationship or property set, the two are compared.
    in_use = {
        _global_id(entity)
        for side, own, rooted in zip((a, b), named, serving, strict=True)
        for entity in side
        if entity not in own and entity not in rooted
    } - {None}
    found: set[Entity] = set()
    for side, own, rooted in zip((a, b), named, serving, strict=True):
        gone = own | {each for each in rooted if _global_id(each) not in in_use}
        found |= gone | _resources_that_serve(side, gone)
    return found


def _global_id(entity: Entity) -> str | None:
    return getattr(entity, "GlobalId", None)


def _is_rooted(entity: Entity) -> bool:
    return "IfcRoot" in entity_type(entity).names


def _has_only(entity: Entity, attribute: Attribute, gone: Collection[Entity]) -> bool:
    targets = list(entities_in(getattr(entity, attribute.name)))
    return bool(targets) and all(each in gone for each in targets)


def _rooted_that_serve(population: Population, named: set[Entity]) -> set[Entity]:
    """The relationships that lose an end, and the property sets that only ignored objects have."""
    rooted = [each for each in population if _is_rooted(each)]
    relationships = {
        entity
        for entity in rooted
        if entity.is_a("IfcRelationship") and entity not in named
        for attribute in entity_type(entity).references
        if attribute.name.startswith(("Relating", "Related"))
        and attribute.required
        and _has_only(entity, attribute, named)
    }
    of_ignored: set[Entity] = set()
    of_others: set[Entity] = set()
    for entity in rooted:
        is_ignored = entity in named and not entity.is_a("IfcRelationship")
        users = of_ignored if is_ignored or entity in relationships else of_others
        users.update(each for each in targets_of(entity) if each.is_a("IfcPropertySetDefinition"))
    return relationships | (of_ignored - of_others)


def _resources_that_serve(population: Population, gone: set[Entity]) -> set[Entity]:
    """What only the ignored entities use, and the styles, layers and the like that describe it."""
    if not gone:
        return set()
    below = set(reachable_from(gone, lambda each: each in gone or not _is_rooted(each)))
    rooted = [each for each in population if _is_rooted(each)]
    used = set(reachable_from(rooted, lambda each: each not in gone))
    unused = below - used
    others = [each for each in population if each not in used]
    referred = {target for entity in others for target in targets_of(entity)}
    describing = set()
    for entity in others:
        if entity in referred or entity in gone or _is_rooted(entity):
            continue
        attributes = entity_type(entity).references
        subjects = [each for each in attributes if _describes(entity, each)]
        if subjects and all(_has_only(entity, each, unused) for each in subjects):
            describing.add(entity)
            continue
        values = (getattr(entity, each.name) for each in attributes if each not in subjects)
        starts = [target for value in values for target in entities_in(value)]
        used.update(reachable_from(starts, lambda each: each not in gone and each not in used))
    return describing | (below - used)


def _describes(entity: Entity, attribute: Attribute) -> bool:
    """Whether the targets have the entity as an inverse, as an item has its StyledByItem."""
    for target in entities_in(getattr(entity, attribute.name)):
        return any(each.attribute is attribute for each in entity_type(target).inverses.values())
    return False
