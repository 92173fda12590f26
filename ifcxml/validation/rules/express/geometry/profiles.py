"""Rules of profiles that are made of curves or of other profiles."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import label
from ifcxml.validation.rules.assertions import (
    must_be_equally_long,
    must_have_dim,
    must_not_be_a,
    none_may_be,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3


def _must_be_of_kind(profile: ifc4.IfcProfileDef, kind: str, reason: str = "") -> Violation:
    if profile.ProfileType == kind:
        return None
    return f"ProfileType is {profile.ProfileType} but must be {kind}{reason}."


@rule("IfcArbitraryClosedProfileDef.WR1")
def outer_curve_is_2d(profile: ifc4.IfcArbitraryClosedProfileDef) -> Violation:
    """A profile's outline must be 2D.

    OuterCurve is a curve in two dimensions.

    Define the curve with 2D points and placements. A Z of 0 still makes a point 3D.
    """
    return must_have_dim(profile, "OuterCurve", 2)


@rule("IfcArbitraryClosedProfileDef.WR2")
def outer_curve_is_no_line(profile: ifc4.IfcArbitraryClosedProfileDef) -> Violation:
    """A profile's outline must not be a line.

    OuterCurve is not an IfcLine, which cannot enclose an area.

    Use a closed curve, such as a polyline that ends at its first point.
    """
    return must_not_be_a("OuterCurve", profile.OuterCurve, "IfcLine")


@rule("IfcArbitraryClosedProfileDef.WR3")
def outer_curve_is_no_offset_curve(profile: ifc4.IfcArbitraryClosedProfileDef) -> Violation:
    """A profile's outline must not be an offset curve.

    OuterCurve is not an IfcOffsetCurve2D.

    Compute the offset, and export it as a polyline or a composite curve.
    """
    return must_not_be_a("OuterCurve", profile.OuterCurve, "IfcOffsetCurve2D")


@rule("IfcArbitraryOpenProfileDef.WR11", "IfcOpenCrossProfileDef.CorrectProfileType")
def open_profile_is_a_curve(profile: ifc4.IfcArbitraryOpenProfileDef) -> Violation:
    """An open profile must have the profile type CURVE.

    ProfileType is CURVE, as an open profile encloses no area. IfcCenterLineProfileDef is exempt.

    Set CURVE. For a solid, use a closed profile or an IfcCenterLineProfileDef.
    """
    # A centre line has a thickness, and so may enclose an area.
    return None if profile.is_a("IfcCenterLineProfileDef") else _must_be_of_kind(profile, "CURVE")


@rule("IfcArbitraryOpenProfileDef.WR12")
def open_curve_is_2d(profile: ifc4.IfcArbitraryOpenProfileDef) -> Violation:
    """An open profile's curve must be 2D.

    Curve is a curve in two dimensions.

    Define the curve with 2D points and placements. A Z of 0 still makes a point 3D.
    """
    return must_have_dim(profile, "Curve", 2)


@rule("IfcArbitraryProfileDefWithVoids.WR1")
def profile_with_voids_is_an_area(profile: ifc4.IfcArbitraryProfileDefWithVoids) -> Violation:
    """A profile with voids must have the profile type AREA.

    ProfileType is AREA, as only an area can have holes.

    Set ProfileType to AREA.
    """
    return _must_be_of_kind(profile, "AREA")


@rule("IfcArbitraryProfileDefWithVoids.WR2")
def inner_curves_are_2d(profile: ifc4.IfcArbitraryProfileDefWithVoids) -> Violation:
    """A profile's voids must be 2D.

    Each item of InnerCurves is a curve in two dimensions.

    Define the curve with 2D points and placements. A Z of 0 still makes a point 3D.
    """
    for curve in profile.InnerCurves:
        if curve.Dim not in (2, None):
            return f"InnerCurves has {label(curve)}, which is {curve.Dim}D but must be 2D."
    return None


@rule("IfcArbitraryProfileDefWithVoids.WR3")
def inner_curves_are_no_lines(profile: ifc4.IfcArbitraryProfileDefWithVoids) -> Violation:
    """A profile's void must not be a line.

    No item of InnerCurves is an IfcLine, which cannot enclose an area.

    Use a closed curve for each void.
    """
    return none_may_be("InnerCurves", profile.InnerCurves, "IfcLine")


@rule("IfcCompositeProfileDef.WR1", releases=IFC2X3)
@rule("IfcCompositeProfileDef.InvariantProfileType", releases=SINCE_IFC4)
def parts_share_a_profile_type(profile: ifc4.IfcCompositeProfileDef) -> Violation:
    """The parts of a composite profile must have one profile type.

    The items of Profiles are all AREA or all CURVE.

    Correct the ProfileType of the part that differs, or split the profile.
    """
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
def parts_are_not_composite(profile: ifc4.IfcCompositeProfileDef) -> Violation:
    """A composite profile must not contain another.

    No item of Profiles is an IfcCompositeProfileDef.

    List the inner profile's parts directly.
    """
    return none_may_be("Profiles", profile.Profiles, "IfcCompositeProfileDef")


@rule("IfcDerivedProfileDef.WR1", releases=IFC2X3)
@rule("IfcDerivedProfileDef.InvariantProfileType", releases=SINCE_IFC4)
def derived_profile_keeps_its_type(profile: ifc4.IfcDerivedProfileDef) -> Violation:
    """A derived profile must have its parent's profile type.

    ProfileType is the same as that of ParentProfile.

    Copy ProfileType from the parent.
    """
    return _must_be_of_kind(profile, profile.ParentProfile.ProfileType, ", as in ParentProfile")


@rule("IfcOpenCrossProfileDef.CorrespondingSlopeWidths")
def each_width_has_a_slope(profile: ifc4x3.IfcOpenCrossProfileDef) -> Violation:
    """Each width of a cross profile must have a slope.

    Slopes and Widths have the same number of items.

    Give one width and one slope for each segment.
    """
    return must_be_equally_long(profile, "Slopes", "Widths")


@rule("IfcOpenCrossProfileDef.CorrespondingTags")
def each_point_has_a_tag(profile: ifc4x3.IfcOpenCrossProfileDef) -> Violation:
    """Each point of a cross profile must have a tag.

    Tags, if it is set, has one item more than Slopes.

    Give a tag for the start and for the end of each segment, or leave Tags unset.
    """
    tags, points = profile.Tags, len(profile.Slopes) + 1
    if tags is None or len(tags) == points:
        return None
    return f"Tags has {len(tags)} items but must have {points}, one more than Slopes."
