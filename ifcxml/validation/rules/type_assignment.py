"""Rules on which type objects an occurrence can have."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import must_be_a
from ifcxml.validation.rules.element_kinds import DOOR_AND_WINDOW, TYPED_PRODUCTS, labelled
from ifcxml.validation.rules.releases import IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

_KINDS = frozenset((*TYPED_PRODUCTS, *DOOR_AND_WINDOW))


# Before IFC4X3 the rule of IfcTransformer misspells IfcTransformerType, so that no type would do.
@rule(*labelled("CorrectTypeAssigned", *TYPED_PRODUCTS), releases=SINCE_IFC4)
@rule(*labelled("CorrectStyleAssigned", *DOOR_AND_WINDOW), releases=IFC4_TO_IFC4X2)
@rule(*labelled("CorrectTypeAssigned", *DOOR_AND_WINDOW), releases=IFC4X3)
def type_is_of_the_same_kind(occurrence: Any) -> Violation:
    (kind,) = occurrence._type.names & _KINDS
    return _must_be_typed_by(occurrence, f"{kind}Type")


# Apart from the others, since its subtypes have the rule again for their own kind.
@rule("IfcDeepFoundation.CorrectTypeAssigned")
def type_is_of_a_deep_foundation(foundation: Any) -> Violation:
    return _must_be_typed_by(foundation, "IfcDeepFoundationType")


def _must_be_typed_by(occurrence: Any, expected: str) -> Violation:
    for relation in occurrence.IsTypedBy:
        if violation := must_be_a("The assigned type", relation.RelatingType, expected):
            return violation
    return None
