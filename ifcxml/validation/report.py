"""The result of validating one file or model."""

from dataclasses import dataclass

from ifcxml.findings import Finding, errors_in


@dataclass(frozen=True)
class Report:
    """The result of `validate`. It is true if it is `valid`.

    Attributes:
        file: The file's name, or `None` for a model.
        release: The release, or `None` if nothing could be read.
        findings: The errors and warnings, in the order of the file.
    """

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


# Pickles name the public module, which will not move.
Report.__module__ = "ifcxml"
