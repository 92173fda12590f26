"""Rules of the lining and panel properties of doors and windows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, entity_type
from ifcxml.validation.rules.assertions import all_must_be, must_come_with
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


def _must_come_together(entity: Entity, one: str, other: str) -> Violation:
    return must_come_with(entity, one, other) or must_come_with(entity, other, one)


# IFC4 turned the rules on depth and thickness round, and kept their labels.
@rule("IfcDoorLiningProperties.WR31", "IfcWindowLiningProperties.WR31", releases=IFC2X3)
def lining_with_a_thickness_has_a_depth(
    lining: ifc2x3.IfcDoorLiningProperties | ifc2x3.IfcWindowLiningProperties,
) -> Violation:
    """A lining with a thickness must have a depth.

    Where LiningThickness is set, so is LiningDepth.

    Set LiningDepth, or leave LiningThickness unset.
    """
    return must_come_with(lining, "LiningThickness", "LiningDepth")


@rule("IfcDoorLiningProperties.WR31", "IfcWindowLiningProperties.WR31", releases=SINCE_IFC4)
def lining_with_a_depth_has_a_thickness(
    lining: ifc4.IfcDoorLiningProperties | ifc4.IfcWindowLiningProperties,
) -> Violation:
    """A lining with a depth must have a thickness.

    Where LiningDepth is set, so is LiningThickness.

    Set LiningThickness, or leave LiningDepth unset.
    """
    return must_come_with(lining, "LiningDepth", "LiningThickness")


@rule("IfcDoorLiningProperties.WR32", releases=IFC2X3)
def threshold_with_a_thickness_has_a_depth(lining: ifc2x3.IfcDoorLiningProperties) -> Violation:
    """A threshold with a thickness must have a depth.

    Where ThresholdThickness is set, so is ThresholdDepth.

    Set ThresholdDepth, or leave ThresholdThickness unset.
    """
    return must_come_with(lining, "ThresholdThickness", "ThresholdDepth")


@rule("IfcDoorLiningProperties.WR32", releases=SINCE_IFC4)
def threshold_with_a_depth_has_a_thickness(lining: ifc4.IfcDoorLiningProperties) -> Violation:
    """A threshold with a depth must have a thickness.

    Where ThresholdDepth is set, so is ThresholdThickness.

    Set ThresholdThickness, or leave ThresholdDepth unset.
    """
    return must_come_with(lining, "ThresholdDepth", "ThresholdThickness")


@rule("IfcDoorLiningProperties.WR33")
def transom_has_offset_and_thickness(lining: ifc4.IfcDoorLiningProperties) -> Violation:
    """A transom must have both an offset and a thickness.

    TransomOffset and TransomThickness are set together or not at all.

    Set both, or neither for a door without a transom.
    """
    return _must_come_together(lining, "TransomOffset", "TransomThickness")


@rule("IfcDoorLiningProperties.WR34")
def casing_has_depth_and_thickness(lining: ifc4.IfcDoorLiningProperties) -> Violation:
    """A casing must have both a depth and a thickness.

    CasingDepth and CasingThickness are set together or not at all.

    Set both, or neither for a door without a casing.
    """
    return _must_come_together(lining, "CasingDepth", "CasingThickness")


@rule("IfcWindowLiningProperties.WR32")
def second_transom_has_a_first(lining: ifc4.IfcWindowLiningProperties) -> Violation:
    """A second transom must have a first.

    Where SecondTransomOffset is set, so is FirstTransomOffset.

    Give a single transom's offset as FirstTransomOffset.
    """
    return must_come_with(lining, "SecondTransomOffset", "FirstTransomOffset")


@rule("IfcWindowLiningProperties.WR33")
def second_mullion_has_a_first(lining: ifc4.IfcWindowLiningProperties) -> Violation:
    """A second mullion must have a first.

    Where SecondMullionOffset is set, so is FirstMullionOffset.

    Give a single mullion's offset as FirstMullionOffset.
    """
    return must_come_with(lining, "SecondMullionOffset", "FirstMullionOffset")


@rule("IfcDoorLiningProperties.WR35")
@rule("IfcDoorPanelProperties.WR31", releases=IFC2X3)
@rule("IfcDoorPanelProperties.ApplicableToType", releases=SINCE_IFC4)
def belongs_to_a_door_type(
    properties: ifc4.IfcDoorLiningProperties | ifc4.IfcDoorPanelProperties,
) -> Violation:
    """Door lining and panel properties must belong to a door type.

    They are in the HasPropertySets of an IfcDoorType or IfcDoorStyle.

    List them in the door's type or style, and not on the door itself.
    """
    return _must_define(properties, "IfcDoorType", "IfcDoorStyle")


@rule("IfcWindowLiningProperties.WR34")
@rule("IfcWindowPanelProperties.ApplicableToType", releases=SINCE_IFC4)
def belongs_to_a_window_type(
    properties: ifc4.IfcWindowLiningProperties | ifc4.IfcWindowPanelProperties,
) -> Violation:
    """Window lining and panel properties must belong to a window type.

    They are in the HasPropertySets of an IfcWindowType or IfcWindowStyle.

    List them in the window's type or style, and not on the window itself.
    """
    return _must_define(properties, "IfcWindowType", "IfcWindowStyle")


def _must_define(properties: ifc4.IfcPropertySetDefinition, *types: str) -> Violation:
    if defined := properties.DefinesType:
        return all_must_be("DefinesType", defined, *types)
    owner = next(name for name in types if name in entity_type(properties).release.entities)
    return f"DefinesType has nothing but must have an {owner}: list this in its HasPropertySets."
