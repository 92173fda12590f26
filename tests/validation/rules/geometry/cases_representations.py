from ifcxml.validation.rules.releases import SINCE_IFC4
from tests.support.attribute_cases import attribute_case
from tests.support.rule_cases import case

SHAPE = "IfcShapeRepresentation"

attribute_case(
    f"{SHAPE}.WR23 {SHAPE}.HasRepresentationType IfcTopologyRepresentation.WR22",
    "RepresentationType",
    wrong=None,
    right="Own",
    says="RepresentationType must be set.",
)
attribute_case(
    f"{SHAPE}.HasRepresentationIdentifier", "RepresentationIdentifier", None, "Body", "must be set"
)


def members_case(labels, name, wrong, right, says):
    """A case whose aggregate has an instance of each type in `right`, and perhaps of `wrong`."""

    @case(*labels.split(), says=says)
    def members(ifc, broken):
        ifc.subject(**{name: [ifc.some(each) for each in right.split() + [wrong] * broken]})


members_case(
    "IfcProductDefinitionShape.WR11 IfcProductDefinitionShape.OnlyShapeModel",
    "Representations",
    wrong="IfcStyledRepresentation",
    right="IfcShapeRepresentation IfcTopologyRepresentation",
    says="but each member must be an IfcShapeModel.",
)
members_case(
    f"{SHAPE}.WR22 {SHAPE}.NoTopologicalItem",
    "Items",
    wrong="IfcFace",
    right="IfcPolyline IfcVertexPoint IfcEdgeCurve IfcFaceSurface",
    says="a topological item must be an IfcVertexPoint, IfcEdgeCurve or IfcFaceSurface.",
)
members_case(
    "IfcTopologyRepresentation.WR21",
    "Items",
    wrong="IfcPolyline",
    right="IfcFace IfcEdge",
    says="but each member must be an IfcTopologicalRepresentationItem.",
)
members_case(
    "IfcStyledRepresentation.WR21 IfcStyledRepresentation.OnlyStyledItems",
    "Items",
    wrong="IfcPolyline",
    right="IfcStyledItem",
    says="but each member must be an IfcStyledItem.",
)
members_case(
    "IfcPresentationLayerAssignment.ApplicableItems",
    "AssignedItems",
    wrong="IfcStyledItem",
    right="IfcShapeRepresentation IfcPolyline IfcMappedItem",
    says="AssignedItems has IfcStyledItem",
)
members_case(
    "IfcPresentationLayerWithStyle.ApplicableOnlyToItems",
    "AssignedItems",
    wrong="IfcShapeRepresentation",
    right="IfcPolyline IfcMappedItem",
    says="but each member must be an IfcGeometricRepresentationItem or IfcMappedItem.",
)


@case("IfcRepresentationMap.ApplicableMappedRepr", says="but must be an IfcShapeModel.")
def mapped_representation(ifc, broken):
    ifc.subject(MappedRepresentation=ifc.some("IfcStyleModel" if broken else "IfcShapeModel"))


@case(f"{SHAPE}.WR21", says="be an IfcGeometricRepresentationContext.")
def context_of_items(ifc, broken):
    context = "IfcRepresentationContext" if broken else "IfcGeometricRepresentationSubContext"
    ifc.subject(ContextOfItems=ifc.some(context))


def in_product(ifc, shape):
    ifc.IfcProductDefinitionShape(Representations=[shape])


def in_map(ifc, shape):
    ifc.IfcRepresentationMap(MappedRepresentation=shape)


def in_aspect(ifc, shape):
    ifc.IfcShapeAspect(ShapeRepresentations=[shape])


def uses_case(wrong, right, says, releases=None):
    @case("IfcShapeModel.WR11", says=says, releases=releases)
    def uses(ifc, broken):
        shape = ifc.subject()
        for use in wrong if broken else [right]:
            use(ifc, shape)


uses_case([], in_product, "It is used by nothing but must be used by exactly one")
uses_case([in_product, in_map], in_map, "and IfcRepresentationMap")
uses_case([in_product, in_map, in_aspect], in_aspect, "and IfcShapeAspect")
# In IFC2X3 the inverse's own bounds report this.
uses_case([in_product, in_product], in_product, "and IfcProductDefinitionShape", SINCE_IFC4)
