"""The xsd and schema layers, and how the layers share out a fault."""

import pickle

import pytest

import ifcxml
from ifcxml import ifc4
from tests.support.documents import guid, model_of, read_lossy, rules, step, written, xml
from tests.support.shared import CORPUS, SAMPLES, STANDARD, needs_shared

NIL = 'xsi:nil="true"'
G1, G2 = (f'GlobalId="{guid(n)}"' for n in (1, 2))


@pytest.mark.parametrize(
    ("body", "layer", "rule", "words"),
    [
        (f'<IfcWall {G1} Name="{"x" * 300}"/>', "xsd", "length", "300 but may have at most 255"),
        ('<IfcWall GlobalId="short"/>', "xsd", "length", "5 but must have at least 22"),
        ('<IfcDirection DirectionRatios="1"/>', "xsd", "length", "at least 2"),
        (f'<IfcWall id="7" {G1}/>', "xsd", "invalid-value", "not a valid XML name"),
        (f'<IfcWall GlobaId="{guid(1)}"/>', "xsd", "unknown-attribute", "Did you mean GlobalId?"),
        (f"<IfcFeatureElement {G1}/>", "xsd", "abstract", "is abstract"),
        (f"<IfcWall {G1}>text</IfcWall>", "xsd", "stray-text", "'text'"),
        (
            "<IfcPolyline><Points><IfcCartesianPoint Coordinates='0 0'/></Points></IfcPolyline>",
            "xsd",
            "missing-element",
            "lacks",
        ),
        (
            "<IfcAxis1Placement><Axis DirectionRatios='0 0 1'/></IfcAxis1Placement>",
            "xsd",
            "missing-element",
            "Location",
        ),
        (
            "<IfcVertexPoint><VertexGeometry xsi:type='IfcVertex'/></IfcVertexPoint>",
            "xsd",
            "wrong-type",
            "IfcPoint",
        ),
        (
            f'<IfcFastener {G1} PredefinedType="userdefined" ObjectTyp="x"/>',
            "xsd",
            "unknown-attribute",
            "ObjectType",
        ),
        (
            '<IfcCartesianPont id="p"/>'
            f'<IfcAxis1Placement><Location ref="p" {NIL}/></IfcAxis1Placement>',
            "xsd",
            "unknown-entity",
            "IfcCartesianPoint",
        ),
        (f"<IfcWall {G1}/><header/>", "xsd", "child-order", "must come first"),
        ("<header><time_stamp>noon</time_stamp></header>", "xsd", "invalid-value", "dateTime"),
        ("<IfcWall/>", "schema", "required", "GlobalId is required"),
        (f'<IfcWall GlobalId="{"z" * 22}"/>', "schema", "global-id", "the first of them 0 to 3"),
        (
            f"<IfcWall {G1}/><IfcBeam {G1}/>",
            "schema",
            "IfcRoot.UR1",
            "IfcWall on line 2 has it too",
        ),
        (f'<IfcWall id="a" {G1}/><IfcBeam id="a" {G2}/>', "schema", "duplicate-id", "is taken"),
        (
            f'<IfcAxis1Placement><Location ref="p" {NIL}/></IfcAxis1Placement>',
            "schema",
            "dangling-reference",
            "refers to p",
        ),
        (
            f'<IfcAxis1Placement id="p"><Location ref="p" {NIL}/></IfcAxis1Placement>',
            "schema",
            "wrong-type",
            "must be an IfcCartesianPoint",
        ),
        (
            '<IfcCartesianPointList3D CoordList="1 2 3 4"/>',
            "schema",
            "bounds",
            "An item of CoordList has 1 item but must have exactly 3",
        ),
        (
            f"<IfcOpeningElement {G1}/>",
            "schema",
            "inverse-count",
            "VoidsElements has 0 members but must have exactly 1",
        ),
        (
            '<IfcRecurrencePattern RecurrenceType="daily" DayComponent="1 1"/>',
            "schema",
            "repeated-item",
            "has 1 2 times",
        ),
    ],
    ids=lambda each: each[:40],
)
def test_one_fault_gives_one_finding(body, layer, rule, words):
    (finding,) = ifcxml.validate(xml(body)).findings
    assert (finding.severity, finding.layer, finding.rule, finding.line) == (
        "error",
        layer,
        rule,
        2,
    )
    assert words in finding.message
    assert "http" not in finding.message
    assert len(finding.message) < 200


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("<XDim>4000.0</XDim>", "", "missing-element"),
        ("<XDim>4000.0</XDim>", "<XDimm>4000.0</XDimm>", "unknown-attribute"),
        ("<XDim>4000.0</XDim>", "<XDim>wide</XDim>", "unreadable-value"),
        ("<XDim>4000.0</XDim>", "<XDim>-1</XDim>", "IfcPositiveLengthMeasure.WR1"),
        (
            '<IfcLengthMeasure pos="0">0.0</IfcLengthMeasure>',
            "<IfcLabel>0</IfcLabel>",
            "unexpected-element",
        ),
        ("<ex:author></ex:author>", "", "missing-element"),
        (' id="uos_1"', "", "missing-attribute"),
    ],
)
def test_one_fault_in_ifc2x3_gives_one_finding(old, new, rule):
    text = (SAMPLES / "bolted_beam.ifcxml").read_text("utf-8")
    assert rules(ifcxml.validate(text.replace(old, new, 1).encode()).findings) == [rule]


def test_faults_behind_an_unexpected_element_are_found_too():
    long = "x" * 300
    body = f"""<IfcWal/>
    <IfcRelAggregates {G1}>
      <Colour/>
      <RelatingObject xsi:type="IfcWall" {G2} Name="{long}"/>
      <RelatedObjects><IfcMaterial Name="{long}"/>
        <IfcWall GlobalId="{guid(3)}" Tag="{long}"/></RelatedObjects>
    </IfcRelAggregates>"""
    assert [
        (each.line, each.rule) for each in ifcxml.validate(xml(body), layers=["xsd"]).findings
    ] == [
        (2, "unknown-entity"),
        (3, "wrong-type"),
        (4, "unknown-attribute"),
        (5, "back-pointer"),
        (5, "length"),
        (6, "length"),
        (7, "length"),
    ]


def test_a_fault_of_the_file_does_not_hide_another():
    findings = ifcxml.validate(xml("<IfcWal/>"), view="bridge").findings
    assert sorted(rules(findings)) == ["unknown-entity", "view-release"]


def test_a_forgiven_value_is_still_judged():
    body = f'<IfcMechanicalFastener {G1} NominalLength="-1,5"/>'
    assert rules(ifcxml.validate(xml(body)).findings) == [
        "decimal-comma",
        "IfcPositiveLengthMeasure.WR1",
    ]


def test_a_model_and_step_get_from_the_schema_layer_what_the_xsd_would_say():
    model = model_of(
        ifc4.IfcMaterial(Name="x" * 256), ifc4.IfcPolyline(Points=[]), ifc4.IfcAxis1Placement()
    )
    for subject in (model, written(model, format="step")):
        assert rules(ifcxml.validate(subject).findings) == ["too-long", "bounds", "required"]


def test_validation_leaves_the_model_as_it_was():
    model = read_lossy(step("#1=IFCAXIS1PLACEMENT($,$);"))
    assert rules(ifcxml.validate(model).findings) == ["required"]
    assert (type(model.by_id("i1")), model.by_id("i1").Location) == (ifc4.IfcAxis1Placement, None)


def test_layers_and_ignore():
    file = SAMPLES / "invalid/schema.ifcxml"
    assert ifcxml.validate(file, layers=["xsd", "rule"]).valid
    report = ifcxml.validate(file, ignore=["required", "IfcRoot.UR1"])
    assert rules(report.findings) == ["dangling-reference", "wrong-type"]
    assert not ifcxml.validate(SAMPLES / "invalid/syntax.ifcxml", layers=["rule"]).valid
    with pytest.raises(ifcxml.InvalidValueError, match="Did you mean rule"):
        ifcxml.validate(file, layers=["rules"])


@ifcxml.rule("IfcElementComponent.HasTag", severity="warning")
def has_tag(component):
    return None if component.Tag else f"{component.Name} has no Tag."


@ifcxml.rule("IfcLabel.NoSpaces")
def has_no_spaces(text):
    return "must be one word" if text.startswith("Bolt e") else None


@ifcxml.rule("HasDoors", releases=["IFC4"])
def has_doors(model):
    return [] if model.by_type("IfcDoor") else [(None, "There is no door.")]


def test_users_rules(steel):
    own = pickle.loads(pickle.dumps([has_tag, has_no_spaces, has_doors]))
    found = [
        (each.severity, each.rule, each.message)
        for each in ifcxml.validate(steel, rules=own).findings
    ]
    assert len(found) == 6
    assert ("warning", "IfcElementComponent.HasTag", "Weld has no Tag.") in found
    assert ("error", "IfcLabel.NoSpaces", "Name is 'Bolt east' but must be one word.") in found
    assert ("error", "HasDoors", "There is no door.") in found
    assert ifcxml.validate(steel).findings == []


def test_a_users_rule_that_could_never_run(steel):
    with pytest.raises(ifcxml.NotFoundError, match="Did you mean IfcWall"):
        ifcxml.validate(steel, rules=[ifcxml.rule("IfcWal.X")(lambda wall: None)])
    with pytest.raises(ifcxml.InvalidValueError, match="is not a rule"):
        ifcxml.validate(steel, rules=[len])


@needs_shared
@pytest.mark.parametrize(
    ("file", "xsd", "valid"),
    [
        (SAMPLES / "steel_connection.ifcxml", "IFC4", True),
        (SAMPLES / "steel_connection.ifcxml", "IFC4_2013", False),
        (CORPUS / "ifcxml/xbim-four-walls-ifc2x3.ifcxml", "IFC2X3", True),
    ],
)
def test_a_published_xsd_as_the_users_own(file, xsd, valid):
    assert ifcxml.validate(file, xsd=STANDARD / f"xsd/{xsd}.xsd", layers=["xsd"]).valid == valid


def test_a_users_narrower_xsd(tmp_path):
    from ifcxml.editions import xsd_path

    barred = (
        '<xs:attribute name="NominalLength" type="ifc:IfcPositiveLengthMeasure" use="optional"/>'
    )
    (tmp_path / "view.xsd").write_text(
        xsd_path("IFC4").read_text("utf-8").replace(barred, ""), "utf-8"
    )
    (finding,) = ifcxml.validate(
        SAMPLES / "steel_connection.ifcxml", xsd=tmp_path / "view.xsd"
    ).findings
    assert (finding.entity, finding.message) == (
        "IfcMechanicalFastenerType",
        "NominalLength is not allowed as an XML attribute here.",
    )
    (tmp_path / "view.xsd").write_text("<schema/>")
    with pytest.raises(ifcxml.InvalidValueError, match=r"view\.xsd cannot be used as an XSD"):
        ifcxml.validate(SAMPLES / "steel_connection.ifcxml", xsd=tmp_path / "view.xsd")
