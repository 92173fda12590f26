"""Rules of solids and surfaces that are swept, or drawn through cross sections."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import entity_type, label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    must_be_a,
    must_be_equally_long,
    must_be_less,
    must_have_dim,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    IFC4_TO_IFC4X2,
    IFC4X3,
    SINCE_IFC4,
)

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3


@rule("IfcSweptAreaSolid.WR22", releases=IFC2X3)
@rule("IfcSweptAreaSolid.SweptAreaType", releases=SINCE_IFC4)
def swept_profile_is_an_area(solid: ifc4.IfcSweptAreaSolid) -> Violation:
    """A swept solid must have a profile of type AREA.

    The ProfileType of SweptArea is AREA.

    Set AREA on a closed profile. Sweep an open one with an IfcSweptSurface.
    """
    return _must_have_profile_type("SweptArea", solid.SweptArea, "AREA")


@rule("IfcSweptSurface.WR2", releases=IFC2X3)
@rule("IfcSweptSurface.SweptCurveType", releases=SINCE_IFC4)
def swept_profile_is_a_curve(surface: ifc4.IfcSweptSurface) -> Violation:
    """A swept surface must have a profile of type CURVE.

    The ProfileType of SweptCurve is CURVE.

    Set CURVE on the profile, or use an IfcSweptAreaSolid for a solid.
    """
    return _must_have_profile_type("SweptCurve", surface.SweptCurve, "CURVE")


def _must_have_profile_type(what: str, profile: ifc4.IfcProfileDef, wanted: str) -> Violation:
    if profile.ProfileType == wanted:
        return None
    found = profile.ProfileType
    return f"The ProfileType of {what} ({label(profile)}) is {found} but must be {wanted}."


@rule("IfcExtrudedAreaSolid.WR31", releases=IFC2X3)
@rule("IfcExtrudedAreaSolid.ValidExtrusionDirection", releases=SINCE_IFC4)
def extrusion_leaves_the_profiles_plane(solid: ifc4.IfcExtrudedAreaSolid) -> Violation:
    """An extrusion must leave the plane of its profile.

    ExtrudedDirection has a Z component, or the solid would have no volume.

    Give the direction in the solid's own coordinates, where it is usually (0, 0, 1), and turn the
    solid with Position.
    """
    ratios = solid.ExtrudedDirection.DirectionRatios
    if any(ratios) and ratios[2:] == (0,):
        return f"ExtrudedDirection is {shown(ratios)} but must not lie in the XY plane."
    return None


@rule("IfcRevolvedAreaSolid.WR31", releases=IFC2X3)
@rule("IfcRevolvedAreaSolid.AxisStartInXY", releases=SINCE_IFC4)
def axis_starts_in_the_profiles_plane(solid: ifc4.IfcRevolvedAreaSolid) -> Violation:
    """An axis of revolution must start in the plane of the profile.

    The Location of Axis is a Cartesian point whose Z is 0.

    Give the axis in the solid's own coordinates, in which the profile lies in the XY plane.
    """
    start, what = solid.Axis.Location, "The Location of Axis"
    return must_be_a(what, start, "IfcCartesianPoint") or _must_lie_in_xy(what, start.Coordinates)


@rule("IfcRevolvedAreaSolid.WR32", releases=IFC2X3)
@rule("IfcRevolvedAreaSolid.AxisDirectionInXY", releases=SINCE_IFC4)
def axis_runs_in_the_profiles_plane(solid: ifc4.IfcRevolvedAreaSolid) -> Violation:
    """An axis of revolution must run in the plane of the profile.

    The direction of Axis has a Z of 0. An unset direction is (0, 0, 1), and so fails.

    Set a direction in the solid's own XY plane, such as (0, 1, 0).
    """
    direction = solid.Axis.Z
    if direction is None:
        return None
    return _must_lie_in_xy("The direction of Axis", direction.DirectionRatios)


def _must_lie_in_xy(what: str, numbers: tuple[float, ...]) -> Violation:
    if any(numbers[2:]):
        return f"{what} is {shown(numbers)} but must lie in the XY plane."
    return None


@rule("IfcExtrudedAreaSolidTapered.CorrectProfileAssignment")
@rule("IfcRevolvedAreaSolidTapered.CorrectProfileAssignment")
def end_profile_matches_the_start(
    solid: ifc4.IfcExtrudedAreaSolidTapered | ifc4.IfcRevolvedAreaSolidTapered,
) -> Violation:
    """A tapered solid's end profile must match its start.

    EndSweptArea is derived from SweptArea, or both are parameterized profiles of the same entity.

    Use an IfcDerivedProfileDef whose parent is SweptArea, or export a mesh for unlike ends.
    """
    start, end = solid.SweptArea, solid.EndSweptArea
    parameterised = start.is_a("IfcParameterizedProfileDef")
    if end.is_a("IfcDerivedProfileDef"):
        parent = cast("ifc4.IfcDerivedProfileDef", end).ParentProfile
        if parent is start:
            return None
        found = f"derived from {label(parent)}"
    elif parameterised and entity_type(end) is entity_type(start):
        return None
    else:
        found = label(end)
    wanted = "of the same type as, or derived from," if parameterised else "derived from"
    return f"EndSweptArea is {found} but must be {wanted} SweptArea ({label(start)})."


@rule("IfcFixedReferenceSweptAreaSolid.DirectrixBounded", releases=IFC4_TO_IFC4X2)
@rule("IfcSurfaceCurveSweptAreaSolid.DirectrixBounded", releases=IFC4_TO_IFC4X2)
@rule("IfcDirectrixCurveSweptAreaSolid.DirectrixBounded", releases=IFC4X3)
@rule("IfcSweptDiskSolid.DirectrixBounded", releases=SINCE_IFC4)
def sweep_has_two_ends(
    solid: ifc4.IfcSweptDiskSolid | ifc4x3.IfcDirectrixCurveSweptAreaSolid,
) -> Violation:
    """A sweep along a curve must have two ends.

    StartParam and EndParam are both set, or Directrix is a conic or a bounded curve.

    Set both parameters, or trim the directrix.
    """
    if solid.StartParam is not None and solid.EndParam is not None:
        return None
    what = "StartParam and EndParam are not both set, and Directrix"
    return must_be_a(what, solid.Directrix, "IfcConic", "IfcBoundedCurve")


@rule("IfcSweptDiskSolid.WR1", releases=IFC2X3)
@rule("IfcSweptDiskSolid.DirectrixDim", releases=SINCE_IFC4)
@rule("IfcSectionedSolid.DirectrixIs3D")
@rule("IfcSectionedSurface.DirectrixIs3D")
def directrix_is_3d(sweep: ifc4.IfcSweptDiskSolid) -> Violation:
    """The path of a sweep must be 3D.

    Directrix is a curve in three dimensions.

    Define the curve with 3D points and placements, even where Z is 0.
    """
    return must_have_dim(sweep, "Directrix", 3)


@rule("IfcSweptDiskSolid.WR2", releases=IFC2X3)
@rule("IfcSweptDiskSolid.InnerRadiusSize", releases=SINCE_IFC4)
def inner_radius_is_the_smaller(solid: ifc4.IfcSweptDiskSolid) -> Violation:
    """A swept disk's inner radius must be less than its radius.

    InnerRadius, if it is set, is less than Radius.

    Check that the two are not swapped. Leave InnerRadius unset for a solid bar.
    """
    return must_be_less(solid, "InnerRadius", "Radius")


@rule("IfcSweptDiskSolidPolygonal.CorrectRadii")
def fillet_is_no_tighter_than_the_disk(solid: ifc4.IfcSweptDiskSolidPolygonal) -> Violation:
    """A swept disk's bends must be no tighter than the disk.

    FilletRadius, if it is set, is at least Radius.

    Give the radius of the bend at the centre line, or leave FilletRadius unset.
    """
    fillet, radius = solid.FilletRadius, solid.Radius
    if fillet is not None and fillet < radius:
        return f"FilletRadius is {shown(fillet)} but must be at least Radius ({shown(radius)})."
    return None


@rule("IfcSweptDiskSolidPolygonal.DirectrixIsPolyline")
def directrix_is_polygonal(solid: ifc4.IfcSweptDiskSolidPolygonal) -> Violation:
    """A polygonal swept disk must follow straight segments.

    Directrix is an IfcPolyline, or an IfcIndexedPolyCurve without Segments.

    Use a polyline with FilletRadius for the bends, or a plain IfcSweptDiskSolid.
    """
    curve = solid.Directrix
    if (
        curve.is_a("IfcIndexedPolyCurve")
        and cast("ifc4.IfcIndexedPolyCurve", curve).Segments is not None
    ):
        return f"Directrix ({label(curve)}) has Segments but must have none."
    return must_be_a("Directrix", curve, "IfcPolyline", "IfcIndexedPolyCurve")


@rule("IfcSectionedSpine.WR3", releases=IFC2X3)
@rule("IfcSectionedSpine.SpineCurveDim", releases=SINCE_IFC4)
def spine_curve_is_3d(spine: ifc4.IfcSectionedSpine) -> Violation:
    """A sectioned spine's curve must be 3D.

    SpineCurve is a curve in three dimensions.

    Define the curve with 3D points and placements, even where Z is 0.
    """
    return must_have_dim(spine, "SpineCurve", 3)


@rule("IfcSectionedSpine.WR1", releases=IFC2X3)
@rule("IfcSectionedSpine.CorrespondingSectionPositions", releases=SINCE_IFC4)
@rule("IfcSectionedSolidHorizontal.CorrespondingSectionPositions")
@rule("IfcSectionedSurface.CorrespondingSectionPositions")
def each_section_has_a_position(sweep: ifc4.IfcSectionedSpine) -> Violation:
    """Each cross section must have a position.

    CrossSectionPositions has as many items as CrossSections.

    Give one position for each section, and repeat a profile that is used twice.
    """
    return must_be_equally_long(sweep, "CrossSectionPositions", "CrossSections")


@rule("IfcSectionedSpine.WR2", releases=IFC2X3)
@rule("IfcSectionedSpine.ConsistentProfileTypes", releases=SINCE_IFC4)
@rule("IfcSectionedSolid.ConsistentProfileTypes")
def sections_share_a_profile_type(sweep: ifc4.IfcSectionedSpine) -> Violation:
    """All cross sections must have one profile type.

    The items of CrossSections are all AREA or all CURVE.

    Correct the ProfileType of the section that differs.
    """
    if len({each.ProfileType for each in sweep.CrossSections}) > 1:
        return "CrossSections mixes AREA and CURVE but all must have the same ProfileType."
    return None


@rule("IfcSectionedSolid.SectionsSameType")
@rule("IfcSectionedSurface.SectionsSameType")
def sections_are_of_one_type(
    sweep: ifc4x3.IfcSectionedSolid | ifc4x3.IfcSectionedSurface,
) -> Violation:
    """All cross sections must be of the same entity.

    The items of CrossSections are of one profile entity, so that points can be matched between
    them.

    Export all as the same kind of profile, or split the sweep where the kind changes.
    """
    types = dict.fromkeys(each.is_a() for each in sweep.CrossSections)
    if len(types) > 1:
        return f"CrossSections mixes {listed(types, 'and')} but all must be of the same type."
    return None


@rule("IfcSectionedSurface.AreaProfileTypes")
def some_section_is_a_curve(surface: ifc4x3.IfcSectionedSurface) -> Violation:
    """A sectioned surface must have sections of type CURVE.

    At least one item of CrossSections has the ProfileType CURVE.

    Set CURVE on the profiles, or use IfcSectionedSolidHorizontal for a solid.
    """
    if any(each.ProfileType == "CURVE" for each in surface.CrossSections):
        return None
    return "All CrossSections have the ProfileType AREA but at least one must have CURVE."


@rule("IfcSectionedSolidHorizontal.NoLongitudinalOffsets")
def positions_have_no_longitudinal_offset(solid: ifc4x3.IfcSectionedSolidHorizontal) -> Violation:
    """A cross section's position must have no longitudinal offset.

    OffsetLongitudinal is unset in each item of CrossSectionPositions.

    Include the offset in DistanceAlong, and leave it unset.
    """
    return _must_have_no_offset(solid, "OffsetLongitudinal")


@rule("IfcSectionedSurface.NoOffsets")
def positions_have_no_offset(surface: ifc4x3.IfcSectionedSurface) -> Violation:
    """A sectioned surface's positions must have no offsets.

    OffsetLateral, OffsetVertical and OffsetLongitudinal are unset in each item of
    CrossSectionPositions.

    Move the profile or change DistanceAlong, and leave the offsets unset, even where they are 0.
    """
    return _must_have_no_offset(surface, "OffsetLateral", "OffsetVertical", "OffsetLongitudinal")


def _must_have_no_offset(
    sweep: ifc4x3.IfcSectionedSolidHorizontal | ifc4x3.IfcSectionedSurface, *names: str
) -> Violation:
    for number, position in enumerate(sweep.CrossSectionPositions, 1):
        # IFC4X3 has the offsets on the placement's location, if that is a point along a curve.
        point = position.Location if position.is_a("IfcPlacement") else position
        for name in names:
            if (offset := getattr(point, name, None)) is not None:
                return (
                    f"{name} of item {number} of CrossSectionPositions ({label(point)}) "
                    f"is {shown(offset)} but must not be set."
                )
    return None
