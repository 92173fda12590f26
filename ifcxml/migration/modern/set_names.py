"""The standard sets and properties that have had two names, beyond a change of spelling.

Each table gives the earlier name and then the later. It is read in both directions.
"""

# Without their prefix Pset_.
_SETS = """
    AirToAirHeatRecoveryPHist AirToAirHeatRecoveryPHistory
    BuildingElementProxyProvisionForVoid ProvisionForVoid
    DiscreteAccessoryAnchorBolt MechanicalFastenerAnchorBolt
    DrainageCulvert PipeSegmentTypeCulvert
    DuctDesignCriteria DistributionSystemTypeVentilation
    ElectricDistributionBoardOccurrence DistributionBoardOccurrence
    ElectricDistributionBoardTypeCommon DistributionBoardTypeCommon
    ElectricalCircuit DistributionSystemTypeElectrical
    FlowControllerDamper DamperOccurrence
    FlowControllerFlowMeter FlowMeterOccurrence
    FlowFittingDuctFitting DuctFittingOccurrence
    FlowFittingPipeFitting PipeFittingOccurrence
    FlowMovingDeviceFan FanOccurrence
    FlowMovingDeviceFanCentrifugal FanCentrifugal
    FlowMovingDevicePump PumpOccurrence
    FlowSegmentDuctSegment DuctSegmentOccurrence
    FlowSegmentPipeSegment PipeSegmentOccurrence
    FlowStorageDeviceTank TankOccurrence
    FlowTerminalAirTerminal AirTerminalOccurrence
    LightFixtureTypeExitSign LightFixtureTypeSecurityLighting
    PipeFittingTypeBend FittingBend
    PipeFittingTypeJunction FittingJunction
    ProjectionElementShadingDevicePHistory ShadingDevicePHistory
    ProtectiveDeviceTypeEarthFailureDevice ProtectiveDeviceTypeEarthLeakageCircuitBreaker
    SpaceHeaterPHistoryCommon SpaceHeaterPHistory
    SpaceHeaterTypeHydronic SpaceHeaterTypeRadiator
    SpaceLightingRequirements SpaceLightingDesign
    ThermalLoadAggregate ThermalLoad
    ThermalLoadDesignCriteria ThermalLoad
    UtilityConsumption UtilityConsumptionPHistory
"""
# The set, without its prefix, and the two names of a property.
_PROPERTIES = """
    ActorCommon Category ActorCategory
    ActuatorTypeCommon Application ActuatorApplication
    ActuatorTypeCommon Status ActuatorStatus
    AirTerminalOccurrence Location AirTerminalLocation
    AirTerminalTypeCommon MountingType AirTerminalMountingType
    AirTerminalTypeCommon Shape AirTerminalShape
    AirToAirHeatRecoveryTypeCommon HeatTransferTypeEnum HeatTransferType
    AlarmTypeCommon Condition AlarmCondition
    BoilerPHistory CombustionTemperature CombustionChamberTemperature
    BoilerTypeSteam NominalEfficiency NominalEfficiencyTable
    BuildingStoreyBaseQuantities NetHeigtht NetHeight
    CableSegmentOccurrence CurrentCarryingCapasity CurrentCarryingCapacity
    CableSegmentTypeCableSegment MaxOperatingTemperature MaximumOperatingTemperature
    CableSegmentTypeConductorSegment Material ConductorMaterial
    CableSegmentTypeConductorSegment Shape ConductorShape
    ChillerTypeCommon NominalCapacity ChillerCapacity
    CoilTypeCommon PlacementType CoilPlacement
    CompressorPHistory FullLoadRatioCurve FullLoadRatio
    ControllerTypeMultiPosition Range IntegerRange
    CooledBeamTypeCommon PipeConnectionEnum PipeConnection
    DamperTypeFireSmokeDamper ControlType DamperControlType
    DistributionChamberElementTypeInspectionChamber InvertLevel InspectionChamberInvertLevel
    DistributionChamberElementTypeSump InvertLevel SumpInvertLevel
    DistributionPortPHistoryDuct Pressure PressureHisotry
    DistributionPortTypeCable ConnectionType ElectricalConnectionType
    DuctSegmentTypeCommon Shape CrossSectionShape
    EnvironmentalImpactIndicators Unit IndicatorsUnit
    EvaporatorPHistory RefrigrerantFoulingResistance RefrigerantFoulingResistance
    FanCentrifugal Arrangement FanArrangement
    FastenerWeld a NominalThroatThickness
    FastenerWeld c WeldWidth
    FastenerWeld d WeldDiameter
    FastenerWeld e WeldElementSpacing
    FastenerWeld l WeldElementLength
    FastenerWeld n NumberOfWeldElements
    FastenerWeld s DeepPenetrationThroatThickness
    FastenerWeld z WeldLegLength
    FlowMeterOccurrence Purpose FlowMeterOurpose
    HeatExchangerTypeCommon Arrangement FlowArrangement
    HumidifierTypeCommon Application HumidifierApplication
    JunctionBoxTypeCommon MountingType JunctionBoxMountingType
    PrecastConcreteElementFabrication TypeDesignator TypeDesignation
    PrecastConcreteElementGeneral TypeDesignator TypeDesignation
    PrecastSlab TypeDesignator TypeDesignation
    ProjectOrderMaintenanceWorkOrder MaintenaceType MaintenanceType
    PropertyAgreement Identifier TrackingIdentifier
    PropertyAgreement Version AgreementVersion
    PropertyAgreement VersionDate AgreementDate
    ProtectiveDeviceTrippingUnitCurrentAdjustment AdjustmentRange CurrentAdjustmentRange
    ProtectiveDeviceTrippingUnitCurrentAdjustment AdjustmentValues CurrentAdjustmentValues
    ProtectiveDeviceTrippingUnitTimeAdjustment AdjustmentRange TimeAdjustmentRange
    ProtectiveDeviceTrippingUnitTimeAdjustment AdjustmentValues TimeAdjustmentValues
    ProvisionForVoid Shape VoidShape
    SanitaryTerminalTypeBidet BidetMounting Mounting
    SanitaryTerminalTypeSink SinkMounting Mounting
    SanitaryTerminalTypeWashHandBasin WashHandBasinMounting Mounting
    SensorTypeCO2Sensor SetPointConcentration SetPointCO2Concentration
    SensorTypeIonConcentrationSensor SetPointConcentration SetPointIonConcentration
    SpaceHeaterPHistory Exponent CharacteristicExponent
    SpaceHeaterTypeCommon PlacementType SpaceHeaterPlacement
    SpaceThermalLoadPHistory AirExchangeRate AirExchangeRateTimeHistory
    TankTypeCommon NominalCapacity TankNominalCapacity
    UnitaryControlElementPHistory Mode OperationModeHistory
    UnitaryControlElementTypeCommon Mode OperationMode
    UnitaryControlElementTypeIndicatorPanel Application UnitaryApplication
    VibrationIsolatorTypeCommon Height NominalHeight
"""

RENAMED_SETS = [
    *(tuple(f"Pset_{name}" for name in line.split()) for line in _SETS.strip().splitlines()),
    ("Qto_ElectricDistributionBoardBaseQuantities", "Qto_DistributionBoardBaseQuantities"),
]
RENAMED_PROPERTIES = [tuple(line.split()) for line in _PROPERTIES.strip().splitlines()]
# For a set, the one that has taken over those of its properties which it has lost.
SPLIT_SETS = {
    "Pset_SpaceCommon": "Pset_SpaceCoveringRequirements",
}
