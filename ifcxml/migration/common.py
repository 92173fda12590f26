"""Conversions that more than one step has, and the pieces that conversions are built from."""

from typing import Any

from ifcxml.core.codes import Code
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts
from ifcxml.schema.datatypes import DefinedType, EnumerationType
from ifcxml.schema.declarations import Attribute

DOOR_AND_WINDOW_TYPES = {"IfcDoorStyle": "IfcDoorType", "IfcWindowStyle": "IfcWindowType"}
# These only restrict their supertypes, and neither IFC2X3 nor IFC4X3 has them.
SPECIAL_CASES = {
    **{
        f"Ifc{kind}StandardCase": f"Ifc{kind}"
        for kind in ("Beam", "Column", "Door", "Member", "Plate", "Slab", "Window")
    },
    "IfcOpeningStandardCase": "IfcOpeningElement",
    "IfcSlabElementedCase": "IfcSlab",
    "IfcWallElementedCase": "IfcWall",
}


def point(run: Run, beside: Record, *coordinates: float) -> Record:
    return run.new("IfcCartesianPoint", beside, Coordinates=coordinates)


def direction(run: Run, beside: Record, *ratios: float) -> Record:
    return run.new("IfcDirection", beside, DirectionRatios=ratios)


def as_properties(run: Run, record: Record, attributes: list[Attribute]) -> tuple[Record, ...]:
    """Takes the attributes that are set out of the record, and gives a property for each."""
    properties = []
    for attribute in attributes:
        name, type_, value = attribute.name, attribute.type, record[attribute.name]
        if value is None:
            continue
        if type(value) is Record and run.is_a(value, "IfcMaterial", "IfcTimeSeries"):
            values: dict[str, Any] = {"PropertyReference": value}
            properties.append(run.new("IfcPropertyReferenceValue", record, Name=name, **values))
        elif type(value) in (Record, tuple):
            run.lose_value(record, name, "a property cannot hold it")
        else:
            if type(value) is not Typed:
                general = (
                    "IfcLabel" if isinstance(type_, EnumerationType) else f"Ifc{type_.name.title()}"
                )
                value = Typed(type_.name if isinstance(type_, DefinedType) else general, value)
            properties.append(
                run.new("IfcPropertySingleValue", record, Name=name, NominalValue=value)
            )
        record.pop(name)
    return tuple(properties)


def keep_in_a_property_set(run: Run, record: Record, *names: str) -> None:
    """For attributes of an object that are gone: a set with the name of its old entity."""
    old = run.source.entities[run.source_types[record]]
    for name in (each for each in names if record[each] is False or record[each] == "NOTDEFINED"):
        record.pop(name)
        run.report(Code.VALUE_CHANGED, record, f"{name} is left out, as it says nothing.")
    attributes = [old.attributes[name] for name in names if name in old.attributes]
    if not (properties := as_properties(run, record, attributes)):
        return
    kept = run.new("IfcPropertySet", record, Name=old.name, HasProperties=properties)
    if "IfcTypeObject" in old.names:
        record["HasPropertySets"] = (*(record["HasPropertySets"] or ()), kept)
    else:
        values = {"RelatedObjects": (record,), "RelatingPropertyDefinition": kept}
        run.new("IfcRelDefinesByProperties", record, **values)
    moved = ", ".join(each["Name"] for each in properties)
    run.report(Code.ATTRIBUTE_MOVED, record, f"The property set {old.name} now has {moved}.")


@converts(*DOOR_AND_WINDOW_TYPES)
def styles_become_types(run: Run, style: Record) -> None:
    keep_in_a_property_set(run, style, "ConstructionType", "Sizeable")
    if style.type == "IfcWindowStyle":
        style["PartitioningType"] = style.pop("OperationType")
    run.retype(style, DOOR_AND_WINDOW_TYPES[style.type])


@converts("IfcPresentationStyleAssignment")
def assignments_give_way_to_styles(run: Run, assignment: Record) -> None:
    styles = [each for each in assignment["Styles"] if type(each) is Record]
    run.replace(assignment, styles, "gives way to its styles")
