"""Alignments and linear placements, whose form in IFC4X3 is not that of IFC4X1 and IFC4X2."""

import math
from collections.abc import Iterator

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import Vector, cross
from ifcxml.migration.common import direction
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import FaultyValueError, Run, converts

_OFFSETS = ("OffsetLateral", "OffsetVertical", "OffsetLongitudinal")
_TAGS = ("StartTag", "EndTag")
_TRANSITIONS = {
    "BIQUADRATICPARABOLA": "HELMERTCURVE",
    "CLOTHOIDCURVE": "CLOTHOID",
    "CUBICPARABOLA": "CUBIC",
}
# Curves that only one side has, and that would have to be evaluated to be rebuilt.
_OWN_CURVES = (
    "IfcAlignmentCurve",
    "IfcCurveSegment2D",
    "IfcCurveSegment",
    "IfcSpiral",
    "IfcPolynomialCurve",
)


@converts("IfcAlignment.Axis", "IfcLinearPositioningElement.Axis")
def alignments_nest_their_layouts(run: Run, alignment: Record) -> None:
    axis = alignment["Axis"]
    if not run.is_a(axis, "IfcAlignmentCurve"):
        run.lose_value(alignment, "Axis", f"{run.release} has it as a shape, which needs a context")
        return
    alignment.pop("Axis")
    layouts = [_layout(run, alignment, "Horizontal", axis["Horizontal"])]
    if axis["Vertical"]:
        layouts.append(_layout(run, alignment, "Vertical", axis["Vertical"]))
    run.new("IfcRelNests", alignment, RelatingObject=alignment, RelatedObjects=tuple(layouts))
    run.report(Code.VALUE_CHANGED, alignment, "Axis becomes nested layouts with their segments.")


def _layout(run: Run, alignment: Record, kind: str, old: Record) -> Record:
    layout = run.new(f"IfcAlignment{kind}", alignment)
    if old["StartDistAlong"]:
        run.lose_value(old, "StartDistAlong", f"{run.release} gives stations by referents")
    segments = []
    for each in old["Segments"]:
        values = _horizontal(each["CurveGeometry"]) if kind == "Horizontal" else _vertical(each)
        tags = {name: each[name] for name in _TAGS}
        parameters = run.new(f"IfcAlignment{kind}Segment", each, **values, **tags)
        segments.append(run.new("IfcAlignmentSegment", alignment, DesignParameters=parameters))
        for gone in (each, *records_in(each["CurveGeometry"])):
            # TangentialContinuity follows from the segments.
            run.note_kept(gone, *gone.values)
            run.replace(gone, [], f"becomes an IfcAlignment{kind}Segment")
    run.new("IfcRelNests", alignment, RelatingObject=layout, RelatedObjects=tuple(segments))
    run.note_kept(old, "Segments", "StartDistAlong")
    run.replace(old, [], f"becomes an IfcAlignment{kind}")
    return layout


def _horizontal(curve: Record) -> dict[str, object]:
    def radius(name: str, anticlockwise: str) -> float:
        """Positive to the left, and 0 for a straight."""
        return (curve[name] or 0.0) * (1 if curve[anticlockwise] else -1) + 0.0

    if curve.type == "IfcTransitionCurveSegment2D":
        kind = _TRANSITIONS.get(curve["TransitionCurveType"], curve["TransitionCurveType"])
        start, end = (
            radius("StartRadius", "IsStartRadiusCCW"),
            radius("EndRadius", "IsEndRadiusCCW"),
        )
    else:
        start = end = radius("Radius", "IsCCW")
        kind = "CIRCULARARC" if start else "LINE"
    same = {name: curve[name] for name in ("StartPoint", "StartDirection", "SegmentLength")}
    return same | {
        "StartRadiusOfCurvature": start,
        "EndRadiusOfCurvature": end,
        "PredefinedType": kind,
    }


def _vertical(segment: Record) -> dict[str, object]:
    gradient, length = segment["StartGradient"], segment["HorizontalLength"]
    radius = segment["Radius"] or segment["ParabolaConstant"]
    if radius and segment["IsConvex"]:
        radius = -radius  # a crest bends clockwise
    if not radius:
        kind, end = "CONSTANTGRADIENT", gradient
    elif segment["Radius"]:
        sine = math.sin(math.atan(gradient)) + length / radius
        if abs(sine) >= 1:
            raise FaultyValueError("one of its vertical arcs is longer than its radius allows")
        kind, end = "CIRCULARARC", math.tan(math.asin(sine))
    else:
        kind, end = "PARABOLICARC", gradient + length / radius
    names = ("StartDistAlong", "HorizontalLength", "StartHeight", "StartGradient")
    rest = {"EndGradient": end, "RadiusOfCurvature": radius or None, "PredefinedType": kind}
    return {name: segment[name] for name in names} | rest


def _parts_of(curve: Record) -> Iterator[Record]:
    """The curve, and all that it refers to."""
    found, seen = [curve], {curve}
    for each in found:
        yield each
        inner = [e for value in each.values.values() for e in records_in(value) if e not in seen]
        seen.update(inner)
        found += inner


def _survives(run: Run, curve: Record) -> bool:
    return not any(run.is_a(each, *_OWN_CURVES) for each in _parts_of(curve))


def _may_slope(run: Run, curve: Record) -> bool:
    """Whether a distance along the curve may differ from that along its plan."""
    if ("slopes", curve) not in run.shared:
        heights: set[float] = set()
        is_tilted = False
        for each in _parts_of(curve):
            rows = each["CoordList"] or [each["Coordinates"] or ()]
            heights.update(row[2] for row in rows if len(row) > 2)
            if each.type == "IfcAxis2Placement3D" and each["Axis"]:
                is_tilted |= any(each["Axis"]["DirectionRatios"][:2])
            elif each.type == "IfcVector":
                is_tilted |= any(each["Orientation"]["DirectionRatios"][2:])
            is_tilted |= bool(each["OffsetVertical"])
        run.shared["slopes", curve] = is_tilted or len(heights) > 1
    return bool(run.shared["slopes", curve])


def _by_cartesian_position(run: Run, placement: Record, reason: str) -> None:
    if placement["CartesianPosition"] is None:
        run.lose(placement, f"{reason}, and it has no CartesianPosition")
        return
    run.report(Code.VALUE_LOST, placement, f"Its place along the curve is lost: {reason}.")
    parent = placement["PlacementRelTo"]
    run.note_kept(placement, *placement.values)  # the finding above stands for them
    run.become(
        placement,
        "IfcLocalPlacement",
        PlacementRelTo=parent if run.is_a(parent, "IfcObjectPlacement") else None,
        RelativePlacement=placement["CartesianPosition"],
    )


@converts("IfcLinearPlacement.PlacementRelTo")
def linear_placements_are_relative_to_their_curve(run: Run, placement: Record) -> None:
    if run.release != "IFC4X1":
        # It is going to be a local placement, which must not lose its parent on the way.
        linear_placements_become_local(run, placement)
    else:
        run.lose_value(placement, "PlacementRelTo", f"{run.release} places along the curve alone")


@converts("IfcLinearPlacement")
def linear_placements_become_local(run: Run, placement: Record) -> None:
    _by_cartesian_position(run, placement, f"{run.release} cannot place along a curve")


def _normal_to(first: Vector, second: Vector) -> Vector:
    if len(first) != 3 or len(second) != 3:
        raise FaultyValueError("its axes are not both 3D")
    return cross(first, second)


def _point_by_distance(run: Run, distance: Record, curve: Record) -> Record:
    if distance["AlongHorizontal"] and _may_slope(run, curve):
        reason = f"{run.release} measures along the sloping curve itself"
        run.report_loss(distance, "AlongHorizontal", reason)
    along = Typed("IfcLengthMeasure", distance["DistanceAlong"])
    offsets = {name: distance[name] for name in _OFFSETS}
    run.note_kept(distance, "DistanceAlong", "AlongHorizontal", *_OFFSETS)
    run.replace(distance, [], "becomes an IfcPointByDistanceExpression")
    return run.new(
        "IfcPointByDistanceExpression", distance, DistanceAlong=along, BasisCurve=curve, **offsets
    )


@converts("IfcLinearPlacement")
def distances_become_points(run: Run, placement: Record) -> None:
    curve = placement.pop("PlacementMeasuredAlong")
    if not _survives(run, curve):
        _by_cartesian_position(run, placement, f"its curve has no geometry in {run.release}")
        return
    location = _point_by_distance(run, placement.pop("Distance"), curve)
    axes = placement["RelativePlacement"] = run.new(
        "IfcAxis2PlacementLinear", placement, Location=location
    )
    if orientation := placement.pop("Orientation"):
        lateral, axes["Axis"] = (
            orientation["LateralAxisDirection"],
            orientation["VerticalAxisDirection"],
        )
        forward = _normal_to(lateral["DirectionRatios"], axes["Axis"]["DirectionRatios"])
        axes["RefDirection"] = direction(run, placement, *forward)
        run.note_kept(orientation, *orientation.values)
        run.replace(orientation, [], "becomes the axes of an IfcAxis2PlacementLinear")
    run.report(Code.VALUE_CHANGED, placement, "Its distance becomes its RelativePlacement.")


@converts("IfcOffsetCurveByDistances.OffsetValues")
def offsets_become_points(run: Run, curve: Record) -> None:
    curve["OffsetValues"] = tuple(
        _point_by_distance(run, e, curve["BasisCurve"]) for e in curve["OffsetValues"]
    )


@converts("IfcSectionedSolidHorizontal.CrossSectionPositions")
def section_positions_become_placements(run: Run, solid: Record) -> None:
    points = (
        _point_by_distance(run, e, solid["Directrix"]) for e in solid["CrossSectionPositions"]
    )
    solid["CrossSectionPositions"] = tuple(
        run.new("IfcAxis2PlacementLinear", solid, Location=e) for e in points
    )


@converts("IfcLinearPlacement")
def points_become_distances(run: Run, placement: Record) -> None:
    axes = placement.pop("RelativePlacement")
    location = axes["Location"]
    if not _survives(run, location["BasisCurve"]):
        _by_cartesian_position(run, placement, f"{run.release} does not have its curve")
        return
    placement["PlacementMeasuredAlong"], placement["Distance"] = location["BasisCurve"], location
    if axes["Axis"] or axes["RefDirection"]:
        up = axes["Axis"] or direction(run, axes, 0.0, 0.0, 1.0)
        forward = (
            axes["RefDirection"]["DirectionRatios"] if axes["RefDirection"] else (1.0, 0.0, 0.0)
        )
        lateral = direction(run, axes, *_normal_to(up["DirectionRatios"], forward))
        values = {"LateralAxisDirection": lateral, "VerticalAxisDirection": up}
        placement["Orientation"] = run.new("IfcOrientationExpression", axes, **values)
    run.note_kept(axes, "Axis", "RefDirection")
    run.report(Code.VALUE_CHANGED, placement, "Its RelativePlacement becomes its distance.")


@converts("IfcAxis2PlacementLinear")
def linear_axes_give_way_to_their_distance(run: Run, axes: Record) -> None:
    run.replace(axes, [axes["Location"]], "is replaced by its distance")


@converts("IfcPointByDistanceExpression")
def points_by_distance_lose_their_curve(run: Run, point: Record) -> None:
    along = point["DistanceAlong"]
    if along.name == "IfcParameterValue":
        run.lose(point, f"{run.release} takes a length and not a parameter")
    else:
        offsets = {name: point[name] for name in _OFFSETS}
        if _may_slope(run, point["BasisCurve"]):
            offsets["AlongHorizontal"] = False
        run.note_kept(point, "DistanceAlong", "BasisCurve")  # what uses the point has the curve
        run.become(point, "IfcDistanceExpression", DistanceAlong=along.value, **offsets)
