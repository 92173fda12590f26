import json
import math
from collections import Counter

import numpy
import pytest

import ifcxml
from ifcxml import ifc4, queries
from ifcxml.properties import property_sets, type_of
from tests.support.documents import contents, model_of, read_lossy, written
from tests.support.shared import SAMPLES, corpus_files

LAYERS = ["schema", "rule"]


def errors(model):
    findings = ifcxml.validate(model, layers=LAYERS).findings
    return Counter((each.rule, each.id) for each in findings if each.severity == "error")


def one_of_each_kind(model):
    return list({each.is_a(): each for each in model.by_type("IfcProduct")}.values())


def placements(model):
    found = {}
    for each in model.by_type("IfcProduct"):
        if each.ObjectPlacement and each.ObjectPlacement.is_a("IfcLocalPlacement"):
            found[each.id] = numpy.array(queries.world_placement(each))
    return found


@pytest.mark.parametrize("path", [*corpus_files("step/*/*.ifc"), *corpus_files("ifcxml/*.ifcxml")])
@pytest.mark.comparison
def test_extracting_and_deep_removing_add_no_error(path):
    model = read_lossy(path)
    before, where = errors(model), placements(model)
    chosen = [each for each in one_of_each_kind(model) if each.is_a("IfcElement")]
    for element in chosen:
        small = model.extract(element)
        twin = small.by_id(element.id)
        assert errors(small) - before == Counter(), element
        assert property_sets(twin).keys() == property_sets(element).keys()
        assert len(queries.materials(twin)) == len(queries.materials(element))
        assert all(numpy.allclose(where[id], each) for id, each in placements(small).items())
    for element in chosen:
        if element in model:
            model.remove(element, deep=True)
    assert errors(model) - before == Counter()
    assert all(numpy.allclose(where[id], each) for id, each in placements(model).items())


def test_an_extract_has_what_the_object_needs_and_no_other_element(steel):
    before = written(steel)
    (weld,) = steel.by_type("IfcFastener")
    small = steel.extract([weld])
    assert ifcxml.validate(written(small)).findings == []
    assert written(steel) == before
    twin = small.by_guid(weld.GlobalId)
    assert (type_of(twin).Name, property_sets(twin)) == (type_of(weld).Name, property_sets(weld))
    assert queries.storey(twin).Name == queries.storey(weld).Name
    assert small.by_type("IfcMechanicalFastener") == []
    assert len(small.by_type("IfcRepresentationContext")) == len(
        steel.by_type("IfcRepresentationContext")
    )


def test_deep_removal_leaves_nothing_unused(steel):
    def unused(model):
        return {e for e in model if not e.is_a("IfcRoot") and not model.referrers(e)}

    (weld,) = steel.by_type("IfcFastener")
    item = weld.Representation.Representations[0].Items[0]
    style = steel.add(ifc4.IfcStyledItem(Item=item, Styles=[ifc4.IfcCurveStyle(Name="Own")]))
    before, kind = unused(steel) - {style}, type_of(weld)
    removed = steel.remove(weld, deep=True)
    assert removed[0] is weld
    assert {weld.ObjectPlacement, item, style, style.Styles[0]} <= set(removed)
    assert (unused(steel) <= before, kind in steel) == (True, True)
    assert ifcxml.validate(steel).valid


def test_removing_many_is_like_removing_each():
    one, other = (ifcxml.read(SAMPLES / "bolted_beam.ifcxml") for _ in range(2))
    removed = one.remove(each for each in one.by_type("IfcElement"))
    singly = [gone for each in other.by_type("IfcElement") for gone in other.remove(each)]
    assert {each.id for each in removed} == {each.id for each in singly}
    assert contents(one) == contents(other)
    with pytest.raises(ifcxml.NotFoundError):
        one.remove([*one.by_type("IfcProject"), removed[0]])
    assert one.by_type("IfcProject")


def test_a_member_that_comes_twice_is_taken_out_twice():
    a, b = (ifc4.IfcCartesianPoint(Coordinates=(x, 0)) for x in (0, 1))
    line = ifc4.IfcPolyline(Points=[a, b, a])
    model = model_of(line)
    assert (model.referrers(a), model.traverse(line)) == ([line], [line, a, b])
    model.remove(a)
    assert line.Points == (b,)


def test_copying_shares_what_was_shared(steel):
    first, second = steel.by_type("IfcMechanicalFastener")
    model = ifcxml.Model("IFC4")
    with pytest.raises(ifcxml.InvalidValueError, match="copy_from"):
        model.add(first)
    copies = [model.copy_from(first), *model.copy_from([second])]
    assert [each.GlobalId for each in copies] == [first.GlobalId, second.GlobalId]
    assert len(model) == len({*steel.traverse(first), *steel.traverse(second)})
    assert copies[0].to_dict(9) == first.to_dict(9)
    assert first in steel
    with pytest.raises(ifcxml.InvalidValueError, match="is of IFC4, not IFC2X3"):
        ifcxml.Model("IFC2X3").copy_from(first)


def test_to_dict():
    unit = ifc4.IfcSIUnit(UnitType="LENGTHUNIT", Name="METRE")
    values = [ifc4.IfcReal(math.inf), ifc4.IfcLogical(ifcxml.UNKNOWN), ifc4.IfcBinary(b"\xff")]
    listed = ifc4.IfcPropertyListValue(Name="n", ListValues=values, Unit=unit)
    model_of(listed)
    assert json.loads(json.dumps(listed.to_dict(), allow_nan=False)) == {
        "id": "i1",
        "type": "IfcPropertyListValue",
        "Name": "n",
        "Description": None,
        "ListValues": [
            {"type": "IfcReal", "value": "inf"},
            {"type": "IfcLogical", "value": "UNKNOWN"},
            {"type": "IfcBinary", "value": "FF"},
        ],
        "Unit": "i2",
    }
    assert listed.to_dict(depth=1)["Unit"]["Name"] == "METRE"
    loop = ifc4.IfcLocalPlacement()
    loop.PlacementRelTo = model_of(loop).by_id(1)
    assert loop.to_dict(depth=99)["PlacementRelTo"] == "i1"


def test_the_extract_command(cli, steel, tmp_path):
    out, (weld,) = tmp_path / "weld.ifc", steel.by_type("IfcFastener")
    assert cli("extract", "steel_connection.ifcxml", out, "--guid", weld.GlobalId).code == 0
    assert ifcxml.diff(out, steel.extract(weld)) == []
    assert cli("extract", "steel_connection.ifcxml", out, "--type", "IfcDoor").code == 2
    assert cli("extract", "steel_connection.ifcxml", out).code == 2


def test_info_gives_attributes_storey_and_materials(cli, monkeypatch):
    arguments = "info", "steel_connection.ifcxml", "--type", "IfcColumn"
    (column,) = json.loads(cli(*arguments, "--format", "json").out)["objects"]
    assert column["attributes"]["GlobalId"] == column["global_id"]
    assert column["storey"]
    heading = cli(*arguments, "--format", "csv").out.splitlines()[0]
    assert heading.startswith('"entity","id"')
    assert heading.endswith('"PredefinedType","storey","materials","classifications"')
    monkeypatch.setenv("COLUMNS", "50")
    text = cli("info", "steel_connection.ifcxml", "--type", "IfcFastener").out
    assert max(map(len, text.splitlines())) <= 50
    assert "Pset_FastenerWeld.a" in text


def test_a_grid_cannot_go_from_under_a_column():
    axis = ifc4.IfcGridAxis()
    crossing = ifc4.IfcVirtualGridIntersection(IntersectingAxes=[axis])
    grid = ifc4.IfcGrid(UAxes=[axis])
    column = ifc4.IfcColumn(ObjectPlacement=ifc4.IfcGridPlacement(PlacementLocation=crossing))
    model = model_of(grid, column)
    with pytest.raises(ifcxml.InvalidValueError, match="remove both or neither"):
        model.remove(grid, deep=True)
    model.remove([grid, column], deep=True)
    assert len(model) == 0
