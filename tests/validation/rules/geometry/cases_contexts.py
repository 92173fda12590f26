from tests.support.attribute_cases import attribute_case, user_defined_case
from tests.support.rule_cases import case

SUB = "IfcGeometricRepresentationSubContext"
UNITS = {
    "IfcGeographicCRS.AngleUnitIsPlaneAngle": ("AngleUnit", "PLANEANGLEUNIT"),
    "IfcGeographicCRS.HeightUnitIsLength": ("HeightUnit", "LENGTHUNIT"),
    "IfcProjectedCRS.IsLengthUnit": ("MapUnit", "LENGTHUNIT"),
    "IfcProjectedCRS.MapUnitIsLength": ("MapUnit", "LENGTHUNIT"),
}

user_defined_case(f"{SUB}.WR32 {SUB}.UserTargetProvided", "TargetView", "UserDefinedTargetView")
attribute_case("IfcCoordinateReferenceSystem.NameOrWKT", "Name", None, "EPSG:4326", "must be set")


@case("IfcGeometricRepresentationContext.North2D", says="(0.0, 1.0, 0.0) but must be a 2D")
def true_north(ifc, broken):
    ifc.subject(TrueNorth=ifc.IfcDirection(DirectionRatios=(0, 1, 0) if broken else (0, 1)))
    without_north = ifc.subject(WorldCoordinateSystem=ifc.IfcAxis2Placement3D())
    ifc.some(SUB, ParentContext=without_north)


@case(f"{SUB}.WR31", f"{SUB}.ParentNoSub", says=f"but must not be an {SUB}.")
def parent_context(ifc, broken):
    context = ifc.subject()
    context.ParentContext = context if broken else ifc.IfcGeometricRepresentationContext()


@case(f"{SUB}.NoCoordOperation", says="has this subcontext as SourceCRS")
def operation_on_subcontext(ifc, broken):
    parent = ifc.IfcGeometricRepresentationContext()
    context = ifc.subject(ParentContext=parent)
    ifc.IfcMapConversion(SourceCRS=context if broken else parent)


@case("IfcCoordinateReferenceSystem.NameOrWKT", says="unless an IfcWellKnownText describes")
def well_known_text(ifc, broken):
    system = ifc.subject()
    ifc.IfcWellKnownText(CoordinateReferenceSystem=None if broken else system)


@case(*UNITS, says="whose UnitType is TIMEUNIT but must be")
def system_unit(ifc, broken):
    name, kind = UNITS[ifc.label]
    ifc.subject(**{name: ifc.IfcSIUnit(UnitType="TIMEUNIT" if broken else kind)})
    ifc.subject()


@case("IfcMapConversion.TargetCRSOnlyProjected", says="but must be an IfcProjectedCRS.")
def conversion_target(ifc, broken):
    ifc.subject(TargetCRS=ifc.IfcGeographicCRS() if broken else ifc.IfcProjectedCRS())


@case("IfcRigidOperation.SameCoordinateType", says="both must be lengths or both plane angles")
def mixed_offsets(ifc, broken):
    second = ifc.IfcPlaneAngleMeasure if broken else ifc.IfcPositiveLengthMeasure
    ifc.subject(FirstCoordinate=ifc.IfcLengthMeasure(1), SecondCoordinate=second(1))


@case("IfcRigidOperation.SameCoordinateType", says="SecondCoordinate is an IfcAreaMeasure")
def offsets_of_another_measure(ifc, broken):
    offset = ifc.IfcAreaMeasure(1) if broken else ifc.IfcPlaneAngleMeasure(1)
    ifc.subject(FirstCoordinate=offset, SecondCoordinate=offset)
