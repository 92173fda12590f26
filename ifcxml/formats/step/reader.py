"""Reads a STEP file into a model. A faulty record gives a finding, and reading goes on."""

from collections.abc import Iterator
from itertools import chain

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.core.faults import Fault
from ifcxml.editions import RELEASES, is_draft, nearest_release, release_of_label
from ifcxml.formats.builder import Builder, ReadResult
from ifcxml.formats.earlier_issues import EARLIER_ISSUES, Instance, complete
from ifcxml.formats.encodings import decoded
from ifcxml.formats.source import Source
from ifcxml.formats.step import strings
from ifcxml.formats.step.bulk import BulkReader
from ifcxml.formats.step.earlier_issues import upgrade_record
from ifcxml.formats.step.header import entry_fields, further_entry, header_problems, texts_in
from ifcxml.formats.step.parameters import ParameterReader, id_of
from ifcxml.formats.step.parser import CLOSING, Parser, Statement
from ifcxml.formats.step.sections import Sections
from ifcxml.formats.untyped_values import complete_untyped_values
from ifcxml.header import Header
from ifcxml.schema.declarations import EntityType


def read_step(source: Source, release: str | None) -> ReadResult:
    """The model with its faults; `release` overrules the file's own."""
    parser, sections = Parser(_content_of(source)), Sections()
    statements = _records(parser, sections)
    # The header comes before the first record, and says which release to build.
    first = [next(statements, None)]
    schema = sections.entries.get("FILE_SCHEMA")
    labels = [each.strip() for each in texts_in(schema.parameters, _quietly)] if schema else []
    release = release or _release(source.name, labels, schema, sections.faults)
    builder = Builder(release, schema=source.schema)
    parameters, bulk = ParameterReader(builder), BulkReader(parser, builder)
    upgraded: list[tuple[Entity, Instance]] = []
    for record in chain(filter(None, first), statements):
        if record.fault:
            builder.lost_ids.add(id_of(str(record.number)))
        else:
            earlier = upgrade_record(builder.schema, record)
            entity = _read_record(builder, parameters, record)
            if earlier and entity:
                upgraded.append((entity, earlier))
        if sections.current == "DATA":
            bulk.read_regular_records()
    bulk.finish()
    builder.faults[:0] = sections.faults
    if CLOSING not in sections.lines:
        message = f"The file is cut off: it does not end with {CLOSING};"
        builder.faults.append(Code.MALFORMED_RECORD.at(message, position=parser.last_line))
    for message, line in parser.slips:
        builder.note_habit(Code.STEP_SYNTAX, message, line)
    builder.resolve()
    complete_untyped_values(builder)
    reading = builder.finish()
    complete(builder, upgraded)
    _read_header(reading, sections, parameters)
    builder.close_habits()
    reading.faults += sections.validation_faults()
    reading.draft = next(filter(is_draft, labels), None)
    reading.population.format, reading.population.file_schemas = "step", tuple(labels)
    return reading


def _content_of(source: Source) -> bytes:
    """The bytes, in UTF-8 if their encoding is known. Otherwise each string may have its own."""
    data = b"".join(source.chunks())
    marked = source.marked_encoding()
    if marked == "utf-8-sig":
        data, marked = data[3:], None
    if encoding := source.encoding or marked:
        data = decoded(source.name, data, encoding).removeprefix("\ufeff").encode()
    return data.rstrip(b"\x1a\x00")


def _records(parser: Parser, sections: Sections) -> Iterator[Statement]:
    """The numbered statements. The others go to `sections`."""
    for count, statement in enumerate(parser.statements()):
        if count % 2048 == 0:
            parser.report_progress()
        if statement.fault:
            what = f"The record #{statement.number}" if statement.number else "A statement"
            message = f"{what} cannot be read: {statement.fault}."
            sections.faults.append(Code.MALFORMED_RECORD.at(message, position=statement.line))
            sections.has_faulty_entry |= sections.current == "HEADER"
        if statement.number is not None:
            if sections.current != "DATA":
                sections.note_record(statement.line)
            yield statement
        elif not statement.fault:
            sections.take(statement)


def _quietly(token: str) -> str:
    return strings.decode(token, lambda code, message: None)


def _release(file: str, labels: list[str], schema: Statement | None, faults: list[Fault]) -> str:
    line = schema.line if schema else 1
    if release := next(filter(None, map(release_of_label, labels)), None):
        return release
    for label in labels:
        if release := nearest_release(label):
            message = f"FILE_SCHEMA is {label[:80]}, which is read as the nearest, {release}."
            code = Code.EARLIER_ISSUE if release in EARLIER_ISSUES else Code.OTHER_RELEASE
            faults.append(code.at(message, position=line))
            return release
    found = f"FILE_SCHEMA is {labels[0][:80]!r}" if labels else "The file has no FILE_SCHEMA"
    message = (
        f"{found}, but the releases are {', '.join(RELEASES)}. "
        "To read it as one of them, give release= or --release."
    )
    if not labels and faults:
        message += f" On line {faults[0].position}: {faults[0].message}"
    raise Code.UNKNOWN_RELEASE.fatal(file, message, line)


def _read_header(reading: ReadResult, sections: Sections, parameters: ParameterReader) -> None:
    def decode(token: str) -> str:
        def complain(code: Code, predicate: str) -> None:
            if code is Code.ENCODING_DOUBT:
                parameters.note_code_page(entry.line)
            else:
                problems[f"A string in {entry.keyword} {predicate}", entry.line] = None

        return strings.decode(token, complain)

    problems: dict[tuple[str, int], None] = {}
    fields: dict[str, str | None] = {}
    for entry in sections.entries.values():
        fields |= entry_fields(entry, decode)
    reading.population.header = Header(**fields)
    for entry in sections.further_entries:
        reading.population.header_entries.append(further_entry(entry, decode))
    # An entry that could not be read has its error, and is not also missing.
    if not sections.has_faulty_entry and (line := sections.lines.get("HEADER")):
        problems |= dict.fromkeys(header_problems(sections.entries, line))
    reading.faults += [Code.HEADER.at(text, position=line) for text, line in problems]


def _read_record(builder: Builder, parameters: ParameterReader, record: Statement) -> Entity | None:
    schema, id = builder.schema, id_of(str(record.number))
    type_ = schema.by_upper_name.get(record.keyword)
    if not isinstance(type_, EntityType):
        hint = builder.unknown_name_hint(record.keyword, schema.entities)
        message = f"#{record.number}: {record.keyword} is not an entity of {schema.name}.{hint}"
        builder.faults.append(Code.UNKNOWN_ENTITY.at(message, position=record.line))
        builder.lost_ids.add(id)
        return None
    entity: Entity = builder.create(type_, id, record.line)
    given, stored = record.parameters, type_.attributes
    wanted = type_.positional_for(len(given))
    if len(given) != len(wanted):
        lost = any(each != "$" for each in given[len(wanted) :])
        message = f"{type_.name} takes {len(wanted)} arguments but has {len(given)}."
        code = Code.EXTRA_ARGUMENTS if lost else Code.ARGUMENT_COUNT
        builder.faults.append(code.at(message, entity))
        builder.left_unset.update(
            (entity, each.name) for each in wanted[len(given) :] if each.required
        )
    for attribute, parameter in zip(wanted, given, strict=False):
        if parameter == "$":
            continue
        if attribute.name in stored:
            parameters.assign(entity, attribute, parameter)
        elif parameter != "*":
            message = f"{attribute.name} is derived in {type_.name}, so the value given is ignored."
            builder.faults.append(Code.DERIVED_VALUE.at(message, entity, attribute.name))
    return entity
