"""Copies one entity's element, so that the copy can be corrected and validated again.

The document's own elements are never moved or detached: lxml takes quadratic time for that in a
large subtree, and drops namespace declarations that an xsi:type needs.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from lxml import etree

from ifcxml.editions import ENVELOPE_NAMESPACE
from ifcxml.formats.xml.names import XSI, XSI_NIL, XSI_TYPE, Element

# For each error, lxml counts the element's earlier siblings, so a long list is validated in
# pieces. No XSD of IFC bounds a list anywhere near this length.
_PIECE = 1000
_IS_LARGE = etree.XPath("boolean(descendant::*[$length])")
# No XSD expects this element, so libxml2 skips all that follows it in its parent.
BARRIER = "{urn:ifcxml}barrier"
_PREFIXES = {"xsi": XSI, "ex": ENVELOPE_NAMESPACE, "xs": "http://www.w3.org/2001/XMLSchema"}


def long_lists(root: Element) -> list[Element]:
    """The elements under `root` that have so many children that they are validated in pieces."""
    length = 2 * _PIECE
    elements = root.iterdescendants() if _IS_LARGE(root, length=length) else ()
    return [element for element in elements if len(element) >= length]


@dataclass
class Copy:
    """A tree of its own. An element that has no original only holds a place."""

    root: Element
    originals: dict[Element, Element] = field(default_factory=dict)
    # Nested entities, as nil elements. Only their names and places are validated here.
    stubs: set[Element] = field(default_factory=set)

    def remove(self, element: Element) -> None:
        """Takes an element out, from its leaves upwards so that no subtree is detached."""
        for inner in reversed(list(element.iter())):
            if (parent := inner.getparent()) is not None:
                parent.remove(inner)
            self.originals.pop(inner, None)


class Copier:
    """Copies the elements that `is_wanted`, as far down as the next one that `is_entity`."""

    def __init__(
        self,
        namespace: str,
        is_wanted: Callable[[Element], bool],
        is_entity: Callable[[Element], object],
    ) -> None:
        self._namespaces = {**_PREFIXES, "ifc": namespace} if namespace else _PREFIXES
        self._prefixes = {uri: f"{prefix}:" for prefix, uri in self._namespaces.items()} | {"": ""}
        self._is_wanted = is_wanted
        self._is_entity = is_entity

    def copies(self, top: Element, tag: str) -> Iterator[Copy]:
        """The element under that tag, and then the further pieces of each long list in it."""
        pieces: list[list[Element]] = []
        copy = Copy(etree.Element(tag, dict(top.items()), self._namespaces))
        copy.root.attrib.pop(XSI_TYPE, None)
        copy.root.text, copy.originals[copy.root] = top.text, top
        self._fill(copy, copy.root, self._first_piece(top, pieces), pieces)
        yield copy
        for items in pieces:
            copy = Copy(etree.Element(tag, nsmap=self._namespaces))
            self._fill(copy, _path_down(copy.root, top, items[0]), items, pieces)
            yield copy

    def _fill(
        self, copy: Copy, parent: Element, children: list[Element], pieces: list[list[Element]]
    ) -> None:
        waiting = deque([(parent, children)])
        while waiting:
            parent, children = waiting.popleft()
            for original in children:
                if self._is_entity(original):
                    element = etree.SubElement(parent, original.tag, {XSI_NIL: "true"})
                    copy.stubs.add(element)
                else:
                    element = etree.SubElement(parent, original.tag, dict(original.items()))
                    element.text = original.text
                    waiting.append((element, self._first_piece(original, pieces)))
                for key, names in original.items():
                    if key == XSI_TYPE or key.endswith("}itemType"):
                        element.set(key, self._requalified(names, original))
                element.tail, copy.originals[element] = original.tail, original

    def _requalified(self, names: str, original: Element) -> str:
        """QNames with the copy's prefixes in place of those that hold at the original."""
        declared = {None: "", **original.nsmap}
        parts = (name.rpartition(":") for name in names.split())
        return " ".join(
            self._prefixes.get(declared.get(prefix or None, "?"), "undeclared:") + name
            for prefix, _, name in parts
        )

    def _first_piece(self, parent: Element, pieces: list[list[Element]]) -> list[Element]:
        """The children, but for those of a long list that are added to `pieces`."""
        items = list(filter(self._is_wanted, parent))
        if self._is_entity(parent):
            return items
        # The last piece takes the remainder, as a short one could break a lower bound.
        starts = range(_PIECE, len(items) - _PIECE + 1, _PIECE)
        pieces += [items[at : None if at == starts[-1] else at + _PIECE] for at in starts]
        return items[:_PIECE] if starts else items


def _path_down(root: Element, top: Element, item: Element) -> Element:
    """Repeats under `root` the way from `top` to the item's parent, which it gives."""
    steps = []
    for ancestor in item.iterancestors():
        if ancestor is top:
            break
        steps.append(ancestor)
    for step in reversed(steps):
        # Empty elements for the earlier siblings keep each step where its parent expects it.
        earlier = reversed([sibling.tag for sibling in step.itersiblings(preceding=True)])
        for tag in dict.fromkeys(earlier):
            if tag != BARRIER:
                etree.SubElement(root, tag)
        root = etree.SubElement(root, step.tag)
    return root
