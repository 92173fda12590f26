"""Finds the rectangles that overlap a given one, without a look at all the others."""

from collections.abc import Sequence

from ifcxml.core.derived.vectors import Vector

Box = tuple[float, float, float, float]  # the least x and y, and then the greatest

_LEAF_SIZE = 8


def box_around(points: Sequence[Vector]) -> Box:
    """The smallest rectangle along the axes that holds the points."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def overlap(first: Box, second: Box) -> bool:
    """Whether two rectangles have a point in common."""
    return (
        first[0] <= second[2]
        and second[0] <= first[2]
        and first[1] <= second[3]
        and second[1] <= first[3]
    )


class BoxTree:
    """Halves the rectangles again and again, across the axis along which they are spread most."""

    def __init__(self, boxes: Sequence[Box], indexes: Sequence[int] | None = None) -> None:
        self._boxes = boxes
        self._indexes = indexes = range(len(boxes)) if indexes is None else indexes
        self._halves: list[tuple[Box, BoxTree]] = []
        if len(indexes) > _LEAF_SIZE:
            left, bottom, right, top = box_around([boxes[index][:2] for index in indexes])
            axis = 0 if right - left >= top - bottom else 1
            ordered = sorted(indexes, key=lambda index: boxes[index][axis])
            for half in (ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]):
                corners = [boxes[index][at : at + 2] for index in half for at in (0, 2)]
                self._halves.append((box_around(corners), BoxTree(boxes, half)))

    def overlapping(self, box: Box) -> list[int]:
        """The indexes of the rectangles that have a point in common with this one."""
        if not self._halves:
            return [index for index in self._indexes if overlap(box, self._boxes[index])]
        reached = (half for bounds, half in self._halves if overlap(box, bounds))
        return [index for half in reached for index in half.overlapping(box)]
