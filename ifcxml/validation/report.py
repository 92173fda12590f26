"""The result of validating one file or model."""

from dataclasses import dataclass
from typing import Literal

from ifcxml.findings import Finding, errors_in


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
    """

    name: str
    identifier: str | None
    file: str
    line: int | None
    status: Literal["passed", "failed"]
    applicable: int
    passed: int
    failed: int


@dataclass(frozen=True)
class Report:
    """The result of `validate`. It is true if it is `valid`.

    Attributes:
        file: The file's name, or `None` for a model.
        release: The release, or `None` if nothing could be read.
        findings: The errors and warnings, in the order of the file.
        specifications: The result for each specification of the IDS files that were given.
    """

    file: str | None
    release: str | None
    findings: list[Finding]
    specifications: tuple[SpecificationResult, ...] = ()

    @property
    def valid(self) -> bool:
        """Whether there is no error; warnings are allowed."""
        return not errors_in(self.findings)

    def __bool__(self) -> bool:
        """Whether the report is `valid`, so that `assert validate(file)` means what it says."""
        return self.valid


# Pickles name the public module, which will not move.
Report.__module__ = SpecificationResult.__module__ = "ifcxml"
