"""Rules of the spatial structure, space boundaries and positioning elements."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import must_be_a, must_be_set, none_may_be, shown, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

_STRUCTURE = "IfcSpatialStructureElement"


@rule("IfcSpatialStructureElement.WR41")
def is_part_of_the_spatial_structure(element: ifc4.IfcSpatialStructureElement) -> Violation:
    """A site, building, storey or space must have one spatial parent.

    Each spatial structure element is a part, through exactly one IfcRelAggregates, of the project
    or of another spatial structure element.

    Aggregate it once under its parent: a space under its storey, a storey under its building, and
    so on up to the project.
    """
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
def relates_no_spatial_structure(relation: ifc4.IfcRelContainedInSpatialStructure) -> Violation:
    """A spatial structure element must not be contained in another.

    RelatedElements has no site, building, storey, space or other spatial structure element.

    Link it to its parent with IfcRelAggregates.
    """
    return none_may_be("RelatedElements", relation.RelatedElements, _STRUCTURE)


@rule("IfcRelReferencedInSpatialStructure.AllowedRelatedElements", releases=SINCE_IFC4)
def references_no_spatial_structure_but_spaces(
    relation: ifc4.IfcRelReferencedInSpatialStructure,
) -> Violation:
    """Of the spatial structure, only a space may be referenced in another part.

    RelatedElements of an IfcRelReferencedInSpatialStructure has no spatial structure element other
    than an IfcSpace.

    Take it out of RelatedElements, and link it to its parent with IfcRelAggregates.
    """
    others = [each for each in relation.RelatedElements if not each.is_a("IfcSpace")]
    violation = none_may_be("RelatedElements", others, _STRUCTURE)
    return violation and f"{violation} Only an IfcSpace is exempt."


@rule("IfcRelSpaceBoundary.WR1", releases=IFC2X3)
def boundary_is_as_physical_as_its_element(boundary: ifc2x3.IfcRelSpaceBoundary) -> Violation:
    """A space boundary must be as physical or virtual as its element.

    A PHYSICAL boundary has an element that is not virtual. A VIRTUAL one has an IfcVirtualElement,
    or no element.

    Correct PhysicalOrVirtualBoundary or RelatedBuildingElement.
    """
    return _must_match_element(boundary, "IfcVirtualElement")


@rule("IfcRelSpaceBoundary.CorrectPhysOrVirt", releases=SINCE_IFC4)
def boundary_is_as_physical_as_its_element_or_opening(
    boundary: ifc4.IfcRelSpaceBoundary,
) -> Violation:
    """A space boundary must be as physical or virtual as its element.

    A PHYSICAL boundary has an element that is not an IfcVirtualElement. A VIRTUAL one has an
    IfcVirtualElement or an IfcOpeningElement.

    Correct PhysicalOrVirtualBoundary or RelatedBuildingElement.
    """
    return _must_match_element(boundary, "IfcVirtualElement", "IfcOpeningElement")


def _must_match_element(
    boundary: ifc2x3.IfcRelSpaceBoundary | ifc4.IfcRelSpaceBoundary, *virtual_types: str
) -> Violation:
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
def positioning_element_is_placed(element: ifc4.IfcGrid) -> Violation:
    """A grid or other positioning element must have a placement.

    ObjectPlacement is set, as other products are placed by this one.

    Set ObjectPlacement.
    """
    return must_be_set(element, "ObjectPlacement")
