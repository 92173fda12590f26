"""The syntax layer: what the reader has found. Each fault keeps the layer of its code."""

from dataclasses import replace

from ifcxml.core.codes import Code, Use, rules_of
from ifcxml.core.faults import Fault
from ifcxml.validation.layer import Layer, Validation

_INVALID = rules_of(*(code for code in Code if code.use is Use.INVALID))


def _check(validation: Validation) -> list[Fault]:
    faults = validation.file.reading.faults if validation.file else []
    return [replace(each, severity="error") if each.rule in _INVALID else each for each in faults]


LAYER = Layer("syntax", _check, always=True)
