"""A validation report for people, and for CI servers."""

from dataclasses import fields
from operator import attrgetter
from typing import Any

from lxml import etree

from ifcxml.cli.output import console
from ifcxml.core.codes import Code
from ifcxml.findings import Finding, errors_in
from ifcxml.support.wording import and_more, counted
from ifcxml.validation.report import Report
from ifcxml.validation.runner import LAYER_NAMES

_PLACES_SHOWN = 3


def by_rule(findings: list[Finding], merge_ids: bool = False) -> list[list[Finding]]:
    """Errors before warnings, lower layers first, and a group for each IDS specification."""
    groups: dict[tuple[str, int, str, str | None], list[Finding]] = {}
    for each in findings:
        specification = None if merge_ids else each.specification
        key = each.severity, LAYER_NAMES.index(each.layer), each.rule, specification
        groups.setdefault(key, []).append(each)
    return [groups[key] for key in sorted(groups, key=lambda key: key[:2])]


def verdict_of(report: Report) -> str:
    errors = len(errors_in(report.findings))
    counts = {"error": errors, "warning": len(report.findings) - errors}
    details = [report.release, *(counted(n, noun) for noun, n in counts.items() if n)]
    verdict = "valid" if report.valid else "invalid"
    return f"{report.file}: {verdict} ({', '.join(filter(None, details))})"


def _object_of(finding: Finding) -> str | None:
    if not finding.object_entity:
        return None
    name = finding.object_name and repr(finding.object_name)
    storey = finding.storey and f"on {finding.storey!r}"
    words = ("in", finding.object_entity, name, finding.object_global_id, storey)
    return " ".join(filter(None, words))


def show_text(report: Report, show_all: bool) -> None:
    console.show(verdict_of(report), "fine" if report.valid else "heading")
    for result in report.specifications:
        objects = f"{result.passed:,} of {counted(result.applicable, 'object')}"
        tone = "fine" if result.status == "passed" else "error"
        console.show(f"  {result.status} {result.name!r}: {objects} passed", tone)
    for group in by_rule(report.findings):
        first = group[0]
        heading = f"{first.severity} {first.rule} ({first.layer}): {len(group):,}"
        console.show(f"  {heading}", first.severity)
        listed = group if show_all else group[:_PLACES_SHOWN]
        for each in listed:
            console.show(f"    {each.describe(with_rule=False)}")
            for more in filter(None, (_object_of(each), each.instructions)):
                console.show(f"      {more}")
        if rest := and_more(len(group), len(listed), "    ... {}; --all lists them"):
            console.show(rest)


def show_csv(reports: list[Report]) -> None:
    names = [each.name for each in fields(Finding)]
    values = attrgetter(*names)
    rows = [(report.file, *values(each)) for report in reports for each in report.findings]
    console.show_csv([("file", *names), *rows])


def _add_case(suite: Any, name: str, findings: list[Finding]) -> None:
    file = suite.get("name")
    case = etree.SubElement(suite, "testcase", classname=file, name=console.harmless(name))
    if errors := errors_in(findings):
        kind = "error" if errors[0].rule == Code.NOT_RUN.rule else "failure"
        message = console.harmless(errors[0].message)
        etree.SubElement(case, kind, message=message, type=errors[0].layer)
    elif findings:
        etree.SubElement(case, "system-out")
    for details in case:
        details.text = "\n".join(console.harmless(each.describe(file)) for each in findings)


def show_junit(reports: list[Report]) -> None:
    """A suite for each file, with a case for each rule with findings and each specification."""
    suites = etree.Element("testsuites", name="ifcxml")
    for report in reports:
        suite = etree.SubElement(suites, "testsuite", name=console.harmless(str(report.file)))
        by_specification: dict[str | None, list[Finding]] = {None: []}
        for each in report.findings:
            by_specification.setdefault(each.specification, []).append(each)
        for group in by_rule(by_specification[None]):
            _add_case(suite, group[0].rule, group)
        for result in report.specifications:
            # Another specification may have the same name.
            found = by_specification.get(result.name, [])
            own = [e for e in found if result.status == "failed" or e.severity == "warning"]
            _add_case(suite, result.name, own)
        if not len(suite):
            _add_case(suite, "valid", [])
    for element in (suites, *suites):
        element.set("tests", str(len(element.findall(".//testcase"))))
        element.set("failures", str(len(element.findall(".//failure"))))
        element.set("errors", str(len(element.findall(".//error"))))
        element.set("time", "0")
    for suite in suites:
        suite.set("skipped", "0")
    print(
        etree.tostring(
            suites, xml_declaration=True, encoding="US-ASCII", pretty_print=True
        ).decode(),
        end="",
    )
