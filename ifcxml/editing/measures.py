"""Converts the measures of copied entities from the units of one project to those of another."""

from functools import cache, partial
from math import isclose, tau
from typing import NamedTuple

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.core.population import Population
from ifcxml.editing.parameters import PARAMETER_ATTRIBUTES, Parameters
from ifcxml.errors import InvalidValueError
from ifcxml.properties.units import Conversion, by_unit_type, conversion_of, unit_type_of
from ifcxml.queries.structure import referring
from ifcxml.schema.datatypes import (
    INTEGER,
    REAL,
    Aggregate,
    DataType,
    DefinedType,
    SelectType,
    defined_type,
)
from ifcxml.schema.declarations import EntityType
from ifcxml.values import TypedValue, mapped

_LENGTH, _ANGLE, _CURRENCY = "LENGTHUNIT", "PLANEANGLEUNIT", "MONETARYUNIT"
_LOGARITHMIC = ("SOUNDPOWERLEVELUNIT", "SOUNDPRESSURELEVELUNIT", "PHUNIT")
# The attribute that names a value's own unit, where that is not `Unit`.
_OWN_UNITS = {
    "DefiningValues": "DefiningUnit",
    "DefinedValues": "DefinedUnit",
    "ValueComponent": "UnitComponent",
}
# Declared as plain reals, though they are a power of a length.
_LENGTH_POWERS = {"DistanceAttenuation": -1, "QuadricAttenuation": -2}
_COEFFICIENTS = ("CoefficientsX", "CoefficientsY", "CoefficientsZ")
_RIGID = -1.0  # as a stiffness of IFC2X3
_SI = Conversion(1.0)


class _Change(NamedTuple):
    """From one unit to another: times `factor`, plus `offset`; or impossible, for `obstacle`."""

    factor: float = 1.0
    offset: float = 0.0
    obstacle: str | None = None

    def applied(self, value: float) -> float:
        if self.obstacle:
            raise InvalidValueError(self.obstacle)
        # 350 / 1000 is 0.35, but 350 * 0.001 is not.
        divisor = round(1 / self.factor)
        if divisor > 1 and isclose(divisor * self.factor, 1, rel_tol=1e-14):
            return value / divisor + self.offset
        return value * self.factor + self.offset


class MeasureConverter:
    """From the units of one model's project to those of another's. A missing unit is the SI's."""

    def __init__(self, source: Population, before: list[Instance], after: list[Instance]) -> None:
        self._source = source
        self._has_textures = any("IfcSurfaceTexture" in each.names for each in source.groups)
        old, new = by_unit_type(before), by_unit_type(after)
        changes = {name: _change(name, old.get(name), new.get(name)) for name in old | new}
        changes[_CURRENCY] = _currency_change(before, after)
        changes.pop("COMPOUNDPLANEANGLEUNIT", None)  # always degrees, minutes and seconds
        changes.pop("USERDEFINED", None)
        self._changes = {name: each for name, each in changes.items() if each != _Change()}
        self._full_turn = tau / ((conversion_of(old.get(_ANGLE)) or _SI).factor or 1)

    def convert(self, entity: Entity, twin: Entity) -> None:
        """Gives the twin, which is in no model, the entity's values in the target's units.

        Raises:
            InvalidValueError: A value cannot be converted.
        """
        if not self._changes:
            return
        for name, measure in _numeric_attributes(entity_type(entity)):
            value = getattr(twin, name)
            try:
                if value is not None and _own_unit(entity, name) is None:
                    object.__setattr__(twin, name, self._value(entity, name, measure, value))
            except InvalidValueError as error:
                raise _refusal(f"{name} of {label(entity)}", error) from None
        try:
            self._check_whole(entity)
        except InvalidValueError as error:
            raise _refusal(label(entity), error) from None

    def _check_whole(self, entity: Entity) -> None:
        if entity.is_a("IfcPcurve"):
            self._parameters().check_pcurve(entity)
        elif entity.is_a("IfcProject"):
            raise InvalidValueError("it has other units than the measures that are here")
        elif entity.is_a("IfcCoordinateOperation") and _LENGTH in self._changes:
            raise InvalidValueError("it places the source's coordinates on a map")

    def _value(self, entity: Instance, name: str, measure: str, value: object) -> object:
        if name in _COEFFICIENTS and isinstance(value, tuple):
            # The parameter is converted as a length, so each term needs another power.
            length = self._factor(_LENGTH)
            return tuple(each * length ** (1 - power) for power, each in enumerate(value))
        if name == "RowCells" and isinstance(value, tuple):
            units = _column_units(entity)
            return tuple(
                each if index in units else self._item(entity, name, measure, each)
                for index, each in enumerate(value)
            )
        if self._is_no_length(entity):
            return value
        return mapped(value, partial(self._item, entity, name, measure))

    def _is_no_length(self, entity: Instance) -> bool:
        """Whether the entity's lengths only scale a line's parameter, or lie in a texture."""
        if entity.is_a("IfcVector"):
            special = referring(entity, "IfcLine", "Dir")
        elif entity.is_a("IfcCartesianPoint") and self._has_textures:
            operators = referring(entity, "IfcCartesianTransformationOperator", "LocalOrigin")
            special = [
                each
                for each in operators
                if any(entity.Coordinates or ())
                and referring(each, "IfcSurfaceTexture", "TextureTransform")
            ]
        else:
            return False
        if special and self._factor(_LENGTH) != 1:
            for user, _ in self._source.indexes.uses(entity):
                if not user.is_a(special[0].is_a()):
                    raise InvalidValueError(
                        f"it is a length for {label(user)} but not for {label(special[0])}"
                    )
        return bool(special)

    def _item(self, entity: Entity, name: str, measure: str, item: object) -> object:
        if not isinstance(item, int | float):
            return item
        if not isinstance(item, TypedValue):
            return self._number(entity, name, measure, item)
        type_ = defined_type(item)
        if type_.underlying not in (REAL, INTEGER):
            return item
        return type_.wrap(self._number(entity, name, _measure_name(type_), item))

    def _number(self, entity: Entity, name: str, measure: str, number: float) -> float:
        if measure == "IfcParameterValue" and name in PARAMETER_ATTRIBUTES:
            return self._parameters().converted(entity, name, number)
        if name in _LENGTH_POWERS:
            return _Change(self._factor(_LENGTH) ** _LENGTH_POWERS[name]).applied(number)
        change = self._changes.get(unit_type_of(measure))
        if change is None or (number == _RIGID and entity.is_a("IfcBoundaryCondition")):
            return number
        if name.startswith("DeltaT"):
            change = change._replace(offset=0.0)  # a difference of temperatures
        converted = change.applied(number)
        if not isinstance(number, int):
            return converted
        if not isclose(converted, round(converted), rel_tol=1e-12):
            raise InvalidValueError(f"it must be a whole number, and would be {converted}")
        return round(converted)

    def _factor(self, unit_type: str) -> float:
        return self._changes.get(unit_type, _Change()).applied(1.0)

    def _parameters(self) -> Parameters:
        return Parameters(self._factor(_LENGTH), self._factor(_ANGLE), self._full_turn)


def may_have_measures(entity: Entity) -> bool:
    """Whether one of its attributes that can hold a measure is set."""
    names = (name for name, _ in _numeric_attributes(entity_type(entity)))
    return any(getattr(entity, name) is not None for name in names)


def _refusal(subject: str, cause: InvalidValueError) -> InvalidValueError:
    return InvalidValueError(
        f"{subject} cannot be converted to this model's units: {cause}. Nothing was copied."
    )


@cache
def _numeric_attributes(type_: EntityType) -> list[tuple[str, str]]:
    """The name of each attribute that may hold a measure, and of the type of its items."""
    found = []
    for name, attribute in type_.attributes.items():
        item = attribute.type
        while isinstance(item.underlying, Aggregate):
            item = item.underlying.item
        if isinstance(item, SelectType):
            may_be_measure = any(issubclass(each, TypedValue) for each in item.classes)
        elif item.underlying is INTEGER:
            may_be_measure = _measure_name(item).endswith("Measure")
        else:
            may_be_measure = item.underlying is REAL
        if may_be_measure:
            found.append((name, _measure_name(item)))
    return found


def _measure_name(type_: DataType) -> str:
    """Of the type that this one is built on, so that a user's own kind of length is a length."""
    return type_.lineage[-1].name if isinstance(type_, DefinedType) else type_.name


def _own_unit(entity: Entity, name: str) -> Entity | None:
    """The unit that comes with an attribute's value, and is copied with it."""
    holder = getattr(entity, "EnumerationReference", None) or entity
    if entity.is_a("IfcTimeSeriesValue", "IfcIrregularTimeSeriesValue"):
        for series in ("IfcRegularTimeSeries", "IfcIrregularTimeSeries"):
            holder = next(iter(referring(entity, series, "Values")), holder)
    unit = getattr(holder, _OWN_UNITS.get(name, "Unit"), None)
    return unit if isinstance(unit, Entity) else None


def _column_units(row: Entity) -> set[int]:
    """The positions of a table's cells whose column has its own unit."""
    return {
        index
        for table in referring(row, "IfcTable", "Rows")
        for index, column in enumerate(getattr(table, "Columns", None) or ())
        if getattr(column, "Unit", None)
    }


def _change(unit_type: str, old: Instance | None, new: Instance | None) -> _Change:
    before, after = (_SI if each is None else conversion_of(each) for each in (old, new))
    if before is None or after is None or not (before.factor > 0 and after.factor > 0):
        if _meaning(old) == _meaning(new):
            return _Change()
        return _Change(obstacle=f"the {unit_type} of one of the projects has no factor to SI")
    factor = before.factor / after.factor
    offset = (before.offset - after.offset) / after.factor
    # Files round the degree differently, and a full turn must not become a little more than one.
    if isclose(factor, 1, rel_tol=1e-6 if unit_type == _ANGLE else 1e-12) and not offset:
        return _Change()
    if unit_type in _LOGARITHMIC:
        return _Change(obstacle=f"the projects differ in their {unit_type}, which is logarithmic")
    return _Change(factor, offset)


def _meaning(unit: object, depth: int = 8) -> object:
    """A value that is equal for equal units of different models."""
    if isinstance(unit, Entity):
        return (unit.is_a(), _meaning(entity_type(unit).values_of(unit), depth - 1))
    if isinstance(unit, tuple):
        return [_meaning(each, depth) for each in unit] if depth else None
    return unit


def _currency_change(before: list[Instance], after: list[Instance]) -> _Change:
    old, new = _currency(before), _currency(after)
    if old is None or old == new:
        return _Change()
    return _Change(obstacle=f"it is in {old}, but this model's currency is {new or 'not set'}")


def _currency(units: list[Instance]) -> str | None:
    currencies = (each for each in units if each.is_a("IfcMonetaryUnit"))
    return next((str(each.Currency).upper() for each in currencies), None)
