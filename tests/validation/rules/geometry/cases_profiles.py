from tests.support.attribute_cases import attribute_case
from tests.support.rule_cases import case

CURVES = {
    "IfcArbitraryClosedProfileDef.WR1": "OuterCurve",
    "IfcArbitraryOpenProfileDef.WR12": "Curve",
}


def polyline(ifc, dimensions=2):
    points = [ifc.IfcCartesianPoint(Coordinates=[at] * dimensions) for at in (0, 1)]
    return ifc.IfcPolyline(Points=points)


@case(*CURVES, says="is 3D but must be 2D.")
def profile_curve(ifc, broken):
    ifc.subject(**{CURVES[ifc.label]: polyline(ifc, 3 if broken else 2)})


@case("IfcArbitraryClosedProfileDef.WR2", says="but must not be an IfcLine.")
def outer_line(ifc, broken):
    ifc.subject(OuterCurve=ifc.IfcLine() if broken else polyline(ifc))


@case("IfcArbitraryClosedProfileDef.WR3", says="but must not be an IfcOffsetCurve2D.")
def outer_offset_curve(ifc, broken):
    ifc.subject(OuterCurve=ifc.IfcOffsetCurve2D() if broken else polyline(ifc))


@case("IfcArbitraryOpenProfileDef.WR11", says="ProfileType is AREA but must be CURVE.")
def open_profile(ifc, broken):
    ifc.subject(ProfileType="AREA" if broken else "CURVE")
    ifc.IfcCenterLineProfileDef(ProfileType="AREA")


@case("IfcArbitraryProfileDefWithVoids.WR2", says="which is 3D but must be 2D.")
def inner_dimensions(ifc, broken):
    ifc.subject(InnerCurves=[polyline(ifc), polyline(ifc, 3 if broken else 2)])


@case("IfcArbitraryProfileDefWithVoids.WR3", says="but no member may be an IfcLine.")
def inner_line(ifc, broken):
    ifc.subject(InnerCurves=[polyline(ifc), ifc.IfcLine() if broken else ifc.IfcCircle()])


@case(
    "IfcCompositeProfileDef.WR1",
    "IfcCompositeProfileDef.InvariantProfileType",
    says="(CURVE), but all must have one ProfileType.",
)
def composite_kinds(ifc, broken):
    kinds = ("AREA", "AREA", "CURVE" if broken else "AREA")
    ifc.subject(Profiles=[ifc.IfcCircleProfileDef(ProfileType=kind) for kind in kinds])


@case(
    "IfcCompositeProfileDef.WR2",
    "IfcCompositeProfileDef.NoRecursion",
    says="but no member may be an IfcCompositeProfileDef.",
)
def composite_in_itself(ifc, broken):
    whole = ifc.subject()
    whole.Profiles = [ifc.IfcCircleProfileDef(), whole if broken else ifc.IfcEllipseProfileDef()]


@case(
    "IfcDerivedProfileDef.WR1",
    "IfcDerivedProfileDef.InvariantProfileType",
    says="ProfileType is CURVE but must be AREA, as in ParentProfile.",
)
def derived_kind(ifc, broken):
    parent = ifc.IfcCircleProfileDef(ProfileType="AREA")
    ifc.subject(ParentProfile=parent, ProfileType="CURVE" if broken else "AREA")


CROSS = "IfcOpenCrossProfileDef"
attribute_case("IfcArbitraryProfileDefWithVoids.WR1", "ProfileType", "CURVE", "AREA", "be AREA.")
attribute_case(f"{CROSS}.CorrectProfileType", "ProfileType", "AREA", "CURVE", "must be CURVE.")
attribute_case(f"{CROSS}.CorrespondingSlopeWidths", "Slopes", [0, 0], [0], "Widths (1)", Widths=[1])
for right in (["a", "b"], None):
    says = "Tags has 3 items but must have 2, one more than Slopes."
    attribute_case(f"{CROSS}.CorrespondingTags", "Tags", ["a", "b", "c"], right, says, Slopes=[0])
