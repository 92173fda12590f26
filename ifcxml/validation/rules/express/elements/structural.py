"""Rules of structural analysis: loads, actions, reactions, members and results."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    all_must_be,
    labelled,
    must_be_a,
    must_be_equally_long,
    must_be_named_if_user_defined,
    must_be_set,
    must_not_be_negative,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

_AT_A_POINT = ("IfcStructuralPointAction", "IfcStructuralPointReaction")


@rule(*labelled("WR61", *_AT_A_POINT), releases=IFC2X3)
@rule(*labelled("SuitableLoadType", *_AT_A_POINT), releases=SINCE_IFC4)
def load_suits_a_point(
    activity: ifc4.IfcStructuralPointAction | ifc4.IfcStructuralPointReaction,
) -> Violation:
    """A load at a point must be a single force or displacement.

    AppliedLoad is an IfcStructuralLoadSingleForce or an IfcStructuralLoadSingleDisplacement.

    Use one of those, or a linear or planar action for a distributed load.
    """
    loads = ("IfcStructuralLoadSingleForce", "IfcStructuralLoadSingleDisplacement")
    return must_be_a("AppliedLoad", activity.AppliedLoad, *loads)


@rule("IfcStructuralLinearAction.WR61", releases=IFC2X3)
@rule("IfcStructuralLinearAction.SuitableLoadType", releases=SINCE_IFC4)
def load_suits_a_line(action: ifc4.IfcStructuralLinearAction) -> Violation:
    """A linear action must have a linear force or a temperature.

    AppliedLoad is an IfcStructuralLoadLinearForce or an IfcStructuralLoadTemperature.

    Use one of those, or the kind of action that fits the load.
    """
    loads = ("IfcStructuralLoadLinearForce", "IfcStructuralLoadTemperature")
    return must_be_a("AppliedLoad", action.AppliedLoad, *loads)


@rule("IfcStructuralPlanarAction.WR61", releases=IFC2X3)
@rule("IfcStructuralPlanarAction.SuitableLoadType", releases=SINCE_IFC4)
def load_suits_a_plane(action: ifc4.IfcStructuralPlanarAction) -> Violation:
    """A planar action must have a planar force or a temperature.

    AppliedLoad is an IfcStructuralLoadPlanarForce or an IfcStructuralLoadTemperature.

    Use one of those, or the kind of action that fits the load.
    """
    loads = ("IfcStructuralLoadPlanarForce", "IfcStructuralLoadTemperature")
    return must_be_a("AppliedLoad", action.AppliedLoad, *loads)


@rule("IfcStructuralCurveAction.ProjectedIsGlobal", "IfcStructuralSurfaceAction.ProjectedIsGlobal")
def projected_load_is_global(
    action: ifc4.IfcStructuralCurveAction | ifc4.IfcStructuralSurfaceAction,
) -> Violation:
    """A projected load must be in global coordinates.

    Where ProjectedOrTrue is PROJECTED_LENGTH, GlobalOrLocal is GLOBAL_COORDS.

    Give the load in global directions, or convert it to the true length.
    """
    if action.ProjectedOrTrue == "PROJECTED_LENGTH" and action.GlobalOrLocal != "GLOBAL_COORDS":
        return (
            f"GlobalOrLocal is {action.GlobalOrLocal} but must be GLOBAL_COORDS, "
            "as ProjectedOrTrue is PROJECTED_LENGTH."
        )
    return None


@rule(
    "IfcStructuralLinearAction.ConstPredefinedType",
    "IfcStructuralPlanarAction.ConstPredefinedType",
    releases=SINCE_IFC4,
)
def load_is_constant(
    action: ifc4.IfcStructuralLinearAction | ifc4.IfcStructuralPlanarAction,
) -> Violation:
    """A linear or planar action must be constant.

    The PredefinedType of an IfcStructuralLinearAction or IfcStructuralPlanarAction is CONST.

    Set CONST. For a load that varies, use IfcStructuralCurveAction or IfcStructuralSurfaceAction.
    """
    return _kind_must_be(action, "CONST")


@rule("IfcStructuralLoadCase.IsLoadCasePredefinedType")
def load_case_has_its_predefined_type(load_case: ifc4.IfcStructuralLoadCase) -> Violation:
    """A load case must have the predefined type LOAD_CASE.

    An IfcStructuralLoadCase stands for a load case and for no other kind of load group.

    Set LOAD_CASE, or use IfcStructuralLoadGroup for a group or a combination.
    """
    return _kind_must_be(load_case, "LOAD_CASE")


@rule("IfcStructuralCurveAction.SuitablePredefinedType")
def distribution_suits_an_action(action: ifc4.IfcStructuralCurveAction) -> Violation:
    """A curve action must not be EQUIDISTANT.

    That distribution is for results only.

    Use POLYGONAL or DISCRETE, with a location for each value.
    """
    return _kind_must_not_be(action, "EQUIDISTANT")


@rule("IfcStructuralCurveReaction.SuitablePredefinedType")
def distribution_suits_a_reaction(reaction: ifc4.IfcStructuralCurveReaction) -> Violation:
    """A curve reaction must not be SINUS or PARABOLA.

    Those distributions are for actions only.

    Give the result as values at points, with EQUIDISTANT, POLYGONAL or DISCRETE.
    """
    return _kind_must_not_be(reaction, "SINUS", "PARABOLA")


def _kind_must_be(
    entity: ifc4.IfcStructuralLinearAction
    | ifc4.IfcStructuralPlanarAction
    | ifc4.IfcStructuralLoadCase,
    required: str,
) -> Violation:
    if entity.PredefinedType != required:
        return f"PredefinedType is {entity.PredefinedType} but must be {required}."
    return None


def _kind_must_not_be(
    entity: ifc4.IfcStructuralCurveAction | ifc4.IfcStructuralCurveReaction, *excluded: str
) -> Violation:
    if (kind := entity.PredefinedType) in excluded:
        return f"PredefinedType is {kind} but must not be {listed(excluded)}."
    return None


@rule("IfcStructuralLoadGroup.HasObjectType", releases=SINCE_IFC4)
def user_defined_load_group_is_named(group: ifc4.IfcStructuralLoadGroup) -> Violation:
    """A user-defined load group must be named.

    Where PredefinedType, ActionType or ActionSource is USERDEFINED, ObjectType says what is meant.

    Set ObjectType, or choose standard values for all three.
    """
    for kind in ("PredefinedType", "ActionType", "ActionSource"):
        if violation := must_be_named_if_user_defined(group, kind, "ObjectType"):
            return violation
    return None


@rule("IfcStructuralResultGroup.HasObjectType", releases=SINCE_IFC4)
def user_defined_theory_is_named(group: ifc4.IfcStructuralResultGroup) -> Violation:
    """A user-defined analysis theory must be named.

    Where TheoryType is USERDEFINED, ObjectType says what is meant.

    Set ObjectType, or choose one of the standard's values for TheoryType.
    """
    return must_be_named_if_user_defined(group, "TheoryType", "ObjectType")


@rule("IfcStructuralSurfaceMemberVarying.WR61", releases=IFC2X3)
def varying_member_has_a_first_thickness(
    member: ifc2x3.IfcStructuralSurfaceMemberVarying,
) -> Violation:
    """A member of varying thickness must have a first thickness.

    Thickness is set, and SubsequentThickness has the further values.

    Set Thickness to the value at the first location.
    """
    return must_be_set(member, "Thickness")


@rule("IfcStructuralSurfaceMemberVarying.WR62", releases=IFC2X3)
def each_thickness_has_one_location(member: ifc2x3.IfcStructuralSurfaceMemberVarying) -> Violation:
    """Each thickness must have one location.

    Each shape representation of VaryingThicknessLocation has exactly one item.

    Write a representation with one point for each thickness.
    """
    for shape in member.VaryingThicknessLocation.ShapeRepresentations:
        if (count := len(shape.Items)) != 1:
            return (
                f"{label(shape)} of VaryingThicknessLocation has {count} items "
                "but must have exactly one."
            )
    return None


@rule("IfcStructuralSurfaceMemberVarying.WR63", releases=IFC2X3)
def thickness_locations_are_points(member: ifc2x3.IfcStructuralSurfaceMemberVarying) -> Violation:
    """A thickness must be located by a point.

    Each item in VaryingThicknessLocation is an IfcCartesianPoint or an IfcPointOnSurface.

    Replace the item with the point at which the thickness holds.
    """
    shapes = member.VaryingThicknessLocation.ShapeRepresentations
    items = [item for shape in shapes for item in shape.Items]
    what = "VaryingThicknessLocation.ShapeRepresentations.Items"
    return all_must_be(what, items, "IfcCartesianPoint", "IfcPointOnSurface")


@rule("IfcStructuralLoadConfiguration.ValidListSize")
def each_load_has_a_location(configuration: ifc4.IfcStructuralLoadConfiguration) -> Violation:
    """Each load of a configuration must have a location.

    Locations, if it is set, has as many items as Values.

    Give one location for each load, in the same order.
    """
    return must_be_equally_long(configuration, "Locations", "Values")


@rule("IfcSurfaceReinforcementArea.SurfaceAndOrShearAreaSpecified")
def has_some_reinforcement(area: ifc4.IfcSurfaceReinforcementArea) -> Violation:
    """A reinforcement area must give some reinforcement.

    At least one of SurfaceReinforcement1, SurfaceReinforcement2 and ShearReinforcement is set.

    Set one of them, or remove the entity.
    """
    return must_be_set(area, "SurfaceReinforcement1", "SurfaceReinforcement2", "ShearReinforcement")


def _must_have_no_negative_item(area: ifc4.IfcSurfaceReinforcementArea, name: str) -> Violation:
    # The published rules test the first item twice, and the third not at all.
    items = getattr(area, name)
    if items is None or min(items) >= 0:
        return None
    return f"{name} is {items} but must have no negative item."


@rule("IfcSurfaceReinforcementArea.NonnegativeArea1")
def first_face_is_not_negative(area: ifc4.IfcSurfaceReinforcementArea) -> Violation:
    """A reinforcement area must not be negative.

    Each item of SurfaceReinforcement1 is 0 or more.

    Give the areas without a sign.
    """
    return _must_have_no_negative_item(area, "SurfaceReinforcement1")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea2")
def second_face_is_not_negative(area: ifc4.IfcSurfaceReinforcementArea) -> Violation:
    """A reinforcement area must not be negative.

    Each item of SurfaceReinforcement2 is 0 or more.

    Give the areas without a sign.
    """
    return _must_have_no_negative_item(area, "SurfaceReinforcement2")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea3")
def shear_reinforcement_is_not_negative(area: ifc4.IfcSurfaceReinforcementArea) -> Violation:
    """A reinforcement area must not be negative.

    ShearReinforcement, if it is set, is 0 or more.

    Give the value without a sign, or leave it unset if it is unknown.
    """
    return must_not_be_negative(area, "ShearReinforcement")
