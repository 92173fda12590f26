"""`ifcxml diff`."""

from dataclasses import asdict
from typing import Any

import click

from ifcxml.cli.exits import FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, lost_data, read_model, reading_options, split_commas
from ifcxml.cli.output import console
from ifcxml.comparison.diff import diff as differences_between
from ifcxml.support.wording import counted


@click.command()
@click.argument("a")
@click.argument("b")
@click.option(
    "--tolerance", type=click.FloatRange(min=0), default=0.0, help="By how much floats may differ."
)
@click.option(
    "--ignore",
    multiple=True,
    metavar="ATTRIBUTE",
    callback=split_commas,
    help="Leave out an attribute, such as GlobalId or IfcWall.Tag.",
)
@format_option()
@reading_options
def diff(a: str, b: str, tolerance: float, ignore: list[str], format: str, **reading: Any) -> int:
    """List the differences in meaning between two files, of any formats."""
    first, second = read_model(a, reading), read_model(b, reading)
    differences = differences_between(first, second, tolerance=tolerance, ignore=ignore)
    whole = not (lost_data(first) or lost_data(second))
    equivalent = whole and not differences
    if format == "json":
        listed = [asdict(each) for each in differences]
        console.show_json({"a": a, "b": b, "equivalent": equivalent, "differences": listed})
    else:
        for each in differences:
            console.show(str(each))
        console.tell(
            "The files are equivalent."
            if equivalent
            else f"{counted(len(differences), 'difference')}."
        )
    if not whole:
        console.tell("ifcxml: what could not be read was not compared.")
    return FINE if equivalent else FOUND_FAULTS
