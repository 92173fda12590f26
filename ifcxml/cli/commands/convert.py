"""`ifcxml convert`."""

from typing import Any

import click

from ifcxml.cli.inputs import read_model, reading_options
from ifcxml.cli.targets import allow_loss_option, check_target, to_option, write_model
from ifcxml.editions import EDITIONS
from ifcxml.findings import errors_in
from ifcxml.formats.write import Format


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@to_option
@click.option(
    "--edition",
    metavar="EDITION",
    help=f"The XML layout, within the model's release: {', '.join(EDITIONS)}.",
)
@click.option(
    "--namespace", metavar="URI", help="For ifcXML: which of the release's namespaces to write."
)
@click.option("--file-schema", metavar="NAME", help="For STEP: the release's name, such as IFC4X3.")
@allow_loss_option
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
    check_target(target, to)
    model = read_model(source, reading, warn_of_relabelling=True)
    options = {"edition": edition, "namespace": namespace, "file_schema": file_schema}
    losses = errors_in(model.findings)
    return write_model(model, source, target, losses, allow_loss, format=to, **options)
