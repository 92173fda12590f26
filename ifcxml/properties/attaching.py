"""Gives a set to an object, and parts an object from a set that others have too."""

from copy import copy
from typing import Any

from ifcxml.entity import Entity, entities_in
from ifcxml.guid import new_guid
from ifcxml.properties.relationships import leave, model_of, new_entity, put, users_of
from ifcxml.properties.sets import MEMBERS, Attachment, attachments, holders_of


def attach(obj: Any, definition: Entity) -> Entity:
    """The set, which the object now has. That of a material or profile names its holder itself."""
    if obj.is_a("IfcTypeObject"):
        put(obj, "HasPropertySets", (*(obj.HasPropertySets or ()), definition))
    elif obj.is_a("IfcObjectDefinition"):
        values = {"RelatedObjects": [obj], "RelatingPropertyDefinition": definition}
        model_of(obj).add(new_entity(obj, "IfcRelDefinesByProperties", **values))
    return definition


def own_set(obj: Any, attachment: Attachment) -> Any:
    """The set if it is the object's alone, or else a copy that the object has in its place."""
    definition = attachment.definition
    if holders_of(definition) == [obj] and not attachment.overriding:
        return definition
    twin = copy(definition)
    twin.GlobalId = new_guid()
    model_of(obj).add(twin)
    if attachment.overriding:
        members = {each.Name: each for each in attachment.members}
        put(twin, MEMBERS[twin._type.name], tuple(members.values()))
    _detach(obj, definition)
    if not users_of(definition):
        model_of(obj).remove(definition)
    return attach(obj, twin)


def _detach(obj: Any, definition: Entity) -> None:
    if obj.is_a("IfcTypeObject"):
        others = tuple(each for each in obj.HasPropertySets if each is not definition)
        put(obj, "HasPropertySets", others)
        return
    found = attachments(obj)
    for relationship in dict.fromkeys(e.relationship for e in found if e.definition is definition):
        given = list(entities_in(relationship.RelatingPropertyDefinition))
        leave(relationship, obj)
        # The relationship may have given several sets at once.
        for other in given:
            if other is not definition and other.is_a("IfcPropertySetDefinition"):
                attach(obj, other)
