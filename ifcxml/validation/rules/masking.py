"""Hides faulty values from the rules, so that one fault gives one finding.

EXPRESS calls a rule that depends on an unknown value UNKNOWN, and only FALSE fails. While the rules
run, reading a hidden attribute raises `Undetermined`, which ends that one check without a finding.
A check may therefore assume that required attributes are set, and that types and bounds hold.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Place
from ifcxml.schema.declarations import EntityType


class Undetermined(Exception):
    """A rule needs a value that a lower layer has found faulty."""


@contextmanager
def hidden(places: Iterable[Place]) -> Iterator[None]:
    """Hides the attributes at these places for the length of the block."""
    names: dict[Entity, set[str]] = {}
    for entity, name in places:
        if entity is not None and (
            name in entity_type(entity).attributes or name in entity_type(entity).inverses
        ):
            names.setdefault(entity, set()).add(str(name))
    try:
        for entity, faulty in names.items():
            object.__setattr__(entity, "__class__", _masked(entity_type(entity), frozenset(faulty)))
        yield
    finally:
        for entity in names:
            object.__setattr__(entity, "__class__", entity_type(entity).cls)


@cache
def _masked(type_: EntityType, names: frozenset[str]) -> type:
    def __getattribute__(self: Entity, name: str) -> object:
        if name in names:
            raise Undetermined
        return object.__getattribute__(self, name)

    return type(type_.name, (type_.cls,), {"__slots__": (), "__getattribute__": __getattribute__})
