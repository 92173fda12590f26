"""Chooses the format to write, and holds back an output that would lose data."""

import os
from contextlib import ExitStack
from pathlib import PurePath

from ifcxml.collector import collector_paused
from ifcxml.editions import edition_named
from ifcxml.errors import InvalidValueError, WriteError
from ifcxml.findings import Finding
from ifcxml.formats.source import name_of
from ifcxml.model import Destination, Model

SUFFIXES = {
    ".ifcxml": "ifcxml",
    ".xml": "ifcxml",
    ".ifc": "step",
    ".stp": "step",
    ".step": "step",
    ".ifczip": "ifczip",
}


def write(
    model: Model,
    file: Destination,
    format: str | None,
    edition: str | None,
    strict: bool,
    allow_loss: bool,
    file_schema: str | None,
    namespace: str | None,
) -> list[Finding]:
    """The findings from writing. `Model.write` is the way in."""
    from ifcxml.formats.destination import replacing

    path = PurePath(os.fsdecode(file)) if isinstance(file, str | os.PathLike) else None
    archive, content = _formats(model, path, format, edition)
    chosen = None if edition is None else edition_named(edition, model.release)
    with collector_paused(), replacing(file) as stream, ExitStack() as stack:
        if archive:
            from ifcxml.formats.zip import zipped

            name = f"{path.stem if path else 'model'}.{'ifc' if content == 'step' else 'ifcxml'}"
            stream = stack.enter_context(zipped(stream, name))
        if content == "step":
            from ifcxml.formats.step.writer import write_step

            faults = write_step(model, stream, file_schema)
        else:
            from ifcxml.formats.xml.writer import write_xml

            faults = write_xml(model, stream, chosen)
        findings = [each.finding(model._line_of) for each in faults]
        refused = [f for f in findings if strict or (f.severity == "error" and not allow_loss)]
        if refused:
            raise WriteError(name_of(file), refused)
    return findings


def _formats(
    model: Model, path: PurePath | None, format: str | None, edition: str | None
) -> tuple[bool, str]:
    """Whether to zip, and the format of the content."""
    if format not in (None, *SUFFIXES.values()):
        raise InvalidValueError(f"format is ifcxml, step or ifczip, not {format!r}.")
    by_suffix = SUFFIXES.get(path.suffix.lower()) if path else "ifcxml"
    content = format or by_suffix
    if content is None:
        raise InvalidValueError(
            f"{path}: the suffix names no format. Use .ifcxml, .ifc or .ifczip, or give the format."
        )
    archive = "ifczip" in (format, by_suffix)
    if content == "ifczip":
        content = "ifcxml" if edition else model._format
    if edition and content == "step":
        raise InvalidValueError("An edition is a layout of ifcXML; STEP has none.")
    return archive, content


Model._write = write
