from ifcxml.validation.rules.releases import IFC4_TO_IFC4X2, IFC4X3
from tests.support.rule_cases import case


def relate(ifc, *kinds, **values):
    ifc.subject(RelatedObjects=list(map(ifc.some, kinds)), **values)


def register_stated_type(kind):
    @case("IfcRelAssigns.WR1", says=f"but each member must be an {kind}.")
    def stated_type(ifc, broken):
        stated = kind.removeprefix("Ifc").upper()
        relate(ifc, kind, "IfcWallType" if broken else kind, RelatedObjectsType=stated)
        relate(ifc, "IfcWallType", RelatedObjectsType="NOTDEFINED")
        relate(ifc, "IfcWallType")


for stem in ("Product", "Process", "Control", "Resource", "Actor", "Group", "Project"):
    register_stated_type(f"Ifc{stem}")


@case("IfcRelAssignsTasks.WR1", "IfcRelOverridesProperties.WR1", says="exactly one member.")
def two_objects(ifc, broken):
    relate(ifc, *["IfcTask"] * (2 if broken else 1))


@case("IfcRelAssociates.WR21", says="RelatedObjects has IfcRelNests")
def associated_relationship(ifc, broken):
    relate(ifc, "IfcWall", "IfcRelNests" if broken else "IfcPropertySet")


VOID = ("IfcRelAssociatesMaterial.WR21", "IfcRelAssociatesMaterial.NoVoidElement")


@case(*VOID, says="RelatedObjects has IfcOpeningElement")
def material_of_an_opening(ifc, broken):
    relate(ifc, "IfcOpeningElement" if broken else "IfcProjectionElement")


@case(*VOID, says="RelatedObjects has IfcVirtualElement")
def material_of_a_virtual_element(ifc, broken):
    relate(ifc, "IfcVirtualElement" if broken else "IfcWall")


@case("IfcRelAssociatesMaterial.WR22", says="must be an IfcProduct or IfcTypeProduct.")
def material_of_a_task(ifc, broken):
    relate(ifc, "IfcWallType", "IfcTask" if broken else "IfcSpace")


ALLOWED = "IfcRelAssociatesMaterial.AllowedElements"


@case(ALLOWED, says="IfcPort or IfcElementType.", releases=IFC4X3)
@case(ALLOWED, says="RelatedObjects has IfcSpace")
def material_of_a_space(ifc, broken):
    relate(
        ifc, "IfcWallType", "IfcPort", "IfcStructuralMember", "IfcSpace" if broken else "IfcWall"
    )


@case(ALLOWED, says="IfcDoorStyle or IfcWindowStyle.", releases=IFC4_TO_IFC4X2)
def material_of_a_style(ifc, broken):
    relate(ifc, "IfcDoorStyle", "IfcTypeProduct" if broken else "IfcWindowStyle")


@case("IfcRelDefinesByProperties.NoRelatedTypeObject", says="no member may be an IfcTypeObject.")
def properties_of_a_type(ifc, broken):
    relate(ifc, "IfcWallType" if broken else "IfcWall")


@case("IfcRelNests.WR1", says="exactly the type of RelatingObject (IfcWall ")
def nested_subtype(ifc, broken):
    relate(ifc, "IfcWallStandardCase" if broken else "IfcWall", RelatingObject=ifc.IfcWall())


def register_priority(name, wrong):
    @case(f"IfcRelConnectsPathElements.Normalized{name}", says=f"{name} has the item {wrong} ")
    def priority(ifc, broken):
        ifc.subject(**{name: [0, wrong if broken else 100]})
        ifc.subject(**{name: []})


for side in ("RelatingPriorities", "RelatedPriorities"):
    register_priority(side, -1)
    register_priority(side, 101)
