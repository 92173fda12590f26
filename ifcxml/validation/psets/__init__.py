"""The pset layer: the standard's property and quantity sets."""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    from ifcxml.validation.psets.sets import pset_faults

    return pset_faults(validation.population)


LAYER = Layer("pset", _check)
