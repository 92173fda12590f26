"""The command, the manifest and assembled schemas, on a few cases of the suite."""

import json
import re
import time

import pytest
from elementpath.regex import translate_pattern

import ifcxml
from ifcxml.testing import generate, suite
from ifcxml.testing.generation import files
from ifcxml.testing.generation.cases import cases_by_family
from ifcxml.testing.generation.facets import example_of

FRAGMENT = b"""
<xs:simpleType name="IfcStudCode"><xs:restriction base="xs:string">
  <xs:pattern value="(SD|RD)[0-9]{2}-\\p{Lu}+"/></xs:restriction></xs:simpleType>
<xs:simpleType name="IfcStudAngle"><xs:restriction base="xs:double">
  <xs:minExclusive value="80"/><xs:maxExclusive value="80.5"/></xs:restriction></xs:simpleType>
<xs:simpleType name="IfcStudFinishEnum"><xs:restriction base="xs:string">
  <xs:enumeration value="plain"/><xs:enumeration value="zinc"/></xs:restriction></xs:simpleType>
<xs:element name="IfcStud" type="ifc:IfcStud" substitutionGroup="ifc:IfcFastener" nillable="true"/>
<xs:complexType name="IfcStud"><xs:complexContent><xs:extension base="ifc:IfcFastener">
  <xs:sequence>
    <xs:element name="Batch" type="ifc:IfcStudBatch" nillable="true"/>
    <xs:element name="Weld" minOccurs="0"><xs:complexType><xs:choice>
      <xs:element ref="ifc:IfcMaterial"/><xs:element ref="ifc:IfcLabel-wrapper"/>
    </xs:choice></xs:complexType></xs:element>
  </xs:sequence>
  <xs:attribute name="Code" type="ifc:IfcStudCode" use="required"/>
  <xs:attribute name="Angle" type="ifc:IfcStudAngle"/>
  <xs:attribute name="Finish" type="ifc:IfcStudFinishEnum"/>
  <xs:attribute name="Welded" type="xs:date"/>
  <xs:attribute name="Count"><xs:simpleType><xs:restriction base="xs:long">
    <xs:minInclusive value="100"/></xs:restriction></xs:simpleType></xs:attribute>
  <xs:attribute name="Mark"><xs:simpleType><xs:restriction base="xs:string">
    <xs:length value="30"/></xs:restriction></xs:simpleType></xs:attribute>
</xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="IfcSite"><xs:complexContent>
  <xs:extension base="ifc:IfcSpatialStructureElement">
    <xs:attribute name="Soil" type="ifc:IfcLabel" use="required"/>
</xs:extension></xs:complexContent></xs:complexType>
<xs:element name="IfcStudJob" type="ifc:IfcStudJob" substitutionGroup="ifc:IfcProject"
  nillable="true"/>
<xs:complexType name="IfcStudJob"><xs:complexContent><xs:extension base="ifc:IfcProject"/>
</xs:complexContent></xs:complexType>
<xs:element name="IfcStudBatch" type="ifc:IfcStudBatch" substitutionGroup="ifc:Entity"
  nillable="true"/>
<xs:complexType name="IfcStudBatch"><xs:complexContent><xs:extension base="ifc:Entity">
  <xs:sequence><xs:element name="Next" type="ifc:IfcStudBatch" nillable="true"/></xs:sequence>
</xs:extension></xs:complexContent></xs:complexType>
"""


@pytest.fixture(autouse=True)
def few_cases(monkeypatch):
    def few(schema):
        families = cases_by_family(schema)
        wanted = re.compile("IfcProject|IfcFastener|.*Stud.*")
        return {
            family: [cases for cases in groups if wanted.fullmatch(cases[0].title)]
            for family, groups in families.items()
        }

    monkeypatch.setattr(files, "cases_by_family", few)


def test_the_command_writes_the_files_and_their_manifest(cli, tmp_path):
    folder = tmp_path / "new" / "suite"
    result = cli("generate", str(folder), "--release", "ifc2x3", "--to", "step")
    assert result.out.startswith(f"{folder}: 4 files with ")
    manifest = json.loads((folder / "manifest.json").read_text())
    entries = manifest.pop("files")
    unused = manifest.pop("unused_types")
    assert "IfcCurveFontOrScaledCurveFontSelect" not in unused and "IfcValue" not in unused
    assert manifest == {
        "version": 1, "release": "IFC2X3", "fragments": [], "format": "step", "nested": False,
    }  # fmt: skip
    assert [(each["name"], each["breaks"]) for each in entries] == [
        ("project-01.ifc", []),
        ("project-02.ifc", []),
        ("project-breaks-rules.ifc", ["IfcProject.WR31"]),
        ("elements-01.ifc", []),
    ]
    assert {each.name for each in folder.iterdir()} == {"manifest.json"} | {
        each["name"] for each in entries
    }
    assert "IfcFastener.Tag" in entries[-1]["covers"]["attributes_unset"]
    assert len(ifcxml.read(folder / "elements-01.ifc").by_type("IfcFastener")) == 3


def test_the_files_do_not_depend_on_the_time_or_on_chance(monkeypatch):
    first = suite("IFC2X3")
    monkeypatch.setattr(time, "time", lambda: 5.0)
    assert suite("IFC2X3") == first
    guids = [each.GlobalId for file in first for each in file.read().by_type("IfcRoot")]
    assert len(set(guids)) == len(guids)


def test_nested_files_say_the_same_with_fewer_elements_at_the_top(tmp_path):
    flat = generate(tmp_path / "flat", "IFC4")
    nested = generate(tmp_path / "nested", "IFC4", nested=True)
    assert [each.name for each in nested] == [each.name for each in flat]
    assert ifcxml.diff(flat[-1], nested[-1]) == []
    assert b"\n  <IfcCartesianPoint" in flat[-1].read_bytes()
    assert b"\n  <IfcCartesianPoint" not in nested[-1].read_bytes()
    assert json.loads((tmp_path / "nested" / "manifest.json").read_text())["nested"] is True


def test_pytest_can_name_a_file_and_a_program_can_open_it(tmp_path):
    file = suite("IFC4")[0]
    assert file.__name__ == str(file) == "project-01.ifcxml"
    assert file.write(tmp_path).read_bytes() == file.data


def test_an_assembled_schema_gets_a_suite_too():
    schema = ifcxml.assemble("IFC4", [FRAGMENT])
    made = suite(schema)
    assert {rule for each in made for rule in each.breaks} == {"IfcProject.HasName"}
    projects = [each.read().by_type("IfcProject") for each in made if "project" in each.name]
    assert sorted(each.is_a() for (each,) in projects) == ["IfcProject"] * 3 + ["IfcStudJob"] * 3
    assert len({each.name for each in made}) == len(made)
    (file,) = [each for each in made if each.name == "elements-01.ifcxml"]
    assert ifcxml.validate(file.data, schema=schema).findings == []
    studs = file.read().by_type("IfcStud")
    assert {each.Finish for each in studs} == {None, "PLAIN", "ZINC"}
    assert {type(each.Weld).__name__ for each in studs} == {"NoneType", "IfcMaterial", "IfcLabel"}
    assert {each.Angle for each in studs} == {None, 80.25}
    assert all(re.fullmatch(r"SD\d\d-[A-Z]", each.Code) for each in studs)
    assert [each.Representation is None for each in studs].count(True) == 1


def test_the_command_takes_fragments(cli, tmp_path):
    cli("generate", str(tmp_path), "--release", "IFC4X3", "--fragment", "shear_stud.xsd")
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert manifest["fragments"] == ["shear_stud.xsd"]
    assert "IfcShearStud.HeadDiameter" in manifest["files"][-1]["covers"]["attributes_set"]


@pytest.mark.parametrize(
    "pattern", [r"\d{3,}x?", r"a|b", r"(ab|c){2}\.[^a-z]*", r"[A-Z-[AB]]\s.+", r"é((x|y)z)+"]
)
def test_an_example_matches_its_pattern(pattern):
    form = translate_pattern(pattern, anchors=False, back_references=False, lazy_quantifiers=False)
    assert all(re.fullmatch(form, example_of(pattern, serial)) for serial in (0, 1, 77))


def test_faulty_arguments(cli, tmp_path):
    with pytest.raises(ifcxml.InvalidValueError, match="not a release"):
        suite("IFC5")
    with pytest.raises(ifcxml.InvalidValueError, match="not 'ifczip'"):
        suite("IFC4", to="ifczip")
    result = cli("generate", str(tmp_path / "a"), "--release", "IFC4", "--to", "step", "--nested")
    assert (result.code, "Only ifcXML can be nested" in result.err) == (2, True)
    assert list(tmp_path.iterdir()) == []
    (tmp_path / "file").touch()
    with pytest.raises(ifcxml.FileError, match="file"):
        generate(tmp_path / "file", "IFC4")
