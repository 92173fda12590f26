from tests.support.geometry import (
    dim_case,
    pcurve,
    plane,
    polyline,
    segment,
    type_case,
)
from tests.support.rule_cases import case

dim_case("IfcPcurve.DimIs2D", "ReferenceCurve", polyline, 2)
dim_case("IfcSurfaceCurve.CurveIs3D", "Curve3D", polyline, 3)
type_case("IfcSurfaceCurve.CurveIsNotPcurve", "Curve3D", "IfcLine", "IfcPcurve")
type_case("IfcSweptSurface.WR1", "SweptCurve", "IfcCircleProfileDef", "IfcDerivedProfileDef")


def trimmed(*names):
    return [f"IfcRectangularTrimmedSurface.{name}" for name in names]


@case(*trimmed("WR1", "U1AndU2Different"), says="U1 and U2 are both 1.0")
def equal_u_bounds(ifc, broken):
    ifc.subject(U1=1, U2=1 if broken else 0)


@case(*trimmed("WR2", "V1AndV2Different"), says="V1 and V2 are both 1.0")
def equal_v_bounds(ifc, broken):
    ifc.subject(V1=1, V2=1 if broken else 0)


@case(*trimmed("WR3", "UsenseCompatible"), says="Usense is True but must be False")
def u_sense(ifc, broken):
    ifc.subject(BasisSurface=plane(ifc), U1=1, U2=0, Usense=broken)
    ifc.subject(BasisSurface=ifc.IfcSurfaceOfRevolution(), U1=0, U2=1, Usense=False)


@case(*trimmed("WR4", "VsenseCompatible"), says="Vsense is False but must be True")
def v_sense(ifc, broken):
    ifc.subject(V1=0, V2=1, Vsense=not broken)


@case(
    "IfcSurfaceOfLinearExtrusion.WR41",
    "IfcSurfaceOfLinearExtrusion.DepthGreaterZero",
    says="Depth is -3.0 but must be greater than 0.",
)
def depth(ifc, broken):
    ifc.subject(Depth=-3 if broken else 3)


@case("IfcToroidalSurface.MajorLargerMinor", says="is 2.0 but must be less than MajorRadius (2.0)")
def torus(ifc, broken):
    ifc.subject(MajorRadius=2, MinorRadius=2 if broken else 1)


@case("IfcIntersectionCurve.TwoPCurves", "IfcSeamCurve.TwoPCurves", says="has 1 p-curve but")
def one_pcurve(ifc, broken):
    ifc.subject(AssociatedGeometry=[pcurve(ifc, plane(ifc))] * (1 if broken else 2))


def on_two_planes(ifc, apart):
    planes = plane(ifc), plane(ifc, 1.0 if apart else 0.0)
    ifc.subject(AssociatedGeometry=[pcurve(ifc, each) for each in planes])


@case("IfcIntersectionCurve.DistinctSurfaces", says="must lie on different ones")
def intersection_of_twin_planes(ifc, broken):
    on_two_planes(ifc, apart=not broken)


@case("IfcSeamCurve.SameSurface", says="must lie on the same surface")
def seam_between_planes(ifc, broken):
    on_two_planes(ifc, apart=broken)


@case("IfcCompositeCurveOnSurface.SameSurface", says="no surface in common")
def later_segment_on_another_surface(ifc, broken):
    first = plane(ifc)
    surfaces = first, plane(ifc, 1.0) if broken else first
    ifc.subject(Segments=[segment(ifc, pcurve(ifc, each)) for each in surfaces])


@case("IfcCompositeCurveOnSurface.SameSurface", says="no surface in common")
def segment_on_no_surface(ifc, broken):
    ifc.subject(Segments=[segment(ifc, polyline(ifc) if broken else pcurve(ifc, plane(ifc)))])
