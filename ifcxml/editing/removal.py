"""Removes entities together with what only they used."""

from collections.abc import Iterable

from ifcxml.core.entity import Entity, entity_type, label, targets_of
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population, population_of
from ifcxml.editing.dependence import (
    bypass,
    describes,
    is_broken,
    must_place_a_product,
)
from ifcxml.errors import InvalidValueError
from ifcxml.queries.structure import AGGREGATION, OWNERSHIPS, referring

# These stand on their own, so they stay when their last user goes.
_INDEPENDENT = ("IfcObjectDefinition", "IfcRepresentationContext", "IfcPropertyTemplateDefinition")
# A rule demands that these have parts.
_MADE_OF_PARTS = ("IfcWallElementedCase", "IfcSlabElementedCase")


def remove_deep(population: Population, entities: Iterable[Entity]) -> list[Entity]:
    """All that was removed: the entities first."""
    removed: list[Entity] = []
    wave = _with_what_they_own(list(entities))
    _require_grids_unused(wave)
    while wave := _with_what_they_own(wave):
        used = dict.fromkeys(target for entity in wave for target in targets_of(entity))
        shortened = population.take_out(wave)
        removed += wave
        wave = [referrer for referrer, attribute in shortened if is_broken(referrer, attribute)]
        for target in [each for each in used if population_of(each) is population]:
            used |= dict.fromkeys(_bypassed_if_unplaced(population, target))
        wave += [e for e in used if population_of(e) is population and _is_left_over(population, e)]
    return removed


def _require_grids_unused(entities: list[Entity]) -> None:
    """Raises if a product that stays is placed on a grid that goes, as it would lose its place."""
    gone = set(entities)
    for grid in (each for each in entities if each.is_a("IfcGrid")):
        crossings = [
            each for axis in targets_of(grid) for each in getattr(axis, "HasIntersections", ())
        ]
        placements = (
            p
            for each in crossings
            for p in referring(each, "IfcGridPlacement", "PlacementLocation")
        )
        for product in (each for p in placements for each in p.PlacesObject if each not in gone):
            raise InvalidValueError(
                f"{label(product)} is placed on {label(grid)}; remove both or neither."
            )


def _with_what_they_own(entities: list[Entity]) -> list[Entity]:
    found = dict.fromkeys(entities)
    waiting = [each for each in found if each.is_a("IfcObjectDefinition")]
    for obj in waiting:
        owned = [each for relation in OWNERSHIPS for each in relation.children(obj)]
        waiting += [each for each in dict.fromkeys(owned) if each not in found]
        found |= dict.fromkeys(owned)
    return list(found)


def bypass_and_remove(population: Population, placement: Entity) -> None:
    """Takes a placement out of its chain if it must place a product and places none."""
    if population_of(placement) is population and must_place_a_product(placement):
        freed = [placement, *_bypassed_if_unplaced(population, placement)]
        remove_deep(population, [each for each in freed if _is_left_over(population, each)])


def _bypassed_if_unplaced(population: Population, placement: Instance) -> list[Entity]:
    """The axes that the placements below it have given up."""
    if not must_place_a_product(placement) or placement.PlacesObject:
        return []
    children = referring(placement, "IfcLocalPlacement", "PlacementRelTo")
    axes = [each.RelativePlacement for each in children if each.RelativePlacement]
    bypass(population, placement)
    return axes


def _is_left_over(population: Population, entity: Entity) -> bool:
    """Whether an entity that has lost a referrer is now unused, or lacks one that it must have."""
    if not entity.is_a(*_INDEPENDENT):
        return all(describes(attribute) for _, attribute in population.indexes.uses(entity))
    if entity.is_a(*_MADE_OF_PARTS) and not AGGREGATION.children(entity):
        return True
    inverses = entity_type(entity).inverses.values()
    return any(each.low and not population.inverse(entity, each) for each in inverses)
