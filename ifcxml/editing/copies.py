"""Copies entities into another model: what they refer to, or all that makes them a model."""

from collections.abc import Callable, Mapping
from copy import copy, deepcopy
from typing import Any

from ifcxml.core.entity import Entity, entities_in, entity_type, label, reachable_from
from ifcxml.core.population import Population, population_of
from ifcxml.editing.dependence import describes, is_end_of_relationship, must_place_a_product
from ifcxml.editing.removal import bypass_and_remove
from ifcxml.errors import InvalidValueError
from ifcxml.queries.structure import CONTAINMENT, OWNERSHIPS, ancestors, referring
from ifcxml.schema.declarations import Attribute
from ifcxml.values import mapped


def copy_into(population: Population, entities: list[Entity]) -> list[Entity]:
    """The copies of the entities. What an earlier call has copied is used again."""
    for entity in entities:
        if (release := entity_type(entity).release) is not population.schema:
            raise InvalidValueError(
                f"{label(entity)} is of {release.name}, not {population.release}; migrate its "
                "model first."
            )
        if population_of(entity) is population:
            raise InvalidValueError(f"{label(entity)} is in this model already.")

    def memory(entity: Entity) -> dict[object, Entity]:
        # By id, as the entities themselves would keep their whole model alive.
        source = population_of(entity)
        return {} if source is None else population.copies.setdefault(source, {})

    def earlier(entity: Entity) -> Entity | None:
        twin = memory(entity).get((entity.id, id(entity)))
        kept = (each for each in (twin, entity) if each and population_of(each) is population)
        return next(kept, None)

    new = reachable_from(entities, lambda each: earlier(each) is None)
    twins = _twins(new, earlier)
    population.add(twins.values())
    for entity, twin in twins.items():
        memory(entity)[entity.id, id(entity)] = twin
    return [twins.get(each) or earlier(each) or each for each in entities]


def extracted(source: Population, objects: list[Entity]) -> Population:
    """A new model of the objects and all that they need, with the same ids."""
    chosen = _Selection(source, objects).entities
    population = Population(source.schema)
    population.header, population.format = deepcopy(source.header), source.format
    population.edition, population.namespace = source.edition, source.namespace
    population.add(_twins([each for each in source if each in chosen], lambda _: None).values())
    for placement in population.by_type("IfcObjectPlacement"):
        bypass_and_remove(population, placement)
    return population


def _twins(
    entities: list[Entity], other: Callable[[Entity], Entity | None]
) -> Mapping[Entity, Entity]:
    """Copies that refer to one another. `other` gives what stands for any other entity."""
    twins = {entity: copy(entity) for entity in entities}

    def linked(item: Any) -> Any:
        return (twins.get(item) or other(item)) if isinstance(item, Entity) else item

    for entity, twin in twins.items():
        # Unchecked, so that what a faulty file has is copied as it is.
        object.__setattr__(twin, "id", entity.id)
        for attribute in entity_type(entity).references:
            if old := getattr(entity, attribute.name):
                object.__setattr__(twin, attribute.name, mapped(old, linked) or None)
    return twins


class _Selection:
    """Works out which entities an extract has."""

    def __init__(self, source: Population, objects: list[Entity]) -> None:
        self.entities: set[Entity] = set()
        self._source = source
        self._waiting: list[Entity] = []
        self._relationships: dict[Entity, None] = {}  # those that touch what is chosen
        below = list(objects)
        for obj in below:
            if self._choose(obj):
                below += [each for relation in OWNERSHIPS for each in relation.children(obj)]
                below += CONTAINMENT.children(obj)
        for project in source.by_type("IfcProject")[:1]:
            self._choose(project)
        while self._waiting:
            while self._waiting:
                self._follow(self._waiting.pop())
            for relationship in self._relationships:
                if relationship not in self.entities and self._has_its_ends(relationship):
                    self._choose(relationship)
            if not self._waiting:
                self._choose_required_referrers()

    def _choose(self, entity: Entity) -> bool:
        if is_new := entity not in self.entities:
            self.entities.add(entity)
            self._waiting.append(entity)
        return is_new

    def _follow(self, entity: Entity) -> None:
        for attribute in entity_type(entity).references:
            for target in entities_in(getattr(entity, attribute.name)):
                if not _is_filtered(attribute, target):
                    self._choose(target)
        for referrer, attribute in self._source.indexes.uses(entity):
            if describes(attribute):
                self._choose(referrer)
            elif entity.is_a("IfcObjectDefinition") and referrer.is_a("IfcRelationship"):
                self._relationships[referrer] = None
        if entity.is_a("IfcObjectDefinition"):
            wholes = (each for relation in OWNERSHIPS for each in relation.parents(entity))
            for above in (*wholes, *ancestors(entity)):
                self._choose(above)
        elif entity.is_a("IfcGridAxis"):
            for grid in (g for axes in "UVW" for g in referring(entity, "IfcGrid", f"{axes}Axes")):
                self._choose(grid)

    def _has_its_ends(self, relationship: Entity) -> bool:
        for attribute in entity_type(relationship).references:
            targets = list(entities_in(getattr(relationship, attribute.name)))
            kept = (t for t in targets if t in self.entities or not _is_filtered(attribute, t))
            needed = attribute.required or is_end_of_relationship(attribute)
            if targets and needed and not any(kept):
                return False
        return True

    def _choose_required_referrers(self) -> None:
        """For an inverse that may not be empty, such as the members of a group in IFC2X3."""
        for entity in [each for each in self.entities if not must_place_a_product(each)]:
            for inverse in (each for each in entity_type(entity).inverses.values() if each.low):
                referrers = self._source.inverse(entity, inverse)
                if referrers and self.entities.isdisjoint(referrers):
                    self._choose(referrers[0])
                    for value in entity_type(referrers[0]).values_of(referrers[0]):
                        if (
                            self.entities.isdisjoint(targets := list(entities_in(value)))
                            and targets
                        ):
                            self._choose(targets[0])


def _is_filtered(attribute: Attribute, target: Entity) -> bool:
    """Whether the reference is kept only if its target is chosen for some other reason."""
    if describes(attribute):
        return attribute.type.name.startswith(("SET", "LIST"))
    is_object = target.is_a("IfcObjectDefinition") and attribute.name != "RelatingType"
    return is_object and "IfcRelationship" in attribute.owner.names
