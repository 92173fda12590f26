"""Boxes around products, from their placements and the points of their shapes.

There is no geometry kernel: nothing is cut away, so a box can be larger than its shape.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import product as combinations

from ifcxml.core.derived.vectors import Vector, cross, normalised, without
from ifcxml.core.entity import Entity, targets_of
from ifcxml.core.instances import Instance
from ifcxml.errors import IfcXmlError
from ifcxml.model import Model
from ifcxml.queries.placements import unit_scale, world_placement
from ifcxml.validation.normative.outlines import Outline

Points = list[Vector]

# The model is known to be faulty: any value may be missing, of a wrong kind, or in a cycle.
_FAULTY = (IfcXmlError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
_FARTHEST = 1e12  # in metres; beyond it, a camera's arithmetic has no digits left
_ORIGIN = (0.0, 0.0, 0.0)
_STEPS_OF_A_TURN = 24
# These have no end, or their points are not on the shape that refers to them.
_UNBOUNDED = (
    "IfcDirection",
    "IfcElementarySurface",
    "IfcHalfSpaceSolid",
    "IfcLine",
    "IfcPcurve",
    "IfcPlacement",
    "IfcProfileDef",
    "IfcRepresentationContext",
    "IfcSweptSurface",
)
# The attributes that give the size of a profile, conic or primitive along x, y and z.
_SIZES = (
    (
        *("XDim", "XLength", "BottomXDim", "OverallWidth", "Width", "FlangeWidth"),
        *("BottomFlangeWidth", "TopFlangeWidth"),
    ),
    ("YDim", "YLength", "OverallDepth", "Depth"),
    ("ZDim", "ZLength", "Height"),
)
_RADII = (("Radius", "BottomRadius", "SemiAxis1"), ("Radius", "BottomRadius", "SemiAxis2"), ())


def extremes_of(points: Iterable[Vector]) -> Points:
    """The lowest and the highest corner of the box around the points; none for no points."""
    axes = list(zip(*points, strict=True))
    return [tuple(map(min, axes)), tuple(map(max, axes))] if axes else []


class Bounds:
    """Finds and remembers the boxes of one model's products. The model must not change."""

    def __init__(self, model: Model) -> None:
        self._metres = _scale(model, "LENGTHUNIT")
        self._radians = _scale(model, "PLANEANGLEUNIT")
        self._boxes: dict[Entity, Points] = {}
        self._known: dict[Entity, Points] = {}

    def of_shape(self, obj: Instance) -> Points:
        """The extremes of the object's own shape in world coordinates and metres, if it has one."""
        if _is_in_elevation(obj):
            return []
        if obj not in self._boxes:
            shapes = getattr(getattr(obj, "Representation", None), "Representations", None) or ()
            bodies = [e for e in shapes if getattr(e, "RepresentationIdentifier", None) == "Body"]
            try:
                points = self._of_all(bodies) or self._of_all(shapes)
            except RecursionError:
                points = []
            self._boxes[obj] = self._in_world(obj, points)
        return self._boxes[obj]

    def of_placement(self, obj: Instance) -> Points:
        """As `of_shape`, for the origin of the object's placement."""
        return self._in_world(obj, [_ORIGIN]) if getattr(obj, "ObjectPlacement", None) else []

    def _in_world(self, obj: Instance, points: Points) -> Points:
        if not points:
            return []
        try:
            *axes, origin = zip(*world_placement(obj)[:3], strict=True)
        except _FAULTY:
            return []
        placed = [_times(each, self._metres) for each in _moved(points, origin, axes)]
        return extremes_of(e for e in placed if all(abs(value) < _FARTHEST for value in e))

    def _of_all(self, items: Iterable[Instance]) -> Points:
        return [point for each in items for point in self._of(each)]

    def _of(self, item: Instance) -> Points:
        """Points whose hull holds the item, in the coordinates that the item is given in."""
        if item not in self._known:
            self._known[item] = []  # ends a cycle, and stays if the item is faulty
            try:
                points = self._points_of(item)
                self._known[item] = _corners(extremes_of(points)) if len(points) > 8 else points
            except _FAULTY:
                return []
        return self._known[item]

    def _points_of(self, item: Instance) -> Points:
        if item.is_a("IfcCartesianPoint"):
            return [_in_3d(item.Coordinates)]
        if item.is_a("IfcPolyLoop"):
            return [_in_3d(each.Coordinates) for each in item.Polygon]
        if item.is_a("IfcCartesianPointList"):
            return list(map(_in_3d, item.CoordList))
        if item.is_a("IfcTessellatedFaceSet"):
            return self._of(item.Coordinates)
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            points = _placed(self._of(source.MappedRepresentation), source.MappingOrigin)
            return _transformed(points, item.MappingTarget)
        if item.is_a("IfcCurve"):
            return self._of_curve(item)
        if item.is_a("IfcCurveSegment"):
            return self._of(item.Placement.Location)
        if item.is_a("IfcCurveBoundedPlane"):
            return _placed(self._of(item.OuterBoundary), item.BasisSurface.Position)
        return self._of_solid(item)

    def _of_solid(self, item: Instance) -> Points:
        if item.is_a("IfcBooleanResult"):
            return self._of_all(_added_operands(item))
        if item.is_a("IfcSweptAreaSolid"):
            return _placed(self._swept(item, item.SweptArea), item.Position)
        if item.is_a("IfcSweptSurface"):
            return _placed(self._swept(item, item.SweptCurve), item.Position)
        if item.is_a("IfcSweptDiskSolid"):
            return _widened(self._of(item.Directrix), item.Radius)
        if item.is_a("IfcBoundingBox"):
            corner = _in_3d(item.Corner.Coordinates)
            return _corners([corner, _plus(corner, _size_of(item))])
        if item.is_a("IfcCsgPrimitive3D"):
            return _placed(_around_primitive(item), item.Position)
        return self._of_parts(item)

    def _of_parts(self, item: Instance) -> Points:
        return self._of_all(each for each in targets_of(item) if not each.is_a(*_UNBOUNDED))

    def _of_curve(self, curve: Instance) -> Points:
        if curve.is_a("IfcGradientCurve", "IfcSegmentedReferenceCurve"):
            return self._of(curve.BaseCurve)  # their own segments are not in the plan
        if curve.is_a("IfcConic"):
            return _placed(_centred(_size_of(curve)), curve.Position)
        if curve.is_a("IfcTrimmedCurve", "IfcIndexedPolyCurve") and curve.Dim == 2:
            outline = Outline(curve, self._radians).points
            if outline:
                return [(each.real, each.imag, 0.0) for each in outline]
        return self._of_parts(curve)

    def _swept(self, sweep: Instance, profile: Instance) -> Points:
        start = self._of_profile(profile)
        end = self._of_profile(getattr(sweep, "EndSweptArea", None) or profile)
        if hasattr(sweep, "ExtrudedDirection"):
            direction = normalised(_in_3d(sweep.ExtrudedDirection.DirectionRatios)) or _ORIGIN
            return start + [_plus(each, _times(direction, sweep.Depth)) for each in end]
        if sweep.is_a("IfcRevolvedAreaSolid"):
            return _revolved(start + end, sweep.Axis, sweep.Angle * self._radians)
        reach = max(math.hypot(*each) for each in start)
        return _widened(self._of(sweep.Directrix), reach)

    def _of_profile(self, profile: Instance) -> Points:
        if profile not in self._known:
            self._known[profile] = []
            self._known[profile] = _corners(extremes_of(self._profile_points(profile)))
        return self._known[profile]

    def _profile_points(self, profile: Instance) -> Points:
        if profile.is_a("IfcParameterizedProfileDef"):
            return _placed(_centred(_size_of(profile)), profile.Position)
        if profile.is_a("IfcDerivedProfileDef"):
            return _transformed(self._of_profile(profile.ParentProfile), profile.Operator)
        if profile.is_a("IfcCompositeProfileDef"):
            return [point for each in profile.Profiles for point in self._of_profile(each)]
        return _widened(self._of_parts(profile), getattr(profile, "Thickness", 0) / 2, depth=0)


def _is_in_elevation(obj: Instance) -> bool:
    """Whether the shape is drawn over the distance along an alignment, and not in the world."""
    design = getattr(obj, "DesignParameters", None)
    return design is not None and design.is_a(
        "IfcAlignmentVerticalSegment", "IfcAlignmentCantSegment"
    )


def _scale(model: Model, unit_type: str) -> float:
    try:
        return unit_scale(model, unit_type)
    except _FAULTY:
        return 1.0


def _added_operands(result: Instance) -> list[Instance]:
    """The solids that a tree of Boolean results is cut from. Such a tree can be very deep."""
    found, seen = [result], {result}
    for each in found:
        if each.is_a("IfcBooleanResult"):
            added = [each.FirstOperand]
            if each.Operator == "UNION":
                added.append(each.SecondOperand)
            found += (operand for operand in added if operand not in seen)
            seen.update(added)
    return [each for each in found if not each.is_a("IfcBooleanResult", "IfcHalfSpaceSolid")]


def _size_of(item: Instance) -> Vector:
    def largest(names: Sequence[str]) -> float:
        return max((getattr(item, each, None) or 0.0 for each in names), default=0.0)

    return tuple(max(largest(a), 2 * largest(b)) for a, b in zip(_SIZES, _RADII, strict=True))


def _around_primitive(solid: Instance) -> Points:
    x, y, z = _size_of(solid)
    if solid.is_a("IfcSphere"):
        return _centred((x, x, x))
    if solid.is_a("IfcBlock", "IfcRectangularPyramid"):
        return _corners([_ORIGIN, (x, y, z)])
    return _corners([(-x / 2, -y / 2, 0.0), (x / 2, y / 2, z)])


def _revolved(points: Points, axis: Instance, angle: float) -> Points:
    origin, direction = _in_3d(axis.Location.Coordinates), axis.Z.DirectionRatios
    turns = [angle * step / _STEPS_OF_A_TURN for step in range(_STEPS_OF_A_TURN + 1)]
    on_circle: Points = [(math.cos(each), math.sin(each), 0.0) for each in turns]
    found = []
    for point in points:
        radius = without(_plus(point, _times(origin, -1)), direction)
        centre = _plus(point, _times(radius, -1))
        found += _moved(on_circle, centre, [radius, cross(direction, radius), _ORIGIN])
    return found


def _placed(points: Points, position: Instance | None) -> Points:
    if position is None:
        return points
    axes = [_in_3d(each.DirectionRatios) for each in position.P]
    return _moved(points, _in_3d(position.Location.Coordinates), axes)


def _transformed(points: Points, operator: Instance) -> Points:
    uniform: float = operator.Scl
    scales = [uniform, getattr(operator, "Scl2", uniform), getattr(operator, "Scl3", uniform)]
    pairs = zip(operator.U, scales, strict=False)
    axes = [_times(_in_3d(axis.DirectionRatios), scale) for axis, scale in pairs]
    return _moved(points, _in_3d(operator.LocalOrigin.Coordinates), axes)


def _moved(points: Points, origin: Vector, axes: Sequence[Vector]) -> Points:
    """The points, given along two or three axes from an origin."""
    rows = list(zip(origin, *(*axes, (0.0, 0.0, 1.0))[:3], strict=True))
    return [tuple(o + a * x + b * y + c * z for o, a, b, c in rows) for x, y, z in points]


def _widened(points: Points, reach: float, depth: float = 1) -> Points:
    if not points:
        return []
    low, high = extremes_of(points)
    margin = reach, reach, reach * depth
    return _corners([_plus(low, _times(margin, -1)), _plus(high, margin)])


def _centred(size: Vector) -> Points:
    return _corners([_times(size, -0.5), _times(size, 0.5)])


def _corners(extremes: Points) -> Points:
    return list(dict.fromkeys(combinations(*zip(*extremes, strict=True)))) if extremes else []


def _in_3d(coordinates: Sequence[float]) -> Vector:
    return tuple(map(float, (*coordinates, 0.0, 0.0, 0.0)[:3]))


def _plus(a: Vector, b: Vector) -> Vector:
    return tuple(x + y for x, y in zip(a, b, strict=True))


def _times(vector: Vector, factor: float) -> Vector:
    return tuple(each * factor for each in vector)
