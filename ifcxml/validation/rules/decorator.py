"""Marks a function as the check of a rule. Ours and users' are made the same way."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Severity
from ifcxml.schema.declarations import Release

# The message, or `None` where the rule holds or cannot be decided.
Violation = str | None
Check = Callable[[Any], Any]
_Check = TypeVar("_Check", bound=Check)


class CaseViolation(str):
    """The message of a rule that fails by letter case alone. Other validators pass that."""

    __slots__ = ()


def in_sentence(start: str, demand: str) -> str:
    """`start but demand.`, as a message of the same kind as the demand."""
    sentence = f"{start} but {demand}."
    return CaseViolation(sentence) if isinstance(demand, CaseViolation) else sentence


class Binding(NamedTuple):
    """One label that `rule` has given to a check."""

    label: str
    releases: tuple[str, ...]
    severity: Severity

    @property
    def owner(self) -> str:
        """The entity or type that declares the rule; "" for a global rule."""
        return self.label.rpartition(".")[0]

    def applies_in(self, release: Release, is_standard: bool = True) -> bool:
        """Whether the rule is for this release, and the release has its owner.

        A rule of the standard does not hold for what a fragment means by the same name.
        """
        owner = self.owner
        is_known = not owner or owner in release.entities or owner in release.types
        if not (is_known and release.name in self.releases):
            return False
        return not (is_standard and release.has_namesake(owner))


def rule(
    *labels: str, releases: Iterable[str] = RELEASES, severity: Severity = "error"
) -> Callable[[_Check], _Check]:
    """Make a function a check that `validate(..., rules=[...])` can run.

    What the check takes and returns depends on the label:

    - `IfcWall.Label`: each instance; it returns the message, or `None`.
    - `IfcLabel.Label`, of a defined type: each plain value; what it must be, or `None`.
    - `Name`, with no dot: the model; pairs of an entity and a message.

    The check's docstring explains the rule in reports: its first paragraph is the title, its last
    the remedy, and what lies between them the demand.

    Args:
        labels: One or more labels, which become the findings' `rule`.
        releases: The releases in which the check runs, if they have the label's type.
        severity: "error" or "warning".

    Returns:
        A decorator that gives the function back.

    Raises:
        InvalidValueError: There is no label, or a release or the severity is unknown.
    """
    if not labels or not all(isinstance(label, str) for label in labels):
        raise InvalidValueError('A rule needs a label, as in @rule("IfcWall.HasName").')
    if severity not in ("error", "warning"):
        raise InvalidValueError(f"severity is 'error' or 'warning', not {severity!r}.")
    chosen = tuple(map(release_named, [releases] if isinstance(releases, str) else releases))

    def bind(check: _Check) -> _Check:
        added = (Binding(label, chosen, severity) for label in labels)
        vars(check)["_bindings"] = (*added, *bindings_of(check))
        return check

    return bind


def bindings_of(check: object) -> tuple[Binding, ...]:
    """What `rule` has bound the function to."""
    return getattr(check, "_bindings", ())


def labels_of(checks: Iterable[Check]) -> list[str]:
    """Every label that the checks are bound to."""
    return [binding.label for check in checks for binding in bindings_of(check)]
