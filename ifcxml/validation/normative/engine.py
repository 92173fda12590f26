"""Runs the normative rules over a model."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.derived.evaluation import remembering
from ifcxml.core.entity import Entity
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
from ifcxml.validation.normative.model_facts import checking
from ifcxml.validation.rules.decorator import Check, bindings_of, labels_of
from ifcxml.validation.rules.engine import Rule, rules_for

_MODULES = (
    project, deprecations, spatial_structure, objects, representations, shells, curves,
    georeferencing, alignment_layouts, alignment_shapes,
)  # fmt: skip
# What a check runs into where a value is unset, of a wrong type or out of range.
_FAULTY_VALUE = (AttributeError, TypeError, LookupError, ValueError, ArithmeticError)
_NO_PYPROJ = (
    "GRF004, GRF005 and GRF007 were not checked, as they need the EPSG data set. "
    'Install it with: pip install "ifcxml[crs]"'
)


@cache
def normative_checks() -> tuple[Check, ...]:
    return tuple(e for module in _MODULES for e in vars(module).values() if bindings_of(e))


def code_of(label: str) -> str:
    return label.rpartition(".")[2]


def codes() -> list[str]:
    return sorted(set(map(code_of, labels_of(normative_checks()))))


def normative_faults(population: Population, faulty: Collection[Place]) -> list[Fault]:
    """`faulty` has the places that the lower layers have reported."""
    faults, lacks_pyproj = [], False
    with checking(population, faulty), remembering():
        for rule, entity in _tasks(population):
            code = code_of(rule.label)
            try:
                found = rule.check(population.model if entity is None else entity)
                pairs: Any = found if entity is None else [(entity, found)] if found else ()
                for subject, message in pairs:
                    faults.append(Fault(rule.severity, "normative", code, str(message), subject))
            except georeferencing.NoEpsgDataError:
                lacks_pyproj = True
            except _FAULTY_VALUE as error:
                if not faulty:
                    message = f"{code} could not be checked here: {error}."
                    faults.append(Fault("error", "normative", Code.NOT_RUN.rule, message, entity))
    return faults + [Code.CRS_NOT_CHECKED.at(_NO_PYPROJ)] * lacks_pyproj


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
