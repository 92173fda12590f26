from collections import Counter

import pytest

import ifcxml
from ifcxml.properties import assign_type, templates
from tests.support.objects import TANGLE, Workshop
from tests.support.shared import CORPUS, needs_shared


@pytest.fixture
def shop():
    return Workshop()


def warnings(shop):
    findings = ifcxml.validate(shop.model, layers=["pset"]).findings
    assert all(each.severity == "warning" for each in findings)
    return [f"{each.rule}: {each.message}" for each in findings]


def bare_set(shop, name, *objects):
    """A set without members, so that only its name and place are judged."""
    make = shop.IfcElementQuantity if name.startswith("Qto_") else shop.IfcPropertySet
    shop.give(make(Name=name), *objects)


def test_an_unknown_set(shop):
    for name in ("Pset_WallComon", "Pset_Zzz", "PSet_Vendor", "Mine"):
        bare_set(shop, name, shop.IfcWall())
    assert warnings(shop) == [
        "unknown-set: 'Pset_WallComon' is not a standard set of IFC4. "
        "Did you mean Pset_WallCommon?",
        "unknown-set: 'Pset_Zzz' is not a standard set of IFC4. "
        "Name a set of your own without Pset_.",
    ]


def test_the_content_of_a_set(shop):
    status = shop.IfcPropertyEnumeratedValue(
        Name="Status", EnumerationValues=[shop.IfcLabel("New")]
    )
    members = [
        shop.single("FireRatng", "F30"),
        shop.single("IsExternal", "yes"),
        status,
        shop.IfcPropertyListValue(Name="AcousticRating"),
        shop.single("FireRating", "F30"),
        shop.single("LoadBearing", None),
    ]
    # The second set shares the properties, and each fault is still told once.
    for _ in range(2):
        shop.pset("Pset_WallCommon", members, shop.IfcWall())
    assert warnings(shop) == [
        "unknown-property: Pset_WallCommon has no property 'FireRatng'. Did you mean FireRating?",
        "value-type: Pset_WallCommon.IsExternal should have an IfcBoolean, not an IfcLabel.",
        "value-not-enumerated: Pset_WallCommon.Status cannot be 'New'. Did you mean NEW?",
        "property-kind: Pset_WallCommon.AcousticRating should be an IfcPropertySingleValue, "
        "not an IfcPropertyListValue.",
    ]
    status.EnumerationValues = [shop.IfcLabel("NEW"), shop.IfcLabel("Zzz")]
    assert "cannot be 'Zzz'. Choose from NEW, EXISTING" in warnings(shop)[2]


def test_a_narrower_type_is_right_and_a_wider_one_is_not(shop):
    slope = shop.single("Slope", shop.IfcPositivePlaneAngleMeasure(1))
    shop.pset("Pset_BeamCommon", [slope], shop.IfcBeam())
    assert warnings(shop) == []
    shop.pset("Pset_BeamCommon", [shop.single("Span", shop.IfcLengthMeasure(1))], shop.IfcBeam())
    assert [each.split(":")[0] for each in warnings(shop)] == ["value-type"]


def test_quantities(shop):
    length = shop.IfcQuantityArea(Name="Length", AreaValue=1)
    wall = shop.IfcWall()
    shop.give(shop.IfcElementQuantity(Name="Qto_WallBaseQuantities", Quantities=[length]), wall)
    shop.pset("Qto_WallBaseQuantities", [shop.single("Length", "long")], wall)
    assert [each.split(":")[0] for each in warnings(shop)] == ["set-kind", "property-kind"]


def test_the_complex_properties_of_a_material(shop):
    in_plane = shop.IfcComplexProperty(
        Name="InPlane", UsageName="x", HasProperties=[shop.single("YoungModulus", "stiff")]
    )
    shop.IfcMaterialProperties(
        Name="Pset_MaterialWoodBasedBeam", Properties=[in_plane], Material=shop.IfcMaterial()
    )
    (found,) = warnings(shop)
    assert found.startswith("value-type: Pset_MaterialWoodBasedBeam.InPlane.YoungModulus")


WELD, SHOE = "Pset_FastenerWeld", "Pset_DiscreteAccessoryColumnShoe"
PLATE = "Pset_DiscreteAccessoryCornerFixingPlate"


@pytest.mark.parametrize(
    ("name", "entity", "kind", "word", "complaint"),
    [
        (WELD, "IfcFastener", "WELD", None, None),
        (WELD, "IfcFastenerType", "WELD", None, None),
        (WELD, "IfcFastener", "GLUE", None, "'WELD', but this IfcFastener is 'GLUE'"),
        (WELD, "IfcFastener", None, None, "this IfcFastener has none"),
        (WELD, "IfcWall", None, None, "is for IfcFastener, IfcFastenerType, not for IfcWall"),
        (SHOE, "IfcDiscreteAccessory", "SHOE", None, None),
        (SHOE, "IfcDiscreteAccessory", "BRACKET", None, "'SHOE'"),
        (PLATE, "IfcDiscreteAccessory", "USERDEFINED", "Corner fixing plate", None),
        (PLATE, "IfcDiscreteAccessory", "USERDEFINED", "CORNER_FIXING_PLATE", None),
        (PLATE, "IfcDiscreteAccessory", "USERDEFINED", "Wire loop", "'Corner fixing plate'"),
        (PLATE, "IfcDiscreteAccessory", "SHOE", "Corner fixing plate", "is 'SHOE'"),
        ("Pset_AnnotationContourLine", "IfcAnnotation", None, "ContourLine", None),
        ("Pset_ManufacturerOccurrence", "IfcWallType", None, None, "not for IfcWallType"),
    ],
)
def test_where_a_set_belongs(shop, name, entity, kind, word, complaint):
    given = {"PredefinedType": kind, "ObjectType": word}
    bare_set(shop, name, getattr(shop, entity)(**{k: v for k, v in given.items() if v}))
    found = warnings(shop)
    assert len(found) == bool(complaint)
    assert all(each.startswith("set-not-applicable") and complaint in each for each in found)


@pytest.mark.parametrize(("own", "of_type"), [(None, "WELD"), ("WELD", "NOTDEFINED")])
def test_occurrence_and_type_speak_for_each_other(shop, own, of_type):
    fastener = shop.IfcFastener(PredefinedType=own)
    type_ = shop.IfcFastenerType(PredefinedType=of_type)
    bare_set(shop, WELD, fastener, type_)
    assert len(warnings(shop)) == 1
    assign_type(fastener, type_)
    assert warnings(shop) == []


def test_ifc2x3_has_general_entities_and_no_quantity_templates():
    shop = Workshop("IFC2X3")
    valve, roof, roof_type = shop.IfcFlowController(), shop.IfcRoof(), shop.IfcTypeProduct()
    bare_set(shop, "Pset_ValveTypeCommon", valve)
    bare_set(shop, "Pset_RoofCommon", roof_type)
    bare_set(shop, "Qto_Anything", roof)
    assert len(warnings(shop)) == 2
    assign_type(valve, shop.IfcValveType())
    assign_type(roof, roof_type)
    assert warnings(shop) == []


def test_the_table_is_read_only_for_a_reserved_name(shop):
    templates._sets.cache_clear()
    bare_set(shop, "Mine", shop.IfcWall())
    assert (warnings(shop), templates._sets.cache_info().currsize) == ([], 0)
    bare_set(shop, "Pset_WallCommon", shop.IfcWall())
    assert (warnings(shop), templates._sets.cache_info().currsize) == ([], 1)


def test_a_tangled_model_gets_no_warning_about_what_a_lower_layer_reports():
    findings = ifcxml.validate(TANGLE, layers=["schema", "pset"]).findings
    assert {(each.id, each.rule) for each in findings if each.layer == "pset"} == {
        ("i9", "unknown-property"),
        ("i14", "property-kind"),
    }


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("AC20-FZK-Haus", {"set-not-applicable": 42, "unknown-property": 27, "unknown-set": 5}),
        ("duplex", {"set-not-applicable": 4, "value-type": 178}),
    ],
)
def test_the_buildings(name, expected):
    model = ifcxml.read(CORPUS / "step" / "buildings" / f"{name}.ifc")
    assert (
        Counter(each.rule for each in ifcxml.validate(model, layers=["pset"]).findings) == expected
    )
