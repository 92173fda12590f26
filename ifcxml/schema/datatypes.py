"""The types that an attribute can have, and which Python values each takes."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from operator import attrgetter
from typing import Any

from ifcxml.errors import InvalidValueError
from ifcxml.support.caching import cached_property
from ifcxml.support.wording import did_you_mean, first_few
from ifcxml.values import UNKNOWN, Enumeration, TypedValue, plain

_MOST_NAMES_SHOWN = 8


class DataType:
    """The base of all types. `name` is the type as the standard writes it."""

    name: str

    @property
    def underlying(self) -> DataType:
        """The type with defined types looked through."""
        return self

    @property
    def innermost(self) -> DataType:
        """The type with defined types and aggregates looked through."""
        return self

    @property
    def holds_entities(self) -> bool:
        """Whether a value may be, or contain, an entity."""
        return False

    @property
    def expectation(self) -> str:
        """What the type takes, for a message."""
        return self.name

    def coerce(self, value: Any, where: str) -> Any:
        """The value as it is stored; raises if it does not fit the attribute named `where`."""
        raise NotImplementedError

    def refusal(self, value: object, where: str, hint: str = "") -> InvalidValueError:
        """The error for a value that does not fit the attribute named `where`."""
        found = f"{value!r}" if isinstance(value, Enumeration) else reprlib.repr(value)
        if hasattr(value, "_type") and not isinstance(value, type):
            found = f"{type(value).__module__.rpartition('.')[2]}.{type(value).__name__}"
        return InvalidValueError(f"{where} takes {self.expectation}, not {found}.{hint}")

    def __repr__(self) -> str:
        return f"<{self.name}>"


@dataclass(eq=False, repr=False)
class Primitive(DataType):
    name: str
    python: str

    @property
    def expectation(self) -> str:
        return self.python

    def coerce(self, value: Any, where: str) -> Any:
        given, value = value, plain(value)
        is_number = not isinstance(value, bool) and isinstance(value, Real)
        if self is STRING and isinstance(value, str):
            return str.__str__(value)
        if self is REAL and is_number:
            try:
                return float(value)
            except OverflowError:
                raise InvalidValueError(f"{where} takes a float; this is too large.") from None
        if self is INTEGER and is_number and isinstance(value, Integral):
            return int(value)
        if self in (BOOLEAN, LOGICAL) and isinstance(value, bool):
            return value
        if self is LOGICAL and value is UNKNOWN:
            return value
        if self is BINARY and isinstance(value, bytes | bytearray):
            return value if isinstance(value, bytes) else bytes(value)
        raise self.refusal(given, where)


STRING = Primitive("STRING", "a str")
REAL = Primitive("REAL", "a float")
INTEGER = Primitive("INTEGER", "an int")
BOOLEAN = Primitive("BOOLEAN", "a bool")
LOGICAL = Primitive("LOGICAL", "True, False or UNKNOWN")
BINARY = Primitive("BINARY", "bytes")
PRIMITIVES = {each.name.lower(): each for each in (STRING, REAL, INTEGER, BOOLEAN, LOGICAL, BINARY)}


@dataclass(eq=False, repr=False)
class DefinedType(DataType):
    name: str
    cls: type[TypedValue]
    base: DataType
    width: int | None

    @cached_property
    def underlying(self) -> DataType:
        return self.base.underlying

    @cached_property
    def innermost(self) -> DataType:
        return self.base.innermost

    @property
    def holds_entities(self) -> bool:
        return self.base.holds_entities

    @property
    def lineage(self) -> tuple[DefinedType, ...]:
        """This type and the defined types that it is built on."""
        return (self, *self.base.lineage) if isinstance(self.base, DefinedType) else (self,)

    @cached_property
    def wrap(self) -> Callable[[Any], Any]:
        """Gives this type to a plain value that is known to fit."""
        return self.cls._of

    @cached_property
    def most_characters(self) -> int | None:
        """The width of this type, or of the nearest under it that has one."""
        return next(filter(None, (each.width for each in self.lineage)), None)

    @property
    def expectation(self) -> str:
        return f"{self.name} ({self.underlying.expectation})"

    def coerce(self, value: Any, where: str) -> Any:
        try:
            return self.underlying.coerce(value, where)
        except InvalidValueError:
            if where == self.name:
                raise
            raise self.refusal(value, where) from None


@dataclass(eq=False, repr=False)
class EnumerationType(DataType):
    name: str
    cls: type[Enumeration]
    plain_class: type | None = None  # the release's own, if fragments have added values

    @cached_property
    def values(self) -> Mapping[str, Enumeration]:
        """The members by their upper-case names."""
        return dict(self.cls.__members__)

    @property
    def expectation(self) -> str:
        return f"{self.name} ({first_few(list(self.values), _MOST_NAMES_SHOWN)})"

    def coerce(self, value: Any, where: str) -> Any:
        if isinstance(value, self.cls):
            return value
        is_of_other = isinstance(value, Enumeration) and type(value) is not self.plain_class
        if not isinstance(value, str) or is_of_other:
            raise self.refusal(value, where)
        if value.upper() not in self.values:
            raise self.refusal(value, where, did_you_mean(value, self.values))
        return self.values[value.upper()]


@dataclass(eq=False, repr=False)
class SelectType(DataType):
    """A choice of entities and types, with nested selects spelt out."""

    name: str
    classes: tuple[type[Any], ...]
    known_types: Mapping[str, DefinedType | EnumerationType]  # all those of its schema
    plain_classes: tuple[type, ...] = ()  # in an assembled schema, the release's own are taken too

    @cached_property
    def holds_entities(self) -> bool:
        return any(hasattr(cls, "_type") and cls._type.holds_entities for cls in self.classes)

    @cached_property
    def taken_classes(self) -> frozenset[type[Any]]:
        """Its classes, and those of the schema's defined types that are built on them."""
        known = (each.cls for each in self.known_types.values())
        return frozenset([*self.classes, *(cls for cls in known if issubclass(cls, self.classes))])

    @property
    def expectation(self) -> str:
        return (
            f"{self.name} ({first_few([cls.__name__ for cls in self.classes], _MOST_NAMES_SHOWN)})"
        )

    def coerce(self, value: Any, where: str) -> Any:
        if isinstance(value, (self.classes, self.plain_classes)):
            if isinstance(value, TypedValue) and not self._knows(defined_type(value)):
                raise self.refusal(value, where, " That type is of another schema.")
            return value
        if isinstance(value, Enumeration) or hasattr(value, "_type"):
            raise self.refusal(value, where)
        raise self.refusal(value, where, " In a select, a value is given with its type.")

    def _knows(self, type_: DefinedType) -> bool:
        """Not a type that other fragments build on a member, which no file could name."""
        known = self.known_types.get(type_.name)
        return known is type_ or (
            isinstance(known, DefinedType) and known.base.name == type_.base.name
        )


@dataclass(eq=False, repr=False)
class Aggregate(DataType):
    kind: str  # list, set, bag or array
    low: int
    high: int | None
    item: DataType
    unique: bool = False

    def __post_init__(self) -> None:
        self.name = aggregate_name(self.kind, self.low, self.high, self.item.name, self.unique)

    @property
    def ordered(self) -> bool:
        """Whether the order of the items has a meaning."""
        return self.kind in ("list", "array")

    @cached_property
    def innermost(self) -> DataType:
        return self.item.innermost

    @property
    def holds_entities(self) -> bool:
        return self.item.holds_entities

    @property
    def expectation(self) -> str:
        return f"a sequence of {self.item.expectation}"

    def coerce(self, value: Any, where: str) -> Any:
        if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
            raise self.refusal(value, where)
        each = f"Each item of {where}"
        return tuple([self.item.coerce(item, each) for item in value])


def aggregate_name(kind: str, low: int, high: int | None, item: str, unique: bool) -> str:
    """An aggregate's type as EXPRESS writes it."""
    bounds = f"1:{high}" if kind == "array" else f"{low}:{high or '?'}"
    items = f"UNIQUE {item}" if unique else item
    return f"{kind.upper()} [{bounds}] OF {items}"


# The type of a value in a select, or of its class.
defined_type: Callable[[Any], DefinedType] = attrgetter("_type")
