"""Chooses the relationships that give a product its place in the project."""

from ifcxml.build.factory import Factory, linked
from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.core.population import Population
from ifcxml.errors import InvalidValueError
from ifcxml.queries.structure import (
    ADHESION,
    AGGREGATION,
    CONTAINMENT,
    FILLING,
    NESTING,
    PORT_CONNECTION,
    PROJECTION,
    VOIDING,
    Relation,
)
from ifcxml.schema.datatypes import Aggregate
from ifcxml.support.wording import listed
from ifcxml.validation.normative.spatial_structure import WHOLES

REFERENCES = Relation("IfcRelReferencedInSpatialStructure", "RelatingStructure", "RelatedElements")
HAS_MATERIAL = Relation("IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects")

_PLACES = (
    "ContainedInStructure", "Decomposes", "Nests", "VoidsElements", "ProjectsElements",
    "AdheresToElement", "ContainedIn",
)  # fmt: skip

Link = tuple[Relation, Entity]


def join(
    relation: Relation, new: Factory, population: Population, relating: Entity, related: Entity
) -> None:
    """Relates the two, through an instance that `relating` has already if it takes several."""
    attributes = new.schema.entities[relation.name].attributes
    if not isinstance(attributes[relation.below].type, Aggregate):
        values = {relation.above: relating, relation.below: related}
        population.add([new.rooted(relation.name, **values)])
        return
    for each in population.indexes.referrers(attributes[relation.above]).get(relating, ()):
        population.append(each, attributes[relation.below], related)
        return
    members = {relation.above: relating, relation.below: [related]}
    population.add([new.rooted(relation.name, **members)])


def links_of(new: Factory, product: Entity, within: Entity) -> list[Link]:
    """Each relationship that the product needs, and to what; raises if it cannot be there."""
    if has_place(product):
        return []
    if wholes := wholes_for(product):
        _require(product, within, *wholes)
        return [(AGGREGATION, within)]
    if product.is_a("IfcFeatureElement", "IfcPort"):
        _require(product, within, "IfcElement")
        return _feature_links(new, product, within)
    if product.is_a("IfcElement"):
        _require(product, within, "IfcSpatialStructureElement", "IfcElement")
        if within.is_a("IfcOpeningElement"):
            return [(FILLING, within), *_containment(within)]
        return [(AGGREGATION if within.is_a("IfcElement") else CONTAINMENT, within)]
    _require(product, within, "IfcSpatialStructureElement")
    if product.is_a("IfcSpatialStructureElement"):
        return [(AGGREGATION, within)]
    return [(CONTAINMENT if product.is_a("IfcAnnotation", "IfcGrid") else REFERENCES, within)]


def has_place(product: Entity) -> bool:
    """Whether a relationship says already what the product is in."""
    return any(linked(product, each) for each in _PLACES)


def wholes_for(product: Entity) -> list[str]:
    """The entities that a spatial element or an alignment may be a part of."""
    known = entity_type(product).release.entities
    found = [whole for name, wholes in WHOLES.items() if product.is_a(name) for whole in wholes]
    return [each for each in dict.fromkeys(found) if each in known]


def _require(product: Entity, within: Entity, *kinds: str) -> None:
    if not within.is_a(*kinds):
        raise InvalidValueError(
            f"An {product.is_a()} is placed within an {listed(kinds)}, not {label(within)}."
        )


def _feature_links(new: Factory, feature: Entity, element: Entity) -> list[Link]:
    if feature.is_a("IfcPort"):
        return [(PORT_CONNECTION if new.is_ifc2x3 else NESTING, element)]
    if feature.is_a("IfcFeatureElementSubtraction"):
        return [(VOIDING, element)]
    is_ifc4x3 = ADHESION.name in new.schema.entities
    if feature.is_a("IfcFeatureElementAddition"):
        # SPS005 wants it contained, which a rule of IFC4X3 forbids.
        return [(PROJECTION, element), *([] if is_ifc4x3 else _containment(element))]
    return [(ADHESION if is_ifc4x3 else AGGREGATION, element)]


def _containment(element: Entity) -> list[Link]:
    """The container of an element, or of the nearest that it is a part or a feature of."""
    above = [element]
    for each in above:
        for container in linked(each, "ContainedInStructure", CONTAINMENT.above):
            return [(CONTAINMENT, container)]
        hosts = linked(each, "VoidsElements", VOIDING.above)
        wholes = linked(each, "Decomposes", AGGREGATION.above)
        above += [other for other in hosts + wholes if other not in above]
    return []
