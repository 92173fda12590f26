"""A report never takes the place of a model or an IDS, as in `validate --output *.ifc`."""

import os
import re
from pathlib import Path

from ifcxml.errors import InvalidValueError
from ifcxml.formats.source import (
    ARCHIVE_SUFFIXES,
    MODEL_SUFFIXES,
    Destination,
    looks_like_ifcxml,
    opened,
)

_STEP = re.compile(r"(?:\s|/\*.*?\*/)*+ISO-10303-21", re.DOTALL | re.IGNORECASE)
_IDS = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^<]*)*+<(?:[\w.-]+:)?ids[\s/>]",
    re.DOTALL | re.IGNORECASE,
)


def check_destination(file: Destination) -> None:
    """Raises `InvalidValueError` if a model or an IDS is there, by its name or its content."""
    if not isinstance(file, str | os.PathLike) or not os.path.isfile(file):
        return
    if kind := _kind_of(Path(file)):
        raise InvalidValueError(f"{file} is {kind}, and a report never replaces one.")


def _kind_of(path: Path) -> str | None:
    suffixes = {path.suffix.lower(), path.resolve().suffix.lower()}
    if not suffixes.isdisjoint((*MODEL_SUFFIXES, *ARCHIVE_SUFFIXES)):
        return "a model"
    if ".ids" in suffixes:
        return "an IDS"
    if not os.access(path, os.R_OK):
        return None
    with opened(path) as source:
        head = source.head().decode(source.marked_encoding() or "latin-1", "ignore")
        source.stream.seek(0)
        is_model = _STEP.match(head) or looks_like_ifcxml(source.stream)
    if is_model or (head.startswith("PK") and _is_archive_of_models(path)):
        return "a model"
    return "an IDS" if _IDS.match(head) else None


def _is_archive_of_models(path: Path) -> bool:
    from zipfile import BadZipFile, ZipFile

    try:
        with ZipFile(path) as archive:
            names = [name.lower() for name in archive.namelist()]
    except BadZipFile:
        return False
    is_one_xml = len(names) == 1 and names[0].endswith(".xml")
    return is_one_xml or any(name.endswith(MODEL_SUFFIXES) for name in names)
