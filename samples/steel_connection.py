"""A column on a shoe, with the weld and the bolts that hold it, each with its type."""

import ifcxml
from ifcxml import ifc4, properties
from ifcxml.build import Box, Builder, Cylinder


def build() -> ifcxml.Model:
    works = Builder("IFC4", "Steel connection")
    site = works.place(ifc4.IfcSite(Name="Site"))
    works.place(ifc4.IfcBuilding(Name="Workshop"), site)
    floor = works.storey("Ground floor")
    column = works.place(ifc4.IfcColumn(Name="C1"), floor, Box(200, 200, 3000), at=(0, 0, 30))

    shoe = works.place(ifc4.IfcDiscreteAccessory(Name="Shoe"), floor, Box(400, 400, 30))
    shoe_type = works.add(ifc4.IfcDiscreteAccessoryType(Name="Shoe 400", PredefinedType="SHOE"))
    properties.assign_type(shoe, shoe_type)

    weld = works.place(ifc4.IfcFastener(Name="Weld"), floor, Box(212, 212, 6), at=(0, 0, 30))
    weld_type = works.add(ifc4.IfcFastenerType(Name="Fillet weld a6", PredefinedType="WELD"))
    properties.assign_type(weld, weld_type)
    properties.set_property_set(weld, "Pset_FastenerWeld", {"a": 6.0, "Intermittent": False})
    works.add(
        ifc4.IfcRelConnectsWithRealizingElements(
            RelatingElement=column, RelatedElement=shoe, RealizingElements=[weld]
        )
    )

    bolt_type = works.add(
        ifc4.IfcMechanicalFastenerType(
            Name="M20 x 300", PredefinedType="ANCHORBOLT", NominalDiameter=20, NominalLength=300
        )
    )
    for name, x in (("Bolt west", -150), ("Bolt east", 150)):
        bolt = ifc4.IfcMechanicalFastener(Name=name)
        works.place(bolt, floor, Cylinder(10, 300), at=(x, 0, -250))
        properties.assign_type(bolt, bolt_type)
    return works.model
