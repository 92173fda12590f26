"""The base of every generated entity class."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Iterator
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Generic,
    Protocol,
    Self,
    TypeVar,
    dataclass_transform,
    overload,
)

from ifcxml.binding import Attribute, EntityType, InverseAttribute
from ifcxml.errors import InvalidValueError, UnknownAttributeError, did_you_mean

_Read = TypeVar("_Read")
_Given = TypeVar("_Given")
_store = object.__setattr__


class Owner(Protocol):
    """What an entity needs of the model that it is in."""

    def by_id(self, id: str) -> Entity: ...
    def _assign(self, entity: Entity, attribute: Attribute, value: object) -> None: ...
    def _inverse(self, entity: Entity, inverse: InverseAttribute) -> tuple[Entity, ...]: ...


class Field(Generic[_Read, _Given]):
    """Tells a type checker what an attribute gives and what it takes. Used in stubs only."""

    if TYPE_CHECKING:

        def __get__(self, entity: object, cls: type) -> _Read: ...
        def __set__(self, entity: object, value: _Given) -> None: ...


@dataclass_transform(kw_only_default=True, eq_default=False)
class Entity:
    """An instance of an IFC entity. Two are equal only if they are the same object."""

    __slots__ = ("_model", "_position", "id")
    _type: ClassVar[EntityType]
    _model: Owner | None
    _position: int | None  # where its file has it; the model turns this into a line

    if TYPE_CHECKING:

        @property
        def id(self) -> str | None:
            """The name that files know the entity by; `None` until it is added to a model."""

    def __init__(self, /, **values: object) -> None:
        type_ = getattr(self, "_type", None)
        if type_ is None or type_.abstract:
            names = ", ".join(each.name for each in type_.subtypes[:8]) if type_ else "IfcWall"
            raise InvalidValueError(
                f"{type(self).__name__} is abstract; use a subtype such as {names}."
            )
        for name in ("id", "_model", "_position", *type_.attributes):
            _store(self, name, None)
        for name, value in values.items():
            _assign(self, name, value)

    @overload
    def is_a(self, /) -> str: ...
    @overload
    def is_a(self, /, *types: str | type[Entity]) -> bool: ...
    def is_a(self, /, *types: str | type[Entity]) -> str | bool:
        """Tell whether the entity is of a type, or give the name of its type.

        Args:
            types: Classes such as `ifc4.IfcWall`, or names in any letter case.

        Returns:
            Whether the entity is of one of them or of a subtype. Without any, its type's name.

        Raises:
            InvalidValueError: An argument is neither a class nor a name.
        """
        is_of = self._type.is_of
        for each in types:
            if is_of[each]:
                return True
        return False if types else self._type.name

    if not TYPE_CHECKING:
        # A type checker that saw these would let any misspelt name pass.

        def __setattr__(self, name, value):
            _assign(self, name, value)

        def __delattr__(self, name):
            _assign(self, name, None)

    def __repr__(self) -> str:
        values = zip(self._type.attributes, self._type.values_of(self), strict=True)
        shown = [f"{name}={_BRIEF.repr(value)}" for name, value in values if value is not None]
        return f"<{' '.join([label(self), *shown])}>"

    def __copy__(self) -> Self:
        """A twin that is in no model and refers to the same entities."""
        twin = type(self)()
        for name in self._type.attributes:
            _store(twin, name, getattr(self, name))
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        if self._model is not None:
            return type(self._model).by_id, (self._model, self.id)
        from ifcxml import freezing

        return freezing.thaw_first, (freezing.freeze(unowned_from([self])),)


def _assign(entity: Entity, name: str, value: object) -> None:
    type_ = entity._type
    attribute = type_.attributes.get(name)
    if attribute is None:
        raise UnknownAttributeError(_why_not_settable(type_, name))
    if value is not None:
        value = attribute.type.coerce(value, f"{type_.name}.{name}")
    if entity._model is None:
        _store(entity, name, value)
    else:
        entity._model._assign(entity, attribute, value)


def _why_not_settable(type_: EntityType, name: str) -> str:
    where = f"{type_.name}.{name}"
    if name in type_.inverses:
        return f"{where} is an inverse attribute; set {type_.inverses[name].attribute} instead."
    if isinstance(getattr(type_.cls, name, None), Derived):
        return f"{where} is derived and cannot be set."
    if name == "id":
        return f"{where} is given by the model and cannot be set."
    hint = did_you_mean(name, type_.attributes) or f" It has {', '.join(type_.attributes)}."
    return f"{type_.name} has no attribute {name}.{hint}"


class _Computed:
    def __set_name__(self, cls: type, name: str) -> None:
        self.name = name


class Inverse(_Computed):
    """An inverse attribute: a tuple, which is empty while the entity is in no model."""

    def __get__(self, entity: Entity | None, cls: type) -> Any:
        if entity is None:
            return self
        model = entity._model
        return () if model is None else model._inverse(entity, entity._type.inverses[self.name])


class Derived(_Computed):
    """A derived attribute: `None` where the values that it is computed from are unset."""

    def __get__(self, entity: Entity | None, cls: type) -> Any:
        if entity is None:
            return self
        from ifcxml.derived import derive

        return derive(entity, self.name)


class _Brief(reprlib.Repr):
    def repr1(self, x: Any, level: int) -> str:
        if isinstance(x, Entity):
            return f"<{label(x)}>"
        if isinstance(x, tuple):
            return self.repr_tuple(x, level)
        return super().repr1(x, level)


_BRIEF = _Brief()
_BRIEF.maxstring = _BRIEF.maxother = 80


def brief(value: object) -> str:
    """A value in a few words, however large it is."""
    return _BRIEF.repr(value)


def label(entity: Entity) -> str:
    """The entity's type and id, for a message."""
    return f"{entity._type.name} {entity.id}" if entity.id else entity._type.name


def entities_in(value: object) -> Iterator[Entity]:
    """The entities that an attribute's value is or contains."""
    if isinstance(value, Entity):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            if isinstance(item, Entity):
                yield item
            elif isinstance(item, tuple):
                yield from entities_in(item)


def unowned_from(starts: Iterable[Entity]) -> list[Entity]:
    """The entities in no model that can be reached from `starts`, with those first."""
    found = list(dict.fromkeys(each for each in starts if each._model is None))
    seen = set(found)
    for entity in found:
        for attribute in entity._type.references:
            for target in entities_in(getattr(entity, attribute.name)):
                if target._model is None and target not in seen:
                    seen.add(target)
                    found.append(target)
    return found
