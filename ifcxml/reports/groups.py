"""A report's findings in the groups that one remedy covers."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ifcxml.findings import Finding, Severity
from ifcxml.validation.explanations import Explanation, find_explanation
from ifcxml.validation.report import Report, RequirementResult, SpecificationResult
from ifcxml.validation.rules.decorator import Check
from ifcxml.validation.runner import LAYER_NAMES


@dataclass
class Group:
    """The findings of one rule; in the ids layer, of one requirement or specification."""

    severity: Severity
    layer: str
    rule: str
    explanation: Explanation | None  # `None` for a user's rule that was not given
    specification: SpecificationResult | None
    requirement: RequirementResult | None
    findings: list[Finding] = field(default_factory=list)

    @property
    def order(self) -> tuple[int, ...]:
        """What `groups_of` sorts by."""
        return _order_of(self.findings[0])

    @property
    def title(self) -> str:
        """One line that says what is wanted."""
        if self.requirement:
            return self.requirement.description
        return self.explanation.title if self.explanation else self.rule

    @property
    def remedy(self) -> str:
        """What to do: the IDS's own instructions, or else the rule's remedy."""
        if self.findings[0].instructions:
            return self.findings[0].instructions
        return self.explanation.remedy if self.explanation else ""


def groups_of(report: Report, rules: Iterable[Check] = ()) -> list[Group]:
    """Errors before warnings, lower layers first, and an IDS in its own order."""
    groups: dict[tuple[object, ...], Group] = {}
    for each in report.findings:
        key = _order_of(each), each.rule, each.specification
        if key not in groups:
            groups[key] = _group_for(each, report, rules)
        groups[key].findings.append(each)
    return sorted(groups.values(), key=lambda each: each.order)


def specification_of(finding: Finding, report: Report) -> SpecificationResult | None:
    """The one that the finding belongs to. A report stored by an earlier release has only names."""
    if finding.specification_index in range(len(report.specifications)):
        return report.specifications[finding.specification_index or 0]
    named = (each for each in report.specifications if each.name == finding.specification)
    return next(named, None)


def is_known_failure(result: SpecificationResult, report: Report) -> bool:
    """Whether the specification fails, but only in ways that the baseline has."""
    if report.baseline is None or result.status != "failed":
        return False
    errors = (each for each in report.findings if each.severity == "error" and each.specification)
    return all(specification_of(each, report) is not result for each in errors)


def _order_of(finding: Finding) -> tuple[int, ...]:
    layer = (*LAYER_NAMES, finding.layer).index(finding.layer)
    indexes = finding.specification_index, finding.requirement_index
    return finding.severity != "error", layer, *(-1 if each is None else each for each in indexes)


def _group_for(finding: Finding, report: Report, rules: Iterable[Check]) -> Group:
    specification, requirement = specification_of(finding, report), None
    if specification and finding.requirement_index is not None:
        requirement = specification.requirements[finding.requirement_index]
    explanation = find_explanation(finding.rule, report.release, rules)
    return Group(
        finding.severity, finding.layer, finding.rule, explanation, specification, requirement
    )
