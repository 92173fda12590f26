import json

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import ifcxml
from ifcxml import properties
from ifcxml.properties import assign_type, property_sets, quantity_sets, set_property_set
from tests.support.objects import TANGLE, Workshop
from tests.support.shared import corpus_files


def test_the_public_names():
    names = "assign_type predefined_type property_sets quantity_sets set_property_set type_of"
    assert properties.__all__ == names.split()


@pytest.mark.parametrize("path", corpus_files("step/buildings/*"))
@pytest.mark.comparison
def test_every_object_of_a_building_has_what_ifcopenshell_finds(path):
    model, theirs = ifcxml.read(path), ifcopenshell.open(str(path))
    compared = 0
    for other in theirs.by_type("IfcObjectDefinition"):
        obj = model.by_guid(other.GlobalId)
        expected = {
            name: {key: value for key, value in values.items() if key != "id"}
            for name, values in get_psets(other).items()
        }
        assert property_sets(obj) | quantity_sets(obj) == expected
        assert quantity_sets(obj).keys() == get_psets(other, qtos_only=True).keys()
        compared += sum(map(len, expected.values()))
    assert compared > 5000


@pytest.mark.parametrize("path", corpus_files("step/buildings/*"))
def test_what_is_read_from_a_building_can_be_given_back(path):
    model = ifcxml.read(path)
    for obj in model.by_type("IfcObjectDefinition"):
        before = property_sets(obj), quantity_sets(obj)
        for name, values in (before[0] | before[1]).items():
            set_property_set(obj, name, values)
        assert (property_sets(obj), quantity_sets(obj)) == before


def test_each_kind_of_property_is_plain():
    shop = Workshop()
    wall, steel, real = shop.IfcWall(), shop.IfcMaterial(Name="Steel"), shop.IfcReal
    members = [
        shop.single("Flag", shop.IfcBoolean(True)),
        shop.single("Doubt", shop.IfcLogical(ifcxml.UNKNOWN)),
        shop.single("Empty", None),
        shop.IfcPropertyEnumeratedValue(Name="Choice", EnumerationValues=[shop.IfcLabel("A")]),
        shop.IfcPropertyListValue(Name="List", ListValues=[real(1), real(2)]),
        shop.IfcPropertyBoundedValue(Name="Range", UpperBoundValue=real(9)),
        shop.IfcPropertyTableValue(Name="Curve", DefiningValues=[real(1)], DefinedValues=[real(4)]),
        shop.IfcPropertyReferenceValue(Name="Made of", PropertyReference=steel),
        shop.IfcComplexProperty(Name="Coat", HasProperties=[shop.single("Colour", "red")]),
    ]
    shop.pset("All", members, wall)
    expected = {
        "Flag": True,
        "Doubt": ifcxml.UNKNOWN,
        "Empty": None,
        "Choice": ["A"],
        "List": [1.0, 2.0],
        "Range": {"LowerBoundValue": None, "UpperBoundValue": 9.0, "SetPointValue": None},
        "Curve": {"DefiningValues": [1.0], "DefinedValues": [4.0]},
        "Made of": steel,
        "Coat": {"Colour": "red"},
    }
    # A typed value equals the plain one, but does not look like it.
    assert repr(property_sets(wall)) == repr({"All": expected})


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4"])
def test_an_occurrence_overrides_its_type(release):
    shop = Workshop(release)
    wall, type_ = shop.IfcWall(), shop.IfcWallType()
    assign_type(wall, type_)
    shop.pset("Finish", [shop.single("Colour", "white"), shop.single("Gloss", "matt")], type_)
    shop.pset("Finish", [shop.single("Colour", "red")], wall)
    assert property_sets(wall) == {"Finish": {"Colour": "red", "Gloss": "matt"}}
    assert property_sets(type_) == {"Finish": {"Colour": "white", "Gloss": "matt"}}


def test_a_definition_set_gives_each_of_its_sets():
    shop = Workshop()
    wall, width = shop.IfcWall(), shop.IfcQuantityLength(Name="Width", LengthValue=0.2)
    layer = shop.IfcPhysicalComplexQuantity(Name="Core", HasQuantities=[width])
    sets = [
        shop.pset("Finish", [shop.single("Colour", "red")]),
        shop.IfcElementQuantity(Name="Layers", Quantities=[layer]),
    ]
    shop.give(shop.IfcPropertySetDefinitionSet(sets), wall)
    assert property_sets(wall) == {"Finish": {"Colour": "red"}}
    assert quantity_sets(wall) == {"Layers": {"Core": {"Width": 0.2}}}


def test_a_predefined_set_gives_its_attributes_and_falls_back_on_its_entity_name():
    shop = Workshop()
    door_type = shop.IfcDoorType()
    shop.give(shop.IfcDoorLiningProperties(Name="Lining", LiningDepth=0.1), door_type)
    shop.give(shop.IfcDoorPanelProperties(PanelPosition="LEFT"), door_type)
    expected = {"Lining": {"LiningDepth": 0.1}, "IfcDoorPanelProperties": {"PanelPosition": "LEFT"}}
    assert repr(property_sets(door_type)) == repr(expected)


def test_the_readers_take_any_entity_and_nothing_else():
    assert property_sets(ifcxml.ifc4.IfcWall()) == property_sets(ifcxml.ifc4.IfcMaterial()) == {}
    for reader in (property_sets, quantity_sets, properties.type_of, properties.predefined_type):
        with pytest.raises(ifcxml.InvalidValueError, match="takes an entity"):
            reader("i1")


@pytest.mark.filterwarnings("ignore::ifcxml.DataLossWarning")
def test_a_tangled_model_gives_what_is_sound_and_can_be_mended():
    model = ifcxml.read(TANGLE)
    wall = model.by_id("i1")
    assert [each for each in model if properties.type_of(each)] == [wall]
    assert not any(quantity_sets(each) or properties.predefined_type(each) for each in model)
    assert [each.id for each in model if property_sets(each)] == ["i1", "i5"]
    values = property_sets(wall)["Pset_WallCommon"]
    assert values["Loop"] == {"Loop": None, "FireRating": "F30"}

    mended = values | {"IsExternal": True, "Status": ["NEW"], "Reference": "W1"}
    set_property_set(wall, "Pset_WallCommon", mended)
    assert property_sets(wall) == {"Pset_WallCommon": mended}
    assign_type(wall, model.by_id("i5"))
    assert [each.id for each in wall.IsTypedBy] == ["i4"]


@pytest.mark.parametrize("branches", [1, 2])
def test_nesting_without_end_is_cut_off(branches):
    shop = Workshop()
    wall, level = shop.IfcWall(), [shop.single("Leaf", "green")]
    for _ in range(1500):
        level = [
            shop.IfcComplexProperty(Name=name, HasProperties=level) for name in "ab"[:branches]
        ]
    shop.pset("Deep", level, wall)
    assert 32 < json.dumps(property_sets(wall)).count("{") < 10_000
