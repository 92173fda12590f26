"""`ifcxml roundtrip`."""

from collections.abc import Callable
from functools import partial

import click

from ifcxml.cli.batch import Failure, files_in, run_each
from ifcxml.cli.comparing import comparing_options
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, jobs_option, reading_options
from ifcxml.cli.output import console
from ifcxml.comparison.diff import DiffOptions
from ifcxml.comparison.round_trip import TIME_LIMIT, RoundTrip, Route, Via, round_trip
from ifcxml.formats.source import Input
from ifcxml.reports.scorecard import Scorecard, fault_lines
from ifcxml.support.wording import counted


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option(
    "--via",
    type=click.Choice(["ifcxml", "step"]),
    default="ifcxml",
    show_default=True,
    help="The format to write.",
)
@click.option(
    "--through",
    metavar="COMMAND",
    help='Another program that reads and writes each file: "mytool {input} {output}".',
)
@click.option(
    "--timeout",
    type=click.FloatRange(min=0, min_open=True),
    default=TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="How long that program may take for one file.",
)
@comparing_options
@format_option("junit")
@reading_options
@jobs_option
def roundtrip(
    files: tuple[str, ...],
    via: Via,
    through: str | None,
    timeout: float,
    tolerance: float,
    ignore: list[str],
    across_releases: bool,
    show_all: bool,
    format: str,
    jobs: int,
    **reading: object,
) -> int:
    """Read each file, write it in memory, read that, and compare.

    With --through, another program reads and writes it, and a scorecard says what that has lost.
    """
    route = Route(via, DiffOptions.of(tolerance, ignore, across_releases), reading)
    code, trips = FINE, {}
    for file, trip in run_each(_job(route, through, timeout), files_in(files), jobs):
        if isinstance(trip, Failure):
            code, trip = COULD_NOT_RUN, RoundTrip(None, [trip.finding], [])
        elif format == "text" and through is None:
            _show(file, via, trip)
        code = max(code, FINE if trip.whole else FOUND_FAULTS)
        trips[file] = trip
    scorecard = Scorecard(trips, via, through)
    if format == "json":
        console.show_json(scorecard.json())
    elif format == "junit":
        print(scorecard.junit(), end="")
    elif through is not None:
        console.show(scorecard.headline(), "fine" if code == FINE else "heading")
        for line in scorecard.lines(show_all):
            console.show(line)
    return code


def _job(route: Route, through: str | None, timeout: float) -> Callable[[Input], RoundTrip]:
    if through is None:
        return partial(round_trip, route=route)
    from ifcxml.testing.program import Program
    from ifcxml.testing.through import round_trip_through

    return partial(round_trip_through, route=route, through=Program.of(through, timeout))


def _show(file: str, via: str, trip: RoundTrip) -> None:
    if trip.whole:
        notes = f" ({counted(len(trip.findings), 'warning')})" if trip.findings else ""
        console.show(f"{file}: the same after {via}{notes}", "fine")
        return
    console.show(f"{file}: not the same after {via}", "error")
    for line in fault_lines(trip):
        console.show(f"  {line}")
