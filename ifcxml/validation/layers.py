"""Runs the layers in order. Each sees only what the ones below have not reported."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from ifcxml.collector import collector_paused
from ifcxml.errors import InvalidValueError, ReadError, did_you_mean
from ifcxml.findings import LAYERS, Code, Fault
from ifcxml.formats.building import Reading
from ifcxml.formats.reading import ReadFile, read_file
from ifcxml.formats.source import Input, name_of
from ifcxml.model import Model
from ifcxml.validation.attribute_checks import attribute_faults
from ifcxml.validation.codes import unknown_rules
from ifcxml.validation.columns import columns_of
from ifcxml.validation.merging import merged, spoils_value
from ifcxml.validation.population_checks import (
    abstract_faults,
    inverse_faults,
    placement_cycles,
    uniqueness_faults,
)
from ifcxml.validation.report import Report
from ifcxml.validation.rule import Check
from ifcxml.validation.rule_layer import require_rules, rule_faults, rules_for
from ifcxml.validation.rules import standard_checks

if TYPE_CHECKING:
    from ifcxml.validation.views import View


# A check that ended early must not pass for one that found nothing.
_ALWAYS_REPORTED = (Code.NOT_RUN.rule, Code.TOO_MANY_FINDINGS.rule)


@dataclass
class _Options:
    layers: Collection[str]
    ignore: Collection[str]
    rules: Collection[Check]
    view: View | None


def validate(
    file: Input | Model,
    *,
    release: str | None = None,
    layers: Iterable[str] | None = None,
    ignore: Iterable[str] = (),
    rules: Iterable[Check] = (),
    view: str | PathLike[str] | None = None,
    xsd: str | PathLike[str] | None = None,
    encoding: str | None = None,
    member: str | None = None,
) -> Report:
    """The report on a file, or on a model as it is now; a model has no syntax or xsd layer."""
    options = _Options(chosen_layers(layers), _names(ignore), tuple(rules), chosen_view(view))
    for message in unknown_rules(options.ignore, options.rules).values():
        warnings.warn(message, stacklevel=2)
    if isinstance(file, Model):
        if xsd is not None:
            raise InvalidValueError("An XSD applies to an ifcXML file; write the model first.")
        with collector_paused():
            return _report(None, Reading(file), [], options)
    try:
        with read_file(file, release, encoding, member) as result:
            faults = merged(result.reading, _xsd_layer(result, options, xsd))
            return _report(name_of(file), result.reading, faults, options)
    except ReadError as error:
        # Whatever the layers asked for, a file that cannot be read is not valid.
        return Report(name_of(file), None, [error.finding])


def _names(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def chosen_layers(given: Iterable[str] | None) -> tuple[str, ...]:
    """The layers to report; raises for a name that is none."""
    layers = LAYERS if given is None else _names(given)
    for name in layers:
        if name not in LAYERS:
            hint = did_you_mean(name, LAYERS)
            raise InvalidValueError(f"The layers are {', '.join(LAYERS)}, not {name!r}.{hint}")
    return layers


def chosen_view(name: str | PathLike[str] | None) -> View | None:
    """The view to check, if any; raises if it cannot be loaded."""
    if name is None:
        return None
    from ifcxml.validation.views import load_view

    return load_view(name)


def _xsd_layer(
    result: ReadFile, options: _Options, xsd: str | PathLike[str] | None
) -> list[Fault] | None:
    dialect = result.dialect
    if dialect is None and xsd is not None:
        raise InvalidValueError(f"{result.source.name} is STEP, and an XSD applies to ifcXML.")
    if dialect is None or "xsd" not in options.layers:
        return None
    if dialect.other_layout and not xsd:
        message = (
            f"The content is not checked against an XSD, as none describes {dialect.edition.name} "
            "in this layout. `ifcxml convert` writes the standard one."
        )
        result.reading.faults.append(Fault("warning", "xsd", Code.NOT_RUN.rule, message))
        return None
    from ifcxml.validation.xsd.checking import xsd_faults

    return xsd_faults(result.source, dialect, result.reading.model, Path(xsd) if xsd else None)


def _report(file: str | None, reading: Reading, faults: list[Fault], options: _Options) -> Report:
    model = reading.model
    require_rules(options.rules, model._schema)
    faulty = reading.bereft | {each.place for each in faults if spoils_value(each)}
    columns = columns_of(model)
    own = [*abstract_faults(model), *(f for each in columns for f in attribute_faults(each))]
    faults += [each for each in own if each.place not in faulty]
    faulty |= {each.place for each in own}
    miscounted = list(inverse_faults(model, faulty))
    across = (*miscounted, *uniqueness_faults(model), *placement_cycles(model))
    faults += [each for each in across if each.place not in faulty]
    faulty |= {each.place for each in miscounted}
    # A fault of a whole file or entity says nothing about another one there.
    faulty = {place for place in faulty if place[1] is not None}
    if "rule" in options.layers:
        rules = rules_for(model._schema, (*standard_checks(), *options.rules))
        faults += rule_faults(model, columns, rules, faulty)
    if "view" in options.layers and options.view:
        faults += [each for each in options.view.faults(model) if each.place not in faulty]
    if "pset" in options.layers:
        from ifcxml.validation.psets import pset_faults

        faults += [each for each in pset_faults(model) if each.place not in faulty]
    kept = [
        each
        for each in faults
        if each.rule in _ALWAYS_REPORTED
        or (each.layer in options.layers and each.rule not in options.ignore)
    ]
    return Report(file, model.release, reading.findings(kept))
