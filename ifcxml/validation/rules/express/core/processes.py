"""Rules of processes, schedules and construction resources."""

from __future__ import annotations

from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

_CONSUMED_RESOURCES = ("IfcConstructionMaterialResource", "IfcConstructionProductResource")


@rule("IfcProcedure.WR1", "IfcTask.WR1", releases=IFC2X3)
def process_is_a_part_only_by_nesting(process: ifc2x3.IfcProcedure | ifc2x3.IfcTask) -> Violation:
    """A process must be a part only by nesting.

    A task or procedure belongs to its whole through IfcRelNests.

    Replace the IfcRelAggregates with an IfcRelNests.
    """
    return all_must_be("Decomposes", process.Decomposes, "IfcRelNests")


@rule("IfcProcedure.WR2", "IfcTask.WR2", releases=IFC2X3)
def process_has_parts_only_by_nesting(process: ifc2x3.IfcProcedure | ifc2x3.IfcTask) -> Violation:
    """A process must have parts only by nesting.

    A task or procedure holds its parts through IfcRelNests.

    Replace the IfcRelAggregates with an IfcRelNests.
    """
    return all_must_be("IsDecomposedBy", process.IsDecomposedBy, "IfcRelNests")


@rule("IfcProcedure.WR4", releases=IFC2X3)
def user_defined_procedure_is_named(procedure: ifc2x3.IfcProcedure) -> Violation:
    """A user-defined procedure type must be named.

    Where ProcedureType is USERDEFINED, UserDefinedProcedureType says what is meant.

    Set UserDefinedProcedureType, or choose one of the standard's values for ProcedureType.
    """
    return must_be_named_if_user_defined(procedure, "ProcedureType", "UserDefinedProcedureType")


# In spite of its label, the rule of IfcEvent is not about the assigned type.
@rule("IfcEvent.CorrectTypeAssigned", "IfcEventType.CorrectEventTriggerType")
def user_defined_trigger_is_named(event: ifc4.IfcEvent | ifc4.IfcEventType) -> Violation:
    """A user-defined event trigger must be named.

    Where EventTriggerType is USERDEFINED, UserDefinedEventTriggerType says what is meant.

    Set UserDefinedEventTriggerType, or choose one of the standard's values for EventTriggerType.
    """
    return must_be_named_if_user_defined(event, "EventTriggerType", "UserDefinedEventTriggerType")


@rule("IfcRelSequence.CorrectSequenceType", releases=SINCE_IFC4)
def user_defined_sequence_is_named(sequence: ifc4.IfcRelSequence) -> Violation:
    """A user-defined sequence type must be named.

    Where SequenceType is USERDEFINED, UserDefinedSequenceType says what is meant.

    Set UserDefinedSequenceType, or choose one of the standard's values for SequenceType.
    """
    return must_be_named_if_user_defined(sequence, "SequenceType", "UserDefinedSequenceType")


@rule("IfcWorkControl.WR1", releases=IFC2X3)
def user_defined_work_control_is_named(control: ifc2x3.IfcWorkControl) -> Violation:
    """A user-defined work control type must be named.

    Where WorkControlType is USERDEFINED, UserDefinedControlType says what is meant.

    Set UserDefinedControlType, or choose one of the standard's values for WorkControlType.
    """
    return must_be_named_if_user_defined(control, "WorkControlType", "UserDefinedControlType")


@rule("IfcTimeSeriesSchedule.WR41")
def user_defined_schedule_is_named(schedule: ifc2x3.IfcTimeSeriesSchedule) -> Violation:
    """A user-defined schedule type must be named.

    Where TimeSeriesScheduleType is USERDEFINED, ObjectType says what is meant.

    Set ObjectType, or choose one of the standard's values for TimeSeriesScheduleType.
    """
    return must_be_named_if_user_defined(schedule, "TimeSeriesScheduleType", "ObjectType")


@rule("IfcMove.WR1")
def move_operates_on_something(move: ifc2x3.IfcMove) -> Violation:
    """A move must have something to move.

    At least one IfcRelAssignsToProcess has the IfcMove as its process.

    Add an IfcRelAssignsToProcess that lists what moves.
    """
    if move.OperatesOn:
        return None
    return "OperatesOn has nothing but must have an IfcRelAssignsToProcess that lists what moves."


@rule("IfcMove.WR2")
def move_operates_on_something_movable(move: ifc2x3.IfcMove) -> Violation:
    """A move must move people, equipment or furniture.

    At least one object assigned to an IfcMove is an IfcActor, an IfcEquipmentElement or an
    IfcFurnishingElement.

    Assign such an object, or use an IfcTask for other work.
    """
    movable = ("IfcActor", "IfcEquipmentElement", "IfcFurnishingElement")
    moved = related_objects(move.OperatesOn)
    if any(each.is_a(*movable) for each in moved):
        return None
    return f"OperatesOn.RelatedObjects has {some_of(moved)} but must have an {listed(movable)}."


@rule("IfcRelAssignsTasks.WR2")
def schedules_a_task(relation: ifc2x3.IfcRelAssignsTasks) -> Violation:
    """A task assignment must assign a task.

    The related object of an IfcRelAssignsTasks is an IfcTask.

    Use IfcRelAssignsToControl for other objects.
    """
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcTask")


@rule("IfcRelAssignsTasks.WR3")
def task_is_scheduled_by_a_work_control(relation: ifc2x3.IfcRelAssignsTasks) -> Violation:
    """A task must be scheduled by a work plan or schedule.

    The RelatingControl of an IfcRelAssignsTasks is an IfcWorkControl.

    Refer to an IfcWorkPlan or IfcWorkSchedule, or use IfcRelAssignsToControl.
    """
    return must_be_a("RelatingControl", relation.RelatingControl, "IfcWorkControl")


@rule("IfcRelSchedulesCostItems.WR11")
def schedules_cost_items(relation: ifc2x3.IfcRelSchedulesCostItems) -> Violation:
    """A cost schedule must list only cost items.

    Each related object of an IfcRelSchedulesCostItems is an IfcCostItem.

    List cost items here, and assign other objects to those items.
    """
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcCostItem")


@rule("IfcRelSchedulesCostItems.WR12")
def cost_items_are_scheduled_by_a_cost_schedule(
    relation: ifc2x3.IfcRelSchedulesCostItems,
) -> Violation:
    """Cost items must be scheduled by a cost schedule.

    The RelatingControl of an IfcRelSchedulesCostItems is an IfcCostSchedule.

    Refer to an IfcCostSchedule, or use IfcRelAssignsToControl.
    """
    return must_be_a("RelatingControl", relation.RelatingControl, "IfcCostSchedule")


@rule(*labelled("WR1", *_CONSUMED_RESOURCES), releases=IFC2X3)
def resource_is_assigned_at_most_once(
    resource: ifc2x3.IfcConstructionMaterialResource | ifc2x3.IfcConstructionProductResource,
) -> Violation:
    """A material or product resource must have at most one assignment.

    No more than one IfcRelAssignsToResource has this resource.

    Merge the relationships into one that lists all the objects.
    """
    return at_most_one("ResourceOf", resource.ResourceOf, "IfcRelAssignsToResource")


@rule(*labelled("WR2", *_CONSUMED_RESOURCES), releases=IFC2X3)
def resource_is_assigned_products(
    resource: ifc2x3.IfcConstructionMaterialResource | ifc2x3.IfcConstructionProductResource,
) -> Violation:
    """A material or product resource must be assigned products.

    The RelatedObjectsType of the resource's IfcRelAssignsToResource is PRODUCT, if it is set.

    Assign only products, and set RelatedObjectsType to PRODUCT.
    """
    for relation in resource.ResourceOf:
        if (stated := relation.RelatedObjectsType) not in (None, "PRODUCT"):
            return f"RelatedObjectsType of {label(relation)} is {stated} but must be PRODUCT."
    return None
