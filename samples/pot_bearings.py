"""A girder on two piers, each with a pot bearing, as the Bridge View of IFC4X2 models them."""

import ifcxml
from ifcxml import ifc4x2 as ifc
from ifcxml.properties import assign_type
from samples.scaffold import Scaffold

SPAN, PIER_HEIGHT, BEARING_HEIGHT = 20_000, 6_000, 150


def build() -> ifcxml.Model:
    """The model. The view bars ObjectType, so only the type can say what the bearings are."""
    scaffold = Scaffold("IFC4X2", "Pot bearings")
    site = scaffold.place(ifc.IfcSite, "Site", scaffold.project)
    bridge = scaffold.place(ifc.IfcBridge, "Bridge", site)
    top = PIER_HEIGHT + BEARING_HEIGHT
    body = scaffold.box(SPAN + 1_000, 600, 1_200)
    girder = scaffold.element(ifc.IfcBeam, bridge, (SPAN / 2, 0, top), body, Name="Girder")
    pot_bearing = scaffold.add(
        ifc.IfcMechanicalFastenerType,
        Name="Pot bearing 500",
        PredefinedType="USERDEFINED",
        ElementType="PotBearing",
    )
    axis = scaffold.add(
        ifc.IfcStructuralCurveMember,
        Name="Girder axis",
        PredefinedType="RIGID_JOINED_MEMBER",
        Axis=ifc.IfcDirection(DirectionRatios=(0, 0, 1)),
    )
    scaffold.add(ifc.IfcRelAssignsToProduct, RelatingProduct=girder, RelatedObjects=[axis])

    for number, x, behaviour in ((1, 0, "Fixed"), (2, SPAN, "Guided")):
        body = scaffold.box(1_200, 2_000, PIER_HEIGHT)
        pier = scaffold.element(ifc.IfcCivilElement, bridge, (x, 0, 0), body, Name=f"Pier {number}")
        body = scaffold.cylinder(250, BEARING_HEIGHT)
        bearing = scaffold.element(
            ifc.IfcMechanicalFastener, bridge, (x, 0, PIER_HEIGHT), body, Name=f"Bearing {number}"
        )
        assign_type(bearing, pot_bearing)
        scaffold.add(
            ifc.IfcRelConnectsWithRealizingElements,
            RelatingElement=pier,
            RelatedElement=girder,
            RealizingElements=[bearing],
            ConnectionType=behaviour,
        )
        support = scaffold.add(
            ifc.IfcStructuralPointConnection,
            Name=f"Support {number}",
            AppliedCondition=_restraints(slides=behaviour == "Guided"),
        )
        scaffold.add(ifc.IfcRelAssignsToProduct, RelatingProduct=bearing, RelatedObjects=[support])
        scaffold.add(
            ifc.IfcRelConnectsStructuralMember,
            RelatingStructuralMember=axis,
            RelatedStructuralConnection=support,
        )
    return scaffold.model


def _restraints(slides: bool) -> ifc.IfcBoundaryNodeCondition:
    """A pot bearing turns freely; a guided one also slides along the girder."""
    held, free = ifc.IfcBoolean(True), ifc.IfcBoolean(False)
    return ifc.IfcBoundaryNodeCondition(
        TranslationalStiffnessX=free if slides else held,
        TranslationalStiffnessY=held,
        TranslationalStiffnessZ=held,
        RotationalStiffnessX=free,
        RotationalStiffnessY=free,
        RotationalStiffnessZ=free,
    )
