"""`ifcxml extract`."""

import click

from ifcxml.cli.inputs import read_model, reading_options
from ifcxml.cli.output import console
from ifcxml.cli.targets import (
    allow_loss_option,
    check_target,
    refuse_to_overwrite,
    to_option,
    write_model,
)
from ifcxml.errors import NotFoundError
from ifcxml.findings import errors_in
from ifcxml.formats.write import Format
from ifcxml.support.wording import counted


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--guid", "guids", multiple=True, metavar="GLOBALID", help="An object to keep.")
@click.option("--type", "types", multiple=True, metavar="NAME", help="Keep all of this type.")
@to_option
@allow_loss_option
@reading_options
def extract(
    source: str,
    target: str,
    guids: tuple[str, ...],
    types: tuple[str, ...],
    to: Format | None,
    allow_loss: bool,
    **reading: str | None,
) -> int:
    """Write a small model with some objects and all that they need. Options may be repeated."""
    if not (guids or types):
        raise click.UsageError("Say which objects to keep, with --guid or --type.")
    check_target(target, to)
    refuse_to_overwrite(source, target)
    model = read_model(source, reading)
    objects = [*map(model.by_guid, guids), *(e for name in types for e in model.by_type(name))]
    if not objects:
        raise NotFoundError(f"{source} has no {' or '.join(types)}.")
    small = model.extract(objects)
    code = write_model(small, source, target, errors_in(model.findings), allow_loss, format=to)
    if not code:
        console.tell(f"{counted(len(set(objects)), 'object')} in {len(small):,} entities.")
    return code
