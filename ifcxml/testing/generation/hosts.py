"""What holds an instance, so that an importer comes upon it on its way down from the objects."""

from functools import cache

from ifcxml.core.entity import Entity, entity_type
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.testing.generation.geometry import shape
from ifcxml.testing.generation.instances import concrete_subtypes, entities_taken_by, stand_in
from ifcxml.testing.generation.templates import SUBJECT, Each, Item, Make, OneOf


def _body(kind: str) -> Make:
    return Make("IfcBuildingElementProxy", Representation=shape(kind, "Body", SUBJECT))


def _drawn(kind: str, identifier: str = "Annotation") -> Make:
    return Make("IfcAnnotation", Representation=shape(kind, identifier, SUBJECT))


def _in(place: str, **others: object) -> Make:
    entity, attribute = place.split(".")
    return Make(entity, **{attribute: Each(SUBJECT)}, **others)


def _of_type(element: str) -> OneOf:
    return OneOf(*(_in(f"{element}{each}.HasPropertySets") for each in ("Type", "Style")))


def _made_of(usage: str) -> Make:
    return _in("IfcRelAssociatesMaterial.RelatedObjects", RelatingMaterial=Make(usage))


def _grouping(member: str) -> Make:
    return _in("IfcRelAssignsToGroup.RelatingGroup", RelatedObjects=[Make(member)])


_WITH_HOLE = [(0, 0, 0), (800, 0, 0), (0, 800, 0), (100, 100, 0), (300, 100, 0), (100, 300, 0)]
_IN_FACE_SET = _in(
    "IfcPolygonalFaceSet.Faces",
    Coordinates=Make("IfcCartesianPointList3D", CoordList=_WITH_HOLE),
    Closed=False,
)
_EXTRUDED = _in("IfcExtrudedAreaSolid.SweptArea")
_DECLARED = _in("IfcRelDeclares.RelatedDefinitions")
_BOX = shape("SweptSolid", "Body", Make("IfcExtrudedAreaSolid"))
_PLACED = _in("IfcBuildingElementProxy.ObjectPlacement", Representation=_BOX)

# By the entity or its nearest supertype. `None` is for what stands alone.
_HOSTS: dict[str, Make | OneOf | None] = {
    "IfcRoot": None,
    "IfcObjectDefinition": _DECLARED,
    "IfcProduct": None,
    "IfcProject": None,
    "IfcPropertySetTemplate": _DECLARED,
    "IfcPropertyTemplate": _in("IfcPropertySetTemplate.HasPropertyTemplates"),
    "IfcPropertySetDefinition": _in("IfcRelDefinesByProperties.RelatingPropertyDefinition"),
    "IfcDoorLiningProperties": _of_type("IfcDoor"),
    "IfcDoorPanelProperties": _of_type("IfcDoor"),
    "IfcWindowLiningProperties": _of_type("IfcWindow"),
    "IfcWindowPanelProperties": _of_type("IfcWindow"),
    "IfcPermeableCoveringProperties": _of_type("IfcWindow"),
    "IfcPropertyEnumeration": _in(
        "IfcPropertyEnumeratedValue.EnumerationReference",
        EnumerationValues=[Item("EnumerationValues", 0)],
    ),
    "IfcProperty": _in("IfcPropertySet.HasProperties"),
    "IfcPhysicalQuantity": _in("IfcElementQuantity.Quantities"),
    "IfcNamedUnit": _in("IfcPropertySingleValue.Unit"),
    "IfcDerivedUnit": _in("IfcPropertySingleValue.Unit"),
    "IfcMonetaryUnit": _in("IfcPropertySingleValue.Unit"),
    "IfcStructuralLoad": _in("IfcStructuralPointReaction.AppliedLoad"),
    "IfcStructuralLoadLinearForce": _in("IfcStructuralLinearAction.AppliedLoad"),
    "IfcStructuralLoadTemperature": _in("IfcStructuralLinearAction.AppliedLoad"),
    "IfcStructuralLoadPlanarForce": _in("IfcStructuralPlanarAction.AppliedLoad"),
    "IfcStructuralLoadConfiguration": _in("IfcStructuralCurveReaction.AppliedLoad"),
    "IfcSurfaceReinforcementArea": _in("IfcStructuralLoadConfiguration.Values"),
    "IfcRepresentationContext": None,
    "IfcObjectPlacement": _PLACED,
    "IfcProductDefinitionShape": _in("IfcBuildingElementProxy.Representation"),
    "IfcProductRepresentation": _in("IfcAnnotation.Representation"),
    "IfcMaterialDefinitionRepresentation": None,
    "IfcShapeRepresentation": _in("IfcProductDefinitionShape.Representations"),
    "IfcRepresentation": _in("IfcRepresentationMap.MappedRepresentation"),
    "IfcTopologyRepresentation": Make(
        "IfcAnnotation", Representation=_in("IfcProductDefinitionShape.Representations")
    ),
    "IfcStyledRepresentation": _in("IfcMaterialDefinitionRepresentation.Representations"),
    "IfcRepresentationMap": _in("IfcMappedItem.MappingSource"),
    # Geometry
    "IfcDirection": _in("IfcExtrudedAreaSolid.ExtrudedDirection"),
    "IfcVector": _in("IfcLine.Dir"),
    "IfcAxis1Placement": _in("IfcSurfaceOfRevolution.AxisPosition"),
    "IfcAxis2Placement2D": _in("IfcRectangleProfileDef.Position"),
    "IfcAxis2Placement3D": _in("IfcExtrudedAreaSolid.Position"),
    "IfcCartesianTransformationOperator2D": _in("IfcDerivedProfileDef.Operator"),
    "IfcCartesianTransformationOperator3D": _in("IfcMappedItem.MappingTarget"),
    "IfcCartesianPointList": _in("IfcIndexedPolyCurve.Points"),
    "IfcIndexedPolygonalFace": _IN_FACE_SET,
    "IfcPlanarBox": None,
    "IfcPlanarExtent": _in("IfcTextLiteralWithExtent.Extent"),
    "IfcStyledItem": _in("IfcStyledRepresentation.Items"),
    "IfcPresentationStyle": OneOf(
        _in("IfcPresentationStyleAssignment.Styles"), _in("IfcStyledItem.Styles")
    ),
    "IfcAxis2PlacementLinear": _in("IfcLinearPlacement.RelativePlacement"),
    "IfcFillAreaStyleHatching": _in("IfcFillAreaStyle.FillStyles"),
    "IfcFillAreaStyleTiles": _in("IfcFillAreaStyle.FillStyles"),
    "IfcDraughtingCallout": _drawn("Annotation2D"),
    "IfcRepresentationItem": None,
    "IfcMappedItem": _body("MappedRepresentation"),
    "IfcSolidModel": _body("SolidModel"),
    "IfcSweptAreaSolid": _body("AdvancedSweptSolid"),
    "IfcSweptDiskSolid": _body("AdvancedSweptSolid"),
    "IfcExtrudedAreaSolid": _body("SweptSolid"),
    "IfcRevolvedAreaSolid": _body("SweptSolid"),
    "IfcExtrudedAreaSolidTapered": _body("AdvancedSweptSolid"),
    "IfcRevolvedAreaSolidTapered": _body("AdvancedSweptSolid"),
    "IfcManifoldSolidBrep": _body("Brep"),
    "IfcAdvancedBrep": _body("AdvancedBrep"),
    "IfcCsgPrimitive3D": _in("IfcCsgSolid.TreeRootExpression"),
    "IfcBooleanResult": _body("CSG"),
    "IfcBooleanClippingResult": _body("Clipping"),
    "IfcHalfSpaceSolid": _in("IfcBooleanClippingResult.SecondOperand"),
    "IfcTessellatedFaceSet": _body("Tessellation"),
    "IfcShellBasedSurfaceModel": _body("SurfaceModel"),
    "IfcFaceBasedSurfaceModel": _body("SurfaceModel"),
    "IfcSectionedSpine": _drawn("SectionedSpine"),
    "IfcBoundingBox": _drawn("BoundingBox", "Box"),
    "IfcPoint": _drawn("GeometricSet"),
    "IfcCurve": _drawn("GeometricSet"),
    "IfcSurface": _drawn("GeometricSet"),
    "IfcGeometricSet": _drawn("GeometricSet"),
    "IfcAnnotationFillArea": _drawn("Annotation2D"),
    "IfcTextLiteral": _drawn("Annotation2D"),
    "IfcLightSource": _drawn("LightSource", "Lighting"),
    "IfcTopologicalRepresentationItem": _drawn("Undefined", "Reference"),
    "IfcProfileDef": _in("IfcMaterialProfile.Profile"),  # by itself it has no outline
    "IfcParameterizedProfileDef": _EXTRUDED,
    "IfcArbitraryClosedProfileDef": _EXTRUDED,
    "IfcCompositeProfileDef": _EXTRUDED,
    "IfcDerivedProfileDef": _EXTRUDED,
    "IfcArbitraryOpenProfileDef": _in("IfcSurfaceOfLinearExtrusion.SweptCurve"),
    "IfcOpenCrossProfileDef": _in("IfcSurfaceOfLinearExtrusion.SweptCurve"),
    "IfcCenterLineProfileDef": _EXTRUDED,
}

# These have no attributes, and so nothing to show, while their subtypes do.
_HOSTS_OF_EMPTY = {
    "IfcBoundedSurface": _in("IfcConnectionSurfaceGeometry.SurfaceOnRelatingElement"),
    "IfcLoop": _in("IfcFaceBound.Bound"),
    "IfcVertex": _in("IfcEdge.EdgeStart"),
}

_LAYERED, _PROFILED = _made_of("IfcMaterialLayerSetUsage"), _made_of("IfcMaterialProfileSetUsage")
_WITH_PART = _in("IfcRelAggregates.RelatingObject")
_IN_GRID = _in("IfcGrid.UAxes")
# What rules want to refer to an entity wherever it is made, unless it has one of these attributes.
_REFERRERS = {
    **{f"Ifc{e}StandardCase": ("HasAssociations", _LAYERED) for e in ("Wall", "Slab", "Plate")},
    **{f"Ifc{e}StandardCase": ("HasAssociations", _PROFILED) for e in ("Beam", "Column", "Member")},
    **{f"Ifc{e}ElementedCase": ("IsDecomposedBy", _WITH_PART) for e in ("Wall", "Slab")},
    "IfcZone": ("IsGroupedBy", _grouping("IfcSpace")),
    "IfcInventory": ("IsGroupedBy", _grouping("IfcSpace")),
    "IfcMove": (
        "OperatesOn",
        _in("IfcRelAssignsToProcess.RelatingProcess", RelatedObjects=[Make("IfcActor")]),
    ),
    "IfcLocalPlacement": ("PlacesObject", _PLACED),
    "IfcGridAxis": ("PartOfU PartOfV PartOfW", _IN_GRID),
    "IfcVirtualGridIntersection": (
        "",
        Make("IfcGrid", UAxes=[Item("IntersectingAxes", 0)], VAxes=[Item("IntersectingAxes", 1)]),
    ),
    "IfcShapeRepresentation": (
        "OfProductRepresentation RepresentationMap OfShapeAspect",
        _in("IfcProductDefinitionShape.Representations"),
    ),
    "IfcProductDefinitionShape": ("ShapeOfProduct", _in("IfcBuildingElementProxy.Representation")),
    "IfcIndexedPolygonalFace": ("ToFaceSet", _IN_FACE_SET),
    "IfcIndexedPolygonalFaceWithVoids": ("ToFaceSet", _IN_FACE_SET),
    **dict.fromkeys(
        ("IfcCostValue", "IfcEnvironmentalImpactValue"),
        ("AppliedValue", _in("IfcAppliedValueRelationship.ComponentOfTotal")),
    ),
    "IfcDimensionCurve": ("", _in("IfcLinearDimension.Contents")),
}


def referrers_wanted_by(entity: Entity) -> list[Make]:
    """The templates of what must refer to the entity, by a rule or an inverse, and does not."""
    type_ = entity_type(entity)
    if type_.name in _REFERRERS:
        inverses, template = _REFERRERS[type_.name]
        if all(getattr(entity, each) in (None, ()) for each in inverses.split()):
            return [template]
    return [
        _in(f"{stand_in(each.source).name}.{each.attribute.name}")
        for each in type_.inverses.values()
        # As printed, IFC4X2 wants every bounded curve to be the axis of an alignment.
        if each.low and each.name != "PositioningElement"
        for _ in range(each.low - len(getattr(entity, each.name)))
    ]


def host_of(entity: Entity) -> Make | OneOf | None:
    """The template of what is to hold the entity, or `None` if it stands alone."""
    type_ = entity_type(entity)
    if type_.name in _HOSTS_OF_EMPTY:
        return _HOSTS_OF_EMPTY[type_.name]
    if entity.is_a("IfcPropertySet", "IfcPropertyTemplate") and not getattr(entity, "Name", None):
        return _DECLARED  # its usual hosts tell their members apart by name
    for each in reversed(type_.lineage):
        if each.name in _HOSTS:
            return _HOSTS[each.name]
    return _nearest_hosts(type_.release).get(type_)


def occurrence_of(type_object: Entity) -> Make | None:
    """The template of an occurrence that has this type, if the release has one that suits."""
    type_ = entity_type(type_object)
    if (
        type_.name.endswith("Style")
        and type_.name.replace("Style", "Type") in type_.release.entities
    ):
        return None  # a door's or window's style, which a rule of IFC4 does not let it have
    if type_.name == "IfcTransformerType":
        return None  # the rule for its occurrences misspells it before IFC4X3
    for each in reversed(type_.lineage):
        name = each.name.removesuffix("Type").removesuffix("Style")
        found = type_.release.entities.get(name)
        if name != each.name and found and not found.abstract:
            return _in("IfcRelDefinesByType.RelatingType", RelatedObjects=[Make(name)])
    return None


@cache
def _nearest_hosts(schema: Release) -> dict[EntityType, Make]:
    """For each resource, the attribute that is the fewest references away from an object."""
    starts = [
        schema.entities["IfcBuildingElementProxy"],
        *concrete_subtypes(schema.entities["IfcRoot"]),
    ]
    holders = [each for each in dict.fromkeys(starts) if each.name != "IfcProject"]
    hosts: dict[EntityType, Make] = {}
    seen = set()
    for holder in holders:
        for attribute in holder.references:
            if attribute in seen:
                continue
            seen.add(attribute)
            for each in entities_taken_by(attribute.type):
                if each not in hosts and "IfcRoot" not in each.names:
                    hosts[each] = _in(f"{holder.name}.{attribute.name}")
                    holders.append(each)
    return hosts
