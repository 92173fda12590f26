from ifcxml.validation.rules.releases import IFC4X3
from tests.support.geometry import (
    composite,
    dim_case,
    direction,
    placement,
    point,
    polyline,
    type_case,
    x_axis,
)
from tests.support.rule_cases import case

dim_case("IfcSweptDiskSolid.WR1 IfcSweptDiskSolid.DirectrixDim", "Directrix", polyline, 3)
dim_case(
    "IfcSectionedSolid.DirectrixIs3D IfcSectionedSurface.DirectrixIs3D", "Directrix", polyline, 3
)
dim_case("IfcSectionedSpine.WR3 IfcSectionedSpine.SpineCurveDim", "SpineCurve", composite, 3)
type_case("IfcSweptDiskSolidPolygonal.DirectrixIsPolyline", "Directrix", "IfcPolyline", "IfcLine")

BOUNDED = [
    f"Ifc{kind}Solid.DirectrixBounded"
    for kind in (
        "FixedReferenceSweptArea",
        "SurfaceCurveSweptArea",
        "DirectrixCurveSweptArea",
        "SweptDisk",
    )
]
TAPERED = [
    f"Ifc{kind}AreaSolidTapered.CorrectProfileAssignment" for kind in ("Extruded", "Revolved")
]
type_case(" ".join(BOUNDED), "Directrix", "IfcCircle", "IfcLine")


def profile(ifc, kind="AREA"):
    return ifc.IfcCircleProfileDef(ProfileType=kind)


def position(ifc, **offsets):
    """An item of CrossSectionPositions, in the form that the rule's entity takes."""
    if "Spine" in ifc.label:
        return placement(ifc)
    if ifc.release == "IFC4X3":
        return ifc.IfcAxis2PlacementLinear(Location=ifc.IfcPointByDistanceExpression(**offsets))
    return ifc.IfcDistanceExpression(**offsets)


@case("IfcSweptAreaSolid.WR22", "IfcSweptAreaSolid.SweptAreaType", says="is CURVE but must be AREA")
def swept_area(ifc, broken):
    ifc.subject(SweptArea=profile(ifc, "CURVE" if broken else "AREA"))


@case("IfcSweptSurface.WR2", "IfcSweptSurface.SweptCurveType", says="is AREA but must be CURVE")
def swept_curve(ifc, broken):
    ifc.subject(SweptCurve=profile(ifc, "AREA" if broken else "CURVE"))


@case(
    "IfcExtrudedAreaSolid.WR31",
    "IfcExtrudedAreaSolid.ValidExtrusionDirection",
    says="is (1.0, 0.0, 0.0) but must not lie in the XY plane",
)
def sideways_extrusion(ifc, broken):
    ifc.subject(ExtrudedDirection=direction(ifc, 1, 0, 0 if broken else -0.1))
    ifc.subject(ExtrudedDirection=x_axis(ifc, 2))


@case(
    "IfcRevolvedAreaSolid.WR31",
    "IfcRevolvedAreaSolid.AxisStartInXY",
    says="is (1.0, 1.0, 1.0) but must lie in the XY plane",
)
def axis_above_the_profile(ifc, broken):
    ifc.subject(Axis=ifc.IfcAxis1Placement(Location=point(ifc, 3, 1.0 if broken else 0.0)))


@case("IfcRevolvedAreaSolid.AxisStartInXY", says="must be an IfcCartesianPoint", releases=IFC4X3)
def axis_from_a_point_on_a_curve(ifc, broken):
    start = ifc.IfcPointOnCurve() if broken else point(ifc, 2)
    ifc.subject(Axis=ifc.IfcAxis1Placement(Location=start))


@case(
    "IfcRevolvedAreaSolid.WR32",
    "IfcRevolvedAreaSolid.AxisDirectionInXY",
    says="is (0.0, 0.0, 1.0) but must lie in the XY plane",
)
def default_axis(ifc, broken):
    ifc.subject(Axis=ifc.IfcAxis1Placement(Axis=None if broken else x_axis(ifc)))


@case(*TAPERED, says="must be of the same type as, or derived from, SweptArea")
def end_of_another_type(ifc, broken):
    end = ifc.IfcCircleHollowProfileDef() if broken else profile(ifc)
    ifc.subject(SweptArea=profile(ifc), EndSweptArea=end)


@case(*TAPERED, says="EndSweptArea is derived from IfcCircleProfileDef")
def end_derived_from_another(ifc, broken):
    start = profile(ifc)
    end = ifc.IfcDerivedProfileDef(ParentProfile=profile(ifc) if broken else start)
    ifc.subject(SweptArea=start, EndSweptArea=end)


@case(*TAPERED, says="but must be derived from SweptArea")
def arbitrary_ends(ifc, broken):
    start, end = ifc.IfcArbitraryClosedProfileDef(), ifc.IfcArbitraryClosedProfileDef()
    ifc.subject(
        SweptArea=start,
        EndSweptArea=end if broken else ifc.IfcDerivedProfileDef(ParentProfile=start),
    )


@case(*BOUNDED, says="StartParam and EndParam are not both set")
def line_without_an_end(ifc, broken):
    start, end = map(ifc.IfcParameterValue, (0, 1))
    ifc.subject(Directrix=ifc.IfcLine(), StartParam=start, EndParam=None if broken else end)


@case(
    "IfcSweptDiskSolid.WR2",
    "IfcSweptDiskSolid.InnerRadiusSize",
    says="InnerRadius is 2.0 but must be less than Radius (2.0)",
)
def inner_radius(ifc, broken):
    ifc.subject(Radius=2, InnerRadius=2 if broken else 1)
    ifc.subject(Radius=2)


@case("IfcSweptDiskSolidPolygonal.CorrectRadii", says="is 1.0 but must be at least Radius (2.0)")
def fillet_radius(ifc, broken):
    ifc.subject(Radius=2, FilletRadius=1 if broken else 2)


@case("IfcSweptDiskSolidPolygonal.DirectrixIsPolyline", says="has Segments but must have none")
def directrix_with_segments(ifc, broken):
    segments = [ifc.IfcLineIndex([1, 2])] if broken else None
    ifc.subject(Directrix=ifc.IfcIndexedPolyCurve(Segments=segments))


@case(
    "IfcSectionedSpine.WR1",
    *(
        f"IfcSectioned{kind}.CorrespondingSectionPositions"
        for kind in ("Spine", "SolidHorizontal", "Surface")
    ),
    says="CrossSectionPositions has length 3",
)
def position_too_many(ifc, broken):
    positions = [position(ifc)] * (3 if broken else 2)
    ifc.subject(CrossSections=[profile(ifc)] * 2, CrossSectionPositions=positions)


@case(
    "IfcSectionedSpine.WR2",
    "IfcSectionedSpine.ConsistentProfileTypes",
    "IfcSectionedSolid.ConsistentProfileTypes",
    says="mixes AREA and CURVE",
)
def mixed_profile_types(ifc, broken):
    ifc.subject(CrossSections=[profile(ifc), profile(ifc, "CURVE" if broken else "AREA")])


@case(
    "IfcSectionedSolid.SectionsSameType",
    "IfcSectionedSurface.SectionsSameType",
    says="mixes IfcCircleProfileDef and IfcCircleHollowProfileDef",
)
def mixed_sections(ifc, broken):
    second = ifc.IfcCircleHollowProfileDef() if broken else profile(ifc)
    ifc.subject(CrossSections=[profile(ifc), second])


@case("IfcSectionedSurface.AreaProfileTypes", says="at least one must have CURVE")
def surface_through_areas(ifc, broken):
    ifc.subject(CrossSections=[profile(ifc, "AREA" if broken else "CURVE")] * 2)


@case("IfcSectionedSolidHorizontal.NoLongitudinalOffsets", says="OffsetLongitudinal of item 2")
def longitudinal_offset(ifc, broken):
    second = position(ifc, OffsetLongitudinal=0 if broken else None)
    ifc.subject(CrossSectionPositions=[position(ifc, OffsetLateral=1), second])


@case("IfcSectionedSurface.NoOffsets", says="OffsetVertical of item 2")
def vertical_offset(ifc, broken):
    first = ifc.IfcAxis2PlacementLinear(Location=point(ifc))
    ifc.subject(CrossSectionPositions=[first, position(ifc, OffsetVertical=1 if broken else None)])
