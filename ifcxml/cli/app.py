"""The `ifcxml` command: finds the subcommand, and turns whatever ends it into an exit code."""

import gc
import os
import sys
from contextlib import suppress
from importlib import import_module
from io import StringIO
from typing import NoReturn

import click

import ifcxml
from ifcxml.cli.configuration import make_configurable
from ifcxml.cli.exits import COULD_NOT_RUN, FINE, INTERRUPTED, PIPE_CLOSED, explained
from ifcxml.cli.output import console

_COMMANDS = (
    "info",
    "validate",
    "convert",
    "extract",
    "diff",
    "roundtrip",
    "generate",
    "schema",
    "explain",
    "assemble",
)


class _Commands(click.Group):
    """Imports only the subcommand that is called."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"ifcxml.cli.commands.{cmd_name}"), cmd_name)
        make_configurable(command)
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(ifcxml.__version__, message="ifcxml %(version)s")
def commands() -> None:
    """Read, validate, convert and compare ifcXML, STEP and ifcZIP files.

    Exit code 0: fine. 1: errors found, files differ, or data would be lost. 2: could not run.
    """


def main() -> NoReturn:
    console.prepare()
    gc.disable()  # a command keeps its models to the end, unless it has many files
    # Windows' shells leave wildcards to the program.
    code = run(with_wildcards_expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:])
    if code in (PIPE_CLOSED, COULD_NOT_RUN):
        # Otherwise Python flushes the failed output again at exit, and prints an error.
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()  # or Python would take the models apart on its way out, which takes a while
    sys.exit(code)


def with_wildcards_expanded(arguments: list[str]) -> list[str]:
    """The arguments with each pattern replaced by the files that it matches, if any do."""
    from glob import glob

    def matches(pattern: str) -> list[str]:
        is_pattern = "*" in pattern or "?" in pattern
        # A bracket is an ordinary character in a name there.
        return sorted(glob(pattern.replace("[", "[[]"), recursive=True)) if is_pattern else []

    return [each for argument in arguments for each in matches(argument) or [argument]]


def run(arguments: list[str]) -> int:
    """The exit code of the command."""
    try:
        try:
            return _invoke(arguments)
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as exit:
        return exit.exit_code
    except click.ClickException as error:
        text = StringIO()
        error.show(text)
        for line in text.getvalue().splitlines():
            console.tell(line)
        return COULD_NOT_RUN
    except BrokenPipeError:
        return PIPE_CLOSED
    except KeyboardInterrupt:
        console.tell("Interrupted.")
        return INTERRUPTED
    except Exception as error:
        console.tell(f"ifcxml: {explained(error)}")
        return COULD_NOT_RUN


def _invoke(arguments: list[str]) -> int:
    # Not click's own main(), which has other exit codes for Ctrl-C and a closed pipe.
    with commands.make_context("ifcxml", arguments) as context:
        return commands.invoke(context) or FINE
