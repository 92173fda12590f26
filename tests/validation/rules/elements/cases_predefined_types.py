from tests.support.peer_rules import labels_where
from tests.support.rule_cases import case

# These ask for more than a name, and have cases of their own.
OTHERS = ("IfcStructuralLoadGroup.HasObjectType", "IfcServiceLifeFactor.WR31")


def register(name):
    def user_defined(ifc, broken):
        ifc.subject(PredefinedType="USERDEFINED", **{name: None if broken else "Special"})

    def asks_for_the_name(text):
        return all(word in text for word in ("'PredefinedType'", "'USERDEFINED'", f"'{name}'"))

    says = f"PredefinedType is USERDEFINED but {name} is not set."
    for label, releases in labels_where(asks_for_the_name).items():
        if label not in OTHERS:
            case(label, says=says, releases=releases)(user_defined)


for each in ("ObjectType", "ElementType", "ProcessType", "ResourceType"):
    register(each)


@case("IfcServiceLifeFactor.WR31", says="PredefinedType is USERDEFINED but Name is not set.")
def user_defined_factor(ifc, broken):
    ifc.subject(PredefinedType="USERDEFINED", Name=None if broken else "Special")
