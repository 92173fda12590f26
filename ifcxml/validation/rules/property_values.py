"""Rules of single properties and their values."""

from typing import Any

from ifcxml.entity import brief, label
from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import must_be_set
from ifcxml.validation.rules.object_demands import names_must_differ
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4
from ifcxml.validation.rules.value_demands import (
    must_be_equally_long,
    must_not_hold_itself,
)


def _must_share_a_type(property_: Any, name: str, other: str) -> Violation:
    value, other_value = getattr(property_, name), getattr(property_, other)
    if value is None or other_value is None or value._type is other_value._type:
        return None
    return (
        f"{name} is an {value._type.name} and {other} is an {other_value._type.name}, "
        "but they must be of one type."
    )


def _must_be_of_one_type(property_: Any, name: str) -> Violation:
    values: tuple[Any, ...] = getattr(property_, name) or ()
    for value in values:
        if value._type is not values[0]._type:
            both = f"an {values[0]._type.name} and an {value._type.name}"
            return f"{name} has {both}, but its items must be of one type."
    return None


@rule("IfcComplexProperty.WR21")
def property_is_no_part_of_itself(property_: Any) -> Violation:
    return must_not_hold_itself(property_, "HasProperties")


@rule("IfcComplexProperty.WR22")
def parts_of_property_have_distinct_names(property_: Any) -> Violation:
    return names_must_differ("HasProperties", property_.HasProperties)


@rule("IfcPropertyBoundedValue.WR21", releases=IFC2X3)
@rule("IfcPropertyBoundedValue.SameUnitUpperLower", releases=SINCE_IFC4)
def bounds_share_a_type(property_: Any) -> Violation:
    return _must_share_a_type(property_, "UpperBoundValue", "LowerBoundValue")


@rule("IfcPropertyBoundedValue.SameUnitUpperSet", releases=SINCE_IFC4)
def upper_bound_and_set_point_share_a_type(property_: Any) -> Violation:
    return _must_share_a_type(property_, "UpperBoundValue", "SetPointValue")


@rule("IfcPropertyBoundedValue.SameUnitLowerSet", releases=SINCE_IFC4)
def lower_bound_and_set_point_share_a_type(property_: Any) -> Violation:
    return _must_share_a_type(property_, "LowerBoundValue", "SetPointValue")


@rule("IfcPropertyBoundedValue.WR22", releases=IFC2X3)
def has_some_bound(property_: Any) -> Violation:
    return must_be_set(property_, "UpperBoundValue", "LowerBoundValue")


@rule("IfcPropertyDependencyRelationship.WR1", releases=IFC2X3)
@rule("IfcPropertyDependencyRelationship.NoSelfReference", releases=SINCE_IFC4)
def property_does_not_depend_on_itself(dependency: Any) -> Violation:
    property_ = dependency.DependingProperty
    if property_ is not dependency.DependantProperty:
        return None
    return f"DependingProperty and DependantProperty are both {label(property_)} but must differ."


@rule("IfcPropertyEnumeratedValue.WR1", releases=IFC2X3)
@rule("IfcPropertyEnumeratedValue.WR21", releases=SINCE_IFC4)
def values_come_from_the_enumeration(property_: Any) -> Violation:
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
def enumeration_is_of_one_type(enumeration: Any) -> Violation:
    return _must_be_of_one_type(enumeration, "EnumerationValues")


@rule("IfcPropertyListValue.WR31")
def list_is_of_one_type(property_: Any) -> Violation:
    return _must_be_of_one_type(property_, "ListValues")


@rule("IfcPropertyTableValue.WR1", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR21", releases=SINCE_IFC4)
def columns_are_equally_long(property_: Any) -> Violation:
    return must_be_equally_long(property_, "DefinedValues", "DefiningValues")


@rule("IfcPropertyTableValue.WR2", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR22", releases=SINCE_IFC4)
def defining_values_are_of_one_type(property_: Any) -> Violation:
    return _must_be_of_one_type(property_, "DefiningValues")


@rule("IfcPropertyTableValue.WR3", releases=IFC2X3)
@rule("IfcPropertyTableValue.WR23", releases=SINCE_IFC4)
def defined_values_are_of_one_type(property_: Any) -> Violation:
    return _must_be_of_one_type(property_, "DefinedValues")
