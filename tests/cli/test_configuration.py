"""Options in ifcxml.toml and pyproject.toml."""

import json
import shutil

import pytest

from tests.support.shared import SAMPLES

BROKEN = [
    "IfcFastener.CorrectPredefinedType",
    "IfcFastener.CorrectTypeAssigned",
    "IfcPositiveLengthMeasure.WR1",
]


@pytest.fixture
def project(cli, tmp_path, monkeypatch):
    """A folder with a faulty model in `exports`, which is the current folder."""
    (tmp_path / "exports").mkdir()
    shutil.copy(SAMPLES / "invalid/rule.ifcxml", tmp_path / "exports/model.ifcxml")
    monkeypatch.chdir(tmp_path / "exports")
    return tmp_path


@pytest.fixture
def found(cli):
    def call(*flags):
        out = cli("validate", "model.ifcxml", "--format", "json", *flags).out
        return [each["rule"] for each in json.loads(out)["files"][0]["findings"]]

    return call


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("ifcxml.toml", ""),
        ("ifcxml.toml", "[validate]"),
        ("pyproject.toml", "[tool.other]\nignore = 1\n[tool.ifcxml]"),
        ("pyproject.toml", "[tool.ifcxml.validate]"),
        ("pyproject.toml", '[tool."ifcxml"]'),
        ("pyproject.toml", "[ 'tool' . ifcxml ]"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_in_a_folder_above_is_found(project, found, name, heading, encoding):
    (project / name).write_text(f"{heading}\nignore = {BROKEN[:2]}", encoding)
    assert found() == BROKEN[2:]
    assert found("--isolated") == BROKEN


def test_flags_win(project, found):
    (project / "ifcxml.toml").write_text(f"ignore = '{BROKEN[0]}'\nnormative = true")
    assert "PJS101" in found()
    assert found("--no-normative") == BROKEN[1:]
    assert found("--no-normative", "--ignore", BROKEN[1]) == [BROKEN[0], BROKEN[2]]


def test_the_nearest_file_with_options_is_the_only_one(project, found):
    (project / "ifcxml.toml").write_text(f"ignore = ['{BROKEN[0]}']")
    (project / "exports/pyproject.toml").write_text("not even TOML")
    assert found() == BROKEN[1:]
    (project / "exports/pyproject.toml").write_text(f"[tool.ifcxml]\nignore = ['{BROKEN[2]}']")
    assert found() == BROKEN[:2]
    (project / "exports/ifcxml.toml").write_text("")
    assert found() == BROKEN
    assert found("--config", project / "ifcxml.toml") == BROKEN[1:]


def test_paths_count_from_the_file(project, cli):
    shutil.copy(SAMPLES / "steel_connection.ids", project / "client.ids")
    text = "ids = ['client.ids']\noutput = 'report.json'\nformat = 'json'\nview = 'bridge'"
    (project / "ifcxml.toml").write_text(text)
    assert cli("validate", "model.ifcxml").code == 1
    (report,) = json.loads((project / "report.json").read_text())["files"]
    assert report["specifications"][0]["name"] == "Welds have a throat thickness"


def test_each_command_has_its_table(project, cli):
    model = project / "exports/model.ifcxml"
    model.with_name("other.ifcxml").write_text(model.read_text().replace("M20", "M24"))
    (project / "ifcxml.toml").write_text("ignore = ['Name']\nformat = 'csv'")
    assert cli("diff", "model.ifcxml", "other.ifcxml").code == 1
    (project / "ifcxml.toml").write_text("[diff]\nignore = ['Name']\ntolerance = 1")
    assert cli("diff", "model.ifcxml", "other.ifcxml").code == 0


def test_the_encoding_holds_for_every_command(project, cli):
    model = project / "exports/model.ifcxml"
    model.write_bytes(model.read_text().replace("M20", "Болт").encode("cp1251"))
    (project / "ifcxml.toml").write_text("encoding = 'cp1251'")
    assert "Болт" in cli("info", "model.ifcxml", "--type", "IfcMechanicalFastenerType").out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "all = true\nignroe = []",
            ":2: 'ignroe' is not an option of validate. Did you mean ignore",
        ),
        ("[dif]\ntolerance = 1", ":1: 'dif' is not an option of validate. Did you mean diff?"),
        ("\n[diff]\nnormative = true", ":3: 'normative' is not an option of diff."),
        ("normative = 'false'", ":1: normative must be true or false, not 'false'."),
        ("ignore = [1]", ":1: ignore must be a string, or a list of them, not [1]."),
        ("jobs = true", ":1: jobs must be a whole number, not True."),
        ("format = 'pdf'", ":1: format: 'pdf' is not one of"),
        ("diff = 1", ":1: diff must be a table"),
        ("write-baseline = 'b.json'", ":1: write-baseline can only be given as a flag"),
        ("[roundtrip]\nthrough = 'tool'", ":2: through can only be given as a flag"),
        ("ignore = [", " is not valid TOML"),
    ],
)
def test_a_slip_is_an_error_with_its_line(project, cli, text, message):
    (project / "ifcxml.toml").write_text(text)
    result = cli("validate", "model.ifcxml")
    assert (result.code, result.out) == (2, "")
    assert f"ifcxml.toml{message}" in result.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"ignore = {'[' * 5000}{']' * 5000}", "it is nested more than 50 deep."),
        (f"ignore{'.a' * 2000} = 1", "it is nested more than 50 deep (at a)."),
        (f"jobs = {'9' * 5000}", "it has an integer beyond TOML's 64 bits (at line 2)."),
        (f"jobs = 0x{'f' * 5000}", "it has an integer beyond TOML's 64 bits (at jobs)."),
        (
            f"diff.tolerance = 1{'0' * 400}",
            "it has an integer beyond TOML's 64 bits (at tolerance).",
        ),
    ],
    ids=["arrays", "keys", "digits", "hexadecimal", "float"],
)
def test_toml_beyond_the_limits(project, cli, found, text, cause):
    (project / "pyproject.toml").write_text(f'[tool."ifcxml"]\n{text}')
    assert cli("validate", "model.ifcxml").err.endswith(f"is not valid TOML: {cause}\n")
    (project / "view.toml").write_text(f"\n{text}")
    assert cause in cli("validate", "model.ifcxml", "--isolated", "--view", "../view.toml").err
    (project / "pyproject.toml").write_text(f'[tool.other]\nneeds = "ifcxml"\n{text}')
    assert found() == BROKEN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[tool]\nifcxml = true", ":2: tool.ifcxml must be a table"),
        ('[tool.other]\njobs = 1\n[tool."ifcxml"]\njobs = true', ":4: jobs must be a whole number"),
    ],
)
def test_a_slip_in_a_shared_file(project, cli, text, message):
    (project / "pyproject.toml").write_text(text)
    assert f"pyproject.toml{message}" in cli("validate", "model.ifcxml").err


def test_a_named_file_must_have_options(project, cli):
    (project / "pyproject.toml").write_text("[tool.other]")
    assert "no [tool.ifcxml]" in cli("info", "model.ifcxml", "--config", "../pyproject.toml").err
    assert cli("info", "model.ifcxml", "--config", "none.toml").code == 2
