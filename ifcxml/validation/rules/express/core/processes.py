"""Rules of processes, schedules and construction resources."""

from typing import Any

from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    all_must_be,
    at_most_one,
    labelled,
    must_be_a,
    must_be_named_if_user_defined,
    related_objects,
    some_of,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_CONSUMED_RESOURCES = ("IfcConstructionMaterialResource", "IfcConstructionProductResource")


@rule("IfcProcedure.WR1", "IfcTask.WR1", releases=IFC2X3)
def process_is_a_part_only_by_nesting(process: Any) -> Violation:
    return all_must_be("Decomposes", process.Decomposes, "IfcRelNests")


@rule("IfcProcedure.WR2", "IfcTask.WR2", releases=IFC2X3)
def process_has_parts_only_by_nesting(process: Any) -> Violation:
    return all_must_be("IsDecomposedBy", process.IsDecomposedBy, "IfcRelNests")


@rule("IfcProcedure.WR4", releases=IFC2X3)
def user_defined_procedure_is_named(procedure: Any) -> Violation:
    return must_be_named_if_user_defined(procedure, "ProcedureType", "UserDefinedProcedureType")


# In spite of its label, the rule of IfcEvent is not about the assigned type.
@rule("IfcEvent.CorrectTypeAssigned", "IfcEventType.CorrectEventTriggerType")
def user_defined_trigger_is_named(event: Any) -> Violation:
    return must_be_named_if_user_defined(event, "EventTriggerType", "UserDefinedEventTriggerType")


@rule("IfcRelSequence.CorrectSequenceType", releases=SINCE_IFC4)
def user_defined_sequence_is_named(sequence: Any) -> Violation:
    return must_be_named_if_user_defined(sequence, "SequenceType", "UserDefinedSequenceType")


@rule("IfcWorkControl.WR1", releases=IFC2X3)
def user_defined_work_control_is_named(control: Any) -> Violation:
    return must_be_named_if_user_defined(control, "WorkControlType", "UserDefinedControlType")


@rule("IfcTimeSeriesSchedule.WR41")
def user_defined_schedule_is_named(schedule: Any) -> Violation:
    return must_be_named_if_user_defined(schedule, "TimeSeriesScheduleType", "ObjectType")


@rule("IfcMove.WR1")
def move_operates_on_something(move: Any) -> Violation:
    if move.OperatesOn:
        return None
    return "OperatesOn has nothing but must have an IfcRelAssignsToProcess that lists what moves."


@rule("IfcMove.WR2")
def move_operates_on_something_movable(move: Any) -> Violation:
    movable = ("IfcActor", "IfcEquipmentElement", "IfcFurnishingElement")
    moved = related_objects(move.OperatesOn)
    if any(each.is_a(*movable) for each in moved):
        return None
    return f"OperatesOn.RelatedObjects has {some_of(moved)} but must have an {listed(movable)}."


@rule("IfcRelAssignsTasks.WR2")
def schedules_a_task(relation: Any) -> Violation:
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcTask")


@rule("IfcRelAssignsTasks.WR3")
def task_is_scheduled_by_a_work_control(relation: Any) -> Violation:
    return must_be_a("RelatingControl", relation.RelatingControl, "IfcWorkControl")


@rule("IfcRelSchedulesCostItems.WR11")
def schedules_cost_items(relation: Any) -> Violation:
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcCostItem")


@rule("IfcRelSchedulesCostItems.WR12")
def cost_items_are_scheduled_by_a_cost_schedule(relation: Any) -> Violation:
    return must_be_a("RelatingControl", relation.RelatingControl, "IfcCostSchedule")


@rule(*labelled("WR1", *_CONSUMED_RESOURCES), releases=IFC2X3)
def resource_is_assigned_at_most_once(resource: Any) -> Violation:
    return at_most_one("ResourceOf", resource.ResourceOf, "IfcRelAssignsToResource")


@rule(*labelled("WR2", *_CONSUMED_RESOURCES), releases=IFC2X3)
def resource_is_assigned_products(resource: Any) -> Violation:
    for relation in resource.ResourceOf:
        if (stated := relation.RelatedObjectsType) not in (None, "PRODUCT"):
            return f"RelatedObjectsType of {label(relation)} is {stated} but must be PRODUCT."
    return None
