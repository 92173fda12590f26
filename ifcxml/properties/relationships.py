"""The few changes to a model that typing and property sets are made of."""

from typing import Any

from ifcxml.entity import Entity, brief, label
from ifcxml.errors import InvalidValueError
from ifcxml.guid import new_guid
from ifcxml.model import Model


def require_entity(obj: object, call: str) -> None:
    """Raises unless `obj` is an entity."""
    if not isinstance(obj, Entity):
        raise InvalidValueError(f"{call} takes an entity, not {brief(obj)}.")


def model_of(obj: Entity) -> Model:
    """The model that the entity is in; raises if there is none."""
    if not isinstance(obj._model, Model):
        raise InvalidValueError(f"{label(obj)} is in no model; add it to one first.")
    return obj._model


def new_entity(obj: Entity, name: str, **values: object) -> Any:
    """An entity of the object's release. A rooted one gets what the release requires of it."""
    type_ = obj._type.release.entities[name]
    if "IfcRoot" in type_.names:
        values["GlobalId"] = new_guid()
        if type_.attributes["OwnerHistory"].required:
            history = getattr(obj, "OwnerHistory", None)
            if isinstance(history, Entity) and history.is_a("IfcOwnerHistory"):
                values["OwnerHistory"] = history
    return type_.cls(**values)


def put(entity: Entity, name: str, value: object) -> None:
    """Assigns without a check, so that what a faulty file left in a set does not stop a change."""
    model_of(entity)._assign(entity, entity._type.attributes[name], value)


def leave(relationship: Any, obj: Entity) -> None:
    """Takes the object out of a relationship, which goes if it was the last."""
    if others := tuple(each for each in relationship.RelatedObjects if each is not obj):
        put(relationship, "RelatedObjects", others)
    else:
        model_of(obj).remove(relationship)


def users_of(entity: Entity) -> list[Entity]:
    """The entities that refer to this one."""
    return [user for user, _ in model_of(entity)._indexes.uses(entity)]
