from ifcxml.validation.rules.releases import IFC2X3, IFC4_TO_IFC4X2, SINCE_IFC4
from tests.support.rule_cases import case

DOOR, WINDOW = "IfcDoorLiningProperties", "IfcWindowLiningProperties"


def register_companion(label, name, companion, releases=None, mutual=False):
    @case(label, says=f"{name} is 0.5 but {companion} is not set.", releases=releases)
    def companion_attribute(ifc, broken):
        ifc.subject(**{name: 0.5, companion: None if broken else 0.25})
        ifc.subject(**{companion: None if mutual else 0.25})


for lining in (DOOR, WINDOW):
    register_companion(f"{lining}.WR31", "LiningThickness", "LiningDepth", IFC2X3)
    register_companion(f"{lining}.WR31", "LiningDepth", "LiningThickness", SINCE_IFC4)
register_companion(f"{DOOR}.WR32", "ThresholdThickness", "ThresholdDepth", IFC2X3)
register_companion(f"{DOOR}.WR32", "ThresholdDepth", "ThresholdThickness", SINCE_IFC4)
register_companion(f"{DOOR}.WR33", "TransomOffset", "TransomThickness", mutual=True)
register_companion(f"{DOOR}.WR33", "TransomThickness", "TransomOffset", mutual=True)
register_companion(f"{DOOR}.WR34", "CasingDepth", "CasingThickness", mutual=True)
register_companion(f"{DOOR}.WR34", "CasingThickness", "CasingDepth", mutual=True)
register_companion(f"{WINDOW}.WR32", "SecondTransomOffset", "FirstTransomOffset")
register_companion(f"{WINDOW}.WR33", "SecondMullionOffset", "FirstMullionOffset")


def register_owner(kind, *labels):
    def owner(ifc):
        return f"{kind}Style" if ifc.release == "IFC2X3" else f"{kind}Type"

    @case(*labels, says=f"DefinesType has nothing but must have an {kind}")
    def no_owner(ifc, broken):
        properties = ifc.subject()
        ifc.some(owner(ifc), HasPropertySets=None if broken else [properties])

    @case(*labels, says="DefinesType has IfcWallType")
    def wrong_owner(ifc, broken):
        ifc.some("IfcWallType" if broken else owner(ifc), HasPropertySets=[ifc.subject()])

    @case(labels[0], says=f"must be an {kind}Type or {kind}Style.", releases=IFC4_TO_IFC4X2)
    def second_owner(ifc, broken):
        properties = ifc.subject()
        for each in (owner(ifc), "IfcWallType" if broken else f"{kind}Style"):
            ifc.some(each, HasPropertySets=[properties])


register_owner(
    "IfcDoor",
    f"{DOOR}.WR35",
    "IfcDoorPanelProperties.WR31",
    "IfcDoorPanelProperties.ApplicableToType",
)
register_owner("IfcWindow", f"{WINDOW}.WR34", "IfcWindowPanelProperties.ApplicableToType")
