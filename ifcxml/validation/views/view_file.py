"""Reads a view's TOML file, and refuses one that could not mean what it says."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from ifcxml.core.entity import brief
from ifcxml.editions import release_named
from ifcxml.errors import FragmentError, InvalidValueError
from ifcxml.formats.source import file_errors
from ifcxml.releases import load_release
from ifcxml.schema.assembled import Schema, SchemaByRelease, SchemaChoice, declarations_of
from ifcxml.schema.datatypes import EnumerationType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.toml_tables import require_within_limits, toml_table
from ifcxml.support.wording import did_you_mean

_VIEW_KEYS = ("name", "releases")
_ENTITY_KEYS = ("barred", "subtypes", "unset", "required", "values")


@dataclass(frozen=True)
class Limits:
    """What a view says of one entity. `subtypes` is `None` where it allows them all."""

    entity: str
    barred: bool
    subtypes: tuple[str, ...] | None
    unset: tuple[str, ...]
    required: tuple[str, ...]
    values: Mapping[str, tuple[str, ...]]


def read_view_file(
    path: Path, schema: SchemaChoice | None
) -> tuple[str, tuple[str, ...], tuple[Limits, ...]]:
    """The view's name, releases and limits."""
    with file_errors(str(path), "read"):
        data = path.read_bytes()
    try:
        table = toml_table(data.decode("utf-8-sig"))
        require_within_limits(table)
    except ValueError as error:
        raise InvalidValueError(
            f"{path}: a view is TOML in UTF-8, and this is not: {error}."
        ) from None
    try:
        return _view(table, path.stem, schema)
    except InvalidValueError as error:
        raise InvalidValueError(f"{path}: {error}") from None


def _view(
    table: dict[str, Any], stem: str, schema: SchemaChoice | None
) -> tuple[str, tuple[str, ...], tuple[Limits, ...]]:
    entities = {key: value for key, value in table.items() if isinstance(value, dict)}
    for key in table:
        if key not in entities:
            _require(key, _VIEW_KEYS, "a view's keys are name, releases and a table per entity")
    name = table.get("name", stem)
    if not isinstance(name, str):
        raise InvalidValueError(f"name takes a string, not {brief(name)}.")
    releases = tuple(dict.fromkeys(map(release_named, _names(table, "releases", "The view's"))))
    if not releases:
        raise InvalidValueError('The view must name its releases, as in releases = ["IFC4"].')
    # A name is right if any of the releases has it.
    types: dict[str, list[EntityType]] = {}
    for release in releases:
        for type_ in _declarations(release, schema).entities.values():
            types.setdefault(type_.name, []).append(type_)
    for entity in entities:
        _require(entity, types, f"there is no such entity in {' or '.join(releases)}")
    limits = tuple(_limits(entity, entities[entity], types) for entity in entities)
    _refuse_contradictions(limits, types)
    return name, releases, limits


def _declarations(release: str, schema: SchemaChoice | None) -> Release:
    if isinstance(schema, SchemaByRelease):
        # Fragments need not fit all of a view's releases. A file of such a release reports it.
        with suppress(FragmentError):
            schema = schema.schema_for(release)
    if isinstance(schema, Schema) and schema.release == release:
        return declarations_of(schema)
    return load_release(release)


def _limits(entity: str, table: dict[str, Any], types: Mapping[str, list[EntityType]]) -> Limits:
    where = f"[{entity}]"
    for key in table:
        _require(key, _ENTITY_KEYS, f"the keys of {where} are {', '.join(_ENTITY_KEYS)}")
    barred = table.get("barred", False)
    if not isinstance(barred, bool):
        raise InvalidValueError(f"{where} barred takes true or false, not {brief(barred)}.")
    subtypes = _names(table, "subtypes", where)
    if subtypes:
        below = [name for name, found in types.items() if any(entity in e.names for e in found)]
        for name in subtypes:
            _require(name, set(below) - {entity}, f"it is not a subtype of {entity}")
    unset, required = _names(table, "unset", where), _names(table, "required", where)
    known = {name for each in types[entity] for name in (*each.attributes, *each.inverses)}
    for name in (*unset, *required):
        _require(name, known, f"{entity} has no such attribute")
    for name, type_ in product(unset, types[entity]):
        if name in type_.attributes and type_.attributes[name].required:
            release = type_.release.name
            raise InvalidValueError(f"{where} {name} cannot be unset: {release} requires it.")
    values = _values(where, table.get("values", {}), types[entity])
    return Limits(
        entity, barred, subtypes if "subtypes" in table else None, unset, required, values
    )


def _values(where: str, table: object, types: list[EntityType]) -> dict[str, tuple[str, ...]]:
    if not isinstance(table, dict):
        example = 'values.PredefinedType = ["WELD"]'
        raise InvalidValueError(f"{where} values takes a list for each attribute: {example}.")
    enumerations: dict[str, set[str]] = {}
    for attribute in (each for type_ in types for each in type_.attributes.values()):
        if isinstance(enumeration := attribute.type.innermost, EnumerationType):
            enumerations.setdefault(attribute.name, set()).update(enumeration.values)
    values = {}
    for name in table:
        _require(name, enumerations, f"{types[0].name} has no such attribute of an enumeration")
        values[name] = tuple(each.upper() for each in _names(table, name, f"{where} values:"))
        if not values[name]:
            raise InvalidValueError(f"{where} allows {name} no value; list it under unset instead.")
        for value in values[name]:
            _require(value, enumerations[name], f"{types[0].name}.{name} has no such value")
    return values


def _refuse_contradictions(
    limits: tuple[Limits, ...], types: Mapping[str, list[EntityType]]
) -> None:
    for barring, requiring in product(limits, limits):
        for name in (each for each in barring.unset if each in requiring.required):
            pair = {barring.entity, requiring.entity}
            if any(pair <= type_.names for entity in pair for type_ in types[entity]):
                raise InvalidValueError(
                    f"{name} is both unset in [{barring.entity}] "
                    f"and required in [{requiring.entity}]."
                )


def _names(table: Mapping[str, Any], key: str, where: str) -> tuple[str, ...]:
    value = table.get(key, [])
    if not isinstance(value, list) or not all(isinstance(each, str) for each in value):
        raise InvalidValueError(f"{where} {key} takes a list of strings, not {brief(value)}.")
    return tuple(value)


def _require(name: str, known: Collection[str], why: str) -> None:
    if name not in known:
        raise InvalidValueError(f"{name}: {why}.{did_you_mean(name, sorted(known))}")
