"""Runs the layers in order. Each reports only what the ones before it have not."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from os import PathLike
from typing import TYPE_CHECKING

from ifcxml.core.codes import Code, rules_of
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population, population_of
from ifcxml.errors import InvalidValueError, ReadError
from ifcxml.formats.builder import ReadResult
from ifcxml.formats.read import ReadFile, read_file
from ifcxml.formats.source import Input, name_of
from ifcxml.model import Model, new_model
from ifcxml.queries.belonging import Belonging
from ifcxml.schema.assembled import Schema, SchemaChoice
from ifcxml.support.collector import collector_paused
from ifcxml.support.wording import did_you_mean
from ifcxml.validation import ids as ids_layer
from ifcxml.validation import normative as normative_layer
from ifcxml.validation import psets, rules, syntax, views, xsd
from ifcxml.validation import schema as schema_layer
from ifcxml.validation.layer import Layer, Options, Validation
from ifcxml.validation.report import BaselineResult, Report
from ifcxml.validation.rules.decorator import Check, labels_of
from ifcxml.validation.rules.engine import require_rules

if TYPE_CHECKING:
    from ifcxml.validation.baseline.comparison import Baseline

LAYERS = (
    syntax.LAYER,
    xsd.LAYER,
    schema_layer.LAYER,
    rules.LAYER,
    views.LAYER,
    psets.LAYER,
    normative_layer.LAYER,
    ids_layer.LAYER,
)
LAYER_NAMES = tuple(layer.name for layer in LAYERS)

# A check that ended early must not pass for one that found nothing.
_ALWAYS_REPORTED = rules_of(Code.NOT_RUN)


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
    ids: Input | Iterable[Input] | None = None,
    normative: bool = False,
    schema: Schema | None = None,
    baseline: str | PathLike[str] | None = None,
    write_baseline: str | PathLike[str] | None = None,
) -> Report:
    """Check a file or a model against the standard.

    Args:
        file: What `read` takes, or a model, which is checked as it is now.
        release: Read the file as this release, whatever it declares.
        layers: Report only these, such as `["xsd", "schema"]`. By default, all.
        ignore: Leave out the findings with these codes or rule labels, and the IDS
            specifications with these names.
        rules: Your own checks, made with `@rule`.
        view: Also check this model view: a shipped one's name, or a TOML file.
        xsd: Use this XSD in place of the edition's.
        encoding: Read the text in this encoding, whatever the file declares.
        member: The name of the model to check, in an archive that has several.
        ids: Also check against this IDS file, or these.
        normative: Also check buildingSMART's normative rules.
        schema: Read and check the file with this schema from `assemble`.
        baseline: Report only the findings that this baseline file does not have.
        write_baseline: Record the findings in this file, as a baseline, and do not report them.

    Returns:
        The report, which is true if there is no error. Content that cannot be read is an error.

    Raises:
        FileError: A file cannot be opened.
        InvalidValueError: A layer, view, rule, XSD, IDS or baseline cannot be used.
        NotFoundError: A view, or the entity that a rule names, does not exist.
    """
    options = options_from(
        layers=layers,
        ignore=ignore,
        rules=rules,
        view=view,
        xsd=xsd,
        ids=ids,
        normative=normative,
        schema=file.schema if isinstance(file, Model) else schema,
    )
    for message in unknown_rules(options).values():
        warnings.warn(message, stacklevel=2)
    known = baseline_from(baseline, write_baseline)
    if isinstance(file, Model):
        with collector_paused():
            report = _report(None, ReadResult(population_of(file)), None, options, known)
    else:
        try:
            with read_file(file, release, encoding, member, schema) as result:
                new_model(result.reading.population)
                report = _report(name_of(file), result.reading, result, options, known)
        except ReadError as error:
            # Whatever the layers asked for, a file that cannot be read is not valid.
            return Report(name_of(file), None, [error.finding])
    if known and report.baseline and write_baseline is not None:
        known.write([report])
        return replace(report, baseline=BaselineResult(known=report.baseline.known, gone=0))
    return report


def baseline_from(
    to_read: str | PathLike[str] | None, to_write: str | PathLike[str] | None, is_alone: bool = True
) -> "Baseline | None":
    """The baseline that the arguments name; raises for one that cannot be used."""
    if to_read is None and to_write is None:
        return None
    from ifcxml.validation.baseline.comparison import Baseline

    if to_write is not None:
        return Baseline.to_write(to_write)
    return None if to_read is None else Baseline.read(to_read, is_alone)


def options_from(
    *,
    layers: Iterable[str] | None,
    ignore: Iterable[str] = (),
    rules: Iterable[Check] = (),
    view: str | PathLike[str] | None = None,
    xsd: str | PathLike[str] | None = None,
    normative: bool = False,
    schema: SchemaChoice | None = None,
    **files: object,
) -> Options:
    """The arguments of `validate` as the layers take them; raises for one that is faulty.

    `files` has what a layer loads, under that layer's name.
    """
    chosen = LAYER_NAMES if layers is None else _names(layers)
    for name in chosen:
        if name not in LAYER_NAMES:
            hint = did_you_mean(name, LAYER_NAMES)
            raise InvalidValueError(f"The layers are {', '.join(LAYER_NAMES)}, not {name!r}.{hint}")
    loaded_view = None
    if view is not None:
        from ifcxml.validation.views.view import load_view

        loaded_view = load_view(view, schema)
    loaded = _loaded_layers(files)
    for layer in LAYERS:
        if layer.load and layer.name not in loaded and set(chosen) == {layer.name}:
            name = layer.name
            raise InvalidValueError(
                f"The layer {name} has nothing to check; give {name}= or --{name}."
            )
    normative = normative or (layers is not None and "normative" in chosen)
    return Options(chosen, _names(ignore), tuple(rules), loaded_view, xsd, normative, loaded)


def _loaded_layers(files: dict[str, object]) -> dict[str, Layer]:
    loaded = {}
    for layer in LAYERS:
        if layer.load and files.get(layer.name) is not None:
            with collector_paused():
                if found := layer.load(files[layer.name]):
                    loaded[layer.name] = found
    return loaded


def loaded_labels(options: Options) -> list[str]:
    """What `ignore` can name in the user's files, such as the specifications of an IDS."""
    return [label for layer in options.loaded.values() for label in layer.labels()]


def unknown_rules(options: Options) -> dict[str, str]:
    """A sentence for each name to ignore that no check has, whether ours or the user's."""
    known = [*(code.rule for code in Code), *loaded_labels(options), *labels_of(options.rules)]
    if not set(options.ignore).issubset(known):
        known += _known_rules()
    return {
        name: f"No check is called {name!r}, so it cannot be ignored.{did_you_mean(name, known)}"
        for name in options.ignore
        if name not in known
    }


@cache
def _known_rules() -> tuple[str, ...]:
    return tuple(each for layer in LAYERS for each in layer.labels())


def _names(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def errors_of(population: Population) -> list[Fault]:
    """A model's errors against the schema and its rules, still tied to their entities."""
    options = options_from(layers=("schema", "rule"))
    return [each for each in _run(population, None, options).faults if each.severity == "error"]


def _run(population: Population, file: ReadFile | None, options: Options) -> Validation:
    validation = Validation(population, file, options)
    require_rules(options.rules, population.schema)
    alone = {each.name for each in LAYERS if each.stands_alone}
    builds_on_others = not (options.layers and alone.issuperset(options.layers))
    for each in LAYERS:
        layer = options.loaded.get(each.name) if each.load else each
        if layer and (layer.name in options.layers or (layer.always and builds_on_others)):
            reported = validation.faulty
            found = [each for each in layer.check(validation) if each.place not in reported]
            validation.faults += found
    return validation


def _report(
    name: str | None,
    reading: ReadResult,
    file: ReadFile | None,
    options: Options,
    baseline: "Baseline | None",
) -> Report:
    population = reading.population
    validation = _run(population, file, options)
    kept = [
        each
        for each in validation.faults
        if each.rule in _ALWAYS_REPORTED
        or (each.layer in options.layers and each.rule not in options.ignore)
    ]
    if baseline:
        kept, validation.report_fields["baseline"] = baseline.sift(population, name, kept, options)
    findings = reading.findings(kept, Belonging(population).fields)
    # After the model's findings come those of other files, and last how many are left out.
    findings.sort(key=lambda each: bool(each.source) or each.rule == Code.TOO_MANY_FINDINGS.rule)
    return Report(
        name, population.release, findings, format=population.format, **validation.report_fields
    )
