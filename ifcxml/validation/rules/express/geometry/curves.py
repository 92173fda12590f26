"""Rules of lines, polylines, and trimmed, offset, polynomial and composite curves."""

from itertools import pairwise
from typing import Any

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


@rule("IfcLine.WR1", releases=IFC2X3)
@rule("IfcLine.SameDim", releases=SINCE_IFC4)
def direction_has_the_points_dim(line: Any) -> Violation:
    return must_have_dim(line, "Dir", line.Pnt.Dim)


@rule("IfcPolyline.WR41", releases=IFC2X3)
@rule("IfcPolyline.SameDim", releases=SINCE_IFC4)
def points_share_a_dim(polyline: Any) -> Violation:
    return must_share_dim(polyline, "Points")


@rule("IfcIndexedPolyCurve.Consecutive")
def segments_are_consecutive(curve: Any) -> Violation:
    for number, (before, segment) in enumerate(pairwise(curve.Segments or ()), 2):
        if segment[0] != before[-1]:
            return (
                f"Segment {number} starts at point {shown(segment[0])} but must start "
                f"where the one before it ends, at point {shown(before[-1])}."
            )
    return None


@rule("IfcOffsetCurve2D.WR1", releases=IFC2X3)
@rule("IfcOffsetCurve2D.DimIs2D", releases=SINCE_IFC4)
def basis_curve_is_2d(curve: Any) -> Violation:
    return must_have_dim(curve, "BasisCurve", 2)


@rule("IfcOffsetCurve3D.WR1", releases=IFC2X3)
@rule("IfcOffsetCurve3D.DimIs2D", releases=SINCE_IFC4)
def basis_curve_is_3d(curve: Any) -> Violation:
    return must_have_dim(curve, "BasisCurve", 3)


@rule("IfcTrimmedCurve.WR41", releases=IFC2X3)
@rule("IfcTrimmedCurve.Trim1ValuesConsistent", releases=SINCE_IFC4)
def first_trim_has_one_of_each_kind(curve: Any) -> Violation:
    return _must_differ_in_kind(curve, "Trim1")


@rule("IfcTrimmedCurve.WR42", releases=IFC2X3)
@rule("IfcTrimmedCurve.Trim2ValuesConsistent", releases=SINCE_IFC4)
def second_trim_has_one_of_each_kind(curve: Any) -> Violation:
    return _must_differ_in_kind(curve, "Trim2")


def _must_differ_in_kind(curve: Any, name: str) -> Violation:
    first, *second = getattr(curve, name)
    kind = type(first).__name__
    if second and kind == type(second[0]).__name__:
        return f"{name} has two of {kind} but may have only one point and one parameter."
    return None


@rule("IfcTrimmedCurve.WR43", releases=IFC2X3)
@rule("IfcTrimmedCurve.NoTrimOfBoundedCurves", releases=SINCE_IFC4)
def basis_curve_is_unbounded(curve: Any) -> Violation:
    return must_not_be_a("BasisCurve", curve.BasisCurve, "IfcBoundedCurve")


@rule("IfcPolynomialCurve.CorrectPositionDim")
def position_suits_the_coefficients(curve: Any) -> Violation:
    if curve.CoefficientsZ is None and curve.Position.Dim == 2:
        return None
    return must_have_dim(curve, "Position", 3)


@rule("IfcPolynomialCurve.ValidCoefficients")
def has_coefficients_for_two_axes(curve: Any) -> Violation:
    names = [f"Coefficients{axis}" for axis in "XYZ"]
    given = [name for name in names if getattr(curve, name) is not None]
    if len(given) >= 2:
        return None
    found = f"only {given[0]}" if given else "none"
    return f"At least two of {listed(names, 'and')} must be set, but {found} is."


@rule("IfcCompositeCurve.WR41", releases=IFC2X3)
@rule("IfcCompositeCurve.CurveContinuous", releases=SINCE_IFC4)
def only_the_last_segment_is_discontinuous(curve: Any) -> Violation:
    for number, segment in enumerate(curve.Segments[:-1], 1):
        if segment.Transition == "DISCONTINUOUS":
            return (
                f"Segment {number} of {curve.NSegments} ({label(segment)}) has the Transition "
                "DISCONTINUOUS, which only the last may have."
            )
    return None


@rule("IfcCompositeCurve.WR42", releases=IFC2X3)
@rule("IfcCompositeCurve.SameDim", releases=SINCE_IFC4)
def segments_share_a_dim(curve: Any) -> Violation:
    return must_share_dim(curve, "Segments")


@rule("Ifc2DCompositeCurve.WR1")
@rule("IfcBoundaryCurve.IsClosed")
def curve_is_closed(curve: Any) -> Violation:
    if curve.ClosedCurve is False:
        last = label(curve.Segments[-1])
        return f"The last segment ({last}) is DISCONTINUOUS but the curve must be closed."
    return None


@rule("Ifc2DCompositeCurve.WR2")
def curve_is_2d(curve: Any) -> Violation:
    return None if curve.Dim in (None, 2) else f"The curve is {curve.Dim}D but must be 2D."


@rule("IfcCompositeCurveSegment.WR1", releases=IFC2X3)
@rule("IfcCompositeCurveSegment.ParentIsBoundedCurve", releases=SINCE_IFC4)
def parent_curve_is_bounded(segment: Any) -> Violation:
    if _is_bounded_part_of_curve_on_surface(segment):
        return None
    return must_be_a("ParentCurve", segment.ParentCurve, "IfcBoundedCurve")


def _is_bounded_part_of_curve_on_surface(segment: Any) -> bool:
    """SameSurface demands p-curves and surface curves, though neither is an IfcBoundedCurve."""
    parent = segment.ParentCurve
    if not parent.is_a("IfcPcurve", "IfcSurfaceCurve"):
        return False
    course = parent.ReferenceCurve if parent.is_a("IfcPcurve") else parent.Curve3D
    on_surface = any(each.is_a("IfcCompositeCurveOnSurface") for each in segment.UsingCurves)
    return on_surface and bool(course.is_a("IfcBoundedCurve"))


@rule("IfcReparametrisedCompositeCurveSegment.PositiveLengthParameter")
def parameter_length_is_positive(segment: Any) -> Violation:
    return must_be_positive("ParamLength", segment.ParamLength)
