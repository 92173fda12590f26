"""`ifcxml generate`."""

from pathlib import Path
from typing import Literal

import click

from ifcxml.cli.exits import FINE
from ifcxml.cli.inputs import fragment_option, known_release
from ifcxml.cli.output import console
from ifcxml.editions import RELEASES
from ifcxml.schema.assembled import SchemaByRelease
from ifcxml.support.wording import counted
from ifcxml.testing.generation.files import MANIFEST, suite, write_suite


@click.command()
@click.argument("directory", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--release",
    required=True,
    metavar="RELEASE",
    callback=known_release,
    help=f"The release to cover: {', '.join(RELEASES)}.",
)
@click.option(
    "--to",
    type=click.Choice(["ifcxml", "step"]),
    default="ifcxml",
    show_default=True,
    help="The format of the files.",
)
@click.option("--nested", is_flag=True, help="Put each entity in the place of its first use.")
@fragment_option
def generate(
    directory: Path,
    release: str,
    to: Literal["ifcxml", "step"],
    nested: bool,
    schema: SchemaByRelease | None,
) -> int:
    """Write small models that between them cover a release, and a manifest, into DIR."""
    covered = schema.schema_for(release) if schema else release
    files = suite(covered, to=to, nested=nested)
    write_suite(directory, files, covered, to, nested)
    entities = {name for each in files for name in each.covers.entities}
    breaking = sum(bool(each.breaks) for each in files)
    console.show(
        f"{directory}: {counted(len(files), 'file')} with {len(entities):,} entities of {release}"
    )
    console.show(f"{breaking} of them break rules on purpose; {MANIFEST} says which.")
    return FINE
