from tests.support.rule_cases import case


@case("IfcActorRole.WR1", says="Role is USERDEFINED but UserDefinedRole is not set.")
def role(ifc, broken):
    ifc.subject(Role="USERDEFINED", UserDefinedRole=None if broken else "Welder")


@case("IfcPostalAddress.WR1", says="Town, Region and Country must be set")
def postal_address(ifc, broken):
    ifc.subject(Town=None if broken else "Delft")


@case("IfcAddress.WR1", says="Purpose is USERDEFINED but UserDefinedPurpose is not set.")
def purpose(ifc, broken):
    ifc.subject(Purpose="USERDEFINED", UserDefinedPurpose=None if broken else "Depot")
    ifc.subject()


@case("IfcTelecomAddress.WR1", says="and WWWHomePageURL must be set")
def pager(ifc, broken):
    ifc.subject(PagerNumber=None if broken else "12")


@case("IfcTelecomAddress.MinimumDataProvided", says="and MessagingIDs must be set")
def messaging(ifc, broken):
    ifc.subject(MessagingIDs=None if broken else ["xmpp:site"])


@case("IfcPerson.WR1", says="At least one of FamilyName and GivenName must be set.")
def person_name(ifc, broken):
    ifc.subject(Id="7", GivenName=None if broken else "Given")


@case("IfcPerson.IdentifiablePerson", says="Identification, FamilyName and GivenName must be set")
def person_identification(ifc, broken):
    ifc.subject(Identification=None if broken else "7")


@case("IfcPerson.ValidSetOfNames", says="MiddleNames is set, so FamilyName or GivenName must be")
def middle_names(ifc, broken):
    ifc.subject(MiddleNames=["Middle"], FamilyName=None if broken else "Family")
    ifc.subject(Identification="7")


@case("IfcOwnerHistory.CorrectChangeAction", says="is ADDED, so LastModifiedDate must be set.")
def change(ifc, broken):
    ifc.subject(ChangeAction="ADDED", LastModifiedDate=None if broken else 0)
    for action in (None, "NOCHANGE", "NOTDEFINED"):
        ifc.subject(ChangeAction=action)
