"""How a fragment's simple type is spelt in XML, which XSD calls its lexical space."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from math import isfinite
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifcxml.support.patterns import Pattern

# A text must match one pattern of each step of derivation.
Patterns = tuple[tuple["Pattern", ...], ...]

_MOST_DIGITS = 20  # that are tried before and after the point
_BLANKS = str.maketrans("\t\n\r", "   ")


@dataclass(frozen=True)
class LexicalSpace:
    """For a list, all but `list_patterns` is about its items.

    Attributes:
        built_in: The type of XSD under it, such as `decimal`.
        white_space: XSD's `preserve`, `replace` or `collapse`.
    """

    built_in: str
    white_space: str
    patterns: Patterns = ()
    is_list: bool = False
    list_patterns: Patterns = ()

    def normalized(self, text: str) -> str:
        """The text as XSD sees it."""
        if self.white_space == "preserve" and not self.is_list:
            return text
        text = text.translate(_BLANKS)
        return re.sub(" +", " ", text).strip(" ") if self.collapses else text

    @property
    def collapses(self) -> bool:
        """Whether blanks around the text, and runs of them in it, mean nothing."""
        return self.is_list or self.white_space == "collapse"

    def complaint(self, text: str, subject: str, as_item: bool = False) -> str | None:
        """A sentence on `subject`, if the text does not match the patterns."""
        text = self.normalized(text)
        items = filter(None, text.split(" ")) if self.is_list and not as_item else [text]
        checks = [(item, self.patterns) for item in items]
        for part, patterns in checks if as_item else [*checks, (text, self.list_patterns)]:
            if unmatched := _unmatched(patterns, part):
                return f"{subject} is '{part:.60}' but must match the pattern {unmatched:.100}."
        return None

    def is_rounded(self, text: str) -> bool:
        """Whether the text has a decimal with more digits than a float keeps."""
        numbers = (
            re.findall(r"[0-9]++\.?[0-9]*+|\.[0-9]++", text) if self.built_in == "decimal" else ()
        )
        return any(Decimal(number) != Decimal(repr(float(number))) for number in numbers)

    def spelling(self, items: Sequence[tuple[object, str]]) -> str:
        """The text of a value or of a list's items, each given with its usual text.

        If the patterns do not take that, it is another that they take for the same value.
        """
        if self.built_in == "decimal":
            items = [(value, _without_exponent(usual)) for value, usual in items]
        text = " ".join(self._matching([item], self.patterns) for item in items)
        return (
            self._matching(items, self.list_patterns)
            if _unmatched(self.list_patterns, text)
            else text
        )

    def _matching(self, items: Sequence[tuple[object, str]], patterns: Patterns) -> str:
        """The items in the first style that matches, or else as usual."""
        usual = " ".join(text for _, text in items)
        if not _unmatched(patterns, usual):
            return usual
        styles = [_spellings(*item, with_exponent=self.built_in != "decimal") for item in items]
        for texts in filter(all, zip(*styles, strict=False)):
            text = " ".join(texts)
            if not (_unmatched(patterns, text) or any(_unmatched(self.patterns, e) for e in texts)):
                return text
        return usual


def _unmatched(patterns: Patterns, text: str) -> str | None:
    failed = (step for step in patterns if not any(pattern.matches(text) for pattern in step))
    return next(("|".join(pattern.text for pattern in step) for step in failed), None)


def _without_exponent(number: str) -> str:
    return f"{Decimal(number):f}" if "e" in number else number


def _spellings(value: object, usual: str, with_exponent: bool) -> Iterator[str]:
    """The value in each style in turn; an empty text where that would change it."""
    if isinstance(value, int) and usual in ("true", "false"):
        yield str(int(value))
    elif isinstance(value, bytes):
        yield usual.lower()
    elif isinstance(value, int) or (isinstance(value, float) and isfinite(value)):
        signs = ("-", "-") if usual[0] == "-" else ("", "+")
        whole, _, fraction = _without_exponent(usual).lstrip("-").partition(".")
        whole, fraction = whole.lstrip("0"), fraction.rstrip("0")
        places = range(_MOST_DIGITS + 1) if isinstance(value, float) else [0]
        for width, sign, count in product(range(_MOST_DIGITS + 1), signs, places):
            text = whole.zfill(width) + (f".{fraction.ljust(count, '0')}" if count else "")
            yield sign + text if text and count >= len(fraction) else ""
        for count in range(_MOST_DIGITS) if with_exponent and isinstance(value, float) else ():
            mantissa, _, exponent = f"{value:.{count}e}".partition("e")
            forms = (mantissa + e + power for e in "Ee" for power in (str(int(exponent)), exponent))
            yield from (text if float(text) == value else "" for text in forms)
