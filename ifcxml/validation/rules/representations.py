"""Rules of representations, and of the shapes, maps and layers that hold them."""

from typing import Any

from ifcxml.entity import label
from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import listed, must_be_a, must_be_set
from ifcxml.validation.rules.object_demands import all_must_be
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_USES = ("OfProductRepresentation", "RepresentationMap", "OfShapeAspect")
_TOPOLOGY_WITH_GEOMETRY = ("IfcVertexPoint", "IfcEdgeCurve", "IfcFaceSurface")


@rule("IfcProductDefinitionShape.WR11", releases=IFC2X3)
@rule("IfcProductDefinitionShape.OnlyShapeModel", releases=SINCE_IFC4)
def product_shape_holds_shape_models(shape: Any) -> Violation:
    return all_must_be("Representations", shape.Representations, "IfcShapeModel")


@rule("IfcRepresentationMap.ApplicableMappedRepr", releases=SINCE_IFC4)
def map_holds_a_shape_model(map_: Any) -> Violation:
    return must_be_a("MappedRepresentation", map_.MappedRepresentation, "IfcShapeModel")


@rule("IfcShapeModel.WR11")
def shape_model_has_one_use(shape: Any) -> Violation:
    uses = [getattr(shape, name) for name in _USES]
    # The published chain of XORs also lets all three uses pass, though not two.
    if list(map(len, uses)).count(1) == 1:
        return None
    users = [label(user) for use in uses for user in use[:2]]
    return (
        f"It is used by {listed(users, 'and') if users else 'nothing'} but must be used by "
        "exactly one IfcProductRepresentation, IfcRepresentationMap or IfcShapeAspect."
    )


@rule("IfcShapeRepresentation.WR21", releases=IFC2X3)
@rule("IfcShapeRepresentation.CorrectContext", releases=SINCE_IFC4)
def context_is_geometric(shape: Any) -> Violation:
    # From IFC4 on every other context is abstract, which a lower layer reports first.
    return must_be_a("ContextOfItems", shape.ContextOfItems, "IfcGeometricRepresentationContext")


@rule("IfcShapeRepresentation.WR22", releases=IFC2X3)
@rule("IfcShapeRepresentation.NoTopologicalItem", releases=SINCE_IFC4)
def topological_items_have_geometry(shape: Any) -> Violation:
    for item in shape.Items:
        if item.is_a("IfcTopologicalRepresentationItem") and not item.is_a(
            *_TOPOLOGY_WITH_GEOMETRY
        ):
            allowed = listed(_TOPOLOGY_WITH_GEOMETRY)
            return f"Items has {label(item)}, but a topological item must be an {allowed}."
    return None


@rule("IfcTopologyRepresentation.WR22")
@rule("IfcShapeRepresentation.WR23", releases=IFC2X3)
@rule("IfcShapeRepresentation.HasRepresentationType", releases=SINCE_IFC4)
def representation_has_a_type(representation: Any) -> Violation:
    return must_be_set(representation, "RepresentationType")


@rule("IfcShapeRepresentation.HasRepresentationIdentifier", releases=SINCE_IFC4)
def representation_has_an_identifier(shape: Any) -> Violation:
    return must_be_set(shape, "RepresentationIdentifier")


@rule("IfcTopologyRepresentation.WR21")
def topology_holds_topological_items(topology: Any) -> Violation:
    return all_must_be("Items", topology.Items, "IfcTopologicalRepresentationItem")


@rule("IfcStyledRepresentation.WR21", releases=IFC2X3)
@rule("IfcStyledRepresentation.OnlyStyledItems", releases=SINCE_IFC4)
def styled_representation_holds_styled_items(representation: Any) -> Violation:
    return all_must_be("Items", representation.Items, "IfcStyledItem")


_LAYERED_ITEMS = ("IfcGeometricRepresentationItem", "IfcMappedItem")


@rule("IfcPresentationLayerAssignment.ApplicableItems", releases=SINCE_IFC4)
def layer_holds_geometry(layer: Any) -> Violation:
    return all_must_be(
        "AssignedItems", layer.AssignedItems, "IfcShapeRepresentation", *_LAYERED_ITEMS
    )


@rule("IfcPresentationLayerWithStyle.ApplicableOnlyToItems", releases=SINCE_IFC4)
def styled_layer_holds_single_items(layer: Any) -> Violation:
    return all_must_be("AssignedItems", layer.AssignedItems, *_LAYERED_ITEMS)
