"""Rules of physical quantities."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.object_demands import names_must_differ
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4
from ifcxml.validation.rules.value_demands import (
    must_be_unit_of,
    must_not_be_negative,
    must_not_hold_itself,
)

# By the measure that a quantity is named for: IfcQuantityArea has an AreaValue.
_UNIT_TYPES = {
    "Area": "AREAUNIT",
    "Length": "LENGTHUNIT",
    "Time": "TIMEUNIT",
    "Volume": "VOLUMEUNIT",
    "Weight": "MASSUNIT",
}


def _measure_of(quantity: Any) -> str:
    name: str = quantity._type.name
    return name.removeprefix("IfcQuantity")


@rule(*(f"IfcQuantity{measure}.WR21" for measure in _UNIT_TYPES))
def unit_suits_quantity(quantity: Any) -> Violation:
    return must_be_unit_of(quantity, "Unit", _UNIT_TYPES[_measure_of(quantity)])


@rule("IfcQuantityCount.WR21", *(f"IfcQuantity{measure}.WR22" for measure in _UNIT_TYPES))
def quantity_is_not_negative(quantity: Any) -> Violation:
    return must_not_be_negative(quantity, f"{_measure_of(quantity)}Value")


@rule("IfcPhysicalComplexQuantity.WR21", releases=IFC2X3)
@rule("IfcPhysicalComplexQuantity.NoSelfReference", releases=SINCE_IFC4)
def quantity_is_no_part_of_itself(quantity: Any) -> Violation:
    return must_not_hold_itself(quantity, "HasQuantities")


@rule("IfcPhysicalComplexQuantity.UniqueQuantityNames", releases=SINCE_IFC4)
def parts_of_quantity_have_distinct_names(quantity: Any) -> Violation:
    return names_must_differ("HasQuantities", quantity.HasQuantities)
