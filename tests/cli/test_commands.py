import csv
import json
import math

import pytest
from lxml import etree

import ifcxml
from ifcxml import properties
from tests.support.documents import xml

STEEL = "steel_connection.ifcxml"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["info", "absent.ifcxml"], "absent.ifcxml: cannot read it"),
        (["info", "invalid/syntax.ifcxml"], "invalid/syntax.ifcxml:5: Not well-formed"),
        (["info", STEEL, "--type", "IfcFastner"], "Did you mean IfcFastener?"),
        (["info", STEEL, "--format", "csv"], "needs --type"),
        (["info", STEEL, "--release", "IFC9"], "not a release"),
        (["validate"], "Missing argument"),
        (["validate", STEEL, "--layers", "rules"], "Did you mean rule?"),
        (["validate", STEEL, "--view", "brige"], "bridge"),
        (["validate", STEEL, "--xsd", STEEL], "cannot be used as an XSD"),
        (["validate", "../docs"], "has no .ifcxml"),
        (["convert", STEEL, "out.txt"], "must end in"),
        (["convert", STEEL, "absent/out.ifc"], "cannot write it"),
        (["convert", STEEL, "absent/out.ifcxml", "--edition", "IFC4X3"], "not an edition of IFC4"),
        (["schema", "IfcFastner"], "Did you mean IfcFastener?"),
        (["schema", "IfcRoad", "--release", "IFC4"], "it is in IFC4X3"),
        (["weld"], "No such command"),
    ],
)
def test_what_cannot_run_exits_with_2(cli, arguments, words):
    result = cli(*arguments)
    assert (result.code, result.out) == (2, "")
    assert words in result.err


def test_version_and_help(cli):
    assert cli("--version").out == f"ifcxml {ifcxml.__version__}\n"
    assert "roundtrip" in cli("--help").out


def test_info(cli):
    result = cli("info", STEEL)
    assert (result.code, result.err) == (0, "")
    assert "\n        IfcBuildingStorey 'Ground floor' (5 elements)\n" in result.out
    summary = json.loads(cli("info", STEEL, "--format", "json").out)
    assert (summary["release"], summary["edition"]) == ("IFC4", "IFC4")
    assert summary["header"]["name"] == "Steel connection"
    assert summary["counts"]["IfcMechanicalFastener"] == 2
    assert [each["depth"] for each in summary["spatial_tree"]] == [0, 1, 2, 3]
    assert cli("info", "invalid/schema.ifcxml").code == 1


def test_info_on_a_spatial_tree_that_is_a_circle(cli, steel, tmp_path):
    (site,), (storey,) = steel.by_type("IfcSite"), steel.by_type("IfcBuildingStorey")
    site.Decomposes[0].RelatingObject = storey
    steel.write(tmp_path / "a.ifc")
    assert (
        len(json.loads(cli("info", tmp_path / "a.ifc", "--format", "json").out)["spatial_tree"])
        == 4
    )


def test_objects_with_their_properties(cli):
    (weld,) = json.loads(cli("info", STEEL, "--type", "IfcFastener", "--format", "json").out)[
        "objects"
    ]
    assert (weld["predefined_type"], weld["type"]) == ("WELD", "Fillet weld a6")
    assert weld["property_sets"] == {"Pset_FastenerWeld": {"a": 6.0, "Intermittent": False}}
    assert "Pset_FastenerWeld.a" in cli("info", STEEL, "--type", "IfcFastener").out


def test_a_cell_never_becomes_a_formula(cli, steel, tmp_path):
    (weld,) = steel.by_type("IfcFastener")
    weld.Name = "=1+1"
    properties.set_property_set(weld, "@own", {"a": " +cmd", "b": -2.5, "c": "x;=1", "d": "\t-1"})
    steel.write(tmp_path / "a.ifcxml")
    text = cli("info", tmp_path / "a.ifcxml", "--type", "IfcFastener", "--format", "csv").out
    (row,) = csv.DictReader(text.splitlines())
    assert [row[name] for name in ("name", "'@own.a", "'@own.b")] == ["'=1+1", "' +cmd", "-2.5"]
    assert row["'@own.d"].startswith("'")
    assert '"x;=1"' in text


def test_validate_as_json(cli):
    result = cli("validate", "invalid/rule.ifcxml", "--format", "json")
    (report,) = json.loads(result.out)["files"]
    assert result.code == 1
    assert "IfcFastener.CorrectPredefinedType" in report.pop("rules")
    assert report | {"findings": report["findings"][:1]} == {
        "format": "ifcxml",
        "file": "invalid/rule.ifcxml",
        "release": "IFC4",
        "valid": False,
        "findings": [
            {
                "severity": "error",
                "layer": "rule",
                "rule": "IfcFastener.CorrectPredefinedType",
                "message": "PredefinedType is USERDEFINED but ObjectType is not set.",
                "line": 4,
                "id": "i1",
                "entity": "IfcFastener",
                "global_id": "0sample000000000000001",
                "column": None,
                "ancestor": None,
                "object_entity": "IfcFastener",
                "object_name": None,
                "object_global_id": "0sample000000000000001",
                "storey": None,
                "specification": None,
                "instructions": None,
                "specification_index": None,
                "requirement_index": None,
                "source": None,
            }
        ],
        "specifications": [],
    }


def test_the_text_report_groups_by_rule(cli, tmp_path):
    (tmp_path / "a.ifcxml").write_bytes(xml("<IfcWall/>\n" * 5))
    short, full = (cli("validate", tmp_path / "a.ifcxml", *extra).out for extra in ([], ["--all"]))
    assert "error required (schema): 5\n    line 2: IfcWall: GlobalId is required" in short
    assert (short.count("    line "), "2 more" in short, full.count("    line ")) == (3, True, 5)


def test_validate_as_junit(cli):
    result = cli(
        "validate", STEEL, "invalid/rule.ifcxml", "invalid/pset.ifcxml", "--format", "junit"
    )
    suites = etree.XML(result.out.encode())
    assert [(each.get("tests"), each.get("failures")) for each in suites] == [
        ("1", "0"),
        ("3", "3"),
        ("2", "0"),
    ]


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["invalid/pset.ifcxml"], 0),
        (["invalid/syntax.ifcxml"], 1),
        (["invalid/rule.ifcxml", "--layers", "xsd,schema"], 0),
        (["invalid/view.ifcxml"], 0),
        (["invalid/view.ifcxml", "--view", "bridge"], 1),
        (["invalid/view.ifcxml", "--view", "bridge", "--ignore", "view-unset"], 0),
    ],
)
def test_validate_exit_codes(cli, arguments, code):
    assert cli("validate", *arguments).code == code


@pytest.mark.parametrize("command", ["validate", "roundtrip"])
def test_one_bad_file_does_not_stop_the_rest(cli, command):
    alone, together = (
        cli(command, "absent.ifc", ".", "--format", "json", "-j", jobs) for jobs in (1, 2)
    )
    assert (alone.code, alone.out) == (2, together.out)
    assert len(json.loads(alone.out)["files"]) == 12
    assert "absent.ifc: cannot read it" in together.err


def test_convert_in_every_direction(cli, tmp_path):
    source = STEEL
    for name in ("a.ifc", "b.ifczip", "c.ifcxml", "d.ifczip", "e.ifc", "f.ifc", "g.ifcxml"):
        assert cli("convert", source, tmp_path / name).code == 0
        source = tmp_path / name
    assert cli("diff", STEEL, source).code == 0
    assert cli("convert", STEEL, source, "--edition", "IFC4_2013").code == 0
    assert ifcxml.read(source).edition == "IFC4_2013"


def test_convert_writes_nothing_if_data_would_be_lost(cli, steel, tmp_path):
    steel.by_type("IfcBuildingStorey")[0].Elevation = math.nan
    steel.write(tmp_path / "nan.ifcxml")
    for source, words in (
        ("invalid/schema.ifcxml", "refers to i99"),
        (tmp_path / "nan.ifcxml", "STEP has no way"),
    ):
        target = tmp_path / "out.ifc"
        result = cli("convert", source, target)
        assert (result.code, target.exists(), words in result.err) == (1, False, True)
        assert (cli("convert", source, target, "--allow-loss").code, target.exists()) == (0, True)
        target.unlink()
    assert [
        cli("roundtrip", tmp_path / "nan.ifcxml", "--via", via).code for via in ("ifcxml", "step")
    ] == [0, 1]


def test_diff(cli, steel, tmp_path):
    (bolt,) = steel.by_type("IfcMechanicalFastenerType")
    bolt.NominalLength = 300.25
    steel.write(tmp_path / "a.ifc")
    result = cli("diff", STEEL, tmp_path / "a.ifc")
    assert (result.code, result.out) == (
        1,
        f"IfcMechanicalFastenerType {bolt.GlobalId} 'M20 x 300' NominalLength: 300 -> 300.25\n",
    )
    report = json.loads(cli("diff", STEEL, tmp_path / "a.ifc", "--format", "json").out)
    assert (report["equivalent"], report["differences"][0]["path"]) == (False, "NominalLength")
    assert cli("diff", STEEL, tmp_path / "a.ifc", "--tolerance", "0.5").code == 0
    assert cli("diff", "invalid/schema.ifcxml", "invalid/schema.ifcxml").code == 1


def test_schema(cli):
    facts = json.loads(cli("schema", "ifcmechanicalfastener", "--format", "json").out)
    assert facts["supertypes"][0] == "IfcElementComponent"
    last = facts["attributes"][-1]
    assert (last["position"], last["name"], last["cardinality"]) == (11, "PredefinedType", "[0:1]")
    assert "ANCHORBOLT" in facts["enumerations"]["IfcMechanicalFastenerTypeEnum"]
    assert "IfcMechanicalFastener.CorrectTypeAssigned" in [each["rule"] for each in facts["rules"]]
    assert {
        "PredefinedType added",
        "OwnerHistory made optional",
        "supertype changed from IfcFastener to IfcElementComponent",
    } <= {each["change"] for each in facts["changes"] if each["to"] == "IFC4"}
    text = cli("schema", "IfcFastener").out
    for words in ("Pset_FastenerWeld", "IsTypedBy", 'substitutionGroup="ifc:IfcElementComponent"'):
        assert words in text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("IfcRoad", "entity of IFC4X3"),
        ("IfcFeatureElement", "abstract entity"),
        ("IfcPositiveLengthMeasure", "IfcPositiveLengthMeasure.WR1"),
        ("IfcFastenerTypeEnum", "GLUE, MORTAR, WELD"),
        ("IfcAxis2Placement", "IfcAxis2Placement2D, IfcAxis2Placement3D"),
    ],
)
def test_schema_of_other_kinds(cli, name, words):
    assert words in cli("schema", name).out
