"""Faults that do not depend on a file's format, and calls that must not mislead."""

import warnings

import pytest

import ifcxml
from ifcxml import ifc2x3, ifc4, ifc4x3
from ifcxml.formats import builder
from ifcxml.support.wording import closest
from tests.support.documents import guid, model_of, read_lossy, rules, step, xml
from tests.support.shared import FAULTS, SAMPLES


def test_a_report_is_true_only_if_it_is_valid():
    assert ifcxml.validate(SAMPLES / "steel_connection.ifcxml")
    assert ifcxml.validate(SAMPLES / "invalid/pset.ifcxml")
    assert not ifcxml.validate(SAMPLES / "invalid/rule.ifcxml")
    assert not ifcxml.validate(b"")


def test_by_id_takes_the_numbers_of_step():
    model = ifcxml.read(xml('<IfcMaterial id="i40" Name="a"/><IfcMaterial id="7" Name="b"/>'))
    assert [model.by_id(each).Name for each in ("i40", 40, "#40", "7", 7)] == list("aaabb")
    for absent in (41, "#i40", "#", True, None):
        with pytest.raises(ifcxml.NotFoundError):
            model.by_id(absent)


def test_ignoring_an_unknown_rule_is_warned_of():
    with pytest.warns(UserWarning, match="'requierd'.*Did you mean required?"):
        assert not ifcxml.validate(model_of(ifc4.IfcMaterial()), ignore="requierd").valid


def test_every_kind_of_rule_can_be_ignored_in_silence():
    own = ifcxml.rule("IfcMaterial.Own")(lambda material: "No.")
    names = ["required", "IfcRoot.UR1", "IfcWall.WR1", "IfcMaterial.Own"]
    names += ["unknown-set", "view-entity", "xsi-type", "IfcSingleProjectInstance", "header"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert ifcxml.validate(model_of(ifc4.IfcMaterial()), ignore=names, rules=[own]).valid


@pytest.mark.parametrize(
    ("text", "found"), [("center", []), ("CENTER", ["warning"]), ("centre", ["error"])]
)
def test_a_rule_of_a_type_that_fails_by_case_alone_warns(text, found):
    origin = ifc4.IfcAxis2Placement2D(Location=ifc4.IfcCartesianPoint(Coordinates=(0, 0)))
    box = ifc4.IfcPlanarExtent(SizeInX=1, SizeInY=1)
    literal = ifc4.IfcTextLiteralWithExtent(
        Literal="a", Placement=origin, Path="RIGHT", Extent=box, BoxAlignment=text
    )
    findings = ifcxml.validate(model_of(literal)).findings
    assert [each.severity for each in findings] == found
    assert all(type(each.message) is str for each in findings)


def test_a_rule_of_an_entity_that_fails_by_case_alone_warns():
    report = ifcxml.validate(model_of(ifc2x3.IfcDraughtingPreDefinedColour(Name="Red")))
    assert report.valid
    assert [each.message for each in report.findings] == ["Name is 'Red' but must be spelt 'red'."]


def test_a_cycle_of_placements_is_one_warning_of_validation():
    path = FAULTS / "placement-cycle.ifc"
    ifcxml.read(path, strict=True)
    (cycle,) = [each for each in ifcxml.validate(path).findings if each.rule == "placement-cycle"]
    assert (cycle.severity, cycle.id, cycle.line) == ("warning", "i3", 10)
    assert "in 2 steps" in cycle.message


def test_only_the_cycle_is_reported_and_not_what_hangs_on_it():
    tail, first, own, sound = (ifc4x3.IfcLocalPlacement() for _ in range(4))
    linear = ifc4x3.IfcLinearPlacement(PlacementRelTo=first)
    tail.PlacementRelTo, first.PlacementRelTo, own.PlacementRelTo = first, linear, own
    model = model_of(tail, own, ifc4x3.IfcLocalPlacement(PlacementRelTo=sound))
    found = [each.id for each in ifcxml.validate(model).findings if each.rule == "placement-cycle"]
    assert found == [first.id, own.id]


def test_the_release_that_fits_is_suggested():
    road, kerb = ifcxml.validate(FAULTS / "wrong-release.ifcxml").findings
    assert "IfcRoad is not an entity of IFC4X1. It is in IFC4X3." in road.message
    assert "--release IFC4X3" in road.message
    assert "It is in IFC4X3." in kerb.message


@pytest.mark.parametrize(
    ("content", "suggested"),
    [
        (step(f"#1=IFCROAD('{guid(1)}',$,$,$,$,$,$,$,$,$);"), "IFC4X3"),
        (step("#1=IFCMATERIAL('a');"), "IFC2X3"),
        (step("#1=IFCMATERIAL('a','b',$);", "IFC2X3"), "IFC4"),
        (xml('<IfcCartesianPointList3D CoordList="0 0 0" TagList="a"/>'), "IFC4X1"),
        (step("#1=IFCMATERIAL('a');#2=IFCMATERIAL('a',$,$);"), None),
        (xml("<IfcRoad/><IfcDoorStyle/>"), None),
        (xml("<IfcRoad/><IfcNonsense/>"), None),
    ],
)
def test_a_release_is_suggested_only_if_all_the_content_fits(content, suggested):
    said = [each.message.partition("--release ")[2] for each in read_lossy(content).findings]
    assert said
    assert [each.split()[0] for each in said if each] == [suggested] * bool(suggested)


def test_a_draft_is_named_as_the_cause():
    report = ifcxml.validate(step("#1=IFCLINEARPLACEMENTWITHINCLINATION($,$);", "IFC4X3_RC2"))
    assert sum("declares IFC4X3_RC2, a draft" in each.message for each in report.findings) == 1
    assert ifcxml.read(step("#1=IFCMATERIAL('a',$,$);", "IFC4X3_RC2")).findings == []


def test_findings_stop_at_the_limit_and_say_so(monkeypatch):
    monkeypatch.setattr(builder, "MOST_FINDINGS", 5)
    model = model_of(*(ifc4.IfcMaterial() for _ in range(9)), ifc4.IfcOrganization(Name="n" * 300))
    *listed, last = ifcxml.validate(model).findings
    assert rules(listed) == ["required"] * 4 + ["too-long"]
    assert (last.rule, last.severity) == ("too-many-findings", "error")
    assert "5 more are not listed (required)" in last.message


def test_too_many_warnings_do_not_make_a_model_invalid(monkeypatch):
    monkeypatch.setattr(builder, "MOST_FINDINGS", 1)
    colours = (ifc4.IfcDraughtingPreDefinedColour(Name="RED") for _ in range(3))
    report = ifcxml.validate(model_of(*colours))
    assert (report.valid, rules(report.findings)[1:]) == (True, ["too-many-findings"])


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("IfcWal", "IfcWall"),
        ("IFCFASTNER", "IfcFastener"),
        ("IfcBaem", "IfcBeam"),
        ("IfcRelAgregates", "IfcRelAggregates"),
        ("IfcQqqq", None),
    ],
)
def test_the_likely_name(given, meant):
    assert closest(given, ifc4._RELEASE.entities) == meant
