"""Pairs the members of two sets: the equal ones, then the close ones, then the similar ones."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial

from ifcxml.comparison.fingerprints import Fingerprints, FloatFingerprints, nearby
from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import DataType

# These bound the work for each member, which keeps the whole linear.
_MOST_NEIGHBOURS = 40
_MOST_DESCENDANTS = 60
_MOST_SHARERS = 12

Pairs = list[tuple[int, int]]
# The members of one side that have no partner yet, by their index.
_Unpaired = dict[int, object]


class SetMatcher:
    """Pairs the members of any number of sets of the same two models."""

    def __init__(self, fingerprints: Fingerprints, tolerance: float) -> None:
        self._fingerprints = fingerprints
        self._tolerance = tolerance

    def pair(
        self,
        type_: DataType,
        a: Sequence[object],
        b: Sequence[object],
        partners: Mapping[Entity, Entity],
    ) -> tuple[Pairs, list[int], list[int]]:
        """The indexes that go together, and those of each side that are left over."""
        left, right = dict(enumerate(a)), dict(enumerate(b))
        pairs = self._by_fingerprint(type_, left, right)
        if left and right:
            places = {each: index for index, each in right.items() if isinstance(each, Entity)}
            known = (
                (i, partners.get(each)) for i, each in left.items() if isinstance(each, Entity)
            )
            pairs += _taken([(i, places[each]) for i, each in known if each in places], left, right)
        if left and right and self._tolerance:
            pairs += _taken(self._by_closeness(type_, left, right), left, right)
        if left and right:
            pairs += _taken(self._by_likeness(left, right), left, right)
        if left and len(left) == len(right):
            pairs += _taken(self._in_turn(left, right), left, right)
        return pairs, list(left), list(right)

    def _by_fingerprint(self, type_: DataType, left: _Unpaired, right: _Unpaired) -> Pairs:
        token_of = partial(self._fingerprints.token, type_)
        theirs = _grouped(right, token_of)
        pairs = []
        for token, own in _grouped(left, token_of).items():
            equal = list(zip(own, theirs.get(token, ()), strict=False))
            pairs += _taken(equal, left, right)
            # Twins can stand in for each other, so whatever refers to one may refer to another.
            pairs += [(equal[0][0], other) for _, other in equal[1:]]
        return pairs

    @cached_property
    def _float_fingerprints(self) -> FloatFingerprints:
        exact = self._fingerprints
        return FloatFingerprints(exact.models, exact.identity, exact.ignored)

    def _by_closeness(self, type_: DataType, left: _Unpaired, right: _Unpaired) -> Pairs:
        if len(left) == len(right) == 1:
            return []
        lines: dict[int, list[tuple[float, float, int]]] = {}
        for index, value in right.items():
            rest, means = self._float_fingerprints.token(type_, value)
            lines.setdefault(rest, []).append((means.real, means.imag, index))
        for line in lines.values():
            line.sort()
        candidates, twins = [], Counter[object]()
        for index, value in left.items():
            rest, means = fingerprint = self._float_fingerprints.token(type_, value)
            line = lines.get(rest, [])
            at = bisect_left(line, (means.real, means.imag)) + twins[fingerprint]
            near = line[max(0, at - _MOST_NEIGHBOURS - twins[fingerprint]) : at + _MOST_NEIGHBOURS]
            twins[fingerprint] = min(twins[fingerprint] + 1, 10 * _MOST_NEIGHBOURS)
            gaps = ((abs(means - complex(x, y)), index, other) for x, y, other in near)
            candidates += [each for each in gaps if each[0] <= 2 * self._tolerance]
        return [(index, other) for _, index, other in sorted(candidates)]

    def _by_likeness(self, left: _Unpaired, right: _Unpaired) -> Pairs:
        having: dict[object, list[int]] = {}
        for index, value in right.items():
            for trait in self._traits(value):
                having.setdefault(trait, []).append(index)
        scores: dict[tuple[int, int], float] = {}
        for index, value in left.items():
            for trait in self._traits(value):
                sharers = having.get(trait, ())
                for other in sharers if len(sharers) <= _MOST_SHARERS else ():
                    scores[index, other] = scores.get((index, other), 0) + 1 / len(sharers)
        return sorted(scores, key=lambda pair: (-scores[pair], pair))

    def _traits(self, value: object) -> Iterator[object]:
        """The values in and below an entity, each with where it is."""
        if not isinstance(value, Entity) or self._is_identified(value):
            return
        # Members with different names are paired only if no others are left.
        kind = entity_type(value), getattr(value, "Name", None)
        yield kind
        for place, each in enumerate(nearby(value, self._fingerprints, _MOST_DESCENDANTS)):
            fingerprint = self._fingerprints.of(each)
            yield kind, fingerprint
            yield kind, place, fingerprint
            if not self._is_identified(each):
                attributes = entity_type(each).attributes.values()
                values = self._fingerprints.ignored.values(each)
                for attribute, own in zip(attributes, values, strict=True):
                    if own is not None and not attribute.type.holds_entities:
                        yield kind, place, attribute, own

    def _in_turn(self, left: _Unpaired, right: _Unpaired) -> Pairs:
        def kind(value: object) -> object:
            return value if self._is_identified(value) else type(value)

        theirs = _grouped(right, kind)
        groups = _grouped(left, kind).items()
        return [pair for key, own in groups for pair in zip(own, theirs.get(key, ()), strict=False)]

    def _is_identified(self, value: object) -> bool:
        return isinstance(value, Entity) and self._fingerprints.identity(value) is not None


def _grouped(values: _Unpaired, key: Callable[[object], object]) -> dict[object, list[int]]:
    groups: dict[object, list[int]] = {}
    for index, value in values.items():
        groups.setdefault(key(value), []).append(index)
    return groups


def _taken(candidates: Pairs, left: _Unpaired, right: _Unpaired) -> Pairs:
    """The candidates whose members are still free, best first; these are then free no more."""
    pairs = []
    for index, other in candidates:
        if index in left and other in right:
            del left[index], right[other]
            pairs.append((index, other))
    return pairs
