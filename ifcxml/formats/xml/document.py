"""Parses an ifcXML document piece by piece, so that it is never in memory as a whole."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count
from typing import Any

from lxml import etree

from ifcxml.findings import Code, Fault
from ifcxml.formats.source import Source
from ifcxml.formats.xml.decoding import utf8_chunks
from ifcxml.formats.xml.lines import LineIndex
from ifcxml.formats.xml.names import ENVELOPE, HEADERS, ROOT, UNIT, Element, local_name

_SAFE_AND_LARGE: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "huge_tree": True,
    "remove_comments": True,
    "remove_pis": True,
    "collect_ids": False,
}
_END_OF_ROOT = re.compile(rf"</(?:\w+:)?(?:{ROOT}|{ENVELOPE})\s*>".encode())


class Document:
    """A document's frame (root, header, envelope), and its entities' elements in batches.

    `positions` numbers the elements of the frame and of the current batch in document order.
    """

    root: Element

    def __init__(
        self,
        source: Source,
        stage: str | None = None,
        rewrite: Callable[[Iterable[bytes]], Iterable[bytes]] = iter,
    ) -> None:
        self.file = source.name
        self.faults: list[Fault] = []
        self.lines = LineIndex()
        self.positions: dict[Element, int] = {}
        self._frame: dict[Element, int] = {}
        self._numbers = count()
        self._header_may_come = True
        chunks = self.lines.scanned(utf8_chunks(source, stage, self.faults), self.file)
        self._chunks = iter(rewrite(chunks))

    @property
    def enveloped(self) -> bool:
        return local_name(self.root.tag) == ENVELOPE

    def batches(self) -> Iterator[list[Element]]:
        """The top-level elements but the frame's. Asking for a batch frees the one before."""
        for finished in self._parse():
            if not self._frame:
                self._number(self.root)
            if self.enveloped:
                yield from self._units(finished)
            else:
                self._take_header(finished)
                yield from self._batch(self.root, finished)
        self.positions.update(self._frame)

    def whole(self) -> Element:
        """The root of the complete tree."""
        for _ in self._parse():
            pass
        self.positions.update(zip(self.root.iter(), self._numbers, strict=False))
        return self.root

    def _number(self, *elements: Element) -> None:
        self._frame.update(zip(elements, self._numbers, strict=False))

    def _take_header(self, finished: bool) -> None:
        if self._header_may_come and len(self.root) > (0 if finished else 1):
            self._header_may_come = False
            if local_name(self.root[0].tag) in HEADERS:
                self._number(*self.root[0].iter())

    def _units(self, finished: bool) -> Iterator[list[Element]]:
        for child in self.root:
            complete = finished or child.getnext() is not None
            if local_name(child.tag) == UNIT:
                if child not in self._frame:
                    self._number(child)
                yield from self._batch(child, complete)
            elif complete and child not in self._frame:
                self._number(*child.iter())

    def _batch(self, parent: Element, complete: bool) -> Iterator[list[Element]]:
        """The parent's children that the parser is done with, if there are any."""
        start = 1 if len(parent) and parent[0] in self._frame else 0
        batch = parent[start : None if complete else -1]
        if not batch:
            return
        elements = chain.from_iterable(map(Element.iter, batch))
        self.positions.update(zip(elements, self._numbers, strict=False))
        self.positions.update(self._frame)
        yield batch
        # lxml frees an element at once only if no Python object still stands for it.
        batch.clear()
        self.positions.clear()
        del parent[start : None if complete else -1]

    def _parse(self) -> Iterator[bool]:
        """Feeds the parser, pausing after each chunk to say whether that was the last."""
        tag, opening = self._root_tag()
        parser = etree.XMLPullParser(events=("start",), tag=tag, **_SAFE_AND_LARGE)
        finished, tail = False, b""
        try:
            for chunk in chain([opening], self._chunks):
                parser.feed(chunk)
                tail = (tail + chunk[-1000:])[-1000:]
                for _, element in parser.read_events():
                    self.root = element.getroottree().getroot()
                if hasattr(self, "root"):
                    yield False
            finished = True
            self.root = parser.close()
        except etree.XMLSyntaxError as error:
            raise self._malformed(error, finished and not _END_OF_ROOT.search(tail)) from None
        yield True

    def _root_tag(self) -> tuple[str, bytes]:
        """The root's tag, and the bytes that had to be read to learn it."""
        parser = etree.XMLPullParser(events=("start",), **_SAFE_AND_LARGE)
        seen: list[bytes] = []
        failure = None
        for chunk in chain(self._chunks, [None]):
            try:
                if chunk is None:
                    parser.close()
                else:
                    seen.append(chunk)
                    parser.feed(chunk)
            except etree.XMLSyntaxError as error:
                failure = self._malformed(error, chunk is None)
            for _, root in parser.read_events():
                self._refuse_other_roots(root)
                return str(root.tag), b"".join(seen)
            if failure:
                break
        raise failure or Code.MALFORMED.fatal(self.file, "The file has no root element.", 1)

    def _refuse_other_roots(self, root: Element) -> None:
        name = local_name(root.tag).rpartition(":")[2]
        if name in (ROOT, ENVELOPE):
            return
        message = f"This is XML but not ifcXML: its root is <{name}>, not <{ROOT}> or <{ENVELOPE}>."
        if name == "ifc":
            message = (
                "This is not ifcXML but the .xml report of IfcOpenShell's IfcConvert, which holds "
                "only part of a model. Convert the original .ifc file with `ifcxml convert`."
            )
        raise Code.NOT_IFC.fatal(self.file, message, self.lines(0))

    def _malformed(self, error: etree.XMLSyntaxError, cut_off: bool) -> Exception:
        line, column = error.position
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip().rstrip(".")
        if "Excessive depth" in cause:
            message = f"Elements are nested more than 2,048 deep (column {column})."
            return Code.LIMIT.fatal(self.file, message, line)
        what = "The file is cut off" if cut_off else "Not well-formed XML"
        cause = " ".join(cause.split())[:200]
        return Code.MALFORMED.fatal(self.file, f"{what} at column {column}: {cause}.", line or 1)
