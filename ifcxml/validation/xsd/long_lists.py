"""Cuts long lists of child elements into pieces that are validated one by one.

For each error, lxml counts the element's earlier siblings, so a long list of faulty items would
take quadratic time. No XSD of IFC bounds a list anywhere near this length.
"""

from collections.abc import Callable, Iterator

from lxml import etree

from ifcxml.formats.xml.names import XSI, XSI_TYPE, Element, namespace_of, qualified

_PIECE = 1000
_LONG = etree.XPath(f".//*[*[{2 * _PIECE}]]")
_IS_LARGE = etree.XPath(f"boolean(descendant::*[{2 * _PIECE}])")
_TYPED = etree.XPath(".//*[@xsi:type]", namespaces={"xsi": XSI})
_PREFIX = "ifcxml-target"


def cut_long_lists(
    root: Element, skipping: Element | None, entity_name: Callable[[Element], str | None]
) -> Iterator[tuple[Element, dict[Element, Element]]]:
    """Takes all but the first items out of each long list, and gives them piece by piece.

    A piece lies in a copy of the way down from its entity. With that copy's root comes the
    original of each element on the way.
    """
    for parent in reversed(_LONG(root)) if _IS_LARGE(root) else ():
        way = [parent]
        while entity_name(way[0]) is None and (above := way[0].getparent()) is not None:
            way.insert(0, above)
        name = entity_name(way[0])
        if name is None or skipping in (parent, *parent.iterancestors()):
            continue
        namespace = namespace_of(way[0].tag)
        # lxml drops a moved element's own declarations, which an xsi:type may need.
        for element in _TYPED(parent):
            prefix, _, type_ = element.get(XSI_TYPE, "").strip().rpartition(":")
            if element.nsmap.get(prefix or None) == namespace:
                element.set(_PREFIX, type_)
        items = parent[_PIECE:]
        # A last piece that is too short could break a lower bound.
        starts = range(0, len(items) - _PIECE + 1, _PIECE)
        for start in starts:
            top = etree.Element(qualified(namespace, name), nsmap={_PREFIX: namespace})
            originals = _copy_way(top, way)
            next(reversed(originals)).extend(
                items[start : None if start == starts[-1] else start + _PIECE]
            )
            for element in top.iterfind(f".//*[@{_PREFIX}]"):
                element.set(XSI_TYPE, f"{_PREFIX}:{element.attrib.pop(_PREFIX)}")
            yield top, originals
        etree.strip_attributes(parent, _PREFIX)


def _copy_way(top: Element, way: list[Element]) -> dict[Element, Element]:
    """Empty stand-ins for the earlier siblings keep each step where its parent expects it."""
    originals, copy = {top: way[0]}, top
    for step in way[1:]:
        for tag in dict.fromkeys(
            each.tag for each in reversed([*step.itersiblings(preceding=True)])
        ):
            etree.SubElement(copy, tag)
        copy = etree.SubElement(copy, step.tag)
        originals[copy] = step
    return originals
