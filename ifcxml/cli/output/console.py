"""All output. Text from a file is shown, never obeyed, whatever the terminal's encoding."""

import csv
import io
import json
import os
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import click

# Control characters, and those that reorder text or break lines.
_DANGEROUS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# What makes a spreadsheet take a cell for a formula, in ASCII and in full width.
_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_COLOURS = {"error": "red", "warning": "yellow", "fine": "green"}


def prepare() -> None:
    # Unbuffered, as with PYTHONUNBUFFERED, Python drops the rest of a write that was cut short.
    if isinstance(sys.stdout, io.TextIOWrapper) and isinstance(sys.stdout.buffer, io.FileIO):
        buffer = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115
        sys.stdout = io.TextIOWrapper(buffer, sys.stdout.encoding, line_buffering=True)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def harmless(text: str, keep_lines: bool = False) -> str:
    """The text with each control character spelt out."""

    def spelt(match: re.Match[str]) -> str:
        return match[0] if keep_lines and match[0] == "\n" else ascii(match[0])[1:-1]

    return _DANGEROUS.sub(spelt, text)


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


def show_csv(rows: Iterable[Sequence[Any]]) -> None:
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
    return "'" * quoted + harmless(cell, keep_lines=True)
