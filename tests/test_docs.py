"""Runs the examples in the README and docs/, and holds their tables against the code."""

import re
import shutil
from importlib import import_module

import pytest

import ifcxml
from ifcxml.core.codes import Code
from ifcxml.editions import EDITIONS
from ifcxml.validation.normative.engine import codes
from tests.support.examples import blocks, run_console, run_python
from tests.support.shared import ROOT, SAMPLES

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
CORE_LAYERS = ("syntax", "xsd", "schema", "rule")


def pages_with(language):
    return [pytest.param(e, id=e.name) for e in PAGES if blocks(e.read_text("utf-8"), language)]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_examples(page, scratch, monkeypatch):
    text = page.read_text("utf-8")
    run_python(text, str(page), monkeypatch)
    assert any("assert" in block for block in blocks(text, "python")) or page.name == "README.md"


@pytest.mark.parametrize("page", pages_with("console"))
def test_console_examples(page, scratch, capsys):
    run_console(page.read_text("utf-8"), capsys)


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


@pytest.mark.parametrize(
    ("what", "module", "constant"),
    [
        ("Nesting that we write", "formats.xml.writer.nesting", "MOST_LEVELS"),
        ("Children out of place", "validation.xsd.validator", "_MOST_ROUNDS"),
        ("Lists in one another", "formats.step.parser", "_DEEPEST"),
        ("Digits of an integer", "formats.step.parameters", "MOST_DIGITS"),
        ("Groups and classes", "support.patterns", "_DEEPEST"),
        ("A fragment | Nesting", "binding.fragments", "_DEEPEST_NESTING"),
        ("Steps of derivation", "binding.assembly", "_DEEPEST"),
        ("Groups that are put", "binding.standard_form", "_MOST_INLINED"),
        ("view file | Nesting", "support.toml_tables", "_DEEPEST"),
        ("| Findings", "core.faults", "MOST_FINDINGS"),
    ],
)
def test_the_table_of_limits_has_those_of_the_code(what, module, constant):
    (row,) = (e for e in (ROOT / "docs/limits.md").read_text("utf-8").splitlines() if what in e)
    assert f" {getattr(import_module(f'ifcxml.{module}'), constant):,} " in row


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []
