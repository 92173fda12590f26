"""Each conversion of `modernize`, with the values before and after."""

import pytest

import ifcxml
from ifcxml.migration.modern import modernize
from tests.support.migration_cases import FOLDER, cases, model_from, outcome
from tests.support.modernizing import changes_in, changes_without_a_finding, unexplained

CASES = list(cases(FOLDER.with_name("modern_cases")))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_case_gives_its_values(case):
    assert outcome(case, modernize=True) == case.after


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_case_tells_each_change_and_needs_no_second_run(case):
    model = model_from(case.source, case.before)
    modern = ifcxml.migrate(model, case.target, modernize=True)
    assert unexplained(model, modern) == []
    assert changes_without_a_finding(ifcxml.migrate(model, case.target), modern) == []
    assert changes_in(ifcxml.migrate(modern, case.target, modernize=True)) == []
    assert [each.message for each in modern.findings if "failed" in each.message] == []


@pytest.mark.parametrize("case", [each for each in CASES if each.conversions], ids=str)
def test_a_case_needs_each_conversion_that_it_names(case, monkeypatch):
    conversions = modernize.CONVERSIONS
    for name in case.conversions:
        monkeypatch.setattr(modernize, "CONVERSIONS", [e for e in conversions if e.name != name])
        assert outcome(case, modernize=True) != case.after, name


def test_each_conversion_has_a_case():
    named = {name for each in CASES for name in each.conversions}
    assert named == {each.name for each in modernize.CONVERSIONS}
