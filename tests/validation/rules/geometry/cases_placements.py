from tests.support.geometry import (
    dim_case,
    direction,
    placement,
    point,
    polyline,
    type_case,
    x_axis,
)
from tests.support.rule_cases import case

dim_case("IfcAxis1Placement.WR1 IfcAxis1Placement.AxisIs3D", "Axis", x_axis, 3)
dim_case("IfcAxis1Placement.WR2 IfcAxis1Placement.LocationIs3D", "Location", point, 3)
dim_case("IfcAxis2Placement2D.WR1 IfcAxis2Placement2D.RefDirIs2D", "RefDirection", x_axis, 2)
dim_case("IfcAxis2Placement2D.WR2 IfcAxis2Placement2D.LocationIs2D", "Location", point, 2)
dim_case("IfcAxis2Placement3D.WR1 IfcAxis2Placement3D.LocationIs3D", "Location", point, 3)
dim_case("IfcAxis2Placement3D.WR2 IfcAxis2Placement3D.AxisIs3D", "Axis", x_axis, 3)
dim_case("IfcAxis2Placement3D.WR3 IfcAxis2Placement3D.RefDirIs3D", "RefDirection", x_axis, 3)
dim_case("IfcGridAxis.WR1", "AxisCurve", polyline, 2)
for kind in ("1Placement", "2Placement2D", "2Placement3D"):
    type_case(f"IfcAxis{kind}.LocationIsCP", "Location", "IfcCartesianPoint", "IfcPointOnCurve")
type_case(
    "IfcAxis2PlacementLinear.WR1", "Location", "IfcPointByDistanceExpression", "IfcCartesianPoint"
)

SPAN_A_PLANE = (
    "IfcAxis2Placement3D.WR4",
    "IfcAxis2Placement3D.AxisToRefDirPosition",
    "IfcAxis2PlacementLinear.WR2",
)


@case("IfcCartesianPoint.WR1", "IfcCartesianPoint.CP2Dor3D", says="must have 2 or 3 items")
def one_coordinate(ifc, broken):
    point(ifc, 1 if broken else 2)


@case("IfcDirection.MagnitudeGreaterZero", says="is (0.0, 0.0) but must not be all 0")
def zero_direction(ifc, broken):
    direction(ifc, 0, 0 if broken else -1e-300)


@case("IfcVector.WR1", "IfcVector.MagGreaterOrEqualZero", says="Magnitude is -1.0 but must")
def negative_magnitude(ifc, broken):
    ifc.subject(Magnitude=-1 if broken else 0)


@case(*SPAN_A_PLANE, says="must not be parallel")
def opposite_axes(ifc, broken):
    reference = direction(ifc, -3e307, -6e307, -12e307 if broken else 0)
    ifc.subject(Axis=direction(ifc, 1, 2, 4), RefDirection=reference)


@case(*SPAN_A_PLANE, says="neither may have length 0")
def axis_without_length(ifc, broken):
    # A 2D direction has no vector product, which leaves the rule undecided.
    ifc.subject(Axis=direction(ifc, 0, 0, 0), RefDirection=x_axis(ifc, 3 if broken else 2))


@case(
    "IfcAxis2Placement3D.WR5", "IfcAxis2Placement3D.AxisAndRefDirProvision", says="Only Axis is set"
)
def one_axis(ifc, broken):
    ifc.subject(Axis=x_axis(ifc), RefDirection=None if broken else direction(ifc, 0, 1, 0))
    ifc.subject()


@case("IfcLocalPlacement.WR21", says="must be 3D, not 2D")
def flat_parent(ifc, broken):
    flat = ifc.subject(RelativePlacement=placement(ifc, 2))
    ifc.subject(RelativePlacement=placement(ifc, 3 if broken else 2), PlacementRelTo=flat)
    ifc.subject(RelativePlacement=placement(ifc, 3), PlacementRelTo=ifc.IfcGridPlacement())


@case("IfcGridAxis.WR2", says="is in no grid")
def axis_in_no_grid(ifc, broken):
    axis = ifc.subject()
    ifc.IfcGrid(WAxes=None if broken else [axis])


@case("IfcGridAxis.WR2", says="is in UAxes, VAxes and WAxes but")
def axis_in_every_list(ifc, broken):
    axes = [ifc.subject()]
    ifc.IfcGrid(UAxes=axes, VAxes=axes if broken else None, WAxes=axes if broken else None)
