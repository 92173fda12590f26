"""`ifcxml validate`."""

import io
import os
from contextlib import redirect_stdout
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import click

from ifcxml.cli.batch import Failure, files_in, run_each
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, FOUND_FAULTS
from ifcxml.cli.inputs import (
    STANDARD_STREAM,
    format_option,
    jobs_option,
    reading_options,
    split_commas,
)
from ifcxml.cli.output import console, reports
from ifcxml.formats.destination import replacing
from ifcxml.formats.source import file_errors
from ifcxml.validation import runner
from ifcxml.validation.report import Report
from ifcxml.validation.runner import LAYER_NAMES, unknown_rules


@click.command()
@click.argument("files", nargs=-1, required=True)
@format_option("junit", "csv", "html")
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
    callback=split_commas,
    help="Leave out a rule's findings.",
)
@click.option("--view", metavar="NAME|FILE", help="Also check a model view, such as bridge.")
@click.option(
    "--xsd",
    type=click.Path(exists=True, dir_okay=False),
    help="Use this XSD in place of the edition's.",
)
@reading_options
@jobs_option
def validate(
    files: tuple[str, ...],
    format: str,
    output: str | None,
    ids: tuple[str, ...],
    normative: bool,
    show_all: bool,
    layers: list[str],
    ignore: list[str],
    view: str | None,
    xsd: str | None,
    jobs: int,
    **reading: Any,
) -> int:
    """Check files, or the models in folders, against the standard."""
    # A faulty option is one message, not one for each file.
    runner.options_from(layers=layers, ignore=ignore, view=view, xsd=xsd, ids=ids or None)
    models, output = files_in(files), None if output == STANDARD_STREAM else output
    if output and any(_is_same_file(output, each) for each in (*models, *ids, xsd, view) if each):
        raise click.UsageError(f"--output would overwrite {output}, which is an input.")
    unknown = unknown_rules(ignore)
    for sentence in unknown.values():
        console.tell(f"warning: {sentence}")
    job = partial(
        runner.validate,
        layers=layers or None,
        ignore=[each for each in ignore if each not in unknown],
        view=view,
        xsd=xsd,
        ids=ids or None,
        normative=normative,
        **reading,
    )
    code, done = FINE, []
    for file, result in run_each(job, models, jobs):
        if isinstance(result, Failure):
            code, report = COULD_NOT_RUN, Report(file, None, [result.finding])
        else:
            code, report = (
                max(code, FINE if result.valid else FOUND_FAULTS),
                replace(result, file=file),
            )
            if output:
                console.show(reports.verdict_of(report), "fine" if report.valid else "heading")
            elif format == "text":
                reports.show_text(report, show_all)
        done.append(report)
    if not output:
        _conclude(done, format)
        return code
    with redirect_stdout(io.StringIO()) as text:
        for report in done if format == "text" else ():
            reports.show_text(report, show_all)
        _conclude(done, format)
    with file_errors(output, "write"), replacing(output) as stream:
        stream.write(text.getvalue().encode())
    return code


def _is_same_file(a: str, b: str) -> bool:
    return os.path.exists(a) and os.path.exists(b) and os.path.samefile(a, b)


def _conclude(done: list[Report], format: str) -> None:
    if format == "json":
        console.show_json({"files": [_as_json(each) for each in done]})
    elif format == "junit":
        reports.show_junit(done)
    elif format == "csv":
        reports.show_csv(done)
    elif format == "html":
        from ifcxml.cli.output.page import show_page

        show_page(done)
    elif len(done) > 1:
        console.show(f"{sum(each.valid for each in done)} of {len(done)} files are valid.")


def _as_json(report: Report) -> dict[str, object]:
    findings = [asdict(each) for each in report.findings]
    return {
        "file": report.file,
        "release": report.release,
        "valid": report.valid,
        "findings": findings,
        "specifications": [asdict(each) for each in report.specifications],
    }
