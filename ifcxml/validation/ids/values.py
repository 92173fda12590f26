"""What an IDS demands of one value: a simple value, or an XSD restriction."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any

from xmlschema import XMLSchema10

from ifcxml.support.wording import first_few

_TOLERANCE = Decimal("1e-6")
_MOST_NAMED = 8
BOUNDS = {
    "minInclusive": (operator.ge, "at least"),
    "minExclusive": (operator.gt, "more than"),
    "maxInclusive": (operator.le, "at most"),
    "maxExclusive": (operator.lt, "less than"),
}
LENGTHS = {
    "length": (operator.eq, "exactly"),
    "minLength": (operator.ge, "at least"),
    "maxLength": (operator.le, "at most"),
}
# The types whose bounds are compared as times. Those of any other are numbers.
TIME_TYPES = ("date", "dateTime", "time", "duration")


@lru_cache(maxsize=4096)
def decoded(type_name: str, text: str) -> Any:
    """The value of the text as one of XSD's own types, or `None` if it is not one."""
    # Python's numbers allow more than XSD's.
    if "_" in text or not text.isascii():
        return None
    try:
        return XMLSchema10.builtin_types()[type_name].decode(text, datetime_types=True)
    except (ValueError, ArithmeticError):
        return None


@dataclass
class Restriction:
    """A simple value is a restriction to one value."""

    enumeration: Sequence[str] = ()
    patterns: Mapping[str, Callable[[str], bool]] = field(default_factory=dict)
    bounds: Mapping[str, Any] = field(default_factory=dict)
    lengths: Mapping[str, int] = field(default_factory=dict)
    bound_type: str = "double"

    def __post_init__(self) -> None:
        self._texts = frozenset(self.enumeration)

    def allows(self, value: object) -> bool:
        """Whether a plain value meets every demand. What is not text or a number never does."""
        if isinstance(value, str):
            return self._allows_text(value)
        if self.patterns or self.lengths or not isinstance(value, int | float):
            return False
        if isinstance(value, bool):
            return not self.bounds and (not self._texts or str(value).lower() in self._texts)
        is_listed = not self._texts or any(_equals(value, each) for each in self._texts)
        return is_listed and self._is_within_bounds(value)

    def _allows_text(self, text: str) -> bool:
        return (
            (not self._texts or text in self._texts)
            and (not self.patterns or any(test(text) for test in self.patterns.values()))
            and all(LENGTHS[name][0](len(text), limit) for name, limit in self.lengths.items())
            and (not self.bounds or self._is_within_bounds(decoded(self.bound_type, text)))
        )

    def _is_within_bounds(self, value: Any) -> bool:
        try:
            return all(BOUNDS[name][0](value, limit) for name, limit in self.bounds.items())
        except TypeError:
            return False

    def __str__(self) -> str:
        values = first_few(self.enumeration, _MOST_NAMED, repr)
        demands = [
            f"one of {values}" if len(self.enumeration) > 1 else values,
            " or ".join(f"matching /{each}/" for each in self.patterns),
            *(f"{BOUNDS[name][1]} {limit}" for name, limit in self.bounds.items()),
            *(f"{LENGTHS[name][1]} {limit} characters" for name, limit in self.lengths.items()),
        ]
        return " and ".join(filter(None, demands)) or "anything"


def _equals(number: float, text: str) -> bool:
    if isinstance(number, int):
        return bool(decoded("integer", text) == number)
    wanted = decoded("double", text)
    if wanted is None or not (math.isfinite(wanted) and math.isfinite(number)):
        return False
    # In decimal, as the ends of the range belong to it.
    exact = Decimal(repr(wanted))
    return abs(Decimal(repr(number)) - exact) <= (abs(exact) + 1) * _TOLERANCE
