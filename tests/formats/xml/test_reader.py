import io
import warnings

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.core.population import population_of
from ifcxml.formats import source
from tests.support.documents import contents, guid, read_lossy, rules, xml
from tests.support.shared import ROOT, SAMPLES

NIL = 'xsi:nil="true"'


def only(body, edition="IFC4"):
    return next(iter(ifcxml.read(xml(body, edition), strict=True)))


def test_takes_a_path_bytes_or_a_file():
    path = SAMPLES / "steel_connection.ifcxml"

    class Pipe(io.BytesIO):
        def seekable(self):
            return False

    later = io.BytesIO(b"junk" + path.read_bytes())
    later.seek(4)
    given = (str(path), path.read_bytes(), Pipe(path.read_bytes()), later)
    assert all(contents(ifcxml.read(each)) == contents(ifcxml.read(path)) for each in given)
    with pytest.raises(ifcxml.InvalidValueError, match="binary mode"):
        ifcxml.read(io.StringIO("<a/>"))
    with pytest.raises(ifcxml.FileError, match=r"absent\.ifcxml: cannot read it: No such file"):
        ifcxml.read("absent.ifcxml")
    with pytest.raises(FileNotFoundError):
        ifcxml.validate("absent.ifcxml")


def test_nested_inverses_restore_their_back_pointers():
    model = ifcxml.read(
        xml(f"""
        <IfcWall id="i2"><IsTypedBy id="typing"><RelatingType xsi:type="IfcWallType"/></IsTypedBy>
          <HasOpenings><RelatedOpeningElement xsi:type="IfcOpeningElement"/></HasOpenings></IfcWall>
        <IfcWall id="b"><IsTypedBy href="typing" {NIL}/></IfcWall>"""),
        strict=True,
    )
    first, second = model.by_type(ifc4.IfcWall)
    assert model.by_id("typing").RelatedObjects == (first, second)
    assert first.HasOpenings[0].RelatingBuildingElement is first
    assert [each.id for each in model] == ["i2", "typing", "i1", "i3", "i4", "b"]


@pytest.mark.parametrize(
    ("body", "name", "value"),
    [
        ('<IfcCartesianPointList2D CoordList="1 2 3 4"/>', "CoordList", ((1.0, 2.0), (3.0, 4.0))),
        ('<IfcTriangulatedFaceSet CoordIndex="1 2 3"/>', "CoordIndex", ((1, 2, 3),)),
        ('<IfcPerson MiddleNames="A B"/>', "MiddleNames", ("A", "B")),
        ('<IfcSite RefLatitude="-1 -2 -3"/>', "RefLatitude", (-1, -2, -3)),
        (
            '<IfcRelConnectsPathElements RelatedPriorities="" RelatingPriorities=""/>',
            "RelatedPriorities",
            (),
        ),
        ('<IfcPixelTexture Pixel="00ff 0A0B"/>', "Pixel", (b"\x00\xff", b"\x0a\x0b")),
        (
            "<IfcBlobTexture><RasterCode>C0FFEE</RasterCode></IfcBlobTexture>",
            "RasterCode",
            b"\xc0\xff\xee",
        ),
        ('<IfcMaterialLayer IsVentilated="unknown"/>', "IsVentilated", ifcxml.UNKNOWN),
        ('<IfcTask IsMilestone="1"/>', "IsMilestone", True),
        ('<IfcWall Name=" a&#10;b "/>', "Name", " a\nb "),
        (f"<IfcWall><ObjectPlacement {NIL}/></IfcWall>", "ObjectPlacement", None),
        ('<IfcWall xsi:type="ifc:IfcWallStandardCase"/>', "__class__", ifc4.IfcWallStandardCase),
        (
            "<IfcPropertySingleValue><NominalValue><IfcLabel-wrapper/></NominalValue></IfcPropertySingleValue>",
            "NominalValue",
            ifc4.IfcLabel(""),
        ),
        (
            "<IfcIndexedPolyCurve><Segments><IfcArcIndex-wrapper>1 2 3</IfcArcIndex-wrapper>"
            "</Segments></IfcIndexedPolyCurve>",
            "Segments",
            (ifc4.IfcArcIndex((1, 2, 3)),),
        ),
    ],
)
def test_values(body, name, value):
    assert repr(getattr(only(body), name)) == repr(value)


@pytest.mark.parametrize(
    ("surface", "size", "places"),
    [
        ("", 'ifc:arraySize="2 3"', [""] * 6),
        ("", "", [f'pos="{i} {j}"' for i in range(2) for j in range(3)]),
        ('VDegree="1" VMultiplicities="2 1 2"', "", [""] * 6),
    ],
)
def test_rows_come_from_array_size_or_pos_or_the_knots(surface, size, places):
    points = "".join(f'<IfcCartesianPoint id="p{n}" {pos}/>' for n, pos in enumerate(places))
    weights = "".join(
        f"<IfcReal-wrapper {pos}>{n}</IfcReal-wrapper>" for n, pos in enumerate(places)
    )
    found = only(
        f"<IfcRationalBSplineSurfaceWithKnots {surface}>"
        f"<ControlPointsList {size}>{points}</ControlPointsList>"
        f"<WeightsData {size}>{weights}</WeightsData></IfcRationalBSplineSurfaceWithKnots>"
    )
    assert [[p.id for p in row] for row in found.ControlPointsList] == [
        ["p0", "p1", "p2"],
        ["p3", "p4", "p5"],
    ]
    assert found.WeightsData == ((0, 1, 2), (3, 4, 5))


def test_rows_of_forward_references():
    references = "".join(f'<IfcCartesianPoint ref="p{n}" {NIL}/>' for n in range(4))
    points = "".join(f'<IfcCartesianPoint id="p{n}"/>' for n in range(4))
    surface = only(
        '<IfcBSplineSurfaceWithKnots id="s" VDegree="1" VMultiplicities="2 2">'
        f"<ControlPointsList>{references}</ControlPointsList></IfcBSplineSurfaceWithKnots>{points}"
    )
    assert [[p.id for p in row] for row in surface.ControlPointsList] == [
        ["p0", "p1"],
        ["p2", "p3"],
    ]


@pytest.mark.parametrize(
    ("middle", "warnings"),
    [
        ('<IfcDirection id="b"/>', []),
        ('<IfcDirection ref="b"/>', ["reference-form"]),
        (f'<IfcDirection ref="b" {NIL}><DirectionRatios/></IfcDirection>', ["reference-form"]),
    ],
)
def test_a_container_that_starts_plain_and_does_not_stay_so(middle, warnings):
    first, last = (f'<IfcDirection ref="{id}" {NIL}/>' for id in "ac")
    ids = "ac" if not warnings else "abc"
    body = "".join(f'<IfcDirection id="{id}"/>' for id in ids)
    items = f"<Items>{first}\n{middle}{last}</Items>"
    body += f'<IfcShapeRepresentation id="s">{items}</IfcShapeRepresentation>'
    model = ifcxml.read(xml(f"{body}\n<IfcWall Name='x' PredefinedType='SHEAR'/>"))
    assert [each.id for each in model.by_id("s").Items] == ["a", "b", "c"]
    assert [(each.rule, each.line) for each in model.findings] == [
        *((rule, 3) for rule in warnings),
        ("value-spelling", 4),
    ]


def test_the_2013_editions_own_names_and_types():
    assert only('<IfcStairFlight NumberOfRiser="9"/>', "IFC4_2013").NumberOfRisers == 9
    assert only('<IfcMaterialLayer Priority="0.5"/>', "IFC4_2013").Priority == 0.5
    space = only('<IfcExternalSpatialElement PredefinedType="notdefiend"/>', "IFC4_2013")
    assert space.PredefinedType == "NOTDEFINED"
    model = read_lossy(xml('<IfcTriangulatedFaceSet NormalIndex="1 2 3"/>', "IFC4_2013"))
    assert rules(model.findings) == ["no-counterpart"]


def test_a_value_for_a_derived_attribute_is_ignored_with_a_warning():
    model = ifcxml.read(xml('<IfcGeometricRepresentationSubContext Precision="1"/>'))
    assert rules(model.findings) == ["derived-value"]


@pytest.mark.parametrize(
    ("body", "rule", "words"),
    [
        ("<IfcWal/>", "unknown-entity", "Did you mean IfcWall?"),
        ('<o:IfcWall xmlns:o="urn:other"/>', "unknown-entity", "foreign namespace urn:other"),
        ("<IfcWall><ObjectPlacement/></IfcWall>", "unknown-entity", "xsi:type"),
        ("<IfcWall><Colour/></IfcWall>", "unknown-attribute", "no attribute Colour"),
        ("<header><autor>x</autor></header>", "unknown-attribute", "Did you mean author?"),
        ('<IfcBlock XLength="1_0"/>', "unreadable-value", "must be a number"),
        ('<IfcCartesianPoint Coordinates="1,2,3"/>', "unreadable-value", "'1,2,3'"),
        ('<IfcWall OwnerHistory="i1"/>', "unreadable-value", "must be a child element"),
        ("<IfcMetric><DataValue>5</DataValue></IfcMetric>", "unreadable-value", "what type"),
        (
            "<IfcTableRow><RowCells><IfcWall/></RowCells></IfcTableRow>",
            "unreadable-value",
            "holds an IfcWall but must be an IfcValue",
        ),
        ("<IfcWall>words</IfcWall>", "stray-text", "'words'"),
        ("<IfcWall/>words", "stray-text", "'words'"),
        ('<IfcWall Name="a"><Name>b</Name></IfcWall>', "conflicting-values", "given twice"),
        (
            '<IfcWall id="a" Name="x"/><IfcWall ref="a"><Name>y</Name></IfcWall>',
            "conflicting-values",
            "'y'",
        ),
        (
            f'<IfcWall><OwnerHistory href="other.xml#i1" {NIL}/></IfcWall>',
            "dangling-reference",
            "other.xml",
        ),
        ('<IfcWall id="a"/><IfcWall id="a"/>', "duplicate-id", "IfcWall on line 2"),
        (
            '<IfcSite><IsNestedBy><IfcRelNests id="r"/></IsNestedBy></IfcSite>'
            f'<IfcSite><IsNestedBy><IfcRelNests ref="r" {NIL}/></IsNestedBy></IfcSite>',
            "conflicting-values",
            "RelatingObject takes one entity",
        ),
        (
            "<IfcBSplineSurfaceWithKnots><ControlPointsList>"
            + "<IfcCartesianPoint/>" * 6
            + "</ControlPointsList></IfcBSplineSurfaceWithKnots>",
            "unreadable-value",
            "where its rows end",
        ),
    ],
)
def test_what_cannot_be_kept_is_an_error_and_reading_goes_on(body, rule, words):
    data = xml(f'{body}\n<IfcBeam GlobalId="{guid(1)}"/>')
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model = ifcxml.read(data)
    (error,) = (each for each in model.findings if each.severity == "error")
    assert (error.rule, error.line) == (rule, 2)
    assert words in error.message
    assert [each.category for each in caught] == [ifcxml.DataLossWarning]
    assert model.by_guid(guid(1)).is_a("IfcBeam")
    with pytest.raises(ifcxml.ReadError, match="<bytes>:2: "):
        ifcxml.read(data, strict=True)


def test_a_reference_to_the_wrong_type_is_kept():
    model = ifcxml.read(xml(f'<IfcWall id="a"><OwnerHistory ref="a" {NIL}/></IfcWall>'))
    assert model.by_id("a").OwnerHistory is model.by_id("a")
    assert rules(model.findings) == ["wrong-type"]


def test_an_abstract_entity_is_kept_and_is_not_valid():
    model = ifcxml.read(xml(f'<IfcFeatureElement GlobalId="{guid(1)}"/>'))
    assert type(model.by_guid(guid(1))) is ifc4.IfcFeatureElement
    assert [(each.severity, each.rule) for each in model.findings] == [("warning", "abstract")]
    assert [(each.severity, each.rule) for each in ifcxml.validate(model).findings] == [
        ("error", "abstract")
    ]


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("\n  ", "\n  "),
        ("a> \n", "a> \n"),
        (" <!-- c --> ", "  "),
        (" <![CDATA[<a> <b>]]>", " <a> <b>"),
        ("&amp;&#38;&lt;", "&&<"),
    ],
)
def test_text_is_kept_to_the_last_blank(content, text):
    lines = f"<AddressLines>\n<IfcLabel-wrapper>{content}</IfcLabel-wrapper>\n</AddressLines>"
    assert only(f'<IfcPostalAddress id="a">{lines}</IfcPostalAddress>').AddressLines == (text,)


def test_a_fault_far_into_a_file_has_its_line_and_column():
    body = "  <IfcWall/>\n" * 9000 + "  <IfcWall Name=x/>"
    with pytest.raises(ifcxml.ReadError, match=":9002: Not well-formed XML at column 17"):
        ifcxml.read(xml(body))
    with pytest.raises(ifcxml.ReadError, match=r":3: .*prefix p"):
        ifcxml.read(xml("<IfcWall/>\n<IfcWall p:Name='x'/>"))


def test_a_legacy_declaration_over_utf8_bytes_is_doubted():
    data = b'<?xml version="1.0" encoding="ISO-8859-1"?>' + xml('<IfcWall Name="Tür"/>')
    assert rules(ifcxml.read(data).findings) == ["encoding-doubt"]


@pytest.mark.parametrize("size", [61, 64, 67, 101, 257])
@pytest.mark.parametrize(
    "name", ["ifc4/comments", "ifc4/decimal-commas", "ifc2x3/comments", "ifc2x3/revit-ifc2x2-label"]
)
def test_where_chunks_end_does_not_matter(monkeypatch, name, size):
    file = ROOT / f"tests/dialects/{name}.ifcxml"

    def outcome():
        model = ifcxml.read(file)
        lines = [population_of(model).line_of(each._position) for each in model]
        return contents(model), lines, ifcxml.validate(file).findings

    whole = outcome()
    monkeypatch.setattr(source, "CHUNK_SIZE", size)
    assert outcome() == whole


@pytest.mark.parametrize(
    ("ending", "numbers"),
    [
        ("7 8 9", (7, 8, 9)),
        ("007  8 9 ", (7, 8, 9)),
        ("+7 -8 90000000000000000001", (7, -8, 90000000000000000001)),
    ],
)
def test_a_long_list_of_integers(ending, numbers):
    faces = only(f'<IfcTriangulatedFaceSet CoordIndex="{"1 20 300 " * 100}{ending}"/>')
    assert faces.CoordIndex == ((1, 20, 300),) * 100 + (numbers,)


@pytest.mark.parametrize("ending", ["7,8 9", "true 8 9", "[7] 8 9", "1_0 8 9", "² 8 9"])
def test_a_long_list_of_integers_takes_nothing_else(ending):
    data = xml(f'<IfcTriangulatedFaceSet CoordIndex="{"1 20 300 " * 100}{ending}"/>')
    assert read_lossy(data).findings
