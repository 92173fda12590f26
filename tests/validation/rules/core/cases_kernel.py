from ifcxml.validation.rules.decorator import bindings_of
from ifcxml.validation.rules.express.core.kernel import has_a_name
from ifcxml.validation.rules.releases import SINCE_IFC4
from tests.support.rule_cases import case


def name(ifc, broken):
    ifc.subject(Name=None if broken else "")


for label, releases, _ in bindings_of(has_a_name):
    case(label, says="Name must be set.", releases=releases)(name)


@case("IfcObject.WR1", says="may have only one IfcRelDefinesByType.")
def two_types(ifc, broken):
    wall = ifc.IfcWall()
    ifc.IfcRelDefinesByType(RelatedObjects=[wall])
    second = ifc.IfcRelDefinesByType if broken else ifc.IfcRelDefinesByProperties
    second(RelatedObjects=[wall])


@case("IfcTypeProduct.WR41", "IfcTypeProduct.ApplicableOccurrence", says="must be an IfcProduct.")
def product_type_of_a_task(ifc, broken):
    occurrences = [ifc.IfcWall(), ifc.IfcTask() if broken else ifc.IfcWall()]
    ifc.IfcRelDefinesByType(RelatingType=ifc.subject(), RelatedObjects=occurrences)


PLACEMENT = ("IfcProduct.WR1", "IfcProduct.PlacementForShapeRepresentation")


@case(*PLACEMENT, says="but ObjectPlacement is not set.")
def shape_without_placement(ifc, broken):
    shape = ifc.IfcProductDefinitionShape(Representations=[ifc.IfcShapeRepresentation()])
    ifc.IfcWall(Representation=shape, ObjectPlacement=None if broken else ifc.IfcLocalPlacement())
    ifc.IfcWall()


@case("IfcProduct.WR1", says="Representation is IfcProductDefinitionShape")
def other_representation_needs_no_placement(ifc, broken):
    kind = ifc.IfcProductDefinitionShape if broken else ifc.IfcProductRepresentation
    ifc.IfcWall(Representation=kind())


@case(PLACEMENT[1], says="Representation has IfcShapeRepresentation")
def topology_needs_no_placement(ifc, broken):
    kind = ifc.IfcShapeRepresentation if broken else ifc.IfcTopologyRepresentation
    representations = [ifc.IfcTopologyRepresentation(), kind()]
    ifc.IfcWall(Representation=ifc.IfcProductDefinitionShape(Representations=representations))


@case(
    "IfcProject.WR32",
    "IfcProject.CorrectContext",
    says="no member may be an IfcGeometricRepresentationSubContext.",
)
def subcontext(ifc, broken):
    kind = f"IfcGeometricRepresentation{'Sub' * broken}Context"
    ifc.subject(RepresentationContexts=[ifc.some(kind)])
    ifc.subject()


@case("IfcProject.WR33", "IfcProject.NoDecomposition", says="Decomposes has IfcRelAggregates")
def project_as_a_part(ifc, broken):
    project, site = ifc.subject(), ifc.IfcSite()
    whole, part = (site, project) if broken else (project, site)
    ifc.IfcRelAggregates(RelatingObject=whole, RelatedObjects=[part])


def group(ifc, subject, *kinds):
    ifc.IfcRelAssignsToGroup(RelatingGroup=subject, RelatedObjects=list(map(ifc.some, kinds)))


@case("IfcZone.WR1", says="must be an IfcZone or IfcSpace.", releases=["IFC2X3"])
def zone_of_walls(ifc, broken):
    group(ifc, ifc.subject(), "IfcZone", "IfcWall" if broken else "IfcSpace")


@case("IfcZone.WR1", says="an IfcZone, IfcSpace or IfcSpatialZone.", releases=SINCE_IFC4)
def zone_with_a_second_assignment(ifc, broken):
    zone = ifc.subject()
    group(ifc, zone, "IfcZone", "IfcSpace")
    group(ifc, zone, "IfcWall" if broken else "IfcSpatialZone")


@case("IfcAsset.WR1", says=" and 2 more but each member must be an IfcElement.")
def asset_of_many_spaces(ifc, broken):
    group(ifc, ifc.subject(), *["IfcSpace" if broken else "IfcWall"] * 5)


@case("IfcInventory.WR41", says="must be an IfcSpace, IfcAsset or IfcFurnishingElement.")
def inventory(ifc, broken):
    group(
        ifc, ifc.subject(), "IfcSpace", "IfcAsset", "IfcWall" if broken else "IfcFurnishingElement"
    )
