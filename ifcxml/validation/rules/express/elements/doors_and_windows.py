"""Rules of the lining and panel properties of doors and windows."""

from typing import Any

from ifcxml.core.entity import entity_type
from ifcxml.validation.rules.assertions import all_must_be, must_come_with
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


def _must_come_together(entity: Any, one: str, other: str) -> Violation:
    return must_come_with(entity, one, other) or must_come_with(entity, other, one)


# IFC4 turned the rules on depth and thickness round, and kept their labels.
@rule("IfcDoorLiningProperties.WR31", "IfcWindowLiningProperties.WR31", releases=IFC2X3)
def lining_with_a_thickness_has_a_depth(lining: Any) -> Violation:
    return must_come_with(lining, "LiningThickness", "LiningDepth")


@rule("IfcDoorLiningProperties.WR31", "IfcWindowLiningProperties.WR31", releases=SINCE_IFC4)
def lining_with_a_depth_has_a_thickness(lining: Any) -> Violation:
    return must_come_with(lining, "LiningDepth", "LiningThickness")


@rule("IfcDoorLiningProperties.WR32", releases=IFC2X3)
def threshold_with_a_thickness_has_a_depth(lining: Any) -> Violation:
    return must_come_with(lining, "ThresholdThickness", "ThresholdDepth")


@rule("IfcDoorLiningProperties.WR32", releases=SINCE_IFC4)
def threshold_with_a_depth_has_a_thickness(lining: Any) -> Violation:
    return must_come_with(lining, "ThresholdDepth", "ThresholdThickness")


@rule("IfcDoorLiningProperties.WR33")
def transom_has_offset_and_thickness(lining: Any) -> Violation:
    return _must_come_together(lining, "TransomOffset", "TransomThickness")


@rule("IfcDoorLiningProperties.WR34")
def casing_has_depth_and_thickness(lining: Any) -> Violation:
    return _must_come_together(lining, "CasingDepth", "CasingThickness")


@rule("IfcWindowLiningProperties.WR32")
def second_transom_has_a_first(lining: Any) -> Violation:
    return must_come_with(lining, "SecondTransomOffset", "FirstTransomOffset")


@rule("IfcWindowLiningProperties.WR33")
def second_mullion_has_a_first(lining: Any) -> Violation:
    return must_come_with(lining, "SecondMullionOffset", "FirstMullionOffset")


@rule("IfcDoorLiningProperties.WR35")
@rule("IfcDoorPanelProperties.WR31", releases=IFC2X3)
@rule("IfcDoorPanelProperties.ApplicableToType", releases=SINCE_IFC4)
def belongs_to_a_door_type(properties: Any) -> Violation:
    return _must_define(properties, "IfcDoorType", "IfcDoorStyle")


@rule("IfcWindowLiningProperties.WR34")
@rule("IfcWindowPanelProperties.ApplicableToType", releases=SINCE_IFC4)
def belongs_to_a_window_type(properties: Any) -> Violation:
    return _must_define(properties, "IfcWindowType", "IfcWindowStyle")


def _must_define(properties: Any, *types: str) -> Violation:
    if defined := properties.DefinesType:
        return all_must_be("DefinesType", defined, *types)
    owner = next(name for name in types if name in entity_type(properties).release.entities)
    return f"DefinesType has nothing but must have an {owner}: list this in its HasPropertySets."
