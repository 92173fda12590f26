"""Rules on what a relationship can relate, which is never an object to itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, entities_in, entity_type, label
from ifcxml.validation.rules.assertions import all_must_be, labelled, none_may_be, shown, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import BEFORE_IFC4X3, IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


@rule("IfcRelAssigns.WR1", releases=BEFORE_IFC4X3)
def assigned_objects_are_of_the_stated_type(relation: ifc4.IfcRelAssigns) -> Violation:
    """Assigned objects must be of the stated kind.

    Where RelatedObjectsType names a kind, such as PRODUCT, each related object is of that kind.

    Leave RelatedObjectsType unset, or take the other objects out.
    """
    stated = relation.RelatedObjectsType
    if stated in (None, "NOTDEFINED"):
        return None
    what = f"RelatedObjectsType is {stated}, and RelatedObjects"
    return all_must_be(what, relation.RelatedObjects, f"Ifc{stated.capitalize()}")


@rule("IfcRelAssignsTasks.WR1", "IfcRelOverridesProperties.WR1")
def relates_one_object(
    relation: ifc2x3.IfcRelAssignsTasks | ifc2x3.IfcRelOverridesProperties,
) -> Violation:
    """This relationship must relate exactly one object.

    An IfcRelAssignsTasks or IfcRelOverridesProperties has one member in RelatedObjects.

    Write one relationship for each object.
    """
    if len(objects := relation.RelatedObjects) != 1:
        return f"RelatedObjects has {some_of(objects)} but must have exactly one member."
    return None


@rule("IfcRelAssociates.WR21", releases=IFC2X3)
def associates_objects_and_properties(relation: ifc2x3.IfcRelAssociates) -> Violation:
    """An association must be made with objects or property definitions.

    Each related object is an IfcObjectDefinition or an IfcPropertyDefinition, and so not a
    relationship.

    Take the relationships out of RelatedObjects.
    """
    allowed = ("IfcObjectDefinition", "IfcPropertyDefinition")
    return all_must_be("RelatedObjects", relation.RelatedObjects, *allowed)


@rule("IfcRelAssociatesMaterial.WR21", releases=IFC2X3)
@rule("IfcRelAssociatesMaterial.NoVoidElement", releases=SINCE_IFC4)
def no_void_has_a_material(relation: ifc4.IfcRelAssociatesMaterial) -> Violation:
    """An opening or a virtual element must not have a material.

    No IfcFeatureElementSubtraction or IfcVirtualElement is among the objects of an
    IfcRelAssociatesMaterial.

    Take it out of RelatedObjects. Give the material to the element that fills the opening.
    """
    voids = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
    return none_may_be("RelatedObjects", relation.RelatedObjects, *voids)


@rule("IfcRelAssociatesMaterial.WR22", releases=IFC2X3)
def only_products_have_a_material(relation: ifc2x3.IfcRelAssociatesMaterial) -> Violation:
    """Only products and their types may have a material.

    Each object of an IfcRelAssociatesMaterial is an IfcProduct or an IfcTypeProduct.

    Take other objects out of RelatedObjects.
    """
    return all_must_be("RelatedObjects", relation.RelatedObjects, "IfcProduct", "IfcTypeProduct")


@rule("IfcRelAssociatesMaterial.AllowedElements", releases=SINCE_IFC4)
def only_elements_have_a_material(relation: ifc4.IfcRelAssociatesMaterial) -> Violation:
    """Only elements and their types may have a material.

    Each object of an IfcRelAssociatesMaterial is an element, an element type, a door or window
    style, a structural member or a port.

    Take other objects, such as spaces, out of RelatedObjects. A space's finishes can be IfcCovering
    elements.
    """
    occurrences = ("IfcElement", "IfcStructuralMember", "IfcPort")
    types = ("IfcElementType", "IfcDoorStyle", "IfcWindowStyle")
    return all_must_be("RelatedObjects", relation.RelatedObjects, *occurrences, *types)


@rule("IfcRelDefinesByProperties.NoRelatedTypeObject", releases=SINCE_IFC4)
def properties_are_not_related_to_types(relation: ifc4.IfcRelDefinesByProperties) -> Violation:
    """A type must not get its property sets through a relationship.

    IfcRelDefinesByProperties has no type object among its RelatedObjects.

    List the property set in the type's HasPropertySets.
    """
    violation = none_may_be("RelatedObjects", relation.RelatedObjects, "IfcTypeObject")
    return violation and f"{violation} A type lists its property sets in HasPropertySets."


@rule("IfcRelNests.WR1", releases=IFC2X3)
def nested_objects_are_of_the_type_of_the_whole(relation: ifc2x3.IfcRelNests) -> Violation:
    """Nested objects must be of the same entity as their whole.

    In IFC2X3, the whole and all the parts of an IfcRelNests are of exactly one entity.

    Use IfcRelAggregates for parts of another kind, and IfcRelConnectsPortToElement for ports.
    """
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
def relating_priorities_are_percentages(relation: ifc4.IfcRelConnectsPathElements) -> Violation:
    """Layer priorities at a connection must be from 0 to 100.

    Each item of RelatingPriorities is from 0 to 100.

    Scale the priorities to that range, or leave the list empty.
    """
    return _must_be_percentages(relation, "RelatingPriorities")


@rule("IfcRelConnectsPathElements.NormalizedRelatedPriorities", releases=SINCE_IFC4)
def related_priorities_are_percentages(relation: ifc4.IfcRelConnectsPathElements) -> Violation:
    """Layer priorities at a connection must be from 0 to 100.

    Each item of RelatedPriorities is from 0 to 100.

    Scale the priorities to that range, or leave the list empty.
    """
    return _must_be_percentages(relation, "RelatedPriorities")


def _must_be_percentages(relation: ifc4.IfcRelationship, name: str) -> Violation:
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
def nothing_is_assigned_to_itself(relation: ifc4.IfcRelAssigns) -> Violation:
    """An object must not be assigned to itself.

    The actor, control, group, process, product or resource of an assignment is not among its
    RelatedObjects.

    Take it out of RelatedObjects.
    """
    (kind,) = _ASSIGNMENTS.keys() & entity_type(relation).names
    return _sides_must_differ(relation, _ASSIGNMENTS[kind], "RelatedObjects")


@rule("IfcRelDecomposes.WR31", releases=IFC2X3)
@rule("IfcRelAggregates.NoSelfReference", "IfcRelNests.NoSelfReference", releases=SINCE_IFC4)
def nothing_is_part_of_itself(relation: ifc4.IfcRelAggregates | ifc4.IfcRelNests) -> Violation:
    """An object must not be a part of itself.

    The RelatingObject of an aggregation or nesting is not among its RelatedObjects.

    Take the whole out of its own parts.
    """
    return _sides_must_differ(relation, "RelatingObject", "RelatedObjects")


@rule("IfcRelDeclares.NoSelfReference")
def no_context_declares_itself(relation: ifc4.IfcRelDeclares) -> Violation:
    """A project or library must not declare itself.

    The RelatingContext of an IfcRelDeclares is not among its RelatedDefinitions.

    Take it out of RelatedDefinitions.
    """
    return _sides_must_differ(relation, "RelatingContext", "RelatedDefinitions")


@rule("IfcRelPositions.NoSelfReference")
def nothing_positions_itself(relation: ifc4x3.IfcRelPositions) -> Violation:
    """An element must not position itself.

    The RelatingPositioningElement of an IfcRelPositions is not among its RelatedProducts.

    Take it out of RelatedProducts.
    """
    return _sides_must_differ(relation, "RelatingPositioningElement", "RelatedProducts")


@rule("IfcRelConnectsElements.WR31", releases=IFC2X3)
@rule("IfcRelConnectsElements.NoSelfReference", releases=SINCE_IFC4)
@rule("IfcRelInterferesElements.NotSelfReference", releases=("IFC4", "IFC4X1"))
@rule("IfcRelInterferesElements.NoSelfReference", releases=("IFC4X2", "IFC4X3"))
def two_elements_are_related(
    relation: ifc4.IfcRelConnectsElements | ifc4.IfcRelInterferesElements,
) -> Violation:
    """An element must not connect to or interfere with itself.

    RelatingElement and RelatedElement are two different elements.

    Refer to the other element, or remove the relationship.
    """
    return _sides_must_differ(relation, "RelatingElement", "RelatedElement")


@rule("IfcRelConnectsPorts.NoSelfReference", releases=SINCE_IFC4)
def two_ports_are_connected(relation: ifc4.IfcRelConnectsPorts) -> Violation:
    """A port must not be connected to itself.

    RelatingPort and RelatedPort are two different ports.

    Refer to the port at the other end, or remove the relationship.
    """
    return _sides_must_differ(relation, "RelatingPort", "RelatedPort")


@rule("IfcRelSequence.WR1", releases=IFC2X3)
@rule("IfcRelSequence.AvoidInconsistentSequence", releases=SINCE_IFC4)
def no_process_follows_itself(relation: ifc4.IfcRelSequence) -> Violation:
    """A process must not follow itself.

    RelatingProcess and RelatedProcess of an IfcRelSequence are two different processes.

    Refer to the true predecessor or successor, or remove the relationship.
    """
    return _sides_must_differ(relation, "RelatingProcess", "RelatedProcess")


def _sides_must_differ(relation: Entity, relating: str, related: str) -> Violation:
    one = getattr(relation, relating)
    if one in entities_in(getattr(relation, related)):
        return f"{relating} and {related} both refer to {label(one)} but must differ."
    return None
