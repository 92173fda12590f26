"""The ids layer: checks a model against Information Delivery Specifications."""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    faults: list[Fault] = []
    for specification in validation.options.specifications:
        result, found = specification.check(validation.population)
        validation.specifications.append(result)
        faults += found
    return faults


LAYER = Layer("ids", _check)
