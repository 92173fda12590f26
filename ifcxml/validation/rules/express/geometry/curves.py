"""Rules of lines, polylines, and trimmed, offset, polynomial and composite curves."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    must_be_a,
    must_be_positive,
    must_have_dim,
    must_not_be_a,
    must_share_dim,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


@rule("IfcLine.WR1", releases=IFC2X3)
@rule("IfcLine.SameDim", releases=SINCE_IFC4)
def direction_has_the_points_dim(line: ifc4.IfcLine) -> Violation:
    """A line's point and direction must have the same dimensionality.

    Pnt and Dir are both 2D or both 3D.

    Give the point as many coordinates as the direction has ratios.
    """
    dim = line.Pnt.Dim
    return None if dim is None else must_have_dim(line, "Dir", dim)


@rule("IfcPolyline.WR41", releases=IFC2X3)
@rule("IfcPolyline.SameDim", releases=SINCE_IFC4)
def points_share_a_dim(polyline: ifc4.IfcPolyline) -> Violation:
    """A polyline's points must not mix 2D and 3D.

    Each item of Points has the same dimensionality.

    Give all points the same number of coordinates, and do not drop a Z of 0 from some.
    """
    return must_share_dim(polyline, "Points")


@rule("IfcIndexedPolyCurve.Consecutive")
def segments_are_consecutive(curve: ifc4.IfcIndexedPolyCurve) -> Violation:
    """The segments of an indexed curve must join.

    Each segment begins with the index that the one before it ends with.

    Put the segments in order, and repeat the index where two meet. An equal point under another
    index is not enough.
    """
    for number, (before, segment) in enumerate(pairwise(curve.Segments or ()), 2):
        if segment[0] != before[-1]:
            return (
                f"Segment {number} starts at point {shown(segment[0])} but must start "
                f"where the one before it ends, at point {shown(before[-1])}."
            )
    return None


@rule("IfcOffsetCurve2D.WR1", releases=IFC2X3)
@rule("IfcOffsetCurve2D.DimIs2D", releases=SINCE_IFC4)
def basis_curve_is_2d(curve: ifc4.IfcOffsetCurve2D) -> Violation:
    """A 2D offset curve must have a 2D basis curve.

    The BasisCurve of an IfcOffsetCurve2D is 2D.

    Define the basis curve with 2D points, or use IfcOffsetCurve3D.
    """
    return must_have_dim(curve, "BasisCurve", 2)


@rule("IfcOffsetCurve3D.WR1", releases=IFC2X3)
@rule("IfcOffsetCurve3D.DimIs2D", releases=SINCE_IFC4)
def basis_curve_is_3d(curve: ifc4.IfcOffsetCurve3D) -> Violation:
    """A 3D offset curve must have a 3D basis curve.

    The BasisCurve of an IfcOffsetCurve3D is 3D, whatever the rule's label says.

    Define the basis curve with 3D points, or use IfcOffsetCurve2D.
    """
    return must_have_dim(curve, "BasisCurve", 3)


@rule("IfcTrimmedCurve.WR41", releases=IFC2X3)
@rule("IfcTrimmedCurve.Trim1ValuesConsistent", releases=SINCE_IFC4)
def first_trim_has_one_of_each_kind(curve: ifc4.IfcTrimmedCurve) -> Violation:
    """A trim must have at most one point and one parameter.

    Where Trim1 has two values, one is a point and the other a parameter, for the same place.

    Keep the start in Trim1, and put the end into Trim2.
    """
    return _must_differ_in_kind(curve, "Trim1")


@rule("IfcTrimmedCurve.WR42", releases=IFC2X3)
@rule("IfcTrimmedCurve.Trim2ValuesConsistent", releases=SINCE_IFC4)
def second_trim_has_one_of_each_kind(curve: ifc4.IfcTrimmedCurve) -> Violation:
    """A trim must have at most one point and one parameter.

    Where Trim2 has two values, one is a point and the other a parameter, for the same place.

    Keep the end in Trim2, and put the start into Trim1.
    """
    return _must_differ_in_kind(curve, "Trim2")


def _must_differ_in_kind(curve: ifc4.IfcTrimmedCurve, name: str) -> Violation:
    first, *second = getattr(curve, name)
    kind = type(first).__name__
    if second and kind == type(second[0]).__name__:
        return f"{name} has two of {kind} but may have only one point and one parameter."
    return None


@rule("IfcTrimmedCurve.WR43", releases=IFC2X3)
@rule("IfcTrimmedCurve.NoTrimOfBoundedCurves", releases=SINCE_IFC4)
def basis_curve_is_unbounded(curve: ifc4.IfcTrimmedCurve) -> Violation:
    """A bounded curve must not be trimmed.

    The BasisCurve of an IfcTrimmedCurve is not an IfcBoundedCurve, such as a polyline or another
    trimmed curve.

    Trim the underlying line or conic, or write the shorter curve itself.
    """
    return must_not_be_a("BasisCurve", curve.BasisCurve, "IfcBoundedCurve")


@rule("IfcPolynomialCurve.CorrectPositionDim")
def position_suits_the_coefficients(curve: ifc4x3.IfcPolynomialCurve) -> Violation:
    """A polynomial curve with Z coefficients must have a 3D position.

    Where CoefficientsZ is set, Position is 3D.

    Use an IfcAxis2Placement3D, or leave CoefficientsZ unset.
    """
    if curve.CoefficientsZ is None and curve.Position.Dim == 2:
        return None
    return must_have_dim(curve, "Position", 3)


@rule("IfcPolynomialCurve.ValidCoefficients")
def has_coefficients_for_two_axes(curve: ifc4x3.IfcPolynomialCurve) -> Violation:
    """A polynomial curve must have coefficients for two axes.

    At least two of CoefficientsX, CoefficientsY and CoefficientsZ are set.

    Set the missing one. For y as a function of x, CoefficientsX is (0, 1).
    """
    names = [f"Coefficients{axis}" for axis in "XYZ"]
    given = [name for name in names if getattr(curve, name) is not None]
    if len(given) >= 2:
        return None
    found = f"only {given[0]}" if given else "none"
    return f"At least two of {listed(names, 'and')} must be set, but {found} is."


@rule("IfcCompositeCurve.WR41", releases=IFC2X3)
@rule("IfcCompositeCurve.CurveContinuous", releases=SINCE_IFC4)
def only_the_last_segment_is_discontinuous(curve: ifc4.IfcCompositeCurve) -> Violation:
    """A composite curve must have no gaps.

    Only the last segment may have the Transition DISCONTINUOUS, which marks the curve as open.

    Set CONTINUOUS where segments meet, or split the curve at a true gap.
    """
    for number, segment in enumerate(curve.Segments[:-1], 1):
        if segment.Transition == "DISCONTINUOUS":
            return (
                f"Segment {number} of {curve.NSegments} ({label(segment)}) has the Transition "
                "DISCONTINUOUS, which only the last may have."
            )
    return None


@rule("IfcCompositeCurve.WR42", releases=IFC2X3)
@rule("IfcCompositeCurve.SameDim", releases=SINCE_IFC4)
def segments_share_a_dim(curve: ifc4.IfcCompositeCurve) -> Violation:
    """A composite curve's segments must not mix 2D and 3D.

    Each item of Segments has the same dimensionality.

    Give all points the same number of coordinates, and do not drop a Z of 0 from some.
    """
    return must_share_dim(curve, "Segments")


@rule("Ifc2DCompositeCurve.WR1")
@rule("IfcBoundaryCurve.IsClosed")
def curve_is_closed(curve: ifc4.IfcBoundaryCurve) -> Violation:
    """This curve must be closed.

    The last segment of a boundary curve or an Ifc2DCompositeCurve has a Transition other than
    DISCONTINUOUS.

    Let the last segment end at the curve's start, and mark it CONTINUOUS.
    """
    if curve.ClosedCurve is False:
        last = label(curve.Segments[-1])
        return f"The last segment ({last}) is DISCONTINUOUS but the curve must be closed."
    return None


@rule("Ifc2DCompositeCurve.WR2")
def curve_is_2d(curve: ifc2x3.Ifc2DCompositeCurve) -> Violation:
    """A 2D composite curve must be 2D.

    The segments of an Ifc2DCompositeCurve are 2D curves.

    Define them with 2D points and placements, or use IfcCompositeCurve.
    """
    return None if curve.Dim in (None, 2) else f"The curve is {curve.Dim}D but must be 2D."


@rule("IfcCompositeCurveSegment.WR1", releases=IFC2X3)
@rule("IfcCompositeCurveSegment.ParentIsBoundedCurve", releases=SINCE_IFC4)
def parent_curve_is_bounded(segment: ifc4.IfcCompositeCurveSegment) -> Violation:
    """A composite curve's segment must be a bounded curve.

    ParentCurve has two ends: it is an IfcBoundedCurve, and not a whole line or circle.

    Wrap the line or conic in an IfcTrimmedCurve.
    """
    if _is_bounded_part_of_curve_on_surface(segment):
        return None
    return must_be_a("ParentCurve", segment.ParentCurve, "IfcBoundedCurve")


def _is_bounded_part_of_curve_on_surface(segment: ifc4.IfcCompositeCurveSegment) -> bool:
    """SameSurface demands p-curves and surface curves, though neither is an IfcBoundedCurve."""
    parent = segment.ParentCurve
    if parent.is_a("IfcPcurve"):
        curve = cast("ifc4.IfcPcurve", parent).ReferenceCurve
    elif parent.is_a("IfcSurfaceCurve"):
        curve = cast("ifc4.IfcSurfaceCurve", parent).Curve3D
    else:
        return False
    on_surface = any(each.is_a("IfcCompositeCurveOnSurface") for each in segment.UsingCurves)
    return on_surface and curve.is_a("IfcBoundedCurve")


@rule("IfcReparametrisedCompositeCurveSegment.PositiveLengthParameter")
def parameter_length_is_positive(segment: ifc4.IfcReparametrisedCompositeCurveSegment) -> Violation:
    """A segment's parameter length must be positive.

    ParamLength is greater than 0.

    Give a positive length, and use SameSense to reverse the segment.
    """
    return must_be_positive("ParamLength", segment.ParamLength)
