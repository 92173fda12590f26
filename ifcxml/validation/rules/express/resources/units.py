"""Rules of units and their assignment to a project."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.schema.declarations import Release
from ifcxml.validation.rules.assertions import must_be_named_if_user_defined
from ifcxml.validation.rules.decorator import Violation, rule

if TYPE_CHECKING:
    from ifcxml import ifc4

# Each UnitType has the dimensions of its SI unit. IFC2X3 misprints those of capacitance, so that
# not even its own farad has them.
_SI_UNITS = {
    "ABSORBEDDOSEUNIT": "GRAY",
    "AMOUNTOFSUBSTANCEUNIT": "MOLE",
    "AREAUNIT": "SQUARE_METRE",
    "DOSEEQUIVALENTUNIT": "SIEVERT",
    "ELECTRICCAPACITANCEUNIT": "FARAD",
    "ELECTRICCHARGEUNIT": "COULOMB",
    "ELECTRICCONDUCTANCEUNIT": "SIEMENS",
    "ELECTRICCURRENTUNIT": "AMPERE",
    "ELECTRICRESISTANCEUNIT": "OHM",
    "ELECTRICVOLTAGEUNIT": "VOLT",
    "ENERGYUNIT": "JOULE",
    "FORCEUNIT": "NEWTON",
    "FREQUENCYUNIT": "HERTZ",
    "ILLUMINANCEUNIT": "LUX",
    "INDUCTANCEUNIT": "HENRY",
    "LENGTHUNIT": "METRE",
    "LUMINOUSFLUXUNIT": "LUMEN",
    "LUMINOUSINTENSITYUNIT": "CANDELA",
    "MAGNETICFLUXDENSITYUNIT": "TESLA",
    "MAGNETICFLUXUNIT": "WEBER",
    "MASSUNIT": "GRAM",
    "PLANEANGLEUNIT": "RADIAN",
    "POWERUNIT": "WATT",
    "PRESSUREUNIT": "PASCAL",
    "RADIOACTIVITYUNIT": "BECQUEREL",
    "SOLIDANGLEUNIT": "STERADIAN",
    "THERMODYNAMICTEMPERATUREUNIT": "KELVIN",
    "TIMEUNIT": "SECOND",
    "VOLUMEUNIT": "CUBIC_METRE",
}


def _exponents(dimensions: ifc4.IfcDimensionalExponents) -> tuple[int, ...]:
    return tuple(getattr(dimensions, name) for name in entity_type(dimensions).attributes)


@cache
def _si_exponents(release: Release, name: str) -> tuple[int, ...]:
    unit = cast("ifc4.IfcNamedUnit", release.entities["IfcSIUnit"].cls(Name=name))
    return _exponents(unit.Dimensions)


@rule("IfcNamedUnit.WR1")
def dimensions_suit_unit_type(unit: ifc4.IfcNamedUnit) -> Violation:
    """A unit's dimensions must suit its type.

    The dimensional exponents are those of the UnitType, such as length squared for an AREAUNIT. For
    an IfcSIUnit they follow from its Name.

    Correct Dimensions, or the Name of an SI unit. The message gives the right value.
    """
    kind, dimensions = unit.UnitType, unit.Dimensions
    if kind not in _SI_UNITS or dimensions is None:
        return None
    found, wanted = (
        _exponents(dimensions),
        _si_exponents(entity_type(unit).release, _SI_UNITS[kind]),
    )
    if found == wanted:
        return None
    if unit.is_a("IfcSIUnit"):
        name = cast("ifc4.IfcSIUnit", unit).Name
        return f"Name is {name} but must suit UnitType {kind}, as {_SI_UNITS[kind]} does."
    return f"Dimensions has the exponents {found} but must have {wanted} for UnitType {kind}."


@rule("IfcDerivedUnit.WR1")
def derived_unit_is_more_than_a_named_unit(unit: ifc4.IfcDerivedUnit) -> Violation:
    """A derived unit must be more than one named unit.

    Elements has several items, or one whose Exponent is not 1.

    Use the named unit itself, or add the missing elements.
    """
    elements = unit.Elements
    if len(elements) == 1 and elements[0].Exponent == 1:
        return "Elements has one element with Exponent 1 but must have more, or another exponent."
    return None


@rule("IfcDerivedUnit.WR2")
def user_defined_unit_type_is_named(unit: ifc4.IfcDerivedUnit) -> Violation:
    """A user-defined unit type must be named.

    Where UnitType is USERDEFINED, UserDefinedType says what is meant.

    Set UserDefinedType, or choose one of the standard's values for UnitType.
    """
    return must_be_named_if_user_defined(unit, "UnitType", "UserDefinedType")


@rule("IfcUnitAssignment.WR01")
def each_unit_type_is_assigned_once(assignment: ifc4.IfcUnitAssignment) -> Violation:
    """A project must have one unit of each type.

    Units has no two units of the same UnitType, USERDEFINED aside, and at most one currency.

    Keep the unit that the values are in. The SI unit on which a foot or a degree is based is not
    listed itself.
    """
    first: dict[str, Entity] = {}
    for unit in assignment.Units:
        kind = getattr(unit, "UnitType", "currency")
        if kind != "USERDEFINED" and (earlier := first.setdefault(kind, unit)) is not unit:
            return f"Units has {label(earlier)} and {label(unit)} but may have only one {kind}."
    return None
