"""Rules of people, organisations and addresses."""

from typing import Any

from ifcxml.validation.rules.assertions import must_be_named_if_user_defined, must_be_set
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


@rule("IfcActorRole.WR1")
def user_defined_role_is_named(role: Any) -> Violation:
    return must_be_named_if_user_defined(role, "Role", "UserDefinedRole")


@rule("IfcPostalAddress.WR1")
def has_some_address_part(address: Any) -> Violation:
    parts = ("InternalLocation", "AddressLines", "PostalBox", "PostalCode", "Town", "Region")
    return must_be_set(address, *parts, "Country")


@rule("IfcAddress.WR1")
def user_defined_purpose_is_named(address: Any) -> Violation:
    return must_be_named_if_user_defined(address, "Purpose", "UserDefinedPurpose")


_CHANNELS = (
    "TelephoneNumbers",
    "FacsimileNumbers",
    "PagerNumber",
    "ElectronicMailAddresses",
    "WWWHomePageURL",
)


@rule("IfcTelecomAddress.WR1", releases=IFC2X3)
def has_some_channel(address: Any) -> Violation:
    return must_be_set(address, *_CHANNELS)


@rule("IfcTelecomAddress.MinimumDataProvided", releases=SINCE_IFC4)
def has_some_channel_or_messaging_id(address: Any) -> Violation:
    return must_be_set(address, *_CHANNELS, "MessagingIDs")


@rule("IfcPerson.WR1", releases=IFC2X3)
def person_is_named(person: Any) -> Violation:
    return must_be_set(person, "FamilyName", "GivenName")


@rule("IfcPerson.IdentifiablePerson", releases=SINCE_IFC4)
def person_is_identified_or_named(person: Any) -> Violation:
    return must_be_set(person, "Identification", "FamilyName", "GivenName")


@rule("IfcPerson.ValidSetOfNames", releases=SINCE_IFC4)
def middle_names_do_not_stand_alone(person: Any) -> Violation:
    if person.MiddleNames is not None and person_is_named(person):
        return "MiddleNames is set, so FamilyName or GivenName must be set too."
    return None


@rule("IfcOwnerHistory.CorrectChangeAction", releases=SINCE_IFC4)
def change_is_dated(history: Any) -> Violation:
    action = history.ChangeAction
    if history.LastModifiedDate is None and action not in (None, "NOTDEFINED", "NOCHANGE"):
        return f"ChangeAction is {action}, so LastModifiedDate must be set."
    return None
