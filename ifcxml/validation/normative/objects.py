"""The normative rules of objects' types and property sets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, label
from ifcxml.core.population import population_of
from ifcxml.model import Model
from ifcxml.properties.object_types import own_word, type_of
from ifcxml.validation.psets.sets import NamedSet, is_doubtful, is_normative, set_faults
from ifcxml.validation.rules.assertions import labelled, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4


@rule(*labelled("OJT001", "IfcObject", "IfcTypeObject"), releases=SINCE_IFC4)
def the_predefined_type_is_given_once(obj: ifc4.IfcObject | ifc4.IfcTypeObject) -> Violation:
    """A predefined type must be given once, and named if user-defined.

    An occurrence leaves PredefinedType unset unless its type's is NOTDEFINED. A type, or an
    occurrence without a type, that is USERDEFINED says what it is.

    Unset PredefinedType on the occurrence. For USERDEFINED, set ObjectType on an occurrence and
    ElementType on a type.
    """
    own, type_object = getattr(obj, "PredefinedType", None), type_of(obj)
    if type_object is None:
        if own == "USERDEFINED" and not own_word(obj):
            name = "ObjectType" if obj.is_a("IfcObject") else "ElementType"
            return f"PredefinedType is USERDEFINED, so {name} must say what it is."
    elif own and getattr(type_object, "PredefinedType", None) not in (None, "NOTDEFINED"):
        return f"PredefinedType is {own} but must be unset, as {label(type_object)} gives it."
    return None


def _given_once(obj: Entity, name: str, type_name: str) -> Violation:
    type_object, value = type_of(obj), getattr(obj, name)
    if type_object is None:
        if getattr(obj, f"UserDefined{name}") is not None and value != "USERDEFINED":
            return f"UserDefined{name} is set, so {name} must be USERDEFINED; it is {shown(value)}."
    elif type_object.is_a(type_name) and value is not None:
        return f"{name} is {value} but must be unset, as {label(type_object)} gives it."
    return None


@rule(*labelled("BLT001", "IfcDoor", "IfcDoorType"), releases=SINCE_IFC4)
def the_operation_type_is_given_once(door: ifc4.IfcDoor | ifc4.IfcDoorType) -> Violation:
    """A door's operation type must be given once.

    A door with an IfcDoorType leaves OperationType unset. A door type, or a door without one, has
    UserDefinedOperationType only if OperationType is USERDEFINED.

    Give the operation on the type alone, and set USERDEFINED where you name your own.
    """
    return _given_once(door, "OperationType", "IfcDoorType")


@rule(*labelled("BLT002", "IfcWindow", "IfcWindowType"), releases=SINCE_IFC4)
def the_partitioning_type_is_given_once(window: ifc4.IfcWindow | ifc4.IfcWindowType) -> Violation:
    """A window's partitioning type must be given once.

    A window with an IfcWindowType leaves PartitioningType unset. A window type, or a window without
    one, has UserDefinedPartitioningType only if PartitioningType is USERDEFINED.

    Give the partitioning on the type alone, and set USERDEFINED where you name your own.
    """
    return _given_once(window, "PartitioningType", "IfcWindowType")


def _departures(model: Model, sets: Iterable[NamedSet]) -> Iterator[tuple[Entity | None, str]]:
    faults = set_faults(population_of(model), sets, strict=True)
    return ((each.entity, each.message) for each in faults if not is_doubtful(each, model.release))


@rule("PSE001")
def a_pset_set_is_a_standard_one(model: Model) -> Iterator[tuple[Entity | None, str]]:
    """A Pset_ set must follow the standard's template.

    A property set whose name begins with Pset_ is a standard one, is on an object that it applies
    to, and has only the standard's properties, with their kinds and value types.

    Correct what the message names. Put your own properties into a set with another prefix.
    """
    return _departures(model, list(filter(is_normative, model.by_type("IfcPropertySet"))))


@rule("QTY001", releases=SINCE_IFC4)
def a_qto_set_is_a_standard_one(model: Model) -> Iterator[tuple[Entity | None, str]]:
    """A Qto_ set must follow the standard's template.

    A quantity set whose name begins with Qto_ is a standard one, is on an object that it applies
    to, has only the standard's quantities, and has the MethodOfMeasurement 'BaseQuantities'.

    Correct what the message names. Put your own quantities into a set with another prefix.
    """
    sets = list(filter(is_normative, model.by_type("IfcElementQuantity")))
    yield from _departures(model, sets)
    for each in sets:
        if (method := each.MethodOfMeasurement) != "BaseQuantities":
            yield each, f"MethodOfMeasurement is {shown(method)} but must be 'BaseQuantities'."


@rule("IfcPropertySet.PSE002", severity="warning")
def no_own_set_looks_like_a_standard_one(property_set: ifc4.IfcPropertySet) -> Violation:
    """A set of your own should not look like a standard one.

    No property set's name begins with "pset" in any letter case, other than with the standard's
    Pset_.

    Give the set a prefix of your own, such as your company's, or spell a standard name exactly.
    """
    name = property_set.Name or ""
    if name.lower().startswith("pset") and not name.startswith("Pset_"):
        return f"{shown(name)} looks like a standard set's name; choose another prefix."
    return None
