"""Hashes entities by their structure, so that the members of two sets pair up in linear time.

Fingerprints only guide the pairing. Whether a pair is equal is always settled by comparing it.
"""

import marshal
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from math import isfinite
from typing import Generic, TypeVar, cast

from ifcxml.comparison.ignored import Ignored
from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import INTEGER, REAL, Aggregate, DataType, defined_type
from ifcxml.values import TypedValue

# For an entity whose partner in the other model is known: a key that the two share. Else None.
Identity = Callable[[Entity], object]
_Value = TypeVar("_Value")

_ROUNDS_IN_CYCLES = 3
_DEEPEST = 50
_FEWEST_STEPS_KEPT = 6
_MOST_RECENT = 20_000
# This version of marshal's format does not tell shared objects from equal ones.
_MARSHAL_VERSION = 2
_ZERO, _NEGATIVE_ZERO = (marshal.dumps(each, _MARSHAL_VERSION) for each in (0.0, -0.0))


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


def _simple_token(value: object) -> object:
    """Numbers become text, because Python gives -1 and -2 the same hash."""
    if isinstance(value, float):
        return float.hex(value + 0.0)  # which makes -0.0 into 0.0
    return hex(value) if isinstance(value, int) else value


class _OnDemand(Generic[_Value]):
    """A value for each entity that is made from those of its targets, when it is asked for.

    Only the values that took many steps are kept for good, so memory stays small and time linear.
    A cycle or a very long chain ends that: all values are then made at once, targets first.
    """

    def __init__(
        self, models: Sequence[Iterable[Entity]], identity: Identity, ignored: Ignored
    ) -> None:
        self.models = models
        self.identity = identity
        self.ignored = ignored
        self._kept: dict[Entity, _Value] = {}
        self._recent: dict[Entity, _Value] = {}
        self._steps = self._depth = 0
        self._complete = False

    def _of_key(self, key: object) -> _Value:
        raise NotImplementedError

    def _made(self, entity: Entity) -> _Value:
        raise NotImplementedError

    def of(self, entity: Entity) -> _Value:
        """The entity's value. One with an identity is not looked into."""
        before = self._steps = self._steps + 1
        value = self._recent.get(entity) or self._kept.get(entity)
        if value is not None:
            return value
        key = self.identity(entity)
        if key is not None or self._complete:
            return self._of_key(key)
        if self._depth == _DEEPEST:
            raise RecursionError
        self._depth += 1
        try:
            value = self._made(entity)
        except RecursionError:
            if self._depth > 1:
                raise
            self._make_all()
            return self._kept[entity]
        finally:
            self._depth -= 1
        if self._steps - before >= _FEWEST_STEPS_KEPT:
            self._kept[entity], self._steps = value, before
        else:
            if len(self._recent) == _MOST_RECENT:
                self._recent.clear()
            self._recent[entity] = value
        return value

    def _make_all(self) -> None:
        self._complete, self._kept, self._recent = True, {}, {}
        entities = [each for each in chain(*self.models) if self.identity(each) is None]
        acyclic, cyclic = _targets_first(entities, self.identity, self.ignored)
        for entity in acyclic:
            self._kept[entity] = self._made(entity)
        for _ in range(_ROUNDS_IN_CYCLES):
            self._kept.update({entity: self._made(entity) for entity in cyclic})


class Fingerprints(_OnDemand[int]):
    """A number for each entity of both models that is equal for those of the same structure."""

    def token(self, type_: DataType, value: object) -> object:
        """Something hashable that is equal for values of the same structure."""
        if isinstance(value, Entity):
            return self.of(value)
        token = self._items(type_, value) if isinstance(value, tuple) else _simple_token(value)
        return (type(value), token) if isinstance(value, TypedValue) else token

    def _items(self, type_: DataType, value: tuple[object, ...]) -> object:
        aggregate = _actual_type(type_, value)
        assert isinstance(aggregate, Aggregate)
        if is_numeric(aggregate) and aggregate.ordered:
            numbers = marshal.dumps(cast(tuple[float, ...], tuple(value)), _MARSHAL_VERSION)
            self._steps += len(numbers) // 100
            return numbers.replace(_NEGATIVE_ZERO, _ZERO)
        item = aggregate.item
        items = [self.of(e) if isinstance(e, Entity) else self.token(item, e) for e in value]
        return tuple(items if aggregate.ordered else sorted(map(hash, items)))

    def _of_key(self, key: object) -> int:
        return hash(("is", key))

    def _made(self, entity: Entity) -> int:
        type_ = entity_type(entity)
        tokens: list[object] = [type_]
        values = self.ignored.values(entity)
        for attribute, value in zip(type_.attributes.values(), values, strict=True):
            if value is None or type(value) is str:
                tokens.append(value)
            elif type(value) is tuple:
                tokens.append(self._items(attribute.type, value))
            else:
                tokens.append(self.token(attribute.type, value))
        return hash(tuple(tokens))


def _targets_first(
    entities: list[Entity], identity: Identity, ignored: Ignored
) -> tuple[list[Entity], list[Entity]]:
    """The entities in an order where each follows its targets; apart, those that reach a cycle."""
    waiting: dict[Entity, int] = {}
    referrers: dict[Entity, list[Entity]] = {}
    for entity in entities:
        inner = [each for each in ignored.targets(entity) if identity(each) is None]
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
        if len(found) < most and fingerprints.identity(each) is None:
            found += fingerprints.ignored.targets(each)[: most - len(found)]


_GOLDEN, _SILVER = 0.6180339887498949, 0.41421356237309515
# With the same weights on two levels, y of a line's first point would count as x of its second.
_FIRST_OF_REALS, _FIRST_OF_ITEMS, _FIRST_OF_ATTRIBUTES = 1, 11, 31

# A number for everything but the floats, and two unrelated weighted means of those.
FloatFingerprint = tuple[int, complex]


class FloatFingerprints(_OnDemand[FloatFingerprint]):
    """Fingerprints that lie close together for entities whose floats do."""

    def token(self, type_: DataType, value: object) -> FloatFingerprint:
        """The fingerprint of any value."""
        if isinstance(value, Entity):
            return self.of(value)
        if isinstance(value, float):
            return hash(type(value)), complex(value, value) if isfinite(value) else 0j
        if not isinstance(value, tuple):
            return hash((type(value), _simple_token(value))), 0j
        item = item_type(type_, value)
        self._steps += len(value) // 10
        parts = [self.token(item, each) for each in value]
        if is_unordered(type_, value):
            return _joined(parts, None)
        return _joined(parts, _FIRST_OF_ITEMS if item.underlying is not REAL else _FIRST_OF_REALS)

    def _of_key(self, key: object) -> FloatFingerprint:
        return hash(("is", key)), 0j

    def _made(self, entity: Entity) -> FloatFingerprint:
        type_ = entity_type(entity)
        pairs = zip(type_.attributes.values(), self.ignored.values(entity), strict=True)
        parts = [self.token(each.type, value) for each, value in pairs]
        rest, means = _joined(parts, _FIRST_OF_ATTRIBUTES)
        return hash((type_, rest)), means


def _joined(parts: list[FloatFingerprint], first: int | None) -> FloatFingerprint:
    """`first` chooses the weights of parts that have an order."""
    numbers, total = [number for number, _ in parts], 0j
    for place, (_, means) in enumerate(parts):
        # Irregular weights, so that the same numbers in another order give other means.
        step = 1 if first is None else first + place
        real, imaginary = 1 + step * _GOLDEN % 1, 1 + step * _SILVER % 1
        total += complex(means.real * real, means.imag * imaginary) / (2 * len(parts))
    return hash(tuple(sorted(numbers) if first is None else numbers)), total
