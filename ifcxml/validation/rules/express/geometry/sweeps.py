"""Rules of solids and surfaces that are swept, or drawn through cross sections."""

from typing import Any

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


@rule("IfcSweptAreaSolid.WR22", releases=IFC2X3)
@rule("IfcSweptAreaSolid.SweptAreaType", releases=SINCE_IFC4)
def swept_profile_is_an_area(solid: Any) -> Violation:
    return _must_have_profile_type("SweptArea", solid.SweptArea, "AREA")


@rule("IfcSweptSurface.WR2", releases=IFC2X3)
@rule("IfcSweptSurface.SweptCurveType", releases=SINCE_IFC4)
def swept_profile_is_a_curve(surface: Any) -> Violation:
    return _must_have_profile_type("SweptCurve", surface.SweptCurve, "CURVE")


def _must_have_profile_type(what: str, profile: Any, wanted: str) -> Violation:
    if profile.ProfileType == wanted:
        return None
    found = profile.ProfileType
    return f"The ProfileType of {what} ({label(profile)}) is {found} but must be {wanted}."


@rule("IfcExtrudedAreaSolid.WR31", releases=IFC2X3)
@rule("IfcExtrudedAreaSolid.ValidExtrusionDirection", releases=SINCE_IFC4)
def extrusion_leaves_the_profiles_plane(solid: Any) -> Violation:
    ratios = solid.ExtrudedDirection.DirectionRatios
    if any(ratios) and ratios[2:] == (0,):
        return f"ExtrudedDirection is {shown(ratios)} but must not lie in the XY plane."
    return None


@rule("IfcRevolvedAreaSolid.WR31", releases=IFC2X3)
@rule("IfcRevolvedAreaSolid.AxisStartInXY", releases=SINCE_IFC4)
def axis_starts_in_the_profiles_plane(solid: Any) -> Violation:
    start, what = solid.Axis.Location, "The Location of Axis"
    return must_be_a(what, start, "IfcCartesianPoint") or _must_lie_in_xy(what, start.Coordinates)


@rule("IfcRevolvedAreaSolid.WR32", releases=IFC2X3)
@rule("IfcRevolvedAreaSolid.AxisDirectionInXY", releases=SINCE_IFC4)
def axis_runs_in_the_profiles_plane(solid: Any) -> Violation:
    return _must_lie_in_xy("The direction of Axis", solid.Axis.Z.DirectionRatios)


def _must_lie_in_xy(what: str, numbers: tuple[float, ...]) -> Violation:
    if any(numbers[2:]):
        return f"{what} is {shown(numbers)} but must lie in the XY plane."
    return None


@rule("IfcExtrudedAreaSolidTapered.CorrectProfileAssignment")
@rule("IfcRevolvedAreaSolidTapered.CorrectProfileAssignment")
def end_profile_matches_the_start(solid: Any) -> Violation:
    start, end = solid.SweptArea, solid.EndSweptArea
    parameterised = start.is_a("IfcParameterizedProfileDef")
    if end.is_a("IfcDerivedProfileDef"):
        if end.ParentProfile is start:
            return None
        found = f"derived from {label(end.ParentProfile)}"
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
def sweep_has_two_ends(solid: Any) -> Violation:
    if solid.StartParam is not None and solid.EndParam is not None:
        return None
    what = "StartParam and EndParam are not both set, and Directrix"
    return must_be_a(what, solid.Directrix, "IfcConic", "IfcBoundedCurve")


@rule("IfcSweptDiskSolid.WR1", releases=IFC2X3)
@rule("IfcSweptDiskSolid.DirectrixDim", releases=SINCE_IFC4)
@rule("IfcSectionedSolid.DirectrixIs3D")
@rule("IfcSectionedSurface.DirectrixIs3D")
def directrix_is_3d(sweep: Any) -> Violation:
    return must_have_dim(sweep, "Directrix", 3)


@rule("IfcSweptDiskSolid.WR2", releases=IFC2X3)
@rule("IfcSweptDiskSolid.InnerRadiusSize", releases=SINCE_IFC4)
def inner_radius_is_the_smaller(solid: Any) -> Violation:
    return must_be_less(solid, "InnerRadius", "Radius")


@rule("IfcSweptDiskSolidPolygonal.CorrectRadii")
def fillet_is_no_tighter_than_the_disk(solid: Any) -> Violation:
    fillet, radius = solid.FilletRadius, solid.Radius
    if fillet is not None and fillet < radius:
        return f"FilletRadius is {shown(fillet)} but must be at least Radius ({shown(radius)})."
    return None


@rule("IfcSweptDiskSolidPolygonal.DirectrixIsPolyline")
def directrix_is_polygonal(solid: Any) -> Violation:
    curve = solid.Directrix
    if curve.is_a("IfcIndexedPolyCurve") and curve.Segments is not None:
        return f"Directrix ({label(curve)}) has Segments but must have none."
    return must_be_a("Directrix", curve, "IfcPolyline", "IfcIndexedPolyCurve")


@rule("IfcSectionedSpine.WR3", releases=IFC2X3)
@rule("IfcSectionedSpine.SpineCurveDim", releases=SINCE_IFC4)
def spine_curve_is_3d(spine: Any) -> Violation:
    return must_have_dim(spine, "SpineCurve", 3)


@rule("IfcSectionedSpine.WR1", releases=IFC2X3)
@rule("IfcSectionedSpine.CorrespondingSectionPositions", releases=SINCE_IFC4)
@rule("IfcSectionedSolidHorizontal.CorrespondingSectionPositions")
@rule("IfcSectionedSurface.CorrespondingSectionPositions")
def each_section_has_a_position(sweep: Any) -> Violation:
    return must_be_equally_long(sweep, "CrossSectionPositions", "CrossSections")


@rule("IfcSectionedSpine.WR2", releases=IFC2X3)
@rule("IfcSectionedSpine.ConsistentProfileTypes", releases=SINCE_IFC4)
@rule("IfcSectionedSolid.ConsistentProfileTypes")
def sections_share_a_profile_type(sweep: Any) -> Violation:
    if len({each.ProfileType for each in sweep.CrossSections}) > 1:
        return "CrossSections mixes AREA and CURVE but all must have the same ProfileType."
    return None


@rule("IfcSectionedSolid.SectionsSameType")
@rule("IfcSectionedSurface.SectionsSameType")
def sections_are_of_one_type(sweep: Any) -> Violation:
    types = dict.fromkeys(each.is_a() for each in sweep.CrossSections)
    if len(types) > 1:
        return f"CrossSections mixes {listed(types, 'and')} but all must be of the same type."
    return None


@rule("IfcSectionedSurface.AreaProfileTypes")
def some_section_is_a_curve(surface: Any) -> Violation:
    if any(each.ProfileType == "CURVE" for each in surface.CrossSections):
        return None
    return "All CrossSections have the ProfileType AREA but at least one must have CURVE."


@rule("IfcSectionedSolidHorizontal.NoLongitudinalOffsets")
def positions_have_no_longitudinal_offset(solid: Any) -> Violation:
    return _must_have_no_offset(solid, "OffsetLongitudinal")


@rule("IfcSectionedSurface.NoOffsets")
def positions_have_no_offset(surface: Any) -> Violation:
    return _must_have_no_offset(surface, "OffsetLateral", "OffsetVertical", "OffsetLongitudinal")


def _must_have_no_offset(sweep: Any, *names: str) -> Violation:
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
