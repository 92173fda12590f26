"""Arithmetic on direction ratios."""

import math
from collections.abc import Sequence

Vector = tuple[float, ...]


def normalised(vector: Sequence[float]) -> Vector | None:
    """The vector at length 1, or `None` if it points nowhere."""
    if not any(vector) or not all(map(math.isfinite, vector)):
        return None
    # Scaled first, so that the length cannot overflow.
    largest = max(map(abs, vector))
    scaled = [each / largest for each in vector]
    length = math.hypot(*scaled)
    return tuple(each / length for each in scaled)


def dot(a: Vector, b: Vector) -> float:
    """The scalar product of two vectors of the same dimension."""
    return sum(x * y for x, y in zip(a, b, strict=True))


def cross(a: Vector, b: Vector) -> Vector:
    """The vector product of two 3D vectors."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def without(vector: Vector, axis: Vector) -> Vector:
    """The part of the vector that is perpendicular to an axis of length 1."""
    along = dot(vector, axis)
    return tuple(each - along * part for each, part in zip(vector, axis, strict=True))
