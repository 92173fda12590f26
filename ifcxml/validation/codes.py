"""All the names that a finding's `rule` can have."""

from collections.abc import Collection, Iterable
from functools import cache

from ifcxml.binding import load_table
from ifcxml.editions import RELEASES
from ifcxml.errors import did_you_mean
from ifcxml.findings import Code
from ifcxml.validation.rule import Check, bindings_of
from ifcxml.validation.rules import standard_checks

_OF_LAYERS = {
    "xsd": "missing-element missing-attribute unexpected-element unexpected-attribute length "
    "invalid-value nil xsi-type invalid",
    "schema": "required too-long global-id bounds repeated-item inverse-count",
    "view": "view-release view-entity view-value view-unset view-required",
    "pset": "unknown-set set-kind set-not-applicable unknown-property property-kind value-type "
    "value-not-enumerated",
}


def unknown_rules(ignore: Collection[str], rules: Iterable[Check] = ()) -> dict[str, str]:
    """A sentence for each name that no check has, whether ours or one of the user's `rules`."""
    if not ignore:
        return {}
    known = [*_standard_rules(), *_labels(rules)]
    return {
        name: f"No check is called {name!r}, so it cannot be ignored.{did_you_mean(name, known)}"
        for name in ignore
        if name not in known
    }


@cache
def _standard_rules() -> tuple[str, ...]:
    unique = (
        f"{entity}.{label}"
        for release in RELEASES
        for entity, facts in load_table(release)["entities"].items()
        for label in facts.get("unique", ())
    )
    codes = (*(code.rule for code in Code), *" ".join(_OF_LAYERS.values()).split())
    return (*codes, *unique, *_labels(standard_checks()))


def _labels(checks: Iterable[Check]) -> list[str]:
    return [binding.label for check in checks for binding in bindings_of(check)]
