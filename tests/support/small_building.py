"""A few elements on a storey, with known numbers of tags, properties and quantities."""

from itertools import count

import ifcxml
from ifcxml import ifc4
from tests.support.documents import guid


def small_building():
    """Three doors, of which two have a Tag and quantities; a wall with a style; a column."""
    model, numbers = ifcxml.Model("IFC4"), count(1)

    def add(cls, **values):
        return model.add(cls(GlobalId=guid(next(numbers)), **values))

    def placed(x):
        axes = ifc4.IfcAxis2Placement3D(Location=ifc4.IfcCartesianPoint(Coordinates=(x, 0, 0)))
        return ifc4.IfcLocalPlacement(RelativePlacement=axes)

    def define(obj, definition):
        add(
            ifc4.IfcRelDefinesByProperties,
            RelatedObjects=[obj],
            RelatingPropertyDefinition=definition,
        )

    def shape(depth):
        solid = ifc4.IfcExtrudedAreaSolid(Depth=depth)
        body = ifc4.IfcShapeRepresentation(Items=[solid])
        model.add(ifc4.IfcStyledItem(Item=solid, Styles=[ifc4.IfcSurfaceStyle(Name=f"S{depth}")]))
        return ifc4.IfcProductDefinitionShape(Representations=[body])

    doors = [
        add(ifc4.IfcDoor, Name="D1", Tag="T1", ObjectPlacement=placed(1.5)),
        add(ifc4.IfcDoor, Name="D2", Tag="T2", ObjectPlacement=placed(2.125)),
        add(ifc4.IfcDoor, Name="D3", ObjectPlacement=placed(3), Representation=shape(2)),
    ]
    wall = add(ifc4.IfcWall, Name="Außenwand", Tag="T3", Representation=shape(3))
    elements = [*doors, wall, add(ifc4.IfcColumn, Name="C1")]
    storey = add(ifc4.IfcBuildingStorey, Name="Ground")
    add(ifc4.IfcRelContainedInSpatialStructure, RelatedElements=elements, RelatingStructure=storey)
    for door in doors[:2]:
        area = ifc4.IfcQuantityArea(Name="Area", AreaValue=2)
        define(door, add(ifc4.IfcElementQuantity, Name="Qto", Quantities=[area]))
    for element in (doors[1], wall):
        properties = [
            ifc4.IfcPropertySingleValue(Name=name, NominalValue=ifc4.IfcLabel(element.Tag))
            for name in ("Colour", "Maker")
        ]
        define(element, add(ifc4.IfcPropertySet, Name="Extra", HasProperties=properties))
    bodies = model.by_type("IfcShapeRepresentation")
    model.add(ifc4.IfcPresentationLayerAssignment(Name="All", AssignedItems=bodies))
    return model
