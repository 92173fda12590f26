"""What the facets ask of one model. Each answer is worked out once, for all specifications."""

from collections.abc import Iterable
from functools import cache

from ifcxml.core.entity import Entity, entities_in
from ifcxml.core.population import Population
from ifcxml.properties.kinds import KINDS, kind_of
from ifcxml.properties.object_types import own_word, type_of
from ifcxml.properties.read import attribute_values, measure_of, plain_item
from ifcxml.properties.sets import Attachment, attachments
from ifcxml.properties.units import SiConverter
from ifcxml.queries.structure import Relation
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.schema.tables import load_table
from ifcxml.values import plain

# For each name of a property: the entity that has its values, and the attributes that they are in.
# An export may have several of one name.
Members = dict[str, list[tuple[Entity, tuple[str, ...]]]]


class Lookups:
    """For one model, while it does not change."""

    def __init__(self, population: Population) -> None:
        self.population = population
        self._si = SiConverter(population)
        self._types: dict[Entity, Entity | None] = {}
        self._sets: dict[Entity, list[tuple[str, Attachment]]] = {}
        self._members: dict[Attachment, Members] = {}
        self._parts: dict[Relation, dict[Entity, list[Entity]]] = {}
        # For each partOf facet, by its id: the whole that each object meets it by.
        self.wholes: dict[int, dict[Entity, Entity]] = {}

    def type_of(self, obj: Entity) -> Entity | None:
        """The type object of an occurrence."""
        if obj not in self._types:
            self._types[obj] = type_of(obj)
        return self._types[obj]

    def predefined_types(self, obj: Entity) -> list[str]:
        """The texts that match its predefined type. A user-defined one matches USERDEFINED too."""
        sources = [each for each in (self.type_of(obj), obj) if each is not None]
        stated = [(each, getattr(each, "PredefinedType", None)) for each in sources]
        for source, value in stated:
            if value == "USERDEFINED":
                word = own_word(source) or next(filter(None, map(own_word, sources)), None)
                return [word, "USERDEFINED"] if word else ["USERDEFINED"]
            if value not in (None, "NOTDEFINED"):
                return [str(value)]
        if any(value for _, value in stated):
            return ["NOTDEFINED"]
        word = own_word(obj)
        return [word] if word else []

    def sets_of(self, obj: Entity) -> list[tuple[str, Attachment]]:
        """The object's own sets, each with its name."""
        if obj not in self._sets:
            self._sets[obj] = [(each.name, each) for each in attachments(obj)]
        return self._sets[obj]

    def members_of(self, attachment: Attachment) -> Members:
        """The properties of a set; of a predefined one, the attributes that are set."""
        if attachment in self._members:
            return self._members[attachment]
        members = self._members[attachment] = {}
        definition = attachment.definition
        if attachment.is_predefined:
            for name, value in attribute_values(definition).items():
                if value is not None:
                    members[name] = [(definition, (name,))]
        overriding = {each.Name: each for each in attachment.overriding}
        for member in attachment.members:
            if overriding.get(member.Name, member) is member:
                attributes = KINDS[str(kind_of(member))].attributes
                members.setdefault(member.Name, []).append((member, attributes))
        return members

    def parts_by(self, relation: Relation) -> dict[Entity, list[Entity]]:
        """The objects directly below each object that has any."""
        if relation not in self._parts:
            parts = self._parts[relation] = {}
            for relationship in self.population.by_type(relation.name):
                below = _objects(getattr(relationship, relation.below))
                for whole in _objects(getattr(relationship, relation.above)):
                    parts.setdefault(whole, []).extend(below)
        return self._parts[relation]

    def in_si(self, holder: Entity, name: str, value: object) -> object:
        """A value, or an item, of the holder's attribute as an IDS would give it."""
        bare = plain(value)
        if type(bare) not in (float, int):
            return plain_item(holder, name, None, value)
        map_unit = getattr(getattr(holder, "TargetCRS", None), "MapUnit", None)
        if map_unit is not None and measure_of(holder, name, value) == "IfcLengthMeasure":
            converted = self._si(bare, "IfcLengthMeasure", map_unit)
        else:
            converted = plain_item(holder, name, self._si, value)
        # 700 mm must be 0.7 m and not a little more, as bounds have no tolerance.
        return converted if converted == bare else float(f"{converted:.15g}")


def _objects(value: object) -> list[Entity]:
    return [each for each in entities_in(value) if each.is_a("IfcObjectDefinition")]


@cache
def classes_told_by_type(release: Release) -> dict[str, EntityType]:
    """The names, such as IfcAirTerminal, that IFC2X3 has only a type entity for, with that."""
    if release.name != "IFC2X3":
        return {}
    return {
        name: each
        for each in release.entities.values()
        if (name := each.name.removesuffix("Type")) not in release.entities
        and "IfcElementType" in each.names
    }


@cache
def occurrence_classes(type_entity: EntityType) -> frozenset[str]:
    """The classes whose instances a type entity of `classes_told_by_type` turns into its kind.

    That is the class that IFC4 derives the kind from. A few kinds have moved or are gone in IFC4,
    so the class that matches the type's supertype in IFC2X3 counts too.
    """
    entities, name = type_entity.release.entities, type_entity.name.removesuffix("Type")
    in_ifc2x3 = (each.name.removesuffix("Type") for each in reversed(type_entity.lineage))
    firsts = (
        next((each for each in lineage if each in entities), None)
        for lineage in (_supertypes_in_ifc4(name), in_ifc2x3)
    )
    return frozenset(filter(None, firsts))


def _supertypes_in_ifc4(name: str) -> Iterable[str]:
    supertypes = supertypes_in("IFC4")
    while name := supertypes.get(name, ""):
        yield name


@cache
def supertypes_in(release: str) -> dict[str, str]:
    """Each entity's supertype, or "", without the cost of making the release's classes."""
    entities = load_table(release)["entities"]
    return {name: facts.get("supertype", "") for name, facts in entities.items()}
