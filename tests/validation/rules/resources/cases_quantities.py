from tests.support.attribute_cases import not_negative_case
from tests.support.rule_cases import case

UNIT_TYPES = {
    "IfcQuantityArea.WR21": "AREAUNIT",
    "IfcQuantityLength.WR21": "LENGTHUNIT",
    "IfcQuantityTime.WR21": "TIMEUNIT",
    "IfcQuantityVolume.WR21": "VOLUMEUNIT",
    "IfcQuantityWeight.WR21": "MASSUNIT",
}

not_negative_case("IfcQuantityCount.WR21", "CountValue")
for measure in ("Area", "Length", "Time", "Volume", "Weight"):
    not_negative_case(f"IfcQuantity{measure}.WR22", f"{measure}Value")


@case(*UNIT_TYPES, says="whose UnitType is FORCEUNIT but must be")
def quantity_unit(ifc, broken):
    ifc.subject(Unit=ifc.IfcSIUnit(UnitType="FORCEUNIT" if broken else UNIT_TYPES[ifc.label]))
    ifc.subject()


@case(
    "IfcPhysicalComplexQuantity.WR21",
    "IfcPhysicalComplexQuantity.NoSelfReference",
    says="HasQuantities has this IfcPhysicalComplexQuantity itself",
)
def quantity_in_itself(ifc, broken):
    quantity = ifc.subject()
    quantity.HasQuantities = [quantity if broken else ifc.IfcQuantityArea()]


@case("IfcPhysicalComplexQuantity.UniqueQuantityNames", says="named 'Net'")
def quantity_names(ifc, broken):
    names = ("Net", "Gross", "Net" if broken else "net")
    ifc.subject(HasQuantities=[ifc.IfcQuantityArea(Name=name) for name in names])
