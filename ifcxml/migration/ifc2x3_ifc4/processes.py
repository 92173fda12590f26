"""Schedules, costs and construction resources, between IFC2X3 and IFC4."""

from ifcxml.core.codes import Code
from ifcxml.migration.common import (
    keep_in_a_property_set,
    project_unit,
)
from ifcxml.migration.ifc2x3_ifc4 import dates
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts

_TASK_TIMES = (
    "ActualStart", "EarlyStart", "LateStart", "ScheduleStart", "ActualFinish", "EarlyFinish",
    "LateFinish", "ScheduleFinish", "ScheduleDuration", "ActualDuration", "RemainingTime",
    "FreeFloat", "TotalFloat", "IsCritical", "StatusTime", "Completion", "Name", "StartFloat",
    "FinishFloat",
)  # fmt: skip
# For each kind of unit, the quantity that is measured in it, and the measure of that.
_QUANTITIES = {
    "AREAUNIT": ("Area", "IfcAreaMeasure"),
    "LENGTHUNIT": ("Length", "IfcLengthMeasure"),
    "MASSUNIT": ("Weight", "IfcMassMeasure"),
    "TIMEUNIT": ("Time", "IfcTimeMeasure"),
    "VOLUMEUNIT": ("Volume", "IfcVolumeMeasure"),
}
_USER_DEFINED = {
    "IfcProcedure": "UserDefinedProcedureType",
    "IfcWorkControl": "UserDefinedControlType",
}


@converts("IfcRelAssignsTasks")
def schedule_times_move_into_the_task(run: Run, relationship: Record) -> None:
    if control := relationship.pop("TimeForTask"):
        (task,) = relationship["RelatedObjects"]
        if task["TaskTime"] is None:
            run.assign(task, "TaskTime", control)
        else:
            run.lose(control, f"a task has only one TaskTime in {run.release}")
    run.retype(relationship, "IfcRelAssignsToControl")


@converts("IfcScheduleTimeControl")
def time_controls_become_task_times(run: Run, control: Record) -> None:
    run.become(control, "IfcTaskTime", **{name: control[name] for name in _TASK_TIMES})


@converts("IfcRelSequence.TimeLag")
def lags_become_entities(run: Run, sequence: Record) -> None:
    if (lag := sequence["TimeLag"]) is not None:
        value = Typed("IfcDuration", dates.duration(run, lag))
        sequence["TimeLag"] = run.new(
            "IfcLagTime", sequence, LagValue=value, DurationType="NOTDEFINED"
        )
        run.report(Code.VALUE_CHANGED, sequence, f"TimeLag {lag} becomes an IfcLagTime.")


@converts("IfcRelSequence.TimeLag")
def lags_become_numbers(run: Run, sequence: Record) -> None:
    if (lag := sequence["TimeLag"]) is None:
        return
    value = lag["LagValue"]
    time = dates.time_measure(run, value.value) if value.name == "IfcDuration" else None
    if time is None:
        run.lose(sequence, "its lag has no fixed length")
        return
    sequence["TimeLag"] = time
    run.note_kept(lag, "LagValue")
    if lag["DurationType"] == "ELAPSEDTIME" or time == 0:
        run.note_kept(lag, "DurationType")
    run.report(Code.VALUE_CHANGED, sequence, f"TimeLag {value.value} becomes {time} time units.")


@converts("IfcRelAggregates")
def processes_are_nested(run: Run, aggregation: Record) -> None:
    whole, parts = aggregation["RelatingObject"], records_in(aggregation["RelatedObjects"])
    if run.is_a(whole, "IfcTask", "IfcProcedure") and all(e.type == whole.type for e in parts):
        run.retype(aggregation, "IfcRelNests")


@converts("IfcProcedure.PredefinedType", "IfcWorkControl.PredefinedType")
def user_defined_kinds_have_an_attribute(run: Run, obj: Record) -> None:
    if obj["PredefinedType"] == "USERDEFINED" and obj["ObjectType"] is not None:
        (name,) = (name for entity, name in _USER_DEFINED.items() if run.is_a(obj, entity))
        obj[name] = obj["ObjectType"]
        run.report(Code.ATTRIBUTE_MOVED, obj, f"{name} repeats ObjectType.")


@converts("IfcAppliedValueRelationship")
def components_move_into_the_total(run: Run, relationship: Record) -> None:
    total = relationship["ComponentOfTotal"]
    if total["Components"]:
        run.lose(relationship, "a value has only one list of components")
        return
    for name in ("Components", "ArithmeticOperator"):
        run.assign(total, name, relationship.pop(name))
    run.note_kept(relationship, "ComponentOfTotal")
    run.replace(relationship, [], "becomes the Components of its total")


@converts("IfcAppliedValue.Components", "IfcAppliedValue.ArithmeticOperator")
def components_get_a_relationship(run: Run, total: Record) -> None:
    if total["Components"] and total["ArithmeticOperator"]:
        values = {name: total.pop(name) for name in ("Components", "ArithmeticOperator")}
        run.new("IfcAppliedValueRelationship", total, ComponentOfTotal=total, **values)
        run.report(Code.ATTRIBUTE_MOVED, total, "Components become an IfcAppliedValueRelationship.")


@converts("IfcRelAssociatesAppliedValue")
def costs_move_into_their_objects(run: Run, relationship: Record) -> None:
    value, objects, others = (
        relationship["RelatingAppliedValue"],
        relationship["RelatedObjects"],
        [],
    )
    for each in objects:
        if run.is_a(each, "IfcCostItem") and run.is_a(value, "IfcCostValue"):
            run.assign(each, "CostValues", (*(each["CostValues"] or ()), value))
        elif run.is_a(each, "IfcConstructionResource") and value is not None:
            run.assign(each, "BaseCosts", (*(each["BaseCosts"] or ()), value))
        else:
            others.append(each)
    reason = f"in {run.release} only cost items and resources have values"
    if len(others) == len(objects):
        run.lose(relationship, reason)
    else:
        run.lose_members(relationship, "RelatedObjects", others, reason)
        run.replace(relationship, [], "becomes the CostValues or BaseCosts of its objects")


@converts("IfcCostItem.CostValues", "IfcConstructionResource.BaseCosts")
def costs_are_associated(run: Run, obj: Record) -> None:
    name = "CostValues" if run.is_a(obj, "IfcCostItem") else "BaseCosts"
    for value in obj.pop(name) or ():
        run.new(
            "IfcRelAssociatesAppliedValue", obj, RelatedObjects=(obj,), RelatingAppliedValue=value
        )
        run.report(
            Code.ATTRIBUTE_MOVED, obj, f"Each of {name} gets an IfcRelAssociatesAppliedValue."
        )


@converts("IfcConstructionResource.ResourceGroup")
def resource_groups_become_descriptions(run: Run, resource: Record) -> None:
    if resource["SkillSet"] or resource["JobDescription"]:  # these take the same place
        keep_in_a_property_set(run, resource, "ResourceGroup")
    elif (group := resource.pop("ResourceGroup")) is not None:
        resource["LongDescription"] = group
        run.report(Code.ATTRIBUTE_MOVED, resource, "ResourceGroup becomes LongDescription.")


@converts("IfcConstructionMaterialResource.Suppliers", "IfcSubContractResource.SubContractor")
def suppliers_become_actors(run: Run, resource: Record) -> None:
    name = "SubContractor" if run.is_a(resource, "IfcSubContractResource") else "Suppliers"
    if parties := list(records_in(resource.pop(name))):
        actors = tuple(run.new("IfcActor", resource, TheActor=each) for each in parties)
        run.new(
            "IfcRelAssignsToResource",
            resource,
            Name=name,
            RelatedObjects=actors,
            RelatingResource=resource,
        )
        run.report(Code.ATTRIBUTE_MOVED, resource, f"{name} becomes an assignment of actors.")


@converts("IfcConstructionResource.BaseQuantity")
def base_measures_become_quantities(run: Run, resource: Record) -> None:
    if (measure := resource["BaseQuantity"]) is None:
        return
    number, unit = measure["ValueComponent"].value, measure["UnitComponent"]
    if unit["UnitType"] in _QUANTITIES and type(number) in (int, float):
        kind, _ = _QUANTITIES[unit["UnitType"]]
        values = {"Name": "BaseQuantity", "Unit": unit, f"{kind}Value": number}
        resource["BaseQuantity"] = run.new(f"IfcQuantity{kind}", resource, **values)
        run.report(Code.VALUE_CHANGED, resource, f"BaseQuantity becomes an IfcQuantity{kind}.")


@converts("IfcConstructionResource.BaseQuantity")
def base_quantities_become_measures(run: Run, resource: Record) -> None:
    quantity = resource["BaseQuantity"]
    for unit_type, (kind, measure) in _QUANTITIES.items():
        if run.is_a(quantity, f"IfcQuantity{kind}") and (
            unit := quantity["Unit"] or project_unit(run, unit_type)
        ):
            value = Typed(measure, quantity[f"{kind}Value"])
            resource["BaseQuantity"] = run.new(
                "IfcMeasureWithUnit", resource, ValueComponent=value, UnitComponent=unit
            )
            run.report(Code.VALUE_CHANGED, resource, "BaseQuantity becomes an IfcMeasureWithUnit.")
