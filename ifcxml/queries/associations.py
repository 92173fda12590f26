"""The materials and classifications of an object."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ifcxml.core.entity import Entity, entities_in
from ifcxml.core.instances import Instance
from ifcxml.properties.object_types import type_of
from ifcxml.properties.relationships import require_entity
from ifcxml.queries.structure import referring

# The attributes that lead from a usage, set, list, layer, profile or constituent to its materials.
_TOWARDS_MATERIALS = (
    "ForLayerSet",
    "ForProfileSet",
    "ForProfileEndSet",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "Materials",
    "Material",
)
_DEEPEST = 4  # usage, set, layer, material


class Classification(NamedTuple):
    """One classification of an object.

    Attributes:
        reference: The IfcClassificationReference; or the IfcClassification, if the object is
            associated with a system as a whole.
        system: The IfcClassification at the root of the reference, or `None`.
        identification: The reference's code, such as "EF_25_10", or `None`.
    """

    reference: Instance
    system: Instance | Any
    identification: str | None


def materials(obj: Entity) -> list[Instance]:
    """Find an object's materials, through sets, usages and lists; or else those of its type.

    Args:
        obj: An occurrence or a type.

    Returns:
        The IfcMaterial of each layer, profile or constituent in order, so one may come twice.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "materials")
    return [each for each in material_definitions(obj) if each.is_a("IfcMaterial")]


def material_definitions(obj: Entity) -> list[Instance]:
    """The object's materials, with the usages, sets and layers on the way to them."""
    for holder in filter(None, (obj, type_of(obj))):
        associations = referring(holder, "IfcRelAssociatesMaterial", "RelatedObjects")
        if given := [e for each in associations for e in entities_in(each.RelatingMaterial)]:
            return [each for definition in given for each in _unfolded(definition, _DEEPEST)]
    return []


def _unfolded(definition: Entity, depth: int) -> Iterator[Entity]:
    yield definition
    for name in _TOWARDS_MATERIALS if depth else ():
        for inner in entities_in(getattr(definition, name, None)):
            yield from _unfolded(inner, depth - 1)


def classifications(obj: Entity) -> list[Classification]:
    """Find an object's classifications, and its type's in the systems where it has none.

    Args:
        obj: An occurrence, a type or a material.

    Returns:
        The object's own first, each with its system.

    Raises:
        InvalidValueError: `obj` is not an entity.
    """
    require_entity(obj, "classifications")
    own, type_object = _own_classifications(obj), type_of(obj)
    systems = {each.system for each in own}
    inherited = _own_classifications(type_object) if type_object else []
    return own + [each for each in inherited if each.system not in systems]


def reference_chain(reference: Instance) -> list[Instance]:
    """The reference, its parents, and last the system, if it has one."""
    chain = {reference: None}
    while isinstance(source := getattr(reference, "ReferencedSource", None), Entity):
        if (reference := source) in chain:
            break
        chain[reference] = None
    return list(chain)


def identification_of(reference: Instance) -> str | None:
    """A reference's code, which IFC2X3 calls ItemReference."""
    return getattr(reference, "Identification", None) or getattr(reference, "ItemReference", None)


def _own_classifications(obj: Entity) -> list[Classification]:
    ways = (
        ("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification"),
        ("IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference"),
        ("IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications"),
    )
    found = dict.fromkeys(
        reference
        for name, own_end, other_end in ways
        for relationship in referring(obj, name, own_end)
        for reference in entities_in(getattr(relationship, other_end))
        if reference.is_a().startswith("IfcClassification")
    )
    roots = {reference: reference_chain(reference)[-1] for reference in found}
    return [
        Classification(
            each, root if root.is_a("IfcClassification") else None, identification_of(each)
        )
        for each, root in roots.items()
    ]
