"""Light elements, which know their number in the document and outlast lxml's."""

from collections.abc import Iterator, Mapping

from ifcxml.formats.xml.names import XSI_NIL, XSI_TYPE


class Node(list["Node"]):
    """An element; the list holds its children. Only one without children has text."""

    __slots__ = ("attrib", "position", "tag", "text")
    tag: str
    attrib: Mapping[str, str]
    text: str
    position: int  # its number in document order

    @property
    def id(self) -> str:
        """The `id` without blanks around it, or an empty string."""
        return self.attrib.get("id", "").strip()

    @property
    def is_reference(self) -> bool:
        """Whether it has a `ref` or an `href`."""
        return "ref" in self.attrib or "href" in self.attrib

    @property
    def nil(self) -> bool:
        """Whether `xsi:nil` is true."""
        return self.attrib.get(XSI_NIL, "").strip().lower() in ("true", "1")

    @property
    def xsi_type(self) -> str:
        """The name in `xsi:type` without its prefix, or an empty string."""
        return self.attrib.get(XSI_TYPE, "").strip().rpartition(":")[2]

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


class NodeTree:
    """What is known of a document. `top` holds the root, and `count` elements have a number."""

    def __init__(self, count: int = 0) -> None:
        self.top = Node()
        self.count = count
        # Text that is not a value, with the position of the element that started last before it.
        self.stray_texts: list[tuple[str, int]] = []

    def new_node(self, tag: str, attrib: Mapping[str, str]) -> Node:
        """A node with the next number."""
        node = Node()
        node.tag, node.attrib, node.text, node.position = tag, attrib, "", self.count
        self.count += 1
        return node

    def note_if_stray(self, text: str | None, position: int) -> None:
        """Keeps text that is no value, unless it is blank."""
        if text and not text.isspace():
            self.stray_texts.append((text, position))
