"""What reading, writing and validating have to say about a model."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ifcxml.support.older_pickles import loads_older_pickles

Severity = Literal["error", "warning"]


@loads_older_pickles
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
        object_entity: In a report, the class of the object that the entity belongs to.
        object_name: That object's Name.
        object_global_id: That object's GlobalId, by which a viewer finds it.
        storey: The name of that object's storey.
        specification: The name of the IDS specification that is not met.
        instructions: What the IDS tells the modeller to do.
        specification_index: Which of the report's `specifications` it belongs to, from 0.
        requirement_index: Which of that specification's `requirements` is not met, from 0.
        source: The file that `line` is in, where that is not the model but an IDS.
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
    object_entity: str | None = None
    object_name: str | None = None
    object_global_id: str | None = None
    storey: str | None = None
    specification: str | None = None
    instructions: str | None = None
    specification_index: int | None = None
    requirement_index: int | None = None
    source: str | None = None

    def describe(self, file: str | None = None, *, with_rule: bool = True) -> str:
        """Put the finding on one line.

        Args:
            file: A file's name to put before the line number.
            with_rule: Whether to end with the rule in brackets.

        Returns:
            The place, the entity and the message.
        """
        file = self.source or file
        place = f"{file}:{self.line}" if file and self.line else file
        place = place or (self.line and f"line {self.line}") or None
        inside = self.ancestor and f"inside {self.ancestor}"
        column = f"at column {self.column}" if self.column else None
        subject = " ".join(filter(None, (self.entity, self.id, inside, column)))
        message = f"{self.message} [{self.rule}]" if with_rule else self.message
        return ": ".join(filter(None, (place, subject, self.specification, message)))

    def __str__(self) -> str:
        return f"{self.severity}: {self.describe()}"


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    """The findings that are errors; after reading, those are the data that was lost."""
    return [each for each in findings if each.severity == "error"]
