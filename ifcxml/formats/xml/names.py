"""The names, and the lists of them, that are XML's and not IFC's own."""

import re

from lxml import etree

Element = etree._Element

XSI = "http://www.w3.org/2001/XMLSchema-instance"
XSI_NIL = f"{{{XSI}}}nil"
XSI_TYPE = f"{{{XSI}}}type"
CONTAINER_ATTRIBUTES = frozenset({"itemType", "cType", "arraySize"})

ROOT = "ifcXML"
ENVELOPE = "iso_10303_28"
UNIT = "uos"
ENTITY = "Entity"  # the abstract head of every entity's substitution group
FRAME = (ROOT, ENVELOPE, UNIT)  # the elements around the entities; each can be the root
HEADERS = ("header", "iso_10303_28_header")

# The envelope's XSD demands a time stamp, so this one stands for none.
NO_TIME_STAMP = "0001-01-01T00:00:00"

_ENVELOPE_FAMILIES = ("urn:iso.org:standard:10303:part(28)", "urn:oid:1.0.10303.28")


def local_name(name: object) -> str:
    """A tag or attribute name without its namespace."""
    return str(name).rpartition("}")[2]


def namespace_of(name: object) -> str:
    """The namespace of a tag or attribute name, which may be empty."""
    return str(name).rpartition("}")[0][1:]


def qualified(namespace: str, name: str) -> str:
    return f"{{{namespace}}}{name}" if namespace else name


def is_envelope_namespace(namespace: str) -> bool:
    return namespace.startswith(_ENVELOPE_FAMILIES)


def is_foreign_namespace(namespace: str) -> bool:
    """Whether a namespace is that of some other vocabulary, and not a stray one of IFC's."""
    return bool(namespace) and "IFC" not in namespace.upper()


_TOKEN = re.compile(r"[^ \t\r\n]+")


def list_items(text: str) -> list[str]:
    """The items of an XSD list, which only space, tab, CR and LF part."""
    return text.split() if text.isascii() else _TOKEN.findall(text)
