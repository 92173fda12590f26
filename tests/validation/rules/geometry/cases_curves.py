from tests.support.geometry import (
    dim_case,
    mixed_dim_case,
    pcurve,
    placement,
    plane,
    point,
    polyline,
    segment,
    type_case,
    x_axis,
)
from tests.support.rule_cases import case

BOUNDED_PARENT = ("IfcCompositeCurveSegment.WR1", "IfcCompositeCurveSegment.ParentIsBoundedCurve")


def polyline_segment(ifc, dim):
    return segment(ifc, polyline(ifc, dim))


dim_case("IfcOffsetCurve2D.WR1 IfcOffsetCurve2D.DimIs2D", "BasisCurve", polyline, 2)
dim_case("IfcOffsetCurve3D.WR1 IfcOffsetCurve3D.DimIs2D", "BasisCurve", polyline, 3)
dim_case("Ifc2DCompositeCurve.WR2", "Segments", lambda ifc, dim: [polyline_segment(ifc, dim)], 2)
mixed_dim_case("IfcPolyline.WR41 IfcPolyline.SameDim", "Points", point)
mixed_dim_case("IfcCompositeCurve.WR42 IfcCompositeCurve.SameDim", "Segments", polyline_segment)
type_case(
    "IfcTrimmedCurve.WR43 IfcTrimmedCurve.NoTrimOfBoundedCurves",
    "BasisCurve",
    "IfcLine",
    "IfcPolyline",
)
type_case(" ".join(BOUNDED_PARENT), "ParentCurve", "IfcPolyline", "IfcLine")


@case("IfcLine.WR1", "IfcLine.SameDim", says="is 3D but must be 2D")
def line(ifc, broken):
    along = ifc.IfcVector(Orientation=x_axis(ifc, 3 if broken else 2), Magnitude=1)
    ifc.subject(Pnt=point(ifc, 2), Dir=along)


@case("IfcIndexedPolyCurve.Consecutive", says="Segment 2 starts at point 4 but must start")
def gap_between_segments(ifc, broken):
    ifc.subject(Segments=[ifc.IfcArcIndex([1, 2, 3]), ifc.IfcLineIndex([4 if broken else 3, 1])])
    ifc.subject()


@case(
    "IfcTrimmedCurve.WR41",
    "IfcTrimmedCurve.Trim1ValuesConsistent",
    says="Trim1 has two of IfcCartesianPoint",
)
def two_trimming_points(ifc, broken):
    ifc.subject(Trim1=[point(ifc), point(ifc) if broken else ifc.IfcParameterValue(1)])


@case(
    "IfcTrimmedCurve.WR42",
    "IfcTrimmedCurve.Trim2ValuesConsistent",
    says="Trim2 has two of IfcParameterValue",
)
def two_trimming_parameters(ifc, broken):
    ifc.subject(Trim2=map(ifc.IfcParameterValue, [1, 2] if broken else [1]))


@case("IfcPolynomialCurve.CorrectPositionDim", says="is 2D but must be 3D")
def polynomial_in_space(ifc, broken):
    ifc.subject(Position=placement(ifc, 2 if broken else 3), CoefficientsZ=[0, 1])
    ifc.subject(Position=placement(ifc, 2))


@case("IfcPolynomialCurve.ValidCoefficients", says="must be set, but only CoefficientsZ is")
def polynomial_with_one_axis(ifc, broken):
    ifc.subject(CoefficientsX=None if broken else [0, 1], CoefficientsZ=[0, 1])


@case("IfcCompositeCurve.WR41", "IfcCompositeCurve.CurveContinuous", says="Segment 1 of 2")
def discontinuous_inside(ifc, broken):
    transitions = ["DISCONTINUOUS", "CONTINUOUS"][:: 1 if broken else -1]
    ifc.subject(Segments=[segment(ifc, polyline(ifc), each) for each in transitions])


@case("Ifc2DCompositeCurve.WR1", "IfcBoundaryCurve.IsClosed", says="must be closed")
def open_curve(ifc, broken):
    ifc.subject(Segments=[segment(ifc, polyline(ifc), "DISCONTINUOUS" if broken else "CONTINUOUS")])


@case(BOUNDED_PARENT[1], says="ParentCurve is IfcPcurve")
def pcurve_outside_a_curve_on_surface(ifc, broken):
    segments = [segment(ifc, pcurve(ifc, plane(ifc)))]
    ifc.some("IfcCompositeCurve" if broken else "IfcBoundaryCurve", Segments=segments)


@case(BOUNDED_PARENT[1], says="ParentCurve is IfcSurfaceCurve")
def endless_surface_curve(ifc, broken):
    parent = ifc.IfcSurfaceCurve(Curve3D=ifc.IfcLine() if broken else polyline(ifc))
    ifc.IfcBoundaryCurve(Segments=[segment(ifc, parent)])


@case("IfcReparametrisedCompositeCurveSegment.PositiveLengthParameter", says="ParamLength is 0.0")
def parameter_length(ifc, broken):
    ifc.subject(ParamLength=0 if broken else 1)
