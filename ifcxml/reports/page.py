"""Validation reports as one HTML page that needs nothing else."""

from collections import Counter
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ifcxml import __version__
from ifcxml.findings import Finding
from ifcxml.reports.content import Content
from ifcxml.reports.groups import groups_of
from ifcxml.support.plain_text import harmless

_PAGE_SIZE = 200


def render(content: Content) -> bytes:
    """The page."""
    reports = content.reports
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: harmless(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    template = environment.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    groups = [group.findings for report in reports for group in groups_of(report)]
    rows = [
        _row(each, report.file if len(reports) > 1 else None)
        for report in reports
        for each in report.findings
    ]
    rows.sort(key=lambda row: row[0])
    page = template.render(
        version=__version__,
        reports=reports,
        valid=all(reports),
        counts=Counter(row[0] for row in rows),
        groups=groups,
        rows=rows,
        page_size=_PAGE_SIZE,
    )
    # As ASCII, the page is the same whatever the console's encoding.
    return page.encode("ascii", "xmlcharrefreplace")


def _row(finding: Finding, file: str | None) -> list[str]:
    """The severity, the layer and the rule; then the object, the message and the place."""
    name = finding.object_name and f"\u201c{finding.object_name}\u201d"
    cells = (
        [finding.severity],
        [finding.layer],
        [finding.rule],
        [_words(finding.object_entity, name), finding.object_global_id, finding.storey],
        [finding.specification, finding.message, finding.instructions],
        [file, finding.line and f"line {finding.line}", _words(finding.entity, finding.id)],
    )
    return ["\n".join(harmless(str(each)) for each in cell if each) for cell in cells]


def _words(*words: str | None) -> str:
    return " ".join(filter(None, words))
