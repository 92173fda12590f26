"""Rules of B-spline curves and surfaces."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity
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

if TYPE_CHECKING:
    from ifcxml import ifc4


@rule("IfcBSplineCurve.WR41", releases=IFC2X3)
@rule("IfcBSplineCurve.SameDim", releases=SINCE_IFC4)
def control_points_share_a_dim(curve: ifc4.IfcBSplineCurve) -> Violation:
    """A spline's control points must not mix 2D and 3D.

    Each item of ControlPointsList has the same dimensionality.

    Give all points the same number of coordinates, and do not drop a Z of 0 from some.
    """
    return must_share_dim(curve, "ControlPointsList")


@rule("IfcBSplineCurveWithKnots.ConsistentBSpline")
def knots_suit_the_curve(curve: ifc4.IfcBSplineCurveWithKnots) -> Violation:
    """A spline's knots must suit its degree and control points.

    Degree is at least 1 and less than the number of control points. Knots increase.
    KnotMultiplicities are from 1 to the degree, or one more at the ends, and add up to the degree
    plus the number of control points plus 1.

    List each knot once with its multiplicity, and do not drop the first or last knot of the full
    vector.
    """
    points = len(curve.ControlPointsList)
    return _must_define_a_basis(curve, points, "Degree", "Knots", "KnotMultiplicities")


@rule("IfcBSplineSurfaceWithKnots.UDirectionConstraints")
def u_knots_suit_the_surface(surface: ifc4.IfcBSplineSurfaceWithKnots) -> Violation:
    """A spline surface's U knots must suit its degree and control points.

    UDegree is at least 1 and less than the number of control points. UKnots increase.
    UMultiplicities are from 1 to the degree, or one more at the ends, and add up to the degree plus
    the number of control points plus 1.

    List each knot once with its multiplicity, and do not drop the first or last knot of the full
    vector.
    """
    points = len(surface.ControlPointsList)
    return _must_define_a_basis(surface, points, "UDegree", "UKnots", "UMultiplicities")


@rule("IfcBSplineSurfaceWithKnots.VDirectionConstraints")
def v_knots_suit_the_surface(surface: ifc4.IfcBSplineSurfaceWithKnots) -> Violation:
    """A spline surface's V knots must suit its degree and control points.

    VDegree is at least 1 and less than the number of control points. VKnots increase.
    VMultiplicities are from 1 to the degree, or one more at the ends, and add up to the degree plus
    the number of control points plus 1.

    List each knot once with its multiplicity, and do not drop the first or last knot of the full
    vector.
    """
    points = len(surface.ControlPointsList[0])
    return _must_define_a_basis(surface, points, "VDegree", "VKnots", "VMultiplicities")


def _must_define_a_basis(
    spline: Entity, points: int, degree_name: str, knots_name: str, repeats_name: str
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
def each_knot_has_a_multiplicity(curve: ifc4.IfcBSplineCurveWithKnots) -> Violation:
    """Each knot must have a multiplicity.

    KnotMultiplicities has as many items as Knots.

    List each distinct knot once, and give its number of repeats at the same place.
    """
    return must_be_equally_long(curve, "KnotMultiplicities", "Knots")


@rule("IfcBSplineSurfaceWithKnots.CorrespondingULists")
def each_u_knot_has_a_multiplicity(surface: ifc4.IfcBSplineSurfaceWithKnots) -> Violation:
    """Each knot must have a multiplicity.

    UMultiplicities has as many items as UKnots.

    List each distinct knot once, and give its number of repeats at the same place.
    """
    return must_be_equally_long(surface, "UMultiplicities", "UKnots")


@rule("IfcBSplineSurfaceWithKnots.CorrespondingVLists")
def each_v_knot_has_a_multiplicity(surface: ifc4.IfcBSplineSurfaceWithKnots) -> Violation:
    """Each knot must have a multiplicity.

    VMultiplicities has as many items as VKnots.

    List each distinct knot once, and give its number of repeats at the same place.
    """
    return must_be_equally_long(surface, "VMultiplicities", "VKnots")


@rule("IfcRationalBezierCurve.WR1")
@rule("IfcRationalBSplineCurveWithKnots.SameNumOfWeightsAndPoints")
def each_control_point_has_a_weight(curve: ifc4.IfcRationalBSplineCurveWithKnots) -> Violation:
    """Each control point must have a weight.

    WeightsData has as many items as ControlPointsList.

    Give one weight for each control point. Use 1 where it has no special weight.
    """
    return must_be_equally_long(curve, "WeightsData", "ControlPointsList")


@rule("IfcRationalBSplineSurfaceWithKnots.CorrespondingWeightsDataLists")
def weights_have_the_shape_of_the_control_points(
    surface: ifc4.IfcRationalBSplineSurfaceWithKnots,
) -> Violation:
    """Each control point must have a weight.

    WeightsData has as many rows and columns as ControlPointsList.

    Give one weight for each control point, and check that rows and columns are not swapped.
    """
    weights, points = (
        f"{len(rows)} by {len(rows[0])}"
        for rows in (surface.WeightsData, surface.ControlPointsList)
    )
    if weights == points:
        return None
    return f"WeightsData is {weights} but must be {points}, as ControlPointsList is."


@rule("IfcRationalBezierCurve.WR2")
@rule("IfcRationalBSplineCurveWithKnots.WeightsGreaterZero")
def curve_weights_are_positive(curve: ifc4.IfcRationalBSplineCurveWithKnots) -> Violation:
    """A spline's weights must be positive.

    Each item of WeightsData is greater than 0.

    Split the curve into pieces that need only positive weights.
    """
    return must_be_positive("A weight", min(curve.Weights or (), default=None))


@rule("IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero")
def surface_weights_are_positive(surface: ifc4.IfcRationalBSplineSurfaceWithKnots) -> Violation:
    """A spline's weights must be positive.

    Each weight in WeightsData is greater than 0.

    Split the surface into patches that need only positive weights.
    """
    return must_be_positive("A weight", min(map(min, surface.Weights or ()), default=None))
