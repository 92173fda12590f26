"""Boxes, cylinders and extrusions as IfcExtrudedAreaSolid."""

from math import inf

from ifcxml.build.box_tree import BoxTree, box_around, overlap
from ifcxml.build.coordinates import (
    axes,
    closed_polyline,
    items_of,
    plane_axes,
    positive,
    vector,
)
from ifcxml.build.factory import Factory
from ifcxml.build.shapes import Box, Cylinder, Extrusion
from ifcxml.core.derived.vectors import Vector
from ifcxml.core.entity import Entity, entity_type
from ifcxml.errors import InvalidValueError
from ifcxml.validation.normative.polygons import self_contact

_Edge = tuple[Vector, Vector]


def extruded_solid(new: Factory, shape: Box | Cylinder | Extrusion) -> Entity:
    """The solid of a shape; raises if a size or an outline is faulty."""
    if isinstance(shape, Box):
        width, depth = positive(shape.width, "Box.width"), positive(shape.depth, "Box.depth")
        profile = new("IfcRectangleProfileDef", XDim=width, YDim=depth)
        length = positive(shape.height, "Box.height")
    elif isinstance(shape, Cylinder):
        profile = new("IfcCircleProfileDef", Radius=positive(shape.radius, "Cylinder.radius"))
        length = positive(shape.height, "Cylinder.height")
    else:
        profile, length = _profile(new, shape), positive(shape.length, "Extrusion.length")
    solid = new(
        "IfcExtrudedAreaSolid",
        SweptArea=profile,
        Position=axes(new, shape.at),
        ExtrudedDirection=new("IfcDirection", DirectionRatios=(0, 0, 1)),
        Depth=length,
    )
    defaults = {"ProfileType": "AREA", "Position": plane_axes(new)}
    for name, value in defaults.items():
        if name in entity_type(profile).attributes and getattr(profile, name) is None:
            setattr(profile, name, value)
    return solid


def _profile(new: Factory, shape: Extrusion) -> Entity:
    holes = [
        _outline(each, "a hole", new.precision) for each in items_of(shape.holes, "Extrusion.holes")
    ]
    if isinstance(shape.profile, Entity):
        if holes:
            raise InvalidValueError("holes go with a profile that is given by its corners.")
        if getattr(shape.profile, "ProfileType", None) == "CURVE":
            raise InvalidValueError("The profile of an extrusion must be an AREA, not a CURVE.")
        return shape.profile
    outline = _outline(shape.profile, "the profile", new.precision)
    if holes:
        _require_apart(outline, holes)
    outer = closed_polyline(new, outline)
    if not holes:
        return new("IfcArbitraryClosedProfileDef", OuterCurve=outer)
    inner = [closed_polyline(new, each) for each in holes]
    return new("IfcArbitraryProfileDefWithVoids", OuterCurve=outer, InnerCurves=inner)


def _outline(given: object, what: str, precision: float) -> list[Vector]:
    points = [vector(each, 2, f"A corner of {what}") for each in items_of(given, what.capitalize())]
    corners = [each for each, after in _edges(points) if each != after]
    if len(corners) < 3:
        raise InvalidValueError(f"{what.capitalize()} needs three different corners or more.")
    contact = self_contact(corners, True, precision)
    if contact is None and not any(_side(corners[0], corners[1], each) for each in corners):
        contact = corners[0]
    if contact is not None:
        raise InvalidValueError(f"{what.capitalize()} crosses or touches itself near {contact}.")
    return corners


def _require_apart(outline: list[Vector], holes: list[list[Vector]]) -> None:
    edges, boxes = _edges(outline), list(map(box_around, holes))
    edge_tree, hole_tree = BoxTree(list(map(box_around, edges))), BoxTree(boxes)
    for index, (hole, box) in enumerate(zip(holes, boxes, strict=True)):
        own, (x, y) = _edges(hole), hole[0]
        near, in_line = (
            [edges[at] for at in edge_tree.overlapping(area)] for area in (box, (x, y, inf, y))
        )
        if _meet(own, near) or not _encloses(in_line, hole[0]):
            raise InvalidValueError(f"holes[{index}] must lie inside the profile, off its edges.")
        for earlier in sorted(at for at in hole_tree.overlapping(box) if at < index):
            other = _edges(holes[earlier])
            if _meet(own, other) or _encloses(other, hole[0]) or _encloses(own, holes[earlier][0]):
                raise InvalidValueError(f"holes[{index}] overlaps or touches holes[{earlier}].")


def _edges(corners: list[Vector]) -> list[_Edge]:
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def _side(a: Vector, b: Vector, p: Vector) -> float:
    """Positive if `p` lies left of the line from `a` to `b`."""
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])


def _meet(first: list[_Edge], second: list[_Edge]) -> bool:
    """Whether an edge of the first and one of the second have a point in common."""
    return any(
        _side(a, b, c) * _side(a, b, d) <= 0
        and _side(c, d, a) * _side(c, d, b) <= 0
        and overlap(box_around((a, b)), box_around((c, d)))
        for a, b in first
        for c, d in second
    )


def _encloses(edges: list[_Edge], p: Vector) -> bool:
    """Counts the edges of an outline that a ray from the point along x crosses."""
    crossed = [
        (a, b)
        for a, b in edges
        if (a[1] > p[1]) != (b[1] > p[1]) and (_side(a, b, p) > 0) == (b[1] > a[1])
    ]
    return len(crossed) % 2 == 1
