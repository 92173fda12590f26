"""Rules of parameterized profiles: walls, webs, flanges and fillets must fit in the shape."""

from __future__ import annotations

from operator import le, lt
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

# The limit in words, and its value if it has one.
_Limit = tuple[str, float | None]


def _whole(profile: Entity, *names: str) -> list[_Limit]:
    return [(name, getattr(profile, name)) for name in names]


def _half(profile: Entity, *names: str) -> list[_Limit]:
    return [(f"half of {name}", getattr(profile, name) / 2) for name in names]


def _half_inside(profile: Entity, wall: str, *names: str) -> list[_Limit]:
    thickness = getattr(profile, wall)
    return [(f"{name} / 2 - {wall}", getattr(profile, name) / 2 - thickness) for name in names]


def _overhang(
    profile: ifc4.IfcIShapeProfileDef | ifc4.IfcAsymmetricIShapeProfileDef, width: str
) -> list[_Limit]:
    return [(f"({width} - WebThickness) / 2", (getattr(profile, width) - profile.WebThickness) / 2)]


def _must_fit(
    profile: Entity,
    name: str,
    limits: list[_Limit],
    may_equal: bool = False,
) -> Violation:
    value = getattr(profile, name)
    fits, relation = (le, "at most") if may_equal else (lt, "less than")
    for words, limit in limits:
        if value is not None and limit is not None and not fits(value, limit):
            return f"{name} is {value} but must be {relation} {words} ({limit})."
    return None


def _radius_must_fit(profile: Entity, name: str, limits: list[_Limit]) -> Violation:
    return _must_fit(profile, name, limits, may_equal=True)


@rule("IfcAsymmetricIShapeProfileDef.ValidFlangeThickness", releases=SINCE_IFC4)
def unequal_flanges_leave_a_web(profile: ifc4.IfcAsymmetricIShapeProfileDef) -> Violation:
    """A profile's flanges must leave room for the web.

    BottomFlangeThickness and TopFlangeThickness add up to less than OverallDepth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    bottom, top = profile.BottomFlangeThickness, profile.TopFlangeThickness
    if top is None or bottom + top < profile.OverallDepth:
        return None
    return (
        f"BottomFlangeThickness is {bottom} and TopFlangeThickness is {top}, "
        f"but their sum must be less than OverallDepth ({profile.OverallDepth})."
    )


@rule("IfcAsymmetricIShapeProfileDef.ValidWebThickness", releases=SINCE_IFC4)
def web_is_narrower_than_both_flanges(profile: ifc4.IfcAsymmetricIShapeProfileDef) -> Violation:
    """A profile's web must be narrower than its flanges.

    WebThickness is less than both BottomFlangeWidth and TopFlangeWidth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    widths = _whole(profile, "BottomFlangeWidth", "TopFlangeWidth")
    return _must_fit(profile, "WebThickness", widths)


@rule("IfcAsymmetricIShapeProfileDef.ValidBottomFilletRadius", releases=SINCE_IFC4)
def fillet_fits_on_bottom_flange(profile: ifc4.IfcAsymmetricIShapeProfileDef) -> Violation:
    """A profile's fillet must fit on its flange.

    BottomFlangeFilletRadius is at most (BottomFlangeWidth - WebThickness) / 2.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    room = _overhang(profile, "BottomFlangeWidth")
    return _radius_must_fit(profile, "BottomFlangeFilletRadius", room)


@rule("IfcAsymmetricIShapeProfileDef.ValidTopFilletRadius", releases=SINCE_IFC4)
def fillet_fits_under_top_flange(profile: ifc4.IfcAsymmetricIShapeProfileDef) -> Violation:
    """A profile's fillet must fit on its flange.

    TopFlangeFilletRadius is at most (TopFlangeWidth - WebThickness) / 2.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    return _radius_must_fit(profile, "TopFlangeFilletRadius", _overhang(profile, "TopFlangeWidth"))


@rule("IfcCShapeProfileDef.WR1", releases=IFC2X3)
@rule("IfcCShapeProfileDef.ValidGirth", releases=SINCE_IFC4)
def lips_leave_an_opening(profile: ifc4.IfcCShapeProfileDef) -> Violation:
    """The lips of a C profile must not meet.

    Girth is less than half of Depth.

    Shorten Girth, or use IfcRectangleHollowProfileDef for a closed section.
    """
    return _must_fit(profile, "Girth", _half(profile, "Depth"))


@rule("IfcCShapeProfileDef.WR2", releases=IFC2X3)
def fillet_fits_in_channel(profile: ifc2x3.IfcCShapeProfileDef) -> Violation:
    """A C profile's fillet must fit in the channel.

    InternalFilletRadius is at most half of Width and at most half of Depth.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    return _radius_must_fit(profile, "InternalFilletRadius", _half(profile, "Width", "Depth"))


@rule("IfcCShapeProfileDef.ValidInternalFilletRadius", releases=SINCE_IFC4)
def fillet_fits_inside_channel_walls(profile: ifc4.IfcCShapeProfileDef) -> Violation:
    """A C profile's fillet must fit in the channel.

    InternalFilletRadius is at most half of Width and half of Depth, each less WallThickness.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    room = _half_inside(profile, "WallThickness", "Width", "Depth")
    return _radius_must_fit(profile, "InternalFilletRadius", room)


@rule("IfcCShapeProfileDef.WR3", releases=IFC2X3)
@rule("IfcCShapeProfileDef.ValidWallThickness", releases=SINCE_IFC4)
def walls_leave_a_channel(profile: ifc4.IfcCShapeProfileDef) -> Violation:
    """A C profile's walls must leave a channel.

    WallThickness is less than half of Width and less than half of Depth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "WallThickness", _half(profile, "Width", "Depth"))


@rule("IfcCircleHollowProfileDef.WR1")
def wall_leaves_a_bore(profile: ifc4.IfcCircleHollowProfileDef) -> Violation:
    """A tube's wall must be thinner than its radius.

    WallThickness is less than Radius, which is the outer radius.

    Correct the dimensions, or use IfcCircleProfileDef for a solid bar.
    """
    return _must_fit(profile, "WallThickness", _whole(profile, "Radius"))


@rule("IfcIShapeProfileDef.WR1", releases=IFC2X3)
@rule("IfcIShapeProfileDef.ValidFlangeThickness", releases=SINCE_IFC4)
def equal_flanges_leave_a_web(profile: ifc4.IfcIShapeProfileDef) -> Violation:
    """A profile's flanges must leave room for the web.

    FlangeThickness is less than half of OverallDepth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "FlangeThickness", _half(profile, "OverallDepth"))


@rule("IfcIShapeProfileDef.WR2", releases=IFC2X3)
@rule("IfcIShapeProfileDef.ValidWebThickness", releases=SINCE_IFC4)
def web_is_narrower_than_profile(profile: ifc4.IfcIShapeProfileDef) -> Violation:
    """A profile's web must be narrower than its flanges.

    WebThickness is less than OverallWidth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "WebThickness", _whole(profile, "OverallWidth"))


@rule("IfcIShapeProfileDef.WR3", releases=IFC2X3)
@rule("IfcIShapeProfileDef.ValidFilletRadius", releases=SINCE_IFC4)
def fillets_fit_between_flanges(profile: ifc4.IfcIShapeProfileDef) -> Violation:
    """An I profile's fillets must fit between web and flanges.

    FilletRadius is at most (OverallWidth - WebThickness) / 2, and at most OverallDepth / 2 -
    FlangeThickness.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    room = _overhang(profile, "OverallWidth")
    room += _half_inside(profile, "FlangeThickness", "OverallDepth")
    return _radius_must_fit(profile, "FilletRadius", room)


@rule("IfcLShapeProfileDef.WR21", releases=IFC2X3)
def legs_are_thinner_than_deep(profile: ifc2x3.IfcLShapeProfileDef) -> Violation:
    """An L profile's legs must be thinner than they are long.

    Thickness is less than Depth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "Thickness", _whole(profile, "Depth"))


@rule("IfcLShapeProfileDef.WR22", releases=IFC2X3)
def legs_are_thinner_than_wide(profile: ifc2x3.IfcLShapeProfileDef) -> Violation:
    """An L profile's legs must be thinner than they are long.

    Thickness is less than Width, if that is set.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "Thickness", _whole(profile, "Width"))


@rule("IfcLShapeProfileDef.ValidThickness", releases=SINCE_IFC4)
def legs_are_thinner_than_long(profile: ifc4.IfcLShapeProfileDef) -> Violation:
    """An L profile's legs must be thinner than they are long.

    Thickness is less than Depth, and less than Width if that is set.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "Thickness", _whole(profile, "Depth")) or _must_fit(
        profile, "Thickness", _whole(profile, "Width")
    )


@rule("IfcRectangleHollowProfileDef.WR31", releases=IFC2X3)
@rule("IfcRectangleHollowProfileDef.ValidWallThickness", releases=SINCE_IFC4)
def walls_leave_a_hollow(profile: ifc4.IfcRectangleHollowProfileDef) -> Violation:
    """A hollow rectangle's walls must leave a hollow.

    WallThickness is less than half of XDim and less than half of YDim.

    Correct the dimensions, or use IfcRectangleProfileDef for a solid bar.
    """
    return _must_fit(profile, "WallThickness", _half(profile, "XDim", "YDim"))


@rule("IfcRectangleHollowProfileDef.WR32", releases=IFC2X3)
@rule("IfcRectangleHollowProfileDef.ValidOuterRadius", releases=SINCE_IFC4)
def outer_fillet_fits_in_rectangle(profile: ifc4.IfcRectangleHollowProfileDef) -> Violation:
    """A hollow rectangle's outer radius must fit its sides.

    OuterFilletRadius is at most half of XDim and at most half of YDim.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    return _radius_must_fit(profile, "OuterFilletRadius", _half(profile, "XDim", "YDim"))


@rule("IfcRectangleHollowProfileDef.WR33", releases=IFC2X3)
@rule("IfcRectangleHollowProfileDef.ValidInnerRadius", releases=SINCE_IFC4)
def inner_fillet_fits_in_hollow(profile: ifc4.IfcRectangleHollowProfileDef) -> Violation:
    """A hollow rectangle's inner radius must fit in the hollow.

    InnerFilletRadius is at most half of XDim and half of YDim, each less WallThickness.

    Reduce the radius, or leave it unset. Check that it is in the same unit as the other dimensions.
    """
    room = _half_inside(profile, "WallThickness", "XDim", "YDim")
    return _radius_must_fit(profile, "InnerFilletRadius", room)


@rule("IfcRoundedRectangleProfileDef.WR31", releases=IFC2X3)
@rule("IfcRoundedRectangleProfileDef.ValidRadius", releases=SINCE_IFC4)
def rounding_fits_in_rectangle(profile: ifc4.IfcRoundedRectangleProfileDef) -> Violation:
    """A rounded rectangle's radius must fit its sides.

    RoundingRadius is at most half of XDim and at most half of YDim.

    Reduce the radius, or use IfcCircleProfileDef for a round section.
    """
    return _radius_must_fit(profile, "RoundingRadius", _half(profile, "XDim", "YDim"))


@rule("IfcTShapeProfileDef.WR1", releases=IFC2X3)
@rule("IfcTShapeProfileDef.ValidFlangeThickness", releases=SINCE_IFC4)
def flange_leaves_a_stem(profile: ifc4.IfcTShapeProfileDef) -> Violation:
    """A T profile's flange must leave room for the web.

    FlangeThickness is less than Depth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "FlangeThickness", _whole(profile, "Depth"))


@rule("IfcTShapeProfileDef.WR2", "IfcUShapeProfileDef.WR22", releases=IFC2X3)
@rule(
    "IfcTShapeProfileDef.ValidWebThickness",
    "IfcUShapeProfileDef.ValidWebThickness",
    releases=SINCE_IFC4,
)
def web_is_narrower_than_flange(
    profile: ifc4.IfcTShapeProfileDef | ifc4.IfcUShapeProfileDef,
) -> Violation:
    """A profile's web must be narrower than its flanges.

    WebThickness is less than FlangeWidth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "WebThickness", _whole(profile, "FlangeWidth"))


@rule("IfcUShapeProfileDef.WR21", "IfcZShapeProfileDef.WR21", releases=IFC2X3)
@rule(
    "IfcUShapeProfileDef.ValidFlangeThickness",
    "IfcZShapeProfileDef.ValidFlangeThickness",
    releases=SINCE_IFC4,
)
def flanges_do_not_meet(profile: ifc4.IfcUShapeProfileDef | ifc4.IfcZShapeProfileDef) -> Violation:
    """A profile's flanges must leave room for the web.

    FlangeThickness is less than half of Depth.

    Check that the dimensions are in the right order and in one unit. Use
    IfcArbitraryClosedProfileDef for a section of another shape.
    """
    return _must_fit(profile, "FlangeThickness", _half(profile, "Depth"))
