"""Parses an ifcXML document piece by piece, so that it is never in memory as a whole."""

import threading
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import chain

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.errors import ReadError
from ifcxml.formats.source import Source
from ifcxml.formats.xml.names import ENTITY, ENVELOPE, FRAME, ROOT, UNIT, local_name
from ifcxml.formats.xml.parser.encoding import utf8_chunks
from ifcxml.formats.xml.parser.event_parser import parse_deep
from ifcxml.formats.xml.parser.indentation import while_blanks_are_safe_to_drop
from ifcxml.formats.xml.parser.line_index import LineIndex
from ifcxml.formats.xml.parser.namespaces import with_namespaces
from ifcxml.formats.xml.parser.node_builder import NodeBuilder
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.parser.pull_parser import PullParser

_OPENING_SIZE = 2048
# The tree of so many bytes stays in the processor's cache until it is read and freed.
_PIECE_SIZE = 1 << 12
_SAMPLE_SIZE = 1 << 14
_FEW_TAGS = 32  # in such a sample
_FRAME_TAGS = 20  # enough to reach the element that holds the entities


class ParserMode(Enum):
    """The ways to parse, which all give the same. The first two raise where they cannot."""

    QUICK = "drops indentation"
    EXACT = "keeps all blanks"
    DEEP = "has no limit to nesting, and keeps all elements as nodes"


class Document:
    """One pass over a document."""

    def __init__(self, source: Source, mode: ParserMode, stage: str | None = None) -> None:
        self.file = source.name
        self.faults: list[Fault] = []
        self.lines = LineIndex()
        self.nodes = NodeBuilder()
        self._mode = mode
        self._chunks = self.lines.scanned(utf8_chunks(source, stage, self.faults), self.file)

    @property
    def root(self) -> Node:
        """The root's node, with what has been parsed so far."""
        return self.nodes.top[0]

    @property
    def has_envelope(self) -> bool:
        """Whether the root is that of ISO 10303-28."""
        return local_name(self.root.tag) == ENVELOPE

    @property
    def enveloped(self) -> bool:
        """Whether the layout is the envelope's, whose unit may also stand alone."""
        return ROOT not in (local_name(self.root.tag), self.root.xsi_type)

    @property
    def containers(self) -> list[Node]:
        """The nodes whose children are entities: the root, or the envelope's units."""
        if not self.has_envelope:
            return [self.root]
        return [each for each in self.root if local_name(each.tag) == UNIT]

    def parse(self, implied_namespace: str = "") -> None:
        """Parses it all. If the default namespace is the implied one, tags come without it."""
        for _ in self.parse_by_chunks(implied_namespace):
            pass

    def parse_by_chunks(self, implied_namespace: str = "") -> Iterator[object]:
        """As `parse`, with a pause after each chunk."""

        # lxml spells a namespace out anew for each tag, and that takes time.
        def implied(prefix: str, namespace: str) -> str:
            return "" if (prefix, namespace) == ("", implied_namespace) else namespace

        opening = with_namespaces(next(self._chunks), implied, most_tags=_FRAME_TAGS)
        chunks = chain([opening], self._chunks)
        return self._fed(chunks, drop_blanks=self._mode is ParserMode.QUICK)

    def parse_opening(self) -> Node | None:
        """Parses no further than the first element that shows the entities' namespace."""
        pieces = (each for chunk in self._chunks for each in _pieces(chunk, _OPENING_SIZE))
        for _ in self._fed(pieces, drop_blanks=False):
            for container in self.containers if self.nodes.top else ():
                if container and local_name(container[0].tag) != ENTITY:
                    return container[0]
                # The head of the entities' group may be in the envelope's namespace.
                if head := next(filter(None, container), None):
                    return head[0]
        return None

    def _fed(self, chunks: Iterable[bytes], drop_blanks: bool) -> Iterator[object]:
        """Feeds the parser, and pauses after each chunk."""
        if self._mode is ParserMode.DEEP:
            yield from parse_deep(self.nodes, chunks, self.file, self.faults)
            return
        if drop_blanks:
            chunks = while_blanks_are_safe_to_drop(chunks)
        tree = PullParser(self.file, self.faults, drop_blanks)
        try:
            for root, finished in tree.parse(chain.from_iterable(map(_cache_sized, chunks))):
                if not self.nodes.top:
                    self._check_root(root.tag)
                self.nodes.take_new(root, finished)
                yield None
        except ReadError:
            if tree.root is not None:
                self._check_root(tree.root.tag)
            raise

    def _check_root(self, tag: object) -> None:
        # An undeclared prefix stays in the tag, and is the parser's to report.
        name = local_name(tag).rpartition(":")[2]
        if name in FRAME:
            return
        message = f"This is XML but not ifcXML: its root is <{name}>, not <{ROOT}> or <{ENVELOPE}>."
        if name == "ifc":
            message = (
                "This is not ifcXML but the .xml report of IfcOpenShell's IfcConvert, which holds "
                "only part of a model. Convert the original .ifc file with `ifcxml convert`."
            )
        raise Code.NOT_IFC.fatal(self.file, message, self.lines(0)) from None


def _pieces(chunk: bytes, size: int) -> list[bytes]:
    return [chunk[at : at + size] for at in range(0, len(chunk), size)]


def _cache_sized(chunk: bytes) -> list[bytes]:
    """The chunk in pieces, unless it seems to be long lists of numbers, which make little tree."""
    # lxml releases the interpreter lock for each piece, and a busy thread is slow to give it back.
    if threading.active_count() > 1 or chunk.count(b"<", 0, _SAMPLE_SIZE) <= _FEW_TAGS:
        return [chunk]
    return _pieces(chunk, _PIECE_SIZE)
