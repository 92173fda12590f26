"""What a release wrote or pickled must open, whole, in every later one."""

import pickle
import re
from dataclasses import asdict
from io import BytesIO
from pathlib import Path

import pytest

import ifcxml
from ifcxml import ifc4
from tests.support.documents import contents, rules, written
from tests.support.shared import SAMPLES

VERSION_1 = Path(__file__).parent / "version_1"


def unpickled(name):
    return pickle.loads((VERSION_1 / f"{name}.pickle").read_bytes())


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
def test_files_give_their_values(suffix):
    assert_has_the_values(ifcxml.read(VERSION_1 / f"values{suffix}"))


@pytest.mark.parametrize("name", ["steel", "values", "ifc2x3"])
def test_the_formats_agree_and_are_written_as_they_were(name):
    xml, step, archive = (VERSION_1 / f"{name}.{each}" for each in ("ifcxml", "ifc", "ifczip"))
    assert contents(ifcxml.read(xml)) == contents(ifcxml.read(step))
    assert contents(ifcxml.read(xml)) == contents(ifcxml.read(archive))
    assert written(ifcxml.read(xml)) == xml.read_bytes()
    assert written(ifcxml.read(step), format="step") == step.read_bytes()


def test_a_view_file():
    view = VERSION_1 / "view.toml"
    assert ifcxml.validate(SAMPLES / "pot_bearings.ifcxml", view=view).valid
    assert not ifcxml.validate(SAMPLES / "invalid/view.ifcxml", view=view).valid


def test_a_model_from_xml_keeps_its_lines():
    model = unpickled("model-from-xml")
    assert written(model) == (VERSION_1 / "steel.ifcxml").read_bytes()
    (weld,) = model.by_type("IfcFastener")
    weld.GlobalId = None
    (finding,) = ifcxml.validate(model).findings
    lines = (VERSION_1 / "steel.ifcxml").read_text("utf-8").splitlines()
    assert lines[finding.line - 1].lstrip().startswith("<IfcFastener ")


def test_a_model_keeps_its_edition_and_findings():
    model = unpickled("model-from-xml-with-findings")
    assert_has_the_values(model)
    assert model.edition == "IFC4_2013"
    assert "xsd-defect" in rules(model.findings)


def test_a_model_from_step():
    model = unpickled("model-from-step")
    assert_has_the_values(model)
    assert [(each.rule, each.line) for each in model.findings] == [("argument-count", 22)]
    assert model.add(ifc4.IfcMaterial(Name="New")).id == "i8"


def test_a_built_model():
    assert written(unpickled("model-built")) == (VERSION_1 / "ifc2x3.ifcxml").read_bytes()


def test_entities():
    wall, line = unpickled("entity-in-model"), unpickled("entity-loose")
    assert wall.IsDefinedBy[0].RelatingPropertyDefinition.Name == "Data"
    assert line.Points[0] is line.Points[1]
    assert (line.id, line.Points[0].Coordinates) == (None, (0, 0, 5))


def test_a_report():
    report = unpickled("report")
    assert (report.file, report.release, report.valid) == ("invalid.ifcxml", "IFC4", False)
    first = report.findings[0]
    assert (first.rule, first.line, first.id) == ("IfcFastener.CorrectPredefinedType", 4, "i1")
    # These read every field, so they fail for a newer one that loading left unset.
    assert asdict(report)["findings"][0]["entity"] == "IfcFastener"
    assert str(first).startswith("error: line 4: IfcFastener i1: PredefinedType is USERDEFINED")
    assert pickle.loads(pickle.dumps(report)) == report


def test_differences():
    found = {each.entity: each for each in unpickled("differences")}
    wall = asdict(found["IfcWall"])
    assert (wall["path"], wall["a"], wall["b"]) == ("Name", "'Wall'", "'Renamed'")
    assert str(found["IfcPerson"]) == "IfcPerson i23: removed"


def test_an_error():
    error = unpickled("error")
    assert isinstance(error, ifcxml.ReadError)
    assert (error.file, error.finding.rule) == ("<bytes>", "not-ifc")
    assert str(error).startswith("<bytes>:1: This is not ifcXML")


PUBLIC = r"builtins|copyreg|ifcxml(\.(ifc\w+|model|findings|errors|header|values))?"


@pytest.mark.parametrize("path", sorted(VERSION_1.glob("*.pickle")), ids=lambda each: each.stem)
def test_todays_pickles_name_no_internal_module(path):
    class PublicOnly(pickle.Unpickler):
        def find_class(self, module, name):
            assert re.fullmatch(PUBLIC, module), module
            return super().find_class(module, name)

    old = unpickled(path.stem)
    new = PublicOnly(BytesIO(pickle.dumps(old))).load()
    assert repr(new) == repr(old)
    if isinstance(old, ifcxml.Model):
        assert (written(new), new.findings) == (written(old), old.findings)


def test_a_pickle_from_a_later_release_is_refused():
    state = unpickled("model-built").__getstate__() | {"version": 99}
    with pytest.raises(ifcxml.InvalidValueError, match="newer ifcxml"):
        ifcxml.Model.__new__(ifcxml.Model).__setstate__(state)
