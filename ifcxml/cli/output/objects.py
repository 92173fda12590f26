"""`ifcxml info --type`: objects with their properties, as a table, JSON or CSV."""

import csv
import io
import sys
from collections.abc import Iterator
from math import isfinite
from typing import Any

from ifcxml import properties
from ifcxml.cli.output import console
from ifcxml.core.entity import Entity, label
from ifcxml.model import Model
from ifcxml.values import UNKNOWN

_IDENTITY = ("entity", "id", "global_id", "name", "predefined_type", "type")
_SETS = ("property_sets", "quantity_sets")
# What makes a spreadsheet take a cell for a formula, in ASCII and in full width.
_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_DEEPEST = 20


def show_objects(file: str, model: Model, type_: str, format: str) -> None:
    objects = [_described(each) for each in model.by_type(type_)]
    if format == "json":
        console.show_json({"file": file, "release": model.release, "objects": objects})
        return
    rows = [dict(_cells(each)) for each in objects]
    columns = list(dict.fromkeys(name for row in rows for name in row)) or list(_IDENTITY)
    if format == "csv":
        _show_csv([columns, *([row.get(name) for name in columns] for row in rows)])
        return
    # One property to a line: a column for each would not fit a terminal.
    table: list[list[Any]] = [[*_IDENTITY, "property", "value"]]
    for row in rows:
        start = [row.pop(name) for name in _IDENTITY]
        for pair in row.items() or [("", "")]:
            table.append([*start, *pair])
            start = [""] * len(start)
    console.show_table(table)


def _described(entity: Entity) -> dict[str, Any]:
    is_object = entity.is_a("IfcObjectDefinition")
    typed = properties.type_of(entity) if is_object else None
    identity = (
        entity.is_a(),
        entity.id,
        getattr(entity, "GlobalId", None),
        getattr(entity, "Name", None),
        properties.predefined_type(entity) if is_object else None,
        typed and (getattr(typed, "Name", None) or label(typed)),
    )
    sets = {name: _plain(getattr(properties, name)(entity)) for name in _SETS}
    return dict(zip(_IDENTITY, identity, strict=True)) | sets


def _plain(value: Any, depth: int = 0) -> Any:
    """The value in what JSON has."""
    if isinstance(value, dict):
        if depth > _DEEPEST:
            return "..."
        return {str(key): _plain(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each, depth + 1) for each in value]
    if isinstance(value, Entity):
        return label(value)
    if isinstance(value, bytes):
        return value.hex().upper()
    return (
        str(value)
        if value is UNKNOWN or (isinstance(value, float) and not isfinite(value))
        else value
    )


def _cells(described: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    yield from ((name, described[name]) for name in _IDENTITY)
    for sets in _SETS:
        for name, values in described[sets].items():
            yield from _flattened(name, values)


def _flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flattened(f"{name}.{key}", each)
    else:
        yield name, ", ".join(map(str, value)) if isinstance(value, list) else value


def _show_csv(rows: list[list[Any]]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    # Quotes keep a cell whole in a spreadsheet that splits on semicolons.
    writer = csv.writer(sys.stdout, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([_inert(cell) for cell in row] for row in rows)


def _inert(cell: Any) -> Any:
    """A cell that a spreadsheet shows as it is."""
    if not isinstance(cell, str):
        return cell
    quoted = cell.lstrip().startswith(_FORMULA_STARTS)
    return "'" * quoted + console.harmless(cell, keep_lines=True)
