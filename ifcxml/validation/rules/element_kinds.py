"""The entities that share the rules on predefined types and on type assignment."""


def entity_names(table: str) -> tuple[str, ...]:
    """The names in a table that white space separates."""
    return tuple(table.split())


def labelled(label: str, *entities: str) -> list[str]:
    """The label as each of the entities declares it."""
    return [f"{entity}.{label}" for entity in entities]


def types_of(*occurrences: str) -> list[str]:
    """The type entity of each occurrence entity: IfcWallType for IfcWall."""
    return [f"{occurrence}Type" for occurrence in occurrences]


_BUILDING = entity_names("""
    IfcBeam IfcBuildingElementProxy IfcChimney IfcColumn IfcCovering IfcCurtainWall IfcFooting
    IfcMember IfcPile IfcPlate IfcRailing IfcRamp IfcRampFlight IfcRoof IfcShadingDevice IfcSlab
    IfcStair IfcStairFlight IfcWall
""")
_COMPONENTS = entity_names("""
    IfcBuildingElementPart IfcDiscreteAccessory IfcElementAssembly IfcFastener
    IfcMechanicalFastener IfcReinforcingBar IfcReinforcingMesh IfcTendon IfcTendonAnchor
    IfcTendonConduit IfcVibrationDamper IfcVibrationIsolator
""")
_CONTROLS = entity_names("""
    IfcActuator IfcAlarm IfcController IfcFlowInstrument IfcSensor IfcUnitaryControlElement
""")
_ELECTRICAL = entity_names("""
    IfcAudioVisualAppliance IfcCableCarrierFitting IfcCableCarrierSegment IfcCableFitting
    IfcCableSegment IfcCommunicationsAppliance IfcDistributionBoard IfcElectricAppliance
    IfcElectricDistributionBoard IfcElectricFlowStorageDevice IfcElectricFlowTreatmentDevice
    IfcElectricGenerator IfcElectricMotor IfcElectricTimeControl IfcJunctionBox IfcLamp
    IfcLightFixture IfcMobileTelecommunicationsAppliance IfcMotorConnection IfcOutlet
    IfcProtectiveDevice IfcProtectiveDeviceTrippingUnit IfcSolarDevice IfcSwitchingDevice
    IfcTransformer
""")
_HVAC = entity_names("""
    IfcAirTerminal IfcAirTerminalBox IfcAirToAirHeatRecovery IfcBoiler IfcBurner IfcChiller IfcCoil
    IfcCompressor IfcCondenser IfcCooledBeam IfcCoolingTower IfcDamper IfcDuctFitting
    IfcDuctSegment IfcDuctSilencer IfcEngine IfcEvaporativeCooler IfcEvaporator IfcFan IfcFilter
    IfcFlowMeter IfcHeatExchanger IfcHumidifier IfcMedicalDevice IfcPipeFitting IfcPipeSegment
    IfcPump IfcSpaceHeater IfcTank IfcTubeBundle IfcUnitaryEquipment IfcValve
""")
_PLUMBING = entity_names("""
    IfcDistributionChamberElement IfcFireSuppressionTerminal IfcInterceptor IfcSanitaryTerminal
    IfcStackTerminal IfcWasteTerminal
""")
_INFRASTRUCTURE = entity_names("""
    IfcBearing IfcCaissonFoundation IfcConveyorSegment IfcCourse IfcGeographicElement
    IfcImpactProtectionDevice IfcKerb IfcLiquidTerminal IfcMooringDevice IfcNavigationElement
    IfcPavement IfcRail IfcSign IfcSignal IfcTrackElement IfcTransportElement IfcVehicle
""")
_SPACES_AND_FURNITURE = ("IfcSpace", "IfcSpatialZone", "IfcFurniture", "IfcSystemFurnitureElement")

# From IFC4 on, each of these has CorrectPredefinedType and CorrectTypeAssigned, and its type entity
# has CorrectPredefinedType. None is a subtype of another.
TYPED_PRODUCTS = (
    *_BUILDING,
    *_COMPONENTS,
    *_CONTROLS,
    *_ELECTRICAL,
    *_HVAC,
    *_PLUMBING,
    *_INFRASTRUCTURE,
    *_SPACES_AND_FURNITURE,
)
# These follow the same pattern only in IFC4X3.
DOOR_AND_WINDOW = ("IfcDoor", "IfcWindow")
