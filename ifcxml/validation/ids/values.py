"""What an IDS demands of one value: a simple value, or an XSD restriction."""

import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any

from ifcxml.support.patterns import Pattern
from ifcxml.support.wording import first_few

_TOLERANCE = Decimal("1e-6")
_MOST_REMEMBERED = 10_000
_DOUBLE = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|-?INF")
_INTEGER = re.compile(r"[+-]?[0-9]{1,4000}")
_BOOLEANS = {True: ("true", "1"), False: ("false", "0")}
_BLANKS = str.maketrans("\t\n\r", "   ")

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
WHITE_SPACE: dict[str, Callable[[str], str]] = {
    "preserve": lambda text: text,
    "replace": lambda text: text.translate(_BLANKS),
    "collapse": lambda text: " ".join(filter(None, text.translate(_BLANKS).split(" "))),
}
# The types whose bounds are compared as times. Those of any other are numbers.
TIME_TYPES = ("date", "dateTime", "time", "duration")


@lru_cache(maxsize=4096)
def decoded(type_name: str, text: str) -> Any:
    """The text as an xs:double, an xs:integer or one of `TIME_TYPES`; `None` if it is not one."""
    text = text.strip(" \t\n\r")
    if type_name == "double":
        return float(text) if _DOUBLE.fullmatch(text) else None
    if type_name == "integer":
        return int(text) if _INTEGER.fullmatch(text) else None
    from xmlschema import XMLSchema10  # slow to import, and few files have bounds on times

    try:
        return XMLSchema10.builtin_types()[type_name].decode(text, datetime_types=True)
    except (ValueError, ArithmeticError):
        return None


@dataclass
class Restriction:
    """A simple value is a restriction to one value."""

    enumeration: Sequence[str] = ()
    patterns: Sequence[Pattern] = ()
    bounds: Mapping[str, Any] = field(default_factory=dict)  # numbers, or xmlschema's times
    lengths: Mapping[str, int] = field(default_factory=dict)
    bound_type: str = "double"
    white_space: str = "preserve"
    documentation: str | None = None
    line: int | None = None
    is_draft: bool = False  # the drafts also write TRUE, and 42.0 for an integer

    def __post_init__(self) -> None:
        self._texts = frozenset(self.enumeration)
        self._verdicts: dict[str, bool] = {}

    def allows(self, value: object) -> bool:
        """Whether a plain value meets every demand. What is not text or a number never does."""
        if isinstance(value, str):
            verdict = self._verdicts.get(value)
            if verdict is None:
                verdict = self._allows_text(WHITE_SPACE[self.white_space](value))
                if len(self._verdicts) < _MOST_REMEMBERED:
                    self._verdicts[value] = verdict
            return verdict
        if self.patterns or self.lengths or not isinstance(value, int | float):
            return False
        if isinstance(value, bool):
            return not self.bounds and (not self._texts or value in self._booleans)
        is_listed = not self._texts or any(self._equals(value, each) for each in self._texts)
        return is_listed and self._is_within_bounds(value)

    def has_bound(self, side: str) -> bool:
        """Whether there is a bound on the side "min" or "max"."""
        return any(name.startswith(side) for name in self.bounds)

    def in_words(self, most_values: int) -> str:
        """The demands, with the first few values of an enumeration."""
        values = first_few(self.enumeration, most_values, repr)
        demands = [
            f"one of {values}" if len(self.enumeration) > 1 else values,
            " or ".join(f"matching /{each.text}/" for each in self.patterns),
            *(f"{BOUNDS[name][1]} {limit}" for name, limit in self.bounds.items()),
            *(f"{LENGTHS[name][1]} {limit} characters" for name, limit in self.lengths.items()),
        ]
        return " and ".join(filter(None, demands)) or "anything"

    @cached_property
    def _booleans(self) -> set[bool]:
        texts = {each.strip() for each in self._texts}
        return {
            value
            for value, (word, digit) in _BOOLEANS.items()
            if word in texts or digit in texts or (self.is_draft and word.upper() in texts)
        }

    def _allows_text(self, text: str) -> bool:
        return (
            (not self._texts or text in self._texts)
            and (not self.patterns or any(each.matches(text) for each in self.patterns))
            and all(LENGTHS[name][0](len(text), limit) for name, limit in self.lengths.items())
            and (not self.bounds or self._is_within_bounds(decoded(self.bound_type, text)))
        )

    def _is_within_bounds(self, value: Any) -> bool:
        try:
            return all(BOUNDS[name][0](value, limit) for name, limit in self.bounds.items())
        except TypeError:
            return False

    def _equals(self, number: float, text: str) -> bool:
        if isinstance(number, int):
            is_equal: bool = decoded("integer", text) == number
            return is_equal or (self.is_draft and decoded("double", text) == number)
        wanted = decoded("double", text)
        if wanted is None or not (math.isfinite(wanted) and math.isfinite(number)):
            return False
        # In decimal, as the ends of the range belong to it.
        exact = Decimal(repr(wanted))
        return abs(Decimal(repr(number)) - exact) <= (abs(exact) + 1) * _TOLERANCE
