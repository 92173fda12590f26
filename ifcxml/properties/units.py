"""Converts values from a model's units to SI."""

from math import isclose
from typing import NamedTuple, overload

from ifcxml.core.entity import Entity, entities_in
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population

_PREFIX_POWERS = {
    "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15,
    "ATTO": -18,
}  # fmt: skip
_DIMENSIONS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_ZERO_CELSIUS = 273.15
# The unit types whose names do not follow from their measures'.
_UNIT_TYPES = {
    "IfcSectionalAreaIntegralMeasure": "SECTIONAREAINTEGRALUNIT",
    "IfcThermalConductivityMeasure": "THERMALCONDUCTANCEUNIT",
}
_MOST_STEPS = 32  # from a unit to the SI units under it; more is a cycle


class Conversion(NamedTuple):
    """A value in SI is the value times `factor`, plus `offset` for a temperature."""

    factor: float
    offset: float = 0.0


_FAHRENHEIT = Conversion(5 / 9, 459.67 * 5 / 9)
# From its zero to that of kelvin and to that of Celsius, in its own degrees and in theirs.
_FAHRENHEIT_OFFSETS = (459.67, 255.37, 32.0, 17.78)


def conversion_of(unit: object, steps: int = 0) -> Conversion | None:
    """How to bring a unit to SI; `None` for a currency, a context-dependent or a faulty unit."""
    if not isinstance(unit, Entity) or steps > _MOST_STEPS:
        return None
    try:
        if unit.is_a("IfcSIUnit"):
            return _si_conversion(unit)
        if unit.is_a("IfcConversionBasedUnit"):
            return _based_conversion(unit, steps + 1)
        if unit.is_a("IfcDerivedUnit"):
            return _derived_conversion(unit, steps + 1)
    except (AttributeError, TypeError, ArithmeticError):
        pass  # something that it needs is unset, or of a wrong type
    return None


def _si_conversion(unit: Instance) -> Conversion:
    power = _PREFIX_POWERS.get(unit.Prefix, 0) * _DIMENSIONS.get(unit.Name, 1)
    if unit.Name == "GRAM":
        power -= 3  # the SI's unit is the kilogram
    offset = _ZERO_CELSIUS if unit.Name == "DEGREE_CELSIUS" else 0.0
    return Conversion(float(f"1e{power}"), offset)


def _based_conversion(unit: Instance, steps: int) -> Conversion | None:
    base = conversion_of(unit.ConversionFactor.UnitComponent, steps)
    if base is None:
        return None
    factor = base.factor * unit.ConversionFactor.ValueComponent
    offset = getattr(unit, "ConversionOffset", None) or 0.0
    is_temperature, name = unit.UnitType == "THERMODYNAMICTEMPERATUREUNIT", str(unit.Name).upper()
    if is_temperature and _is_near(factor, 5 / 9, 9 / 5):
        # The standard's example gives Fahrenheit the factor 1.8, against its own definition of a
        # factor. Files follow either, and so have the offset on either side of the equation.
        if _is_near(abs(offset), *_FAHRENHEIT_OFFSETS) or "FAHRENHEIT" in name:
            return _FAHRENHEIT
        factor = 5 / 9
    # So too for Celsius on the kelvin, to which IFC2X3 can give no offset at all.
    is_celsius = _is_near(abs(offset), _ZERO_CELSIUS) or "CELSIUS" in name
    if is_temperature and is_celsius and (factor, base.offset) == (1, 0):
        return Conversion(1.0, _ZERO_CELSIUS)
    # The offset is what the unit reads at its base unit's zero.
    return Conversion(factor, base.offset - offset * factor)


def _is_near(value: float, *candidates: float) -> bool:
    return any(isclose(value, each, rel_tol=0.01) for each in candidates)


def _derived_conversion(unit: Instance, steps: int) -> Conversion | None:
    factor = 1.0
    for element in unit.Elements:
        base = conversion_of(element.Unit, steps)
        if base is None:
            return None
        factor *= base.factor**element.Exponent
    return Conversion(factor)


def unit_type_of(measure: str) -> str:
    """LENGTHUNIT for IfcPositiveLengthMeasure, and so on."""
    stem = measure.removeprefix("Ifc").removeprefix("Positive").removeprefix("NonNegative")
    return _UNIT_TYPES.get(measure) or f"{stem.removesuffix('Measure').upper()}UNIT"


def project_of(population: Population) -> Instance | None:
    """The model's project, or else its first project library."""
    contexts: list[Instance] = population.by_type("IfcProject") or population.by_type("IfcContext")
    return contexts[0] if contexts else None


def assigned_units(population: Population) -> list[Instance]:
    """The units that the project assigns, with its currency."""
    assignment = getattr(project_of(population), "UnitsInContext", None)
    return list(entities_in(getattr(assignment, "Units", None)))


def project_units(population: Population) -> dict[str, Instance]:
    """The units that the project assigns, by their UnitType."""
    return by_unit_type(assigned_units(population))


def by_unit_type(units: list[Instance]) -> dict[str, Instance]:
    """The first unit of each UnitType. A currency has none."""
    return {str(each.UnitType): each for each in reversed(units) if hasattr(each, "UnitType")}


class SiConverter:
    """Converts the values of one model."""

    def __init__(self, population: Population | None) -> None:
        units = {} if population is None else project_units(population)
        self._defaults = {unit_type: conversion_of(unit) for unit_type, unit in units.items()}

    @overload
    def __call__(self, value: float, measure: str, unit: Entity | None = None) -> float: ...
    @overload
    def __call__(self, value: object, measure: str, unit: Entity | None = None) -> object: ...
    def __call__(self, value: object, measure: str, unit: Entity | None = None) -> object:
        """A plain value of the named type, from its own unit or else the project's, in SI."""
        if type(value) is not float and type(value) is not int:
            return value
        found = self._defaults.get(unit_type_of(measure)) if unit is None else conversion_of(unit)
        if found is None or found == (1, 0):
            return value
        return value * found.factor + found.offset
