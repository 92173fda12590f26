from pathlib import Path

import pytest

from ifcxml.releases import load_release
from ifcxml.validation.rules import express
from ifcxml.validation.rules.engine import rules_for
from ifcxml.validation.rules.express import standard_checks
from tests.support.express import rule_labels
from tests.support.peer_rules import peer_rules
from tests.support.shared import needs_shared

WHERE_RULES = {"IFC2X3": 363, "IFC4": 677, "IFC4X1": 683, "IFC4X2": 697, "IFC4X3": 777}
GLOBAL_RULES = 2


def our_labels(release):
    by_owner = rules_for(load_release(release), standard_checks())
    return sorted(rule.label for rules in by_owner.values() for rule in rules)


@needs_shared
@pytest.mark.parametrize("release", WHERE_RULES)
def test_each_published_label_has_exactly_one_check(release):
    assert our_labels(release) == sorted(rule_labels(release))


@pytest.mark.parametrize(("release", "count"), WHERE_RULES.items())
def test_number_of_rules(release, count):
    assert len(our_labels(release)) == count + GLOBAL_RULES


@pytest.mark.parametrize("release", WHERE_RULES)
def test_ifcopenshell_has_the_same_labels(release):
    assert [each for each in our_labels(release) if "." in each] == sorted(peer_rules(release))


def test_every_module_of_rules_is_listed():
    files = Path(express.__file__).parent.glob("*/[a-z]*.py")
    assert sorted(Path(each.__file__) for each in express.MODULES) == sorted(files)
