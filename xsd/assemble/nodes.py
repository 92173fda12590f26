"""Shorthands that build XSD declarations, and the appinfo that says what XSD cannot."""

from lxml import etree

from ifcxml.binding.nodes import BINDING, XS, Node
from xsd.assemble.facts import Type, item_of, levels

_Setting = str | int | bool | None


def xs(tag: str, /, *children: Node | None, **settings: _Setting) -> Node:
    """An XSD element; children and settings that are None or False are left out."""
    return _node(f"{{{XS}}}{tag}", children, settings)


def note(tag: str, /, **settings: _Setting) -> Node:
    """One fact for an appinfo."""
    return _node(f"{{{BINDING}}}{tag}", (), settings)


def appinfo(*notes: Node) -> Node | None:
    """The annotation that holds the notes, if there are any."""
    return xs("annotation", xs("appinfo", *notes)) if notes else None


def type_settings(type_: Type) -> dict[str, _Setting]:
    """A type for a note: its item, and its aggregates as `kind:low:high`, outermost first."""
    shape = " ".join(f"{each.xml_kind}:{each.low}:{each.high or ''}" for each in levels(type_))
    return {"type": item_of(type_), "shape": shape or None}


def enumeration(name: str, base: str, values: list[str], notes: Node | None = None) -> Node:
    """A simple type that allows the given values."""
    facets = [xs("enumeration", value=value) for value in values]
    return xs("simpleType", notes, xs("restriction", *facets, base=base), name=name)


def extension(content: str, base: str, *children: Node | None) -> Node:
    """The `simpleContent` or `complexContent` of a type that extends another."""
    return xs(content, xs("extension", *children, base=base))


def wrapper(name: str, base: str, core: str, content: str = "simpleContent") -> Node:
    """The global element that holds one value where a select or aggregate needs an element."""
    instance = xs("attributeGroup", ref=f"{core}:instanceAttributes")
    body = xs("complexType", extension(content, base, instance))
    return xs("element", body, name=name, nillable=True)


def _node(tag: str, children: tuple[Node | None, ...], settings: dict[str, _Setting]) -> Node:
    node = etree.Element(tag)
    for name, value in settings.items():
        if value is not None and value is not False:
            node.set(name, "true" if value is True else str(value))
    node.extend(child for child in children if child is not None)
    return node
