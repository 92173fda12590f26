"""An assembled schema in the rest of the package."""

import copy
import inspect
import json
import pickle
import pydoc
import subprocess
import sys
from io import BytesIO

import pytest

import ifcxml
from ifcxml import ifc4, properties, queries, testing
from ifcxml.cli.app import commands
from samples import shear_studs
from samples.__main__ import numbered
from tests.support.documents import guid, rules, step, written
from tests.support.fragments import (
    STUD,
    assembled,
    attribute,
    child,
    entity,
    enumeration,
    model_with,
    restriction,
    select,
    sequence,
    survives,
    type_,
)
from tests.support.shared import ROOT, SAMPLES

SCHEMA = shear_studs.SCHEMA
FILE = SAMPLES / "extended/shear_studs.ifcxml"


@pytest.fixture
def studs():
    return ifcxml.read(FILE, schema=SCHEMA)


def test_the_sample_is_what_its_script_writes_and_keeps_its_rule(studs):
    assert written(numbered(shear_studs.build())) == FILE.read_bytes()
    options = {"schema": SCHEMA, "rules": [shear_studs.head_is_wide_enough]}
    assert ifcxml.validate(FILE, **options, normative=True).valid
    first, second, third = studs.by_type(SCHEMA.IfcShearStud)
    first.HeadDiameter, second.PredefinedType, third.HeadHeight = 28, "USERDEFINED", -1
    found = ifcxml.validate(written(studs), **options).findings
    assert [(each.id, each.rule) for each in found if each.severity == "error"] == [
        (first.id, "IfcShearStud.HeadIsWideEnough"),
        (second.id, "IfcMechanicalFastener.CorrectPredefinedType"),
        (third.id, "IfcPositiveLengthMeasure.WR1"),
    ]


def test_a_path_bytes_and_a_file_are_fragments():
    assert ifcxml.assemble("ifc4", str(STUD)) is SCHEMA
    for fragment in (STUD.read_bytes(), [BytesIO(STUD.read_bytes())]):
        assert ifcxml.assemble("IFC4", fragment).IfcShearStud(HeadDiameter=3).HeadDiameter == 3.0
    assert (SCHEMA.release, SCHEMA.fragments) == ("IFC4", ("shear_stud.xsd",))


def test_the_plain_release_stays_as_it_is(studs):
    assert not hasattr(ifc4, "IfcShearStud")
    assert ifcxml.describe("IfcMechanicalFastener")["subtypes"] == []
    assert rules(ifcxml.validate(FILE).findings).count("unknown-entity") >= 3
    with pytest.raises(ifcxml.InvalidValueError, match=r"IFC4 with shear_stud\.xsd, not IFC4\."):
        ifcxml.Model("IFC4").add(SCHEMA.IfcShearStud())
    assert ifcxml.Model("IFC4").schema is None and studs.schema is SCHEMA


def test_the_releases_classes_serve_too(studs):
    assert len(studs.by_type(ifc4.IfcMechanicalFastener)) == 3
    stud = studs.by_type("IfcShearStud")[0]
    assert isinstance(stud, ifc4.IfcElement) and stud.is_a(ifc4.IfcElement)
    group = ifc4.IfcGroup(GlobalId=guid(1))
    link = SCHEMA.IfcRelAssignsToGroup(GlobalId=guid(2), RelatedObjects=[stud], RelatingGroup=group)
    studs.add(link)
    assert type(group) is SCHEMA.IfcGroup and group.IsGroupedBy == (link,)
    survives(studs)


def test_a_plain_entity_gets_the_added_values_but_has_no_room_for_attributes():
    schema = assembled(
        enumeration("IfcWallTypeEnum", "gabion"),
        type_("IfcDoor", "IfcBuildingElement", attribute("A")),
    )
    model = ifcxml.Model(schema)
    wall = model.add(ifc4.IfcWall(PredefinedType="SHEAR"))
    assert wall.PredefinedType is schema.IfcWallTypeEnum.SHEAR
    wall.PredefinedType = ifc4.IfcWallTypeEnum.PARAPET
    assert wall.PredefinedType is schema.IfcWallTypeEnum.PARAPET
    with pytest.raises(ifcxml.InvalidValueError, match=r"make it with schema\.IfcDoor"):
        model.add(ifc4.IfcDoor())
    with pytest.raises(ifcxml.InvalidValueError, match="is of IFC4 with shear_stud"):
        model.add(SCHEMA.IfcWall())


def test_properties_queries_and_editing(studs):
    stud = studs.by_type("IfcShearStud")[0]
    properties.set_property_set(stud, "Pset_ElementComponentCommon", {"Reference": "SD19"})
    assert properties.property_sets(stud)["Pset_ElementComponentCommon"]["Reference"] == "SD19"
    assert queries.storey(stud).Name == "First floor"
    assert ifcxml.validate(studs).findings == []
    small = studs.extract(stud)
    assert [each.HeadDiameter for each in small.by_type("IfcShearStud")] == [32.0]
    assert ifcxml.Model(SCHEMA).copy_from(stud).Welding == "SHOP"
    studs.remove(stud, deep=True)
    assert len(studs.by_type("IfcShearStud")) == 2


def test_an_ids_names_the_new_class_and_attribute(studs):
    def word(tag, text):
        return f"<{tag}><simpleValue>{text}</simpleValue></{tag}>"

    ids = (
        '<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>T</title></info>'
        '<specifications><specification name="S" ifcVersion="IFC4">'
        f'<applicability maxOccurs="unbounded"><entity>{word("name", "IFCSHEARSTUD")}</entity>'
        f"</applicability><requirements><attribute>{word('name', 'Welding')}{word('value', 'SHOP')}"
        "</attribute></requirements></specification></specifications></ids>"
    ).encode()
    assert ifcxml.validate(FILE, schema=SCHEMA, ids=ids).findings == []
    stud = studs.by_type("IfcShearStud")[1]
    stud.Welding = "SITE"
    (finding,) = ifcxml.validate(studs, ids=ids).findings
    assert (finding.rule, finding.id) == ("ids-requirement", stud.id)


def test_diff_and_the_assertions(studs):
    testing.assert_roundtrip(FILE, via="step", schema=SCHEMA)
    testing.assert_equivalent(FILE, written(studs, format="step"), schema=SCHEMA)
    testing.assert_valid(FILE, schema=SCHEMA)
    studs.by_type("IfcShearStud")[0].HeadDiameter = 35
    expected = [("HeadDiameter", "32", "35")]
    for found in (ifcxml.diff(FILE, studs), ifcxml.diff(FILE, written(studs), schema=SCHEMA)):
        assert [(each.path, each.a, each.b) for each in found] == expected


def test_diff_across_schemas(steel):
    extended = ifcxml.read(SAMPLES / "steel_connection.ifcxml", schema=SCHEMA)
    assert ifcxml.diff(steel, extended) == []
    extended.by_type("IfcFastener")[0].Tag = "new"
    assert [(each.path, each.a) for each in ifcxml.diff(extended, steel)] == [("Tag", "'new'")]
    with pytest.raises(ifcxml.InvalidValueError, match="neither schema holds the other"):
        ifcxml.diff(extended, ifcxml.Model(assembled(entity(attribute("Mark")))))


def test_diff_sees_an_attribute_that_only_one_schema_has():
    schema = assembled(type_("IfcWall", "IfcBuildingElement", attribute("Mark")))
    marked, plain = model_with(schema, "IfcWall", Mark="M"), ifcxml.Model("IFC4")
    plain.add(ifc4.IfcWall(GlobalId=guid(1)))
    assert [(each.path, each.a) for each in ifcxml.diff(marked, plain)] == [("Mark", "'M'")]


def test_describe_and_help():
    facts = ifcxml.describe("ifcshearstud", schema=SCHEMA)
    assert (facts["release"], facts["supertypes"][0]) == ("IFC4", "IfcMechanicalFastener")
    assert [(a["position"], a["name"]) for a in facts["attributes"]][11] == (12, "HeadDiameter")
    assert facts["enumerations"]["IfcStudWeldingEnum"] == ["SHOP", "SITE", "THROUGH_DECK"]
    assert "Pset_ElementComponentCommon" in [each["name"] for each in facts["property_sets"]]
    assert "IfcMechanicalFastener.CorrectPredefinedType" in [e["rule"] for e in facts["rules"]]
    assert '<xs:attribute name="HeadHeight"' in facts["xsd"]
    text = pydoc.render_doc(SCHEMA.IfcShearStud, renderer=pydoc.plaintext)
    assert "HeadDiameter: IfcPositiveLengthMeasure, optional" in text
    assert list(inspect.signature(SCHEMA.IfcShearStud).parameters)[-1] == "Welding"


def test_a_file_of_another_release_is_read_with_a_warning():
    data = step(f"#1=IFCSHEARSTUD('{guid(1)}',$,$,$,$,$,$,$,$,$,$,32.,$,$);", "IFC4X2")
    assert rules(ifcxml.read(data, schema=SCHEMA).findings) == ["other-release"]
    assert ifcxml.read(data, schema=SCHEMA, release="IFC4").findings == []


@pytest.fixture(scope="module")
def rich():
    return assembled(
        entity(sequence(child("Mark", "xs:string")), "IfcPullTest", "IfcActorRole"),
        entity(attribute("Mark"), "IfcRoad", "IfcElement"),
        entity(attribute("Mark"), "IfcLog", "Entity"),
        type_("IfcRoot", "Entity", attribute("Stage")),
        enumeration("IfcWallTypeEnum", "gabion"),
        restriction("ifc:IfcLengthMeasure", name="Slump"),
        select("IfcValue", "Slump-wrapper"),
    )


def rich_model(schema):
    model = model_with(schema, "IfcWall", PredefinedType="GABION", Stage="new")
    model.add(schema.IfcRoad(GlobalId=guid(2), Name="T"))
    model.add(schema.IfcPropertySingleValue(Name="S", NominalValue=schema.Slump(2)))
    model.add(schema.IfcPullTest(Role="OWNER"))
    model.add(schema.IfcLog(Mark="m"))
    return model


def test_pickles_load_in_a_fresh_process(rich, tmp_path):
    model = rich_model(rich)
    loose = rich.IfcWall(Stage="old"), rich.Slump(3), rich.IfcWallTypeEnum.GABION, rich.IfcLog
    program = (
        "import pickle, sys; model, entity, loose = pickle.load(sys.stdin.buffer); "
        "assert entity in model and type(loose[0]) is model.schema.IfcWall; "
        "print(list(model), loose[:3], loose[3].__name__)"
    )
    data = pickle.dumps((model, model.by_id(2), loose))
    done = subprocess.run(
        [sys.executable, "-c", program], input=data, capture_output=True, cwd=ROOT, check=True
    )
    assert done.stdout.decode().strip() == f"{list(model)} {loose[:3]} IfcLog"
    assert pickle.loads(data)[0].schema is rich
    assert copy.deepcopy(model).by_id(1).Stage == "new"


@pytest.fixture(scope="module")
def graded():
    return assembled(restriction("ifc:IfcLabel", name="Grade"))


def test_a_type_built_on_a_member_of_a_select_is_warned_of_and_migrated(graded):
    model = ifcxml.Model(graded)
    model.add(graded.IfcPropertySingleValue(Name="Concrete", NominalValue=graded.Grade("C30")))
    (warning,) = model.write(BytesIO(), format="step")
    assert warning.message.startswith("Grade as IfcPropertySingleValue.NominalValue is not in IFC4")
    plain = ifcxml.migrate(model, "IFC4")
    assert repr(plain.by_id(1).NominalValue) == "IfcLabel('C30')"
    assert rules(plain.findings) == ["value-changed"]


def test_a_select_takes_no_type_of_another_schema(graded):
    other = assembled(restriction("ifc:IfcReal", name="Grade"))
    for module in (ifc4, other):
        with pytest.raises(ifcxml.InvalidValueError, match="That type is of another schema"):
            module.IfcPropertySingleValue(NominalValue=graded.Grade("C30"))


def test_a_standard_type_built_on_a_member_of_a_select_is_migrated():
    model = ifcxml.Model("IFC4")
    model.add(ifc4.IfcTextStyleTextModel(LetterSpacing=ifc4.IfcNonNegativeLengthMeasure(2)))
    assert repr(ifcxml.migrate(model, "IFC2X3").by_id(1).LetterSpacing) == "IfcLengthMeasure(2.0)"


def test_a_view_names_what_fragments_declare(cli, tmp_path):
    view, file = tmp_path / "studs.toml", tmp_path / "studs.ifc"
    view.write_text('releases = ["IFC4"]\n[IfcShearStud]\nrequired = ["HeadDiameter"]')
    model = model_with(SCHEMA, "IfcShearStud")
    model.write(file)
    expected = "HeadDiameter is required in studs but not set."
    for report in (
        ifcxml.validate(model, view=view),
        ifcxml.validate(file, view=view, schema=SCHEMA),
    ):
        assert [each.message for each in report.findings] == [expected]
    assert expected in cli("validate", file, "--view", view, "--fragment", STUD).out
    with pytest.raises(ifcxml.InvalidValueError, match="no such entity in IFC4"):
        ifcxml.validate(file, view=view)


def test_a_stored_schema_from_a_later_version_is_refused():
    restore, (version, *rest) = SCHEMA.__reduce__()
    assert (restore.__module__, restore.__name__, version) == ("ifcxml", "_stored_schema", 1)
    with pytest.raises(ifcxml.InvalidValueError, match="newer ifcxml"):
        restore(2, *rest)


@pytest.mark.parametrize("release", ["IFC4", "IFC4X3"])
def test_migrate_gives_the_nearest_standard_class(rich, release):
    with pytest.raises(ifcxml.MigrationError, match="IfcLog is lost"):
        ifcxml.migrate(rich_model(rich), release)
    plain = ifcxml.migrate(rich_model(rich), release, allow_loss=True)
    wall, proxy, value, role = plain
    module = getattr(ifcxml, release.lower())
    assert (type(wall), wall.PredefinedType, wall.ObjectType) == (
        module.IfcWall,
        "USERDEFINED",
        "GABION",
    )
    assert (proxy.is_a(), proxy.ObjectType) == ("IfcBuildingElementProxy", "IfcRoad")
    assert (type(value.NominalValue), value.NominalValue) == (module.IfcLengthMeasure, 2.0)
    assert (role.is_a(), role.Role) == ("IfcActorRole", "OWNER")
    losses = [(each.id, each.rule) for each in plain.findings if each.severity == "error"]
    assert sorted(losses) == [("i1", "value-lost"), ("i5", "entity-lost")]
    assert plain.schema is None and plain.write(BytesIO()) == []


@pytest.mark.parametrize("format", ["ifcxml", "step", "ifczip"])
def test_writing_warns_once_for_each_new_entity(studs, format):
    (warning,) = studs.write(BytesIO(), format=format)
    assert (warning.severity, warning.rule, warning.entity) == (
        "warning",
        "not-standard",
        "IfcShearStud",
    )
    assert "other tools will not know it (3 instances)" in warning.message
    with pytest.raises(ifcxml.WriteError):
        studs.write(BytesIO(), format=format, strict=True)
    studs.remove(studs.by_type("IfcShearStud"), deep=True)
    assert studs.write(BytesIO(), format=format) == []


MIXED = sequence(child("Note", "xs:string")) + attribute("Z") + attribute("A")
TEXTS = {"Note": "n", "Z": "z", "A": "a"}


def test_step_refuses_an_open_order_and_names_notes_that_settle_it():
    schema = assembled(entity(MIXED), entity(name="IfcWedge", supertype="IfcAnchor"))
    model = model_with(schema, "IfcWedge", **TEXTS)
    survives(model)
    with pytest.raises(ifcxml.WriteError, match="IfcAnchor, which <bytes>:2 leaves open") as raised:
        written(model, format="step", allow_loss=True)
    notes = str(raised.value).partition("<xs:appinfo>")[2].partition("</xs:appinfo>")[0]
    assert notes.startswith('<bind:attribute name="Note" position="10"/>')
    data = survives(model_with(assembled(entity(MIXED, notes=notes)), **TEXTS), format="step")
    assert "$,'n','z','a');" in data
    with pytest.raises(ifcxml.ReadError, match="leaves open"):
        ifcxml.read(data.encode(), schema=schema)


def positions(**places):
    return "".join(f'<bind:attribute name="{k}" position="{v}"/>' for k, v in places.items())


KIND = attribute("PredefinedType", "ifc:IfcWallTypeEnum")


@pytest.mark.parametrize(
    ("name", "members", "notes", "ending"),
    [
        ("IfcAnchor", attribute("Z") + attribute("A"), "", "$,'z','a'"),
        ("IfcAnchor", sequence(child("Z", "xs:string"), child("A", "xs:string")), "", "$,'z','a'"),
        ("IfcAnchor", MIXED, positions(A=1, Note=2, Z=3), "$,'a','n','z'"),
        ("IfcAnchor", MIXED, positions(A=1), None),
        ("IfcAnchor", MIXED, positions(A=1, Note=1, Z=2), None),
        ("IfcWall", attribute("Z") + attribute("A"), "", "$,$,'z','a'"),
        ("IfcWall", attribute("Z") + KIND + attribute("A"), "", "'z',$,'a'"),
        ("IfcWall", sequence(child("Note", "xs:string")) + KIND, "", "$,$,'n'"),
        ("IfcWall", MIXED, "", None),
        ("IfcWall", MIXED, positions(A=9, Note=12, Z=11), "'a',$,'z','n'"),
    ],
)
def test_the_order_in_step(name, members, notes, ending):
    supertype = "IfcBuildingElement" if name == "IfcWall" else "IfcDiscreteAccessory"
    schema = assembled(entity(members, name, supertype, notes))
    model = model_with(schema, name, **{k: v for k, v in TEXTS.items() if f'"{k}"' in members})
    if ending:
        assert f",{ending});" in written(model, format="step").decode()
        return
    with pytest.raises(ifcxml.WriteError, match="bind:attribute"):
        written(model, format="step")
    standard = step(f"#1=IFCWALL('{guid(1)}',$,$,$,$,$,$,'T',.SHEAR.);")
    assert ifcxml.read(standard, schema=schema).by_id(1).PredefinedType == "SHEAR"


def test_every_command_has_the_option():
    for name in commands.list_commands(None):
        assert any("--fragment" in each.opts for each in commands.get_command(None, name).params), (
            name
        )


def test_the_commands(cli, tmp_path):
    def run(*arguments):
        result = cli(*arguments, "--fragment", STUD)
        assert result.code == 0, result.err
        return result

    assert json.loads(run("info", FILE, "--format", "json").out)["counts"]["IfcShearStud"] == 3
    assert "other tools will not know it" in run("convert", FILE, tmp_path / "a.ifc").err
    run("diff", FILE, tmp_path / "a.ifc")
    run("validate", FILE, tmp_path / "a.ifc", "--jobs", 2)
    run("validate", FILE, "--format", "bcf", "--output", tmp_path / "a.bcf")
    run("roundtrip", FILE, "--via", "step")
    assert "GlobalId must be unique" in run("explain", "IfcRoot.UR1").out
    run("extract", FILE, tmp_path / "b.ifcxml", "--type", "IfcShearStud")
    assert "HeadDiameter" in run("schema", "IfcShearStud").out
    run("convert", FILE, tmp_path / "plain.ifc", "--to-release", "IFC4", "--allow-loss")
    assert len(ifcxml.read(tmp_path / "plain.ifc").by_type("IfcMechanicalFastener")) == 3
    run("validate", "vibration_damper.ifcxml")  # the fragment extends this file's IFC4X3


@pytest.mark.parametrize("command", ["validate", "info", "roundtrip"])
def test_a_faulty_fragment_stops_a_command(cli, tmp_path, command):
    (tmp_path / "a.xsd").write_text(entity(attribute("A", "ifc:IfcLable")))
    result = cli(command, FILE, "--fragment", tmp_path / "a.xsd")
    assert result.code == 2
    assert "a.xsd:2: Neither IFC4 nor a fragment has the type IfcLable. Did you mean" in result.err


SCRIPT = """\
import ifcxml
import ifc4_shear_stud as ifc

model = ifcxml.Model(ifc.schema)
model.add(ifc.IfcShearStud(GlobalId=ifcxml.new_guid(), HeadDiameter=32, Welding="SITE"))
print([stud.HeadDiameter for stud in model.by_type(ifc.IfcShearStud)], bool(ifcxml.validate(model)))
if not model:
    ifc.IfcShearStud(HeadDiametre=32)
    ifc.IfcShearStud(HeadDiameter="32")
"""


def test_the_assemble_command_writes_an_xsd_and_a_module(cli, tmp_path):
    text = "\"\"\" ''' ); raise SystemExit(7) #\\"
    hostile = tmp_path / "it's.xsd"
    hostile.write_text(f"<!-- {text} -->{enumeration('Grade', 'a')}")
    output = tmp_path / "a" / "b"
    assert cli("assemble", STUD, hostile, "--release", "IFC4", "--output", output).code == 0
    assert sorted(each.suffix for each in output.glob("ifc4_shear_stud.*")) == [
        ".py",
        ".pyi",
        ".xsd",
    ]
    assert ifcxml.validate(FILE, schema=SCHEMA, xsd=output / "ifc4_shear_stud.xsd").valid
    program = f"import sys; sys.path.insert(0, {str(output)!r})\n{SCRIPT}"
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True)
    assert printed == "[32.0] True\n"


def test_the_assemble_command_keeps_its_input_and_gives_ifc2x3_its_envelope(cli, tmp_path):
    fragment = tmp_path / "mine.xsd"
    fragment.write_text(entity(MIXED))
    refused = cli("assemble", fragment, "--output", tmp_path, "--name", "mine")
    assert (refused.code, fragment.read_text()) == (2, entity(MIXED))
    result = cli("assemble", fragment, "--output", tmp_path, "--release", "IFC2X3")
    assert "warning: STEP needs the order" in result.err
    assert (tmp_path / "ex.xsd").exists()


@pytest.mark.comparison
def test_mypy_understands_the_stub(cli, tmp_path, monkeypatch):
    from mypy import api

    shadowing = entity(attribute("Grade", "ifc:Grade") + attribute("Other", "ifc:Grade"))
    (tmp_path / "more.xsd").write_text(shadowing + enumeration("Grade", "a"))
    cli("assemble", STUD, tmp_path / "more.xsd", "--output", tmp_path)
    (tmp_path / "script.py").write_text(SCRIPT)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    options = ["--strict", "--follow-imports=silent", f"--cache-dir={ROOT}/.mypy_cache"]
    out = api.run([*options, "script.py", "ifc4_shear_stud.pyi"])[0]
    errors = [each.partition(": error")[0] for each in out.splitlines() if ": error" in each]
    assert errors == ["script.py:8", "script.py:9"]


def test_start_up_without_a_fragment_loads_no_binder():
    program = (
        "import sys; from ifcxml.cli.app import run; run(['validate', sys.argv[1]]); "
        "print([n for n in sys.modules if n.startswith(('xmlschema', 'ifcxml.binding'))])"
    )
    command = [sys.executable, "-c", program, SAMPLES / "steel_connection.ifcxml"]
    assert subprocess.check_output(command, cwd=ROOT, text=True).endswith("[]\n")
