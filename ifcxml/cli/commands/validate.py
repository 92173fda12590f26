"""`ifcxml validate`."""

import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import click

from ifcxml import reports
from ifcxml.cli.batch import Failure, files_in, run_each
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, FOUND_FAULTS
from ifcxml.cli.inputs import STANDARD_STREAM, jobs_option, reading_options, split_commas
from ifcxml.cli.output import console
from ifcxml.model import Model
from ifcxml.reports import text
from ifcxml.reports.content import read_again
from ifcxml.reports.destination import check_destination
from ifcxml.reports.formats import FORMATS, format_of
from ifcxml.validation import runner
from ifcxml.validation.report import Report
from ifcxml.validation.runner import LAYER_NAMES

# Scripts rely on getting text in a file with one of their suffixes, unless --format is given.
_NEVER_BY_SUFFIX = ("json", "junit", "csv")


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option(
    "--format",
    type=click.Choice(list(FORMATS)),
    help="The form of the output. By default text, unless --output ends in .html, .xlsx or .bcf.",
)
@click.option("--output", "-o", metavar="FILE", help="Write the report to this file.")
@click.option(
    "--ids", multiple=True, metavar="FILE", help="Also check against an IDS; may be repeated."
)
@click.option("--normative", is_flag=True, help="Also check buildingSMART's normative rules.")
@click.option("--all", "show_all", is_flag=True, help="List every place of each rule.")
@click.option(
    "--layers",
    multiple=True,
    metavar="LAYER,...",
    callback=split_commas,
    help=f"Report only these of {', '.join(LAYER_NAMES)}.",
)
@click.option(
    "--ignore",
    multiple=True,
    metavar="RULE",
    help="Leave out a rule's findings, or the IDS specification of that name.",
)
@click.option("--view", metavar="NAME|FILE", help="Also check a model view, such as bridge.")
@click.option(
    "--xsd",
    type=click.Path(exists=True, dir_okay=False),
    help="Use this XSD in place of the edition's.",
)
@click.option("--baseline", metavar="FILE", help="Report only the findings that are not in it.")
@click.option("--write-baseline", metavar="FILE", help="Record today's findings as known.")
@reading_options
@jobs_option
def validate(
    files: tuple[str, ...],
    format: str | None,
    output: str | None,
    ids: tuple[str, ...],
    normative: bool,
    show_all: bool,
    layers: list[str],
    ignore: tuple[str, ...],
    view: str | None,
    xsd: str | None,
    baseline: str | None,
    write_baseline: str | None,
    jobs: int,
    **reading: Any,
) -> int:
    """Check files, or the models in folders, against the standard."""
    # A faulty option is one message, not one for each file.
    options = runner.options_from(
        layers=layers, view=view, xsd=xsd, ids=ids or None, schema=reading["schema"]
    )
    options = replace(options, ignore=_ignored(ignore, runner.loaded_labels(options)))
    models, output = files_in(files), None if output == STANDARD_STREAM else output
    format = format or _format_for(output)
    _check_output(
        output, format, filter(None, (*models, *ids, xsd, view, baseline, write_baseline))
    )
    known = runner.baseline_from(baseline, write_baseline, is_alone=len(models) == 1)
    unknown = runner.unknown_rules(options)
    for sentence in unknown.values():
        console.tell(f"warning: {sentence}")
    job = partial(
        runner.validate,
        layers=layers or None,
        ignore=[each for each in options.ignore if each not in unknown],
        view=view,
        xsd=xsd,
        ids=ids or None,
        normative=normative,
        baseline=known,
        **reading,
    )
    code, done = FINE, []
    for file, result in run_each(job, models, jobs):
        if isinstance(result, Failure):
            code = COULD_NOT_RUN
            done.append(Report(file, None, [result.finding]))
            continue
        code = max(code, FINE if result.valid else FOUND_FAULTS)
        done.append(replace(result, file=file))
        if output:
            console.show(*text.verdict_of(done[-1]))
        elif format == "text":
            for line in text.lines_of(done[-1], show_all):
                console.show(*line)
    if known and write_baseline:
        is_written = known.write(done)
        told = "is written" if is_written else "was not written, as a file could not be read"
        console.tell(f"The baseline {write_baseline} {told}.")

    def model_of(report: Report) -> Model | None:
        return None if report.file == STANDARD_STREAM else read_again(report, **reading)

    if output:
        reports.write(done, output, format, all_places=show_all, models=model_of)
    elif format != "text":
        _show(reports.render(done, format, models=model_of), format)
    elif len(done) > 1:
        console.show(text.total_of(done))
    return code


def _ignored(given: tuple[str, ...], labels: list[str]) -> list[str]:
    """Commas separate names, but the name of a specification may have commas of its own."""
    parts = ([each] if each in labels else each.split(",") for each in given)
    names = (name if name in labels else name.strip() for each in parts for name in each)
    return list(filter(None, names))


def _format_for(output: str | None) -> str:
    format = format_of(output) if output else None
    return "text" if format is None or format in _NEVER_BY_SUFFIX else format


def _check_output(output: str | None, format: str, inputs: Iterable[str]) -> None:
    """Raises, before the work is done, if the report cannot go there."""
    if not output:
        if FORMATS[format].is_binary and sys.stdout.isatty():
            raise click.UsageError(f"A report in {format} is not text; give --output.")
        return
    if any(_is_same_file(output, each) for each in inputs):
        raise click.UsageError(f"--output would overwrite {output}, which is an input.")
    check_destination(output)


def _is_same_file(a: str, b: str) -> bool:
    if os.path.exists(a) and os.path.exists(b):
        return os.path.samefile(a, b)
    return os.path.abspath(a) == os.path.abspath(b)


def _show(document: bytes, format: str) -> None:
    if FORMATS[format].is_binary:
        sys.stdout.buffer.write(document)
    else:
        console.show_document(document.decode())
