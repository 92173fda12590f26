"""Takes the finished elements off the growing lxml tree, so that little of it is ever in memory."""

from typing import Protocol

from lxml import etree

from ifcxml.formats.xml.names import ENVELOPE, UNIT, Element, local_name
from ifcxml.formats.xml.parser.nodes import Node, NodeTree


class EntityReader(Protocol):
    """What takes the finished elements in place of nodes."""

    def read_elements(self, elements: list[Element]) -> list[Node]:
        """Reads and numbers top-level elements; gives the nodes of those that are not entities."""


class NodeBuilder(NodeTree):
    """Elements become nodes, but for the top-level ones if there is a reader to take them."""

    def __init__(self) -> None:
        super().__init__()
        self.reader: EntityReader | None = None
        # The text that has been read from the elements in hand. Any other is stray.
        self.texts: dict[Element, str] = {}
        # The elements that the parser was in when last seen, from the root down.
        self._open: list[tuple[Element, Node]] = []
        self._container: Node | None = None  # the latest node whose children are entities

    def take_new(self, root: Element, finished: bool) -> None:
        """Takes all that is new in the tree."""
        if not self._open:
            self._enter(root, self.top)
        still_open = 0 if finished else self._count_still_open()
        while len(self._open) > still_open:
            self._leave()
        while self._open and len(element := self._open[-1][0]):
            self._take(len(element) - 1)
            if self._reader_here():
                return  # the last entity stays in the tree until it is finished
            self._enter(element[0], self._open[-1][1])

    def node_of(self, finished: Element) -> Node:
        """The element and all in it."""
        nodes: dict[Element | None, Node] = {finished.getparent(): Node()}
        for element in finished.iter():
            node = nodes[element] = self.new_node(str(element.tag), dict(element.items()))
            nodes[element.getparent()].append(node)
            if not len(element) and (text := element.text):
                node.text = self.texts[element] = text
        return nodes[finished]

    def leaf(self, attrib: dict[str, str]) -> Node:
        """A node with just the XML attributes of the element that is next to be numbered."""
        return NodeTree(self.count).new_node("", attrib)

    def outline_of(self, element: Element, position: int) -> Node:
        """An element that has been read, with just the XML attributes of its children."""
        counter = NodeTree(position)
        node = counter.new_node(str(element.tag), dict(element.items()))
        for child in element:
            node.append(counter.new_node(str(child.tag), dict(child.items())))
            counter.count += sum(1 for _ in child.iterdescendants())
        return node

    def _count_still_open(self) -> int:
        """An element has ended, and all in it, once it has a sibling after it."""
        for depth, (element, _) in enumerate(self._open):
            if depth and element.getnext() is not None:
                return depth
        return len(self._open)

    def _enter(self, element: Element, parent: Node) -> None:
        parent.append(self.new_node(str(element.tag), dict(element.items())))
        self._open.append((element, parent[-1]))
        names = [local_name(node.tag) for _, node in self._open[:3]]
        if names == [ENVELOPE, UNIT] or (len(names) == 1 and names != [ENVELOPE]):
            self._container = parent[-1]

    def _leave(self) -> None:
        element, node = self._open[-1]
        self._take(len(element))
        self._open.pop()
        if node.position + 1 < self.count:
            self.note_if_stray(element.text, node.position)
        else:
            node.text = element.text or ""
        self.note_if_stray(element.tail, self.count - 1)
        if self._open:
            self._open[-1][0].remove(element)

    def _take(self, count: int) -> None:
        """Takes and frees the first children of the innermost open element, if any."""
        if not count:
            return
        (element, node), position = self._open[-1], self.count
        if reader := self._reader_here():
            node += reader.read_elements(element[:count])
        else:
            node += map(self.node_of, element[:count])
        # Looking at each element's text and tail is slow, and one sum shows if there is need.
        present = _count_non_blanks(_text_in(element, with_tail=False))
        present -= sum(
            _count_non_blanks(_text_in(each, with_tail=True)) for each in element[count:]
        )
        if present != _count_non_blanks("".join(self.texts.values()).encode()):
            self._find_stray_texts(element[:count], position)
        # lxml frees an element quickly only if nothing refers to it.
        self.texts.clear()
        del element[:count]

    def _find_stray_texts(self, elements: list[Element], position: int) -> None:
        for top in elements:
            for event, element in etree.iterwalk(top, events=("start", "end")):
                if event == "end":
                    self.note_if_stray(element.tail, position - 1)
                    continue
                if element not in self.texts:
                    self.note_if_stray(element.text, position)
                position += 1

    def _reader_here(self) -> EntityReader | None:
        """The reader, if the innermost open element is the root or, in an envelope, a unit."""
        return self.reader if self._open[-1][1] is self._container else None


def _text_in(element: Element, with_tail: bool) -> bytes:
    return etree.tostring(element, method="text", encoding="utf-8", with_tail=with_tail)


def _count_non_blanks(text: bytes) -> int:
    """How much of the text is not blank."""
    return len(text.translate(None, b" \t\r\n"))
