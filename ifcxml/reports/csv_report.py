"""Reports as CSV, with a row for each finding."""

from dataclasses import fields
from operator import attrgetter

from ifcxml.findings import Finding
from ifcxml.reports.content import Content
from ifcxml.reports.groups import groups_of
from ifcxml.support.plain_text import csv_text


def render(content: Content) -> bytes:
    """The file, the fields of `Finding`, and the title of its rule or requirement."""
    names = [each.name for each in fields(Finding)]
    values = attrgetter(*names)
    rows: list[tuple[object, ...]] = [("file", *names, "title")]
    for report in content.reports:
        groups = groups_of(report, content.rules)
        titles = {id(each): group.title for group in groups for each in group.findings}
        rows += [(report.file, *values(each), titles[id(each)]) for each in report.findings]
    return csv_text(rows).encode()
