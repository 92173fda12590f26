"""Writes a model as an ifcXML document, flat or nested, a batch of entities at a time."""

import re
from collections.abc import Iterator
from functools import cache
from typing import IO

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.editions import ENVELOPE_NAMESPACE, Edition, edition_of_namespace
from ifcxml.formats.xml.layout import layout_of
from ifcxml.formats.xml.names import (
    ENVELOPE,
    HEADERS,
    NO_TIME_STAMP,
    ROOT,
    UNIT,
    XSI,
    Element,
    qualified,
)
from ifcxml.formats.xml.writer.entities import EntitySerializer
from ifcxml.formats.xml.writer.nesting import NestedDocument
from ifcxml.formats.xml.writer.values import NOT_IN_XML
from ifcxml.formats.xml.writer.xsd_violations import xsd_violations
from ifcxml.header import HEADER_FIELDS, Header
from ifcxml.support.progress import report_progress

_BATCH_SIZE = 500
_PLACEHOLDER = "entities"
_CUT = "<!--cut-->"
_ASCII_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
# The XSD types of the texts around the entities, and what each is in words.
_TYPES = {"NCName": "an XML name", "dateTime": "an ISO 8601 time", "anyURI": "a URI"}


def write_xml(
    population: Population,
    stream: IO[bytes],
    chosen: Edition | None,
    namespace: str | None,
    nested: bool = False,
) -> list[Fault]:
    """The faults met while writing. With none chosen, edition and namespace are the model's."""
    edition = chosen or population.edition
    own = chosen is None or (namespace is not None and chosen == population.edition)
    layout = layout_of(edition.name, population.schema)
    namespace = namespace or (population.namespace if own else edition.namespace)
    prefixes = {"xsi": XSI}
    if edition.enveloped:
        prefixes["ex"] = ENVELOPE_NAMESPACE
    else:
        prefixes["ifc"] = namespace
    faults = list(xsd_violations(population, layout))
    if edition_of_namespace(namespace) != edition:
        message = f"The {edition.name} XSD is in {edition.namespace}, not in {namespace}."
        faults.append(Code.INVALID_FOR_XSD.at(message))
    ids = _ids(population, faults)
    frame = _frame(population, edition, namespace, prefixes, own, faults)
    opening, _, closing = etree.tostring(frame, encoding="UTF-8", pretty_print=True).rpartition(
        f"<!--{_PLACEHOLDER}-->\n".encode()
    )
    stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n' + opening.rstrip(b" "))
    serializer = EntitySerializer(population, layout, ids)
    declared = "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in prefixes.items())
    if nested:
        texts = _nested(NestedDocument(population, serializer, ids), declared)
    else:
        texts = _flat(list(population), serializer, declared)
    for text, entities_so_far in texts:
        for piece in serializer.numbers.restored(text):
            stream.write(piece)
        report_progress("Writing", entities_so_far, len(population))
    stream.write(closing)
    return faults + serializer.faults


def _flat(
    entities: list[Entity], serializer: EntitySerializer, declared: str
) -> Iterator[tuple[bytes, int]]:
    """The lines of each batch, and how many entities came before it."""
    parser = etree.XMLParser(huge_tree=True, collect_ids=False)
    for start in range(0, len(entities), _BATCH_SIZE):
        markup = "".join(map(serializer.entity, entities[start : start + _BATCH_SIZE]))
        # lxml makes elements from markup three times as fast as it does one by one.
        batch = etree.fromstring(f"<batch{declared}>{markup}</batch>".encode(), parser)
        text = etree.tostring(batch, encoding="UTF-8", pretty_print=True)
        # The batch's own tags are cut off, so its children take the frame's default namespace.
        yield text[text.index(b"\n") + 1 : -len(b"</batch>\n")], start


def _nested(document: NestedDocument, declared: str) -> Iterator[tuple[bytes, int]]:
    """The lines of each section, and how many entities have begun by its end."""
    parser = etree.XMLParser(huge_tree=True, collect_ids=False)
    for section in document.sections(_BATCH_SIZE):
        # Bare tags around it make a section well-formed and give it its indentation.
        before = "".join(f"<{name}>" for name in section.open_before)
        after = "".join(f"</{name}>" for name in reversed(section.open_after))
        markup = f"<batch{declared}>{before}{_CUT}{section.markup}{_CUT}{after}</batch>"
        batch = etree.fromstring(markup.encode(), parser)
        etree.indent(batch)  # pretty_print stops indenting at 30 levels
        _, text, _ = etree.tostring(batch, encoding="UTF-8").split(_CUT.encode())
        yield text[1:].rstrip(b" "), section.entities_so_far


def _is_a(xsd_type: str, text: str) -> bool:
    """Whether libxml2 takes the text as one of the `_TYPES`."""
    element = etree.Element(xsd_type)
    element.text = NOT_IN_XML.sub("\ufffd", text)
    return bool(_types_schema().validate(element))


@cache
def _types_schema() -> etree.XMLSchema:
    elements = "".join(f'<element name="{name}" type="{name}"/>' for name in _TYPES)
    return etree.XMLSchema(
        etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{elements}</schema>')
    )


def _check_type(what: str, xsd_type: str, text: str, faults: list[Fault]) -> None:
    if not _is_a(xsd_type, text):
        message = f"{what} {brief(text)} is not {_TYPES[xsd_type]}, as the XSD demands."
        faults.append(Code.INVALID_FOR_XSD.at(message))


def _ids(population: Population, faults: list[Fault]) -> dict[Entity, str]:
    """Each entity's id, or a new one where XML does not allow it."""
    ids = dict(zip(population.entities.values(), population.entities, strict=True))
    if all(map(str.isidentifier, population.entities)) and "".join(population.entities).isascii():
        return ids
    taken = set(population.entities)
    for id, entity in population.entities.items():
        if id.isascii() and _ASCII_NAME.fullmatch(id):
            continue
        if id != id.strip() or not _is_a("NCName", id):
            new = "i" + re.sub(r"[^\w.-]", "_", id, flags=re.ASCII)
            while new in taken:
                new += "_"
            taken.add(new)
            ids[entity] = new
            message = f"The id {brief(id)} is not an XML name and is written as {new}."
            faults.append(Code.INVALID_FOR_XSD.at(message, entity, "id"))
    return ids


def _frame(
    population: Population,
    edition: Edition,
    namespace: str,
    prefixes: dict[str, str],
    own: bool,
    faults: list[Fault],
) -> Element:
    """The document with a comment in the place of its entities."""
    given = dict(population.root_attributes) if own else {}
    if edition.enveloped:
        given.setdefault("id", "uos_1")
    else:
        given.pop("description", None)
    while given.get("id") in population.entities:
        given["id"] += "_"
    for name, text in given.items():
        if name == "id":
            _check_type("The root's id", "NCName", text, faults)
        for uri in text.split() if name in ("express", "configuration") else ():
            _check_type(f"The root's {name}", "anyURI", uri, faults)
    nsmap: dict[str | None, str] = {None: namespace}
    nsmap.update(prefixes.items())
    if edition.enveloped:
        root = etree.Element(qualified(ENVELOPE_NAMESPACE, ENVELOPE), version="2.0", nsmap=prefixes)
        _add_header(root, population.header, edition, faults)
        nsmap = {None: namespace, "ifc": namespace}
        container = etree.SubElement(root, qualified(namespace, UNIT), given, nsmap=nsmap)
    else:
        root = container = etree.Element(qualified(namespace, ROOT), given, nsmap=nsmap)
        _add_header(root, population.header, edition, faults)
    container.append(etree.Comment(_PLACEHOLDER))
    return root


def _add_header(root: Element, header: Header, edition: Edition, faults: list[Fault]) -> None:
    texts = {name: str(text) for name in HEADER_FIELDS if (text := getattr(header, name))}
    if not texts:
        return
    if "time_stamp" in texts:
        _check_type("The header's time_stamp", "dateTime", texts["time_stamp"], faults)
    if "name" in texts and edition.enveloped:
        _check_type("The header's name", "anyURI", texts["name"], faults)
    if edition.enveloped:
        texts = dict.fromkeys(HEADER_FIELDS, "") | {"time_stamp": NO_TIME_STAMP} | texts
    namespace = etree.QName(root).namespace or ""
    element = etree.SubElement(root, qualified(namespace, HEADERS[edition.enveloped]))
    for name, text in texts.items():
        if NOT_IN_XML.search(text):
            message = f"The header's {name} has a character that XML 1.0 cannot hold."
            faults.append(Code.NO_COUNTERPART.at(message))
        etree.SubElement(element, qualified(namespace, name)).text = NOT_IN_XML.sub("\ufffd", text)
