"""Finds a file's format from its content, and reads it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from io import BytesIO
from typing import TYPE_CHECKING

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.editions import release_named
from ifcxml.errors import ReadError
from ifcxml.formats.builder import ReadResult
from ifcxml.formats.encodings import encoding_named
from ifcxml.formats.release_mismatch import explain_mismatch
from ifcxml.formats.source import Input, Source, opened
from ifcxml.schema.assembled import Schema, SchemaChoice, checked_choice
from ifcxml.support.collector import collector_paused

if TYPE_CHECKING:
    from ifcxml.formats.xml.dialect import Dialect

_STEP = re.compile(r"(?:\s|/\*.*?\*/|\\[NF]\\)*+(?:ISO-10303-21|/[*/])", re.IGNORECASE)


@dataclass
class ReadFile:
    """A file that has been read and is still open."""

    source: Source
    reading: ReadResult
    dialect: Dialect | None  # None for STEP

    @property
    def declared_release(self) -> str | None:
        """The release that the file would be read as if none were given."""
        try:
            if self.dialect is None:
                head = self.source.head()
                opening = replace(self.source, stream=BytesIO(head), size=len(head), start=0)
                opening.schema = None
                return _read_content(opening, None)[0].population.release
            from ifcxml.formats.xml.parser.document import ParserMode
            from ifcxml.formats.xml.reader.detect import identify

            return identify(self.source, None, ParserMode.EXACT).edition.release
        except ReadError:
            return None


@contextmanager
def read_file(
    file: Input,
    release: str | None,
    encoding: str | None = None,
    member: str | None = None,
    schema: SchemaChoice | None = None,
) -> Iterator[ReadFile]:
    """Reads a file and keeps it open. The arguments are those of `ifcxml.read`."""
    asked = release = None if release is None else release_named(release)
    if isinstance(schema := checked_choice(schema, release), Schema):
        release = schema.release
    encoding = None if encoding is None else encoding_named(encoding)
    with ExitStack() as stack:
        stack.enter_context(collector_paused())
        source = stack.enter_context(opened(file))
        faults: list[Fault] = []
        if source.head().startswith(b"PK"):
            from ifcxml.formats.zip import unzipped

            source = stack.enter_context(unzipped(source, faults, member))
        source.encoding, source.schema = encoding, schema
        reading, dialect = _read_content(source, release)
        if schema is None:
            explain_mismatch(reading, lambda other: _read_content(source, other)[0])
        elif dialect is None:
            from ifcxml.formats.extended import check_step_reading

            check_step_reading(reading, source.name, relabelled=asked is not None)
        reading.faults[:0] = faults
        yield ReadFile(source, reading, dialect)


def _read_content(source: Source, release: str | None) -> tuple[ReadResult, Dialect | None]:
    if _is_step(source):
        from ifcxml.formats.step.reader import read_step

        return read_step(source, release), None
    from ifcxml.formats.xml.reader.root import read_xml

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
