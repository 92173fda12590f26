"""Where the rows of a list of lists end, when the XML has its items end to end and does not say.

This is the one table in the XML format that names entities.
"""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

from ifcxml.schema.datatypes import Aggregate, DataType
from ifcxml.schema.declarations import Attribute


def _from_knots(surface: Any, count: int) -> list[int]:
    width = sum(surface.VMultiplicities) - surface.VDegree - 1
    return [width] * (count // width) if width > 0 else []


def _from_face(indices: Any, count: int) -> list[int]:
    return [len(loop) for loop in indices.TexCoordsOf.InnerCoordIndices]


_KNOWN_ELSEWHERE: dict[str, Callable[[Any, int], list[int]]] = {
    "IfcBSplineSurface.ControlPointsList": _from_knots,
    "IfcRationalBSplineSurfaceWithKnots.WeightsData": _from_knots,
    "IfcTextureCoordinateIndicesWithVoids.InnerTexCoordIndices": _from_face,
}


def row_type(type_: DataType) -> Aggregate | None:
    """The type of each row, if the type is a list of lists."""
    outer = type_.underlying
    return (
        outer.item if isinstance(outer, Aggregate) and isinstance(outer.item, Aggregate) else None
    )


def in_rows(items: Sequence[Any], width: int) -> tuple[tuple[Any, ...], ...]:
    """Rows of one width; the last is short if the items do not fill it."""
    rows = tuple(zip(*[iter(items)] * width, strict=False))
    return (*rows, tuple(items[-rest:])) if (rest := len(items) % width) else rows


def inferred_rows(
    entity: Any, attribute: Attribute, items: Sequence[Any]
) -> tuple[Any, ...] | None:
    """The items in the only rows that make sense, or `None` if that cannot be told."""
    row = row_type(attribute.type)
    assert row is not None
    if row.low == row.high:
        return in_rows(items, row.low)
    try:
        lengths = _KNOWN_ELSEWHERE[repr(attribute)](entity, len(items))
    except (KeyError, AttributeError, TypeError):
        lengths = []  # not in the table, or what would tell is unset
    if sum(lengths) == len(items):
        rest = iter(items)
        return tuple(tuple(islice(rest, length)) for length in lengths)
    return (tuple(items),) if len(items) < 2 * row.low else None
