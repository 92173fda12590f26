"""Converts values from a model's units to SI."""

from typing import Any, NamedTuple

from ifcxml.core.entity import Entity, entities_in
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


def conversion_of(unit: Any, steps: int = 0) -> Conversion | None:
    """How to bring a unit to SI; `None` for a currency, a context-dependent or a faulty unit."""
    if not isinstance(unit, Entity) or steps > _MOST_STEPS:
        return None
    try:
        return _conversion(unit, steps + 1)
    except (AttributeError, TypeError, ArithmeticError):
        return None  # something that it needs is unset, or of a wrong type


def _conversion(unit: Any, steps: int) -> Conversion | None:
    if unit.is_a("IfcSIUnit"):
        power = _PREFIX_POWERS.get(unit.Prefix, 0) * _DIMENSIONS.get(unit.Name, 1)
        power -= 3 * (unit.Name == "GRAM")  # the SI's unit is the kilogram
        return Conversion(float(f"1e{power}"), _ZERO_CELSIUS * (unit.Name == "DEGREE_CELSIUS"))
    if unit.is_a("IfcConversionBasedUnit"):
        base: Any = conversion_of(unit.ConversionFactor.UnitComponent, steps)
        factor = base.factor * unit.ConversionFactor.ValueComponent
        # Fahrenheit has the offset -459.67: what it reads at its base unit's zero.
        return Conversion(
            factor, base.offset - (getattr(unit, "ConversionOffset", 0) or 0) * factor
        )
    if not unit.is_a("IfcDerivedUnit"):
        return None
    factor = 1.0
    for element in unit.Elements:
        base = conversion_of(element.Unit, steps)
        factor *= base.factor**element.Exponent
    return Conversion(factor)


def unit_type_of(measure: str) -> str:
    """LENGTHUNIT for IfcPositiveLengthMeasure, and so on."""
    stem = measure.removeprefix("Ifc").removeprefix("Positive").removeprefix("NonNegative")
    return _UNIT_TYPES.get(measure) or f"{stem.removesuffix('Measure').upper()}UNIT"


def project_units(population: Population) -> dict[str, Any]:
    """The units that the project assigns, by their UnitType."""
    contexts = population.by_type("IfcProject") or population.by_type("IfcContext")
    assignment = getattr(contexts[0], "UnitsInContext", None) if contexts else None
    units: list[Any] = list(entities_in(getattr(assignment, "Units", None)))
    return {str(each.UnitType): each for each in reversed(units) if hasattr(each, "UnitType")}


class SiConverter:
    """Converts the values of one model."""

    def __init__(self, population: Population | None) -> None:
        units = {} if population is None else project_units(population)
        self._defaults = {unit_type: conversion_of(unit) for unit_type, unit in units.items()}

    def __call__(self, value: Any, measure: str, unit: Entity | None = None) -> Any:
        """A plain value of the named type, from its own unit or else the project's, in SI."""
        if type(value) not in (float, int):
            return value
        found = self._defaults.get(unit_type_of(measure)) if unit is None else conversion_of(unit)
        if found is None or found == (1, 0):
            return value
        return value * found.factor + found.offset
