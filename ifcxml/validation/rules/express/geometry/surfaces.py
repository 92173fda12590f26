"""Rules of surfaces and of the curves that lie on them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    equal_in_value,
    must_be_less,
    must_be_positive,
    must_have_dim,
    must_not_be_a,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule("IfcRectangularTrimmedSurface.WR1", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.U1AndU2Different", releases=SINCE_IFC4)
def u_bounds_differ(surface: ifc4.IfcRectangularTrimmedSurface) -> Violation:
    """A trimmed surface must have an extent in U.

    U1 and U2 differ.

    Give the two ends of the range. For a full turn, let them differ by one period.
    """
    return _bounds_must_differ("U", surface.U1, surface.U2)


@rule("IfcRectangularTrimmedSurface.WR2", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.V1AndV2Different", releases=SINCE_IFC4)
def v_bounds_differ(surface: ifc4.IfcRectangularTrimmedSurface) -> Violation:
    """A trimmed surface must have an extent in V.

    V1 and V2 differ.

    Give the two ends of the range. For a full turn, let them differ by one period.
    """
    return _bounds_must_differ("V", surface.V1, surface.V2)


def _bounds_must_differ(axis: str, start: float, end: float) -> Violation:
    return f"{axis}1 and {axis}2 are both {shown(start)} but must differ." if start == end else None


@rule("IfcRectangularTrimmedSurface.WR3", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.UsenseCompatible", releases=SINCE_IFC4)
def u_sense_follows_the_bounds(surface: ifc4.IfcRectangularTrimmedSurface) -> Violation:
    """A trimmed surface's U sense must follow its bounds.

    Usense is true exactly when U2 is greater than U1. Surfaces that go round in U, such as
    cylinders, are exempt.

    Change Usense, or swap U1 and U2.
    """
    basis = surface.BasisSurface
    # Where U goes round, either sense leads from one bound to the other.
    if basis.is_a("IfcElementarySurface", "IfcSurfaceOfRevolution") and not basis.is_a("IfcPlane"):
        return None
    return _sense_must_follow("U", surface.Usense, surface.U1, surface.U2)


@rule("IfcRectangularTrimmedSurface.WR4", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.VsenseCompatible", releases=SINCE_IFC4)
def v_sense_follows_the_bounds(surface: ifc4.IfcRectangularTrimmedSurface) -> Violation:
    """A trimmed surface's V sense must follow its bounds.

    Vsense is true exactly when V2 is greater than V1.

    Change Vsense, or swap V1 and V2.
    """
    return _sense_must_follow("V", surface.Vsense, surface.V1, surface.V2)


def _sense_must_follow(axis: str, sense: bool, start: float, end: float) -> Violation:
    if sense == (end > start):
        return None
    return (
        f"{axis}sense is {sense} but must be {not sense}, "
        f"as {axis} runs from {shown(start)} to {shown(end)}."
    )


@rule("IfcSweptSurface.WR1", releases=IFC2X3)
def swept_curve_is_not_derived(surface: ifc2x3.IfcSweptSurface) -> Violation:
    """A swept surface must not use a derived profile.

    SweptCurve is not an IfcDerivedProfileDef.

    Apply the transformation to the curve, or to the surface's Position.
    """
    return must_not_be_a("SweptCurve", surface.SweptCurve, "IfcDerivedProfileDef")


@rule("IfcSurfaceOfLinearExtrusion.WR41", releases=IFC2X3)
@rule("IfcSurfaceOfLinearExtrusion.DepthGreaterZero", releases=SINCE_IFC4)
def depth_is_positive(surface: ifc4.IfcSurfaceOfLinearExtrusion) -> Violation:
    """An extruded surface must have a positive depth.

    Depth is greater than 0.

    Give a positive depth, and reverse ExtrudedDirection to go the other way.
    """
    return must_be_positive("Depth", surface.Depth)


@rule("IfcToroidalSurface.MajorLargerMinor")
def minor_radius_is_the_smaller(torus: ifc4.IfcToroidalSurface) -> Violation:
    """A torus's minor radius must be less than its major radius.

    MinorRadius is less than MajorRadius, so that the torus has a hole.

    Check that the two are not swapped. Use IfcSurfaceOfRevolution for a shape without a hole.
    """
    return must_be_less(torus, "MinorRadius", "MajorRadius")


@rule("IfcPcurve.DimIs2D")
def reference_curve_is_2d(curve: ifc4.IfcPcurve) -> Violation:
    """A p-curve must be 2D.

    ReferenceCurve is 2D, as it lies in the surface's U and V parameters.

    Define the curve with pairs of U and V.
    """
    return must_have_dim(curve, "ReferenceCurve", 2)


@rule("IfcSurfaceCurve.CurveIs3D")
def space_curve_is_3d(curve: ifc4.IfcSurfaceCurve) -> Violation:
    """A surface curve's curve in space must be 3D.

    Curve3D is a curve in three dimensions.

    Define the curve with 3D points and placements, even where Z is 0.
    """
    return must_have_dim(curve, "Curve3D", 3)


@rule("IfcSurfaceCurve.CurveIsNotPcurve")
def space_curve_is_no_pcurve(curve: ifc4.IfcSurfaceCurve) -> Violation:
    """A surface curve's curve in space must not be a p-curve.

    Curve3D is not an IfcPcurve.

    Put the p-curve into AssociatedGeometry, and give the same curve in 3D coordinates here.
    """
    return must_not_be_a("Curve3D", curve.Curve3D, "IfcPcurve")


@rule("IfcIntersectionCurve.TwoPCurves")
@rule("IfcSeamCurve.TwoPCurves")
def has_two_pcurves(curve: ifc4.IfcIntersectionCurve | ifc4.IfcSeamCurve) -> Violation:
    """An intersection or seam curve must have two p-curves.

    AssociatedGeometry has two items, one for each side.

    Add the second p-curve, or use a plain IfcSurfaceCurve.
    """
    count = len(curve.AssociatedGeometry)
    return None if count == 2 else f"AssociatedGeometry has {count} p-curve but must have 2."


@rule("IfcIntersectionCurve.DistinctSurfaces")
def pcurves_lie_on_different_surfaces(curve: ifc4.IfcIntersectionCurve) -> Violation:
    """An intersection curve must lie on two different surfaces.

    The two p-curves have different basis surfaces.

    Refer to the second surface, or use IfcSeamCurve where a surface meets itself.
    """
    surfaces = [each.BasisSurface for each in curve.AssociatedGeometry]
    if len(surfaces) == 2 and equal_in_value(*surfaces):
        found = listed(map(label, dict.fromkeys(surfaces)), "and")
        return f"Both p-curves lie on the same surface ({found}) but must lie on different ones."
    return None


@rule("IfcSeamCurve.SameSurface")
def pcurves_lie_on_one_surface(curve: ifc4.IfcSeamCurve) -> Violation:
    """A seam curve must lie on one surface.

    The two p-curves have the same basis surface.

    Refer to one surface from both, or use IfcIntersectionCurve.
    """
    surfaces = [each.BasisSurface for each in curve.AssociatedGeometry]
    if len(surfaces) == 2 and not equal_in_value(*surfaces):
        found = listed(map(label, surfaces), "and")
        return f"The p-curves lie on {found} but must lie on the same surface."
    return None


@rule("IfcCompositeCurveOnSurface.SameSurface")
def segments_lie_on_one_surface(curve: ifc4.IfcCompositeCurveOnSurface) -> Violation:
    """A composite curve on a surface must stay on one surface.

    Each segment's ParentCurve is a p-curve, a surface curve or a composite curve on a surface, and
    all have a surface in common.

    Define each segment on the same surface instance, or use a plain IfcCompositeCurve.
    """
    if curve.BasisSurface == ():
        return (
            "The segments have no surface in common but each ParentCurve must be a p-curve, "
            "surface curve or composite curve on the same surface."
        )
    return None
