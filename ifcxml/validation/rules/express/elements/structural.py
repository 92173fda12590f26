"""Rules of structural analysis: loads, actions, reactions, members and results."""

from typing import Any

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

_AT_A_POINT = ("IfcStructuralPointAction", "IfcStructuralPointReaction")


@rule(*labelled("WR61", *_AT_A_POINT), releases=IFC2X3)
@rule(*labelled("SuitableLoadType", *_AT_A_POINT), releases=SINCE_IFC4)
def load_suits_a_point(activity: Any) -> Violation:
    loads = ("IfcStructuralLoadSingleForce", "IfcStructuralLoadSingleDisplacement")
    return must_be_a("AppliedLoad", activity.AppliedLoad, *loads)


@rule("IfcStructuralLinearAction.WR61", releases=IFC2X3)
@rule("IfcStructuralLinearAction.SuitableLoadType", releases=SINCE_IFC4)
def load_suits_a_line(action: Any) -> Violation:
    loads = ("IfcStructuralLoadLinearForce", "IfcStructuralLoadTemperature")
    return must_be_a("AppliedLoad", action.AppliedLoad, *loads)


@rule("IfcStructuralPlanarAction.WR61", releases=IFC2X3)
@rule("IfcStructuralPlanarAction.SuitableLoadType", releases=SINCE_IFC4)
def load_suits_a_plane(action: Any) -> Violation:
    loads = ("IfcStructuralLoadPlanarForce", "IfcStructuralLoadTemperature")
    return must_be_a("AppliedLoad", action.AppliedLoad, *loads)


@rule("IfcStructuralCurveAction.ProjectedIsGlobal", "IfcStructuralSurfaceAction.ProjectedIsGlobal")
def projected_load_is_global(action: Any) -> Violation:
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
def load_is_constant(action: Any) -> Violation:
    return _kind_must_be(action, "CONST")


@rule("IfcStructuralLoadCase.IsLoadCasePredefinedType")
def load_case_says_that_it_is_one(load_case: Any) -> Violation:
    return _kind_must_be(load_case, "LOAD_CASE")


@rule("IfcStructuralCurveAction.SuitablePredefinedType")
def distribution_suits_an_action(action: Any) -> Violation:
    return _kind_must_not_be(action, "EQUIDISTANT")


@rule("IfcStructuralCurveReaction.SuitablePredefinedType")
def distribution_suits_a_reaction(reaction: Any) -> Violation:
    return _kind_must_not_be(reaction, "SINUS", "PARABOLA")


def _kind_must_be(entity: Any, required: str) -> Violation:
    if entity.PredefinedType != required:
        return f"PredefinedType is {entity.PredefinedType} but must be {required}."
    return None


def _kind_must_not_be(entity: Any, *excluded: str) -> Violation:
    if (kind := entity.PredefinedType) in excluded:
        return f"PredefinedType is {kind} but must not be {listed(excluded)}."
    return None


@rule("IfcStructuralLoadGroup.HasObjectType", releases=SINCE_IFC4)
def user_defined_load_group_is_named(group: Any) -> Violation:
    for kind in ("PredefinedType", "ActionType", "ActionSource"):
        if violation := must_be_named_if_user_defined(group, kind, "ObjectType"):
            return violation
    return None


@rule("IfcStructuralResultGroup.HasObjectType", releases=SINCE_IFC4)
def user_defined_theory_is_named(group: Any) -> Violation:
    return must_be_named_if_user_defined(group, "TheoryType", "ObjectType")


@rule("IfcStructuralSurfaceMemberVarying.WR61", releases=IFC2X3)
def varying_member_has_a_first_thickness(member: Any) -> Violation:
    return must_be_set(member, "Thickness")


@rule("IfcStructuralSurfaceMemberVarying.WR62", releases=IFC2X3)
def each_thickness_has_one_location(member: Any) -> Violation:
    for shape in member.VaryingThicknessLocation.ShapeRepresentations:
        if (count := len(shape.Items)) != 1:
            return (
                f"{label(shape)} of VaryingThicknessLocation has {count} items "
                "but must have exactly one."
            )
    return None


@rule("IfcStructuralSurfaceMemberVarying.WR63", releases=IFC2X3)
def thickness_locations_are_points(member: Any) -> Violation:
    shapes = member.VaryingThicknessLocation.ShapeRepresentations
    items = [item for shape in shapes for item in shape.Items]
    what = "VaryingThicknessLocation.ShapeRepresentations.Items"
    return all_must_be(what, items, "IfcCartesianPoint", "IfcPointOnSurface")


@rule("IfcStructuralLoadConfiguration.ValidListSize")
def each_load_has_a_location(configuration: Any) -> Violation:
    return must_be_equally_long(configuration, "Locations", "Values")


@rule("IfcSurfaceReinforcementArea.SurfaceAndOrShearAreaSpecified")
def has_some_reinforcement(area: Any) -> Violation:
    return must_be_set(area, "SurfaceReinforcement1", "SurfaceReinforcement2", "ShearReinforcement")


def _must_have_no_negative_item(area: Any, name: str) -> Violation:
    # The published rules test the first item twice, and the third not at all.
    items = getattr(area, name)
    if items is None or min(items) >= 0:
        return None
    return f"{name} is {items} but must have no negative item."


@rule("IfcSurfaceReinforcementArea.NonnegativeArea1")
def first_face_is_not_negative(area: Any) -> Violation:
    return _must_have_no_negative_item(area, "SurfaceReinforcement1")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea2")
def second_face_is_not_negative(area: Any) -> Violation:
    return _must_have_no_negative_item(area, "SurfaceReinforcement2")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea3")
def shear_reinforcement_is_not_negative(area: Any) -> Violation:
    return must_not_be_negative(area, "ShearReinforcement")
