"""A program that was written against a release must work with every later one."""

import json
import re
import shutil
from pathlib import Path

import pytest

from tests.stored.surface import public_surface
from tests.support.examples import blocks, run_console, run_python

STORED = Path(__file__).parent


def pages(language):
    found = sorted(STORED.glob("version_*/examples/*.md"))
    return [
        pytest.param(each, id=f"{each.parts[-3]}/{each.name}")
        for each in found
        if blocks(each.read_text("utf-8"), language)
    ]


@pytest.fixture
def text(page, tmp_path, monkeypatch):
    """The page, in a folder with the samples of its release."""
    release, text = page.parent.parent, page.read_text("utf-8")
    if release.name == "version_1":
        release = STORED / "version_1_0766cf2"  # which has the same samples
        # Two outputs grew in the second release: a difference got the name, and CSV more columns.
        text = text.replace('{weld.GlobalId} "', "{weld.GlobalId} 'Weld' \"")
        text = re.sub(r'(?m)^"(entity|IfcFastener)",.*', "...", text)
    shutil.copytree(release / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return text


@pytest.mark.parametrize("page", pages("python"))
def test_python_examples_still_hold(page, text, monkeypatch):
    run_python(text, str(page), monkeypatch)


@pytest.mark.parametrize("page", pages("console"))
def test_commands_print_what_they_did(page, text, capsys):
    run_console(text, capsys)


@pytest.mark.parametrize("path", sorted(STORED.glob("*/surface.json")), ids=lambda e: e.parts[-2])
def test_no_name_argument_or_flag_is_gone(path):
    released, today = json.loads(path.read_text("utf-8")), public_surface()
    assert [name for name in released if name not in today] == []
    gone = [(name, use) for name in released for use in released[name] if use not in today[name]]
    assert gone == []
