"""`ifcxml diff`."""

from dataclasses import asdict

import click

from ifcxml.cli.comparing import comparing_options
from ifcxml.cli.exits import FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, lost_data, read_model, reading_options, tell_findings
from ifcxml.cli.output import console
from ifcxml.comparison.diff import Comparison, DiffOptions, compare
from ifcxml.comparison.summary_text import summary_lines
from ifcxml.editions import RELEASES
from ifcxml.support.wording import counted


@click.command()
@click.argument("a")
@click.argument("b")
@click.option(
    "--summary", is_flag=True, help="Count by entity and attribute, with one example each."
)
@comparing_options
@format_option()
@reading_options
def diff(
    a: str,
    b: str,
    summary: bool,
    tolerance: float,
    ignore: list[str],
    across_releases: bool,
    show_all: bool,
    format: str,
    **reading: object,
) -> int:
    """List the differences in meaning between two files, of any formats."""
    options = DiffOptions.of(tolerance, ignore, across_releases)
    first, second = read_model(a, reading), read_model(b, reading)
    result = compare(first, second, options, summary)
    is_older = RELEASES.index(first.release) < RELEASES.index(second.release)
    tell_findings(a if is_older else b, result.losses)
    is_read_whole = not (lost_data(first) or lost_data(second))
    equivalent = is_read_whole and not (result.differences or result.losses)
    if format == "json":
        console.show_json({"a": a, "b": b, "equivalent": equivalent, **_json(result, summary)})
    else:
        rows = result.summary.rows()
        for line in summary_lines(rows, show_all) if summary else map(str, result.differences):
            console.show(line)
        count = counted(len(result.differences), "difference")
        console.tell("The files are equivalent." if equivalent else f"{count}.")
    if not is_read_whole:
        console.tell("ifcxml: what could not be read was not compared.")
    if result.losses:
        console.tell("ifcxml: what could not be converted was not compared.")
    return FINE if equivalent else FOUND_FAULTS


def _json(result: Comparison, with_summary: bool) -> dict[str, object]:
    content: dict[str, object] = {"differences": [asdict(each) for each in result.differences]}
    if with_summary:
        content["summary"] = [each.json() for each in result.summary.rows()]
    if result.losses:
        content["findings"] = [asdict(each) for each in result.losses]
    return content
