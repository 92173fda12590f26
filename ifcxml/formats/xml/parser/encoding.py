"""Brings any encoding to UTF-8, so that what follows deals with only one."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.formats.encodings import decoded, is_known, mismatch, python_codec
from ifcxml.formats.source import EBCDIC, Source

_DECLARATION = re.compile(r"(\s*)(<\?xml\s[^<>]*\?>)")
_ENCODING = re.compile(r"""encoding\s*=\s*["']([^"']*)["']""")
_SOUND_DECLARATION = re.compile(
    r"""<\?xml\s+version\s*=\s*(["'])1\.\d+\1"""
    r"""(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?"""
    r"""(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>""",
    re.ASCII,
)


def utf8_chunks(source: Source, stage: str | None, faults: list[Fault]) -> Iterator[bytes]:
    """The document in UTF-8. Blanks replace its declaration, so no line or column moves."""
    marked = source.marked_encoding()
    declaration = _DECLARATION.match(source.head().decode(marked or "latin-1", "ignore"))
    if source.encoding:
        # The codec of the mark is the one that takes the mark off.
        encoding = marked if marked and marked[:5] == source.encoding[:5] else source.encoding
    else:
        named = _ENCODING.search(declaration[2]) if declaration else None
        encoding = _encoding(source.name, marked, named[1] if named else None, faults)
    if declaration and declaration[1]:
        message = "Nothing may come before the XML declaration."
        faults.append(Code.LEADING_SPACE.at(message, position=0))
    if declaration and not _SOUND_DECLARATION.fullmatch(declaration[2]):
        message = 'The XML declaration is faulty; write <?xml version="1.0" encoding="UTF-8"?>.'
        faults.append(Code.DECLARATION.at(message, position=0))
    if python_codec(encoding):
        chunks = _transcoded(source, stage, encoding, [] if source.encoding else faults)
    else:
        chunks = iter([decoded(source.name, b"".join(source.chunks()), encoding).encode()])
    if declaration:
        blanks = re.sub(r"[^\n]", " ", declaration[0]).encode()
        yield blanks + next(chunks, b"")[len(declaration[0].encode()) :]
    yield from chunks


def _encoding(file: str, marked: str | None, declared: str | None, faults: list[Fault]) -> str:
    if declared is None:
        return marked or "utf-8"
    if not is_known(declared):
        message = (
            f"The declared encoding {declared[:80]!r} is unknown; give encoding= or --encoding."
        )
        raise Code.ENCODING.fatal(file, message, 1)
    codec = python_codec(declared)
    if marked and marked != EBCDIC:
        if marked[:5] != (codec or declared)[:5]:
            actual = marked[:6].rstrip("-")
            message = f"The file declares {declared} but is marked, and read, as {actual}."
            faults.append(Code.ENCODING_DOUBT.at(message, position=0))
        return marked
    if codec and "<?xml".encode(marked or "ascii").decode(codec, "replace") != "<?xml":
        if not marked:
            message = f"The file declares {declared}, but its bytes are not; it is read as UTF-8."
            faults.append(Code.DECLARED_ENCODING.at(message, position=0))
            return "utf-8"
        message = (
            f"The file declares the encoding {declared}, but its bytes are not {declared}. "
            "Name the true one there, or with encoding= or --encoding."
        )
        raise Code.ENCODING.fatal(file, message, 1)
    return codec or declared


def _transcoded(
    source: Source, stage: str | None, encoding: str, faults: list[Fault]
) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    may_be_utf8 = not encoding.startswith("utf")
    done = 0
    for chunk in source.chunks(stage):
        if not (encoding == "utf-8" and chunk.isascii() and not decoder.getstate()[0]):
            if may_be_utf8 and not chunk.isascii():
                may_be_utf8 = False
                _doubt_if_utf8(chunk, encoding, faults)
            try:
                chunk = decoder.decode(chunk).encode()
            except UnicodeError as error:
                raise mismatch(
                    source.name, encoding, error, _line(source, encoding, done)
                ) from None
        done += 1
        yield chunk
    if decoder.getstate()[0]:
        message = "The file is cut off in the middle of a character."
        raise Code.MALFORMED.fatal(source.name, message, _line(source, encoding, done))


def _line(source: Source, encoding: str, chunks: int) -> int:
    """The line that follows so many chunks. Counted afresh, as only an error needs it."""
    texts = codecs.iterdecode(islice(source.chunks(), chunks), encoding, "ignore")
    return 1 + sum(text.count("\n") for text in texts)


def _doubt_if_utf8(chunk: bytes, encoding: str, faults: list[Fault]) -> None:
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(chunk)
    except UnicodeDecodeError:
        return
    if not text.isascii():
        message = (
            f"The file is read as {encoding}, as it declares, but its bytes look like UTF-8. "
            "If letters come out garbled, declare UTF-8."
        )
        faults.append(Code.ENCODING_DOUBT.at(message, position=0))
