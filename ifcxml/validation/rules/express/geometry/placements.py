"""Rules of points, directions, placements, grid axes and transformation operators."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ifcxml.core.derived.vectors import cross, normalised
from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    must_be_a,
    must_be_positive,
    must_have_dim,
    must_not_be_negative,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3


@rule("IfcCartesianPoint.WR1", releases=IFC2X3)
@rule("IfcCartesianPoint.CP2Dor3D", releases=SINCE_IFC4)
def point_is_2d_or_3d(point: ifc4.IfcCartesianPoint) -> Violation:
    """A point must have two or three coordinates.

    Coordinates has at least two items.

    Add the missing coordinate, even if it is 0.
    """
    if len(point.Coordinates) < 2:
        return f"Coordinates is {shown(point.Coordinates)} but must have 2 or 3 items."
    return None


@rule("IfcDirection.MagnitudeGreaterZero", releases=SINCE_IFC4)
def direction_has_a_length(direction: ifc4.IfcDirection) -> Violation:
    """A direction must not be zero.

    At least one item of DirectionRatios is not 0.

    Give the true direction, or leave an optional axis unset. A zero direction often comes from an
    edge of no length.
    """
    if any(direction.DirectionRatios):
        return None
    return f"DirectionRatios is {shown(direction.DirectionRatios)} but must not be all 0."


@rule("IfcVector.WR1", releases=IFC2X3)
@rule("IfcVector.MagGreaterOrEqualZero", releases=SINCE_IFC4)
def magnitude_is_not_negative(vector: ifc4.IfcVector) -> Violation:
    """A vector's magnitude must not be negative.

    Magnitude is 0 or more.

    Reverse Orientation, and give the magnitude without its sign.
    """
    return must_not_be_negative(vector, "Magnitude")


@rule("IfcAxis1Placement.WR1", releases=IFC2X3)
@rule("IfcAxis1Placement.AxisIs3D", releases=SINCE_IFC4)
@rule("IfcAxis2Placement3D.WR2", releases=IFC2X3)
@rule("IfcAxis2Placement3D.AxisIs3D", releases=SINCE_IFC4)
def axis_is_3d(placement: ifc4.IfcAxis1Placement | ifc4.IfcAxis2Placement3D) -> Violation:
    """The axis of a 3D placement must be 3D.

    Axis, if it is set, has three direction ratios.

    Give it a direction of its own with X, Y and Z.
    """
    return must_have_dim(placement, "Axis", 3)


@rule("IfcAxis1Placement.WR2", releases=IFC2X3)
@rule("IfcAxis1Placement.LocationIs3D", releases=SINCE_IFC4)
@rule("IfcAxis2Placement3D.WR1", releases=IFC2X3)
@rule("IfcAxis2Placement3D.LocationIs3D", releases=SINCE_IFC4)
def location_is_3d(placement: ifc4.IfcAxis1Placement | ifc4.IfcAxis2Placement3D) -> Violation:
    """The location of a 3D placement must be 3D.

    Location is a point with three coordinates.

    Give it a point of its own with X, Y and Z.
    """
    return must_have_dim(placement, "Location", 3)


@rule("IfcAxis2Placement2D.WR2", releases=IFC2X3)
@rule("IfcAxis2Placement2D.LocationIs2D", releases=SINCE_IFC4)
def location_is_2d(placement: ifc4.IfcAxis2Placement2D) -> Violation:
    """The location of a 2D placement must be 2D.

    Location is a point with two coordinates.

    Give it a point of its own without Z.
    """
    return must_have_dim(placement, "Location", 2)


@rule("IfcAxis2Placement2D.WR1", releases=IFC2X3)
@rule("IfcAxis2Placement2D.RefDirIs2D", releases=SINCE_IFC4)
def reference_direction_is_2d(placement: ifc4.IfcAxis2Placement2D) -> Violation:
    """The reference direction of a 2D placement must be 2D.

    RefDirection, if it is set, has two direction ratios.

    Give it a direction of its own without Z.
    """
    return must_have_dim(placement, "RefDirection", 2)


@rule("IfcAxis2Placement3D.WR3", releases=IFC2X3)
@rule("IfcAxis2Placement3D.RefDirIs3D", releases=SINCE_IFC4)
def reference_direction_is_3d(placement: ifc4.IfcAxis2Placement3D) -> Violation:
    """The reference direction of a 3D placement must be 3D.

    RefDirection, if it is set, has three direction ratios.

    Give it a direction of its own with X, Y and Z.
    """
    return must_have_dim(placement, "RefDirection", 3)


@rule("IfcAxis1Placement.LocationIsCP", releases=IFC4X3)
@rule("IfcAxis2Placement2D.LocationIsCP", releases=IFC4X3)
@rule("IfcAxis2Placement3D.LocationIsCP", releases=IFC4X3)
def location_is_cartesian(placement: ifc4x3.IfcPlacement) -> Violation:
    """A placement's location must be a Cartesian point.

    The Location of an axis placement in 2D or 3D is an IfcCartesianPoint.

    Use an IfcCartesianPoint, or IfcAxis2PlacementLinear for a point along a curve.
    """
    return must_be_a("Location", placement.Location, "IfcCartesianPoint")


@rule("IfcAxis2PlacementLinear.WR1")
def location_is_along_a_curve(placement: ifc4x3.IfcAxis2PlacementLinear) -> Violation:
    """A linear placement's location must be a distance along a curve.

    The Location of an IfcAxis2PlacementLinear is an IfcPointByDistanceExpression.

    Use such a point, or IfcAxis2Placement3D for a Cartesian one.
    """
    return must_be_a("Location", placement.Location, "IfcPointByDistanceExpression")


@rule("IfcAxis2Placement3D.WR4", releases=IFC2X3)
@rule("IfcAxis2Placement3D.AxisToRefDirPosition", releases=SINCE_IFC4)
@rule("IfcAxis2PlacementLinear.WR2")
def axes_span_a_plane(placement: ifc4.IfcAxis2Placement3D) -> Violation:
    """A placement's axes must not be parallel.

    Axis and RefDirection point along different lines, and neither is zero.

    Set Axis to the local Z, and RefDirection to the local X at a right angle to it.
    """
    if placement.Axis is None or placement.RefDirection is None:
        return None
    axis, reference = placement.Axis.DirectionRatios, placement.RefDirection.DirectionRatios
    if len(axis) != 3 or len(reference) != 3:
        return None
    z, x = normalised(axis), normalised(reference)
    if not any(axis) or not any(reference):
        demand = "neither may have length 0"
    elif z and x and not any(cross(z, x)):
        demand = "they must not be parallel"
    else:
        return None
    return f"Axis is {shown(axis)} and RefDirection is {shown(reference)} but {demand}."


@rule("IfcAxis2Placement3D.WR5", releases=IFC2X3)
@rule("IfcAxis2Placement3D.AxisAndRefDirProvision", releases=SINCE_IFC4)
def has_both_axes_or_neither(placement: ifc4.IfcAxis2Placement3D) -> Violation:
    """A 3D placement must have both axes or neither.

    Axis and RefDirection are set together or not at all.

    Set the missing one. The defaults are (0, 0, 1) for Axis and (1, 0, 0) for RefDirection.
    """
    if (placement.Axis is None) == (placement.RefDirection is None):
        return None
    given = "RefDirection" if placement.Axis is None else "Axis"
    return f"Only {given} is set but Axis and RefDirection must be set together or not at all."


@rule("IfcLocalPlacement.WR21")
def placement_in_3d_has_a_parent_in_3d(placement: ifc4.IfcLocalPlacement) -> Violation:
    """A 3D placement must be relative to a 3D placement.

    Where RelativePlacement is 3D, the local placement in PlacementRelTo is 3D too.

    Give the parent an IfcAxis2Placement3D.
    """
    parent = placement.PlacementRelTo
    if parent is None or not parent.is_a("IfcLocalPlacement"):
        return None
    if not placement.RelativePlacement.is_a("IfcAxis2Placement3D"):
        return None
    dim = cast("ifc4.IfcLocalPlacement", parent).RelativePlacement.Dim
    if dim in (None, 3):
        return None
    return f"RelativePlacement is 3D, so PlacementRelTo ({label(parent)}) must be 3D, not {dim}D."


@rule("IfcGridAxis.WR1")
def axis_curve_is_2d(axis: ifc4.IfcGridAxis) -> Violation:
    """A grid axis must be 2D.

    AxisCurve is a curve in two dimensions.

    Define the curve with 2D points and placements. A Z of 0 still makes a point 3D.
    """
    return must_have_dim(axis, "AxisCurve", 2)


@rule("IfcGridAxis.WR2")
def axis_is_in_one_list_of_a_grid(axis: ifc4.IfcGridAxis) -> Violation:
    """A grid axis must be in exactly one list of a grid.

    Each IfcGridAxis is in one of UAxes, VAxes and WAxes.

    List the axis once, or remove it if no grid uses it.
    """
    # The published chain of XORs also lets an axis pass that is in all three lists.
    lists = [f"{each}Axes" for each in "UVW" if getattr(axis, f"PartOf{each}")]
    if len(lists) == 1:
        return None
    found = listed(lists, "and") if lists else "no grid"
    return f"The axis is in {found} but must be in exactly one of UAxes, VAxes and WAxes."


@rule("IfcCartesianTransformationOperator.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator.ScaleGreaterZero", releases=SINCE_IFC4)
def scale_is_positive(operator: ifc4.IfcCartesianTransformationOperator) -> Violation:
    """A transformation's scale must be positive.

    Scale, which is 1 if unset, is greater than 0.

    Give a positive factor. To mirror, reverse one of the operator's axes.
    """
    return must_be_positive("Scale", operator.Scl)


@rule("IfcCartesianTransformationOperator2DnonUniform.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2DnonUniform.Scale2GreaterZero", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3DnonUniform.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3DnonUniform.Scale2GreaterZero", releases=SINCE_IFC4)
def second_scale_is_positive(
    operator: ifc4.IfcCartesianTransformationOperator2DnonUniform
    | ifc4.IfcCartesianTransformationOperator3DnonUniform,
) -> Violation:
    """A transformation's scale must be positive.

    Scale2, which is Scale if unset, is greater than 0.

    Give a positive factor. To mirror, reverse one of the operator's axes.
    """
    return must_be_positive(_scale_named(operator, "Scale2"), operator.Scl2)


@rule("IfcCartesianTransformationOperator3DnonUniform.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3DnonUniform.Scale3GreaterZero", releases=SINCE_IFC4)
def third_scale_is_positive(
    operator: ifc4.IfcCartesianTransformationOperator3DnonUniform,
) -> Violation:
    """A transformation's scale must be positive.

    Scale3, which is Scale if unset, is greater than 0.

    Give a positive factor. To mirror, reverse one of the operator's axes.
    """
    return must_be_positive(_scale_named(operator, "Scale3"), operator.Scl3)


@rule("IfcCartesianTransformationOperator2D.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.DimEqual2", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.DimIs3D", releases=SINCE_IFC4)
def origin_has_the_operators_dim(
    operator: ifc4.IfcCartesianTransformationOperator2D | ifc4.IfcCartesianTransformationOperator3D,
) -> Violation:
    """A transformation's origin must have the operator's dimensionality.

    LocalOrigin is 2D in a 2D operator, and 3D in a 3D one.

    Give the point two or three coordinates to match, or use the other operator.
    """
    return _must_suit(operator, "LocalOrigin")


@rule("IfcCartesianTransformationOperator2D.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.Axis1Is2D", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis1Is3D", releases=SINCE_IFC4)
def first_axis_has_the_operators_dim(
    operator: ifc4.IfcCartesianTransformationOperator2D | ifc4.IfcCartesianTransformationOperator3D,
) -> Violation:
    """A transformation's axes must have the operator's dimensionality.

    Axis1, if it is set, is 2D in a 2D operator and 3D in a 3D one.

    Give the direction two or three ratios to match, or use the other operator.
    """
    return _must_suit(operator, "Axis1")


@rule("IfcCartesianTransformationOperator2D.WR3", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.Axis2Is2D", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR3", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis2Is3D", releases=SINCE_IFC4)
def second_axis_has_the_operators_dim(
    operator: ifc4.IfcCartesianTransformationOperator2D | ifc4.IfcCartesianTransformationOperator3D,
) -> Violation:
    """A transformation's axes must have the operator's dimensionality.

    Axis2, if it is set, is 2D in a 2D operator and 3D in a 3D one.

    Give the direction two or three ratios to match, or use the other operator.
    """
    return _must_suit(operator, "Axis2")


@rule("IfcCartesianTransformationOperator3D.WR4", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis3Is3D", releases=SINCE_IFC4)
def third_axis_is_3d(operator: ifc4.IfcCartesianTransformationOperator3D) -> Violation:
    """The third axis of a 3D transformation must be 3D.

    Axis3, if it is set, has three direction ratios.

    Give it a direction of its own with X, Y and Z.
    """
    return _must_suit(operator, "Axis3")


def _scale_named(operator: ifc4.IfcCartesianTransformationOperator, name: str) -> str:
    return f"{name}, which defaults to Scale," if getattr(operator, name) is None else name


def _must_suit(operator: ifc4.IfcCartesianTransformationOperator, name: str) -> Violation:
    dim = 3 if operator.is_a("IfcCartesianTransformationOperator3D") else 2
    return must_have_dim(operator, name, dim)
