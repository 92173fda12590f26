"""`ifcxml convert`."""

import sys
from pathlib import PurePath
from typing import Any

import click

from ifcxml.cli.exits import FINE, FOUND_FAULTS
from ifcxml.cli.inputs import STANDARD_STREAM, lost_data, read_model, reading_options, tell_findings
from ifcxml.cli.output import console
from ifcxml.cli.output.progress_bar import progress_shown
from ifcxml.editions import EDITIONS
from ifcxml.errors import WriteError
from ifcxml.formats.write import SUFFIXES, Format


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--to",
    type=click.Choice(["ifcxml", "step", "ifczip"]),
    help="The format, where OUT's suffix names none; or the one inside an .ifczip.",
)
@click.option(
    "--edition",
    metavar="EDITION",
    help=f"The XML layout, within the model's release: {', '.join(EDITIONS)}.",
)
@click.option(
    "--namespace", metavar="URI", help="For ifcXML: which of the release's namespaces to write."
)
@click.option("--file-schema", metavar="NAME", help="For STEP: the release's name, such as IFC4X3.")
@click.option("--allow-loss", is_flag=True, help="Write even if data is lost.")
@reading_options
def convert(
    source: str,
    target: str,
    to: Format | None,
    edition: str | None,
    namespace: str | None,
    file_schema: str | None,
    allow_loss: bool,
    **reading: Any,
) -> int:
    """Write a model in the format of OUT's suffix: .ifcxml, .ifc or .ifczip."""
    if not (to or target == STANDARD_STREAM or PurePath(target).suffix.lower() in SUFFIXES):
        raise click.UsageError("OUT must end in .ifcxml, .ifc or .ifczip, unless --to is given.")
    model = read_model(source, reading, warn_of_relabelling=True)
    if lost_data(model) and not allow_loss:
        return _refuse(target)
    destination = sys.stdout.buffer if target == STANDARD_STREAM else target
    try:
        with progress_shown(target):
            findings = model.write(
                destination,
                format=to,
                edition=edition,
                allow_loss=allow_loss,
                namespace=namespace,
                file_schema=file_schema,
            )
    except WriteError as error:
        tell_findings(source, error.findings)
        return _refuse(target)
    tell_findings(source, findings)
    return FINE


def _refuse(target: str) -> int:
    console.tell(f"ifcxml: {target} was not written, as data would be lost. See --allow-loss.")
    return FOUND_FAULTS
