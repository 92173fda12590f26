"""A fragment's patterns, white space and decimals mean what XSD says, in every format."""

from io import BytesIO

import pytest
import xmlschema

import ifcxml
from tests.support.documents import errors, guid, read_lossy, rules, step, written, xml
from tests.support.fragments import (
    assembled,
    attribute,
    child,
    entity,
    model_with,
    restriction,
    select,
    sequence,
    survives,
)


def pattern(*texts):
    return "".join(f'<xs:pattern value="{text}"/>' for text in texts)


def schema_of(base, facets=""):
    return assembled(restriction(base, facets, "IfcCode"), entity(attribute("Code", "ifc:IfcCode")))


def anchor(attributes="", content=""):
    return xml(f'<IfcAnchor GlobalId="{guid(1)}" {attributes}>{content}</IfcAnchor>')


def found(file, schema):
    return rules(ifcxml.validate(file, schema=schema).findings)


def peer_accepts(base, facets, text):
    declaration = f'<xs:element name="a">{restriction(base, facets)}</xs:element>'
    xsd = f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{declaration}</xs:schema>'
    return xmlschema.XMLSchema(xsd).is_valid(f"<a>{text}</a>")


@pytest.mark.parametrize(
    ("patterns", "text", "matches"),
    [
        (["[A-Z]{2}[0-9]{2}|[A-Z]{3}"], "ABCD", False),
        (["[A-Z]{2}[0-9]{2}|[A-Z]{3}"], "AB12", True),
        ([r"\p{L}+"], "出口", True),
        ([r"\p{L}+"], "出 口", False),
        (["a+", "b+"], "bb", True),
        (["a+", "b+"], "ab", False),
    ],
)
def test_one_matcher_judges_ifcxml_step_and_models(patterns, text, matches):
    schema = schema_of("xs:string", pattern(*patterns))
    assert peer_accepts("xs:string", pattern(*patterns), text) == matches
    model = model_with(schema, Code=text)
    for file in (model, written(model), written(model, format="step")):
        assert found(file, schema) == ([] if matches else ["invalid-value"])
    assert ("invalid-for-xsd" in rules(model.write(BytesIO()))) != matches
    assert ifcxml.read(written(model), schema=schema).findings == []


CODE = restriction("xs:string", pattern("[A-Z]{2}[0-9]{2}|[A-Z]{3}"), "IfcCode")
WRAPPERS = '<xs:sequence><xs:element ref="ifc:IfcCode-wrapper" maxOccurs="9"/></xs:sequence>'
LIST = '<xs:simpleType><xs:list itemType="ifc:IfcCode"/></xs:simpleType>'


@pytest.mark.parametrize(
    ("member", "attributes", "content"),
    [
        (
            f'<xs:attribute name="A">{restriction("ifc:IfcCode", pattern(".*"))}</xs:attribute>',
            'A="{}"',
            "",
        ),
        (f'<xs:attribute name="A">{LIST}</xs:attribute>', 'A="XYZ {}"', ""),
        (sequence(child("A", "ifc:IfcCode")), "", "<A>{}</A>"),
        (sequence(child("A", WRAPPERS)), "", "<A><IfcCode-wrapper>{}</IfcCode-wrapper></A>"),
        (
            sequence(child("A", '<xs:group ref="ifc:IfcPick" maxOccurs="9"/>')),
            "",
            "<A><IfcCode-wrapper>XYZ</IfcCode-wrapper><IfcCode-wrapper>{}</IfcCode-wrapper></A>",
        ),
    ],
    ids=["derived", "list", "element", "items", "select"],
)
def test_a_pattern_holds_wherever_its_type_is_used(member, attributes, content):
    schema = assembled(CODE, select("IfcPick", "IfcCode-wrapper", "IfcWall"), entity(member))
    for text, expected in (("ABC", []), ("ABCD", ["invalid-value"])):
        data = anchor(attributes.format(text), content.format(text))
        assert found(data, schema) == found(ifcxml.read(data, schema=schema), schema) == expected


def test_a_pattern_on_a_whole_list():
    limited = (
        f"<xs:simpleType><xs:restriction>{LIST}{pattern('A.*')}</xs:restriction></xs:simpleType>"
    )
    schema = assembled(CODE, entity(f'<xs:attribute name="A">{limited}</xs:attribute>'))
    assert found(anchor('A=" ABC XYZ"'), schema) == []
    assert found(anchor('A="XYZ ABC"'), schema) == ["invalid-value"]


def test_a_pattern_holds_for_an_xsi_type_and_on_a_reference():
    schema = assembled(
        CODE, entity(sequence(child("A", "xs:string")) + attribute("B", "ifc:IfcCode"))
    )
    for text, is_valid in (("ABC", True), ("ABCD", False)):
        typed = anchor("", f'<A xsi:type="IfcCode">{text}</A>')
        reference = f'<IfcAnchor ref="a" xsi:nil="true" B="{text}"/>'
        referring = xml(f'<IfcAnchor id="a" GlobalId="{guid(1)}"/>{reference}')
        assert [ifcxml.validate(e, schema=schema).valid for e in (typed, referring)] == [
            is_valid
        ] * 2


def test_a_list_of_numbers_is_written_as_its_pattern_demands():
    numbers = '<xs:simpleType><xs:list itemType="xs:integer"/></xs:simpleType>'
    facet = pattern(r"\d\d( \d\d)*")
    type_ = f"<xs:simpleType><xs:restriction>{numbers}{facet}</xs:restriction></xs:simpleType>"
    schema = assembled(entity(f'<xs:attribute name="A">{type_}</xs:attribute>'))
    model = model_with(schema, A=(1, 12))
    assert ('A="01 12"' in survives(model), found(model, schema)) == (True, [])


def test_the_envelopes_wrapper_of_decimals():
    items = sequence('<xs:element ref="ex:decimal-wrapper" maxOccurs="unbounded"/>')
    schema = assembled(
        entity(sequence(child("A", items)), supertype="IfcMaterial"), release="IFC2X3"
    )
    model = ifcxml.Model(schema)
    model.add(schema.IfcAnchor(Name="m", A=[1e-7]))
    text = survives(model).replace(">0.0000001<", ">12345678901234567.25<")
    assert rules(read_lossy(text.encode(), schema=schema).findings) == ["digits-lost"]


def test_a_value_that_breaks_a_pattern_and_a_length_has_one_finding():
    schema = schema_of("xs:string", pattern("a*") + '<xs:maxLength value="2"/>')
    assert found(anchor('Code="bbb"'), schema) == ["length"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a{2,1}", "a count runs backwards"),
        ("(?:a)", "not legal XSD"),
        ("(" * 101 + ")" * 101, "100 deep"),
    ],
)
def test_a_faulty_pattern_is_refused(text, words):
    with pytest.raises(ifcxml.FragmentError, match=words):
        schema_of("xs:string", pattern(text))


@pytest.mark.parametrize(
    ("base", "regex", "value", "text"),
    [
        ("xs:decimal", r"\d+\.\d\d", 1.5, "1.50"),
        ("xs:decimal", r"-?\d+", -3.0, "-3"),
        ("xs:decimal", r"\.\d+", 1e-7, ".0000001"),
        ("xs:double", r"\d\.\dE\d", 1500.0, "1.5E3"),
        ("xs:double", r"[\d.]+E\d", 1250.0, "1.25E3"),
        ("xs:integer", r"[+\-]\d{3}", 7, "+007"),
        ("xs:boolean", "0|1", True, "1"),
        ("xs:hexBinary", "[a-f]+", b"\xab", "ab"),
    ],
)
def test_a_value_is_written_as_its_pattern_demands(base, regex, value, text):
    schema = schema_of(base, pattern(regex))
    model = model_with(schema, Code=value)
    assert f'Code="{text}"' in survives(model)
    assert peer_accepts(base, pattern(regex), text)
    assert found(model, schema) == found(written(model, format="step"), schema) == []


def test_a_pattern_judges_the_spelling_in_ifcxml_and_the_number_elsewhere():
    schema = schema_of("xs:decimal", pattern(r"\d+\.\d\d"))
    assert found(anchor('Code="1.5"'), schema) == ["invalid-value"]
    assert found(model_with(schema, Code=1.505), schema) == ["invalid-value"]


@pytest.mark.parametrize(
    ("base", "facets", "text", "value"),
    [
        ("xs:token", '<xs:maxLength value="3"/>', "  a  &#10; b ", "a b"),
        ("xs:string", '<xs:whiteSpace value="collapse"/>' + pattern("a b"), " a  b", "a b"),
        ("xs:normalizedString", pattern("a b"), "a&#9;b", "a\tb"),
        ("xs:string", pattern(" a"), " a", " a"),
        ("xs:date", "", " 2026-03-01 ", "2026-03-01"),
        ("xs:anyURI", "", " urn:a ", "urn:a"),
    ],
)
def test_white_space_is_applied(base, facets, text, value):
    assert peer_accepts(base, facets, text)
    members = sequence(child("Text", "ifc:IfcCode")) + attribute("Code", "ifc:IfcCode")
    schema = assembled(restriction(base, facets, "IfcCode"), entity(members))
    data = anchor(f'Code="{text}"', f"<Text>{text}</Text>")
    (read,) = model = ifcxml.read(data, schema=schema)
    assert (read.Code, read.Text, found(data, schema)) == (value, value, [])
    survives(model)


def test_writing_warns_of_blanks_that_xsd_drops():
    findings = model_with(schema_of("xs:token"), Code=" a  b").write(BytesIO())
    assert findings[-1].message == "Code has blanks that XSD drops: it will read back as 'a b'."


@pytest.mark.parametrize(
    ("type_", "value", "fits"),
    [
        ("unsignedLong", 2**64 - 1, True),
        ("unsignedLong", 2**64, False),
        ("integer", 10**22, True),
        ("long", 2**63, False),
    ],
)
def test_an_integer_has_the_range_of_its_own_type(type_, value, fits):
    model = model_with(assembled(entity(attribute("Serial", f"xs:{type_}"))), Serial=value)
    assert rules(model.write(BytesIO())).count("invalid-for-xsd") == (not fits)


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("12345678901234567.25", True),
        ("-0.12345678901234567891", True),
        ("+001.10000000000000000000", False),
    ],
)
def test_digits_that_a_float_cannot_keep_are_a_loss_of_a_valid_file(text, lost):
    schema, data = schema_of("xs:decimal"), anchor(f'Code="{text}"')
    findings = read_lossy(data, schema=schema).findings
    assert [(each.severity, each.rule) for each in findings] == [("error", "digits-lost")] * lost
    report = ifcxml.validate(data, schema=schema)
    assert (report.valid, rules(report.findings)) == (True, ["digits-lost"] * lost)


def test_an_entity_with_the_name_of_an_earlier_issue_is_the_fragments():
    schema = assembled(entity("", "IfcPlant", "IfcGeographicElement"), release="IFC4X3")
    data = step(f"#1=IFCPLANT('{guid(1)}',$,$,$,$,$,$,$,$);", "IFC4X3")
    assert [plant.is_a() for plant in ifcxml.read(data, schema=schema)] == ["IfcPlant"]
    assert errors(data) == ["earlier-issue"]
