"""The demands that rules of objects and relationships share, most of them on sets.

A set has no order, so where a published rule looks at a set's first member, ours look at all.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from ifcxml.entity import Entity, brief, label
from ifcxml.validation.rule import Violation
from ifcxml.validation.rules.common import listed, shown

_SHOWN = 3


def some_of(members: Sequence[Entity]) -> str:
    """The first few members by type and id, and how many more there are."""
    names = [label(each) for each in members[:_SHOWN]]
    if len(members) > _SHOWN:
        names.append(f"{len(members) - _SHOWN} more")
    return listed(names, "and") if names else "nothing"


def related_objects(relations: Iterable[Any]) -> list[Entity]:
    """The RelatedObjects of all the relationships."""
    return [each for relation in relations for each in relation.RelatedObjects]


def all_must_be(what: str, members: Iterable[Entity], *types: str) -> Violation:
    """Each member is of one of the types, of which the message names those that its release has."""
    others = [each for each in members if not each.is_a(*types)]
    if not others:
        return None
    allowed = [name for name in types if name in others[0]._type.release.entities]
    return f"{what} has {some_of(others)} but each member must be an {listed(allowed)}."


def none_may_be(what: str, members: Iterable[Entity], *types: str) -> Violation:
    """No member is of one of the types."""
    if found := [each for each in members if each.is_a(*types)]:
        return f"{what} has {some_of(found)} but no member may be an {listed(types)}."
    return None


def must_be_empty(entity: Any, name: str, reason: str) -> Violation:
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


def names_must_differ(what: str, members: Iterable[Any]) -> Violation:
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


def must_come_with(entity: Any, name: str, companion: str) -> Violation:
    """Where the attribute is set, so is its companion."""
    if (value := getattr(entity, name)) is not None and getattr(entity, companion) is None:
        return f"{name} is {shown(value)} but {companion} is not set."
    return None
