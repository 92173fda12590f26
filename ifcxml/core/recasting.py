"""Gives entities and values the classes of another schema of their release."""

from ifcxml.schema.datatypes import DefinedType, EnumerationType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.values import Enumeration, TypedValue, plain


def recast(value: object, schema: Release) -> object:
    """The value with the schema's enumerations and defined types. Entities stay as they are."""
    if isinstance(value, Enumeration | TypedValue):
        type_ = schema.types[type(value).__name__]
        if isinstance(type_, DefinedType):
            return type_.wrap(recast(plain(value), schema))
        return type_.values[str(value)]
    if type(value) is tuple and value and type(value[0]) not in (float, int):
        return tuple([recast(each, schema) for each in value])
    return value


def holds_all_of(schema: Release, other: Release) -> bool:
    """Whether a schema declares all that another of its release does, in the same way."""
    for name, theirs in other.types.items():
        ours = schema.types.get(name)
        if isinstance(theirs, EnumerationType):
            if not isinstance(ours, EnumerationType) or theirs.values.keys() - ours.values.keys():
                return False
        elif not isinstance(ours, DefinedType) or ours.base.name != theirs.base.name:
            return False
    return all(
        name in schema.entities and _attributes(each) <= _attributes(schema.entities[name])
        for name, each in other.entities.items()
    )


def _attributes(type_: EntityType) -> set[tuple[str, str]]:
    return {(name, each.type.name) for name, each in type_.attributes.items()}
