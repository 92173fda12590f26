"""buildingSMART's fixtures and tables for the normative rules."""

import csv
import json
import re

import pytest

import ifcxml
from ifcxml.findings import errors_in
from ifcxml.releases import load_release
from ifcxml.validation.normative import deprecations, project, representations, spatial_structure
from ifcxml.validation.normative.engine import code_of, codes, normative_checks
from ifcxml.validation.rules.decorator import bindings_of
from tests.support.documents import read_lossy
from tests.support.shared import STANDARD, corpus_files, needs_shared

TABLES = STANDARD / "normative"
RELEASES = ("IFC2X3", "IFC4", "IFC4X3")


def rows(name):
    with (TABLES / name).open(encoding="utf-8-sig") as file:
        return list(csv.reader(file, skipinitialspace=True))[1:]


@pytest.mark.parametrize("file", corpus_files("normative/*/*.ifc"))
@pytest.mark.comparison
def test_a_fixture_gets_its_verdict_as_step_and_as_ifcxml(file, tmp_path):
    code, files, model = file.parent.name, [file], read_lossy(file)
    written = model.write(tmp_path / "a.ifcxml", allow_loss=True)
    # ifcXML has no FILE_SCHEMA.
    lost = {each.rule for each in errors_in([*written, *model.findings])} - {"dangling-reference"}
    if not lost and code != "IFC101":
        files.append(tmp_path / "a.ifcxml")
    for each in files:
        findings = ifcxml.validate(each, layers=["normative"]).findings
        own = [finding.message for finding in findings if finding.rule == code]
        assert bool(own) == file.name.startswith("fail-"), (each.suffix, own[:2])
        assert "not-run" not in {finding.rule for finding in findings}


@needs_shared
def test_the_codes_and_severities_are_the_services():
    marked = re.findall(
        r"^\| (\w{6}) \| ([EW]) \|", (TABLES / "README.md").read_text("utf-8"), re.M
    )
    bindings = (each for check in normative_checks() for each in bindings_of(check))
    assert {(code_of(e.label), e.severity[0].upper()) for e in bindings} == set(marked)
    assert len(codes()) == 66


@needs_shared
@pytest.mark.parametrize("release", RELEASES)
def test_the_deprecations_are_the_services(release):
    theirs = json.loads((TABLES / "deprecated.json").read_text())[release]
    entities = load_release(release).entities

    def with_subtypes(paths):
        parts = [path.split(".") for path in paths]
        return {(e, rest) for name, rest in parts for e in entities if name in entities[e].names}

    ours = [
        f"{entity}.{name}{value}"
        for entity, name, values in deprecations.deprecated_values(release)
        for value in [f"={each}" for each in values] or [""]
    ]
    difference = with_subtypes(ours) ^ with_subtypes(theirs["attributes"] + theirs["values"])
    assert [each for each in difference if not entities[each[0]].abstract] == []
    known = entities.keys()
    assert known & deprecations.deprecated_entities(release) == known & theirs["entities"]


@needs_shared
@pytest.mark.parametrize("release", RELEASES)
def test_the_words_are_the_services(release):
    theirs = json.loads((TABLES / "allowed.json").read_text())[release]
    for kind, name in (("Shape", "Identifier"), ("Shape", "Type"), ("Topology", "Type")):
        entity, attribute = f"Ifc{kind}Representation", f"Representation{name}"
        ours = representations.allowed_words(release, entity, attribute)
        assert sorted(ours) == sorted(theirs.get(f"{kind}{attribute}", ()))


@needs_shared
def test_the_units_are_the_services():
    to_si = {("MILLI", "METRE"): 1e-3, ("", "GRAM"): 1e-3}
    theirs = {
        (kind, unit, name.lower()): float(factor) * to_si.get((prefix, unit), 1)
        for name, kind, factor, prefix, unit, *_ in rows("valid_ConversionBasedUnits.csv")
    }
    ours = {
        (kind, unit, name): factor
        for kind, (unit, factors) in project.CONVERSIONS.items()
        for name, factor in factors.items()
    }
    assert ours == pytest.approx(theirs, rel=3e-7)


@needs_shared
def test_the_spatial_breakdown_is_the_services():
    entities = load_release("IFC4X3").entities

    def with_subtypes(pairs):
        below = {
            name: [e for e in entities if name in entities[e].names] for p in pairs for name in p
        }
        return {(a, b) for part, whole in pairs for a in below[part] for b in below[whole]}

    ours = [(part, e) for part, wholes in spatial_structure.WHOLES.items() for e in wholes]
    assert with_subtypes(ours) == with_subtypes(rows("spatial_CompositionTable.csv"))
