"""Finds a file's format from its content, and reads it."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from io import BytesIO
from typing import TYPE_CHECKING

from ifcxml.collector import collector_paused
from ifcxml.editions import release_named
from ifcxml.errors import DataLossWarning, ReadError
from ifcxml.findings import Code, Fault, errors_in
from ifcxml.formats.building import Reading
from ifcxml.formats.encodings import encoding_named
from ifcxml.formats.release_mismatch import explain_mismatch
from ifcxml.formats.source import Input, Source, name_of, opened
from ifcxml.model import Model

if TYPE_CHECKING:
    from ifcxml.formats.xml.dialect import Dialect

_STEP = re.compile(r"(?:\s|/\*.*?\*/|\\[NF]\\)*+(?:ISO-10303-21|/\*)", re.IGNORECASE)


@dataclass
class ReadFile:
    """A file that has been read and is still open."""

    source: Source
    reading: Reading
    dialect: Dialect | None  # None for STEP

    def model_with_findings(self) -> Model:
        self.reading.model.findings = self.reading.own_findings()
        return self.reading.model

    @property
    def declared_release(self) -> str | None:
        """The release that the file would be read as if none were given."""
        try:
            if self.dialect is None:
                head = self.source.head()
                opening = replace(self.source, stream=BytesIO(head), size=len(head), start=0)
                return _read_content(opening, None)[0].model.release
            from ifcxml.formats.xml.dialect import identify
            from ifcxml.formats.xml.document import Parsing

            return identify(self.source, None, Parsing.EXACT).edition.release
        except ReadError:
            return None


def read(
    file: Input,
    *,
    release: str | None = None,
    strict: bool = False,
    encoding: str | None = None,
    member: str | None = None,
) -> Model:
    """The model in an ifcXML, STEP or ifcZIP file, given as a path, bytes or a binary file."""
    model = read_quietly(file, release, encoding, member)
    if strict and model.findings:
        raise ReadError(name_of(file), model.findings[0])
    if errors := errors_in(model.findings):
        message = (
            f"Reading lost data in {len(errors)} place(s); see model.findings. "
            f"The first: {errors[0].describe(name_of(file))}"
        )
        warnings.warn(message, DataLossWarning, stacklevel=2)
    return model


def read_quietly(
    file: Input, release: str | None = None, encoding: str | None = None, member: str | None = None
) -> Model:
    """The model, for a caller that looks at its findings itself."""
    with read_file(file, release, encoding, member) as result:
        return result.model_with_findings()


@contextmanager
def read_file(
    file: Input, release: str | None, encoding: str | None = None, member: str | None = None
) -> Iterator[ReadFile]:
    release = None if release is None else release_named(release)
    encoding = None if encoding is None else encoding_named(encoding)
    with ExitStack() as stack:
        stack.enter_context(collector_paused())
        source = stack.enter_context(opened(file))
        faults: list[Fault] = []
        if source.head().startswith(b"PK"):
            from ifcxml.formats.zip import unzipped

            source = stack.enter_context(unzipped(source, faults, member))
        source.encoding = encoding
        reading, dialect = _read_content(source, release)
        explain_mismatch(reading, lambda other: _read_content(source, other)[0])
        reading.faults[:0] = faults
        yield ReadFile(source, reading, dialect)


def _read_content(source: Source, release: str | None) -> tuple[Reading, Dialect | None]:
    if _is_step(source):
        from ifcxml.formats.step.reader import read_step

        return read_step(source, release), None
    from ifcxml.formats.xml.reader import read_xml

    return read_xml(source, release)


def _is_step(source: Source) -> bool:
    """Whether the content is STEP rather than XML; raises if it is neither."""
    head = source.head()
    text = head.decode(source.marked_encoding() or "latin-1", "ignore").lstrip()
    # In STEP a line may break anywhere, and an opening comment may be longer than the head.
    if not text.startswith("<") and _STEP.match(text.replace("\r", "").replace("\n", "")):
        return True
    if text.startswith("<") or (not text and source.size > len(head)):
        return False
    if not text:
        raise Code.MALFORMED.fatal(source.name, "The file is empty.", 1)
    message = f"This is not ifcXML, STEP or ifcZIP: it starts with {text[:20]!a}."
    raise Code.NOT_IFC.fatal(source.name, message, 1)
