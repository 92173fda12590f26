"""Sound power and pressure, whose measures are in decibels in IFC2X3 and in SI units from IFC4 on.

IFC4 has other measures for the levels. Where a property or the project gives a unit, that holds.
"""

from collections.abc import Iterator

from ifcxml.core.codes import Code
from ifcxml.migration.common import (
    project_unit,
)
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts

_SI_UNITS = {"Power": "WATT", "Pressure": "PASCAL"}
_VALUES = (
    "IfcPropertyBoundedValue.UpperBoundValue",
    "IfcPropertyListValue.ListValues",
    "IfcPropertySingleValue.NominalValue",
    "IfcPropertyTableValue.DefinedValues",
)


def _sound_in(value: object) -> str | None:
    """The name of the sound measure that a value has, or that the items of a list have."""
    if type(value) is tuple and value:
        value = value[0]
    return value.name if type(value) is Typed and value.name.startswith("IfcSound") else None


def _has_sound(record: Record) -> bool:
    return any(map(_sound_in, record.values.values()))


def _without_unit(run: Run, record: Record) -> Iterator[tuple[str, str, str]]:
    """For each sound value that has no unit: its attribute, its measure, and Power or Pressure."""
    for name, value in list(record.values.items()):
        if measure := _sound_in(value):
            kind = "Power" if "Power" in measure else "Pressure"
            if not (record[_unit_name(name)] or project_unit(run, f"SOUND{kind.upper()}UNIT")):
                yield name, measure, kind


def _unit_name(name: str) -> str:
    return {"DefiningValues": "DefiningUnit", "DefinedValues": "DefinedUnit"}.get(name, "Unit")


def _retype_values(run: Run, record: Record, name: str, measure: str) -> None:
    value = record[name]
    if type(value) is tuple:
        record[name] = tuple(Typed(measure, each.value) for each in value)
    else:
        record[name] = Typed(measure, value.value)
    run.report(Code.VALUE_CHANGED, record, f"{name} is in decibels, and becomes an {measure}.")


@converts(*_VALUES, "IfcSoundValue.SoundLevelSingleValue", only_if=_has_sound)
def decibels_become_levels(run: Run, record: Record) -> None:
    for name, _, kind in _without_unit(run, record):
        _retype_values(run, record, name, f"IfcSound{kind}LevelMeasure")


@converts(*_VALUES, only_if=_has_sound)
def levels_become_decibels(run: Run, record: Record) -> None:
    for name, measure, kind in list(_without_unit(run, record)):
        if "Level" in measure:
            _retype_values(run, record, name, f"IfcSound{kind}Measure")
        elif (unit := _unit_name(name)) in run.target.entities[record.type].attributes:
            values = {"UnitType": f"{kind.upper()}UNIT", "Name": _SI_UNITS[kind]}
            record[unit] = run.new("IfcSIUnit", record, **values)
            message = f"{unit} is set to {_SI_UNITS[kind]}, or {name} would be read as decibels."
            run.report(Code.VALUE_SET, record, message)
