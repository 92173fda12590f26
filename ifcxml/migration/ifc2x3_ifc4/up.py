"""The map from IFC2X3 to IFC4."""

from ifcxml.migration import common, object_types
from ifcxml.migration.ifc2x3_ifc4 import (
    dates,
    geometry,
    materials,
    measures,
    objects,
    processes,
    resources,
    structural,
    styles,
)
from ifcxml.migration.ifc2x3_ifc4.renamed import RENAMED_IN_IFC4
from ifcxml.migration.schema_map import SchemaMap

UP = SchemaMap(
    "IFC2X3",
    "IFC4",
    conversions=(
        dates.unused_dates_become_unused_properties,  # before anything lets go of a date
        dates.dates_of_properties_become_values,
        common.styles_become_types,
        common.assignments_give_way_to_styles,
        objects.special_entities_become_kinds,
        objects.distribution_points_become_boards,
        objects.electric_heaters_become_convectors,
        objects.water_heaters_are_of_one_kind,
        objects.capacities_become_standard_properties,
        objects.gone_attributes_become_properties,
        objects.changes_need_a_date,
        objects.virtual_boundaries_get_an_element,
        processes.schedule_times_move_into_the_task,
        processes.time_controls_become_task_times,
        processes.lags_become_entities,
        processes.components_move_into_the_total,
        processes.costs_move_into_their_objects,
        processes.resource_groups_become_descriptions,
        processes.suppliers_become_actors,
        processes.base_measures_become_quantities,
        structural.rigid_supports_become_true,
        structural.causes_become_assignments,
        structural.orientations_become_axes,
        structural.curve_items_stand_upright,
        materials.centres_of_gravity_become_properties,
        materials.profile_properties_have_a_profile,
        materials.profiles_join_the_material,
        materials.attributes_become_properties,
        measures.decibels_become_levels,
        resources.overrides_become_an_own_set,
        resources.one_set_for_each_relationship,
        resources.predefined_sets_become_property_sets,
        resources.items_name_their_parents,
        resources.items_become_references,
        resources.notations_become_references,
        resources.references_of_resources,
        resources.references_name_their_source,
        resources.aggregated_constraints_become_benchmarks,
        styles.shapes_hold_items_and_not_their_styles,
        styles.annotation_occurrences_become_styled_items,
        styles.repeat_factors_give_way_to_vectors,
        styles.styled_layers_hold_items,
        geometry.implied_dimensions_are_given,
        geometry.bezier_curves_get_knots,
        geometry.true_north_lies_in_the_plane,
    ),
    after_retyping=(object_types.types_match_their_occurrences,),
    entities={
        "Ifc2DCompositeCurve": "IfcCompositeCurve",
        "IfcApprovalPropertyRelationship": "IfcResourceApprovalRelationship",
        "IfcChamferEdgeFeature": "IfcVoidingFeature",
        "IfcElectricalCircuit": "IfcDistributionCircuit",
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
        "IfcStructuralLinearActionVarying": "IfcStructuralCurveAction",
        "IfcStructuralPlanarActionVarying": "IfcStructuralSurfaceAction",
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
        "IfcElectricApplianceType.PredefinedType": {
            "ELECTRICHEATER": "FREESTANDINGELECTRICHEATER",
            "WATERCOOLER": "FREESTANDINGWATERCOOLER",
            "WATERHEATER": "FREESTANDINGWATERHEATER",
        },
        "IfcOwnerHistory.ChangeAction": {"MODIFIEDADDED": "ADDED", "MODIFIEDDELETED": "DELETED"},
    },
    defaults={
        "IfcStructuralLinearAction.PredefinedType": "CONST",
        "IfcStructuralPlanarAction.PredefinedType": "CONST",
    },
    implied={
        "IfcPresentationLayerWithStyle.LayerBlocked": [False],
        "IfcPresentationLayerWithStyle.LayerFrozen": [False],
        "IfcPresentationLayerWithStyle.LayerOn": [True],
    },
    lost={
        "{release} has no dimensions, symbols or annotation surfaces": """
            IfcAnnotationSurface IfcDefinedSymbol IfcDraughtingCallout
            IfcDraughtingCalloutRelationship IfcDraughtingPreDefinedTextFont
            IfcExternallyDefinedSymbol IfcFillAreaStyleTileSymbolWithStyle IfcPreDefinedSymbol
            IfcSymbolStyle IfcTextStyleWithBoxCharacteristics
        """,
        "{release} does not have this kind of control": """
            IfcConditionCriterion IfcEquipmentStandard IfcFurnitureStandard IfcProjectOrderRecord
            IfcRelInteractionRequirements IfcServiceLife IfcSpaceProgram IfcTimeSeriesSchedule
        """,
        "{release} has no such relationship": """
            IfcApprovalActorRelationship IfcConstraintRelationship IfcRelAssociates
        """,
        "{release} has no such geometry": """
            IfcBoundedSurface IfcConnectionPortGeometry IfcCraneRailAShapeProfileDef
            IfcCraneRailFShapeProfileDef IfcRepresentationContext
        """,
        "{release} holds textures in another way, which these do not give": """
            IfcBlobTexture.RasterCode IfcTextureCoordinate.Maps IfcTextureMap.MappedTo
            IfcTextureMap.TextureMaps IfcTextureMap.Vertices IfcVertexBasedTextureMap
        """,
        "{release} does not have it": """
            IfcConstructionResource.BaseQuantity IfcCostSchedule.PreparedBy
            IfcCostSchedule.SubmittedBy IfcCostSchedule.TargetUsers IfcObjective.ResultValues
            IfcRelaxation IfcStructuralSurfaceMemberVarying.SubsequentThickness
            IfcStructuralSurfaceMemberVarying.VaryingThicknessLocation
        """,
        "{release} requires an axis, which the model does not give": """
            IfcStructuralCurveConnection.Axis IfcStructuralCurveMember.Axis
        """,
        "{release} does not allow it here": """
            IfcFillAreaStyleTiles.Tiles IfcPresentationLayerWithStyle.LayerStyles
            IfcPropertyReferenceValue.PropertyReference IfcRelAssociates.RelatedObjects
            IfcRelConnectsPortToElement.RelatedElement IfcTextStyleFontModel.FontFamily
            IfcTextureCoordinateGenerator.Parameter
        """,
    },
    value_conversion=dates.as_text,
    absorbed=f"{dates.ENTITIES} IfcClassificationNotationFacet IfcDocumentElectronicFormat",
)
