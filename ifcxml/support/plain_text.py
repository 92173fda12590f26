"""Keeps text from a file as text, in a terminal and in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Control characters, and those that reorder text or break lines.
_DANGEROUS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# What makes a spreadsheet take a cell for a formula, in ASCII and in full width.
_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")


def harmless(text: str, keep_lines: bool = False) -> str:
    """The text with each control character spelt out."""

    def spelt(match: re.Match[str]) -> str:
        return match[0] if keep_lines and match[0] == "\n" else ascii(match[0])[1:-1]

    return _DANGEROUS.sub(spelt, text)


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """The rows as CSV, with no cell that a spreadsheet would take for a formula."""
    text = io.StringIO()
    # Quotes keep a cell whole in a spreadsheet that splits on semicolons.
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_inert, row) for row in rows)
    return text.getvalue()


def _inert(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    text = harmless(cell, keep_lines=True)
    return f"'{text}" if cell.lstrip().startswith(_FORMULA_STARTS) else text
