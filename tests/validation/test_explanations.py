"""Every code and rule has a title, a demand and a remedy, and `explain` finds them."""

import json
import re
import subprocess
import sys

import pytest

import ifcxml
from ifcxml.core.codes import Code
from ifcxml.editions import RELEASES
from ifcxml.releases import load_release
from ifcxml.validation.explanations import all_explanations
from ifcxml.validation.normative.engine import code_of, codes, normative_checks
from ifcxml.validation.rules.decorator import labels_of
from ifcxml.validation.runner import LAYERS


def texts(explanation):
    return explanation.title, explanation.demand, explanation.remedy


def is_complete(explanation):
    title, demand, remedy = texts(explanation)
    is_title = 10 < len(title) <= 90 and not title.endswith(".") and title != demand[:-1]
    return is_title and demand.endswith(".") and remedy.endswith(".")


def test_every_code_is_explained():
    assert [code.rule for code in Code if not is_complete(ifcxml.explain(code.rule))] == []
    assert len({code.title for code in Code}) == len(Code)


def test_a_code_in_any_letter_case():
    assert ifcxml.explain("Repeated-Item") == ifcxml.Explanation(
        rule="repeated-item",
        layer="schema",
        severity="error",
        title="A set must not hold an item twice",
        demand="The items of a set, and of a list that is declared unique, all differ.",
        remedy="Remove the repeated item.",
    )


def test_a_unique_clause():
    found = ifcxml.explain("ifcroot.ur1")
    assert (found.rule, found.layer) == ("IfcRoot.UR1", "schema")
    assert found.title == "GlobalId must be unique"


@pytest.mark.parametrize(
    ("docstring", "expected"),
    [
        (
            "Tags.\n\n  Walls have\n  a tag.\n\n  Set it.\n  ",
            ("Tags", "Walls have a tag.", "Set it."),
        ),
        ("Walls have a tag.\n\n  Set it.", ("Walls have a tag", "Walls have a tag.", "Set it.")),
        ("Walls have a tag.", ("Walls have a tag", "Walls have a tag.", "")),
        (None, ("IfcWall.HasTag", "", "")),
    ],
)
def test_a_users_rule_is_explained_by_its_docstring(docstring, expected):
    @ifcxml.rule("IfcWall.HasTag", severity="warning")
    def has_tag(wall):
        return None

    has_tag.__doc__ = docstring
    found = ifcxml.explain("ifcwall.hastag", rules=[has_tag])
    assert (found.rule, found.severity, texts(found)) == ("IfcWall.HasTag", "warning", expected)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("requierd", "required"),
        ("SPS07", "SPS007"),
        ("IfcRot.UR1", "IfcRoot.UR1"),
        ("ifcroot", "IfcRoot.UR1"),
        ("North2D", "IfcGeometricRepresentationContext.North2D"),
    ],
)
def test_a_misspelt_name_gets_a_hint(wrong, right):
    with pytest.raises(ifcxml.NotFoundError, match=f"Did you mean {right}"):
        ifcxml.explain(wrong)


@pytest.mark.parametrize("release", RELEASES)
def test_whatever_a_layer_can_report_is_explained(release):
    names = {name for layer in LAYERS for name in layer.labels()}
    assert {"SPS007", "IfcRoot.UR1", "IfcWall.WR1", "IfcSingleProjectInstance"} < names
    found = [ifcxml.explain(name, release=release) for name in names]
    assert {each.rule for each in found} == names
    assert [each.rule for each in found if not is_complete(each)] == []


def test_each_normative_code_has_one_text():
    explained = (each for each in normative_checks() if each.__doc__)
    own = [code for each in explained for code in set(map(code_of, labels_of([each])))]
    assert sorted(own) == codes()


def test_the_texts_name_only_what_the_standard_has():
    schemas = list(map(load_release, RELEASES))
    known = {name for each in schemas for name in (*each.entities, *each.types)}
    for entity in (entity for each in schemas for entity in each.entities.values()):
        known |= {*entity.attributes, *entity.inverses}
    text = " ".join(" ".join(texts(each)) for each in all_explanations())
    words = set(re.findall(r"\b[A-Z][a-z]+(?:[A-Z0-9][a-z0-9]*)+\b", text))
    other_words = "BaseQuantities BoundingBox Curve2D FootPrint NotDefined SolidModel SweptSolid"
    assert words - known == {*other_words.split(), "NaN"}


def test_a_label_means_what_it_does_in_the_release():
    heading, rows = "A table must have at most one heading row", "The rows of a table must be"
    assert ifcxml.explain("IfcTable.WR2").title == heading
    assert ifcxml.explain("IfcTable.WR2", release="ifc2x3").title.startswith(rows)
    assert ifcxml.explain("IfcTable.WR3", release="IFC4").title == heading


def test_the_command_prints_the_explanation(cli):
    result = cli("explain", "pjs101")
    assert (result.code, result.out.splitlines()) == (
        0,
        [
            "PJS101 (warning of the normative layer)",
            "A model should have exactly one project",
            "",
            "Demand",
            "  The file has one IfcProject, which gives its units and contexts.",
            "",
            "Remedy",
            "  Add a project, or export each project to a file of its own.",
        ],
    )
    assert cli("schema", "pjs101").out.splitlines()[1:] == result.out.splitlines()[1:]
    printed = json.loads(cli("explain", "BOUNDS", "--format", "json").out)
    assert list(printed) == ["rule", "layer", "severity", "title", "demand", "remedy"]
    assert printed["title"] == "An aggregate must have an allowed number of items"


def test_the_command_says_where_a_label_means_something_else(cli):
    assert "differs in IFC2X3; add --release IFC2X3" in cli("explain", "IfcTable.WR2").out
    older = cli("explain", "IfcTable.WR2", "--release", "IFC2X3").out
    assert ("equally long" in older, "differs" in older) == (True, False)


def test_the_command_refuses_an_unknown_code(cli):
    result = cli("explain", "dangling-refrence")
    assert (result.code, result.out) == (2, "")
    assert "Did you mean dangling-reference?" in result.err


def test_describe_gives_the_explanations():
    rules = {each["rule"]: each for each in ifcxml.describe("IfcWall")["rules"]}
    assert rules["IfcRoot.UR1"]["check"] == "GlobalId must be unique"
    assert rules["SPS003"]["check"] == "A part of a whole must not also be contained (normative)"
    assert rules["IfcWall.CorrectPredefinedType"]["remedy"].startswith("Set ObjectType")


def test_a_code_loads_no_rules_and_rules_are_explained_without_docstrings():
    program = (
        "import sys, ifcxml; ifcxml.explain('required');"
        "print([e for e in sys.modules if e.endswith(('.ifc4', '.express', '.normative'))]);"
        "print(ifcxml.explain('PJS101').title)"
    )
    command = [sys.executable, "-OO", "-B", "-c", program]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert output.splitlines() == ["[]", "A model should have exactly one project"]


def test_describe_explains_a_label_as_its_release_means_it():
    rules = ifcxml.describe("IfcTable", release="IFC2X3")["rules"]
    titles = {each["rule"]: each["title"] for each in rules}
    assert titles["IfcTable.WR2"] == "The rows of a table must be equally long"


def test_a_users_label_is_explained_for_the_release():
    @ifcxml.rule("IfcWall.Own", releases="IFC2X3")
    def older(wall):
        """Older."""

    @ifcxml.rule("IfcWall.Own", releases="IFC4")
    def newer(wall):
        """Newer."""

    assert ifcxml.explain("IfcWall.Own", release="IFC4", rules=[older, newer]).title == "Newer"
