"""The rule layer against IfcOpenShell's test files and its validator."""

from collections import Counter

import ifcopenshell.validate
import pytest

import ifcxml
from tests.support.documents import read_lossy, written
from tests.support.shared import CORPUS, corpus_files, needs_shared

# What IfcOpenShell reports beyond us. Each rests on a value that our schema layer reports, which
# makes the rule UNKNOWN; docs/rules.md has the details.
ONLY_THEIRS = {
    "AC20-FZK-Haus.ifc": {
        (f"i{number}", "IfcRelSpaceBoundary.CorrectPhysOrVirt")
        for number in (77426, 77953, 77981, 78009, 78592)
    },
    "tessellation-with-blob-texture.ifc": {("i48", "IfcPositiveInteger.WR1")},
}


def broken_rules(file):
    return [(each.id, each.rule) for each in ifcxml.validate(file, layers=["rule"]).findings]


@pytest.mark.parametrize("file", corpus_files("rules/*.ifc"))
def test_verdict_as_step_and_as_ifcxml(file):
    broken = broken_rules(file)
    assert bool(broken) == file.name.startswith("fail-")
    assert sorted(broken_rules(written(read_lossy(file)))) == sorted(broken)


@needs_shared
def test_fzk_haus():
    counts = Counter(rule for _, rule in broken_rules(CORPUS / "step/buildings/AC20-FZK-Haus.ifc"))
    assert (counts["IfcShapeModel.WR11"], counts["IfcPositiveRatioMeasure.WR1"]) == (140, 8)


@pytest.mark.slow
@pytest.mark.parametrize("file", corpus_files("step/*/*.ifc"))
def test_the_same_pairs_as_ifcopenshell(file):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(file), log, express_rules=True)
    theirs = {
        (None if each["type"] == "global_rule" else f"i{each['instance'].id()}", each["attribute"])
        for each in log.statements
        if each.get("type", "").endswith("_rule")
    }
    ours = set(broken_rules(file))
    assert (ours - theirs, theirs - ours) == (set(), ONLY_THEIRS.get(file.name, set()))
