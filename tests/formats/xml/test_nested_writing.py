from io import BytesIO
from zipfile import ZipFile

import pytest
from lxml import etree

import ifcxml
from ifcxml import ifc2x3, ifc4
from ifcxml.editions import EDITIONS
from ifcxml.formats.xml.writer import root as writer
from tests.support.documents import contents, model_of, written
from tests.support.everything import everything
from tests.support.published import published_errors
from tests.support.shared import CORPUS, needs_shared


def name(element):
    return etree.QName(element).localname


def entity_elements(data):
    """By id, parsed with libxml2's default limits."""
    return {e.get("id"): e for e in etree.fromstring(data).iter() if e.get("id", "u")[0] == "i"}


def way_to(element):
    return [name(each) for each in reversed([element, *element.iterancestors()])][1:]


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_entity_stands_at_its_first_use_and_reads_back(edition):
    model = everything(edition)
    data = written(model, edition=edition, nested=True)
    back = ifcxml.read(data)
    assert (back.edition, contents(back)) == (edition, contents(model))
    seen = set()
    for element in etree.fromstring(data).iter():
        assert element.get("ref") is None or element.get("ref") in seen
        seen.add(element.get("id"))


def test_the_project_holds_the_building(steel):
    data = written(steel, nested=True)
    assert [name(each) for each in etree.fromstring(data)][:2] == ["header", "IfcProject"]
    parts = ["IsDecomposedBy", "IfcRelAggregates", "RelatedObjects"]
    assert way_to(entity_elements(data)[steel.by_type("IfcColumn")[0].id]) == [
        *("IfcProject", *parts, "IfcSite", *parts, "IfcBuilding", *parts, "IfcBuildingStorey"),
        *("ContainsElements", "IfcRelContainedInSpatialStructure", "RelatedElements", "IfcColumn"),
    ]


def test_a_shape_stands_in_its_product_and_not_in_its_layer():
    shape = ifc2x3.IfcShapeRepresentation()
    wall = ifc2x3.IfcWall(Representation=ifc2x3.IfcProductDefinitionShape(Representations=[shape]))
    layer = ifc2x3.IfcPresentationLayerAssignment(AssignedItems=[shape])
    model = model_of(shape, layer, wall, ifc2x3.IfcRelAssociatesMaterial(RelatedObjects=[wall]))
    way = way_to(entity_elements(written(model, nested=True))[shape.id])
    assert way[:4] == ["uos", "IfcRelAssociatesMaterial", "RelatedObjects", "IfcWall"]


def test_an_entity_that_a_nested_inverse_holds_is_not_at_the_top():
    point = ifc4.IfcCartesianPoint()
    model = model_of(ifc4.IfcStyledItem(Item=point))
    way = way_to(entity_elements(written(model, nested=True))["i1"])
    assert way == ["IfcCartesianPoint", "StyledByItem"]


@pytest.mark.parametrize("ifc", [ifc2x3, ifc4])
@pytest.mark.parametrize("cyclic", [False, True])
def test_a_long_chain_stays_within_the_default_depth_of_libxml2(ifc, cyclic):
    first = last = ifc.IfcLocalPlacement()
    for _ in range(500):
        origin = ifc.IfcAxis2Placement3D(Location=ifc.IfcCartesianPoint(Coordinates=(0, 0, 1)))
        last = ifc.IfcLocalPlacement(PlacementRelTo=last, RelativePlacement=origin)
    first.PlacementRelTo = last if cyclic else None
    model = model_of(last)
    data = written(model, nested=True)
    assert 235 < max(len(way_to(each)) for each in entity_elements(data).values()) < 250
    assert contents(ifcxml.read(data)) == contents(model)


@pytest.mark.parametrize("edition", ["IFC2X3", "IFC4"])
def test_the_cuts_between_sections_leave_no_trace(edition, monkeypatch):
    model = everything(edition)
    monkeypatch.setattr(writer, "_BATCH_SIZE", 10**6)
    whole = written(model, nested=True)
    monkeypatch.setattr(writer, "_BATCH_SIZE", 3)
    assert written(model, nested=True) == whole


def test_long_lists_of_numbers_outlast_a_cut(monkeypatch):
    monkeypatch.setattr(writer, "_BATCH_SIZE", 1)
    points = ifc4.IfcCartesianPointList2D(CoordList=[(i, 0.5) for i in range(300)])
    segments = [ifc4.IfcLineIndex(range(1, 300))]
    model = model_of(ifc4.IfcIndexedPolyCurve(Points=points, Segments=segments))
    assert contents(ifcxml.read(written(model, nested=True))) == contents(model)


@pytest.mark.parametrize("ifc", [ifc2x3, ifc4])
@pytest.mark.parametrize("text", ["", "\n  ", "<!--cut-->", '<a ref="i1" xsi:nil="true"/>', "a/>"])
def test_text_that_looks_like_markup_stays_text(ifc, text):
    value = ifc.IfcPropertySingleValue(Name=text, NominalValue=ifc.IfcText(text))
    model = model_of(ifc.IfcPropertySet(HasProperties=[value]))
    assert contents(ifcxml.read(written(model, nested=True))) == contents(model)


def test_an_empty_model_is_the_same_as_flat():
    assert written(ifcxml.Model("IFC4"), nested=True) == written(ifcxml.Model("IFC4"))


def test_nesting_is_for_ifcxml(steel, tmp_path):
    with pytest.raises(ifcxml.InvalidValueError, match="STEP is always flat"):
        steel.write(tmp_path / "a.ifc", nested=True)
    archive = written(ifcxml.read(written(steel, format="step")), format="ifczip", nested=True)
    assert ZipFile(BytesIO(archive)).namelist() == ["population.ifcxml"]


def test_convert_nests(cli, steel, tmp_path):
    assert cli("convert", "steel_connection.ifcxml", tmp_path / "a.ifcxml", "--nested").code == 0
    assert (tmp_path / "a.ifcxml").read_bytes() == written(steel, nested=True)


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize(
    ("file", "edition"),
    [
        ("xbim-four-walls-ifc2x3.ifcxml", "IFC2X3"),
        ("ifcdoc-wall-with-opening.ifcxml", "IFC4"),
        ("ifcdoc-wall-with-opening.ifcxml", "IFC4_ADD1"),
        ("ifcdoc-wall-with-opening.ifcxml", "IFC4_2013"),
    ],
)
def test_the_published_xsd_accepts_it(file, edition):
    model = ifcxml.read(CORPUS / "ifcxml" / file)
    model.remove(model.by_type("IfcRelDeclares") if edition == "IFC4_2013" else [])  # no context
    assert published_errors(written(model, edition=edition, nested=True), edition) == []


def test_the_project_comes_first_and_an_item_keeps_its_pos():
    project = ifc2x3.IfcProject()
    line = ifc2x3.IfcPolyline(Points=[ifc2x3.IfcCartesianPoint() for _ in range(2)])
    model = model_of(line, ifc2x3.IfcRelAggregates(RelatingObject=project))
    elements = entity_elements(written(model, nested=True))
    assert (next(iter(elements)), way_to(elements[project.id])) == (
        project.id,
        ["uos", "IfcProject"],
    )
    assert [elements[each.id].get("pos") for each in line.Points] == ["0", "1"]
