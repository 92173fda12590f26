"""The exceptions and the warning that this package raises."""

from ifcxml.findings import Finding
from ifcxml.support.wording import and_more


class IfcXmlError(Exception):
    """The base of every error in this package."""


class InvalidValueError(IfcXmlError, TypeError, ValueError):
    """A value does not fit the attribute or argument that it was given to."""


class FragmentError(InvalidValueError):
    """An XSD fragment cannot be bound.

    Attributes:
        file: The fragment's name.
        line: The line of the cause.
        message: The cause.
    """

    def __init__(self, file: str, line: int | None, message: str) -> None:
        super().__init__(file, line, message)
        self.file = file
        self.line = line
        self.message = message

    def __str__(self) -> str:
        return f"{self.file}:{self.line or 1}: {self.message}"


class UnknownAttributeError(IfcXmlError, AttributeError, TypeError):
    """An entity has no attribute of that name that can be set, or a schema no such class."""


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
    """A file's content cannot be read.

    Attributes:
        file: The file's name.
        finding: The line and the cause.
    """

    def __init__(self, file: str, finding: Finding) -> None:
        super().__init__(file, finding)
        self.file = file
        self.finding = finding

    def __str__(self) -> str:
        return self.finding.describe(self.file)


class WriteError(IfcXmlError):
    """Nothing was written.

    Attributes:
        file: The name of the file that was to be written.
        findings: The reasons.
    """

    def __init__(self, file: str, findings: list[Finding]) -> None:
        super().__init__(file, findings)
        self.file = file
        self.findings = findings

    def __str__(self) -> str:
        more = and_more(len(self.findings), 1, " ({})")
        return f"{self.file} was not written: {self.findings[0].describe()}{more}"


class MigrationError(IfcXmlError):
    """A model was not converted, because something would be lost.

    Attributes:
        release: The release that was asked for.
        findings: The losses.
    """

    def __init__(self, release: str, findings: list[Finding]) -> None:
        super().__init__(release, findings)
        self.release = release
        self.findings = findings

    def __str__(self) -> str:
        first, more = self.findings[0].describe(), and_more(len(self.findings), 1, " ({})")
        return f"Converting to {self.release} would lose data; see allow_loss. {first}{more}"


class DataLossWarning(UserWarning):
    """Reading went on past content that it could not keep."""
