"""Writes the model that a command has made, unless data would be lost."""

import sys
from pathlib import PurePath
from typing import Any

import click

from ifcxml.cli.exits import FINE, FOUND_FAULTS
from ifcxml.cli.inputs import STANDARD_STREAM, tell_findings
from ifcxml.cli.output import console
from ifcxml.cli.output.progress_bar import progress_shown
from ifcxml.errors import WriteError
from ifcxml.findings import Finding
from ifcxml.formats.write import SUFFIXES
from ifcxml.model import Model

to_option = click.option(
    "--to",
    type=click.Choice(["ifcxml", "step", "ifczip"]),
    help="The format, where OUT's suffix names none; or the one inside an .ifczip.",
)
allow_loss_option = click.option("--allow-loss", is_flag=True, help="Write even if data is lost.")


def check_target(target: str, to: str | None) -> None:
    """Raises, before the work is done, if the format to write cannot be told."""
    if not (to or target == STANDARD_STREAM or PurePath(target).suffix.lower() in SUFFIXES):
        raise click.UsageError("OUT must end in .ifcxml, .ifc or .ifczip, unless --to is given.")


def write_model(
    model: Model, source: str, target: str, losses: list[Finding], allow_loss: bool, **options: Any
) -> int:
    """The exit code. `losses` are those on the way from `source` to the model."""
    if allow_loss or not losses:
        destination = sys.stdout.buffer if target == STANDARD_STREAM else target
        try:
            with progress_shown(target):
                findings = model.write(destination, allow_loss=allow_loss, **options)
        except WriteError as error:
            tell_findings(source, error.findings)
        else:
            tell_findings(source, findings)
            return FINE
    console.tell(f"ifcxml: {target} was not written, as data would be lost. See --allow-loss.")
    return FOUND_FAULTS
