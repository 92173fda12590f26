import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.build import Builder
from ifcxml.editions import RELEASES
from ifcxml.properties import assign_type, property_sets, quantity_sets, set_property_set
from tests.support.objects import Workshop


def members(definition):
    found = getattr(definition, "HasProperties", None) or definition.Quantities
    return {each.Name: each for each in found}


@pytest.fixture
def shop():
    return Workshop()


def test_the_template_gives_kinds_and_types(shop):
    wall = shop.IfcWall()
    values = {"Reference": "W1", "ThermalTransmittance": 1, "Status": "new", "Mine": 2}
    found = members(set_property_set(wall, "Pset_WallCommon", values))
    assert repr(found["Reference"].NominalValue) == "IfcIdentifier('W1')"
    assert repr(found["ThermalTransmittance"].NominalValue) == "IfcThermalTransmittanceMeasure(1.0)"
    assert repr(found["Status"].EnumerationValues) == "(IfcLabel('NEW'),)"
    assert repr(found["Mine"].NominalValue) == "IfcInteger(2)"
    life = {"ServiceLifeDuration": {"LowerBoundValue": "P10Y"}}
    (bounded,) = set_property_set(wall, "Pset_ServiceLife", life).HasProperties
    assert repr(bounded.LowerBoundValue) == "IfcDuration('P10Y')"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (True, "IfcBoolean"),
        (ifcxml.UNKNOWN, "IfcLogical"),
        (3, "IfcInteger"),
        (3.0, "IfcReal"),
        ("x", "IfcLabel"),
        ("x" * 256, "IfcText"),
        (b"x", "IfcBinary"),
        (ifc4.IfcMassMeasure(3), "IfcMassMeasure"),
        (ifc4.IfcComplexNumber((1, 2)), "IfcComplexNumber"),
    ],
)
def test_without_a_template_the_value_gives_the_type(shop, value, expected):
    (found,) = set_property_set(shop.IfcWall(), "Mine", {"A": value}).HasProperties
    assert (type(found.NominalValue).__name__, found.NominalValue) == (expected, value)


@pytest.mark.parametrize("release", RELEASES)
def test_every_shape_gives_a_valid_model_and_can_go_to_another_object(release):
    builder = Builder(release, "Fingerprints")
    ifc = getattr(ifcxml, release.lower())
    first, second = builder.add(ifc.IfcWall()), builder.add(ifc.IfcWall())
    values = {
        "Empty": None,
        "List": [1, 2.5],
        "Range": {"LowerBoundValue": 1, "UpperBoundValue": 2.5},
        "Curve": {"DefiningValues": ["a", "b"], "DefinedValues": [1, 2]},
        "Made of": ifc.IfcMaterial(Name="Steel"),
        "Coat": {"Colour": "red", "Primer": {"Layers": 2}},
    }
    made = set_property_set(first, "Mine", values)
    kinds = "SingleValue ListValue BoundedValue TableValue ReferenceValue Complex"
    found = [type(each).__name__[3:].replace("Property", "") for each in made.HasProperties]
    assert found == kinds.split()
    set_property_set(second, "Mine", property_sets(first)["Mine"])
    assert property_sets(second) == property_sets(first)
    assert property_sets(second)["Mine"]["Coat"] == values["Coat"]

    quantities = {"Length": 5, "Ties": 12, "Core": {"Mass": ifc.IfcMassMeasure(80)}}
    found = members(set_property_set(first, "Qto_WallBaseQuantities", quantities))
    assert found["Length"].is_a("IfcQuantityLength") and found["Ties"].is_a("IfcQuantityCount")
    assert found["Core"].HasQuantities[0].is_a("IfcQuantityWeight")
    assert quantity_sets(first) == {"Qto_WallBaseQuantities": quantities}
    assert ifcxml.validate(builder.model, layers=["schema", "rule"]).findings == []


def test_an_update_keeps_the_entities_with_their_types_and_units(shop):
    wall, gap = shop.IfcWall(), shop.single("Gap", shop.IfcLengthMeasure(5))
    gap.Unit = unit = shop.IfcSIUnit(UnitType="LENGTHUNIT", Name="METRE")
    definition = shop.pset("Mine", [gap, shop.single("Colour", "red")], wall)
    assert set_property_set(wall, "Mine", {"Gap": 6, "New": True}) is definition
    assert property_sets(wall) == {"Mine": {"Gap": 6, "Colour": "red", "New": True}}
    assert (repr(gap.NominalValue), gap.Unit) == ("IfcLengthMeasure(6.0)", unit)
    with pytest.raises(ifcxml.InvalidValueError, match="IfcLengthMeasure"):
        set_property_set(wall, "Mine", {"Gap": "wide"})
    set_property_set(wall, "Mine", {"Gap": shop.IfcLabel("wide")})
    assert (gap.NominalValue, gap.Unit) == ("wide", None)


def test_what_is_replaced_leaves_the_model(shop):
    wall = shop.IfcWall()
    set_property_set(wall, "Mine", {"A": {"B": {"C": 1}, "D": 2}})
    set_property_set(wall, "Mine", {"A": {"D": 2}})
    assert [each.Name for each in shop.model.by_type("IfcProperty")] == ["A", "D"]
    set_property_set(wall, "Mine", {"A": 1})
    assert [each.NominalValue for each in shop.model.by_type("IfcProperty")] == [1]


def test_a_quantity_set_of_any_name_is_updated_as_one(shop):
    wall, area = shop.IfcWall(), shop.IfcQuantityArea(Name="Side", AreaValue=1)
    shop.give(shop.IfcElementQuantity(Name="BaseQuantities", Quantities=[area]), wall)
    set_property_set(wall, "BaseQuantities", {"Side": 2})
    assert (area.AreaValue, property_sets(wall)) == (2, {})


@pytest.mark.parametrize("sharing", ["relationship", "set", "definition set", "property", "types"])
def test_others_keep_what_was_shared(shop, sharing):
    make = shop.IfcWallType if sharing == "types" else shop.IfcWall
    mine, other = make(), make()
    shared = [shop.single("Colour", "red"), shop.single("Gloss", "matt")]
    finish, extra = shop.pset("Finish", shared), shop.pset("Extra", [shop.single("A", "a")])
    if sharing == "definition set":
        shop.give(shop.IfcPropertySetDefinitionSet([finish, extra]), mine, other)
    elif sharing in ("set", "property"):
        shop.give(finish, mine)
        shop.give(finish if sharing == "set" else shop.pset("Finish", shared), other)
    else:
        shop.give(finish, mine, other)
    before = property_sets(other)
    set_property_set(mine, "Finish", {"Colour": "blue"})
    assert property_sets(other) == before
    assert property_sets(mine) == before | {"Finish": {"Colour": "blue", "Gloss": "matt"}}
    findings = ifcxml.validate(shop.model, layers=["schema"]).findings
    assert [each for each in findings if each.entity != "IfcWallType"] == []


def test_an_occurrence_leaves_the_set_of_its_type_alone(shop):
    wall, type_ = shop.IfcWall(), shop.IfcWallType()
    assign_type(wall, type_)
    set_property_set(type_, "Mine", {"Gap": shop.IfcLengthMeasure(5), "Colour": "red"})
    (own,) = set_property_set(wall, "Mine", {"Gap": 6}).HasProperties
    assert repr(own.NominalValue) == "IfcLengthMeasure(6.0)"
    assert property_sets(type_) == {"Mine": {"Gap": 5, "Colour": "red"}}


def test_the_overriding_properties_of_ifc2x3_count_and_survive_an_update():
    shop = Workshop("IFC2X3")
    wall = shop.IfcWall()
    shop.IfcRelOverridesProperties(
        RelatedObjects=[wall],
        RelatingPropertyDefinition=shop.pset("Mine", [shop.single(name, "old") for name in "AB"]),
        OverridingProperties=[shop.single("A", "over")],
    )
    assert property_sets(wall) == {"Mine": {"A": "over", "B": "old"}}
    set_property_set(wall, "Mine", {"B": "new"})
    assert property_sets(wall) == {"Mine": {"A": "over", "B": "new"}}
    assert len(shop.model.by_type("IfcPropertySet")) == 1


def test_a_predefined_set_is_updated_where_it_is(shop):
    door, type_ = shop.IfcDoor(), shop.IfcDoorType()
    assign_type(door, type_)
    lining = shop.give(shop.IfcDoorLiningProperties(Name="D1", LiningDepth=0.1), type_)
    shop.give(shop.IfcDoorPanelProperties(Name="D1", PanelPosition="LEFT"), type_)
    set_property_set(type_, "D1", property_sets(type_)["D1"] | {"LiningDepth": 0.2})
    assert lining.LiningDepth == 0.2
    with pytest.raises(ifcxml.InvalidValueError, match="set it there"):
        set_property_set(door, "D1", {"LiningDepth": 0.3})
    with pytest.raises(ifcxml.UnknownAttributeError, match="Did you mean PanelDepth"):
        set_property_set(type_, "D1", {"PanelDept": 0.3})


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4"])
def test_a_material_has_sets_too(release):
    steel = Workshop(release).IfcMaterial(Name="Steel")
    assert set_property_set(steel, "Mine", {"A": 1}) is set_property_set(steel, "Mine", {"B": 2})
    assert property_sets(steel) == {"Mine": {"A": 1, "B": 2}}
    with pytest.raises(ifcxml.InvalidValueError, match="no quantities"):
        set_property_set(steel, "Qto_Mine", {"A": 1})


def test_no_values_make_no_set(shop):
    assert set_property_set(shop.IfcWall(), "Mine", {}) is None
    assert len(shop.model) == 1


CYCLE = {}
CYCLE["Again"] = CYCLE


@pytest.mark.parametrize("exists", [False, True])
@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("Pset_WallCommon", {"IsExternal": "yes"}, "Pset_WallCommon.IsExternal takes IfcBoolean"),
        ("Pset_WallCommon", {"Status": "EXISTNG"}, "Did you mean EXISTING"),
        ("Pset_WallCommon", {"ThermalTransmittance": ifc4.IfcMassMeasure(1)}, "IfcMassMeasure"),
        ("Pset_WallCommon", {"FireRating": "x" * 256}, "at most 255"),
        ("Pset_ServiceLife", {"ServiceLifeDuration": "P1Y"}, "dict with LowerBoundValue"),
        ("Pset_MaterialWoodBasedBeam", {"InPlane": 1}, "dict of its members"),
        ("Qto_WallBaseQuantities", {"Length": None}, "needs a value"),
        ("Qto_WallBaseQuantities", {"Girth": 2.5}, "typed measure"),
        ("Mine", {"A": float("inf")}, "finite"),
        ("Mine", {"A": object()}, "text, numbers or truth values"),
        ("Mine", {"A": [1, "x"]}, "all of one type"),
        ("Mine", {"A": [ifc4.IfcReal(1), ifc4.IfcMassMeasure(1)]}, "IfcMassMeasure"),
        ("Mine", {"A": ifcxml.ifc2x3.IfcLabel("x")}, "ifc2x3"),
        ("Mine", {"A": {"DefiningValues": [1]}}, "as many"),
        ("Mine", {"A": ifc4.IfcWall()}, "IfcObjectReferenceSelect"),
        ("Mine", {"A": Workshop().IfcMaterial()}, "another model"),
        ("Mine", {"A": CYCLE}, "nested"),
        ("Mine", {7: 1}, "must be a str"),
    ],
)
def test_a_bad_value_changes_nothing(shop, name, values, words, exists):
    wall = shop.IfcWall()
    if exists:
        shop.give(set_property_set(wall, name, {"Good": 1}), shop.IfcWall())
    before = shop.snapshot()
    with pytest.raises(ifcxml.IfcXmlError, match=words):
        set_property_set(wall, name, {"Good": 2} | values)
    assert shop.snapshot() == before


def test_bad_arguments(shop):
    for arguments, words in [
        ((ifc4.IfcWall(), "Mine", {"A": 1}), "no model"),
        ((shop.IfcPerson(), "Mine", {"A": 1}), "cannot have property sets"),
        ((shop.IfcWall(), None, {"A": 1}), "name of a set"),
        ((shop.IfcWall(), "Mine", [1]), "must be a dict"),
    ]:
        with pytest.raises(ifcxml.InvalidValueError, match=words):
            set_property_set(*arguments)
