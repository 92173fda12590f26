"""The title, demand and remedy of anything that can be a finding's `rule`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from ifcxml.core.codes import Code
from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.findings import Severity
from ifcxml.releases import load_release
from ifcxml.schema.assembled import Schema, checked_choice
from ifcxml.schema.declarations import EntityType
from ifcxml.support.wording import did_you_mean, first_few, listed
from ifcxml.validation.rules.decorator import Binding, Check, bindings_of, labels_of
from ifcxml.validation.rules.docstrings import texts_of

# As in `describe`: IFC4, or else the newest release that has the name.
_PREFERRED = tuple(dict.fromkeys(["IFC4", *reversed(RELEASES)]))
_MOST_HINTS = 3
_CODES = {code.rule: code for code in Code}


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    """What a code or rule means, and what to do about its findings.

    Attributes:
        rule: The code or label, as findings spell it.
        layer: The layer of validation that it belongs to.
        severity: "error" or "warning". A finding can differ, as reading is milder than validation.
        title: One short line.
        demand: What must hold.
        remedy: What to do. It is empty for a rule of your own whose docstring gives none.
    """

    rule: str
    layer: str
    severity: Severity
    title: str
    demand: str
    remedy: str


def explain(
    rule: str,
    *,
    release: str | None = None,
    rules: Iterable[Check] = (),
    schema: Schema | None = None,
) -> Explanation:
    """Explain a finding's `rule`.

    Args:
        rule: A code such as "required", a label such as "IfcRoot.UR1", or a normative rule's code
            such as "SPS007"; in any letter case.
        release: The release to prefer, as a few labels stand for different rules in different
            releases. By default IFC4, or else the newest that has the label.
        rules: Your own checks, made with `@rule`. Their docstrings explain them.
        schema: A schema from `assemble`, for its release and the unique keys of its fragments.

    Returns:
        Its title, demand and remedy.

    Raises:
        NotFoundError: No check has that name.
        InvalidValueError: There is no such release, or `rule` is not a string.
    """
    if not isinstance(rule, str):
        raise InvalidValueError(f"explain takes a finding's rule, such as 'bounds', not {rule!r}.")
    rules = tuple(rules)
    release = release and release_named(release)
    own: list[Explanation] = []
    if checked_choice(schema, release):
        declarations = load_release(release or "IFC4", schema)
        release = declarations.name
        own = [
            each for type_ in declarations.entities.values() for each in unique_clauses_of(type_)
        ]
    clauses = (each for each in own if each.rule.lower() == rule.strip().lower())
    if found := find_explanation(rule, release, rules) or next(clauses, None):
        return found
    known = [*labels_of(rules), *(each.rule for each in all_explanations())]
    # The name may be half of a label, such as IfcWall or WR1.
    name = rule.strip().lower()
    whole = sorted({each for each in known if name in each.lower().split(".")})
    hint = f" Did you mean {first_few(whole, _MOST_HINTS)}?" if whole else did_you_mean(rule, known)
    raise NotFoundError(f"No check is called {rule!r}.{hint}")


def find_explanation(
    rule: str, release: str | None = None, rules: Iterable[Check] = ()
) -> Explanation | None:
    """As `explain`, but `None` for a name that no check has. It loads only what it has to."""
    name = rule.strip().lower()
    releases = (release, *_PREFERRED) if release else _PREFERRED
    own = [(b, check) for check in rules for b in bindings_of(check) if b.label.lower() == name]
    if own:
        binding, check = next((each for each in own if release in each[0].releases), own[0])
        return _of_check(binding.label, "rule", binding, check)
    if name in _CODES:
        return _of_code(_CODES[name])
    if re.fullmatch("[a-z]{3}[0-9]{3}", name):
        return _normative().get(name)
    found = (_express(each).get(name) for each in releases if name.startswith("ifc"))
    return next(filter(None, found), None)


def all_explanations(release: str | None = None) -> list[Explanation]:
    """Those of every code and standard rule; of the EXPRESS rules, one release's or all."""
    express = (_express(each).values() for each in ([release] if release else _PREFERRED))
    every = [*map(_of_code, Code), *(e for each in express for e in each), *_normative().values()]
    return list(dict.fromkeys(every))


def _of_code(code: Code) -> Explanation:
    return Explanation(
        rule=code.rule,
        layer=code.layer,
        severity=code.severity,
        title=code.title,
        demand=code.demand,
        remedy=code.remedy,
    )


def _of_check(rule: str, layer: str, binding: Binding, check: Check) -> Explanation:
    title, demand, remedy = texts_of(check) or (rule, "", "")
    return Explanation(
        rule=rule, layer=layer, severity=binding.severity, title=title, demand=demand, remedy=remedy
    )


@cache
def _normative() -> dict[str, Explanation]:
    """By code in lower case. Of the checks that share a code, one has the docstring."""
    from ifcxml.validation.normative.engine import code_of, normative_checks

    found: dict[str, Explanation] = {}
    for check in normative_checks():
        for binding in bindings_of(check):
            code = code_of(binding.label)
            if code.lower() not in found or not found[code.lower()].demand:
                found[code.lower()] = _of_check(code, "normative", binding, check)
    return dict(sorted(found.items()))


@cache
def _express(release: str) -> dict[str, Explanation]:
    """A release's WHERE rules, global rules and UNIQUE clauses, by label in lower case."""
    from ifcxml.validation.rules.express import standard_checks

    schema = load_release(release)
    found = [each for entity in schema.entities.values() for each in unique_clauses_of(entity)]
    for check in standard_checks():
        if bindings := [each for each in bindings_of(check) if each.applies_in(schema)]:
            shared = _of_check(bindings[0].label, "rule", bindings[0], check)
            found += (replace(shared, rule=e.label, severity=e.severity) for e in bindings)
    return {each.rule.lower(): each for each in found}


def unique_clauses_of(entity: EntityType) -> Iterator[Explanation]:
    """Explains the UNIQUE clauses that the entity itself declares."""
    for clause, names in entity.own_unique.items():
        key = listed(names, "and")
        remedy = f"Merge the two if they stand for one thing. Otherwise change {listed(names)}."
        if key == "GlobalId":
            remedy = (
                "Give the copy a new GlobalId, or remove it if it was exported twice. "
                "`ifcxml.new_guid()` makes a new one."
            )
        yield Explanation(
            rule=f"{entity.name}.{clause}",
            layer="schema",
            severity="error",
            title=f"{key} must be unique{' together' if len(names) > 1 else ''}",
            demand=f"No two instances of {entity.name} have the same {key}.",
            remedy=remedy,
        )
