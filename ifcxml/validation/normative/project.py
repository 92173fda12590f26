"""The normative rules of the file, its project and its units."""

import math
from collections.abc import Iterator
from typing import Any

from ifcxml.core.entity import Entity, brief, entities_in, entity_type, targets_of
from ifcxml.core.population import population_of
from ifcxml.guid import GUID_FORM
from ifcxml.properties.units import conversion_of
from ifcxml.queries.structure import GROUPING
from ifcxml.support.wording import counted, listed
from ifcxml.validation.rules.assertions import all_must_be
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import SINCE_IFC4

Violations = Iterator[tuple[Entity | None, str]]

_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
_EDITIONS = ("IFC2X3", "IFC4", "IFC4X3")
_DECLARABLE = (
    "IfcTypeObject", "IfcPropertySetTemplate", "IfcProjectLibrary",
    "IfcProcess", "IfcResource", "IfcControl", "IfcActor", "IfcGroup",
)  # fmt: skip
# The inverses by which an entity counts as using the one that refers to it.
_USING_INVERSES = (
    "HasColours", "HasCoordinateOperation", "HasProperties", "HasRepresentation", "HasShapeAspects",
    "HasSubContexts", "HasTextures", "LayerAssignment", "LayerAssignments", "StyledByItem",
    "WellKnownText",
)  # fmt: skip

_LENGTHS = {"inch": 0.0254, "foot": 0.3048, "yard": 0.9144, "mile": 1609.344}
_US_GALLON = 231 * _LENGTHS["inch"] ** 3
# For each type of unit: its SI unit, and how many of those each named unit is.
CONVERSIONS = {
    "LENGTHUNIT": ("METRE", _LENGTHS | {"us survey foot": 1200 / 3937}),
    "AREAUNIT": (
        "SQUARE_METRE",
        {f"square {name}": metres**2 for name, metres in _LENGTHS.items()} | {"acre": 4046.873},
    ),
    "VOLUMEUNIT": (
        "CUBIC_METRE",
        {f"cubic {name}": _LENGTHS[name] ** 3 for name in ("inch", "foot", "yard")}
        | {"gallon us": _US_GALLON, "pint us": _US_GALLON / 8, "fluid ounce us": _US_GALLON / 128}
        # The standard rounds the first two.
        | {"gallon uk": 4.546e-3, "pint uk": 5.68e-4, "fluid ounce uk": 4.54609e-3 / 160}
        | {"litre": 1e-3},
    ),
    "PLANEANGLEUNIT": ("RADIAN", {"degree": math.pi / 180}),
}


@rule("IFC101")
def the_schema_is_an_official_one(model: Any) -> Violations:
    population = population_of(model)
    if population.file_schemas:
        found, allowed = ", ".join(population.file_schemas), _SCHEMAS
    else:
        found, allowed = population.edition.name, _EDITIONS
    if found not in allowed:
        yield None, f"The schema is {found} but must be {listed(allowed)}; convert the file."


@rule("IFC106", severity="warning")
def each_resource_is_used(model: Any) -> Violations:
    population = population_of(model)
    indexes = {
        type_: [
            index
            for name in _USING_INVERSES
            if name in type_.inverses
            and (index := population.indexes.referrers(type_.inverses[name].attribute))
        ]
        for type_ in population.groups
    }
    used = population.by_type("IfcRoot")
    # A relationship between resources needs no user.
    used += [e for t, group in population.groups.items() if "Relationship" in t.name for e in group]
    seen = set(used)
    for entity in used:
        targets = targets_of(entity)
        for index in indexes[entity_type(entity)]:
            targets += index.get(entity, ())
        for target in targets:
            if target not in seen:
                seen.add(target)
                used.append(target)
    unused = [each for each in population if each not in seen]
    below = {target for each in unused for target in targets_of(each)}
    # What only another unused entity refers to goes with that one.
    for each in [each for each in unused if each not in below] or unused[:1]:
        yield each, "No object or relationship uses this entity; attach it or leave it out."


@rule("IfcProject.PJS001")
def converted_units_are_standard_ones(project: Any) -> Violation:
    units = entities_in(getattr(project.UnitsInContext, "Units", None))
    converted = (each for each in units if each.is_a("IfcConversionBasedUnit"))
    return " ".join(filter(None, map(_why_not_standard, converted)))


def _why_not_standard(unit: Any) -> Violation:
    if unit.UnitType not in CONVERSIONS:
        return None
    si_name, factors = CONVERSIONS[unit.UnitType]
    start, wanted = f"The unit {unit.id} {unit.Name!r}", factors.get(str(unit.Name).lower())
    if wanted is None:
        return f"{start} must be named {listed(map(repr, factors))}."
    base: Any = getattr(unit.ConversionFactor, "UnitComponent", None)
    if base is None or not base.is_a("IfcSIUnit") or base.Name != si_name:
        return f"{start} must be given in terms of the IfcSIUnit {si_name}."
    found = conversion_of(unit)
    if found is None or not math.isclose(found.factor, wanted, rel_tol=1e-6):
        return f"{start} is {found and found.factor} {si_name} but must be {wanted:.12g}."
    return None


@rule("IfcProject.PJS002", releases=SINCE_IFC4)
def a_project_declares_no_products(project: Any) -> Violation:
    declared = entities_in(tuple(each.RelatedDefinitions for each in project.Declares))
    return all_must_be("Declares", declared, *_DECLARABLE)


@rule("IfcRoot.PJS003")
def the_global_id_is_well_formed(entity: Any) -> Violation:
    if GUID_FORM.fullmatch(entity.GlobalId or ""):
        return None
    return (
        f"GlobalId is {brief(entity.GlobalId)} but must be 22 letters, digits, _ or $, "
        "starting with 0 to 3."
    )


@rule("PJS101", severity="warning")
def there_is_one_project(model: Any) -> Violations:
    projects = model.by_type("IfcProject")
    if len(projects) != 1:
        message = f"The model has {counted(len(projects), 'IfcProject')} but should have one."
        yield projects[1] if projects else None, message


@rule("IfcGroup.GRP001")
def no_group_is_a_member_of_itself(group: Any) -> Violation:
    if group in GROUPING.all_above(group):
        return "The group is a member of itself, at some depth; take out one assignment."
    return None
