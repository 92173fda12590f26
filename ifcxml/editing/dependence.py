"""Which references say something of their target, and placements that have lost their product."""

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population
from ifcxml.errors import InvalidValueError
from ifcxml.queries.placements import local_matrix, product
from ifcxml.queries.structure import referring
from ifcxml.schema.datatypes import Aggregate
from ifcxml.schema.declarations import Attribute

# These describe their target and do not use it: they go when it goes, and come along with it.
_DESCRIBING = {
    "IfcCoordinateOperation.SourceCRS",
    "IfcExternalReferenceRelationship.RelatedResourceObjects",
    "IfcGeometricRepresentationSubContext.ParentContext",
    "IfcIndexedColourMap.MappedTo",
    "IfcIndexedTextureMap.MappedTo",
    "IfcMaterialClassificationRelationship.ClassifiedMaterial",
    "IfcMaterialDefinitionRepresentation.RepresentedMaterial",
    "IfcMaterialProperties.Material",
    "IfcPresentationLayerAssignment.AssignedItems",
    "IfcProfileProperties.ProfileDefinition",
    "IfcRelAssociates.RelatedObjects",
    "IfcRelDefines.RelatedObjects",
    "IfcRelDefinesByProperties.RelatedObjects",
    "IfcRelDefinesByTemplate.RelatedPropertySets",
    "IfcRelDefinesByType.RelatedObjects",
    "IfcResourceApprovalRelationship.RelatedResourceObjects",
    "IfcResourceConstraintRelationship.RelatedResourceObjects",
    "IfcShapeAspect.PartOfProductDefinitionShape",
    "IfcStyledItem.Item",
    "IfcTextureMap.MappedTo",
    "IfcWellKnownText.CoordinateReferenceSystem",
}


def describes(attribute: Attribute) -> bool:
    """Whether an entity says something of the target of this attribute, as a style does."""
    return repr(attribute) in _DESCRIBING


def is_end_of_relationship(attribute: Attribute) -> bool:
    """Whether a relationship relates nothing without this attribute, even if it is optional."""
    return "IfcRelationship" in attribute.owner.names and attribute.name.startswith("Relat")


def is_broken(entity: Entity, attribute: Attribute) -> bool:
    """Whether an entity has no meaning any more, now that this attribute has lost members."""
    value, type_ = getattr(entity, attribute.name), attribute.type.underlying
    too_few = isinstance(type_, Aggregate) and len(value or ()) < type_.low
    needed = attribute.required or describes(attribute) or is_end_of_relationship(attribute)
    return (needed and value is None) or (too_few and (needed or value is not None))


def must_place_a_product(placement: Entity) -> bool:
    """Whether the entity is a placement that may not stand alone, as in IFC2X3."""
    inverse = entity_type(placement).inverses.get("PlacesObject")
    return inverse is not None and inverse.low > 0


def bypass(population: Population, placement: Instance) -> None:
    """Makes the placements that are relative to this one independent of it, where they lie now."""
    types = population.schema.entities
    for child in referring(placement, "IfcLocalPlacement", "PlacementRelTo"):
        try:
            x, _, z, origin = zip(
                *product(local_matrix(placement), local_matrix(child))[:3], strict=True
            )
        except InvalidValueError:
            continue  # only a curve could say where it lies
        point, direction = types["IfcCartesianPoint"].cls, types["IfcDirection"].cls
        if child.RelativePlacement.Dim == placement.RelativePlacement.Dim == 2:
            axes = types["IfcAxis2Placement2D"].cls(
                Location=point(Coordinates=origin[:2]),
                RefDirection=direction(DirectionRatios=x[:2]),
            )
        else:
            axes = types["IfcAxis2Placement3D"].cls(
                Location=point(Coordinates=origin),
                Axis=direction(DirectionRatios=z),
                RefDirection=direction(DirectionRatios=x),
            )
        child.RelativePlacement, child.PlacementRelTo = axes, placement.PlacementRelTo
