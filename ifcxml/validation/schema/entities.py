"""The schema layer's checks of entities: abstract ones, inverse counts and UNIQUE clauses."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from ifcxml.core.codes import Code
from ifcxml.core.conformance import abstract_fault
from ifcxml.core.entity import Entity, brief, entity_type, label, position_of
from ifcxml.core.faults import Fault, Place
from ifcxml.core.population import Population
from ifcxml.schema.declarations import InverseAttribute
from ifcxml.support.wording import counted
from ifcxml.validation.schema.attributes import bounds_in_words


def abstract_faults(population: Population) -> Iterator[Fault]:
    """The instances of abstract entities, which only a file can bring into a model."""
    for type_, entities in population.groups.items():
        if type_.abstract:
            yield from (replace(abstract_fault(each), severity="error") for each in entities)


def inverse_faults(population: Population, reported: Collection[Place]) -> Iterator[Fault]:
    """Too many or too few referrers. A faulty attribute may be why one is missing."""
    faulty = {
        entity_type(entity).attributes.get(name) for entity, name in reported if entity and name
    }
    for type_, entities in population.groups.items():
        for inverse in type_.inverses.values():
            # As printed, IFC4X2 wants every bounded curve to be the axis of an alignment.
            is_excused = inverse.attribute in faulty or inverse.name == "PositioningElement"
            low = 0 if is_excused else inverse.low
            if not low and inverse.high is None:
                continue
            index = population.indexes.referrers(inverse.attribute)
            for entity in entities if low else filter(index.__contains__, entities):
                count = len(population.inverse(entity, inverse))
                if count < low or (inverse.high is not None and count > inverse.high):
                    message = _inverse_message(inverse, count)
                    yield Code.INVERSE_COUNT.at(message, entity, inverse.name)


def _inverse_message(inverse: InverseAttribute, count: int) -> str:
    return (
        f"{inverse.name} has {counted(count, 'member')} but must have "
        f"{bounds_in_words(inverse.low, inverse.high)}. It counts each {inverse.source.name} whose "
        f"{inverse.attribute.name} refers to this entity."
    )


def uniqueness_faults(population: Population) -> Iterator[Fault]:
    """Each instance that repeats the key of an earlier one."""
    present = dict.fromkeys(each for type_ in population.groups for each in type_.lineage)
    for type_ in present:
        for clause, names in type_.own_unique.items():
            first: dict[tuple[object, ...], Entity] = {}
            for entity in population.indexes.instances(type_.name):
                key = tuple([getattr(entity, name) for name in names])
                if None not in key and (earlier := first.setdefault(key, entity)) is not entity:
                    found = " with ".join(
                        f"{n} {brief(v)}" for n, v in zip(names, key, strict=True)
                    )
                    message = (
                        f"{found} must be unique, but {_named(population, earlier)} has it too."
                    )
                    rule = f"{type_.name}.{clause}"
                    yield Fault("error", "schema", rule, message, entity, names[0])


def _named(population: Population, entity: Entity) -> str:
    if position_of(entity) is None:
        return label(entity)
    return f"the {entity.is_a()} on line {population.line_of(position_of(entity))}"
