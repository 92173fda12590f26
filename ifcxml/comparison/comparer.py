"""Walks two models side by side. Each pair of entities is compared once, by its shortest path."""

from collections import Counter, deque
from collections.abc import Sequence
from math import isnan
from typing import Any

from ifcxml.comparison.differences import MOST_ITEMS, Difference, Path, both_shown, shown
from ifcxml.comparison.fingerprints import Fingerprints, is_numeric, is_unordered, item_type
from ifcxml.comparison.set_matcher import SetMatcher
from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import DataType
from ifcxml.support.wording import and_more


class Comparer:
    def __init__(self, fingerprints: Fingerprints, tolerance: float) -> None:
        self.differences: list[Difference] = []
        self.met: dict[tuple[Entity, Entity], None] = {}
        self._fingerprints = fingerprints
        self._tolerance = tolerance
        self._matcher = SetMatcher(fingerprints, tolerance)
        self._partners: dict[Entity, Entity] = {}
        self._pairs: deque[tuple[Entity, Entity, Path]] = deque()
        self._sets: deque[tuple[DataType, Any, Any, Path]] = deque()

    def start_at(self, a: Entity, b: Entity) -> None:
        """Notes two entities that stand for each other."""
        self.met[a, b] = None
        self._pairs.append((a, b, Path(a)))

    def start_among(self, a: list[Entity], b: list[Entity]) -> None:
        """Pairs up entities that nothing refers to."""
        pairs, removed, added = self._matcher.pair(DataType(), a, b, {})
        for i, j in pairs:
            self.start_at(a[i], b[j])
        self.differences += [Path(a[i]).difference(shown(a[i]), None) for i in removed]
        self.differences += [Path(b[j]).difference(None, shown(b[j])) for j in added]

    def run(self) -> None:
        while self._pairs or self._sets:
            # Sets wait, as pairs that are found by a sure path help to pair their members.
            if self._pairs:
                self._entities(*self._pairs.popleft())
            else:
                self._members(*self._sets.popleft())

    def _entities(self, a: Entity, b: Entity, path: Path) -> None:
        type_ = entity_type(a)
        if type_ is not entity_type(b):
            self.differences.append(path.difference(type_.name, b.is_a()))
            return
        values = self._fingerprints.ignored.values
        both = zip(type_.attributes.values(), values(a), values(b), strict=True)
        for attribute, x, y in both:
            if x is not None or y is not None:
                self._values(attribute.type, x, y, path.then(f".{attribute.name}"))

    def _values(self, type_: DataType, a: Any, b: Any, path: Path) -> None:
        if isinstance(a, Entity) and isinstance(b, Entity):
            self._references(a, b, path)
        elif not (isinstance(a, tuple) and type(a) is type(b)):
            if not self._same(a, b):
                self._differ(a, b, path)
        elif is_unordered(type_, a) and not len(a) == len(b) == 1:
            self._sets.append((item_type(type_, a), a, b, path))
        elif len(a) != len(b):
            self._differ(a, b, path)
        elif type_.holds_entities and item_type(type_, a).holds_entities:
            self._lists(item_type(type_, a), a, b, path)
        elif not ((is_numeric(type_) and a == b) or self._same(a, b)):
            self._plain_lists(a, b, path)

    def _references(self, a: Entity, b: Entity, path: Path) -> None:
        identity = self._fingerprints.identity
        if a in identity and b in identity:
            if identity[a] != identity[b]:
                self._differ(a, b, path)
        elif (a, b) not in self.met:
            self.met[a, b] = None
            self._partners.setdefault(a, b)
            self._pairs.append((a, b, Path(a) if a.is_a("IfcRoot") else path))

    def _lists(self, type_: DataType, a: Sequence[Any], b: Sequence[Any], path: Path) -> None:
        left, right = ([self._fingerprints.token(type_, each) for each in side] for side in (a, b))
        if left != right and Counter(left) == Counter(right) and not self._tolerance:
            places = {token: index for index, token in enumerate(left)}
            order = tuple(places[token] for token in right)
            moved = next(index for index, token in enumerate(right) if token != left[index])
            was, now = tuple(range(moved, len(a))), order[moved:]
            self.differences.append(path.difference(f"order {shown(was)}", shown(now)))
            self._sets.append((type_, a, b, path))
            return
        for index, (x, y) in enumerate(zip(a, b, strict=True)):
            self._values(type_, x, y, path.then(f"[{index}]"))

    def _plain_lists(self, a: Sequence[Any], b: Sequence[Any], path: Path) -> None:
        """One difference for the list; in a long one, at its first item that differs."""
        if len(a) <= MOST_ITEMS and not isinstance(a[0], tuple):
            self._differ(a, b, path)
            return
        first, *more = (
            i for i, (x, y) in enumerate(zip(a, b, strict=True)) if not self._same(x, y)
        )
        left, right = both_shown(a[first], b[first])
        right += and_more(len(more), 0, " ({})")
        self.differences.append(path.then(f"[{first}]").difference(left, right))

    def _members(self, type_: DataType, a: Sequence[Any], b: Sequence[Any], path: Path) -> None:
        pairs, removed, added = self._matcher.pair(type_, a, b, self._partners)
        for i, j in pairs:
            name = getattr(a[i], "Name", None)
            self._values(type_, a[i], b[j], path.then(f"[{name!r}]" if name else f"[{i}]"))
        self.differences += [path.difference(shown(a[i]), None) for i in removed]
        self.differences += [path.difference(None, shown(b[j])) for j in added]

    def _same(self, a: Any, b: Any) -> bool:
        """For values without entities in them."""
        if isinstance(a, float) and type(a) is type(b):
            return a == b or abs(a - b) <= self._tolerance or (isnan(a) and isnan(b))
        if isinstance(a, tuple) and type(a) is type(b):
            return len(a) == len(b) and all(map(self._same, a, b))
        if isinstance(a, bytes) and getattr(a, "padding", 0) != getattr(b, "padding", 0):
            return False
        return type(a) is type(b) and bool(a == b)

    def _differ(self, a: object, b: object, path: Path) -> None:
        self.differences.append(path.difference(*both_shown(a, b)))
