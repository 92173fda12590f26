"""Rules on what a relationship can relate, which is never an object to itself."""

from typing import Any

from ifcxml.core.entity import entities_in, entity_type, label
from ifcxml.validation.rules.assertions import all_must_be, labelled, none_may_be, shown, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import BEFORE_IFC4X3, IFC2X3, SINCE_IFC4


@rule("IfcRelAssigns.WR1", releases=BEFORE_IFC4X3)
def assigned_objects_are_of_the_stated_type(relation: Any) -> Violation:
    stated = relation.RelatedObjectsType
    if stated in (None, "NOTDEFINED"):
        return None
    what = f"RelatedObjectsType is {stated}, and RelatedObjects"
    return all_must_be(what, relation.RelatedObjects, f"Ifc{stated.capitalize()}")


@rule("IfcRelAssignsTasks.WR1", "IfcRelOverridesProperties.WR1")
def relates_one_object(relation: Any) -> Violation:
    if len(objects := relation.RelatedObjects) != 1:
        return f"RelatedObjects has {some_of(objects)} but must have exactly one member."
    return None


@rule("IfcRelAssociates.WR21", releases=IFC2X3)
def associates_objects_and_properties(relation: Any) -> Violation:
    allowed = ("IfcObjectDefinition", "IfcPropertyDefinition")
    return all_must_be("RelatedObjects", relation.RelatedObjects, *allowed)


@rule("IfcRelAssociatesMaterial.WR21", releases=IFC2X3)
@rule("IfcRelAssociatesMaterial.NoVoidElement", releases=SINCE_IFC4)
def no_void_has_a_material(relation: Any) -> Violation:
    voids = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
    return none_may_be("RelatedObjects", relation.RelatedObjects, *voids)


@rule("IfcRelAssociatesMaterial.WR22", releases=IFC2X3)
def only_products_have_a_material(relation: Any) -> Violation:
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcProduct", "IfcTypeProduct")


@rule("IfcRelAssociatesMaterial.AllowedElements", releases=SINCE_IFC4)
def only_elements_have_a_material(relation: Any) -> Violation:
    occurrences = ("IfcElement", "IfcStructuralMember", "IfcPort")
    types = ("IfcElementType", "IfcDoorStyle", "IfcWindowStyle")
    return all_must_be("RelatedObjects", relation.RelatedObjects, *occurrences, *types)


@rule("IfcRelDefinesByProperties.NoRelatedTypeObject", releases=SINCE_IFC4)
def properties_are_not_related_to_types(relation: Any) -> Violation:
    violation = none_may_be("RelatedObjects", relation.RelatedObjects, "IfcTypeObject")
    return violation and f"{violation} A type lists its property sets in HasPropertySets."


@rule("IfcRelNests.WR1", releases=IFC2X3)
def nested_objects_are_of_the_type_of_the_whole(relation: Any) -> Violation:
    whole = relation.RelatingObject
    if others := [
        each for each in relation.RelatedObjects if entity_type(each) is not entity_type(whole)
    ]:
        return (
            f"RelatedObjects has {some_of(others)} but each member must be of exactly the type "
            f"of RelatingObject ({label(whole)})."
        )
    return None


@rule("IfcRelConnectsPathElements.NormalizedRelatingPriorities", releases=SINCE_IFC4)
def relating_priorities_are_percentages(relation: Any) -> Violation:
    return _must_be_percentages(relation, "RelatingPriorities")


@rule("IfcRelConnectsPathElements.NormalizedRelatedPriorities", releases=SINCE_IFC4)
def related_priorities_are_percentages(relation: Any) -> Violation:
    return _must_be_percentages(relation, "RelatedPriorities")


def _must_be_percentages(relation: Any, name: str) -> Violation:
    for priority in getattr(relation, name):
        if not 0 <= priority <= 100:
            return f"{name} has the item {shown(priority)} but each must be from 0 to 100."
    return None


_ASSIGNMENTS = {
    f"IfcRelAssignsTo{target}": f"Relating{target}"
    for target in ("Actor", "Control", "Group", "Process", "Product", "Resource")
}


@rule(*labelled("WR1", *_ASSIGNMENTS), releases=IFC2X3)
@rule(*labelled("NoSelfReference", *_ASSIGNMENTS), releases=SINCE_IFC4)
def nothing_is_assigned_to_itself(relation: Any) -> Violation:
    (kind,) = _ASSIGNMENTS.keys() & entity_type(relation).names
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
