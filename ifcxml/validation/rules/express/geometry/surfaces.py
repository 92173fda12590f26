"""Rules of surfaces and of the curves that lie on them."""

from typing import Any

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


@rule("IfcRectangularTrimmedSurface.WR1", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.U1AndU2Different", releases=SINCE_IFC4)
def u_bounds_differ(surface: Any) -> Violation:
    return _bounds_must_differ("U", surface.U1, surface.U2)


@rule("IfcRectangularTrimmedSurface.WR2", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.V1AndV2Different", releases=SINCE_IFC4)
def v_bounds_differ(surface: Any) -> Violation:
    return _bounds_must_differ("V", surface.V1, surface.V2)


def _bounds_must_differ(axis: str, start: float, end: float) -> Violation:
    return f"{axis}1 and {axis}2 are both {shown(start)} but must differ." if start == end else None


@rule("IfcRectangularTrimmedSurface.WR3", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.UsenseCompatible", releases=SINCE_IFC4)
def u_sense_follows_the_bounds(surface: Any) -> Violation:
    basis = surface.BasisSurface
    # Where U goes round, either sense leads from one bound to the other.
    if basis.is_a("IfcElementarySurface", "IfcSurfaceOfRevolution") and not basis.is_a("IfcPlane"):
        return None
    return _sense_must_follow("U", surface.Usense, surface.U1, surface.U2)


@rule("IfcRectangularTrimmedSurface.WR4", releases=IFC2X3)
@rule("IfcRectangularTrimmedSurface.VsenseCompatible", releases=SINCE_IFC4)
def v_sense_follows_the_bounds(surface: Any) -> Violation:
    return _sense_must_follow("V", surface.Vsense, surface.V1, surface.V2)


def _sense_must_follow(axis: str, sense: bool, start: float, end: float) -> Violation:
    if sense == (end > start):
        return None
    return (
        f"{axis}sense is {sense} but must be {not sense}, "
        f"as {axis} runs from {shown(start)} to {shown(end)}."
    )


@rule("IfcSweptSurface.WR1", releases=IFC2X3)
def swept_curve_is_not_derived(surface: Any) -> Violation:
    return must_not_be_a("SweptCurve", surface.SweptCurve, "IfcDerivedProfileDef")


@rule("IfcSurfaceOfLinearExtrusion.WR41", releases=IFC2X3)
@rule("IfcSurfaceOfLinearExtrusion.DepthGreaterZero", releases=SINCE_IFC4)
def depth_is_positive(surface: Any) -> Violation:
    return must_be_positive("Depth", surface.Depth)


@rule("IfcToroidalSurface.MajorLargerMinor")
def minor_radius_is_the_smaller(torus: Any) -> Violation:
    return must_be_less(torus, "MinorRadius", "MajorRadius")


@rule("IfcPcurve.DimIs2D")
def reference_curve_is_2d(curve: Any) -> Violation:
    return must_have_dim(curve, "ReferenceCurve", 2)


@rule("IfcSurfaceCurve.CurveIs3D")
def space_curve_is_3d(curve: Any) -> Violation:
    return must_have_dim(curve, "Curve3D", 3)


@rule("IfcSurfaceCurve.CurveIsNotPcurve")
def space_curve_is_no_pcurve(curve: Any) -> Violation:
    return must_not_be_a("Curve3D", curve.Curve3D, "IfcPcurve")


@rule("IfcIntersectionCurve.TwoPCurves")
@rule("IfcSeamCurve.TwoPCurves")
def has_two_pcurves(curve: Any) -> Violation:
    count = len(curve.AssociatedGeometry)
    return None if count == 2 else f"AssociatedGeometry has {count} p-curve but must have 2."


@rule("IfcIntersectionCurve.DistinctSurfaces")
def pcurves_lie_on_different_surfaces(curve: Any) -> Violation:
    surfaces = [each.BasisSurface for each in curve.AssociatedGeometry]
    if len(surfaces) == 2 and equal_in_value(*surfaces):
        found = listed(map(label, dict.fromkeys(surfaces)), "and")
        return f"Both p-curves lie on the same surface ({found}) but must lie on different ones."
    return None


@rule("IfcSeamCurve.SameSurface")
def pcurves_lie_on_one_surface(curve: Any) -> Violation:
    surfaces = [each.BasisSurface for each in curve.AssociatedGeometry]
    if len(surfaces) == 2 and not equal_in_value(*surfaces):
        found = listed(map(label, surfaces), "and")
        return f"The p-curves lie on {found} but must lie on the same surface."
    return None


@rule("IfcCompositeCurveOnSurface.SameSurface")
def segments_lie_on_one_surface(curve: Any) -> Violation:
    if curve.BasisSurface == ():
        return (
            "The segments have no surface in common but each ParentCurve must be a p-curve, "
            "surface curve or composite curve on the same surface."
        )
    return None
