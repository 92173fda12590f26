"""The schema layer's checks of entities: abstract ones, inverse counts, UNIQUE clauses, cycles."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from ifcxml.binding import InverseAttribute
from ifcxml.conformance import abstract_fault
from ifcxml.entity import Entity, brief, label
from ifcxml.findings import Code, Fault
from ifcxml.formats.building import Place
from ifcxml.model import Model
from ifcxml.validation.attribute_checks import counted


def abstract_faults(model: Model) -> Iterator[Fault]:
    """The instances of abstract entities, which only a file can bring into a model."""
    for type_, entities in model._indexes.by_type.items():
        if type_.abstract:
            yield from (replace(abstract_fault(each), severity="error") for each in entities)


def inverse_faults(model: Model, reported: Collection[Place]) -> Iterator[Fault]:
    """Too many or too few referrers. A faulty attribute may be why one is missing."""
    faulty = {entity._type.attributes.get(name) for entity, name in reported if entity and name}
    for type_, entities in model._indexes.by_type.items():
        for inverse in type_.inverses.values():
            low = 0 if inverse.attribute in faulty else inverse.low
            if not low and inverse.high is None:
                continue
            index = model._indexes.referrers(inverse.attribute)
            for entity in entities if low else filter(index.__contains__, entities):
                count = len(model._inverse(entity, inverse))
                if count < low or (inverse.high is not None and count > inverse.high):
                    message = _inverse_message(inverse, count)
                    yield Fault("error", "schema", "inverse-count", message, entity, inverse.name)


def _inverse_message(inverse: InverseAttribute, count: int) -> str:
    return (
        f"{inverse.name} has {count} member{'s' * (count != 1)} but must have "
        f"{counted(inverse.low, inverse.high)}. It counts each {inverse.source.name} whose "
        f"{inverse.attribute.name} refers to this entity."
    )


def uniqueness_faults(model: Model) -> Iterator[Fault]:
    """Each instance that repeats the key of an earlier one."""
    present = dict.fromkeys(each for type_ in model._indexes.by_type for each in type_.lineage)
    for type_ in present:
        for clause, names in type_.own_unique.items():
            first: dict[tuple[object, ...], Entity] = {}
            for entity in model._indexes.instances(type_.name):
                key = tuple([getattr(entity, name) for name in names])
                if None not in key and (earlier := first.setdefault(key, entity)) is not entity:
                    found = " with ".join(
                        f"{n} {brief(v)}" for n, v in zip(names, key, strict=True)
                    )
                    message = f"{found} must be unique, but {_named(model, earlier)} has it too."
                    rule = f"{type_.name}.{clause}"
                    yield Fault("error", "schema", rule, message, entity, names[0])


def placement_cycles(model: Model) -> Iterator[Fault]:
    """A warning for each cycle of placements that are relative to one another."""
    reached_from: dict[Entity, Entity] = {}
    for start in model.by_type("IfcObjectPlacement"):
        placement, chain = start, []
        while isinstance(placement, Entity) and placement not in reached_from:
            reached_from[placement] = start
            chain.append(placement)
            placement = getattr(placement, "PlacementRelTo", None)
        if chain and reached_from.get(placement) is start:
            steps = len(chain) - chain.index(placement)
            message = (
                f"PlacementRelTo leads back to this placement in {steps} step{'s' * (steps != 1)}, "
                "so what it places has no position."
            )
            yield Code.PLACEMENT_CYCLE.at(message, placement, "PlacementRelTo")


def _named(model: Model, entity: Entity) -> str:
    if entity._position is None:
        return label(entity)
    return f"the {entity._type.name} on line {model._line_of(entity._position)}"
