"""Copies a whole model into another schema of its release, which has more fragments in it."""

from copy import deepcopy

from ifcxml.core.entity import Entity, entity_type, position_of
from ifcxml.core.population import Population
from ifcxml.core.recasting import holds_all_of, recast
from ifcxml.errors import InvalidValueError
from ifcxml.schema.declarations import Release
from ifcxml.values import mapped


def in_schema(source: Population, schema: Release) -> Population:
    """A copy with the same ids and lines. The schema must hold all that the source's does."""
    population = Population(schema)
    population.header, population.format = deepcopy(source.header), source.format
    population.edition, population.namespace = source.edition, source.namespace
    population.line_of, population.last_number = source.line_of, source.last_number
    twins = {
        each: schema.entities[each.is_a()].new_unchecked(each.id, position_of(each))
        for each in source
    }

    def linked(item: object) -> object:
        return twins[item] if isinstance(item, Entity) else item

    for entity, twin in twins.items():
        for name, attribute in entity_type(entity).attributes.items():
            value = recast(getattr(entity, name), schema)
            setattr(twin, name, mapped(value, linked) if attribute.type.holds_entities else value)
        population.entities[twin.id] = twin
    population.finish_loading()
    return population


def in_one_schema(a: Population, b: Population) -> tuple[Population, Population]:
    """Two models of one release, of which one is copied into the other's schema."""
    if holds_all_of(b.schema, a.schema):
        return in_schema(a, b.schema), b
    if holds_all_of(a.schema, b.schema):
        return a, in_schema(b, a.schema)
    raise InvalidValueError(
        f"The models are of {a.schema.title} and of {b.schema.title}, and neither schema holds the "
        "other. Read both with one schema that has all the fragments."
    )
