"""The result of validating one file or model."""

from dataclasses import dataclass
from typing import Literal

from ifcxml.findings import Finding, errors_in

Cardinality = Literal["required", "optional", "prohibited"]


@dataclass(frozen=True, kw_only=True)
class RequirementResult:
    """How the objects that a specification applies to fare against one of its requirements.

    Attributes:
        facet: "entity", "attribute", "property", "classification", "material" or "partOf".
        cardinality: "required", "optional" or "prohibited".
        description: The requirement in words.
        documentation: What the IDS says of the values that it allows, such as of a pattern.
        instructions: What the IDS tells the modeller to do.
        line: Its line in the IDS file.
        passed: How many objects meet it.
        failed: How many do not.
    """

    facet: str
    cardinality: Cardinality
    description: str
    documentation: str | None
    instructions: str | None
    line: int | None
    passed: int
    failed: int


@dataclass(frozen=True, kw_only=True)
class SpecificationResult:
    """How a model fares against one specification of an IDS.

    Attributes:
        name: The specification's name.
        identifier: Its identifier, if it has one.
        file: The name of the IDS file.
        line: Its line in that file.
        status: "passed" or "failed".
        applicable: How many objects it applies to.
        passed: How many of those meet it.
        failed: How many do not.
        description: What the IDS says it is about.
        instructions: What the IDS tells the modeller to do.
        cardinality: Whether such objects are "required", "optional" or "prohibited".
        applicability: Which objects it applies to, in words.
        requirements: The result for each requirement. A prohibited specification has none.
        requirements_description: What the IDS says of the requirements as a whole.
        ids_title: The title of its IDS.
        ids_description: The description of its IDS.
    """

    name: str
    identifier: str | None
    file: str
    line: int | None
    status: Literal["passed", "failed"]
    applicable: int
    passed: int
    failed: int
    description: str | None = None
    instructions: str | None = None
    cardinality: Cardinality = "required"
    applicability: str | None = None
    requirements: tuple[RequirementResult, ...] = ()
    requirements_description: str | None = None
    ids_title: str | None = None
    ids_description: str | None = None

    @property
    def outcome(self) -> Literal["passed", "failed", "not applicable"]:
        """The `status`, but "not applicable" if it passed only by having nothing to check."""
        had_nothing = not self.applicable and self.cardinality != "prohibited"
        return "not applicable" if had_nothing and self.status == "passed" else self.status


@dataclass(frozen=True, kw_only=True)
class BaselineResult:
    """How a model's findings compare with a baseline.

    Attributes:
        known: How many findings the baseline has. They are left out of the report.
        gone: How many of the baseline's findings the model no longer has.
    """

    known: int
    gone: int


@dataclass(frozen=True)
class Report:
    """The result of `validate`. It is true if it is `valid`.

    Attributes:
        file: The file's name, or `None` for a model.
        release: The release, or `None` if nothing could be read.
        findings: The errors and warnings, in the order of the file.
        specifications: The result for each specification of the IDS files that were given.
        format: "ifcxml" or "step", or `None` if nothing could be read.
        baseline: The comparison with a baseline, if any. `findings` are then the new ones.
    """

    file: str | None
    release: str | None
    findings: list[Finding]
    specifications: tuple[SpecificationResult, ...] = ()
    format: str | None = None
    baseline: BaselineResult | None = None

    @property
    def valid(self) -> bool:
        """Whether there is no error; warnings are allowed."""
        return not errors_in(self.findings)

    def __bool__(self) -> bool:
        """Whether the report is `valid`, so that `assert validate(file)` means what it says."""
        return self.valid


# Pickles name the public module, which will not move.
Report.__module__ = BaselineResult.__module__ = "ifcxml"
RequirementResult.__module__ = SpecificationResult.__module__ = "ifcxml"
