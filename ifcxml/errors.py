"""The exceptions and the warning that this package raises."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifcxml.findings import Finding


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


@lru_cache(maxsize=256)
def _closest(name: str, known: tuple[str, ...]) -> str | None:
    from difflib import get_close_matches

    # Nearly every name starts with "Ifc", which would make them all look alike.
    stems = {each.lower().removeprefix("ifc"): each for each in known if each != name}
    matches = get_close_matches(name[:100].lower().removeprefix("ifc"), stems, n=1, cutoff=0.72)
    return stems[matches[0]] if matches else None
