"""Reports as JSON."""

import json
from dataclasses import asdict, fields

from ifcxml.findings import Finding
from ifcxml.reports.content import Content
from ifcxml.reports.groups import groups_of
from ifcxml.validation.report import Report

_FIELDS = [each.name for each in fields(Finding)]


def render(content: Content) -> bytes:
    """As ASCII, which every console passes on unharmed."""
    files = [_file(each, content) for each in content.reports]
    return f"{json.dumps({'files': files}, indent=2, allow_nan=False)}\n".encode()


def _file(report: Report, content: Content) -> dict[str, object]:
    explanations = filter(None, (each.explanation for each in groups_of(report, content.rules)))
    return {
        "file": report.file,
        "release": report.release,
        "valid": report.valid,
        "findings": [{name: getattr(each, name) for name in _FIELDS} for each in report.findings],
        "specifications": [asdict(e) | {"outcome": e.outcome} for e in report.specifications],
        "format": report.format,
        "rules": {
            each.rule: {"title": each.title, "demand": each.demand, "remedy": each.remedy}
            for each in explanations
        },
    } | _baseline(report)


def _baseline(report: Report) -> dict[str, object]:
    if report.baseline is None:
        return {}
    return {"baseline": {"known": report.baseline.known, "gone": report.baseline.gone}}
