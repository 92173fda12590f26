"""Reads a STEP file into a model. A faulty record gives a finding, and reading goes on."""

from collections.abc import Iterator
from itertools import chain

from ifcxml.binding import EntityType
from ifcxml.editions import RELEASES, release_of_label
from ifcxml.errors import did_you_mean
from ifcxml.findings import Code, Fault
from ifcxml.formats.building import Builder, Reading
from ifcxml.formats.source import Source
from ifcxml.formats.step.header import read_header, texts_in
from ifcxml.formats.step.parameters import ParameterReader, id_of
from ifcxml.formats.step.syntax import Parameter, Statement, statements
from ifcxml.progress import report_progress

OPENING = "ISO-10303-21"
CLOSING = f"END-{OPENING}"
_SECTION_MARKS = (OPENING, "HEADER", "DATA", "ENDSEC")


def read_step(source: Source, release: str | None) -> Reading:
    """The model with its faults; `release` overrules the file's own."""
    text = _text_of(source)
    remaining = _with_progress(text)
    leading, first = [], []
    for statement in remaining:
        if statement.number is not None:
            first.append(statement)
            break
        leading.append(statement)
    header = {each.keyword: each.parameters for each in leading}
    line = next((each.line for each in leading if each.keyword == "FILE_SCHEMA"), 1)
    builder = Builder(release or _release(source.name, header.get("FILE_SCHEMA", []), line))
    builder.faults += [_malformed(each) for each in leading if each.fault]
    parameters = ParameterReader(builder)
    closed = CLOSING in header
    for statement in chain(first, remaining):
        if statement.number is not None and not statement.fault:
            _read_record(builder, parameters, statement)
        elif statement.keyword == CLOSING:
            closed = True
        elif statement.keyword not in _SECTION_MARKS:
            builder.faults.append(_malformed(statement))
            builder.lost_ids.add(id_of(statement.number or "0"))
    if not closed:
        message = f"The file is cut off: it does not end with {CLOSING};"
        builder.faults.append(Code.MALFORMED_RECORD.at(message, position=text.count("\n") + 1))
    builder.resolve()
    reading = builder.finish()
    reading.model.header = read_header(header)
    reading.model._format = "step"
    return reading


def _text_of(source: Source) -> str:
    """A character for each byte, as strings in one file need not share an encoding."""
    data = b"".join(source.chunks())
    if encoding := source.marked_encoding():
        try:
            data = data[3:] if encoding == "utf-8-sig" else data.decode(encoding).encode()
        except UnicodeError:
            message = f"The file is marked as {encoding}, but its bytes are not."
            raise Code.ENCODING.fatal(source.name, message) from None
    text = data.decode("latin-1").rstrip("\x1a\x00")
    return text if "\n" in text else text.replace("\r", "\n")


def _with_progress(text: str) -> Iterator[Statement]:
    for count, (statement, offset) in enumerate(statements(text)):
        if count % 2048 == 0:
            report_progress("Reading", offset, len(text))
        yield statement


def _release(file: str, schema: list[Parameter], line: int) -> str:
    labels = texts_in(schema)
    for label in labels:
        if release := release_of_label(label.strip()):
            return release
    found = f"FILE_SCHEMA is {labels[0][:80]!r}" if labels else "The file has no FILE_SCHEMA"
    message = (
        f"{found}, but the releases are {', '.join(RELEASES)}. "
        "To read it as one of them, give release= or --release."
    )
    raise Code.UNKNOWN_RELEASE.fatal(file, message, line)


def _malformed(statement: Statement) -> Fault:
    what = f"The record #{statement.number}" if statement.number else "A statement"
    message = f"{what} cannot be read: {statement.fault or 'it has no #number'}."
    return Code.MALFORMED_RECORD.at(message, position=statement.line)


def _read_record(builder: Builder, parameters: ParameterReader, record: Statement) -> None:
    schema, id = builder.schema, id_of(str(record.number))
    type_ = schema.by_upper_name.get(record.keyword)
    if not isinstance(type_, EntityType):
        hint = did_you_mean(record.keyword, schema.entities)
        message = f"#{record.number}: {record.keyword} is not an entity of {schema.name}.{hint}"
        builder.faults.append(Code.UNKNOWN_ENTITY.at(message, position=record.line))
        builder.lost_ids.add(id)
        return
    entity = builder.create(type_, id, record.line)
    given, wanted, stored = record.parameters, type_.positional, type_.attributes
    if len(given) != len(wanted):
        lost = any(each != "$" for each in given[len(wanted) :])
        message = f"{type_.name} takes {len(wanted)} arguments but has {len(given)}."
        code = Code.EXTRA_ARGUMENTS if lost else Code.ARGUMENT_COUNT
        builder.faults.append(code.at(message, entity))
        builder.bereft.update((entity, each.name) for each in wanted[len(given) :] if each.required)
    for attribute, parameter in zip(wanted, given, strict=False):
        if parameter == "$":
            continue
        if attribute.name in stored:
            parameters.assign(entity, attribute, parameter)
        elif parameter != "*":
            message = f"{attribute.name} is derived in {type_.name}, so the value given is ignored."
            builder.faults.append(Code.DERIVED_VALUE.at(message, entity, attribute.name))
