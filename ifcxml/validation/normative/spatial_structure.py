"""The normative rules of the spatial structure, and of wholes and parts."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, entities_in, entity_type, label
from ifcxml.model import Model
from ifcxml.queries.structure import AGGREGATION, CONTAINMENT, NESTING, SPATIAL, referring
from ifcxml.support.wording import counted, listed
from ifcxml.validation.rules.assertions import all_must_be, labelled, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4

_ON_A_SITE = ("IfcProject", "IfcSite")
_FACILITY_PARTS = {
    "IfcBridgePart": "IfcBridge",
    "IfcFacilityPartCommon": "IfcFacility",
    "IfcMarinePart": "IfcMarineFacility",
    "IfcRailwayPart": "IfcRailway",
    "IfcRoadPart": "IfcRoad",
}
# What each may be a part of. Subtypes count on both sides.
WHOLES = {
    **{e: (*_ON_A_SITE, e) for e in ("IfcBuilding", "IfcFacility", "IfcExternalSpatialElement")},
    **{part: (whole, part) for part, whole in _FACILITY_PARTS.items()},
    "IfcSite": _ON_A_SITE,
    "IfcBuildingStorey": ("IfcBuilding", "IfcBuildingStorey"),
    "IfcSpace": (
        *_ON_A_SITE, "IfcBuilding", "IfcBuildingStorey", "IfcSpace", "IfcFacility", *_FACILITY_PARTS
    ),
    "IfcAlignment": ("IfcProject",),
}  # fmt: skip
_LISTED_WHOLES = frozenset(whole for wholes in WHOLES.values() for whole in wholes)
_PLACES = ("ContainedInStructure", "Decomposes", "Nests", "VoidsElements", "AdheresToElement")


@rule("SPS001", releases=IFC2X3)
def a_coordination_view_has_its_buildings_on_one_site(
    model: Model,
) -> Iterator[tuple[Entity | None, str]]:
    """A Coordination View model must have its buildings on one site.

    An IFC2X3 model in Coordination View 2.0 has at most one site and at least one building. Each
    building is a part of the site, or of the project if there is no site.

    Merge the sites, and aggregate each building under the one that remains.
    """
    if "CoordinationView_V2.0" not in (model.header.documentation or ""):
        return
    sites, buildings = model.by_type("IfcSite"), model.by_type("IfcBuilding")
    if len(sites) > 1:
        yield sites[1], f"The model has {counted(len(sites), 'site')} but must have at most one."
    if not buildings:
        yield None, "The Coordination View needs an IfcBuilding; add one."
    wanted = "IfcSite" if sites else "IfcProject"
    for each in buildings:
        if not any(whole.is_a(wanted) for whole in AGGREGATION.parents(each)):
            yield each, f"The building must be a part of the {wanted}; add an IfcRelAggregates."


def _wholes_for(part: Entity) -> list[str]:
    release = entity_type(part).release
    found = (whole for name, wholes in WHOLES.items() if part.is_a(name) for whole in wholes)
    return [each for each in dict.fromkeys(found) if each in release.entities]


@rule(*labelled("SPS002", "IfcSpatialElement", "IfcProject"), releases=SINCE_IFC4)
def the_spatial_breakdown_is_a_standard_one(
    obj: ifc4.IfcSpatialElement | ifc4.IfcProject,
) -> Violation:
    """The spatial structure must be broken down in a standard way.

    Each site, facility, facility part, storey and space is a part of a whole that the standard
    allows for it, such as a storey of a building. These and the project have only the parts that it
    allows.

    Aggregate the spatial element under a fitting parent. Put physical elements into it with
    IfcRelContainedInSpatialStructure, and not with IfcRelAggregates.
    """
    allowed, wholes = _wholes_for(obj), AGGREGATION.parents(obj)
    if allowed and not (wholes and all(each.is_a(*allowed) for each in wholes)):
        return f"It is a part of {some_of(wholes)} but must be a part of an {listed(allowed)}."
    if not obj.is_a(*_LISTED_WHOLES):
        return None
    relations = referring(obj, AGGREGATION.name, AGGREGATION.above)
    groups = [list(entities_in(each.RelatedObjects)) for each in relations]
    # One of the service's fixtures passes with assemblies in relationships of their own, beside
    # the parts of a railway.
    others = [parts for parts in groups if not all(e.is_a("IfcElementAssembly") for e in parts)]
    if others and obj.is_a("IfcFacility") and not obj.is_a("IfcBuilding"):
        groups = others
    if wrong := [each for parts in groups for each in parts if _is_foreign_part(each, obj)]:
        return f"It aggregates {some_of(wrong)}, which cannot be its part; use containment."
    return None


def _is_foreign_part(part: Entity, whole: Entity) -> bool:
    wholes = _wholes_for(part)
    # A spatial part that is in the table gets a finding of its own.
    return not (wholes and part.is_a(*SPATIAL)) and not any(map(whole.is_a, wholes))


@rule("IfcStair.BLT003", severity="warning")
def a_stair_has_flights_slabs_and_railings(stair: ifc4.IfcStair) -> Violation:
    """A stair should be made of flights, slabs and railings.

    Each part of an IfcStair is an IfcStairFlight, an IfcSlab or an IfcRailing.

    Export landings as IfcSlab. Take other elements out of the stair, and contain them in the
    storey.
    """
    parts = AGGREGATION.children(stair)
    return all_must_be("IsDecomposedBy", parts, "IfcStairFlight", "IfcSlab", "IfcRailing")


@rule("IfcElement.SPS003")
def a_part_is_not_also_contained(element: ifc4.IfcElement) -> Violation:
    """A part of a whole must not also be contained.

    An element that is a part of another object has its place in the spatial structure through that
    whole.

    Take the part out of the IfcRelContainedInSpatialStructure, and contain only the whole.
    """
    if element.Decomposes and element.ContainedInStructure:
        return (
            f"It is a part of a whole, so take it out of {some_of(element.ContainedInStructure)}."
        )
    return None


@rule("IfcElement.SPS005")
def an_element_has_one_place(element: ifc4.IfcElement) -> Violation:
    """An element must have exactly one place in the model.

    Each element is contained in the spatial structure, is a part of a whole, is nested, adheres to
    an element or voids one, and only one of these.

    Contain a loose element in its storey or space. Where it has two places, keep the link to its
    whole or host.
    """
    names = [each for each in _PLACES if each in entity_type(element).inverses]
    given = [each for each in names if getattr(element, each)]
    if len(given) == 1:
        return None
    found = listed(given, "and") if given else "none"
    return f"It must have exactly one of {listed(names, 'and')}, but has {found}."


@rule("IfcProduct.SPS007")
def elements_grids_and_annotations_are_contained(product: ifc4.IfcProduct) -> Violation:
    """Elements, grids and annotations must be in the spatial structure.

    Each element, grid and annotation is contained in a storey, space, site or the like, unless it
    is a feature, a part or nested. Parts of elements are not contained, and nor are positioning
    elements such as alignments.

    Assign the object to a level in the authoring tool, or add it to an
    IfcRelContainedInSpatialStructure. Take a part or an alignment out of that relationship.
    """
    links = referring(product, CONTAINMENT.name, CONTAINMENT.below)
    if product.is_a("IfcElement"):
        wholes = AGGREGATION.parents(product)
        must_not = any(each.is_a("IfcElement") for each in wholes)
        must = not (wholes or product.is_a("IfcFeatureElement") or NESTING.parents(product))
    elif product.is_a("IfcAnnotation"):
        must, must_not = not any(e.is_a("IfcAnnotation") for e in NESTING.parents(product)), False
    else:
        # The service asks for this inverse, which ports and structural items do not have.
        must = product.is_a("IfcGrid")
        must_not = not must and "ContainedInStructure" in entity_type(product).inverses
    if must_not and links:
        what = "A part of an element" if product.is_a("IfcElement") else f"An {product.is_a()}"
        return f"{what} must not be contained in the spatial structure; see {label(links[0])}."
    if must and not any(e.is_a("IfcSpatialStructureElement") for e in CONTAINMENT.parents(product)):
        return f"It is in no storey, space or site; add it to an {CONTAINMENT.name}."
    return None


@rule("IfcBuildingStorey.SPS008", severity="warning")
@rule("IfcSite.SPS008", releases=SINCE_IFC4, severity="warning")
@rule(
    *labelled("SPS008", "IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad"),
    releases=IFC4X3,
    severity="warning",
)
def a_spatial_container_has_no_shape(container: ifc4.IfcBuildingStorey | ifc4.IfcSite) -> Violation:
    """A spatial container should have no shape of its own.

    A storey has no Representation. Since IFC4 a site has none, and in IFC4X3 nor has a bridge,
    marine facility, railway or road.

    Give the shape to an element in the container, such as an IfcGeographicElement for the terrain.
    """
    if container.Representation is None:
        return None
    return "It should have no Representation; give the shape to an element in it."


@rule("IfcElement.OJP001", releases=("IFC2X3", "IFC4"))
def a_part_is_placed_relative_to_its_whole(part: ifc4.IfcElement) -> Violation:
    """A part must be placed relative to its whole.

    In IFC2X3 and IFC4, a part of an element has an IfcLocalPlacement that is relative to the
    placement of that element.

    Set PlacementRelTo to the whole's ObjectPlacement, and recompute RelativePlacement so that the
    part stays where it is.
    """
    placement = part.ObjectPlacement
    for whole in (each for each in AGGREGATION.parents(part) if each.is_a("IfcElement")):
        is_local = placement is not None and placement.is_a("IfcLocalPlacement")
        parent = cast("ifc4.IfcLocalPlacement", placement).PlacementRelTo if is_local else None
        if not is_local or parent is not whole.ObjectPlacement:
            return f"It needs an IfcLocalPlacement relative to that of its whole, {label(whole)}."
    return None
