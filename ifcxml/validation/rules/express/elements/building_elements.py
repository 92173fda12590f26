"""Rules of building elements, their features, their reinforcement and building services."""

from typing import Any

from ifcxml.core.entity import label
from ifcxml.validation.rules.assertions import (
    at_most_one,
    must_be_empty,
    must_be_named_if_user_defined,
    must_come_with,
    some_of,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4


@rule("IfcWall.WR1", releases=IFC2X3)
@rule("IfcBuildingElement.MaxOneMaterialAssociation", releases=IFC4_TO_IFC4X2)
@rule("IfcBuiltElement.MaxOneMaterialAssociation")
def has_at_most_one_material(element: Any) -> Violation:
    return at_most_one("HasAssociations", element.HasAssociations, "IfcRelAssociatesMaterial")


@rule("IfcWallStandardCase.WR1", releases=IFC2X3)
@rule(
    "IfcPlateStandardCase.HasMaterialLayerSetUsage",
    "IfcSlabStandardCase.HasMaterialLayerSetusage",  # spelt so in the standard
    "IfcWallStandardCase.HasMaterialLayerSetUsage",
    releases=SINCE_IFC4,
)
def has_one_layer_set_usage(element: Any) -> Violation:
    return _must_have_one_material(element, "IfcMaterialLayerSetUsage")


@rule("IfcBeamStandardCase.HasMaterialProfileSetUsage")
@rule("IfcColumnStandardCase.HasMaterialProfileSetUsage")
@rule("IfcMemberStandardCase.HasMaterialProfileSetUsage")
def has_one_profile_set_usage(element: Any) -> Violation:
    return _must_have_one_material(element, "IfcMaterialProfileSetUsage")


def _must_have_one_material(element: Any, usage: str) -> Violation:
    relations = [each for each in element.HasAssociations if each.is_a("IfcRelAssociatesMaterial")]
    materials = [each.RelatingMaterial for each in relations]
    if sum(each.is_a(usage) for each in materials) == 1:
        return None
    return f"As material it has {some_of(materials)} but must have exactly one {usage}."


@rule("IfcSlabElementedCase.HasDecomposition", "IfcWallElementedCase.HasDecomposition")
def elemented_case_has_parts(element: Any) -> Violation:
    if element.IsDecomposedBy:
        return None
    return "IsDecomposedBy has nothing but must have an IfcRelAggregates that lists the parts."


@rule("IfcRamp.WR1", "IfcRoof.WR1", "IfcStair.WR1", releases=IFC2X3)
def has_parts_or_a_shape_but_not_both(element: Any) -> Violation:
    relations = element.IsDecomposedBy
    if len(relations) == 1 and (shape := element.Representation):
        return f"Representation is {label(shape)} but must not be set, as the element has parts."
    return at_most_one("IsDecomposedBy", relations, "IfcRelDecomposes")


@rule("IfcFeatureElement.NotContained", releases=IFC4X3)
def feature_is_not_contained(feature: Any) -> Violation:
    return must_be_empty(feature, "ContainedInStructure", "a feature is where its element is")


@rule("IfcFeatureElementSubtraction.HasNoSubtraction", releases=SINCE_IFC4)
def void_has_no_openings(void: Any) -> Violation:
    return must_be_empty(void, "HasOpenings", "a void has no openings of its own")


@rule("IfcFeatureElementSubtraction.IsNotFilling", releases=SINCE_IFC4)
def void_fills_no_opening(void: Any) -> Violation:
    return must_be_empty(void, "FillsVoids", "a void cannot fill an opening")


@rule("IfcReinforcingBar.WR1", releases=IFC2X3)
def user_defined_bar_role_is_named(bar: Any) -> Violation:
    return must_be_named_if_user_defined(bar, "BarRole", "ObjectType")


@rule("IfcReinforcingBarType.BendingShapeCodeProvided")
@rule("IfcReinforcingMeshType.BendingShapeCodeProvided")
def bending_parameters_have_a_shape_code(type_: Any) -> Violation:
    return must_come_with(type_, "BendingParameters", "BendingShapeCode")


@rule("IfcElectricDistributionPoint.WR31")
def user_defined_function_is_named(point: Any) -> Violation:
    return must_be_named_if_user_defined(point, "DistributionPointFunction", "UserDefinedFunction")
