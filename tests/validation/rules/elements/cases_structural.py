from tests.support.rule_cases import case


def register_loads(entity, wrong, *suitable):
    @case(f"{entity}.WR61", f"{entity}.SuitableLoadType", says=f"is IfcStructuralLoad{wrong} ")
    def applied_load(ifc, broken):
        for load in [wrong] if broken else suitable:
            ifc.subject(AppliedLoad=ifc.some(f"IfcStructuralLoad{load}"))


register_loads("IfcStructuralPointAction", "Temperature", "SingleForce", "SingleDisplacement")
register_loads("IfcStructuralPointReaction", "LinearForce", "SingleForce", "SingleDisplacement")
register_loads("IfcStructuralLinearAction", "PlanarForce", "LinearForce", "Temperature")
register_loads("IfcStructuralPlanarAction", "LinearForce", "PlanarForce", "Temperature")


@case(
    "IfcStructuralCurveAction.ProjectedIsGlobal",
    "IfcStructuralSurfaceAction.ProjectedIsGlobal",
    says="GlobalOrLocal is LOCAL_COORDS but must be GLOBAL_COORDS",
)
def projected_load(ifc, broken):
    coordinates = "LOCAL_COORDS" if broken else "GLOBAL_COORDS"
    ifc.subject(ProjectedOrTrue="PROJECTED_LENGTH", GlobalOrLocal=coordinates)
    ifc.subject(ProjectedOrTrue="TRUE_LENGTH", GlobalOrLocal="LOCAL_COORDS")
    ifc.subject(GlobalOrLocal="LOCAL_COORDS")


def register_kind(label, wrong, right):
    @case(label, says=f"PredefinedType is {wrong} but must ")
    def predefined_kind(ifc, broken):
        ifc.subject(PredefinedType=wrong if broken else right)


register_kind("IfcStructuralLinearAction.ConstPredefinedType", "LINEAR", "CONST")
register_kind("IfcStructuralPlanarAction.ConstPredefinedType", "BILINEAR", "CONST")
register_kind("IfcStructuralLoadCase.IsLoadCasePredefinedType", "LOAD_GROUP", "LOAD_CASE")
register_kind("IfcStructuralCurveAction.SuitablePredefinedType", "EQUIDISTANT", "SINUS")
register_kind("IfcStructuralCurveReaction.SuitablePredefinedType", "SINUS", "EQUIDISTANT")
register_kind("IfcStructuralCurveReaction.SuitablePredefinedType", "PARABOLA", "CONST")


def register_group(entity, *kinds):
    for kind in kinds:
        values = dict.fromkeys(kinds, "NOTDEFINED") | {kind: "USERDEFINED"}

        @case(f"{entity}.HasObjectType", says=f"{kind} is USERDEFINED but ObjectType is not set.")
        def unnamed_group(ifc, broken, values=values):
            ifc.subject(ObjectType=None if broken else "Special", **values)


register_group("IfcStructuralLoadGroup", "PredefinedType", "ActionType", "ActionSource")
register_group("IfcStructuralResultGroup", "TheoryType")


@case("IfcStructuralSurfaceMemberVarying.WR61", says="Thickness must be set.")
def first_thickness(ifc, broken):
    ifc.subject(Thickness=None if broken else 0.2)


def locate_thickness(ifc, *items):
    shape = ifc.IfcShapeRepresentation(Items=list(map(ifc.some, items)))
    ifc.subject(VaryingThicknessLocation=ifc.IfcShapeAspect(ShapeRepresentations=[shape]))


@case("IfcStructuralSurfaceMemberVarying.WR62", says="has 2 items but must have exactly one.")
def two_locations(ifc, broken):
    locate_thickness(ifc, *["IfcCartesianPoint"] * (2 if broken else 1))


@case("IfcStructuralSurfaceMemberVarying.WR63", says="Items has IfcPointOnCurve")
def location_on_a_curve(ifc, broken):
    locate_thickness(ifc, "IfcCartesianPoint")
    locate_thickness(ifc, "IfcPointOnCurve" if broken else "IfcPointOnSurface")
