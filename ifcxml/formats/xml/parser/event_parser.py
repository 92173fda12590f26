"""Builds nodes from the parser's events, for a document nested too deep for an lxml tree."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from lxml import etree

from ifcxml.core.faults import Fault
from ifcxml.formats.xml.parser.nodes import NodeTree
from ifcxml.formats.xml.parser.pull_parser import PARSER_OPTIONS, feed


def parse_deep(
    tree: NodeTree, chunks: Iterable[bytes], file: str, faults: list[Fault]
) -> Iterator[bool]:
    """Fills the tree, and pauses as `feed` does."""
    target: Any = _Target(tree)
    return feed(etree.XMLParser(target=target, **PARSER_OPTIONS), chunks, file, faults)


class _Target:
    def __init__(self, tree: NodeTree) -> None:
        self._tree = tree
        self._open = [tree.top]
        self._pieces: list[str] = []
        self.data = self._pieces.append

    def start(self, tag: str, attrib: Mapping[str, str]) -> None:
        self._tree.note_if_stray(self._text(), self._tree.count - 1)
        node = self._tree.new_node(tag, attrib)
        self._open[-1].append(node)
        self._open.append(node)

    def end(self, tag: str) -> None:
        if node := self._open.pop():
            self._tree.note_if_stray(self._text(), self._tree.count - 1)
        else:
            node.text = self._text()

    def close(self) -> None:
        pass

    def _text(self) -> str:
        text = "".join(self._pieces)
        self._pieces.clear()
        return text
