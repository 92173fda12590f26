"""Property and quantity sets as plain dicts."""

from collections import Counter
from functools import partial
from typing import Any

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.population import population_of
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, MOST_LEVELS, kind_of
from ifcxml.properties.object_types import type_of
from ifcxml.properties.relationships import require_entity
from ifcxml.properties.sets import HOLDER_ATTRIBUTES, Attachment, attachments, members_of
from ifcxml.properties.units import SiConverter
from ifcxml.schema.datatypes import Aggregate
from ifcxml.values import Enumeration, TypedValue, mapped, plain

# Complex properties that share their members, level upon level, unfold exponentially.
_MOST_REPEATS = 64
_UNITS = {"DefiningValues": "DefiningUnit", "DefinedValues": "DefinedUnit"}


def property_sets(obj: Entity, *, si: bool = False) -> dict[str, dict[str, Any]]:
    """Read an object's property sets, with an occurrence's own values over those of its type.

    Args:
        obj: An occurrence, a type, a project, a material or a profile.
        si: Convert measures to SI, from their own unit or else the project's.

    Returns:
        Plain values, as `{set name: {property name: value}}`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "property_sets")
    found = [each for each in effective_attachments(obj) if not each.has_quantities]
    return merged(found, SiConverter(population_of(obj)) if si else None)


def quantity_sets(obj: Entity, *, si: bool = False) -> dict[str, dict[str, Any]]:
    """Read an object's quantity sets, with an occurrence's own values over those of its type.

    Args:
        obj: An occurrence, a type, a project, a material or a profile.
        si: Convert measures to SI, from their own unit or else the project's.

    Returns:
        Plain values, as `{set name: {quantity name: value}}`.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "quantity_sets")
    found = [each for each in effective_attachments(obj) if each.has_quantities]
    return merged(found, SiConverter(population_of(obj)) if si else None)


def effective_attachments(obj: Entity) -> list[Attachment]:
    """The sets of the object's type, and then its own."""
    type_object = type_of(obj)
    return [*(attachments(type_object) if type_object else ()), *attachments(obj)]


def merged(found: list[Attachment], si: SiConverter | None = None) -> dict[str, dict[str, object]]:
    """The values of the sets by name, a later set's over an earlier one's."""
    sets: dict[str, dict[str, object]] = {}
    for attachment in found:
        values = sets.setdefault(attachment.name, {})
        if attachment.is_predefined:
            given = attribute_values(attachment.definition, si).items()
            values |= {name: value for name, value in given if value is not None}
        else:
            values |= {each.Name: value_of(each, si) for each in attachment.members}
    return sets


def attribute_values(predefined_set: Entity, si: SiConverter | None = None) -> dict[str, object]:
    """The attributes that a predefined set has in place of properties."""
    return {
        name: mapped(getattr(predefined_set, name), partial(plain_item, predefined_set, name, si))
        for name, attribute in entity_type(predefined_set).attributes.items()
        if attribute.owner.name != "IfcRoot" and repr(attribute) not in HOLDER_ATTRIBUTES
    }


def value_of(member: Entity, si: SiConverter | None = None) -> Any:
    """The plain value of a property or quantity."""
    kind = str(kind_of(member))
    if kind in COMPLEX_KINDS:
        return _unfolded(member, si, (), Counter())
    values: dict[str, object] = {}
    for name in KINDS[kind].attributes:
        if name in entity_type(member).attributes:
            value, item = getattr(member, name), partial(plain_item, member, name, si)
            if kind in ("enumerated", "list", "table"):
                values[name] = list(map(item, value)) if value else None
            else:
                values[name] = item(value)
    return values if kind in ("bounded", "table") else values.popitem()[1]


def measure_of(holder: Entity, name: str, value: object) -> str:
    """The name of the type of a value, or of an item, in the holder's attribute."""
    if isinstance(value, TypedValue):
        return type(value).__name__
    type_ = entity_type(holder).attributes[name].type
    while isinstance(type_, Aggregate):
        type_ = type_.item
    return type_.name


def plain_item(holder: Entity, name: str, si: SiConverter | None, value: object) -> object:
    """A value, or an item, of the holder's attribute without its type; in SI if `si` is given."""
    bare = value.value if isinstance(value, Enumeration) else plain(value)
    if si is None:
        return bare
    source = getattr(holder, "EnumerationReference", None) or holder
    unit = getattr(source, _UNITS.get(name, "Unit"), None)
    return si(bare, measure_of(holder, name, value), unit)


def _unfolded(
    member: Entity, si: SiConverter | None, within: tuple[Entity, ...], seen: Counter[Entity]
) -> object:
    if kind_of(member) not in COMPLEX_KINDS:
        return value_of(member, si)
    if member in within or len(within) == MOST_LEVELS or seen[member] == _MOST_REPEATS:
        return None
    seen[member] += 1
    return {each.Name: _unfolded(each, si, (*within, member), seen) for each in members_of(member)}
