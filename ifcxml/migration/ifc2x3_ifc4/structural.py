"""Structural analysis models, between IFC2X3 and IFC4."""

import math

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import Vector, cross, dot, normalised
from ifcxml.migration.common import (
    direction,
)
from ifcxml.migration.records import Record, Typed, records_in, shown
from ifcxml.migration.schema_map import Run, converts
from ifcxml.properties.units import SiConverter

_RIGID = -1.0  # how IFC2X3 says that a stiffness is infinite
_CONDITIONS = [
    f"IfcBoundary{kind}"
    for kind in ("EdgeCondition", "FaceCondition", "NodeCondition", "NodeConditionWarping")
]
_CURVE_ITEMS = ("IfcStructuralCurveMember.Axis", "IfcStructuralCurveConnection.Axis")
_CONSTANT_ACTIONS = {
    "IfcStructuralCurveAction": "IfcStructuralLinearAction",
    "IfcStructuralSurfaceAction": "IfcStructuralPlanarAction",
}


@converts(*_CONDITIONS)
def rigid_supports_become_true(run: Run, condition: Record) -> None:
    for name in [name for name, value in condition.values.items() if value == _RIGID]:
        condition[name] = Typed("IfcBoolean", True)
        run.report(Code.VALUE_CHANGED, condition, f"{name} -1, which means rigid, becomes TRUE.")


@converts(*_CONDITIONS)
def rigid_and_free_become_numbers(run: Run, condition: Record) -> None:
    for name, stiffness in list(condition.values.items()):
        if type(stiffness) is not Typed:
            continue
        if stiffness.name == "IfcBoolean":
            condition[name] = _RIGID if stiffness.value else 0.0
            message = f"{name} {str(stiffness.value).upper()} becomes {condition[name]:g}."
            run.report(Code.VALUE_CHANGED, condition, message)
        elif stiffness.value == _RIGID:
            run.lose_value(condition, name, f"{run.release} would read this spring as rigid")


@converts("IfcStructuralAction.CausedBy")
def causes_become_assignments(run: Run, action: Record) -> None:
    if reaction := action.pop("CausedBy"):
        run.new(
            "IfcRelAssignsToProduct", action, RelatedObjects=(reaction,), RelatingProduct=action
        )
        run.report(Code.ATTRIBUTE_MOVED, action, "CausedBy becomes an IfcRelAssignsToProduct.")


@converts("IfcStructuralCurveAction.PredefinedType", "IfcStructuralSurfaceAction.PredefinedType")
def constant_actions_become_linear_or_planar(run: Run, action: Record) -> None:
    if action.type in _CONSTANT_ACTIONS and action["PredefinedType"] == "CONST":
        run.retype(action, _CONSTANT_ACTIONS[action.type])


@converts("IfcRelAssociatesProfileProperties.ProfileOrientation")
def orientations_become_axes(run: Run, relationship: Record) -> None:
    if (orientation := relationship["ProfileOrientation"]) is None:
        return
    are_all_oriented = True
    for member in relationship["RelatedObjects"]:
        axis = None
        if run.is_a(member, "IfcStructuralCurveMember") and member["Axis"] is None:
            axis = orientation if type(orientation) is Record else _turned(run, member, orientation)
        if axis is None:
            are_all_oriented = False
        else:
            run.assign(member, "Axis", axis)
    if are_all_oriented:
        message = f"ProfileOrientation {shown(orientation)} becomes the Axis of its members."
        run.report(Code.ATTRIBUTE_MOVED, relationship, message)
        relationship.pop("ProfileOrientation")
    else:
        run.lose_value(relationship, "ProfileOrientation", "only a curve member has an Axis")


def _turned(run: Run, member: Record, angle: Typed) -> Record | None:
    """The upright axis, turned about the member by the right-hand rule."""
    along = _way_of(member)
    if along is None:
        return None
    radians = SiConverter(run.original)(angle.value, "IfcPlaneAngleMeasure")
    up = _across(_upright(along), along)
    pairs = zip(up, cross(along, up), strict=True)
    ratios = (a * math.cos(radians) + b * math.sin(radians) for a, b in pairs)
    return direction(run, member, *(round(each, 15) + 0.0 for each in ratios))


@converts(*_CURVE_ITEMS)
def curve_items_stand_upright(run: Run, item: Record) -> None:
    if item["Axis"] is None and (along := _way_of(item)):
        item["Axis"] = direction(run, item, *_upright(along))
        run.report(Code.VALUE_SET, item, f"Axis is required, and is set to {_upright(along)}.")


@converts(*_CURVE_ITEMS)
def axes_become_orientations(run: Run, item: Record) -> None:
    """For the items whose axis has not gone with their profile."""
    axis, along = item["Axis"], _way_of(item)
    if axis is None:
        return
    if (
        along
        and dot(_across(axis["DirectionRatios"], along), _across(_upright(along), along))
        > 1 - 1e-12
    ):
        run.report(Code.VALUE_CHANGED, item, "Axis is left out, as the item stands upright.")
    elif run.is_a(item, "IfcStructuralCurveMember"):
        run.new(
            "IfcRelAssociatesProfileProperties",
            item,
            RelatedObjects=(item,),
            RelatingProfileProperties=run.new("IfcGeneralProfileProperties", item),
            ProfileOrientation=axis,
        )
        run.report(Code.ATTRIBUTE_MOVED, item, "Axis becomes a ProfileOrientation.")
    else:
        return
    item.pop("Axis")


def _way_of(item: Record) -> Vector | None:
    """The unit vector from the start of an item's edge to its end."""
    shapes = records_in(item["Representation"] and item["Representation"]["Representations"])
    for edge in (each for shape in shapes for each in records_in(shape["Items"])):
        is_reversed = edge["Orientation"] is False
        edge = edge["EdgeElement"] or edge
        points = [edge[name] and edge[name]["VertexGeometry"] for name in ("EdgeStart", "EdgeEnd")]
        if all(each and each.type == "IfcCartesianPoint" for each in points):
            start, end = ((*each["Coordinates"], 0.0, 0.0)[:3] for each in points)
            if is_reversed:
                start, end = end, start
            return normalised(tuple(b - a for a, b in zip(start, end, strict=True)))
    return None


def _upright(along: Vector) -> Vector:
    """Where an unturned profile's z axis points: along x for a column, or else up."""
    return (1.0, 0.0, 0.0) if math.hypot(*along[:2]) < 1e-6 else (0.0, 0.0, 1.0)


def _across(vector: Vector, along: Vector) -> Vector:
    """The part of a vector that is at right angles to a unit vector, as a unit vector itself."""
    rest = cross(cross(along, (*vector, 0.0)[:3]), along)
    return normalised(rest) or rest
