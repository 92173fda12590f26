"""Writes the model that a command has made, unless data or its input would be lost."""

import os
import stat
import sys
from pathlib import PurePath
from typing import Any, TextIO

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


def refuse_to_overwrite(source: str, target: str) -> None:
    """Raises if both are one file, also through a link or a redirected stream."""
    if _are_one_file(source, target):
        name = target if source == STANDARD_STREAM else source
        raise click.UsageError(
            f"OUT would overwrite {name}, which is the input. Choose another OUT."
        )


def _are_one_file(source: str, target: str) -> bool:
    read, written = _file_status(source, sys.stdin), _file_status(target, sys.stdout)
    return read is not None and written is not None and os.path.samestat(read, written)


def _file_status(path: str, stream: TextIO) -> os.stat_result | None:
    """Of a regular file only: a terminal or a pipe may well be both input and output."""
    try:
        status = os.fstat(stream.fileno()) if path == STANDARD_STREAM else os.stat(path)
    except (OSError, ValueError, AttributeError):  # no such file, or no file behind the stream
        return None
    return status if stat.S_ISREG(status.st_mode) and status.st_ino else None


def _check_rewriting(path: str, allow_loss: bool) -> None:
    """An archive is written anew with the model alone, so its other files would be gone."""
    import zipfile

    if allow_loss or not zipfile.is_zipfile(path):
        return
    with zipfile.ZipFile(path) as archive:
        files = sum(not each.is_dir() for each in archive.infolist())
    if files > 1:
        raise click.UsageError(
            f"{path} holds {files} files, and rewriting it would keep only one. "
            "Choose another OUT, or see --allow-loss."
        )


def write_model(
    model: Model, source: str, target: str, losses: list[Finding], allow_loss: bool, **options: Any
) -> int:
    """Writes the model and gives the exit code. `losses` are those since reading `source`."""
    if target == STANDARD_STREAM:
        refuse_to_overwrite(source, target)  # a stream does not replace the file, but damages it
    elif _are_one_file(source, target):
        _check_rewriting(target, allow_loss)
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
