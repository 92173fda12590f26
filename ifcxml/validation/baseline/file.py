"""Reads and writes a baseline: JSON with a line for each entry."""

import json
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ifcxml.core.entity import brief
from ifcxml.errors import InvalidValueError
from ifcxml.formats.destination import replacing
from ifcxml.formats.source import file_errors
from ifcxml.validation.baseline.entries import Entry

# Raise it with any change to the fields or to how `content` is made, and keep reading the old.
VERSION = 1
_FORMAT = "ifcxml baseline"


class Record(NamedTuple):
    """The findings of one model."""

    file: str  # from the baseline's folder, with forward slashes; empty if it had no path
    project: str  # the project's GlobalId
    entries: Counter[Entry]


def path_in(baseline: str | os.PathLike[str], file: str | None) -> str:
    """A model's path as the baseline has it."""
    if not file or not os.path.exists(file):
        return ""
    try:
        return Path(os.path.relpath(file, Path(baseline).absolute().parent)).as_posix()
    except ValueError:  # on another drive
        return Path(file).name


def record_for(records: Sequence[Record], file: str, project: str, is_alone: bool) -> Record | None:
    """The record of this model. A new export may have another suffix, or another name.

    `is_alone` says that no other model is checked, which the only record could be meant for.
    """

    def stem(path: str) -> str:
        return str(PurePosixPath(path).with_suffix("")) if PurePosixPath(path).name else ""

    for fitting in (
        [each for each in records if file and each.file == file],
        [each for each in records if file and stem(each.file) == stem(file)],
        [each for each in records if project and each.project == project and is_alone],
        list(records) if is_alone else [],
    ):
        if len(fitting) == 1:
            return fitting[0]
    return None


def require_replaceable(path: str | os.PathLike[str]) -> None:
    """Raises if the file is something else than a baseline, such as a model."""
    if os.path.isfile(path):
        with file_errors(os.fspath(path), "read"), open(path, "rb") as stream:
            head = stream.read(200)
        if head.strip() and _FORMAT.encode() not in head.replace(b"\0", b""):
            raise InvalidValueError(f"{os.fspath(path)} is not a baseline, so it is not replaced.")


def write_baseline(path: str | os.PathLike[str], records: Iterable[Record]) -> None:
    """Writes the records, sorted."""
    require_replaceable(path)
    models = []
    for record in sorted(records, key=lambda each: each[:2]):
        lines = [f"    {_json(_fields(*each))}" for each in sorted(record.entries.items())]
        head = (
            f'  {{"file": {_json(record.file)}, "project": {_json(record.project)}, "findings": ['
        )
        models.append("\n".join(filter(None, [head, ",\n".join(lines), "  ]}"])))
    head = f'{{"format": "{_FORMAT}", "version": {VERSION}, "models": ['
    text = "\n".join([head, ",\n".join(models), "]}\n"])
    with replacing(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _fields(entry: Entry, count: int) -> dict[str, object]:
    given = entry._asdict().items()
    fields = {name: each for name, each in given if each != Entry._field_defaults.get(name)}
    return fields if count == 1 else fields | {"count": count}


def read_baseline(path: str | os.PathLike[str]) -> list[Record]:
    """The records in the file; raises for one that cannot be used."""
    if not isinstance(path, str | os.PathLike):
        raise InvalidValueError(f"A baseline is given by its path, not as {type(path).__name__}.")
    name = os.fspath(path)
    with file_errors(name, "read"):
        data = Path(path).read_bytes()
    try:
        content = json.loads(data)
    except json.JSONDecodeError as error:
        raise InvalidValueError(f"{name}:{error.lineno}: This is not JSON: {error.msg}.") from None
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("format") != _FORMAT:
        raise InvalidValueError(f"{name} is not a baseline; make one with --write-baseline.")
    version = content.get("version")
    if type(version) is int and version > VERSION:
        raise InvalidValueError(
            f"{name} has version {brief(version)}, but this ifcxml reads baselines up to "
            f"version {VERSION}; upgrade ifcxml."
        )
    if version != VERSION:
        found = f"the version {_json(version)[:40]}" if "version" in content else "no version"
        raise InvalidValueError(f"{name} has {found}, but needs a number from 1 without quotes.")
    models = content.get("models")
    if not isinstance(models, list):
        raise InvalidValueError(f'{name} has no list of "models".')
    return [_record(name, each) for each in models]


def _record(name: str, model: object) -> Record:
    match model:
        case {"file": str(file), "project": str(project), "findings": list(findings)}:
            entries: Counter[Entry] = Counter()
            for each in findings:
                entry, count = _entry(name, each)
                entries[entry] += count
            return Record(file, project, entries)
    raise InvalidValueError(f'{name} has a model without its "file", "project" and "findings".')


def _entry(name: str, given: object) -> tuple[Entry, int]:
    types = Entry.__annotations__ | {"count": int}
    if isinstance(given, dict) and all(type(given[key]) is types.get(key) for key in given):
        count = given.pop("count", 1)
        if count > 0 and "layer" in given and "rule" in given:
            return Entry(**given), count
    raise InvalidValueError(f"{name} has a finding that cannot be read: {_json(given)[:200]}")
