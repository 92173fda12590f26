"""The lxml tree of a document, growing a chunk at a time while its user frees what is done.

The parser calls nothing back for an element. Each such call would wait for the interpreter lock,
which makes reading hundreds of times slower beside a busy thread.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lxml import etree

from ifcxml.errors import ReadError
from ifcxml.findings import Code
from ifcxml.formats.xml.names import ENVELOPE, ROOT, Element

# No DOCTYPE gets as far as the parser, so the only entities are XML's own five.
PARSER_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "no_network": True,
    "huge_tree": True,
    "remove_comments": True,
    "collect_ids": False,
}
# Fed first. Its event is the one way to the unfinished tree that leaves elements alone.
_HANDLE = b"<?a?>"
_END_OF_ROOT = re.compile(rf"</(?:\w+:)?(?:{ROOT}|{ENVELOPE})\s*>".encode())


class TooDeepError(ReadError):
    """Elements are nested deeper than an lxml tree can be."""


class GrowingTree:
    """The parser is still in each last child, so that and its text must be left as they are."""

    def __init__(self, file: str, drop_blanks: bool = False) -> None:
        self._file = file
        self._parser = etree.XMLPullParser(
            events=("pi",), remove_blank_text=drop_blanks, **PARSER_OPTIONS
        )
        self._parser.feed(_HANDLE)
        self._handle: Any = next(self._parser.read_events())[1]

    @property
    def root(self) -> Element | None:
        root: Element | None = self._handle.getroottree().getroot()
        return root

    def grow(self, chunks: Iterable[bytes]) -> Iterator[tuple[Element, bool]]:
        """After each chunk, the root and whether the document is finished."""
        has_instructions = False
        for finished in feed(self._parser, chunks, self._file, len(_HANDLE)):
            has_instructions |= bool(list(self._parser.read_events()))
            root = self.root
            if root is None or (has_instructions and not finished and _ends_in_instruction(root)):
                continue
            if has_instructions:
                etree.strip_tags(root, etree.PI)
                has_instructions = False
            yield root, finished


def feed(parser: Any, chunks: Iterable[bytes], file: str, fed_before: int = 0) -> Iterator[bool]:
    """Pauses after each chunk, and after the end, to say which of the two it was."""
    finished, tail = False, b""
    try:
        for chunk in chunks:
            parser.feed(chunk)
            tail = (tail + chunk[-1000:])[-1000:]
            yield False
        finished = True
        parser.close()
        # An undeclared prefix does not stop the parser.
        for entry in parser.feed_error_log.filter_from_errors():
            raise etree.XMLSyntaxError(entry.message, entry.type, entry.line, entry.column)
    except etree.XMLSyntaxError as error:
        cut_off = finished and not _END_OF_ROOT.search(tail)
        raise _malformed(file, error, cut_off, fed_before) from None
    yield True


def _ends_in_instruction(element: Element) -> bool:
    while len(element):
        element = element[-1]
    return isinstance(element, etree._ProcessingInstruction)


def _malformed(file: str, error: etree.XMLSyntaxError, cut_off: bool, shift: int) -> ReadError:
    line, column = error.position
    column -= shift if line == 1 else 0
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip().rstrip(".")
    if "Excessive depth" in cause:
        message = f"Elements are nested more than 2,048 deep (column {column})."
        return TooDeepError(file, Code.LIMIT.fatal(file, message, line).finding)
    if (line, column) == (1, len("<?xml") + 1) and "XML declaration" in cause:
        # A sound one is blanked in decoding, so this is not about `_HANDLE` coming before it.
        cause = "the XML declaration does not end in `?>`"
    what = "The file is cut off" if cut_off else "Not well-formed XML"
    cause = " ".join(cause.split())[:200]
    return Code.MALFORMED.fatal(file, f"{what} at column {column}: {cause}.", line or 1)
