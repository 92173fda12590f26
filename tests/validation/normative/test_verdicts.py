"""Cases at the edge of a rule, where the Validation Service's verdict is known or follows."""

from pathlib import Path

import pytest

import ifcxml
from tests.support.rule_cases import Workshop

FAULTS = Path(__file__).parent / "faults"


def messages(ifc, code):
    findings = ifcxml.validate(ifc.model, normative=True).findings
    return [each.message for each in findings if each.rule == code]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("pjs001-pound", [("PJS001", "error", "i1")]),
        ("sps002-mixed", [("SPS002", "error", "i8")]),
        ("pse001-door-style-2x3", [("PSE001", "error", "i22")]),
        ("pse001-enum-ifc4", [("value-not-enumerated", "warning", "i20")]),
        ("pse001-void-2x3", []),
        ("sps007-port", []),
        ("sps007-nested", []),
        ("gem051-library", []),
        ("grf005-scale", []),
    ],
)
def test_a_file(name, expected):
    findings = ifcxml.validate(FAULTS / f"{name}.ifc", normative=True).findings
    assert [(each.rule, each.severity, each.id) for each in findings] == expected


@pytest.mark.parametrize(
    ("kind", "name", "factor", "si_unit", "complaint"),
    [
        ("MASSUNIT", "pound", 0.45359237, "KILO GRAM", None),
        ("MASSUNIT", "POUND", 453.59237, "GRAM", None),
        ("MASSUNIT", "pound", 0.45359237, "GRAM", "must be 0.45359237"),
        ("MASSUNIT", "stone", 6.35, "KILO GRAM", None),
        ("TIMEUNIT", "hour", 3600, "SECOND", None),
        ("TIMEUNIT", "hour", 60, "SECOND", "is 60.0 SECOND but must be 3600"),
        ("FORCEUNIT", "kip", 4.4482216153, "KILO NEWTON", None),
        ("FORCEUNIT", "kip", 4448.2216153, "PASCAL", "in terms of the IfcSIUnit NEWTON"),
        ("PRESSUREUNIT", "psi", 6900, "PASCAL", "must be 6894.757"),
        ("ENERGYUNIT", "btu", 1000, "JOULE", "must be 1055.056"),
        ("LENGTHUNIT", "hour", 3600, "SECOND", "must be named 'inch'"),
    ],
)
def test_converted_units(kind, name, factor, si_unit, complaint):
    ifc = Workshop("IFC4")
    prefix, _, si_name = si_unit.rpartition(" ")
    base = ifc.IfcSIUnit(UnitType=kind, Prefix=prefix or None, Name=si_name)
    measure = ifc.IfcMeasureWithUnit(ValueComponent=ifc.IfcReal(factor), UnitComponent=base)
    unit = ifc.IfcConversionBasedUnit(UnitType=kind, Name=name, ConversionFactor=measure)
    ifc.IfcProject(UnitsInContext=ifc.IfcUnitAssignment(Units=[unit]))
    assert [complaint in each for each in messages(ifc, "PJS001")] == ([True] if complaint else [])


@pytest.mark.parametrize(
    ("whole", "relationships", "is_wrong"),
    [
        ("IfcBuilding", ["IfcBuildingStorey"], False),
        ("IfcBuilding", ["IfcBuildingStorey IfcRoof"], True),
        ("IfcBuilding", ["IfcBuildingStorey IfcSpatialZone"], True),
        ("IfcBuilding", ["IfcRoof", "IfcBuildingStorey"], True),
        ("IfcBuilding", ["IfcBuildingStorey", "IfcSpace IfcRoof"], True),
        ("IfcBuilding", ["IfcBuildingStorey", "IfcElementAssembly"], True),
        ("IfcRailway", ["IfcRailwayPart", "IfcElementAssembly"], False),
        ("IfcRailway", ["IfcRailwayPart IfcElementAssembly"], True),
        ("IfcRailway", ["IfcRailwayPart", "IfcRail"], True),
        ("IfcRailway", ["IfcElementAssembly"], True),
        ("IfcProject", ["IfcSite", "IfcElementAssembly"], True),
        ("IfcSpatialZone", ["IfcSpatialZone"], False),
    ],
)
@pytest.mark.parametrize("order", [list, reversed])
def test_the_parts_of_a_spatial_element(whole, relationships, is_wrong, order):
    ifc = Workshop("IFC4X3" if whole == "IfcRailway" else "IFC4")
    whole = ifc.some(whole)
    if whole.is_a("IfcBuilding", "IfcRailway"):
        ifc.IfcRelAggregates(RelatingObject=ifc.IfcProject(), RelatedObjects=[whole])
    for names in order(relationships):
        ifc.IfcRelAggregates(RelatingObject=whole, RelatedObjects=[*map(ifc.some, names.split())])
    assert ["cannot be its part" in each for each in messages(ifc, "SPS002")] == [True] * is_wrong


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("IfcDistributionPort", 0),
        ("IfcStructuralPointConnection", 0),
        ("IfcGrid", 0),
        ("IfcAlignment", 1),
        ("IfcReferent", 1),
    ],
)
def test_which_products_may_be_contained(name, count):
    ifc = Workshop("IFC4X3")
    ifc.IfcRelContainedInSpatialStructure(
        RelatingStructure=ifc.IfcSite(), RelatedElements=[ifc.some(name)]
    )
    assert len(messages(ifc, "SPS007")) == count


def test_a_librarys_contexts_are_checked_if_it_has_any():
    ifc = Workshop("IFC4")
    library = ifc.IfcProjectLibrary()
    assert messages(ifc, "GEM051") == []
    library.RepresentationContexts = [ifc.IfcGeometricRepresentationContext(ContextType="Design")]
    assert ["'Design'" in each for each in messages(ifc, "GEM051")] == [True]


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(
    ("holder", "name", "count"),
    [
        ("IfcDoorStyle", "Pset_ManufacturerTypeInformation", 1),
        ("IfcWindowStyle", "Pset_ManufacturerTypeInformation", 1),
        ("IfcWallType", "Pset_ManufacturerTypeInformation", 0),
        ("IfcDoorStyle", "Pset_DoorCommon", 0),
        ("IfcWindowStyle", "Pset_DoorWindowGlazingType", 0),
    ],
)
def test_sets_on_door_and_window_styles(release, holder, name, count):
    ifc = Workshop(release)
    ifc.some(holder, HasPropertySets=[ifc.IfcPropertySet(Name=name)])
    assert len(messages(ifc, "PSE001")) == count
    assert ifcxml.validate(ifc.model, layers=["pset"]).findings == []


@pytest.mark.parametrize(
    ("release", "name", "types", "expected"),
    [
        ("IFC4", "AssemblyPlace", ["IfcLabel"], "value-not-enumerated"),
        ("IFC4", "AssemblyPlace", ["IfcLabel", "IfcText"], "PSE001"),
        ("IFC4", "Status", ["IfcLabel"], "PSE001"),
        ("IFC4X3", "AssemblyPlace", ["IfcLabel"], "PSE001"),
    ],
)
def test_an_unlisted_value_is_an_error_only_where_the_list_is_sure(release, name, types, expected):
    ifc = Workshop(release)
    values = [getattr(ifc, each)("MOON") for each in types]
    ifc.IfcPropertySet(
        Name="Pset_WallCommon" if name == "Status" else "Pset_ManufacturerTypeInformation",
        HasProperties=[ifc.IfcPropertyEnumeratedValue(Name=name, EnumerationValues=values)],
    )
    findings = ifcxml.validate(ifc.model, layers=["pset", "normative"]).findings
    assert [each.rule for each in findings if name in each.message] == [expected]


@pytest.mark.parametrize(
    ("curve", "count"),
    [("IfcCompositeCurve", 0), ("IfcGradientCurve", 1), ("IfcSegmentedReferenceCurve", 1)],
)
def test_a_horizontal_layout_takes_no_subtype_of_a_composite_curve(curve, count):
    ifc = Workshop("IFC4X3")
    shape = ifc.IfcShapeRepresentation(
        RepresentationIdentifier="Axis", RepresentationType="Curve2D", Items=[ifc.some(curve)]
    )
    ifc.IfcAlignmentHorizontal(
        Representation=ifc.IfcProductDefinitionShape(Representations=[shape])
    )
    assert len(messages(ifc, "ALS006")) == count


@pytest.mark.parametrize(
    ("release", "used", "count"), [("IFC2X3", 2, 1), ("IFC4", 0, 1), ("IFC4", 1, 0), ("IFC4", 2, 0)]
)
def test_a_relationship_between_resources(release, used, count):
    ifc = Workshop(release)
    first, second = properties = [ifc.IfcPropertySingleValue(Name=name) for name in "AB"]
    ifc.IfcPropertySet(HasProperties=properties[:used] or None)
    ifc.IfcPropertyDependencyRelationship(DependingProperty=first, DependantProperty=second)
    findings = ifcxml.validate(ifc.model, normative=True).findings
    unused = [each.entity for each in findings if each.rule == "IFC106"]
    assert unused == ["IfcPropertyDependencyRelationship"] * count


@pytest.mark.parametrize(
    ("last", "orientation", "count"),
    [((3, 1, 4), True, 0), ((3, 1, 4), False, 1), ((4, 1, 3), False, 0), ((4, 1, 3), True, 1)],
)
def test_a_bound_that_is_not_oriented_runs_backwards(last, orientation, count):
    ifc = Workshop("IFC4")
    corners = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    points = [ifc.IfcCartesianPoint(Coordinates=each) for each in corners]

    def face(numbers, orientation=True):
        loop = ifc.IfcPolyLoop(Polygon=[points[number - 1] for number in numbers])
        return ifc.IfcFace(Bounds=[ifc.IfcFaceOuterBound(Bound=loop, Orientation=orientation)])

    faces = [face((1, 3, 2)), face((1, 2, 4)), face((2, 3, 4)), face(last, orientation)]
    ifc.IfcFacetedBrep(Outer=ifc.IfcClosedShell(CfsFaces=faces))
    assert ["not closed at 3 edges" in each for each in messages(ifc, "GEM001")] == [True] * count


@pytest.mark.parametrize(
    ("first", "second", "count"), [(2, None, 0), (None, -1, 1), (-1, 1, 1), (-1, None, 0)]
)
def test_a_scale_can_mirror_a_derived_profile(first, second, count):
    ifc = Workshop("IFC4")
    operator = ifc.IfcCartesianTransformationOperator2DnonUniform(Scale=first, Scale2=second)
    ifc.IfcDerivedProfileDef(Operator=operator)
    assert len(messages(ifc, "SWE002")) == count
