"""Rules of people, organisations and addresses."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import must_be_named_if_user_defined, must_be_set


@rule("IfcActorRole.WR1")
def user_defined_role_is_named(role: Any) -> Violation:
    return must_be_named_if_user_defined(role, "Role", "UserDefinedRole")


@rule("IfcPostalAddress.WR1")
def has_some_address_part(address: Any) -> Violation:
    parts = ("InternalLocation", "AddressLines", "PostalBox", "PostalCode", "Town", "Region")
    return must_be_set(address, *parts, "Country")
