"""Puts an aggregate's items in order and in rows, as `pos` and `arraySize` say."""

from itertools import groupby
from typing import Any

from ifcxml.entity import Entity
from ifcxml.findings import Code
from ifcxml.formats.xml.names import Element, attribute_named
from ifcxml.formats.xml.plans import Step
from ifcxml.formats.xml.row_lengths import in_rows, row_type
from ifcxml.formats.xml.session import Session


def without_gaps(items: list[Any]) -> tuple[Any, ...]:
    """The items but those that could not be read."""
    return tuple([item for item in items if item is not None])


def arranged(
    session: Session, element: Element, items: list[Any], owner: Entity, step: Step
) -> Any:
    """The items in the order of their `pos`, and in rows if the type has rows."""
    places = _places(session, element) if len(items) == len(element) else None
    if places:
        order = sorted(range(len(items)), key=places.__getitem__)
        items, places = [items[index] for index in order], [places[index] for index in order]
    if row_type(step.type) is None:
        return without_gaps(items) or None
    if any(type(item) is tuple for item in items):
        return tuple(item if type(item) is tuple else (item,) for item in without_gaps(items))
    if places and all(len(place) == 2 for place in places):
        rows = groupby(zip(places, items, strict=True), key=lambda pair: pair[0][0])
        return tuple(without_gaps([item for _, item in row]) for _, row in rows)
    size = _numbers(attribute_named(element, "arraySize"))
    if len(size) == 2 and size[1] > 0 and size[0] * size[1] == len(items):
        return tuple(without_gaps(list(row)) for row in in_rows(items, size[1]))
    if step.member.attribute:
        session.without_rows.append((owner, step.member.attribute))
    return without_gaps(items) or None


def _places(session: Session, element: Element) -> list[tuple[int, ...]] | None:
    """The `pos` of every child, if all have one."""
    key = next((key for key in element[0].keys() if key == "pos" or key.endswith("}pos")), None)
    if key is None:
        return None
    if key != "pos":
        session.report_once(Code.MISPLACED, "The attribute pos must have no prefix.", element[0])
    places = [_numbers(child.get(key) or attribute_named(child, "pos")) for child in element]
    return places if all(places) else None


def _numbers(text: str | None) -> tuple[int, ...]:
    try:
        return tuple(map(int, text.split())) if text else ()
    except ValueError:
        return ()
