"""Pairs the entities of two models: from the rooted ones down, then what those do not reach."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from ifcxml.comparison.comparer import Comparer
from ifcxml.comparison.differences import Mismatch, Path
from ifcxml.comparison.fingerprints import Fingerprints
from ifcxml.comparison.ignored import Ignored
from ifcxml.core.entity import Entity, entity_type, targets_of
from ifcxml.core.population import Population

_Keyed = dict[object, Entity]


class Pairing(NamedTuple):
    """What differs in two models, and whether an entity of either has a partner in the other."""

    mismatches: list[Mismatch]
    has_partner: Callable[[Entity], bool]


def pair_up(a: Population, b: Population, tolerance: float, ignored: Ignored) -> Pairing:
    """Compares two models of one release."""
    left, right = _by_global_id(a, b, ignored)
    _pair_by_structure(a, b, left, right, ignored)
    keys: dict[Entity, object] = {e: key for side in (left, right) for key, e in side.items()}
    # First, so that the memory for this is free again when the walk begins.
    tops = [[e for e in _tops(side, keys) if e not in ignored.instances] for side in (a, b)]
    mismatches = [Mismatch.lost(Path(e), e) for key, e in left.items() if key not in right]
    mismatches += [Mismatch.added(Path(e), e) for key, e in right.items() if key not in left]

    comparer = Comparer(Fingerprints((a, b), keys.get, ignored), tolerance)
    for key, entity in left.items():
        if key in right:
            comparer.start_at(entity, right[key])
    comparer.run()
    mismatches += comparer.mismatches
    partners, other_pairs = comparer.partners, comparer.other_pairs
    del comparer
    rooted = _Groups(partners, other_pairs)

    # Styles, layers and the like point into what is now paired, and must point at the same parts.
    def identity(entity: Entity) -> object:
        return keys[entity] if entity in keys else rooted.of(entity)

    comparer = Comparer(Fingerprints((a, b), identity, ignored), tolerance)
    comparer.start_among(*tops)
    comparer.run()
    loose = _Groups(comparer.partners, comparer.other_pairs)
    return Pairing(
        mismatches + comparer.mismatches,
        lambda entity: rooted.of(entity) is not None or loose.of(entity) is not None,
    )


class _Groups:
    """The groups of entities that pairs connect. It takes over `partners`, which may be large."""

    def __init__(
        self, partners: dict[Entity, Entity], other_pairs: Collection[tuple[Entity, Entity]]
    ) -> None:
        self._partners = partners
        # For each paired entity of the second model, another of its group; None for the last.
        self._links: dict[Entity, Entity | None] = dict.fromkeys(partners.values())
        for a, b in other_pairs:
            self._links.setdefault(b)
            one, other = self._last(partners.setdefault(a, b)), self._last(b)
            if one is not other:
                self._links[other] = one

    def of(self, entity: Entity) -> Entity | None:
        """The member that stands for the entity's group, if it is in one."""
        entity = self._partners.get(entity, entity)
        return self._last(entity) if entity in self._links else None

    def _last(self, entity: Entity) -> Entity:
        way = []
        while (linked := self._links[entity]) is not None:
            way.append(entity)
            entity = linked
        for each in way:
            self._links[each] = entity
        return entity


def _instances(population: Population, name: str, ignored: Ignored) -> list[Entity]:
    """Not `by_type`, whose index would stay in memory."""
    found = (each for each in population.entities.values() if name in entity_type(each).names)
    return [each for each in found if each not in ignored.instances]


def _by_global_id(a: Population, b: Population, ignored: Ignored) -> tuple[_Keyed, _Keyed]:
    """The rooted entities of each, but for GlobalIds that are unset, repeated or ignored."""
    sides = [
        [
            (getattr(each, "GlobalId", None), each)
            for each in _instances(side, "IfcRoot", ignored)
            if "GlobalId" not in ignored.of(entity_type(each))
        ]
        for side in (a, b)
    ]
    counts = [Counter(guid for guid, _ in side) for side in sides]
    unusable = {None, *(guid for each in counts for guid, count in each.items() if count > 1)}
    left: _Keyed = {guid: entity for guid, entity in sides[0] if guid not in unusable}
    right: _Keyed = {guid: entity for guid, entity in sides[1] if guid not in unusable}
    return left, right


def _pair_by_structure(
    a: Population, b: Population, left: _Keyed, right: _Keyed, ignored: Ignored
) -> None:
    """Gives a common key to the objects without a GlobalId that have just one likely partner."""
    if not ignored.ignores("GlobalId"):
        return
    sides = [
        [
            each
            for each in _instances(side, "IfcObjectDefinition", ignored)
            if "GlobalId" in ignored.of(entity_type(each))
        ]
        for side in (a, b)
    ]
    if not all(sides):
        return
    known: dict[Entity, object] = {e: key for side in (left, right) for key, e in side.items()}
    ways: list[Callable[[Entity], object]] = [
        Fingerprints((a, b), known.get, ignored).of,
        lambda each: (entity_type(each), *_labels(each, ignored, "Name", "Tag")),
        lambda each: (entity_type(each), *_labels(each, ignored, "Name")),
    ]
    for way, key_of in enumerate(ways):
        keys = [[key_of(each) for each in side] for side in sides]
        counts = [Counter(each) for each in keys]
        unique = {key for key, count in counts[0].items() if count == 1 == counts[1][key]}
        for side, own_keys, keyed in zip(sides, keys, (left, right), strict=True):
            pairs = list(zip(own_keys, side, strict=True))
            keyed.update({(way, key): entity for key, entity in pairs if key in unique})
            side[:] = [entity for key, entity in pairs if key not in unique]


def _labels(entity: Entity, ignored: Ignored, *names: str) -> list[object]:
    left_out = ignored.of(entity_type(entity))
    return [getattr(entity, name, None) for name in names if name not in left_out]


def _tops(population: Population, rooted: Mapping[Entity, object]) -> list[Entity]:
    """The other entities that nothing refers to, and the cycles that nothing leads into."""
    unreached = dict.fromkeys(population.entities.values(), True)

    def reach(waiting: list[Entity]) -> None:
        while waiting:
            entity = waiting.pop()
            if unreached.pop(entity, False) and entity_type(entity).references:
                waiting += targets_of(entity)

    reach(list(rooted))
    referred = {target for entity in unreached for target in targets_of(entity)}
    tops = [entity for entity in unreached if entity not in referred]
    reach(list(tops))
    return [*tops, *unreached]
