"""Runs the code blocks of a Markdown page."""

import re
import shlex
import sys
import types

from ifcxml.cli.app import run


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def run_python(text, name, monkeypatch):
    """Runs the blocks as one module, and then the tests that they define."""
    module = types.ModuleType("example")
    monkeypatch.setitem(sys.modules, "example", module)
    for block in blocks(text, "python"):
        exec(compile(block, name, "exec"), vars(module))
    for each, function in list(vars(module).items()):
        if each.startswith("test_"):
            for arguments in _parameters(function):
                function(**arguments)


def _parameters(test):
    """The first of a parametrized test's cases."""
    for mark in getattr(test, "pytestmark", ()):
        if mark.name == "parametrize":
            return [{mark.args[0]: next(iter(mark.args[1]))}]
    return [{}]


def run_console(text, capsys):
    """Each command must print the lines that the page shows, where `...` stands for any."""
    for block in blocks(text, "console"):
        for command, shown in re.findall(r"^\$ ifcxml (.*)\n((?:[^$].*\n)*)", block, re.M):
            capsys.readouterr()
            assert run(shlex.split(command, comments=True)) < 2
            pattern = ".*".join(map(re.escape, re.split(r"(?m)^ *\.\.\.\n", shown)))
            out = capsys.readouterr().out
            assert re.fullmatch(pattern, out, re.DOTALL), out
