"""The map from a schema with fragments to its plain release."""

from ifcxml.migration.schema_map import SchemaMap
from ifcxml.schema.declarations import EntityType, Release


def map_to_plain(schema: Release) -> SchemaMap:
    """Each entity of a fragment becomes its nearest standard supertype that is not abstract."""
    # An object is left to `fitting.stand_in`, which also keeps the name of its class.
    others = (each for each in schema.entities.values() if "IfcObjectDefinition" not in each.names)
    nearest = {each.name: _nearest(each) for each in others if each.plain is each}
    entities = {name: standard for name, standard in nearest.items() if standard}
    return SchemaMap(schema.name, schema.name, entities=entities, source_schema=schema)


def _nearest(type_: EntityType) -> str | None:
    standard = (each for each in reversed(type_.lineage) if each.plain is not each)
    return next((each.name for each in standard if not each.abstract), None)
