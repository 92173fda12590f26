"""Attaches sets and types to objects, and detaches them."""

from collections.abc import Iterator
from copy import copy

from ifcxml.core.entity import Entity, brief, entities_in, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population, population_of
from ifcxml.errors import InvalidValueError
from ifcxml.guid import new_guid
from ifcxml.properties.sets import Attachment, attachments, holders_of, members_attribute


def require_entity(obj: object, call: str) -> None:
    """Raises unless `obj` is an entity."""
    if not isinstance(obj, Entity):
        raise InvalidValueError(f"{call} takes an entity, not {brief(obj)}.")


def required_population(obj: Entity) -> Population:
    """The model that the entity is in; raises if there is none."""
    if (population := population_of(obj)) is None:
        raise InvalidValueError(f"{label(obj)} is in no model; add it to one first.")
    return population


def add_beside(obj: Entity, entity: Instance) -> Instance:
    """The entity, now in the object's model."""
    required_population(obj).add([entity])
    return entity


def new_entity(obj: Entity, name: str, **values: object) -> Instance:
    """An entity of the object's release. A rooted one gets what the release requires of it."""
    type_ = entity_type(obj).release.entities[name]
    if "IfcRoot" in type_.names:
        values["GlobalId"] = new_guid()
        if type_.attributes["OwnerHistory"].required:
            history = getattr(obj, "OwnerHistory", None)
            if isinstance(history, Entity) and history.is_a("IfcOwnerHistory"):
                values["OwnerHistory"] = history
    entity: Instance = type_.cls(**values)
    return entity


def put(entity: Entity, name: str, value: object) -> None:
    """Assigns without a check, so that what a faulty file left in a set does not stop a change."""
    required_population(entity).assign(entity, entity_type(entity).attributes[name], value)


def leave(relationship: Instance, obj: Entity) -> None:
    """Takes the object out of a relationship, which goes if it was the last."""
    population = required_population(obj)
    population.discard(relationship, entity_type(relationship).attributes["RelatedObjects"], [obj])
    if not relationship.RelatedObjects:
        population.remove([relationship])


def users_of(entity: Entity) -> Iterator[Entity]:
    """The entities that refer to this one."""
    return (user for user, _ in required_population(entity).indexes.uses(entity))


def attach(obj: Instance, definition: Entity) -> Entity:
    """The set, which the object now has. That of a material or profile names its holder itself."""
    if obj.is_a("IfcTypeObject"):
        put(obj, "HasPropertySets", (*(obj.HasPropertySets or ()), definition))
    elif obj.is_a("IfcObjectDefinition"):
        values = {"RelatedObjects": [obj], "RelatingPropertyDefinition": definition}
        add_beside(obj, new_entity(obj, "IfcRelDefinesByProperties", **values))
    return definition


def own_set(obj: Instance, attachment: Attachment) -> Instance:
    """The set if it is the object's alone, or else a copy that the object has in its place."""
    definition = attachment.definition
    if all(each is obj for each in holders_of(definition)) and not attachment.overriding:
        return definition
    twin = copy(definition)
    twin.GlobalId = new_guid()
    add_beside(obj, twin)
    if attachment.overriding:
        members = {each.Name: each for each in attachment.members}
        put(twin, str(members_attribute(twin)), tuple(members.values()))
    _detach(obj, definition)
    if not any(users_of(definition)):
        required_population(obj).remove([definition])
    return attach(obj, twin)


def _detach(obj: Instance, definition: Entity) -> None:
    if obj.is_a("IfcTypeObject"):
        others = tuple(each for each in obj.HasPropertySets if each is not definition)
        put(obj, "HasPropertySets", others)
        return
    found = attachments(obj)
    relationships = (each.relationship for each in found if each.definition is definition)
    for relationship in dict.fromkeys(filter(None, relationships)):
        given = list(entities_in(relationship.RelatingPropertyDefinition))
        leave(relationship, obj)
        # The relationship may have given several sets at once.
        for other in given:
            if other is not definition and other.is_a("IfcPropertySetDefinition"):
                attach(obj, other)
