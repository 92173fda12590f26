"""Rules of building elements, their features, their reinforcement and building services."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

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

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


@rule("IfcWall.WR1", releases=IFC2X3)
@rule("IfcBuildingElement.MaxOneMaterialAssociation", releases=IFC4_TO_IFC4X2)
@rule("IfcBuiltElement.MaxOneMaterialAssociation")
def has_at_most_one_material(element: ifc4.IfcBuildingElement) -> Violation:
    """An element must have at most one material association.

    No more than one IfcRelAssociatesMaterial lists the element.

    Combine the materials into one layer set, profile set, constituent set or list, and associate
    that.
    """
    return at_most_one("HasAssociations", element.HasAssociations, "IfcRelAssociatesMaterial")


@rule("IfcWallStandardCase.WR1", releases=IFC2X3)
@rule(
    "IfcPlateStandardCase.HasMaterialLayerSetUsage",
    "IfcSlabStandardCase.HasMaterialLayerSetusage",  # spelt so in the standard
    "IfcWallStandardCase.HasMaterialLayerSetUsage",
    releases=SINCE_IFC4,
)
def has_one_layer_set_usage(element: ifc4.IfcBuildingElement) -> Violation:
    """A standard-case wall, slab or plate must have a layer set usage.

    Exactly one IfcMaterialLayerSetUsage is associated with the element.

    Associate one, or export the element as a plain IfcWall, IfcSlab or IfcPlate.
    """
    return _must_have_one_material(element, "IfcMaterialLayerSetUsage")


@rule("IfcBeamStandardCase.HasMaterialProfileSetUsage")
@rule("IfcColumnStandardCase.HasMaterialProfileSetUsage")
@rule("IfcMemberStandardCase.HasMaterialProfileSetUsage")
def has_one_profile_set_usage(element: ifc4.IfcBuildingElement) -> Violation:
    """A standard-case beam, column or member must have a profile set usage.

    Exactly one IfcMaterialProfileSetUsage is associated with the element.

    Associate one, or export the element as a plain IfcBeam, IfcColumn or IfcMember.
    """
    return _must_have_one_material(element, "IfcMaterialProfileSetUsage")


def _must_have_one_material(element: ifc4.IfcElement, usage: str) -> Violation:
    relations = [each for each in element.HasAssociations if each.is_a("IfcRelAssociatesMaterial")]
    materials = [
        each.RelatingMaterial for each in cast("list[ifc4.IfcRelAssociatesMaterial]", relations)
    ]
    if sum(each.is_a(usage) for each in materials) == 1:
        return None
    return f"As material it has {some_of(materials)} but must have exactly one {usage}."


@rule("IfcSlabElementedCase.HasDecomposition", "IfcWallElementedCase.HasDecomposition")
def elemented_case_has_parts(
    element: ifc4.IfcSlabElementedCase | ifc4.IfcWallElementedCase,
) -> Violation:
    """An elemented wall or slab must have parts.

    An IfcWallElementedCase or IfcSlabElementedCase aggregates the elements that it is made of.

    Add an IfcRelAggregates with the parts, or export it as a plain IfcWall or IfcSlab.
    """
    if element.IsDecomposedBy:
        return None
    return "IsDecomposedBy has nothing but must have an IfcRelAggregates that lists the parts."


@rule("IfcRamp.WR1", "IfcRoof.WR1", "IfcStair.WR1", releases=IFC2X3)
def has_parts_or_a_shape_but_not_both(element: ifc2x3.IfcBuildingElement) -> Violation:
    """A ramp, roof or stair with parts must have no shape of its own.

    It has at most one relationship to its parts. If it has one, the parts carry the geometry and
    its own Representation is unset.

    List all parts in one IfcRelAggregates, and move the whole's geometry to them.
    """
    relations = element.IsDecomposedBy
    if len(relations) == 1 and (shape := element.Representation):
        return f"Representation is {label(shape)} but must not be set, as the element has parts."
    return at_most_one("IsDecomposedBy", relations, "IfcRelDecomposes")


@rule("IfcFeatureElement.NotContained", releases=IFC4X3)
def feature_is_not_contained(feature: ifc4x3.IfcFeatureElement) -> Violation:
    """A feature must not be contained in the spatial structure.

    An opening, projection or surface feature is located through the element that it belongs to.

    Take it out of the IfcRelContainedInSpatialStructure.
    """
    return must_be_empty(feature, "ContainedInStructure", "a feature is where its element is")


@rule("IfcFeatureElementSubtraction.HasNoSubtraction", releases=SINCE_IFC4)
def void_has_no_openings(void: ifc4.IfcFeatureElementSubtraction) -> Violation:
    """An opening must not have openings.

    No IfcRelVoidsElement has a subtraction feature as the element that is voided.

    Let the second opening void the host element, or change the first opening's shape.
    """
    return must_be_empty(void, "HasOpenings", "a void has no openings of its own")


@rule("IfcFeatureElementSubtraction.IsNotFilling", releases=SINCE_IFC4)
def void_fills_no_opening(void: ifc4.IfcFeatureElementSubtraction) -> Violation:
    """An opening must not fill an opening.

    No IfcRelFillsElement has a subtraction feature as the filling.

    Refer to the door, window or other element that fills the opening, or remove the relationship.
    """
    return must_be_empty(void, "FillsVoids", "a void cannot fill an opening")


@rule("IfcReinforcingBar.WR1", releases=IFC2X3)
def user_defined_bar_role_is_named(bar: ifc2x3.IfcReinforcingBar) -> Violation:
    """A user-defined bar role must be named.

    Where BarRole is USERDEFINED, ObjectType says what is meant.

    Set ObjectType, or choose one of the standard's values for BarRole.
    """
    return must_be_named_if_user_defined(bar, "BarRole", "ObjectType")


@rule("IfcReinforcingBarType.BendingShapeCodeProvided")
@rule("IfcReinforcingMeshType.BendingShapeCodeProvided")
def bending_parameters_have_a_shape_code(
    type_: ifc4.IfcReinforcingBarType | ifc4.IfcReinforcingMeshType,
) -> Violation:
    """Bending parameters must come with a shape code.

    Where BendingParameters is set, BendingShapeCode says which shape they describe.

    Set BendingShapeCode, or leave BendingParameters unset.
    """
    return must_come_with(type_, "BendingParameters", "BendingShapeCode")


@rule("IfcElectricDistributionPoint.WR31")
def user_defined_function_is_named(point: ifc2x3.IfcElectricDistributionPoint) -> Violation:
    """A user-defined distribution point function must be named.

    Where DistributionPointFunction is USERDEFINED, UserDefinedFunction says what is meant.

    Set UserDefinedFunction, or choose one of the standard's values for DistributionPointFunction.
    """
    return must_be_named_if_user_defined(point, "DistributionPointFunction", "UserDefinedFunction")
