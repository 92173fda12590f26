"""The maps between IFC4, IFC4X1, IFC4X2 and IFC4X3."""

from ifcxml.migration import common
from ifcxml.migration.ifc4_ifc4x3 import alignments
from ifcxml.migration.records import Record
from ifcxml.migration.schema_map import Run, SchemaMap, converts

_SWEEPS = ("IfcFixedReferenceSweptAreaSolid", "IfcSurfaceCurveSweptAreaSolid")
_ENDS = [f"{sweep}.{end}Param" for sweep in _SWEEPS for end in ("Start", "End")]


@converts("IfcQuantityCount.CountValue")
def fractional_counts_become_numbers(run: Run, quantity: Record) -> None:
    if not float(quantity["CountValue"] or 0).is_integer():
        quantity["NumberValue"] = quantity.pop("CountValue")
        run.retype(quantity, "IfcQuantityNumber")


@converts(*_ENDS)
def sweeps_end_at_parameters(run: Run, sweep: Record) -> None:
    if any(sweep[n] and sweep[n].name != "IfcParameterValue" for n in ("StartParam", "EndParam")):
        run.lose(sweep, "IFC4X2 takes its ends as parameters and not as lengths")


@converts("IfcLinearPlacement.PlacementRelTo")
def linear_placements_are_relative_to_their_curve(run: Run, placement: Record) -> None:
    run.lose_value(placement, "PlacementRelTo", "IFC4X1 places along the curve alone")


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
        conversions=(alignments.linear_placements_become_local,),
        entities={"IfcTriangulatedIrregularNetwork": "IfcTriangulatedFaceSet"},
        lost={
            "IFC4 has no alignments": """
                IfcAlignment2DHorizontal IfcAlignment2DSegment IfcAlignment2DVertical
                IfcAlignmentCurve IfcCurveSegment2D IfcDistanceExpression IfcOffsetCurveByDistances
                IfcOrientationExpression IfcSectionedSolidHorizontal
            """,
            "IFC4X1 added it": """
                IfcCartesianPointList2D.TagList IfcCartesianPointList3D.TagList
                IfcExternalReferenceRelationship.RelatedResourceObjects
                IfcResourceApprovalRelationship.RelatedResourceObjects
                IfcResourceConstraintRelationship.RelatedResourceObjects
            """,
        },
    ),
    SchemaMap("IFC4X1", "IFC4X2", attributes=_RENAMED_IN_IFC4X2),
    SchemaMap(
        "IFC4X2",
        "IFC4X1",
        conversions=(linear_placements_are_relative_to_their_curve,),
        entities={
            "IfcBridge": "IfcBuilding",
            "IfcBridgePart": "IfcBuildingStorey",
            "IfcFacility": "IfcBuilding",
            "IfcFacilityPart": "IfcBuildingStorey",
        },
        attributes=SchemaMap.reversed(_RENAMED_IN_IFC4X2),
        implied={"IfcGridPlacement.PlacementRelTo": [...]},
        lost={"IFC4X2 added it": "IfcRelPositions"},
    ),
    SchemaMap(
        "IFC4X2",
        "IFC4X3",
        conversions=(
            common.styles_become_types,
            common.assignments_give_way_to_styles,
            fractional_counts_become_numbers,
            alignments.distances_become_points,
            alignments.alignments_nest_their_layouts,
            alignments.offsets_become_points,
            alignments.section_positions_become_placements,
        ),
        entities={
            "IfcBuildingElement": "IfcBuiltElement",
            "IfcBuildingElementType": "IfcBuiltElementType",
            "IfcFacilityPart": "IfcFacilityPartCommon",
            "IfcProxy": "IfcBuildingElementProxy",
            **common.SPECIAL_CASES,
        },
        attributes=_RENAMED_IN_IFC4X3,
        implied={
            "IfcProxy.ProxyType": ["PRODUCT"],
            "IfcRelAssigns.RelatedObjectsType": [...],
            "IfcSectionedSolidHorizontal.FixedAxisVertical": [True],
        },
        lost={
            "IFC4X3 gives an alignment's geometry by curves that we would have to compute": """
                IfcAlignment2DHorizontal IfcAlignment2DSegment IfcAlignment2DVertical
                IfcAlignmentCurve IfcCurveSegment2D IfcDistanceExpression IfcOrientationExpression
            """,
            "IFC4X3 has dropped it": "IfcReferent.RestartDistance",
            "IFC4X3 takes only a whole number": "IfcReinforcementBarProperties.BarCount",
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
            "IFC4X2 has no such geometry, and we do not approximate it": """
                IfcAlignmentParameterSegment IfcCurveSegment
                IfcDirectrixDerivedReferenceSweptAreaSolid IfcGradientCurve IfcOpenCrossProfileDef
                IfcPolynomialCurve IfcSectionedSurface IfcSegmentedReferenceCurve IfcSpiral
                IfcLinearPositioningElement.Axis IfcPlacement.Location
            """,
            "IFC4X3 added it": """
                IfcDerivedUnit.Name IfcFacilityPart.UsageType IfcGeographicCRS
                IfcIndexedPolygonalTextureMap IfcRelAssociatesProfileDef
                IfcRelInterferesElements.InterferenceSpace IfcRigidOperation
                IfcTextureCoordinateIndices IfcWellKnownText
            """,
            "IFC4X2 does not allow this value here": """
                IfcAppliedValue.ArithmeticOperator IfcPropertySetTemplate.TemplateType
                IfcRelInterferesElements.RelatedElement IfcRelInterferesElements.RelatingElement
                IfcRelReferencedInSpatialStructure.RelatedElements
                IfcSimplePropertyTemplate.TemplateType IfcSurfaceStyleRendering.ReflectanceMethod
            """,
        },
    ),
)
