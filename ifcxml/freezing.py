"""Loads the pickles of format version 1, which name this module. Nothing new belongs here."""

from typing import Any

from ifcxml.core.pickling import STATE_VERSION, Row, entities_of

# Version 1 marked a row's number with a subclass of int.
_Row = int


def thaw_first(rows: list[Row]) -> Any:
    """The entity in no model that was pickled, with all that it refers to."""
    return entities_of(rows)[0]


def upgraded_state(state: dict[str, Any]) -> dict[str, Any]:
    """A model's state of version 1, as today's."""
    rest = dict(state)
    line_of = rest.pop("_line_of")
    return {
        "version": STATE_VERSION,
        "release": rest.pop("_schema"),
        "edition": rest.pop("_edition").name,
        "namespace": rest.pop("_namespace"),
        "format": rest.pop("_format"),
        "root_attributes": rest.pop("_root_attributes"),
        "header": rest.pop("header"),
        "header_entries": [],
        "last_number": rest.pop("_last_number"),
        "rows": [
            (cls, id, None if position is None else line_of(position), values)
            for cls, id, position, values in rest.pop("_entities")
        ],
        "attributes": rest,
    }
