"""Compiles an XSD with only what a document uses: a whole one takes libxml2 many seconds."""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from threading import Lock

from lxml import etree

from ifcxml.editions import xsd_path
from ifcxml.formats.source import file_errors
from ifcxml.formats.xml.names import Element
from ifcxml.schema.assembled import xsd_text
from ifcxml.schema.declarations import Release
from ifcxml.validation.xsd.resolver import LocalXsd

_XS = "{http://www.w3.org/2001/XMLSchema}"
_IFC_NAME = re.compile(rb"Ifc[\w-]+")
_MENTION = re.compile(r'(?:type|Type|base|ref|Group)="ifc:([^"]+)"')
_DECLARATION = re.compile(r"\n(?= <xs:)")
_NAME = re.compile(r' <xs:(\w+) name="([^"]+)"')
_APPINFO = re.compile(r"\n  <xs:annotation>.*?</xs:annotation>", re.DOTALL)
BATCH = "batch"
_BATCH_DECLARATION = (
    f'<xs:element name="{BATCH}"><xs:complexType>'
    '<xs:sequence><xs:any minOccurs="0" maxOccurs="unbounded"/></xs:sequence>'
    '<xs:anyAttribute processContents="skip"/></xs:complexType></xs:element></xs:schema>'
)
_HEADER = re.compile(
    r'<xs:sequence>\s*<xs:element name="header" minOccurs="0">'
    r"(.*?\n   </xs:element>)\s*</xs:sequence>",
    re.DOTALL,
)


def names_in(chunks: Iterable[bytes]) -> frozenset[str]:
    """Every word in a document that could name an entity or wrapper. Too many do no harm."""
    found: set[bytes] = set()
    tail = b""
    for chunk in chunks:
        found.update(_IFC_NAME.findall(tail + chunk))
        tail = (tail + chunk[-100:])[-100:]
    return frozenset(name.decode() for name in found)


class Schema:
    """A compiled XSD that threads can share: lxml's has one error log for all its callers."""

    def __init__(self, compiled: etree.XMLSchema) -> None:
        self._compiled = compiled
        self._lock = Lock()

    def errors(self, root: Element) -> list[tuple[str | None, str]]:
        """The path and message of each error under `root`."""
        with self._lock:
            valid = self._compiled.validate(root)
            errors = [(each.path, each.message) for each in self._compiled.error_log]
        return errors if errors or valid else [(None, "It does not pass the XSD.")]


@lru_cache(maxsize=8)
def own_schema(edition: str, used: frozenset[str], release: Release) -> Schema:
    """Our XSD, changed in ways that let a document be checked a batch at a time.

    `BATCH` takes any declared element, so that neither one unknown entity nor a fault around the
    entities ends the checking. Ids are plain names: whether they repeat is the schema layer's
    question. The reader has matched the fragments' patterns.
    """
    opening, declarations = _declarations(edition, release)
    wanted = [
        name
        for name in declarations
        if name in used or not name.startswith(("Ifc", "List-", "Set-"))
    ]
    seen = set(wanted)
    for name in wanted:
        # A fragment's documentation may seem to mention anything.
        mentioned = (declarations.keys() & _MENTION.findall(declarations[name])) - seen
        seen |= mentioned
        wanted += mentioned
    text = opening + "".join(declarations[name] for name in sorted(seen)) + _BATCH_DECLARATION
    if header := _HEADER.search(text):
        text = text.replace(header[0], "").replace(
            "</xs:schema>", f'<xs:element name="header">{header[1]}</xs:schema>'
        )
    xsd = LocalXsd(xsd_path(edition), plain_ids=True)
    root = xsd.parse(text.encode())
    if release.extension:
        from ifcxml.support.patterns import without_patterns

        root = without_patterns(root, release.extension.patterns)
    return Schema(xsd.compile(root))


@lru_cache(maxsize=2)
def _declarations(edition: str, release: Release) -> tuple[str, dict[str, str]]:
    """The XSD's opening, and all the declarations that each name has."""
    text = _APPINFO.sub("", xsd_text(release, edition)).removesuffix("</xs:schema>\n")
    opening, *parts = _DECLARATION.split(text)
    declarations: dict[str, str] = {}
    for part in parts:
        if named := _NAME.match(part):
            declarations[named[2]] = declarations.get(named[2], "") + part + "\n"
        else:
            opening += part
    return opening, declarations


def users_schema(path: Path, used: frozenset[str]) -> tuple[Schema, str]:
    """A user's XSD without the entities' global elements that nothing needs, and its namespace."""
    xsd = LocalXsd(path)
    with file_errors(str(path), "read"):
        root = xsd.parse(path.read_bytes())
    elements = {each.get("name", ""): each for each in root.iterchildren(f"{_XS}element")}
    alone = not any(True for _ in root.iterchildren(f"{_XS}include", f"{_XS}redefine"))
    needed = [name for name in elements if name in used or not (alone and name.startswith("Ifc"))]
    needed += [each.get("ref", "").rpartition(":")[2] for each in root.iter(f"{_XS}element")]
    for name in needed:
        if (element := elements.pop(name, None)) is not None:
            needed.append(element.get("substitutionGroup", "").rpartition(":")[2])
    for element in elements.values():
        root.remove(element)
    return Schema(xsd.compile(root)), root.get("targetNamespace", "")
