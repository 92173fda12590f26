"""Light elements built from lxml's parser events, without the cost of an lxml tree."""

from collections.abc import Iterator, Mapping


class Node(list["Node"]):
    """An element; the list holds its children. Only one without children has text."""

    __slots__ = ("attrib", "position", "tag", "text")
    tag: str
    attrib: Mapping[str, str]
    text: str
    position: int  # its number in document order

    @staticmethod
    def of(tag: str, attrib: Mapping[str, str], position: int) -> "Node":
        node = Node()
        node.tag, node.attrib, node.text, node.position = tag, attrib, "", position
        return node

    def walk(self) -> Iterator["Node"]:
        """The node and all below it."""
        found = [self]
        for node in found:
            yield node
            found += node

    def attribute(self, local_name: str) -> str | None:
        """The XML attribute of that name, with or without a prefix."""
        suffix = "}" + local_name
        prefixed = (text for key, text in self.attrib.items() if key.endswith(suffix))
        return self.attrib.get(local_name) or next(prefixed, None)


class NodeBuilder:
    """A parser target. `top` holds the root, and `open` the nodes whose end has not come yet."""

    def __init__(self) -> None:
        self.top = Node()
        self.open = [self.top]
        self.count = 0
        self.pieces: list[str] = []
        self.data = self.pieces.append
        # Text that is in no leaf, with the position of the element that started last before it.
        self.stray_texts: list[tuple[str, int]] = []

    def start(self, tag: str, attrib: Mapping[str, str]) -> None:
        self.drop_blanks()
        node = Node.of(tag, attrib, self.count)
        self.count += 1
        self.open[-1].append(node)
        self.open.append(node)

    def end(self, tag: str) -> None:
        node = self.open.pop()
        if node.position + 1 < self.count:
            self.drop_blanks()
        elif self.pieces:
            node.text = "".join(self.pieces)
            self.pieces.clear()

    def drop_blanks(self) -> None:
        """Discards the text so far, which should be only indentation."""
        if self.pieces:
            if not (text := "".join(self.pieces)).isspace():
                self.stray_texts.append((text, self.count - 1))
            self.pieces.clear()

    def close(self) -> None:
        pass
