"""All output. Control characters, and those that the terminal's encoding lacks, are escaped."""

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
    """Sets stdout and stderr up so that no write is cut short or fails on a character."""
    # Unbuffered, as with PYTHONUNBUFFERED, Python drops the rest of a write that was cut short.
    if isinstance(sys.stdout, io.TextIOWrapper) and isinstance(sys.stdout.buffer, io.FileIO):
        buffer = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115
        sys.stdout = io.TextIOWrapper(buffer, sys.stdout.encoding, line_buffering=True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(text: str = "", tone: str | None = None) -> None:
    """Prints one line of the result. `tone` is error, warning, fine or heading."""
    text = harmless(text)
    if tone and sys.stdout.isatty() and not os.environ.get("NO_COLOR") and not is_dumb():
        styled = (
            click.style(text, bold=True) if tone == "heading" else click.style(text, _COLOURS[tone])
        )
        click.echo(styled)
    else:
        print(text)


def is_dumb() -> bool:
    """Whether the terminal can show neither colour nor a progress bar."""
    return os.environ.get("TERM") == "dumb"


def tell(text: str) -> None:
    """Prints one line that is not part of the result, to stderr."""
    print(harmless(text), file=sys.stderr)


def show_json(value: object) -> None:
    """Prints JSON in ASCII, so that the console's encoding cannot change it."""
    print(json.dumps(value, indent=2, allow_nan=False))


def show_table(rows: Iterable[Sequence[object]], indent: str = "") -> None:
    """Prints the rows in aligned columns."""
    for line in table_lines(rows, indent):
        print(line)


def table_lines(rows: Iterable[Sequence[object]], indent: str = "", widest: int = 60) -> list[str]:
    """The rows in columns. A cell wider than `widest` shifts only the rest of its own row."""
    cells = [[harmless("" if cell is None else str(cell)) for cell in row] for row in rows]
    widths = [min(max(map(len, column)), widest) for column in zip(*cells, strict=True)]
    return [(indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in cells]


def show_csv(rows: Iterable[Sequence[object]]) -> None:
    """Prints the rows as CSV."""
    show_document(csv_text(rows))


def show_document(text: str) -> None:
    """Prints a whole document: in UTF-8, unless stdout is a terminal."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
