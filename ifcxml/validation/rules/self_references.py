"""Rules that no relationship relates an object to itself."""

from typing import Any

from ifcxml.entity import entities_in, label
from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.element_kinds import labelled
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_ASSIGNMENTS = {
    f"IfcRelAssignsTo{target}": f"Relating{target}"
    for target in ("Actor", "Control", "Group", "Process", "Product", "Resource")
}


@rule(*labelled("WR1", *_ASSIGNMENTS), releases=IFC2X3)
@rule(*labelled("NoSelfReference", *_ASSIGNMENTS), releases=SINCE_IFC4)
def nothing_is_assigned_to_itself(relation: Any) -> Violation:
    (kind,) = _ASSIGNMENTS.keys() & relation._type.names
    return _sides_must_differ(relation, _ASSIGNMENTS[kind], "RelatedObjects")


@rule("IfcRelDecomposes.WR31", releases=IFC2X3)
@rule("IfcRelAggregates.NoSelfReference", "IfcRelNests.NoSelfReference", releases=SINCE_IFC4)
def nothing_is_part_of_itself(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingObject", "RelatedObjects")


@rule("IfcRelDeclares.NoSelfReference")
def no_context_declares_itself(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingContext", "RelatedDefinitions")


@rule("IfcRelPositions.NoSelfReference")
def nothing_positions_itself(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingPositioningElement", "RelatedProducts")


@rule("IfcRelConnectsElements.WR31", releases=IFC2X3)
@rule("IfcRelConnectsElements.NoSelfReference", releases=SINCE_IFC4)
@rule("IfcRelInterferesElements.NotSelfReference", releases=("IFC4", "IFC4X1"))
@rule("IfcRelInterferesElements.NoSelfReference", releases=("IFC4X2", "IFC4X3"))
def two_elements_are_related(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingElement", "RelatedElement")


@rule("IfcRelConnectsPorts.NoSelfReference", releases=SINCE_IFC4)
def two_ports_are_connected(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingPort", "RelatedPort")


@rule("IfcRelSequence.WR1", releases=IFC2X3)
@rule("IfcRelSequence.AvoidInconsistentSequence", releases=SINCE_IFC4)
def no_process_follows_itself(relation: Any) -> Violation:
    return _sides_must_differ(relation, "RelatingProcess", "RelatedProcess")


def _sides_must_differ(relation: Any, relating: str, related: str) -> Violation:
    one = getattr(relation, relating)
    if one in entities_in(getattr(relation, related)):
        return f"{relating} and {related} both refer to {label(one)} but must differ."
    return None
