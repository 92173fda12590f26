"""The spatial structure, and the wholes and parts of objects."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.instances import Instance, SpatialElement, Storey
from ifcxml.core.population import population_of
from ifcxml.properties.relationships import require_entity

SPATIAL = ("IfcSpatialElement", "IfcSpatialStructureElement")


class Relation(NamedTuple):
    """A relationship that puts objects below another, with the attributes of both ends."""

    name: str
    above: str
    below: str

    def parents(self, obj: Entity) -> list[Instance]:
        """The objects directly above."""
        return self._across(obj, self.below, self.above)

    def children(self, obj: Entity) -> list[Instance]:
        """The objects directly below."""
        return self._across(obj, self.above, self.below)

    def all_above(self, obj: Entity) -> list[Instance]:
        """The objects above at any remove, nearest first."""
        found = list(dict.fromkeys(self.parents(obj)))
        seen = set(found)
        for each in found:
            for parent in self.parents(each):
                if parent not in seen:
                    seen.add(parent)
                    found.append(parent)
        return found

    def _across(self, obj: Entity, own_end: str, other_end: str) -> list[Instance]:
        found = (getattr(each, other_end) for each in referring(obj, self.name, own_end))
        return [e for value in found for e in entities_in(value) if e.is_a("IfcObjectDefinition")]


CONTAINMENT = Relation("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements")
AGGREGATION = Relation("IfcRelAggregates", "RelatingObject", "RelatedObjects")
NESTING = Relation("IfcRelNests", "RelatingObject", "RelatedObjects")
VOIDING = Relation("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
FILLING = Relation("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement")
GROUPING = Relation("IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects")
PORT_CONNECTION = Relation("IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort")
PROJECTION = Relation("IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement")
ADHESION = Relation("IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures")
# These change the shape of the element above, which is their host.
FEATURES = (VOIDING, PROJECTION, ADHESION)
# What lies below by one of these belongs to the object above, and goes where that goes.
OWNERSHIPS = (AGGREGATION, NESTING, *FEATURES, PORT_CONNECTION)
_UPWARDS = (CONTAINMENT, *OWNERSHIPS, FILLING)


def referring(target: Entity, name: str, attribute: str) -> list[Instance]:
    """The instances of an entity whose attribute refers to the target, as EXPRESS's USEDIN."""
    population, source = population_of(target), entity_type(target).release.entities.get(name)
    if population is None or source is None or attribute not in source.attributes:
        return []
    referrers = population.indexes.referrers(source.attributes[attribute]).get(target, ())
    return [each for each in referrers if isinstance(each, source.cls)]


def ancestors(obj: Entity) -> Iterator[Instance]:
    """What lies above the object, nearest first, up to the project."""
    seen = {obj}
    while found := next(filter(None, (relation.parents(obj) for relation in _UPWARDS)), None):
        if (obj := found[0]) in seen:
            return
        seen.add(obj)
        yield obj


def container(obj: Entity) -> SpatialElement | Any:
    """Find the nearest spatial element above an object, through wholes, nests and openings.

    Args:
        obj: An element, or a spatial element.

    Returns:
        The space, storey, site or other spatial element, or `None`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "container")
    return next((each for each in ancestors(obj) if each.is_a(*SPATIAL)), None)


def storey(obj: Entity) -> Storey | Any:
    """Find the storey that an object is in, also by way of a space or a whole.

    Args:
        obj: An element or a spatial element. For a storey, the result is that storey.

    Returns:
        The IfcBuildingStorey, or `None`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "storey")
    return find_storey(obj, {})


def find_storey(obj: Entity, known: dict[Entity, Instance | None]) -> Instance | None:
    """As `storey`, for many objects: `known` keeps the answer for each that was passed."""
    passed: list[Entity] = []
    found = None
    for each in chain([obj], ancestors(obj)):
        if each in known:
            found = known[each]
            break
        if each.is_a("IfcBuildingStorey"):
            found = each
            break
        passed.append(each)
    known.update(dict.fromkeys(passed, found))
    return found


def parts(obj: Entity) -> list[Instance]:
    """Find the direct parts of an object, such as a stair's flights or a building's storeys.

    Args:
        obj: The whole.

    Returns:
        The objects that it aggregates.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "parts")
    return AGGREGATION.children(obj)


def contents(spatial: Entity) -> list[Instance]:
    """Find the elements that a spatial element contains directly.

    Args:
        spatial: A space, storey or other spatial element.

    Returns:
        The elements, without their parts and without those in the spatial element's own parts.

    Raises:
        InvalidValueError: `spatial` is not an entity.
    """
    require_entity(spatial, "contents")
    return CONTAINMENT.children(spatial)
