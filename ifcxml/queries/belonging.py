"""Finds the object that an entity belongs to: the wall whose point or property it is."""

from collections.abc import Iterator
from typing import Any

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population
from ifcxml.queries.structure import find_storey
from ifcxml.schema.declarations import Attribute, EntityType

# The attributes that lead from a relationship, style or the like to what it describes.
_DESCRIBED = (
    "RelatedObjects",
    "RelatedElements",
    "RelatedBuildingElement",
    "RelatedOpeningElement",
    "RelatingElement",
    "RelatingSpace",
    "RelatingBuildingElement",
    "RelatingPort",
    "Item",
    "RepresentedMaterial",
    "PartOfProductDefinitionShape",
)
_OF_A_RESOURCE = ("Material", "ProfileDefinition")


class Belonging:
    """Finds and remembers the objects of one model's entities. The model must not change."""

    def __init__(self, population: Population) -> None:
        self._population = population
        self._objects: dict[Entity, Instance | None] = {}
        self._storeys: dict[Entity, Instance | None] = {}
        self._ways_in: dict[EntityType, list[Attribute]] = {}

    def fields(self, entity: Entity | None) -> dict[str, Any]:
        """The fields of a `Finding` that name the entity's object."""
        obj = None if entity is None else self.object_of(entity)
        if obj is None:
            return {}
        level = find_storey(obj, self._storeys)
        return {
            "object_entity": obj.is_a(),
            "object_name": obj.Name,
            "object_global_id": obj.GlobalId,
            "storey": (level.Name or level.GlobalId) if level else None,
        }

    def object_of(self, entity: Entity) -> Instance | None:
        """The nearest object or type that uses the entity; of several, the first."""
        came_from: dict[Entity, Entity | None] = {entity: None}
        waiting = [entity]
        for each in waiting:
            obj = each if each.is_a("IfcObjectDefinition") else self._objects.get(each)
            if obj is not None:
                step: Entity | None = each
                while step is not None:
                    self._objects[step], step = obj, came_from[step]
                return obj
            if each in self._objects:
                continue  # known to belong to no object
            for user in self.users(each):
                if user not in came_from:
                    came_from[user] = each
                    waiting.append(user)
        self._objects |= dict.fromkeys(waiting)
        return None

    def users(self, entity: Entity) -> Iterator[Entity]:
        """What refers to the entity, and what it describes."""
        type_ = entity_type(entity)
        of_a_resource = _OF_A_RESOURCE if "Properties" in type_.name else ()
        for name in (*_DESCRIBED, *of_a_resource):
            if name in type_.attributes:
                yield from entities_in(getattr(entity, name))
        if type_ not in self._ways_in:
            present = dict.fromkeys(a for each in self._population.groups for a in each.references)
            self._ways_in[type_] = [
                each
                for each in present
                if isinstance(entity, getattr(each.type.innermost, "classes", ()))
            ]
        for attribute in self._ways_in[type_]:
            yield from self._population.indexes.referrers(attribute).get(entity, ())
