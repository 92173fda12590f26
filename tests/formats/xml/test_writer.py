import copy
import math
import struct
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcxml
from ifcxml import ifc2x3, ifc4, ifc4x3
from ifcxml.editions import EDITIONS
from ifcxml.values import Bits
from tests.support.documents import contents, model_of, rules, written, xml
from tests.support.published import published_errors
from tests.support.shared import needs_shared

XML_TEXT = st.text(
    st.characters(
        exclude_categories=["Cs", "Cc"],
        exclude_characters="\ufffe\uffff",
        include_characters="\t\n\r\x85",
    )
)


@pytest.mark.parametrize("ifc", [ifc2x3, ifc4])
@given(text=XML_TEXT, number=st.floats(allow_nan=False))
def test_strings_and_floats_are_kept_exactly(ifc, text, number):
    model = model_of(
        ifc.IfcPropertySingleValue(Name=text, NominalValue=ifc.IfcText(text)),
        ifc.IfcCartesianPoint(Coordinates=[number]),
    )
    model.header.documentation = text or None
    back = ifcxml.read(written(model))
    value, point = back
    assert (value.Name, value.NominalValue, back.header) == (text, text, model.header)
    assert struct.pack("d", *point.Coordinates) == struct.pack("d", number)


def openings():
    wall = ifc4.IfcWall()
    return [
        ifc4.IfcRelVoidsElement(
            RelatingBuildingElement=wall, RelatedOpeningElement=ifc4.IfcOpeningElement()
        )
        for _ in range(2)
    ]


def aspect_of_a_map():
    origin = ifc4.IfcAxis2Placement2D(Location=ifc4.IfcCartesianPoint())
    context = ifc4.IfcGeometricRepresentationContext(WorldCoordinateSystem=origin)
    shape = ifc4.IfcShapeRepresentation(ContextOfItems=context, Items=[ifc4.IfcCartesianPoint()])
    whole = ifc4.IfcRepresentationMap(MappingOrigin=origin, MappedRepresentation=shape)
    return [ifc4.IfcShapeAspect(ShapeRepresentations=[shape], PartOfProductDefinitionShape=whole)]


def shared_properties():
    values = ifc4.IfcPropertySet(HasProperties=[ifc4.IfcPropertySingleValue()])
    walls = [ifc4.IfcWall(), ifc4.IfcWall()]
    return [ifc4.IfcRelDefinesByProperties(RelatedObjects=walls, RelatingPropertyDefinition=values)]


@pytest.mark.parametrize(
    ("build", "edition", "words"),
    [
        (openings, "IFC4", "allows one HasOpenings"),
        (aspect_of_a_map, "IFC4", "gives IfcRepresentationMap no inverse"),
        (lambda: [ifc4.IfcPerson(MiddleNames=["van der", "", "X"])], "IFC4", "has a space in it"),
        (shared_properties, "IFC4_2013", "allows one RelatedObjects"),
        (lambda: [ifc4.IfcPixelTexture(Pixel=[Bits.padded(b"\xf0", 4)])], "IFC4", "its last byte"),
    ],
)
def test_where_the_xsd_has_no_room_data_comes_first(build, edition, words):
    model, stream = model_of(*build()), BytesIO()
    (warning,) = model.write(stream, edition=edition)
    assert (warning.severity, warning.rule) == ("warning", "xsd-defect")
    assert words in warning.message
    assert contents(ifcxml.read(stream.getvalue())) == contents(model)
    report = ifcxml.validate(stream.getvalue(), layers=["xsd"])
    assert [(each.severity, each.message) for each in report.findings] == [
        ("warning", warning.message)
    ]
    with pytest.raises(ifcxml.WriteError, match=words):
        model.write(BytesIO(), edition=edition, strict=True)


@pytest.mark.parametrize(("loops", "defects"), [([(1, 2, 3), (4, 5, 6, 7)], 0), ([(1, 2, 3)], 1)])
def test_texture_loops_are_an_attribute_when_their_face_tells_the_rows(loops, defects):
    face = ifc4x3.IfcIndexedPolygonalFaceWithVoids(InnerCoordIndices=loops)
    rows = [(1, 2, 3), (4, 5, 6, 7)]
    model = model_of(
        ifc4x3.IfcTextureCoordinateIndicesWithVoids(TexCoordsOf=face, InnerTexCoordIndices=rows)
    )
    back = ifcxml.read(written(model))
    assert rules(back.findings) == ["xsd-defect"] * defects
    assert contents(back) == contents(model)


@needs_shared
def test_ragged_rows_are_valid():
    model = model_of(
        ifc4.IfcStructuralLoadConfiguration(
            Values=[ifc4.IfcStructuralLoadSingleForce()], Locations=[(1,), (2, 3)]
        )
    )
    assert contents(ifcxml.read(written(model), strict=True)) == contents(model)
    assert published_errors(written(model), "IFC4") == []


@pytest.mark.parametrize(
    "entity",
    [
        ifc4.IfcPerson(MiddleNames=[], Roles=[]),
        ifc2x3.IfcPerson(MiddleNames=[]),
        ifc4.IfcSite(RefLatitude=[]),
        ifc4.IfcRelDefinesByType(RelatedObjects=[]),
        ifc4.IfcCartesianPointList3D(CoordList=[(1, 2), (3, 4, 5)]),
        ifc4.IfcCartesianPoint(Coordinates=[math.nan, -math.inf]),
        ifc4.IfcBlobTexture(RasterCode=Bits.padded(b"\xa0", 5)),
        ifc4.IfcPropertySingleValue(NominalValue=ifc4.IfcBoxAlignment("center")),
        ifc4.IfcPresentationStyleAssignment(Styles=[ifc4.IfcNullStyle.NULL]),
    ],
    ids=repr,
)
def test_odd_and_faulty_values_read_back_whole(entity):
    model = model_of(entity)
    assert contents(ifcxml.read(written(model))) == contents(model)


@pytest.mark.parametrize("ifc", [ifc2x3, ifc4])
@pytest.mark.parametrize("text", ["a\x01", "\x00", "\ud800", "\uffff"])
def test_a_character_that_xml_lacks_is_refused(ifc, text):
    model, stream = (
        model_of(
            ifc.IfcWall(Name="fine"),
            ifc.IfcPostalAddress(AddressLines=[text]),
            ifc.IfcBeam(Name=text),
        ),
        BytesIO(),
    )
    with pytest.raises(
        ifcxml.WriteError, match=r"IfcPostalAddress i2: AddressLines has .*U\+.*1 more"
    ):
        model.write(stream)
    assert stream.getvalue() == b""
    back = ifcxml.read(written(model, allow_loss=True))
    assert (len(back), back.by_id("i3").Name[-1]) == (3, "\ufffd")


def test_the_namespace_read_is_the_one_written():
    other = "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/DEV/abc123"
    model = ifcxml.read(
        xml("<IfcWall/>", "IFC4X3").replace(EDITIONS["IFC4X3"].namespace.encode(), other.encode())
    )
    assert f'xmlns="{other}"'.encode() in written(model)
    assert b"/IFC4/3/ADD2" in written(model, edition="IFC4X3")
    with pytest.raises(ifcxml.InvalidValueError, match="IFC4 is not an edition of IFC4X3"):
        written(model, edition="IFC4")


def test_an_id_that_xml_does_not_allow_is_replaced():
    model, stream = ifcxml.read(xml('<IfcWall id="7"/><IfcWall id="i7"/>')), BytesIO()
    assert rules(model.write(stream)) == ["invalid-for-xsd"]
    assert [each.id for each in ifcxml.read(stream.getvalue())] == ["i7_", "i7"]


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4"])
def test_an_empty_model(release):
    data = written(ifcxml.Model(release))
    assert (ifcxml.read(data).release, ifcxml.validate(data).findings) == (release, [])


@pytest.mark.parametrize(
    "body",
    [
        '<IfcTriangulatedFaceSet CoordIndex="1 2 3 4 5.5 6"/>',
        '<IfcIndexedPolygonalFace CoordIndex="1 5.5 6"/>',
        '<IfcOwnerHistory CreationDate="5.5"/>',
    ],
)
def test_a_real_number_among_integers_is_kept_with_a_warning(body):
    stream = BytesIO()
    findings = ifcxml.read(xml(body)).write(stream)
    assert any("has no real number for" in each.message for each in findings)
    assert body.split('"')[1].encode() in stream.getvalue()


@pytest.mark.parametrize("nested", [False, True])
@pytest.mark.parametrize(
    ("entity", "kept"),
    [
        (ifc4x3.IfcLagTime(LagValue=ifc4x3.IfcPositiveRatioMeasure(1)), "IfcPositiveRatioMeasure"),
        (
            ifc4x3.IfcPointByDistanceExpression(
                DistanceAlong=ifc4x3.IfcNonNegativeLengthMeasure(1),
                BasisCurve=ifc4x3.IfcPolyline(Points=[ifc4x3.IfcCartesianPoint()] * 2),
            ),
            "IfcNonNegativeLengthMeasure",
        ),
        (
            ifc2x3.IfcPropertySingleValue(Name="a", NominalValue=ifc2x3.IfcBoxAlignment("center")),
            "IfcBoxAlignment",
        ),
        (
            ifc4.IfcPropertyListValue(
                ListValues=[ifc4.IfcLabel("a"), *[ifc4.IfcLanguageId("en")] * 2, ifc4.IfcText("b")]
            ),
            "IfcLanguageId",
        ),
    ],
)
def test_a_type_built_on_a_member_of_a_select_is_a_defect_of_the_xsd(entity, kept, nested):
    model, stream = ifcxml.Model(entity._type.release.name), BytesIO()
    for _ in range(2):  # the reader takes a faster way for what it has met before
        model.add(copy.deepcopy(entity))
    warnings = [(e.severity, e.rule, e.id, e.message) for e in model.write(stream, nested=nested)]
    assert [each[:2] for each in warnings] == [("warning", "xsd-defect")] * 2
    assert warnings[0][3].endswith(f"not those built on them, so {kept} is kept.")
    back = ifcxml.read(stream.getvalue())
    assert contents(back) == contents(model)
    for findings in (back.findings, ifcxml.validate(stream.getvalue(), layers=["xsd"]).findings):
        assert [(e.severity, e.rule, e.id, e.message) for e in findings] == warnings


def test_a_type_that_has_nothing_to_do_with_a_select_is_no_defect_of_the_xsd():
    value = "<LagValue><IfcPositiveLengthMeasure-wrapper>1</IfcPositiveLengthMeasure-wrapper>"
    data = xml(f"<IfcLagTime>{value}</LagValue></IfcLagTime>")
    assert not ifcxml.validate(data, layers=["xsd"]).valid
    assert rules(ifcxml.read(data).write(BytesIO())) == ["invalid-for-xsd"]
