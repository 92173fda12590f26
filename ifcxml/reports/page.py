"""Validation reports as one HTML page that needs nothing else."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ifcxml import __version__
from ifcxml.findings import Finding
from ifcxml.reports.content import Content, name_of, shown_id, shown_message
from ifcxml.reports.groups import Group, groups_of, is_known_failure
from ifcxml.support.plain_text import harmless
from ifcxml.support.wording import counted
from ifcxml.validation.report import Report, SpecificationResult

# In characters. One name of a megabyte must not take over the page.
_LONGEST_NAME = 100
_LONGEST_TEXT = 3000
_LONGEST_MESSAGE = 1000
# What a section shows at first: so many messages, with so many places of each.
_FIRST_ROWS = 3
_FIRST_PLACES = 2


class Object(NamedTuple):
    """What a viewer can select; the script takes the fields in this order."""

    label: str
    global_id: str
    storey: str
    file: str


class Place(NamedTuple):
    """Where a finding is."""

    object: Object
    position: str


@dataclass
class Section:
    """A group of findings, of all files, with the places of each message."""

    anchor: str
    group: Group
    rows: dict[str, list[Place]] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return sum(map(len, self.rows.values()))

    @property
    def specification(self) -> str:
        return _name(self.group.specification.name) if self.group.specification else ""


class Task(NamedTuple):
    """A row of the summary: one rule, or one specification that is not met."""

    severity: str
    title: str
    label: str
    advice: list[str]
    findings: int
    anchor: str


def render(content: Content) -> bytes:
    """As ASCII, so that the page is the same whatever the console's encoding."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: _text(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"name": _name, "counted": counted, "thousands": "{:,}".format}
    sections = _sections(content)
    objects = _objects(sections)
    page = environment.get_template("page.html").render(
        version=__version__,
        reports=content.reports,
        valid=all(content.reports),
        counts=Counter(each.severity for report in content.reports for each in report.findings),
        tasks=_tasks(sections),
        sections=sections,
        storeys=sorted({each.storey for each in objects} - {""}),
        first_rows=_FIRST_ROWS,
        first_places=_FIRST_PLACES,
        data=_data(sections, objects),
        name_of=name_of,
        by_ids=_by_ids,
        anchors=_anchors(sections),
        key_of=_key_of,
        is_known_failure=is_known_failure,
    )
    return f"{page}\n".encode("ascii", "xmlcharrefreplace")


def _text(text: str, longest: int = _LONGEST_TEXT) -> str:
    """Cut in the middle, as names and messages often differ only at their end."""
    if len(text) > longest:
        tail = longest // 4
        text = f"{text[: longest - tail - 1]}\u2026{text[-tail:]}"
    return harmless(text.replace("\r\n", "\n").replace("\t", " ").strip(), keep_lines=True)


def _name(text: str) -> str:
    return _text(text, _LONGEST_NAME)


def _key_of(result: SpecificationResult | None) -> tuple[object, ...]:
    """The same for a specification in the report of each file."""
    return (result.file, result.line, result.name, result.applicability) if result else ()


def _sections(content: Content) -> list[Section]:
    sections: dict[tuple[object, ...], Section] = {}
    for report in content.reports:
        file = _name(name_of(report)) if len(content.reports) > 1 else ""
        for group in groups_of(report, content.rules):
            key = group.order, group.rule, group.title, _key_of(group.specification)
            section = sections.setdefault(key, Section(f"findings-{len(sections) + 1}", group))
            for each in group.findings:
                places = section.rows.setdefault(
                    _text(shown_message(each, report), _LONGEST_MESSAGE), []
                )
                places.append(_place(each, report, file))
    for section in sections.values():
        section.rows = dict(sorted(section.rows.items(), key=lambda row: -len(row[1])))
    return sorted(sections.values(), key=lambda each: each.group.order)


def _place(finding: Finding, report: Report, file: str) -> Place:
    name = finding.object_name and f"\u201c{_name(finding.object_name)}\u201d"
    label = " ".join(filter(None, (finding.object_entity, name)))
    obj = Object(label, _name(finding.object_global_id or ""), _name(finding.storey or ""), file)
    is_the_object = finding.entity == finding.object_entity
    entity = (None if is_the_object else finding.entity, shown_id(finding, report))
    position = (
        finding.source and _name(finding.source),
        _name(" ".join(filter(None, entity))),
        finding.ancestor and f"inside {_name(finding.ancestor)}",
        finding.line and f"line {finding.line}",
        finding.column and f"column {finding.column}",
    )
    return Place(obj, ", ".join(str(each) for each in position if each))


def _objects(sections: list[Section]) -> dict[Object, int]:
    places = (each for section in sections for row in section.rows.values() for each in row)
    return {each: n for n, each in enumerate(dict.fromkeys(each.object for each in places))}


def _tasks(sections: list[Section]) -> list[Task]:
    """A specification's errors are one task, and so are a rule's findings in all specifications."""
    merged: dict[tuple[object, ...], list[Section]] = {}
    for each in sections:
        group = each.group
        subject = _key_of(group.specification) if _is_unmet(group) else group.rule
        merged.setdefault((group.severity, subject), []).append(each)
    return list(map(_task, merged.values()))


def _is_unmet(group: Group) -> bool:
    return bool(group.specification) and not group.findings[0].source


def _task(sections: list[Section]) -> Task:
    group, anchor = sections[0].group, sections[0].anchor
    count = sum(each.count for each in sections)
    if not (group.specification and _is_unmet(group)):
        return Task(group.severity, group.title, group.rule, [group.remedy], count, anchor)
    result = group.specification
    demand = group.title if group.requirement else group.findings[0].message
    instructions = group.findings[0].instructions
    if len(sections) > 1:
        demand += f" And {counted(len(sections) - 1, 'more requirement')}."
        instructions = result.instructions
    advice = list(filter(None, (result.description or demand, instructions)))
    return Task(group.severity, _name(result.name), "IDS", advice, count, anchor)


def _anchors(sections: list[Section]) -> dict[tuple[object, ...], str]:
    """The section of each requirement, and under `None` the first of each specification."""
    anchors: dict[tuple[object, ...], str] = {}
    for each in sections:
        key = _key_of(each.group.specification)
        anchors.setdefault((key, each.group.findings[0].requirement_index), each.anchor)
        anchors.setdefault((key, None), each.anchor)
    return anchors


def _by_ids(report: Report) -> list[list[SpecificationResult]]:
    by_file = groupby(report.specifications, lambda each: (each.file, each.ids_title))
    return [list(results) for _, results in by_file]


def _data(sections: list[Section], objects: dict[Object, int]) -> dict[str, object]:
    """All findings, for the script that filters them."""
    return {
        "firstRows": _FIRST_ROWS,
        "firstPlaces": _FIRST_PLACES,
        "objects": list(objects),
        "sections": [
            {
                "anchor": each.anchor,
                "severity": each.group.severity,
                "layer": _name(each.group.layer),
                "rule": _name(each.group.rule),
                "specification": each.specification,
                "title": _text(each.group.title),
                "rows": [
                    [message, [[objects[place.object], place.position] for place in places]]
                    for message, places in each.rows.items()
                ],
            }
            for each in sections
        ],
    }
