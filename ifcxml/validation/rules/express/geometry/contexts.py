"""Rules of representation contexts, reference systems and coordinate operations."""

from __future__ import annotations

from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3


@rule("IfcGeometricRepresentationContext.North2D", releases=SINCE_IFC4)
def true_north_is_2d(context: ifc4.IfcGeometricRepresentationContext) -> Violation:
    """True north must be a 2D direction.

    TrueNorth, if it is set, has two ratios, as it lies in the XY plane.

    Give it an IfcDirection of its own with only X and Y.
    """
    north = context.TrueNorth
    if north is None or len(north.DirectionRatios) == 2:
        return None
    return f"TrueNorth is {north.DirectionRatios} but must be a 2D direction."


@rule("IfcGeometricRepresentationSubContext.WR31", releases=IFC2X3)
@rule("IfcGeometricRepresentationSubContext.ParentNoSub", releases=SINCE_IFC4)
def parent_is_no_subcontext(context: ifc4.IfcGeometricRepresentationSubContext) -> Violation:
    """A sub-context's parent must be a top-level context.

    ParentContext is not itself an IfcGeometricRepresentationSubContext.

    Refer to the Model or Plan context at the top.
    """
    parent = context.ParentContext
    return must_not_be_a("ParentContext", parent, "IfcGeometricRepresentationSubContext")


@rule("IfcGeometricRepresentationSubContext.WR32", releases=IFC2X3)
@rule("IfcGeometricRepresentationSubContext.UserTargetProvided", releases=SINCE_IFC4)
def user_defined_view_is_named(context: ifc4.IfcGeometricRepresentationSubContext) -> Violation:
    """A user-defined target view must be named.

    Where TargetView is USERDEFINED, UserDefinedTargetView says what is meant.

    Set UserDefinedTargetView, or choose one of the standard's values for TargetView.
    """
    return must_be_named_if_user_defined(context, "TargetView", "UserDefinedTargetView")


@rule("IfcGeometricRepresentationSubContext.NoCoordOperation", releases=SINCE_IFC4)
def subcontext_has_no_coordinate_operation(
    context: ifc4.IfcGeometricRepresentationSubContext,
) -> Violation:
    """A sub-context must not have its own georeferencing.

    No coordinate operation has a sub-context as its SourceCRS. It shares that of its parent.

    Set SourceCRS to the parent context.
    """
    if operations := context.HasCoordinateOperation:
        return f"{label(operations[0])} has this subcontext as SourceCRS but must have its parent."
    return None


@rule("IfcCoordinateReferenceSystem.NameOrWKT", releases=IFC4X3)
def system_is_named_or_described(system: ifc4x3.IfcCoordinateReferenceSystem) -> Violation:
    """A coordinate reference system must have a name or well-known text.

    Name is set, or an IfcWellKnownText refers to the system.

    Set Name to a code such as 'EPSG:25832', or add an IfcWellKnownText.
    """
    if system.Name is None and not system.WellKnownText:
        return "Name must be set, unless an IfcWellKnownText describes this system."
    return None


@rule("IfcGeographicCRS.AngleUnitIsPlaneAngle")
def angle_unit_measures_angles(system: ifc4x3.IfcGeographicCRS) -> Violation:
    """A geographic system's angle unit must be a unit of plane angle.

    AngleUnit, if it is set, has the UnitType PLANEANGLEUNIT.

    Refer to such a unit, for example the degree.
    """
    return must_be_unit_of(system, "AngleUnit", "PLANEANGLEUNIT")


@rule("IfcGeographicCRS.HeightUnitIsLength")
def height_unit_measures_lengths(system: ifc4x3.IfcGeographicCRS) -> Violation:
    """A geographic system's height unit must be a unit of length.

    HeightUnit, if it is set, has the UnitType LENGTHUNIT.

    Refer to such a unit, for example the metre.
    """
    return must_be_unit_of(system, "HeightUnit", "LENGTHUNIT")


@rule("IfcProjectedCRS.IsLengthUnit", releases=IFC4_TO_IFC4X2)
@rule("IfcProjectedCRS.MapUnitIsLength", releases=IFC4X3)
def map_unit_measures_lengths(system: ifc4.IfcProjectedCRS) -> Violation:
    """A map unit must be a unit of length.

    MapUnit, if it is set, has the UnitType LENGTHUNIT.

    Refer to such a unit, for example the metre.
    """
    return must_be_unit_of(system, "MapUnit", "LENGTHUNIT")


@rule("IfcMapConversion.TargetCRSOnlyProjected", releases=IFC4X3)
def target_is_a_projection(conversion: ifc4x3.IfcMapConversion) -> Violation:
    """A map conversion must lead to a projected system.

    The TargetCRS of an IfcMapConversion is an IfcProjectedCRS.

    Refer to an IfcProjectedCRS, or use IfcRigidOperation for a geographic system.
    """
    return must_be_a("TargetCRS", conversion.TargetCRS, "IfcProjectedCRS")


@rule("IfcRigidOperation.SameCoordinateType")
def offsets_are_both_lengths_or_both_angles(operation: ifc4x3.IfcRigidOperation) -> Violation:
    """A rigid operation's coordinates must be both lengths or both angles.

    FirstCoordinate and SecondCoordinate are both of IfcLengthMeasure, or both of
    IfcPlaneAngleMeasure.

    Use lengths for a projected system, and angles for a geographic one.
    """
    first, second = operation.FirstCoordinate, operation.SecondCoordinate
    for measure in ("IfcLengthMeasure", "IfcPlaneAngleMeasure"):
        if is_typed(first, measure) and is_typed(second, measure):
            return None
    return (
        f"FirstCoordinate is an {type(first).__name__} and SecondCoordinate is an "
        f"{type(second).__name__}, but both must be lengths or both plane angles."
    )
