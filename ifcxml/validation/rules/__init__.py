"""The rule layer: the standard's WHERE and global rules, and the user's own."""

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation
from ifcxml.validation.rules.decorator import labels_of
from ifcxml.validation.rules.engine import rule_faults, rules_for


def _check(validation: Validation) -> list[Fault]:
    from ifcxml.validation.rules.express import standard_checks

    population = validation.population
    rules = rules_for(population.schema, standard_checks(), validation.options.rules)
    return rule_faults(population, validation.columns, rules, validation.faulty)


def _labels() -> list[str]:
    from ifcxml.validation.rules.express import standard_checks

    return labels_of(standard_checks())


LAYER = Layer("rule", _check, labels=_labels)
