from tests.support.geometry import (
    mixed_dim_case,
    oriented,
    point,
    polyline,
    type_case,
)
from tests.support.rule_cases import case

type_case(
    "IfcOrientedEdge.WR1 IfcOrientedEdge.EdgeElementNotOriented",
    "EdgeElement",
    "IfcEdge",
    "IfcOrientedEdge",
)
type_case("IfcAdvancedFace.ApplicableSurface", "FaceSurface", "IfcPlane", "IfcCurveBoundedPlane")
mixed_dim_case("IfcPolyLoop.WR21 IfcPolyLoop.AllPointsSameDim", "Polygon", point)


def face_along(ifc, edge):
    loop = ifc.IfcEdgeLoop(EdgeList=[ifc.IfcOrientedEdge(EdgeElement=edge)])
    ifc.subject(Bounds=[ifc.IfcFaceBound(Bound=each) for each in (ifc.IfcVertexLoop(), loop)])


def shell(ifc, broken):
    last = ifc.IfcFace() if broken else ifc.IfcAdvancedFace()
    return ifc.IfcClosedShell(CfsFaces=[ifc.IfcAdvancedFace(), last])


@case("IfcEdgeLoop.WR1", "IfcEdgeLoop.IsClosed", says="but must end at IfcVertex")
def open_loop(ifc, broken):
    a, b, c = (ifc.IfcVertex() for _ in range(3))
    ifc.subject(EdgeList=[oriented(ifc, a, b), oriented(ifc, b, c if broken else a)])


@case(
    "IfcEdgeLoop.WR2",
    "IfcEdgeLoop.IsContinuous",
    "IfcPath.WR1",
    "IfcPath.IsContinuous",
    says="but must end at IfcVertex",
)
def edge_the_wrong_way_round(ifc, broken):
    a, b, c = (ifc.IfcVertex() for _ in range(3))
    second = oriented(ifc, c, b)
    second.Orientation = broken
    ifc.subject(EdgeList=[oriented(ifc, a, b), second])


@case("IfcFace.WR1", "IfcFace.HasOuterBound", says="may have only one IfcFaceOuterBound")
def two_outer_bounds(ifc, broken):
    second = ifc.IfcFaceOuterBound() if broken else ifc.IfcFaceBound()
    ifc.subject(Bounds=[ifc.IfcFaceOuterBound(), second])


@case("IfcAdvancedFace.RequiresEdgeCurve", says="must be an IfcEdgeCurve")
@case("IfcAdvancedFace.ApplicableEdgeCurves", says="has no EdgeGeometry")
def bare_edge(ifc, broken):
    face_along(ifc, ifc.IfcEdge() if broken else ifc.IfcEdgeCurve(EdgeGeometry=polyline(ifc)))


@case("IfcAdvancedFace.ApplicableEdgeCurves", says="is IfcTrimmedCurve")
def trimmed_edge(ifc, broken):
    curve = ifc.IfcTrimmedCurve() if broken else ifc.IfcCircle()
    face_along(ifc, ifc.IfcEdgeCurve(EdgeGeometry=curve))


@case("IfcAdvancedBrep.HasAdvancedFaces", says="Outer has IfcFace ")
def plain_outer_face(ifc, broken):
    ifc.subject(Outer=shell(ifc, broken))


@case("IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces", says="A void has IfcFace ")
def plain_face_in_a_void(ifc, broken):
    ifc.subject(Voids=[shell(ifc, False), shell(ifc, broken)])
