"""Rules of profiles that are made of curves or of other profiles."""

from typing import Any

from ifcxml.core.entity import label
from ifcxml.validation.rules.assertions import (
    must_be_equally_long,
    must_have_dim,
    must_not_be_a,
    none_may_be,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


def _must_be_of_kind(profile: Any, kind: str, reason: str = "") -> Violation:
    if profile.ProfileType == kind:
        return None
    return f"ProfileType is {profile.ProfileType} but must be {kind}{reason}."


@rule("IfcArbitraryClosedProfileDef.WR1")
def outer_curve_is_2d(profile: Any) -> Violation:
    return must_have_dim(profile, "OuterCurve", 2)


@rule("IfcArbitraryClosedProfileDef.WR2")
def outer_curve_is_no_line(profile: Any) -> Violation:
    return must_not_be_a("OuterCurve", profile.OuterCurve, "IfcLine")


@rule("IfcArbitraryClosedProfileDef.WR3")
def outer_curve_is_no_offset_curve(profile: Any) -> Violation:
    return must_not_be_a("OuterCurve", profile.OuterCurve, "IfcOffsetCurve2D")


@rule("IfcArbitraryOpenProfileDef.WR11", "IfcOpenCrossProfileDef.CorrectProfileType")
def open_profile_is_a_curve(profile: Any) -> Violation:
    # A centre line has a thickness, and so may enclose an area.
    return None if profile.is_a("IfcCenterLineProfileDef") else _must_be_of_kind(profile, "CURVE")


@rule("IfcArbitraryOpenProfileDef.WR12")
def open_curve_is_2d(profile: Any) -> Violation:
    return must_have_dim(profile, "Curve", 2)


@rule("IfcArbitraryProfileDefWithVoids.WR1")
def profile_with_voids_is_an_area(profile: Any) -> Violation:
    return _must_be_of_kind(profile, "AREA")


@rule("IfcArbitraryProfileDefWithVoids.WR2")
def inner_curves_are_2d(profile: Any) -> Violation:
    for curve in profile.InnerCurves:
        if curve.Dim not in (2, None):
            return f"InnerCurves has {label(curve)}, which is {curve.Dim}D but must be 2D."
    return None


@rule("IfcArbitraryProfileDefWithVoids.WR3")
def inner_curves_are_no_lines(profile: Any) -> Violation:
    return none_may_be("InnerCurves", profile.InnerCurves, "IfcLine")


@rule("IfcCompositeProfileDef.WR1", releases=IFC2X3)
@rule("IfcCompositeProfileDef.InvariantProfileType", releases=SINCE_IFC4)
def parts_share_a_profile_type(profile: Any) -> Violation:
    first, *others = profile.Profiles
    for other in others:
        if other.ProfileType != first.ProfileType:
            return (
                f"Profiles has {label(first)} ({first.ProfileType}) and {label(other)} "
                f"({other.ProfileType}), but all must have one ProfileType."
            )
    return None


@rule("IfcCompositeProfileDef.WR2", releases=IFC2X3)
@rule("IfcCompositeProfileDef.NoRecursion", releases=SINCE_IFC4)
def parts_are_not_composite(profile: Any) -> Violation:
    return none_may_be("Profiles", profile.Profiles, "IfcCompositeProfileDef")


@rule("IfcDerivedProfileDef.WR1", releases=IFC2X3)
@rule("IfcDerivedProfileDef.InvariantProfileType", releases=SINCE_IFC4)
def derived_profile_keeps_its_type(profile: Any) -> Violation:
    return _must_be_of_kind(profile, profile.ParentProfile.ProfileType, ", as in ParentProfile")


@rule("IfcOpenCrossProfileDef.CorrespondingSlopeWidths")
def each_width_has_a_slope(profile: Any) -> Violation:
    return must_be_equally_long(profile, "Slopes", "Widths")


@rule("IfcOpenCrossProfileDef.CorrespondingTags")
def each_point_has_a_tag(profile: Any) -> Violation:
    tags, points = profile.Tags, len(profile.Slopes) + 1
    if tags is None or len(tags) == points:
        return None
    return f"Tags has {len(tags)} items but must have {points}, one more than Slopes."
