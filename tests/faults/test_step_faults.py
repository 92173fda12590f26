"""STEP as ISO 10303-21 allows it, and as exporters get it wrong."""

import random
import re

import ifcopenshell
import pytest

import ifcxml
from tests.support.documents import ENTRIES, contents, read_lossy, rules, step, written
from tests.support.shared import FAULTS, SAMPLES


def names(model):
    return {each.id: each.Name for each in model}


def found(file):
    return [(each.severity, each.rule, each.line) for each in ifcxml.validate(file).findings]


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("comments", {"i1": "a", "i2": "b", "i3": "c"}),
        ("print-directives", {"i1": "abc"}),
        ("user-header", {"i2": "b"}),
        ("escape-apostrophe", {"i1": "Law §12", "i2": "Other"}),
    ],
)
def test_legal_files(file, expected):
    assert names(ifcxml.read(FAULTS / f"{file}.ifc", strict=True)) == expected
    assert found(FAULTS / f"{file}.ifc") == []


def test_a_break_in_a_token():
    model = ifcxml.read(FAULTS / "break-in-token.ifc", strict=True)
    assert model.by_id(1).Coordinates == (1.2345, 2.0)


@pytest.mark.parametrize(
    ("quoted", "text"),
    [
        (r"\S\'", "§"),
        (r"\S\'''s", "§'s"),
        (r"\X2\00E4\X0\\S\'1", "ä§1"),
        (r"\X2\00e4\X0\S", "äS"),
        (r"\S\\", "Ü"),
        (r"a\\S\\", "a\\S\\"),
        (r"Law \S\''12", "Law §12"),  # doubled, as some exporters write it
    ],
)
def test_the_end_of_a_string(quoted, text):
    head = f"FILE_DESCRIPTION((''),'2;1');FILE_NAME('{quoted}','',(''),(''),'','','');"
    data = step(f"#1=IFCMATERIAL('{quoted}',$,$);\n#2=IFCMATERIAL('b',$,$);")
    model = ifcxml.read(data.replace(ENTRIES.encode(), head.encode()), strict=True)
    assert (names(model), model.header.name) == ({"i1": text, "i2": "b"}, text)


@pytest.mark.parametrize(
    "path", [r"C:\s\tower", r"D:\pc\file", r"D:\x\2024", r"C:\a\N\b", "C:\\S\\"]
)
def test_paths_are_kept_with_a_warning(path):
    model = ifcxml.read(step(f"#1=IFCMATERIAL('{path}',$,$);\n#2=IFCMATERIAL('b',$,$);"))
    assert names(model) == {"i1": path, "i2": "b"}
    assert rules(model.findings) == ["nonstandard-syntax"]


def test_a_code_page_is_doubted_once():
    model = ifcxml.read(FAULTS / "cp1252.ifc")
    assert model.by_id(1).Name == "Beton \u2013 \u201cgrau\u201d 5 €"
    (doubt,) = model.findings
    assert (doubt.rule, doubt.line) == ("encoding-doubt", 8)
    assert "encoding= or --encoding" in doubt.message
    assert rules(ifcxml.read(FAULTS / "cp1251.ifc").findings) == ["encoding-doubt"]


@pytest.mark.parametrize(("text", "encoding"), [("Бетон", "cp1251"), ("表示ソ", "x-sjis")])
def test_the_users_encoding(text, encoding):
    data = step(f"#1=IFCMATERIAL('{text}',$,$);", encoding=encoding.removeprefix("x-"))
    assert ifcxml.read(data, encoding=encoding, strict=True).by_id(1).Name == text
    with pytest.raises(ifcxml.ReadError, match=r"<bytes>:3: The byte 0x.. is not valid"):
        ifcxml.read(data, encoding="utf-8")
    with pytest.raises(ifcxml.InvalidValueError, match="not an encoding"):
        ifcxml.read(data, encoding="hex")


@pytest.mark.parametrize(
    ("file", "kept"),
    [
        ("unnumbered-first", ["i2"]),
        ("fault-then-comment", ["i2", "i3", "i4"]),
        ("fault-then-commented-record", ["i3"]),
    ],
)
def test_a_faulty_record_costs_only_itself(file, kept):
    assert list(names(read_lossy(FAULTS / f"{file}.ifc"))) == kept
    assert found(FAULTS / f"{file}.ifc") == [("error", "malformed-record", 8)]


@pytest.mark.parametrize("between", ["", "\n", " /* #7=IFCMATERIAL('it''s',$,$); */ "])
@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        ("#1=IFCMATERIAL('it's',$,$);", "#1 cannot be read"),
        ("#1=IFCMATERIAL('a,$,$);", "#1 cannot be read"),
        ("#1=IFCMATERIAL('#5=IFCMATERIAL($,$,$);',,$);", "write $"),
        ("#1=IFCMATERIAL('a'b'c',$,$);", "apostrophe"),
        ('#1=IFCMATERIAL("it\'s",$,$);', "single quotes"),
        ("#1=IFCMATERIAL(\u201ca b\u201d,$,$);", "single quotes"),
        ("#1 IFCMATERIAL('a',$,$);", "cannot be read"),
    ],
)
def test_reading_resumes_at_the_next_record(faulty, words, between):
    model = read_lossy(step(f"{faulty}{between}#2=IFCMATERIAL('b',$,$);#3=IFCMATERIAL('',$,$);"))
    assert names(model) == {"i2": "b", "i3": ""}
    (finding,) = model.findings
    assert words in finding.message


def test_double_quotes():
    (finding,) = read_lossy(step('#1=IFCMATERIAL("Brick",$,$);')).findings
    assert "single quotes" in finding.message


def test_a_faulty_header_gives_warnings_of_validation():
    ifcxml.read(FAULTS / "bad-header.ifc", strict=True)
    assert found(FAULTS / "bad-header.ifc") == [("warning", "header", 4)] * 5
    assert found(step("").replace(ENTRIES.encode(), b"")) == [("warning", "header", 1)] * 2
    assert found(written(ifcxml.Model("IFC4"), format="step")) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"HEADER;", b"", "no HEADER section"),
        (b"DATA;", b"", "no DATA section"),
        (b"ENDSEC;\nDATA", b"DATA", "HEADER section is not closed"),
        (b"ENDSEC;\nEND", b"END", "DATA section is not closed"),
        (b"DATA;", b"DATA;ENDSEC;", "outside the DATA section"),
    ],
)
def test_faulty_sections_lose_nothing_but_are_not_valid(old, new, words):
    data = step("#1=IFCMATERIAL('a',$,$);").replace(old, new)
    assert names(ifcxml.read(data, strict=True)) == {"i1": "a"}
    report = ifcxml.validate(data)
    assert not report.valid
    assert words in report.findings[0].message


def test_records_after_the_end():
    assert names(ifcxml.read(FAULTS / "after-end.ifc")) == {"i1": "b", "i2": "after"}
    assert found(FAULTS / "after-end.ifc") == [("error", "file-structure", 11)]


def test_the_sections_of_edition_3_are_passed_over():
    sections = b"ANCHOR;<a;ENDSEC;>=#1{k:'ENDSEC;'};ENDSEC;REFERENCE;#9=<http://x/*#y>;ENDSEC;"
    data = step("#1=IFCMATERIAL('a',$,$);ENDSEC;DATA('two',('IFC4'));#2=IFCMATERIAL('b',$,$);")
    data = data.replace(b"DATA;", sections + b"DATA;") + b"SIGNATURE\nMII/+a==\nENDSEC;"
    assert names(ifcxml.read(data)) == {"i1": "a", "i2": "b"}
    assert [each[:2] for each in found(data)] == [("warning", "skipped-section")] * 3


def test_a_users_header_entry_is_written_back():
    data = written(ifcxml.read(FAULTS / "user-header.ifc"), format="step")
    assert b"FILE_SCHEMA(('IFC4'));\n!MY_HEADER('x');\nENDSEC;" in data


def test_an_integer_for_a_real_is_one_warning_of_validation():
    path = FAULTS / "integer-for-real.ifc"
    assert ifcxml.read(path, strict=True).by_id(1).Coordinates == (0.0, 0.0, 30.0)
    assert found(path) == [("warning", "integer-for-real", 8)]
    assert "3 times" in ifcxml.validate(path).findings[0].message
    assert found(step("#1=IFCQUANTITYCOUNT('n',$,$,5,$);")) == []


@pytest.mark.parametrize(
    ("label", "release"),
    [("IFC2X4_RC2", "IFC4"), ("IFC2x4", "IFC4"), ("IFC2X_FINAL", "IFC2X3"), ("IFC2X2", "IFC2X3")],
)
def test_the_nearest_release(label, release):
    model = ifcxml.read(step("", label))
    assert (model.release, rules(model.findings)) == (release, ["other-release"])


def test_the_schema_name_can_be_chosen():
    model = ifcxml.Model("IFC4X3")
    data = written(model, format="step", file_schema="ifc4x3")
    assert b"FILE_SCHEMA(('IFC4X3'));" in data
    assert ifcopenshell.file.from_string(data.decode()).schema == "IFC4X3"
    with pytest.raises(ifcxml.InvalidValueError, match="not a FILE_SCHEMA name of IFC4X3"):
        written(model, format="step", file_schema="IFC4")


TOKEN = re.compile(r"'(?:[^']|'')*'|[\w.#$*+-]+|\S")
GAPS = ["/**/", "/* a*b / 'c; */", "/** #1=IFCWALL(); **/", " ", "\\N\\", f"/*{'x' * 20000}*/"]


@pytest.mark.parametrize("seed", range(12))
def test_breaks_and_comments_change_nothing(seed):
    chance = random.Random(seed)
    model = ifcxml.read(sorted(SAMPLES.glob("*.ifcxml"))[seed % 4])
    model.header.name = model.by_type("IfcProject")[0].Name = "it's \\ ä /* 😀 */ ;"
    plain = written(model, format="step")
    gaps = (chance.choices(GAPS, [9, 9, 9, 9, 9, 0.1], k=chance.randrange(3)) for _ in plain)
    text = "".join("".join(next(gaps)) + each for each in TOKEN.findall(plain.decode()))
    breaks = ["", "\n", "\r\n"]
    text = "".join(c + chance.choices(breaks, [20, 1, 1])[0] for c in text)
    again = ifcxml.read(text.encode(), strict=True)
    assert (contents(again), again.header) == (contents(ifcxml.read(plain)), model.header)
    assert ifcxml.validate(text.encode()).findings == []
