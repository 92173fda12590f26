"""Rules of the spatial structure, space boundaries and positioning elements."""

from typing import Any

from ifcxml.validation.rules.assertions import must_be_a, must_be_set, none_may_be, shown, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_STRUCTURE = "IfcSpatialStructureElement"


@rule("IfcSpatialStructureElement.WR41")
def is_part_of_the_spatial_structure(element: Any) -> Violation:
    relations = element.Decomposes
    if len(relations) != 1 or not relations[0].is_a("IfcRelAggregates"):
        return (
            f"Decomposes has {some_of(relations)} but must have exactly one IfcRelAggregates, "
            "which makes this a part of the project or of another spatial structure element."
        )
    whole = relations[0].RelatingObject
    return must_be_a("Decomposes.RelatingObject", whole, "IfcProject", _STRUCTURE)


@rule("IfcRelContainedInSpatialStructure.WR31")
@rule("IfcRelReferencedInSpatialStructure.WR31", releases=IFC2X3)
def relates_no_spatial_structure(relation: Any) -> Violation:
    return none_may_be("RelatedElements", relation.RelatedElements, _STRUCTURE)


@rule("IfcRelReferencedInSpatialStructure.AllowedRelatedElements", releases=SINCE_IFC4)
def references_no_spatial_structure_but_spaces(relation: Any) -> Violation:
    others = [each for each in relation.RelatedElements if not each.is_a("IfcSpace")]
    violation = none_may_be("RelatedElements", others, _STRUCTURE)
    return violation and f"{violation} Only an IfcSpace is exempt."


@rule("IfcRelSpaceBoundary.WR1", releases=IFC2X3)
def boundary_is_as_physical_as_its_element(boundary: Any) -> Violation:
    return _must_match_element(boundary, "IfcVirtualElement")


@rule("IfcRelSpaceBoundary.CorrectPhysOrVirt", releases=SINCE_IFC4)
def boundary_is_as_physical_as_its_element_or_opening(boundary: Any) -> Violation:
    return _must_match_element(boundary, "IfcVirtualElement", "IfcOpeningElement")


def _must_match_element(boundary: Any, *virtual_types: str) -> Violation:
    kind = boundary.PhysicalOrVirtualBoundary
    element = boundary.RelatedBuildingElement
    what = f"PhysicalOrVirtualBoundary is {kind}, and RelatedBuildingElement"
    if kind == "VIRTUAL":
        return must_be_a(what, element, *virtual_types)
    if kind == "PHYSICAL" and (element is None or element.is_a("IfcVirtualElement")):
        return f"{what} is {shown(element)} but must be a physical element."
    return None


@rule("IfcGrid.WR41", releases=IFC2X3)
@rule("IfcGrid.HasPlacement", releases="IFC4")
@rule("IfcPositioningElement.HasPlacement")
def positioning_element_is_placed(element: Any) -> Violation:
    return must_be_set(element, "ObjectPlacement")
