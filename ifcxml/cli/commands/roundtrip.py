"""`ifcxml roundtrip`."""

from dataclasses import asdict
from functools import partial
from typing import Any

import click

from ifcxml.cli.batch import Failure, files_in, run_each
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, jobs_option, reading_options
from ifcxml.cli.output import console
from ifcxml.comparison.round_trip import RoundTrip, Via, round_trip
from ifcxml.support.wording import and_more, counted

_MOST_SHOWN = 20


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option(
    "--via",
    type=click.Choice(["ifcxml", "step"]),
    default="ifcxml",
    show_default=True,
    help="The format to write.",
)
@format_option()
@reading_options
@jobs_option
def roundtrip(files: tuple[str, ...], via: Via, format: str, jobs: int, **reading: Any) -> int:
    """Read each file, write it in memory, read that, and compare."""
    code, entries = FINE, []
    for file, trip in run_each(partial(round_trip, via=via, **reading), files_in(files), jobs):
        if isinstance(trip, Failure):
            code, trip = COULD_NOT_RUN, RoundTrip(None, [trip.finding], [])
        elif format == "text":
            _show(file, via, trip)
        code = max(code, FINE if trip.whole else FOUND_FAULTS)
        entries.append({"file": file, "via": via, "equivalent": trip.whole, **asdict(trip)})
    if format == "json":
        console.show_json({"files": entries})
    return code


def _show(file: str, via: str, trip: RoundTrip) -> None:
    if trip.whole:
        notes = f" ({counted(len(trip.findings), 'warning')})" if trip.findings else ""
        console.show(f"{file}: the same after {via}{notes}", "fine")
        return
    console.show(f"{file}: not the same after {via}", "error")
    faults = [*trip.losses, *trip.differences]
    for each in faults[:_MOST_SHOWN]:
        console.show(f"  {each}")
    if rest := and_more(len(faults), _MOST_SHOWN, "  ... {}; --format json lists them"):
        console.show(rest)
