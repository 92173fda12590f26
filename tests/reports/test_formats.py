"""Reports for a colleague: the object of each finding, CSV, JUnit, and where they go."""

import csv
import io
import json
import re
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest

import ifcxml
from ifcxml import reports
from ifcxml.reports.formats import FORMATS, Format
from tests.support import ids
from tests.support.shared import CORPUS, needs_shared, parse_xml

MARKUP = '=</script><img src=x onerror="document.title=1">{{ 7*7 }}'


@pytest.fixture
def faulty(steel, tmp_path):
    weld = steel.by_type("IfcFastener")[0]
    weld.Name = MARKUP
    weld.Representation.Representations[0].Items[0].Depth = -1
    ifcxml.properties.set_property_set(weld, "Pset_FastenerWeld", {"a": 2.0})
    steel.write(tmp_path / "weld.ifc")
    return "validate", tmp_path / "weld.ifc", "--ids", "steel_connection.ids"


def test_a_fault_in_a_shape_names_its_object(cli, faulty):
    (report,) = json.loads(cli(*faulty, "--format", "json").out)["files"]
    (finding,) = [each for each in report["findings"] if each["entity"] == "IfcExtrudedAreaSolid"]
    assert (finding["object_entity"], finding["object_name"]) == ("IfcFastener", MARKUP)
    assert [each["status"] for each in report["specifications"]] == ["failed", "passed"]
    assert f"{finding['object_global_id']} on {finding['storey']!r}" in cli(*faulty).out


@needs_shared
def test_every_finding_on_the_house_can_be_found_in_a_viewer():
    report = ifcxml.validate(CORPUS / "step" / "buildings" / "AC20-FZK-Haus.ifc")
    assert len(report.findings) > 100
    assert [each for each in report.findings if each.entity and not each.object_global_id] == []


def test_csv_has_a_row_for_each_finding_and_no_formula(cli, faulty):
    rows = list(csv.DictReader(io.StringIO(cli(*faulty, "--format", "csv").out)))
    assert [row["object_name"] for row in rows] == [f"'{MARKUP}"] * 2


def test_junit_has_a_case_for_each_specification(cli, faulty):
    suites = parse_xml(cli(*faulty, "--layers", "ids", "--format", "junit").out.encode())
    cases = {each.get("name"): len(each) for each in suites.iter("testcase")}
    assert cases == {"Welds have a throat thickness": 1, "Bolts have a type": 0}


def test_the_output_never_takes_the_place_of_an_input(cli, faulty):
    assert cli(*faulty, "--output", faulty[1]).code == 2
    assert ifcxml.read(faulty[1]).release == "IFC4"


WALL_AND_SLAB = ids.step(ids.wall(1) + "#2=IFCSLAB(@,$,$,$,$,$,$,$);")
SAME_NAME = ids.document(
    ids.specification(ids.attribute("Tag"), name="Tagged, all", more='description="Tag it."'),
    ids.specification(ids.attribute("Tag"), ids.entity("IFCSLAB"), name="Tagged, all"),
    ids.specification(scope=ids.entity("IFCELEMENT"), occurs=ids.OPTIONAL, name="Elements"),
)


@pytest.fixture
def same_name(tmp_path):
    (tmp_path / "a.ifc").write_bytes(WALL_AND_SLAB)
    (tmp_path / "a.ids").write_text(SAME_NAME)
    return "validate", tmp_path / "a.ifc", "--ids", tmp_path / "a.ids", "--layers", "ids"


def test_junit_gives_each_specification_its_own_findings(cli, same_name):
    (suite,) = parse_xml(cli(*same_name, "--format", "junit").out.encode())
    assert [suite.get(name) for name in ("tests", "failures", "skipped")] == ["3", "2", "1"]
    tags = [[each.tag for each in case] for case in suite]
    assert tags == [["failure"], ["failure"], ["skipped", "system-out"]]
    named = [re.findall(r"Ifc\w+ #\d", case[0].text) for case in suite[:2]]
    assert named == [["IfcWall #1"], ["IfcSlab #2"]]


@pytest.mark.parametrize(
    ("ignored", "outcomes"),
    [
        ("ids-requirement,bounds", ["passed", "passed", "not applicable"]),
        ("Tagged, all", ["not applicable"]),
    ],
)
def test_every_format_agrees_on_what_is_ignored(cli, same_name, ignored, outcomes):
    text, as_json, junit = (
        cli(*same_name, "--ignore", ignored, "--format", each) for each in ("text", "json", "junit")
    )
    assert (text.code, text.err) == (0, "")
    assert re.findall(r"^  ([a-z ]+) '", text.out, re.M) == outcomes
    (report,) = json.loads(as_json.out)["files"]
    assert [each["outcome"] for each in report["specifications"]] == outcomes
    assert {each["status"] for each in report["specifications"]} == {"passed"}
    (suite,) = parse_xml(junit.out.encode())
    assert (len(suite), suite.get("failures")) == (len(outcomes), "0")


def test_junit_fails_a_specification_whose_findings_were_beyond_the_limit():
    report = replace(ids.check(WALL_AND_SLAB, SAME_NAME), findings=[])
    assert parse_xml(reports.render(report, "junit")).get("failures") == "2"


def test_text_has_the_title_of_a_rule_and_the_words_of_an_ids(cli, same_name):
    out = cli(*same_name).out
    assert "    = Tag it.\n" in out
    assert f"    = {ifcxml.explain('ids-abstract-class').title}\n" in out


def test_json_and_csv_have_titles():
    report, title = ids.check(WALL_AND_SLAB, SAME_NAME), ifcxml.explain("ids-abstract-class").title
    (file,) = json.loads(reports.render(report, "json"))["files"]
    assert file["rules"]["ids-abstract-class"]["title"] == title
    rows = csv.DictReader(io.StringIO(reports.render(report, "csv").decode()))
    assert [row["title"] for row in rows] == ["Must have attribute 'Tag'."] * 2 + [title]


@pytest.mark.parametrize(("format", "mark"), [("step", "#"), ("ifcxml", "i")])
def test_ids_are_shown_as_in_the_file_but_quoted_text_stays(format, mark):
    message = "It's IfcSlab i7, named 'IfcSlab i7'."
    finding = ifcxml.Finding(severity="error", layer="rule", rule="R", message=message, id="i39")
    text = reports.render(ifcxml.Report("a", "IFC4", [finding], format=format)).decode()
    assert f"{mark}39: It's IfcSlab {mark}7, named 'IfcSlab i7'." in text


def test_a_check_of_ones_own_is_explained_by_its_docstring(steel):
    @ifcxml.rule("IfcFastener.Tagged")
    def tagged(fastener):
        """A fastener has a tag."""
        return "It has no Tag."

    report = ifcxml.validate(steel, rules=[tagged])
    assert b"= A fastener has a tag" in reports.render(report, rules=[tagged])
    assert reports.render(report).startswith(b"<model>: invalid (IFC4, 1 error)\n")


@pytest.mark.parametrize("name", ["b.ifc", "b.ifcxml", "b.ifczip", "b.ids"])
@pytest.mark.parametrize("renamed", [False, True])
def test_a_report_never_replaces_a_model_or_an_ids(cli, steel, tmp_path, name, renamed):
    target = tmp_path / name
    if name == "b.ids":
        target.write_text(SAME_NAME, "utf-16")
    else:
        steel.write(target)
    if renamed:
        target = target.rename(tmp_path / "b.html")
    before = target.read_bytes()
    result = cli("validate", "--format", "html", "-o", target, "steel_connection.ifcxml")
    assert (result.code, result.out, "never replaces" in result.err) == (2, "", True)
    with pytest.raises(ifcxml.InvalidValueError, match="never replaces"):
        reports.write(ifcxml.validate(steel), target, "html")
    assert target.read_bytes() == before


def test_a_damaged_model_is_known_by_its_suffix(cli, tmp_path):
    (tmp_path / "b.IFC").write_text("damaged")
    assert cli("validate", "-o", tmp_path / "b.IFC", "steel_connection.ifcxml").code == 2


@pytest.mark.parametrize(
    ("name", "flags", "start"),
    [
        ("r.HTML", [], "<!DOCTYPE html>"),
        ("r.html", ["--format", "text"], "steel_connection"),
        ("r.json", [], "steel_connection"),
        ("r.xml", ["--format", "junit"], "<?xml"),
    ],
)
def test_the_suffix_chooses_the_format_and_a_report_replaces_a_report(
    cli, tmp_path, name, flags, start
):
    for _ in range(2):
        assert cli("validate", "steel_connection.ifcxml", "-o", tmp_path / name, *flags).code == 0
    assert (tmp_path / name).read_text().startswith(start)


def test_python_writes_what_the_command_does(cli, tmp_path):
    files = ["steel_connection.ifcxml", "invalid/rule.ifcxml"]
    found = [ifcxml.validate(each) for each in files]
    for format, row in FORMATS.items():
        if not row.is_binary:
            reports.write(found, target := tmp_path / f"r{row.suffixes[0]}")
            assert target.read_text("utf-8") == cli("validate", *files, "--format", format).out


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda report: reports.render(report, "htlm"), "Did you mean html?"),
        (lambda report: reports.render([]), "Expected a report"),
        (lambda report: reports.render("model.ifc"), "Expected a report"),
        (lambda report: reports.render(report, models=[]), "a model for each report"),
        (lambda report: reports.write(report, io.BytesIO()), "tells no format"),
    ],
)
def test_a_wrong_call_is_refused(call, words):
    with pytest.raises(ifcxml.InvalidValueError, match=words):
        call(ifcxml.Report("a.ifc", "IFC4", []))


def test_a_new_format_is_a_module_and_a_row_and_can_have_the_model(
    cli, monkeypatch, tmp_path, steel
):
    def render(content):
        return (
            b"\xff" + content.model_of(content.reports[0]).by_type("IfcFastener")[0].Name.encode()
        )

    monkeypatch.setitem(sys.modules, "ifcxml.reports.weld", SimpleNamespace(render=render))
    monkeypatch.setitem(FORMATS, "weld", Format("weld", (".weld",), is_binary=True))
    assert cli("validate", "steel_connection.ifcxml", "-o", tmp_path / "r.weld").code == 0
    assert (tmp_path / "r.weld").read_bytes() == b"\xffWeld"
    assert reports.render(ifcxml.validate("steel_connection.ifcxml"), "weld") == b"\xffWeld"
    assert reports.render(ifcxml.validate(steel), "weld", models=steel) == b"\xffWeld"
