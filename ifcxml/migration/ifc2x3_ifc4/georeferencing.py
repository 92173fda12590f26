"""Georeferencing, which IFC2X3 has no entities for and keeps in two customary property sets."""

from collections.abc import Sequence

from ifcxml.migration.common import (
    add_property_set,
    as_properties,
    single_value,
)
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts
from ifcxml.schema.declarations import Attribute

_CONVERSION = (
    "Eastings",
    "Northings",
    "OrthogonalHeight",
    "XAxisAbscissa",
    "XAxisOrdinate",
    "Scale",
)
_SYSTEM = ("Name", "Description", "GeodeticDatum", "VerticalDatum", "MapProjection", "MapZone")


@converts("IfcMapConversion")
def map_conversions_become_a_property_set(run: Run, conversion: Record) -> None:
    main = _main_conversion(run)
    if main is None or not _is_of_a_context(run, conversion) or not _are_alike(conversion, main):
        run.lose(conversion, f"{run.release} can keep only one map conversion, that of its project")
        return
    if conversion is main:
        properties = as_properties(run, main.copy(), _attributes(run, main, _CONVERSION))
        for each in properties:
            if each["NominalValue"].name == "IfcLengthMeasure":
                each["Unit"] = main["TargetCRS"]["MapUnit"]
        add_property_set(run, run.of("IfcProject")[0], "ePSet_MapConversion", properties)
    run.note_kept(conversion, "SourceCRS", "TargetCRS", *_CONVERSION)
    run.replace(conversion, [], "becomes the project's ePSet_MapConversion")


@converts("IfcProjectedCRS")
def reference_systems_become_a_property_set(run: Run, system: Record) -> None:
    conversion = _main_conversion(run)
    main = conversion["TargetCRS"] if conversion else run.of("IfcProjectedCRS")[0]
    if not _has_room(run) or system.values != main.values:
        run.lose(system, f"{run.release} can keep only one reference system, that of its project")
        return
    if system is main:
        properties = [*as_properties(run, main.copy(), _attributes(run, main, _SYSTEM))]
        if unit := system["MapUnit"]:
            name = Typed("IfcIdentifier", f"{unit['Prefix'] or ''}{unit['Name']}")
            properties.append(single_value(run, system, "MapUnit", name))
        if properties:
            add_property_set(run, run.of("IfcProject")[0], "ePSet_ProjectedCRS", properties)
    run.note_kept(system, "MapUnit", *_SYSTEM)
    run.replace(system, [], "becomes the project's ePSet_ProjectedCRS")


def _main_conversion(run: Run) -> Record | None:
    """That of the 3D context, or else the first of any context."""
    found = [each for each in run.of("IfcMapConversion") if _is_of_a_context(run, each)]
    found.sort(key=lambda each: each["SourceCRS"]["CoordinateSpaceDimension"] != 3)
    return found[0] if found and _has_room(run) else None


def _has_room(run: Run) -> bool:
    """Whether there is a project, and the model does not have the customary sets already."""
    names = {each["Name"] for each in run.of("IfcPropertySet")}
    has_sets = "ePSet_MapConversion" in names or "ePSet_ProjectedCRS" in names
    return bool(run.of("IfcProject")) and not has_sets


def _is_of_a_context(run: Run, conversion: Record) -> bool:
    return run.is_a(conversion["SourceCRS"], "IfcGeometricRepresentationContext")


def _are_alike(first: Record, second: Record) -> bool:
    same_system = first["TargetCRS"].values == second["TargetCRS"].values
    return same_system and all(first[name] == second[name] for name in _CONVERSION)


def _attributes(run: Run, record: Record, names: Sequence[str]) -> list[Attribute]:
    return [run.source.entities[record.type].attributes[name] for name in names]
