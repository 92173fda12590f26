"""The entities, attributes and values that each release has deprecated."""

from collections.abc import Iterator

from ifcxml.core.entity import Entity, brief
from ifcxml.core.population import population_of
from ifcxml.model import Model
from ifcxml.validation.normative.model_facts import is_faulty
from ifcxml.validation.rules.decorator import rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

_ALL = (*IFC2X3, *SINCE_IFC4)
_FLOW_KINDS = "Controller Fitting MovingDevice Segment StorageDevice Terminal TreatmentDevice"
_STANDARD_CASES = ("Beam", "Column", "Door", "Member", "Opening", "Plate", "Slab", "Wall", "Window")

# The releases, the entities, and what to do. Their subtypes are not deprecated.
_ENTITIES = (
    (_ALL, "IfcTextLiteral", "use IfcTextLiteralWithExtent"),
    (IFC2X3, "Ifc2DCompositeCurve", "use IfcCompositeCurve"),
    (IFC2X3, "IfcConnectionPortGeometry", "use ports"),
    (IFC2X3, "IfcElectricalElement IfcEquipmentElement", "use an IfcDistributionElement"),
    (IFC2X3, "IfcProductRepresentation IfcRelAssociates", "use a subtype"),
    (IFC2X3, "IfcRepresentation IfcRepresentationContext", "use a subtype"),
    (SINCE_IFC4, " ".join(f"IfcFlow{each}" for each in _FLOW_KINDS.split()), "use a subtype"),
    (SINCE_IFC4, "IfcEnergyConversionDevice", "use a subtype"),
    (SINCE_IFC4, " ".join(f"Ifc{e}StandardCase" for e in _STANDARD_CASES), "use its supertype"),
    (SINCE_IFC4, "IfcSlabElementedCase IfcWallElementedCase", "use its supertype"),
    (SINCE_IFC4, "IfcFaceBasedSurfaceModel", "use a tessellation or IfcShellBasedSurfaceModel"),
    (SINCE_IFC4, "IfcMaterialList", "use IfcMaterialConstituentSet"),
    (SINCE_IFC4, "IfcMaterialClassificationRelationship", "use IfcExternalReferenceRelationship"),
    (SINCE_IFC4, "IfcRelCoversBldgElements", "use IfcRelAggregates"),
    (SINCE_IFC4, "IfcRelCoversSpaces", "use IfcRelContainedInSpatialStructure"),
    (IFC4_TO_IFC4X2, "IfcDoorStyle IfcWindowStyle", "use IfcDoorType or IfcWindowType"),
    (IFC4_TO_IFC4X2, "IfcPresentationStyleAssignment", "refer to its styles directly"),
    (IFC4_TO_IFC4X2, "IfcProxy", "use IfcBuildingElementProxy"),
    (IFC4X3, "IfcBuildingSystem", "use IfcBuiltSystem"),
    (IFC4X3, "IfcCivilElement IfcCivilElementType", "use a built element or its type"),
    (IFC4X3, "IfcElectricDistributionBoard", "use IfcDistributionBoard"),
    (IFC4X3, "IfcElectricDistributionBoardType", "use IfcDistributionBoardType"),
    (IFC4X3, "IfcDoorLiningProperties IfcDoorPanelProperties", "use a property set"),
    (IFC4X3, "IfcWindowLiningProperties IfcWindowPanelProperties", "use a property set"),
    (IFC4X3, "IfcPermeableCoveringProperties", "use a property set"),
    (IFC4X3, "IfcPostalAddress IfcTelecomAddress", "use Pset_Address"),
    (IFC4X3, "IfcRelConnectsPortToElement", "use IfcRelNests"),
    (IFC4X3, "IfcRelServicesBuildings", "use IfcRelReferencedInSpatialStructure"),
    (IFC4X3, "IfcTrapeziumProfileDef", "use IfcArbitraryClosedProfileDef"),
)
# The releases, the entities with their subtypes, and the attributes.
_ATTRIBUTES = (
    (_ALL, "IfcFillAreaStyleHatching", "PointOfReferenceHatchLine"),
    (SINCE_IFC4, "IfcReinforcingElement", "SteelGrade"),
    (SINCE_IFC4, "IfcRelAssigns", "RelatedObjectsType"),
    (SINCE_IFC4, "IfcStairFlight", "NumberOfRisers NumberOfTreads RiserHeight TreadLength"),
    (SINCE_IFC4, "IfcTendon", "CrossSectionArea NominalDiameter"),
    (IFC4_TO_IFC4X2, "IfcTendon", "AnchorageSlip FrictionCoefficient MinCurvatureRadius"),
    (IFC4_TO_IFC4X2, "IfcTendon", "PreStress TensionForce"),
    (IFC4_TO_IFC4X2, "IfcTendonType", "CrossSectionArea NominalDiameter SheathDiameter"),
    (IFC4_TO_IFC4X2, "IfcDoorLiningProperties IfcDoorPanelProperties", "ShapeAspectStyle"),
    (IFC4_TO_IFC4X2, "IfcWindowLiningProperties IfcWindowPanelProperties", "ShapeAspectStyle"),
    (IFC4X3, "IfcBuilding", "BuildingAddress ElevationOfRefHeight ElevationOfTerrain"),
    (IFC4X3, "IfcBuildingStorey", "Elevation"),
    (IFC4X3, "IfcOrganization IfcPerson", "Addresses"),
    (IFC4X3, "IfcPile", "ConstructionType"),
    (IFC4X3, "IfcSite", "LandTitleNumber SiteAddress"),
    (IFC4X3, "IfcSurfaceStyleRendering", "DiffuseTransmissionColour TransmissionColour"),
    (IFC4X3, "IfcSurfaceStyleRendering", "ReflectionColour"),
    (IFC4X3, "IfcSurfaceTexture IfcTextureCoordinateGenerator", "Parameter"),
)
# The releases, the entities, their attribute and the values.
_VALUES = (
    (_ALL, "IfcPropertySet", "Name", "Pset_Draughting"),
    (IFC2X3, "IfcOwnerHistory", "ChangeAction", "MODIFIEDADDED MODIFIEDDELETED"),
    (SINCE_IFC4, "IfcWall IfcWallType", "PredefinedType", "POLYGONAL STANDARD"),
    (IFC4_TO_IFC4X2, "IfcWall IfcWallType", "PredefinedType", "ELEMENTEDWALL"),
    (IFC4X3, "IfcBuildingElementProxy", "PredefinedType", "PROVISIONFORSPACE PROVISIONFORVOID"),
    (IFC4X3, "IfcShapeRepresentation", "RepresentationType", "PointCloud"),
    *(
        (IFC4X3, f"{entity} {entity}Type", "PredefinedType", values)
        for entity, values in (
            ("IfcCableCarrierFitting", "CROSS REDUCER TEE"),
            ("IfcFireSuppressionTerminal", "SPRINKLERDEFLECTOR"),
            ("IfcGeographicElement", "SOIL_BORING_POINT"),
            ("IfcSpace", "EXTERNAL INTERNAL"),
        )
    ),
)


def deprecated_entities(release: str) -> dict[str, str]:
    """The release's deprecated entities, with the remedy for each."""
    rows = ((names, remedy) for releases, names, remedy in _ENTITIES if release in releases)
    return {name: remedy for names, remedy in rows for name in names.split()}


def deprecated_values(release: str) -> Iterator[tuple[str, str, list[str]]]:
    """Each entity and attribute with its deprecated values; with none if any value is."""
    any_value = [(releases, entities, names, "") for releases, entities, names in _ATTRIBUTES]
    for releases, entities, names, values in (*any_value, *_VALUES):
        for entity in entities.split() if release in releases else ():
            yield from ((entity, name, values.split()) for name in names.split())


@rule("IFC102")
def nothing_deprecated_is_used(model: Model) -> Iterator[tuple[Entity, str]]:
    """Nothing deprecated may be used.

    The model has no entity, attribute or value that its release has deprecated.

    Use the replacement that the message names, or leave the attribute unset.
    """
    release, remedies = model.release, deprecated_entities(model.release)
    attributes = list(deprecated_values(release))
    for type_, group in population_of(model).groups.items():
        if (remedy := remedies.get(type_.name)) and not type_.release.has_namesake(type_.name):
            yield from ((e, f"{type_.name} is deprecated in {release}; {remedy}.") for e in group)
        for entity, name, values in attributes:
            for each in group if entity in type_.names else ():
                value = getattr(each, name, None)
                if not values and (value is not None or is_faulty(each, name)):
                    yield each, f"{name} is deprecated in {release}; leave it unset."
                elif value in values:
                    yield each, f"{name} {brief(str(value))} is deprecated; choose another."
