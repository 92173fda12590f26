"""Lists the instances that it takes to cover a release, by the family that each belongs to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.datatypes import STRING, EnumerationType, SelectType
from ifcxml.schema.declarations import Attribute, EntityType, Release
from ifcxml.testing.generation import simple_values
from ifcxml.testing.generation.instances import Extent, concrete_subtypes, stand_in, usual_values
from ifcxml.testing.generation.templates import USUAL, Always, Apart, Each, Make, Typed
from ifcxml.testing.generation.usual import COMPANIONS

# An entity is in the family of its nearest supertype here.
_FAMILIES = {
    "project": "IfcProject",
    "spatial": "IfcSpatialElement IfcSpatialStructureElement",
    "elements": "IfcElement",
    "services": "IfcDistributionElement IfcPort",
    "structural": "IfcStructuralItem IfcStructuralActivity IfcStructuralLoad IfcBoundaryCondition",
    "products": "IfcProduct",
    "types": "IfcTypeObject",
    "service-types": "IfcDistributionElementType",
    "objects": "IfcObjectDefinition",
    "relationships": "IfcRelationship",
    "properties": "IfcPropertyDefinition IfcProperty IfcPropertyAbstraction IfcPhysicalQuantity",
    "materials": """
        IfcMaterial IfcMaterialDefinition IfcMaterialUsageDefinition IfcMaterialProperties
        IfcMaterialLayer IfcMaterialLayerSet IfcMaterialLayerSetUsage IfcMaterialList
    """,
    "units": "IfcNamedUnit IfcDerivedUnit IfcMonetaryUnit IfcMeasureWithUnit IfcUnitAssignment",
    "contexts": "IfcRepresentationContext IfcCoordinateOperation IfcCoordinateReferenceSystem",
    "placements": "IfcObjectPlacement IfcPlacement IfcVirtualGridIntersection IfcGridAxis",
    "profiles": "IfcProfileDef",
    "curves": "IfcCurve IfcPoint",
    "surfaces": "IfcSurface",
    "solids": """
        IfcSolidModel IfcCsgPrimitive3D IfcBooleanResult IfcHalfSpaceSolid IfcTessellatedItem
    """,
    "topology": "IfcTopologicalRepresentationItem",
    "geometry": """
        IfcRepresentationItem IfcRepresentation IfcProductRepresentation IfcRepresentationMap
    """,
    "styles": """
        IfcStyledItem IfcPresentationStyle IfcPresentationItem IfcPresentationLayerAssignment
        IfcSurfaceTexture IfcTextureCoordinate IfcSurfaceStyleShading IfcPreDefinedItem
    """,
    "resources": "",
}
_FAMILY_OF = {name: family for family, names in _FAMILIES.items() for name in names.split()}


@dataclass(frozen=True, eq=False)
class Case:
    """One instance that is there for its own sake."""

    title: str
    template: Make
    extent: Extent = Extent.NEEDED


def cases_by_family(schema: Release) -> dict[str, list[list[Case]]]:
    """The cases of each family, entity by entity."""
    families: dict[str, list[list[Case]]] = {family: [] for family in _FAMILIES}
    for type_ in sorted(schema.entities.values(), key=lambda each: each.name):
        known = (_FAMILY_OF.get(each.name) for each in reversed(type_.lineage))
        cases = [*_of_attributes(type_), *_of_choices(type_)]
        if cases:
            families[next(filter(None, known), "resources")].append(cases)
    return families | _awkward()


def _of_attributes(type_: EntityType) -> Iterator[Case]:
    """Each attribute set, and each optional one unset."""
    if type_.abstract:
        return
    name, usual = type_.name, usual_values(type_)
    optional = [each for each in type_.attributes.values() if not each.required]
    yield Case(name, Make(name))
    if any(isinstance(usual.get(each.name), Always) for each in optional):
        yield Case(f"{name}, nothing optional", Make(name), Extent.NONE)
    if optional:
        yield Case(f"{name}, all attributes", Make(name), Extent.ALL)
    for each in optional:
        if isinstance(usual.get(each.name), Apart):
            companion = COMPANIONS.get(repr(each), Make(name))
            yield Case(f"{name}.{each.name}", Make(name, **{each.name: USUAL} | companion.values))


def _of_choices(type_: EntityType) -> Iterator[Case]:
    """Each value or member, in each attribute that the entity itself declares."""
    for attribute in (each for each in type_.positional if each.owner is type_):
        storing = [each for each in concrete_subtypes(type_) if attribute.name in each.attributes]
        if not storing:
            continue
        entity = stand_in(type_) if type_.abstract and stand_in(type_) in storing else storing[0]
        for choice, template in _choices(attribute):
            title = f"{attribute!r}={choice}"
            values: dict[str, object] = {attribute.name: Each(template)}
            if choice == "USERDEFINED":
                values |= dict.fromkeys(_user_defined_names(entity), USUAL)
            companion = COMPANIONS.get(title) or COMPANIONS.get(repr(attribute), Make(entity.name))
            yield Case(title, Make(companion.entity, **values | companion.values))


def _choices(attribute: Attribute) -> Iterator[tuple[str, object]]:
    type_, schema = attribute.type.innermost, attribute.owner.release
    if isinstance(type_, EnumerationType):
        yield from ((each, each) for each in type_.values)
    for cls in type_.classes if isinstance(type_, SelectType) else ():
        name = cls.__name__
        if issubclass(cls, Entity):
            if concrete_subtypes(entity_type(cls)):
                yield name, Make(name)
        elif isinstance(member := schema.types[name], EnumerationType):
            yield from ((f"{name}.{each}", Typed(name, each)) for each in member.values)
        else:
            yield name, Typed(name)


def _user_defined_names(type_: EntityType) -> list[str]:
    """The attributes in which a user may have to say what USERDEFINED means."""
    texts = (name for name, each in type_.attributes.items() if each.type.underlying is STRING)
    return [each for each in texts if each.endswith("Type") or each.startswith("UserDefined")]


def _awkward() -> dict[str, list[list[Case]]]:
    texts = [_with_text(title, text) for title, text in simple_values.TEXTS.items()]
    texts.append(_with_properties("Long text", "IfcText", {"Text": simple_values.LONG_TEXT}))
    numbers = [
        _with_properties("Reals", "IfcReal", simple_values.REALS),
        _with_properties("Integers", "IfcInteger", simple_values.INTEGERS),
        _with_properties("Logicals", "IfcLogical", simple_values.LOGICALS),
        _with_properties("Booleans", "IfcBoolean", {"True": True, "False": False}),
    ]
    # A number is written in other ways in an attribute of its own, and in a list.
    for title, real in simple_values.REALS.items():
        numbers.append(Case(title, Make("IfcQuantityLength", Name=title, LengthValue=abs(real))))
        numbers.append(Case(title, Make("IfcCartesianPoint", Coordinates=(real, -real))))
    return {
        "awkward-text": [texts],
        "awkward-numbers": [numbers],
        "awkward-integers": [
            [_with_properties("Long integers", "IfcInteger", simple_values.LONG_INTEGERS)]
        ],
    }


def _with_text(title: str, text: str) -> Case:
    attributes = dict.fromkeys(("Name", "Description", "Tag"), text)
    return _with_properties(title, "IfcText", {"Text": text}, **attributes)


def _with_properties(title: str, type_: str, values: Mapping[str, object], **own: object) -> Case:
    """An element with these attributes, and a set of properties of one type."""
    properties = [
        Make("IfcPropertySingleValue", Name=name, NominalValue=Typed(type_, value))
        for name, value in values.items()
    ]
    relationship = Make(
        "IfcRelDefinesByProperties",
        RelatedObjects=[Make("IfcBuildingElementProxy", **own)],
        RelatingPropertyDefinition=Make("IfcPropertySet", Name=title, HasProperties=properties),
    )
    return Case(title, relationship)
