"""The usual values of attributes, where any value of the type would not keep the rules.

An entry holds for the entity's subtypes too, and a subtype's own entry overrules it. An entity
that no table names is made from its declaration alone.
"""

from ifcxml.testing.generation.geometry import GEOMETRY, shape
from ifcxml.testing.generation.templates import (
    USUAL,
    Always,
    Apart,
    Each,
    Make,
    OneOf,
    Table,
    Typed,
)

# What stands for an entity or a select, where the simplest choice would not do.
STAND_INS = {
    "IfcAxis2Placement": "IfcAxis2Placement3D",
    "IfcBoundedCurve": "IfcPolyline",
    "IfcColour": "IfcColourRgb",
    "IfcCurve": "IfcPolyline",
    "IfcDefinitionSelect": "IfcBuildingElementProxy",
    "IfcElement": "IfcBuildingElementProxy",
    "IfcFeatureElementSubtraction": "IfcOpeningElement",
    "IfcLoop": "IfcPolyLoop",
    "IfcManifoldSolidBrep": "IfcFacetedBrep",
    "IfcNamedUnit": "IfcSIUnit",
    "IfcObject": "IfcBuildingElementProxy",
    "IfcObjectDefinition": "IfcBuildingElementProxy",
    "IfcObjectPlacement": "IfcLocalPlacement",
    "IfcPlacement": "IfcAxis2Placement3D",
    "IfcPoint": "IfcCartesianPoint",
    "IfcPositioningElement": "IfcGrid",
    "IfcPreDefinedTextFont": "IfcTextStyleFontModel",
    "IfcPresentationStyle": "IfcSurfaceStyle",
    "IfcProcess": "IfcTask",
    "IfcProduct": "IfcBuildingElementProxy",
    "IfcProductRepresentation": "IfcProductDefinitionShape",
    "IfcProfileDef": "IfcRectangleProfileDef",
    "IfcProperty": "IfcPropertySingleValue",
    "IfcPropertyDefinition": "IfcPropertySet",
    "IfcPropertySetDefinition": "IfcPropertySet",
    "IfcRepresentation": "IfcShapeRepresentation",
    "IfcRepresentationItem": "IfcExtrudedAreaSolid",
    "IfcGeometricRepresentationItem": "IfcExtrudedAreaSolid",
    "IfcRoot": "IfcBuildingElementProxy",
    "IfcShapeModel": "IfcShapeRepresentation",
    "IfcSolidModel": "IfcExtrudedAreaSolid",
    "IfcSpatialElement": "IfcSpace",
    "IfcSpatialStructureElement": "IfcSpace",
    "IfcStructuralActivity": "IfcStructuralPointAction",
    "IfcStructuralConnection": "IfcStructuralPointConnection",
    "IfcStructuralItem": "IfcStructuralCurveMember",
    "IfcStructuralLoad": "IfcStructuralLoadSingleForce",
    "IfcStructuralMember": "IfcStructuralCurveMember",
    "IfcSurface": "IfcPlane",
    "IfcSurfaceTexture": "IfcImageTexture",
    "IfcTessellatedFaceSet": "IfcTriangulatedFaceSet",
    "IfcTypeObject": "IfcBuildingElementProxyType",
    "IfcUnit": "IfcSIUnit",
    "IfcValue": "IfcLabel",
    "IfcVertex": "IfcVertexPoint",
}

_SI_UNITS = {
    "ABSORBEDDOSEUNIT": "GRAY", "AMOUNTOFSUBSTANCEUNIT": "MOLE", "AREAUNIT": "SQUARE_METRE",
    "DOSEEQUIVALENTUNIT": "SIEVERT", "ELECTRICCAPACITANCEUNIT": "FARAD",
    "ELECTRICCHARGEUNIT": "COULOMB", "ELECTRICCONDUCTANCEUNIT": "SIEMENS",
    "ELECTRICCURRENTUNIT": "AMPERE", "ELECTRICRESISTANCEUNIT": "OHM",
    "ELECTRICVOLTAGEUNIT": "VOLT", "ENERGYUNIT": "JOULE", "FORCEUNIT": "NEWTON",
    "FREQUENCYUNIT": "HERTZ", "ILLUMINANCEUNIT": "LUX", "INDUCTANCEUNIT": "HENRY",
    "LENGTHUNIT": "METRE", "LUMINOUSFLUXUNIT": "LUMEN", "LUMINOUSINTENSITYUNIT": "CANDELA",
    "MAGNETICFLUXDENSITYUNIT": "TESLA", "MAGNETICFLUXUNIT": "WEBER", "MASSUNIT": "GRAM",
    "PLANEANGLEUNIT": "RADIAN", "POWERUNIT": "WATT", "PRESSUREUNIT": "PASCAL",
    "RADIOACTIVITYUNIT": "BECQUEREL", "SOLIDANGLEUNIT": "STERADIAN",
    "THERMODYNAMICTEMPERATUREUNIT": "KELVIN", "TIMEUNIT": "SECOND", "VOLUMEUNIT": "CUBIC_METRE",
}  # fmt: skip
# A picture of one red pixel.
_PNG = bytes.fromhex(
    "89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de"
    "0000000c49444154789c63f8cfc0000003010100c9fe92ef0000000049454e44ae426082"
)


def _unit(kind: str) -> Make:
    return Make("IfcSIUnit", UnitType=kind, Name=_SI_UNITS[kind])


def _always(names: str) -> dict[str, object]:
    return dict.fromkeys(names.split(), Always())


def _aspect(*points: tuple[float, ...]) -> Make:
    """An IfcShapeAspect with a representation for each point."""
    representations = [
        Make("IfcShapeRepresentation", RepresentationType="GeometricSet", Items=[each])
        for each in points
    ]
    return Make("IfcShapeAspect", ShapeRepresentations=representations)


_CURVE = shape("GeometricCurveSet", "Annotation", Make("IfcGeometricCurveSet"))
_FOOTPRINT = shape("GeometricCurveSet", "FootPrint", Make("IfcGeometricCurveSet"))
_AXIS = shape("Curve2D", "Axis", Make("IfcPolyline"))
_VERTEX = shape("Vertex", "Reference", Make("IfcVertexPoint"))
_EDGE = shape("Edge", "Reference", Make("IfcEdge"))
_FACE = shape("Face", "Reference", Make("IfcFaceSurface"))
_LINEAR_FORCE = Make("IfcStructuralLoadLinearForce")
_PLANAR_FORCE = Make("IfcStructuralLoadPlanarForce")
_CHOICES = [Typed("IfcLabel", each) for each in ("Left", "Right")]
_LENGTH = Typed("IfcLengthMeasure")

_OBJECTS: Table = {
    "IfcRoot": _always("Name"),
    "IfcProjectLibrary": {"RepresentationContexts": [Make("IfcGeometricRepresentationContext")]},
    "IfcAnnotation": {"Representation": Always(_CURVE)},
    "IfcGrid": {"Representation": Always(_FOOTPRINT)},
    "IfcLinearPositioningElement": {"Representation": _AXIS},
    "IfcLinearElement": {"Representation": _AXIS},
    "IfcStructuralPointConnection": {"Representation": Always(_VERTEX)},
    "IfcStructuralCurveConnection": {"Representation": Always(_EDGE)},
    "IfcStructuralCurveMember": {"Representation": Always(_EDGE)},
    "IfcStructuralSurfaceConnection": {"Representation": Always(_FACE)},
    "IfcStructuralSurfaceMember": {"Representation": Always(_FACE)},
    "IfcStructuralSurfaceMemberVarying": {
        "Thickness": Always(),
        "VaryingThicknessLocation": _aspect((0, 0, 0), (800, 0, 0), (0, 800, 0)),
    },
    "IfcStructuralActivity": {"PredefinedType": "CONST", "ProjectedOrTrue": "TRUE_LENGTH"},
    "IfcStructuralCurveAction": {"AppliedLoad": _LINEAR_FORCE},
    "IfcStructuralLinearAction": {"AppliedLoad": _LINEAR_FORCE},
    "IfcStructuralSurfaceAction": {"AppliedLoad": _PLANAR_FORCE},
    "IfcStructuralPlanarAction": {"AppliedLoad": _PLANAR_FORCE},
    "IfcStructuralLoadCase": {"PredefinedType": "LOAD_CASE"},
    "IfcSurfaceReinforcementArea": _always("ShearReinforcement"),
    "IfcReinforcingElementType": _always("BendingShapeCode"),
    "IfcRelAssigns": {"RelatedObjectsType": OneOf("NOTDEFINED", True)},
    "IfcRelAssignsTasks": {
        "RelatedObjects": [Make("IfcTask")],
        "RelatingControl": Make("IfcWorkSchedule"),
    },
    "IfcRelSchedulesCostItems": {
        "RelatedObjects": Each(Make("IfcCostItem")),
        "RelatingControl": Make("IfcCostSchedule"),
    },
    "IfcRelOverridesProperties": {"RelatedObjects": [Make("IfcWall")]},
    "IfcRelSpaceBoundary": {
        "PhysicalOrVirtualBoundary": "PHYSICAL",
        "RelatedBuildingElement": Always(),
    },
}

_RESOURCES: Table = {
    "IfcPerson": _always("FamilyName"),
    "IfcPostalAddress": _always("Town"),
    "IfcTelecomAddress": _always("TelephoneNumbers"),
    "IfcOwnerHistory": {"ChangeAction": "NOCHANGE"},
    "IfcApproval": _always("Name"),
    "IfcExternalReference": _always("Name"),
    "IfcDocumentReference": {"ReferencedDocument": Apart()},
    "IfcDocumentInformation": {
        "DocumentReferences": [Make("IfcDocumentReference", Name=None, Location=USUAL)]
    },
    "IfcDocumentElectronicFormat": _always("FileExtension"),
    "IfcAppliedValue": _always("AppliedValue"),
    "IfcNamedUnit": {"UnitType": "LENGTHUNIT"},
    "IfcSIUnit": {"Name": "METRE"},
    "IfcDimensionalExponents": {
        "LengthExponent": 1, "MassExponent": 0, "TimeExponent": 0, "ElectricCurrentExponent": 0,
        "ThermodynamicTemperatureExponent": 0, "AmountOfSubstanceExponent": 0,
        "LuminousIntensityExponent": 0,
    },
    "IfcDerivedUnitElement": {"Exponent": -2},
    "IfcMeasureWithUnit": {"ValueComponent": _LENGTH},
    "IfcMonetaryUnit": {"Currency": "EUR"},
    "IfcUnitAssignment": {"Units": [_unit("LENGTHUNIT"), _unit("AREAUNIT")]},
    "IfcQuantityArea": {"Unit": _unit("AREAUNIT")},
    "IfcQuantityTime": {"Unit": _unit("TIMEUNIT")},
    "IfcQuantityVolume": {"Unit": _unit("VOLUMEUNIT")},
    "IfcQuantityWeight": {"Unit": _unit("MASSUNIT")},
    "IfcPropertySingleValue": _always("NominalValue"),
    "IfcPropertyBoundedValue": {
        "UpperBoundValue": Always(Typed("IfcLengthMeasure", 900)),
        "LowerBoundValue": Typed("IfcLengthMeasure", 100),
        "SetPointValue": Typed("IfcLengthMeasure", 500),
    },
    "IfcPropertyEnumeration": {"EnumerationValues": _CHOICES},
    "IfcPropertyEnumeratedValue": {"EnumerationValues": _CHOICES[1:]},
    "IfcCoordinateReferenceSystem": {"Name": Always("EPSG:25832")},
    "IfcGeographicCRS": {"Name": Always("EPSG:4326"), "AngleUnit": _unit("PLANEANGLEUNIT")},
    "IfcCoordinateOperation": {
        "SourceCRS": Make("IfcGeometricRepresentationContext"),
        "TargetCRS": Make("IfcProjectedCRS"),
        "FirstCoordinate": _LENGTH,
        "SecondCoordinate": _LENGTH,
    },
    "IfcShapeAspect": {"PartOfProductDefinitionShape": Make("IfcProductDefinitionShape")},
}  # fmt: skip

_DIMENSION = Make("IfcLinearDimension")
_PRESENTATION: Table = {
    "IfcStyledItem": {"Styles": [USUAL]},
    "IfcSurfaceStyle": {"Styles": [Make("IfcSurfaceStyleShading")]},
    "IfcCurveStyle": {"CurveWidth": Always(Typed("IfcPositiveLengthMeasure", 2))},
    "IfcFillAreaStyle": {"FillStyles": [Make("IfcColourRgb")]},
    "IfcFillAreaStyleHatching": {"PatternStart": (0, 0), "PointOfReferenceHatchLine": (0, 50)},
    "IfcTextStyleFontModel": {"FontSize": _LENGTH},
    "IfcDraughtingPreDefinedColour": {"Name": "magenta"},
    "IfcDraughtingPreDefinedCurveFont": {"Name": "dashed"},
    "IfcDraughtingPreDefinedTextFont": {"Name": "ISO 3098-1 font A"},
    "IfcPreDefinedDimensionSymbol": {"Name": "diameter"},
    "IfcPreDefinedPointMarkerSymbol": {"Name": "asterisk"},
    "IfcPreDefinedTerminatorSymbol": {"Name": "slash"},
    "IfcPresentationLayerAssignment": {"AssignedItems": [Make("IfcExtrudedAreaSolid")]},
    "IfcBlobTexture": {"RasterFormat": "PNG", "RasterCode": OneOf(_PNG, True)},
    "IfcPixelTexture": {
        "Width": 2,
        "Height": 1,
        "ColourComponents": 4,
        "Pixel": [b"\xff\x00\x00\xff", b"\x00\x00\xff\xff"],
    },
    "IfcIndexedColourMap": {"ColourIndex": [1, 1, 1, 1]},
    "IfcIndexedTriangleTextureMap": {"TexCoordIndex": [(1, 2, 3)] * 4},
    "IfcTextureVertexList": {"TexCoordsList": [(0, 0), (1, 0), (0, 1)]},
    "IfcTextureCoordinateIndices": {"TexCoordIndex": [1, 2, 3]},
    "IfcTextureCoordinateIndicesWithVoids": {
        "TexCoordsOf": Make("IfcIndexedPolygonalFaceWithVoids"),
        "InnerTexCoordIndices": [(3, 2, 1)],
    },
    # The draughting entities of IFC2X3
    "IfcAnnotationSurface": {"Item": Make("IfcFacetedBrep")},
    "IfcAnnotationCurveOccurrence": {"Item": Always(Make("IfcPolyline"))},
    "IfcAnnotationFillAreaOccurrence": {"Item": Always(Make("IfcAnnotationFillArea"))},
    "IfcAnnotationSymbolOccurrence": {"Item": Always(Make("IfcDefinedSymbol"))},
    "IfcAnnotationTextOccurrence": {"Item": Always(Make("IfcTextLiteralWithExtent"))},
    "IfcDimensionCurveTerminator": {"AnnotatedCurve": Make("IfcDimensionCurve")},
    "IfcDimensionCurveDirectedCallout": {"Contents": [Make("IfcDimensionCurve")]},
    "IfcDimensionCalloutRelationship": {
        "Name": Always("primary"),
        "RelatingDraughtingCallout": _DIMENSION,
    },
    "IfcDimensionPair": {
        "Name": Always("chained"),
        "RelatingDraughtingCallout": _DIMENSION,
        "RelatedDraughtingCallout": Make("IfcRadiusDimension"),
    },
}

USUAL_VALUES = (GEOMETRY, _OBJECTS, _RESOURCES, _PRESENTATION)

_UNBOUNDED = Make("IfcPropertyBoundedValue", UpperBoundValue=None)
_ANGLE = Typed("IfcPlaneAngleMeasure")
_BY_ANGLES = Make("IfcRigidOperation", FirstCoordinate=_ANGLE, SecondCoordinate=_ANGLE)
_ASSIGNED = {
    "PROCESS": "IfcTask",
    "CONTROL": "IfcCostItem",
    "RESOURCE": "IfcCrewResource",
    "ACTOR": "IfcActor",
    "GROUP": "IfcGroup",
}

# What must go with the cases of an attribute, by "Entity.Attribute", or with one value or member
# of it, by "Entity.Attribute=Choice". `None` leaves an attribute unset.
COMPANIONS = {
    **{f"IfcNamedUnit.UnitType={kind}": _unit(kind) for kind in _SI_UNITS},
    **{f"IfcSIUnit.Name={name}": _unit(kind) for kind, name in _SI_UNITS.items()},
    "IfcSIUnit.Name=DEGREE_CELSIUS": Make("IfcSIUnit", UnitType="THERMODYNAMICTEMPERATUREUNIT"),
    **{
        f"IfcRelAssigns.RelatedObjectsType={kind}": Make(
            "IfcRelAssignsToActor", RelatedObjects=[Make(entity)]
        )
        for kind, entity in _ASSIGNED.items()
    },
    "IfcRelSpaceBoundary.PhysicalOrVirtualBoundary=VIRTUAL": Make(
        "IfcRelSpaceBoundary", RelatedBuildingElement=Make("IfcVirtualElement")
    ),
    "IfcOwnerHistory.ChangeAction": Make("IfcOwnerHistory", LastModifiedDate=USUAL),
    "IfcDocumentReference.ReferencedDocument": Make(
        "IfcDocumentReference", Name=None, Location=USUAL
    ),
    "IfcPropertyBoundedValue.LowerBoundValue": _UNBOUNDED,
    "IfcPropertyBoundedValue.SetPointValue": _UNBOUNDED,
    "IfcRelAssigns.RelatedObjectsType=PROJECT": Make(
        "IfcRelAssignsToActor", RelatedObjects=[Make("IfcProject")]
    ),
    "IfcRigidOperation.FirstCoordinate=IfcPlaneAngleMeasure": _BY_ANGLES,
    "IfcRigidOperation.SecondCoordinate=IfcPlaneAngleMeasure": _BY_ANGLES,
    "IfcPropertyTableValue.DefiningValues": Make("IfcPropertyTableValue", DefinedValues=USUAL),
    "IfcPropertyTableValue.DefinedValues": Make("IfcPropertyTableValue", DefiningValues=USUAL),
    "IfcBooleanResult.SecondOperand=IfcSolidModel": Make("IfcBooleanResult", Operator="UNION"),
    "IfcProfileDef.ProfileType=CURVE": Make("IfcArbitraryOpenProfileDef"),
    "IfcPolynomialCurve.CoefficientsZ": Make("IfcPolynomialCurve", Position=(0, 0, 0)),
}
