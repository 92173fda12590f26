"""The lxml tree that libxml2 validates, grown and freed a batch of entities at a time."""

from collections.abc import Iterable, Iterator

from lxml import etree

from ifcxml.formats.xml.growing import GrowingTree
from ifcxml.formats.xml.names import ENVELOPE, UNIT, Element, local_name

_DESCENDANTS = etree.XPath("count(.//*)")


class Tree:
    """For a document that the reader has found to be well-formed ifcXML."""

    root: Element

    def __init__(self, file: str, chunks: Iterable[bytes]) -> None:
        self._file = file
        self._chunks = chunks
        self._freed: dict[Element, int] = {}

    def batches(self) -> Iterator[tuple[Element, Element | None]]:
        """Each container with new children, and its last child if the parser is still in that."""
        for finished in self._parse():
            enveloped = local_name(self.root.tag) == ENVELOPE
            for container in self.root.findall(f"{{*}}{UNIT}") if enveloped else [self.root]:
                end = None if finished or container.getnext() is not None else -1
                if len(container) <= (1 if end else 0):
                    continue
                last = container[-1] if end else None
                count = _DESCENDANTS(container) - (0 if last is None else 1 + _DESCENDANTS(last))
                yield container, last
                del container[:end]
                self._freed[container] = self._freed.get(container, 0) + int(count)

    def whole(self) -> Element:
        """The root, with nothing freed."""
        for _ in self._parse():
            pass
        return self.root

    def positions(self) -> dict[Element, int]:
        """The number that the reader gave each element that is in the tree now."""
        positions, number = {}, 0
        for element in self.root.iter():
            positions[element] = number
            number += 1 + self._freed.get(element, 0)
        return positions

    def _parse(self) -> Iterator[bool]:
        """Feeds the parser, pausing after each chunk to say whether that was the last."""
        for root, finished in GrowingTree(self._file).grow(self._chunks):
            self.root = root
            yield finished
