"""Puts an aggregate's items in order and in rows, as `pos` and `arraySize` say."""

from itertools import groupby
from typing import Any

from ifcxml.entity import Entity
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.nodes import Node
from ifcxml.formats.xml.plans import Step
from ifcxml.formats.xml.row_lengths import in_rows
from ifcxml.formats.xml.state import ReadState

_IN_ORDER = [str(index) for index in range(100)]


def without_gaps(items: list[Any]) -> tuple[Any, ...]:
    """The items but those that could not be read."""
    return tuple([item for item in items if item is not None] if None in items else items)


def arranged(state: ReadState, node: Node, items: list[Any], owner: Entity, step: Step) -> Any:
    """The items in the order of their `pos`, and in rows if the type has rows."""
    places = _places(state, node) if len(items) == len(node) else None
    if places:
        order = sorted(range(len(items)), key=places.__getitem__)
        items, places = [items[index] for index in order], [places[index] for index in order]
    if not step.has_rows:
        return without_gaps(items) or None
    if any(type(item) is tuple for item in items):
        return tuple(item if type(item) is tuple else (item,) for item in without_gaps(items))
    if places and all(len(place) == 2 for place in places):
        rows = groupby(zip(places, items, strict=True), key=lambda pair: pair[0][0])
        return tuple(without_gaps([item for _, item in row]) for _, row in rows)
    size = _numbers(node.attribute("arraySize"))
    if len(size) == 2 and size[1] > 0 and size[0] * size[1] == len(items):
        return tuple(without_gaps(list(row)) for row in in_rows(items, size[1]))
    if step.member.attribute:
        state.without_rows.append((owner, step.member.attribute))
    return without_gaps(items) or None


def _places(state: ReadState, node: Node) -> list[tuple[int, ...]] | None:
    """The `pos` of every child, if all have one and they are not plainly in order."""
    for key in node[0].attrib:
        if key.endswith("pos") and local_name(key) == "pos":
            break
    else:
        return None
    if key != "pos":
        for child in (each for each in node if key in each.attrib):
            state.note_respelling(child.position, Respelling("attribute", key, "pos"))
    texts = [child.attrib.get(key) or child.attribute("pos") for child in node]
    if texts == _IN_ORDER[: len(texts)]:
        return None
    places = list(map(_numbers, texts))
    return places if all(places) else None


def _numbers(text: str | None) -> tuple[int, ...]:
    try:
        return tuple(map(int, text.split())) if text else ()
    except ValueError:
        return ()
