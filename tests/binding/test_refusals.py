"""What cannot be bound is an error with the fragment's file and line."""

import pickle
from io import BytesIO, StringIO

import pytest

import ifcxml
from tests.support.fragments import (
    STUD,
    annotation,
    attribute,
    child,
    element,
    entity,
    enumeration,
    restriction,
    select,
    sequence,
    type_,
)

FIRST = enumeration("First", "a").encode()
WORDS = '<xs:simpleType name="Words"><xs:list itemType="xs:string"/></xs:simpleType>'
SPACED = annotation('<bind:value name="a b" binds="A"/>')
MARK = attribute("Mark")
XSD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"'
PLATE = '<xs:element ref="ifc:IfcPlate"/>'


def second_line(declaration):
    return f"\n{declaration}".replace(">\n", ">")


def noted(note, members=MARK):
    return second_line(entity(members, notes=note))


def on_wall(members):
    return type_("IfcWall", "IfcBuildingElement", members)


def simple(content):
    return entity(f'<xs:attribute name="A"><xs:simpleType>{content}</xs:simpleType></xs:attribute>')


# Each has its fault on line 2.
CASES = {
    # Not a fragment
    "This is not XML": "\n<xs:element name='A' <",
    "must not have a DOCTYPE": f'\n<!DOCTYPE x [<!ENTITY a "b">]>{entity()}',
    "The text 'XSD Specification'": f"\nXSD Specification{entity()}",
    "The text 'END_ENTITY;'": entity().replace("\n", "") + "\nEND_ENTITY;",
    "Did you mean complexType?": '\n<xs:complextype name="A"/>',
    "needs a name": "\n<xs:simpleType\n/>",
    "has all entities in one namespace": f'\n{XSD} targetNamespace="urn:a">{entity()}</xs:schema>',
    "the form of an element is qualified": (
        f'{XSD} elementFormDefault="unqualified">'
        f"{entity(sequence(child('A', 'xs:string')))}</xs:schema>"
    ),
    "give it as another fragment": '\n<xs:include schemaLocation="other.xsd"/>',
    "Nothing can be imported from urn:a": '\n<xs:import namespace="urn:a"/>',
    "prefix that is not declared": entity(attribute("A", "my:T")),
    # Misspelt
    "Did you mean IfcLengthMeasure?": entity(attribute("A", "ifc:IfcLenghtMeasure")),
    "Did you mean IfcFastener?": second_line(entity(supertype="IfcFastner")),
    "Did you mean IfcText?": (
        '<!-- <a> --><xs:simpleType name="A"><xs:restriction id=">"\n base="ifc:IfcTxt"\n/>'
        "</xs:simpleType>"
    ),
    "Did you mean xs:double?": entity(attribute("A", "xs:duoble")),
    "Did you mean xs:string?": entity(attribute("A", "string")),
    "Did you mean ifc:IfcLabel?": entity(attribute("A", "xs:IfcLabel")),
    "It is in IFC4X2 and IFC4X3": second_line(entity(supertype="IfcBearing")),
    "Did you mean IfcPlate?": entity(sequence(child("A", sequence(PLATE.replace("te", "tte"))))),
    "IfcValue is a select": entity(sequence(child("A", "ifc:IfcValue"))),
    "has the type IfcAnchor": "\n" + element("IfcAnchor", "IfcElement"),
    "not legal XSD: Element 'attribute': The attribute 'tpye'": entity(
        MARK.replace("type", "tpye")
    ),
    "not legal XSD: Element 'extension': The content is not valid": entity(
        MARK.replace("xs:attribute", "xs:atribute")
    ),
    # No counterpart
    "xs:any cannot": entity(sequence('<xs:any namespace="##other"/>')),
    "xs:anyAttribute cannot": entity("<xs:anyAttribute/>"),
    "xs:union cannot": simple('<xs:union memberTypes="xs:int xs:date"/>'),
    "For a choice": entity(f"<xs:choice>{child('A', 'xs:int')}{child('B', 'xs:int')}</xs:choice>"),
    "occurs once": entity(f'<xs:sequence maxOccurs="2">{child("A", "xs:int")}</xs:sequence>'),
    "default or fixed": entity(attribute("A", more='default="x"')),
    "A has a default": entity(sequence(child("A", "xs:int", 'fixed="1"'))),
    "xs:IDREF cannot": entity(attribute("A", "xs:IDREF")),
    "xs:base64Binary has no counterpart": entity(attribute("A", "xs:base64Binary")),
    "no type has no counterpart": entity('<xs:attribute name="A"/>'),
    "A declaration with no type": entity(sequence('<xs:element name="A"/>')),
    "A is repeated": entity(sequence(child("A", "xs:int", 'maxOccurs="2"'))),
    "A is prohibited": entity(attribute("A", more='use="prohibited"')),
    "A can never occur": entity(
        sequence(child("A", "ifc:IfcPlate", 'minOccurs="0" maxOccurs="0"'))
    ),
    "xs:unique cannot": entity(
        sequence(
            '<xs:element name="A" type="xs:int"><xs:unique name="u"><xs:selector xpath="."/>'
            '<xs:field xpath="."/></xs:unique></xs:element>'
        )
    ),
    "For several parts": entity(
        sequence(child("A", sequence(child("B", "xs:int"), child("C", "xs:int"))))
    ),
    "must be a ref": entity(sequence(child("A", sequence(child("B", "xs:int", 'maxOccurs="3"'))))),
    "Unit cannot be bound": entity(
        sequence(
            child(
                "A",
                '<xs:simpleContent><xs:extension base="xs:double">'
                f"{attribute('Unit')}</xs:extension></xs:simpleContent>",
            )
        )
    ),
    "needs a name and a type": entity(sequence(PLATE)),
    "IfcPlate cannot be an XML attribute": entity(attribute("A", "ifc:IfcPlate")),
    "has a prefix in XML": entity('<xs:attribute ref="ifc:A"/>') + attribute("A"),
    "uses the attributeGroup G": f'\n<xs:attributeGroup name="G">{MARK}</xs:attributeGroup>',
    "G contains itself": entity('<xs:attributeGroup ref="ifc:G"/><!---->').replace("\n", "")
    + '\n<xs:attributeGroup name="G"><xs:attributeGroup ref="ifc:G"/></xs:attributeGroup>',
    "A list of IfcComplexNumber": entity(
        sequence(
            child("A", sequence('<xs:element ref="ifc:IfcComplexNumber-wrapper" maxOccurs="2"/>'))
        )
    ),
    "an entity and its subtype": "\n"
    + select("S", "IfcElement", "IfcWall")
    + entity(sequence(child("A", '<xs:group ref="ifc:S"/>'))).replace("\n", ""),
    "part of ifcXML itself": entity(attribute("A", "ifc:aggregateType")),
    "A is a list of texts": entity(sequence(child("A", "ifc:Words"))) + WORDS,
    "Words is a list of texts": "\n" + WORDS + select("S", "Words-wrapper"),
    "has a value with a space": simple('<xs:list itemType="ifc:E"/>')
    + enumeration("E", "a b").replace("<xs:restriction", f"{SPACED}<xs:restriction"),
    "must have one xs:extension": second_line(
        on_wall(f'</xs:extension><xs:extension base="ifc:IfcWall">{MARK}')
    ),
    # Half an entity
    "IfcAnchor is not an entity": second_line(type_("IfcAnchor", "IfcElement", MARK)),
    'needs substitutionGroup="ifc:IfcElement"': second_line(
        '<xs:element name="IfcAnchor" type="ifc:IfcAnchor"/>' + type_("IfcAnchor", "IfcElement")
    ),
    'base="ifc:IfcElement"': second_line(
        element("IfcAnchor", "IfcElement") + type_("IfcAnchor", "IfcWall")
    ),
    "needs a type of its own": "\n"
    + element("IfcAnchor", "IfcElement").replace('"ifc:IfcAnchor"', '"ifc:IfcWall"'),
    "A is derived from itself": second_line(
        entity(name="A", supertype="B") + entity(name="B", supertype="A")
    ),
    # Names
    "'head-size' cannot be a name": entity(attribute("head-size")),
    "'__class__' cannot be a name": entity(attribute("__class__")),
    "The name class is reserved": entity(attribute("class")),
    "The name is_a is reserved": entity(attribute("is_a")),
    "The name real is reserved": "\n" + restriction("xs:double", name="real"),
    "IfcWall and IFCWALL": second_line(entity(name="IFCWALL")),
    "IfcRoot has that name": entity(sequence(child("Name", "xs:string"))),
    "cannot add Tag, as IfcElement": entity(attribute("Tag")),
    "cannot add PredefinedType": type_("IfcElement", "IfcProduct", attribute("PredefinedType")),
    "cannot add IsTypedBy": entity(attribute("IsTypedBy")),
    "cannot add A, as IfcAnchor": entity(sequence(child("A", "xs:int")) + attribute("A")),
    '<bind:value name="8.8"': "\n" + enumeration("Grade", "8.8"),
    '<bind:value name="A"': "\n" + enumeration("Grade", "a", "A"),
    # Changes to the standard
    "IfcWall is a subtype of IfcBuildingElement": "\n" + element("IfcWall", "IfcElement"),
    "IfcElement is abstract": "\n" + element("IfcElement", "IfcProduct"),
    'base="ifc:IfcBuildingElement"': second_line(type_("IfcWall", "IfcElement", MARK)),
    "has PredefinedType already": on_wall(attribute("PredefinedType")),
    "This changes IfcWall.PredefinedType": on_wall(
        attribute("PredefinedType", "ifc:IfcWallTypeEnum", 'use="required"')
    ),
    "IfcLabel is declared already": "\n" + restriction("xs:double", name="IfcLabel"),
    "can only be given more values": "\n"
    + restriction("xs:string", '<xs:pattern value="a"/>', "IfcWallTypeEnum"),
    "cannot be given Mark": f'\n<xs:complexType name="Entity">{MARK}</xs:complexType>',
    "the first free is 9": second_line(
        type_("IfcWall", "IfcBuildingElement", MARK, '<bind:attribute name="Mark" position="1"/>')
    ),
    # Notes
    "Did you mean attribute?": noted('<bind:atribute name="Mark"/>'),
    "Did you mean position?": noted('<bind:attribute name="Mark" positon="1"/>'),
    "Did you mean Mark?": noted('<bind:attribute name="Marc" position="1"/>'),
    'position is like "12"': noted('<bind:attribute name="Mark" position="x"/>'),
    "but the declaration says IfcLabel": noted('<bind:attribute name="Mark" type="IfcText"/>'),
    "The note has a shape": noted('<bind:attribute name="Mark" shape="list:1:"/>'),
    "bind:inverse needs bounds": noted('<bind:inverse name="A" of="B.C"/>'),
    "cannot refer to IfcAnchor": noted('<bind:inverse name="A" of="IfcRoot.Name" bounds="0:"/>'),
    "has no attribute Nmae": noted('<bind:unique name="U" attributes="Nmae"/>'),
    "cannot be renamed": noted('<bind:attribute name="Mark" binds="Tag"/>'),
    "has no formula": noted('<bind:derived name="Area" type="real"/>'),
    "bind:value is for an enumeration": noted('<bind:value name="a" binds="B"/>'),
    "A note has the prefix bind:": noted('<attribute name="Mark" position="1"/>'),
    "The name Entity is reserved": second_line(entity(name="Entity")),
    "The name uos is reserved": second_line(entity(name="uos")),
    "a subtype can stand for IfcAnchor; leave block out": "\n"
    + element("IfcAnchor", "IfcWall", 'block="#all"'),
    "nested in over 30": f"\n{entity('<xs:sequence>' * 240 + '</xs:sequence>' * 240)}".replace(
        ">\n", ">"
    ),
    "S0 holds a type that contains itself, or over 50": "\n"
    + "".join(
        f'<xs:group name="S{n}"><xs:choice><xs:group ref="ifc:S{n + 1}"/></xs:choice></xs:group>'
        for n in range(400)
    )
    + select("S400", "IfcWall"),
    "a-b holds a type that contains itself": (
        f'\n<xs:complexType name="a-b">{sequence(child("Seq-a", "ifc:a-b"))}</xs:complexType>'
    ),
    "A value of Size has a length of 3 but may have at most 2": restriction(
        "xs:string",
        '<xs:enumeration value="s"/>\n<xs:enumeration value="xxl"/><xs:maxLength value="2"/>',
        "Size",
    ),
    "A value of Kind is 'movable' but must match the pattern s.*": "\n"
    + restriction("ifc:IfcWallTypeEnum", '<xs:pattern value="s.*"/>', "Kind"),
    "as an entity and its subtype would": "\n"
    + select("IfcStructuralActivityAssignmentSelect", "IfcProduct"),
    "The content model is not determinist": (
        '\n<xs:group name="IfcValue"><xs:choice><xs:group ref="ifc:IfcSizeSelect"/></xs:choice>'
        "</xs:group>"
    ),
    "belongs in the xs:annotation": entity(
        '<xs:attribute name="A" type="xs:int"><xs:annotation><xs:appinfo>'
        '<bind:attribute name="A" position="1"/></xs:appinfo></xs:annotation></xs:attribute>'
    ),
}


@pytest.mark.parametrize("words", CASES)
def test_the_error_has_file_line_and_cause(words, tmp_path):
    file = tmp_path / "my anchor.xsd"
    file.write_text(CASES[words])
    with pytest.raises(ifcxml.FragmentError) as raised:
        ifcxml.assemble("IFC4", [FIRST, file])
    assert words in raised.value.message
    assert str(raised.value) == f"{file}:2: {raised.value.message}"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "<bytes>:1: The fragment declares nothing"),
        (b"\n\xff", "<bytes>:2: This is not text in utf-8"),
        (b'<?xml version="1.0" encoding="rot13"?>', "There is no encoding rot13"),
        ("\n<!DOCTYPE a>".encode("utf-16"), "<bytes>:2: A fragment must not have a DOCTYPE"),
    ],
)
def test_bytes_that_are_no_fragment(data, words):
    with pytest.raises(ifcxml.FragmentError, match=words) as raised:
        ifcxml.assemble("IFC4", data)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_arguments_that_do_not_fit():
    with pytest.raises(ifcxml.FileError, match=r"missing\.xsd"):
        ifcxml.assemble("IFC4", "missing.xsd")
    for release, fragment in (("IFC5", STUD), ("IFC4", StringIO()), ("IFC4", [5]), ("IFC4", None)):
        with pytest.raises(ifcxml.InvalidValueError):
            ifcxml.assemble(release, fragment)
    schema = ifcxml.assemble("IFC4", STUD)
    with pytest.raises(ifcxml.InvalidValueError, match="extends IFC4, not IFC4X3"):
        ifcxml.read(BytesIO(), release="IFC4X3", schema=schema)
    with pytest.raises(ifcxml.InvalidValueError, match="use release="):
        ifcxml.validate(b"", schema="IFC4")
    with pytest.raises(AttributeError, match="Did you mean IfcShearStud"):
        schema.IfcSheerStud  # noqa: B018
