"""Rules of structural loads and results."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.common import must_be_set
from ifcxml.validation.rules.value_demands import must_be_equally_long, must_not_be_negative


@rule("IfcStructuralLoadConfiguration.ValidListSize")
def each_load_has_a_location(configuration: Any) -> Violation:
    return must_be_equally_long(configuration, "Locations", "Values")


@rule("IfcSurfaceReinforcementArea.SurfaceAndOrShearAreaSpecified")
def has_some_reinforcement(area: Any) -> Violation:
    return must_be_set(area, "SurfaceReinforcement1", "SurfaceReinforcement2", "ShearReinforcement")


def _must_have_no_negative_item(area: Any, name: str) -> Violation:
    # The published rules test the first item twice, and the third not at all.
    items = getattr(area, name)
    if items is None or min(items) >= 0:
        return None
    return f"{name} is {items} but must have no negative item."


@rule("IfcSurfaceReinforcementArea.NonnegativeArea1")
def first_face_is_not_negative(area: Any) -> Violation:
    return _must_have_no_negative_item(area, "SurfaceReinforcement1")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea2")
def second_face_is_not_negative(area: Any) -> Violation:
    return _must_have_no_negative_item(area, "SurfaceReinforcement2")


@rule("IfcSurfaceReinforcementArea.NonnegativeArea3")
def shear_reinforcement_is_not_negative(area: Any) -> Violation:
    return must_not_be_negative(area, "ShearReinforcement")
