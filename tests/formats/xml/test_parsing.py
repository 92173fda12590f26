"""The reader's short cuts change nothing: not the way of parsing, the chunks or the plain path."""

import random
import re
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.formats import source
from ifcxml.formats.xml.parser import document
from ifcxml.formats.xml.parser.document import ParserMode
from ifcxml.formats.xml.parser.pull_parser import feed
from ifcxml.formats.xml.reader import root
from tests.support.documents import contents, guid, read_lossy, rules, written, xml
from tests.support.shared import ROOT, SAMPLES

TAG = re.compile(rb"<([\w:-]+)[^<>]*?(/?)>|</[^<>]*>")
CONTENT = [
    b"x",
    b" <!--c--> ",
    b" <?p q?>y",
    b" <![CDATA[z]]>",
    b" \r\n",
    b"<a/>",
    b"<IfcLabel-wrapper> </IfcLabel-wrapper>",
    b'<IfcDirection ref="i1" xsi:nil="true"/>',
    b'<IfcDirection id="i1"/>',
]
ATTRIBUTES = [b' pos="1"', b' Name="n"', b' href="i2"', b' cType="list"', b' xsi:type="IfcWall"']


def disturbed(data, chance):
    """With a few things put into elements, or XML attributes put in or taken out."""
    for _ in range(4):
        tag, kind = chance.choice(list(TAG.finditer(data))[2:-1]), chance.randrange(4)
        if kind == 0 or not tag[1]:
            new = tag[0] + chance.choice(CONTENT)
        elif kind == 1 and tag[2]:
            new = b"%s>%s</%s>" % (tag[0][:-2], chance.choice(CONTENT), tag[1])
        elif kind == 2:
            new = re.sub(rb'\s[\w:]+="[^"]*"(?=/?>)', b"", tag[0])
        else:
            new = b"%s%s%s>" % (tag[0].rstrip(b"/>"), chance.choice(ATTRIBUTES), tag[2])
        data = data[: tag.start()] + new + data[tag.end() :]
    return data


def outcome(data):
    try:
        model = read_lossy(data)
    except ifcxml.ReadError as error:
        return str(error)
    lines = [population_of(model).line_of(each._position) for each in model]
    return list(contents(model).items()), lines, sorted(model.findings, key=repr), model.header


def from_nodes_alone(monkeypatch, data):
    """The outcome of the one way that has no tree, drops no blanks and takes no short cut."""
    read = root._read
    with monkeypatch.context() as patch:
        patch.setattr(root, "_read", lambda file, release, _: read(file, release, ParserMode.DEEP))
        return outcome(data)


@pytest.mark.parametrize(
    "file",
    [
        SAMPLES / "bolted_beam.ifcxml",
        ROOT / "tests/dialects/ifc2x3/revit-ifc2x2-label.ifcxml",
        ROOT / "tests/dialects/ifc4/comments.ifcxml",
    ],
    ids=lambda each: each.stem,
)
@pytest.mark.comparison
def test_every_way_gives_what_nodes_alone_give(monkeypatch, file):
    found = set()
    for seed in range(60):
        chance = random.Random(seed)
        sound = file.read_bytes() if seed % 2 else written(ifcxml.read(file))
        data = disturbed(sound, chance)
        monkeypatch.setattr(source, "CHUNK_SIZE", chance.choice([200, 1000, 100_000]))
        assert outcome(data) == from_nodes_alone(monkeypatch, data), seed
        found.update(rules(ifcxml.validate(data).findings) if seed < 20 else ())
    assert "stray-text" in found


PIECES = [" ", "\n", "\r", "\r\n", "\t", " " * 400, "x", "ä", "]", "&#32;", "&amp;"]
MARKUP = ["<!--c-->", "<?p?>", "<![CDATA[ ]]>", "<![CDATA[y]]>"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES * 2 + MARKUP), max_size=5), st.integers(300, 700))
def test_a_text_keeps_its_blanks(pieces, chunk_size):
    one = "<IfcPropertySingleValue>\n <NominalValue>\n <IfcText-wrapper>{}</IfcText-wrapper>\n"
    data = xml((one.format("".join(pieces)) + "</NominalValue></IfcPropertySingleValue>") * 3)
    expected = etree.fromstring(data).xpath("string(*/*/*)")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source, "CHUNK_SIZE", chunk_size)
        model = ifcxml.read(data)
    assert [each.NominalValue for each in model] == [expected] * 3
    assert model.findings == []


def test_stray_text_is_reported_where_it_is():
    loop = """<IfcPolyline><Points>{}
        <IfcCartesianPoint ref="p" xsi:nil="true"/>{}
        <IfcCartesianPoint ref="p" xsi:nil="true">{}</IfcCartesianPoint>
    </Points></IfcPolyline>{}\n"""
    body = '<IfcCartesianPoint id="p" Coordinates="0 0"/>\n' + loop.format(*"    ")
    findings = read_lossy(xml(body + loop.format(*"abcd"))).findings
    assert [(each.line, each.message.split("'")[1]) for each in findings] == [
        (7, "a"),
        (8, "b"),
        (9, "c"),
        (9, "d"),
    ]


def test_the_parser_does_not_call_back_for_each_element(monkeypatch):
    """Each call would wait for the interpreter lock, for milliseconds beside a busy thread."""
    data = xml("".join(f'<IfcWall id="w{n}" GlobalId="{guid(n)}"/>\n' for n in range(500)))

    def calls_while_feeding(read):
        callers = []
        sys.setprofile(lambda frame, event, _: event == "call" and callers.append(frame.f_back))
        try:
            read()
        finally:
            sys.setprofile(None)
        return sum(each.f_code is feed.__code__ for each in callers)

    assert calls_while_feeding(lambda: ifcxml.read(data)) < 50
    assert calls_while_feeding(lambda: from_nodes_alone(monkeypatch, data)) > 500


@pytest.mark.parametrize(
    "data",
    [
        b"<ifcXML><a><c/></a><b/></ifcXML>",
        b"<iso_10303_28><c><c/></c><uos><a><c/></a></uos><uos><b/></uos></iso_10303_28>",
    ],
)
def test_the_reader_gets_the_children_of_the_root_or_of_each_unit(monkeypatch, data):
    tags = []

    class Reader:
        def read_elements(self, elements):
            tags.extend(each.tag for each in elements)
            return []

    monkeypatch.setattr(source, "CHUNK_SIZE", 1)
    with source.opened(data) as opened:
        parsed = document.Document(opened, ParserMode.EXACT)
        parsed.nodes.reader = Reader()
        parsed.parse()
    assert tags == ["a", "b"]


@pytest.mark.parametrize(("threads", "size"), [(1, 4096), (2, 32768)])
def test_the_parser_gets_fewer_pieces_beside_other_threads(monkeypatch, threads, size):
    monkeypatch.setattr(document.threading, "active_count", lambda: threads)
    assert document._cache_sized(b"<a/>" * 8192) == [b"<a/>" * (size // 4)] * (32768 // size)


@pytest.mark.parametrize(
    ("data", "line", "words"),
    [
        (b'<?xml version="1.0">\n<ifcXML/>', 1, "the XML declaration does not end in `?>`"),
        (b"<ifcXML><a></b></ifcXML>", 1, "at column 16"),
        (b"\n<ifcXML><a></b></ifcXML>", 2, "at column 16"),
        (xml("").replace(b"ifcXML ", b"p:ifcXML ").replace(b"</", b"</p:"), 1, "prefix p"),
        (b"<html><a></b></html>", 1, "its root is <html>"),
        (b"<html><a></a></html>", 1, "its root is <html>"),
    ],
)
def test_errors_at_the_start(data, line, words):
    with pytest.raises(ifcxml.ReadError, match=re.escape(words)) as caught:
        ifcxml.read(data, release="IFC4X3")
    assert caught.value.finding.line == line
