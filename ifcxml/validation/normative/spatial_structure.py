"""The normative rules of the spatial structure, and of wholes and parts."""

from collections.abc import Iterator
from typing import Any

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.queries.structure import AGGREGATION, CONTAINMENT, NESTING, SPATIAL, referring
from ifcxml.support.wording import counted, listed
from ifcxml.validation.rules.assertions import all_must_be, labelled, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4X3, SINCE_IFC4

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
_PLACES = ("ContainedInStructure", "Decomposes", "Nests", "VoidsElements", "AdheresToElement")


@rule("SPS001", releases=IFC2X3)
def a_coordination_view_has_its_buildings_on_one_site(model: Any) -> Iterator[tuple[Any, str]]:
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
def the_spatial_breakdown_is_a_standard_one(obj: Any) -> Violation:
    allowed, wholes = _wholes_for(obj), AGGREGATION.parents(obj)
    if allowed and not (wholes and all(each.is_a(*allowed) for each in wholes)):
        return f"It is a part of {some_of(wholes)} but must be a part of an {listed(allowed)}."
    parts = AGGREGATION.children(obj)
    # A spatial part with wholes of its own in the table has had its finding above.
    others = [each for each in parts if not (each.is_a(*SPATIAL) and _wholes_for(each))]
    wrong = [each for each in others if not any(map(obj.is_a, _wholes_for(each)))]
    # The service lets a spatial element have other parts beside its spatial ones.
    if wrong and (obj.is_a("IfcProject") or (allowed and len(wrong) == len(parts))):
        return f"It aggregates {some_of(wrong)}, which cannot be its part; use containment."
    return None


@rule("IfcStair.BLT003", severity="warning")
def a_stair_has_flights_slabs_and_railings(stair: Any) -> Violation:
    parts = AGGREGATION.children(stair)
    return all_must_be("IsDecomposedBy", parts, "IfcStairFlight", "IfcSlab", "IfcRailing")


@rule("IfcElement.SPS003")
def a_part_is_not_also_contained(element: Any) -> Violation:
    if element.Decomposes and element.ContainedInStructure:
        return (
            f"It is a part of a whole, so take it out of {some_of(element.ContainedInStructure)}."
        )
    return None


@rule("IfcElement.SPS005")
def an_element_has_one_place(element: Any) -> Violation:
    names = [each for each in _PLACES if each in entity_type(element).inverses]
    given = [each for each in names if getattr(element, each)]
    if len(given) == 1:
        return None
    found = listed(given, "and") if given else "none"
    return f"It must have exactly one of {listed(names, 'and')}, but has {found}."


@rule("IfcProduct.SPS007")
def elements_grids_and_annotations_are_contained(product: Any) -> Violation:
    links = referring(product, CONTAINMENT.name, CONTAINMENT.below)
    if product.is_a("IfcElement"):
        wholes = AGGREGATION.parents(product)
        must_not = any(each.is_a("IfcElement") for each in wholes)
        must = not (wholes or product.is_a("IfcFeatureElement") or NESTING.parents(product))
    elif product.is_a("IfcAnnotation"):
        must, must_not = not any(e.is_a("IfcAnnotation") for e in NESTING.parents(product)), False
    else:
        # A contained spatial element is the business of a WHERE rule.
        must, must_not = product.is_a("IfcGrid"), not product.is_a("IfcGrid", *SPATIAL)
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
def a_spatial_container_has_no_shape(container: Any) -> Violation:
    if container.Representation is None:
        return None
    return "It should have no Representation; give the shape to an element in it."


@rule("IfcElement.OJP001", releases=("IFC2X3", "IFC4"))
def a_part_is_placed_relative_to_its_whole(part: Any) -> Violation:
    placement = part.ObjectPlacement
    for whole in (each for each in AGGREGATION.parents(part) if each.is_a("IfcElement")):
        is_local = placement is not None and placement.is_a("IfcLocalPlacement")
        if not is_local or placement.PlacementRelTo is not whole.ObjectPlacement:
            return f"It needs an IfcLocalPlacement relative to that of its whole, {label(whole)}."
    return None
