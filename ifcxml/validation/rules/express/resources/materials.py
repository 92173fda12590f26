"""Rules of materials and their mechanical properties."""

from typing import Any

from ifcxml.validation.rules.assertions import all_must_be, must_be_within, must_not_be_negative
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


@rule(
    "IfcMaterialLayer.NormalizedPriority",
    "IfcMaterialProfile.NormalizedPriority",
    releases=SINCE_IFC4,
)
def priority_is_a_percentage(part: Any) -> Violation:
    return must_be_within(part, "Priority", 0, 100)


@rule("IfcMaterialDefinitionRepresentation.WR11", releases=IFC2X3)
@rule("IfcMaterialDefinitionRepresentation.OnlyStyledRepresentations", releases=SINCE_IFC4)
def material_is_represented_by_styles(definition: Any) -> Violation:
    return all_must_be("Representations", definition.Representations, "IfcStyledRepresentation")


@rule("IfcMechanicalMaterialProperties.WR21")
def young_modulus_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "YoungModulus")


@rule("IfcMechanicalMaterialProperties.WR22")
def shear_modulus_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ShearModulus")


@rule("IfcMechanicalSteelMaterialProperties.WR31")
def yield_stress_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "YieldStress")


@rule("IfcMechanicalSteelMaterialProperties.WR32")
def ultimate_stress_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "UltimateStress")


@rule("IfcMechanicalSteelMaterialProperties.WR33")
def hardening_module_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "HardeningModule")


@rule("IfcMechanicalSteelMaterialProperties.WR34")
def proportional_stress_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ProportionalStress")
