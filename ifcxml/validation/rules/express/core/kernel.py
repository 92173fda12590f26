"""Rules of objects, types, products, groups and the project."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import entity_type, label
from ifcxml.validation.rules.assertions import (
    all_must_be,
    at_most_one,
    labelled,
    must_be_empty,
    must_be_set,
    none_may_be,
    related_objects,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule("IfcProxy.WR1")
@rule(
    *labelled("WR1", "IfcBuildingElementProxy", "IfcConditionCriterion", "IfcTypeObject"),
    *labelled("WR3", "IfcMove", "IfcProcedure", "IfcTask"),
    *labelled("WR31", "IfcProject", "IfcPropertySet"),
    releases=IFC2X3,
)
@rule(
    *labelled("HasName", "IfcProcedure", "IfcProject", "IfcTask"),
    *labelled("ExistsName", "IfcPropertySet", "IfcPropertySetTemplate"),
    "IfcBuildingElementProxy.HasObjectName",
    "IfcTypeObject.NameRequired",
    releases=SINCE_IFC4,
)
def has_a_name(root: ifc4.IfcRoot) -> Violation:
    """A name is required.

    Name is optional on most rooted entities, but a project, a type, a property set, a proxy, a task
    and a few others must have one.

    Set Name.
    """
    return must_be_set(root, "Name")


@rule("IfcObject.WR1", releases=IFC2X3)
def has_at_most_one_type(occurrence: ifc2x3.IfcObject) -> Violation:
    """An object must have at most one type.

    No more than one IfcRelDefinesByType lists the object.

    Keep the object in the relationship of its true type, and take it out of the others.
    """
    return at_most_one("IsDefinedBy", occurrence.IsDefinedBy, "IfcRelDefinesByType")


@rule("IfcTypeProduct.WR41", releases=IFC2X3)
@rule("IfcTypeProduct.ApplicableOccurrence", releases=SINCE_IFC4)
def product_type_is_assigned_to_products(type_: ifc4.IfcTypeProduct) -> Violation:
    """A product type must be assigned only to products.

    Each occurrence of an IfcTypeProduct is an IfcProduct.

    Take the other objects out of the IfcRelDefinesByType, or give them a type of their own kind.
    """
    inverse = "Types" if "Types" in entity_type(type_).inverses else "ObjectTypeOf"
    occurrences = related_objects(getattr(type_, inverse))
    return all_must_be(f"{inverse}.RelatedObjects", occurrences, "IfcProduct")


@rule("IfcProduct.WR1", releases=IFC2X3)
def product_with_a_shape_is_placed(product: ifc2x3.IfcProduct) -> Violation:
    """A product with a shape must have a placement.

    A product whose Representation is an IfcProductDefinitionShape has an ObjectPlacement, which
    gives the shape its coordinate system.

    Set ObjectPlacement, usually to an IfcLocalPlacement relative to that of the container.
    """
    shape = product.Representation
    if product.ObjectPlacement is None and shape and shape.is_a("IfcProductDefinitionShape"):
        return f"Representation is {label(shape)} but ObjectPlacement is not set."
    return None


@rule("IfcProduct.PlacementForShapeRepresentation", releases=SINCE_IFC4)
def product_with_a_shape_representation_is_placed(product: ifc4.IfcProduct) -> Violation:
    """A product with a shape must have a placement.

    A product that has an IfcShapeRepresentation has an ObjectPlacement, which gives the shape its
    coordinate system.

    Set ObjectPlacement, usually to an IfcLocalPlacement relative to that of the container.
    """
    if product.ObjectPlacement is not None or product.Representation is None:
        return None
    for each in product.Representation.Representations:
        if each.is_a("IfcShapeRepresentation"):
            return f"Representation has {label(each)} but ObjectPlacement is not set."
    return None


@rule("IfcProject.WR32", releases=IFC2X3)
@rule("IfcProject.CorrectContext", releases=SINCE_IFC4)
def project_lists_no_subcontext(project: ifc4.IfcProject) -> Violation:
    """A project must list only top-level contexts.

    RepresentationContexts has no IfcGeometricRepresentationSubContext. A sub-context is reached
    through its parent.

    List the sub-context's ParentContext in its place.
    """
    contexts = project.RepresentationContexts or ()
    return none_may_be("RepresentationContexts", contexts, "IfcGeometricRepresentationSubContext")


@rule("IfcProject.WR33", releases=IFC2X3)
@rule("IfcProject.NoDecomposition", releases=SINCE_IFC4)
def project_is_part_of_nothing(project: ifc4.IfcProject) -> Violation:
    """A project must not be a part of anything.

    The project is the top of the decomposition, so no relationship lists it as a part.

    Take the project out of RelatedObjects. Check whether the two sides of the relationship are
    swapped.
    """
    return must_be_empty(project, "Decomposes", "a project is not a part of another object")


@rule("IfcZone.WR1")
def zone_groups_spaces_and_zones(zone: ifc4.IfcZone) -> Violation:
    """A zone must group only spaces and zones.

    Each member of an IfcZone is an IfcSpace, an IfcZone or, since IFC4, an IfcSpatialZone.

    Put other objects into an IfcGroup or an IfcSystem.
    """
    return _must_group(zone, "IfcZone", "IfcSpace", "IfcSpatialZone")


@rule("IfcAsset.WR1", releases=IFC2X3)
def asset_groups_elements(asset: ifc2x3.IfcAsset) -> Violation:
    """An asset must group only elements.

    Each member of an IfcAsset is an IfcElement.

    Take other objects out of the asset's IfcRelAssignsToGroup.
    """
    return _must_group(asset, "IfcElement")


@rule("IfcInventory.WR41", releases=IFC2X3)
def inventory_groups_spaces_assets_and_furnishings(inventory: ifc2x3.IfcInventory) -> Violation:
    """An inventory must group only spaces, assets and furnishings.

    Each member of an IfcInventory is an IfcSpace, an IfcAsset or an IfcFurnishingElement.

    Take other objects out, or group them into an IfcAsset and list that.
    """
    return _must_group(inventory, "IfcSpace", "IfcAsset", "IfcFurnishingElement")


def _must_group(group: ifc2x3.IfcGroup | ifc4.IfcGroup, *types: str) -> Violation:
    return all_must_be("IsGroupedBy.RelatedObjects", related_objects(group.IsGroupedBy), *types)
