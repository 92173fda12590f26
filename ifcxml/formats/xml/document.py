"""Parses an ifcXML document piece by piece, so that it is never in memory as a whole."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from lxml import etree

from ifcxml.findings import Code, Fault
from ifcxml.formats.source import Source
from ifcxml.formats.xml.decoding import utf8_chunks
from ifcxml.formats.xml.lines import LineIndex
from ifcxml.formats.xml.names import ENVELOPE, ROOT, UNIT, local_name
from ifcxml.formats.xml.nodes import Node, NodeBuilder

# No DOCTYPE gets as far as the parser, so the only entities are XML's own five.
PARSER_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "no_network": True,
    "huge_tree": True,
    "remove_comments": True,
    "remove_pis": True,
    "collect_ids": False,
}
_BITE = 2048
_END_OF_ROOT = re.compile(rf"</(?:\w+:)?(?:{ROOT}|{ENVELOPE})\s*>".encode())


class Document:
    """One pass over a document, whose elements go to `builder`."""

    def __init__(self, source: Source, stage: str | None = None) -> None:
        self.file = source.name
        self.faults: list[Fault] = []
        self.lines = LineIndex()
        self.builder = NodeBuilder()
        self._chunks = self.lines.scanned(utf8_chunks(source, stage, self.faults), self.file)

    @property
    def root(self) -> Node:
        return self.builder.top[0]

    @property
    def enveloped(self) -> bool:
        return local_name(self.root.tag) == ENVELOPE

    @property
    def containers(self) -> list[Node]:
        """The nodes whose children are entities: the root, or the envelope's units."""
        if not self.enveloped:
            return [self.root]
        return [each for each in self.root if local_name(each.tag) == UNIT]

    def parse(self, implied_namespace: str = "") -> None:
        """Parses it all. If the default namespace is the implied one, tags come without it."""
        # lxml spells a namespace out anew for each start and end, and that takes time.
        declaration = f'xmlns="{implied_namespace}"'.encode()
        blank = b'xmlns=""'.ljust(len(declaration))
        tags, cdata, rest = next(self._chunks).partition(b"<![CDATA[")
        opening = re.sub(rb"(<[^<>]*\s)" + re.escape(declaration), rb"\g<1>" + blank, tags, count=1)
        for _ in self._fed(chain([opening, cdata, rest], self._chunks)):
            pass

    def parse_opening(self) -> Node | None:
        """Parses no further than the first entity, which it gives."""
        bites = (c[at : at + _BITE] for c in self._chunks for at in range(0, len(c), _BITE))
        for _ in self._fed(bites):
            for container in self.containers:
                if container:
                    return container[0]
        return None

    def _fed(self, chunks: Iterable[bytes]) -> Iterator[None]:
        """Feeds the parser, and pauses after each chunk once there is a root."""
        target: Any = self.builder
        parser = etree.XMLParser(target=target, **PARSER_OPTIONS)
        finished, tail = False, b""
        try:
            for chunk in chunks:
                parser.feed(chunk)
                tail = (tail + chunk[-1000:])[-1000:]
                if self._has_root():
                    yield
            finished = True
            parser.close()
            # An undeclared prefix does not stop a parser that builds no tree.
            for entry in parser.feed_error_log.filter_from_errors():
                raise etree.XMLSyntaxError(entry.message, entry.type, entry.line, entry.column)
        except etree.XMLSyntaxError as error:
            self._has_root()
            raise malformed(self.file, error, finished and not _END_OF_ROOT.search(tail)) from None
        if self._has_root():
            yield

    def _has_root(self) -> bool:
        """Whether the root has started; raises if it is not ifcXML's."""
        if not self.builder.top:
            return False
        name = local_name(self.root.tag)
        if name in (ROOT, ENVELOPE):
            return True
        message = f"This is XML but not ifcXML: its root is <{name}>, not <{ROOT}> or <{ENVELOPE}>."
        if name == "ifc":
            message = (
                "This is not ifcXML but the .xml report of IfcOpenShell's IfcConvert, which holds "
                "only part of a model. Convert the original .ifc file with `ifcxml convert`."
            )
        raise Code.NOT_IFC.fatal(self.file, message, self.lines(0))


def malformed(file: str, error: etree.XMLSyntaxError, cut_off: bool = False) -> Exception:
    """Our error for one of the parser's."""
    line, column = error.position
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip().rstrip(".")
    if "Excessive depth" in cause:
        message = f"Elements are nested more than 2,048 deep (column {column})."
        return Code.LIMIT.fatal(file, message, line)
    what = "The file is cut off" if cut_off else "Not well-formed XML"
    cause = " ".join(cause.split())[:200]
    return Code.MALFORMED.fatal(file, f"{what} at column {column}: {cause}.", line or 1)
