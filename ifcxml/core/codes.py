"""The catalogue of codes: every `rule` that a finding can have, but for the labels of rules."""

from enum import Enum, auto

from ifcxml.core.entity import Entity
from ifcxml.core.faults import Fault
from ifcxml.errors import ReadError
from ifcxml.findings import Finding, Severity


class Use(Enum):
    """How reading and validation differ over a code."""

    ALIKE = auto()
    INVALID = auto()  # a warning on reading, but it breaks the standard: an error in validation
    VALIDATION_ONLY = auto()  # a reader sees it, but it harms no value, so `read` leaves it out


class Code(Enum):
    """Each is its layer, its severity and its use. docs/validation.md explains them all.

    A finding's `rule` is the name in lower case, with hyphens.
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
    # Read all the same, as it has only one meaning.
    LEADING_SPACE = "syntax", "warning", Use.INVALID
    NONSTANDARD_SYNTAX = "syntax", "warning"
    ARCHIVE_EXTRAS = "syntax", "warning"
    ENCODING_DOUBT = "syntax", "warning"
    SKIPPED_SECTION = "syntax", "warning"
    OTHER_RELEASE = "schema", "warning"
    OMITTED_AGGREGATE = "schema", "warning"
    DERIVED_VALUE = "schema", "warning"
    ARGUMENT_COUNT = "schema", "warning", Use.INVALID
    ABSTRACT = "schema", "warning", Use.INVALID
    WRONG_TYPE = "schema", "warning", Use.INVALID
    NON_FINITE = "schema", "warning", Use.INVALID
    NAMESPACE = "xsd", "warning", Use.INVALID
    ENVELOPE = "xsd", "warning", Use.INVALID
    REFERENCE_FORM = "xsd", "warning"
    BACK_POINTER = "xsd", "warning"
    MISPLACED = "xsd", "warning"
    CHILD_ORDER = "xsd", "warning"
    EMPTY_VALUE = "xsd", "warning"
    VALUE_SPELLING = "xsd", "warning"
    DECIMAL_COMMA = "xsd", "warning"
    DECLARATION = "syntax", "error", Use.VALIDATION_ONLY
    FILE_STRUCTURE = "syntax", "error", Use.VALIDATION_ONLY
    HEADER = "syntax", "warning", Use.VALIDATION_ONLY
    FRAME_ID = "schema", "error", Use.VALIDATION_ONLY
    INTEGER_FOR_REAL = "schema", "warning", Use.VALIDATION_ONLY
    REFERENCE_TYPE = "schema", "warning", Use.VALIDATION_ONLY
    # Written, or found, in a form that the edition's XSD does not allow.
    XSD_DEFECT = "xsd", "warning"
    NOT_IN_EDITION = "xsd", "warning"
    INVALID_FOR_XSD = "xsd", "warning"
    # A check ended early.
    TOO_MANY_FINDINGS = "syntax", "error"
    NOT_RUN = "syntax", "error"
    # The layers' own.
    MISSING_ELEMENT = "xsd", "error"
    MISSING_ATTRIBUTE = "xsd", "error"
    UNEXPECTED_ELEMENT = "xsd", "error"
    UNEXPECTED_ATTRIBUTE = "xsd", "error"
    LENGTH = "xsd", "error"
    INVALID_VALUE = "xsd", "error"
    NIL = "xsd", "error"
    XSI_TYPE = "xsd", "error"
    INVALID = "xsd", "error"
    REQUIRED = "schema", "error"
    TOO_LONG = "schema", "error"
    GLOBAL_ID = "schema", "error"
    BOUNDS = "schema", "error"
    REPEATED_ITEM = "schema", "error"
    INVERSE_COUNT = "schema", "error"
    PLACEMENT_CYCLE = "schema", "warning"
    VIEW_RELEASE = "view", "error"
    VIEW_ENTITY = "view", "error"
    VIEW_VALUE = "view", "error"
    VIEW_UNSET = "view", "error"
    VIEW_REQUIRED = "view", "error"
    UNKNOWN_SET = "pset", "warning"
    SET_KIND = "pset", "warning"
    SET_NOT_APPLICABLE = "pset", "warning"
    UNKNOWN_PROPERTY = "pset", "warning"
    PROPERTY_KIND = "pset", "warning"
    VALUE_TYPE = "pset", "warning"
    VALUE_NOT_ENUMERATED = "pset", "warning"
    CRS_NOT_CHECKED = "normative", "warning"
    IDS_REQUIREMENT = "ids", "error"
    IDS_MISSING = "ids", "error"
    IDS_PROHIBITED = "ids", "error"
    IDS_UNMEETABLE = "ids", "error"
    IDS_UNKNOWN_CLASS = "ids", "warning"
    # Converting between releases.
    ENTITY_CHANGED = "migration", "warning"
    ENTITY_REPLACED = "migration", "warning"
    ATTRIBUTE_MOVED = "migration", "warning"
    VALUE_CHANGED = "migration", "warning"
    VALUE_SET = "migration", "warning"
    ENTITY_LOST = "migration", "error"
    VALUE_LOST = "migration", "error"
    RULE_BROKEN = "migration", "error"

    layer: str
    severity: Severity
    use: Use
    rule: str

    def __new__(cls, *facts: object) -> "Code":
        code = object.__new__(cls)
        code._value_ = len(cls.__members__)  # or codes with the same facts would be one
        return code

    def __init__(self, layer: str, severity: Severity, use: Use = Use.ALIKE) -> None:
        self.layer, self.severity, self.use = layer, severity, use
        self.rule = self.name.lower().replace("_", "-")

    def at(
        self,
        message: str,
        entity: Entity | None = None,
        attribute: str | None = None,
        position: int | None = None,
    ) -> Fault:
        """A fault of this kind."""
        return Fault(self.severity, self.layer, self.rule, message, entity, attribute, position)

    def fatal(self, file: str, message: str, line: int | None = None) -> ReadError:
        """The error for a fault of this kind that ends reading."""
        return ReadError(
            file,
            Finding(severity="error", layer=self.layer, rule=self.rule, message=message, line=line),
        )


def rules_of(*codes: Code) -> frozenset[str]:
    """The codes as findings spell them."""
    return frozenset(code.rule for code in codes)


VALIDATION_ONLY = rules_of(*(code for code in Code if code.use is Use.VALIDATION_ONLY))
