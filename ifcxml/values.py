"""The bases of enumerations and defined types, whose values keep their type in a SELECT."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, Self


class Unknown(Enum):
    """The third truth value of a logical."""

    UNKNOWN = "UNKNOWN"

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return "UNKNOWN"

    __str__ = __repr__


UNKNOWN = Unknown.UNKNOWN


class Enumeration(StrEnum):
    """The base of every IFC enumeration."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}.{self.name}"


class Bits(bytes):
    """Binary data that does not fill its last byte: the last `padding` bits do not belong to it."""

    padding = 0

    @classmethod
    def padded(cls, data: bytes, padding: int) -> bytes:
        """The data as `Bits`, or as it is if there is no padding."""
        if not padding:
            return data
        bits = cls(data)
        bits.padding = padding
        return bits


class TypedValue:
    """A plain value that knows its defined type."""

    __slots__ = ()
    _type: ClassVar[Any]  # read it with `schema.datatypes.defined_type`
    _plain: ClassVar[Any]

    def __new__(cls, value: Any) -> Self:
        return cls._of(cls._type.coerce(value, cls.__name__))

    @classmethod
    def _of(cls, value: Any) -> Self:
        """Wraps a value that is known to fit."""
        typed: Self = cls._plain.__new__(cls, value)
        return typed

    def _unwrapped(self) -> Any:
        return self._plain(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._unwrapped()!r})"

    def __str__(self) -> str:
        return str(self._unwrapped())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._unwrapped(),)


class RealValue(TypedValue, float):
    __slots__ = ()
    _plain = float

    if TYPE_CHECKING:

        def __new__(cls, value: float) -> Self: ...


class IntegerValue(TypedValue, int):
    __slots__ = ()
    _plain = int

    if TYPE_CHECKING:

        def __new__(cls, value: int) -> Self: ...


class StringValue(TypedValue, str):
    __slots__ = ()
    _plain = str

    if TYPE_CHECKING:

        def __new__(cls, value: str) -> Self: ...

    def _unwrapped(self) -> str:
        return str.__str__(self)


class BooleanValue(TypedValue, int):
    """Equals `True` or `False`; Python allows no subclass of `bool`."""

    __slots__ = ()
    _plain = int

    if TYPE_CHECKING:

        def __new__(cls, value: bool) -> Self: ...

    def _unwrapped(self) -> bool:
        return bool(self)


class LogicalValue(TypedValue):
    """Equals `True`, `False` or `UNKNOWN`."""

    __slots__ = ("_value",)
    _value: bool | Unknown

    if TYPE_CHECKING:

        def __new__(cls, value: bool | Unknown) -> Self: ...

    @classmethod
    def _of(cls, value: Any) -> Self:
        typed = object.__new__(cls)
        typed._value = value
        return typed

    def _unwrapped(self) -> bool | Unknown:
        return self._value

    def __bool__(self) -> bool:
        return bool(self._value)

    def __eq__(self, other: object) -> bool:
        return bool(self._value == plain(other))

    def __hash__(self) -> int:
        return hash(self._value)


class BinaryValue(TypedValue, Bits):
    if TYPE_CHECKING:

        def __new__(cls, value: bytes) -> Self: ...

    @classmethod
    def _of(cls, value: Any) -> Self:
        typed = bytes.__new__(cls, value)
        typed.padding = getattr(value, "padding", 0)
        return typed

    def _unwrapped(self) -> bytes:
        return Bits.padded(bytes(self), self.padding)


class AggregateValue(TypedValue, tuple[Any, ...]):
    __slots__ = ()
    _plain = tuple

    if TYPE_CHECKING:

        def __new__(cls, value: Sequence[Any]) -> Self: ...


def plain(value: Any) -> Any:
    """The value without its defined type."""
    return value._unwrapped() if isinstance(value, TypedValue) else value


def mapped(value: Any, change: Callable[[Any], Any]) -> Any:
    """The value with each innermost item changed; an item that becomes `None` is left out."""
    if not isinstance(value, tuple):
        return change(value)
    items = [each for item in value if (each := mapped(item, change)) is not None]
    return value._of(items) if isinstance(value, AggregateValue) else tuple(items)
