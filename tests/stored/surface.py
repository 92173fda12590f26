"""The names, arguments and flags that a program can use."""

import dataclasses
import inspect
from importlib import import_module

import click

import ifcxml
from ifcxml.cli.app import commands

MODULES = ("build", "properties", "queries", "reports", "testing")


def public_surface():
    """For each public name and each command, a line for each way to call it."""
    surface = {}
    for module in [ifcxml, *(import_module(f"ifcxml.{e}") for e in MODULES if e in dir(ifcxml))]:
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            surface[path] = _uses(value)
            if inspect.isclass(value):
                for member, held in inspect.getmembers(value):
                    is_ours = not hasattr(Exception, member) and not member.startswith("_")
                    if is_ours:
                        surface[f"{path}.{member}"] = _uses(held)
    context = click.Context(commands)
    for name in commands.list_commands(context):
        surface[f"ifcxml {name}"] = _flags(commands.get_command(context, name))
    return surface


def _uses(value):
    if inspect.isclass(value):
        bases = [f"is a {e.__name__}" for e in value.__mro__[1:-1] if e.__module__ == "builtins"]
        fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
        return bases + [f"field {each.name}" for each in fields]
    if not inspect.isfunction(value):
        return []
    uses = []
    for place, parameter in enumerate(inspect.signature(value).parameters.values()):
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            uses.append(f"{parameter.name} in place {place}")
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            uses.append(f"{parameter.name} by keyword")
        if parameter.default is not parameter.empty:
            uses.append(f"{parameter.name} may be left out")
    return uses


def _flags(command):
    flags = []
    for option in command.params:
        if isinstance(option, click.Option):
            flags += option.opts
            flags += [f"{option.opts[0]} {each}" for each in getattr(option.type, "choices", ())]
    return flags
