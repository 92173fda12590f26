"""The normative rules of the file, its project and its units."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, brief, entities_in, entity_type, targets_of
from ifcxml.core.population import population_of
from ifcxml.guid import GUID_FORM
from ifcxml.model import Model
from ifcxml.properties.units import conversion_of
from ifcxml.queries.structure import GROUPING
from ifcxml.support.wording import counted, listed
from ifcxml.validation.rules.assertions import all_must_be
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4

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
_POUND = 0.45359237
_POUND_FORCE = _POUND * 9.80665
_PSI = _POUND_FORCE / _LENGTHS["inch"] ** 2
# For each type of unit: its SI unit, and how many of those each named unit is. Masses are in kg.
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
    "MASSUNIT": (
        "GRAM",
        {"ounce": _POUND / 16, "pound": _POUND, "ton uk": 2240 * _POUND, "ton us": 2000 * _POUND},
    ),
    "FORCEUNIT": ("NEWTON", {"lbf": _POUND_FORCE, "kip": 1000 * _POUND_FORCE}),
    "PRESSUREUNIT": ("PASCAL", {"psi": _PSI, "ksi": 1000 * _PSI}),
    "TIMEUNIT": ("SECOND", {"minute": 60.0, "hour": 3600.0, "day": 86400.0}),
    "ENERGYUNIT": ("JOULE", {"btu": 1055.056}),
}
_BY_NAME = {
    name: (si_name, factor)
    for si_name, factors in CONVERSIONS.values()
    for name, factor in factors.items()
}
# A unit of any other type may have a name of its own, such as a fortnight.
_WITH_FIXED_NAMES = ("LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "PLANEANGLEUNIT")


@rule("IFC101")
def the_schema_is_an_official_one(model: Model) -> Violations:
    """The file must be in an official release.

    The schema is IFC2X3, IFC4 or IFC4X3_ADD2. For ifcXML, the edition is IFC2X3, IFC4 or IFC4X3.

    Export in one of these, or use `ifcxml convert`.
    """
    population = population_of(model)
    if population.file_schemas:
        found, allowed = ", ".join(population.file_schemas), _SCHEMAS
    else:
        found, allowed = population.edition.name, _EDITIONS
    if found not in allowed:
        yield None, f"The schema is {found} but must be {listed(allowed)}; convert the file."


@rule("IFC106", severity="warning")
def each_resource_is_used(model: Model) -> Violations:
    """Every resource should be used.

    Each entity without a GlobalId is reached from an object or a relationship. Only the top of an
    unused tree is reported.

    Attach the entity to what it was meant for, or leave it out of the export with all that only it
    uses.
    """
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
    # From IFC4 on, a relationship between resources is used if anything that it relates is.
    relationships: dict[Entity, list[Entity]] = {}
    for type_, group in population.groups.items():
        for each in group if "IfcResourceLevelRelationship" in type_.names else ():
            for target in targets_of(each):
                relationships.setdefault(target, []).append(each)
    used = population.by_type("IfcRoot")
    seen = set(used)
    for entity in used:
        targets = targets_of(entity)
        targets += relationships.get(entity, ())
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
def converted_units_are_standard_ones(project: ifc4.IfcProject) -> Violation:
    """Converted units must have their standard names and factors.

    A project's converted units of length, area, volume and angle have standard names. Any unit with
    a standard name, such as foot, pound or hour, has its standard factor in terms of the matching
    SI unit.

    Correct the unit's Name or ConversionFactor. The message gives the right one.
    """
    units = entities_in(getattr(project.UnitsInContext, "Units", None))
    found = [each for each in units if each.is_a("IfcConversionBasedUnit")]
    converted = cast("list[ifc4.IfcConversionBasedUnit]", found)
    return " ".join(filter(None, map(_why_not_standard, converted)))


def _why_not_standard(unit: ifc4.IfcConversionBasedUnit) -> Violation:
    start, name = f"The unit {unit.id} {unit.Name!r}", str(unit.Name).lower()
    if unit.UnitType in _WITH_FIXED_NAMES and name not in (names := CONVERSIONS[unit.UnitType][1]):
        return f"{start} must be named {listed(map(repr, names))}."
    if name not in _BY_NAME:
        return None
    si_name, wanted = _BY_NAME[name]
    base = getattr(unit.ConversionFactor, "UnitComponent", None)
    if base is None or not base.is_a("IfcSIUnit") or base.Name != si_name:
        return f"{start} must be given in terms of the IfcSIUnit {si_name}."
    found = conversion_of(unit)
    if found is None or not math.isclose(found.factor, wanted, rel_tol=1e-6):
        in_unit = "KILO GRAM" if si_name == "GRAM" else si_name
        return f"{start} is {found and found.factor} {in_unit} but must be {wanted:.12g}."
    return None


@rule("IfcProject.PJS002", releases=SINCE_IFC4)
def a_project_declares_no_products(project: ifc4.IfcProject) -> Violation:
    """A project must not declare products.

    A project declares only types, templates, libraries, processes, resources, controls, actors and
    groups.

    Take the rest out of the IfcRelDeclares. Products belong in the spatial structure.
    """
    declared = entities_in(tuple(each.RelatedDefinitions for each in project.Declares))
    return all_must_be("Declares", declared, *_DECLARABLE)


@rule("IfcRoot.PJS003")
def the_global_id_is_well_formed(entity: ifc4.IfcRoot) -> Violation:
    """A GlobalId must be well-formed.

    A GlobalId has 22 characters out of 0-9, A-Z, a-z, _ and $, and begins with 0, 1, 2 or 3.

    Compress the object's UUID in IFC's own base 64. `ifcxml.new_guid()` makes a new one.
    """
    if GUID_FORM.fullmatch(entity.GlobalId or ""):
        return None
    return (
        f"GlobalId is {brief(entity.GlobalId)} but must be 22 letters, digits, _ or $, "
        "starting with 0 to 3."
    )


@rule("PJS101", severity="warning")
def there_is_one_project(model: Model) -> Violations:
    """A model should have exactly one project.

    The file has one IfcProject, which gives its units and contexts.

    Add a project, or export each project to a file of its own.
    """
    projects = model.by_type("IfcProject")
    if len(projects) != 1:
        message = f"The model has {counted(len(projects), 'IfcProject')} but should have one."
        yield projects[1] if projects else None, message


@rule("IfcGroup.GRP001")
def no_group_is_a_member_of_itself(group: ifc4.IfcGroup) -> Violation:
    """A group must not be a member of itself.

    Following the members of a group, system or zone never leads back to it.

    Remove one of the assignments that form the cycle.
    """
    if group in GROUPING.all_above(group):
        return "The group is a member of itself, at some depth; take out one assignment."
    return None
