"""Runs checks over a model: those of entities, of defined types, and the global ones."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

from ifcxml.core.derived.evaluation import remembering
from ifcxml.core.entity import Entity, brief
from ifcxml.core.faults import Fault, Place
from ifcxml.core.population import Population
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.findings import Severity
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import Aggregate, DataType, DefinedType, SelectType, defined_type
from ifcxml.schema.declarations import Release
from ifcxml.support.progress import report_progress
from ifcxml.support.wording import did_you_mean
from ifcxml.validation.columns import Column
from ifcxml.validation.rules.decorator import CaseViolation, Check, bindings_of, in_sentence
from ifcxml.validation.rules.masking import Undetermined, hidden
from ifcxml.values import TypedValue, plain


class Rule(NamedTuple):
    """A check under one of its labels."""

    label: str
    check: Check
    severity: Severity

    def fault(self, message: str, entity: Entity | None, name: str | None = None) -> Fault:
        """The fault for a message of this rule; a warning if only the letter case is wrong."""
        severity = "warning" if isinstance(message, CaseViolation) else self.severity
        return Fault(severity, "rule", self.label, str(message), entity, name)


# By the name of the entity or defined type; the global rules are under "".
Rules = dict[str, list[Rule]]


def rules_for(release: Release, checks: Iterable[Check], users: Collection[Check] = ()) -> Rules:
    """Those of the standard's checks, and of the user's, that apply in a release."""
    rules: Rules = {}
    for check in (*checks, *users):
        for each in bindings_of(check):
            if each.applies_in(release, is_standard=check not in users):
                rules.setdefault(each.owner, []).append(Rule(each.label, check, each.severity))
    return rules


def require_rules(checks: Iterable[Check], release: Release) -> None:
    """Raises for a user's check that could never run."""
    for check in checks:
        if not bindings_of(check):
            raise InvalidValueError(f"{check!r} is not a rule; decorate it with @ifcxml.rule(...).")
        for label, releases, _ in bindings_of(check):
            owner = label.rpartition(".")[0]
            schemas = chain(
                [release] if release.name in releases else [], map(load_release, releases)
            )
            if owner and not any(owner in each.entities or owner in each.types for each in schemas):
                hint = did_you_mean(owner, release.entities)
                raise NotFoundError(f"The rule {label} names no entity or type.{hint}")


def rule_faults(
    population: Population, columns: list[Column], rules: Rules, faulty: Collection[Place]
) -> list[Fault]:
    """What the rules find, with the values at `faulty` places counted as unknown."""
    faults = [each for column in columns for each in _of_values(column, rules, faulty)]
    with hidden(faulty), remembering():
        faults += _of_entities(population, rules)
        for rule in rules.get("", ()):
            with suppress(Undetermined):
                for entity, message in rule.check(population.model) or ():
                    faults.append(rule.fault(message, entity))
    return faults


def _of_entities(population: Population, rules: Rules) -> Iterator[Fault]:
    done = 0
    for type_, entities in population.groups.items():
        for rule in (rule for each in type_.lineage for rule in rules.get(each.name, ())):
            check = rule.check
            for entity in entities:
                try:
                    message = check(entity)
                except Undetermined:
                    continue
                if message:
                    yield rule.fault(message, entity)
        done += len(entities)
        report_progress("Checking rules", done, len(population))


def _of_values(column: Column, rules: Rules, faulty: Collection[Place]) -> Iterator[Fault]:
    attribute = column.attribute
    if not column.given or not _has_rules(attribute.type, column, rules):
        return
    for entity, value in column.rows():
        if (entity, attribute.name) in faulty:
            continue
        broken: dict[Rule, str] = {}
        for rule, item in _ruled_items(attribute.type, value, rules):
            if rule not in broken and (demand := rule.check(item)):
                verb = "has the item" if isinstance(value, tuple) and item != value else "is"
                broken[rule] = in_sentence(f"{attribute.name} {verb} {brief(item)}", demand)
        yield from (rule.fault(message, entity, attribute.name) for rule, message in broken.items())


def _has_rules(type_: DataType, column: Column, rules: Rules) -> bool:
    if isinstance(type_, SelectType):
        classes = set(map(type, column.items()))
        typed = (defined_type(cls) for cls in classes if issubclass(cls, TypedValue))
        return any(_has_rules(each, column, rules) for each in typed)
    if isinstance(type_, DefinedType):
        return type_.name in rules or _has_rules(type_.base, column, rules)
    return isinstance(type_, Aggregate) and _has_rules(type_.item, column, rules)


def _ruled_items(type_: DataType, value: Any, rules: Rules) -> Iterator[tuple[Rule, object]]:
    """Each rule of a defined type in `type_`, with each part of the value that it covers."""
    if isinstance(type_, SelectType) and isinstance(value, TypedValue):
        type_, value = defined_type(value), plain(value)
    while isinstance(type_, DefinedType):
        yield from ((rule, value) for rule in rules.get(type_.name, ()))
        type_ = type_.base
    if isinstance(type_, Aggregate):
        items = value
        # Long index lists repeat their numbers, and each needs checking only once.
        while isinstance(type_.item, Aggregate):
            type_, items = type_.item, chain.from_iterable(items)
        if isinstance(type_.item, SelectType):
            for item in items:
                yield from _ruled_items(type_.item, item, rules)
        elif isinstance(item_type := type_.item, DefinedType):
            yield from _ruled_values(item_type, dict.fromkeys(items), rules)


def _ruled_values(
    type_: DefinedType, values: Iterable[object], rules: Rules
) -> Iterator[tuple[Rule, object]]:
    if isinstance(type_.underlying, Aggregate):
        return (pair for value in values for pair in _ruled_items(type_, value, rules))
    own = [rule for each in type_.lineage for rule in rules.get(each.name, ())]
    return ((rule, value) for value in values for rule in own)
