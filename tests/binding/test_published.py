"""The binder on what we did not write: the standard's pages and its published XSDs."""

import re
from functools import cache

import pytest
from lxml import etree

import ifcxml
from ifcxml import ifc4, ifc4x2
from ifcxml.binding.binder import bind_file
from ifcxml.binding.sources import module_source
from ifcxml.editions import EDITIONS, xsd_path
from ifcxml.schema.tables import innermost, load_table
from tests.support.documents import guid, written
from tests.support.fragments import attributes, model_with, survives
from tests.support.published import published_errors
from tests.support.shared import ROOT, STANDARD, needs_shared, parse_xml, published_xsd
from xsd.generate import edition_table
from xsd.tables import table_text

PAGES = {
    "IfcFastener.IFC4": ifc4,
    "IfcDiscreteAccessory.IFC4": ifc4,
    "IfcFeatureElement.IFC4X2-BridgeView": ifc4x2,
    "IfcMechanicalFastener.IFC4X2-BridgeView": ifc4x2,
}


@needs_shared
@pytest.mark.parametrize("page", PAGES)
def test_a_pages_fragment_binds_as_printed_to_our_class(page):
    name = page.partition(".")[0]
    ours = getattr(PAGES[page], name)
    release = ours._type.release.name
    text = (STANDARD / "pages" / f"{page}.txt").read_text("utf-8")
    fragment = re.search("<xs:element.*</xs:complexType>", text, re.DOTALL)[0]
    assert getattr(ifcxml.assemble(release, fragment.encode()), name) is ours
    # Under another name, nothing can come from our own declaration of it.
    twin = ifcxml.assemble(release, re.sub(f'{name}"', 'IfcTwin"', fragment).encode()).IfcTwin
    assert twin._type.lineage[-2].name == ours._type.lineage[-2].name
    assert twin._type.abstract == ours._type.abstract
    # The bridge view strips two attributes from the page.
    assert attributes(twin) == {k: v for k, v in attributes(ours).items() if "Nominal" not in k}


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize(
    ("published", "release"),
    [("IFC4_ADD2", "IFC4"), ("IFC4X1", "IFC4X1"), ("IFC4X2", "IFC4X2"), ("IFC2X3", "IFC2X3")],
)
def test_a_published_xsd_without_notes_gives_our_tables(published, release):
    assert b"appinfo" not in published_xsd(published)
    binding = bind_file(STANDARD / "xsd" / f"{published}.xsd")
    found, layout = binding.release_table(), binding.layout_table()
    ours, our_layout = load_table(release), load_table(f"{release}.layout")
    assert found["enumerations"] == ours["enumerations"]
    assert found["types"] == ours["types"]
    assert layout["wrappers"] == our_layout["wrappers"]
    assert found["entities"].keys() == ours["entities"].keys()
    assert found["selects"].keys() == ours["selects"].keys()
    different = {name for name, each in found["selects"].items() if each != ours["selects"][name]}
    assert different == ({"IfcCurveOnSurface"} if published == "IFC4_ADD2" else set())
    for name, entity in found["entities"].items():
        assert layout["entities"][name] == our_layout["entities"][name]
        own = ours["entities"][name]
        assert [entity.get(k) for k in ("supertype", "abstract")] == [
            own.get(k) for k in ("supertype", "abstract")
        ]
        # Only a note tells a nested inverse from an attribute, or IfcBinary from xs:hexBinary.
        items = {each[0]: innermost(each[1]) for each in own.get("attributes", ())}
        for attribute, type_, _ in entity.get("attributes", ()):
            if attribute in items and (name, attribute) != ("IfcPixelTexture", "Pixel"):
                assert innermost(type_) == items[attribute]


@pytest.mark.comparison
@pytest.mark.parametrize("edition", ["IFC2X3", "IFC4_2013", "IFC4"])
def test_our_xsd_binds_to_the_committed_tables_and_classes(edition):
    """`make check-generated` does this for every file."""
    release, tables = EDITIONS[edition].release, ROOT / "ifcxml/schema/tables"
    binding = bind_file(xsd_path(edition))
    layout = table_text(edition_table(binding, load_table(release)))
    assert layout == (tables / f"{edition}.layout.json").read_text("utf-8")
    if edition == release:
        table = binding.release_table()
        assert table_text(table) == (tables / f"{release}.json").read_text("utf-8")
        module = (ROOT / f"ifcxml/{release.lower()}.py").read_text("utf-8")
        classes = re.compile(r"^class (\w+)", re.M)
        assert classes.findall(module_source(release, table, "")) == classes.findall(module)


@cache
def declarations(edition):
    """The text of each name's declarations, as cut from the file."""
    found = {}
    for node in parse_xml(published_xsd(edition)):
        text = re.sub(rb' xmlns:\w+="[^"]+"', b"", etree.tostring(node))
        found[node.get("name")] = found.get(node.get("name"), b"") + text
    return found


@cache
def ifc4_with_bridges():
    cut, have = declarations("IFC4X2"), declarations("IFC4")
    again = ("IfcMechanicalFastenerTypeEnum", "IfcCartesianPointList3D")
    return ifcxml.assemble("IFC4", b"".join(cut[n] for n in cut if n not in have or n in again))


@needs_shared
@pytest.mark.comparison
def test_all_that_ifc4x2_adds_extends_ifc4():
    schema = ifc4_with_bridges()
    new = {n for n in schema.classes if not hasattr(ifc4, n)}
    assert new == {name for name in dir(ifc4x2) if not hasattr(ifc4, name)}
    for name in (*new, "IfcMechanicalFastenerTypeEnum", "IfcCartesianPointList3D"):
        bound, real = getattr(schema, name), getattr(ifc4x2, name)
        if not issubclass(real, ifcxml.Entity):
            assert list(bound) == list(real)
            continue
        assert [e.name for e in bound._type.lineage[-2:]] == [
            e.name for e in real._type.lineage[-2:]
        ]
        assert bound._type.abstract == real._type.abstract
        types = [
            {n: a.type.innermost.name for n, a in c._type.attributes.items()} for c in (bound, real)
        ]
        assert {n: types[0][n] for n in attributes(real)} == {
            n: types[1][n] for n in attributes(real)
        }


@needs_shared
@pytest.mark.comparison
def test_what_those_write_is_ifc4x2_to_its_published_xsd_and_to_ifcopenshell():
    import ifcopenshell

    schema = ifc4_with_bridges()
    model = model_with(schema, "IfcBearing", Tag="B1", PredefinedType="POT")
    model.add(schema.IfcMechanicalFastener(GlobalId=guid(2), PredefinedType="STUDSHEARCONNECTOR"))
    model.add(schema.IfcCartesianPointList3D(CoordList=[[0, 0, 1]], TagList=["a"]))
    old, new = EDITIONS["IFC4"].namespace, EDITIONS["IFC4X2"].namespace
    assert published_errors(survives(model).replace(old, new).encode(), "IFC4X2") == []
    file = ifcopenshell.file.from_string(
        written(model, format="step").decode().replace("'IFC4'", "'IFC4X2'")
    )
    assert (file[1].Tag, file[1].PredefinedType, file[3].TagList) == ("B1", "POT", ("a",))


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize("release", ["IFC2X3", "IFC4"])
def test_a_declaration_in_ifc2x3s_layout(release):
    cut = declarations("IFC2X3")["IfcTableRow"] + declarations("IFC2X3")["IfcDirection"]
    cut = cut.replace(b"IfcTableRow", b"IfcRow").replace(b"IfcDirection", b"IfcHeading")
    schema = ifcxml.assemble(release, cut)
    assert attributes(schema.IfcRow) == {
        "RowCells": "LIST [1:?] OF IfcValue",
        "IsHeading": "BOOLEAN",
    }
    assert attributes(schema.IfcHeading) == {"DirectionRatios": "LIST [2:3] OF REAL"}
    model = ifcxml.Model(schema)
    model.add(schema.IfcRow(RowCells=[schema.IfcLabel("a")], IsHeading=True))
    model.add(schema.IfcHeading(DirectionRatios=[0, 1]))
    assert "<IsHeading>true</IsHeading>" in survives(model)
    assert "#1=IFCROW((IFCLABEL('a')),.T.);" in survives(model, format="step")


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize("release", ["IFC2X3", "IFC4X2"])
def test_a_whole_published_xsd_adds_nothing_to_its_release(release):
    schema = ifcxml.assemble(release, STANDARD / "xsd" / f"{release}.xsd")
    assert schema.IfcWall is getattr(ifcxml, release.lower()).IfcWall


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize("release", ["IFC4X2", "IFC4X3"])
def test_migrate_keeps_what_the_target_has_too(release):
    schema = ifc4_with_bridges()
    model = model_with(schema, "IfcBearing", Tag="B1", PredefinedType="POT")
    model.add(schema.IfcMechanicalFastener(GlobalId=guid(2), PredefinedType="STUDSHEARCONNECTOR"))
    model.add(schema.IfcCartesianPointList3D(CoordList=[[0, 0, 1]], TagList=["a"]))
    migrated = ifcxml.migrate(model, release)
    bearing, fastener, points = migrated
    assert type(bearing) is getattr(ifcxml, release.lower()).IfcBearing
    assert (bearing.PredefinedType, fastener.PredefinedType) == ("POT", "STUDSHEARCONNECTOR")
    assert (points.TagList, migrated.findings) == (("a",), [])
