"""Geometry and its styles, between IFC2X3 and IFC4."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import Vector, cross, dot, normalised
from ifcxml.migration.common import direction, point
from ifcxml.migration.records import Record
from ifcxml.migration.schema_map import Run, converts
from ifcxml.properties.units import SiConverter

Loop = tuple[int, ...]


@converts("IfcAnnotationOccurrence")
def annotation_occurrences_become_styled_items(run: Run, occurrence: Record) -> None:
    run.retype(occurrence, "IfcStyledItem")


@converts("IfcShapeRepresentation.Items")
def shapes_hold_items_and_not_their_styles(run: Run, shape: Record) -> None:
    items = shape["Items"] or ()
    if any(run.is_a(each, "IfcAnnotationOccurrence") and each["Item"] for each in items):
        shape["Items"] = tuple(
            (each["Item"] if run.is_a(each, "IfcAnnotationOccurrence") else None) or each
            for each in items
        )
        run.report(Code.VALUE_CHANGED, shape, "Items now has what its annotations style.")


@converts("IfcOneDirectionRepeatFactor")
def repeat_factors_give_way_to_vectors(run: Run, factor: Record) -> None:
    vectors = [factor[name] for name in ("RepeatFactor", "SecondRepeatFactor") if factor[name]]
    run.replace(factor, vectors, "gives way to its vectors")


@converts("IfcBezierCurve")
def bezier_curves_get_knots(run: Run, curve: Record) -> None:
    degree, count = curve["Degree"], len(curve["ControlPointsList"])
    pieces = (count - 1) // degree
    curve["KnotMultiplicities"] = (degree + 1, *[degree] * (pieces - 1), degree + 1)
    curve["Knots"], curve["KnotSpec"] = (
        tuple(map(float, range(pieces + 1))),
        "PIECEWISE_BEZIER_KNOTS",
    )
    run.retype(curve, f"Ifc{'Rational' * bool(curve['WeightsData'])}BSplineCurveWithKnots")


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


@converts("IfcTessellatedFaceSet")
def tessellations_become_faces(run: Run, mesh: Record) -> None:
    polygons = [(each,) for each in mesh["CoordIndex"] or ()] or [
        (each["CoordIndex"], *(each["InnerCoordIndices"] or ())) for each in mesh["Faces"]
    ]
    if numbers := mesh["PnIndex"]:
        polygons = [
            tuple(tuple(numbers[n - 1] for n in loop) for loop in each) for each in polygons
        ]
    faces = [_face(run, mesh, each) for each in polygons]
    run.shared["faces", mesh] = faces
    if mesh["Normals"]:
        run.report(Code.VALUE_CHANGED, mesh, "Normals are left out; they follow from the faces.")
    if None in faces:
        run.report(
            Code.VALUE_CHANGED, mesh, f"{faces.count(None)} faces without area are left out."
        )
    kept = tuple(filter(None, faces))
    if mesh["Closed"] or (mesh["Closed"] is None and _is_closed(mesh, polygons)):
        run.become(mesh, "IfcFacetedBrep", Outer=run.new("IfcClosedShell", mesh, CfsFaces=kept))
    else:
        shell = run.new("IfcOpenShell", mesh, CfsFaces=kept)
        run.become(mesh, "IfcShellBasedSurfaceModel", SbsmBoundary=(shell,))


def _point_at(run: Run, points: Record, number: int) -> Record:
    """The point of that number in a list, counted from 1. Equal ones are one instance."""
    if number < 1:
        raise IndexError
    key = points, points["CoordList"][number - 1]
    if key not in run.shared:
        run.shared[key] = point(run, points, *key[1])
    found: Record = run.shared[key]
    return found


def _face(run: Run, mesh: Record, loops: Sequence[Loop]) -> Record | None:
    bounds = []
    for index, loop in enumerate(loops):
        corners = tuple(dict.fromkeys(_point_at(run, mesh["Coordinates"], each) for each in loop))
        if len(corners) > 2:
            kind = "IfcFaceBound" if index else "IfcFaceOuterBound"
            polygon = run.new("IfcPolyLoop", mesh, Polygon=corners)
            bounds.append(run.new(kind, mesh, Bound=polygon, Orientation=True))
        elif not index:
            return None
    return run.new("IfcFace", mesh, Bounds=tuple(bounds))


def _is_closed(mesh: Record, polygons: Sequence[Sequence[Loop]]) -> bool:
    points = mesh["Coordinates"]["CoordList"]
    loops = ([points[n - 1] for n in (*loop, loop[0])] for each in polygons for loop in each)
    edges = Counter(edge for loop in loops for edge in pairwise(loop))
    return all(edges[b, a] == count for (a, b), count in edges.items())


@converts("IfcIndexedColourMap")
def colour_maps_become_styles(run: Run, colours: Record) -> None:
    mesh, numbers = colours["MappedTo"], colours["ColourIndex"]
    transparency = None if colours["Opacity"] is None else 1 - colours["Opacity"]
    styles = {}
    for number in dict.fromkeys(numbers):
        parts = zip(
            ("Red", "Green", "Blue"), colours["Colours"]["ColourList"][number - 1], strict=True
        )
        shading = run.new(
            "IfcSurfaceStyleRendering",
            colours,
            SurfaceColour=run.new("IfcColourRgb", colours, **dict(parts)),
            Transparency=transparency,
            ReflectanceMethod="NOTDEFINED",
        )
        style = run.new("IfcSurfaceStyle", colours, Side="BOTH", Styles=(shading,))
        styles[number] = (run.new("IfcPresentationStyleAssignment", colours, Styles=(style,)),)
    is_styled = (
        any(each["Item"] is mesh for each in run.of("IfcStyledItem")) if len(styles) == 1 else True
    )
    items = run.shared["faces", mesh] if is_styled else [mesh]
    for item, number in zip(items, numbers, strict=False):
        if item:
            run.new("IfcStyledItem", colours, Item=item, Styles=styles[number])
    run.replace(colours, [], "becomes a style for each colour")


@converts("IfcStyledItem.Styles")
def styles_get_an_assignment(run: Run, item: Record) -> None:
    styles = item["Styles"]
    if len(styles) > 1 or not run.is_a(styles[0], "IfcPresentationStyleAssignment"):
        inner = [
            s
            for each in styles
            for s in (each["Styles"] if each.type.endswith("Assignment") else [each])
        ]
        key = "assignment", *inner
        if key not in run.shared:
            run.shared[key] = run.new("IfcPresentationStyleAssignment", item, Styles=tuple(inner))
        item["Styles"] = (run.shared[key],)
        run.report(Code.VALUE_CHANGED, item, "Styles go into an IfcPresentationStyleAssignment.")


@converts("IfcSurfaceStyleShading.Transparency")
def transparent_shading_is_rendering(run: Run, shading: Record) -> None:
    if shading.type == "IfcSurfaceStyleShading" and shading["Transparency"] is not None:
        run.retype(shading, "IfcSurfaceStyleRendering")


@converts("IfcIndexedPolyCurve")
def indexed_curves_become_polylines_and_arcs(run: Run, curve: Record) -> None:
    points = curve["Points"]
    pieces: list[tuple[bool, list[Record]]] = []
    for segment in curve["Segments"] or ():
        corners = [_point_at(run, points, each) for each in segment.value]
        is_arc = segment.name == "IfcArcIndex" and _circle_through(corners) is not None
        if pieces and not is_arc and not pieces[-1][0]:
            pieces[-1][1].extend(corners[corners[0] is pieces[-1][1][-1] :])
        else:
            pieces.append((is_arc, corners))
    if not any(is_arc for is_arc, _ in pieces):
        every = [
            _point_at(run, points, n + 1) for n in range(len(points["CoordList"])) if not pieces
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
    circle: Any = _circle_through(corners)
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
    ratios: Any = context["TrueNorth"]["DirectionRatios"] if context["TrueNorth"] else ()
    if len(ratios or ()) == 3 and any(ratios[:2]):
        # Some Revit versions write the number of dimensions before the two ratios.
        planar = ratios[1:] if ratios[0] == 2 and ratios[2] else ratios[:2]
        context["TrueNorth"] = run.new("IfcDirection", context, DirectionRatios=planar)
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
