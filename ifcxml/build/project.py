"""What a project starts with: units, contexts, an owner history and a place on the map."""

import math
import time

from ifcxml import __version__
from ifcxml.build.coordinates import axes, finite, vector
from ifcxml.build.factory import Factory
from ifcxml.core.entity import Entity, brief
from ifcxml.errors import InvalidValueError
from ifcxml.support.wording import listed

_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_MAP_METRES = {"m": 1.0, "ft": 0.3048, "us-ft": 1200 / 3937}
_PREFIXES = {"mm": "MILLI", "cm": "CENTI", "m": None}
_IMPERIAL = {"in": "inch", "ft": "foot"}


def precision_in(unit: str) -> float:
    """About a micrometre, in a unit of length; raises if there is no such unit."""
    if not isinstance(unit, str) or unit not in _METRES:
        raise InvalidValueError(f"unit must be {listed(map(repr, _METRES))}, not {brief(unit)}.")
    return float(f"1e{round(math.log10(1e-6 / _METRES[unit]))}")


def units(new: Factory, unit: str) -> Entity:
    """The IfcUnitAssignment for a unit of length. Areas and volumes are in metres or feet."""
    length = new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=_PREFIXES.get(unit), Name="METRE")
    angle = new("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
    area = new("IfcSIUnit", UnitType="AREAUNIT", Name="SQUARE_METRE")
    volume = new("IfcSIUnit", UnitType="VOLUMEUNIT", Name="CUBIC_METRE")
    if unit in _IMPERIAL:
        length = _converted(new, length, 1, _IMPERIAL[unit], _METRES[unit])
        area = _converted(new, area, 2, "square foot", 0.09290304)
        volume = _converted(new, volume, 3, "cubic foot", 0.028316846592)
    return new("IfcUnitAssignment", Units=[length, angle, area, volume])


def _converted(new: Factory, si_unit: Entity, power: int, name: str, factor: float) -> Entity:
    kind = ("Length", "Area", "Volume")[power - 1]
    exponents = dict.fromkeys(new.schema.entities["IfcDimensionalExponents"].attributes, 0)
    measure = new.typed(f"Ifc{kind}Measure", factor)
    return new(
        "IfcConversionBasedUnit",
        Dimensions=new("IfcDimensionalExponents", **{**exponents, "LengthExponent": power}),
        UnitType=f"{kind}UNIT",
        Name=name,
        ConversionFactor=new("IfcMeasureWithUnit", ValueComponent=measure, UnitComponent=si_unit),
    )


def model_context(new: Factory) -> Entity:
    """The context of all geometry."""
    return new(
        "IfcGeometricRepresentationContext",
        ContextType="Model",
        CoordinateSpaceDimension=3,
        Precision=new.precision,
        WorldCoordinateSystem=axes(new),
    )


def sub_context(new: Factory, parent: Entity, identifier: str) -> Entity:
    """The context of the representations with that identifier."""
    return new(
        "IfcGeometricRepresentationSubContext",
        ContextIdentifier=identifier,
        ContextType="Model",
        ParentContext=parent,
        TargetView="PLAN_VIEW" if identifier == "FootPrint" else "MODEL_VIEW",
    )


def owner_history(new: Factory, author: str | None, organization: str | None) -> Entity:
    """Says that the author made the objects just now, with this library."""
    return new(
        "IfcOwnerHistory",
        OwningUser=new(
            "IfcPersonAndOrganization",
            ThePerson=new("IfcPerson", FamilyName=author or "Unknown"),
            TheOrganization=new("IfcOrganization", Name=organization or "Unknown"),
        ),
        OwningApplication=new(
            "IfcApplication",
            ApplicationDeveloper=new("IfcOrganization", Name="The ifcxml authors"),
            Version=__version__,
            ApplicationFullName="ifcxml",
            ApplicationIdentifier="ifcxml",
        ),
        ChangeAction="NOCHANGE",
        CreationDate=int(time.time()),
    )


def map_conversion(
    new: Factory, context: Entity, crs: str, origin: object, angle: object, unit: str, map_unit: str
) -> Entity:
    """The IfcMapConversion from a context in `unit` to a projected system in `map_unit`."""
    if new.is_ifc2x3:
        raise InvalidValueError("IFC2X3 has no map conversion; set the site's RefLatitude instead.")
    if not isinstance(crs, str) or not crs.startswith("EPSG:") or not crs[5:].isdecimal():
        raise InvalidValueError(f"crs must be a code such as 'EPSG:25832', not {brief(crs)}.")
    if map_unit not in _MAP_METRES:
        names = listed(map(repr, _MAP_METRES))
        raise InvalidValueError(f"map_unit must be {names}, not {brief(map_unit)}.")
    length = new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")
    if map_unit != "m":
        name = "foot" if map_unit == "ft" else "US survey foot"
        length = _converted(new, length, 1, name, _MAP_METRES[map_unit])
    east, north, height = vector(origin, 3, "origin")
    radians = math.radians(finite(angle, "angle"))
    return new(
        "IfcMapConversion",
        SourceCRS=context,
        TargetCRS=new("IfcProjectedCRS", Name=crs, MapUnit=length),
        Eastings=east,
        Northings=north,
        OrthogonalHeight=height,
        XAxisAbscissa=math.cos(radians),
        XAxisOrdinate=math.sin(radians),
        Scale=_METRES[unit] / _MAP_METRES[map_unit],
    )
