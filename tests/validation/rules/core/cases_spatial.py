from tests.support.rule_cases import case

PART = "IfcSpatialStructureElement.WR41"


def aggregate(ifc, whole, part):
    ifc.IfcRelAggregates(RelatingObject=whole, RelatedObjects=[part])


@case(PART, says="Decomposes has nothing but must have exactly one IfcRelAggregates")
def loose_building(ifc, broken):
    site = ifc.IfcSite()
    aggregate(ifc, ifc.IfcProject(), site)
    building = ifc.IfcBuilding()
    if not broken:
        aggregate(ifc, site, building)


@case(PART, says="Decomposes has IfcRelNests", releases=["IFC2X3"])
def nested_site(ifc, broken):
    relation = ifc.IfcRelNests if broken else ifc.IfcRelAggregates
    relation(RelatingObject=ifc.IfcProject(), RelatedObjects=[ifc.IfcSite()])


@case(PART, says="Decomposes.RelatingObject is IfcWall")
def site_in_a_wall(ifc, broken):
    aggregate(ifc, ifc.IfcWall() if broken else ifc.IfcProject(), ifc.IfcSite())


@case(
    "IfcRelContainedInSpatialStructure.WR31",
    "IfcRelReferencedInSpatialStructure.WR31",
    says="no member may be an IfcSpatialStructureElement.",
)
def related_space(ifc, broken):
    ifc.subject(RelatedElements=[ifc.IfcSpace() if broken else ifc.IfcWall()])


@case("IfcRelReferencedInSpatialStructure.AllowedRelatedElements", says="has IfcBuildingStorey")
def referenced_storey(ifc, broken):
    ifc.subject(
        RelatedElements=[ifc.IfcWall(), ifc.IfcBuildingStorey() if broken else ifc.IfcSpace()]
    )


BOUNDARY = ("IfcRelSpaceBoundary.WR1", "IfcRelSpaceBoundary.CorrectPhysOrVirt")


def bound(ifc, kind, element):
    ifc.subject(
        PhysicalOrVirtualBoundary=kind, RelatedBuildingElement=element and ifc.some(element)
    )


@case(*BOUNDARY, says="is PHYSICAL, and RelatedBuildingElement is IfcVirtualElement")
def physical_boundary(ifc, broken):
    bound(ifc, "PHYSICAL", "IfcVirtualElement" if broken else "IfcWall")
    bound(ifc, "NOTDEFINED", "IfcVirtualElement")


@case(*BOUNDARY, says="is VIRTUAL, and RelatedBuildingElement is IfcWall")
def virtual_boundary(ifc, broken):
    bound(ifc, "VIRTUAL", "IfcWall" if broken else "IfcVirtualElement")
    bound(ifc, "NOTDEFINED", "IfcWall")


@case(BOUNDARY[0], says="RelatedBuildingElement is not set but must be a physical element.")
def boundary_without_element(ifc, broken):
    bound(ifc, "PHYSICAL" if broken else "VIRTUAL", None)


@case(BOUNDARY[0], says="but must be an IfcVirtualElement.")
def opening_is_physical(ifc, broken):
    bound(ifc, "VIRTUAL" if broken else "PHYSICAL", "IfcOpeningElement")


@case(BOUNDARY[1], says="but must be an IfcVirtualElement or IfcOpeningElement.")
def opening_may_be_virtual(ifc, broken):
    bound(ifc, "VIRTUAL", "IfcDoor" if broken else "IfcOpeningElement")


@case(
    "IfcGrid.WR41",
    "IfcGrid.HasPlacement",
    "IfcPositioningElement.HasPlacement",
    says="ObjectPlacement must be set.",
)
def placement(ifc, broken):
    ifc.subject(ObjectPlacement=None if broken else ifc.IfcLocalPlacement())
