"""The schema layer: what EXPRESS declares and the XSD leaves out."""

from collections.abc import Iterator

from ifcxml.core.codes import Code, rules_of
from ifcxml.core.faults import Fault
from ifcxml.editions import RELEASES
from ifcxml.schema.tables import load_table
from ifcxml.validation.layer import Layer, Validation
from ifcxml.validation.schema.attributes import attribute_faults
from ifcxml.validation.schema.cycles import cycle_faults
from ifcxml.validation.schema.entities import (
    abstract_faults,
    inverse_faults,
    uniqueness_faults,
)
from ifcxml.validation.schema.indices import index_faults

# Only the XML's form is wrong. The value was read whole, so it can be judged.
_LEAVE_VALUE_SOUND = rules_of(*(c for c in Code if (c.layer, c.severity) == ("xsd", "warning")))


def _check(validation: Validation) -> list[Fault]:
    population = validation.population
    errors = (each for each in validation.faults if each.severity == "error")
    faulty = {each.place for each in errors if each.rule not in _LEAVE_VALUE_SOUND}
    faulty |= validation.file.reading.left_unset if validation.file else set()
    own = [*abstract_faults(population)]
    own += [fault for column in validation.columns for fault in attribute_faults(column)]
    faults = [each for each in own if each.place not in faulty]
    faulty |= {each.place for each in own}
    miscounted = list(inverse_faults(population, faulty))
    across = (
        *miscounted,
        *uniqueness_faults(population),
        *cycle_faults(population),
        *index_faults(population),
    )
    faults += [each for each in across if each.place not in faulty]
    faulty |= {each.place for each in miscounted}
    # A fault of a whole file or entity says nothing about another one there.
    validation.faulty = {place for place in faulty if place[1] is not None}
    return faults


def _unique_clauses() -> Iterator[str]:
    for release in RELEASES:
        for entity, facts in load_table(release)["entities"].items():
            yield from (f"{entity}.{label}" for label in facts.get("unique", ()))


LAYER = Layer("schema", _check, always=True, labels=_unique_clauses)
