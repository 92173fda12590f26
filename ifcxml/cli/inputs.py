"""The options and file arguments that the commands share."""

import sys
from collections.abc import Callable
from typing import Any

import click

from ifcxml.cli.output import console
from ifcxml.cli.output.progress_bar import progress_shown
from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.encodings import encoding_named
from ifcxml.formats.read import read_file
from ifcxml.formats.source import Input
from ifcxml.model import Model, model_read
from ifcxml.schema.assembled import SchemaByRelease
from ifcxml.support.wording import and_more

STANDARD_STREAM = "-"
_MOST_TOLD = 10


def known_release(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    """The callback of an option that names a release."""
    try:
        return None if name is None else release_named(name)
    except InvalidValueError as error:
        raise click.BadParameter(str(error)) from None


def release_option(
    help: str = "Read as this release, whatever the file says",
) -> Callable[..., Any]:
    """`--release`, with this help."""
    text = f"{help}: {', '.join(RELEASES)}."
    return click.option("--release", metavar="RELEASE", callback=known_release, help=text)


def _encoding(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
    try:
        return None if name is None else encoding_named(name)
    except InvalidValueError as error:
        raise click.BadParameter(str(error)) from None


def _fragments(
    context: click.Context, option: click.Parameter, files: tuple[str, ...]
) -> SchemaByRelease | None:
    if not files:
        return None
    from ifcxml.binding.assemble import FragmentsForAnyRelease

    return FragmentsForAnyRelease(files)


# The command gets `schema`, which it passes on as `schema=`, or to `load_release`.
fragment_option = click.option(
    "--fragment",
    "schema",
    multiple=True,
    metavar="FILE",
    callback=_fragments,
    help="Extend the release with this XSD fragment; may be repeated.",
)


def reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds the options that `read` takes too; the command gets them as further keywords."""
    encoding = click.option(
        "--encoding",
        metavar="NAME",
        callback=_encoding,
        help="Read the text in this encoding, such as cp1251, whatever the file says.",
    )
    member = click.option(
        "--member", metavar="NAME", help="The model to read, in an archive that has several."
    )
    decorated: Callable[..., Any] = release_option()(fragment_option(encoding(member(command))))
    return decorated


def format_option(*others: str) -> Callable[..., Any]:
    """`--format`, which takes text, json and these."""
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
    """What to read for an argument, where `-` is standard input."""
    return sys.stdin.buffer if file == STANDARD_STREAM else file


def read_model(file: str, reading: dict[str, Any], warn_of_relabelling: bool = False) -> Model:
    """The model in a file; what reading it found goes to stderr."""
    with progress_shown(file), read_file(source_of(file), **reading) as result:
        model = model_read(result)
        declared = result.declared_release if warn_of_relabelling and reading["release"] else None
    if declared not in (None, model.release):
        console.tell(
            f"warning: {file} is {declared}. --release only reads it as if it were "
            f"{model.release}; that is not an upgrade or a conversion; --to-release is."
        )
    tell_findings(file, model.findings)
    return model


def lost_data(model: Model) -> bool:
    """Whether reading the model could not keep everything."""
    return bool(errors_in(model.findings))


def tell_findings(file: str, findings: list[Finding]) -> None:
    """The first few findings, errors before warnings."""
    for finding in sorted(findings, key=lambda each: each.severity)[:_MOST_TOLD]:
        console.tell(f"{finding.severity}: {finding.describe(file)}")
    if rest := and_more(len(findings), _MOST_TOLD, "... {}."):
        console.tell(rest)


def split_commas(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> list[str]:
    """The callback of an option that may be repeated, and may list names with commas."""
    return [name.strip() for each in given for name in each.split(",") if name.strip()]
