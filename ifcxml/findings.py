"""What reading, writing and validating have to say about a model."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any, Literal

Severity = Literal["error", "warning"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One problem that reading, writing or validating has found, and where it is.

    Attributes:
        severity: "error" or "warning".
        layer: The layer of validation that it belongs to, such as "schema".
        rule: A stable code, such as "required", or a rule's label.
        message: What is wrong, in words that may change from release to release.
        line: The line in the file that was read.
        id: The entity's id in that file.
        entity: The name of the entity's type.
        global_id: The entity's GlobalId.
        column: The column, in ifcXML that has several elements on the line.
        ancestor: The id of the nearest enclosing element, if this one has none.
    """

    severity: Severity
    layer: str
    rule: str
    message: str
    line: int | None = None
    id: str | None = None
    entity: str | None = None
    global_id: str | None = None
    column: int | None = None
    ancestor: str | None = None

    def describe(self, file: str | None = None, *, with_rule: bool = True) -> str:
        """Put the finding on one line.

        Args:
            file: A file's name to put before the line number.
            with_rule: Whether to end with the rule in brackets.

        Returns:
            The place, the entity and the message.
        """
        place = f"{file}:{self.line}" if file and self.line else file
        place = place or (self.line and f"line {self.line}") or None
        inside = self.ancestor and f"inside {self.ancestor}"
        column = f"at column {self.column}" if self.column else None
        subject = " ".join(filter(None, (self.entity, self.id, inside, column)))
        message = f"{self.message} [{self.rule}]" if with_rule else self.message
        return ": ".join(filter(None, (place, subject, message)))

    def __str__(self) -> str:
        return f"{self.severity}: {self.describe()}"


def _load_finding(finding: Finding, state: list[Any]) -> None:
    """Unpickles; a field that is newer than the pickle gets its default."""
    for index, each in enumerate(fields(finding)):
        object.__setattr__(finding, each.name, state[index] if index < len(state) else None)


# Set afterwards, as early Python 3.11 replaces a dataclass's own `__setstate__`.
Finding.__setstate__ = _load_finding  # type: ignore[attr-defined]


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    """The findings that are errors; after reading, those are the data that was lost."""
    return [each for each in findings if each.severity == "error"]
