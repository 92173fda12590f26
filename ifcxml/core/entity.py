"""The base of every generated entity class."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable, Iterator
from math import isfinite
from operator import attrgetter
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Protocol,
    Self,
    dataclass_transform,
    overload,
)

from ifcxml.core.pickling import STATE_VERSION, entities_of, require_known_version, rows_of
from ifcxml.errors import InvalidValueError, UnknownAttributeError
from ifcxml.schema.declarations import Attribute, EntityType, InverseAttribute
from ifcxml.support.wording import did_you_mean
from ifcxml.values import UNKNOWN, Enumeration, TypedValue, plain

_store = object.__setattr__


class _Population(Protocol):
    """What an entity needs of the model that it is in."""

    model: Any

    def assign(self, entity: Entity, attribute: Attribute, value: object) -> None: ...
    def inverse(self, entity: Entity, inverse: InverseAttribute) -> tuple[Entity, ...]: ...


class _Signature:
    """Gives `inspect.signature`, and so `help`, the attributes of an entity class."""

    def __get__(self, entity: object, cls: type[Entity]) -> Any:
        from inspect import Parameter, Signature

        if not hasattr(cls, "_type"):
            return None
        return Signature(
            [
                Parameter(
                    name,
                    Parameter.KEYWORD_ONLY,
                    default=None,
                    annotation=each.type.name + ("" if each.required else " | None"),
                )
                for name, each in cls._type.attributes.items()
            ]
        )


@dataclass_transform(kw_only_default=True, eq_default=False)
class Entity:
    """An instance of an IFC entity. Two are equal only if they are the same object.

    Each release's module, such as `ifcxml.ifc4`, has a subclass for each entity. It takes its
    attributes as keywords, and checks their types there and on every assignment. Any may be left
    unset for the time being; `validate` reports the required ones.

    Raises:
        InvalidValueError: The entity is abstract, or a value does not fit its attribute.
        UnknownAttributeError: The entity has no explicit attribute of that name.
    """

    __slots__ = ("_population", "_position", "id")
    __signature__: ClassVar[Any] = _Signature()
    _type: ClassVar[EntityType]
    _population: _Population | None
    _position: int | None  # where its file has it; the model turns this into a line

    if TYPE_CHECKING:

        @property
        def id(self) -> str | None:
            """The name that files know the entity by; `None` until it is added to a model."""

    def __init__(self, /, **values: object) -> None:
        type_ = getattr(self, "_type", None)
        if type_ is None or type_.abstract:
            names = ", ".join(each.name for each in type_.subtypes[:8]) if type_ else "IfcWall"
            advice = f"use a subtype such as {names}" if names else "declare a subtype of it"
            raise InvalidValueError(f"{type(self).__name__} is abstract; {advice}.")
        for name in ("id", "_population", "_position", *type_.attributes):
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

    def to_dict(self, depth: int = 0) -> dict[str, Any]:
        """Give the entity as a dict that `json.dumps` takes.

        Args:
            depth: How many references to follow. Beyond that, and in a cycle, they are ids.

        Returns:
            `id`, `type` and each explicit attribute. A value in a select is a dict of its `type`
            and `value`. Binaries are hexadecimal, and UNKNOWN and non-finite numbers are strings.
        """
        described: dict[str, Any] = json_value(self, max(depth, 0) + 1)
        return described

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
        twin: Self = object.__new__(self._type.cls)
        for name in ("id", "_population", "_position"):
            _store(twin, name, None)
        for name in self._type.attributes:
            _store(twin, name, getattr(self, name))
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        if self._population is not None:
            model = self._population.model
            return type(model).by_id, (model, self.id)
        state = {"version": STATE_VERSION, "rows": rows_of(unowned_from([self]))}
        return object.__new__, (self._type.cls,), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        require_known_version(state)
        entities_of(state["rows"], first=self)


# What the schema declares of an entity or its class, and where its file has it.
entity_type: Callable[[Any], EntityType] = attrgetter("_type")
position_of: Callable[[Entity], Any] = attrgetter("_position")


def _assign(entity: Entity, name: str, value: object) -> None:
    type_ = entity._type
    attribute = type_.attributes.get(name)
    if attribute is None:
        raise UnknownAttributeError(_why_not_settable(type_, name))
    if value is not None:
        value = attribute.type.coerce(value, f"{type_.name}.{name}")
    if entity._population is None:
        _store(entity, name, value)
    else:
        entity._population.assign(entity, attribute, value)


def _why_not_settable(type_: EntityType, name: str) -> str:
    where = f"{type_.name}.{name}"
    if name in type_.inverses:
        return f"{where} is an inverse attribute; set {type_.inverses[name].attribute} instead."
    if type_.derives(name):
        return f"{where} is derived and cannot be set."
    if name == "id":
        return f"{where} is given by the model and cannot be set."
    hint = did_you_mean(name, type_.attributes) or f" It has {', '.join(type_.attributes)}."
    return f"{type_.name} has no attribute {name}.{hint}"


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


def targets_of(entity: Entity) -> list[Entity]:
    """The entities that an entity refers to."""
    found = []
    for attribute in entity._type.references:
        value = getattr(entity, attribute.name)
        if isinstance(value, Entity):
            found.append(value)
        elif value is not None:
            found += entities_in(value)
    return found


def reachable_from(
    starts: Iterable[Entity], admits: Callable[[Entity], bool] = bool
) -> list[Entity]:
    """The starts and then all that they refer to, nearest first, but only what `admits` takes."""
    found = list(dict.fromkeys(filter(admits, starts)))
    seen = set(found)
    for entity in found:
        for target in targets_of(entity):
            if target not in seen and admits(target):
                seen.add(target)
                found.append(target)
    return found


def unowned_from(starts: Iterable[Entity]) -> list[Entity]:
    """The entities in no model that can be reached from `starts`, with those first."""
    return reachable_from(starts, lambda entity: entity._population is None)


def json_value(value: Any, depth: int = 0, within: tuple[Entity, ...] = ()) -> Any:
    """An attribute's value in what JSON has. References are followed `depth` deep."""
    if isinstance(value, Entity):
        if depth <= 0 or value in within:
            return value.id
        values = zip(value._type.attributes, value._type.values_of(value), strict=True)
        inner = {name: json_value(each, depth - 1, (*within, value)) for name, each in values}
        return {"id": value.id, "type": value._type.name, **inner}
    if isinstance(value, TypedValue):
        return {"type": type(value).__name__, "value": json_value(plain(value), depth, within)}
    if isinstance(value, tuple):
        return [json_value(each, depth, within) for each in value]
    if isinstance(value, bytes):
        return value.hex().upper()
    is_word = isinstance(value, Enumeration) or value is UNKNOWN
    return str(value) if is_word or (isinstance(value, float) and not isfinite(value)) else value
