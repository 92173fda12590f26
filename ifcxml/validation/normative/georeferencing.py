"""The normative rules of coordinate reference systems and the operations that lead to them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.model import Model
from ifcxml.properties.units import conversion_of
from ifcxml.validation.normative.model_facts import in_si
from ifcxml.validation.rules.assertions import equal_in_value, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from pyproj import CRS

    from ifcxml import ifc4, ifc4x3

_EPSG = "EPSG:"


class NoEpsgDataError(Exception):
    """pyproj is not installed."""


def _epsg_system(name: str | None) -> CRS | None:
    """pyproj's CRS for a name such as EPSG:25832, or `None`."""
    if not name or not name.startswith(_EPSG):
        return None
    try:
        import pyproj
    except ImportError:
        raise NoEpsgDataError from None
    code = name.removeprefix(_EPSG)
    try:
        return pyproj.CRS.from_epsg(code) if re.fullmatch("[0-9]{1,9}", code) else None
    except pyproj.exceptions.CRSError:
        return None


def _are_alike(a: Entity | None, b: Entity | None) -> bool:
    if a is None or b is None or a.is_a() != b.is_a():
        return a is b
    pairs = ((getattr(a, e), getattr(b, e)) for e in entity_type(a).attributes if e != "SourceCRS")
    return all(
        equal_in_value(x, y) if isinstance(x, Entity) and y else (type(x), x) == (type(y), y)
        for x, y in pairs
    )


@rule("GRF001", releases=IFC4X3)
def all_contexts_have_the_same_coordinate_operation(model: Model) -> Iterator[tuple[Entity, str]]:
    """All contexts must have the same georeferencing.

    Every top-level geometric context has a coordinate operation with the same values, or none has
    one.

    Give the Plan context the same map conversion as the Model context.
    """
    name = "IfcGeometricRepresentationContext"
    contexts = [each for each in model.by_type(name) if each.is_a() == name]
    operations = [next(iter(each.HasCoordinateOperation), None) for each in contexts]
    for context, operation in zip(contexts, operations, strict=True):
        if not _are_alike(operation, operations[0]):
            message = f"Its coordinate operation must be the same as that of {label(contexts[0])}."
            yield context, message


@rule("GRF003", releases=SINCE_IFC4, severity="warning")
def a_facility_is_georeferenced(model: Model) -> Iterator[tuple[Entity, str]]:
    """A building or facility should be georeferenced.

    A model with a building, or in IFC4X3 with any facility, has a coordinate reference system.

    Set the project's EPSG code and origin in the authoring tool, so that it exports an
    IfcProjectedCRS and an IfcMapConversion.
    """
    is_latest = model.release == "IFC4X3"
    facilities = model.by_type("IfcFacility" if is_latest else "IfcBuilding")
    systems = model.by_type("IfcCoordinateReferenceSystem" if is_latest else "IfcProjectedCRS")
    if facilities and not systems:
        yield facilities[0], "It is not georeferenced; add an IfcProjectedCRS and IfcMapConversion."


@rule("IfcCoordinateReferenceSystem.GRF004")
def epsg_codes_exist(system: ifc4.IfcCoordinateReferenceSystem) -> Violation:
    """An EPSG code must exist.

    A Name, GeodeticDatum or VerticalDatum that begins with 'EPSG:' names a reference system in the
    EPSG data set.

    Correct the code, and write it without blanks or further text, as in 'EPSG:25832'.
    """
    for name in ("Name", "GeodeticDatum", "VerticalDatum"):
        value = getattr(system, name, None)
        if value and value.startswith(_EPSG) and _epsg_system(value) is None:
            return f"{name} is {shown(value)}, but EPSG has no reference system with that code."
    return None


@rule("IfcMapConversion.GRF005", severity="warning")
def the_scale_converts_the_units(conversion: ifc4.IfcMapConversion) -> Violation:
    """A map conversion's scale should convert the units.

    Scale, which is 1 if unset, is the project's unit of length divided by the map's. Its reciprocal
    passes too, as the Validation Service asks for that.

    Set Scale, for example to 0.001 for a model in millimetres on a map in metres.
    """
    target = conversion.TargetCRS
    if (known := _epsg_system(target.Name)) is not None and known.is_projected:
        map_unit = known.axis_info[0].unit_conversion_factor
    elif unit := conversion_of(getattr(target, "MapUnit", None)):
        map_unit = unit.factor
    else:
        return None
    wanted = in_si(1, "IfcLengthMeasure") / map_unit
    scale = 1 if conversion.Scale is None else conversion.Scale
    # The service passes the reciprocal too.
    if any(math.isclose(scale, each, rel_tol=1e-6) for each in (wanted, 1 / wanted)):
        return None
    return (
        f"Scale is {shown(conversion.Scale)} but should be {wanted:.12g}, the project's unit of "
        "length over the map's."
    )


@rule("IfcCoordinateReferenceSystem.GRF006", releases=IFC4X3)
def a_system_has_an_epsg_code_or_well_known_text(
    system: ifc4x3.IfcCoordinateReferenceSystem,
) -> Violation:
    """A reference system must have an EPSG code or well-known text.

    Name is an EPSG code, or it is 'WKT'. The system has an IfcWellKnownText exactly when it is
    named 'WKT'.

    Name it as in 'EPSG:25832'. For a system without a code, name it 'WKT' and add the text.
    """
    if system.Name == "WKT":
        return None if system.WellKnownText else "Name is 'WKT', so it needs an IfcWellKnownText."
    if system.WellKnownText:
        return f"It has an IfcWellKnownText, so Name must be 'WKT'; it is {shown(system.Name)}."
    if (system.Name or "").startswith(_EPSG):
        return None
    return f"Name is {shown(system.Name)} but must be a code such as 'EPSG:25832', or 'WKT'."


@rule("IfcCoordinateReferenceSystem.GRF007")
def the_vertical_datum_is_vertical(system: ifc4.IfcCoordinateReferenceSystem) -> Violation:
    """A vertical datum must have heights.

    An EPSG code in VerticalDatum is that of a vertical system, or of a compound one with heights.

    Give the code of the height system, and not that of the projection.
    """
    known = _epsg_system(getattr(system, "VerticalDatum", None))
    if known is None or known.is_vertical:
        return None
    return f"VerticalDatum is {known.name}, which has no heights; give a vertical system's code."


@rule("IfcRigidOperation.GRF008")
def coordinates_are_lengths_or_angles(operation: ifc4x3.IfcRigidOperation) -> Violation:
    """A rigid operation must move by lengths or angles.

    FirstCoordinate and SecondCoordinate are each an IfcLengthMeasure or an IfcPlaneAngleMeasure.

    Use lengths for a projected system, and angles for a geographic one.
    """
    for name in ("FirstCoordinate", "SecondCoordinate"):
        kind = type(getattr(operation, name)).__name__
        if kind not in ("IfcLengthMeasure", "IfcPlaneAngleMeasure", "NoneType"):
            return f"{name} is an {kind} but must be an IfcLengthMeasure or IfcPlaneAngleMeasure."
    return None
