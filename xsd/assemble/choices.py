"""The layout choices of each edition: what nests, what is left out, and in which form."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from xsd.assemble import older_editions
from xsd.assemble.facts import Facts

# How a nested inverse is laid out: a container of items, or the element is itself the entity.
ITEMS, ONE, REPEATED = "items", "one", "repeated"


@dataclass(frozen=True)
class Choices:
    amend_facts: Callable[[Facts], None] | None = None
    # Entity -> its nested inverses, in document order.
    nested: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    left_out: frozenset[str] = frozenset()
    # Aggregates of plain values that are child elements rather than one XML attribute.
    as_elements: frozenset[str] = frozenset()
    as_rows: frozenset[str] = frozenset()
    as_attributes: frozenset[str] = frozenset()
    # Sets of entities with room for one member only.
    single: frozenset[str] = frozenset()
    misspelt_values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Whether an entity that derives an inherited attribute keeps its nested inverses.
    restrictions_keep_inverses: bool = False
    plain_binary_type: bool = False


def _nesting(base: Choices, **entities: Mapping[str, str]) -> Mapping[str, Mapping[str, str]]:
    return {**base.nested, **entities}


_ELEMENT_LISTS = frozenset(
    {
        "IfcClassification.ReferenceTokens",
        "IfcPostalAddress.AddressLines",
        "IfcRationalBSplineSurfaceWithKnots.WeightsData",
        "IfcStructuralLoadConfiguration.Locations",
        "IfcTextStyleFontModel.FontFamily",
    }
)

_IFC4_2013 = Choices(
    amend_facts=older_editions.back_to_2013,
    nested={
        "IfcGeometricRepresentationContext": {"HasSubContexts": ITEMS},
        "IfcMaterial": {"HasRepresentation": ONE},
        "IfcMaterialDefinition": {"HasProperties": ITEMS},
        "IfcProductDefinitionShape": {"HasShapeAspects": ITEMS},
        "IfcProfileDef": {"HasProperties": ITEMS},
        "IfcRepresentationItem": {"StyledByItem": ONE},
        "IfcTessellatedFaceSet": {"HasColours": ONE, "HasTextures": ITEMS},
    },
    left_out=frozenset(
        {
            "IfcGeometricRepresentationSubContext.ParentContext",
            "IfcIndexedColourMap.MappedTo",
            "IfcIndexedTextureMap.MappedTo",
            "IfcMaterialDefinitionRepresentation.RepresentedMaterial",
            "IfcMaterialProperties.Material",
            "IfcProfileProperties.ProfileDefinition",
            "IfcShapeAspect.PartOfProductDefinitionShape",
            "IfcStyledItem.Item",
        }
    ),
    as_elements=_ELEMENT_LISTS | {"IfcSurfaceTexture.Parameter"},
    single=frozenset({"IfcRelDefinesByProperties.RelatedObjects"}),
    misspelt_values={"IfcExternalSpatialElementTypeEnum": {"NOTDEFINED": "notdefiend"}},
)

_IFC4_ADD1 = Choices(
    amend_facts=older_editions.back_to_add1,
    nested=_nesting(
        _IFC4_2013,
        IfcClassification={"HasReferences": ITEMS},
        IfcClassificationReference={"HasReferences": ITEMS},
        IfcContext={"IsDefinedBy": ITEMS, "Declares": ITEMS},
        IfcGeometricRepresentationContext={"HasSubContexts": ITEMS, "HasCoordinateOperation": ONE},
        IfcObject={"IsDefinedBy": ITEMS},
        IfcObjectDefinition={"IsNestedBy": ITEMS, "IsDecomposedBy": ITEMS},
        IfcSpatialElement={"ContainsElements": ITEMS},
    ),
    left_out=_IFC4_2013.left_out
    | {
        "IfcClassificationReference.ReferencedSource",
        "IfcCoordinateOperation.SourceCRS",
        "IfcRelAggregates.RelatingObject",
        "IfcRelContainedInSpatialStructure.RelatingStructure",
        "IfcRelDeclares.RelatingContext",
        "IfcRelDefinesByProperties.RelatedObjects",
        "IfcRelNests.RelatingObject",
    },
    as_elements=_ELEMENT_LISTS,
    as_attributes=frozenset({"IfcBlobTexture.RasterCode"}),
    misspelt_values=_IFC4_2013.misspelt_values,
    plain_binary_type=True,
)

_IFC4 = Choices(
    nested=_nesting(
        _IFC4_ADD1,
        IfcElement={"HasProjections": ONE, "HasOpenings": ONE},
        IfcObject={"IsDeclaredBy": ONE, "IsTypedBy": ONE, "IsDefinedBy": ITEMS},
        IfcOpeningElement={"HasFillings": ONE},
        IfcSpatialElement={"ContainsElements": ITEMS, "ReferencesElements": ITEMS},
    ),
    left_out=_IFC4_ADD1.left_out
    | {
        "IfcRelDefinesByObject.RelatingObject",
        "IfcRelDefinesByType.RelatedObjects",
        "IfcRelFillsElement.RelatingOpeningElement",
        "IfcRelProjectsElement.RelatingElement",
        "IfcRelReferencedInSpatialStructure.RelatingStructure",
        "IfcRelVoidsElement.RelatingBuildingElement",
    },
    as_elements=_ELEMENT_LISTS,
    as_rows=frozenset({"IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices"}),
)

_IFC4X2 = replace(
    _IFC4,
    nested=_nesting(
        _IFC4,
        IfcCoordinateReferenceSystem={"HasCoordinateOperation": ONE},
        IfcElement={"HasProjections": ITEMS, "HasOpenings": ITEMS, "HasCoverings": ITEMS},
    ),
)

_IFC4X3 = replace(
    _IFC4,
    nested={
        entity: dict(sorted(inverses.items()))
        for entity, inverses in _nesting(
            _IFC4,
            IfcElement={"HasOpenings": REPEATED, "HasProjections": REPEATED},
            IfcOpeningElement={"HasFillings": REPEATED},
        ).items()
    },
    restrictions_keep_inverses=True,
)

CHOICES = {
    "IFC2X3": Choices(),
    "IFC4_2013": _IFC4_2013,
    "IFC4_ADD1": _IFC4_ADD1,
    "IFC4": _IFC4,
    "IFC4X1": _IFC4,
    "IFC4X2": _IFC4X2,
    "IFC4X3": _IFC4X3,
}
