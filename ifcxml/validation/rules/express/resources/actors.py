"""Rules of people, organisations and addresses."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import must_be_named_if_user_defined, must_be_set
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4


@rule("IfcActorRole.WR1")
def user_defined_role_is_named(role: ifc4.IfcActorRole) -> Violation:
    """A user-defined role must be named.

    Where Role is USERDEFINED, UserDefinedRole says what is meant.

    Set UserDefinedRole, or choose one of the standard's values for Role.
    """
    return must_be_named_if_user_defined(role, "Role", "UserDefinedRole")


@rule("IfcPostalAddress.WR1")
def has_some_address_part(address: ifc4.IfcPostalAddress) -> Violation:
    """A postal address must not be empty.

    At least one of InternalLocation, AddressLines, PostalBox, PostalCode, Town, Region and Country
    is set.

    Fill in a part of the address, or leave the address out.
    """
    parts = ("InternalLocation", "AddressLines", "PostalBox", "PostalCode", "Town", "Region")
    return must_be_set(address, *parts, "Country")


@rule("IfcAddress.WR1")
def user_defined_purpose_is_named(address: ifc4.IfcAddress) -> Violation:
    """A user-defined address purpose must be named.

    Where Purpose is USERDEFINED, UserDefinedPurpose says what is meant.

    Set UserDefinedPurpose, or choose one of the standard's values for Purpose.
    """
    return must_be_named_if_user_defined(address, "Purpose", "UserDefinedPurpose")


_CHANNELS = (
    "TelephoneNumbers",
    "FacsimileNumbers",
    "PagerNumber",
    "ElectronicMailAddresses",
    "WWWHomePageURL",
)


@rule("IfcTelecomAddress.WR1", releases=IFC2X3)
def has_some_channel(address: ifc2x3.IfcTelecomAddress) -> Violation:
    """A telecom address must not be empty.

    It has a telephone, fax or pager number, an e-mail address or a home page.

    Fill in one of them, or leave the address out.
    """
    return must_be_set(address, *_CHANNELS)


@rule("IfcTelecomAddress.MinimumDataProvided", releases=SINCE_IFC4)
def has_some_channel_or_messaging_id(address: ifc4.IfcTelecomAddress) -> Violation:
    """A telecom address must not be empty.

    It has a telephone, fax or pager number, an e-mail address, a home page or a messaging id.

    Fill in one of them, or leave the address out.
    """
    return must_be_set(address, *_CHANNELS, "MessagingIDs")


@rule("IfcPerson.WR1", releases=IFC2X3)
def person_is_named(person: ifc2x3.IfcPerson) -> Violation:
    """A person must have a name.

    FamilyName or GivenName is set.

    Set one of them. For an export's owner history, fill in the author in the authoring tool.
    """
    return must_be_set(person, "FamilyName", "GivenName")


@rule("IfcPerson.IdentifiablePerson", releases=SINCE_IFC4)
def person_is_identified_or_named(person: ifc4.IfcPerson) -> Violation:
    """A person must have a name or an identification.

    At least one of Identification, FamilyName and GivenName is set.

    Set one of them. For an export's owner history, fill in the author in the authoring tool.
    """
    return must_be_set(person, "Identification", "FamilyName", "GivenName")


@rule("IfcPerson.ValidSetOfNames", releases=SINCE_IFC4)
def middle_names_do_not_stand_alone(person: ifc4.IfcPerson) -> Violation:
    """Middle names must come with a family or given name.

    Where MiddleNames is set, so is FamilyName or GivenName.

    Set one of those, or leave MiddleNames unset.
    """
    if person.MiddleNames is not None and must_be_set(person, "FamilyName", "GivenName"):
        return "MiddleNames is set, so FamilyName or GivenName must be set too."
    return None


@rule("IfcOwnerHistory.CorrectChangeAction", releases=SINCE_IFC4)
def change_is_dated(history: ifc4.IfcOwnerHistory) -> Violation:
    """A change in an owner history must have a date.

    Where ChangeAction is ADDED, MODIFIED or DELETED, LastModifiedDate is set.

    Set LastModifiedDate, or set ChangeAction to NOCHANGE or NOTDEFINED.
    """
    action = history.ChangeAction
    if history.LastModifiedDate is None and action not in (None, "NOTDEFINED", "NOCHANGE"):
        return f"ChangeAction is {action}, so LastModifiedDate must be set."
    return None
