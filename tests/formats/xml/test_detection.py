"""Where no namespace names the release, its opening settles that, unless the rest disagrees."""

import pytest

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.editions import EDITIONS
from ifcxml.formats import source
from ifcxml.formats.read import read_file
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.parser.line_index import LineIndex
from ifcxml.formats.xml.reader import content
from tests.support.documents import XSI

ARCHICAD = "http://www.iai-international.org/ifcXML2/RC2/IFC2X3"
ENVELOPE = "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"
POINT = """<IfcCartesianPoint id="p{0}"><Coordinates ex:cType="list">
<IfcLengthMeasure ex:pos="0">{0}.</IfcLengthMeasure>
<IfcLengthMeasure ex:pos="1">-1.</IfcLengthMeasure></Coordinates></IfcCartesianPoint>
"""
POINTS = "".join(map(POINT.format, range(100)))
IN_IFC4 = "<IfcCartesianPointList2D/>"


def archicad(body):
    """A document whose body starts on line 2."""
    return (
        f'<ex:iso_10303_28 xmlns:ex="{ENVELOPE}" {XSI}><ex:uos id="u" xmlns="{ARCHICAD}">\n'
        f"{body}</ex:uos></ex:iso_10303_28>"
    ).encode()


def flat(body, namespace):
    return f'<ifcXML xmlns="{namespace}">{body}</ifcXML>'.encode()


@pytest.fixture
def searched(monkeypatch):
    """How many elements each look at the content has taken in."""
    counts, uses = [], content._uses

    def counted(root):
        counts.append(len(list(root.walk())))
        return uses(root)

    monkeypatch.setattr(content, "_uses", counted)
    monkeypatch.setattr(source, "CHUNK_SIZE", 1000)
    return counts


def test_the_opening_settles_archicads_release(searched):
    model = ifcxml.read(archicad(POINTS))
    assert (model.release, model.by_id("p99").Coordinates) == ("IFC2X3", (99, -1))
    assert len(searched) == 1
    assert searched[0] < 30


@pytest.mark.parametrize(
    "late",
    [
        IN_IFC4,
        "<IfcWall><PredefinedType>shear</PredefinedType></IfcWall>",
        "<IfcMember><PredefinedType>brace</PredefinedType></IfcMember>",
        "<IfcBeamType><PredefinedType>hollowcore</PredefinedType></IfcBeamType>",
    ],
)
def test_late_content_of_another_release_overrules_the_opening(late, searched):
    with pytest.raises(ifcxml.ReadError, match="fits IFC4, IFC4X1, IFC4X2, IFC4X3 alike"):
        ifcxml.read(archicad(POINTS + late))


def test_a_file_is_read_again_as_the_release_that_all_of_it_fits(searched):
    model = ifcxml.read(archicad(POINTS + "<IfcRoad/>"))
    assert (model.release, len(model)) == ("IFC4X3", 101)


def test_without_a_hint_the_search_ends_when_one_release_is_left(searched):
    directions = '<IfcDirection DirectionRatios="1 0"/>' * 1000
    model = ifcxml.read(flat(directions[:1480] + "<IfcRoad/>" + directions, "urn:ifc"))
    assert model.release == "IFC4X3"
    assert 40 < searched[-1] < 300


def test_an_older_edition_is_never_presumed():
    """The reader would not report what that edition lacks."""
    uses = {("IfcWall", "", "")}
    assert content._presumed([EDITIONS["IFC4_2013"]], uses, False, None) is None
    assert content._presumed([EDITIONS["IFC4"]], uses, False, None) == EDITIONS["IFC4"]


def polyline(*places):
    items = (f'<IfcCartesianPoint ex:pos="{n}" xsi:nil="true" ref="p{n}"/>\n' for n in places)
    return f'<IfcPolyline><Points ex:cType="list">\n{"".join(items)}</Points></IfcPolyline>\n'


def test_each_prefixed_pos_is_counted_once_and_obeyed():
    data = archicad(POINTS + polyline(0, 1, 2) + polyline(0, 2, 1))
    model = ifcxml.read(data)
    for line in model.by_type("IfcPolyline"):
        assert [each.id for each in line.Points] == ["p0", "p1", "p2"]
    with read_file(data, None) as file:
        (fault,) = (each for each in file.reading.faults if each.repeats)
        respellings = file.dialect.respellings
    assert (fault.message[:24], len(fault.repeats)) == ("pos must have no prefix.", 206)
    assert population_of(model).line_of(fault.position) == 3
    prefixed = [Respelling("attribute", f"{{{ENVELOPE}}}pos", "pos")]
    assert respellings == dict.fromkeys(fault.repeats, prefixed)


def test_lines_around_long_lists():
    for length in range(500, 530):
        long = "1 " * 2000
        data = f'<a x="{long}">\n{"1" * length}</a>\n<b x="{long}"\n/><c>{long}</c>{long}<d/>'
        lines = LineIndex()
        list(lines.scanned([data.encode()], "file"))
        assert [lines(number) for number in range(4)] == [1, 3, 4, 4]
