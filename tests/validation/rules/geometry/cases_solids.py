from ifcxml.validation.rules.releases import IFC4_TO_IFC4X2, IFC4X3
from tests.support.geometry import (
    dim_case,
    mixed_dim_case,
    plane,
    point,
    polyline,
    type_case,
)
from tests.support.rule_cases import case


def clipping(*names):
    return " ".join(f"IfcBooleanClippingResult.{name}" for name in names)


def bounded(*names):
    return " ".join(f"IfcPolygonalBoundedHalfSpace.{name}" for name in names)


type_case(clipping("WR1"), "FirstOperand", "IfcExtrudedAreaSolid", "IfcSweptDiskSolid")
type_case(clipping("FirstOperandType"), "FirstOperand", "IfcSweptDiskSolid", "IfcBlock")
type_case(clipping("WR2", "SecondOperandType"), "SecondOperand", "IfcBoxedHalfSpace", "IfcBlock")
type_case(
    "IfcBoxedHalfSpace.WR1 IfcBoxedHalfSpace.UnboundedSurface",
    "BaseSurface",
    "IfcPlane",
    "IfcCurveBoundedPlane",
)
dim_case(bounded("WR41", "BoundaryDim"), "PolygonalBoundary", polyline, 2)
type_case(bounded("WR42"), "PolygonalBoundary", "IfcPolyline", "IfcTrimmedCurve")
for types, releases in (
    (("IfcCompositeCurve", "IfcIndexedPolyCurve"), IFC4_TO_IFC4X2),
    (("IfcIndexedPolyCurve", "IfcTrimmedCurve"), IFC4X3),
):
    type_case(bounded("BoundaryType"), "PolygonalBoundary", *types, releases)
mixed_dim_case("IfcGeometricSet.WR21 IfcGeometricSet.ConsistentDim", "Elements", polyline)


@case("IfcBooleanResult.FirstOperandClosed", says="is not set but must be True")
def first_operand_not_known_to_be_closed(ifc, broken):
    ifc.subject(FirstOperand=ifc.IfcTriangulatedFaceSet(Closed=None if broken else True))


@case("IfcBooleanResult.SecondOperandClosed", says="is False but must be True")
def open_second_operand(ifc, broken):
    ifc.subject(SecondOperand=ifc.IfcPolygonalFaceSet(Closed=False) if broken else ifc.IfcBlock())


@case(*clipping("WR3", "OperatorType").split(), says="is UNION but must be DIFFERENCE")
def clipping_by_union(ifc, broken):
    ifc.subject(Operator="UNION" if broken else "DIFFERENCE")


@case("IfcTriangulatedIrregularNetwork.NotClosed", says="Closed is True but must be False")
def closed_network(ifc, broken):
    ifc.subject(Closed=broken)
    ifc.subject()


@case("IfcGeometricCurveSet.WR1", "IfcGeometricCurveSet.NoSurfaces", says="Elements has IfcPlane")
def surface_among_curves(ifc, broken):
    ifc.subject(Elements=[polyline(ifc), plane(ifc) if broken else point(ifc)])
