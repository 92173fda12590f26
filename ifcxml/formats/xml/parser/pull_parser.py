"""The lxml tree of a document, growing a chunk at a time while its user frees what is done.

The parser calls nothing back for an element. Each such call would wait for the interpreter lock,
which makes reading hundreds of times slower beside a busy thread.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.formats.xml.names import FRAME, Element
from ifcxml.formats.xml.parser.syntax_errors import read_error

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
_END_OF_ROOT = re.compile(rf"</(?:\w+:)?(?:{'|'.join(FRAME)})\s*>".encode())


class PullParser:
    """The parser is still in each last child, so that and its text must be left as they are."""

    def __init__(self, file: str, faults: list[Fault], drop_blanks: bool = False) -> None:
        self._file = file
        self._faults = faults
        self._parser = etree.XMLPullParser(
            events=("pi",), remove_blank_text=drop_blanks, **PARSER_OPTIONS
        )
        self._parser.feed(_HANDLE)
        self._handle: Any = next(self._parser.read_events())[1]

    @property
    def root(self) -> Element | None:
        """`None` until the parser has reached it."""
        root: Element | None = self._handle.getroottree().getroot()
        return root

    def parse(self, chunks: Iterable[bytes]) -> Iterator[tuple[Element, bool]]:
        """After each chunk, the root and whether the document is finished."""
        has_instructions = False
        for finished in feed(self._parser, chunks, self._file, self._faults, len(_HANDLE)):
            has_instructions |= bool(list(self._parser.read_events()))
            root = self.root
            if root is None or (has_instructions and not finished and _ends_in_instruction(root)):
                continue
            if has_instructions:
                etree.strip_tags(root, etree.PI)
                has_instructions = False
            yield root, finished


def feed(
    parser: Any,
    chunks: Iterable[bytes],
    file: str,
    faults: list[Fault],
    fed_before: int = 0,
) -> Iterator[bool]:
    """Pauses after each chunk, and after the end, to say which of the two it was."""
    finished, tail = False, b""
    try:
        for chunk in chunks:
            parser.feed(chunk)
            tail = (tail + chunk[-1000:])[-1000:]
            yield False
        finished = True
        _close(parser, faults)
    except etree.XMLSyntaxError as error:
        cut_off = finished and not _END_OF_ROOT.search(tail)
        raise read_error(file, error, cut_off, fed_before) from None
    yield True


def _close(parser: etree.XMLParser, faults: list[Fault]) -> None:
    """Ends the document. Faults of namespaces have not stopped the parser, and show only now."""
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        if error.code != etree.ErrorTypes.WAR_NS_URI:
            raise
    for entry in parser.feed_error_log.filter_from_errors():
        if entry.type != etree.ErrorTypes.WAR_NS_URI:
            raise etree.XMLSyntaxError(entry.message, entry.type, entry.line, entry.column)
        name = entry.message.partition(": ")[0]
        hint = " Did you mean xsi:schemaLocation?" if name == "xmlns:schemaLocation" else ""
        message = f"{name} on line {entry.line} declares a namespace that is not a URI.{hint}"
        faults.append(Code.NONSTANDARD_SYNTAX.at(message, position=0))


def _ends_in_instruction(element: Element) -> bool:
    while len(element):
        element = element[-1]
    return isinstance(element, etree._ProcessingInstruction)
