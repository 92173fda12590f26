"""The values that make geometry well formed and visible, in millimetres and radians."""

from itertools import pairwise

from ifcxml.core.derived.vectors import Vector, cross
from ifcxml.testing.generation.templates import Always, Apart, Make, OneOf, Table, Typed

X, Y, Z, ORIGIN = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0)


def polyline(*points: Vector) -> Make:
    """An IfcPolyline through the points."""
    return Make("IfcPolyline", Points=list(points))


def square(low: float, high: float, *z: float) -> Make:
    """A closed polyline, in 3D if a height is given."""
    corners = [(low, low), (high, low), (high, high), (low, high), (low, low)]
    return polyline(*((*each, *z) for each in corners))


def shape(kind: str, identifier: str, *items: object) -> Make:
    """An IfcProductDefinitionShape with one representation."""
    is_topology = kind in ("Vertex", "Edge", "Path", "Face", "Shell", "Undefined")
    representation = Make(
        "IfcTopologyRepresentation" if is_topology else "IfcShapeRepresentation",
        RepresentationIdentifier=identifier,
        RepresentationType=kind,
        Items=list(items),
    )
    return Make("IfcProductDefinitionShape", Representations=[representation])


def _tetrahedron(low: float, high: float) -> list[tuple[Vector, Vector, Vector]]:
    """Its faces, which turn outwards; or inwards, as for a void, if `high` is the lower."""
    a, b, c, d = (low, low, low), (high, low, low), (low, high, low), (low, low, high)
    return [(a, c, b), (a, b, d), (b, c, d), (c, a, d)]


def _faces(low: float, high: float) -> list[Make]:
    loops = (Make("IfcPolyLoop", Polygon=list(each)) for each in _tetrahedron(low, high))
    return [Make("IfcFace", Bounds=[Make("IfcFaceOuterBound", Bound=each)]) for each in loops]


def _oriented_edges(corners: tuple[Vector, ...], edges: dict[object, Make]) -> list[Make]:
    """The edges round a face. `edges` has those that its neighbours have made."""
    oriented = []
    for a, b in pairwise([*corners, corners[0]]):
        start, end = sorted((a, b))
        edge = Make("IfcEdgeCurve", EdgeStart=start, EdgeEnd=end, EdgeGeometry=polyline(start, end))
        edge = edges.setdefault((start, end), edge)
        oriented.append(Make("IfcOrientedEdge", EdgeElement=edge, Orientation=a < b))
    return oriented


def _advanced_faces(low: float, high: float) -> list[Make]:
    faces: list[Make] = []
    edges: dict[object, Make] = {}
    for a, b, c in _tetrahedron(low, high):
        along, across = (tuple(q - p for p, q in zip(a, each, strict=True)) for each in (b, c))
        axes = Make(
            "IfcAxis2Placement3D", Location=a, Axis=cross(along, across), RefDirection=along
        )
        loop = Make("IfcEdgeLoop", EdgeList=_oriented_edges((a, b, c), edges))
        bounds = [Make("IfcFaceOuterBound", Bound=loop)]
        plane = Make("IfcPlane", Position=axes)
        faces.append(Make("IfcAdvancedFace", Bounds=bounds, FaceSurface=plane))
    return faces


def _along(distance: float) -> OneOf:
    """A place on a directrix."""
    measure = Typed("IfcLengthMeasure", distance)
    point = Make("IfcPointByDistanceExpression", DistanceAlong=measure, BasisCurve=_LEVEL)
    return OneOf(
        Make("IfcAxis2PlacementLinear", Location=point),
        point,
        Make("IfcDistanceExpression", DistanceAlong=distance),
    )


def _parameter(value: float) -> OneOf:
    return OneOf(Typed("IfcParameterValue", value), value)


def _segment(curve: Make, transition: str = "CONTINUOUS") -> Make:
    return Make("IfcCompositeCurveSegment", ParentCurve=curve, Transition=transition)


def _pcurve(curve: Make) -> Make:
    return Make("IfcPcurve", BasisSurface=_PLANE, ReferenceCurve=curve)


_PLANE = Make("IfcPlane")
_LEVEL = polyline(ORIGIN, (1000, 0, 0))
_UPRIGHT = polyline(ORIGIN, (0, 0, 1000))
_TRIANGLE = (ORIGIN, (800, 0, 0), (0, 800, 0))
_CORNERS = [ORIGIN, (800, 0, 0), (0, 800, 0), (0, 0, 800)]
_TRIANGLES = [(1, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]
_OPEN_PROFILE = Make("IfcArbitraryOpenProfileDef")
_RECTANGLE = Make("IfcRectangleProfileDef")
_SMALLER = Make("IfcRectangleProfileDef", XDim=200, YDim=100)
_Y_AXIS = Make("IfcAxis1Placement", Location=(-600, 0, 0), Axis=Y)
_CUTTING_PLANE = Make("IfcPlane", Position=(0, 0, 300))
_LAST_SEGMENT = Make("IfcCurveSegment", Transition="DISCONTINUOUS")

_CURVES: Table = {
    "IfcCartesianPoint": {"Coordinates": (100, 200, 300)},
    "IfcCartesianPointList2D": {"CoordList": [(0, 0), (400, 300), (800, 0), (900, 0)]},
    "IfcCartesianPointList3D": {"CoordList": _CORNERS},
    "IfcCartesianPointList": {"TagList": ["A", "B", "C", "D"]},
    "IfcDirection": {"DirectionRatios": Z},
    "IfcVector": {"Orientation": (1, 0), "Magnitude": 1},
    "IfcPlacement": {"Location": ORIGIN, "Axis": Z, "RefDirection": X},
    "IfcAxis2Placement2D": {"Location": (0, 0), "RefDirection": (1, 0)},
    "IfcAxis2PlacementLinear": {"Location": Make("IfcPointByDistanceExpression")},
    "IfcCartesianTransformationOperator": {"Scale": 1.5, "Scale2": 1.25, "Scale3": 0.75},
    "IfcCartesianTransformationOperator2D": {
        "LocalOrigin": (0, 0), "Axis1": (1, 0), "Axis2": (0, 1),
    },
    "IfcCartesianTransformationOperator3D": {
        "LocalOrigin": ORIGIN, "Axis1": X, "Axis2": Y, "Axis3": Z,
    },
    "IfcPointByDistanceExpression": {"BasisCurve": _LEVEL},
    "IfcPolyline": {"Points": [(0, 0), (600, 0), (900, 400)]},
    "IfcLine": {"Pnt": (0, 0)},
    "IfcConic": {"Position": (0, 0), "Radius": 400, "SemiAxis1": 400, "SemiAxis2": 250},
    "IfcTrimmedCurve": {
        "BasisCurve": Make("IfcCircle"),
        "Trim1": [(400, 0), Typed("IfcParameterValue", 0)],
        "Trim2": [(0, 400), Typed("IfcParameterValue", 1.5707963267948966)],
    },
    "IfcIndexedPolyCurve": {
        "Points": Make("IfcCartesianPointList2D"),
        "Segments": [Typed("IfcArcIndex", (1, 2, 3)), Typed("IfcLineIndex", (3, 4))],
        "SelfIntersect": False,
    },
    "IfcCompositeCurve": {
        "Segments": [
            _segment(polyline((0, 0), (600, 0))),
            _segment(polyline((600, 0), (600, 500)), "DISCONTINUOUS"),
        ],
    },
    "Ifc2DCompositeCurve": {"Segments": [_segment(square(0, 600))]},
    "IfcCompositeCurveOnSurface": {"Segments": [_segment(_pcurve(square(0, 800)))]},
    "IfcCompositeCurveSegment": {"ParentCurve": square(0, 600), "Transition": "CONTINUOUS"},
    "IfcCurveSegment": {
        "Transition": "DISCONTINUOUS",
        "Placement": (0, 0),
        "SegmentStart": Typed("IfcLengthMeasure", 0),
        "SegmentLength": Typed("IfcLengthMeasure", 800),
        "ParentCurve": Make("IfcLine"),
    },
    "IfcGradientCurve": {
        "Segments": [_LAST_SEGMENT],
        "BaseCurve": Make("IfcCompositeCurve", Segments=[Make("IfcCurveSegment")]),
        "EndPoint": (800, 0),
    },
    "IfcSegmentedReferenceCurve": {
        "Segments": [Make("IfcCurveSegment", Placement=ORIGIN)],
        "BaseCurve": Make("IfcGradientCurve"),
        "EndPoint": (800, 0, 0),
    },
    "IfcCurve": {"SelfIntersect": False, "ClosedCurve": False},
    "IfcBSplineCurve": {
        "Degree": 2,
        "ControlPointsList": [(0, 0), (400, 600), (800, 0)],
        "CurveForm": "UNSPECIFIED",
        "KnotMultiplicities": [3, 3],
        "Knots": [0, 1],
        "WeightsData": [1, 0.5, 1],
    },
    "IfcOffsetCurve3D": {"BasisCurve": _LEVEL},
    "IfcOffsetCurveByDistances": {"BasisCurve": _LEVEL, "OffsetValues": [_along(0), _along(900)]},
    "IfcPcurve": {"BasisSurface": _PLANE},
    "IfcSurfaceCurve": {
        "Curve3D": _LEVEL,
        "AssociatedGeometry": [_pcurve(polyline((0, 0), (1000, 0)))],
    },
    "IfcSeamCurve": {"AssociatedGeometry": [_pcurve(polyline((0, 0), (1000, 0))) for _ in "ab"]},
    "IfcIntersectionCurve": {
        "AssociatedGeometry": [
            _pcurve(polyline((0, 0), (1000, 0))),
            Make(
                "IfcPcurve",
                BasisSurface=Make(
                    "IfcPlane", Position=Make("IfcAxis2Placement3D", Axis=Y, RefDirection=X)
                ),
                ReferenceCurve=polyline((0, 0), (1000, 0)),
            ),
        ],
    },
    "IfcPolynomialCurve": {
        "Position": (0, 0),
        "CoefficientsX": Always([0, 1]),
        "CoefficientsY": Always([0, 0, 0.001]),
        "CoefficientsZ": Apart([0, 0.5]),
    },
    "IfcSpiral": {"Position": (0, 0)},
    "IfcCurveSegment2D": {"StartPoint": (0, 0)},
    "IfcOrientationExpression": {"LateralAxisDirection": Y},
}  # fmt: skip

_PROFILES: Table = {
    "IfcProfileDef": {"ProfileType": "AREA"},
    "IfcParameterizedProfileDef": {
        **dict.fromkeys(("XDim", "BottomXDim", "Depth", "OverallDepth", "OverallHeight"), 400),
        **dict.fromkeys(("YDim", "Width", "OverallWidth", "Radius", "SemiAxis1"), 250),
        **dict.fromkeys(("FlangeWidth", "BottomFlangeWidth", "TopXDim", "SemiAxis2"), 200),
        **dict.fromkeys(("TopFlangeWidth", "TopXOffset", "Girth"), 120),
        **dict.fromkeys(("FlangeThickness", "BottomFlangeThickness", "Thickness"), 30),
        **dict.fromkeys(("WebThickness", "WallThickness", "TopFlangeThickness"), 20),
        **dict.fromkeys(("RoundingRadius", "OuterFilletRadius"), 28),
        **dict.fromkeys(("FilletRadius", "InnerFilletRadius", "InternalFilletRadius"), 8),
        **dict.fromkeys(("BottomFlangeFilletRadius", "TopFlangeFilletRadius"), 6),
        **dict.fromkeys(("EdgeRadius", "FlangeEdgeRadius", "WebEdgeRadius"), 4),
        **dict.fromkeys(("BottomFlangeEdgeRadius", "TopFlangeEdgeRadius"), 3),
        **dict.fromkeys(("FlangeSlope", "BottomFlangeSlope", "TopFlangeSlope", "LegSlope"), 0.03),
        "WebSlope": 0.01,
    },
    "IfcArbitraryClosedProfileDef": {"OuterCurve": square(0, 600)},
    "IfcArbitraryProfileDefWithVoids": {"InnerCurves": [square(100, 200), square(300, 500)]},
    "IfcArbitraryOpenProfileDef": {"ProfileType": "CURVE"},
    "IfcCenterLineProfileDef": {"ProfileType": "AREA", "Thickness": 40},
    "IfcCompositeProfileDef": {
        "Profiles": [_RECTANGLE, Make("IfcCircleProfileDef", Position=(600, 0))],
    },
    "IfcOpenCrossProfileDef": {
        "ProfileType": "CURVE",
        "Widths": [300, 400],
        "Slopes": [0.02, -0.02],
        "Tags": ["Left", "Crown", "Right"],
        "OffsetPoint": (0, 0),
    },
}  # fmt: skip

_SURFACES: Table = {
    "IfcSurface": {"SelfIntersect": False, "UClosed": False, "VClosed": False},
    "IfcToroidalSurface": {"MajorRadius": 400, "MinorRadius": 100},
    "IfcBSplineSurface": {
        "UDegree": 2,
        "VDegree": 1,
        "ControlPointsList": [
            [(x, y, z) for y in (0, 800)] for x, z in ((0, 0), (400, 500), (800, 0))
        ],
        "SurfaceForm": "UNSPECIFIED",
        "UMultiplicities": [3, 3],
        "VMultiplicities": [2, 2],
        "UKnots": [0, 1],
        "VKnots": [0, 1],
        "WeightsData": [[1, 1], [0.5, 0.5], [1, 1]],
    },
    "IfcCurveBoundedPlane": {
        "OuterBoundary": square(0, 800), "InnerBoundaries": [square(200, 400)],
    },
    "IfcCurveBoundedSurface": {"Boundaries": [Make("IfcOuterBoundaryCurve")]},
    "IfcRectangularTrimmedSurface": {"U1": 0, "V1": 0, "U2": 800, "V2": 600},
    "IfcSweptSurface": {"SweptCurve": _OPEN_PROFILE, "AxisPosition": _Y_AXIS},
    "IfcSectionedSurface": {
        "Directrix": _LEVEL,
        "CrossSectionPositions": [_along(0), _along(900)],
        "CrossSections": [Make("IfcOpenCrossProfileDef") for _ in "ab"],
    },
    "IfcAnnotationFillArea": {
        "OuterBoundary": square(0, 800), "InnerBoundaries": [square(200, 400)],
    },
    "IfcGeometricSet": {"Elements": [_LEVEL, _UPRIGHT]},
}  # fmt: skip

_SOLIDS: Table = {
    "IfcExtrudedAreaSolid": {"Depth": 600, "EndSweptArea": _SMALLER},
    "IfcRevolvedAreaSolid": {"Axis": _Y_AXIS, "Angle": 1.5, "EndSweptArea": _SMALLER},
    "IfcSweptAreaSolid": {
        "Directrix": _LEVEL,
        "StartParam": _parameter(0),
        "EndParam": _parameter(1),
        "FixedReference": Z,
    },
    "IfcSweptDiskSolid": {
        "Directrix": polyline(ORIGIN, (600, 0, 0), (600, 0, 600)),
        "Radius": 60,
        "InnerRadius": 40,
        "StartParam": 0,
        "EndParam": 2,
        "FilletRadius": 150,
    },
    "IfcSectionedSolid": {"Directrix": _LEVEL, "CrossSectionPositions": [_along(0), _along(900)]},
    "IfcSectionedSpine": {
        "SpineCurve": Make("IfcCompositeCurve", Segments=[_segment(_UPRIGHT, "DISCONTINUOUS")]),
        "CrossSectionPositions": [ORIGIN, (0, 0, 1000)],
    },
    "IfcCsgPrimitive3D": {
        "XLength": 600, "YLength": 400, "ZLength": 500, "Height": 700,
        "Radius": 300, "BottomRadius": 300,
    },
    "IfcCsgSolid": {"TreeRootExpression": Make("IfcBlock")},
    "IfcBooleanResult": {
        "Operator": "DIFFERENCE",
        "FirstOperand": Make("IfcExtrudedAreaSolid"),
        "SecondOperand": Make("IfcBlock", Position=(50, 50, 200)),
    },
    "IfcBooleanClippingResult": {"SecondOperand": Make("IfcHalfSpaceSolid")},
    "IfcHalfSpaceSolid": {
        "BaseSurface": _CUTTING_PLANE,
        "AgreementFlag": False,
        "PolygonalBoundary": square(0, 800),
        "Enclosure": Make("IfcBoundingBox", Corner=(-400, -400, 0), XDim=800, YDim=800, ZDim=800),
    },
    "IfcFacetedBrepWithVoids": {"Voids": [Make("IfcClosedShell", CfsFaces=_faces(200, 100))]},
    "IfcAdvancedBrep": {
        "Outer": Make("IfcClosedShell", CfsFaces=_advanced_faces(0, 800)),
        "Voids": [Make("IfcClosedShell", CfsFaces=_advanced_faces(200, 100))],
    },
    "IfcTessellatedFaceSet": {"Closed": Always(True), "PnIndex": [1, 2, 3, 4]},
    "IfcTriangulatedFaceSet": {
        "CoordIndex": _TRIANGLES, "Normals": [(-0.6, -0.6, -0.6), X, Y, Z],
    },
    "IfcTriangulatedIrregularNetwork": {
        "Closed": Always(False), "CoordIndex": _TRIANGLES[1:], "Flags": [0, 1, 2],
    },
    "IfcPolygonalFaceSet": {
        "Faces": [Make("IfcIndexedPolygonalFace", CoordIndex=each) for each in _TRIANGLES],
    },
    "IfcIndexedPolygonalFace": {"CoordIndex": [1, 2, 3], "InnerCoordIndices": [[4, 6, 5]]},
    "IfcShellBasedSurfaceModel": {"SbsmBoundary": [Make("IfcOpenShell")]},
    "IfcFaceBasedSurfaceModel": {"FbsmFaces": [Make("IfcConnectedFaceSet")]},
    "IfcMappedItem": {"MappingTarget": Make("IfcCartesianTransformationOperator3D")},
    "IfcRepresentationMap": {"MappingOrigin": ORIGIN},
}  # fmt: skip

_TOPOLOGY: Table = {
    "IfcEdge": {"EdgeStart": ORIGIN, "EdgeEnd": (1000, 0, 0), "EdgeGeometry": _LEVEL},
    "IfcPolyLoop": {"Polygon": list(_TRIANGLE)},
    "IfcEdgeLoop": {"EdgeList": _oriented_edges(_TRIANGLE, {})},
    "IfcPath": {"EdgeList": _oriented_edges(_TRIANGLE, {})[:2]},
    "IfcFace": {"Bounds": [Make("IfcFaceOuterBound")]},
    "IfcAdvancedFace": {"Bounds": [Make("IfcFaceOuterBound", Bound=Make("IfcEdgeLoop"))]},
    "IfcConnectedFaceSet": {"CfsFaces": _faces(0, 800)[1:]},
    "IfcClosedShell": {"CfsFaces": _faces(0, 800)},
}

_U_AXIS = Make("IfcGridAxis", AxisCurve=polyline((0, -100), (0, 900)))
_V_AXIS = Make("IfcGridAxis", AxisCurve=polyline((-100, 0), (900, 0)))
_PLACEMENTS: Table = {
    "IfcLocalPlacement": {"RelativePlacement": ORIGIN},
    "IfcGrid": {
        "UAxes": [_U_AXIS],
        "VAxes": [_V_AXIS],
        "WAxes": [Make("IfcGridAxis", AxisCurve=polyline((0, 900), (900, 0)))],
    },
    "IfcVirtualGridIntersection": {"IntersectingAxes": [_U_AXIS, _V_AXIS]},
    "IfcGridPlacement": {"PlacementRefDirection": OneOf(X, Make("IfcVirtualGridIntersection"))},
    "IfcGeometricRepresentationContext": {
        "ContextType": Always("Model"),
        "Precision": Always(1e-3),
        "TrueNorth": (0, 1),
    },
    "IfcShapeRepresentation": {
        "RepresentationIdentifier": Always("Body"),
        "RepresentationType": Always("SweptSolid"),
        "Items": [Make("IfcExtrudedAreaSolid")],
    },
    "IfcTopologyRepresentation": {
        "RepresentationIdentifier": "Reference",
        "RepresentationType": Always("Edge"),
        "Items": [Make("IfcEdge")],
    },
    "IfcStyledRepresentation": {"Items": [Make("IfcStyledItem")]},
    "IfcProductRepresentation": {"Representations": [Make("IfcShapeRepresentation")]},
    "IfcMaterialDefinitionRepresentation": {"Representations": [Make("IfcStyledRepresentation")]},
}

GEOMETRY = _CURVES | _PROFILES | _SURFACES | _SOLIDS | _TOPOLOGY | _PLACEMENTS
