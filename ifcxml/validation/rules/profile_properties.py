"""Rules of IFC2X3's section properties."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.geometric_demands import must_be_positive
from ifcxml.validation.rules.value_demands import must_not_be_negative


@rule("IfcGeneralProfileProperties.WR1")
def cross_section_has_an_area(properties: Any) -> Violation:
    return must_be_positive("CrossSectionArea", properties.CrossSectionArea)


@rule("IfcStructuralProfileProperties.WR21")
def shear_deformation_area_y_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ShearDeformationAreaY")


@rule("IfcStructuralProfileProperties.WR22")
def shear_deformation_area_z_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ShearDeformationAreaZ")


@rule("IfcStructuralSteelProfileProperties.WR31")
def shear_area_y_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ShearAreaY")


@rule("IfcStructuralSteelProfileProperties.WR32")
def shear_area_z_is_not_negative(properties: Any) -> Violation:
    return must_not_be_negative(properties, "ShearAreaZ")
