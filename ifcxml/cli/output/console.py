"""All output. Text from a file is shown, never obeyed, whatever the terminal's encoding."""

import io
import json
import os
import sys
from collections.abc import Iterable, Sequence

import click

from ifcxml.support.plain_text import csv_text
from ifcxml.support.plain_text import harmless as harmless

_COLOURS = {"error": "red", "warning": "yellow", "fine": "green"}


def prepare() -> None:
    # Unbuffered, as with PYTHONUNBUFFERED, Python drops the rest of a write that was cut short.
    if isinstance(sys.stdout, io.TextIOWrapper) and isinstance(sys.stdout.buffer, io.FileIO):
        buffer = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115
        sys.stdout = io.TextIOWrapper(buffer, sys.stdout.encoding, line_buffering=True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(text: str = "", tone: str | None = None) -> None:
    """One line of the result."""
    text = harmless(text)
    if tone and sys.stdout.isatty() and not os.environ.get("NO_COLOR") and not is_dumb():
        styled = (
            click.style(text, bold=True) if tone == "heading" else click.style(text, _COLOURS[tone])
        )
        click.echo(styled)
    else:
        print(text)


def is_dumb() -> bool:
    return os.environ.get("TERM") == "dumb"


def tell(text: str) -> None:
    """One line that is not part of the result."""
    print(harmless(text), file=sys.stderr)


def show_json(value: object) -> None:
    """As ASCII, which every console passes on unharmed."""
    print(json.dumps(value, indent=2, allow_nan=False))


def show_table(rows: Iterable[Sequence[object]], indent: str = "") -> None:
    for line in table_lines(rows, indent):
        print(line)


def table_lines(rows: Iterable[Sequence[object]], indent: str = "", widest: int = 60) -> list[str]:
    """The rows in columns. A cell wider than `widest` pushes its own row on."""
    cells = [[harmless("" if cell is None else str(cell)) for cell in row] for row in rows]
    widths = [min(max(map(len, column)), widest) for column in zip(*cells, strict=True)]
    return [(indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in cells]


def show_csv(rows: Iterable[Sequence[object]]) -> None:
    show_document(csv_text(rows))


def show_document(text: str) -> None:
    """The whole of a file's content; in UTF-8, unless a terminal is to show it."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
