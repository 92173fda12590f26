"""The dimensions of SI units and of derived units."""

from ifcxml.core.derived.operands import ChainedValue, Formula, make, required
from ifcxml.core.instances import Instance

_EXPONENTS = {
    "m": "LengthExponent",
    "kg": "MassExponent",
    "s": "TimeExponent",
    "A": "ElectricCurrentExponent",
    "K": "ThermodynamicTemperatureExponent",
    "mol": "AmountOfSubstanceExponent",
    "cd": "LuminousIntensityExponent",
}
# Each unit in the SI's base units. IFC2X3 misprints the farad, with A to the power of 1.
_IN_BASE_UNITS: dict[str, dict[str, int]] = {
    "AMPERE": {"A": 1},
    "BECQUEREL": {"s": -1},
    "CANDELA": {"cd": 1},
    "COULOMB": {"A": 1, "s": 1},
    "CUBIC_METRE": {"m": 3},
    "DEGREE_CELSIUS": {"K": 1},
    "FARAD": {"kg": -1, "m": -2, "s": 4, "A": 2},
    "GRAM": {"kg": 1},
    "GRAY": {"m": 2, "s": -2},
    "HENRY": {"kg": 1, "m": 2, "s": -2, "A": -2},
    "HERTZ": {"s": -1},
    "JOULE": {"kg": 1, "m": 2, "s": -2},
    "KELVIN": {"K": 1},
    "LUMEN": {"cd": 1},
    "LUX": {"cd": 1, "m": -2},
    "METRE": {"m": 1},
    "MOLE": {"mol": 1},
    "NEWTON": {"kg": 1, "m": 1, "s": -2},
    "OHM": {"kg": 1, "m": 2, "s": -3, "A": -2},
    "PASCAL": {"kg": 1, "m": -1, "s": -2},
    "RADIAN": {},
    "SECOND": {"s": 1},
    "SIEMENS": {"kg": -1, "m": -2, "s": 3, "A": 2},
    "SIEVERT": {"m": 2, "s": -2},
    "SQUARE_METRE": {"m": 2},
    "STERADIAN": {},
    "TESLA": {"kg": 1, "s": -2, "A": -1},
    "VOLT": {"kg": 1, "m": 2, "s": -3, "A": -1},
    "WATT": {"kg": 1, "m": 2, "s": -3},
    "WEBER": {"kg": 1, "m": 2, "s": -2, "A": -1},
}


def si_dimensions(unit: Instance) -> Instance:
    powers = _IN_BASE_UNITS[required(unit, "Name")]
    exponents = {name: powers.get(symbol, 0) for symbol, name in _EXPONENTS.items()}
    return make(unit, "IfcDimensionalExponents", **exponents)


def derived_dimensions(unit: Instance) -> ChainedValue:
    exponents = dict.fromkeys(_EXPONENTS.values(), 0)
    for element in required(unit, "Elements"):
        dimensions = yield required(element, "Unit"), "Dimensions"
        if dimensions is None:
            return None
        for name in exponents:
            exponents[name] += required(element, "Exponent") * required(dimensions, name)
    return make(unit, "IfcDimensionalExponents", **exponents)


FORMULAS: dict[str, Formula] = {
    "IfcSIUnit.Dimensions": si_dimensions,
    "IfcDerivedUnit.Dimensions": derived_dimensions,
}
