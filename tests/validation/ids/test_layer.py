"""The ids layer on documents of our own."""

import pickle

import pytest

import ifcxml
from ifcxml import properties
from ifcxml.editions import RELEASES
from ifcxml.testing import assert_valid
from tests.support.shared import SAMPLES

IDS = SAMPLES / "steel_connection.ids"
TEXT = IDS.read_text()


def check(model, text=TEXT):
    return ifcxml.validate(model, ids=text.encode(), layers=["ids"])


def with_throat(model, millimetres):
    properties.set_property_set(
        model.by_type("IfcFastener")[0], "Pset_FastenerWeld", {"a": millimetres}
    )
    return model


def test_a_finding_says_what_where_and_what_to_do(steel):
    report = check(with_throat(steel, 2.5))
    (finding,) = report.findings
    assert finding.message == (
        "Required: property 'a' in 'Pset_FastenerWeld' of type IFCPOSITIVELENGTHMEASURE with value "
        "at least 0.003. Found: Pset_FastenerWeld.a 0.0025 (IFCPOSITIVELENGTHMEASURE)."
    )
    assert (finding.rule, finding.object_name) == ("ids-requirement", "Weld")
    assert finding.specification == "Welds have a throat thickness"
    assert finding.instructions == "Give a throat thickness of 3 mm or more."
    counts = [(e.status, e.applicable, e.passed, e.failed) for e in report.specifications]
    assert counts == [("failed", 1, 0, 1), ("passed", 2, 2, 0)]
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(AssertionError, match="Welds have a throat thickness"):
        assert_valid(steel, ids=[IDS])


@pytest.mark.parametrize("release", RELEASES[1:])
def test_the_sample_meets_its_ids_in_each_later_release(steel, release):
    assert check(ifcxml.migrate(steel, release)).valid


def test_ifc2x3_tells_a_class_by_its_type():
    model = ifcxml.Model("IFC2X3")
    terminal = model.add(ifcxml.ifc2x3.IfcFlowTerminal(GlobalId=ifcxml.new_guid()))
    properties.assign_type(terminal, ifcxml.ifc2x3.IfcAirTerminalType(GlobalId=ifcxml.new_guid()))
    report = check(model, TEXT.replace("IFCMECHANICALFASTENER", "IFCAIRTERMINAL"))
    assert report.specifications[1].applicable == 1


def test_converting_units_does_not_push_a_value_over_a_bound(steel):
    text = TEXT.replace('minInclusive value="0.003"', 'maxInclusive value="0.7"')
    assert check(with_throat(steel, 700.0), text).valid
    assert not check(with_throat(steel, 700.0001), text).valid


@pytest.mark.parametrize(
    ("name", "rule"), [("IfcFastener", "ids-unmeetable"), ("IFCFASTNER", "ids-unknown-class")]
)
def test_a_misspelt_class_does_not_pass_in_silence(steel, name, rule):
    text = TEXT.replace("IFCFASTENER", name).replace("maxOccurs", 'minOccurs="0" maxOccurs')
    assert [each.rule for each in check(steel, text).findings] == [rule]


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252", "utf-8-sig"])
def test_encodings(steel, encoding):
    text = TEXT.replace("UTF-8", encoding.removesuffix("-sig")).replace("Bolts have", "Bölts have")
    report = ifcxml.validate(steel, ids=text.encode(encoding))
    assert report.specifications[1].name == "Bölts have a type"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("standards.buildingsmart.org/IDS", "example.org", 2, "The root must be"),
        ("<ids ", '<!DOCTYPE ids [<!ENTITY a "b">]><ids ', 2, "DOCTYPE"),
        ("</title>", "", 5, "not well-formed"),
        ('"0.003"', '"thick"', 19, "'thick' is not an xs:double"),
        ('minInclusive value="0.003"', 'pattern value="(a"', 19, "a ( is not closed"),
        ('minInclusive value="0.003"', 'totalDigits value="3"', 19, "xs:totalDigits"),
    ],
)
def test_a_faulty_ids_is_refused_with_line_and_cause(cli, tmp_path, old, new, line, cause):
    file = tmp_path / "faulty.ids"
    file.write_text(TEXT.replace(old, new))
    result = cli("validate", "steel_connection.ifcxml", "--ids", file)
    assert result.code == 2
    assert f"faulty.ids:{line}: " in result.err
    assert cause in result.err


def test_the_layer_alone_needs_an_ids(steel):
    with pytest.raises(ifcxml.InvalidValueError, match="nothing to check"):
        ifcxml.validate(steel, layers=["ids"])
