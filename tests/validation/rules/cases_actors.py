from tests.support.rule_cases import case


@case("IfcActorRole.WR1", says="Role is USERDEFINED but UserDefinedRole is not set.")
def role(ifc, broken):
    ifc.subject(Role="USERDEFINED", UserDefinedRole=None if broken else "Welder")


@case("IfcPostalAddress.WR1", says="Town, Region and Country must be set")
def postal_address(ifc, broken):
    ifc.subject(Town=None if broken else "Delft")
