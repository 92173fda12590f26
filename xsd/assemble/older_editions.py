"""How the facts of the two older IFC4 editions differ from those of ADD2 TC1."""

from dataclasses import replace

from xsd.assemble.facts import Aggregate, Attribute, Facts, Type

_INDEX_TRIPLES = Aggregate("list", 1, None, Aggregate("list", 3, 3, "IfcPositiveInteger"))

# The 2013 edition mostly names primitives where later ones name a type of the same values.
_PRIMITIVES_2013 = {
    "IfcBinary": "binary",
    "IfcBoolean": "boolean",
    "IfcInteger": "integer",
    "IfcLogical": "logical",
    "IfcPositiveInteger": "integer",
    "IfcReal": "real",
}


def back_to_add1(facts: Facts) -> None:
    """Turn the facts of ADD2 TC1 into those of ADD1."""
    _drop(
        facts,
        "IfcIndexedPolygonalFace",
        "IfcIndexedPolygonalFaceWithVoids",
        "IfcIntersectionCurve",
        "IfcPolygonalFaceSet",
        "IfcPreferredSurfaceCurveRepresentation",
        "IfcSeamCurve",
        "IfcSphericalSurface",
        "IfcSurfaceCurve",
        "IfcToroidalSurface",
        "IfcTriangulatedFaceSet.PnIndex",
    )
    facts.selects["IfcBooleanOperand"].remove("IfcTessellatedFaceSet")
    facts.selects["IfcSimpleValue"].remove("IfcBinary")
    facts.enumerations["IfcBuildingElementProxyTypeEnum"].remove("PROVISIONFORSPACE")
    facts.enumerations["IfcSensorTypeEnum"].remove("COSENSOR")
    facts.attribute("IfcBlobTexture.RasterCode").type = "binary"
    _rename(facts, "IfcTendonType.SheathDiameter", "SheethDiameter")
    _move(facts, "IfcTriangulatedFaceSet.Normals", "IfcTessellatedFaceSet")
    _move(facts, "IfcTriangulatedFaceSet.Closed", "IfcTessellatedFaceSet")
    facts.entities["IfcTriangulatedFaceSet"].attributes.append(
        Attribute("NormalIndex", _INDEX_TRIPLES, required=False)
    )


def back_to_2013(facts: Facts) -> None:
    """Turn the facts of ADD2 TC1 into those of the first edition."""
    back_to_add1(facts)
    for entity in facts.entities.values():
        for attribute in entity.attributes:
            attribute.type = _retyped(attribute.type, _PRIMITIVES_2013)
    _drop(
        facts,
        "IfcArcIndex",
        "IfcBinary",
        "IfcBuildingSystem.LongName",
        "IfcCartesianPointList2D",
        "IfcIndexedColourMap.Opacity",
        "IfcIndexedPolyCurve",
        "IfcLineIndex",
        "IfcPositiveInteger",
        "IfcSegmentIndexSelect",
    )
    for value in ("CO2SENSOR", "FROSTSENSOR", "IDENTIFIERSENSOR"):
        facts.enumerations["IfcSensorTypeEnum"].remove(value)
    for path, type_ in {
        "IfcMaterialLayer.Priority": "IfcNormalisedRatioMeasure",
        "IfcMaterialProfile.Priority": "IfcNormalisedRatioMeasure",
        "IfcRelConnectsPathElements.RelatedPriorities": "real",
        "IfcRelConnectsPathElements.RelatingPriorities": "real",
    }.items():
        attribute = facts.attribute(path)
        attribute.type = _retyped(attribute.type, {"integer": type_})
    facts.attribute("IfcMetric.DataValue").required = True
    _rename(facts, "IfcStairFlight.NumberOfRisers", "NumberOfRiser")
    _rename(facts, "IfcTaskTimeRecurring.Recurrence", "Recurrance")
    _move(facts, "IfcSurfaceStyleShading.Transparency", "IfcSurfaceStyleRendering")
    facts.entities["IfcIndexedColourMap"].attributes.insert(
        1, Attribute("Overrides", "IfcSurfaceStyleShading", required=False)
    )


def _drop(facts: Facts, *names: str) -> None:
    for name in names:
        if "." in name:
            _take(facts, name)
            continue
        for table in (facts.entities, facts.types, facts.enumerations, facts.selects):
            table.pop(name, None)
        for members in facts.selects.values():
            members[:] = [member for member in members if member != name]


def _take(facts: Facts, path: str) -> Attribute:
    attribute = facts.attribute(path)
    facts.entities[path.partition(".")[0]].attributes.remove(attribute)
    return attribute


def _move(facts: Facts, path: str, entity: str) -> None:
    facts.entities[entity].attributes.append(_take(facts, path))


def _rename(facts: Facts, path: str, name: str) -> None:
    attribute = facts.attribute(path)
    attribute.binds, attribute.name = attribute.name, name


def _retyped(type_: Type, replacements: dict[str, str]) -> Type:
    if isinstance(type_, Aggregate):
        return replace(type_, item=_retyped(type_.item, replacements))
    return replacements.get(type_, type_)
