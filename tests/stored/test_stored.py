"""What a release wrote or pickled must open, whole, in every later one."""

import json
import pickle
import re
from dataclasses import asdict
from io import BytesIO
from pathlib import Path

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.testing.generation.coverage import coverage_of
from ifcxml.testing.generation.files import SuiteFile, write_suite
from tests.support.documents import contents, rules, written
from tests.support.shared import SAMPLES

RELEASES = sorted(Path(__file__).parent.glob("version_*"))
PICKLES = [each for release in RELEASES for each in sorted(release.glob("*.pickle"))]
WITH_FRAGMENTS = Path(__file__).with_name("model-with-fragments_1.pickle")
# The first release had neither IDS nor migration.
since_the_second = pytest.mark.parametrize("stored", RELEASES[1:], ids=lambda each: each.name)
# The third added baselines, config files, suites, nesting and fragments.
since_the_third = pytest.mark.parametrize("stored", RELEASES[2:], ids=lambda each: each.name)


@pytest.fixture(params=RELEASES, ids=lambda each: each.name)
def stored(request):
    """The folder of one release."""
    return request.param


def unpickled(stored, name):
    return pickle.loads((stored / f"{name}.pickle").read_bytes())


def assert_has_the_values(model):
    stored = {each.Name: each.NominalValue for each in model.by_id("i10").HasProperties}
    assert stored == {
        "Text": "Grün 'x' <&> \\ \nend",
        "Length": 0.1,
        "Count": -7,
        "Yes": True,
        "Perhaps": ifcxml.UNKNOWN,
        "Bits": b"\xa0",
        "Complex": (1.0, -2.5e-300),
    }
    assert type(stored["Length"]) is ifc4.IfcLengthMeasure
    assert stored["Bits"].padding == 5
    wall = model.by_guid("0stored000000000000011")
    assert wall.PredefinedType is ifc4.IfcWallTypeEnum.SHEAR
    assert wall.IsDefinedBy[0].RelatingPropertyDefinition is model.by_id("i10")
    assert model.by_id("i22").Coordinates.CoordList[1] == (1.0, 0.0, 0.0)
    assert model.by_id("i23").MiddleNames == ("Jean Luc", "B")
    assert (len(model), model.header.author) == (15, "Ann\nBo")


@pytest.mark.parametrize("suffix", [".ifcxml", ".ifc", ".ifczip", "-2013.ifcxml"])
def test_files_give_their_values(stored, suffix):
    assert_has_the_values(ifcxml.read(stored / f"values{suffix}"))


@pytest.mark.parametrize("name", ["steel", "values", "ifc2x3"])
def test_the_formats_agree_and_are_written_as_they_were(stored, name):
    xml, step, archive = (stored / f"{name}.{each}" for each in ("ifcxml", "ifc", "ifczip"))
    assert contents(ifcxml.read(xml)) == contents(ifcxml.read(step))
    assert contents(ifcxml.read(xml)) == contents(ifcxml.read(archive))
    assert written(ifcxml.read(xml)) == xml.read_bytes()
    assert written(ifcxml.read(step), format="step") == step.read_bytes()


def test_a_view_file(stored):
    view = stored / "view.toml"
    assert ifcxml.validate(SAMPLES / "pot_bearings.ifcxml", view=view).valid
    assert not ifcxml.validate(SAMPLES / "invalid/view.ifcxml", view=view).valid


def test_a_model_from_xml_keeps_its_lines(stored):
    model = unpickled(stored, "model-from-xml")
    assert written(model) == (stored / "steel.ifcxml").read_bytes()
    (weld,) = model.by_type("IfcFastener")
    weld.GlobalId = None
    (finding,) = ifcxml.validate(model).findings
    lines = (stored / "steel.ifcxml").read_text("utf-8").splitlines()
    assert lines[finding.line - 1].lstrip().startswith("<IfcFastener ")


def test_a_model_keeps_its_edition_and_findings(stored):
    model = unpickled(stored, "model-from-xml-with-findings")
    assert_has_the_values(model)
    assert model.edition == "IFC4_2013"
    assert "xsd-defect" in rules(model.findings)


def test_a_model_from_step(stored):
    model = unpickled(stored, "model-from-step")
    assert_has_the_values(model)
    assert [(each.rule, each.line) for each in model.findings] == [("argument-count", 22)]
    assert model.add(ifc4.IfcMaterial(Name="New")).id == "i8"


def test_a_built_model(stored):
    assert written(unpickled(stored, "model-built")) == (stored / "ifc2x3.ifcxml").read_bytes()


def test_entities(stored):
    wall, line = unpickled(stored, "entity-in-model"), unpickled(stored, "entity-loose")
    assert wall.IsDefinedBy[0].RelatingPropertyDefinition.Name == "Data"
    assert line.Points[0] is line.Points[1]
    assert (line.id, line.Points[0].Coordinates) == (None, (0, 0, 5))


def test_a_report(stored):
    report = unpickled(stored, "report")
    assert (report.file, report.release, report.valid) == ("invalid.ifcxml", "IFC4", False)
    first = report.findings[0]
    assert (first.rule, first.line, first.id) == ("IfcFastener.CorrectPredefinedType", 4, "i1")
    # These read every field, so they fail for a newer one that loading left unset.
    assert asdict(report)["findings"][0]["entity"] == "IfcFastener"
    assert str(first).startswith("error: line 4: IfcFastener i1: PredefinedType is USERDEFINED")
    assert pickle.loads(pickle.dumps(report)) == report


def test_differences(stored):
    found = {each.entity: each for each in unpickled(stored, "differences")}
    wall = asdict(found["IfcWall"])
    assert (wall["path"], wall["a"], wall["b"]) == ("Name", "'Wall'", "'Renamed'")
    assert str(found["IfcPerson"]) == "IfcPerson i23: removed"


def test_an_error(stored):
    error = unpickled(stored, "error")
    assert isinstance(error, ifcxml.ReadError)
    assert (error.file, error.finding.rule) == ("<bytes>", "not-ifc")
    assert str(error).startswith("<bytes>:1: This is not ifcXML")


@since_the_second
def test_a_report_with_an_ids(stored):
    report = unpickled(stored, "report-ids")
    (finding,) = asdict(report)["findings"]
    assert (finding["specification"], finding["storey"], finding["instructions"]) == (
        "Welds have a throat thickness",
        "Ground floor",
        "Give a throat thickness of 3 mm or more.",
    )
    results = [(e.status, e.applicable, e.passed, e.failed) for e in report.specifications]
    assert results == [("failed", 1, 0, 1), ("passed", 2, 2, 0)]


@since_the_second
def test_a_migrated_model_and_a_refusal(stored):
    model, error = unpickled(stored, "model-migrated"), unpickled(stored, "migration-error")
    assert (model.release, len(model), model.by_id("i11").Name) == ("IFC2X3", 26, "Wall")
    assert (model.findings[0].rule, model.findings[0].id) == ("value-lost", "i6")
    assert (error.release, error.findings) == ("IFC2X3", model.findings[:1])


def test_a_model_with_fragments():
    model = pickle.loads(WITH_FRAGMENTS.read_bytes())
    anchor, wall, strength = model
    assert (model.release, model.schema.fragments) == ("IFC4", ("anchors.xsd",))
    assert (anchor.is_a(), anchor.Depth, anchor.Host) == ("IfcAnchor", 120.0, wall)
    assert (wall.Stage, wall.PredefinedType) == ("new", model.schema.IfcWallTypeEnum.GABION)
    assert repr(strength.NominalValue) == "Grade('C30')"
    assert b"IFCANCHOR('0stored000000000000001',$,$,$,$,$,$,$,$,120.,#2)" in written(
        model, format="step"
    )


@since_the_third
def test_a_model_with_a_fragment_from_a_file(stored):
    model = unpickled(stored, "model-with-fragments")
    assert model.by_type("IfcShearStud")[0].HeadDiameter == 32
    assert written(model) == (stored / "samples/extended/shear_studs.ifcxml").read_bytes()


@since_the_third
def test_a_baseline_and_its_report(stored):
    report = ifcxml.validate(stored / "invalid.ifcxml", baseline=stored / "baseline.json")
    assert (report.findings, report.baseline) == ([], ifcxml.BaselineResult(known=3, gone=0))
    assert unpickled(stored, "report-baseline").baseline == report.baseline


@since_the_third
def test_a_config_file(stored, cli):
    config = ("--config", stored / "config.toml")
    result = cli("validate", stored / "invalid.ifcxml", *config)
    assert "2 new errors, 2 known" in result.out
    assert "Welds have a throat thickness" in result.out


@since_the_third
def test_a_nested_file(stored):
    nested, flat = (ifcxml.read(stored / f"steel{each}.ifcxml") for each in ("-nested", ""))
    assert contents(nested) == contents(flat)


@since_the_third
def test_a_suite_and_the_keys_of_its_manifest(stored, tmp_path):
    manifest = json.loads((stored / "suite/manifest.json").read_bytes())
    (entry,) = manifest["files"]
    model = ifcxml.read(stored / "suite" / entry["name"])
    assert sorted({entity.is_a() for entity in model}) == entry["covers"]["entities"]
    file = SuiteFile(entry["name"], written(model), coverage_of(model), (), (), (), None)
    write_suite(tmp_path, [file], "IFC4", "ifcxml", False)
    today = json.loads((tmp_path / "manifest.json").read_bytes())
    assert manifest.keys() <= today.keys()
    assert entry.items() <= today["files"][0].items()


PUBLIC = r"builtins|copyreg|ifcxml(\.(ifc\w+|model|findings|errors|header|values))?"


@pytest.mark.parametrize(
    "path", [*PICKLES, WITH_FRAGMENTS], ids=lambda each: f"{each.parent.name}/{each.stem}"
)
def test_todays_pickles_name_no_internal_module(path):
    class PublicOnly(pickle.Unpickler):
        def find_class(self, module, name):
            assert re.fullmatch(PUBLIC, module), module
            return super().find_class(module, name)

    old = unpickled(path.parent, path.stem)
    new = PublicOnly(BytesIO(pickle.dumps(old))).load()
    assert repr(new) == repr(old)
    if isinstance(old, ifcxml.Model):
        assert (written(new), new.findings) == (written(old), old.findings)


def test_a_pickle_from_a_later_release_is_refused(stored):
    state = unpickled(stored, "model-built").__getstate__() | {"version": 99}
    with pytest.raises(ifcxml.InvalidValueError, match="newer ifcxml"):
        ifcxml.Model.__new__(ifcxml.Model).__setstate__(state)
