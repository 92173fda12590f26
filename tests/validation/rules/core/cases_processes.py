from tests.support.rule_cases import case


@case("IfcProcedure.WR1", "IfcTask.WR1", says="Decomposes has IfcRelAggregates")
@case("IfcProcedure.WR2", "IfcTask.WR2", says="IsDecomposedBy has IfcRelAggregates")
def aggregated_process(ifc, broken):
    relation = ifc.IfcRelAggregates if broken else ifc.IfcRelNests
    relation(RelatingObject=ifc.subject(), RelatedObjects=[ifc.subject()])


def register_naming(label, kind, name):
    @case(label, says=f"{kind} is USERDEFINED but {name} is not set.")
    def unnamed_kind(ifc, broken):
        ifc.subject(**{kind: "USERDEFINED", name: None if broken else "Special"})


register_naming("IfcProcedure.WR4", "ProcedureType", "UserDefinedProcedureType")
register_naming("IfcRelSequence.CorrectSequenceType", "SequenceType", "UserDefinedSequenceType")
register_naming("IfcWorkControl.WR1", "WorkControlType", "UserDefinedControlType")
register_naming("IfcTimeSeriesSchedule.WR41", "TimeSeriesScheduleType", "ObjectType")
for trigger in ("IfcEvent.CorrectTypeAssigned", "IfcEventType.CorrectEventTriggerType"):
    register_naming(trigger, "EventTriggerType", "UserDefinedEventTriggerType")


@case("IfcMove.WR1", says="OperatesOn has nothing")
@case("IfcMove.WR2", says="OperatesOn.RelatedObjects has nothing")
def idle_move(ifc, broken):
    move = ifc.subject()
    if not broken:
        ifc.IfcRelAssignsToProcess(RelatingProcess=move, RelatedObjects=[ifc.IfcActor()])


@case("IfcMove.WR2", says="must have an IfcActor, IfcEquipmentElement or IfcFurnishingElement.")
def move_of_walls(ifc, broken):
    for movable in (ifc.IfcEquipmentElement, ifc.IfcFurnishingElement):
        moved = [ifc.IfcWall(), ifc.IfcWall() if broken else movable()]
        ifc.IfcRelAssignsToProcess(RelatingProcess=ifc.subject(), RelatedObjects=moved)


def register_schedule(objects_label, control_label, item, control):
    @case(objects_label, says=f"each member must be an {item}.")
    def scheduled_wall(ifc, broken):
        ifc.subject(RelatedObjects=[ifc.some("IfcWall" if broken else item)])

    @case(control_label, says=f"but must be an {control}.")
    def permit_as_schedule(ifc, broken):
        ifc.subject(RelatingControl=ifc.some("IfcPermit" if broken else control))


register_schedule("IfcRelAssignsTasks.WR2", "IfcRelAssignsTasks.WR3", "IfcTask", "IfcWorkControl")
register_schedule(
    "IfcRelSchedulesCostItems.WR11",
    "IfcRelSchedulesCostItems.WR12",
    "IfcCostItem",
    "IfcCostSchedule",
)


@case(
    "IfcConstructionMaterialResource.WR1",
    "IfcConstructionProductResource.WR1",
    says="may have only one IfcRelAssignsToResource.",
)
def resource_assigned_twice(ifc, broken):
    resource = ifc.subject()
    for _ in range(2 if broken else 1):
        ifc.IfcRelAssignsToResource(RelatingResource=resource)


@case(
    "IfcConstructionMaterialResource.WR2",
    "IfcConstructionProductResource.WR2",
    says="is ACTOR but must be PRODUCT.",
)
def resource_of_actors(ifc, broken):
    for stated in ("ACTOR" if broken else "PRODUCT", None):
        ifc.IfcRelAssignsToResource(RelatingResource=ifc.subject(), RelatedObjectsType=stated)
