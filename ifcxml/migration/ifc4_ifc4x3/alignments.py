"""Alignments and linear placements, whose form in IFC4X3 is not that of IFC4X1 and IFC4X2."""

import math
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import cross
from ifcxml.migration.common import direction
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts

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
        run.lose_value(alignment, "Axis", "IFC4X3 has it as a shape, which needs a context")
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
        run.lose_value(old, "StartDistAlong", "IFC4X3 gives stations by referents")
    segments = []
    for each in old["Segments"]:
        values = _horizontal(each["CurveGeometry"]) if kind == "Horizontal" else _vertical(each)
        tags = {name: each[name] for name in _TAGS}
        parameters = run.new(f"IfcAlignment{kind}Segment", each, **values, **tags)
        segments.append(run.new("IfcAlignmentSegment", alignment, DesignParameters=parameters))
        for gone in (each, *records_in(each["CurveGeometry"])):
            run.replace(gone, [], f"becomes an IfcAlignment{kind}Segment")
    run.new("IfcRelNests", alignment, RelatingObject=layout, RelatedObjects=tuple(segments))
    run.replace(old, [], f"becomes an IfcAlignment{kind}")
    return layout


def _horizontal(curve: Record) -> dict[str, Any]:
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


def _vertical(segment: Record) -> dict[str, Any]:
    gradient, length = segment["StartGradient"], segment["HorizontalLength"]
    # A crest bends downwards, which IFC4X3 gives a negative radius.
    radius = (segment["Radius"] or segment["ParabolaConstant"] or 0.0) * (
        -1 if segment["IsConvex"] else 1
    )
    if segment["Radius"]:
        kind, end = (
            "CIRCULARARC",
            math.tan(math.asin(math.sin(math.atan(gradient)) + length / radius)),
        )
    else:
        kind, end = (
            ("PARABOLICARC", gradient + length / radius)
            if radius
            else ("CONSTANTGRADIENT", gradient)
        )
    names = ("StartDistAlong", "HorizontalLength", "StartHeight", "StartGradient")
    rest = {"EndGradient": end, "RadiusOfCurvature": radius or None, "PredefinedType": kind}
    return {name: segment[name] for name in names} | rest


def _survives(run: Run, curve: Record) -> bool:
    found, seen = [curve], {curve}
    for each in found:
        if run.is_a(each, *_OWN_CURVES):
            return False
        inner = [e for value in each.values.values() for e in records_in(value) if e not in seen]
        seen.update(inner)
        found += inner
    return True


def _by_cartesian_position(run: Run, placement: Record, reason: str) -> None:
    if placement["CartesianPosition"] is None:
        run.lose(placement, f"{reason}, and it has no CartesianPosition")
        return
    run.report(Code.VALUE_LOST, placement, f"Its place along the curve is lost: {reason}.")
    parent = placement["PlacementRelTo"]
    run.become(
        placement,
        "IfcLocalPlacement",
        PlacementRelTo=parent if run.is_a(parent, "IfcObjectPlacement") else None,
        RelativePlacement=placement["CartesianPosition"],
    )


@converts("IfcLinearPlacement")
def linear_placements_become_local(run: Run, placement: Record) -> None:
    _by_cartesian_position(run, placement, f"{run.map.target} cannot place along a curve")


def _point_by_distance(run: Run, distance: Record, curve: Record) -> Record:
    if distance["AlongHorizontal"] is False:
        run.lose_value(distance, "AlongHorizontal", "IFC4X3 measures along the horizontal alone")
    along = Typed("IfcLengthMeasure", distance["DistanceAlong"])
    offsets = {name: distance[name] for name in _OFFSETS}
    run.replace(distance, [], "becomes an IfcPointByDistanceExpression")
    return run.new(
        "IfcPointByDistanceExpression", distance, DistanceAlong=along, BasisCurve=curve, **offsets
    )


@converts("IfcLinearPlacement")
def distances_become_points(run: Run, placement: Record) -> None:
    curve = placement.pop("PlacementMeasuredAlong")
    if not _survives(run, curve):
        _by_cartesian_position(run, placement, "its curve has no geometry in IFC4X3")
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
        forward = cross(lateral["DirectionRatios"], axes["Axis"]["DirectionRatios"])
        axes["RefDirection"] = direction(run, placement, *forward)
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
        _by_cartesian_position(run, placement, "IFC4X2 does not have its curve")
        return
    placement["PlacementMeasuredAlong"], placement["Distance"] = location["BasisCurve"], location
    if axes["Axis"] or axes["RefDirection"]:
        up = axes["Axis"] or direction(run, axes, 0.0, 0.0, 1.0)
        forward = (
            axes["RefDirection"]["DirectionRatios"] if axes["RefDirection"] else (1.0, 0.0, 0.0)
        )
        lateral = direction(run, axes, *cross(up["DirectionRatios"], forward))
        values = {"LateralAxisDirection": lateral, "VerticalAxisDirection": up}
        placement["Orientation"] = run.new("IfcOrientationExpression", axes, **values)
    run.shared["axes kept", axes] = True
    run.report(Code.VALUE_CHANGED, placement, "Its RelativePlacement becomes its distance.")


@converts("IfcAxis2PlacementLinear")
def linear_axes_give_way_to_their_distance(run: Run, axes: Record) -> None:
    for name in () if ("axes kept", axes) in run.shared else ("Axis", "RefDirection"):
        run.lose_value(axes, name, "a distance along a curve has no axes")
    run.replace(axes, [axes["Location"]], "gives way to its distance")


@converts("IfcPointByDistanceExpression")
def points_by_distance_lose_their_curve(run: Run, point: Record) -> None:
    along = point["DistanceAlong"]
    if along.name == "IfcParameterValue":
        run.lose(point, "IFC4X2 takes a length and not a parameter")
    else:
        offsets = {name: point[name] for name in _OFFSETS}
        run.become(point, "IfcDistanceExpression", DistanceAlong=along.value, **offsets)
