"""What happens when a normative check raises."""

import pytest

import ifcxml
from ifcxml.validation.normative import engine, project, spatial_structure
from tests.support.rule_cases import Workshop

STEP = """ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));ENDSEC;DATA;{}ENDSEC;END-ISO-10303-21;"""


@pytest.fixture
def as_for_users(normative_bugs_raise, monkeypatch):
    monkeypatch.setattr(engine, "not_run", normative_bugs_raise)


def not_run(model, **options):
    findings = ifcxml.validate(model, normative=True, **options).findings
    return [
        (each.severity, each.entity, each.message) for each in findings if each.rule == "not-run"
    ]


def plant_bug(monkeypatch, module, name, error):
    def bug(*arguments):
        raise error

    monkeypatch.setattr(module, name, bug)


def grid_beside_a_fault():
    ifc = Workshop("IFC4")
    ifc.IfcGrid(GlobalId=ifcxml.new_guid())  # with no axes, which SPS007 does not read
    ifc.IfcMaterial()
    return ifc.model


@pytest.mark.parametrize("error", [KeyError("bug"), RuntimeError("bug"), AttributeError("bug")])
def test_an_unrelated_fault_is_no_excuse(as_for_users, monkeypatch, error):
    plant_bug(monkeypatch, spatial_structure, "referring", error)
    expected = [("error", "IfcGrid", f"SPS007 could not be checked here: {error!r}.")]
    assert not_run(grid_beside_a_fault()) == expected
    assert not_run(grid_beside_a_fault(), ignore=["SPS007", "not-run"]) == expected


def test_a_check_of_the_whole_model_has_no_excuse(as_for_users, monkeypatch):
    plant_bug(monkeypatch, project, "targets_of", KeyError("bug"))
    assert not_run(grid_beside_a_fault()) == [
        ("error", None, "IFC106 could not be checked here: KeyError('bug').")
    ]


def test_a_bug_raises_in_these_tests(monkeypatch):
    plant_bug(monkeypatch, spatial_structure, "referring", KeyError("bug"))
    with pytest.raises(KeyError, match="bug"):
        not_run(grid_beside_a_fault())


@pytest.mark.parametrize(
    ("records", "cause"),
    [
        ("#1=IFCPOLYLINE($);", "required"),
        ("#1=IFCPOLYLINE((#2,#2));#2=IFCMATERIAL('a',$,$);", "wrong-type"),
        ("#1=IFCPOLYLINE((#2,#2));#2=IFCCARTESIANPOINT($);", "required"),
        ("#1=IFCINDEXEDPOLYCURVE(#2,$,$);#2=IFCCARTESIANPOINTLIST();", "abstract"),
        (
            "#1=IFCPOLYLINE((#2,#3,#4));#2=IFCCARTESIANPOINT((0.,0.));"
            "#3=IFCCARTESIANPOINT((1.,0.));#4=IFCCARTESIANPOINT((0.,1.,0.));",
            "IfcPolyline.SameDim",
        ),
        (
            "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);#2=IFCPOLYLINE((#3,#3));"
            "#3=IFCCARTESIANPOINT((0.));",
            "IfcCartesianPoint.CP2Dor3D",
        ),
        (
            "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);#2=IFCTRIMMEDCURVE(#3,(#5),(#5),.T.,"
            ".CARTESIAN.);#3=IFCCIRCLE(#4,0.);#4=IFCAXIS2PLACEMENT2D(#5,$);"
            "#5=IFCCARTESIANPOINT((0.,0.));",
            "IfcPositiveLengthMeasure.WR1",
        ),
        (
            "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#2);#2=IFCTRIMMEDCURVE(#3,(#5),(#5),.T.,"
            ".CARTESIAN.);#3=IFCCIRCLE(#4,1.);#4=IFCAXIS2PLACEMENT2D(#5,#6);"
            "#5=IFCCARTESIANPOINT((0.,0.));#6=IFCDIRECTION((0.,0.));",
            "IfcDirection.MagnitudeGreaterZero",
        ),
    ],
)
def test_a_faulty_value_that_the_check_reads_gets_only_its_own_finding(records, cause):
    report = ifcxml.validate(STEP.format(records).encode(), normative=True)
    rules = {each.rule for each in report.findings}
    assert (cause in rules, "not-run" in rules) == (True, False)


def test_an_index_without_a_point_is_not_passed_over():
    records = (
        "#1=IFCINDEXEDPOLYCURVE(#2,(IFCLINEINDEX((1,3))),$);"
        "#2=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)));#3=IFCMATERIAL($,$,$);"
    )
    assert [message for _, _, message in not_run(STEP.format(records).encode())] == [
        f"{code} could not be checked here: there is no point with the index 3."
        for code in ("GEM112", "GEM113")
    ]


def test_a_misspelt_attribute_is_no_excuse(as_for_users, monkeypatch):
    monkeypatch.setattr(spatial_structure, "referring", lambda product, *names: product.Nmae)
    ((_, entity, message),) = not_run(grid_beside_a_fault())
    assert (entity, "Nmae" in message) == ("IfcGrid", True)
