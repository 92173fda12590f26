"""A rubber damper under a bridge's girder, in IFC4X3."""

import ifcxml
from ifcxml import ifc4x3, properties
from samples.scaffold import Scaffold


def build() -> ifcxml.Model:
    works = Scaffold("IFC4X3", "Vibration damper")
    site = works.place(ifc4x3.IfcSite, "River crossing", works.project)
    bridge = works.place(ifc4x3.IfcBridge, "Footbridge", site)
    works.element(ifc4x3.IfcBeam, bridge, (0, 0, 200), works.box(12000, 400, 800), Name="Girder")
    damper = works.element(
        ifc4x3.IfcVibrationDamper, bridge, (5800, 0, 0), works.cylinder(150, 200), Name="Damper"
    )
    rubber = works.add(ifc4x3.IfcVibrationDamperType, Name="R300", PredefinedType="RUBBER")
    properties.assign_type(damper, rubber)
    return works.model
