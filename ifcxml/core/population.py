"""The inside of a model: its entities, their indexes, and the form of the file that it came from.

`Model` is the public face. The rest of the package works on this, which `population_of` gives.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, Protocol, overload

from ifcxml.core.entity import Entity, entities_in, label, unowned_from
from ifcxml.core.indexes import Indexes
from ifcxml.editions import EDITIONS
from ifcxml.errors import InvalidValueError
from ifcxml.header import Header
from ifcxml.schema.declarations import Attribute, EntityType, InverseAttribute, Release
from ifcxml.values import mapped

_store = object.__setattr__


class Population:
    """The entity instances of one model, by id and in order."""

    def __init__(self, schema: Release) -> None:
        self.schema = schema
        self.release = schema.name
        self.entities: dict[str, Entity] = {}
        self.indexes = Indexes(self.entities)
        self.last_number = 0  # of the last id that was given out
        self.model: Any = None  # the `Model`, which lies above this module
        # What a reader found, and a writer keeps unless it is told otherwise.
        self.header = Header()
        self.format = "ifcxml"
        self.edition = EDITIONS[schema.name]
        self.namespace = self.edition.namespace
        self.root_attributes: dict[str, str] = {}
        self.header_entries: list[str] = []  # STEP's further ones, as they are written
        self.line_of: Callable[[int], int] = int  # from an entity's position

    def __len__(self) -> int:
        return len(self.entities)

    def __iter__(self) -> Iterator[Entity]:
        # A copy, so that the loop may add and remove.
        return iter(list(self.entities.values()))

    @property
    def groups(self) -> Mapping[EntityType, Collection[Entity]]:
        """The instances of each entity, without those of its subtypes."""
        return self.indexes.by_type

    def by_type(self, name: str) -> list[Any]:
        """The instances of an entity and its subtypes, in order; none if the release lacks it."""
        return self.indexes.instances(name)

    def inverse(self, entity: Entity, inverse: InverseAttribute) -> tuple[Entity, ...]:
        """The value of an inverse attribute."""
        referrers = self.indexes.referrers(inverse.attribute).get(entity, ())
        if inverse.source is inverse.attribute.owner:
            return tuple(referrers)
        return tuple([each for each in referrers if isinstance(each, inverse.source.cls)])

    def finish_loading(self) -> None:
        """Takes over what a reader has put into `entities`, which checks assignments from now."""
        for entity in self.entities.values():
            entity._population = self
            entity.__class__ = entity._type.cls

    def add(self, entities: Iterable[Entity]) -> None:
        """Adds the entities and all that they refer to, or raises and changes nothing."""
        entities = list(entities)
        newcomers = unowned_from(entities)
        targets = (
            target
            for each in newcomers
            for attribute in each._type.references
            for target in entities_in(getattr(each, attribute.name))
        )
        for entity in (*entities, *targets):
            if entity._type.release is not self.schema:
                release = entity._type.release.name
                raise InvalidValueError(f"{label(entity)} is of {release}, not {self.release}.")
            if entity._population is not None and entity._population is not self:
                raise InvalidValueError(f"{label(entity)} belongs to another model.")
        for entity in newcomers:
            if entity.id is None or entity.id in self.entities:
                _store(entity, "id", self._fresh_id())
            _store(entity, "_population", self)
            self.entities[str(entity.id)] = entity
            self.indexes.added(entity)

    def assign(self, entity: Entity, attribute: Attribute, value: object) -> None:
        """Sets an attribute without checking its type, and adds what the value refers to."""
        if attribute.type.holds_entities:
            self.add([each for each in entities_in(value) if each._population is not self])
        self.indexes.changed(entity, attribute, getattr(entity, attribute.name), value)
        _store(entity, attribute.name, value)

    def remove(self, entity: Entity) -> list[Entity]:
        """Removes the entity, and the relationships that lose a required member; gives them all."""
        removed = [entity]
        for gone in removed:
            for referrer, attribute in list(self.indexes.uses(gone)):
                rest = _without(getattr(referrer, attribute.name), gone)
                if not rest and attribute.required and referrer.is_a("IfcRelationship"):
                    removed += [] if referrer in removed else [referrer]
                self.assign(referrer, attribute, rest if attribute.required else rest or None)
            self.indexes.removed(gone)
            del self.entities[str(gone.id)]
            _store(gone, "_population", None)
            _store(gone, "_position", None)
        return removed

    def _fresh_id(self) -> str:
        self.last_number += 1
        while f"i{self.last_number}" in self.entities:
            self.last_number += 1
        return f"i{self.last_number}"


class AnyModel(Protocol):
    """A `Model`, for the modules that lie below it."""

    _population: Population


@overload
def population_of(holder: Entity) -> Population | None: ...
@overload
def population_of(holder: AnyModel) -> Population: ...
def population_of(holder: Any) -> Any:
    """The inside of a model, or of the model that an entity is in."""
    return holder._population


def _without(value: object, entity: Entity) -> object:
    return mapped(value, lambda item: None if item is entity else item)
