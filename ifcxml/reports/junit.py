"""Reports as JUnit XML, for CI servers."""

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.findings import Finding, errors_in
from ifcxml.reports.content import Content, described, name_of, shown_message
from ifcxml.reports.groups import Group, groups_of, is_known_failure
from ifcxml.support.plain_text import harmless
from ifcxml.validation.report import Report, SpecificationResult

_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render(content: Content) -> bytes:
    """A suite for each file, with a case for each rule with findings and each specification."""
    suites = etree.Element("testsuites", name="ifcxml")
    for report in content.reports:
        suite = etree.SubElement(suites, "testsuite", name=harmless(name_of(report)))
        groups = groups_of(report, content.rules)
        for group in groups:
            if group.specification is None:
                _add_rule(suite, group, report)
        for result in report.specifications:
            own = [e for group in groups if group.specification is result for e in group.findings]
            _add_specification(suite, result, own, report)
        if not len(suite):
            _new_case(suite, "valid")
    for element in (suites, *suites):
        for attribute, tag in _COUNTS.items():
            if element is not suites or tag != "skipped":  # JUnit's XSD has it only on a suite
                element.set(attribute, str(len(element.findall(f".//{tag}"))))
        element.set("time", "0")
    return etree.tostring(suites, xml_declaration=True, encoding="US-ASCII", pretty_print=True)


def _new_case(suite: etree._Element, name: str) -> etree._Element:
    return etree.SubElement(suite, "testcase", classname=suite.get("name", ""), name=harmless(name))


def _add_rule(suite: etree._Element, group: Group, report: Report) -> None:
    advice = [f"{group.title}. {group.remedy}".strip()] if group.title != group.rule else []
    _add_findings(_new_case(suite, group.rule), group.findings, advice, report)


def _add_specification(
    suite: etree._Element, result: SpecificationResult, findings: list[Finding], report: Report
) -> None:
    case = _new_case(suite, result.name)
    if result.outcome == "not applicable":
        etree.SubElement(case, "skipped", message="Not applicable: the model has no such object.")
    elif is_known_failure(result, report):
        etree.SubElement(case, "skipped", message="It fails only in ways that the baseline knows.")
    elif result.status == "failed" and not errors_in(findings):
        message = "Its findings are beyond the limit of one report."
        etree.SubElement(case, "failure", message=message, type="ids")
    if findings:
        advice = dict.fromkeys([result.description, *(each.instructions for each in findings)])
        _add_findings(case, findings, list(filter(None, advice)), report)


def _add_findings(
    case: etree._Element, findings: list[Finding], advice: list[str], report: Report
) -> None:
    if errors := errors_in(findings):
        kind = "error" if errors[0].rule == Code.NOT_RUN.rule else "failure"
        message = harmless(shown_message(errors[0], report))
        details = etree.SubElement(case, kind, message=message, type=errors[0].layer)
    else:
        details = etree.SubElement(case, "system-out")
    lines = [described(each, report, name_of(report), with_rule=True) for each in findings]
    details.text = "\n".join(map(harmless, [*lines, *(" ".join(e.split()) for e in advice)]))
