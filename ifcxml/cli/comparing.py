"""The options that `diff` and `roundtrip` share."""

from collections.abc import Callable

import click

from ifcxml.cli.inputs import split_commas

_OPTIONS = (
    click.option(
        "--tolerance",
        type=click.FloatRange(min=0),
        default=0.0,
        help="By how much floats may differ.",
    ),
    click.option(
        "--ignore",
        multiple=True,
        metavar="NAME",
        callback=split_commas,
        help="Leave out an attribute or a class, such as GlobalId, IfcWall.Tag or IfcOwnerHistory.",
    ),
    click.option(
        "--across-releases",
        is_flag=True,
        help="If the releases differ, first convert the older model.",
    ),
    click.option(
        "--all",
        "show_all",
        is_flag=True,
        help="Give each entity its own line of counts, however many there are.",
    ),
)


def comparing_options(command: Callable[..., int]) -> Callable[..., int]:
    """Adds `tolerance`, `ignore`, `across_releases` and `show_all` to a command's keywords."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
