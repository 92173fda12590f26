"""Objects, their relationships and their schedules, between IFC2X3 and IFC4."""

from datetime import datetime
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.migration.common import keep_in_a_property_set
from ifcxml.migration.ifc2x3_ifc4 import dates
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts
from ifcxml.migration.values import add_to_object_type

_GONE_ATTRIBUTES = {
    "IfcConstructionResource": "ResourceGroup ResourceConsumption UsageRatio",
    "IfcDistributionControlElement": "ControlElementId",
    "IfcElectricDistributionPoint": "DistributionPointFunction UserDefinedFunction",
    "IfcEdgeFeature": "FeatureLength Width Height Radius",
    "IfcTransportElement": "CapacityByWeight CapacityByNumber",
}
_GENERAL_TYPES = ("IfcTypeObject", "IfcTypeProduct", "IfcBuildingElementProxyType")
_TASK_TIMES = (
    "ActualStart", "EarlyStart", "LateStart", "ScheduleStart", "ActualFinish", "EarlyFinish",
    "LateFinish", "ScheduleFinish", "ScheduleDuration", "ActualDuration", "RemainingTime",
    "FreeFloat", "TotalFloat", "IsCritical", "StatusTime", "Completion", "Name", "StartFloat",
    "FinishFloat",
)  # fmt: skip


@converts(*(f"{e}.{name}" for e, names in _GONE_ATTRIBUTES.items() for name in names.split()))
def gone_attributes_become_properties(run: Run, obj: Record) -> None:
    (names,) = (names for entity, names in _GONE_ATTRIBUTES.items() if run.is_a(obj, entity))
    keep_in_a_property_set(run, obj, *names.split())


@converts("IfcOwnerHistory.ChangeAction")
def changes_need_a_date(run: Run, history: Record) -> None:
    action = history["ChangeAction"]
    if history["LastModifiedDate"] is None and action not in (None, "NOCHANGE"):
        history["ChangeAction"] = "NOTDEFINED"
        message = f"ChangeAction {action} has no LastModifiedDate, and becomes NOTDEFINED."
        run.report(Code.VALUE_CHANGED, history, message)


@converts("IfcRelSpaceBoundary.RelatedBuildingElement")
def virtual_boundaries_get_an_element(run: Run, boundary: Record) -> None:
    if (
        boundary["RelatedBuildingElement"] is None
        and boundary["PhysicalOrVirtualBoundary"] != "PHYSICAL"
    ):
        boundary["RelatedBuildingElement"] = run.new("IfcVirtualElement", boundary)
        run.report(Code.VALUE_SET, boundary, "RelatedBuildingElement is a new IfcVirtualElement.")


@converts("IfcRelDefinesByType.RelatingType")
def types_match_their_occurrences(run: Run, relationship: Record) -> None:
    """IFC2X3 lets any type define any object. The side that says less takes the other's kind."""
    type_, occurrences = relationship["RelatingType"], relationship["RelatedObjects"] or ()
    kinds = {each.type.removesuffix("StandardCase") for each in occurrences}
    if len(kinds) != 1 or type_ is None or type_.type == (wanted := f"{min(kinds)}Type"):
        return
    own = run.target.entities.get(type_.type.removesuffix("Type"))
    if type_.type in _GENERAL_TYPES and wanted in run.target.entities:
        if not run.target.entities[wanted].abstract and run.is_a(
            next(iter(occurrences)), "IfcProduct"
        ):
            run.retype(type_, wanted)
            run.touched.add(type_)
    elif (
        kinds == {"IfcBuildingElementProxy"}
        and own
        and not own.abstract
        and "IfcElement" in own.names
    ):
        for each in occurrences:
            run.retype(each, own.name)
            run.touched.add(each)


@converts("IfcRelAssignsTasks")
def schedule_times_move_into_the_task(run: Run, relationship: Record) -> None:
    if control := relationship.pop("TimeForTask"):
        (task,) = relationship["RelatedObjects"]
        task["TaskTime"] = control
        run.touched.add(task)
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
        run.report(Code.VALUE_CHANGED, sequence, "TimeLag becomes an IfcLagTime.")


@converts("IfcRelSequence.TimeLag")
def lags_become_numbers(run: Run, sequence: Record) -> None:
    value = sequence["TimeLag"] and sequence["TimeLag"]["LagValue"]
    time = dates.time_measure(run, value.value) if value and value.name == "IfcDuration" else None
    if time is not None:
        sequence["TimeLag"] = time
        run.report(Code.VALUE_CHANGED, sequence, "TimeLag becomes a number of time units.")
    elif value:
        run.lose(sequence, "its lag has no fixed length")


@converts("IfcDoorType", "IfcWindowType")
def types_become_styles(run: Run, type_: Record) -> None:
    if type_.type == "IfcWindowType":
        type_["OperationType"] = type_.pop("PartitioningType")
    run.retype(type_, type_.type.replace("Type", "Style"))


@converts("IfcRelDeclares")
def declarations_are_implied(run: Run, declaration: Record) -> None:
    run.replace(declaration, [], "is left out, as all in an IFC2X3 file belongs to its project")


@converts("IfcRelNests")
def nested_ports_are_connected(run: Run, nesting: Record) -> None:
    whole, nested = nesting["RelatingObject"], nesting["RelatedObjects"]
    ports = [each for each in nested if run.is_a(each, "IfcPort")]
    if ports and run.is_a(whole, "IfcElement"):
        for port in ports:
            run.new("IfcRelConnectsPortToElement", nesting, RelatingPort=port, RelatedElement=whole)
        nested = nesting["RelatedObjects"] = tuple(each for each in nested if each not in ports)
        if not nested:
            run.replace(nesting, [], "becomes an IfcRelConnectsPortToElement for each port")
            return
        run.report(Code.VALUE_CHANGED, nesting, "Its ports get an IfcRelConnectsPortToElement.")
    # IFC2X3 nests only objects of one entity, and has one inverse for both decompositions.
    if any(each.type != whole.type for each in nested) or not run.is_a(
        whole, "IfcProcess", "IfcControl", "IfcResource"
    ):
        run.retype(nesting, "IfcRelAggregates")


@converts("IfcRelAssignsToGroup")
def a_group_has_one_assignment(run: Run, assignment: Record) -> None:
    first = run.shared.setdefault(("members", assignment["RelatingGroup"]), assignment)
    if first is not assignment:
        members = (*first["RelatedObjects"], *assignment["RelatedObjects"])
        first["RelatedObjects"] = tuple(dict.fromkeys(members))
        run.replace(assignment, [], "is joined with the group's first, as IFC2X3 allows one")


@converts("IfcProject.UnitsInContext", "IfcProject.RepresentationContexts")
def the_project_has_units_and_a_context(run: Run, project: Record) -> None:
    if project["UnitsInContext"] is None:
        metre = run.new("IfcSIUnit", project, UnitType="LENGTHUNIT", Name="METRE")
        project["UnitsInContext"] = run.new("IfcUnitAssignment", project, Units=(metre,))
        run.report(Code.VALUE_SET, project, "UnitsInContext is required, and is set to SI.")
    if project["RepresentationContexts"] is None:
        project["RepresentationContexts"] = (run.new("IfcRepresentationContext", project),)
        run.report(Code.VALUE_SET, project, "RepresentationContexts gets an empty context.")


@converts("IfcRoot.OwnerHistory")
def everything_has_an_owner_history(run: Run, record: Record) -> None:
    if record["OwnerHistory"] is None:
        if "history" not in run.shared:
            run.shared["history"] = _owner_history(run, record)
        record["OwnerHistory"] = run.shared["history"]
        run.report(Code.VALUE_SET, record, "OwnerHistory is set to one made from the header.")


def _owner_history(run: Run, beside: Record) -> Record:
    header = run.original.header

    def text(field: Any) -> str:
        return str(field or "").partition("\n")[0][:255]

    try:
        made = datetime.fromisoformat(text(header.time_stamp))
        seconds = int((made.replace(tzinfo=None) - datetime(1970, 1, 1)).total_seconds())
    except ValueError:
        seconds = 0
    organization = run.new("IfcOrganization", beside, Name=text(header.organization))
    person = run.new("IfcPerson", beside, FamilyName=text(header.author))
    user = run.new(
        "IfcPersonAndOrganization", beside, ThePerson=person, TheOrganization=organization
    )
    application = run.new(
        "IfcApplication",
        beside,
        ApplicationDeveloper=organization,
        Version="",
        ApplicationFullName=text(header.originating_system),
        ApplicationIdentifier="",
    )
    return run.new(
        "IfcOwnerHistory",
        beside,
        OwningUser=user,
        OwningApplication=application,
        ChangeAction="NOCHANGE",
        CreationDate=seconds if 0 <= seconds < 2**31 else 0,
    )


@converts("IfcBuildingElementProxy.PredefinedType")
def a_proxy_says_its_kind_in_words(run: Run, proxy: Record) -> None:
    kind = proxy["PredefinedType"]
    if kind not in (None, "COMPLEX", "ELEMENT", "PARTIAL"):
        proxy.pop("PredefinedType")
        if kind not in ("NOTDEFINED", "USERDEFINED"):
            add_to_object_type(run, proxy, str(kind))
        run.report(Code.ATTRIBUTE_MOVED, proxy, f"PredefinedType {kind} is left to ObjectType.")


@converts("IfcPerson")
def a_person_has_a_name(run: Run, person: Record) -> None:
    if person["FamilyName"] is None and person["GivenName"] is None:
        person["FamilyName"] = ""
        run.report(Code.VALUE_SET, person, "FamilyName is required, and is set to ''.")
