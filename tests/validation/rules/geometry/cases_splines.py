from tests.support.geometry import (
    mixed_dim_case,
    point,
)
from tests.support.rule_cases import case

mixed_dim_case("IfcBSplineCurve.WR41 IfcBSplineCurve.SameDim", "ControlPointsList", point)

BASIS_RULES = {
    "IfcBSplineCurveWithKnots.ConsistentBSpline": "",
    "IfcBSplineSurfaceWithKnots.UDirectionConstraints": "U",
    "IfcBSplineSurfaceWithKnots.VDirectionConstraints": "V",
}
LENGTH_RULES = {
    "IfcBSplineCurveWithKnots.CorrespondingKnotLists": "",
    "IfcBSplineSurfaceWithKnots.CorrespondingULists": "U",
    "IfcBSplineSurfaceWithKnots.CorrespondingVLists": "V",
}


def net(ifc, rows, columns):
    return [[point(ifc)] * columns] * rows


def spline(ifc, degree=2, knots=(0, 1, 2), repeats=(3, 1, 3)):
    """A curve or surface with four control points in the direction that the rule is about."""
    axis = (BASIS_RULES | LENGTH_RULES)[ifc.label]
    points = {"": [point(ifc)] * 4, "U": net(ifc, 4, 2), "V": net(ifc, 2, 4)}[axis]
    names = (f"{axis}Degree", f"{axis}Knots", f"{axis or 'Knot'}Multiplicities")
    ifc.subject(ControlPointsList=points, **dict(zip(names, (degree, knots, repeats), strict=True)))


def knot_case(labels, says, **fault):
    @case(*labels, says=says)
    def knots(ifc, broken):
        spline(ifc, **(fault if broken else {}))


knot_case(BASIS_RULES, "Degree is 0 but must be at least 1", degree=0)
knot_case(BASIS_RULES, "less than the number of control points (4)", degree=4)
knot_case(BASIS_RULES, "Knots has 1.0 after 1.0 but must increase", knots=(0, 1, 1))
knot_case(BASIS_RULES, "Multiplicities is 4 but must be 1 to 3", repeats=(4, 1, 2))
knot_case(BASIS_RULES, "Multiplicities is 3 but must be 1 to 2", repeats=(2, 3, 2))
knot_case(BASIS_RULES, "Multiplicities is 0 but must be 1 to 2", repeats=(3, 0))
knot_case(BASIS_RULES, "add up to 8 but must add up to 7", repeats=(3, 2, 3))
knot_case(LENGTH_RULES, "Multiplicities has length 2", repeats=(3, 1))


@case(
    "IfcRationalBezierCurve.WR1",
    "IfcRationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints",
    says="WeightsData has length 3",
)
def weight_too_many(ifc, broken):
    ifc.subject(ControlPointsList=[point(ifc)] * 2, WeightsData=[1] * (3 if broken else 2))


@case(
    "IfcRationalBezierCurve.WR2",
    "IfcRationalBSplineCurveWithKnots.WeightsGreaterZero",
    says="A weight is 0.0",
)
def zero_weight(ifc, broken):
    ifc.subject(ControlPointsList=[point(ifc)] * 2, WeightsData=[1, 0 if broken else 2])


@case(
    "IfcRationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists",
    says="is 3 by 2 but must be 2 by 3",
)
def transposed_weights(ifc, broken):
    weights = [[1] * 2] * 3 if broken else [[1] * 3] * 2
    ifc.subject(ControlPointsList=net(ifc, 2, 3), WeightsData=weights)


@case("IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero", says="A weight is -1.0")
def negative_weight(ifc, broken):
    ifc.subject(ControlPointsList=net(ifc, 2, 2), WeightsData=[[1, 1], [1, -1 if broken else 1]])
