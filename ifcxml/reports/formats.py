"""The formats of a report. A new one is a module with a `render(content)`, and a row here."""

from pathlib import PurePath
from typing import NamedTuple


class Format(NamedTuple):
    """One format. Its module is imported only when it is used."""

    module: str
    suffixes: tuple[str, ...]
    is_binary: bool = False


FORMATS = {
    "text": Format("text", (".txt",)),
    "json": Format("json_report", (".json",)),
    "junit": Format("junit", (".xml",)),
    "csv": Format("csv_report", (".csv",)),
    "html": Format("page", (".html", ".htm")),
    "xlsx": Format("workbook", (".xlsx",), is_binary=True),
    "bcf": Format("bcf", (".bcf", ".bcfzip"), is_binary=True),
}


def format_of(file: str) -> str | None:
    """The format that the file's suffix stands for."""
    suffix = PurePath(file).suffix.lower()
    return next((name for name, each in FORMATS.items() if suffix in each.suffixes), None)
