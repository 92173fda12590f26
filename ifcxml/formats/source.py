"""The bytes of an input, which can be gone through more than once."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from ifcxml.errors import FileError, InvalidValueError, MissingFileError
from ifcxml.schema.assembled import SchemaChoice
from ifcxml.support.progress import report_progress

Input = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]
Destination = str | os.PathLike[str] | IO[bytes]

CHUNK_SIZE = 1 << 17
MODEL_SUFFIXES = (".ifcxml", ".ifc", ".ifx")
ARCHIVE_SUFFIXES = (".ifczip", ".ifcxmlzip")

_IFCXML_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^<]*)*+<(?:[\w.-]+:)?(?:ifcXML|iso_10303_28|uos)[\s/>]",
    re.DOTALL,
)
_CONTENT = re.compile(r"\ufeff?\s*(?:<[?!\w]|ISO-10303-21;)")
_LONGEST_NAME = 1000

# UTF-32 comes first, as its little-endian mark starts like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BY_ZEROS = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
EBCDIC = "cp037"  # all its code pages spell a declaration alike


@dataclass
class Source:
    """An open input: `size` bytes of a seekable stream, from the offset `start`."""

    name: str
    stream: IO[bytes]
    size: int
    start: int = 0
    encoding: str | None = None  # given by the user; it overrules the file's
    schema: SchemaChoice | None = None  # given by the user; the entities get its classes

    def head(self) -> bytes:
        """The first chunk."""
        self.stream.seek(self.start)
        return self.stream.read(CHUNK_SIZE)

    def chunks(self, stage: str | None = None) -> Iterator[bytes]:
        """All the bytes. Progress is reported if `stage` is given."""
        self.stream.seek(self.start)
        done = 0
        while chunk := self.stream.read(CHUNK_SIZE):
            yield chunk
            done += len(chunk)
            if stage:
                report_progress(stage, done, self.size)

    def marked_encoding(self) -> str | None:
        """The encoding that a byte-order mark, or else the first four bytes, indicate."""
        head = self.head()[:4]
        for mark, encoding in _MARKS.items():
            if head.startswith(mark):
                return encoding
        zeros = "".join("x" if byte else "0" for byte in head)
        return EBCDIC if head == "<?xm".encode(EBCDIC) else _BY_ZEROS.get(zeros)


def looks_like_ifcxml(stream: IO[bytes]) -> bool:
    """Whether the content starts as ifcXML does, for a file whose name says only XML."""
    head = stream.read(CHUNK_SIZE)
    encoding = Source("", io.BytesIO(head), len(head)).marked_encoding()
    return bool(_IFCXML_ROOT.match(head.decode(encoding or "latin-1", "ignore")))


def name_of(file: object) -> str:
    """What messages call an input or output."""
    if isinstance(file, str | os.PathLike):
        path = os.fsdecode(file)
        return path if len(path) <= _LONGEST_NAME else f"{path[:80]}..."
    name = getattr(file, "name", None)
    if isinstance(name, str):
        return name
    return "<stream>" if isinstance(file, io.IOBase) else "<bytes>"


@contextmanager
def opened(file: Input) -> Iterator[Source]:
    """The input as a source. What the operating system refuses becomes a `FileError`."""
    name = name_of(file)
    if isinstance(file, str) and _CONTENT.match(file) and not os.path.exists(file):
        raise MissingFileError(
            f"{file[:40]!r}... is a file's content, but a str is taken as a path. "
            "Give bytes, as in read(text.encode())."
        )
    with file_errors(name, "read"):
        if isinstance(file, str | os.PathLike):
            with open(file, "rb") as stream:
                yield _source(name, stream)
        elif isinstance(file, bytes | bytearray | memoryview):
            yield _source(name, io.BytesIO(file))
        elif isinstance(file, io.TextIOBase) or not hasattr(file, "read"):
            raise InvalidValueError(
                f"Expected a path, bytes or a file in binary mode, not {type(file).__name__}."
            )
        else:
            yield _source(name, file)


@contextmanager
def file_errors(name: str, verb: str) -> Iterator[None]:
    """Turns an `OSError` into a `FileError` that names the file."""
    try:
        yield
    except (FileError, BrokenPipeError):
        raise
    except OSError as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else FileError
        failure = kind(f"{name}: cannot {verb} it: {error.strerror or error}.")
        failure.errno = error.errno
        raise failure from error


def _source(name: str, stream: IO[bytes]) -> Source:
    if not (hasattr(stream, "seekable") and stream.seekable()):
        stream = io.BytesIO(stream.read())
    start = stream.tell()
    return Source(name, stream, stream.seek(0, os.SEEK_END) - start, start)
