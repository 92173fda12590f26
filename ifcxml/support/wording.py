"""The pieces that messages share: counts, lists and suggestions."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import chain
from operator import add
from typing import Any

_MOST_COMPARED = 6


def counted(number: int, noun: str) -> str:
    """`1 error`, `2 errors`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str], conjunction: str = "or") -> str:
    """`A, B or C`."""
    *rest, last = names
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def and_more(total: int, shown: int, form: str = "{}") -> str:
    """`and 3 more`, put into `form`; or nothing, if all are shown."""
    return form.format(f"and {total - shown:,} more") if total > shown else ""


def first_few(items: Sequence[Any], most: int, text: Callable[[Any], str] = str) -> str:
    """`A, B, C and 3 more`."""
    return ", ".join(map(text, items[:most])) + and_more(len(items), most, " {}")


def times(count: int) -> str:
    """The sentence that says how often a file repeats a fault; empty if it has it once."""
    return f" The file has this {count:,} times; this is the first." if count > 1 else ""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the known name most like `name`, or nothing."""
    match = closest(name, known)
    return f" Did you mean {match}?" if match else ""


def closest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` is most likely a misspelling of."""
    return _closest(name, tuple(known))


@lru_cache(maxsize=1024)
def _closest(name: str, known: tuple[str, ...]) -> str | None:
    from difflib import get_close_matches

    stem, (by_stem, by_pair) = _stem(name[:100]), _name_index(known)
    # difflib is slow, so it judges only the names that have most pairs of letters in common.
    shared = Counter(chain.from_iterable(by_pair.get(pair, ()) for pair in _letter_pairs(stem)))
    likeliest = nlargest(_MOST_COMPARED, shared, key=lambda s: shared[s] / (len(s) + len(stem)))
    others = [each for each in likeliest if by_stem[each] != name]
    matches = get_close_matches(stem, others, n=1, cutoff=0.72)
    return by_stem[matches[0]] if matches else None


@lru_cache(maxsize=256)
def _name_index(known: tuple[str, ...]) -> tuple[dict[str, str], dict[str, list[str]]]:
    by_stem = {_stem(each): each for each in known}
    by_pair: dict[str, list[str]] = {}
    for stem in by_stem:
        for pair in _letter_pairs(stem):
            by_pair.setdefault(pair, []).append(stem)
    return by_stem, by_pair


def _stem(name: str) -> str:
    # Nearly every name starts with "Ifc", which would make them all look alike.
    return name.lower().removeprefix("ifc")


def _letter_pairs(stem: str) -> Iterable[str]:
    return dict.fromkeys(map(add, f" {stem}", f"{stem} "))
