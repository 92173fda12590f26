"""The WHERE rules and global rules of the standard, grouped as its schemas are."""

from functools import cache

from ifcxml.validation.rules.decorator import Check, bindings_of
from ifcxml.validation.rules.express.core import (
    global_rules,
    kernel,
    processes,
    property_sets,
    relationships,
    spatial,
)
from ifcxml.validation.rules.express.elements import (
    building_elements,
    doors_and_windows,
    element_types,
    structural,
)
from ifcxml.validation.rules.express.geometry import (
    contexts,
    curves,
    placements,
    profile_shapes,
    profiles,
    representations,
    solids,
    splines,
    surfaces,
    sweeps,
    topology,
)
from ifcxml.validation.rules.express.presentation import (
    annotation,
    draughting_resources,
    styles,
    textures,
)
from ifcxml.validation.rules.express.resources import (
    actors,
    materials,
    measures,
    properties,
    records,
    units,
)

# The order is that of an entity's rules in the output of `ifcxml schema`.
MODULES = (
    actors,
    annotation,
    building_elements,
    contexts,
    curves,
    doors_and_windows,
    draughting_resources,
    global_rules,
    kernel,
    materials,
    measures,
    placements,
    element_types,
    processes,
    profile_shapes,
    profiles,
    properties,
    property_sets,
    records,
    relationships,
    representations,
    solids,
    spatial,
    splines,
    structural,
    styles,
    surfaces,
    sweeps,
    textures,
    topology,
    units,
)


@cache
def standard_checks() -> tuple[Check, ...]:
    """Every function in `MODULES` that `rule` has marked."""
    found = (each for module in MODULES for each in vars(module).values())
    return tuple(dict.fromkeys(each for each in found if callable(each) and bindings_of(each)))
