"""The changes to an entity of an earlier issue that need the whole model."""

from typing import TYPE_CHECKING, cast

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population, population_of
from ifcxml.guid import guid_from
from ifcxml.schema.datatypes import DefinedType

if TYPE_CHECKING:
    from ifcxml import ifc4x3


def name_user_defined_type(value: str, entity: Entity, faults: list[Fault]) -> None:
    """The value goes to ObjectType or, if that says something else, to a property."""
    occurrence = cast("ifc4x3.IfcAnnotation", entity)
    occurrence.PredefinedType = "USERDEFINED"
    if occurrence.ObjectType and occurrence.ObjectType.upper() != value:
        keep_as_property(entity.is_a(), "PredefinedType", "IfcLabel", value, entity, faults)
    else:
        occurrence.ObjectType = occurrence.ObjectType or value


def keep_as_property(
    set_name: str, name: str, type_name: str, value: object, entity: Entity, faults: list[Fault]
) -> None:
    """Gives an object or a type the property, in a set that is its own."""
    if entity.is_a("IfcAlignmentParameterSegment"):  # which is no object
        entity = segment_of(entity)
    type_ = entity_type(entity).release.types[type_name]
    assert isinstance(type_, DefinedType)
    kept = new_entity(entity, "IfcPropertySingleValue", Name=name, NominalValue=type_.wrap(value))
    owner = cast("ifc4x3.IfcObject | ifc4x3.IfcTypeObject", entity)
    old = next((each for each in _property_sets(owner) if each.Name == set_name), None)
    members = (old.HasProperties or ()) if old else ()
    for same in (each for each in members if getattr(each, "Name", None) == name):
        if getattr(same, "NominalValue", None) != value:
            message = f"{name} is {value}, but {set_name} says otherwise; the property is kept."
            faults.append(Code.CONFLICTING_VALUES.at(message, entity))
        return
    if old is not None and _is_only_of(old, owner):
        assign(old, "HasProperties", (*members, kept))
        return
    seed = f"{owner.GlobalId} {owner.id} {set_name}"
    new = new_entity(
        entity,
        "IfcPropertySet",
        GlobalId=guid_from(seed),
        Name=set_name,
        Description=old.Description if old else None,
        HasProperties=(*members, kept),
    )
    _attach(owner, cast("ifc4x3.IfcPropertySet", new), old, seed)


def place_sections(is_vertical: bool, entity: Entity, faults: list[Fault]) -> None:
    """Each section gets a placement, which is what orients it in ADD2."""
    sweep, name = cast("ifc4x3.IfcSectionedSurface", entity), "CrossSectionPositions"
    given: tuple[Entity, ...] = sweep.CrossSectionPositions or ()
    points = [each for each in given if each.is_a("IfcPointByDistanceExpression")]
    if not all(each in points or each.is_a("IfcAxis2PlacementLinear") for each in given):
        return
    if points:
        placements = [
            new_entity(entity, "IfcAxis2PlacementLinear", Location=each) if each in points else each
            for each in given
        ]
        setattr(sweep, name, placements)
        mended = Code.WRONG_TYPE.rule, (entity, name)
        faults[:] = [each for each in faults if (each.rule, each.place) != mended]
    if not is_vertical and not all(each.Axis for each in sweep.CrossSectionPositions or ()):
        message = (
            "FixedAxisVertical is FALSE, which ADD2 cannot say. "
            "Give the placement of each section an Axis."
        )
        faults.append(Code.NO_COUNTERPART.at(message, entity, "FixedAxisVertical"))


def segment_of(parameters: Entity) -> Entity:
    """The IfcAlignmentSegment that has these design parameters, which is made if need be."""
    population = population_around(parameters)
    for referrer, attribute in population.indexes.uses(parameters):
        if attribute.name == "DesignParameters":
            return referrer
    values = entity_type(parameters).values_of(parameters)
    seed = f"{parameters.id} {[value for value in values if isinstance(value, float)]}"
    segment = new_entity(
        parameters, "IfcAlignmentSegment", GlobalId=guid_from(seed), DesignParameters=parameters
    )
    population.add([segment])
    return segment


def population_around(entity: Entity) -> Population:
    """The population of an entity that has been read."""
    population = population_of(entity)
    assert population is not None
    return population


def assign(entity: Entity, name: str, value: object) -> None:
    """Sets an attribute unchecked, as the file may have given it members of a wrong type."""
    population_around(entity).assign(entity, entity_type(entity).attributes[name], value)


def new_entity(beside: Entity, name: str, **values: object) -> Entity:
    """An entity of the same schema as `beside`."""
    entity: Entity = entity_type(beside).release.entities[name].cls(**values)
    return entity


def _property_sets(
    owner: "ifc4x3.IfcObject | ifc4x3.IfcTypeObject",
) -> list["ifc4x3.IfcPropertySet"]:
    if owner.is_a("IfcTypeObject"):
        found: list[object] = list(cast("ifc4x3.IfcTypeObject", owner).HasPropertySets or ())
    else:
        found = [e.RelatingPropertyDefinition for e in cast("ifc4x3.IfcObject", owner).IsDefinedBy]
    sets = [each for each in found if isinstance(each, Entity) and each.is_a("IfcPropertySet")]
    return cast("list[ifc4x3.IfcPropertySet]", sets)


def _is_only_of(definition: "ifc4x3.IfcPropertySet", owner: Entity) -> bool:
    occurrences = (e for each in definition.DefinesOccurrence for e in each.RelatedObjects or ())
    return all(each is owner for each in (*definition.DefinesType, *occurrences))


def _attach(
    owner: "ifc4x3.IfcObject | ifc4x3.IfcTypeObject",
    new: "ifc4x3.IfcPropertySet",
    shared: "ifc4x3.IfcPropertySet | None",
    seed: str,
) -> None:
    """Gives the owner the new set, in place of the one that it shares with others."""
    if owner.is_a("IfcTypeObject"):
        type_ = cast("ifc4x3.IfcTypeObject", owner)
        others = (e for e in type_.HasPropertySets or () if e is not shared)
        assign(type_, "HasPropertySets", (*others, new))
        return
    for relationship in shared.DefinesOccurrence if shared else ():
        if tuple(relationship.RelatedObjects) == (owner,):
            relationship.RelatingPropertyDefinition = new
            return
        rest = tuple(e for e in relationship.RelatedObjects if e is not owner)
        assign(relationship, "RelatedObjects", rest)
    values = {"RelatedObjects": (owner,), "RelatingPropertyDefinition": new}
    population_around(owner).add(
        [new_entity(owner, "IfcRelDefinesByProperties", GlobalId=guid_from(f"{seed} of"), **values)]
    )
