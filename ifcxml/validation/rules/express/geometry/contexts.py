"""Rules of representation contexts, reference systems and coordinate operations."""

from typing import Any

from ifcxml.core.entity import label
from ifcxml.validation.rules.assertions import (
    is_typed,
    must_be_a,
    must_be_named_if_user_defined,
    must_be_unit_of,
    must_not_be_a,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4


@rule("IfcGeometricRepresentationContext.North2D", releases=SINCE_IFC4)
def true_north_is_2d(context: Any) -> Violation:
    north = context.TrueNorth
    if north is None or len(north.DirectionRatios) == 2:
        return None
    return f"TrueNorth is {north.DirectionRatios} but must be a 2D direction."


@rule("IfcGeometricRepresentationSubContext.WR31", releases=IFC2X3)
@rule("IfcGeometricRepresentationSubContext.ParentNoSub", releases=SINCE_IFC4)
def parent_is_no_subcontext(context: Any) -> Violation:
    parent = context.ParentContext
    return must_not_be_a("ParentContext", parent, "IfcGeometricRepresentationSubContext")


@rule("IfcGeometricRepresentationSubContext.WR32", releases=IFC2X3)
@rule("IfcGeometricRepresentationSubContext.UserTargetProvided", releases=SINCE_IFC4)
def user_defined_view_is_named(context: Any) -> Violation:
    return must_be_named_if_user_defined(context, "TargetView", "UserDefinedTargetView")


@rule("IfcGeometricRepresentationSubContext.NoCoordOperation", releases=SINCE_IFC4)
def subcontext_has_no_coordinate_operation(context: Any) -> Violation:
    for operation in context.HasCoordinateOperation:
        return f"{label(operation)} has this subcontext as SourceCRS but must have its parent."
    return None


@rule("IfcCoordinateReferenceSystem.NameOrWKT", releases=IFC4X3)
def system_is_named_or_described(system: Any) -> Violation:
    if system.Name is None and not system.WellKnownText:
        return "Name must be set, unless an IfcWellKnownText describes this system."
    return None


@rule("IfcGeographicCRS.AngleUnitIsPlaneAngle")
def angle_unit_measures_angles(system: Any) -> Violation:
    return must_be_unit_of(system, "AngleUnit", "PLANEANGLEUNIT")


@rule("IfcGeographicCRS.HeightUnitIsLength")
def height_unit_measures_lengths(system: Any) -> Violation:
    return must_be_unit_of(system, "HeightUnit", "LENGTHUNIT")


@rule("IfcProjectedCRS.IsLengthUnit", releases=IFC4_TO_IFC4X2)
@rule("IfcProjectedCRS.MapUnitIsLength", releases=IFC4X3)
def map_unit_measures_lengths(system: Any) -> Violation:
    return must_be_unit_of(system, "MapUnit", "LENGTHUNIT")


@rule("IfcMapConversion.TargetCRSOnlyProjected", releases=IFC4X3)
def target_is_a_projection(conversion: Any) -> Violation:
    return must_be_a("TargetCRS", conversion.TargetCRS, "IfcProjectedCRS")


@rule("IfcRigidOperation.SameCoordinateType")
def offsets_are_both_lengths_or_both_angles(operation: Any) -> Violation:
    first, second = operation.FirstCoordinate, operation.SecondCoordinate
    for measure in ("IfcLengthMeasure", "IfcPlaneAngleMeasure"):
        if is_typed(first, measure) and is_typed(second, measure):
            return None
    return (
        f"FirstCoordinate is an {type(first).__name__} and SecondCoordinate is an "
        f"{type(second).__name__}, but both must be lengths or both plane angles."
    )
