"""Each conversion, in each map that has it, with the values before and after."""

import pytest

from ifcxml.migration.migrate import MAPS, maps_between
from tests.support.migration_cases import cases, outcome

CASES = list(cases())


def conversions_of(schema_map):
    found = (*schema_map.conversions, *schema_map.after_retyping, schema_map.value_conversion)
    return {each.__name__: each for each in found if each}


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_case_gives_its_values(case):
    assert outcome(case) == case.after


@pytest.mark.parametrize("case", [each for each in CASES if each.conversions], ids=str)
def test_a_case_needs_each_conversion_that_it_names(case, monkeypatch):
    for name in case.conversions:
        with monkeypatch.context() as patch:
            for each in maps_between(case.source, case.target):
                for field in ("conversions", "after_retyping"):
                    patch.setattr(
                        each, field, [e for e in getattr(each, field) if e.__name__ != name]
                    )
                if each.value_conversion and each.value_conversion.__name__ == name:
                    patch.setattr(each, "value_conversion", None)
            assert outcome(case) != case.after, name


@pytest.mark.parametrize("pair", MAPS, ids="-".join)
def test_each_conversion_has_a_case(pair):
    named = {
        name for each in CASES if (each.source, each.target) == pair for name in each.conversions
    }
    assert named == conversions_of(MAPS[pair]).keys()
