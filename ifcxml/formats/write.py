"""Chooses the format to write, and holds back an output that would lose data."""

import os
from contextlib import ExitStack
from pathlib import PurePath
from typing import Literal

from ifcxml.core.population import Population
from ifcxml.editions import Edition, edition_for_namespace, edition_named
from ifcxml.errors import InvalidValueError, WriteError
from ifcxml.findings import Finding
from ifcxml.formats.source import Destination, name_of
from ifcxml.support.collector import collector_paused

Format = Literal["ifcxml", "step", "ifczip"]

SUFFIXES = {
    ".ifcxml": "ifcxml",
    ".xml": "ifcxml",
    ".ifx": "ifcxml",
    ".ifc": "step",
    ".stp": "step",
    ".step": "step",
    ".ifczip": "ifczip",
    ".ifcxmlzip": "ifczip",
}


def write_file(
    population: Population,
    file: Destination,
    format: str | None,
    edition: str | None,
    strict: bool,
    allow_loss: bool,
    file_schema: str | None,
    namespace: str | None,
    nested: bool = False,
) -> list[Finding]:
    """The findings from writing. `Model.write` is the way in."""
    from ifcxml.formats.destination import replacing

    path = PurePath(os.fsdecode(file)) if isinstance(file, str | os.PathLike) else None
    for_xml = edition is not None or namespace is not None
    archive, content = _formats(
        population, path, format, for_xml or nested, file_schema is not None
    )
    if content == "step" and for_xml:
        raise InvalidValueError("An edition or namespace is for ifcXML; STEP has none.")
    if content == "step" and nested:
        raise InvalidValueError("Nesting is for ifcXML; STEP is always flat.")
    chosen = _edition(population.release, edition, namespace)
    of_fragments = []
    if population.schema.extension:
        from ifcxml.formats.extended import writing_faults

        of_fragments = writing_faults(population, name_of(file), as_step=content == "step")
    with collector_paused(), replacing(file) as stream, ExitStack() as stack:
        if archive:
            from ifcxml.formats.zip import zipped

            stem = path.stem if path else "population"
            suffix = ".ifc" if content == "step" else ".ifcxml"
            stream = stack.enter_context(zipped(stream, stem + suffix))
        if content == "step":
            from ifcxml.formats.step.writer import write_step

            faults = write_step(population, stream, file_schema)
        else:
            from ifcxml.formats.xml.writer.root import write_xml

            faults = write_xml(population, stream, chosen, namespace, nested)
        findings = [each.finding(population.line_of) for each in (*of_fragments, *faults)]
        refused = [f for f in findings if strict or (f.severity == "error" and not allow_loss)]
        if refused:
            raise WriteError(name_of(file), refused)
    return findings


def _edition(release: str, name: str | None, namespace: str | None) -> Edition | None:
    named = None if name is None else edition_named(name, release)
    implied = None if namespace is None else edition_for_namespace(namespace, release)
    if named and implied and named != implied:
        raise InvalidValueError(f"{namespace} is a namespace of {implied.name}, not {named.name}.")
    return named or implied


def _formats(
    population: Population, path: PurePath | None, format: str | None, for_xml: bool, for_step: bool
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
        if for_xml:
            content = "ifcxml"
        elif for_step:
            content = "step"
        elif path and path.suffix.lower() == ".ifcxmlzip":
            content = "ifcxml"
        else:
            content = population.format
    if for_step and content != "step":
        raise InvalidValueError("FILE_SCHEMA is for STEP; ifcXML names its release by a namespace.")
    return archive, content
