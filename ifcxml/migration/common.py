"""Conversions that more than one map has, and the pieces that conversions are built from."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ifcxml.core.codes import Code
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts
from ifcxml.schema.datatypes import DataType, DefinedType, EnumerationType
from ifcxml.schema.declarations import Attribute

DOOR_AND_WINDOW_TYPES = {"IfcDoorStyle": "IfcDoorType", "IfcWindowStyle": "IfcWindowType"}


def point(run: Run, beside: Record, *coordinates: float) -> Record:
    """A new IfcCartesianPoint."""
    return run.new("IfcCartesianPoint", beside, Coordinates=coordinates)


def direction(run: Run, beside: Record, *ratios: float) -> Record:
    """A new IfcDirection."""
    return run.new("IfcDirection", beside, DirectionRatios=ratios)


def single_value(run: Run, beside: Record, name: str, value: Typed) -> Record:
    """A new IfcPropertySingleValue."""
    return run.new("IfcPropertySingleValue", beside, Name=name, NominalValue=value)


def add_property_set(run: Run, obj: Record, name: str, properties: Sequence[Record]) -> None:
    """Gives an object or a type a new set."""
    made = run.new("IfcPropertySet", obj, Name=name, HasProperties=tuple(properties))
    if run.is_a(obj, "IfcTypeObject"):
        run.assign(obj, "HasPropertySets", (*(obj["HasPropertySets"] or ()), made))
    else:
        run.new(
            "IfcRelDefinesByProperties", obj, RelatedObjects=(obj,), RelatingPropertyDefinition=made
        )


def as_properties(run: Run, record: Record, attributes: Iterable[Attribute]) -> tuple[Record, ...]:
    """Takes the attributes that are set out of the record, and gives a property for each."""
    properties = []
    for attribute in attributes:
        name, type_, value = attribute.name, attribute.type, record[attribute.name]
        if value is None:
            continue
        if type(value) is Record and run.is_a(value, "IfcMaterial", "IfcTimeSeries"):
            made = run.new("IfcPropertyReferenceValue", record, Name=name, PropertyReference=value)
            properties.append(made)
        elif any(records_in(value)):
            run.lose_value(record, name, "a property cannot hold it")
        elif type(value) is tuple:
            items = tuple(_typed(each, getattr(type_, "item", type_)) for each in value)
            properties.append(run.new("IfcPropertyListValue", record, Name=name, ListValues=items))
        else:
            properties.append(single_value(run, record, name, _typed(value, type_)))
        record.pop(name)
    return tuple(properties)


def _typed(value: object, type_: DataType) -> Typed:
    if type(value) is Typed:
        return value
    if isinstance(type_, EnumerationType):
        return Typed("IfcLabel", str(value))
    return Typed(
        type_.name if isinstance(type_, DefinedType) else f"Ifc{type_.name.title()}", value
    )


def project_unit(run: Run, unit_type: str) -> Record | None:
    """The unit of that type that the project assigns."""
    assignments = (e for each in run.of("IfcProject") for e in records_in(each["UnitsInContext"]))
    units = (unit for each in assignments for unit in records_in(each["Units"]))
    return next((each for each in units if each["UnitType"] == unit_type), None)


def uses_of(run: Run, *names: str) -> Counter[Record]:
    """How often each record of these entities is referred to, as of the first call for them."""
    if ("uses", names) not in run.shared:
        kinds = [run.source.entities[name].cls for name in names]
        places = {
            name: [
                each.name
                for each in type_.references
                if any(issubclass(e, getattr(each.type.innermost, "classes", ())) for e in kinds)
            ]
            for name, type_ in run.source.entities.items()
        }
        run.shared["uses", names] = Counter(
            used
            for each in run.of(*(name for name, attributes in places.items() if attributes))
            for name in places[run.source_types[each]]
            for used in records_in(each.values.get(name))
        )
    uses: Counter[Record] = run.shared["uses", names]
    return uses


def unit_attribute(name: str) -> str:
    """The attribute of a property that has the unit of the values in this one."""
    return {"DefiningValues": "DefiningUnit", "DefinedValues": "DefinedUnit"}.get(name, "Unit")


def texts_of(record: Record) -> dict[str, object]:
    """The Name and Description, for the records that take this one's place."""
    return {name: record[name] for name in ("Name", "Description")}


def keep_in_a_property_set(run: Run, record: Record, *names: str) -> None:
    """For attributes of an object that are gone: a set with the name of its old entity."""
    old = run.source.entities[run.source_types[record]]
    for name in (each for each in names if record[each] is False or record[each] == "NOTDEFINED"):
        record.pop(name)
        run.report(Code.VALUE_CHANGED, record, f"{name} is left out, as it says nothing.")
    attributes = [old.attributes[name] for name in names if name in old.attributes]
    if not (properties := as_properties(run, record, attributes)):
        return
    add_property_set(run, record, old.name, properties)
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
    run.note_kept(assignment, "Styles")  # NULL says nothing
    run.replace(assignment, styles, "is replaced by its styles")
