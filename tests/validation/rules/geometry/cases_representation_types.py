from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4
from tests.support.rule_cases import case

SHAPE = ("IfcShapeRepresentation.WR24", "IfcShapeRepresentation.CorrectItemsForType")


def type_cases(labels, table, releases=None):
    """Each row is a RepresentationType, an item that it refuses, and items that it takes."""
    for row in table.strip().splitlines():
        kind, wrong, *right = row.split()

        @case(*labels, says=f"with RepresentationType '{kind}' each must be an", releases=releases)
        def items(ifc, broken, kind=kind, wrong=wrong, right=right):
            names = [*right, wrong] if broken else right
            ifc.subject(RepresentationType=kind, Items=[ifc.some(f"Ifc{each}") for each in names])


type_cases(
    SHAPE,
    """
    GeometricSet FacetedBrep GeometricSet CartesianPoint Polyline Plane
    GeometricCurveSet Plane CartesianPoint Polyline
    Annotation2D GeometricSet CartesianPoint Line GeometricCurveSet AnnotationFillArea TextLiteral
    SolidModel BooleanResult FacetedBrep CsgSolid
    BoundingBox Block BoundingBox
    SectionedSpine Polyline SectionedSpine
    MappedRepresentation FacetedBrep MappedItem
    Brep ExtrudedAreaSolid FacetedBrep FacetedBrepWithVoids
    """,
)
type_cases(
    SHAPE[:1],
    """
    Annotation2D Plane DefinedSymbol DraughtingCallout
    SurfaceModel Plane ShellBasedSurfaceModel FaceBasedSurfaceModel FacetedBrep FacetedBrepWithVoids
    SweptSolid SweptDiskSolid ExtrudedAreaSolid SurfaceCurveSweptAreaSolid
    AdvancedSweptSolid ExtrudedAreaSolid SurfaceCurveSweptAreaSolid SweptDiskSolid
    CSG CsgSolid BooleanResult
    Clipping BooleanResult BooleanClippingResult
    """,
    IFC2X3,
)
type_cases(
    SHAPE[1:],
    """
    Point Polyline CartesianPoint
    PointCloud CartesianPointList2D CartesianPointList3D
    Curve Plane Polyline
    Surface Polyline Plane
    Surface2D Polyline Plane
    Surface3D Polyline Plane
    AdvancedSurface Plane BSplineSurface
    FillArea Polyline AnnotationFillArea
    Text Polyline TextLiteral
    Tessellation FacetedBrep TriangulatedFaceSet
    SurfaceModel FacetedBrep TriangulatedFaceSet ShellBasedSurfaceModel FaceBasedSurfaceModel
    SurfaceOrSolidModel Plane PolygonalFaceSet FaceBasedSurfaceModel FacetedBrep
    SweptSolid SurfaceCurveSweptAreaSolid ExtrudedAreaSolid RevolvedAreaSolid
    SweptSolid ExtrudedAreaSolidTapered ExtrudedAreaSolid
    SweptSolid RevolvedAreaSolidTapered RevolvedAreaSolid
    AdvancedSweptSolid FacetedBrep ExtrudedAreaSolidTapered SweptDiskSolid
    CSG FacetedBrep BooleanResult Block CsgSolid
    Clipping BooleanResult BooleanClippingResult CsgSolid
    Brep AdvancedBrep FacetedBrep
    AdvancedBrep CsgSolid AdvancedBrep FacetedBrep
    LightSource Polyline LightSource
    """,
    SINCE_IFC4,
)
type_cases(SHAPE[1:], "Point CartesianPointList3D CartesianPoint", IFC4_TO_IFC4X2)
type_cases(
    SHAPE[1:],
    """
    Point Polyline CartesianPointList2D
    Segment Polyline CurveSegment
    SectionedSurface Plane SectionedSurface
    AdvancedSweptSolid FacetedBrep SectionedSolidHorizontal
    """,
    IFC4X3,
)
type_cases(
    ["IfcTopologyRepresentation.WR23"],
    """
    Vertex Edge VertexPoint
    Edge Path EdgeCurve
    Path Edge Path
    Face OpenShell FaceSurface
    Shell ConnectedFaceSet OpenShell ClosedShell
    """,
)


@case(*SHAPE, says="each must be an IfcCurve that is 2D.")
def curves_in_2d(ifc, broken):
    curve = ifc.IfcOffsetCurve3D() if broken else ifc.IfcOffsetCurve2D()
    ifc.subject(RepresentationType="Curve2D", Items=[curve])


@case(SHAPE[1], says="each must be an IfcCurve that is 3D.")
def curves_in_3d(ifc, broken):
    curve = ifc.IfcOffsetCurve2D() if broken else ifc.IfcOffsetCurve3D()
    ifc.subject(RepresentationType="Curve3D", Items=[curve])


@case(*SHAPE, says="or IfcGeometricSet that holds no surface.")
def surface_in_curve_set(ifc, broken):
    elements = [ifc.IfcPolyline(), ifc.IfcPlane() if broken else ifc.IfcLine()]
    items = [ifc.IfcGeometricSet(Elements=elements)]
    ifc.subject(RepresentationType="GeometricCurveSet", Items=items)


@case(*SHAPE, says="Items has 2 boxes, but RepresentationType 'BoundingBox' allows one.")
def two_boxes(ifc, broken):
    boxes = [ifc.IfcBoundingBox(), ifc.IfcBoundingBox()]
    for kind in ("BoundingBox" if broken else "Own", None):
        ifc.subject(RepresentationType=kind, Items=boxes)
