"""A girder on two piers, each with a pot bearing, as the Bridge View of IFC4X2 models them."""

import ifcxml
from ifcxml import ifc4x2 as ifc
from ifcxml.build import Box, Builder, Cylinder
from ifcxml.properties import assign_type

SPAN, PIER_HEIGHT, BEARING_HEIGHT = 20_000, 6_000, 150


def build() -> ifcxml.Model:
    """The model. The view bars ObjectType, so only the type can say what the bearings are."""
    works = Builder("IFC4X2", "Pot bearings")
    site = works.place(ifc.IfcSite(Name="Site"))
    bridge = works.place(ifc.IfcBridge(Name="Bridge"), site)
    girder = ifc.IfcBeam(Name="Girder")
    top = PIER_HEIGHT + BEARING_HEIGHT
    works.place(girder, bridge, Box(SPAN + 1_000, 600, 1_200), at=(SPAN / 2, 0, top))
    pot_bearing = works.add(
        ifc.IfcMechanicalFastenerType(
            Name="Pot bearing 500", PredefinedType="USERDEFINED", ElementType="PotBearing"
        )
    )
    axis = works.add(
        ifc.IfcStructuralCurveMember(
            Name="Girder axis",
            PredefinedType="RIGID_JOINED_MEMBER",
            Axis=ifc.IfcDirection(DirectionRatios=(0, 0, 1)),
        )
    )
    works.add(ifc.IfcRelAssignsToProduct(RelatingProduct=girder, RelatedObjects=[axis]))

    for number, x, behaviour in ((1, 0, "Fixed"), (2, SPAN, "Guided")):
        pier = ifc.IfcCivilElement(Name=f"Pier {number}")
        works.place(pier, bridge, Box(1_200, 2_000, PIER_HEIGHT), at=(x, 0, 0))
        bearing = ifc.IfcMechanicalFastener(Name=f"Bearing {number}")
        works.place(bearing, bridge, Cylinder(250, BEARING_HEIGHT), at=(x, 0, PIER_HEIGHT))
        assign_type(bearing, pot_bearing)
        works.add(
            ifc.IfcRelConnectsWithRealizingElements(
                RelatingElement=pier,
                RelatedElement=girder,
                RealizingElements=[bearing],
                ConnectionType=behaviour,
            )
        )
        support = works.add(
            ifc.IfcStructuralPointConnection(
                Name=f"Support {number}", AppliedCondition=_restraints(slides=behaviour == "Guided")
            )
        )
        works.add(ifc.IfcRelAssignsToProduct(RelatingProduct=bearing, RelatedObjects=[support]))
        works.add(
            ifc.IfcRelConnectsStructuralMember(
                RelatingStructuralMember=axis, RelatedStructuralConnection=support
            )
        )
    return works.model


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
