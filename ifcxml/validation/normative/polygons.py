"""Finds points that coincide and edges that meet, in near linear time."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from ifcxml.core.derived.vectors import Vector

# A direction of length under 1 that no building is square to.
_SLANT = (0.5403, 0.7174, 0.4396)
_COS, _SIN = math.cos(1), math.sin(1)


def close_pair(points: Sequence[Vector], precision: float) -> tuple[int, int] | None:
    """The indices of two points that are nearer to each other than the precision."""
    a, b, c = _SLANT
    heights = [a * p[0] + b * p[1] + (c * p[2] if len(p) > 2 else 0) for p in points]
    order = sorted(range(len(points)), key=heights.__getitem__)
    for rank, first in enumerate(order):
        for later in range(rank + 1, len(order)):
            second = order[later]
            if not heights[second] - heights[first] <= 2 * precision:
                break
            if math.dist(points[first], points[second]) < precision:
                return min(first, second), max(first, second)
    return None


def self_contact(points: Sequence[Vector], is_closed: bool, tolerance: float) -> Vector | None:
    """A corner of an edge that crosses or touches another, by Shamos and Hoey's sweep."""
    if pair := close_pair(points, tolerance):
        return points[pair[0]]
    # Turned, so that no edge is upright.
    x0, y0 = points[0]
    turned = [
        (_COS * (x - x0) - _SIN * (y - y0), _SIN * (x - x0) + _COS * (y - y0)) for x, y in points
    ]
    count = len(points)
    edge_count = count if is_closed else count - 1
    edges = [sorted((turned[n], turned[(n + 1) % count])) for n in range(edge_count)]
    slopes = [(b[1] - a[1]) / (b[0] - a[0] or 1e-300) for a, b in edges]
    events = [(a[0], 1, n) for n, (a, _) in enumerate(edges)]
    events += [(b[0], 0 if b[0] > a[0] else 2, n) for n, (a, b) in enumerate(edges)]
    crossed: list[int] = []  # the edges that the sweep line crosses, from below

    def height(edge: int) -> tuple[float, float]:
        start = edges[edge][0]
        return start[1] + (x - start[0]) * slopes[edge], slopes[edge]

    for x, kind, edge in sorted(events):  # noqa: B007
        at = bisect_left(crossed, height(edge), key=height)
        if kind == 1:
            crossed.insert(at, edge)
            neighbours = (at, at + 1)
        else:
            low = max(at - 2, 0)
            at = crossed.index(edge, low if edge in crossed[low : at + 3] else 0)
            del crossed[at]
            neighbours = (at, at)
        for upper in neighbours:
            if 0 < upper < len(crossed):
                below, above = crossed[upper - 1], crossed[upper]
                if _meet(edges[below], edges[above], tolerance):
                    return points[max(below, above)]
    return None


def _meet(first: Sequence[Vector], second: Sequence[Vector], tolerance: float) -> bool:
    """Whether two edges meet, other than in a corner that they share."""
    (a, b), (c, d) = first, second
    sides = _side(a, b, c), _side(a, b, d)
    crosses = sides[0] * sides[1] < 0 and _side(c, d, a) * _side(c, d, b) < 0
    # Edges along one line may seem to cross by rounding alone.
    if crosses and min(map(abs, sides)) > tolerance * math.dist(a, b):
        return True
    ends = ((a, second), (b, second), (c, first), (d, first))
    return any(p not in edge and _distance(p, edge[0], edge[1]) < tolerance for p, edge in ends)


def _side(a: Vector, b: Vector, point: Vector) -> float:
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def _distance(point: Vector, a: Vector, b: Vector) -> float:
    dx, dy, px, py = b[0] - a[0], b[1] - a[1], point[0] - a[0], point[1] - a[1]
    along = min(max((px * dx + py * dy) / (dx * dx + dy * dy), 0), 1)
    return math.hypot(px - along * dx, py - along * dy)
