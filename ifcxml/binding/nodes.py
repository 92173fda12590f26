"""XSD declarations as lxml elements, each of which knows the file and line that it came from."""

from collections.abc import Iterator
from itertools import chain

from lxml import etree

from ifcxml.errors import FragmentError

XS = "http://www.w3.org/2001/XMLSchema"
BINDING = "urn:ifcxml:binding"
# Holds "12 file", or "12,name=12,type=13 file" for a tag of several lines. XSD allows foreign
# attributes, so it survives copying and compiling.
ORIGIN = f"{{{BINDING}}}origin"
# The XML attributes that name another declaration.
REFERENCES = ("type", "base", "itemType", "ref", "substitutionGroup")
# What every edition declares around its entities and values.
CORE_NAMES = frozenset(
    {"Entity", "ifcXML", "uos", "header", "instanceAttributes", "itemType", "cType", "arraySize"}
    | {"indices", "aggregateType", "Seq-anyURI", "logical", "hexBinary"}
)

Node = etree._Element
# XSD keeps the names of types, elements, groups and attributes apart.
Key = tuple[str, str]


def xs(tag: str, /, *children: Node, **settings: str) -> Node:
    """A new XSD element."""
    node = etree.Element(f"{{{XS}}}{tag}", settings)
    node.extend(children)
    return node


def kind(node: Node) -> str:
    """The tag without its namespace, such as `complexType`."""
    return str(node.tag).rpartition("}")[2]


def name_of(node: Node) -> str:
    """The name that a node declares, or nothing."""
    return node.get("name", "")


def unprefixed(name: str | None) -> str:
    """`IfcWall` for `ifc:IfcWall`."""
    return (name or "").rpartition(":")[2]


def is_true(text: str | None) -> bool:
    """Whether an XML attribute holds XSD's true."""
    return text in ("true", "1")


def children(node: Node, *kinds: str) -> list[Node]:
    """The XSD children of these kinds; with none given, all but the annotation."""
    if kinds:
        return list(node.iterchildren(*(f"{{{XS}}}{each}" for each in kinds)))
    return [each for each in node.iterchildren(f"{{{XS}}}*") if kind(each) != "annotation"]


def within(node: Node, *kinds: str) -> list[Node]:
    """The node and all below it that are of these kinds; with none given, of any in XSD."""
    return list(node.iter(*(f"{{{XS}}}{each}" for each in kinds or "*")))


def derivation(type_: Node) -> Node | None:
    """The extension or restriction in a complex type's `complexContent`."""
    contents = children(type_, "complexContent")
    return next((each for content in contents for each in children(content)), None)


def key_of(declaration: Node) -> Key:
    """What a global declaration is found by."""
    space = "type" if kind(declaration).endswith("Type") else kind(declaration)
    return space, name_of(declaration)


def mentions(declaration: Node) -> Iterator[tuple[Node, str, Key]]:
    """Each node that names one of IFC's declarations, with the XML attribute and the key."""
    for node in within(declaration):
        for setting in REFERENCES:
            if (name := node.get(setting, "")).startswith("ifc:"):
                space = {"ref": kind(node), "substitutionGroup": "element"}.get(setting, "type")
                yield node, setting, (space, unprefixed(name))


def from_fragment(node: Node) -> bool:
    """Whether a user wrote the node."""
    return node.get(ORIGIN) is not None


def origin(node: Node, setting: str = "") -> tuple[str, int | None]:
    """The file and line of a node or its XML attribute, or of the nearest that a user wrote."""
    for each in chain([node], node.iterancestors(), node.iterdescendants()):
        if place := each.get(ORIGIN):
            lines, _, file = place.partition(" ")
            first, *settings = lines.split(",")
            by_setting = dict(each.split("=") for each in settings)
            return file, int(by_setting.get(setting, first))
    return node.base or "<schema>", node.sourceline


def refusal(node: Node, message: str, setting: str = "") -> FragmentError:
    """The error for a node, or for its XML attribute `setting`, that cannot be bound."""
    return FragmentError(*origin(node, setting), message)
