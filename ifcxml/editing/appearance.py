"""Finds what gives an entity its look. These refer to the entity, and not the entity to them."""

from collections.abc import Iterator
from functools import cache

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.population import population_of
from ifcxml.queries.associations import materials
from ifcxml.queries.structure import referring
from ifcxml.schema.declarations import Attribute, EntityType

_PRESENTING = (
    ("IfcStyledItem", "Item"),
    ("IfcPresentationLayerAssignment", "AssignedItems"),
    ("IfcMaterialDefinitionRepresentation", "RepresentedMaterial"),
    ("IfcIndexedColourMap", "MappedTo"),
    ("IfcIndexedTextureMap", "MappedTo"),
    ("IfcTextureMap", "MappedTo"),
    ("IfcShapeAspect", "PartOfProductDefinitionShape"),  # it names an item's material constituent
)
# What many entities share, with the attribute that lists them.
_SHARED = {
    "IfcPresentationLayerAssignment": "AssignedItems",
    "IfcRelAssociatesMaterial": "RelatedObjects",
    "IfcRelDefinesByType": "RelatedObjects",
}


def presenters_of(entity: Entity) -> Iterator[Entity]:
    """The styles, layers and maps of an entity; and an object's way to a material with a style."""
    if (population := population_of(entity)) is None:
        return
    for attribute in _presenting_attributes(entity_type(entity)):
        yield from population.indexes.referrers(attribute).get(entity, ())
    if _has_shape(entity) and any(map(_has_style, materials(entity))):
        associations = referring(entity, "IfcRelAssociatesMaterial", "RelatedObjects")
        yield from associations or referring(entity, "IfcRelDefinesByType", "RelatedObjects")


def members_attribute(entity: Entity) -> Attribute | None:
    """The attribute that lists the members, if the entity is a layer or such a relationship."""
    for name, attribute in _SHARED.items():
        if entity.is_a(name):
            return entity_type(entity).attributes[attribute]
    return None


@cache
def _presenting_attributes(type_: EntityType) -> list[Attribute]:
    entities = type_.release.entities
    found = (entities[name].attributes.get(each) for name, each in _PRESENTING if name in entities)
    return [
        each
        for each in found
        if each and issubclass(type_.cls, getattr(each.type.innermost, "classes", ()))
    ]


def _has_shape(entity: Entity) -> bool:
    if entity.is_a("IfcProduct"):
        return getattr(entity, "Representation", None) is not None
    return entity.is_a("IfcTypeProduct")


def _has_style(material: Entity) -> bool:
    return bool(referring(material, "IfcMaterialDefinitionRepresentation", "RepresentedMaterial"))
