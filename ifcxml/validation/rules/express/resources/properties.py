"""Rules of properties, quantities and IFC2X3's section properties."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, brief, label
from ifcxml.validation.rules.assertions import (
    must_be_equally_long,
    must_be_positive,
    must_be_set,
    must_be_unit_of,
    must_not_be_negative,
    must_not_hold_itself,
    names_must_differ,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule("IfcGeneralProfileProperties.WR1")
def cross_section_has_an_area(properties: ifc2x3.IfcGeneralProfileProperties) -> Violation:
    """A cross section's area must be positive.

    CrossSectionArea, if it is set, is greater than 0.

    Give the true area, or leave it unset if it is unknown.
    """
    return must_be_positive("CrossSectionArea", properties.CrossSectionArea)


@rule("IfcStructuralProfileProperties.WR21")
def shear_deformation_area_y_is_not_negative(
    properties: ifc2x3.IfcStructuralProfileProperties,
) -> Violation:
    """A shear deformation area must not be negative.

    ShearDeformationAreaY, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ShearDeformationAreaY")


@rule("IfcStructuralProfileProperties.WR22")
def shear_deformation_area_z_is_not_negative(
    properties: ifc2x3.IfcStructuralProfileProperties,
) -> Violation:
    """A shear deformation area must not be negative.

    ShearDeformationAreaZ, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ShearDeformationAreaZ")


@rule("IfcStructuralSteelProfileProperties.WR31")
def shear_area_y_is_not_negative(
    properties: ifc2x3.IfcStructuralSteelProfileProperties,
) -> Violation:
    """A shear area must not be negative.

    ShearAreaY, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ShearAreaY")


@rule("IfcStructuralSteelProfileProperties.WR32")
def shear_area_z_is_not_negative(
    properties: ifc2x3.IfcStructuralSteelProfileProperties,
) -> Violation:
    """A shear area must not be negative.

    ShearAreaZ, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(properties, "ShearAreaZ")


def _must_share_a_type(property_: Entity, name: str, other: str) -> Violation:
    value, other_value = getattr(property_, name), getattr(property_, other)
    if value is None or other_value is None or type(value) is type(other_value):
        return None
    return (
        f"{name} is an {type(value).__name__} and {other} is an {type(other_value).__name__}, "
        "but they must be of one type."
    )


def _must_be_of_one_type(property_: Entity, name: str) -> Violation:
    values: tuple[object, ...] = getattr(property_, name) or ()
    for value in values:
        if type(value) is not type(values[0]):
            both = f"an {type(values[0]).__name__} and an {type(value).__name__}"
            return f"{name} has {both}, but its items must be of one type."
    return None


@rule("IfcComplexProperty.WR21")
def property_is_no_part_of_itself(property_: ifc4.IfcComplexProperty) -> Violation:
    """A complex property must not contain itself.

    HasProperties lists only other properties.

    Take the property out of its own list.
    """
    return must_not_hold_itself(property_, "HasProperties")


@rule("IfcComplexProperty.WR22")
def parts_of_property_have_distinct_names(property_: ifc4.IfcComplexProperty) -> Violation:
    """The parts of a complex property must have different names.

    No two items of HasProperties have the same Name.

    Remove or rename one of them.
    """
    return names_must_differ("HasProperties", property_.HasProperties)


@rule("IfcPropertyBoundedValue.WR21", releases=IFC2X3)
@rule("IfcPropertyBoundedValue.SameUnitUpperLower", releases=SINCE_IFC4)
def bounds_share_a_type(property_: ifc4.IfcPropertyBoundedValue) -> Violation:
    """A bounded property's values must be of one type.

    UpperBoundValue and LowerBoundValue, if both are set, are of the same type.

    Write both with the same measure type.
    """
    return _must_share_a_type(property_, "UpperBoundValue", "LowerBoundValue")


@rule("IfcPropertyBoundedValue.SameUnitUpperSet", releases=SINCE_IFC4)
def upper_bound_and_set_point_share_a_type(property_: ifc4.IfcPropertyBoundedValue) -> Violation:
    """A bounded property's values must be of one type.

    UpperBoundValue and SetPointValue, if both are set, are of the same type.

    Write both with the same measure type.
    """
    return _must_share_a_type(property_, "UpperBoundValue", "SetPointValue")


@rule("IfcPropertyBoundedValue.SameUnitLowerSet", releases=SINCE_IFC4)
def lower_bound_and_set_point_share_a_type(property_: ifc4.IfcPropertyBoundedValue) -> Violation:
    """A bounded property's values must be of one type.

    LowerBoundValue and SetPointValue, if both are set, are of the same type.

    Write both with the same measure type.
    """
    return _must_share_a_type(property_, "LowerBoundValue", "SetPointValue")


@rule("IfcPropertyBoundedValue.WR22", releases=IFC2X3)
def has_some_bound(property_: ifc2x3.IfcPropertyBoundedValue) -> Violation:
    """A bounded property must have a bound.

    UpperBoundValue or LowerBoundValue is set.

    Set one of them, or leave the property out.
    """
    return must_be_set(property_, "UpperBoundValue", "LowerBoundValue")


@rule("IfcPropertyDependencyRelationship.WR1", releases=IFC2X3)
@rule("IfcPropertyDependencyRelationship.NoSelfReference", releases=SINCE_IFC4)
def property_does_not_depend_on_itself(
    dependency: ifc4.IfcPropertyDependencyRelationship,
) -> Violation:
    """A property must not depend on itself.

    DependingProperty and DependantProperty are two different properties.

    Refer to the other property, or remove the relationship.
    """
    property_ = dependency.DependingProperty
    if property_ is not dependency.DependantProperty:
        return None
    return f"DependingProperty and DependantProperty are both {label(property_)} but must differ."


@rule("IfcPropertyEnumeratedValue.WR1", releases=IFC2X3)
@rule("IfcPropertyEnumeratedValue.WR21", releases=SINCE_IFC4)
def values_come_from_the_enumeration(property_: ifc4.IfcPropertyEnumeratedValue) -> Violation:
    """An enumerated property must take its values from its enumeration.

    Each item of EnumerationValues is among the values of EnumerationReference.

    Choose a listed value, in the same letter case, or add the value to your own enumeration.
    """
    enumeration, values = property_.EnumerationReference, property_.EnumerationValues
    if enumeration is None or values is None:
        return None
    strays = set(values).difference(enumeration.EnumerationValues)
    for value in filter(strays.__contains__, values):
        return (
            f"EnumerationValues has {brief(value)}, but each must be among the values of "
            f"{label(enumeration)}: {brief(enumeration.EnumerationValues)}."
        )
    return None


@rule("IfcPropertyEnumeration.WR01")
def enumeration_is_of_one_type(enumeration: ifc4.IfcPropertyEnumeration) -> Violation:
    """An enumeration's values must be of one type.

    All items of EnumerationValues are of the same type.

    Write all with the same type, such as IfcLabel or IfcLengthMeasure.
    """
    return _must_be_of_one_type(enumeration, "EnumerationValues")


@rule("IfcPropertyListValue.WR31")
def list_is_of_one_type(property_: ifc4.IfcPropertyListValue) -> Violation:
    """A list property's values must be of one type.

    All items of ListValues are of the same type.

    Write all with the same type, such as IfcLabel or IfcLengthMeasure.
    """
    return _must_be_of_one_type(property_, "ListValues")


@rule("IfcPropertyTableValue.WR1", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR21", releases=SINCE_IFC4)
def columns_are_equally_long(property_: ifc4.IfcPropertyTableValue) -> Violation:
    """The two columns of a table property must be equally long.

    DefinedValues has as many items as DefiningValues.

    Give one defined value for each defining value.
    """
    return must_be_equally_long(property_, "DefinedValues", "DefiningValues")


@rule("IfcPropertyTableValue.WR2", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR22", releases=SINCE_IFC4)
def defining_values_are_of_one_type(property_: ifc4.IfcPropertyTableValue) -> Violation:
    """A table property's defining values must be of one type.

    All items of DefiningValues are of the same type.

    Write all with the same type, such as IfcLabel or IfcLengthMeasure.
    """
    return _must_be_of_one_type(property_, "DefiningValues")


@rule("IfcPropertyTableValue.WR3", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR23", releases=SINCE_IFC4)
def defined_values_are_of_one_type(property_: ifc4.IfcPropertyTableValue) -> Violation:
    """A table property's defined values must be of one type.

    All items of DefinedValues are of the same type.

    Write all with the same type, such as IfcLabel or IfcLengthMeasure.
    """
    return _must_be_of_one_type(property_, "DefinedValues")


# By the measure that a quantity is named for: IfcQuantityArea has an AreaValue.
_UNIT_TYPES = {
    "Area": "AREAUNIT",
    "Length": "LENGTHUNIT",
    "Time": "TIMEUNIT",
    "Volume": "VOLUMEUNIT",
    "Weight": "MASSUNIT",
}


def _measure_of(quantity: ifc4.IfcPhysicalSimpleQuantity) -> str:
    return quantity.is_a().removeprefix("IfcQuantity")


@rule(*(f"IfcQuantity{measure}.WR21" for measure in _UNIT_TYPES))
def unit_suits_quantity(quantity: ifc4.IfcPhysicalSimpleQuantity) -> Violation:
    """A quantity's unit must suit its kind.

    Unit, if it is set, measures what the quantity does: a LENGTHUNIT for a length, an AREAUNIT for
    an area, and so on.

    Refer to a unit of that kind, or leave Unit unset to use the project's.
    """
    return must_be_unit_of(quantity, "Unit", _UNIT_TYPES[_measure_of(quantity)])


@rule("IfcQuantityCount.WR21", *(f"IfcQuantity{measure}.WR22" for measure in _UNIT_TYPES))
def quantity_is_not_negative(quantity: ifc4.IfcPhysicalSimpleQuantity) -> Violation:
    """A quantity must not be negative.

    A length, area, volume, weight, time or count is 0 or more.

    Leave out a quantity that is unknown. A negative area or volume often comes from faces that are
    turned inside out.
    """
    return must_not_be_negative(quantity, f"{_measure_of(quantity)}Value")


@rule("IfcPhysicalComplexQuantity.WR21", releases=IFC2X3)
@rule("IfcPhysicalComplexQuantity.NoSelfReference", releases=SINCE_IFC4)
def quantity_is_no_part_of_itself(quantity: ifc4.IfcPhysicalComplexQuantity) -> Violation:
    """A complex quantity must not contain itself.

    HasQuantities lists only other quantities.

    Take the quantity out of its own list.
    """
    return must_not_hold_itself(quantity, "HasQuantities")


@rule("IfcPhysicalComplexQuantity.UniqueQuantityNames", releases=SINCE_IFC4)
def parts_of_quantity_have_distinct_names(quantity: ifc4.IfcPhysicalComplexQuantity) -> Violation:
    """The parts of a complex quantity must have different names.

    No two items of HasQuantities have the same Name.

    Remove or rename one of them.
    """
    return names_must_differ("HasQuantities", quantity.HasQuantities)
