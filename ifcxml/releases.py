"""Finds a release's generated module, such as `ifcxml.ifc4`, by the release's name."""

from importlib import import_module

from ifcxml.editions import release_named
from ifcxml.schema.assembled import Schema, SchemaChoice, declarations_of
from ifcxml.schema.declarations import Release


def load_release(name: str, schema: SchemaChoice | None = None) -> Release:
    """The declarations of a release, or of a schema that extends it. Imported on first use."""
    if schema is not None:
        return declarations_of(schema if isinstance(schema, Schema) else schema.schema_for(name))
    release: Release = vars(import_module(f"ifcxml.{name.lower()}"))["_RELEASE"]
    return release


def release_given(given: str | Schema) -> Release:
    """The declarations for an argument that is a release's name in any spelling, or a schema."""
    return (
        declarations_of(given) if isinstance(given, Schema) else load_release(release_named(given))
    )
