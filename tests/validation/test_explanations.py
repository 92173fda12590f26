"""Every code and rule has a title, a demand and a remedy, and `explain` finds them."""

import pytest

import ifcxml
from ifcxml.core.codes import Code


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
    [("requierd", "required"), ("SPS07", "SPS007"), ("IfcRot.UR1", "IfcRoot.UR1")],
)
def test_a_misspelt_name_gets_a_hint(wrong, right):
    with pytest.raises(ifcxml.NotFoundError, match=f"Did you mean {right}"):
        ifcxml.explain(wrong)
