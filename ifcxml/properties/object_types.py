"""The type of an occurrence, and the predefined type that follows from both."""

from typing import Any

from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.core.instances import Instance, Rooted
from ifcxml.errors import InvalidValueError
from ifcxml.properties.relationships import (
    add_beside,
    leave,
    new_entity,
    require_entity,
    required_population,
)

_OWN_WORDS = ("ObjectType", "ElementType", "ProcessType", "ResourceType")


def type_of(obj: Entity) -> Rooted | Any:
    """Find the type object of an occurrence.

    Args:
        obj: An occurrence, such as an IfcWall.

    Returns:
        The type object, such as an IfcWallType, or `None`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "type_of")
    for relationship in _typings(obj):
        found = relationship.RelatingType
        if isinstance(found, Entity) and found.is_a("IfcTypeObject"):
            return found
    return None


def predefined_type(obj: Entity) -> str | None:
    """Find the PredefinedType in effect: the occurrence's, or else its type's.

    Args:
        obj: An occurrence or a type object.

    Returns:
        The value as a string, with the user's own word in place of USERDEFINED; or `None`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "predefined_type")
    sources = [each for each in (obj, type_of(obj)) if each is not None]
    found = None
    for source in sources:
        value = getattr(source, "PredefinedType", None)
        if value == "USERDEFINED":
            return next(filter(None, map(own_word, (source, *sources))), "USERDEFINED")
        if value is not None:
            found = str(value)
            if found != "NOTDEFINED":
                break
    return found


def own_word(obj: Entity) -> str | None:
    """What the user calls the kind of an occurrence or a type."""
    return next(filter(None, (getattr(obj, name, None) for name in _OWN_WORDS)), None)


def assign_type(obj: Entity, type_object: Entity) -> Instance:
    """Give an occurrence this type, in place of any other.

    Args:
        obj: An occurrence that is in a model.
        type_object: The type, which is added to that model.

    Returns:
        The IfcRelDefinesByType that now holds the occurrence.

    Raises:
        InvalidValueError: An argument is of the wrong kind, or in no model or another one.
    """
    for given, wanted in ((obj, "IfcObject"), (type_object, "IfcTypeObject")):
        if not isinstance(given, Entity) or not given.is_a(wanted):
            found = label(given) if isinstance(given, Entity) else brief(given)
            raise InvalidValueError(f"assign_type takes an {wanted} here, not {found}.")
    add_beside(obj, type_object)
    earlier = _typings(obj)
    # Where a faulty type has several relationships, the one that has the object stays.
    candidates = sorted(typings_by(type_object), key=lambda each: each not in earlier)
    if candidates:
        kept = candidates[0]
    else:
        kept = add_beside(obj, new_entity(obj, "IfcRelDefinesByType", RelatingType=type_object))
    if kept not in earlier:
        required_population(obj).append(kept, entity_type(kept).attributes["RelatedObjects"], obj)
    for relationship in earlier:
        if relationship is not kept:
            leave(relationship, obj)
    return kept


def typings_by(type_object: Entity) -> tuple[Instance, ...]:
    """The relationships that give a type to its occurrences."""
    return getattr(type_object, "Types", ()) or getattr(type_object, "ObjectTypeOf", ())


def _typings(obj: Instance) -> list[Instance]:
    if not obj.is_a("IfcObject"):
        return []
    found = obj.IsTypedBy if "IsTypedBy" in entity_type(obj).inverses else obj.IsDefinedBy
    return [each for each in found if each.is_a("IfcRelDefinesByType")]
