"""Walks two models side by side. Each pair of entities is compared once, by its shortest path."""

from collections import Counter, deque
from collections.abc import Sequence
from math import isnan

from ifcxml.comparison.differences import MOST_ITEMS, Change, Mismatch, Path, both_shown, shown
from ifcxml.comparison.fingerprints import Fingerprints, is_numeric, is_unordered, item_type
from ifcxml.comparison.set_matcher import SetMatcher
from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import DataType
from ifcxml.support.wording import and_more

_Items = Sequence[object]


class Comparer:
    """One walk, from the pairs that it is started at.

    Attributes:
        mismatches: What it has found, in the order of the walk.
        partners: For an entity of the first model, the first that a reference paired it with.
        other_pairs: The other pairs that it has compared.
    """

    def __init__(self, fingerprints: Fingerprints, tolerance: float) -> None:
        self.mismatches: list[Mismatch] = []
        self.partners: dict[Entity, Entity] = {}
        self.other_pairs: set[tuple[Entity, Entity]] = set()
        self._fingerprints = fingerprints
        self._tolerance = tolerance
        self._matcher = SetMatcher(fingerprints, tolerance)
        self._pairs: deque[tuple[Entity, Entity, Path]] = deque()
        self._sets: deque[tuple[DataType, _Items, _Items, Path]] = deque()

    def start_at(self, a: Entity, b: Entity) -> None:
        """Notes two entities that stand for each other."""
        self.other_pairs.add((a, b))
        self._pairs.append((a, b, Path(a)))

    def start_among(self, a: list[Entity], b: list[Entity]) -> None:
        """Pairs up entities that nothing refers to."""
        pairs, removed, added = self._matcher.pair(DataType(), a, b, {})
        for i, j in pairs:
            self.start_at(a[i], b[j])
        self.mismatches += [Mismatch.lost(Path(a[i]), a[i]) for i in removed]
        self.mismatches += [Mismatch.added(Path(b[j]), b[j]) for j in added]

    def run(self) -> None:
        """Compares the pairs, and all that they lead to."""
        while self._pairs or self._sets:
            # Sets come last, as the pairs that are certain help to pair their members.
            if self._pairs:
                self._entities(*self._pairs.popleft())
            else:
                self._members(*self._sets.popleft())

    def _entities(self, a: Entity, b: Entity, path: Path) -> None:
        type_ = entity_type(a)
        if type_ is not entity_type(b):
            self.mismatches.append(Mismatch(path, type_.name, b.is_a(), "changed", a))
            return
        values = self._fingerprints.ignored.values
        both = zip(type_.attributes.values(), values(a), values(b), strict=True)
        for attribute, x, y in both:
            if x is None and y is None:
                continue
            # Most values are equal texts and numbers, which need no path.
            if type(x) is not type(y) or x != y or not _is_settled_by_equality(attribute.type, x):
                self._values(attribute.type, x, y, path.into(a, attribute.name))

    def _values(self, type_: DataType, a: object, b: object, path: Path) -> None:
        if isinstance(a, Entity) and isinstance(b, Entity):
            self._references(a, b, path)
        elif not (isinstance(a, tuple) and isinstance(b, tuple) and type(a) is type(b)):
            if not self._same(a, b):
                self._differ(a, b, path)
        elif not len(a) == len(b) == 1 and is_unordered(type_, a):
            self._sets.append((item_type(type_, a), a, b, path))
        elif len(a) != len(b):
            self._differ(a, b, path)
        elif type_.holds_entities and (item := item_type(type_, a)).holds_entities:
            self._lists(item, a, b, path)
        elif not ((is_numeric(type_) and a == b) or self._same(a, b)):
            self._plain_lists(a, b, path)

    def _references(self, a: Entity, b: Entity, path: Path) -> None:
        identity = self._fingerprints.identity
        key = identity(a)
        if key is not None and (other_key := identity(b)) is not None:
            if key != other_key:
                self._differ(a, b, path)
            return
        partner = self.partners.get(a)
        if partner is b or (a, b) in self.other_pairs:
            return
        if partner is None:
            self.partners[a] = b
        else:
            self.other_pairs.add((a, b))
        self._pairs.append((a, b, Path(a) if "IfcRoot" in entity_type(a).names else path))

    def _lists(self, type_: DataType, a: _Items, b: _Items, path: Path) -> None:
        if len(a) > 1 and not self._tolerance and (orders := self._reordering(type_, a, b)):
            self.mismatches.append(Mismatch(path, *orders, "changed"))
            self._sets.append((type_, a, b, path))
            return
        for index, (x, y) in enumerate(zip(a, b, strict=True)):
            self._values(type_, x, y, path.to_item(index))

    def _reordering(self, type_: DataType, a: _Items, b: _Items) -> tuple[str, str] | None:
        """The two orders in words, if the lists differ in nothing else."""
        token_of = self._fingerprints.token
        left, right = [token_of(type_, x) for x in a], [token_of(type_, y) for y in b]
        if left == right or Counter(left) != Counter(right):
            return None
        places = {token: index for index, token in enumerate(left)}
        order = tuple(places[token] for token in right)
        moved = next(index for index, token in enumerate(right) if token != left[index])
        return f"order {shown(tuple(range(moved, len(a))))}", shown(order[moved:])

    def _plain_lists(self, a: _Items, b: _Items, path: Path) -> None:
        """One difference for the list; in a long one, at its first item that differs."""
        if len(a) <= MOST_ITEMS and not isinstance(a[0], tuple):
            self._differ(a, b, path)
            return
        first, *more = (
            i for i, (x, y) in enumerate(zip(a, b, strict=True)) if not self._same(x, y)
        )
        left, right = both_shown(a[first], b[first])
        right += and_more(len(more), 0, " ({})")
        self.mismatches.append(Mismatch(path.to_item(first), left, right, "changed"))

    def _members(self, type_: DataType, a: _Items, b: _Items, path: Path) -> None:
        pairs, removed, added = self._matcher.pair(type_, a, b, self.partners)
        for i, j in pairs:
            self._values(type_, a[i], b[j], path.to_item(getattr(a[i], "Name", None) or i))
        self.mismatches += [Mismatch.lost(path, a[i]) for i in removed]
        self.mismatches += [Mismatch.added(path, b[j]) for j in added]

    def _same(self, a: object, b: object) -> bool:
        """For values without entities in them."""
        if type(a) is not type(b):
            return False
        if isinstance(a, float) and isinstance(b, float):
            return a == b or abs(a - b) <= self._tolerance or (isnan(a) and isnan(b))
        if isinstance(a, tuple) and isinstance(b, tuple):
            return len(a) == len(b) and all(map(self._same, a, b))
        if isinstance(a, bytes) and getattr(a, "padding", 0) != getattr(b, "padding", 0):
            return False
        return a == b

    def _differ(self, a: object, b: object, path: Path) -> None:
        change: Change = "changed"
        if a is None:
            change = "added"
        elif b is None:
            change = "lost"
        self.mismatches.append(Mismatch(path, *both_shown(a, b), change))


def _is_settled_by_equality(type_: DataType, value: object) -> bool:
    """Python's == overlooks the types of a list's items, and the padding of a binary."""
    return is_numeric(type_) if isinstance(value, tuple) else not isinstance(value, bytes)
