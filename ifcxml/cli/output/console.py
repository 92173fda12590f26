"""All output. Text from a file is shown, never obeyed, whatever the terminal's encoding."""

import io
import json
import os
import re
import sys
from collections.abc import Iterable, Sequence

import click

# Control characters, and those that reorder text or break lines.
_DANGEROUS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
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
    cells = [[harmless("" if cell is None else str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell.ljust(min(width, 60)) for cell, width in zip(row, widths, strict=True))
        print((indent + "  ".join(padded)).rstrip())
