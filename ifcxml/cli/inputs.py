"""The options and file arguments that the commands share."""

import sys
from collections.abc import Callable
from typing import Any

import click

from ifcxml.cli import console
from ifcxml.cli.progress_bar import progress_shown
from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.reading import read_quietly
from ifcxml.formats.source import Input
from ifcxml.model import Model

STANDARD_STREAM = "-"
_MOST_TOLD = 10


def _release(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    try:
        return None if name is None else release_named(name)
    except InvalidValueError as error:
        raise click.BadParameter(str(error)) from None


def release_option(
    help: str = "Read as this release, whatever the file says",
) -> Callable[..., Any]:
    text = f"{help}: {', '.join(RELEASES)}."
    return click.option("--release", metavar="RELEASE", callback=_release, help=text)


def format_option(*others: str) -> Callable[..., Any]:
    choices = click.Choice(["text", "json", *others])
    return click.option("--format", type=choices, default="text", help="The form of the output.")


jobs_option = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=0),
    default=1,
    help="How many files to work on at once; 0 for one per processor.",
)


def source_of(file: str) -> Input:
    return sys.stdin.buffer if file == STANDARD_STREAM else file


def read_model(file: str, release: str | None) -> Model:
    """The model in a file; what reading it found goes to stderr."""
    with progress_shown(file):
        model = read_quietly(source_of(file), release)
    tell_findings(file, model.findings)
    return model


def lost_data(model: Model) -> bool:
    return bool(errors_in(model.findings))


def tell_findings(file: str, findings: list[Finding]) -> None:
    """The first few findings, errors before warnings."""
    for finding in sorted(findings, key=lambda each: each.severity)[:_MOST_TOLD]:
        console.tell(f"{finding.severity}: {finding.describe(file)}")
    if len(findings) > _MOST_TOLD:
        console.tell(f"... and {console.counted(len(findings) - _MOST_TOLD, 'more finding')}.")
