"""ifcXML as real exporters write it: no wrong verdict, no silent loss, no needless refusal."""

import random
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.comparison.round_trip import round_trip
from ifcxml.editions import EDITIONS
from ifcxml.validation.xsd import copies, validator
from tests.support.documents import guid, read_lossy, rules, written, xml
from tests.support.published import published_errors
from tests.support.shared import FAULTS, needs_shared

NAMESPACE = EDITIONS["IFC4"].namespace


def fault(name):
    return (FAULTS / f"{name}.ifcxml").read_bytes()


def found(data, **options):
    return [(each.severity, each.rule) for each in ifcxml.validate(data, **options).findings]


def test_new_content_in_a_reference_is_a_loss():
    data = fault("reference-with-new-content")
    assert found(data) == [("error", "conflicting-values")]
    assert not round_trip(data, "ifcxml").whole


def single(name, value, id=""):
    wrapped = f"<NominalValue><IfcReal-wrapper>{value}</IfcReal-wrapper></NominalValue>"
    return f'<IfcPropertySingleValue {id} Name="{name}">{wrapped}</IfcPropertySingleValue>'


TARGET = (
    f'<IfcPropertySet id="s" GlobalId="{guid(1)}" Name="Data"><HasProperties>'
    + single("a", 1, 'id="a"')
    + single("b", 2)
    + "</HasProperties></IfcPropertySet>"
)


@pytest.mark.parametrize("forward", [False, True])
@pytest.mark.parametrize(
    ("members", "severity"),
    [
        (single("b", "2.0") + single("a", 1, 'id="a"'), "warning"),
        ('<IfcPropertySingleValue ref="a" xsi:nil="true"/>', "warning"),
        ('<IfcPropertySingleValue Name="b"/>', "warning"),
        (single("a", 3), "error"),
        (single("c", 1), "error"),
        (single("a", 3, 'ref="a"'), "error"),
        ('<IfcPropertySingleValue ref="s" xsi:nil="true"/>', "error"),
        ('<IfcPropertySingleValue Name="b" Colour="red"/>', "error"),
        ("<IfcNonsense/>", "error"),
    ],
)
def test_a_references_content_is_held_against_its_target(members, severity, forward):
    reference = f'<IfcPropertySet ref="s"><HasProperties>{members}</HasProperties></IfcPropertySet>'
    model = read_lossy(xml(reference + TARGET if forward else TARGET + reference))
    assert [each.severity for each in model.findings] == [severity]
    assert len(model) == 3


def test_a_nested_inverse_in_a_reference_is_a_loss_unless_the_target_has_it():
    inverse = '<IsDecomposedBy><IfcRelAggregates ref="r" xsi:nil="true"/></IsDecomposedBy>'
    rest = f'<IfcRelAggregates id="r"/><IfcSite ref="s">{inverse}</IfcSite>'
    for content, severity in ((inverse, "warning"), ("", "error")):
        model = read_lossy(xml(f'<IfcSite id="s">{content}</IfcSite>{rest}'))
        assert [each.severity for each in model.findings] == [severity]


def test_a_label_on_a_reference_is_a_warning_with_both_values():
    data = xml(TARGET + '<IfcPropertySet ref="s" Name="Other" xsi:nil="true"/>')
    (finding,) = ifcxml.validate(data).findings
    assert finding.severity == "warning"
    assert "'Other'" in finding.message
    assert "'Data'" in finding.message


def test_a_reference_that_names_another_type():
    data = fault("reference-names-other-type")
    ifcxml.read(data, strict=True)
    assert found(data) == [("warning", "reference-type")]
    assert found(data.replace(b"<IfcWall ref", b"<IfcDamper ref")) == []
    direct = data.replace(b"<IfcWall ref", b"<IfcDamper ref")
    direct = direct.replace(b"<RelatingGroup ", b'<RelatingGroup xsi:type="IfcZone" ')
    assert found(direct) == [("warning", "reference-type")]
    lines = data.splitlines()
    forward = b"\n".join([*lines[:2], lines[4], *lines[2:4], *lines[5:]])
    assert found(forward) == [("warning", "reference-type")]
    supertype = xml(
        '<IfcPolyline><Points><IfcCartesianPoint id="p" Coordinates="0 0"/></Points></IfcPolyline>'
        '<IfcVertexPoint><VertexGeometry xsi:type="IfcPoint" ref="p" xsi:nil="true"/>'
        "</IfcVertexPoint>"
    )
    assert "reference-type" not in dict(found(supertype)).values()


def test_lists_split_on_xml_blanks_alone():
    model = ifcxml.read(fault("no-break-space"), strict=True)
    assert model.by_id(1).MiddleNames == ("Jean\xa0Luc", "太\u3000郎")
    assert ifcxml.read(written(model, strict=True)).by_id(1).MiddleNames[0] == "Jean\xa0Luc"
    for text in ("1\xa0000 2", "\u0661 2"):
        model = read_lossy(xml(f'<IfcCartesianPoint id="i1" Coordinates="{text}"/>'))
        assert (model.by_id(1).Coordinates, rules(model.findings)) == (None, ["unreadable-value"])


def test_small_slips_change_no_value():
    padded = ifcxml.read(fault("padded-nil"), strict=True)
    assert (len(padded), padded.by_id(2).RefDirection) == (2, None)
    assert ifcxml.read(fault("year-one")).header.time_stamp == "0001-01-01T00:00:00Z"
    description = ifcxml.read(fault("xmlns-in-value"), strict=True).by_id(1).Description
    assert description == f'use xmlns="{NAMESPACE}" here'


def test_no_value_changes_when_the_xsd_check_corrects_a_namespace():
    alias = EDITIONS["IFC4"].aliases[0]
    data = xml(f"<IfcMaterial Name=\" xmlns='{alias}'\"/>").replace(
        f'"{NAMESPACE}"'.encode(), f'"{alias}"'.encode()
    )
    assert found(data) == []


def test_an_omitted_list_that_may_be_empty():
    model = ifcxml.read(fault("omitted-empty-list"))
    assert rules(model.findings) == ["omitted-aggregate"] * 2
    assert b"$,(),(),.ATSTART." in written(model, format="step")
    messages = [each.message for each in ifcxml.validate(fault("omitted-empty-list")).findings]
    assert sum("Priorities" in each for each in messages) == 2


def test_letter_case_in_names():
    model = ifcxml.read(fault("name-case"))
    assert type(model.by_id(1).Bound) is ifc4.IfcPolyLoop
    assert model.by_id(2).Benchmark == "EQUALTO"
    assert found(fault("name-case")) == [("error", "value-spelling")] * 2
    point = '<location Coordinates="0 0" id="3"/>'
    data = xml(f'<IfcAxis2Placement2D id="i1">{point}</IfcAxis2Placement2D>')
    assert ifcxml.read(data).by_id(1).Location.Coordinates == (0, 0)
    assert found(data) == [("error", "value-spelling"), ("error", "invalid-value")]


def test_a_habit_is_one_finding_with_its_count():
    data = fault("revit-repeats")
    for findings in (ifcxml.read(data).findings, ifcxml.validate(data).findings):
        wrapper, pos = findings[-2:]
        assert (wrapper.line, pos.line) == (5, 7)
        assert "2 times" in wrapper.message
        assert "4 times" in pos.message
    assert len(findings) == 6


def test_a_nested_inverse_is_one_finding():
    assert found(fault("nested-inverse")) == [("error", "not-in-edition")]


def test_findings_on_one_line_can_be_told_apart():
    first, second = ifcxml.validate(fault("one-line")).findings
    text = fault("one-line").decode()
    assert [text[each.column - 1 :][:20] for each in (first, second)] == [
        "<IfcCartesianPoint/>"
    ] * 2
    assert (first.ancestor, second.ancestor) == ("p", "p")
    assert str(first) != str(second)


@pytest.mark.parametrize(
    ("name", "rule"), [("bad-declaration", "declaration"), ("root-id-twice", "frame-id")]
)
def test_faults_that_harm_no_value_are_for_validation_alone(name, rule):
    assert len(ifcxml.read(fault(name), strict=True)) == 1
    assert found(fault(name)) == [("error", rule)]


def test_archicads_unit_is_one_finding_and_its_content_is_checked():
    data = fault("uos-in-envelope-namespace")
    assert found(data) == [("error", "envelope"), ("error", "invalid-value")]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"<ex:uos ", b'<ex:uos xsi:nil="true" '),
        (b"<ex:uos ", b'<ex:uos xsi:type="Nonsense" '),
        (b"<ex:uos ", b"<ex:other/><ex:uos "),
        (b"<ex:name>a</ex:name>", b""),
        (b' version="2.0"', b""),
        (b"urn:iso.org:standard", b"urn:example"),
        (b' xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"', b""),
        (b"ex:iso_10303_28_header", b"header"),
    ],
)
@pytest.mark.parametrize("unit", [b"ex:uos", b"uos"])
def test_no_fault_around_the_content_hides_one_in_it(old, new, unit):
    data = fault("uos-in-envelope-namespace").replace(old, new).replace(b"ex:uos", unit)
    messages = [each.message for each in ifcxml.validate(data, layers=["xsd"]).findings]
    assert any("id is '3'" in each for each in messages), messages
    assert len(messages) > 1


def test_a_unit_may_be_the_root():
    assert ifcxml.read(fault("uos-as-root"), strict=True).by_id(1).Name == "m"
    assert found(fault("uos-as-root")) == []
    assert found(written(ifcxml.read(fault("uos-as-root")))) == []
    assert found(fault("uos-as-root").replace(b"i1", b"1")) == [("error", "invalid-value")]


def test_a_namespace_that_is_no_uri():
    assert ifcxml.read(fault("xmlns-schemalocation")).by_id(1).Name == "Org"
    assert found(fault("xmlns-schemalocation")) == [("warning", "nonstandard-syntax")]
    with pytest.raises(ifcxml.ReadError, match="prefix"):
        ifcxml.read(fault("xmlns-schemalocation").replace(b"Name=", b"p:Name="))


@pytest.mark.parametrize(
    ("label", "release"), [(b"IFC2X4_RC2", "IFC4"), (b"IFC2x/FINAL", "IFC2X3")]
)
def test_an_early_schema_is_read_as_the_nearest(label, release):
    data = fault("release-candidate").replace(b"IFC2X4_RC2", label)
    model = read_lossy(data)
    assert (model.release, len(model)) == (release, 1)
    assert "other-release" in rules(model.findings)


@pytest.mark.parametrize(
    ("declared", "codec", "text"),
    [
        ("windows-874", "cp874", "คอนกรีต"),
        ("x-sjis", "cp932", "表示"),
        ("ks_c_5601-1987", "cp949", "똠"),
        ("ISO-10646-UCS-2", "utf-16", "Tür"),
        ("UCS-4", "utf-32-be", "Tür"),
        ("IBM500", "cp500", "Tür!"),
        ("VISCII", "latin-1", "Tâm"),  # which only lxml knows
    ],
)
def test_encodings(declared, codec, text):
    body = xml(f'<IfcMaterial id="i1" Name="{text}"/>').decode()
    data = f'<?xml version="1.0" encoding="{declared}"?>{body}'.encode(codec)
    assert ifcxml.read(data, strict=True).by_id(1).Name == text
    assert found(data) == []


def test_the_users_encoding_overrules_the_declaration():
    data = xml('<IfcMaterial id="i1" Name="Бетон"/>').decode().encode("cp1251")
    with pytest.raises(ifcxml.ReadError, match="--encoding"):
        ifcxml.read(data)
    assert ifcxml.read(data, encoding="cp1251", strict=True).by_id(1).Name == "Бетон"
    assert found(data, encoding="cp1251") == []


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        ('<IfcMaterial Name="a & b"/>', "&amp;"),
        ('<IfcMaterial Name="R&D"/>', "&amp;"),
        ('<IfcMaterial Name="a&nbsp;b"/>', "XML has no &nbsp;"),
        ('<IfcMaterial Name="a < b"/>', "&lt;"),
        ('<IfcMaterial Name="2" pipe"/>', "&quot;"),
        ("<IfcMaterial Name=a/>", "plain quotes"),
        ("<IfcMaterial Name=\u201ca\u201d/>", "plain quotes"),
        ('<IfcMaterial Name="a" Name="b"/>', "Name is given twice"),
        ('<IfcMaterial Name="a">', "before <IfcMaterial> of line 2 is closed"),
        ('<IfcMaterial Name="&#1;"/>', "control character"),
        ('<IfcMaterial Name="\x01"/>', "control character"),
        ("<p:IfcMaterial/>", "declare the prefix p"),
        ("<!-- a -- b -->", "may not have --"),
        ('<?xml version="1.0"?>', "only at the file's start"),
    ],
)
def test_slips_in_xml_get_advice(body, advice):
    with pytest.raises(ifcxml.ReadError, match=re.escape(advice)):
        ifcxml.read(xml(body))


def test_validating_in_threads_mixes_nothing_up():
    def own_faults(number):
        # All use the same entities, and so the same compiled XSD.
        ids = [f"{number}x{each}" for each in range(40 * (number % 2))]
        data = xml("".join(f'<IfcMaterial id="{id}" Name="m"/>' for id in ["a", *ids]))
        return [each.id for each in ifcxml.validate(data, layers=["xsd"]).findings] == ids

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(own_faults, range(200)))


@needs_shared
@pytest.mark.parametrize("seed", range(20))
def test_long_lists_in_pieces_get_the_published_verdict(seed, monkeypatch):
    monkeypatch.setattr(copies, "_PIECE", 4)
    chance = random.Random(seed)
    own_prefix = f'xmlns:q="{NAMESPACE}" xsi:type="q:IfcCartesianPoint"'
    point = f'<IfcCartesianPoint {own_prefix} Coordinates="0 0"/>'
    items = [point] * chance.randrange(8, 30)
    faulty = chance.sample(range(len(items)), seed % 3)
    for index in faulty:
        items[index] = f'<IfcCartesianPoint id="{index}" Coordinates="0 0"/>'
    points = "\n".join(items)
    curve = f'<OuterCurve xsi:type="IfcPolyline"><Points>{points}</Points></OuterCurve>'
    data = xml(f"<IfcArbitraryClosedProfileDef>{curve}</IfcArbitraryClosedProfileDef>")
    lines = [each.line for each in ifcxml.validate(data, layers=["xsd"]).findings]
    assert lines == sorted(2 + index for index in faulty)
    assert len(published_errors(data, "IFC4")) == len(faulty)


def test_an_xsd_check_that_ends_early_says_so_whatever_is_ignored(monkeypatch):
    monkeypatch.setattr(validator, "MOST_FINDINGS", 10)
    data = xml("<a/>" * 10000 + '<IfcMaterial id="1" Name="m"/>')
    assert found(data, ignore=["unknown-entity"]) == [("error", "not-run")]
