"""Finds the sets of an object, and the members of a set, skipping what is of a wrong type."""

from collections.abc import Iterator
from typing import NamedTuple

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.instances import Instance
from ifcxml.core.population import population_of
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, kind_of

# The attribute that has the members, for all that has any.
MEMBERS = {
    "IfcPropertySet": "HasProperties",
    "IfcElementQuantity": "Quantities",
    "IfcMaterialProperties": "Properties",
    "IfcProfileProperties": "Properties",
    "IfcExtendedMaterialProperties": "ExtendedProperties",
} | {KINDS[kind].entity: KINDS[kind].attributes[0] for kind in COMPLEX_KINDS}


class ResourceSet(NamedTuple):
    """A kind of set that names its one holder itself, as those of materials and profiles do."""

    holder: str
    entity: str
    attribute: str


_RESOURCE_SETS = (
    ResourceSet("IfcMaterialDefinition", "IfcMaterialProperties", "Material"),
    ResourceSet("IfcProfileDef", "IfcProfileProperties", "ProfileDefinition"),
)
_RESOURCE_SETS_IFC2X3 = (ResourceSet("IfcMaterial", "IfcExtendedMaterialProperties", "Material"),)
# The attributes of a predefined set that name its holder, and are no values.
HOLDER_ATTRIBUTES = frozenset(f"{each.entity}.{each.attribute}" for each in _RESOURCE_SETS)


class Attachment(NamedTuple):
    """A set as one object has it. Only an occurrence has it through a relationship."""

    definition: Instance
    relationship: Instance | None = None

    @property
    def name(self) -> str:
        name: str | None = getattr(self.definition, "Name", None)
        return self.definition.is_a() if name is None else name

    @property
    def has_quantities(self) -> bool:
        return self.definition.is_a("IfcElementQuantity")

    @property
    def is_predefined(self) -> bool:
        """Whether the set has its values in attributes, as a door lining does."""
        return members_attribute(self.definition) is None

    @property
    def overriding(self) -> list[Instance]:
        """The properties that an IfcRelOverridesProperties of IFC2X3 puts in for this object."""
        return _named(getattr(self.relationship, "OverridingProperties", None))

    @property
    def members(self) -> list[Instance]:
        return [*members_of(self.definition), *self.overriding]


def resource_sets(release: str) -> tuple[ResourceSet, ...]:
    """The kinds of named set that a release has for what is not an object."""
    return _RESOURCE_SETS_IFC2X3 if release == "IFC2X3" else _RESOURCE_SETS


def resource_set_for(obj: Entity) -> ResourceSet | None:
    """The kind of set that the entity takes, if it is a material or a profile."""
    kinds = resource_sets(entity_type(obj).release.name)
    return next((each for each in kinds if obj.is_a(each.holder)), None)


def attachments(obj: Instance) -> list[Attachment]:
    """The object's own sets. Of two with one name, the later counts."""
    if obj.is_a("IfcTypeObject"):
        return list(map(Attachment, _definitions(obj.HasPropertySets)))
    if obj.is_a("IfcObject", "IfcContext"):
        return [
            Attachment(definition, relationship)
            for relationship in obj.IsDefinedBy
            if relationship.is_a("IfcRelDefinesByProperties")
            for definition in _definitions(relationship.RelatingPropertyDefinition)
        ]
    if (population := population_of(obj)) is not None:
        # In IFC2X3 these entities are the supertypes of the predefined and the extended sets.
        for kind in _RESOURCE_SETS:
            attribute = population.schema.entities[kind.entity].attributes[kind.attribute]
            if obj.is_a(attribute.type.name):
                return list(map(Attachment, population.indexes.referrers(attribute).get(obj, ())))
    return []


def holders_of(definition: Instance) -> Iterator[Entity]:
    """The objects, types, materials or profiles that have the set as their own; some twice."""
    for kind in _RESOURCE_SETS:
        if definition.is_a(kind.entity):
            holder = entity_type(definition).attributes[kind.attribute].type.name
            yield from _those(holder, getattr(definition, kind.attribute))
            return
    older = "PropertyDefinitionOf" in entity_type(definition).inverses
    for each in definition.PropertyDefinitionOf if older else definition.DefinesOccurrence:
        yield from (e for e in entities_in(each.RelatedObjects) if e.is_a("IfcObjectDefinition"))
    yield from definition.DefinesType


def members_of(container: Entity) -> list[Instance]:
    """The properties or quantities in a set, or in a complex one."""
    attribute = members_attribute(container)
    return _named(getattr(container, attribute)) if attribute else []


def members_attribute(container: Entity) -> str | None:
    """The attribute that has the members of a set or a complex property, if it has members."""
    type_ = entity_type(container)
    for each in reversed(type_.lineage):
        if MEMBERS.get(each.name) in type_.attributes:
            return MEMBERS[each.name]
    return None


def _named(value: object) -> list[Instance]:
    found: Iterator[Instance] = entities_in(value)
    return [each for each in found if kind_of(each) and each.Name is not None]


def _definitions(value: object) -> list[Entity]:
    return _those("IfcPropertySetDefinition", value)


def _those(name: str, value: object) -> list[Entity]:
    return [each for each in entities_in(value) if each.is_a(name)]
