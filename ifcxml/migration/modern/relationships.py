"""Deprecated relationships, and the places in the spatial structure that later releases demand."""

from collections.abc import Sequence

from ifcxml.core.codes import Code
from ifcxml.core.entity import label
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.queries.placements import Matrix, product, world_placement
from ifcxml.queries.structure import (
    AGGREGATION,
    CONTAINMENT,
    NESTING,
    ancestors,
    container,
    referring,
)
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4

_REFERENCE = "IfcRelReferencedInSpatialStructure"


@modernizes("IfcRelConnectsPortToElement", releases=SINCE_IFC4)
def ports_are_nested(editor: Editor, connection: Instance) -> None:
    port, element = connection.RelatingPort, connection.RelatedElement
    if port is None or element is None:
        raise CannotModernizeError("it lacks its port or its element")
    if any(each is not element for each in NESTING.parents(port)):
        raise CannotModernizeError(f"{label(port)} is nested in another element")
    texts = (connection.Name, connection.Description)
    if nestings := port.Nests:
        if any(texts) and texts != (nestings[0].Name, nestings[0].Description):
            raise CannotModernizeError(f"{label(port)} is nested already, under another name")
        editor.remove(connection, f"is left out, as {label(nestings[0])} says the same")
        return
    later = element.HasPorts[element.HasPorts.index(connection) + 1 :]
    alike = [e for e in later if (e.Name, e.Description) == texts and not e.RelatingPort.Nests]
    ports = tuple(dict.fromkeys(each.RelatingPort for each in (connection, *alike)))
    for each in alike:
        editor.remove(each, f"joins the IfcRelNests of {label(element)}")
    ends = {"RelatingObject": element, "RelatedObjects": ports}
    editor.retype(connection, "IfcRelNests", RelatingPort=None, RelatedElement=None, **ends)


@modernizes("IfcRelCoversBldgElements", releases=SINCE_IFC4)
def coverings_become_parts(editor: Editor, covers: Instance) -> None:
    element, coverings = covers.RelatingBuildingElement, covers.RelatedCoverings
    for each in coverings:
        if each.Decomposes or each.Nests or len(each.CoversElements) > 1:
            raise CannotModernizeError(f"{label(each)} belongs to another element too")
        if each is element or each in ancestors(element):
            raise CannotModernizeError(f"{label(each)} would be a part of itself")
    for each in coverings:
        # A part is in the spatial structure through its whole.
        for link in each.ContainedInStructure:
            editor.leave(link, "RelatedElements", each)
            if (place := link.RelatingStructure) is not container(element):
                _add_to_structure(editor, _REFERENCE, place, each)
            message = f"It is a part of {label(element)}, and not contained in {label(place)}."
            editor.report(Code.VALUE_CHANGED, each, message)
        if editor.release == "IFC4":
            _place_relative_to(editor, each, element)
    old = {"RelatingBuildingElement": None, "RelatedCoverings": None}
    editor.retype(covers, AGGREGATION.name, RelatingObject=element, RelatedObjects=coverings, **old)


def _place_relative_to(editor: Editor, part: Instance, whole: Instance) -> None:
    """Makes the part's placement relative to the whole's, where it lies now."""
    own, parent = part.ObjectPlacement, whole.ObjectPlacement
    if None in (own, parent) or not own.is_a("IfcLocalPlacement") or own.PlacementRelTo is parent:
        return
    try:
        matrix = product(_inverse(world_placement(parent)), world_placement(own))
    except InvalidValueError as error:
        raise CannotModernizeError(f"it is unknown where {label(part)} lies") from error
    x, _, z, origin = zip(*matrix[:3], strict=True)
    axes = editor.new(
        "IfcAxis2Placement3D",
        part,
        Location=editor.new("IfcCartesianPoint", part, Coordinates=origin),
        Axis=editor.new("IfcDirection", part, DirectionRatios=z),
        RefDirection=editor.new("IfcDirection", part, DirectionRatios=x),
    )
    made = editor.new("IfcLocalPlacement", part, PlacementRelTo=parent, RelativePlacement=axes)
    editor.assign(part, ObjectPlacement=made)
    editor.report(Code.VALUE_CHANGED, part, f"Its placement is now relative to {label(whole)}.")
    editor.remove_unused(own, f"is replaced by the new placement of {label(part)}")


def _inverse(matrix: Matrix) -> Matrix:
    """Of a matrix that only turns and moves."""
    *axes, origin = zip(*matrix[:3], strict=True)
    rows = ((*axis, -sum(a * b for a, b in zip(axis, origin, strict=True))) for axis in axes)
    return (*rows, matrix[3])


@modernizes("IfcRelCoversSpaces", releases=SINCE_IFC4)
def coverings_are_contained_in_their_spaces(editor: Editor, covers: Instance) -> None:
    space = covers.RelatingSpace
    inside = [each for each in covers.RelatedCoverings if _can_move_into(each, space)]
    others = [each for each in covers.RelatedCoverings if each not in inside]
    for each in inside:
        for link in each.ContainedInStructure:
            editor.leave(link, "RelatedElements", each)
            editor.report(Code.VALUE_CHANGED, each, f"It is now contained in {label(space)}.")
    for each in others if inside else ():
        _add_to_structure(editor, _REFERENCE, space, each)
        editor.report(Code.VALUE_CHANGED, each, f"It is now referenced in {label(space)}.")
    ends = {"RelatingStructure": space, "RelatedElements": tuple(inside or others)}
    name = CONTAINMENT.name if inside else _REFERENCE
    editor.retype(covers, name, RelatingSpace=None, RelatedCoverings=None, **ends)


def _can_move_into(covering: Instance, space: Instance) -> bool:
    """Whether the covering is this space's alone, and would stay within its present container."""
    if covering.Decomposes or covering.Nests or len(covering.CoversSpaces) > 1:
        return False
    around = (space, *AGGREGATION.all_above(space))
    return all(each in around for each in CONTAINMENT.parents(covering))


def _add_to_structure(editor: Editor, name: str, place: Instance, element: Instance) -> None:
    links = referring(place, name, "RelatingStructure")
    if any(each in links for each in referring(element, name, "RelatedElements")):
        return
    if links:
        editor.append(links[0], "RelatedElements", element)
    else:
        editor.new(name, place, RelatingStructure=place, RelatedElements=(element,))


@modernizes("IfcRelServicesBuildings", releases=IFC4X3)
def systems_are_referenced_in_their_buildings(editor: Editor, services: Instance) -> None:
    first, *others = services.RelatedBuildings
    common = {"RelatedElements": (services.RelatingSystem,)}
    common |= {"Name": services.Name, "Description": services.Description}
    old = {"RelatingSystem": None, "RelatedBuildings": None}
    editor.retype(services, _REFERENCE, RelatingStructure=first, **common, **old)
    for each in others:
        editor.new(_REFERENCE, services, RelatingStructure=each, **common)


@modernizes("IfcRelAssigns", releases=SINCE_IFC4)
def assignments_do_not_name_their_objects_type(editor: Editor, assignment: Instance) -> None:
    if (kind := assignment.RelatedObjectsType) is not None:
        editor.assign(assignment, RelatedObjectsType=None)
        message = f"RelatedObjectsType {kind} is left out, as it follows from the objects."
        editor.report(Code.VALUE_CHANGED, assignment, message)


@modernizes("IfcVirtualElement", releases=SINCE_IFC4)
def virtual_boundary_elements_are_contained(editor: Editor, element: Instance) -> None:
    if element.ContainedInStructure or element.Decomposes or element.Nests:
        return
    spaces = [each.RelatingSpace for each in element.ProvidesBoundaries]
    if place := _common_structure([each for each in spaces if each and each.is_a("IfcSpace")]):
        _add_to_structure(editor, CONTAINMENT.name, place, element)
        message = f"It is now contained in {label(place)}, as are the spaces that it bounds."
        editor.report(Code.VALUE_SET, element, message)


def _common_structure(spaces: Sequence[Instance]) -> Instance | None:
    """The nearest storey, building or the like that has all the spaces; or the only space."""
    above = [AGGREGATION.all_above(each) for each in spaces]
    for place in above[0] if above else ():
        if place.is_a("IfcSpatialStructureElement") and all(place in each for each in above):
            return place
    return spaces[0] if len(set(spaces)) == 1 else None
