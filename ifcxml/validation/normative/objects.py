"""The normative rules of objects' types and property sets."""

from collections.abc import Iterator
from typing import Any

from ifcxml.core.entity import Entity, label
from ifcxml.core.population import population_of
from ifcxml.properties.object_types import own_word, type_of
from ifcxml.validation.psets.sets import is_normative, set_faults
from ifcxml.validation.rules.assertions import labelled, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import SINCE_IFC4


@rule(*labelled("OJT001", "IfcObject", "IfcTypeObject"), releases=SINCE_IFC4)
def the_predefined_type_is_given_once(obj: Any) -> Violation:
    own, type_object = getattr(obj, "PredefinedType", None), type_of(obj)
    if type_object is None:
        if own == "USERDEFINED" and not own_word(obj):
            name = "ObjectType" if obj.is_a("IfcObject") else "ElementType"
            return f"PredefinedType is USERDEFINED, so {name} must say what it is."
    elif own and getattr(type_object, "PredefinedType", None) not in (None, "NOTDEFINED"):
        return f"PredefinedType is {own} but must be unset, as {label(type_object)} gives it."
    return None


def _given_once(obj: Any, name: str, type_name: str) -> Violation:
    type_object, value = type_of(obj), getattr(obj, name)
    if type_object is None:
        if getattr(obj, f"UserDefined{name}") is not None and value != "USERDEFINED":
            return f"UserDefined{name} is set, so {name} must be USERDEFINED; it is {shown(value)}."
    elif type_object.is_a(type_name) and value is not None:
        return f"{name} is {value} but must be unset, as {label(type_object)} gives it."
    return None


@rule(*labelled("BLT001", "IfcDoor", "IfcDoorType"), releases=SINCE_IFC4)
def the_operation_type_is_given_once(door: Any) -> Violation:
    return _given_once(door, "OperationType", "IfcDoorType")


@rule(*labelled("BLT002", "IfcWindow", "IfcWindowType"), releases=SINCE_IFC4)
def the_partitioning_type_is_given_once(window: Any) -> Violation:
    return _given_once(window, "PartitioningType", "IfcWindowType")


def _departures(model: Any, sets: list[Any]) -> Iterator[tuple[Entity | None, str]]:
    return ((each.entity, each.message) for each in set_faults(population_of(model), sets))


@rule("PSE001")
def a_pset_set_is_a_standard_one(model: Any) -> Iterator[tuple[Entity | None, str]]:
    return _departures(model, list(filter(is_normative, model.by_type("IfcPropertySet"))))


@rule("QTY001", releases=SINCE_IFC4)
def a_qto_set_is_a_standard_one(model: Any) -> Iterator[tuple[Entity | None, str]]:
    sets = list(filter(is_normative, model.by_type("IfcElementQuantity")))
    yield from _departures(model, sets)
    for each in sets:
        if (method := each.MethodOfMeasurement) != "BaseQuantities":
            yield each, f"MethodOfMeasurement is {shown(method)} but must be 'BaseQuantities'."


@rule("IfcPropertySet.PSE002", severity="warning")
def no_own_set_looks_like_a_standard_one(property_set: Any) -> Violation:
    name = property_set.Name or ""
    if name.lower().startswith("pset") and not name.startswith("Pset_"):
        return f"{shown(name)} looks like a standard set's name; choose another prefix."
    return None
