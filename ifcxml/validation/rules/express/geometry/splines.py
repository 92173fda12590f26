"""Rules of B-spline curves and surfaces."""

from itertools import pairwise
from typing import Any

from ifcxml.validation.rules.assertions import (
    must_be_equally_long,
    must_be_positive,
    must_share_dim,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)


@rule("IfcBSplineCurve.WR41", releases=IFC2X3)
@rule("IfcBSplineCurve.SameDim", releases=SINCE_IFC4)
def control_points_share_a_dim(curve: Any) -> Violation:
    return must_share_dim(curve, "ControlPointsList")


@rule("IfcBSplineCurveWithKnots.ConsistentBSpline")
def knots_suit_the_curve(curve: Any) -> Violation:
    points = len(curve.ControlPointsList)
    return _must_define_a_basis(curve, points, "Degree", "Knots", "KnotMultiplicities")


@rule("IfcBSplineSurfaceWithKnots.UDirectionConstraints")
def u_knots_suit_the_surface(surface: Any) -> Violation:
    points = len(surface.ControlPointsList)
    return _must_define_a_basis(surface, points, "UDegree", "UKnots", "UMultiplicities")


@rule("IfcBSplineSurfaceWithKnots.VDirectionConstraints")
def v_knots_suit_the_surface(surface: Any) -> Violation:
    points = len(surface.ControlPointsList[0])
    return _must_define_a_basis(surface, points, "VDegree", "VKnots", "VMultiplicities")


def _must_define_a_basis(
    spline: Any, points: int, degree_name: str, knots_name: str, repeats_name: str
) -> Violation:
    degree, knots = getattr(spline, degree_name), getattr(spline, knots_name)
    # That the two lists are equally long is another rule's demand.
    repeats = getattr(spline, repeats_name)[: len(knots)]
    if not 1 <= degree < points:
        return (
            f"{degree_name} is {shown(degree)} but must be at least 1 "
            f"and less than the number of control points ({points})."
        )
    for before, knot in pairwise(knots):
        if knot <= before:
            return f"{knots_name} has {shown(knot)} after {shown(before)} but must increase."
    for number, repeat in enumerate(repeats, 1):
        most = degree + 1 if number in (1, len(knots)) else degree
        if not 1 <= repeat <= most:
            return f"Item {number} of {repeats_name} is {shown(repeat)} but must be 1 to {most}."
    if len(repeats) == len(knots) and sum(repeats) != degree + points + 1:
        return (
            f"{repeats_name} add up to {sum(repeats)} but must add up to {degree + points + 1}, "
            f"for degree {degree} and {points} control points."
        )
    return None


@rule("IfcBSplineCurveWithKnots.CorrespondingKnotLists")
def each_knot_has_a_multiplicity(curve: Any) -> Violation:
    return must_be_equally_long(curve, "KnotMultiplicities", "Knots")


@rule("IfcBSplineSurfaceWithKnots.CorrespondingULists")
def each_u_knot_has_a_multiplicity(surface: Any) -> Violation:
    return must_be_equally_long(surface, "UMultiplicities", "UKnots")


@rule("IfcBSplineSurfaceWithKnots.CorrespondingVLists")
def each_v_knot_has_a_multiplicity(surface: Any) -> Violation:
    return must_be_equally_long(surface, "VMultiplicities", "VKnots")


@rule("IfcRationalBezierCurve.WR1")
@rule("IfcRationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints")
def each_control_point_has_a_weight(curve: Any) -> Violation:
    return must_be_equally_long(curve, "WeightsData", "ControlPointsList")


@rule("IfcRationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists")
def weights_have_the_shape_of_the_control_points(surface: Any) -> Violation:
    weights, points = (
        f"{len(rows)} by {len(rows[0])}"
        for rows in (surface.WeightsData, surface.ControlPointsList)
    )
    if weights == points:
        return None
    return f"WeightsData is {weights} but must be {points}, as ControlPointsList is."


@rule("IfcRationalBezierCurve.WR2")
@rule("IfcRationalBSplineCurveWithKnots.WeightsGreaterZero")
def curve_weights_are_positive(curve: Any) -> Violation:
    return must_be_positive("A weight", min(curve.Weights or (), default=None))


@rule("IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero")
def surface_weights_are_positive(surface: Any) -> Violation:
    return must_be_positive("A weight", min(map(min, surface.Weights or ()), default=None))
