"""What reading, writing and validating have to say about a model."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any, Literal

from ifcxml.entity import Entity
from ifcxml.errors import ReadError

Severity = Literal["error", "warning"]
Layer = Literal["syntax", "xsd", "schema", "rule", "view", "pset"]
LAYERS: tuple[Layer, ...] = ("syntax", "xsd", "schema", "rule", "view", "pset")

# Of one read or report. A last finding says how many more there were.
MOST_FINDINGS = 100_000


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One fault, with where it is. `rule` is a stable code."""

    severity: Severity
    layer: Layer
    rule: str
    message: str
    line: int | None = None
    id: str | None = None
    entity: str | None = None
    global_id: str | None = None
    column: int | None = None  # where several elements start on the line
    ancestor: str | None = None  # the id of the nearest enclosing element, if this one has none

    def describe(self, file: str | None = None, *, with_rule: bool = True) -> str:
        """The finding on one line, after the file's name if that is given."""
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


class Code(Enum):
    """The faults that readers and writers know, as (layer, severity on reading or writing).

    A finding's `rule` is the name in lower case, with hyphens. docs/validation.md explains each.
    """

    # Nothing can be read.
    MALFORMED = "syntax", "error"
    ENCODING = "syntax", "error"
    DOCTYPE = "syntax", "error"
    LIMIT = "syntax", "error"
    NOT_IFC = "syntax", "error"
    UNKNOWN_RELEASE = "syntax", "error"
    # Something is lost.
    MALFORMED_RECORD = "syntax", "error"
    UNKNOWN_ENTITY = "schema", "error"
    UNKNOWN_ATTRIBUTE = "schema", "error"
    UNREADABLE_VALUE = "schema", "error"
    STRAY_TEXT = "schema", "error"
    EXTRA_ARGUMENTS = "schema", "error"
    CONFLICTING_VALUES = "schema", "error"
    DANGLING_REFERENCE = "schema", "error"
    DUPLICATE_ID = "schema", "error"
    NO_COUNTERPART = "schema", "error"
    # Forgiven.
    LEADING_SPACE = "syntax", "warning"
    NONSTANDARD_SYNTAX = "syntax", "warning"
    ARCHIVE_EXTRAS = "syntax", "warning"
    ENCODING_DOUBT = "syntax", "warning"
    SKIPPED_SECTION = "syntax", "warning"
    OTHER_RELEASE = "schema", "warning"
    OMITTED_AGGREGATE = "schema", "warning"
    ARGUMENT_COUNT = "schema", "warning"
    ABSTRACT = "schema", "warning"
    WRONG_TYPE = "schema", "warning"
    NON_FINITE = "schema", "warning"
    DERIVED_VALUE = "schema", "warning"
    NAMESPACE = "xsd", "warning"
    ENVELOPE = "xsd", "warning"
    REFERENCE_FORM = "xsd", "warning"
    BACK_POINTER = "xsd", "warning"
    MISPLACED = "xsd", "warning"
    CHILD_ORDER = "xsd", "warning"
    EMPTY_VALUE = "xsd", "warning"
    VALUE_SPELLING = "xsd", "warning"
    DECIMAL_COMMA = "xsd", "warning"
    # No value is harmed, so only validation reports these.
    DECLARATION = "syntax", "error"
    FILE_STRUCTURE = "syntax", "error"
    FRAME_ID = "schema", "error"
    HEADER = "syntax", "warning"
    INTEGER_FOR_REAL = "schema", "warning"
    REFERENCE_TYPE = "schema", "warning"
    PLACEMENT_CYCLE = "schema", "warning"
    # A check ended early.
    TOO_MANY_FINDINGS = "syntax", "error"
    NOT_RUN = "syntax", "error"
    # Written, or found, in a form that the edition's XSD has no room for.
    XSD_DEFECT = "xsd", "warning"
    NOT_IN_EDITION = "xsd", "warning"
    INVALID_FOR_XSD = "xsd", "warning"

    layer: Layer
    severity: Severity

    def __new__(cls, layer: Layer, severity: Severity) -> "Code":
        code = object.__new__(cls)
        code._value_ = len(cls.__members__)
        code.layer, code.severity = layer, severity
        return code

    @property
    def rule(self) -> str:
        return self.name.lower().replace("_", "-")

    def at(
        self,
        message: str,
        entity: Entity | None = None,
        attribute: str | None = None,
        position: int | None = None,
    ) -> "Fault":
        """A fault of this kind."""
        return Fault(self.severity, self.layer, self.rule, message, entity, attribute, position)

    def fatal(self, file: str, message: str, line: int | None = None) -> ReadError:
        """The error for a fault of this kind that ends reading."""
        return ReadError(
            file,
            Finding(severity="error", layer=self.layer, rule=self.rule, message=message, line=line),
        )


# The rules of the faults that harm no value. Reading keeps them for validation.
VALIDATION_ONLY = frozenset(
    code.rule
    for code in (
        Code.DECLARATION,
        Code.FILE_STRUCTURE,
        Code.HEADER,
        Code.INTEGER_FOR_REAL,
        Code.REFERENCE_TYPE,
        Code.FRAME_ID,
    )
)


def times(count: int) -> str:
    """The sentence that gives a habit's count."""
    return f" The file has this {count:,} times; this is the first." if count > 1 else ""


@dataclass(slots=True)
class Fault:
    """A finding that is still tied to its entity, so that layers can tell what others have seen."""

    severity: Severity
    layer: Layer
    rule: str
    message: str
    entity: Entity | None = None
    attribute: str | None = None
    position: int | None = None  # the entity's own, unless given
    repeats: list[int] = field(default_factory=list)  # all positions of a habit of the file

    @property
    def place(self) -> tuple[Entity | None, str | None]:
        return self.entity, self.attribute

    @property
    def own_position(self) -> int | None:
        """Where the file has it."""
        if self.position is None and self.entity is not None:
            return self.entity._position
        return self.position

    def finding(self, line_of: Callable[[int], int], named: bool = True) -> Finding:
        """The public form. `named` is false where the file gives the entity no id."""
        entity, position = self.entity, self.own_position
        return Finding(
            severity=self.severity,
            layer=self.layer,
            rule=self.rule,
            message=self.message,
            line=None if position is None else line_of(position),
            id=entity.id if entity is not None and named else None,
            entity=None if entity is None else entity._type.name,
            global_id=getattr(entity, "GlobalId", None),
        )
