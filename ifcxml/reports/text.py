"""A report as lines of text."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ifcxml.findings import Finding, errors_in
from ifcxml.reports.content import Content, described, name_of
from ifcxml.reports.groups import Group, groups_of, is_known_failure
from ifcxml.support.plain_text import harmless
from ifcxml.support.wording import and_more, counted
from ifcxml.validation.report import Report, SpecificationResult
from ifcxml.validation.rules.decorator import Check

_PLACES_SHOWN = 3
_TONES = {"passed": "fine", "failed": "error", "not applicable": "warning"}


class Line(NamedTuple):
    """A line, with the tone that a terminal may colour it in."""

    text: str
    tone: str | None = None


def render(content: Content) -> bytes:
    """What `ifcxml validate` prints."""
    lines = [
        line.text
        for report in content.reports
        for line in lines_of(report, content.all_places, content.rules)
    ]
    if len(content.reports) > 1:
        lines.append(total_of(content.reports))
    return "".join(f"{harmless(each)}\n" for each in lines).encode()


def verdict_of(report: Report) -> Line:
    """The first line of a report."""
    errors = len(errors_in(report.findings))
    counts = {"error": errors, "warning": len(report.findings) - errors}
    new = "new " if report.baseline else ""
    details = [report.release, *(counted(n, new + noun) for noun, n in counts.items() if n)]
    if report.baseline:
        details += [f"{report.baseline.known:,} known", f"{report.baseline.gone:,} gone"]
    verdict, tone = ("valid", "fine") if report.valid else ("invalid", "heading")
    return Line(f"{name_of(report)}: {verdict} ({', '.join(filter(None, details))})", tone)


def total_of(reports: list[Report]) -> str:
    """The line that follows several reports."""
    return f"{sum(each.valid for each in reports)} of {len(reports)} files are valid."


def lines_of(report: Report, all_places: bool, rules: Iterable[Check] = ()) -> Iterator[Line]:
    """The verdict, the specifications, and the findings by rule."""
    yield verdict_of(report)
    for each in report.specifications:
        line = f"  {each.outcome} {each.name!r}: {_objects_of(each)}"
        if is_known_failure(each, report):
            yield Line(f"{line}, as the baseline knows", "warning")
        else:
            yield Line(line, _TONES[each.outcome])
    for group in groups_of(report, rules):
        count = len(group.findings)
        yield Line(f"  {group.severity} {group.rule} ({group.layer}): {count:,}", group.severity)
        listed = group.findings if all_places else group.findings[:_PLACES_SHOWN]
        for finding in listed:
            yield Line(f"    {described(finding, report, with_rule=False)}")
            if finding.object_entity:
                yield Line(f"      {_object_of(finding)}")
        if rest := and_more(count, len(listed), "    ... {}; --all lists them"):
            yield Line(rest)
        yield from map(Line, _advice(group))


def _objects_of(result: SpecificationResult) -> str:
    if not result.applicable:
        return "the model has no such object"
    return f"{result.passed:,} of {counted(result.applicable, 'object')} passed"


def _object_of(finding: Finding) -> str:
    name = finding.object_name and repr(finding.object_name)
    storey = finding.storey and f"on {finding.storey!r}"
    words = ("in", finding.object_entity, name, finding.object_global_id, storey)
    return " ".join(filter(None, words))


def _advice(group: Group) -> Iterator[str]:
    """The rule's title, or what the IDS says in its own words."""
    if group.specification and not group.findings[0].source:
        documentation = group.requirement.documentation if group.requirement else None
        texts = group.specification.description, documentation, group.findings[0].instructions
        if any(texts):
            yield from (f"    = {' '.join(each.split())}" for each in texts if each)
            return
    if group.explanation and group.explanation.title != group.rule:
        yield f"    = {group.explanation.title}"
