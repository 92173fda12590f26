"""The schema layer's search for cycles in what must be a hierarchy."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in, label
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.support.wording import counted


class _Link(NamedTuple):
    """A step from one entity to another, which `holder` states."""

    start: Entity
    end: Entity
    holder: Entity


def cycle_faults(population: Population) -> Iterator[Fault]:
    """A warning for each cycle of placements, wholes and parts, nests or classifications."""
    yield from _placement_cycles(population)
    yield from _decomposition_cycles(population)
    yield from _classification_cycles(population)


def _placement_cycles(population: Population) -> Iterator[Fault]:
    for link, steps in _cycles(_references(population, "IfcObjectPlacement", "PlacementRelTo")):
        message = (
            f"PlacementRelTo leads back to this placement in {counted(steps, 'step')}, "
            "so what it places has no position."
        )
        yield Code.PLACEMENT_CYCLE.at(message, link.end, "PlacementRelTo")


def _decomposition_cycles(population: Population) -> Iterator[Fault]:
    """A cycle may have both aggregations and nests. It is named after the link that closes it."""
    links = [
        link
        for name in ("IfcRelAggregates", "IfcRelNests")
        for link in _relations(population, name, "RelatingObject", "RelatedObjects")
        if link.start is not link.end  # a rule of the standard reports that
    ]
    for link, steps in _cycles(links):
        code = Code.NESTING_CYCLE if link.holder.is_a("IfcRelNests") else Code.AGGREGATION_CYCLE
        message = (
            f"RelatedObjects has {label(link.end)}, which thus is a part of itself in "
            f"{counted(steps, 'step')}."
        )
        yield code.at(message, link.holder, "RelatedObjects")


def _classification_cycles(population: Population) -> Iterator[Fault]:
    references = _references(population, "IfcClassificationReference", "ReferencedSource")
    for link, steps in _cycles(references):
        message = (
            f"ReferencedSource leads back to this reference in {counted(steps, 'step')}, "
            "so it belongs to no classification."
        )
        yield Code.CLASSIFICATION_CYCLE.at(message, link.end, "ReferencedSource")
    name = "IfcClassificationItemRelationship"  # of IFC2X3
    for link, steps in _cycles(_relations(population, name, "RelatingItem", "RelatedItems")):
        message = (
            f"RelatedItems has {label(link.end)}, which thus lies below itself in "
            f"{counted(steps, 'step')}."
        )
        yield Code.CLASSIFICATION_CYCLE.at(message, link.holder, "RelatedItems")


def _references(population: Population, name: str, attribute: str) -> Iterator[_Link]:
    for entity in population.by_type(name):
        if isinstance(target := getattr(entity, attribute, None), Entity):
            yield _Link(entity, target, entity)


def _relations(population: Population, name: str, above: str, below: str) -> Iterator[_Link]:
    for relationship in population.by_type(name):
        for start in entities_in(getattr(relationship, above)):
            for end in dict.fromkeys(entities_in(getattr(relationship, below))):
                yield _Link(start, end, relationship)


def _cycles(links: Iterable[_Link]) -> Iterator[tuple[_Link, int]]:
    """Each link that closes a cycle in a depth-first search, with the cycle's length."""
    unvisited: dict[Entity, list[_Link]] = {}
    for link in links:
        unvisited.setdefault(link.start, []).append(link)
    for start in list(unvisited):
        path, depths = [iter(unvisited.pop(start, ()))], {start: 0}
        while path:
            step = next(path[-1], None)
            if step is None:
                path.pop()
                depths.popitem()
            elif step.end in depths:
                yield step, len(path) - depths[step.end]
            elif step.end in unvisited:
                depths[step.end] = len(path)
                path.append(iter(unvisited.pop(step.end)))
