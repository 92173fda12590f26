"""Rules of objects, types, products, groups and the project."""

from typing import Any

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
def has_a_name(root: Any) -> Violation:
    return must_be_set(root, "Name")


@rule("IfcObject.WR1", releases=IFC2X3)
def has_at_most_one_type(occurrence: Any) -> Violation:
    return at_most_one("IsDefinedBy", occurrence.IsDefinedBy, "IfcRelDefinesByType")


@rule("IfcTypeProduct.WR41", releases=IFC2X3)
@rule("IfcTypeProduct.ApplicableOccurrence", releases=SINCE_IFC4)
def product_type_is_assigned_to_products(type_: Any) -> Violation:
    inverse = "Types" if "Types" in entity_type(type_).inverses else "ObjectTypeOf"
    occurrences = related_objects(getattr(type_, inverse))
    return all_must_be(f"{inverse}.RelatedObjects", occurrences, "IfcProduct")


@rule("IfcProduct.WR1", releases=IFC2X3)
def product_with_a_shape_is_placed(product: Any) -> Violation:
    shape = product.Representation
    if product.ObjectPlacement is None and shape and shape.is_a("IfcProductDefinitionShape"):
        return f"Representation is {label(shape)} but ObjectPlacement is not set."
    return None


@rule("IfcProduct.PlacementForShapeRepresentation", releases=SINCE_IFC4)
def product_with_a_shape_representation_is_placed(product: Any) -> Violation:
    if product.ObjectPlacement is not None or product.Representation is None:
        return None
    for each in product.Representation.Representations:
        if each.is_a("IfcShapeRepresentation"):
            return f"Representation has {label(each)} but ObjectPlacement is not set."
    return None


@rule("IfcProject.WR32", releases=IFC2X3)
@rule("IfcProject.CorrectContext", releases=SINCE_IFC4)
def project_lists_no_subcontext(project: Any) -> Violation:
    contexts = project.RepresentationContexts or ()
    return none_may_be("RepresentationContexts", contexts, "IfcGeometricRepresentationSubContext")


@rule("IfcProject.WR33", releases=IFC2X3)
@rule("IfcProject.NoDecomposition", releases=SINCE_IFC4)
def project_is_part_of_nothing(project: Any) -> Violation:
    return must_be_empty(project, "Decomposes", "a project is not a part of another object")


@rule("IfcZone.WR1")
def zone_groups_spaces_and_zones(zone: Any) -> Violation:
    return _must_group(zone, "IfcZone", "IfcSpace", "IfcSpatialZone")


@rule("IfcAsset.WR1", releases=IFC2X3)
def asset_groups_elements(asset: Any) -> Violation:
    return _must_group(asset, "IfcElement")


@rule("IfcInventory.WR41", releases=IFC2X3)
def inventory_groups_spaces_assets_and_furnishings(inventory: Any) -> Violation:
    return _must_group(inventory, "IfcSpace", "IfcAsset", "IfcFurnishingElement")


def _must_group(group: Any, *types: str) -> Violation:
    return all_must_be("IsGroupedBy.RelatedObjects", related_objects(group.IsGroupedBy), *types)
