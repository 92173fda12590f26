"""Our XSDs against the published ones, component by component."""

import re

import pytest
import xmlschema
from lxml import etree

from ifcxml import ifc4, ifc4x2, ifc4x3
from ifcxml.editions import EDITIONS, xsd_path
from tests.support.documents import xml
from tests.support.everything import everything_with_room
from tests.support.shared import ROOT, STANDARD, needs_shared, parse_xml, published_xsd
from tests.xsd.components import Components, differences


def flattened(edition, read):
    names = [edition, "ex"] if edition == "IFC2X3" else [edition]
    return Components(*(parse_xml(read(name)) for name in names)).flatten()


def ours(name):
    return xsd_path(name).read_bytes()


def documented(published):
    """The components that docs/formats.md lists as different."""
    rows = re.findall(
        r"^\| `(\w+)\.xsd` \| (.*?) \|", (ROOT / "docs/formats.md").read_text("utf-8"), re.M
    )
    return {
        path for name, cell in rows if name == published for path in re.findall("`(.*?)`", cell)
    }


@needs_shared
@pytest.mark.parametrize(
    ("edition", "published"), [*((e, e) for e in EDITIONS), ("IFC4", "IFC4_ADD2")]
)
def test_differs_only_where_the_docs_say(edition, published):
    mine = flattened(edition, ours)
    assert len(mine) > 3000
    assert set(differences(mine, flattened(published, published_xsd))) == documented(published)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'name="IfcFastener" type="ifc:IfcFastener"', b'name="IfcFastener" type="ifc:IfcWall"'),
        (b'<xs:enumeration value="weld"/>', b""),
        (b'<xs:maxLength value="255"/>', b'<xs:maxLength value="256"/>'),
        (b'name="OwnerHistory" minOccurs="0"', b'name="OwnerHistory"'),
        (b'name="IfcFeatureElement" abstract="true"', b'name="IfcFeatureElement"'),
        (b'substitutionGroup="ifc:IfcElementComponent" nillable="true"', b""),
    ],
)
def test_the_comparison_sees_a_change(old, new):
    changed = flattened("IFC4", lambda name: ours(name).replace(old, new, 1))
    assert differences(changed, flattened("IFC4", ours))


@pytest.mark.comparison
def test_ifc4x3_compiles_whole_in_both_libraries_and_takes_every_entity():
    assert "IfcVibrationDamper" in xmlschema.XMLSchema(str(xsd_path("IFC4X3"))).elements
    schema = etree.XMLSchema(etree.parse(xsd_path("IFC4X3")))
    schema.assertValid(etree.XML(everything_with_room("IFC4X3")))
    assert not schema.validate(etree.XML(xml("<IfcFeatureElement/>", "IFC4X3")))


@needs_shared
@pytest.mark.parametrize(
    ("page", "edition"),
    [
        ("IfcFastener.IFC4", "IFC4"),
        ("IfcDiscreteAccessory.IFC4", "IFC4"),
        ("IfcFeatureElement.IFC4X2-BridgeView", "IFC4X2"),
        ("IfcMechanicalFastener.IFC4X2-BridgeView", "IFC4X2"),
    ],
)
def test_the_pages_fragments(page, edition):
    text = (STANDARD / "pages" / f"{page}.txt").read_text("utf-8").replace("\xa0", " ")
    fragment = re.search("<xs:element.*</xs:complexType>", text, re.DOTALL)
    root = parse_xml(
        f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{fragment[0]}</xs:schema>'
    )
    mine = Components(parse_xml(ours(edition)))
    theirs = Components(root)
    theirs.type_named = mine.type_named
    expected = theirs.flatten()
    assert len(expected) >= 2
    assert expected.items() <= mine.flatten().items()


@pytest.mark.parametrize(
    ("module", "name"),
    [
        (ifc4, "IfcFastener"),
        (ifc4, "IfcDiscreteAccessory"),
        (ifc4x2, "IfcMechanicalFastener"),
        (ifc4x3, "IfcVibrationDamper"),
    ],
)
def test_the_pages_classes(module, name):
    cls = getattr(module, name)
    assert cls.__bases__ == (module.IfcElementComponent,)
    assert cls().PredefinedType is None
    assert (
        cls(PredefinedType="USERDEFINED").PredefinedType
        is getattr(module, f"{name}TypeEnum").USERDEFINED
    )
