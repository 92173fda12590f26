"""The view layer: what a model view takes away from its releases. The shipped views lie here."""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    view = validation.options.view
    return () if view is None else view.faults(validation.population)


LAYER = Layer("view", _check)
