"""The syntax layer: what the reader has found. Each fault keeps the layer of its code."""

from dataclasses import replace

from ifcxml.core.codes import Code, Use
from ifcxml.core.faults import Fault
from ifcxml.findings import Severity
from ifcxml.validation.layer import Layer, Validation

_BY_USE: dict[Use, Severity] = {Use.INVALID: "error", Use.VALID: "warning"}
_SEVERITIES = {code.rule: _BY_USE[code.use] for code in Code if code.use in _BY_USE}


def _check(validation: Validation) -> list[Fault]:
    faults = validation.file.reading.faults if validation.file else []
    return [
        replace(fault, severity=_SEVERITIES[fault.rule]) if fault.rule in _SEVERITIES else fault
        for fault in faults
    ]


LAYER = Layer("syntax", _check, always=True)
