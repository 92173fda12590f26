"""The result of validating one file or model."""

from dataclasses import dataclass

from ifcxml.findings import Finding, errors_in


@dataclass(frozen=True)
class Report:
    """The findings, in the order of the file. `release` is `None` if nothing could be read."""

    file: str | None
    release: str | None
    findings: list[Finding]

    @property
    def valid(self) -> bool:
        """Whether there is no error; warnings are allowed."""
        return not errors_in(self.findings)

    def __bool__(self) -> bool:
        """Whether the report is `valid`, so that `assert validate(file)` means what it says."""
        return self.valid
