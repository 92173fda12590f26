"""Validation reports as one HTML page that needs nothing else."""

from collections import Counter
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ifcxml import __version__
from ifcxml.cli.output import console
from ifcxml.cli.output.reports import by_rule
from ifcxml.findings import Finding
from ifcxml.validation.report import Report

_PAGE_SIZE = 200


def show_page(reports: list[Report]) -> None:
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: console.harmless(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    template = environment.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    groups = by_rule([each for report in reports for each in report.findings], merge_ids=True)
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
    print(page.encode("ascii", "xmlcharrefreplace").decode())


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
    return ["\n".join(console.harmless(str(each)) for each in cell if each) for cell in cells]


def _words(*words: str | None) -> str:
    return " ".join(filter(None, words))
