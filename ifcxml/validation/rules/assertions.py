"""The assertions that rules of every domain share, each with its message.

A set has no order, so where a published rule looks at a set's first member, ours look at all.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.schema.datatypes import Aggregate, defined_type
from ifcxml.support.wording import first_few, listed
from ifcxml.validation.rules.decorator import CaseViolation, Violation, in_sentence
from ifcxml.values import plain

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


def shown(value: object) -> str:
    """A value as a message gives it: an entity by type and id, an enumeration by its name."""
    if isinstance(value, Entity):
        return label(value)
    if value is None:
        return "not set"
    return str(value) if hasattr(value, "name") else brief(plain(value))


def must_be_set(entity: Entity, *names: str) -> Violation:
    """At least one of the attributes is set."""
    if any(getattr(entity, name) is not None for name in names):
        return None
    if len(names) == 1:
        return f"{names[0]} must be set."
    return f"At least one of {listed(names, 'and')} must be set."


def must_be_a(what: str, found: Entity | None, *types: str) -> Violation:
    """The entity, if there is one, is of one of the types. `what` starts the message."""
    if found is None or found.is_a(*types):
        return None
    return f"{what} is {label(found)} but must be an {listed(types)}."


def must_be_named_if_user_defined(entity: Entity, kind: str, name: str) -> Violation:
    """Where the enumeration `kind` is USERDEFINED, the attribute `name` says what is meant."""
    if getattr(entity, kind) == "USERDEFINED" and getattr(entity, name) is None:
        return f"{kind} is USERDEFINED but {name} is not set."
    return None


def within(value: float, low: int, high: int) -> Violation:
    """The demand, unless the value lies between the bounds or on one."""
    return None if low <= value <= high else f"must be from {low} to {high}"


def one_of(value: str, *words: str) -> Violation:
    """The demand, unless the value is one of the words."""
    if value in words:
        return None
    if meant := [word for word in words if word.lower() == value.lower()]:
        return CaseViolation(f"must be spelt {meant[0]!r}")
    return f"must be {listed(map(repr, words))}"


def labelled(label: str, *entities: str) -> list[str]:
    """The label as each of the entities declares it."""
    return [f"{entity}.{label}" for entity in entities]


def _unmet(name: str, value: object, demand: Violation) -> Violation:
    return demand and in_sentence(f"{name} is {shown(value)}", demand)


def must_not_be_negative(entity: Entity, name: str) -> Violation:
    """The number, if it is set, is 0 or more."""
    value = getattr(entity, name)
    return None if value is None or value >= 0 else _unmet(name, value, "must not be negative")


def must_be_within(entity: Entity, name: str, low: int, high: int) -> Violation:
    """The number, if it is set, lies between the bounds or on one."""
    value = getattr(entity, name)
    return None if value is None else _unmet(name, value, within(value, low, high))


def must_be_one_of(entity: Entity, name: str, *words: str) -> Violation:
    """The text, if it is set, is one of the words."""
    value = getattr(entity, name)
    return None if value is None else _unmet(name, value, one_of(value, *words))


def must_be_unit_of(entity: Entity, name: str, unit_type: str) -> Violation:
    """The named unit, if it is set, has this UnitType."""
    unit = getattr(entity, name)
    if unit is None or unit.UnitType == unit_type:
        return None
    return f"{name} is {label(unit)}, whose UnitType is {unit.UnitType} but must be {unit_type}."


def must_not_hold_itself(entity: Entity, name: str) -> Violation:
    """The entity is not a member of its own aggregate."""
    if entity in getattr(entity, name):
        return f"{name} has this {entity.is_a()} itself but must have only others."
    return None


def must_be_equally_long(entity: Entity, name: str, other: str) -> Violation:
    """The two lists, if both are set, have the same number of items."""
    items, others = getattr(entity, name), getattr(entity, other)
    if items is None or others is None or len(items) == len(others):
        return None
    return f"{name} has length {len(items)} but must be as long as {other} ({len(others)})."


def is_typed(value: object, type_: str) -> bool:
    """Whether a value from a select is of the defined type, or of one that is built on it."""
    return any(each.name == type_ for each in defined_type(value).lineage)


def must_have_dim(entity: Entity, name: str, dim: int) -> Violation:
    """The geometry in the attribute, if there is any, is 2D or 3D as required."""
    geometry = getattr(entity, name)
    if geometry is None or geometry.Dim in (None, dim):
        return None
    return f"{name} ({label(geometry)}) is {geometry.Dim}D but must be {dim}D."


def must_share_dim(entity: Entity, name: str) -> Violation:
    """Every item of the aggregate has the dimensionality of the first."""
    first, *others = getattr(entity, name)
    dim = first.Dim
    if dim is None:
        return None
    for other in others:
        if other.Dim not in (dim, None):
            return (
                f"{name} has {label(first)} in {dim}D and {label(other)} in {other.Dim}D "
                "but all must have the same dimensionality."
            )
    return None


def must_not_be_a(what: str, found: object, *types: str) -> Violation:
    """The value is not an entity of one of the types. `what` starts the message."""
    if isinstance(found, Entity) and found.is_a(*types):
        return f"{what} is {label(found)} but must not be an {listed(types)}."
    return None


def must_be_positive(what: str, value: float | None) -> Violation:
    """The number, if there is one, is greater than 0."""
    if value is not None and value <= 0:
        return f"{what} is {shown(value)} but must be greater than 0."
    return None


def must_be_less(entity: Entity, name: str, other: str) -> Violation:
    """One number, if it is set, is less than another."""
    value, limit = getattr(entity, name), getattr(entity, other)
    if value is not None and value >= limit:
        return f"{name} is {shown(value)} but must be less than {other} ({shown(limit)})."
    return None


_SHOWN = 3


def some_of(members: Sequence[Entity]) -> str:
    """The first few members by type and id, and how many more there are."""
    if len(members) > _SHOWN:
        return first_few(members, _SHOWN, label)
    return listed(map(label, members), "and") if members else "nothing"


def related_objects(
    relations: Iterable[ifc2x3.IfcRelAssigns | ifc4.IfcRelAssigns | ifc4.IfcRelDefinesByType],
) -> list[Entity]:
    """The RelatedObjects of all the relationships."""
    return [each for relation in relations for each in relation.RelatedObjects]


def all_must_be(what: str, members: Iterable[Entity], *types: str) -> Violation:
    """Each member is of one of the types, of which the message names those that its release has."""
    others = [each for each in members if not each.is_a(*types)]
    if not others:
        return None
    allowed = [name for name in types if name in entity_type(others[0]).release.entities]
    return f"{what} has {some_of(others)} but each member must be an {listed(allowed)}."


def none_may_be(what: str, members: Iterable[Entity], *types: str) -> Violation:
    """No member is of one of the types."""
    if found := [each for each in members if each.is_a(*types)]:
        return f"{what} has {some_of(found)} but no member may be an {listed(types)}."
    return None


def must_be_empty(entity: Entity, name: str, reason: str) -> Violation:
    """The attribute has no members."""
    if members := getattr(entity, name):
        return f"{name} has {some_of(members)} but must be empty: {reason}."
    return None


def at_most_one(what: str, members: Sequence[Entity], kind: str) -> Violation:
    """At most one member is of that kind."""
    found = [each for each in members if each.is_a(kind)]
    if len(found) > 1:
        return f"{what} has {some_of(found)} but may have only one {kind}."
    return None


def names_must_differ(
    what: str, members: Iterable[ifc4.IfcRoot | ifc4.IfcProperty | ifc4.IfcPhysicalQuantity]
) -> Violation:
    """No two members have the same Name. One without a name leaves the rule undecided."""
    by_name: dict[str | None, list[Entity]] = {}
    for member in dict.fromkeys(members):
        by_name.setdefault(member.Name, []).append(member)
    if None in by_name:
        return None
    for name, namesakes in by_name.items():
        if len(namesakes) > 1:
            return f"{what} has {some_of(namesakes)} named {brief(name)} but names must be unique."
    return None


def must_come_with(entity: Entity, name: str, companion: str) -> Violation:
    """Where the attribute is set, so is its companion."""
    if (value := getattr(entity, name)) is not None and getattr(entity, companion) is None:
        return f"{name} is {shown(value)} but {companion} is not set."
    return None


def equal_in_value(first: Entity, second: Entity) -> bool:
    """Whether two entities have the same type and, at any depth, the same values."""
    pending: list[tuple[object, object]] = [(first, second)]
    # Entities taken to be equal are merged, which ends cycles and visits each only once.
    merged: dict[Entity, Entity] = {}
    while pending:
        a, b = pending.pop()
        if isinstance(a, Entity) and isinstance(b, Entity):
            if entity_type(a) is not entity_type(b):
                return False
            a, b = _representative(a, merged), _representative(b, merged)
            if a is not b:
                merged[a] = b
                pending += zip(_values(a), _values(b), strict=True)
        elif isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b):
            pending += zip(a, b, strict=True)
        elif a != b:
            return False
    return True


def _representative(entity: Entity, merged: dict[Entity, Entity]) -> Entity:
    while entity in merged:
        parent = merged[entity]
        merged[entity] = merged.get(parent, parent)
        entity = parent
    return entity


def _values(entity: Entity) -> list[object]:
    """Members of a set are paired by type, and those of one type in the order given."""
    values = []
    for name, attribute in entity_type(entity).attributes.items():
        value = getattr(entity, name)
        if value and isinstance(attribute.type, Aggregate) and not attribute.type.ordered:
            value = tuple(sorted(value, key=lambda each: type(each).__name__))
        values.append(value)
    return values
