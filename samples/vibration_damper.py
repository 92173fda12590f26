"""A rubber damper under a bridge's girder, in IFC4X3."""

import ifcxml
from ifcxml import ifc4x3, properties
from ifcxml.build import Box, Builder, Cylinder


def build() -> ifcxml.Model:
    works = Builder("IFC4X3", "Vibration damper")
    site = works.place(ifc4x3.IfcSite(Name="River crossing"))
    bridge = works.place(ifc4x3.IfcBridge(Name="Footbridge"), site)
    works.place(ifc4x3.IfcBeam(Name="Girder"), bridge, Box(12000, 400, 800), at=(0, 0, 200))
    damper = ifc4x3.IfcVibrationDamper(Name="Damper")
    works.place(damper, bridge, Cylinder(150, 200), at=(5800, 0, 0))
    rubber = works.add(ifc4x3.IfcVibrationDamperType(Name="R300", PredefinedType="RUBBER"))
    properties.assign_type(damper, rubber)
    return works.model
