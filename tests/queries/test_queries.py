import math

import ifcopenshell
import numpy
import pytest
from ifcopenshell.util import classification, element, placement, unit

import ifcxml
from ifcxml import ifc4, ifc4x3, queries
from ifcxml.editions import RELEASES
from ifcxml.properties import assign_type, property_sets, quantity_sets, set_property_set
from tests.support.documents import model_of, read_lossy
from tests.support.rule_cases import Workshop
from tests.support.shared import corpus_files


def numbers(entities):
    return [int(e.id[1:]) if isinstance(e, ifcxml.Entity) else e and e.id() for e in entities]


@pytest.mark.parametrize("path", corpus_files("step/buildings/*"))
@pytest.mark.comparison
def test_we_agree_with_ifcopenshell(path):
    model, file = read_lossy(path), ifcopenshell.open(path)
    assert queries.unit_scale(model) == unit.calculate_unit_scale(file)
    assert len(file.by_type("IfcElement")) > 100
    for theirs in file.by_type("IfcElement"):
        ours = model.by_id(theirs.id())
        assert numbers([queries.container(ours)]) == numbers([element.get_container(theirs)])
        storey = element.get_container(theirs, ifc_class="IfcBuildingStorey")
        assert storey is None or queries.storey(ours).GlobalId == storey.GlobalId
        assert numbers(queries.parts(ours)) == numbers(element.get_parts(theirs))
        assert numbers(queries.materials(ours)) == numbers(element.get_materials(theirs))
        references = numbers(each.reference for each in queries.classifications(ours))
        assert sorted(references) == sorted(numbers(classification.get_references(theirs)))
        matrix = placement.get_local_placement(theirs.ObjectPlacement)
        assert numpy.allclose(numpy.array(queries.world_placement(ours)), matrix, atol=1e-9)
    for theirs in file.by_type("IfcSpatialStructureElement"):
        ours = queries.contents(model.by_id(theirs.id()))
        assert numbers(ours) == numbers(element.get_contained(theirs))


@pytest.mark.parametrize("release", RELEASES)
def test_the_way_up_leads_through_wholes_nests_and_openings(release):
    ifc = Workshop(release)
    storey, space, wall, opening = (
        ifc.IfcBuildingStorey(),
        ifc.IfcSpace(),
        ifc.IfcWall(),
        ifc.IfcOpeningElement(),
    )
    door, leaf, handle = ifc.IfcDoor(), ifc.IfcPlate(), ifc.IfcDiscreteAccessory()
    ifc.IfcRelAggregates(RelatingObject=storey, RelatedObjects=[space])
    ifc.IfcRelContainedInSpatialStructure(RelatingStructure=space, RelatedElements=[wall])
    ifc.IfcRelVoidsElement(RelatingBuildingElement=wall, RelatedOpeningElement=opening)
    ifc.IfcRelFillsElement(RelatingOpeningElement=opening, RelatedBuildingElement=door)
    ifc.IfcRelAggregates(RelatingObject=door, RelatedObjects=[leaf])
    ifc.IfcRelNests(RelatingObject=leaf, RelatedObjects=[handle])
    assert (queries.container(handle), queries.storey(handle)) == (space, storey)
    assert (queries.parts(door), queries.parts(leaf), queries.contents(space)) == (
        [leaf],
        [],
        [wall],
    )
    ifc.IfcRelAggregates(RelatingObject=handle, RelatedObjects=[door])
    assert queries.container(handle) is None  # a cycle


@pytest.mark.parametrize("release", RELEASES)
def test_materials_and_classifications_come_from_the_type_too(release):
    ifc = Workshop(release)
    wall, kind, brick, wool = ifc.IfcWall(), ifc.IfcWallType(), ifc.IfcMaterial(), ifc.IfcMaterial()
    assign_type(wall, kind)
    layers = [ifc.IfcMaterialLayer(Material=each) for each in (brick, None, wool)]
    layer_set = ifc.IfcMaterialLayerSet(MaterialLayers=layers)
    ifc.IfcRelAssociatesMaterial(RelatedObjects=[kind], RelatingMaterial=layer_set)
    assert queries.materials(wall) == [brick, wool]
    ifc.IfcRelAssociatesMaterial(RelatedObjects=[wall], RelatingMaterial=wool)
    assert queries.materials(wall) == [wool]

    code = "ItemReference" if release == "IFC2X3" else "Identification"
    one, other = ifc.IfcClassification(), ifc.IfcClassification()
    for holder, system, text in [(kind, one, "a"), (kind, other, "b"), (wall, one, "c")]:
        reference = ifc.IfcClassificationReference(ReferencedSource=system, **{code: text})
        ifc.IfcRelAssociatesClassification(
            RelatedObjects=[holder], RelatingClassification=reference
        )
    assert [each[1:] for each in queries.classifications(wall)] == [(one, "c"), (other, "b")]


def test_placements_that_cannot_be_worked_out():
    origin = ifc4x3.IfcAxis2Placement3D(Location=ifc4x3.IfcCartesianPoint(Coordinates=(1, 2, 3)))
    linear = ifc4x3.IfcLinearPlacement()
    with pytest.raises(ifcxml.InvalidValueError, match="along a curve"):
        queries.world_placement(ifc4x3.IfcSign(ObjectPlacement=linear))
    linear.CartesianPosition = origin
    flat = ifc4x3.IfcAxis2Placement2D(
        Location=ifc4x3.IfcCartesianPoint(Coordinates=(10, 0)),
        RefDirection=ifc4x3.IfcDirection(DirectionRatios=(0, 2)),
    )
    linear.PlacementRelTo = ifc4x3.IfcLocalPlacement(RelativePlacement=flat)
    assert queries.world_placement(linear) == (
        (0, -1, 0, 8),
        (1, 0, 0, 1),
        (0, 0, 1, 3),
        (0, 0, 0, 1),
    )
    linear.PlacementRelTo.PlacementRelTo = linear
    with pytest.raises(ifcxml.InvalidValueError, match="relative to itself"):
        queries.world_placement(linear)


def si(kind, name, prefix=None):
    return ifc4.IfcSIUnit(UnitType=kind, Name=name, Prefix=prefix)


@pytest.fixture
def imperial():
    millimetre = si("LENGTHUNIT", "METRE", "MILLI")
    factor = ifc4.IfcMeasureWithUnit(ValueComponent=ifc4.IfcReal(304.8), UnitComponent=millimetre)
    foot = ifc4.IfcConversionBasedUnit(UnitType="LENGTHUNIT", ConversionFactor=factor)
    gram = si("MASSUNIT", "GRAM")
    elements = [ifc4.IfcDerivedUnitElement(Unit=u, Exponent=e) for u, e in ((gram, 1), (foot, -3))]
    density = ifc4.IfcDerivedUnit(UnitType="MASSDENSITYUNIT", Elements=elements)
    celsius = si("THERMODYNAMICTEMPERATUREUNIT", "DEGREE_CELSIUS")
    units = [foot, gram, density, celsius, si("AREAUNIT", "SQUARE_METRE", "CENTI")]
    return model_of(ifc4.IfcProject(UnitsInContext=ifc4.IfcUnitAssignment(Units=units)))


def test_unit_scale(imperial):
    kinds = ("LENGTHUNIT", "areaunit", "MASSUNIT", "MASSDENSITYUNIT", "TIMEUNIT")
    scales = [queries.unit_scale(imperial, each) for each in kinds]
    assert scales == pytest.approx([0.3048, 1e-4, 1e-3, 1e-3 / 0.3048**3, 1])
    with pytest.raises(ifcxml.InvalidValueError, match="Did you mean LENGTHUNIT"):
        queries.unit_scale(imperial, "LENGHTUNIT")


def test_sets_in_si(imperial):
    wall = imperial.add(ifc4.IfcWall())
    values = {
        "Height": ifc4.IfcPositiveLengthMeasure(10),
        "Own": ifc4.IfcLengthMeasure(2),
        "Warmth": [ifc4.IfcThermodynamicTemperatureMeasure(20)],
        "Count": 3,
    }
    set_property_set(wall, "Data", values).HasProperties[1].Unit = si("LENGTHUNIT", "METRE", "KILO")
    set_property_set(wall, "Qto_WallBaseQuantities", {"NetSideArea": 5e4})
    expected = {"Height": 3.048, "Own": 2000, "Warmth": [293.15], "Count": 3}
    assert property_sets(wall, si=True) == {"Data": expected}
    assert property_sets(wall)["Data"]["Height"] == 10
    assert math.isclose(quantity_sets(wall, si=True)["Qto_WallBaseQuantities"]["NetSideArea"], 5)
