"""Writes a model as a flat ifcXML document, a batch of entities at a time."""

import re
from typing import IO

from lxml import etree

from ifcxml.editions import ENVELOPE_NAMESPACE, Edition
from ifcxml.entity import Entity, brief
from ifcxml.findings import Code, Fault
from ifcxml.formats.xml.composing import Composer
from ifcxml.formats.xml.formatting import NOT_IN_XML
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
from ifcxml.formats.xml.shortfalls import shortfalls
from ifcxml.header import HEADER_FIELDS, Header
from ifcxml.model import Model
from ifcxml.progress import report_progress

_BATCH_SIZE = 500
_PLACEHOLDER = "entities"
_XML_NAME = re.compile(r"[^\W\d][\w.-]*")
_DATE_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?")


def write_xml(model: Model, stream: IO[bytes], chosen: Edition | None) -> list[Fault]:
    """The faults met while writing. With none chosen, edition and namespace are the model's."""
    edition, own = chosen or model._edition, chosen is None
    layout = layout_of(edition.name)
    namespace = model._namespace if own else edition.namespace
    prefixes = {
        "xsi": XSI,
        **({"ex": ENVELOPE_NAMESPACE} if edition.enveloped else {"ifc": namespace}),
    }
    faults = list(shortfalls(model, layout))
    ids = _ids(model, faults)
    frame = _frame(model, edition, namespace, prefixes, own, faults)
    opening, _, closing = etree.tostring(frame, encoding="UTF-8", pretty_print=True).rpartition(
        f"<!--{_PLACEHOLDER}-->\n".encode()
    )
    stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n' + opening.rstrip(b" "))
    composer = Composer(model, layout, ids)
    entities = list(model)
    parser = etree.XMLParser(huge_tree=True, collect_ids=False)
    declared = "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in prefixes.items())
    for start in range(0, len(entities), _BATCH_SIZE):
        markup = "".join(map(composer.entity, entities[start : start + _BATCH_SIZE]))
        # lxml makes elements from markup three times as fast as it does one by one.
        batch = etree.fromstring(f"<batch{declared}>{markup}</batch>".encode(), parser)
        text = etree.tostring(batch, encoding="UTF-8", pretty_print=True)
        # The batch's own tags are cut off, so its children take the frame's default namespace.
        stream.write(text[text.index(b"\n") + 1 : -len(b"</batch>\n")])
        report_progress("Writing", start, len(entities))
    stream.write(closing)
    return faults + composer.faults


def _ids(model: Model, faults: list[Fault]) -> dict[Entity, str]:
    """Each entity's id, or a new one where XML does not allow it."""
    ids = {entity: id for id, entity in model._entities.items()}
    taken = set(model._entities)
    for id, entity in model._entities.items():
        if not (id.isidentifier() or _XML_NAME.fullmatch(id)):
            new = "i" + re.sub(r"[^\w.-]", "_", id, flags=re.ASCII)
            while new in taken:
                new += "_"
            taken.add(new)
            ids[entity] = new
            message = f"The id {brief(id)} is not an XML name and is written as {new}."
            faults.append(Code.INVALID_FOR_XSD.at(message, entity, "id"))
    return ids


def _frame(
    model: Model,
    edition: Edition,
    namespace: str,
    prefixes: dict[str, str],
    own: bool,
    faults: list[Fault],
) -> Element:
    """The document with a comment in the place of its entities."""
    given = dict(model._root_attributes) if own else {}
    if edition.enveloped:
        given.setdefault("id", "uos_1")
    else:
        given.pop("description", None)
    while given.get("id") in model._entities:
        given["id"] += "_"
    nsmap: dict[str | None, str] = {None: namespace}
    nsmap.update(prefixes.items())
    if edition.enveloped:
        root = etree.Element(qualified(ENVELOPE_NAMESPACE, ENVELOPE), version="2.0", nsmap=prefixes)
        _add_header(root, model.header, edition, faults)
        nsmap = {None: namespace, "ifc": namespace}
        container = etree.SubElement(root, qualified(namespace, UNIT), given, nsmap=nsmap)
    else:
        root = container = etree.Element(qualified(namespace, ROOT), given, nsmap=nsmap)
        _add_header(root, model.header, edition, faults)
    container.append(etree.Comment(_PLACEHOLDER))
    return root


def _add_header(root: Element, header: Header, edition: Edition, faults: list[Fault]) -> None:
    texts = {name: str(text) for name in HEADER_FIELDS if (text := getattr(header, name))}
    if not texts:
        return
    if "time_stamp" in texts and not _DATE_TIME.fullmatch(texts["time_stamp"]):
        message = f"The header's time_stamp {brief(texts['time_stamp'])} is not an ISO 8601 time."
        faults.append(Code.INVALID_FOR_XSD.at(message))
    if edition.enveloped:
        texts = dict.fromkeys(HEADER_FIELDS, "") | {"time_stamp": NO_TIME_STAMP} | texts
    namespace = etree.QName(root).namespace or ""
    element = etree.SubElement(root, qualified(namespace, HEADERS[edition.enveloped]))
    for name, text in texts.items():
        if NOT_IN_XML.search(text):
            message = f"The header's {name} has a character that XML 1.0 cannot hold."
            faults.append(Code.NO_COUNTERPART.at(message))
        etree.SubElement(element, qualified(namespace, name)).text = NOT_IN_XML.sub("\ufffd", text)
