from tests.support.peer_rules import labels_where
from tests.support.rule_cases import case


def assign(ifc, occurrence, type_name):
    ifc.IfcRelDefinesByType(RelatedObjects=[occurrence], RelatingType=ifc.some(type_name))


def own_type(ifc, broken):
    kind = ifc.label.partition(".")[0]
    other = "IfcSlabType" if kind == "IfcWall" else "IfcWallType"
    assign(ifc, ifc.subject(), other if broken else f"{kind}Type")
    ifc.subject()


for label, releases in labels_where(lambda text: "'IsTypedBy'" in text).items():
    kind = label.partition(".")[0]
    if kind != "IfcDeepFoundation":
        case(label, says=f"but must be an {kind}Type.", releases=releases)(own_type)


@case("IfcDeepFoundation.CorrectTypeAssigned", says="but must be an IfcDeepFoundationType.")
def deep_foundation(ifc, broken):
    assign(ifc, ifc.IfcPile(), "IfcFootingType" if broken else "IfcCaissonFoundationType")


@case("IfcWall.CorrectTypeAssigned", says="The assigned type is IfcSlabType")
def subtype_of_the_kind(ifc, broken):
    assign(ifc, ifc.IfcWallStandardCase(), "IfcSlabType" if broken else "IfcWallType")


@case("IfcDoor.CorrectStyleAssigned", says="The assigned type is IfcDoorStyle")
def style_is_no_type(ifc, broken):
    assign(ifc, ifc.subject(), "IfcDoorStyle" if broken else "IfcDoorType")
