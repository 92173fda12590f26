"""`ifcxml info --type`: objects with their properties, as a table, JSON or CSV."""

import json
import shutil
from collections.abc import Iterator
from textwrap import wrap
from typing import Any

from ifcxml import properties, queries
from ifcxml.cli.output import console
from ifcxml.core.entity import Entity, json_value, label
from ifcxml.model import Model

_IDENTITY = ("entity", "id", "global_id", "name", "predefined_type", "type")
_SETS = ("property_sets", "quantity_sets")
_DEEPEST = 20


def show_objects(file: str, model: Model, type_: str, format: str) -> None:
    objects = [_described(each) for each in model.by_type(type_)]
    if format == "json":
        console.show_json({"file": file, "release": model.release, "objects": objects})
        return
    rows = [dict(_cells(each)) for each in objects]
    if format == "csv":
        further = [dict(_further_cells(each)) for each in objects]
        columns = [*(_columns(rows) or _IDENTITY), *_columns(further)]
        whole = (row | more for row, more in zip(rows, further, strict=True))
        console.show_csv([columns, *([row.get(name) for name in columns] for row in whole)])
        return
    # One property to a line: a column for each would not fit a terminal.
    table: list[list[Any]] = [[*_IDENTITY, "property", "value"]]
    for row in rows:
        start = [row[name] for name in _IDENTITY]
        for pair in list(row.items())[len(_IDENTITY) :] or [("", "")]:
            table.append([*start, *pair])
            start = [""] * len(start)
    width = shutil.get_terminal_size(fallback=(0, 0)).columns
    if not width or max(map(len, console.table_lines(table))) <= width:
        console.show_table(table)
    else:
        _show_stacked(rows, width)


def _columns(rows: list[dict[str, Any]]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row))


def _show_stacked(rows: list[dict[str, Any]], width: int) -> None:
    """Each object above its own values, for a terminal that is too narrow for the table."""
    for row in rows:
        heading = " ".join(str(each) for name in _IDENTITY[:4] if (each := row.pop(name)))
        for line in wrap(console.harmless(heading), width):
            console.show(line, "heading")
        given = [pair for pair in row.items() if pair[1] is not None or pair[0] not in _IDENTITY]
        for text in console.table_lines(given, "  ", widest=width // 2):
            for line in wrap(text, width, subsequent_indent="      "):
                console.show(line)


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
    storey = queries.storey(entity)
    further = {
        "attributes": dict(list(entity.to_dict().items())[2:]),
        "storey": storey and (storey.Name or label(storey)),
        "materials": [each.Name for each in queries.materials(entity)],
        "classifications": [
            {
                "system": getattr(each.system, "Name", None),
                "identification": each.identification,
                "name": getattr(each.reference, "Name", None),
            }
            for each in queries.classifications(entity)
        ],
    }
    return dict(zip(_IDENTITY, identity, strict=True)) | sets | further


def _plain(value: Any, depth: int = 0) -> Any:
    """The value in what JSON has."""
    if isinstance(value, dict):
        if depth > _DEEPEST:
            return "..."
        return {str(key): _plain(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each, depth + 1) for each in value]
    return label(value) if isinstance(value, Entity) else json_value(value)


def _cells(described: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    yield from ((name, described[name]) for name in _IDENTITY)
    for sets in _SETS:
        for name, values in described[sets].items():
            yield from _flattened(name, values)


def _further_cells(described: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in described["attributes"].items():
        value = value["value"] if isinstance(value, dict) else value
        yield name, json.dumps(value, ensure_ascii=False) if isinstance(value, list) else value
    yield "storey", described["storey"]
    yield "materials", ", ".join(map(str, described["materials"])) or None
    codes = (
        ": ".join(filter(None, (each["system"], each["identification"] or each["name"])))
        for each in described["classifications"]
    )
    yield "classifications", ", ".join(codes) or None


def _flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flattened(f"{name}.{key}", each)
    else:
        yield name, ", ".join(map(str, value)) if isinstance(value, list) else value
