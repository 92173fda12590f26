"""`ifcxml info --type`: objects with their properties, as a table, JSON or CSV."""

import shutil
from textwrap import wrap

from ifcxml.cli.output import console
from ifcxml.model import Model
from ifcxml.queries.tables import IDENTITY, Row, flat_rows, property_cells, records


def show_objects(file: str, model: Model, type_: str, format: str) -> None:
    """Prints the instances of an entity, in the format text, json or csv."""
    objects = records(model.by_type(type_))
    if format == "json":
        console.show_json({"file": file, "release": model.release, "objects": objects})
    elif format == "csv":
        rows = flat_rows(objects)
        columns = list(rows[0] if rows else IDENTITY)
        console.show_csv([columns, *(list(row.values()) for row in rows)])
    else:
        _show_text([property_cells(each) for each in objects])


def _show_text(rows: list[Row]) -> None:
    # One property to a line: a column for each would not fit a terminal.
    table: list[list[object]] = [[*IDENTITY, "property", "value"]]
    for row in rows:
        start = [row[name] for name in IDENTITY]
        for pair in list(row.items())[len(IDENTITY) :] or [("", "")]:
            table.append([*start, *pair])
            start = [""] * len(start)
    width = shutil.get_terminal_size(fallback=(0, 0)).columns
    if not width or max(map(len, console.table_lines(table))) <= width:
        console.show_table(table)
    else:
        _show_stacked(rows, width)


def _show_stacked(rows: list[Row], width: int) -> None:
    """Each object above its own values, for a terminal that is too narrow for the table."""
    for row in rows:
        heading = " ".join(str(each) for name in IDENTITY[:4] if (each := row.pop(name)))
        for line in wrap(console.harmless(heading), width):
            console.show(line, "heading")
        given = [pair for pair in row.items() if pair[1] is not None or pair[0] not in IDENTITY]
        for text in console.table_lines(given, "  ", widest=width // 2):
            for line in wrap(text, width, subsequent_indent="      "):
                console.show(line)
