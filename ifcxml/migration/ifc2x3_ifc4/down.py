"""The map from IFC4 to IFC2X3."""

from ifcxml.migration.ifc2x3_ifc4 import (
    dates,
    geometry,
    georeferencing,
    materials,
    measures,
    meshes,
    objects,
    processes,
    resources,
    structural,
    styles,
)
from ifcxml.migration.ifc2x3_ifc4.renamed import RENAMED_IN_IFC4
from ifcxml.migration.schema_map import SchemaMap
from ifcxml.migration.special_cases import SPECIAL_CASES

DOWN = SchemaMap(
    "IFC4",
    "IFC2X3",
    conversions=(
        objects.everything_has_an_owner_history,
        objects.the_project_has_units_and_a_context,
        objects.types_become_styles,
        objects.declarations_are_implied,
        objects.nested_ports_are_connected,
        objects.a_group_has_one_assignment,
        objects.proxies_and_spaces_say_their_kind_in_words,
        objects.boundaries_are_only_external,
        objects.electrical_circuits_have_an_entity,
        objects.a_person_has_a_name,
        georeferencing.map_conversions_become_a_property_set,
        georeferencing.reference_systems_become_a_property_set,
        processes.lags_become_numbers,
        processes.processes_are_nested,
        processes.user_defined_kinds_have_an_attribute,
        processes.components_get_a_relationship,
        processes.costs_are_associated,
        processes.base_quantities_become_measures,
        resources.one_set_for_each_relationship,
        resources.empty_lists_become_empty_values,
        resources.references_name_their_system,
        resources.systems_are_associated_by_a_reference,
        resources.sources_list_their_references,
        resources.media_types_become_entities,
        resources.joined_benchmarks_get_a_relationship,
        measures.levels_become_decibels,
        measures.new_measures_get_their_unit,
        materials.profile_properties_become_attributes,
        materials.classifications_of_materials,
        materials.single_profiles_get_an_association,
        materials.details_of_sets_become_properties,
        materials.usages_give_way_to_their_sets,
        materials.sets_become_materials_or_lists,
        materials.members_give_way_to_their_materials,
        materials.material_properties_are_extended,
        structural.rigid_and_free_become_numbers,
        structural.constant_actions_become_linear_or_planar,
        structural.axes_become_orientations,
        geometry.positions_get_the_identity,
        geometry.a_sharp_top_flange_needs_a_sharp_bottom_one,
        geometry.primitives_become_solids,
        geometry.mirrored_profiles_get_their_operator,
        meshes.tessellations_become_faces,
        styles.colour_maps_become_styles,
        styles.colour_lists_give_way_to_colours,
        styles.styles_get_an_assignment,
        meshes.point_clouds_become_points,
        styles.transparent_shading_is_rendering,
        styles.vectors_become_repeat_factors,
        geometry.indexed_curves_become_polylines_and_arcs,
        geometry.sweeps_get_the_ends_of_their_directrix,
        meshes.point_lists_give_way_to_points,
    ),
    entities={
        "IfcAppliedValue": "IfcCostValue",
        "IfcConversionBasedUnitWithOffset": "IfcConversionBasedUnit",
        "IfcExternalSpatialElement": "IfcSpace",
        "IfcMaterialLayerWithOffsets": "IfcMaterialLayer",
        "IfcRelAssignsToGroupByFactor": "IfcRelAssignsToGroup",
        "IfcRelSpaceBoundary1stLevel": "IfcRelSpaceBoundary",
        "IfcRelSpaceBoundary2ndLevel": "IfcRelSpaceBoundary",
        "IfcReparametrisedCompositeCurveSegment": "IfcCompositeCurveSegment",
        "IfcResourceApprovalRelationship": "IfcApprovalPropertyRelationship",
        "IfcResourceConstraintRelationship": "IfcPropertyConstraintRelationship",
        "IfcSpaceHeater": "IfcEnergyConversionDevice",
        "IfcSpatialZone": "IfcSpace",
        "IfcSpatialZoneType": "IfcSpaceType",
        "IfcSweptDiskSolidPolygonal": "IfcSweptDiskSolid",
        "IfcVibrationIsolator": "IfcDiscreteAccessory",
        "IfcVoidingFeature": "IfcOpeningElement",
        **SPECIAL_CASES,
    },
    attributes=SchemaMap.reversed(RENAMED_IN_IFC4)
    | {
        "IfcAppliedValue.Category": "CostType",
        "IfcConstructionResource.LongDescription": "ResourceGroup",
        "IfcResourceApprovalRelationship.RelatedResourceObjects": "ApprovedProperties",
        "IfcResourceApprovalRelationship.RelatingApproval": "Approval",
        "IfcResourceConstraintRelationship.RelatedResourceObjects": "RelatedProperties",
    },
    values={
        "IfcActorRole.Role": {"COMMISSIONINGENGINEER": "COMISSIONINGENGINEER"},
        "IfcElectricApplianceType.PredefinedType": {
            "FREESTANDINGELECTRICHEATER": "ELECTRICHEATER",
            "FREESTANDINGWATERCOOLER": "WATERCOOLER",
            "FREESTANDINGWATERHEATER": "WATERHEATER",
        },
        "IfcOwnerHistory.ChangeAction": {"NOTDEFINED": "NOCHANGE"},
    },
    defaults={
        "IfcDoorStyle.ParameterTakesPrecedence": False,
        "IfcDoorStyle.Sizeable": False,
        "IfcOwnerHistory.ChangeAction": "NOCHANGE",
        "IfcRelSequence.TimeLag": 0.0,
        "IfcSpatialStructureElement.CompositionType": "ELEMENT",
        "IfcStructuralAction.DestabilizingLoad": False,
        "IfcStructuralLinearAction.ProjectedOrTrue": "TRUE_LENGTH",
        "IfcStructuralPlanarAction.ProjectedOrTrue": "TRUE_LENGTH",
        "IfcTableRow.IsHeading": False,
        "IfcWindowStyle.ParameterTakesPrecedence": False,
        "IfcWindowStyle.Sizeable": False,
    },
    implied={
        "IfcDoor.PredefinedType": ["DOOR"],
        "IfcDoorType.PredefinedType": ["DOOR"],
        "IfcOpeningElement.PredefinedType": ["OPENING"],
        "IfcPresentationStyle.ModelOrDraughting": [True],
        "IfcFillAreaStyle.ModelorDraughting": [True],
        "IfcRelAssignsToGroupByFactor.Factor": [1.0],
        "IfcStructuralAction.PredefinedType": ["CONST"],
        "IfcWindow.PredefinedType": ["WINDOW"],
        "IfcWindowType.PredefinedType": ["WINDOW"],
    },
    lost={
        "{release} has no such geometry, and we do not approximate it": """
            IfcAdvancedBrep IfcAdvancedFace IfcBSplineCurveWithKnots IfcBSplineSurface
            IfcCompositeCurveOnSurface IfcConnectionVolumeGeometry IfcCurveBoundedSurface
            IfcCylindricalSurface IfcExtrudedAreaSolidTapered IfcFixedReferenceSweptAreaSolid
            IfcPcurve IfcProfileDef IfcRevolvedAreaSolidTapered IfcSphericalSurface IfcSurfaceCurve
            IfcToroidalSurface
        """,
        "{release} holds textures in another way": """
            IfcBlobTexture.RasterCode IfcIndexedTextureMap IfcSurfaceTexture.Mode
            IfcSurfaceTexture.Parameter IfcTextureCoordinate.Maps IfcTextureMap.MappedTo
            IfcTextureMap.TextureMaps IfcTextureMap.Vertices IfcTextureVertexList
        """,
        "{release} has no templates or project libraries": """
            IfcProjectLibrary IfcPropertyTemplateDefinition IfcRelDefinesByTemplate
        """,
        "{release} has no calendars, events, or times of tasks and resources themselves": """
            IfcConstructionResource.Usage IfcEvent IfcRecurrencePattern IfcSchedulingTime
            IfcTask.TaskTime IfcTimePeriod IfcWorkCalendar
        """,
        "{release} has no such load or result": """
            IfcStructuralCurveAction IfcStructuralCurveReaction IfcStructuralLoadConfiguration
            IfcStructuralSurfaceAction IfcStructuralSurfaceReaction IfcSurfaceReinforcementArea
        """,
        "{release} has nothing like it": """
            IfcMaterialRelationship IfcReference IfcRelDefinesByObject IfcRelInterferesElements
            IfcTableColumn
        """,
        "{release} does not have it": """
            IfcActionRequest.LongDescription IfcActionRequest.Status
            IfcAppliedValue.ArithmeticOperator IfcAppliedValue.Components IfcApproval.GivingApproval
            IfcApproval.RequestingApproval IfcAsymmetricIShapeProfileDef.BottomFlangeEdgeRadius
            IfcAsymmetricIShapeProfileDef.BottomFlangeSlope
            IfcAsymmetricIShapeProfileDef.TopFlangeEdgeRadius
            IfcAsymmetricIShapeProfileDef.TopFlangeSlope IfcClassification.Description
            IfcClassification.Location IfcClassification.ReferenceTokens
            IfcClassificationReference.Description IfcClassificationReference.Sort
            IfcControl.Identification IfcCostItem.CostQuantities IfcDistributionPort.SystemType
            IfcDocumentInformation.Location IfcDocumentReference.Description IfcDoor.OperationType
            IfcDoor.UserDefinedOperationType IfcDoorLiningProperties.LiningToPanelOffsetX
            IfcDoorLiningProperties.LiningToPanelOffsetY IfcIShapeProfileDef.FlangeEdgeRadius
            IfcIShapeProfileDef.FlangeSlope IfcLibraryInformation.Description
            IfcLibraryInformation.Location IfcLibraryReference.Description
            IfcLibraryReference.Language IfcMaterial.Category IfcMaterial.Description
            IfcMaterialLayer.Category IfcMaterialLayer.Description IfcMaterialLayer.Name
            IfcMaterialLayer.Priority IfcMaterialLayerSet.Description
            IfcMaterialLayerSetUsage.ReferenceExtent IfcMechanicalFastenerType.NominalDiameter
            IfcMechanicalFastenerType.NominalLength IfcMetric.ReferencePath
            IfcObjective.LogicalAggregator IfcPermit.LongDescription IfcPermit.Status
            IfcProcess.LongDescription IfcProjectOrder.LongDescription
            IfcPropertyBoundedValue.SetPointValue IfcPropertyTableValue.CurveInterpolation
            IfcQuantityArea.Formula IfcQuantityCount.Formula IfcQuantityLength.Formula
            IfcQuantityTime.Formula IfcQuantityVolume.Formula IfcQuantityWeight.Formula
            IfcRelSequence.UserDefinedSequenceType IfcResource.LongDescription
            IfcResourceLevelRelationship.Description IfcResourceLevelRelationship.Name
            IfcSpaceType.LongName IfcStructuralAnalysisModel.SharedPlacement
            IfcStructuralCurveConnection.Axis IfcStructuralCurveMember.Axis
            IfcStructuralPointConnection.ConditionCoordinateSystem IfcTable.Columns
            IfcTelecomAddress.MessagingIDs IfcWindow.PartitioningType
            IfcWindow.UserDefinedPartitioningType IfcWindowLiningProperties.LiningOffset
            IfcWindowLiningProperties.LiningToPanelOffsetX
            IfcWindowLiningProperties.LiningToPanelOffsetY IfcZone.LongName
        """,
        "{release} does not allow this value here": """
            IfcAppliedValue.AppliedValue IfcConstructionResource.BaseQuantity
            IfcFillAreaStyleTiles.Tiles IfcFillAreaStyleTiles.TilingPattern
            IfcGridPlacement.PlacementRefDirection IfcLibraryInformation.Publisher
            IfcMaterialClassificationRelationship.MaterialClassifications IfcMetric.Benchmark
            IfcMetric.DataValue IfcMonetaryUnit.Currency IfcObjective.BenchmarkValues
            IfcPropertyReferenceValue.PropertyReference IfcRelAssignsToProduct.RelatingProduct
            IfcRelDefinesByProperties.RelatedObjects IfcRelSequence.SequenceType
            IfcRoof.PredefinedType IfcShapeAspect.PartOfProductDefinitionShape
        """,
        "{release} requires it, and the model does not give it": """
            IfcApproval.ApprovalDateTime IfcAsset.CurrentValue IfcAsset.DepreciatedValue
            IfcAsset.IncorporationDate IfcAsset.OriginalValue IfcAsset.Owner
            IfcAsset.ResponsiblePerson IfcAsset.TotalReplacementCost IfcAsset.User
            IfcCurrencyRelationship.RateDateTime IfcInventory.Jurisdiction
            IfcInventory.LastUpdateDate IfcInventory.ResponsiblePersons
            IfcPropertyTableValue.DefinedValues IfcPropertyTableValue.DefiningValues
            IfcReinforcingBar.CrossSectionArea IfcReinforcingBar.NominalDiameter
            IfcReinforcingMesh.LongitudinalBarCrossSectionArea
            IfcReinforcingMesh.LongitudinalBarNominalDiameter
            IfcReinforcingMesh.LongitudinalBarSpacing
            IfcReinforcingMesh.TransverseBarCrossSectionArea
            IfcReinforcingMesh.TransverseBarNominalDiameter IfcReinforcingMesh.TransverseBarSpacing
            IfcStructuralSurfaceMemberVarying.SubsequentThickness
            IfcStructuralSurfaceMemberVarying.VaryingThicknessLocation IfcTable.Rows
            IfcTableRow.RowCells IfcTendon.CrossSectionArea IfcTendon.NominalDiameter
            IfcTextureCoordinateGenerator.Parameter
        """,
    },
    value_conversion=dates.as_entities,
    absorbed="IfcCartesianPointList IfcColourRgbList IfcIndexedPolygonalFace IfcLagTime",
)
