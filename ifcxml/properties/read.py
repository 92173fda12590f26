"""Property and quantity sets as plain dicts."""

from collections import Counter
from typing import Any

from ifcxml.core.entity import Entity, entity_type
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, MOST_LEVELS, kind_of
from ifcxml.properties.object_types import type_of
from ifcxml.properties.relationships import require_entity
from ifcxml.properties.sets import Attachment, attachments, members_of
from ifcxml.values import Enumeration, mapped, plain

# Complex properties that share their members, level upon level, unfold exponentially.
_MOST_REPEATS = 64


def property_sets(obj: Entity) -> dict[str, dict[str, Any]]:
    """Read an object's property sets, with an occurrence's own values over those of its type.

    Args:
        obj: An occurrence, a type, a project, a material or a profile.

    Returns:
        Plain values, as `{set name: {property name: value}}`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "property_sets")
    return merged([each for each in effective_attachments(obj) if not each.has_quantities])


def quantity_sets(obj: Entity) -> dict[str, dict[str, Any]]:
    """Read an object's quantity sets, with an occurrence's own values over those of its type.

    Args:
        obj: An occurrence, a type, a project, a material or a profile.

    Returns:
        Plain values, as `{set name: {quantity name: value}}`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "quantity_sets")
    return merged([each for each in effective_attachments(obj) if each.has_quantities])


def effective_attachments(obj: Entity) -> list[Attachment]:
    """The sets of the object's type, and then its own."""
    type_object = type_of(obj)
    return [*(attachments(type_object) if type_object else ()), *attachments(obj)]


def merged(found: list[Attachment]) -> dict[str, dict[str, Any]]:
    """The values of the sets by name, a later set's over an earlier one's."""
    sets: dict[str, dict[str, Any]] = {}
    for attachment in found:
        values = sets.setdefault(attachment.name, {})
        if attachment.is_predefined:
            given = attribute_values(attachment.definition).items()
            values |= {name: value for name, value in given if value is not None}
        else:
            values |= {each.Name: value_of(each) for each in attachment.members}
    return sets


def attribute_values(predefined_set: Entity) -> dict[str, Any]:
    """The attributes that a predefined set has in place of properties."""
    return {
        name: mapped(getattr(predefined_set, name), _plain)
        for name, attribute in entity_type(predefined_set).attributes.items()
        if attribute.owner.name != "IfcRoot"
    }


def value_of(member: Entity) -> Any:
    """The plain value of a property or quantity."""
    kind = str(kind_of(member))
    if kind in COMPLEX_KINDS:
        return _unfolded(member, (), Counter())
    values = {
        name: _plain(getattr(member, name))
        for name in KINDS[kind].attributes
        if name in entity_type(member).attributes
    }
    if kind in ("enumerated", "list", "table"):
        values = {name: list(map(_plain, each)) if each else None for name, each in values.items()}
    return values if kind in ("bounded", "table") else values.popitem()[1]


def _unfolded(member: Entity, within: tuple[Entity, ...], seen: Counter[Entity]) -> Any:
    if kind_of(member) not in COMPLEX_KINDS:
        return value_of(member)
    if member in within or len(within) == MOST_LEVELS or seen[member] == _MOST_REPEATS:
        return None
    seen[member] += 1
    return {each.Name: _unfolded(each, (*within, member), seen) for each in members_of(member)}


def _plain(value: Any) -> Any:
    return value.value if isinstance(value, Enumeration) else plain(value)
