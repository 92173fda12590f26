from tests.support.attribute_cases import attribute_case, not_negative_case
from tests.support.rule_cases import case

PRIORITY = "IfcMaterialLayer.NormalizedPriority IfcMaterialProfile.NormalizedPriority"
attribute_case(PRIORITY, "Priority", 101, 100, "Priority is 101 but must be from 0 to 100.")
attribute_case(PRIORITY, "Priority", -1, None, "Priority is -1 but must be from 0 to 100.")

not_negative_case("IfcMechanicalMaterialProperties.WR21", "YoungModulus")
not_negative_case("IfcMechanicalMaterialProperties.WR22", "ShearModulus")
not_negative_case("IfcMechanicalSteelMaterialProperties.WR31", "YieldStress")
not_negative_case("IfcMechanicalSteelMaterialProperties.WR32", "UltimateStress")
not_negative_case("IfcMechanicalSteelMaterialProperties.WR33", "HardeningModule")
not_negative_case("IfcMechanicalSteelMaterialProperties.WR34", "ProportionalStress")


@case(
    "IfcMaterialDefinitionRepresentation.WR11",
    "IfcMaterialDefinitionRepresentation.OnlyStyledRepresentations",
    says="each member must be an IfcStyledRepresentation.",
)
def material_representation(ifc, broken):
    second = ifc.IfcShapeRepresentation() if broken else ifc.IfcStyledRepresentation()
    ifc.subject(Representations=[ifc.IfcStyledRepresentation(), second])
