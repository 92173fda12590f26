"""Numbers each entity by its structure, so that the members of two sets pair up in linear time.

Fingerprints only guide the pairing. Whether a pair is equal is always settled by comparing it.
"""

from collections.abc import Iterable, Iterator, Mapping
from math import isfinite
from typing import Any

from ifcxml.comparison.ignored import Ignored
from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import INTEGER, REAL, Aggregate, DataType, defined_type
from ifcxml.values import TypedValue

_ROUNDS_IN_CYCLES = 3


def _actual_type(declared: DataType, value: object) -> DataType:
    """In a select, the value knows its type."""
    return (defined_type(value) if isinstance(value, TypedValue) else declared).underlying


def is_unordered(type_: DataType, value: object) -> bool:
    """Whether a value of the type is a set or bag."""
    type_ = _actual_type(type_, value)
    return isinstance(type_, Aggregate) and not type_.ordered


def is_numeric(type_: DataType) -> bool:
    """Whether the type has only plain numbers in it, which Python compares as a whole."""
    return type_.innermost in (REAL, INTEGER)


def item_type(type_: DataType, value: object) -> DataType:
    """The type of the items of a value that is an aggregate."""
    type_ = _actual_type(type_, value)
    assert isinstance(type_, Aggregate)
    return type_.item


class Fingerprints:
    """The shapes of the entities of both models. One with an identity is not looked into."""

    def __init__(
        self, entities: Iterable[Entity], identity: Mapping[Entity, object], ignored: Ignored
    ) -> None:
        self.ignored = ignored
        self._numbers: dict[object, int] = {}
        self.identity = identity
        self.of = {each: self._number(("is", key)) for each, key in identity.items()}
        acyclic, cyclic = _targets_first(
            [e for e in entities if e not in identity], identity, ignored
        )
        self.targets_first = acyclic + cyclic
        for entity in acyclic:
            self.of[entity] = self._fingerprint(entity)
        for _ in range(_ROUNDS_IN_CYCLES):
            self.of.update({entity: self._fingerprint(entity) for entity in cyclic})

    def token(self, type_: DataType, value: Any) -> object:
        """Something hashable that is equal for values of the same structure."""
        if isinstance(value, Entity):
            return self.of.get(value)
        token: object = value
        if isinstance(value, tuple) and (is_unordered(type_, value) or not is_numeric(type_)):
            item = item_type(type_, value)
            items = [self.token(item, each) for each in value]
            token = tuple(sorted(map(self._number, items)) if is_unordered(type_, value) else items)
        return (type(value), token) if isinstance(value, TypedValue) else token

    def _fingerprint(self, entity: Entity) -> int:
        type_, token = entity_type(entity), self.token
        values = self.ignored.values(entity)
        if type_.references:
            pairs = zip(type_.attributes.values(), values, strict=True)
            values = tuple([None if v is None else token(a.type, v) for a, v in pairs])
        return self._number((type_, values))

    def _number(self, key: object) -> int:
        return self._numbers.setdefault(key, len(self._numbers))


def _targets_first(
    entities: list[Entity], leaves: Mapping[Entity, object], ignored: Ignored
) -> tuple[list[Entity], list[Entity]]:
    """The entities in an order where each follows its targets; apart, those that reach a cycle."""
    waiting: dict[Entity, int] = {}
    referrers: dict[Entity, list[Entity]] = {}
    for entity in entities:
        inner = [each for each in ignored.targets(entity) if each not in leaves]
        waiting[entity] = len(inner)
        for target in inner:
            referrers.setdefault(target, []).append(entity)
    order = [entity for entity in entities if not waiting[entity]]
    for entity in order:
        for referrer in referrers.get(entity, ()):
            waiting[referrer] -= 1
            if not waiting[referrer]:
                order.append(referrer)
    return order, [entity for entity in entities if waiting[entity]]


def nearby(entity: Entity, fingerprints: Fingerprints, most: int) -> Iterator[Entity]:
    """The entity and the first few that it leads to, nearest first."""
    found = [entity]
    for each in found:
        yield each
        if each not in fingerprints.identity and len(found) < most:
            found += fingerprints.ignored.targets(each)[: most - len(found)]


_GOLDEN, _SILVER = 0.6180339887498949, 0.41421356237309515

# A number for everything but the floats, and two unrelated weighted means of those.
FloatFingerprint = tuple[int, complex]


class FloatFingerprints:
    def __init__(self, fingerprints: Fingerprints) -> None:
        self._numbers: dict[object, int] = {}
        self._known = {
            each: (self._number(fingerprints.of[each]), 0j) for each in fingerprints.identity
        }
        for entity in fingerprints.targets_first:
            type_ = entity_type(entity)
            pairs = zip(type_.attributes.values(), fingerprints.ignored.values(entity), strict=True)
            rest, means = self._joined([self.of(each.type, value) for each, value in pairs], True)
            self._known[entity] = self._number((type_, rest)), means

    def of(self, type_: DataType, value: Any) -> FloatFingerprint:
        if isinstance(value, Entity):
            return self._known.get(value, (-1, 0j))
        if isinstance(value, float):
            return self._number(type(value)), 0j if not isfinite(value) else complex(value, value)
        if not isinstance(value, tuple):
            return self._number((type(value), value)), 0j
        item = item_type(type_, value)
        return self._joined([self.of(item, each) for each in value], not is_unordered(type_, value))

    def _joined(self, parts: list[FloatFingerprint], ordered: bool) -> FloatFingerprint:
        numbers, total = [number for number, _ in parts], 0j
        for place, (_, means) in enumerate(parts, 1):
            # Irregular weights, so that the same numbers in another order give other means.
            step = place if ordered else 1
            real, imaginary = 1 + step * _GOLDEN % 1, 1 + step * _SILVER % 1
            total += complex(means.real * real, means.imag * imaginary) / (2 * len(parts))
        return self._number(tuple(numbers if ordered else sorted(numbers))), total

    def _number(self, key: object) -> int:
        return self._numbers.setdefault(key, len(self._numbers))
