"""The header of a file."""

from dataclasses import dataclass, fields


@dataclass(slots=True, kw_only=True)
class Header:
    """Who made a file, when and with what. A field with several entries has one on each line."""

    name: str | None = None
    time_stamp: str | None = None
    author: str | None = None
    organization: str | None = None
    preprocessor_version: str | None = None
    originating_system: str | None = None
    authorization: str | None = None
    documentation: str | None = None


HEADER_FIELDS = tuple(field.name for field in fields(Header))
