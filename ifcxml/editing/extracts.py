"""Cuts a small model out of a large one."""

from collections.abc import Iterable
from copy import deepcopy

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.population import Population
from ifcxml.editing.dependence import describes, is_end_of_relationship, must_place_a_product
from ifcxml.editing.removal import bypass_and_remove
from ifcxml.editing.twins import twins_of
from ifcxml.queries.structure import (
    CONTAINMENT,
    FEATURES,
    FILLING,
    GROUPING,
    NESTING,
    OWNERSHIPS,
    PORT_CONNECTION,
    Relation,
    referring,
)
from ifcxml.schema.declarations import Attribute

_DOWNWARDS = (*OWNERSHIPS, CONTAINMENT, GROUPING)
_UPWARDS = (*_DOWNWARDS, FILLING)
_SHAPES = (
    "IfcRepresentation",
    "IfcRepresentationItem",
    "IfcProductRepresentation",
    "IfcRepresentationMap",
)
# A rule demands that a type has these sets.
_OF_A_TYPE = (
    "IfcDoorLiningProperties",
    "IfcDoorPanelProperties",
    "IfcWindowLiningProperties",
    "IfcWindowPanelProperties",
)


def extracted(source: Population, objects: list[Entity]) -> Population:
    """A new model of the objects and all that they need, with the same ids."""
    chosen = _Selection(source, objects).entities
    population = Population(source.schema)
    population.header, population.format = deepcopy(source.header), source.format
    population.edition, population.namespace = source.edition, source.namespace
    population.add(twins_of([each for each in source if each in chosen], lambda _: None).values())
    for placement in population.by_type("IfcObjectPlacement"):
        bypass_and_remove(population, placement)
    return population


class _Selection:
    """Works out which entities an extract has. Each is looked at once."""

    def __init__(self, source: Population, objects: list[Entity]) -> None:
        self.entities: set[Entity] = set()
        self._source = source
        self._to_follow: list[Entity] = []
        self._to_check: list[Entity] = []  # for inverses that may not be empty
        self._relationships: dict[Entity, None] = {}  # those that touch what was last chosen
        self._whole: set[Entity] = set()
        given = _with_their_ends(objects)
        self._choose_whole([*given, *_shown_by(source, given)], _DOWNWARDS)
        self._choose(*source.by_type("IfcProject")[:1])
        while self._to_follow or self._to_check:
            if self._to_follow:
                self._follow_all()
            else:
                self._choose_required_referrers(self._to_check.pop())

    def _choose(self, *entities: Entity) -> None:
        for entity in entities:
            if entity not in self.entities:
                self.entities.add(entity)
                self._to_follow.append(entity)
                self._to_check.append(entity)

    def _choose_whole(self, objects: Iterable[Entity], relations: Iterable[Relation]) -> None:
        """Chooses the objects, and all that lies below them by the relations."""
        waiting = list(objects)
        for obj in waiting:
            if obj not in self._whole:
                self._whole.add(obj)
                self._choose(obj)
                waiting += [each for relation in relations for each in relation.children(obj)]

    def _follow_all(self) -> None:
        while self._to_follow:
            self._follow(self._to_follow.pop())
        touched, self._relationships = self._relationships, {}
        for relationship in touched:
            if relationship not in self.entities and self._has_its_ends(relationship):
                self._choose(relationship)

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
            self._choose_surroundings(entity)
        elif entity.is_a("IfcGridAxis"):
            for axes in ("UAxes", "VAxes", "WAxes"):
                self._choose(*referring(entity, "IfcGrid", axes))

    def _choose_surroundings(self, obj: Entity) -> None:
        for relation in _UPWARDS:
            self._choose(*relation.parents(obj))
        # Without all its openings, or its parts, a host would have another shape.
        is_host = any(relation.children(obj) for relation in FEATURES)
        if is_host and obj.is_a("IfcElement"):
            self._choose_whole([obj], OWNERSHIPS)
        if obj.is_a("IfcPort"):
            hosts = [*NESTING.parents(obj), *PORT_CONNECTION.parents(obj)]
            self._choose_whole([each for each in hosts if each.is_a("IfcElement")], OWNERSHIPS)

    def _has_its_ends(self, relationship: Entity) -> bool:
        for attribute in entity_type(relationship).references:
            targets = list(entities_in(getattr(relationship, attribute.name)))
            kept = (t for t in targets if t in self.entities or not _is_filtered(attribute, t))
            needed = attribute.required or is_end_of_relationship(attribute)
            if targets and needed and not any(kept):
                return False
        return True

    def _choose_required_referrers(self, entity: Entity) -> None:
        """For an inverse that may not be empty, such as the members of a group in IFC2X3."""
        if must_place_a_product(entity):
            return  # it is bypassed instead
        if entity.is_a(*_OF_A_TYPE):
            types = referring(entity, "IfcTypeObject", "HasPropertySets")
            if self.entities.isdisjoint(types):
                self._choose(*types[:1])
        for inverse in entity_type(entity).inverses.values():
            referrers = self._source.inverse(entity, inverse) if inverse.low else ()
            if referrers and self.entities.isdisjoint(referrers):
                self._choose(referrers[0])
                for value in entity_type(referrers[0]).values_of(referrers[0]):
                    targets = list(entities_in(value))
                    if self.entities.isdisjoint(targets):
                        self._choose(*targets[:1])


def _with_their_ends(given: list[Entity]) -> list[Entity]:
    """A relationship or a layer that is asked for is not cut down: it brings all that it lists."""
    found, seen = list(given), set(given)
    for entity in found:
        for attribute in entity_type(entity).references:
            for target in entities_in(getattr(entity, attribute.name)):
                is_end = entity.is_a("IfcRelationship") or _is_filtered(attribute, target)
                if is_end and target not in seen:
                    seen.add(target)
                    found.append(target)
    return found


def _shown_by(source: Population, given: list[Entity]) -> list[Entity]:
    """The products and types whose shapes are among the entities. A shape may not stand alone."""
    shapes = [each for each in given if each.is_a(*_SHAPES)]
    seen, owners = set(shapes), []
    for shape in shapes:
        for user, attribute in source.indexes.uses(shape):
            if user.is_a("IfcProduct", "IfcTypeProduct"):
                owners.append(user)
            elif user.is_a(*_SHAPES) and user not in seen and not describes(attribute):
                seen.add(user)
                shapes.append(user)
    return owners


def _is_filtered(attribute: Attribute, target: Entity) -> bool:
    """Whether the reference is kept only if its target is chosen for some other reason."""
    if describes(attribute):
        return attribute.type.name.startswith(("SET", "LIST"))
    if "IfcRelationship" not in attribute.owner.names:
        return False
    # A space boundary refers to other boundaries, whose spaces may be left out.
    is_object = target.is_a("IfcObjectDefinition", "IfcRelationship")
    return is_object and attribute.name != "RelatingType"
