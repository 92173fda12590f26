"""The pset layer: the standard's property and quantity sets."""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    from ifcxml.validation.psets.sets import is_doubtful, is_normative, reserved_sets, set_faults

    population, options = validation.population, validation.options
    sets = reserved_sets(population)
    if not (options.normative and "normative" in options.layers):
        return set_faults(population, sets)
    # PSE001 and QTY001 report what is certain about the sets that they cover.
    covered = set_faults(population, filter(is_normative, sets))
    return [
        *set_faults(population, (each for each in sets if not is_normative(each))),
        *(each for each in covered if is_doubtful(each, population.release)),
    ]


LAYER = Layer("pset", _check)
