"""What every reader does: make entities, resolve their references, and hand over a model."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from operator import attrgetter
from typing import Any

from ifcxml.binding import Attribute, EntityType, load_release
from ifcxml.conformance import abstract_fault, misfit
from ifcxml.entity import Entity
from ifcxml.findings import Code, Fault, Finding
from ifcxml.model import Model
from ifcxml.values import mapped

Place = tuple[Entity | None, str | None]


@dataclass(slots=True, unsafe_hash=True)
class Reference:
    """Stands in for an entity until the whole file is read."""

    id: str
    position: int = field(compare=False)


@dataclass
class Reading:
    """A model with the full account of how it was read."""

    model: Model
    faults: list[Fault] = field(default_factory=list)
    unnamed: set[Entity] = field(default_factory=set)  # entities whose id is not the file's
    bereft: set[Place] = field(default_factory=set)  # attributes unset through a fault elsewhere

    def findings(self, faults: list[Fault]) -> list[Finding]:
        """The faults in their public form, in the order of the file."""
        line_of = self.model._line_of
        found = [each.finding(line_of, each.entity not in self.unnamed) for each in faults]
        return sorted(found, key=lambda finding: finding.line or 0)


class Builder:
    def __init__(self, release: str, line_of: Callable[[int], int] = int) -> None:
        self.schema = load_release(release)
        self._in_order, self._last_position = True, 0
        self.lost_ids: set[str] = set()
        # The attributes whose value has a `Reference` in it.
        self.unresolved: list[tuple[Entity, Attribute]] = []
        self._reading = Reading(Model(release))
        self._reading.model._line_of = line_of
        self.by_id: dict[str, Any] = self._reading.model._entities
        self.faults = self._reading.faults
        self.bereft = self._reading.bereft

    def create(self, type_: EntityType, id: str | None, position: int) -> Any:
        """A new entity with all attributes unset, which takes values unchecked."""
        entity = type_.draft(id, position)
        if type_.abstract:
            self.faults.append(abstract_fault(entity))
        if position < self._last_position:
            self._in_order = False
        self._last_position = position
        if not id or self.by_id.setdefault(id, entity) is not entity:
            self.add_unnamed(entity)
        return entity

    def add_unnamed(self, entity: Any) -> None:
        """For an entity that has no id, or one that is taken."""
        if entity.id:
            first = self.by_id[entity.id]
            line = self._reading.model._line_of(first._position)
            message = (
                f"The id {entity.id} is taken by the {first._type.name} on line {line}, "
                "which is what references to it now mean."
            )
            self.faults.append(Code.DUPLICATE_ID.at(message, entity, "id"))
        entity.id = None
        self._reading.unnamed.add(entity)
        self.by_id[entity] = entity  # holds its place in the order until it gets an id

    def resolve(self) -> None:
        """Put entities in the place of references."""
        for entity, attribute in dict.fromkeys(self.unresolved):
            old = getattr(entity, attribute.name)
            new = self.resolved(old, entity, attribute.name)
            setattr(entity, attribute.name, None if old and new == () else new)
            if new is not None and (message := misfit(attribute.name, attribute.type, new)):
                self.faults.append(Code.WRONG_TYPE.at(message, entity, attribute.name))
        self.unresolved.clear()

    def resolved(self, value: Any, entity: Entity | None, name: str | None) -> Any:
        """The value with its references looked up; dangling ones are reported and left out."""

        def target(item: Any) -> Any:
            if type(item) is not Reference:
                return item
            found = self.by_id.get(item.id)
            if found is None and item.id in self.lost_ids:
                self.bereft.add((entity, name))
            elif found is None:
                message = f"{name or 'An element'} refers to {item.id}, which is not in the file."
                self.faults.append(Code.DANGLING_REFERENCE.at(message, entity, name, item.position))
            return found

        return mapped(value, target)

    def finish(self) -> Reading:
        """The model of all entities, in the order of the file."""
        model = self._reading.model
        if self._reading.unnamed or not self._in_order:
            in_order = sorted(self.by_id.values(), key=attrgetter("_position"))
            # Fresh ids avoid all that the file uses, even those of what could not be read.
            taken = self.lost_ids.union(self.by_id)
            fresh = (id for id in map("i{}".format, count(1)) if id not in taken)
            self.by_id.clear()
            for entity in in_order:
                entity.id = entity.id or next(fresh)
                self.by_id[entity.id] = entity
        for entity in self.by_id.values():
            entity._model = model
            entity.__class__ = entity._type.cls
        return self._reading
