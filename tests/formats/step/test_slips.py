"""STEP that breaks ISO 10303-21 but has one meaning is read, and stays an error for `validate`."""

import math

import pytest

import ifcxml
from tests.support.documents import contents, errors, guid, read_lossy, rules, step, written, xml

A, B = "#1=IFCMATERIAL('A',$,$);", "#2=IFCMATERIAL('http://b',$,$);"
OLD = "#9=IFCMATERIAL('Old',$,$);"
POINTS = "#2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));"


def assert_read_as(faulty, proper, rule, schema="IFC4"):
    data = faulty if isinstance(faulty, bytes) else step(faulty, schema)
    model, expected = ifcxml.read(data), ifcxml.read(step(proper, schema), strict=True)
    assert contents(model) == contents(expected)
    assert set(rules(model.findings)) == {rule}
    assert rule in errors(data)
    assert written(model, format="step") == written(expected, format="step")
    return model


@pytest.mark.parametrize(
    "records",
    [
        f"{A}\n//{OLD} first try\n{B} // was #9\n//{OLD}",
        f"{A} // don't; {OLD}\n{B}",
        f"{A} // /* open\n{B}\n/* shut */",
        f"#1=IFCMATERIAL('A', // the name; it's short\n$,$) // {OLD}\n;{B}",
        f"#1=IFCMATERIAL('A',$,$) // no semicolon\n{B}",
        f"{A}\n-- {OLD}\n{B}",
        f"{A}\n# {OLD}\n#{OLD}\n# Materials\n{B}",
        f"{A}(* {OLD}\n{OLD} *){B}",
        f"{A}<!-- {OLD}\n{OLD} -->{B}",
        f"#1=IFCMATERIAL('A',$,$)\n{B}",
        f"#1=IFCMATERIAL('A',$,$)\n--{OLD}\n# 2nd try: {OLD}\n{B}",
        f"// lone carriage returns\r{A}\r//{OLD}\r{B}",
        f"#1=IFCMATERIAL('A',$,$) /* c */ {B[:-1]}",
    ],
)
def test_comments_of_other_languages_and_missing_semicolons(records):
    assert_read_as(records, A + B, "step-syntax")


def test_a_file_without_any_semicolon_and_with_a_comment_first():
    data = b"// exported\n" + step(f"{A}\n{B}").replace(b";", b"\n").replace(b"2\n1", b"2;1")
    model = assert_read_as(data, A + B, "step-syntax")
    assert [(finding.line, finding.message[:18]) for finding in model.findings] == [
        (1, "A comment starts w"),
        (2, "A statement lacks "),
    ]


@pytest.mark.parametrize("comment", ["\n//", "\n  -- ", "\n# "])
@pytest.mark.parametrize(
    "faulty", ["#1=IFCMATERIAL('A',,$);", "#1=IFCMATERIAL('A',,$)", "Old ones"]
)
def test_a_comment_after_a_faulty_record_stays_a_comment(faulty, comment):
    model = read_lossy(step(f"{faulty}{comment}{OLD}\n{B}"))
    assert ([e.id for e in model], rules(model.findings)) == (
        ["i2"],
        ["malformed-record", "step-syntax"],
    )


def test_a_comment_after_a_keyword_without_its_semicolon():
    assert_read_as(step(f"//{OLD}\n{A}{B}").replace(b"DATA;", b"DATA"), A + B, "step-syntax")


@pytest.mark.parametrize("rest", ["at http://a',$,$", "oak // sawn -- # 2',$,$", "',\n(*,*)"])
def test_the_marks_of_a_comment_in_a_faulty_record_are_none(rest):
    model = read_lossy(step(f"#1=IFCMATERIAL('it's {rest});{B}"))
    assert ([e.id for e in model], rules(model.findings)) == (["i2"], ["malformed-record"])


@pytest.mark.parametrize("start", ["#x1", "#", "# 1"])
def test_a_record_with_a_faulty_number_is_no_comment(start):
    model = read_lossy(step(f"{start}=IFCMATERIAL('A',$,$);\n{B}"))
    assert ([e.id for e in model], rules(model.findings)) == (["i2"], ["malformed-record"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'Joiner's oak',$,$", "the apostrophe in Joiner's oak is not doubled"),
        ("'Oak','Joiner's and Mason's',$", "the apostrophe in Joiner's and Mason is not"),
        ("'Tür 5' breit',$,$", "the apostrophe in Tür 5' breit is not"),
        ("'Joiners'',$,$", "the apostrophe in Joiners' is not"),
        ("'Joiners'','b',$", "the apostrophe in Joiners' is not"),
        ("'Oak,$,$", "lacks a closing quote"),
        ("'Oak,'b',$", "lacks a closing quote"),
        ("'Oak'$,$", "a comma is missing before $"),
    ],
)
def test_an_apostrophe_that_is_not_doubled_is_named(arguments, words):
    (_,) = model = read_lossy(step(f"#1=IFCMATERIAL({arguments});\n" + B))
    (finding,) = model.findings
    assert (finding.rule, finding.line, words in finding.message) == ("malformed-record", 3, True)


@pytest.mark.parametrize(
    ("faulty", "proper"),
    [("2.5E+12.", "2.5E12"), ("1e-05.", "1.E-5"), ("-1E3.0", "-1000."), ("1.5.", "1.5")],
)
def test_a_point_too_many(faulty, proper):
    records = "#1=IFCPROPERTYSINGLEVALUE('A',$,IFCREAL({0}),$);#2=IFCDIRECTION(({0},1.));"
    records += "#3=IFCCARTESIANPOINTLIST2D((" + "(1.,{0})," * 60 + "(0.,0.)));"
    assert_read_as(records.format(faulty), records.format(proper), "step-syntax")
    (direction,) = model = ifcxml.read(xml(f'<IfcDirection DirectionRatios="{faulty} 1"/>'))
    assert (direction.DirectionRatios[0], rules(model.findings)) == (
        float(proper),
        ["value-spelling"],
    )


@pytest.mark.parametrize("token", ["1.2.3", "1..5", "1.5.0", "x."])
def test_other_points_have_no_meaning(token):
    assert rules(read_lossy(step(f"#1=IFCDIRECTION(({token},1.));")).findings) == [
        "unreadable-value"
    ]


@pytest.mark.parametrize("token", ["-nan(ind).", "nan.", "NAN(SNAN)", "nan(ind).0", "-inf."])
def test_numbers_that_are_not_finite(token):
    records = f"#1=IFCDIRECTION(({token},2.));#2=IFCPROPERTYSINGLEVALUE('/',$,IFCREAL({token}),$);"
    direction, single = model = ifcxml.read(step(records))
    (first, second), value = direction.DirectionRatios, single.NominalValue
    assert all(e == -math.inf if "inf" in token else math.isnan(e) for e in (first, value))
    assert (second, rules(model.findings)) == (2, ["non-finite"] * 2)


ROOT = f"'{guid(1)}',$,$,$"
SETS = f"#2=IFCPROPERTYSET('{guid(2)}',$,$,$,());#3=IFCPROPERTYSET('{guid(3)}',$,$,$,());"
FORMS = [
    (f"#1=IFCAXIS2PLACEMENT2D({{}},$);{POINTS}", "(#2)", "#2"),
    (f"{POINTS}#1=IFCAXIS2PLACEMENT2D(#2,{{}});", "()", "$"),
    (f"#1=IFCPOLYLINE({{}});{POINTS}", "#2", "(#2)"),
    (f"#1=IFCPOLYLINE({{}});{POINTS}", "((#2),#3)", "(#2,#3)"),
    ("#1=IFCPERSON($,{},$,$,$,$,$,$);", "('Doe')", "'Doe'"),
    ("#1=IFCPERSON($,$,$,{},$,$,$,$);", "'Jo'", "('Jo')"),
    ("#1=IFCPROPERTYLISTVALUE('A',$,{},$);", "IFCLABEL('x')", "(IFCLABEL('x'))"),
    ("#1=IFCPROPERTYSINGLEVALUE('A',$,{},$);", "(IFCLABEL('x'))", "IFCLABEL('x')"),
    ("#1=IFCPROPERTYSINGLEVALUE('A',$,IFCBOOLEAN({}),$);", "'.F.'", ".F."),
    ("#1=IFCPROPERTYSINGLEVALUE('A',$,IFCLOGICAL({}),$);", ".TRUE.", ".T."),
    ("#1=IFCPROPERTYSINGLEVALUE('A',$,IFCREAL({}),$);", "'-1.5'", "-1.5"),
    ("#1=IFCMONETARYUNIT({});", ".SEK.", "'SEK'"),
    ("#1=IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.);", "'milli'", ".MILLI."),
    ("#1=IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.);", "MILLI", ".MILLI."),
    ("#1=IFCSIUNIT(*,.LENGTHUNIT.,{},.METRE.);", "''", "$"),
    ("#1=IFCTRIMMEDCURVE($,({}),$,$,$);", "0.5", "IFCPARAMETERVALUE(0.5)"),
    ("#1=IFCBOUNDARYNODECONDITION($,{},$,$,$,$,$);", ".T.", "IFCBOOLEAN(.T.)"),
    ("#1=IFCBOUNDARYNODECONDITION($,{},$,$,$,$,$);", "2.", "IFCLINEARSTIFFNESSMEASURE(2.)"),
    (
        f"#1=IFCRELDEFINESBYPROPERTIES({ROOT},$,{{}});{SETS}",
        "(#2,#3)",
        "IFCPROPERTYSETDEFINITIONSET((#2,#3))",
    ),
]


@pytest.mark.parametrize(("records", "faulty", "proper"), FORMS)
def test_a_value_in_another_form(records, faulty, proper):
    assert_read_as(records.format(faulty), records.format(proper), "wrong-type")


def test_a_currency_in_quotes():
    assert_read_as(
        "#1=IFCMONETARYUNIT('.SEK.');", "#1=IFCMONETARYUNIT(.SEK.);", "wrong-type", "IFC2X3"
    )


@pytest.mark.parametrize(
    ("unit", "measure"),
    [
        ("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", "IFCLENGTHMEASURE"),
        ("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)", "IFCPLANEANGLEMEASURE"),
        ("IFCMONETARYUNIT('SEK')", "IFCMONETARYMEASURE"),
        ("IFCDERIVEDUNIT($,.USERDEFINED.,'u')", "IFCREAL"),
    ],
)
def test_a_factor_without_a_type_has_the_measure_of_its_unit(unit, measure):
    records = f"#1=IFCMEASUREWITHUNIT({{}},#2);#2={unit};".format
    model = assert_read_as(records("0.3048"), records(f"{measure}(0.3048)"), "wrong-type")
    assert model.findings[0].message.upper().endswith(f"READ AS AN {measure}.")


def test_a_factor_without_a_type_in_ifcxml():
    unit = '<UnitComponent><IfcSIUnit UnitType="areaunit" Name="square_metre"/></UnitComponent>'
    data = xml(
        f"<IfcMeasureWithUnit><ValueComponent> 0.09 </ValueComponent>{unit}</IfcMeasureWithUnit>"
    )
    factor, _ = ifcxml.read(data)
    assert repr(factor.ValueComponent) == "IfcAreaMeasure(0.09)"
    assert errors(data) == ["wrong-type"]


@pytest.mark.parametrize("text", ["0.5", "0,5", "1E-05."])
def test_a_number_in_any_spelling_is_not_taken_for_a_text(text):
    model = read_lossy(xml(f"<IfcCurveStyle><CurveWidth>{text}</CurveWidth></IfcCurveStyle>"))
    assert rules(model.findings) == ["unreadable-value"]


@pytest.mark.parametrize(
    ("records", "measure"),
    [
        ("#1=IFCPOINTBYDISTANCEEXPRESSION({},$,$,$,$);", "IFCLENGTHMEASURE"),
        ("#1=IFCFIXEDREFERENCESWEPTAREASOLID($,$,$,{},$,$);", "IFCPARAMETERVALUE"),
    ],
)
def test_a_measure_along_a_curve_without_a_type(records, measure):
    assert_read_as(records.format("4."), records.format(f"{measure}(4.)"), "wrong-type", "IFC4X3")


@pytest.mark.parametrize(
    "record",
    [
        "IFCPROPERTYSINGLEVALUE('A',$,1.5,$)",
        "IFCPROPERTYSINGLEVALUE('A',$,'x',$)",
        "IFCPROPERTYSINGLEVALUE('A',$,(1.,2.,3.),$)",
        "IFCTRIMMEDCURVE($,(0.5,'x'),$,$,$)",
        "IFCCURVESTYLE($,$,0.25,$,$)",
        "IFCINDEXEDPOLYCURVE($,((1,2,3)),$)",
        "IFCTRIANGULATEDFACESET($,$,$,(1,2,3),$)",
        "IFCPERSON($,('a','b'),$,$,$,$,$,$)",
        "IFCSIUNIT(*,.LENGTHUNIT.,'small',.METRE.)",
    ],
)
def test_a_form_with_several_meanings_or_none_is_a_loss(record):
    assert rules(read_lossy(step(f"#1={record};")).findings) == ["unreadable-value"]


@pytest.mark.parametrize(
    ("record", "element", "attribute"),
    [
        (
            "IFCTRIANGULATEDFACESET($,$,$,$,((1,1,1)))",
            "IfcTriangulatedFaceSet NormalIndex='1 1 1'/",
            "PnIndex",
        ),
        (
            f"IFCTRIANGULATEDFACESET($,$,$,$,({'(1,1,1),' * 99}(2,2,2)))",
            "IfcTriangulatedFaceSet NormalIndex='1 1 1'/",
            "PnIndex",
        ),
        (
            "IFCINDEXEDCOLOURMAP($,#1,$,$)",
            "IfcIndexedColourMap><Overrides/></IfcIndexedColourMap",
            "Opacity",
        ),
    ],
    ids=["short", "long", "overrides"],
)
def test_the_attributes_of_the_first_ifc4_are_lost_as_in_its_ifcxml(record, element, attribute):
    (entity,) = model = read_lossy(step(f"#1={record};"))
    (finding,), (in_xml,) = model.findings, read_lossy(xml(f"<{element}>", "IFC4_2013")).findings
    assert (finding.rule, finding.message) == ("no-counterpart", in_xml.message)
    assert getattr(entity, attribute) is None
