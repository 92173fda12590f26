"""Rules that an object or type of a USERDEFINED kind says which kind that is."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import must_be_named_if_user_defined
from ifcxml.validation.rules.element_kinds import (
    DOOR_AND_WINDOW,
    TYPED_PRODUCTS,
    entity_names,
    labelled,
    types_of,
)
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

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
def user_defined_object_is_named(occurrence: Any) -> Violation:
    return must_be_named_if_user_defined(occurrence, "PredefinedType", "ObjectType")


@rule(*labelled("WR1", *_IFC2X3_TYPES), "IfcDuctFittingType.WR2", releases=IFC2X3)
@rule(*labelled(_LABEL, *types_of(*TYPED_PRODUCTS, *DOOR_AND_WINDOW)), releases=SINCE_IFC4)
def user_defined_element_type_is_named(type_: Any) -> Violation:
    return must_be_named_if_user_defined(type_, "PredefinedType", "ElementType")


@rule(*labelled(_LABEL, *types_of(*_PROCESSES)), releases=SINCE_IFC4)
def user_defined_process_type_is_named(type_: Any) -> Violation:
    return must_be_named_if_user_defined(type_, "PredefinedType", "ProcessType")


@rule(*labelled(_LABEL, *types_of(*_RESOURCES)), releases=SINCE_IFC4)
def user_defined_resource_type_is_named(type_: Any) -> Violation:
    return must_be_named_if_user_defined(type_, "PredefinedType", "ResourceType")


# The published rule asks for ObjectType, which this entity lacks; Name is where it can say so.
@rule("IfcServiceLifeFactor.WR31")
def user_defined_factor_is_named(factor: Any) -> Violation:
    return must_be_named_if_user_defined(factor, "PredefinedType", "Name")
