"""Runs the examples in the README and docs/, and holds their tables against the code."""

import re
import shlex
import shutil
import sys
import types

import pytest

import ifcxml
from ifcxml.cli.app import run
from ifcxml.core.codes import Code
from ifcxml.editions import EDITIONS
from ifcxml.validation.normative.engine import codes
from tests.support.shared import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CORE_LAYERS = ("syntax", "xsd", "schema", "rule")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.M)


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples(page, scratch, monkeypatch):
    module = types.ModuleType("example")
    monkeypatch.setitem(sys.modules, "example", module)
    for block in blocks(page, "python"):
        exec(compile(block, str(page), "exec"), vars(module))
    for name, function in list(vars(module).items()):
        if name.startswith("test_"):
            function()
    assert any("assert" in block for block in blocks(page, "python")) or page.name == "README.md"


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_console_examples(page, scratch, capsys):
    """Each command must print the lines that the page shows, where `...` stands for any."""
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ ifcxml (.*)\n((?:[^$].*\n)*)", block, re.M):
            assert run(shlex.split(command, comments=True)) < 2
            pattern = ".*".join(map(re.escape, re.split(r"(?m)^ *\.\.\.\n", shown)))
            out = capsys.readouterr().out
            assert re.fullmatch(pattern, out, re.DOTALL), out


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("api.md", ifcxml.__all__),
        ("validation.md", [code.rule for code in Code if code.layer in CORE_LAYERS]),
        ("migration.md", [code.rule for code in Code if code.layer == "migration"]),
        ("ids.md", [code.rule for code in Code if code.layer == "ids"]),
        ("normative.md", [*codes(), Code.CRS_NOT_CHECKED.rule]),
        ("views.md", [code.rule for code in Code if code.layer == "view"]),
        ("properties.md", [code.rule for code in Code if code.layer == "pset"]),
        ("formats.md", [*EDITIONS, *(each.namespace for each in EDITIONS.values())]),
    ],
)
def test_the_page_names_them_all(page, names):
    text = (ROOT / "docs" / page).read_text("utf-8")
    assert [
        name for name in names if not re.search(rf"`(ifcxml\.)?{re.escape(name)}[`(]", text)
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []
