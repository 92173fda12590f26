"""Rules that a USERDEFINED kind is named, and on which type objects an occurrence can have."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import entity_type
from ifcxml.validation.rules.assertions import labelled, must_be_a, must_be_named_if_user_defined
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


def entity_names(table: str) -> tuple[str, ...]:
    """The names in a table that white space separates."""
    return tuple(table.split())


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


_LABEL = "CorrectPredefinedType"

_PROCESSES = ("IfcEvent", "IfcProcedure", "IfcTask")
_WORK_CONTROLS = ("IfcWorkCalendar", "IfcWorkPlan", "IfcWorkSchedule")
_RESOURCES = entity_names("""
    IfcConstructionEquipmentResource IfcConstructionMaterialResource IfcConstructionProductResource
    IfcCrewResource IfcLaborResource IfcSubContractResource
""")
_STRUCTURAL = entity_names("""
    IfcStructuralCurveAction IfcStructuralCurveMember IfcStructuralCurveReaction
    IfcStructuralSurfaceAction IfcStructuralSurfaceMember
""")
_RELABELLED_IN_IFC4X3 = ("IfcStructuralAnalysisModel", "IfcSurfaceFeature", "IfcVoidingFeature")
_ADDED_IN_IFC4X3 = entity_names("""
    IfcBridge IfcBridgePart IfcBuildingSystem IfcBuiltSystem IfcDistributionSystem IfcEarthworksCut
    IfcEarthworksFill IfcFacilityPartCommon IfcGeotechnicalStratum IfcMarineFacility IfcMarinePart
    IfcOpeningElement IfcProjectionElement IfcRailway IfcRailwayPart IfcReinforcedSoil IfcRoad
    IfcRoadPart IfcVirtualElement
""")
_IFC2X3_TYPES = entity_names("""
    IfcAirTerminalBoxType IfcAirTerminalType IfcAirToAirHeatRecoveryType IfcBoilerType
    IfcCableCarrierFittingType IfcChillerType IfcCoilType IfcCompressorType IfcCondenserType
    IfcCooledBeamType IfcCoolingTowerType IfcDamperType IfcDuctSegmentType IfcDuctSilencerType
    IfcEvaporativeCoolerType IfcEvaporatorType IfcFanType IfcFilterType IfcFlowMeterType
    IfcGasTerminalType IfcHeatExchangerType IfcHumidifierType IfcPipeFittingType IfcPipeSegmentType
    IfcPumpType IfcSpaceHeaterType IfcTankType IfcTubeBundleType IfcUnitaryEquipmentType
    IfcValveType IfcVibrationIsolatorType
""")


@rule("IfcOccupant.WR31")
@rule(
    *labelled("WR1", "IfcElementAssembly", "IfcFooting", "IfcPile", "IfcTendon"),
    *labelled("WR61", "IfcCovering", "IfcRailing", "IfcSlab"),
    releases=IFC2X3,
)
@rule(
    *labelled(_LABEL, *TYPED_PRODUCTS, *_PROCESSES, *_WORK_CONTROLS, *_RESOURCES),
    *labelled("HasObjectType", *_STRUCTURAL),
    "IfcStructuralSurfaceReaction.HasPredefinedType",
    releases=SINCE_IFC4,
)
@rule(*labelled("HasObjectType", *_RELABELLED_IN_IFC4X3), releases=IFC4_TO_IFC4X2)
@rule(
    *labelled(_LABEL, *DOOR_AND_WINDOW, *_RELABELLED_IN_IFC4X3, *_ADDED_IN_IFC4X3), releases=IFC4X3
)
def user_defined_object_is_named(occurrence: ifc4.IfcObject) -> Violation:
    """A user-defined object type must be named.

    Where PredefinedType is USERDEFINED, ObjectType says what is meant.

    Set ObjectType, or choose one of the standard's values for PredefinedType.
    """
    return must_be_named_if_user_defined(occurrence, "PredefinedType", "ObjectType")


@rule(*labelled("WR1", *_IFC2X3_TYPES), "IfcDuctFittingType.WR2", releases=IFC2X3)
@rule(*labelled(_LABEL, *types_of(*TYPED_PRODUCTS, *DOOR_AND_WINDOW)), releases=SINCE_IFC4)
def user_defined_element_type_is_named(type_: ifc4.IfcTypeProduct) -> Violation:
    """A user-defined element type must be named.

    Where PredefinedType is USERDEFINED, ElementType says what is meant.

    Set ElementType, or choose one of the standard's values for PredefinedType.
    """
    return must_be_named_if_user_defined(type_, "PredefinedType", "ElementType")


@rule(*labelled(_LABEL, *types_of(*_PROCESSES)), releases=SINCE_IFC4)
def user_defined_process_type_is_named(type_: ifc4.IfcTypeProcess) -> Violation:
    """A user-defined process type must be named.

    Where PredefinedType is USERDEFINED, ProcessType says what is meant.

    Set ProcessType, or choose one of the standard's values for PredefinedType.
    """
    return must_be_named_if_user_defined(type_, "PredefinedType", "ProcessType")


@rule(*labelled(_LABEL, *types_of(*_RESOURCES)), releases=SINCE_IFC4)
def user_defined_resource_type_is_named(type_: ifc4.IfcConstructionResourceType) -> Violation:
    """A user-defined resource type must be named.

    Where PredefinedType is USERDEFINED, ResourceType says what is meant.

    Set ResourceType, or choose one of the standard's values for PredefinedType.
    """
    return must_be_named_if_user_defined(type_, "PredefinedType", "ResourceType")


# The published rule asks for ObjectType, which this entity lacks; Name is where it can say so.
@rule("IfcServiceLifeFactor.WR31")
def user_defined_factor_is_named(factor: ifc2x3.IfcServiceLifeFactor) -> Violation:
    """A user-defined service life factor must be named.

    Where PredefinedType is USERDEFINED, Name says what is meant.

    Set Name, or choose one of the standard's values for PredefinedType.
    """
    return must_be_named_if_user_defined(factor, "PredefinedType", "Name")


_KINDS = frozenset((*TYPED_PRODUCTS, *DOOR_AND_WINDOW))


# Before IFC4X3 the rule of IfcTransformer misspells IfcTransformerType, so that no type would do.
@rule(*labelled("CorrectTypeAssigned", *TYPED_PRODUCTS), releases=SINCE_IFC4)
@rule(*labelled("CorrectStyleAssigned", *DOOR_AND_WINDOW), releases=IFC4_TO_IFC4X2)
@rule(*labelled("CorrectTypeAssigned", *DOOR_AND_WINDOW), releases=IFC4X3)
def type_is_of_the_same_kind(occurrence: ifc4.IfcProduct) -> Violation:
    """An occurrence must have a type of its own kind.

    The type object, if there is one, is of the matching entity: an IfcWallType for an IfcWall, an
    IfcDoorType for an IfcDoor, and so on.

    Export the type as the matching entity, or correct the occurrence's class.
    """
    type_ = entity_type(occurrence)
    (kind,) = (name for name in type_.names & _KINDS if not type_.release.has_namesake(name))
    return _must_be_typed_by(occurrence, f"{kind}Type")


# Apart from the others, since its subtypes have the rule again for their own kind.
@rule("IfcDeepFoundation.CorrectTypeAssigned")
def type_is_of_a_deep_foundation(foundation: ifc4x3.IfcDeepFoundation) -> Violation:
    """A deep foundation must have a type of its own kind.

    The type object, if there is one, is an IfcDeepFoundationType.

    Export the type as the matching entity, such as IfcPileType, or correct the occurrence's class.
    """
    return _must_be_typed_by(foundation, "IfcDeepFoundationType")


def _must_be_typed_by(occurrence: ifc4.IfcObject | ifc4x3.IfcObject, expected: str) -> Violation:
    for relation in occurrence.IsTypedBy:
        if violation := must_be_a("The assigned type", relation.RelatingType, expected):
            return violation
    return None
