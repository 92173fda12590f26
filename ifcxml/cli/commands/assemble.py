"""`ifcxml assemble`."""

import os
from pathlib import Path

import click

from ifcxml.binding.assemble import assembled
from ifcxml.binding.export import exported_files, module_name
from ifcxml.binding.fragments import load_fragments
from ifcxml.cli.inputs import release_option, source_of
from ifcxml.cli.output import console
from ifcxml.formats.destination import replace_all
from ifcxml.schema.assembled import declarations_of


@click.command()
@click.argument("files", metavar="FRAGMENT...", nargs=-1)
@click.option("--fragment", "more", multiple=True, metavar="FILE", help="A further fragment.")
@release_option("The release to extend; by default IFC4")
@click.option("--output", "-o", metavar="DIR", required=True, help="The folder to write into.")
@click.option("--name", help="The module's name; by default such as ifc4_shear_stud.")
def assemble(
    files: tuple[str, ...],
    more: tuple[str, ...],
    release: str | None,
    output: str,
    name: str | None,
) -> None:
    """Extend a release with XSD fragments, and write the XSD and a typed module."""
    given = (*files, *more)
    if not given:
        raise click.UsageError("Give at least one FRAGMENT.")
    fragments = load_fragments(map(source_of, given))
    schema = assembled(release or "IFC4", fragments)
    texts = exported_files(schema, fragments, name or module_name(schema.release, fragments))
    for path in (Path(output, each) for each in texts):
        if path.exists() and any(os.path.exists(each) and path.samefile(each) for each in given):
            raise click.UsageError(f"--output would overwrite {path}, which is an input.")
    for path in replace_all(Path(output), {file: text.encode() for file, text in texts.items()}):
        console.show(str(path))
    extension = declarations_of(schema).extension
    for reason in dict.fromkeys(extension.without_order.values()) if extension else ():
        console.tell(f"warning: {reason}")
