"""How the earlier issues of IFC4X3 differ from ADD2."""

from typing import NamedTuple

from ifcxml.migration.special_cases import SPECIAL_CASES


class Order(NamedTuple):
    """The attributes of an earlier entity: those that `base` has today, and then `own`."""

    base: str
    own: str = ""
    kinds: str = ""  # a pattern for the kinds of `own`, where their number does not tell


_SAME_ATTRIBUTES = {
    **SPECIAL_CASES,
    "IfcCosine": "IfcCosineSpiral",
    "IfcPlant": "IfcGeographicElement",
    "IfcSine": "IfcSineSpiral",
}
_VERTICAL_SEGMENTS = {
    "IfcAlignment2DVerSegCircularArc": "Radius IsConvex",
    "IfcAlignment2DVerSegLine": "",
    "IfcAlignment2DVerSegParabolicArc": "ParabolaConstant IsConvex",
}
STRATA = {"IfcSolidStratum": "SOLID", "IfcVoidStratum": "VOID", "IfcWaterStratum": "WATER"}

RENAMED_ENTITIES = {
    **_SAME_ATTRIBUTES,
    **dict.fromkeys(STRATA, "IfcGeotechnicalStratum"),
    **dict.fromkeys(_VERTICAL_SEGMENTS, "IfcAlignmentVerticalSegment"),
    "IfcDoorStyle": "IfcDoorType",
    "IfcPresentationStyleAssignment": "IfcCurveStyle",  # holds its place until it is taken out
    "IfcProxy": "IfcBuildingElementProxy",
    "IfcSeriesParameterCurve": "IfcPolynomialCurve",
    "IfcWindowStyle": "IfcWindowType",
}

ORDERS = {
    **{old: Order(new) for old, new in _SAME_ATTRIBUTES.items()},
    **dict.fromkeys(STRATA, Order("IfcGeotechnicalElement")),
    "IfcDerivedUnit": Order("", "Elements UnitType UserDefinedType"),
    "IfcDoorStyle": Order(
        "IfcTypeProduct", "OperationType ConstructionType ParameterTakesPrecedence Sizeable"
    ),
    "IfcFacilityPart": Order("IfcSpatialStructureElement", "PredefinedType UsageType"),
    "IfcGeographicCRS": Order("IfcCoordinateReferenceSystem", "PrimeMeridian Unit"),
    "IfcGeotechnicalStratum": Order("IfcGeotechnicalElement"),
    "IfcKerb": Order("IfcBuiltElement", "Mountable", "b"),
    "IfcKerbType": Order("IfcBuiltElementType", "Mountable", "b"),
    "IfcMapConversion": Order("IfcMapConversion", "ScaleY ScaleZ"),
    "IfcOpenCrossProfileDef": Order("IfcProfileDef", "HorizontalWidths Widths Slopes Tags"),
    "IfcProxy": Order("IfcProduct", "ProxyType Tag"),
    "IfcReferent": Order("IfcReferent", "RestartDistance"),
    "IfcRelInterferesElements": Order(
        "IfcRelConnects",
        "RelatingElement RelatedElement InterferenceGeometry "
        "InterferenceSpace InterferenceType ImpliedOrder",
        ".....b",
    ),
    "IfcSectionedSolidHorizontal": Order("IfcSectionedSolidHorizontal", "FixedAxisVertical"),
    "IfcSectionedSurface": Order("IfcSectionedSurface", "FixedAxisVertical"),
    "IfcTriangulatedFaceSet": Order(
        "IfcTessellatedFaceSet", "Closed Normals CoordIndex PnIndex", "b...|.l.."
    ),
    "IfcTriangulatedIrregularNetwork": Order(
        "IfcTessellatedFaceSet", "Closed Normals CoordIndex PnIndex Flags", "b....|.l..."
    ),
    "IfcVirtualElement": Order("IfcElement"),
    "IfcWindowStyle": Order(
        "IfcTypeProduct", "ConstructionType OperationType ParameterTakesPrecedence Sizeable"
    ),
}
# Those that only RC1 to RC3 have.
CANDIDATE_ORDERS = {
    **{old: [Order("IfcAlignmentVerticalSegment", own)] for old, own in _VERTICAL_SEGMENTS.items()},
    "IfcAlignment": [Order("IfcProduct", "Axis PredefinedType")],
    "IfcAlignmentCant": [Order("IfcAlignmentCant", "Segments")],
    "IfcAlignmentCantSegment": [
        Order(
            "IfcAlignmentParameterSegment",
            "StartDistAlong HorizontalLength StartCantLeft EndCantLeft StartCantRight "
            "EndCantRight SmoothingLength PredefinedType",
        )
    ],
    "IfcAlignmentHorizontal": [
        Order("IfcAlignmentHorizontal", "StartDistAlong"),
        Order("IfcAlignmentHorizontal", "StartDistAlong Segments"),
    ],
    "IfcAlignmentVertical": [Order("IfcAlignmentVertical", "Segments")],
    "IfcBridgePart": [Order("IfcSpatialStructureElement", "PredefinedType UsageType", "t")],
    "IfcCurveSegment": [Order("IfcSegment", "StartPlacement SegmentLength ParentCurve")],
    "IfcGradientCurve": [Order("", "BaseCurve Segments EndPoint", "[^l][^b]")],
    "IfcLinearPlacement": [
        Order(
            "IfcObjectPlacement",
            "PlacementMeasuredAlong Distance RelativePlacement CartesianPosition",
            "rr.?r|[^r]{3}",
        )
    ],
    "IfcLinearPositioningElement": [Order("IfcProduct", "Axis")],
    "IfcPavement": [Order("IfcBuiltElement", "Flexible", "b")],
    "IfcPavementType": [Order("IfcBuiltElementType", "Flexible", "b")],
    "IfcPresentationStyleAssignment": [Order("", "Styles")],
    "IfcRailway": [Order("IfcFacility")],
    "IfcRelInterferesElements": [
        Order(
            "IfcRelConnects",
            "RelatingElement RelatedElement InterferenceGeometry InterferenceType ImpliedOrder",
        )
    ],
    "IfcRoad": [Order("IfcFacility")],
    "IfcSegmentedReferenceCurve": [Order("", "BaseCurve Segments EndPoint", "[^l][^b]")],
    "IfcSeriesParameterCurve": [Order("", "Position CoefficientsX CoefficientsY")],
    "IfcSine": [Order("IfcSpiral", "SineTerm LinearTerm")],
    "IfcThirdOrderPolynomialSpiral": [Order("IfcSpiral", "QubicTerm QuadraticTerm LinearTerm")],
}

# Of an entity and its subtypes.
RENAMED_ATTRIBUTES = {
    "IfcAlignmentSegment": {"GeometricParameters": "DesignParameters"},
    "IfcClassification": {"Location": "Specification"},
    "IfcCurveStyleFontAndScaling": {"CurveFont": "CurveStyleFont"},
    "IfcGeographicCRS": {"Unit": "AngleUnit"},
    "IfcMapConversionScaled": {f"Scale{axis}": f"Factor{axis}" for axis in "XYZ"},
    "IfcMaterialRelationship": {"Expression": "MaterialExpression"},
    "IfcProperty": {"Description": "Specification"},
    "IfcStructuralCurveConnection": {"Axis": "AxisDirection"},
    "IfcThirdOrderPolynomialSpiral": {"QubicTerm": "CubicTerm"},
    "IfcWindowStyle": {"OperationType": "PartitioningType"},
    "IfcWorkTime": {"Start": "StartDate", "Finish": "FinishDate"},
}

# By the enumeration.
RENAMED_VALUES = {
    "IfcAlignmentCantSegmentTypeEnum": {"BIQUADRATICPARABOLA": "HELMERTCURVE"},
    "IfcAlignmentHorizontalSegmentTypeEnum": {"BIQUADRATICPARABOLA": "HELMERTCURVE"},
    "IfcAudioVisualApplianceTypeEnum": {"RAILWAY_COMMUNICATION_TERMINAL": "COMMUNICATIONTERMINAL"},
    "IfcCommunicationsApplianceTypeEnum": {
        old: old.replace("_", "")
        for old in ("INTELLIGENT_PERIPHERAL", "IP_NETWORK_EQUIPMENT", "OPTICAL_NETWORK_UNIT")
    },
    "IfcDoorTypeOperationEnum": {
        **{
            f"DOUBLE_PANEL_{motion}": f"DOUBLE_DOOR_{motion}"
            for motion in (
                "DOUBLE_SWING",
                "FOLDING",
                "LIFTING_VERTICAL",
                "SINGLE_SWING",
                "SINGLE_SWING_OPPOSITE_LEFT",
                "SINGLE_SWING_OPPOSITE_RIGHT",
                "SLIDING",
            )
        },
        "REVOLVING_HORIZONTAL": "REVOLVING",
    },
    "IfcMarinePartTypeEnum": {"STORAGE": "STORAGEAREA"},
    "IfcMobileTelecommunicationsApplianceTypeEnum": {"REMOTE_RADIO_UNIT": "REMOTERADIOUNIT"},
    "IfcRailwayPartTypeEnum": {
        "DILATATIONSUPERSTRUCTURE": "DILATIONTRACK",
        "LINESIDESTRUCTURE": "LINESIDE",
        "LINESIDESTRUCTUREPART": "LINESIDEPART",
        "PLAINTRACKSUPERSTRUCTURE": "PLAINTRACK",
        "PLAINTRACKSUPESTRUCTURE": "PLAINTRACK",  # as RC4 spells it
        "SUPERSTRUCTURE": "ABOVETRACK",
        "TRACKSTRUCTURE": "TRACK",
        "TRACKSTRUCTUREPART": "TRACKPART",
        "TURNOUTSUPERSTRUCTURE": "TURNOUTTRACK",
    },
}

# Predefined types that ADD2 lacks, and that become user-defined ones.
DROPPED_VALUES = {
    "IfcAnnotation": [
        "ASBUILTAREA",
        "ASBUILTLINE",
        "ASBUILTPOINT",
        "ASSUMEDAREA",
        "ASSUMEDLINE",
        "ASSUMEDPOINT",
        "NON_PHYSICAL_SIGNAL",
        "SUPERELEVATIONEVENT",
        "WIDTHEVENT",
    ],
    "IfcBuildingSystem": ["EROSIONPREVENTION", "PRESTRESSING", "REINFORCING"],
    "IfcBuiltSystem": ["MOORINGSYSTEM"],
    "IfcMarineFacility": ["EMBANKMENT"],
    # The issue of 2022 gave it the values of an air damper by mistake.
    "IfcVibrationDamper": [
        "BACKDRAFTDAMPER",
        "BALANCINGDAMPER",
        "BLASTDAMPER",
        "CONTROLDAMPER",
        "FIREDAMPER",
        "FIRESMOKEDAMPER",
        "FUMEHOODEXHAUST",
        "GRAVITYDAMPER",
        "GRAVITYRELIEFDAMPER",
        "RELIEFDAMPER",
        "SMOKEDAMPER",
    ],
}

# RC4 had one entity with a select of enumerations, where ADD2 has an entity for each of them.
# The first is taken where the file does not tell.
_PROTECTION = {
    "IfcImpactProtectionDeviceTypeEnum": "IfcImpactProtectionDevice",
    "IfcVibrationDamperTypeEnum": "IfcVibrationDamper",
    "IfcVibrationIsolatorTypeEnum": "IfcVibrationIsolator",
}
_TRANSPORT = {
    "IfcTransportElementFixedTypeEnum": "IfcTransportElement",
    "IfcTransportElementNonFixedTypeEnum": "IfcVehicle",
}
SPLIT_ENTITIES = {
    "IfcFacilityPart": {
        "IfcFacilityPartCommonTypeEnum": "IfcFacilityPartCommon",
        "IfcBridgePartTypeEnum": "IfcBridgePart",
        "IfcMarinePartTypeEnum": "IfcMarinePart",
        "IfcRailwayPartTypeEnum": "IfcRailwayPart",
        "IfcRoadPartTypeEnum": "IfcRoadPart",
    },
    "IfcImpactProtectionDevice": _PROTECTION,
    "IfcImpactProtectionDeviceType": {key: f"{name}Type" for key, name in _PROTECTION.items()},
    "IfcTransportElement": _TRANSPORT,
    "IfcTransportElementType": {key: f"{name}Type" for key, name in _TRANSPORT.items()},
}

# Attributes that become properties: the property set, and the type of the value.
PROPERTIES = {
    **{
        old: {
            name: (old, "IfcBoolean" if name == "IsConvex" else "IfcLengthMeasure")
            for name in own.split()
        }
        for old, own in _VERTICAL_SEGMENTS.items()
    },
    "IfcAlignmentCantSegment": {"SmoothingLength": ("IfcAlignmentCantSegment", "IfcLengthMeasure")},
    "IfcAlignmentHorizontal": {"StartDistAlong": ("IfcAlignmentHorizontal", "IfcLengthMeasure")},
    "IfcDoorStyle": {
        "ConstructionType": ("IfcDoorStyle", "IfcLabel"),
        "Sizeable": ("IfcDoorStyle", "IfcBoolean"),
    },
    "IfcKerb": {"Mountable": ("Pset_KerbCommon", "IfcBoolean")},
    "IfcKerbType": {"Mountable": ("Pset_KerbCommon", "IfcBoolean")},
    "IfcProxy": {"ProxyType": ("IfcProxy", "IfcLabel")},
    "IfcReferent": {"RestartDistance": ("IfcReferent", "IfcLengthMeasure")},
    "IfcWindowStyle": {
        "ConstructionType": ("IfcWindowStyle", "IfcLabel"),
        "Sizeable": ("IfcWindowStyle", "IfcBoolean"),
    },
}
