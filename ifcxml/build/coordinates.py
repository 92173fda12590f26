"""Checks the numbers that a user gives, and makes points and axes of them."""

import math
from collections.abc import Iterable
from numbers import Real

from ifcxml.build.factory import Factory
from ifcxml.core.derived.vectors import Vector, cross, normalised
from ifcxml.core.entity import Entity, brief
from ifcxml.errors import InvalidValueError


def finite(value: object, what: str) -> float:
    """The value as a float; raises unless it is a finite number."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InvalidValueError(f"{what} must be a finite number, not {brief(value)}.")
    return float(value)


def positive(value: object, what: str) -> float:
    """The value as a float; raises unless it is a finite number over 0."""
    number = finite(value, what)
    if number <= 0:
        raise InvalidValueError(f"{what} must be greater than 0, not {number:g}.")
    return number


def items_of(value: object, what: str) -> list[object]:
    """The items of a sequence or an array; raises for anything else."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InvalidValueError(f"{what} must be a sequence, not {brief(value)}.")
    return list(value)


def vector(value: object, size: int, what: str) -> Vector:
    """The value as so many floats; raises if it is anything else."""
    items = items_of(value, what)
    if len(items) != size:
        raise InvalidValueError(f"{what} must have {size} numbers, not {len(items)}.")
    return tuple(finite(each, f"Each number of {what[0].lower()}{what[1:]}") for each in items)


def point(new: Factory, coordinates: Vector) -> Entity:
    """An IfcCartesianPoint."""
    return new("IfcCartesianPoint", Coordinates=coordinates)


def closed_polyline(new: Factory, corners: Iterable[Vector]) -> Entity:
    """An IfcPolyline that ends with the instance that it starts with."""
    points = [point(new, each) for each in corners]
    return new("IfcPolyline", Points=[*points, points[0]])


def plane_axes(new: Factory) -> Entity:
    """An IfcAxis2Placement2D at the origin."""
    return new("IfcAxis2Placement2D", Location=point(new, (0, 0)))


def axes(
    new: Factory, at: object = (0, 0, 0), x_axis: object = None, z_axis: object = None
) -> Entity:
    """An IfcAxis2Placement3D. It has both directions or neither, as the standard demands."""
    location = point(new, vector(at, 3, "at"))
    if x_axis is None and z_axis is None:
        return new("IfcAxis2Placement3D", Location=location)
    z = (0.0, 0.0, 1.0) if z_axis is None else _direction(z_axis, "z_axis")
    if x_axis is not None:
        x = _direction(x_axis, "x_axis")
    elif _are_parallel(z, (0, 0, 1)):
        x = (1.0, 0.0, 0.0)
    else:
        # Level, so that a profile's y points up.
        x = _direction(cross((0, 0, 1), z), "x_axis")
    if _are_parallel(x, z):
        raise InvalidValueError("x_axis must not be parallel to z_axis, which is up by default.")
    return new(
        "IfcAxis2Placement3D",
        Location=location,
        Axis=new("IfcDirection", DirectionRatios=z),
        RefDirection=new("IfcDirection", DirectionRatios=x),
    )


def _direction(value: object, what: str) -> Vector:
    direction = normalised(vector(value, 3, what))
    if direction is None:
        raise InvalidValueError(f"{what} must point somewhere, but all its numbers are 0.")
    return tuple(each + 0.0 for each in direction)  # no negative zero


def _are_parallel(a: Vector, b: Vector) -> bool:
    return math.hypot(*cross(a, b)) < 1e-9
