"""What classes that were generated from the XSDs write: JAXB's, .NET's and xsdata's."""

import shutil
from io import BytesIO

import pytest

import ifcxml
from ifcxml.editions import EDITIONS, ENVELOPE_NAMESPACE, RELEASES
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import Aggregate
from tests.support import generated_bindings
from tests.support.documents import XSI, contents, guid, read_lossy, rules, written, xml
from tests.support.published import published_errors
from tests.support.shared import SAMPLES, needs_shared

MODELS = {"IFC4": "steel_connection.ifcxml", "IFC2X3": "bolted_beam.ifcxml"}
POINTS = (
    '<IfcCartesianPoint id="a" Coordinates="1 2"/><IfcCartesianPoint id="b" Coordinates="3 4"/>'
)
A, B = (f'<IfcCartesianPoint ref="{id}" xsi:nil="true"/>' for id in "ab")


def enveloped(body, unit="uos"):
    namespaces = f'xmlns:ex="{ENVELOPE_NAMESPACE}" xmlns="{EDITIONS["IFC2X3"].namespace}" {XSI}'
    return (
        f'<ex:iso_10303_28 {namespaces} version="2.0"><{unit} id="u">\n'
        f"{body}\n</{unit.split()[0]}></ex:iso_10303_28>"
    ).encode()


def checked(data):
    return [(e.severity, e.rule) for e in ifcxml.validate(data, layers=["syntax", "xsd"]).findings]


def assert_read_whole(output, model):
    back = ifcxml.read(output)
    assert (back.edition, back.header) == (model.edition, model.header)
    assert contents(back) == contents(model)
    assert ifcxml.validate(written(back)).findings == []
    return set(rules(back.findings))


def layouts(edition):
    model = ifcxml.read(SAMPLES / MODELS[edition])
    return model, [written(model), written(model, nested=True)]


@needs_shared
@pytest.mark.parametrize("edition", MODELS)
def test_xsdata(edition, tmp_path):
    model, documents = layouts(edition)
    serialize = generated_bindings.xsdata(tmp_path, edition, documents)
    for document in documents:
        found = assert_read_whole(serialize(document), model)
        assert found - {"nil-element"} == {"reference-form"}


@needs_shared
@pytest.mark.comparison
@pytest.mark.skipif(not shutil.which("xjc"), reason="needs Debian's jaxb, as .ci/run installs it")
@pytest.mark.parametrize("edition", MODELS)
def test_jaxb(edition, tmp_path):
    model, documents = layouts(edition)
    marshal = generated_bindings.jaxb(tmp_path, edition, documents)
    usual = {"nil-element", "reference-form"}
    of_heads = {"abstract-element", "envelope"} if edition == "IFC2X3" else {"abstract-element"}
    for document in documents:
        assert assert_read_whole(marshal(document, heads=False), model) == usual
        assert assert_read_whole(marshal(document, heads=True), model) == usual | of_heads


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_head_of_all_entities_at_the_top_and_in_a_list(edition):
    if edition == "IFC2X3":
        head, name, document = "ex:Entity", "><Name>{}</Name></ex:Entity>", enveloped
    else:
        head, name, document = "Entity", ' Name="{}"/>', lambda body: xml(body, edition)
    material = f'<{head} xsi:type="IfcMaterial"'
    data = document(
        f'{material} id="i1"{name.format("Steel")}<IfcMaterialList id="i2"><Materials>'
        f'{material} ref="i1" xsi:nil="true"/>{material} id="i3"{name.format("Oak")}'
        "</Materials></IfcMaterialList>"
    )
    model = ifcxml.read(data)
    assert (model.edition, len(model)) == (edition, 3)
    assert [material.Name for material in model.by_id(2).Materials] == ["Steel", "Oak"]
    (finding,) = model.findings
    assert (finding.rule, finding.line) == ("abstract-element", 2)
    assert "must be named IfcMaterial" in finding.message
    assert "3 times" in finding.message
    assert checked(data) == [("error", "abstract-element")]


@needs_shared
@pytest.mark.parametrize(
    ("head", "expected"),
    [("IfcWall", []), ("IfcProduct", ["abstract-element"]), ("Entity", ["abstract-element"])],
)
def test_a_head_has_a_finding_if_the_published_xsd_refuses_it(head, expected):
    namespace = EDITIONS["IFC4"].namespace
    named = f'xmlns:q1="{namespace}" xsi:type="q1:IfcWallStandardCase"'
    data = xml(f'<{head} {named} GlobalId="{guid(1)}"/>')
    model = ifcxml.read(data)
    assert ([wall.is_a() for wall in model], rules(model.findings)) == (
        ["IfcWallStandardCase"],
        expected,
    )
    assert [rule for _, rule in checked(data)] == expected
    assert len(published_errors(data, "IFC4")) == len(expected)


def test_a_head_hides_no_other_fault():
    assert checked(xml(f'<Entity xsi:type="IfcMaterial" Name="{"x" * 300}"/>')) == [
        ("error", "abstract-element"),
        ("error", "length"),
    ]
    assert checked(xml('<IfcProduct xsi:type="IfcMaterial" Name="m"/>')) == [("error", "abstract")]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('<Entity id="i1"/>', "Entity needs an xsi:type that says which entity it is."),
        ('<Entity xsi:type="IfcWal"/>', "IfcWal is not an entity of IFC4. Did you mean IfcWall?"),
        ('<Entity xmlns="urn:other" xsi:type="IfcWall"/>', "Entity is not an entity of IFC4."),
    ],
)
def test_a_head_without_a_type_is_a_loss(body, words):
    model = read_lossy(xml(f'<IfcMaterial Name="m"/>{body}'))
    assert (len(model), rules(model.findings)) == (1, ["unknown-entity"])
    assert words in model.findings[0].message


def test_the_heads_of_the_root_and_the_unit():
    data = xml('<IfcMaterial Name="m"/>').replace(b"ifcXML ", b'uos xsi:type="ifcXML" id="r" ', 1)
    data = data.replace(b"</ifcXML>", b"</uos>")
    assert rules(ifcxml.read(data).findings) == ["abstract-element"]
    assert checked(data) == [("error", "abstract-element")]
    material = '<ex:Entity xsi:type="IfcMaterial"><Name>m</Name></ex:Entity>'
    model = ifcxml.read(enveloped(material, 'ex:uos xsi:type="uos"'))
    assert (model.edition, rules(model.findings)) == ("IFC2X3", ["envelope", "abstract-element"])


@pytest.mark.parametrize("nil_first", [True, False])
def test_the_nil_alternatives_of_a_select(nil_first):
    members = [
        '<IfcAxis2Placement2D id="n" xsi:nil="true"/>',
        '<IfcAxis2Placement3D ref="p" xsi:nil="1"/>',
    ]
    values = ['<IfcLabel-wrapper xsi:nil="true"/>', "<IfcReal-wrapper>2.5</IfcReal-wrapper>"]
    placement, value = ("".join(each[:: 1 if nil_first else -1]) for each in (members, values))
    data = xml(
        '<IfcAxis2Placement3D id="p"><Location Coordinates="1 2 3"/></IfcAxis2Placement3D>'
        f'<IfcLocalPlacement id="l"><RelativePlacement>{placement}</RelativePlacement>'
        '</IfcLocalPlacement><IfcPropertySingleValue id="v" Name="n">'
        f"<NominalValue>{value}</NominalValue></IfcPropertySingleValue>"
    )
    model = ifcxml.read(data)
    assert (len(model), model.by_id("l").RelativePlacement.id) == (4, "p")
    assert repr(model.by_id("v").NominalValue) == "IfcReal(2.5)"
    assert rules(model.findings) == ["nil-element"]
    assert checked(data) == [("error", "nil-element")]


def test_nil_alternatives_leave_the_lines_of_later_faults_right():
    nil = '<IfcLabel-wrapper xsi:nil="true"/>\n' * 30
    value = f'<IfcPropertySingleValue Name="n"><NominalValue>{nil}</NominalValue>'
    data = xml(f"{value}</IfcPropertySingleValue>" * 100 + '<IfcMaterial id="1" Name="m"/>')
    findings = ifcxml.validate(data, layers=["xsd"]).findings
    assert [(e.rule, e.line) for e in findings] == [("nil-element", 3), ("invalid-value", 3002)]
    assert "2,900 times" in findings[0].message


@pytest.mark.parametrize(
    "nil",
    [
        '<IfcCartesianPoint xsi:nil="true"/>',
        '<IfcCartesianPoint xsi:nil=" 1 " pos="1"/>',
        '<IfcCartesianPoint xsi:nil="true" xsi:type="IfcCartesianPoint"/>',
        '<IfcCartesianPoint xsi:nil="true" id="c"/>',
        '<IfcCartesianPoint xsi:nil="true"><StyledByItem xsi:nil="true"/></IfcCartesianPoint>',
    ],
)
@pytest.mark.parametrize("in_list", [True, False])
def test_a_nil_element_without_a_reference_is_no_entity(nil, in_list):
    items, after = (A + nil + B, "") if in_list else (A + B, nil)
    data = xml(f'{POINTS}<IfcPolyline id="p"><Points>{items}</Points></IfcPolyline>{after}')
    model = ifcxml.read(data)
    assert (len(model), [point.id for point in model.by_id("p").Points]) == (3, ["a", "b"])
    assert [(e.severity, e.rule, e.id) for e in model.findings] == [
        ("warning", "nil-element", "p" if in_list else None)
    ]
    assert rules(ifcxml.validate(data).findings) == ["nil-element"]


def test_a_nil_element_with_the_id_of_another_is_a_reference():
    nil = '<Location id="a" xsi:nil="true"/>'
    model = ifcxml.read(xml(f'{POINTS}<IfcAxis2Placement2D id="p">{nil}</IfcAxis2Placement2D>'))
    assert (len(model), model.by_id("p").Location.id) == (3, "a")
    assert rules(model.findings) == ["nil-element"]


def test_a_nil_element_does_not_take_the_id_of_a_later_entity():
    nil = '<IfcStyledItem><Styles><IfcCurveStyle id="s" xsi:nil="true"/></Styles></IfcStyledItem>'
    item, style = model = ifcxml.read(xml(f'{nil}<IfcCurveStyle id="s" Name="Red"/>'))
    assert (item.Styles, style.id, rules(model.findings)) == ((style,), "s", ["nil-element"])


def test_a_reference_to_a_nil_element_dangles():
    nil = '<IfcCartesianPoint id="a" xsi:nil="true"/>'
    model = read_lossy(xml(f"{nil}<IfcPolyline><Points>{A}</Points></IfcPolyline>"))
    assert (len(model), rules(model.findings)) == (1, ["nil-element", "dangling-reference"])


def test_a_nil_element_with_values_or_with_an_id_and_no_need_of_values_is_an_entity():
    data = xml(
        '<IfcCartesianPoint Coordinates="1 2" xsi:nil="true"/><IfcVertex id="v" xsi:nil="true"/>'
    )
    point, vertex = model = ifcxml.read(data)
    assert (point.Coordinates, vertex.id, model.findings) == ((1, 2), "v", [])


def test_a_nil_element_alone_in_a_wrapper_is_an_unset_attribute():
    nil = '<PlacementRelTo><IfcLocalPlacement xsi:nil="true"/></PlacementRelTo>'
    model = ifcxml.read(enveloped(f"<IfcLocalPlacement>{nil}</IfcLocalPlacement>"))
    assert ([e.PlacementRelTo for e in model], rules(model.findings)) == ([None], ["empty-value"])


def test_a_nil_value_is_a_loss_where_it_shifts_the_others():
    cells = '<IfcLabel-wrapper xsi:nil="true"/><IfcLabel-wrapper>b</IfcLabel-wrapper>'
    (row,) = model = read_lossy(xml(f"<IfcTableRow><RowCells>{cells}</RowCells></IfcTableRow>"))
    assert (row.RowCells, rules(model.findings)) == (("b",), ["unreadable-value"])
    names = '<IfcLabel xsi:nil="true"/><IfcLabel>Jo</IfcLabel>'
    data = enveloped(f"<IfcPerson><MiddleNames>{names}</MiddleNames></IfcPerson>")
    (person,) = model = ifcxml.read(data)
    assert (person.MiddleNames, rules(model.findings)) == (("Jo",), ["nil-element"])


def test_a_nil_member_of_an_abstract_type_is_unset_and_fails_the_xsd():
    data = xml(f'<IfcWall GlobalId="{guid(1)}"><ObjectPlacement xsi:nil="true"/></IfcWall>')
    assert (len(ifcxml.read(data)), ifcxml.read(data).findings) == (1, [])
    (finding,) = ifcxml.validate(data).findings
    assert finding.message == "ObjectPlacement is abstract, even if nil; leave the element out."


@pytest.mark.parametrize(
    ("content", "rule"),
    [
        ("<ProfileType>curve</ProfileType><XDim>0.0</XDim><YDim>0</YDim>", "reference-form"),
        ("<XDim>0.0</XDim><YDim>7</YDim>", "conflicting-values"),
    ],
)
def test_the_defaults_of_java_and_dotnet_in_a_reference_are_no_loss(content, rule):
    profile = "<IfcRectangleProfileDef {}>{}</IfcRectangleProfileDef>".format
    own = "<ProfileType>area</ProfileType><XDim>2</XDim><YDim>3</YDim>"
    (read,) = model = read_lossy(enveloped(profile('id="p"', own) + profile('ref="p"', content)))
    assert (read.ProfileType, read.XDim, rules(model.findings)) == ("AREA", 2, [rule])


def test_an_optional_zero_in_a_reference_is_no_default():
    storey = "<IfcBuildingStorey {}><Elevation>{}</Elevation></IfcBuildingStorey>".format
    model = read_lossy(enveloped(storey('id="s"', 3) + storey('ref="s"', 0)))
    assert rules(model.findings) == ["conflicting-values"]


def test_empty_wrappers_and_the_attributes_that_have_fixed_values():
    fixed = 'd3p1:itemType="d3p1:IfcRelAggregates" d3p1:cType="set"'
    wrapper = f'<IsDecomposedBy xmlns:d3p1="{EDITIONS["IFC4"].namespace}" {fixed}/>'
    data = xml(f'<IfcWall GlobalId="{guid(1)}" xsi:nil="false">{wrapper}</IfcWall>')
    assert (len(ifcxml.read(data)), ifcxml.validate(data).findings) == (1, [])


@pytest.mark.parametrize("declared", ["utf-16", "UTF-16LE", "utf-32", "unicode"])
def test_utf8_that_declares_utf16(declared):
    data = f'<?xml version="1.0" encoding="{declared}"?>'.encode() + xml(
        '<IfcMaterial Name="Süß"/>'
    )
    (material,) = model = ifcxml.read(data)
    assert (material.Name, rules(model.findings)) == ("Süß", ["declared-encoding"])
    assert checked(data) == [("error", "declared-encoding")]
    with pytest.raises(ifcxml.ReadError, match="0xFC is not valid"):
        ifcxml.read(data.decode().encode("latin-1"))


STANDARDS = "https://standards.buildingsmart.org/IFC"


@pytest.mark.parametrize(
    ("path", "edition", "expected"),
    [
        ("RELEASE/IFC4/Add2TC1", "IFC4", []),
        ("DEV/IFC4/3/ADD2/DEV/20260526", "IFC4X3", []),
        ("RELEASE/IFC4/3/DEV/ef03d81", "IFC4X3", []),
        # The namespaces of earlier issues must not be written back around ADD2's content.
        ("RELEASE/IFC4/3/TC1", "IFC4X3", ["namespace"]),
        ("DEV/IFC4_3/RC2/XML", "IFC4X3", ["namespace"]),
    ],
)
def test_namespaces_of_the_standards_site(path, edition, expected):
    namespace = f"{STANDARDS}/{path}"
    data = f'<ifcXML xmlns="{namespace}"><IfcMaterial Name="m"/></ifcXML>'.encode()
    model = ifcxml.read(data)
    assert (model.edition, rules(ifcxml.validate(data).findings)) == (edition, expected)
    assert (namespace.encode() in written(model)) == (not expected)
    if not expected:
        assert namespace.encode() in written(ifcxml.Model(edition), namespace=namespace)
        assert EDITIONS[edition].namespace.encode() in written(ifcxml.Model(edition))


@pytest.mark.parametrize("value", [None, ()])
@pytest.mark.parametrize("edition", [*RELEASES[:2], "IFC4_2013", RELEASES[-1]])
def test_an_unset_or_empty_list_comes_back_or_writing_warns(edition, value):
    release = EDITIONS[edition].release
    model, places = ifcxml.Model(release), []
    for type_ in load_release(release).entities.values():
        lists = [n for n, a in type_.attributes.items() if isinstance(a.type.underlying, Aggregate)]
        if lists and not type_.abstract:
            entity = model.add(type_.cls(**dict.fromkeys(lists, value)))
            places += [(entity.id, name) for name in lists]
    stream = BytesIO()
    warned = {(e.id, e.message.split()[0]): e.message for e in model.write(stream, edition=edition)}
    back = read_lossy(stream.getvalue())
    changed = [(id, name) for id, name in places if getattr(back.by_id(id), name) != value]
    assert len(changed) > 2 or value == ()
    silent = [place for place in changed if "read back as" not in warned.get(place, "")]
    assert [f"{back.by_id(id).is_a()}.{name}" for id, name in silent] == []
