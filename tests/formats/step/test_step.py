import math
import struct

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcxml
from ifcxml import ifc4
from ifcxml.values import Bits
from tests.support.documents import ENTRIES, model_of, read_lossy, rules, step, written, xml


@pytest.mark.parametrize(
    ("quoted", "text"),
    [
        ("it''s; #1=(", "it's; #1=("),
        (r"a\\b", "a\\b"),
        (r"\X\E4", "ä"),
        (r"\S\d\PE\\S\d", "äф"),
        (r"\X2\00E420AC\X0\!", "ä€!"),
        (r"\X2\D83DDE00\X0\\X4\0001F600\X0\ ", "😀😀 "),
        ("/* no comment */", "/* no comment */"),
        ("bro\r\nken", "broken"),
    ],
)
def test_escapes(quoted, text):
    assert (
        ifcxml.read(step(f"#1=IFCMATERIAL('{quoted}',$,$);"), strict=True).by_id("i1").Name == text
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16"])
def test_raw_text(encoding):
    model = ifcxml.read(step("#1=IFCMATERIAL('Tür à',$,$);", encoding=encoding))
    assert model.by_id("i1").Name == "Tür à"
    assert rules(model.findings) == ["encoding-doubt"] * (encoding == "latin-1")


@given(
    st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0")),
    st.floats(allow_nan=False, allow_infinity=False),
)
def test_ifcopenshell_and_we_read_our_strings_and_floats_exactly(text, number):
    data = written(model_of(ifc4.IfcQuantityLength(Name=text, LengthValue=number)), format="step")
    file = ifcopenshell.file.from_string(data.decode("ascii"))
    for entity in (ifcxml.read(data, strict=True).by_id("i1"), file.by_id(1)):
        assert (entity.Name, entity.LengthValue) == (text, number)
    assert struct.pack("d", ifcxml.read(data).by_id("i1").LengthValue) == struct.pack("d", number)


def test_comments_stars_typed_values_and_forward_references():
    model = ifcxml.read(
        step("""/* #9=IFCWALL('); */ #1 = IfcMeasureWithUnit(IFCCOMPLEXNUMBER((1., -2.E1)) /* ; */ ,
        #02);#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"""),
        strict=True,
    )
    assert repr(model.by_id("i1").ValueComponent) == "IfcComplexNumber((1.0, -20.0))"
    assert model.by_id("i1").UnitComponent is model.by_id("i2")
    assert b"#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);" in written(model, format="step")


@pytest.mark.parametrize(
    ("token", "value"),
    [
        ('"0C0FF"', b"\xc0\xff"),
        ('"0"', b""),
        ('"31"', Bits.padded(b"\x80", 7)),
        ('"23B"', Bits.padded(b"\xec", 2)),
    ],
)
def test_binary(token, value):
    model = ifcxml.read(step(f"#1=IFCBLOBTEXTURE(.T.,.F.,$,$,$,'PNG',{token});"))
    found = model.by_id("i1").RasterCode
    assert (found, getattr(found, "padding", 0)) == (value, getattr(value, "padding", 0))
    assert token.encode() in written(ifcxml.read(written(model)), format="step")


@pytest.mark.parametrize(
    ("label", "release"),
    [
        ("IFC4X3_ADD2", "IFC4X3"),
        ("ifc4x3_rc1", "IFC4X3"),
        ("IFC2X3_TC1", "IFC2X3"),
        ("IFC4X1", "IFC4X1"),
    ],
)
def test_schema_labels(label, release):
    assert ifcxml.read(step("", label)).release == release


def test_an_unknown_schema_asks_for_the_release():
    with pytest.raises(
        ifcxml.ReadError, match=r"<bytes>:1: FILE_SCHEMA is 'IFC20_LONGFORM'.*release="
    ):
        ifcxml.read(step("", "IFC20_LONGFORM"))
    assert ifcxml.read(step("", "IFC20_LONGFORM"), release="IFC2X3").release == "IFC2X3"


@pytest.mark.parametrize(
    ("record", "rule", "words"),
    [
        ("#1=IFCMATERIAL('a',$,$,'x');", "extra-arguments", "takes 3 arguments but has 4"),
        ("#1=IFCMATERIAL('a');", "argument-count", "takes 3 arguments but has 1"),
        ("#1=IFCMATERIAL('a,$,$);", "malformed-record", "#1 cannot be read"),
        ("#1=IFCMATERIAL('a' $,$);", "malformed-record", "comma is missing"),
        ("#1=IFCMATERIAL(('a',$,$);", "malformed-record", "not closed"),
        ("#1=IFCMATERIAL(" + "(" * 5000 + ");", "malformed-record", "nested deeper"),
        ("#1=(IFCA()IFCB());", "malformed-record", "several"),
        ("#1=IFCMATERAIL('a',$,$);", "unknown-entity", "Did you mean IfcMaterial?"),
        ("#1=IFCMATERIAL(.A.,$,$);", "unreadable-value", "takes IfcLabel"),
        (r"#1=IFCMATERIAL('C:\steel',$,$);", "nonstandard-syntax", "backslash"),
        ("#1=IFCMATERIAL(IFCLABEL('a'),$,$);", "wrong-type", "is not a select"),
        ("#1=IFCACTORROLE(.ARCHITEKT.,$,$);", "unreadable-value", "Did you mean ARCHITECT?"),
        ("#1=IFCVERTEXPOINT(#2);", "wrong-type", "must be an IfcPoint"),
        ("#1=IFCTABLEROW((#2),$);", "unreadable-value", "has #2 where it takes IfcValue"),
        ("#1=IFCVERTEXPOINT(#3);", "dangling-reference", "i3"),
        ("#1=IFCCARTESIANPOINT((-1.#IND,0.));", "non-finite", "-1.#IND"),
    ],
    ids=lambda each: each[:30],
)
def test_a_faulty_record_gives_one_finding_and_reading_goes_on(record, rule, words):
    data = step(f"{record}\n#2=IFCMATERIAL('b',$,$);")
    model = read_lossy(data)
    assert [(each.rule, each.line) for each in model.findings] == [(rule, 3)]
    assert words in model.findings[0].message
    assert model.by_id("i2").Name == "b"
    assert rules(ifcxml.validate(data).findings) == [rule]


def test_a_file_that_is_cut_off():
    data = step("#1=IFCMATERIAL('a',$,$);")
    model = read_lossy(data[: data.rindex(b"ENDSEC")])
    assert (len(model), rules(model.findings)) == (1, ["malformed-record"])


def test_header_entries_are_joined_for_xml_and_split_again():
    head = b"FILE_DESCRIPTION(('View [A]','Option [B]'),'2;1');"
    head += b"FILE_NAME('n','',('X','Y'),(),'p','o','');"
    model = ifcxml.read(written(ifcxml.read(step("").replace(ENTRIES.encode(), head))))
    assert (model.header.documentation, model.header.author) == ("View [A]\nOption [B]", "X\nY")
    file = ifcopenshell.file.from_string(written(model, format="step").decode())
    assert file.header.file_description.description == ("View [A]", "Option [B]")


def test_ids_keep_their_numbers_where_they_have_any():
    model = ifcxml.read(
        xml('<IfcWall id="wall"/><IfcWall id="i1"/><IfcWall id="i042"/><IfcWall id="i42"/>')
    )
    assert [each.id for each in ifcxml.read(written(model, format="step"))] == [
        "i2",
        "i1",
        "i3",
        "i42",
    ]


def test_a_non_finite_number_is_data_that_would_be_lost():
    model = model_of(ifc4.IfcBuilding(ElevationOfTerrain=math.nan))
    with pytest.raises(ifcxml.WriteError, match="IfcBuilding i1: ElevationOfTerrain is nan"):
        written(model, format="step")
    assert (
        ifcxml.read(written(model, format="step", allow_loss=True)).by_id("i1").ElevationOfTerrain
        is None
    )


def test_records_on_one_line_keep_their_order_when_an_id_is_taken():
    records = "".join(
        f"#{n}=IFCMATERIAL('{name}',$,$);" for n, name in zip("112", "abc", strict=True)
    )
    assert [each.Name for each in read_lossy(step(records))] == ["a", "b", "c"]
