"""Sorts the cases into files, and writes the files and their manifest."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Literal

from ifcxml.core.codes import Code
from ifcxml.editions import release_named
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Finding
from ifcxml.formats.source import file_errors
from ifcxml.model import Model, read
from ifcxml.releases import load_release
from ifcxml.support.collector import collector_paused
from ifcxml.testing.generation.cases import Case, cases_by_family
from ifcxml.testing.generation.coverage import Coverage, coverage_of, unused_types
from ifcxml.testing.generation.projects import Project
from ifcxml.validation.runner import validate

MANIFEST, MANIFEST_VERSION = "manifest.json", 1

_SUFFIXES = {"ifcxml": ".ifcxml", "step": ".ifc"}
_MOST_CASES = 150  # in a file


@dataclass(frozen=True)
class SuiteFile:
    """One file of a generated suite, in memory. pytest shows it by its name.

    Attributes:
        name: The file's name, such as "elements-01.ifcxml".
        data: Its content.
        covers: What it has of the release.
        breaks: The labels of the rules that it breaks; none for most files.
        xsd_defects: The entities that the release's XSD cannot express as they are here.
    """

    name: str
    data: bytes = field(repr=False)
    covers: Coverage = field(repr=False)
    breaks: tuple[str, ...]
    xsd_defects: tuple[str, ...]

    @property
    def __name__(self) -> str:
        return self.name

    def __str__(self) -> str:
        return self.name

    def read(self) -> Model:
        """Read the file.

        Returns:
            A new model.
        """
        return read(self.data)

    def write(self, directory: str | PathLike[str]) -> Path:
        """Write the file under its name, in place of any that is there.

        Args:
            directory: The folder, which is made if need be.

        Returns:
            The file's path.

        Raises:
            FileError: The operating system refused.
        """
        return _saved(Path(directory) / self.name, self.data)


def suite(
    release: str, *, to: Literal["ifcxml", "step"] = "ifcxml", nested: bool = False
) -> list[SuiteFile]:
    """Make the small projects that between them cover a release. It takes some seconds.

    Args:
        release: The release, such as "IFC4".
        to: The format.
        nested: For ifcXML, put each entity in the place of its first use.

    Returns:
        The files, which are the same on every call.

    Raises:
        InvalidValueError: There is no such release or format, or STEP is to be nested.
    """
    release = release_named(release)
    if to not in _SUFFIXES:
        raise InvalidValueError(f"to is 'ifcxml' or 'step', not {to!r}.")
    if nested and to == "step":
        raise InvalidValueError("Only ifcXML can be nested, not STEP.")
    files = []
    for family, groups in cases_by_family(load_release(release)).items():
        with collector_paused():
            files += [each.file(to, nested) for each in _sorted_out(release, family, groups)]
    return files


def generate(
    directory: str | PathLike[str],
    release: str,
    *,
    to: Literal["ifcxml", "step"] = "ifcxml",
    nested: bool = False,
) -> list[Path]:
    """Write a release's suite and its `manifest.json` into a folder.

    Args:
        directory: The folder, which is made if need be. Files of the same names are replaced.
        release: The release, such as "IFC4".
        to: The format.
        nested: For ifcXML, put each entity in the place of its first use.

    Returns:
        The paths of the models, in the manifest's order.

    Raises:
        InvalidValueError: There is no such release or format, or STEP is to be nested.
        FileError: The operating system refused.
    """
    return write_suite(Path(directory), suite(release, to=to, nested=nested), release, to, nested)


def write_suite(
    directory: Path, files: Sequence[SuiteFile], release: str, to: str, nested: bool
) -> list[Path]:
    """Writes the files, and last the manifest, so that it never lists one that is missing."""
    release = release_named(release)
    manifest = {
        "version": MANIFEST_VERSION,
        "release": release,
        "format": to,
        "nested": nested,
        "unused_types": unused_types(load_release(release)),
        "files": [
            {
                "name": each.name,
                "breaks": each.breaks,
                "xsd_defects": each.xsd_defects,
                "covers": asdict(each.covers),
            }
            for each in files
        ],
    }
    paths = [each.write(directory) for each in files]
    _saved(directory / MANIFEST, f"{json.dumps(manifest, indent=1)}\n".encode())
    return paths


def _saved(path: Path, data: bytes) -> Path:
    with file_errors(str(path), "write"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return path


class _Checked:
    """A project, with the rules that it breaks and what the XSD cannot express."""

    def __init__(self, release: str, name: str, cases: Sequence[Case]) -> None:
        self.name = name
        self.project = Project(release, name, cases)
        self.broken = validate(self.project.model, layers=["schema", "rule"]).findings
        self._xml = BytesIO()
        warnings = self.project.model.write(self._xml)
        self.defects = [each for each in warnings if each.rule == Code.XSD_DEFECT.rule]

    def cases_of(self, findings: list[Finding]) -> set[Case]:
        known = self.project.cases
        return {known[each.id] for each in findings if each.id in known}

    def file(self, to: Literal["ifcxml", "step"], nested: bool) -> SuiteFile:
        stream = self._xml
        if to == "step" or nested:
            stream = BytesIO()
            self.project.model.write(stream, format=to, nested=nested)
        return SuiteFile(
            self.name + _SUFFIXES[to],
            stream.getvalue(),
            coverage_of(self.project.model),
            tuple(sorted({each.rule for each in self.broken})),
            tuple(sorted({str(each.entity) for each in self.defects})),
        )


def _sorted_out(release: str, family: str, groups: list[list[Case]]) -> Iterator[_Checked]:
    """The files of a family. Cases that break a rule or the XSD go into files of their own."""
    breaking: list[Case] = []
    defective: list[Case] = []
    # A model has one project, so each case of that needs a file.
    batches = _batches(groups, 1 if family == "project" else _MOST_CASES)
    number = 1
    for cases in batches:
        name = f"{family}-{number:02}"
        checked = _Checked(release, name, cases)
        broken, refused = checked.cases_of(checked.broken), checked.cases_of(checked.defects)
        breaking += [each for each in cases if each in broken]
        defective += [each for each in cases if each in refused - broken]
        sound = [each for each in cases if each not in broken and each not in refused]
        if sound:
            number += 1
            yield checked if len(sound) == len(cases) else _Checked(release, name, sound)
    for kind, cases in (("breaks-rules", breaking), ("xsd-defects", defective)):
        if cases:
            yield _Checked(release, f"{family}-{kind}", cases)


def _batches(groups: list[list[Case]], size: int) -> list[list[Case]]:
    """The cases, so many at a time. Those of one entity stay together if they fit."""
    batches: list[list[Case]] = []
    for cases in groups:
        for start in range(0, len(cases), size):
            some = cases[start : start + size]
            if not batches or len(batches[-1]) + len(some) > size:
                batches.append([])
            batches[-1] += some
    return batches
