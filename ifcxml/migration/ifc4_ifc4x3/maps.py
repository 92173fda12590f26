"""The maps between IFC4, IFC4X1, IFC4X2 and IFC4X3."""

from ifcxml.core.codes import Code
from ifcxml.migration import common, object_types
from ifcxml.migration.ifc4_ifc4x3 import alignments, grids
from ifcxml.migration.records import Record, records_in
from ifcxml.migration.schema_map import Run, SchemaMap, converts
from ifcxml.migration.special_cases import SPECIAL_CASES

_SWEEPS = ("IfcFixedReferenceSweptAreaSolid", "IfcSurfaceCurveSweptAreaSolid")
_ENDS = [f"{sweep}.{end}Param" for sweep in _SWEEPS for end in ("Start", "End")]


@converts("IfcQuantityCount.CountValue")
def fractional_counts_become_numbers(run: Run, quantity: Record) -> None:
    if not float(quantity["CountValue"] or 0).is_integer():
        quantity["NumberValue"] = quantity.pop("CountValue")
        run.retype(quantity, "IfcQuantityNumber")


@converts("IfcRelContainedInSpatialStructure.RelatedElements")
def features_lie_where_their_host_does(run: Run, containment: Record) -> None:
    """IFC4X3 lets no structure contain a feature, which says nothing if it has the host too."""
    if "hosts" not in run.shared:
        run.shared["hosts"] = {
            each["RelatedOpeningElement"] or each["RelatedFeatureElement"]: (
                each["RelatingBuildingElement"] or each["RelatingElement"]
            )
            for each in run.of("IfcRelVoidsElement", "IfcRelProjectsElement")
        }
    elements = dict.fromkeys(records_in(containment["RelatedElements"]))
    if features := {each for each in elements if run.shared["hosts"].get(each) in elements}:
        containment["RelatedElements"] = tuple(each for each in elements if each not in features)
        for each in (each for each in elements if each in features):
            run.report(Code.VALUE_CHANGED, each, "It is now contained only by way of its host.")


@converts("IfcTriangulatedIrregularNetwork.Flags")
def flags_of_plain_triangles_say_nothing(run: Run, network: Record) -> None:
    if not any(network["Flags"] or ()):
        network.pop("Flags")
        run.report(Code.VALUE_CHANGED, network, "Flags are left out, as they are all 0.")


@converts(*_ENDS)
def sweeps_end_at_parameters(run: Run, sweep: Record) -> None:
    if any(sweep[n] and sweep[n].name != "IfcParameterValue" for n in ("StartParam", "EndParam")):
        run.lose(sweep, f"{run.release} takes its ends as parameters and not as lengths")


_RENAMED_IN_IFC4X2 = {"IfcLinearPlacement.PlacementRelTo": "PlacementMeasuredAlong"}
_RENAMED_IN_IFC4X3 = {
    "IfcClassification.Location": "Specification",
    "IfcCurveStyleFontAndScaling.CurveFont": "CurveStyleFont",
    "IfcFillAreaStyle.ModelorDraughting": "ModelOrDraughting",
    "IfcMaterialRelationship.Expression": "MaterialExpression",
    "IfcProperty.Description": "Specification",
    "IfcStructuralCurveConnection.Axis": "AxisDirection",
    "IfcWorkTime.Finish": "FinishDate",
    "IfcWorkTime.Start": "StartDate",
}

MAPS = (
    SchemaMap("IFC4", "IFC4X1"),
    SchemaMap(
        "IFC4X1",
        "IFC4",
        conversions=(
            alignments.linear_placements_become_local,
            flags_of_plain_triangles_say_nothing,
        ),
        entities={"IfcTriangulatedIrregularNetwork": "IfcTriangulatedFaceSet"},
        lost={
            "{release} has no alignments": """
                IfcAlignment2DHorizontal IfcAlignment2DSegment IfcAlignment2DVertical
                IfcAlignmentCurve IfcCurveSegment2D IfcDistanceExpression IfcOffsetCurveByDistances
                IfcOrientationExpression IfcSectionedSolidHorizontal
            """,
            "{release} does not have it": """
                IfcCartesianPointList2D.TagList IfcCartesianPointList3D.TagList
                IfcExternalReferenceRelationship.RelatedResourceObjects
                IfcResourceApprovalRelationship.RelatedResourceObjects
                IfcResourceConstraintRelationship.RelatedResourceObjects
            """,
        },
    ),
    SchemaMap(
        "IFC4X1",
        "IFC4X2",
        conversions=(grids.grid_placements_name_their_grid,),
        attributes=_RENAMED_IN_IFC4X2,
    ),
    SchemaMap(
        "IFC4X2",
        "IFC4X1",
        conversions=(
            alignments.linear_placements_are_relative_to_their_curve,
            grids.grid_placements_imply_their_grid,
        ),
        after_retyping=(object_types.types_match_their_occurrences,),
        entities={
            "IfcBridge": "IfcBuilding",
            "IfcBridgePart": "IfcBuildingStorey",
            "IfcFacility": "IfcBuilding",
            "IfcFacilityPart": "IfcBuildingStorey",
        },
        attributes=SchemaMap.reversed(_RENAMED_IN_IFC4X2),
        lost={"{release} does not have it": "IfcRelPositions"},
    ),
    SchemaMap(
        "IFC4X2",
        "IFC4X3",
        conversions=(
            common.styles_become_types,
            common.assignments_give_way_to_styles,
            fractional_counts_become_numbers,
            features_lie_where_their_host_does,
            grids.grid_placements_name_their_grid,
            alignments.distances_become_points,
            alignments.alignments_nest_their_layouts,
            alignments.offsets_become_points,
            alignments.section_positions_become_placements,
        ),
        after_retyping=(object_types.types_match_their_occurrences,),
        entities={
            "IfcBuildingElement": "IfcBuiltElement",
            "IfcBuildingElementType": "IfcBuiltElementType",
            "IfcFacilityPart": "IfcFacilityPartCommon",
            "IfcProxy": "IfcBuildingElementProxy",
            **SPECIAL_CASES,
        },
        attributes=_RENAMED_IN_IFC4X3,
        implied={
            "IfcProxy.ProxyType": ["PRODUCT"],
            "IfcRelAssigns.RelatedObjectsType": [...],
            "IfcSectionedSolidHorizontal.FixedAxisVertical": [True],
        },
        lost={
            "{release} gives an alignment's geometry by curves that we would have to compute": """
                IfcAlignment2DHorizontal IfcAlignment2DSegment IfcAlignment2DVertical
                IfcAlignmentCurve IfcCurveSegment2D IfcDistanceExpression IfcOrientationExpression
            """,
            "{release} does not have it": "IfcReferent.RestartDistance",
            "{release} takes only a whole number": "IfcReinforcementBarProperties.BarCount",
        },
    ),
    SchemaMap(
        "IFC4X3",
        "IFC4X2",
        conversions=(
            sweeps_end_at_parameters,
            alignments.points_become_distances,
            alignments.linear_axes_give_way_to_their_distance,
            alignments.points_by_distance_lose_their_curve,
        ),
        after_retyping=(object_types.types_match_their_occurrences,),
        entities={
            "IfcBuiltSystem": "IfcBuildingSystem",
            "IfcDistributionBoard": "IfcElectricDistributionBoard",
            "IfcDistributionBoardType": "IfcElectricDistributionBoardType",
            "IfcEarthworksCut": "IfcVoidingFeature",
            "IfcMapConversionScaled": "IfcMapConversion",
            "IfcQuantityNumber": "IfcQuantityCount",
            "IfcRelAdheresToElement": "IfcRelAggregates",
        },
        attributes=SchemaMap.reversed(_RENAMED_IN_IFC4X3)
        | {
            "IfcQuantityNumber.NumberValue": "CountValue",
            "IfcRelAdheresToElement.RelatedSurfaceFeatures": "RelatedObjects",
            "IfcRelAdheresToElement.RelatingElement": "RelatingObject",
        },
        defaults={"IfcSectionedSolidHorizontal.FixedAxisVertical": True},
        implied={
            "IfcRelAssigns.RelatedObjectsType": [...],
            **{f"IfcMapConversionScaled.Factor{axis}": [1.0] for axis in "XYZ"},
        },
        lost={
            "{release} has no such geometry, and we do not approximate it": """
                IfcAlignmentParameterSegment IfcCurveSegment
                IfcDirectrixDerivedReferenceSweptAreaSolid IfcGradientCurve IfcOpenCrossProfileDef
                IfcPolynomialCurve IfcSectionedSurface IfcSegmentedReferenceCurve IfcSpiral
                IfcLinearPositioningElement.Axis IfcPlacement.Location
            """,
            "{release} does not have it": """
                IfcDerivedUnit.Name IfcFacilityPart.UsageType IfcGeographicCRS
                IfcIndexedPolygonalTextureMap IfcRelAssociatesProfileDef
                IfcRelInterferesElements.InterferenceSpace IfcRigidOperation
                IfcTextureCoordinateIndices IfcWellKnownText
            """,
            "{release} does not allow this value here": """
                IfcAppliedValue.ArithmeticOperator IfcPropertySetTemplate.TemplateType
                IfcRelInterferesElements.RelatedElement IfcRelInterferesElements.RelatingElement
                IfcRelReferencedInSpatialStructure.RelatedElements
                IfcSimplePropertyTemplate.TemplateType IfcSurfaceStyleRendering.ReflectanceMethod
            """,
        },
    ),
)
