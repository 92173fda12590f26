"""Tells which of today's findings a baseline knows. An entry excuses as many as it counts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Hashable, Sequence

from ifcxml.validation.baseline.entries import Entry

# What an entry and a finding must have in common; `None` if this way does not apply to it.
_Key = Callable[[Entry], Hashable | None]

# In ifcXML the XSD is the first to see some faults that in STEP these layers find.
_ALSO_SEEN_BY_XSD = ("schema", "rule")


def _kind(entry: Entry) -> Hashable:
    rule = entry.rule, entry.severity, entry.specification, entry.requirement
    return *rule, entry.entity, entry.name, entry.attribute


def _place(entry: Entry) -> Hashable:
    """Its object or, for an entity that has none, its values."""
    return entry.object_global_id or entry.content


def _exactly(entry: Entry) -> Hashable:
    return _kind(entry), entry.object_global_id, entry.content


def _by_place(entry: Entry) -> Hashable | None:
    """Not for one of an object's nameless parts, such as a face: only its values tell which."""
    is_one = entry.name or entry.entity == entry.object_entity or entry.entity.startswith("IfcRel")
    return (_kind(entry), _place(entry)) if is_one else None


def _as_shared(entry: Entry) -> Hashable | None:
    """The object that stands for several changes when one is added."""
    return (_kind(entry), entry.content) if entry.shared else None


def _by_object_name(entry: Entry) -> Hashable:
    return _kind(entry), entry.object_entity, entry.object_name, entry.content


def _by_attribute(layers: Container[str]) -> _Key:
    def key(entry: Entry) -> Hashable | None:
        if entry.layer not in layers or not entry.attribute or entry.severity != "error":
            return None
        return entry.entity, entry.name, entry.attribute, _place(entry)

    return key


def match(
    known: Counter[Entry], found: Sequence[tuple[Entry, int]], global_ids: Container[str]
) -> tuple[set[int], Counter[Entry]]:
    """The indices of the findings that are new, and the entries that nothing has matched.

    Each finding comes with its count, which is above 1 for a habit of the file. `global_ids` are
    those of today's objects.
    """

    def if_renamed(entry: Entry) -> Hashable | None:
        return None if entry.object_global_id in global_ids else _by_object_name(entry)

    xsd, others = _by_attribute(("xsd",)), _by_attribute(_ALSO_SEEN_BY_XSD)
    # The closest come first, so that a further fault is the one that is left over.
    ways: list[tuple[_Key, _Key]] = [
        (_exactly, _exactly),
        (_by_place, _by_place),
        (_as_shared, _as_shared),
        (if_renamed, _by_object_name),
        (xsd, others),
        (others, xsd),
    ]
    left, unmatched = known.copy(), {index: count for index, (_, count) in enumerate(found)}
    for of_entry, of_finding in ways:
        candidates = defaultdict(list)
        for entry in left:
            if (key := of_entry(entry)) is not None:
                candidates[key].append(entry)
        for index in list(unmatched):
            unmatched[index] -= _take(
                left, candidates.get(of_finding(found[index][0]), []), unmatched[index]
            )
            if not unmatched[index]:
                del unmatched[index]
        left = +left
    return set(unmatched), left


def _take(left: Counter[Entry], candidates: list[Entry], wanted: int) -> int:
    taken = 0
    while candidates and taken < wanted:
        share = min(left[candidates[-1]], wanted - taken)
        left[candidates[-1]] -= share
        taken += share
        if not left[candidates[-1]]:
            candidates.pop()
    return taken
