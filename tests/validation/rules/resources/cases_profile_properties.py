from tests.support.attribute_cases import attribute_case, not_negative_case

for right in (0.1, None):
    says = "CrossSectionArea is 0.0 but must be greater than 0."
    attribute_case("IfcGeneralProfileProperties.WR1", "CrossSectionArea", 0, right, says)

not_negative_case("IfcStructuralProfileProperties.WR21", "ShearDeformationAreaY")
not_negative_case("IfcStructuralProfileProperties.WR22", "ShearDeformationAreaZ")
not_negative_case("IfcStructuralSteelProfileProperties.WR31", "ShearAreaY")
not_negative_case("IfcStructuralSteelProfileProperties.WR32", "ShearAreaZ")
