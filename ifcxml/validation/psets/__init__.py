"""The pset layer: the standard's property and quantity sets."""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    from ifcxml.validation.psets.sets import is_normative, reserved_sets, set_faults

    sets, options = reserved_sets(validation.population), validation.options
    if options.normative and "normative" in options.layers:
        sets = [each for each in sets if not is_normative(each)]
    return set_faults(validation.population, sets)


LAYER = Layer("pset", _check)
