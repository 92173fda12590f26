"""Rules of representations and the items that each type allows, and of shapes, maps and layers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple, cast

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import all_must_be, must_be_a, must_be_set
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


class _Allowed(NamedTuple):
    types: tuple[str, ...]
    # A further demand on an item of those types: in words, and as a test.
    condition: str
    meets: Callable[[Entity], bool] | None


def _items(*types: str, that: str = "", meets: Callable[[Entity], bool] | None = None) -> _Allowed:
    return _Allowed(types, that and f" that {that}", meets)


def _curves(dimensions: int) -> _Allowed:
    def has_dimensions(curve: Entity) -> bool:
        return cast("ifc4.IfcCurve", curve).Dim in (dimensions, None)

    return _items("IfcCurve", that=f"is {dimensions}D", meets=has_dimensions)


def _holds_no_surface(item: Entity) -> bool:
    elements = cast("ifc4.IfcGeometricSet", item).Elements if item.is_a("IfcGeometricSet") else ()
    return not any(each.is_a("IfcSurface") for each in elements)


def _is_not_tapered(solid: Entity) -> bool:
    return not solid.is_a("IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered")


_ANNOTATIONS = (
    "IfcPoint",
    "IfcCurve",
    "IfcGeometricCurveSet",
    "IfcAnnotationFillArea",
    "IfcTextLiteral",
)
_SURFACE_MODELS = ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_SWEEPS = ("IfcSweptAreaSolid", "IfcSweptDiskSolid")

_EVERY_RELEASE = {
    "Curve2D": _curves(2),
    "GeometricSet": _items("IfcGeometricSet", "IfcPoint", "IfcCurve", "IfcSurface"),
    "GeometricCurveSet": _items(
        "IfcPoint", "IfcCurve", "IfcGeometricSet", that="holds no surface", meets=_holds_no_surface
    ),
    "SolidModel": _items("IfcSolidModel"),
    "BoundingBox": _items("IfcBoundingBox"),
    "SectionedSpine": _items("IfcSectionedSpine"),
    "MappedRepresentation": _items("IfcMappedItem"),
}
_IFC2X3 = _EVERY_RELEASE | {
    "Annotation2D": _items(*_ANNOTATIONS, "IfcDefinedSymbol", "IfcDraughtingCallout"),
    "SurfaceModel": _items(*_SURFACE_MODELS, "IfcFacetedBrep", "IfcFacetedBrepWithVoids"),
    "SweptSolid": _items("IfcSweptAreaSolid"),
    "AdvancedSweptSolid": _items("IfcSurfaceCurveSweptAreaSolid", "IfcSweptDiskSolid"),
    "CSG": _items("IfcBooleanResult"),
    "Clipping": _items("IfcBooleanClippingResult"),
    "Brep": _items("IfcFacetedBrep", "IfcFacetedBrepWithVoids"),
}
_IFC4 = _EVERY_RELEASE | {
    "Point": _items("IfcPoint"),
    "PointCloud": _items("IfcCartesianPointList3D"),
    "Curve": _items("IfcCurve"),
    "Curve3D": _curves(3),
    # Every surface derives a Dim of 3, so the published test of Surface2D could never be met.
    **dict.fromkeys(("Surface", "Surface2D", "Surface3D"), _items("IfcSurface")),
    "AdvancedSurface": _items("IfcBSplineSurface"),
    "FillArea": _items("IfcAnnotationFillArea"),
    "Text": _items("IfcTextLiteral"),
    "Annotation2D": _items(*_ANNOTATIONS),
    "Tessellation": _items("IfcTessellatedItem"),
    "SurfaceModel": _items("IfcTessellatedItem", *_SURFACE_MODELS),
    "SurfaceOrSolidModel": _items("IfcTessellatedItem", *_SURFACE_MODELS, "IfcSolidModel"),
    "SweptSolid": _items(
        "IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid", that="is not tapered", meets=_is_not_tapered
    ),
    "AdvancedSweptSolid": _items(*_SWEEPS),
    "CSG": _items("IfcBooleanResult", "IfcCsgPrimitive3D", "IfcCsgSolid"),
    "Clipping": _items("IfcBooleanClippingResult", "IfcCsgSolid"),
    "Brep": _items("IfcFacetedBrep"),
    "AdvancedBrep": _items("IfcManifoldSolidBrep"),
    "LightSource": _items("IfcLightSource"),
}
_IFC4X3 = _IFC4 | {
    "Point": _items("IfcPoint", "IfcCartesianPointList"),
    "Segment": _items("IfcSegment"),
    "SectionedSurface": _items("IfcSectionedSurface"),
    "AdvancedSweptSolid": _items(*_SWEEPS, "IfcSectionedSolidHorizontal"),
}
_TOPOLOGY = {
    "Vertex": _items("IfcVertex"),
    "Edge": _items("IfcEdge"),
    "Path": _items("IfcPath"),
    "Face": _items("IfcFace"),
    "Shell": _items("IfcOpenShell", "IfcClosedShell"),
}


def suits(shape: Entity, kind: str) -> bool:
    """Whether the shape's release has this RepresentationType, and it allows the shape's items."""
    release = entity_type(shape).release.name
    table = {"IFC2X3": _IFC2X3, "IFC4X3": _IFC4X3}.get(release, _IFC4)
    return kind in table and not _items_must_suit_type(shape, table, kind)


def _items_must_suit_type(
    shape: Entity, table: Mapping[str, _Allowed], kind: str | None = None
) -> Violation:
    representation = cast("ifc4.IfcRepresentation", shape)
    kind = kind or representation.RepresentationType
    if kind is None or kind not in table:
        return None
    types, condition, meets = table[kind]
    items = representation.Items
    for item in items:
        if not item.is_a(*types) or (meets and not meets(item)):
            return (
                f"Items has {label(item)}, but with RepresentationType {kind!r} "
                f"each must be an {listed(types)}{condition}."
            )
    if kind == "BoundingBox" and len(items) > 1:
        return f"Items has {len(items)} boxes, but RepresentationType 'BoundingBox' allows one."
    return None


@rule("IfcShapeRepresentation.WR24", releases=IFC2X3)
def items_suit_ifc2x3_type(shape: ifc2x3.IfcShapeRepresentation) -> Violation:
    """A shape's items must suit its RepresentationType.

    Each standard type allows only certain items: 'SweptSolid' has extrusions and revolutions,
    'Brep' has faceted breps, 'Curve2D' has 2D curves, and so on.

    Set the type that describes all the items, or export them as the kind that the message names.
    'SolidModel' allows a mixture of solids.
    """
    return _items_must_suit_type(shape, _IFC2X3)


@rule("IfcShapeRepresentation.CorrectItemsForType", releases=IFC4_TO_IFC4X2)
def items_suit_ifc4_type(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """A shape's items must suit its RepresentationType.

    Each standard type allows only certain items: 'SweptSolid' has extrusions and revolutions,
    'Brep' has faceted breps, 'Curve2D' has 2D curves, and so on.

    Set the type that describes all the items, or export them as the kind that the message names.
    'SolidModel' allows a mixture of solids.
    """
    return _items_must_suit_type(shape, _IFC4)


@rule("IfcShapeRepresentation.CorrectItemsForType", releases=IFC4X3)
def items_suit_ifc4x3_type(shape: ifc4x3.IfcShapeRepresentation) -> Violation:
    """A shape's items must suit its RepresentationType.

    Each standard type allows only certain items: 'SweptSolid' has extrusions and revolutions,
    'Brep' has faceted breps, 'Curve2D' has 2D curves, and so on.

    Set the type that describes all the items, or export them as the kind that the message names.
    'SolidModel' allows a mixture of solids.
    """
    return _items_must_suit_type(shape, _IFC4X3)


@rule("IfcTopologyRepresentation.WR23")
def items_suit_topology_type(topology: ifc4.IfcTopologyRepresentation) -> Violation:
    """A topology's items must suit its RepresentationType.

    With the type 'Vertex', 'Edge', 'Path', 'Face' or 'Shell', each item is of that kind.

    Set the type that describes the items, or 'Undefined' for a mixture.
    """
    return _items_must_suit_type(topology, _TOPOLOGY)


_USES = ("OfProductRepresentation", "RepresentationMap", "OfShapeAspect")
_TOPOLOGY_WITH_GEOMETRY = ("IfcVertexPoint", "IfcEdgeCurve", "IfcFaceSurface")


@rule("IfcProductDefinitionShape.WR11", releases=IFC2X3)
@rule("IfcProductDefinitionShape.OnlyShapeModel", releases=SINCE_IFC4)
def product_shape_holds_shape_models(shape: ifc4.IfcProductDefinitionShape) -> Violation:
    """A product's shape must hold only shape or topology representations.

    Each item of Representations is an IfcShapeRepresentation or an IfcTopologyRepresentation.

    Take the others out. Attach a style to its geometry with IfcStyledItem.
    """
    return all_must_be("Representations", shape.Representations, "IfcShapeModel")


@rule("IfcRepresentationMap.ApplicableMappedRepr", releases=SINCE_IFC4)
def map_holds_a_shape_model(map_: ifc4.IfcRepresentationMap) -> Violation:
    """A representation map must hold a shape or topology representation.

    MappedRepresentation is an IfcShapeRepresentation or an IfcTopologyRepresentation.

    Refer to the representation that has the geometry.
    """
    return must_be_a("MappedRepresentation", map_.MappedRepresentation, "IfcShapeModel")


@rule("IfcShapeModel.WR11")
def shape_model_has_one_use(shape: ifc4.IfcShapeModel) -> Violation:
    """A shape representation must have exactly one owner.

    It belongs to one product shape, one representation map or one shape aspect.

    Remove a representation that nothing uses. To share geometry, put it into an
    IfcRepresentationMap and use IfcMappedItem.
    """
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
def context_is_geometric(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """A shape must be in a geometric context.

    ContextOfItems is an IfcGeometricRepresentationContext or one of its sub-contexts.

    Refer to the project's Model context, or to a sub-context such as Body.
    """
    # From IFC4 on every other context is abstract, which a lower layer reports first.
    return must_be_a("ContextOfItems", shape.ContextOfItems, "IfcGeometricRepresentationContext")


@rule("IfcShapeRepresentation.WR22", releases=IFC2X3)
@rule("IfcShapeRepresentation.NoTopologicalItem", releases=SINCE_IFC4)
def topological_items_have_geometry(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """A shape must not hold bare topology.

    The only topological items of an IfcShapeRepresentation are IfcVertexPoint, IfcEdgeCurve and
    IfcFaceSurface.

    Wrap a shell in a brep or a surface model, or use an IfcTopologyRepresentation.
    """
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
def representation_has_a_type(
    representation: ifc4.IfcTopologyRepresentation | ifc4.IfcShapeRepresentation,
) -> Violation:
    """A representation must have a type.

    RepresentationType is set, and tells the receiver which kind of items to expect.

    Set it to the word for the items, such as 'SweptSolid' or 'Brep' for a shape, or 'Edge' for a
    topology.
    """
    return must_be_set(representation, "RepresentationType")


@rule("IfcShapeRepresentation.HasRepresentationIdentifier", releases=SINCE_IFC4)
def representation_has_an_identifier(shape: ifc4.IfcShapeRepresentation) -> Violation:
    """A shape representation must have an identifier.

    RepresentationIdentifier is set, and tells what the shape stands for.

    Set it to a word such as 'Body', 'Axis' or 'FootPrint'.
    """
    return must_be_set(shape, "RepresentationIdentifier")


@rule("IfcTopologyRepresentation.WR21")
def topology_holds_topological_items(topology: ifc4.IfcTopologyRepresentation) -> Violation:
    """A topology representation must hold only topology.

    Each item is an IfcTopologicalRepresentationItem, such as a vertex, an edge or a face.

    Move the geometry to an IfcShapeRepresentation, or wrap it in a vertex, edge or face.
    """
    return all_must_be("Items", topology.Items, "IfcTopologicalRepresentationItem")


@rule("IfcStyledRepresentation.WR21", releases=IFC2X3)
@rule("IfcStyledRepresentation.OnlyStyledItems", releases=SINCE_IFC4)
def styled_representation_holds_styled_items(
    representation: ifc4.IfcStyledRepresentation,
) -> Violation:
    """A styled representation must hold only styled items.

    Each item of an IfcStyledRepresentation is an IfcStyledItem.

    Move the geometry to an IfcShapeRepresentation.
    """
    return all_must_be("Items", representation.Items, "IfcStyledItem")


_LAYERED_ITEMS = ("IfcGeometricRepresentationItem", "IfcMappedItem")


@rule("IfcPresentationLayerAssignment.ApplicableItems", releases=SINCE_IFC4)
def layer_holds_geometry(layer: ifc4.IfcPresentationLayerAssignment) -> Violation:
    """A layer must hold only shapes and geometry.

    Each item of AssignedItems is an IfcShapeRepresentation, a geometric item or an IfcMappedItem.

    Assign the shape representation, and not its topology or its styles.
    """
    return all_must_be(
        "AssignedItems", layer.AssignedItems, "IfcShapeRepresentation", *_LAYERED_ITEMS
    )


@rule("IfcPresentationLayerWithStyle.ApplicableOnlyToItems", releases=SINCE_IFC4)
def styled_layer_holds_single_items(layer: ifc4.IfcPresentationLayerWithStyle) -> Violation:
    """A layer with a style must hold single items.

    Each item of AssignedItems is a geometric item or an IfcMappedItem, and not a whole
    representation.

    Assign the representation's items, or use a plain IfcPresentationLayerAssignment.
    """
    return all_must_be("AssignedItems", layer.AssignedItems, *_LAYERED_ITEMS)
