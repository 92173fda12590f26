"""Sorts the cases into files, and writes the files and their manifest."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Literal

from ifcxml.core.codes import Code
from ifcxml.errors import InvalidValueError
from ifcxml.formats.destination import replace_all
from ifcxml.model import Model, read
from ifcxml.releases import release_given
from ifcxml.schema.assembled import Schema
from ifcxml.support.collector import collector_paused
from ifcxml.testing.generation.cases import Case, cases_by_family
from ifcxml.testing.generation.coverage import Coverage, coverage_of, unused_types
from ifcxml.testing.generation.disputes import disputes_in
from ifcxml.testing.generation.projects import Project
from ifcxml.validation.runner import validate

MANIFEST, MANIFEST_VERSION = "manifest.json", 1

_SUFFIXES = {"ifcxml": ".ifcxml", "step": ".ifc"}
_BREAKS_RULES, _DISPUTED, _XSD_DEFECTS = "breaks-rules", "disputed", "xsd-defects"
_MOST_CASES = 150  # in a file


@dataclass(frozen=True)
class SuiteFile:
    """One file of a generated suite, in memory. pytest shows it by its name.

    Attributes:
        name: The file's name, such as "elements-01.ifcxml".
        data: Its content.
        covers: What it has of the release.
        breaks: The labels of the rules that it breaks; none for most files.
        disputed: The rules that it keeps, but that IfcOpenShell 0.8.5 reports all the same.
        xsd_defects: The entities that the release's XSD cannot express as they are here.
        schema: The assembled schema that it was made from, if any.
    """

    name: str
    data: bytes = field(repr=False)
    covers: Coverage = field(repr=False)
    breaks: tuple[str, ...]
    disputed: tuple[str, ...]
    xsd_defects: tuple[str, ...]
    schema: Schema | None = field(repr=False)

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
        return read(self.data, schema=self.schema)

    def write(self, directory: str | PathLike[str]) -> Path:
        """Write the file under its name, in place of any that is there.

        Args:
            directory: The folder, which is made if need be.

        Returns:
            The file's path.

        Raises:
            FileError: The operating system refused.
        """
        return replace_all(Path(directory), {self.name: self.data})[0]


def suite(
    release: str | Schema, *, to: Literal["ifcxml", "step"] = "ifcxml", nested: bool = False
) -> list[SuiteFile]:
    """Make the small projects that between them cover a release. It takes some seconds.

    Args:
        release: The release, such as "IFC4"; or a schema from `ifcxml.assemble`.
        to: The format.
        nested: For ifcXML, put each entity in the place of its first use.

    Returns:
        The files, which are the same on every call.

    Raises:
        InvalidValueError: There is no such release or format, or STEP is to be nested.
        WriteError: STEP is asked for, and a fragment does not give its attributes an order.
    """
    declarations = release_given(release)
    if to not in _SUFFIXES:
        raise InvalidValueError(f"to is 'ifcxml' or 'step', not {to!r}.")
    if nested and to == "step":
        raise InvalidValueError("Only ifcXML can be nested, not STEP.")
    files = []
    for family, groups in cases_by_family(declarations).items():
        with collector_paused():
            files += [each.file(to, nested) for each in _sorted_out(release, family, groups)]
    return files


def generate(
    directory: str | PathLike[str],
    release: str | Schema,
    *,
    to: Literal["ifcxml", "step"] = "ifcxml",
    nested: bool = False,
) -> list[Path]:
    """Write a release's suite and its `manifest.json` into a folder.

    Args:
        directory: The folder, which is made if need be. Files of the same names are replaced.
        release: The release, such as "IFC4"; or a schema from `ifcxml.assemble`.
        to: The format.
        nested: For ifcXML, put each entity in the place of its first use.

    Returns:
        The paths of the models, in the manifest's order.

    Raises:
        InvalidValueError: There is no such release or format, or STEP is to be nested.
        WriteError: STEP is asked for, and a fragment does not give its attributes an order.
        FileError: The operating system refused.
    """
    return write_suite(Path(directory), suite(release, to=to, nested=nested), release, to, nested)


def write_suite(
    directory: Path, files: Sequence[SuiteFile], release: str | Schema, to: str, nested: bool
) -> list[Path]:
    """Writes the files and their manifest, or else none of them."""
    declarations = release_given(release)
    fragments = release.fragments if isinstance(release, Schema) else ()
    manifest = {
        "version": MANIFEST_VERSION,
        "release": declarations.name,
        "fragments": [Path(each).name for each in fragments],
        "format": to,
        "nested": nested,
        "unused_types": unused_types(declarations),
        "files": [
            {
                "name": each.name,
                "breaks": each.breaks,
                "disputed": each.disputed,
                "xsd_defects": each.xsd_defects,
                "covers": asdict(each.covers),
            }
            for each in files
        ],
    }
    contents = {file.name: file.data for file in files}
    contents[MANIFEST] = f"{json.dumps(manifest, indent=1)}\n".encode()
    return replace_all(directory, contents)[:-1]


class _Checked:
    """A project, with what is amiss in it: by kind, the id of each entity and a name for that."""

    def __init__(self, release: str | Schema, name: str, cases: Sequence[Case]) -> None:
        self.name = name
        self.project = Project(release, name, cases)
        model = self.project.model
        broken = validate(model, layers=["xsd", "schema", "rule"]).findings
        self._xml = BytesIO()
        defects = [each for each in model.write(self._xml) if each.rule == Code.XSD_DEFECT.rule]
        self.flaws = {
            _DISPUTED: list(disputes_in(model)),
            _BREAKS_RULES: [(each.id, each.rule) for each in broken],
            _XSD_DEFECTS: [(each.id, str(each.entity)) for each in defects],
        }

    def flawed_cases(self) -> dict[Case, str]:
        """Each case that has a flaw, with the first kind that it has."""
        found: dict[Case, str] = {}
        for kind, flaws in self.flaws.items():
            for id, _ in flaws:
                if id in self.project.cases:
                    found.setdefault(self.project.cases[id], kind)
        return found

    def file(self, to: Literal["ifcxml", "step"], nested: bool) -> SuiteFile:
        """The project in that format, with all that the manifest says of it."""
        model, stream = self.project.model, self._xml
        if to == "step" or nested:
            stream = BytesIO()
            model.write(stream, format=to, nested=nested)
        names = {kind: tuple(sorted({name for _, name in e})) for kind, e in self.flaws.items()}
        return SuiteFile(
            name=self.name + _SUFFIXES[to],
            data=stream.getvalue(),
            covers=coverage_of(model),
            breaks=names[_BREAKS_RULES],
            disputed=names[_DISPUTED],
            xsd_defects=names[_XSD_DEFECTS],
            schema=model.schema,
        )


def _sorted_out(release: str | Schema, family: str, groups: list[list[Case]]) -> Iterator[_Checked]:
    """The files of a family. A trial shows the cases with flaws, which get files of their own."""
    apart: dict[str, list[Case]] = {_BREAKS_RULES: [], _DISPUTED: [], _XSD_DEFECTS: []}
    number = 1
    # A model has one project, so each case of that needs a file.
    size = 1 if family == "project" else _MOST_CASES
    for cases in _batches(groups, size):
        trial = _Checked(release, f"{family}-{number:02}", cases)
        flawed = trial.flawed_cases()
        sound: list[Case] = []
        for each in cases:
            (apart[flawed[each]] if each in flawed else sound).append(each)
        if sound:
            number += 1
            yield _Checked(release, trial.name, sound) if flawed else trial
    for kind, flawed_ones in apart.items():
        batches = _batches([flawed_ones], size)
        for index, cases in enumerate(batches, 1):
            name = f"{family}-{kind}" if len(batches) == 1 else f"{family}-{index:02}-{kind}"
            yield _Checked(release, name, cases)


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
