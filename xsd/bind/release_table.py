"""The table of a release, for `ifcxml.binding`: its entities and types, whatever the layout."""

from collections.abc import Mapping
from typing import Any

from xsd.bind.loading import LoadedSchema, Table, enumeration_values, local_name, notes


def release_table(loaded: LoadedSchema) -> Table:
    """The facts that the release's own edition holds."""
    types, enumerations = {}, {}
    for type_ in loaded.value_types():
        if defined := notes(type_, "defined"):
            width = getattr(type_, "max_length", None) if type_.is_simple() else None
            types[type_.local_name] = [_type(defined[0]), width]
        else:
            enumerations[type_.local_name] = list(enumeration_values(type_))
    return {
        "types": types,
        "enumerations": enumerations,
        "selects": loaded.selects(),
        "entities": {each.local_name: _entity(each) for each in loaded.entities()},
    }


def _entity(element: Any) -> Table:
    type_, supertype = element.type, local_name(element.substitution_group)
    attributes = sorted(notes(type_, "attribute"), key=lambda note: int(note["position"]))
    entity = {
        "supertype": supertype != "Entity" and supertype,
        "abstract": element.abstract,
        "attributes": [[each["name"], _type(each), "required" in each] for each in attributes],
        "inverses": [
            [each["name"], *each["of"].split("."), *_bounds(each["bounds"])]
            for each in notes(type_, "inverse")
        ],
        "overrides": [each["name"] for each in notes(type_, "override")],
        "derived": {each["name"]: each["type"] for each in notes(type_, "derived")},
        "unique": {each["name"]: each["attributes"].split() for each in notes(type_, "unique")},
    }
    return {key: value for key, value in entity.items() if value}


def _type(note: Mapping[str, str]) -> Any:
    """A name, or `[kind, low, high, item]` for an aggregate."""
    type_: Any = note["type"]
    for level in reversed(note.get("shape", "").split()):
        kind, _, bounds = level.partition(":")
        type_ = [kind, *_bounds(bounds), type_]
    return type_


def _bounds(text: str) -> tuple[int, int | None]:
    low, high = text.split(":")
    return int(low), int(high) if high else None
