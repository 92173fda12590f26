"""A column on a shoe, with the weld and the bolts that hold it, each with its type."""

import ifcxml
from ifcxml import ifc4, properties
from samples.scaffold import Scaffold


def build() -> ifcxml.Model:
    works = Scaffold("IFC4", "Steel connection")
    floor = works.storey()
    column = works.element(ifc4.IfcColumn, floor, (0, 0, 30), works.box(200, 200, 3000), Name="C1")

    shoe = works.element(
        ifc4.IfcDiscreteAccessory, floor, (0, 0, 0), works.box(400, 400, 30), Name="Shoe"
    )
    shoe_type = works.add(ifc4.IfcDiscreteAccessoryType, Name="Shoe 400", PredefinedType="SHOE")
    properties.assign_type(shoe, shoe_type)

    weld = works.element(ifc4.IfcFastener, floor, (0, 0, 30), works.box(212, 212, 6), Name="Weld")
    weld_type = works.add(ifc4.IfcFastenerType, Name="Fillet weld a6", PredefinedType="WELD")
    properties.assign_type(weld, weld_type)
    properties.set_property_set(weld, "Pset_FastenerWeld", {"a": 6.0, "Intermittent": False})
    works.add(
        ifc4.IfcRelConnectsWithRealizingElements,
        RelatingElement=column,
        RelatedElement=shoe,
        RealizingElements=[weld],
    )

    bolt_type = works.add(
        ifc4.IfcMechanicalFastenerType,
        Name="M20 x 300",
        PredefinedType="ANCHORBOLT",
        NominalDiameter=20,
        NominalLength=300,
    )
    for name, x in (("Bolt west", -150), ("Bolt east", 150)):
        shank = works.cylinder(10, 300)
        bolt = works.element(ifc4.IfcMechanicalFastener, floor, (x, 0, -250), shank, Name=name)
        properties.assign_type(bolt, bolt_type)
    return works.model
