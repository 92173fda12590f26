"""A beam and its bolt in IFC2X3, which is written inside the ISO 10303-28 envelope."""

import ifcxml
from ifcxml import ifc2x3, properties
from samples.scaffold import Scaffold


def build() -> ifcxml.Model:
    works = Scaffold("IFC2X3", "Bolted beam")
    floor = works.storey()
    works.element(ifc2x3.IfcBeam, floor, (0, 0, 2700), works.box(4000, 150, 300), Name="B1")
    bolt = works.element(
        ifc2x3.IfcMechanicalFastener,
        floor,
        (1900, 0, 2680),
        works.cylinder(8, 60),
        Name="Bolt",
        NominalDiameter=16,
        NominalLength=60,
    )
    properties.assign_type(bolt, works.add(ifc2x3.IfcMechanicalFastenerType, Name="M16 x 60"))
    return works.model
