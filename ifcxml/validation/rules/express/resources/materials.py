"""Rules of materials and their mechanical properties."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import all_must_be, must_be_within, must_not_be_negative
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule(
    "IfcMaterialLayer.NormalizedPriority",
    "IfcMaterialProfile.NormalizedPriority",
    releases=SINCE_IFC4,
)
def priority_is_a_percentage(part: ifc4.IfcMaterialLayer | ifc4.IfcMaterialProfile) -> Violation:
    """A material's priority must be from 0 to 100.

    The Priority of a material layer or profile, if it is set, is from 0 to 100.

    Scale the priorities to that range, or leave them unset.
    """
    return must_be_within(part, "Priority", 0, 100)


@rule("IfcMaterialDefinitionRepresentation.WR11", releases=IFC2X3)
@rule("IfcMaterialDefinitionRepresentation.OnlyStyledRepresentations", releases=SINCE_IFC4)
def material_is_represented_by_styles(
    definition: ifc4.IfcMaterialDefinitionRepresentation,
) -> Violation:
    """A material's representation must hold only styles.

    Each item of Representations is an IfcStyledRepresentation.

    Put the material's IfcStyledItem into an IfcStyledRepresentation.
    """
    return all_must_be("Representations", definition.Representations, "IfcStyledRepresentation")


@rule("IfcMechanicalMaterialProperties.WR21")
def young_modulus_is_not_negative(properties: ifc2x3.IfcMechanicalMaterialProperties) -> Violation:
    """Young's modulus must not be negative.

    YoungModulus, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "YoungModulus")


@rule("IfcMechanicalMaterialProperties.WR22")
def shear_modulus_is_not_negative(properties: ifc2x3.IfcMechanicalMaterialProperties) -> Violation:
    """A shear modulus must not be negative.

    ShearModulus, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ShearModulus")


@rule("IfcMechanicalSteelMaterialProperties.WR31")
def yield_stress_is_not_negative(
    properties: ifc2x3.IfcMechanicalSteelMaterialProperties,
) -> Violation:
    """A yield stress must not be negative.

    YieldStress, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "YieldStress")


@rule("IfcMechanicalSteelMaterialProperties.WR32")
def ultimate_stress_is_not_negative(
    properties: ifc2x3.IfcMechanicalSteelMaterialProperties,
) -> Violation:
    """An ultimate stress must not be negative.

    UltimateStress, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "UltimateStress")


@rule("IfcMechanicalSteelMaterialProperties.WR33")
def hardening_module_is_not_negative(
    properties: ifc2x3.IfcMechanicalSteelMaterialProperties,
) -> Violation:
    """A hardening modulus must not be negative.

    HardeningModule, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "HardeningModule")


@rule("IfcMechanicalSteelMaterialProperties.WR34")
def proportional_stress_is_not_negative(
    properties: ifc2x3.IfcMechanicalSteelMaterialProperties,
) -> Violation:
    """A proportional stress must not be negative.

    ProportionalStress, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ProportionalStress")
