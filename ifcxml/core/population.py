"""The inside of a model: its entities, their indexes, and the form of the file that it came from.

`Model` is the public face. The rest of the package works on this, which `population_of` gives.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, Protocol, overload
from weakref import WeakKeyDictionary

from ifcxml.core.entity import Entity, entities_in, label, targets_of, unowned_from
from ifcxml.core.indexes import Indexes
from ifcxml.core.recasting import recast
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
        self.copies: WeakKeyDictionary[Population, dict[object, Entity]] = WeakKeyDictionary()
        self.model: Any = None  # the `Model`, which lies above this module
        # What a reader found, and a writer keeps unless it is told otherwise.
        self.header = Header()
        self.format = "ifcxml"
        self.edition = EDITIONS[schema.name]
        self.namespace = self.edition.namespace
        self.root_attributes: dict[str, str] = {}
        self.header_entries: list[str] = []  # STEP's further ones, as they are written
        self.file_schemas: tuple[str, ...] = ()  # the names in STEP's FILE_SCHEMA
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
        """The instances of one of the standard's entities and of its subtypes, in order.

        There are none if the release lacks it, or a fragment means something else by the name.
        """
        return [] if self.schema.has_namesake(name) else self.indexes.instances(name)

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
        targets = (target for each in newcomers for target in targets_of(each))
        for entity in (*entities, *targets):
            if entity._type.release is not self.schema:
                self._require_convertible(entity)
            if entity._population is not None and entity._population is not self:
                raise InvalidValueError(f"{label(entity)} belongs to another model; use copy_from.")
        for entity in newcomers:
            if entity._type.release is not self.schema:
                self._convert(entity)
            if entity.id is None or entity.id in self.entities:
                _store(entity, "id", self._fresh_id())
            _store(entity, "_population", self)
            self.entities[str(entity.id)] = entity
            self.indexes.added(entity)

    def _require_convertible(self, entity: Entity) -> None:
        """A model of an assembled schema also takes entities of the plain release."""
        release, name = entity._type.release, entity._type.name
        if release is not self.schema.plain:
            other = "another schema, " if release.title == self.schema.title else ""
            raise InvalidValueError(
                f"{label(entity)} is of {other}{release.title}, not {self.schema.title}."
            )
        if len(self.schema.entities[name].positional) > len(entity._type.positional):
            raise InvalidValueError(
                f"{name} has more attributes in {self.schema.title}; make it with schema.{name}."
            )

    def _convert(self, entity: Entity) -> None:
        type_ = self.schema.entities[entity._type.name]
        _store(entity, "__class__", type_.cls)
        for name in type_.attributes:
            _store(entity, name, recast(getattr(entity, name), self.schema))

    def assign(self, entity: Entity, attribute: Attribute, value: object) -> None:
        """Sets an attribute without checking its type, and adds what the value refers to."""
        targets = entities_in(value) if attribute.type.holds_entities else ()
        if newcomers := [each for each in targets if each._population is not self]:
            self.add(newcomers)
        self.indexes.changed(entity, attribute, getattr(entity, attribute.name), value)
        _store(entity, attribute.name, value)

    def append(self, entity: Entity, attribute: Attribute, member: Entity) -> None:
        """Puts a member of this model at the end of an aggregate, without a look at the others."""
        self.indexes.changed(entity, attribute, None, member)
        _store(entity, attribute.name, (getattr(entity, attribute.name) or ()) + (member,))

    def discard(self, entity: Entity, attribute: Attribute, members: Collection[Entity]) -> None:
        """Takes entities that it has out of an attribute. An optional one left empty is unset."""
        value, index = getattr(entity, attribute.name), self.indexes.referrers(attribute)
        lost = tuple([each for each in members for _ in range(index[each][entity])])
        if len(lost) == 1 and type(value) is tuple and type(value[0]) is not tuple:
            rest = _without_one(value, lost[0])
        else:
            gone = set(lost)
            rest = mapped(
                value, lambda item: None if isinstance(item, Entity) and item in gone else item
            )
        self.indexes.changed(entity, attribute, lost, None)
        _store(entity, attribute.name, rest if attribute.required else rest or None)

    def take_out(self, entities: Iterable[Entity]) -> list[tuple[Entity, Attribute]]:
        """Removes the entities, and gives each attribute of the others that has lost one."""
        gone = dict.fromkeys(entities)
        for entity in gone:
            self.indexes.removed(entity)
            del self.entities[str(entity.id)]
        losses: dict[tuple[Entity, Attribute], list[Entity]] = {}
        for entity in gone:
            for place in self.indexes.uses(entity):
                losses.setdefault(place, []).append(entity)
        for (referrer, attribute), members in losses.items():
            self.discard(referrer, attribute, members)
        for entity in gone:
            _store(entity, "_population", None)
            _store(entity, "_position", None)
        return list(losses)

    def remove(self, entities: Iterable[Entity]) -> list[Entity]:
        """Removes them, and the relationships that lose a required member; gives them all."""
        removed: list[Entity] = []
        while entities := list(dict.fromkeys(entities)):
            removed += entities
            entities = [
                referrer
                for referrer, attribute in self.take_out(entities)
                if attribute.required
                and not getattr(referrer, attribute.name)
                and referrer.is_a("IfcRelationship")
            ]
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


def _without_one(members: tuple[Any, ...], entity: Entity) -> object:
    """Slices, as a loop over a storey's elements would take most of a removal's time."""
    try:
        index = len(members) - 1 if members[-1] is entity else members.index(entity)
    except ValueError:  # it lies in a typed aggregate
        return mapped(members, lambda item: None if item is entity else item)
    return members[:index] + members[index + 1 :]
