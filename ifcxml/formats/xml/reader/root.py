"""Reads an ifcXML document of any edition into a model."""

from contextlib import suppress
from functools import partial

from ifcxml.core.codes import Code
from ifcxml.core.entity import position_of
from ifcxml.editions import is_draft
from ifcxml.formats.builder import ReadResult
from ifcxml.formats.earlier_issues import EARLIER_ISSUES, complete
from ifcxml.formats.source import Source
from ifcxml.formats.xml.dialect import Dialect
from ifcxml.formats.xml.names import HEADERS, NO_TIME_STAMP, UNIT, local_name
from ifcxml.formats.xml.parser.columns import pinpoint
from ifcxml.formats.xml.parser.document import Document, ParserMode
from ifcxml.formats.xml.parser.indentation import BlanksMayMatterError
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.parser.syntax_errors import TooDeepError
from ifcxml.formats.xml.reader.content import ContentCheck
from ifcxml.formats.xml.reader.detect import identify
from ifcxml.formats.xml.reader.earlier_issues import may_follow_an_earlier_issue, upgrade_elements
from ifcxml.formats.xml.reader.fast_path import FastReader
from ifcxml.formats.xml.reader.recovery import stray_text, unknown_entity
from ifcxml.formats.xml.reader.references import check_reference_content, check_reference_types
from ifcxml.formats.xml.reader.resolve import resolve
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.header import HEADER_FIELDS, Header
from ifcxml.support.wording import did_you_mean

_OTHER_ENVELOPE_PARTS = ("express", "schema_population", "configuration")
_ROOT_ATTRIBUTES = ("id", "express", "configuration", "description")


def read_xml(source: Source, release: str | None) -> tuple[ReadResult, Dialect]:
    """The model with its faults, and the dialect that the file is in."""
    reading, dialect = _read_in_the_quickest_mode(source, release)
    if may_follow_an_earlier_issue(reading):
        # Only deep parsing has each entity whole before it is read.
        return _read(source, release, ParserMode.DEEP, upgrade=True)
    return reading, dialect


def _read_in_the_quickest_mode(source: Source, release: str | None) -> tuple[ReadResult, Dialect]:
    for mode in (ParserMode.QUICK, ParserMode.EXACT):
        with suppress(BlanksMayMatterError, TooDeepError):
            return _read(source, release, mode)
    return _read(source, release, ParserMode.DEEP)


def _read(
    source: Source, release: str | None, mode: ParserMode, upgrade: bool = False
) -> tuple[ReadResult, Dialect]:
    content = ContentCheck(presume=True)
    dialect = identify(source, release, mode, content)
    reading = _read_as(source, dialect, mode, upgrade)
    if content.in_doubt(reading.faults):
        settled = identify(source, release, mode)
        if settled.edition != dialect.edition:
            return _read_as(source, settled, mode, upgrade), settled
    return reading, dialect


def _read_as(source: Source, dialect: Dialect, mode: ParserMode, upgrade: bool) -> ReadResult:
    document = Document(source, mode, "Reading")
    dialect.may_drop_blanks = mode is ParserMode.QUICK
    state, header = ReadState(document.lines, dialect), Header()
    reader = document.nodes.reader = FastReader(state, document.nodes)
    document.parse(dialect.namespace)
    reader.note_prefixed_pos()
    if document.has_envelope:
        _read_envelope(state, document.root, header)
    nodes = [each for container in document.containers for each in container]
    upgraded = (
        upgrade_elements(state.builder.schema, nodes)
        if upgrade and dialect.edition.release in EARLIER_ISSUES
        else {}
    )
    for node in nodes:
        if local_name(node.tag) not in HEADERS:
            # Only deep parsing leaves entities here.
            if not reader.read_top(node):
                unknown_entity(state, node, node.tag, None, None)
            continue
        if node.position != 1:
            state.report(Code.CHILD_ORDER, "The header must come first.", node, None, None)
        _read_header(state, node, header)
    for text, position in document.nodes.stray_texts:
        stray_text(state, text, position)
    for container in (each for each in document.containers if each.text.strip()):
        stray_text(state, container.text, container.position)
    state.builder.faults[:0] = [*document.faults, *dialect.faults]
    resolve(state, reader.plans_used)
    _check_frame_ids(state, document)
    reading = state.builder.finish()
    check_reference_types(state)
    check_reference_content(state)
    if upgraded:
        entities = [each for each in reading.population if position_of(each) in upgraded]
        complete(state.builder, [(each, upgraded[position_of(each)]) for each in entities])
    state.builder.close_habits()
    reading.pinpoint = partial(pinpoint, source)
    reading.draft = dialect.namespace if is_draft(dialect.namespace) else None
    population = reading.population
    population.header = header
    population.edition, population.namespace = dialect.edition, dialect.proper_namespace
    for container in () if dialect.foreign_envelope else document.containers:
        population.root_attributes = {
            k: v for k in _ROOT_ATTRIBUTES if (v := container.attrib.get(k))
        }
    return reading


def _check_frame_ids(state: ReadState, document: Document) -> None:
    """The root and the envelope's parts share one space of ids with the entities."""
    taken: set[str] = set()
    for node in (document.root, *(document.root if document.has_envelope else ())):
        id = node.id
        if id and (id in taken or id in state.builder.by_id):
            message = f"{local_name(node.tag)} has the id {id}, which another element has too."
            state.report(Code.FRAME_ID, message, node, None, None)
        taken.add(id)


def _read_envelope(state: ReadState, root: Node, header: Header) -> None:
    for node in root:
        name = local_name(node.tag)
        if name in HEADERS:
            _read_header(state, node, header)
        elif name in _OTHER_ENVELOPE_PARTS:
            message = f"The envelope's XSD for IFC has no {name} element."
            state.report(Code.ENVELOPE, message, node, None, None)
        elif name != UNIT:
            message = (
                f"{name} is not allowed in the envelope; entities go inside its {UNIT} element."
            )
            state.lose(Code.UNKNOWN_ENTITY, message, node, None, None)


def _read_header(state: ReadState, node: Node, header: Header) -> None:
    if node.text.strip():
        stray_text(state, node.text, node.position)
    for name in (each for each in node.attrib if each[0] != "{"):
        message = f"The header's {name} must be a child element, not an XML attribute."
        state.report(Code.UNKNOWN_ATTRIBUTE, message, node, None, None)
    for field in node:
        name, text = local_name(field.tag), "".join(each.text for each in field.walk())
        if name not in HEADER_FIELDS:
            message = f"The header has no field {name}.{did_you_mean(name, HEADER_FIELDS)}"
            state.report(Code.UNKNOWN_ATTRIBUTE, message, field, None, None)
            continue
        if name == "time_stamp":
            stands_for_none = state.dialect.edition.enveloped and text.strip() == NO_TIME_STAMP
            text = "" if stands_for_none else text.strip()
        setattr(header, name, "\n".join(filter(None, (getattr(header, name), text))) or None)
