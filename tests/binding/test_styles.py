"""What each way of declaring a thing binds to, and that its values come back from a file."""

from io import BytesIO

import pytest
from lxml import etree

import ifcxml
from ifcxml import ifc4
from ifcxml.editions import EDITIONS
from tests.support.documents import guid, rules, step, written, xml
from tests.support.fragments import (
    annotation,
    assembled,
    attribute,
    attributes,
    child,
    element,
    entity,
    enumeration,
    model_with,
    restriction,
    select,
    sequence,
    survives,
    type_,
)

XS = "http://www.w3.org/2001/XMLSchema"
PLATES = '<xs:element ref="ifc:IfcPlate" maxOccurs="unbounded"/>'


def listed(name, item, facets=""):
    inner = f'<xs:simpleType><xs:list itemType="{item}"/></xs:simpleType>'
    body = f"<xs:simpleType><xs:restriction>{inner}{facets}</xs:restriction></xs:simpleType>"
    return f'<xs:attribute name="{name}">{body}</xs:attribute>'


def in_place(name, simple_type):
    return f'<xs:attribute name="{name}">{simple_type}</xs:attribute>'


@pytest.fixture(scope="module")
def values():
    members = [
        attribute("Code", "xs:string", 'use="required"'),
        attribute("Count", "xs:positiveInteger"),
        attribute("Load", "xs:decimal"),
        attribute("Sealed", "xs:boolean"),
        attribute("Tested", "ifc:IfcLogical"),
        attribute("Cast", "xs:date"),
        attribute("Key", "ifc:IfcBinary"),
        attribute("Latitude", "ifc:IfcCompoundPlaneAngleMeasure"),
        attribute("Depth", "ifc:AnchorDepth"),
        attribute("Sizes", "ifc:AnchorSizes"),
        attribute("Grade", "ifc:AnchorGrade"),
        listed(
            "Offsets", "ifc:IfcLengthMeasure", '<xs:minLength value="2"/><xs:maxLength value="3"/>'
        ),
        listed("Points", "xs:double"),
        listed("Grades", "ifc:AnchorGrade"),
        in_place("Finish", enumeration(None, "Bare", "ZINC")),
        in_place("Batch", restriction("ifc:IfcLabel", '<xs:pattern value="B[0-9]+"/>')),
        in_place("Thread", restriction("xs:int", '<xs:enumeration value="12"/>')),
    ]
    note = annotation('<bind:value name="8.8" binds="G8"/>')
    return assembled(
        entity("".join(members), notes='<bind:attribute name="Points" shape="list:1: list:2:2"/>'),
        restriction(
            "ifc:IfcPositiveLengthMeasure", '<xs:maxInclusive value="500"/>', "AnchorDepth"
        ),
        '<xs:simpleType name="AnchorSizes"><xs:list itemType="ifc:AnchorDepth"/></xs:simpleType>',
        enumeration("AnchorGrade", "8.8", "a4").replace(
            "<xs:restriction", f"{note}<xs:restriction"
        ),
    )


VALUES = {
    "Code": "a b",
    "Count": 4,
    "Load": 1.5,
    "Sealed": False,
    "Tested": ifcxml.UNKNOWN,
    "Cast": "2024-02-29",
    "Key": b"\x01\xff",
    "Latitude": [1, 2, 3],
    "Depth": 120,
    "Sizes": [10, 12],
    "Grade": "G8",
    "Offsets": [1, 2],
    "Points": [[0, 1], [2, 3]],
    "Grades": ["A4", "G8"],
    "Finish": "bare",
    "Batch": "B7",
    "Thread": 12,
}


def test_the_types_of_xml_attributes(values):
    assert attributes(values.IfcAnchor) == {
        "Code": "STRING",
        "Count": "INTEGER?",
        "Load": "REAL?",
        "Sealed": "BOOLEAN?",
        "Tested": "IfcLogical?",
        "Cast": "STRING?",
        "Key": "IfcBinary?",
        "Latitude": "IfcCompoundPlaneAngleMeasure?",
        "Depth": "AnchorDepth?",
        "Sizes": "AnchorSizes?",
        "Grade": "AnchorGrade?",
        "Offsets": "LIST [2:3] OF IfcLengthMeasure?",
        "Points": "LIST [1:?] OF LIST [2:2] OF REAL?",
        "Grades": "LIST [0:?] OF AnchorGrade?",
        "Finish": "IfcAnchorFinishEnum?",
        "Batch": "IfcLabel?",
        "Thread": "INTEGER?",
    }
    assert issubclass(values.AnchorDepth, ifc4.IfcPositiveLengthMeasure)
    assert list(values.IfcAnchorFinishEnum) == ["BARE", "ZINC"]


def test_values_in_xml_and_step(values):
    model = model_with(values, **VALUES)
    assert (
        'Grade="8.8" Offsets="1.0 2.0" Points="0.0 1.0 2.0 3.0" Grades="a4 8.8" Finish="Bare"'
        in (survives(model))
    )
    assert (
        """$,'a b',4,1.5,.F.,.U.,'2024-02-29',"001FF",(1,2,3),120.,(10.,12.),.G8.,(1.,2.),"""
        "((0.,1.),(2.,3.)),(.A4.,.G8.),.BARE.,'B7',12);"
    ) in survives(model, format="step")


@pytest.mark.parametrize(
    ("name", "value", "fault"),
    [
        ("Count", 0, "'0', which is not a valid positiveInteger."),
        ("Cast", "May", "'May', which is not a valid date."),
        ("Depth", 501, "'501.0' but must be at most 500."),
        ("Sizes", [1, 501], "'501.0' but must be at most 500."),
        ("Batch", "7", "'7' but must match the pattern B[0-9]+."),
        ("Thread", 13, "'13', which is not one of the values that the XSD lists."),
    ],
)
def test_facets_hold_in_models_and_both_formats(values, name, value, fault):
    model = model_with(values, Code="", **{name: value})
    for each in (model, written(model), written(model, format="step")):
        (finding,) = ifcxml.validate(each, schema=values).findings
        assert (finding.rule, finding.message) == ("invalid-value", f"{name} is {fault}")
    assert rules(model.write(BytesIO())) == ["not-standard", "invalid-for-xsd"]


def test_a_width_of_22_is_no_global_id():
    width = restriction("xs:string", '<xs:maxLength value="22"/>', "Code")
    model = model_with(assembled(entity(attribute("A", "ifc:Code")), width), A="a")
    assert rules(model.write(BytesIO())) == ["not-standard"]


def test_a_tiny_decimal_is_no_fault_of_the_model(values):
    assert ifcxml.validate(model_with(values, Code="", Load=1e-9)).findings == []


def test_decimals_are_written_without_an_exponent():
    members = attribute("Flow", "xs:decimal") + attribute("Gap", "ifc:IfcLengthMeasure")
    members += listed("Leaks", "ifc:Leak")
    schema = assembled(entity(members), restriction("xs:decimal", name="Leak"))
    model = model_with(schema, Flow=2.5e-7, Gap=1e-7, Leaks=[1e-5, 2, -1e17])
    assert 'Flow="0.00000025" Gap="1e-07" Leaks="0.00001 2.0 -100000000000000000"' in survives(
        model
    )
    assert rules(model.write(BytesIO())) == ["not-standard"]
    doubles = assembled(entity(attribute("Flow", "xs:double")))
    assert 'Flow="2.5e-07"' in survives(model_with(doubles, Flow=2.5e-7))


def test_a_choice_of_dates_is_a_restricted_string():
    dates = '<xs:enumeration value="2020-01-31"/>'
    own = f'<xs:attribute name="Due">{restriction("xs:date", dates)}</xs:attribute>'
    schema = assembled(
        entity(own + attribute("Cast", "ifc:Day")), restriction("xs:date", dates, "Day")
    )
    assert attributes(schema.IfcAnchor) == {"Due": "STRING?", "Cast": "Day?"}
    (finding,) = ifcxml.validate(model_with(schema, Due="2020-01-31", Cast="2021-01-31")).findings
    assert finding.message.startswith("Cast is '2021-01-31'")


def test_a_select_may_be_given_a_subtype_of_its_member():
    rock = entity(name="IfcRock", supertype="IfcMaterial")
    schema = assembled(rock, select("IfcMaterialSelect", "IfcRock"))
    model = model_with(schema, "IfcWall")
    model.add(
        schema.IfcRelAssociatesMaterial(
            GlobalId=guid(2),
            RelatedObjects=list(model),
            RelatingMaterial=schema.IfcRock(Name="Tuff"),
        )
    )
    assert '<RelatingMaterial><IfcRockref="i3"' in "".join(survives(model).split())
    assert '<xs:element ref="ifc:IfcRock"/>' not in schema.xsd


def test_an_abstract_entity_without_subtypes_says_what_to_do():
    schema = assembled(
        element("IfcLining", "IfcWall", 'abstract="true"'), type_("IfcLining", "IfcWall")
    )
    with pytest.raises(ifcxml.InvalidValueError, match="is abstract; declare a subtype of it"):
        schema.IfcLining()
    found = ifcxml.validate(step(f"#1=IFCLINING('{guid(1)}',$,$,$,$,$,$,$,$);"), schema=schema)
    assert found.findings[0].message == "IfcLining is abstract; declare a subtype of it."


def test_documentation_may_quote_any_name():
    words = (
        '<xs:annotation><xs:documentation>Was type="ifc:IfcOld"</xs:documentation></xs:annotation>'
    )
    schema = assembled(entity(f'<xs:attribute name="A" type="xs:int">{words}</xs:attribute>'))
    assert ' A="7"' in survives(model_with(schema, A=7))


def test_a_list_with_spaces_in_an_entity_that_has_only_xml_attributes():
    schema = assembled(entity(listed("Tags", "ifc:IfcLabel"), supertype="Entity"))
    model = ifcxml.Model(schema)
    model.add(schema.IfcAnchor(Tags=["a b"]))
    model.add(ifc4.IfcTelecomAddress(TelephoneNumbers=["+49 89 1"], PagerNumber="1"))
    report = ifcxml.validate(written(model), schema=schema)
    assert (report.valid, rules(report.findings)) == (True, ["xsd-defect", "xsd-defect"])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("\n <Fax>1</Fax>\n <Telex/>\n", ["unknown-attribute", "unknown-attribute"]),
        ("\n <PagerNumber>1</PagerNumber>\n", ["misplaced"]),
        ("words<PagerNumber>1</PagerNumber>", ["misplaced", "stray-text"]),
        (" ", ["stray-text"]),
    ],
)
def test_other_content_in_such_an_entity_is_still_an_error(content, expected):
    report = ifcxml.validate(
        xml(f'<IfcTelecomAddress id="i1" WWWHomePageURL="a">{content}</IfcTelecomAddress>')
    )
    assert sorted((each.rule, each.severity) for each in report.findings) == [
        (each, "error") for each in expected
    ]


def test_a_required_xml_attribute_is_missed_once_and_not_in_references(values):
    assert rules(ifcxml.validate(written(model_with(values)), schema=values).findings) == [
        "required"
    ]
    model = model_with(values, Code="a")
    group = values.IfcGroup(GlobalId=guid(2))
    members = model.by_type("IfcAnchor")
    model.add(
        values.IfcRelAssignsToGroup(GlobalId=guid(3), RelatedObjects=members, RelatingGroup=group)
    )
    assert '<IfcAnchor ref="i1" xsi:nil="true"/>' in survives(model)


def children(prefix="ifc"):
    kind = f'<xs:attribute ref="{prefix}:cType" fixed="set"/>'
    choice = '<xs:element ref="ifc:IfcPlate"/><xs:element ref="ifc:IfcLabel-wrapper"/>'
    labels = '<xs:element ref="ifc:IfcURIReference-wrapper" maxOccurs="3"/>'
    numbers = '<xs:element ref="ex:double-wrapper" maxOccurs="unbounded"/>'
    return (
        entity(
            sequence(
                child("Note", "ifc:IfcText", ""),
                child("Base", "ifc:IfcElement"),
                child("Wrapped", '<xs:choice><xs:element ref="ifc:IfcPlate"/></xs:choice>'),
                child("Each", "ifc:IfcPlate", 'minOccurs="0" maxOccurs="4"'),
                sequence(child("Plates", sequence(PLATES)), child("Bag", sequence(PLATES) + kind)),
                child("Links", sequence(labels)),
                child("Numbers", sequence(numbers)),
                child("Grid", sequence(numbers) + kind.replace('"set"', '"list list"')),
                child("One", '<xs:group ref="ifc:AnchorSelect"/>'),
                child("Many", '<xs:group ref="ifc:AnchorSelect" maxOccurs="unbounded"/>'),
                child("Either", f"<xs:choice>{choice}</xs:choice>"),
                child("Text", "ifc:AnchorNumbers", 'nillable="true"'),
                child("Named", "ifc:AnchorPlates"),
            )
        )
        + '<xs:group name="AnchorSelect"><xs:choice><xs:element ref="ifc:AnchorMark-wrapper"/>'
        '<xs:element ref="ifc:AnchorKind-wrapper"/><xs:group ref="ifc:IfcAxis2Placement"/>'
        "</xs:choice></xs:group>"
        + restriction("xs:string", '<xs:maxLength value="5"/>', "AnchorMark")
        + '<xs:simpleType name="AnchorNumbers"><xs:list itemType="xs:double"/></xs:simpleType>'
        + enumeration("AnchorKind", "cast")
        + f'<xs:complexType name="AnchorPlates">{sequence(PLATES)}</xs:complexType>'
    )


@pytest.mark.parametrize(
    ("release", "options"),
    [
        ("IFC4", {}),
        ("IFC4", {"nested": True}),
        ("IFC4", {"format": "step"}),
        ("IFC4", {"edition": "IFC4_2013"}),
        ("IFC4", {"edition": "IFC4_ADD1"}),
        ("IFC4X3", {}),
        ("IFC2X3", {}),
        ("IFC2X3", {"nested": True}),
    ],
    ids=str,
)
def test_child_elements(release, options):
    link = "IfcIdentifier" if release == "IFC2X3" else "IfcURIReference"
    fragment = children("ex").replace("IfcURIReference", link)
    # Outside IfcRoot, IFC2X3 needs no owner history.
    top = "ex:Entity" if release == "IFC2X3" else "ifc:Entity"
    fragment = fragment.replace("ifc:IfcDiscreteAccessory", top).replace("IfcPlate", "IfcMaterial")
    schema = assembled(fragment.replace("ifc:IfcElement", "ifc:IfcPoint"), release=release)
    assert attributes(schema.IfcAnchor) == {
        "Note": "IfcText",
        "Base": "IfcPoint?",
        "Wrapped": "IfcMaterial?",
        "Each": "LIST [1:4] OF IfcMaterial?",
        "Plates": "LIST [1:?] OF IfcMaterial?",
        "Bag": "SET [1:?] OF IfcMaterial?",
        "Links": f"LIST [1:3] OF {link}?",
        "Numbers": "LIST [1:?] OF REAL?",
        "Grid": "LIST [1:?] OF LIST [1:?] OF REAL?",
        "One": "AnchorSelect?",
        "Many": "LIST [1:?] OF AnchorSelect?",
        "Either": "IfcAnchorEitherSelect?",
        "Text": "AnchorNumbers?",
        "Named": "AnchorPlates?",
    }
    a, b = schema.IfcMaterial(Name="a"), schema.IfcMaterial(Name="b")
    point = schema.IfcCartesianPoint(Coordinates=[0, 0])
    model = ifcxml.Model(schema)
    anchor = schema.IfcAnchor(
        Note="<x>",
        Base=point,
        Wrapped=a,
        Each=[b, a],
        Plates=[b, a, b],
        Bag=[a],
        Links=["x y", "z"],
        Numbers=[1.5, 2],
        Grid=[[1, 2], [3]],
        One=schema.AnchorKind.CAST,
        Many=[schema.AnchorMark("m"), schema.IfcAxis2Placement2D(Location=point)],
        Either=schema.IfcLabel("l"),
        Text=[1, 2.5],
        Named=[a, b],
    )
    model.add(anchor)
    survives(model, **options)


WHOLE = f"""<?xml version="1.0" encoding="ISO-8859-1"?>
<schema xmlns="{XS}" xmlns:t="{EDITIONS["IFC4"].namespace}"
        targetNamespace="{EDITIONS["IFC4"].namespace}" elementFormDefault="qualified">
  <annotation><documentation>Dübel</documentation></annotation>
  <include schemaLocation="https://example.invalid/IFC4_ADD2.xsd"/>
  <element name="IfcAnchor" substitutionGroup="t:IfcDiscreteAccessory">
    <complexType><complexContent><extension base="t:IfcDiscreteAccessory">
      <attribute name="Mark" type="t:IfcLabel"><annotation><documentation>
        A <b>mark</b>.</documentation></annotation></attribute>
    </extension></complexContent></complexType>
  </element>
</schema>"""
MARK = attribute("Mark")


@pytest.mark.parametrize(
    "fragment",
    [
        WHOLE.encode("latin-1"),
        WHOLE.replace("ISO-8859-1", "UTF-16").encode("utf-16"),
        entity(MARK).replace("xs:", "xsd:").encode("utf-8-sig"),
        entity(MARK).replace("><", ">\r\n\xa0\xa0<").encode(),
        f'<xs:schema xmlns:xs="{XS}">{entity(MARK).replace("ifc:", "")}</xs:schema>'.encode(),
        (
            element("IfcAnchor", "IfcDiscreteAccessory").replace('"ifc:IfcAnchor"', '"ifc:T"')
            + type_("T", "IfcDiscreteAccessory", MARK)
        ).encode(),
        (
            entity('<xs:attributeGroup ref="ifc:a"/>')
            + '<xs:attributeGroup name="a"><xs:attributeGroup ref="ifc:b"/></xs:attributeGroup>'
            + f'<xs:attributeGroup name="b">{MARK}</xs:attributeGroup>'
        ).encode(),
        (
            entity('<xs:group ref="ifc:parts"/>')
            + f'<xs:group name="parts">{sequence(child("Mark", "ifc:IfcLabel"))}</xs:group>'
        ).encode(),
        (
            entity(sequence('<xs:element ref="ifc:Mark" minOccurs="0"/>'))
            + '<xs:element name="Mark" type="ifc:IfcLabel"/>'
        ).encode(),
        (entity() + type_("IfcAnchor", "IfcDiscreteAccessory", MARK)).encode(),
    ],
    ids=[
        *("whole", "utf-16", "xsd prefix", "no-break spaces", "no namespace", "other type name"),
        *("attribute groups", "named sequence", "global element", "declared twice"),
    ],
)
def test_styles_of_one_entity(fragment):
    schema = ifcxml.assemble("IFC4", fragment)
    assert schema.IfcAnchor._type.lineage[-2].name == "IfcDiscreteAccessory"
    assert attributes(schema.IfcAnchor) == {"Mark": "IfcLabel?"}
    assert "M1" in survives(model_with(schema, Mark="M1"))


def test_a_no_break_space_is_a_blank_only_outside_values():
    pattern = restriction("xs:string", '<xs:pattern\xa0value="a\xa0b"/>')
    schema = assembled(entity(in_place("Mark", pattern)))
    assert ifcxml.validate(model_with(schema, Mark="a\xa0b")).valid
    assert not ifcxml.validate(model_with(schema, Mark="a b")).valid


def test_xml_attributes_in_ifc2x3():
    schema = assembled(entity(MARK, supertype="IfcMaterial"), release="IFC2X3")
    model = ifcxml.Model(schema)
    model.add(schema.IfcAnchor(Name="N", Mark="M"))
    assert '<IfcAnchor id="i1" Mark="M">' in survives(model)


def test_an_abstract_entity_and_subtypes_across_fragments():
    bare = '<xs:element name="Wedge" substitutionGroup="ifc:IfcAnchor"/>'
    schema = assembled(bare, entity(MARK).replace("/>", ' abstract="true"/>', 1))
    with pytest.raises(ifcxml.InvalidValueError, match="abstract; use a subtype such as Wedge"):
        schema.IfcAnchor()
    model = model_with(schema, "Wedge", Mark="M")
    assert [each.is_a() for each in model.by_type("ifcanchor")] == ["Wedge"]
    assert '<Wedge id="i1"' in survives(model)
    assert "#1=WEDGE(" in survives(model, format="step")


def test_notes_give_inverses_and_unique_keys():
    schema = assembled(
        entity(
            MARK,
            notes='<bind:inverse name="Tests" of="IfcPullTest.Anchor" bounds="0:1"/>'
            '<bind:unique name="UR2" attributes="Mark"/>',
        ),
        entity(sequence(child("Anchor", "ifc:IfcAnchor", "")), "IfcPullTest", "Entity"),
    )
    model = model_with(schema, Mark="M")
    (anchor,) = model
    tests = tuple(model.add(schema.IfcPullTest(Anchor=anchor)) for _ in range(2))
    model.add(schema.IfcAnchor(GlobalId=guid(2), Mark="M"))
    assert anchor.Tests == tests
    assert rules(ifcxml.validate(model).findings) == ["inverse-count", "IfcAnchor.UR2"]
    assert ifcxml.explain("IfcAnchor.UR2", schema=schema).title == "Mark must be unique"


def test_a_restriction_makes_what_it_leaves_out_derived():
    step_between = (
        '<xs:complexType name="IfcOwnUnit-temp" abstract="true"><xs:complexContent>'
        '<xs:restriction base="ifc:IfcNamedUnit"><xs:sequence/></xs:restriction>'
        "</xs:complexContent></xs:complexType>"
    )
    schema = assembled(
        element("IfcOwnUnit", "IfcNamedUnit"),
        step_between,
        type_("IfcOwnUnit", "IfcOwnUnit-temp", MARK),
    )
    model = ifcxml.Model(schema)
    model.add(schema.IfcOwnUnit(UnitType="LENGTHUNIT", Mark="M"))
    assert "#1=IFCOWNUNIT(*,.LENGTHUNIT.,'M');" in survives(model, format="step")
    survives(model)


@pytest.fixture(scope="module")
def added():
    return assembled(
        type_("IfcElement", "IfcProduct", attribute("Phase")),
        type_("IfcEdge", "IfcTopologicalRepresentationItem", sequence(child("Note", "xs:string"))),
        enumeration("IfcWallTypeEnum", "standard", "gabion"),
        select("IfcValue", "IfcLabel-wrapper", "Slump-wrapper"),
        restriction("xs:double", '<xs:minInclusive value="0"/>', "Slump"),
    )


@pytest.mark.parametrize("options", [{}, {"edition": "IFC4_2013"}, {"format": "step"}], ids=str)
def test_declaring_a_name_again_adds_to_it(added, options):
    assert list(added.IfcWallTypeEnum) == [*ifc4.IfcWallTypeEnum, "GABION"]
    model = model_with(added, "IfcWall", Tag="T", Phase="new", PredefinedType="GABION")
    model.add(added.IfcPropertySingleValue(Name="S", NominalValue=added.Slump(2)))
    edge = added.IfcEdge(EdgeStart=added.IfcVertex(), EdgeEnd=added.IfcVertex())
    model.add(added.IfcOrientedEdge(EdgeElement=edge, Orientation=True, Note="kept"))
    text = survives(model, **options)
    assert ("'T','new',.GABION.);" if "format" in options else 'Phase="new"') in text
    assert not hasattr(ifc4.IfcWall(), "Phase")
    assert "GABION" not in ifc4.IfcWallTypeEnum.__members__


def test_writing_names_each_addition_that_is_used(added):
    def warned(model, format):
        findings = model.write(BytesIO(), format=format)
        return [each.message.partition(" is not in IFC4")[0] for each in findings]

    model = model_with(added, "IfcWall", PredefinedType="SHEAR")
    model.add(added.IfcPropertySingleValue(Name="S", NominalValue=added.IfcReal(2)))
    assert warned(model, "ifcxml") == []
    assert warned(model, "step") == ["IfcWall.Phase"]
    wall, value = model
    wall.Phase, wall.PredefinedType, value.NominalValue = "new", "GABION", added.Slump(-1)
    assert warned(model, "step") == [
        "IfcWall.Phase",
        "GABION as IfcWall.PredefinedType",
        "Slump as IfcPropertySingleValue.NominalValue",
    ]
    assert rules(ifcxml.validate(model).findings) == ["invalid-value"]


def test_a_standard_step_record_keeps_its_meaning(added):
    data = step(f"#1=IFCWALL('{guid(1)}',$,$,$,$,$,$,'T',.SHEAR.);")
    model = ifcxml.read(data, schema=added)
    (wall,) = model
    assert (wall.Tag, wall.Phase, wall.PredefinedType, model.findings) == ("T", None, "SHEAR", [])


def test_a_later_schema_has_nothing_of_an_earlier(added):
    later = assembled(enumeration("IfcWallTypeEnum", "rammed"))
    assert list(later.IfcWallTypeEnum)[-2:] == ["NOTDEFINED", "RAMMED"]
    assert '"gabion"' in added.xsd and '"gabion"' not in later.xsd


def test_xs_redefine_declares_again():
    again = type_("IfcWall", "IfcWall", MARK)
    schema = assembled(f'<xs:redefine schemaLocation="IFC4.xsd">{again}</xs:redefine>')
    assert attributes(schema.IfcWall) == {"PredefinedType": "IfcWallTypeEnum?", "Mark": "IfcLabel?"}


def test_libxml2_alone_takes_the_assembled_xsd(values):
    root = etree.fromstring(values.xsd.encode())
    # The elements of all the entities take seconds to compile.
    elements = {each.get("name"): each for each in root.iterchildren(f"{{{XS}}}element")}
    needed = ["IfcAnchor", "ifcXML", *(e.get("ref", "")[4:] for e in root.iter(f"{{{XS}}}element"))]
    for name in needed:
        if name in elements:
            needed.append(elements.pop(name).get("substitutionGroup", "")[4:])
    for each in elements.values():
        root.remove(each)
    xsd = etree.XMLSchema(root)
    xsd.assertValid(etree.fromstring(written(model_with(values, **VALUES))))
    assert not xsd.validate(etree.fromstring(xml('<IfcAnchor Depth="501"/>')))
