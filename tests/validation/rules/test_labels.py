import pytest

from ifcxml.binding import load_release
from ifcxml.validation.rule_layer import rules_for
from ifcxml.validation.rules import standard_checks
from tests.support.express import rule_labels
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
