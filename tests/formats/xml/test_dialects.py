"""Each file in tests/dialects differs from its folder's clean one in the way its name says."""

import math

import pytest

import ifcxml
from tests.support.documents import contents, rules, written, xml
from tests.support.shared import ROOT

DIALECTS = ROOT / "tests" / "dialects"

# The warnings from reading, and whether `validate` lets the file pass.
EXPECTED = {
    "ifc4/back-pointer.ifcxml": (["back-pointer"], False),
    "ifc4/blank-first-line.ifcxml": (["leading-space"], False),
    "ifc4/children-out-of-order.ifcxml": (["child-order"], False),
    "ifc4/decimal-commas.ifcxml": (["decimal-comma"] * 2, False),
    "ifc4/declared-utf16.ifcxml": (["declared-encoding"], False),
    "ifc4/empty-aggregate.ifcxml": (["empty-value"], False),
    "ifc4/letter-case.ifcxml": (["value-spelling"] * 2, False),
    "ifc4/no-namespace.ifcxml": (["namespace"], False),
    "ifc4/ref-with-content.ifcxml": (["reference-form"], True),
    "ifc4/ref-without-nil.ifcxml": (["reference-form"], True),
    "ifc4/spaces.ifcxml": (["value-spelling"] * 2, False),
    "ifc4/unknown-namespace.ifcxml": (["namespace"], False),
    "ifc4/utf16-declared-utf8.ifcxml": (["encoding-doubt"], True),
    "ifc2x3/express-and-population.ifcxml": (["envelope"] * 2, False),
    "ifc2x3/lower-case-wrapper.ifcxml": (["value-spelling"], False),
    "ifc2x3/oid-envelope.ifcxml": (["envelope"], False),
    "ifc2x3/prefixed-pos.ifcxml": (["misplaced"], False),
    "ifc2x3/revit-ifc2x2-label.ifcxml": (["envelope", "envelope", "namespace"], False),
}


@pytest.mark.parametrize(
    "name", [f"{f.parent.name}/{f.name}" for f in sorted(DIALECTS.glob("ifc*/*"))]
)
def test_reads_as_the_clean_file_does(name):
    file = DIALECTS / name
    warnings, valid = EXPECTED.get(name, ([], True))
    model, clean = ifcxml.read(file), ifcxml.read(file.with_name("clean.ifcxml"))
    assert (model.edition, contents(model)) == (clean.edition, contents(clean))
    assert rules(model.findings) == warnings
    assert written(model) == written(clean)
    report = ifcxml.validate(file)
    assert report.valid == valid
    assert len(report.findings) >= len(warnings)
    assert {each.layer for each in report.findings} <= {"syntax", "xsd"}


def test_the_clean_files_hold_what_they_say():
    model = ifcxml.read(DIALECTS / "ifc4/clean.ifcxml")
    assert model.by_id("a").Name == "Träger €"
    assert model.by_id("r").RelatingObject is model.by_id("a")
    assert model.by_id("x").Location.Coordinates == (0, 1e-5, 2.5)
    assert ifcxml.read(DIALECTS / "ifc2x3/clean.ifcxml").by_id("p").Coordinates == (1.5, 2.5)


def test_non_finite_numbers():
    model = ifcxml.read(DIALECTS / "non-finite.ifcxml")
    values = [each.LengthValue for each in model]
    assert all(map(math.isnan, values[:3]))
    assert values[3:] == [math.inf, -math.inf]
    assert rules(model.findings) == ["non-finite"] * 5
    assert contents(ifcxml.read(written(model))) == contents(model)
    report = ifcxml.validate(DIALECTS / "non-finite.ifcxml")
    assert [each.layer for each in report.findings] == ["xsd"] * 2 + ["schema"] * 3


def test_ifc4_inside_the_envelope():
    model = ifcxml.read(DIALECTS / "revit-ifc4-in-envelope.ifcxml")
    assert model.edition == "IFC4"
    assert set(rules(model.findings)) == {"namespace", "envelope"}
    assert model.by_id("f").PredefinedType == "WELD"
    assert model.by_id("f").Decomposes[0].RelatingObject is model.by_id("a")
    assert model.by_id("x").Location.Coordinates == (1.5, 2.5)
    assert ifcxml.validate(written(model)).findings == []


@pytest.mark.parametrize(
    ("body", "edition"),
    [
        ("<IfcVibrationDamper/><IfcRoad/>", "IFC4X3"),
        ("<IfcBridge/><IfcWallElementedCase/>", "IFC4X2"),
        ('<IfcRelNests><RelatingObject xsi:type="IfcTask"/></IfcRelNests>', "IFC4_2013"),
    ],
)
def test_the_release_is_worked_out_from_the_content(body, edition):
    model = ifcxml.read(
        xml(body).replace(b"http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2", b"urn:x")
    )
    assert (model.edition, rules(model.findings)) == (edition, ["namespace"])


def test_a_given_release_settles_doubt():
    model = ifcxml.read(DIALECTS / "bad/ambiguous-release.ifcxml", release="ifc4x1")
    assert (model.release, len(model)) == ("IFC4X1", 10)


@pytest.mark.parametrize(
    ("name", "rule", "line", "words"),
    [
        ("empty.ifcxml", "malformed", 1, "is empty"),
        ("truncated.ifcxml", "malformed", 12, "cut off at column"),
        ("malformed.ifcxml", "malformed", 7, "at column 74"),
        ("wrong-encoding.ifcxml", "encoding", 3, "0xE4 is not valid"),
        ("unknown-encoding.ifcxml", "encoding", 1, "klingon"),
        ("other-xml.ifcxml", "not-ifc", 2, "not ifcXML: its root is <gbXML>"),
        ("ifcconvert.xml", "not-ifc", 2, "IfcConvert"),
        ("not-xml.ifcxml", "not-ifc", 1, "not ifcXML, STEP or ifcZIP"),
        ("doctype.ifcxml", "doctype", 2, "DOCTYPE"),
        ("ambiguous-release.ifcxml", "unknown-release", 1, "--release"),
    ],
)
def test_bad_input(name, rule, line, words):
    file = DIALECTS / "bad" / name
    with pytest.raises(ifcxml.ReadError) as caught:
        ifcxml.read(file)
    assert str(caught.value).startswith(f"{file}:{line}: ")
    assert words in str(caught.value)
    report = ifcxml.validate(file)
    assert [(each.layer, each.rule) for each in report.findings] == [("syntax", rule)]
