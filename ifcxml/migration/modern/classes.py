"""Deprecated entities that another class stands for."""

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.core.instances import Instance
from ifcxml.migration.common import DOOR_AND_WINDOW_TYPES
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.migration.modern.own_sets import keep_as_property
from ifcxml.migration.special_cases import SPECIAL_CASES
from ifcxml.properties.object_types import type_of
from ifcxml.validation.normative.deprecations import deprecated_entities
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_SUCCESSORS = SPECIAL_CASES | {
    "Ifc2DCompositeCurve": "IfcCompositeCurve",
    "IfcBuildingSystem": "IfcBuiltSystem",
    "IfcCivilElement": "IfcBuiltElement",
    "IfcCivilElementType": "IfcBuiltElementType",
    "IfcElectricDistributionBoard": "IfcDistributionBoard",
    "IfcElectricDistributionBoardType": "IfcDistributionBoardType",
    "IfcProductRepresentation": "IfcProductDefinitionShape",
    "IfcRepresentation": "IfcShapeRepresentation",
    "IfcWallStandardCase": "IfcWall",
}
_GENERAL_ELEMENTS = (
    "IfcDistributionControlElement", "IfcDistributionElement", "IfcDistributionFlowElement",
    "IfcEnergyConversionDevice", "IfcFlowController", "IfcFlowFitting", "IfcFlowMovingDevice",
    "IfcFlowSegment", "IfcFlowStorageDevice", "IfcFlowTerminal", "IfcFlowTreatmentDevice",
    "IfcFurnishingElement",
)  # fmt: skip


@modernizes(*_SUCCESSORS)
def deprecated_entities_become_their_successors(editor: Editor, entity: Instance) -> None:
    name = entity.is_a()
    if name in _SUCCESSORS and name in deprecated_entities(editor.release):
        editor.retype(entity, _SUCCESSORS[name])


@modernizes("IfcElectricalElement", "IfcEquipmentElement", releases=IFC2X3)
def general_elements_become_distribution_elements(editor: Editor, element: Instance) -> None:
    editor.retype(
        element, "IfcDistributionElement", ObjectType=element.ObjectType or element.is_a()
    )


@modernizes("IfcProxy", releases=SINCE_IFC4)
def proxies_become_building_element_proxies(editor: Editor, proxy: Instance) -> None:
    if (kind := proxy.ProxyType) not in ("PRODUCT", "NOTDEFINED", None):
        raise CannotModernizeError(f"its ProxyType is {kind}, which no element stands for")
    editor.retype(proxy, "IfcBuildingElementProxy", ProxyType=None)
    editor.report(Code.VALUE_CHANGED, proxy, f"ProxyType {kind} is left out, as it says nothing.")


@modernizes(*DOOR_AND_WINDOW_TYPES, releases=SINCE_IFC4)
def door_and_window_styles_become_types(editor: Editor, style: Instance) -> None:
    for name in ("ConstructionType", "Sizeable"):
        if getattr(style, name) not in (None, False, "NOTDEFINED"):
            keep_as_property(editor, style, name)
        else:
            editor.report(Code.VALUE_CHANGED, style, f"{name} is left out, as it says nothing.")
    values: dict[str, object] = {"ConstructionType": None, "Sizeable": None}
    if style.is_a("IfcWindowStyle"):
        values |= {"OperationType": None, "PartitioningType": style.OperationType}
        editor.report(Code.ATTRIBUTE_MOVED, style, "OperationType becomes PartitioningType.")
    editor.retype(style, DOOR_AND_WINDOW_TYPES[style.is_a()], PredefinedType="NOTDEFINED", **values)
    editor.report(Code.VALUE_SET, style, "PredefinedType is required, and is set to 'NOTDEFINED'.")


@modernizes(*_GENERAL_ELEMENTS, releases=SINCE_IFC4)
def general_elements_take_the_class_of_their_type(editor: Editor, element: Instance) -> None:
    general, deprecated = entity_type(element), deprecated_entities(editor.release)
    if general.name not in _GENERAL_ELEMENTS:
        return
    type_ = type_of(element)
    own = general.release.entities.get(type_.is_a().removesuffix("Type")) if type_ else None
    # Some kinds have changed their supertype: a space heater was no terminal in IFC2X3.
    family = "IfcDistributionElement" if element.is_a("IfcDistributionElement") else general.name
    if own and family in own.names and own.name not in (*_GENERAL_ELEMENTS, *deprecated):
        editor.retype(element, own.name)
    elif general.name in deprecated:
        raise CannotModernizeError(f"no type says which kind of {general.name} it is")
