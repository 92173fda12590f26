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
STRATA = {"IfcSolidStratum": "SOLID", "IfcVoidStratum": "VOID", "IfcWaterStratum": "WATER"}

RENAMED_ENTITIES = {
    **_SAME_ATTRIBUTES,
    **dict.fromkeys(STRATA, "IfcGeotechnicalStratum"),
    "IfcDoorStyle": "IfcDoorType",
    "IfcProxy": "IfcBuildingElementProxy",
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

# Of an entity and its subtypes.
RENAMED_ATTRIBUTES = {
    "IfcClassification": {"Location": "Specification"},
    "IfcCurveStyleFontAndScaling": {"CurveFont": "CurveStyleFont"},
    "IfcGeographicCRS": {"Unit": "AngleUnit"},
    "IfcMapConversionScaled": {f"Scale{axis}": f"Factor{axis}" for axis in "XYZ"},
    "IfcMaterialRelationship": {"Expression": "MaterialExpression"},
    "IfcProperty": {"Description": "Specification"},
    "IfcStructuralCurveConnection": {"Axis": "AxisDirection"},
    "IfcWindowStyle": {"OperationType": "PartitioningType"},
    "IfcWorkTime": {"Start": "StartDate", "Finish": "FinishDate"},
}

# By the enumeration.
RENAMED_VALUES = {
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
