"""`ifcxml validate`."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import click

from ifcxml.cli.batch import Failure, files_in, run_each
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, jobs_option, reading_options, split_commas
from ifcxml.cli.output import console, reports
from ifcxml.validation import runner
from ifcxml.validation.report import Report
from ifcxml.validation.runner import LAYER_NAMES, unknown_rules


@click.command()
@click.argument("files", nargs=-1, required=True)
@format_option("junit")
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
    runner.options_from(layers=layers, ignore=ignore, view=view, xsd=xsd)
    unknown = unknown_rules(ignore)
    for sentence in unknown.values():
        console.tell(f"warning: {sentence}")
    job = partial(
        runner.validate,
        layers=layers or None,
        ignore=[each for each in ignore if each not in unknown],
        view=view,
        xsd=xsd,
        **reading,
    )
    code, done = FINE, []
    for file, result in run_each(job, files_in(files), jobs):
        if isinstance(result, Failure):
            code, report = COULD_NOT_RUN, Report(file, None, [result.finding])
        else:
            code, report = (
                max(code, FINE if result.valid else FOUND_FAULTS),
                replace(result, file=file),
            )
            if format == "text":
                reports.show_text(report, show_all)
        done.append(report)
    if format == "json":
        console.show_json({"files": [_as_json(each) for each in done]})
    elif format == "junit":
        reports.show_junit(done)
    elif len(done) > 1:
        console.show(f"{sum(each.valid for each in done)} of {len(done)} files are valid.")
    return code


def _as_json(report: Report) -> dict[str, object]:
    findings = [asdict(each) for each in report.findings]
    return {
        "file": report.file,
        "release": report.release,
        "valid": report.valid,
        "findings": findings,
    }
