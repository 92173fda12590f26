"""The map from IFC4 to IFC2X3."""

from ifcxml.migration import common
from ifcxml.migration.ifc2x3_ifc4 import dates, geometry, objects, resources
from ifcxml.migration.ifc2x3_ifc4.renamed import RENAMED_IN_IFC4
from ifcxml.migration.schema_map import SchemaMap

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
        objects.lags_become_numbers,
        objects.a_proxy_says_its_kind_in_words,
        objects.a_person_has_a_name,
        resources.one_set_for_each_relationship,
        resources.empty_lists_become_empty_values,
        resources.references_name_their_system,
        resources.systems_are_associated_by_a_reference,
        resources.classifications_of_materials,
        resources.sources_list_their_references,
        resources.media_types_become_entities,
        resources.usages_give_way_to_their_sets,
        resources.sets_become_materials_or_lists,
        resources.members_give_way_to_their_materials,
        resources.material_properties_are_extended,
        geometry.positions_get_the_identity,
        geometry.primitives_become_solids,
        geometry.mirrored_profiles_get_their_operator,
        geometry.tessellations_become_faces,
        geometry.colour_maps_become_styles,
        geometry.styles_get_an_assignment,
        geometry.transparent_shading_is_rendering,
        geometry.indexed_curves_become_polylines_and_arcs,
        geometry.sweeps_get_the_ends_of_their_directrix,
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
        "IfcSpatialZone": "IfcSpace",
        "IfcSpatialZoneType": "IfcSpaceType",
        "IfcSweptDiskSolidPolygonal": "IfcSweptDiskSolid",
        "IfcVoidingFeature": "IfcOpeningElement",
        **common.SPECIAL_CASES,
    },
    attributes=SchemaMap.reversed(RENAMED_IN_IFC4)
    | {
        "IfcAppliedValue.Category": "CostType",
        "IfcResourceApprovalRelationship.RelatedResourceObjects": "ApprovedProperties",
        "IfcResourceApprovalRelationship.RelatingApproval": "Approval",
        "IfcResourceConstraintRelationship.RelatedResourceObjects": "RelatedProperties",
    },
    values={
        "IfcActorRole.Role": {"COMMISSIONINGENGINEER": "COMISSIONINGENGINEER"},
        "IfcOwnerHistory.ChangeAction": {"NOTDEFINED": "NOCHANGE"},
        "IfcRelSpaceBoundary.InternalOrExternalBoundary": {
            f"EXTERNAL_{each}": "EXTERNAL" for each in ("EARTH", "FIRE", "WATER")
        },
        "IfcSpace.InteriorOrExteriorSpace": {"SPACE": "NOTDEFINED", "USERDEFINED": "NOTDEFINED"},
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
        "IfcStructuralAction.PredefinedType": ["CONST"],
        "IfcWindow.PredefinedType": ["WINDOW"],
        "IfcWindowType.PredefinedType": ["WINDOW"],
    },
    lost={
        "IFC2X3 has no such geometry, and we do not approximate it": """
            IfcAdvancedBrep IfcAdvancedFace IfcBSplineCurveWithKnots IfcBSplineSurface
            IfcCompositeCurveOnSurface IfcConnectionVolumeGeometry IfcCurveBoundedSurface
            IfcCylindricalSurface IfcExtrudedAreaSolidTapered IfcFixedReferenceSweptAreaSolid
            IfcPcurve IfcProfileDef IfcRevolvedAreaSolidTapered IfcSphericalSurface IfcSurfaceCurve
            IfcToroidalSurface
        """,
        "IFC2X3 has no georeferencing": "IfcCoordinateOperation IfcCoordinateReferenceSystem",
        "IFC2X3 holds textures in another way": """
            IfcBlobTexture.RasterCode IfcIndexedTextureMap IfcSurfaceTexture.Mode
            IfcSurfaceTexture.Parameter IfcTextureCoordinate.Maps IfcTextureMap.MappedTo
            IfcTextureMap.TextureMaps IfcTextureMap.Vertices IfcTextureVertexList
        """,
        "IFC2X3 has no templates or project libraries": """
            IfcProjectLibrary IfcPropertyTemplateDefinition IfcRelDefinesByTemplate
        """,
        "IFC2X3 has no calendars, events, or times of tasks and resources themselves": """
            IfcConstructionResource.Usage IfcEvent IfcRecurrencePattern IfcSchedulingTime
            IfcTask.TaskTime IfcTimePeriod IfcWorkCalendar
        """,
        "IFC2X3 has no such load or result": """
            IfcStructuralCurveAction IfcStructuralCurveReaction IfcStructuralLoadConfiguration
            IfcStructuralSurfaceAction IfcStructuralSurfaceReaction IfcSurfaceReinforcementArea
        """,
        "IFC2X3 has nothing like it": """
            IfcMaterialRelationship IfcProfileProperties IfcReference IfcRelDefinesByObject
            IfcRelInterferesElements IfcTableColumn
        """,
        "IFC4 added it": """
            IfcActionRequest.LongDescription IfcActionRequest.Status
            IfcAppliedValue.ArithmeticOperator IfcAppliedValue.Components IfcApproval.GivingApproval
            IfcApproval.RequestingApproval IfcAsymmetricIShapeProfileDef.BottomFlangeEdgeRadius
            IfcAsymmetricIShapeProfileDef.BottomFlangeSlope
            IfcAsymmetricIShapeProfileDef.TopFlangeEdgeRadius
            IfcAsymmetricIShapeProfileDef.TopFlangeSlope IfcClassification.Description
            IfcClassification.Location IfcClassification.ReferenceTokens
            IfcClassificationReference.Description IfcClassificationReference.Sort
            IfcConstructionResource.BaseCosts IfcControl.Identification IfcCostItem.CostQuantities
            IfcCostItem.CostValues IfcDistributionPort.SystemType IfcDocumentInformation.Location
            IfcDocumentReference.Description IfcDoor.OperationType IfcDoor.UserDefinedOperationType
            IfcDoorLiningProperties.LiningToPanelOffsetX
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
        "IFC2X3 does not allow this value here": """
            IfcAppliedValue.AppliedValue IfcBoundaryEdgeCondition.RotationalStiffnessByLengthX
            IfcBoundaryEdgeCondition.RotationalStiffnessByLengthY
            IfcBoundaryEdgeCondition.RotationalStiffnessByLengthZ
            IfcBoundaryEdgeCondition.TranslationalStiffnessByLengthX
            IfcBoundaryEdgeCondition.TranslationalStiffnessByLengthY
            IfcBoundaryEdgeCondition.TranslationalStiffnessByLengthZ
            IfcBoundaryFaceCondition.TranslationalStiffnessByAreaX
            IfcBoundaryFaceCondition.TranslationalStiffnessByAreaY
            IfcBoundaryFaceCondition.TranslationalStiffnessByAreaZ
            IfcBoundaryNodeCondition.RotationalStiffnessX
            IfcBoundaryNodeCondition.RotationalStiffnessY
            IfcBoundaryNodeCondition.RotationalStiffnessZ
            IfcBoundaryNodeCondition.TranslationalStiffnessX
            IfcBoundaryNodeCondition.TranslationalStiffnessY
            IfcBoundaryNodeCondition.TranslationalStiffnessZ
            IfcBoundaryNodeConditionWarping.WarpingStiffness IfcBuildingElementProxy.PredefinedType
            IfcConstructionResource.BaseQuantity IfcFillAreaStyleHatching.StartOfNextHatchLine
            IfcFillAreaStyleTiles.Tiles IfcFillAreaStyleTiles.TilingPattern
            IfcGridPlacement.PlacementRefDirection IfcLibraryInformation.Publisher
            IfcMaterialClassificationRelationship.MaterialClassifications IfcMetric.Benchmark
            IfcMetric.DataValue IfcMonetaryUnit.Currency IfcObjective.BenchmarkValues
            IfcPropertyReferenceValue.PropertyReference IfcRelAssignsToProduct.RelatingProduct
            IfcRelDefinesByProperties.RelatedObjects IfcRelSequence.SequenceType
            IfcRoof.PredefinedType IfcShapeAspect.PartOfProductDefinitionShape
            IfcSpace.PredefinedType
        """,
        "IFC2X3 requires it, and the model does not give it": """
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
