"""The exceptions and the warning that this package raises."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from heapq import nlargest
from itertools import chain
from operator import add
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifcxml.findings import Finding

_MOST_COMPARED = 6


class IfcXmlError(Exception):
    """The base of every error in this package."""


class InvalidValueError(IfcXmlError, TypeError, ValueError):
    """A value does not fit the attribute or argument that it was given to."""


class UnknownAttributeError(IfcXmlError, AttributeError, TypeError):
    """An entity has no attribute of that name that can be set."""


class NotFoundError(IfcXmlError, KeyError):
    """Nothing has that id, GlobalId or name."""

    def __str__(self) -> str:
        # KeyError would put the message in quotes.
        return Exception.__str__(self)


class FileError(IfcXmlError, OSError):
    """The operating system could not open, read or write a file."""


class MissingFileError(FileError, FileNotFoundError):
    """The `FileError` for a file or folder that does not exist."""


class ReadError(IfcXmlError):
    """A file's content cannot be read. `finding` has the line and the cause."""

    def __init__(self, file: str, finding: Finding) -> None:
        super().__init__(file, finding)
        self.file = file
        self.finding = finding

    def __str__(self) -> str:
        return self.finding.describe(self.file)


class WriteError(IfcXmlError):
    """Nothing was written, because of `findings`."""

    def __init__(self, file: str, findings: list[Finding]) -> None:
        super().__init__(file, findings)
        self.file = file
        self.findings = findings

    def __str__(self) -> str:
        more = f" (and {len(self.findings) - 1} more)" if len(self.findings) > 1 else ""
        return f"{self.file} was not written: {self.findings[0].describe()}{more}"


class DataLossWarning(UserWarning):
    """Reading went on past content that it could not keep."""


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
