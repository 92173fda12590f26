"""The declarations that do not come from a release: root, header, `Entity` and plain wrappers."""

from pathlib import Path

from lxml import etree

from ifcxml.binding.nodes import XS, Node
from ifcxml.header import HEADER_FIELDS
from xsd.assemble.nodes import enumeration, extension, wrapper, xs

_FRAGMENTS = Path(__file__).parent.parent / "fragments"
_AGGREGATE_KINDS = [
    *("list", "list-unique", "set", "bag"),
    *("array", "array-unique", "array-optional", "array-optional-unique"),
]
_LOGICAL_VALUES = ["true", "false", "unknown"]


def fragment(name: str, core: str = "ifc") -> list[Node]:
    """The declarations in one of our fragment files."""
    text = (_FRAGMENTS / f"{name}.xsd").read_text("utf-8").replace("core:", f"{core}:")
    parser = etree.XMLParser(remove_blank_text=True, remove_comments=True)
    return list(etree.fromstring(text, parser))


def root_declarations() -> list[Node]:
    """The core of every edition from IFC4 on."""
    nodes = fragment("root")
    _fill_header(nodes, "header", required=False)
    return [*nodes, *_shared("ifc", logical_base="xs:normalizedString")]


def envelope_declarations() -> list[Node]:
    """The whole of the ISO 10303-28 envelope's schema."""
    nodes = fragment("envelope")
    _fill_header(nodes, "iso_10303_28_header", required=True)
    wrapped = {name: f"xs:{name}" for name in ("boolean", "decimal", "double", "integer", "long")}
    wrapped |= {name: f"ex:{name}" for name in ("base64Binary", "hexBinary", "logical")}
    wrapped["string"] = "xs:normalizedString"
    roles = ["derived", "explicit", "inverse", "renamed"]
    return [
        *nodes,
        *_shared("ex", logical_base="xs:string"),
        _binary("base64Binary"),
        xs("attribute", name="attributeType", type="ex:attributeRole"),
        enumeration("attributeRole", "xs:normalizedString", roles),
        *(wrapper(f"{name}-wrapper", base, "ex") for name, base in sorted(wrapped.items())),
    ]


def _shared(core: str, logical_base: str) -> list[Node]:
    return [
        *fragment("instances", core),
        enumeration("aggregateType", "xs:normalizedString", _AGGREGATE_KINDS),
        enumeration("logical", logical_base, _LOGICAL_VALUES),
        _binary("hexBinary"),
    ]


def _binary(name: str) -> Node:
    padding = xs("attribute", name="extraBits", type="xs:integer")
    return xs("complexType", extension("simpleContent", f"xs:{name}", padding), name=name)


def _fill_header(nodes: list[Node], name: str, required: bool) -> None:
    types = {"time_stamp": "xs:dateTime", "name": "xs:anyURI" if required else "xs:string"}
    low = None if required else 0
    fields = [
        xs("element", name=each, type=types.get(each, "xs:string"), minOccurs=low)
        for each in HEADER_FIELDS
    ]
    elements = (each for node in nodes for each in node.iter(f"{{{XS}}}element"))
    header = next(each for each in elements if each.get("name") == name)
    header.append(xs("complexType", xs("sequence", *fields)))
