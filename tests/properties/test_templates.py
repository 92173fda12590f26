import pytest

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES
from ifcxml.properties import property_sets, quantity_sets, set_property_set
from ifcxml.properties.templates import applicable_sets, set_names, set_template
from ifcxml.releases import load_release
from tests.support.objects import Workshop


@pytest.mark.parametrize(
    ("release", "entity", "name", "limits"),
    [
        ("IFC4", "IfcFastener", "Pset_FastenerWeld", ("WELD",)),
        ("IFC4X2", "IfcFastenerType", "Pset_FastenerWeld", ("WELD",)),
        ("IFC4", "IfcFastener", "Pset_Warranty", ()),
        ("IFC4", "IfcMechanicalFastener", "Pset_FastenerWeld", None),
        ("IFC4", "IfcDiscreteAccessory", "Pset_DiscreteAccessoryWireLoop", ("Wire loop",)),
        ("IFC4", "IfcWallType", "Pset_ManufacturerOccurrence", None),
        ("IFC4", "IfcDoorStyle", "Pset_DoorCommon", ()),
        ("IFC4", "IfcZone", "Pset_SpaceThermalRequirements", ()),
        ("IFC4", "IfcSensor", "Pset_SensorTypeLevelSensor", ("LEVELSENSOR",)),
        ("IFC4", "IfcTank", "Pset_TankTypePreformed", ()),
        ("IFC4", "IfcMaterial", "Pset_MaterialSteel", ()),
        ("IFC4X3", "IfcPerformanceHistory", "Pset_ActuatorPHistory", ()),
        ("IFC2X3", "IfcWall", "Pset_Warranty", ()),
        ("IFC2X3", "IfcWallType", "Pset_WallCommon", ()),
    ],
)
def test_applicable_sets(release, entity, name, limits):
    assert dict(applicable_sets(release, entity)).get(name) == limits


def test_an_unknown_entity_is_refused():
    with pytest.raises(ifcxml.NotFoundError, match="IfcFastener"):
        applicable_sets("IFC4", "IfcFastner")


def test_a_record_with_its_arguments_shifted_is_read_right():
    assert set_template("IFC4", "Pset_RoofCommon").properties["LoadBearing"].type == "IfcBoolean"


def example(shop, template):
    """A value that fits the template."""
    schema = population_of(shop.model).schema

    def plain(name):
        type_ = schema.types[name or "IfcLabel"].underlying
        by_name = {"STRING": "x", "BOOLEAN": True, "LOGICAL": True}
        return (1, 2) if type_.name.startswith("ARRAY") else by_name.get(type_.name, 1)

    match template.kind:
        case "single":
            return plain(template.type)
        case "enumerated":
            assert all(each == each.strip(" \n.") for each in template.values)
            return list(template.values)
        case "list":
            return [plain(template.type)]
        case "bounded":
            return {"UpperBoundValue": plain(template.type)}
        case "table":
            return {
                "DefiningValues": [plain(template.type)],
                "DefinedValues": [plain(template.defined_type)],
            }
        case "reference":
            wanted = template.type or "IfcMaterial"
            found = [each for each in schema.entities.values() if wanted in each.names]
            return next(each for each in found if not each.abstract).cls()
        case "complex":
            return {name: example(shop, each) for name, each in template.members.items()}
    return 1


@pytest.mark.parametrize("release", RELEASES)
def test_every_template_can_be_filled_in_without_a_warning_about_its_content(release):
    shop = Workshop(release)
    for name in set_names(release):
        template = set_template(release, name)
        assert (
            template.entities and template.entities.keys() <= load_release(release).entities.keys()
        )
        assert all(key.isidentifier() for key in template.properties)
        values = {key: example(shop, each) for key, each in template.properties.items()}
        set_property_set(shop.IfcWall(), name, values)
    walls = shop.model.by_type("IfcWall")
    assert sum(len(property_sets(each) | quantity_sets(each)) for each in walls) > 300
    assert {each.rule for each in ifcxml.validate(shop.model, layers=["pset"]).findings} == {
        "set-not-applicable"
    }
