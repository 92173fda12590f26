"""Runs the normative rules over a model."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.derived.evaluation import remembering
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault, Place
from ifcxml.core.population import Population
from ifcxml.support.progress import report_progress
from ifcxml.validation.normative import (
    alignment_layouts,
    alignment_shapes,
    curves,
    deprecations,
    georeferencing,
    objects,
    project,
    representations,
    shells,
    spatial_structure,
)
from ifcxml.validation.normative.model_facts import CannotCheckError, checking
from ifcxml.validation.rules.decorator import Check, bindings_of, labels_of
from ifcxml.validation.rules.engine import Rule, rules_for
from ifcxml.validation.rules.masking import Undetermined, hidden

_MODULES = (
    project, deprecations, spatial_structure, objects, representations, shells, curves,
    georeferencing, alignment_layouts, alignment_shapes,
)  # fmt: skip
_NO_PYPROJ = (
    "GRF004, GRF005 and GRF007 were not checked, as they need the EPSG data set. "
    'Install it with: pip install "ifcxml[crs]"'
)


class Failure(NamedTuple):
    """A check that raised, on an entity or on the whole model."""

    rule: Rule
    entity: Entity | None
    error: Exception


@cache
def normative_checks() -> tuple[Check, ...]:
    """Every check. Where several share a code, the first has the docstring that explains it."""
    return tuple(e for module in _MODULES for e in vars(module).values() if bindings_of(e))


def code_of(label: str) -> str:
    """SPS007 for the label IfcProduct.SPS007."""
    return label.rpartition(".")[2]


def codes() -> list[str]:
    """The codes of all the rules, sorted."""
    return sorted(set(map(code_of, labels_of(normative_checks()))))


def normative_faults(
    population: Population, faulty: Collection[Place], only: Collection[str] | None = None
) -> list[Fault]:
    """What the rules find, or `only` those with some codes.

    `faulty` has the places that the lower layers have reported.
    """
    faults: list[Fault] = []
    failures: list[Failure] = []
    lacks_pyproj = False
    with checking(population, faulty):
        with remembering():
            for rule, entity in _tasks(population):
                if only is not None and code_of(rule.label) not in only:
                    continue
                try:
                    if entity is None:
                        for subject, message in rule.check(population.model):
                            faults.append(_fault(rule, message, subject))
                    elif message := rule.check(entity):
                        faults.append(_fault(rule, message, entity))
                except georeferencing.NoEpsgDataError:
                    lacks_pyproj = True
                except Exception as error:
                    failures.append(Failure(rule, entity, error))
        if failures:
            with hidden(faulty), remembering():
                failures = [each for each in failures if not _is_excused(each)]
    faults += map(not_run, failures)
    if lacks_pyproj:
        faults.append(Code.CRS_NOT_CHECKED.at(_NO_PYPROJ))
    return faults


def _fault(rule: Rule, message: str, entity: Entity | None) -> Fault:
    return Fault(rule.severity, "normative", code_of(rule.label), str(message), entity)


def _is_excused(failure: Failure) -> bool:
    """Whether the check, run again while faulty values are hidden, comes to read one of them."""
    rule, entity, error = failure
    # A check of the whole model reads nearly every value, so it has to cope with faulty ones.
    if entity is None:
        return False
    # An instance of an abstract entity is reported, and lacks what only its subtypes have.
    lacking = error.obj if isinstance(error, AttributeError) else None
    if isinstance(lacking, Entity) and entity_type(lacking).abstract:
        return True
    try:
        rule.check(entity)
    except Exception as again:
        return isinstance(again, Undetermined)
    return False


def not_run(failure: Failure) -> Fault:
    """The finding for a check that has no excuse."""
    rule, entity, error = failure
    cause = str(error) if isinstance(error, CannotCheckError) else repr(error)
    message = f"{code_of(rule.label)} could not be checked here: {cause}."
    return Fault("error", "normative", Code.NOT_RUN.rule, message, entity)


def _tasks(population: Population) -> Iterator[tuple[Rule, Entity | None]]:
    rules, done = rules_for(population.schema, normative_checks()), 0
    for type_, entities in population.groups.items():
        for rule in (rule for each in type_.lineage for rule in rules.get(each.name, ())):
            for entity in entities:
                yield rule, entity
        done += len(entities)
        report_progress("Checking normative rules", done, len(population))
    for rule in rules.get("", ()):
        yield rule, None
