"""A set of entities of one release."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from os import PathLike
from typing import IO, Any, ClassVar, Literal, TypeVar, overload

from ifcxml.binding import Attribute, EntityType, InverseAttribute, load_release
from ifcxml.editions import EDITIONS, release_named
from ifcxml.entity import Entity, entities_in, label, unowned_from
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.findings import Finding
from ifcxml.freezing import freeze, thaw
from ifcxml.header import Header
from ifcxml.indexes import Indexes
from ifcxml.values import mapped

_Kind = TypeVar("_Kind", bound=Entity)
_store = object.__setattr__

Format = Literal["ifcxml", "step", "ifczip"]
Destination = str | PathLike[str] | IO[bytes]


class Model:
    """A building model: its entities, its header, and what reading it found."""

    # The formats lie above the model, so they hand it their writer rather than being imported.
    _write: ClassVar[Callable[..., list[Finding]]]

    def __init__(self, release: str) -> None:
        self.header = Header()
        self.findings: list[Finding] = []
        self._schema = load_release(release_named(release))
        self._edition = EDITIONS[self._schema.name]
        self._namespace = self._edition.namespace
        self._format = "ifcxml"
        self._root_attributes: dict[str, str] = {}
        self._header_entries: list[str] = []
        self._line_of: Callable[[int], int] = int
        self._entities: dict[str, Entity] = {}
        self._indexes = Indexes(self._entities)
        self._last_number = 0

    @property
    def release(self) -> str:
        """The release, such as `IFC4`."""
        return self._schema.name

    @property
    def edition(self) -> str:
        """The XML layout that the model was read in, and is written in unless told otherwise."""
        return self._edition.name

    def __len__(self) -> int:
        return len(self._entities)

    def __iter__(self) -> Iterator[Entity]:
        # A copy, so that the loop may add and remove.
        return iter(list(self._entities.values()))

    def __contains__(self, entity: object) -> bool:
        return isinstance(entity, Entity) and entity._model is self

    def __repr__(self) -> str:
        return f"<Model {self.edition}, {len(self)} entities>"

    @overload
    def by_type(self, type: type[_Kind]) -> list[_Kind]: ...
    @overload
    def by_type(self, type: str) -> list[Any]: ...
    def by_type(self, type: type[Entity] | str) -> list[Any]:
        """The instances of an entity class or name and of its subtypes, in the model's order."""
        if type is Entity:
            return list(self)
        found = self._schema.entity(type) if isinstance(type, str) else getattr(type, "_type", None)
        if not isinstance(found, EntityType) or found.release is not self._schema:
            raise InvalidValueError(f"by_type takes an entity of {self.release}, not {type!r}.")
        return self._indexes.instances(found.name)

    def by_id(self, id: str | int) -> Any:
        """The entity with that id: `"i42"`, or as STEP has it, `42` or `"#42"`."""
        if isinstance(id, str) and id in self._entities:
            return self._entities[id]
        bare = str(id).removeprefix("#")
        for each in (f"i{bare}", bare) if bare.isdecimal() else ():
            if each in self._entities:
                return self._entities[each]
        raise NotFoundError(f"No entity has the id {id!r}.")

    def by_guid(self, guid: str) -> Any:
        """The entity with that GlobalId; the first, if a faulty file has several."""
        for entity in self._indexes.with_guid(guid):
            return entity
        raise NotFoundError(f"No entity has the GlobalId {guid!r}.")

    def add(self, entity: _Kind) -> _Kind:
        """The entity, now in the model together with all that it refers to."""
        if not isinstance(entity, Entity):
            raise InvalidValueError(f"add takes an entity, not {entity!r}.")
        self._adopt([entity])
        return entity

    def remove(self, entity: Entity) -> list[Entity]:
        """What was removed: the entity, and the relationships left with nothing to relate.

        Every other reference to these is unset or taken out of its aggregate.
        """
        if entity not in self:
            raise NotFoundError(f"{entity!r} is not in this model.")
        removed = [entity]
        for gone in removed:
            for referrer, attribute in list(self._indexes.uses(gone)):
                rest = _without(getattr(referrer, attribute.name), gone)
                if not rest and attribute.required and referrer.is_a("IfcRelationship"):
                    removed += [] if referrer in removed else [referrer]
                self._assign(referrer, attribute, rest if attribute.required else rest or None)
            self._indexes.removed(gone)
            del self._entities[str(gone.id)]
            _store(gone, "_model", None)
            _store(gone, "_position", None)
        return removed

    def write(
        self,
        file: Destination,
        *,
        format: Format | None = None,
        edition: str | None = None,
        strict: bool = False,
        allow_loss: bool = False,
        file_schema: str | None = None,
        namespace: str | None = None,
    ) -> list[Finding]:
        """The warnings from writing the model to a path or a binary file."""
        return Model._write(self, file, format, edition, strict, allow_loss, file_schema, namespace)

    def _adopt(self, entities: list[Entity]) -> None:
        newcomers = unowned_from(entities)
        targets = (
            target
            for each in newcomers
            for attribute in each._type.references
            for target in entities_in(getattr(each, attribute.name))
        )
        # All checks come first, so that a refusal changes nothing.
        for entity in (*entities, *targets):
            if entity._type.release is not self._schema:
                release = entity._type.release.name
                raise InvalidValueError(f"{label(entity)} is of {release}, not {self.release}.")
            if entity._model not in (None, self):
                raise InvalidValueError(f"{label(entity)} belongs to another model.")
        for entity in newcomers:
            if entity.id is None or entity.id in self._entities:
                _store(entity, "id", self._fresh_id())
            _store(entity, "_model", self)
            self._entities[str(entity.id)] = entity
            self._indexes.added(entity)

    def _fresh_id(self) -> str:
        self._last_number += 1
        while f"i{self._last_number}" in self._entities:
            self._last_number += 1
        return f"i{self._last_number}"

    def _assign(self, entity: Entity, attribute: Attribute, value: object) -> None:
        if attribute.type.holds_entities:
            self._adopt([each for each in entities_in(value) if each._model is not self])
        self._indexes.changed(entity, attribute, getattr(entity, attribute.name), value)
        _store(entity, attribute.name, value)

    def _inverse(self, entity: Entity, inverse: InverseAttribute) -> tuple[Entity, ...]:
        referrers = self._indexes.referrers(inverse.attribute).get(entity, ())
        if inverse.source is inverse.attribute.owner:
            return tuple(referrers)
        return tuple([each for each in referrers if isinstance(each, inverse.source.cls)])

    def __getstate__(self) -> dict[str, Any]:
        state = vars(self) | {"_schema": self.release, "_entities": freeze(list(self))}
        del state["_indexes"]
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_header_entries": []} | state)
        self._schema = load_release(state["_schema"])
        self._entities = {str(each.id): each for each in thaw(state["_entities"])}
        self._indexes = Indexes(self._entities)
        for entity in self._entities.values():
            _store(entity, "_model", self)


def _without(value: object, entity: Entity) -> object:
    return mapped(value, lambda item: None if item is entity else item)
