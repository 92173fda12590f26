"""`modernize` as a whole: its findings, its guard, the command, and real files."""

import json
import subprocess
import sys
from collections import Counter

import ifcopenshell
import ifcopenshell.api.georeference
import ifcopenshell.util.geolocation
import pytest

import ifcxml
from ifcxml import ifc4, ifc4x3
from ifcxml.editions import RELEASES
from ifcxml.migration.modern.set_names import RENAMED_PROPERTIES, RENAMED_SETS
from ifcxml.properties.templates import set_template
from tests.migration.test_corpus import assert_same_meshes, building, faulty_ids, meshes, opened
from tests.support.documents import guid, read_lossy
from tests.support.everything import Everything
from tests.support.migration_cases import model_from
from tests.support.modernizing import changes_in, changes_without_a_finding, unexplained
from tests.support.shared import CORPUS, corpus_files, needs_shared

TEMPLATES = ("IFC2X3", "IFC4", "IFC4X3")


def told(model):
    return [(each.id, each.rule, each.message) for each in model.findings]


def normative(model):
    findings = ifcxml.validate(model, normative=True).findings
    return [each for each in findings if each.layer == "normative"]


def assert_sound(model, release):
    plain = ifcxml.migrate(model, release, allow_loss=True)
    modern = ifcxml.migrate(model, release, allow_loss=True, modernize=True)
    assert [e for e in set(modern.findings) - set(plain.findings) if e.severity == "error"] == []
    assert faulty_ids(modern) <= faulty_ids(plain)
    assert unexplained(model, modern) == []
    assert changes_without_a_finding(plain, modern) == []
    assert changes_in(ifcxml.migrate(modern, release, modernize=True)) == []
    return modern


def test_nothing_is_modernized_without_the_option_and_the_source_stays():
    model = model_from("IFC4", ["#1=IfcBeamStandardCase()"])
    assert ifcxml.migrate(model, "IFC4").by_id("i1").is_a() == "IfcBeamStandardCase"
    assert ifcxml.migrate(model, "IFC4", modernize=True).by_id("i1").is_a() == "IfcBeam"
    assert model.by_id("i1").is_a() == "IfcBeamStandardCase"


def test_the_order_stays_and_new_entities_are_the_same_each_time_with_unused_ids():
    lines = ["#1=IfcWallStandardCase()", "#2=IfcBuildingStorey(Elevation=3.0)"]
    model = model_from(
        "IFC4", [*lines, "#3=IfcPresentationStyleAssignment(Styles=[IfcNullStyle.NULL])"]
    )
    first, second = (ifcxml.migrate(model, "IFC4X3", modernize=True) for _ in range(2))
    assert [each.id for each in first] == ["i1", "i2", "i4", "i5", "i6"]
    guids = [[each.GlobalId for each in e.by_type("IfcRoot")] for e in (first, second)]
    assert guids[0] == guids[1]
    assert len(set(guids[0])) == 4


def test_what_stays_deprecated_is_listed_once():
    lines = ["#1=IfcTextLiteral(Literal='A')", "#2=IfcFlowSegment()"]
    modern = ifcxml.migrate(model_from("IFC4", lines), "IFC4", modernize=True)
    assert sorted(told(modern)) == [
        (
            "i1",
            "not-modernized",
            "IfcTextLiteral is deprecated in IFC4; use IfcTextLiteralWithExtent. [IFC102]",
        ),
        (
            "i2",
            "not-modernized",
            "It is not modernized, as no type says which kind of IfcFlowSegment it is.",
        ),
    ]


def test_only_a_newly_broken_normative_rule_is_listed():
    lines = [
        "#1=IfcPropertySingleValue(Name='TotalThickness')",
        "#2=IfcPropertySingleValue(Name='NeverStandard')",
        "#3=IfcPropertySet(Name='Pset_CoveringCommon', HasProperties=[#1, #2])",
    ]
    modern = ifcxml.migrate(model_from("IFC2X3", lines), "IFC4", modernize=True)
    assert [(id, message[-8:]) for id, _, message in told(modern)] == [("i1", "[PSE001]")]


def test_a_change_that_would_add_an_error_is_taken_back_alone():
    lines = [
        "#1=IfcCivilElement()",
        "#2=IfcCivilElement()",
        "#3=IfcMaterial(Name='M')",
        "#4=IfcRelAssociatesMaterial(RelatedObjects=[#1, #2], RelatingMaterial=#3)",
        "#5=IfcRelAssociatesMaterial(RelatedObjects=[#1], RelatingMaterial=#3)",
    ]
    modern = ifcxml.migrate(model_from("IFC4X3", lines), "IFC4X3", modernize=True)
    assert [each.is_a() for each in modern][:2] == ["IfcCivilElement", "IfcBuiltElement"]
    (message,) = (message for id, _, message in told(modern) if id == "i1")
    assert "would break IfcBuiltElement.MaxOneMaterialAssociation" in message


def test_a_faulty_entity_stays_as_it_is():
    model = model_from("IFC4X3", ["#1=IfcTrapeziumProfileDef(ProfileType='AREA', YDim=1.0)"])
    modern = ifcxml.migrate(model, "IFC4X3", modernize=True)
    assert [(each.is_a(), each.YDim) for each in modern] == [("IfcTrapeziumProfileDef", 1.0)]
    assert modern.findings[0].message.endswith("validate the model.")


def test_the_command_needs_no_other_release(tmp_path):
    source, target = tmp_path / "old.ifc", tmp_path / "new.ifc"
    model_from("IFC4", ["#1=IfcBeamStandardCase()"]).write(source)
    command = ["convert", source, target, "--modernize", "--format", "json"]
    result = json.loads(subprocess.check_output([sys.executable, "-m", "ifcxml", *command]))
    (finding,) = result["findings"]
    assert (result["from"], result["to"], finding["rule"]) == ("IFC4", "IFC4", "entity-changed")
    assert "IFCBEAMSTANDARDCASE" in source.read_text().splitlines()[finding["line"] - 1]
    assert [each.is_a() for each in ifcxml.read(target)] == ["IfcBeam"]


def test_each_old_and_new_name_is_in_a_template():
    for pair in RENAMED_SETS:
        assert all(any(set_template(e, name) for e in TEMPLATES) for name in pair), pair
    for stem, *pair in RENAMED_PROPERTIES:
        sets = [
            set_template(e, f"{prefix}_{stem}") for e in TEMPLATES for prefix in ("Pset", "Qto")
        ]
        assert {name for each in sets if each for name in each.properties} >= set(pair), stem
        assert not any(each.properties.keys() >= set(pair) for each in sets if each), stem


@pytest.mark.parametrize("release", ["IFC4", "IFC4X3"])
def test_georeferencing_survives_the_way_down_and_up(release):
    model = ifcxml.Model("IFC4")
    origin = ifc4.IfcAxis2Placement3D(Location=ifc4.IfcCartesianPoint(Coordinates=[0.0, 0.0, 0.0]))
    context = ifc4.IfcGeometricRepresentationContext(
        ContextType="Model", CoordinateSpaceDimension=3, WorldCoordinateSystem=origin
    )
    texts = {"Name": "EPSG:25832", "Description": "UTM", "GeodeticDatum": "ETRS89"}
    texts |= {"VerticalDatum": "DHHN", "MapProjection": "TM", "MapZone": "32N"}
    numbers = {"Eastings": 1.5, "Northings": -2.5, "OrthogonalHeight": 3.5, "Scale": 0.001}
    numbers |= {"XAxisAbscissa": 0.6, "XAxisOrdinate": -0.8}
    unit = ifc4.IfcSIUnit(UnitType="LENGTHUNIT", Prefix="KILO", Name="METRE")
    system = ifc4.IfcProjectedCRS(**texts, MapUnit=unit)
    model.add(ifc4.IfcProject(GlobalId=guid(1), Name="P", RepresentationContexts=[context]))
    model.add(ifc4.IfcMapConversion(SourceCRS=context, TargetCRS=system, **numbers))
    modern = ifcxml.migrate(ifcxml.migrate(model, "IFC2X3"), release, modernize=True)
    (conversion,) = modern.by_type("IfcMapConversion")
    assert {name: getattr(conversion, name) for name in numbers} == numbers
    assert {name: getattr(conversion.TargetCRS, name) for name in texts} == texts
    assert (conversion.SourceCRS.id, conversion.TargetCRS.MapUnit.id) == (context.id, unit.id)
    assert modern.by_type("IfcPropertySet") == modern.by_type("IfcProperty") == []


def test_georeferencing_as_ifcopenshell_writes_it(tmp_path):
    model = model_from("IFC4", ["#1=IfcProject(Name='P')"])
    origin = ifc4.IfcAxis2Placement3D(Location=ifc4.IfcCartesianPoint(Coordinates=[0.0, 0.0, 0.0]))
    model.by_id("i1").RepresentationContexts = [
        ifc4.IfcGeometricRepresentationContext(
            ContextType="Model", CoordinateSpaceDimension=3, WorldCoordinateSystem=origin
        )
    ]
    file = opened(ifcxml.migrate(model, "IFC2X3"), tmp_path)
    ifcopenshell.api.georeference.add_georeferencing(file)
    numbers = {"Eastings": 7.0, "Northings": 8.0, "XAxisAbscissa": 0.6, "XAxisOrdinate": 0.8}
    ifcopenshell.api.georeference.edit_georeferencing(file, numbers, {"Name": "EPSG:7856"})
    file.write(tmp_path / "peer.ifc")
    modern = ifcxml.migrate(ifcxml.read(tmp_path / "peer.ifc"), "IFC4X3", modernize=True)
    parameters = ifcopenshell.util.geolocation.get_helmert_transformation_parameters
    assert parameters(opened(modern, tmp_path)) == parameters(file)
    assert modern.by_type("IfcProjectedCRS")[0].Name == "EPSG:7856"


@pytest.mark.parametrize("offset", [0.5, -2.0, 3.0])
def test_a_trapezium_keeps_its_shape_in_ifcopenshell(offset, tmp_path):
    model = ifcxml.Model("IFC4X3")
    position = ifc4x3.IfcAxis2Placement2D(
        Location=ifc4x3.IfcCartesianPoint(Coordinates=[10.0, 20.0]),
        RefDirection=ifc4x3.IfcDirection(DirectionRatios=[3.0, 4.0]),
    )
    sizes = {"BottomXDim": 4.0, "TopXDim": 2.0, "YDim": 6.0, "TopXOffset": offset}
    solid = ifc4x3.IfcExtrudedAreaSolid(
        SweptArea=ifc4x3.IfcTrapeziumProfileDef(ProfileType="AREA", Position=position, **sizes),
        ExtrudedDirection=ifc4x3.IfcDirection(DirectionRatios=[0.0, 0.0, 1.0]),
        Depth=1.0,
    )
    model.add(solid)

    def corners(model):
        file = opened(model, tmp_path)
        (item,) = file.by_type("IfcExtrudedAreaSolid")
        values = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), item).verts
        return {tuple(round(e, 6) for e in values[at : at + 3]) for at in range(0, len(values), 3)}

    modern = ifcxml.migrate(model, "IFC4X3", modernize=True)
    assert len(modern.by_type("IfcArbitraryClosedProfileDef")) == 1
    assert corners(modern) == corners(model)


@pytest.mark.parametrize(
    ("source", "release"),
    [
        pytest.param("IFC4", "IFC4", marks=pytest.mark.comparison),
        pytest.param("IFC2X3", "IFC4X3", marks=pytest.mark.comparison),
        *(pytest.param(e, e, marks=pytest.mark.slow) for e in RELEASES if e != "IFC4"),
    ],
)
def test_with_every_entity(source, release):
    modern = assert_sound(Everything(source).model, release)
    listed = {each.id for each in modern.findings if each.rule == "not-modernized"}
    assert {each.id for each in normative(modern) if each.rule == "IFC102"} <= listed


@pytest.mark.comparison
@pytest.mark.parametrize("file", corpus_files("step/ifc4*/*"))
def test_with_the_examples(file):
    assert_sound(read_lossy(file), "IFC4X3")


@needs_shared
@pytest.mark.comparison
def test_the_duplex_has_nothing_deprecated():
    model = ifcxml.read(CORPUS / "step" / "buildings" / "duplex.ifc")
    modern = ifcxml.migrate(model, "IFC4X3", modernize=True)
    left = Counter(e.message[-8:] for e in modern.findings if e.rule == "not-modernized")
    assert left == {"[PSE001]": 15, "[GRF003]": 1}
    assert unexplained(model, modern) == []
    assert ifcxml.validate(modern).valid


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("release", ["IFC4", "IFC4X3"])
@pytest.mark.parametrize("name", ["duplex.ifc", "AC20-FZK-Haus.ifc"])
def test_a_building_keeps_its_shapes_and_its_normative_rules(name, release, tmp_path):
    model = ifcxml.read(CORPUS / "step" / "buildings" / name)
    modern = assert_sound(model, release)
    before, after = (Counter(each.rule for each in normative(e)) for e in (model, modern))
    assert after["IFC102"] == 0
    assert after.keys() - before.keys() == ({"GRF003"} if name == "duplex.ifc" else set())
    shapes, shapes_before = meshes(opened(modern, tmp_path)), building(name)[0]
    assert shapes.keys() == shapes_before.keys()
    assert_same_meshes(shapes_before, shapes)
