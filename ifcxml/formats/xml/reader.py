"""Reads an ifcXML document of any edition into a model."""

from itertools import chain

from ifcxml.errors import did_you_mean
from ifcxml.findings import Code
from ifcxml.formats.building import Reading
from ifcxml.formats.source import Source
from ifcxml.formats.xml.dialect import Dialect, identify
from ifcxml.formats.xml.document import Document
from ifcxml.formats.xml.elements import ElementReader
from ifcxml.formats.xml.irregular import unknown_entity
from ifcxml.formats.xml.names import HEADERS, NO_TIME_STAMP, UNIT, Element, local_name
from ifcxml.formats.xml.session import Session
from ifcxml.formats.xml.settling import settle
from ifcxml.header import HEADER_FIELDS, Header

_OTHER_ENVELOPE_PARTS = ("express", "schema_population", "configuration")
_ROOT_ATTRIBUTES = ("id", "express", "configuration", "description")


def read_xml(source: Source, release: str | None) -> tuple[Reading, Dialect]:
    """The model with its faults, and the dialect that the file is in."""
    document = Document(source, "Reading")
    batches = document.batches()
    first = next(batches, [])
    dialect = identify(source, document, first[0] if first else None, release)
    session = Session(document, dialect)
    reader, header = ElementReader(session), Header()
    for batch in chain([first], batches):
        for element in reader.read(batch):
            if local_name(element.tag) in HEADERS:
                session.report(Code.CHILD_ORDER, "The header must come first.", element, None, None)
                _read_header(session, element, header)
            else:
                unknown_entity(session, element, element.tag, None, None)
    container = _read_frame(session, document.root, header)
    session.builder.faults[:0] = [*document.faults, *dialect.faults]
    settle(session)
    reading = session.builder.finish()
    model = reading.model
    model.header = header
    model._edition, model._namespace = dialect.edition, dialect.proper_namespace
    if not dialect.foreign_envelope:
        model._root_attributes = {k: v for k in _ROOT_ATTRIBUTES if (v := container.get(k))}
    return reading, dialect


def _read_frame(session: Session, root: Element, header: Header) -> Element:
    """Reads what is not an entity, and gives the element that held the entities."""
    container = root
    for element in root:
        name = local_name(element.tag)
        if name in HEADERS:
            _read_header(session, element, header)
        elif name == UNIT:
            container = element
        elif name in _OTHER_ENVELOPE_PARTS:
            message = f"The envelope's XSD for IFC has no {name} element."
            session.report(Code.ENVELOPE, message, element, None, None)
        else:
            message = f"{name} has no place in the envelope; entities go inside its {UNIT} element."
            session.lose(Code.UNKNOWN_ENTITY, message, element, None, None)
    return container


def _read_header(session: Session, element: Element, header: Header) -> None:
    for field in element:
        name, text = local_name(field.tag), "".join(map(str, field.itertext()))
        if name not in HEADER_FIELDS:
            message = f"The header has no field {name}.{did_you_mean(name, HEADER_FIELDS)}"
            session.report(Code.UNKNOWN_ATTRIBUTE, message, field, None, None)
            continue
        if name == "time_stamp":
            text = text.strip().removeprefix(NO_TIME_STAMP)
        setattr(header, name, "\n".join(filter(None, (getattr(header, name), text))) or None)
