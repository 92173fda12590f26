"""Runs the cases in the cases_*.py under this folder, in every release that has their rule."""

from importlib import import_module
from pathlib import Path

import pytest

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES
from ifcxml.releases import load_release
from ifcxml.validation.rules.engine import rules_for
from ifcxml.validation.rules.express import standard_checks
from tests.support.rule_cases import CASES, Workshop

for file in sorted(Path(__file__).parent.glob("*/cases_*.py")):
    import_module(f"tests.validation.rules.{file.parent.name}.{file.stem}")

CHECKS = {
    (rule.label, release): rule.check
    for release in RELEASES
    for rules in rules_for(load_release(release), standard_checks()).values()
    for rule in rules
}


def bound_releases(label, releases):
    return [each for each in releases or RELEASES if (label, each) in CHECKS]


def findings(release, label, build, broken):
    ifc = Workshop(release, label)
    build(ifc, broken)
    report = ifcxml.validate(ifc.model, layers=["rule"])
    return ifc.model, [each.message for each in report.findings if each.rule == label]


@pytest.mark.parametrize(
    ("label", "releases", "says", "build"),
    [pytest.param(*each, id=f"{each[0]}-{each[3].__name__}") for each in CASES],
)
def test_rule_fails_when_broken_and_holds_when_mended(label, releases, says, build):
    assert bound_releases(label, releases)
    for release in bound_releases(label, releases):
        _, messages = findings(release, label, build, broken=True)
        assert any(says in message for message in messages), (release, messages)
        model, messages = findings(release, label, build, broken=False)
        assert messages == [], release
        # Called bare, so that the case cannot pass through an attribute that it left unset.
        owner = label.rpartition(".")[0]
        if owner in population_of(model).schema.entities:
            instances = model.by_type(owner)
            assert instances, release
            assert not any(map(CHECKS[label, release], instances)), release


# No model built through the API breaks these, as the schema layer would report it first.
# test_geometry.py and test_abstract_context.py break them in other ways.
UNBREAKABLE = {
    "IfcBooleanResult.WR1",
    "IfcBooleanResult.SameDim",
    "IfcShapeRepresentation.CorrectContext",
}


def test_every_bound_label_has_a_case():
    covered = {(each[0], release) for each in CASES for release in bound_releases(*each[:2])}
    assert {label for label, _ in CHECKS.keys() - covered} == UNBREAKABLE
