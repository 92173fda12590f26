"""The lxml tree that libxml2 validates, grown and freed a batch of entities at a time."""

import re
from collections.abc import Iterable, Iterator
from itertools import count

from lxml import etree

from ifcxml.formats.xml.names import ENVELOPE, UNIT, Element, local_name
from ifcxml.formats.xml.parser.pull_parser import PullParser

_DESCENDANTS = etree.XPath("count(descendant::*)")
# For each error, lxml counts the element's siblings. A small batch has few.
_BATCH_BYTES = 1 << 14


class Tree:
    """For a document that the reader has found to be well-formed ifcXML."""

    root: Element

    def __init__(self, file: str, chunks: Iterable[bytes], drop_blanks: bool) -> None:
        self._parser = PullParser(file, [], drop_blanks)
        self._chunks = chunks
        self._freed: dict[Element, int] = {}

    def batches(self) -> Iterator[tuple[Element, Element | None]]:
        """Each container with new children, and its last child if the parser is still in that."""
        size = _BATCH_BYTES
        small = (c[at : at + size] for c in self._chunks for at in range(0, len(c), size))
        for finished in self._parse(small):
            for container in self.containers():
                end = None if finished or container.getnext() is not None else -1
                if len(container) <= (1 if end else 0):
                    continue
                last = container[-1] if end else None
                done = _DESCENDANTS(container) - (0 if last is None else 1 + _DESCENDANTS(last))
                yield container, last
                del container[:end]
                self._freed[container] = self._freed.get(container, 0) + int(done)

    def containers(self) -> list[Element]:
        """The elements whose children are entities."""
        enveloped = local_name(self.root.tag) == ENVELOPE
        return self.root.findall(f"{{*}}{UNIT}") if enveloped else [self.root]

    def whole(self) -> Element:
        """The root, with nothing freed."""
        for _ in self._parse(self._chunks):
            pass
        return self.root

    def positions(self) -> dict[Element, int]:
        """The number that the reader gave each element that is in the tree now."""
        positions, number = {self.root: 0}, 1 + self._freed.get(self.root, 0)
        for top in self.root:
            # Only a container has had children freed, and that is the root or a child of it.
            positions[top] = number
            numbers = count(number + 1 + self._freed.get(top, 0))
            positions.update(zip(top.iterdescendants(), numbers, strict=False))
            number = next(numbers)
        return positions

    def _parse(self, chunks: Iterable[bytes]) -> Iterator[bool]:
        """Feeds the parser, pausing after each chunk to say whether that was the last."""
        for root, finished in self._parser.parse(chunks):
            self.root = root
            yield finished


_STEP = re.compile(r"(?:([^:\[]+):)?([^\[]+)(?:\[(\d+)\])?")


def located(
    root: Element, errors: list[tuple[str | None, str]], skipping: Element | None
) -> Iterator[tuple[Element, str]]:
    """Each error's element, from its path: a line is too coarse, and wrong past 65,535."""
    namesakes: dict[tuple[Element, str | None, str], list[Element]] = {}
    for path, message in errors:
        element = root
        for step in (path or "").split("/")[2:]:
            match = _STEP.fullmatch(step)
            if match is None or step.startswith(("@", "text(")):
                break
            prefix, name, index = match.groups()
            if (key := (element, prefix, name)) not in namesakes:
                namesakes[key] = [
                    each
                    for each in element
                    if name == "*" or (local_name(each.tag) == name and each.prefix == prefix)
                ]
            if (number := int(index or 1)) <= len(namesakes[key]):
                element = namesakes[key][number - 1]
            if element is skipping:
                break
        if element is not skipping:
            yield element, message
