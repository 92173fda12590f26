"""Facts of the standard that the introspection does not give.

An entry applies to each release that has its entity or type.
"""

_UNIQUE_LISTS = {
    "IfcConstraintAggregationRelationship.RelatedConstraints",
    "IfcGrid.UAxes",
    "IfcGrid.VAxes",
    "IfcGrid.WAxes",
    "IfcMove.PunchList",
    "IfcPath.EdgeList",
    "IfcPolyLoop.Polygon",
    "IfcProjectOrderRecord.Records",
    "IfcPropertyEnumeration.EnumerationValues",
    "IfcPropertyTableValue.DefiningValues",
    "IfcStructuralLoadConfiguration.Locations",
    "IfcTypeProduct.RepresentationMaps",
    "IfcVirtualGridIntersection.IntersectingAxes",
}
UNIQUE_WITHIN_ROWS = {
    "IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices",
    "IfcTextureCoordinateIndicesWithVoids.InnerTexCoordIndices",
}

# Label -> the attributes whose values, taken together, no two instances share.
_UNIQUE_KEYS = {
    "IfcApplication": {"UR1": "ApplicationIdentifier", "UR2": "ApplicationFullName Version"},
    "IfcPropertyEnumeration": {"UR1": "Name"},
    "IfcRoot": {"UR1": "GlobalId"},
}
_UNIQUE_KEYS_IFC2X3 = {
    "IfcActionRequest": {"UR2": "RequestID"},
    "IfcCostSchedule": {"UR2": "ID"},
    "IfcOrderAction": {"UR2": "ActionID"},
    "IfcPermit": {"UR2": "PermitID"},
    "IfcProjectOrder": {"UR2": "ID"},
} | {
    f"Ifc{kind}Properties": {"UR11": "Material"}
    for kind in (
        "Fuel",
        "GeneralMaterial",
        "HygroscopicMaterial",
        "MechanicalMaterial",
        "OpticalMaterial",
        "ProductsOfCombustion",
        "ThermalMaterial",
        "Water",
    )
}

_HAVE_DIM = (
    "IfcBooleanResult",
    "IfcBoundingBox",
    "IfcCartesianPointList",
    "IfcCartesianTransformationOperator",
    "IfcCompositeCurveSegment",
    "IfcCsgPrimitive3D",
    "IfcCurve",
    "IfcDirection",
    "IfcFaceBasedSurfaceModel",
    "IfcGeometricSet",
    "IfcHalfSpaceSolid",
    "IfcPlacement",
    "IfcPoint",
    "IfcSectionedSpine",
    "IfcSegment",
    "IfcShellBasedSurfaceModel",
    "IfcSolidModel",
    "IfcSurface",
    "IfcTessellatedFaceSet",
    "IfcVector",
)
_DERIVED = {f"{entity}.Dim": "integer" for entity in _HAVE_DIM} | {
    "IfcAxis1Placement.Z": "IfcDirection",
    "IfcAxis2Placement2D.P": "IfcDirection[]",
    "IfcAxis2Placement3D.P": "IfcDirection[]",
    "IfcBSplineCurve.ControlPoints": "IfcCartesianPoint[]",
    "IfcBSplineCurve.UpperIndexOnControlPoints": "integer",
    "IfcBSplineCurveWithKnots.UpperIndexOnKnots": "integer",
    "IfcBSplineSurface.ControlPoints": "IfcCartesianPoint[][]",
    "IfcBSplineSurface.UUpper": "integer",
    "IfcBSplineSurface.VUpper": "integer",
    "IfcBSplineSurfaceWithKnots.KnotUUpper": "integer",
    "IfcBSplineSurfaceWithKnots.KnotVUpper": "integer",
    "IfcCartesianTransformationOperator.Scl": "real",
    "IfcCartesianTransformationOperator2D.U": "IfcDirection[]",
    "IfcCartesianTransformationOperator2DnonUniform.Scl2": "real",
    "IfcCartesianTransformationOperator3D.U": "IfcDirection[]",
    "IfcCartesianTransformationOperator3DnonUniform.Scl2": "real",
    "IfcCartesianTransformationOperator3DnonUniform.Scl3": "real",
    "IfcCompositeCurve.ClosedCurve": "logical",
    "IfcCompositeCurve.NSegments": "integer",
    "IfcCompositeCurveOnSurface.BasisSurface": "IfcSurface[]",
    "IfcDerivedUnit.Dimensions": "IfcDimensionalExponents",
    "IfcEdgeLoop.Ne": "integer",
    "IfcMaterialLayerSet.TotalThickness": "real",
    "IfcRationalBSplineCurveWithKnots.Weights": "real[]",
    "IfcRationalBSplineSurfaceWithKnots.Weights": "real[][]",
    "IfcRationalBezierCurve.Weights": "real[]",
    "IfcRevolvedAreaSolid.AxisLine": "IfcLine",
    "IfcStructuralLinearActionVarying.VaryingAppliedLoads": "IfcStructuralLoad[]",
    "IfcStructuralPlanarActionVarying.VaryingAppliedLoads": "IfcStructuralLoad[]",
    "IfcSurfaceCurve.BasisSurface": "IfcSurface[]",
    "IfcSurfaceOfLinearExtrusion.ExtrusionAxis": "IfcVector",
    "IfcSurfaceOfRevolution.AxisLine": "IfcLine",
    "IfcTable.NumberOfCellsInRow": "integer",
    "IfcTable.NumberOfDataRows": "integer",
    "IfcTable.NumberOfHeadings": "integer",
    "IfcTriangulatedFaceSet.NumberOfTriangles": "integer",
}


def derived(release: str) -> dict[str, str]:
    """The derived attributes and their types; each `[]` is one level of aggregate."""
    old = {"IfcStructuralSurfaceMemberVarying.VaryingThickness": "real[]"}
    return _DERIVED | (old if release == "IFC2X3" else {})


def unique_lists(release: str) -> set[str]:
    """The lists that may not hold an item twice."""
    return _UNIQUE_LISTS | ({"IfcPolygonalFaceSet.Faces"} if release == "IFC4X3" else set())


def unique_keys(release: str) -> dict[str, dict[str, str]]:
    """The UNIQUE clauses of each entity."""
    return _UNIQUE_KEYS | (_UNIQUE_KEYS_IFC2X3 if release == "IFC2X3" else {})


def string_widths(release: str) -> dict[str, dict[str, int]]:
    """The length facets of each string type."""
    widths = {"IfcGloballyUniqueId": {"minLength": 22, "maxLength": 22}}
    if release != "IFC2X3":
        widths |= {"IfcIdentifier": {"maxLength": 255}, "IfcLabel": {"maxLength": 255}}
    return widths
