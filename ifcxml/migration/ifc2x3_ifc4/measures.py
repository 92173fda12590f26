"""Measures that IFC2X3 lacks, or has in another unit.

Sound power and pressure are in decibels in IFC2X3 and in SI units from IFC4 on, which has other
measures for the levels. Where a property or the project gives a unit, that holds.
"""

from collections.abc import Iterator

from ifcxml.core.codes import Code
from ifcxml.migration.common import project_unit, unit_attribute
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts

_SI_UNITS = {"Power": "WATT", "Pressure": "PASCAL"}
# The measures that IFC4 added, with each part of their SI units and its exponent.
_NEW_MEASURES = {
    "IfcAreaDensityMeasure": (("MASSUNIT", "KILO", "GRAM", 1), ("LENGTHUNIT", None, "METRE", -2)),
    "IfcSoundPowerLevelMeasure": (),
    "IfcSoundPressureLevelMeasure": (),
    "IfcTemperatureRateOfChangeMeasure": (
        ("THERMODYNAMICTEMPERATUREUNIT", None, "KELVIN", 1),
        ("TIMEUNIT", None, "SECOND", -1),
    ),
}
_VALUES = (
    "IfcPropertyBoundedValue.UpperBoundValue",
    "IfcPropertyListValue.ListValues",
    "IfcPropertySingleValue.NominalValue",
    "IfcPropertyTableValue.DefinedValues",
)


def _measure_of(value: object) -> str:
    """The name of the type that a value has, or that the items of a list have."""
    if type(value) is tuple and value:
        value = value[0]
    return value.name if type(value) is Typed else ""


def _sound_in(value: object) -> str | None:
    measure = _measure_of(value)
    return measure if measure.startswith("IfcSound") else None


def _has_sound(record: Record) -> bool:
    return any(map(_sound_in, record.values.values()))


def _without_unit(run: Run, record: Record) -> Iterator[tuple[str, str, str]]:
    """For each sound value that has no unit: its attribute, its measure, and Power or Pressure."""
    for name, value in list(record.values.items()):
        if measure := _sound_in(value):
            kind = "Power" if "Power" in measure else "Pressure"
            if not (record[unit_attribute(name)] or project_unit(run, f"SOUND{kind.upper()}UNIT")):
                yield name, measure, kind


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
        elif (unit := unit_attribute(name)) in run.target.entities[record.type].attributes:
            values = {"UnitType": f"{kind.upper()}UNIT", "Name": _SI_UNITS[kind]}
            record[unit] = run.new("IfcSIUnit", record, **values)
            message = f"{unit} is set to {_SI_UNITS[kind]}, or {name} would be read as decibels."
            run.report(Code.VALUE_SET, record, message)


def _has_new_measure(record: Record) -> bool:
    return any(_measure_of(each) in _NEW_MEASURES for each in record.values.values())


@converts(*_VALUES, "IfcPropertyEnumeration.EnumerationValues", only_if=_has_new_measure)
def new_measures_get_their_unit(run: Run, record: Record) -> None:
    """Their values become plain numbers, to which no unit of the project applies."""
    for name, value in list(record.values.items()):
        measure, attribute = _measure_of(value), unit_attribute(name)
        if measure in _NEW_MEASURES and record[attribute] is None:
            if ("unit", measure) not in run.shared:
                run.shared["unit", measure] = _unit_of(run, record, measure)
            record[attribute] = run.shared["unit", measure]
            run.report(Code.VALUE_SET, record, f"{attribute} is set to that of an {measure}.")


def _unit_of(run: Run, beside: Record, measure: str) -> Record:
    unit_type = f"{measure.removeprefix('Ifc').removesuffix('Measure').upper()}UNIT"
    if unit := project_unit(run, unit_type):
        return unit
    elements = []
    for kind, prefix, name, exponent in _NEW_MEASURES[measure]:
        part = run.new("IfcSIUnit", beside, UnitType=kind, Prefix=prefix, Name=name)
        elements.append(run.new("IfcDerivedUnitElement", beside, Unit=part, Exponent=exponent))
    if elements:
        values = {"Elements": tuple(elements), "UserDefinedType": unit_type}
        return run.new("IfcDerivedUnit", beside, UnitType="USERDEFINED", **values)
    exponents = dict.fromkeys(run.target.entities["IfcDimensionalExponents"].attributes, 0)
    return run.new(
        "IfcContextDependentUnit",
        beside,
        Dimensions=run.new("IfcDimensionalExponents", beside, **exponents),
        UnitType="USERDEFINED",
        Name="decibel",
    )
