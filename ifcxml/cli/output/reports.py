"""A validation report for people, and for CI servers."""

from lxml import etree

from ifcxml.cli.output import console
from ifcxml.core.codes import Code
from ifcxml.findings import Finding, errors_in
from ifcxml.support.wording import and_more, counted
from ifcxml.validation.report import Report
from ifcxml.validation.runner import LAYER_NAMES

_PLACES_SHOWN = 3


def _by_rule(findings: list[Finding]) -> list[list[Finding]]:
    """Errors before warnings, and lower layers first."""
    groups: dict[tuple[str, int, str], list[Finding]] = {}
    for each in findings:
        groups.setdefault((each.severity, LAYER_NAMES.index(each.layer), each.rule), []).append(
            each
        )
    return [groups[key] for key in sorted(groups, key=lambda key: key[:2])]


def show_text(report: Report, show_all: bool) -> None:
    errors = len(errors_in(report.findings))
    counts = {"error": errors, "warning": len(report.findings) - errors}
    details = [report.release, *(counted(n, noun) for noun, n in counts.items() if n)]
    verdict = f"{'valid' if report.valid else 'invalid'} ({', '.join(filter(None, details))})"
    console.show(f"{report.file}: {verdict}", "fine" if report.valid else "heading")
    for group in _by_rule(report.findings):
        first = group[0]
        heading = f"{first.severity} {first.rule} ({first.layer}): {len(group):,}"
        console.show(f"  {heading}", first.severity)
        listed = group if show_all else group[:_PLACES_SHOWN]
        for each in listed:
            console.show(f"    {each.describe(with_rule=False)}")
        if rest := and_more(len(group), len(listed), "    ... {}; --all lists them"):
            console.show(rest)


def show_junit(reports: list[Report]) -> None:
    """A suite for each file, and in it a case for each rule with findings."""
    suites = etree.Element("testsuites", name="ifcxml")
    for report in reports:
        file = console.harmless(str(report.file))
        suite = etree.SubElement(suites, "testsuite", name=file)
        for group in _by_rule(report.findings):
            first = group[0]
            case = etree.SubElement(
                suite, "testcase", classname=file, name=console.harmless(first.rule)
            )
            if first.severity == "error":
                message = console.harmless(first.message)
                kind = "error" if first.rule == Code.NOT_RUN.rule else "failure"
                details = etree.SubElement(case, kind, message=message, type=first.layer)
            else:
                details = etree.SubElement(case, "system-out")
            details.text = "\n".join(console.harmless(each.describe(file)) for each in group)
        if not report.findings:
            etree.SubElement(suite, "testcase", classname=file, name="valid")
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
