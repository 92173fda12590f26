"""A beam and its bolt in IFC2X3, which is written inside the ISO 10303-28 envelope."""

import ifcxml
from ifcxml import ifc2x3, properties
from ifcxml.build import Box, Builder, Cylinder


def build() -> ifcxml.Model:
    works = Builder("IFC2X3", "Bolted beam")
    site = works.place(ifc2x3.IfcSite(Name="Site"))
    works.place(ifc2x3.IfcBuilding(Name="Workshop"), site)
    floor = works.storey("Ground floor")
    works.place(ifc2x3.IfcBeam(Name="B1"), floor, Box(4000, 150, 300), at=(0, 0, 2700))
    bolt = ifc2x3.IfcMechanicalFastener(Name="Bolt", NominalDiameter=16, NominalLength=60)
    works.place(bolt, floor, Cylinder(8, 60), at=(1900, 0, 2680))
    properties.assign_type(bolt, works.add(ifc2x3.IfcMechanicalFastenerType(Name="M16 x 60")))
    return works.model
