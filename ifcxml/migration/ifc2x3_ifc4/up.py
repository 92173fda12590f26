"""The map from IFC2X3 to IFC4."""

from ifcxml.migration import common
from ifcxml.migration.ifc2x3_ifc4 import dates, geometry, objects, resources
from ifcxml.migration.ifc2x3_ifc4.renamed import RENAMED_IN_IFC4
from ifcxml.migration.schema_map import SchemaMap

UP = SchemaMap(
    "IFC2X3",
    "IFC4",
    conversions=(
        common.styles_become_types,
        common.assignments_give_way_to_styles,
        objects.gone_attributes_become_properties,
        objects.changes_need_a_date,
        objects.virtual_boundaries_get_an_element,
        objects.types_match_their_occurrences,
        objects.schedule_times_move_into_the_task,
        objects.time_controls_become_task_times,
        objects.lags_become_entities,
        resources.attributes_become_properties,
        resources.overrides_become_an_own_set,
        resources.predefined_sets_become_property_sets,
        resources.components_move_into_the_total,
        resources.items_name_their_parents,
        resources.items_become_references,
        resources.notations_become_references,
        resources.references_of_resources,
        resources.references_name_their_source,
        geometry.shapes_hold_items_and_not_their_styles,
        geometry.annotation_occurrences_become_styled_items,
        geometry.repeat_factors_give_way_to_vectors,
        geometry.bezier_curves_get_knots,
        geometry.true_north_lies_in_the_plane,
    ),
    entities={
        "Ifc2DCompositeCurve": "IfcCompositeCurve",
        "IfcApprovalPropertyRelationship": "IfcResourceApprovalRelationship",
        "IfcChamferEdgeFeature": "IfcVoidingFeature",
        "IfcElectricalCircuit": "IfcDistributionCircuit",
        "IfcElectricDistributionPoint": "IfcElectricDistributionBoard",
        "IfcElectricHeaterType": "IfcSpaceHeaterType",
        "IfcEnvironmentalImpactValue": "IfcAppliedValue",
        "IfcGasTerminalType": "IfcBurnerType",
        "IfcProductRepresentation": "IfcProductDefinitionShape",
        "IfcPropertyConstraintRelationship": "IfcResourceConstraintRelationship",
        "IfcRelAssignsToProjectOrder": "IfcRelAssignsToControl",
        "IfcRelConnectsStructuralElement": "IfcRelAssignsToProduct",
        "IfcRelOccupiesSpaces": "IfcRelAssignsToActor",
        "IfcRelSchedulesCostItems": "IfcRelAssignsToControl",
        "IfcRepresentation": "IfcShapeRepresentation",
        "IfcRoundedEdgeFeature": "IfcVoidingFeature",
    },
    attributes=RENAMED_IN_IFC4
    | {
        "IfcApprovalPropertyRelationship.Approval": "RelatingApproval",
        "IfcApprovalPropertyRelationship.ApprovedProperties": "RelatedResourceObjects",
        "IfcEnvironmentalImpactValue.ImpactType": "Condition",
        "IfcProcedure.UserDefinedProcedureType": "ObjectType",
        "IfcPropertyConstraintRelationship.RelatedProperties": "RelatedResourceObjects",
        "IfcRelConnectsStructuralElement.RelatedStructuralMember": "RelatedObjects",
        "IfcRelConnectsStructuralElement.RelatingElement": "RelatingProduct",
        "IfcWorkControl.UserDefinedControlType": "ObjectType",
    },
    values={
        "IfcActorRole.Role": {"COMISSIONINGENGINEER": "COMMISSIONINGENGINEER"},
        "IfcOwnerHistory.ChangeAction": {"MODIFIEDADDED": "ADDED", "MODIFIEDDELETED": "DELETED"},
    },
    defaults={
        "IfcStructuralLinearAction.PredefinedType": "CONST",
        "IfcStructuralPlanarAction.PredefinedType": "CONST",
    },
    implied={
        f"Ifc{shape}ShapeProfileDef.CentreOfGravityIn{axis}": [...]
        for shape, axes in (("AsymmetricI", "Y"), ("C", "X"), ("L", "XY"), ("T", "Y"), ("U", "X"))
        for axis in axes
    },
    lost={
        "IFC4 has no dimensions, symbols or annotation surfaces": """
            IfcAnnotationSurface IfcDefinedSymbol IfcDraughtingCallout
            IfcDraughtingCalloutRelationship IfcDraughtingPreDefinedTextFont
            IfcExternallyDefinedSymbol IfcFillAreaStyleTileSymbolWithStyle IfcPreDefinedSymbol
            IfcSymbolStyle IfcTextStyleWithBoxCharacteristics
        """,
        "IFC4 has dropped this kind of control": """
            IfcConditionCriterion IfcEquipmentStandard IfcFurnitureStandard IfcProjectOrderRecord
            IfcRelInteractionRequirements IfcServiceLife IfcSpaceProgram IfcTimeSeriesSchedule
        """,
        "IFC4 has no such relationship": """
            IfcApprovalActorRelationship IfcConstraintAggregationRelationship
            IfcConstraintRelationship IfcRelAssociates IfcRelAssociatesAppliedValue
            IfcRelAssociatesProfileProperties
        """,
        "IFC4 has no such geometry": """
            IfcBoundedSurface IfcConnectionPortGeometry IfcCraneRailAShapeProfileDef
            IfcCraneRailFShapeProfileDef IfcRepresentationContext
        """,
        "IFC4 holds textures in another way, which these do not give": """
            IfcBlobTexture.RasterCode IfcTextureCoordinate.Maps IfcTextureMap.MappedTo
            IfcTextureMap.TextureMaps IfcTextureMap.Vertices IfcVertexBasedTextureMap
        """,
        "IFC4 has dropped it": """
            IfcConstructionMaterialResource.Suppliers IfcConstructionResource.BaseQuantity
            IfcCostSchedule.PreparedBy IfcCostSchedule.SubmittedBy IfcCostSchedule.TargetUsers
            IfcObjective.ResultValues IfcRelaxation IfcStructuralAction.CausedBy
            IfcStructuralSurfaceMemberVarying.SubsequentThickness
            IfcStructuralSurfaceMemberVarying.VaryingThicknessLocation
            IfcSubContractResource.SubContractor
        """,
        "IFC4 requires an axis, which the model does not give": """
            IfcStructuralCurveConnection.Axis IfcStructuralCurveMember.Axis
        """,
        "IFC4 does not allow it here": """
            IfcFillAreaStyleTiles.Tiles IfcPresentationLayerWithStyle.LayerStyles
            IfcPropertyReferenceValue.PropertyReference IfcRelAssociates.RelatedObjects
            IfcRelConnectsPortToElement.RelatedElement IfcTextStyleFontModel.FontFamily
            IfcTextureCoordinateGenerator.Parameter
        """,
    },
    value_conversion=dates.as_text,
    absorbed=f"{dates.ENTITIES} IfcClassificationNotationFacet IfcDocumentElectronicFormat",
)
