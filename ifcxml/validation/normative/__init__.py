"""The normative layer: what buildingSMART's Validation Service demands beyond the schema.

A label is the service's code, after the entity whose instances the check takes. Unlike the rule
layer's checks, these see faulty values too, so that no other fault can hide their finding.
"""

from collections.abc import Iterable

from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation


def _check(validation: Validation) -> Iterable[Fault]:
    if not validation.options.normative:
        return ()
    from ifcxml.validation.normative.engine import normative_faults

    return normative_faults(validation.population, validation.faulty)


def _labels() -> Iterable[str]:
    from ifcxml.validation.normative.engine import codes

    return codes()


LAYER = Layer("normative", _check, labels=_labels)
