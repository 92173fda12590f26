"""The header of a file."""

from dataclasses import dataclass, fields


@dataclass(slots=True, kw_only=True)
class Header:
    """Who made a file, when and with what. A field with several entries has one on each line.

    Attributes:
        name: The name of the file or model.
        time_stamp: When it was made, in ISO 8601.
        author: The person who made it.
        organization: That person's organisation.
        preprocessor_version: The library that wrote it.
        originating_system: The application that it comes from.
        authorization: Who approved it.
        documentation: Free text, such as the model view; FILE_DESCRIPTION in STEP.
    """

    name: str | None = None
    time_stamp: str | None = None
    author: str | None = None
    organization: str | None = None
    preprocessor_version: str | None = None
    originating_system: str | None = None
    authorization: str | None = None
    documentation: str | None = None


HEADER_FIELDS = tuple(field.name for field in fields(Header))
