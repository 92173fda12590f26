"""Compares two models: first from their rooted entities down, then what those do not reach."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ifcxml.comparison.comparer import Comparer
from ifcxml.comparison.differences import Difference, Path, shown
from ifcxml.comparison.fingerprints import Fingerprints
from ifcxml.comparison.ignored import Ignored
from ifcxml.core.entity import Entity, entity_type, targets_of
from ifcxml.core.population import population_of
from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import Input
from ifcxml.model import Model, of_one_schema, read, schema_of
from ifcxml.schema.assembled import Schema
from ifcxml.support.collector import collector_paused

_Keyed = dict[object, Entity]


def diff(
    a: Model | Input,
    b: Model | Input,
    *,
    tolerance: float = 0.0,
    ignore: Iterable[str] = (),
    schema: Schema | None = None,
) -> list[Difference]:
    """Compare two models or files by meaning, whatever their ids, order and format.

    Args:
        a: A model, or what `read` takes.
        b: The other.
        tolerance: By how much two floats may differ.
        ignore: Attributes to leave out, such as "OwnerHistory" or "IfcWall.Tag". With "GlobalId",
            objects are paired by their structure.
        schema: Read files with this schema from `assemble`. By default, the other side's.

    Returns:
        The differences; an empty list if the two mean the same.

    Raises:
        ReadError: A file's content cannot be read.
        FileError: A file cannot be opened.
        InvalidValueError: The tolerance is negative, or `ignore` names no attribute.
        NotFoundError: `ignore` names no entity.
    """
    if not tolerance >= 0:
        raise InvalidValueError(f"tolerance must be 0 or more, not {tolerance}.")
    schema = schema or schema_of(a, b)
    first, second = (e if isinstance(e, Model) else read(e, schema=schema) for e in (a, b))
    if first.release != second.release:
        sides = {"a": first.release, "b": second.release}
        return [Difference(entity="Model", global_id=None, id=None, path="release", **sides)]
    with collector_paused():
        first, second = of_one_schema(first, second)
        return _differences(first, second, tolerance, Ignored(population_of(first).schema, ignore))


def _differences(a: Model, b: Model, tolerance: float, ignored: Ignored) -> list[Difference]:
    if a is b:
        return []
    everything = [*a, *b]
    left, right = _by_global_id(a, b, ignored)
    _pair_by_structure(a, b, left, right, ignored)
    identity: dict[Entity, object] = {e: guid for side in (left, right) for guid, e in side.items()}
    rooted = Comparer(Fingerprints(everything, identity, ignored), tolerance)
    for guid, entity in left.items():
        if guid in right:
            rooted.start_at(entity, right[guid])
    rooted.run()
    # Styles, layers and the like point into what is now paired, and must point at the same parts.
    loose = Comparer(Fingerprints(everything, _classes(rooted.met) | identity, ignored), tolerance)
    loose.start_among(_tops(a, identity), _tops(b, identity))
    loose.run()
    removed = [Path(e).difference(shown(e), None) for guid, e in left.items() if guid not in right]
    added = [Path(e).difference(None, shown(e)) for guid, e in right.items() if guid not in left]
    # Twins in a set are compared with more than one partner.
    return list(dict.fromkeys([*removed, *added, *rooted.differences, *loose.differences]))


def _by_global_id(a: Model, b: Model, ignored: Ignored) -> tuple[_Keyed, _Keyed]:
    """The rooted entities of each, but for GlobalIds that are unset, repeated or ignored."""
    sides = [
        [
            each
            for each in side.by_type("IfcRoot")
            if "GlobalId" not in ignored.of(entity_type(each))
        ]
        for side in (a, b)
    ]
    counts = [Counter(entity.GlobalId for entity in side) for side in sides]
    unusable = {None, *(guid for each in counts for guid, count in each.items() if count > 1)}
    left, right = ({e.GlobalId: e for e in side if e.GlobalId not in unusable} for side in sides)
    return left, right


def _pair_by_structure(a: Model, b: Model, left: _Keyed, right: _Keyed, ignored: Ignored) -> None:
    """Gives a common key to the objects without a GlobalId that have just one likely partner."""
    sides = [
        [e for e in side.by_type("IfcObjectDefinition") if "GlobalId" in ignored.of(entity_type(e))]
        for side in (a, b)
    ]
    if not all(sides):
        return
    known: dict[Entity, object] = {e: key for side in (left, right) for key, e in side.items()}
    fingerprints = Fingerprints([*a, *b], known, ignored)
    keys: list[Callable[[Any], object]] = [
        fingerprints.of.__getitem__,
        lambda each: (entity_type(each), *_labels(each, ignored, "Name", "Tag")),
        lambda each: (entity_type(each), *_labels(each, ignored, "Name")),
    ]
    for key in keys:
        counts = [Counter(map(key, side)) for side in sides]
        unique = {each for each, count in counts[0].items() if count == 1 == counts[1][each]}
        for side, keyed in zip(sides, (left, right), strict=True):
            keyed.update({(key, key(each)): each for each in side if key(each) in unique})
            side[:] = [each for each in side if key(each) not in unique]


def _labels(entity: Entity, ignored: Ignored, *names: str) -> list[object]:
    left_out = ignored.of(entity_type(entity))
    return [getattr(entity, name, None) for name in names if name not in left_out]


def _classes(pairs: Iterable[tuple[Entity, Entity]]) -> dict[Entity, object]:
    """For each entity of the pairs, one member of the group that pairs connect it to."""
    linked: dict[Entity, list[Entity]] = {}
    for a, b in pairs:
        linked.setdefault(a, []).append(b)
        linked.setdefault(b, []).append(a)
    classes: dict[Entity, object] = {}
    for first in linked:
        group = [first]
        for entity in group:
            if entity not in classes:
                classes[entity] = first
                group += linked[entity]
    return classes


def _tops(model: Model, rooted: Mapping[Entity, object]) -> list[Entity]:
    """The other entities that nothing refers to, and the cycles that nothing leads into."""
    below = {entity: targets_of(entity) for entity in model}
    referred = {target for each in below.values() for target in each}
    tops = [entity for entity in below if entity not in referred and entity not in rooted]
    reached = [*tops, *(entity for entity in below if entity in rooted)]
    for entity in reached:
        reached += below.pop(entity, ())
    return [*tops, *below]
