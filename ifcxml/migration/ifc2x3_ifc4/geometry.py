"""Curves, profiles and solids, between IFC2X3 and IFC4."""

import math
from collections.abc import Sequence

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import Vector, cross, dot, normalised
from ifcxml.migration.common import direction, point, uses_of
from ifcxml.migration.ifc2x3_ifc4.meshes import point_at
from ifcxml.migration.records import Record
from ifcxml.migration.schema_map import FaultyValueError, Run, converts
from ifcxml.properties.units import SiConverter

# In IFC2X3, a dimension that is unset equals another one. From IFC4 on it is unknown.
_EQUAL_IF_UNSET = {
    "IfcAsymmetricIShapeProfileDef": {
        "TopFlangeThickness": "FlangeThickness",
        "TopFlangeFilletRadius": "FilletRadius",
    },
    "IfcLShapeProfileDef": {"Width": "Depth"},
}


@converts(*_EQUAL_IF_UNSET)
def implied_dimensions_are_given(run: Run, profile: Record) -> None:
    for name, other in _EQUAL_IF_UNSET[profile.type].items():
        if profile[name] is None and profile[other] is not None:
            profile[name] = profile[other]
            message = f"{name} is set to {profile[name]}, as an unset one equals {other} in IFC2X3."
            run.report(Code.VALUE_SET, profile, message)


@converts("IfcAsymmetricIShapeProfileDef.TopFlangeFilletRadius")
def a_sharp_top_flange_needs_a_sharp_bottom_one(run: Run, profile: Record) -> None:
    if profile["TopFlangeFilletRadius"] == 0 and profile["BottomFlangeFilletRadius"]:
        reason = f"{run.release} gives the top flange the fillet of the bottom one"
        run.lose_value(profile, "TopFlangeFilletRadius", reason)


@converts("IfcBezierCurve")
def bezier_curves_get_knots(run: Run, curve: Record) -> None:
    degree, count = curve["Degree"], len(curve["ControlPointsList"])
    if degree < 1 or (count - 1) % degree:
        raise FaultyValueError(f"its {count} control points do not suit its degree of {degree}")
    pieces = (count - 1) // degree
    curve["KnotMultiplicities"] = (degree + 1, *[degree] * (pieces - 1), degree + 1)
    curve["Knots"] = tuple(map(float, range(pieces + 1)))
    curve["KnotSpec"] = "PIECEWISE_BEZIER_KNOTS"
    if curve["WeightsData"]:
        run.retype(curve, "IfcRationalBSplineCurveWithKnots")
    else:
        run.retype(curve, "IfcBSplineCurveWithKnots")


@converts(
    "IfcSweptAreaSolid.Position", "IfcSweptSurface.Position", "IfcParameterizedProfileDef.Position"
)
def positions_get_the_identity(run: Run, record: Record) -> None:
    if record["Position"] is None:
        size = 2 if run.is_a(record, "IfcProfileDef") else 3
        if ("identity", size) not in run.shared:
            origin = point(run, record, *[0.0] * size)
            run.shared["identity", size] = run.new(
                f"IfcAxis2Placement{size}D", record, Location=origin
            )
        record["Position"] = run.shared["identity", size]
        run.report(Code.VALUE_SET, record, "Position is required, and is set to the identity.")


@converts("IfcMirroredProfileDef")
def mirrored_profiles_get_their_operator(run: Run, profile: Record) -> None:
    profile["Operator"] = run.new(
        "IfcCartesianTransformationOperator2D",
        profile,
        Axis1=direction(run, profile, -1.0, 0.0),
        Axis2=direction(run, profile, 0.0, 1.0),
        LocalOrigin=point(run, profile, 0.0, 0.0),
    )
    run.retype(profile, "IfcDerivedProfileDef")


@converts("IfcIndexedPolyCurve")
def indexed_curves_become_polylines_and_arcs(run: Run, curve: Record) -> None:
    points = curve["Points"]
    run.note_kept(curve, "Points", "Segments")
    if curve["SelfIntersect"] is False:  # for information only, and true of the new curve too
        run.note_kept(curve, "SelfIntersect")
    pieces: list[tuple[bool, list[Record]]] = []
    for segment in curve["Segments"] or ():
        corners = [point_at(run, points, each) for each in segment.value]
        is_arc = segment.name == "IfcArcIndex" and _circle_through(corners) is not None
        if pieces and not is_arc and not pieces[-1][0]:
            polyline = pieces[-1][1]
            polyline.extend(corners[1:] if corners[0] is polyline[-1] else corners)
        else:
            pieces.append((is_arc, corners))
    if not any(is_arc for is_arc, _ in pieces):
        every = [
            point_at(run, points, n + 1) for n in range(len(points["CoordList"])) if not pieces
        ]
        run.become(curve, "IfcPolyline", Points=tuple(pieces[0][1] if pieces else every))
        return
    segments = [
        run.new(
            "IfcCompositeCurveSegment",
            curve,
            Transition="CONTINUOUS",
            SameSense=True,
            ParentCurve=_arc(run, curve, corners)
            if is_arc
            else run.new("IfcPolyline", curve, Points=tuple(corners)),
        )
        for is_arc, corners in pieces
    ]
    if pieces[0][1][0] is not pieces[-1][1][-1]:
        segments[-1]["Transition"] = "DISCONTINUOUS"
    run.become(
        curve, "IfcCompositeCurve", Segments=tuple(segments), SelfIntersect=curve["SelfIntersect"]
    )


def _circle_through(corners: Sequence[Record]) -> tuple[Vector, Vector, Vector, float] | None:
    """The centre, the normal, the way from the centre to the first point, and the angle."""
    a, b, c = ((*each["Coordinates"], 0.0)[:3] for each in corners)
    u, v = (tuple(p - q for p, q in zip(each, a, strict=True)) for each in (b, c))
    normal = cross(u, v)
    if dot(normal, normal) <= 1e-24 * dot(u, u) * dot(v, v):
        return None
    parts = zip(cross(v, normal), cross(normal, u), strict=True)
    offset = tuple((dot(u, u) * p + dot(v, v) * q) / (2 * dot(normal, normal)) for p, q in parts)
    start, end = (
        tuple(-each for each in offset),
        tuple(p - q for p, q in zip(v, offset, strict=True)),
    )
    unit = normalised(normal) or normal
    angle = math.atan2(dot(cross(start, end), unit), dot(start, end)) % math.tau
    return tuple(p + q for p, q in zip(a, offset, strict=True)), unit, start, angle


def _arc(run: Run, curve: Record, corners: Sequence[Record]) -> Record:
    circle = _circle_through(corners)
    assert circle is not None
    centre, normal, start, angle = circle
    size = len(corners[0]["Coordinates"])
    position = run.new(
        f"IfcAxis2Placement{size}D",
        curve,
        Location=point(run, curve, *centre[:size]),
        Axis=direction(run, curve, *normal) if size == 3 else None,
        RefDirection=direction(run, curve, *(normalised(start) or start)[:size]),
    )
    arc = run.new(
        "IfcTrimmedCurve",
        curve,
        BasisCurve=run.new("IfcCircle", curve, Position=position, Radius=math.hypot(*start)),
        Trim1=(corners[0],),
        Trim2=(corners[2],),
        SenseAgreement=size == 3 or normal[2] > 0,
        MasterRepresentation="CARTESIAN",
    )
    run.shared["angle", arc] = angle
    return arc


@converts(
    "IfcSweptDiskSolid.StartParam",
    "IfcSweptDiskSolid.EndParam",
    "IfcSurfaceCurveSweptAreaSolid.StartParam",
    "IfcSurfaceCurveSweptAreaSolid.EndParam",
)
def sweeps_get_the_ends_of_their_directrix(run: Run, sweep: Record) -> None:
    ends = _parameter_range(run, sweep["Directrix"])
    for name, value in zip(("StartParam", "EndParam"), ends or (), strict=False):
        if sweep[name] is None:
            sweep[name] = value
            run.report(Code.VALUE_SET, sweep, f"{name} is set to that end of the directrix.")


def _parameter_range(run: Run, curve: Record) -> tuple[float, float] | None:
    if "radian" not in run.shared:
        run.shared["radian"] = 1 / SiConverter(run.original)(1.0, "IfcPlaneAngleMeasure")
    turn = math.tau * run.shared["radian"]
    if curve.type == "IfcPolyline":
        return 0.0, len(curve["Points"]) - 1.0
    if curve.type in ("IfcCircle", "IfcEllipse"):
        return 0.0, turn
    if curve.type == "IfcCompositeCurve":
        parents = [each["ParentCurve"] for each in curve["Segments"]]
        ranges = [None if e.type == curve.type else _parameter_range(run, e) for e in parents]
        return (0.0, sum(each[1] for each in ranges if each)) if all(ranges) else None
    if ("angle", curve) in run.shared:
        return 0.0, run.shared["angle", curve] * run.shared["radian"]
    if curve.type != "IfcTrimmedCurve":
        return None
    trims = [t.value for name in ("Trim1", "Trim2") for t in curve[name] if type(t) is not Record]
    if len(trims) != 2:
        return None
    span = (trims[1] - trims[0]) * (1 if curve["SenseAgreement"] else -1)
    return 0.0, abs(span) if curve["BasisCurve"].type == "IfcLine" else span % turn or turn


@converts("IfcGeometricRepresentationContext.TrueNorth")
def true_north_lies_in_the_plane(run: Run, context: Record) -> None:
    north = context["TrueNorth"]
    ratios = north and north["DirectionRatios"]
    if ratios and len(ratios) == 3 and any(ratios[:2]):
        # Some Revit versions write the number of dimensions before the two ratios.
        planar = ratios[1:] if ratios[0] == 2 and ratios[2] else ratios[:2]
        uses = uses_of(run, "IfcDirection")
        uses[north] -= 1
        if uses[north]:  # by others, such as a placement, which need all three
            context["TrueNorth"] = run.new("IfcDirection", context, DirectionRatios=planar)
        else:
            run.assign(north, "DirectionRatios", planar)
            run.report(Code.VALUE_CHANGED, north, f"DirectionRatios {ratios} become {planar}.")
        run.report(Code.VALUE_CHANGED, context, f"TrueNorth {ratios} becomes {planar}.")


@converts("IfcShapeRepresentation.Items")
def primitives_become_solids(run: Run, shape: Record) -> None:
    items = shape["Items"] or ()
    if any(run.is_a(each, "IfcCsgPrimitive3D") for each in items):
        shape["Items"] = tuple(
            run.new("IfcCsgSolid", shape, TreeRootExpression=each)
            if run.is_a(each, "IfcCsgPrimitive3D")
            else each
            for each in items
        )
        run.report(Code.VALUE_CHANGED, shape, "Each primitive in Items gets an IfcCsgSolid.")
