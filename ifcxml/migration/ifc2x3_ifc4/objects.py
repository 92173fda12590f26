"""Objects, their relationships and their schedules, between IFC2X3 and IFC4."""

from datetime import datetime
from itertools import count

from ifcxml.core.codes import Code
from ifcxml.migration.common import add_property_set, keep_in_a_property_set, single_value, texts_of
from ifcxml.migration.records import Record, Typed
from ifcxml.migration.schema_map import Run, converts
from ifcxml.migration.values import add_to_object_type

_GONE_ATTRIBUTES = {
    "IfcConstructionResource": "ResourceConsumption UsageRatio",
    "IfcDistributionControlElement": "ControlElementId",
    "IfcElectricDistributionPoint": "DistributionPointFunction UserDefinedFunction",
    "IfcEdgeFeature": "FeatureLength Width Height Radius",
    "IfcMove": "PunchList",
    "IfcOrderAction": "ActionID",
}
# Entities that IFC4 has as a PredefinedType of a more general one.
_KINDS = {
    "IfcChamferEdgeFeature": "CHAMFER",
    "IfcElectricalCircuit": "ELECTRICAL",
    "IfcMove": "MOVE",
    "IfcRoundedEdgeFeature": "EDGE",
}
_BOARDS = ("CONSUMERUNIT", "DISTRIBUTIONBOARD", "MOTORCONTROLCENTRE", "SWITCHBOARD")
_HEATERS = {
    "ELECTRICPOINTHEATER": "POINT",
    "ELECTRICCABLEHEATER": "PATH",
    "ELECTRICMATHEATER": "SURFACE",
}
_CAPACITIES = {
    "CapacityByNumber": ("CapacityPeople", "IfcCountMeasure"),
    "CapacityByWeight": ("CapacityWeight", "IfcMassMeasure"),
}
# The values of PredefinedType that IFC2X3 has a place for.
_OLD_KINDS = {
    "IfcBuildingElementProxy": ("COMPLEX", "ELEMENT", "PARTIAL"),
    "IfcSpace": ("INTERNAL", "EXTERNAL", "NOTDEFINED"),
}


@converts(*_KINDS)
def special_entities_become_kinds(run: Run, obj: Record) -> None:
    obj["PredefinedType"] = _KINDS[obj.type]


@converts("IfcElectricDistributionPoint")
def distribution_points_become_boards(run: Run, obj: Record) -> None:
    if obj["DistributionPointFunction"] in _BOARDS:
        obj["PredefinedType"] = obj["DistributionPointFunction"]
    run.retype(obj, "IfcElectricDistributionBoard")


@converts("IfcElectricHeaterType")
def electric_heaters_become_convectors(run: Run, type_: Record) -> None:
    run.retype(type_, "IfcSpaceHeaterType")
    if (kind := type_["PredefinedType"]) in _HEATERS:
        dimension = run.new(
            "IfcPropertyEnumeratedValue",
            type_,
            Name="HeatTransferDimension",
            EnumerationValues=(Typed("IfcLabel", _HEATERS[kind]),),
        )
        add_property_set(run, type_, "Pset_SpaceHeaterTypeCommon", [dimension])
        type_["PredefinedType"] = "CONVECTOR"
        add_to_object_type(run, type_, str(kind))
        run.report(Code.VALUE_CHANGED, type_, f"PredefinedType {kind} becomes CONVECTOR.")


@converts("IfcElectricApplianceType.PredefinedType")
def water_heaters_are_of_one_kind(run: Run, type_: Record) -> None:
    if (kind := type_["PredefinedType"]) in ("DIRECTWATERHEATER", "INDIRECTWATERHEATER"):
        type_["PredefinedType"] = "FREESTANDINGWATERHEATER"
        add_to_object_type(run, type_, str(kind))
        message = f"PredefinedType {kind} becomes FREESTANDINGWATERHEATER."
        run.report(Code.VALUE_CHANGED, type_, message)


@converts(*(f"IfcTransportElement.{name}" for name in _CAPACITIES))
def capacities_become_standard_properties(run: Run, element: Record) -> None:
    properties = [
        single_value(run, element, new, Typed(measure, element.pop(old)))
        for old, (new, measure) in _CAPACITIES.items()
        if element[old] is not None
    ]
    if properties:
        add_property_set(run, element, "Pset_TransportElementCommon", properties)
        message = "The property set Pset_TransportElementCommon now has its capacity."
        run.report(Code.ATTRIBUTE_MOVED, element, message)


@converts(*(f"{e}.{name}" for e, names in _GONE_ATTRIBUTES.items() for name in names.split()))
def gone_attributes_become_properties(run: Run, obj: Record) -> None:
    (names,) = (names for entity, names in _GONE_ATTRIBUTES.items() if run.is_a(obj, entity))
    keep_in_a_property_set(run, obj, *names.split())


@converts("IfcOwnerHistory.ChangeAction")
def changes_need_a_date(run: Run, history: Record) -> None:
    action = history["ChangeAction"]
    if history["LastModifiedDate"] is None and action not in (None, "NOCHANGE"):
        history["LastModifiedDate"] = history["CreationDate"]
        message = f"LastModifiedDate is required with {action}, and is set to the CreationDate."
        run.report(Code.VALUE_SET, history, message)


@converts("IfcRelSpaceBoundary.RelatedBuildingElement")
def virtual_boundaries_get_an_element(run: Run, boundary: Record) -> None:
    if (
        boundary["RelatedBuildingElement"] is None
        and boundary["PhysicalOrVirtualBoundary"] != "PHYSICAL"
    ):
        boundary["RelatedBuildingElement"] = run.new("IfcVirtualElement", boundary)
        run.report(Code.VALUE_SET, boundary, "RelatedBuildingElement is a new IfcVirtualElement.")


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
            ends = {"RelatingPort": port, "RelatedElement": whole}
            run.new("IfcRelConnectsPortToElement", nesting, **texts_of(nesting), **ends)
        nested = nesting["RelatedObjects"] = tuple(each for each in nested if each not in ports)
        if not nested:
            run.note_kept(nesting, "Name", "Description")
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
        if first["RelatedObjectsType"] != assignment["RelatedObjectsType"]:
            first.pop("RelatedObjectsType")  # it only repeats the classes of the members
        same = [name for name, value in assignment.values.items() if first[name] == value]
        run.note_kept(assignment, "RelatedObjectsType", *same)
        if assignment["Factor"] == 1:
            run.note_kept(assignment, "Factor")
        run.replace(assignment, [], "is joined with the group's first, as IFC2X3 allows one")


@converts("IfcProject.UnitsInContext", "IfcProject.RepresentationContexts")
def the_project_has_units_and_a_context(run: Run, project: Record) -> None:
    if project["UnitsInContext"] is None:
        metre = run.new("IfcSIUnit", project, UnitType="LENGTHUNIT", Name="METRE")
        project["UnitsInContext"] = run.new("IfcUnitAssignment", project, Units=(metre,))
        run.report(Code.VALUE_SET, project, "UnitsInContext is required, and is set to the metre.")
    if project["RepresentationContexts"] is None:
        project["RepresentationContexts"] = (run.new("IfcRepresentationContext", project),)
        run.report(Code.VALUE_SET, project, "RepresentationContexts gets an empty context.")


@converts("IfcRoot.OwnerHistory", only_if=lambda each: each["OwnerHistory"] is None)
def everything_has_an_owner_history(run: Run, record: Record) -> None:
    if "history" not in run.shared:
        run.shared["history"] = _owner_history(run, record)
    record["OwnerHistory"] = run.shared["history"]
    run.report(Code.VALUE_SET, record, "OwnerHistory is set to one made from the header.")


def _owner_history(run: Run, beside: Record) -> Record:
    header = run.original.header

    def text(field: str | None) -> str:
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
    # An application must differ from all others in its identifier, and in its name or version.
    others = run.of("IfcApplication")
    taken = {each[name] for each in others for name in ("ApplicationIdentifier", "Version")}
    unknown = next(each for each in ("?" * n for n in count()) if each not in taken)
    application = run.new(
        "IfcApplication",
        beside,
        ApplicationDeveloper=organization,
        Version=unknown,
        ApplicationFullName=text(header.originating_system),
        ApplicationIdentifier=unknown,
    )
    return run.new(
        "IfcOwnerHistory",
        beside,
        OwningUser=user,
        OwningApplication=application,
        ChangeAction="NOCHANGE",
        CreationDate=seconds if 0 <= seconds < 2**31 else 0,
    )


@converts("IfcBuildingElementProxy.PredefinedType", "IfcSpace.PredefinedType")
def proxies_and_spaces_say_their_kind_in_words(run: Run, obj: Record) -> None:
    kind = obj["PredefinedType"]
    if kind not in (None, *_OLD_KINDS[obj.type]):
        obj.pop("PredefinedType")
        if kind in ("NOTDEFINED", "USERDEFINED", "SPACE"):
            message = f"PredefinedType {kind} is left out, as it says nothing more."
            run.report(Code.VALUE_CHANGED, obj, message)
        else:
            add_to_object_type(run, obj, str(kind))
            run.report(Code.ATTRIBUTE_MOVED, obj, f"PredefinedType {kind} is kept in ObjectType.")


@converts(
    "IfcRelSpaceBoundary.InternalOrExternalBoundary",
    only_if=lambda each: str(each["InternalOrExternalBoundary"]).startswith("EXTERNAL_"),
)
def boundaries_are_only_external(run: Run, boundary: Record) -> None:
    run.lose_value(boundary, "InternalOrExternalBoundary", f"{run.release} can only say EXTERNAL")
    boundary["InternalOrExternalBoundary"] = "EXTERNAL"


@converts("IfcDistributionCircuit")
def electrical_circuits_have_an_entity(run: Run, circuit: Record) -> None:
    if circuit["PredefinedType"] == "ELECTRICAL":
        circuit.pop("PredefinedType")
        run.retype(circuit, "IfcElectricalCircuit")


@converts("IfcPerson")
def a_person_has_a_name(run: Run, person: Record) -> None:
    if person["FamilyName"] is None and person["GivenName"] is None:
        person["FamilyName"] = ""
        run.report(Code.VALUE_SET, person, "FamilyName is required, and is set to ''.")
