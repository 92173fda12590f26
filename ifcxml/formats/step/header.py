"""The header section. A field with several entries in STEP has one on each line in a `Header`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime

from ifcxml.editions import release_of_label
from ifcxml.errors import InvalidValueError
from ifcxml.formats.step import strings
from ifcxml.formats.step.parser import Parameter, Statement, Typed, spelt
from ifcxml.header import HEADER_FIELDS, Header

Decode = Callable[[str], str]

_FILE_NAME = tuple(name for name in HEADER_FIELDS if name != "documentation")
# The entries that every header starts with, and their parameters.
REQUIRED_ENTRIES = {
    "FILE_DESCRIPTION": ("description", "implementation_level"),
    "FILE_NAME": _FILE_NAME,
    "FILE_SCHEMA": ("schema_identifiers",),
}
_OPTIONAL_ENTRIES = ("FILE_POPULATION", "SCHEMA_POPULATION", "SECTION_CONTEXT", "SECTION_LANGUAGE")
_LISTS = ("author", "organization", "documentation", "description", "schema_identifiers")
_SCHEMA_LABELS = {"IFC4X3": "IFC4X3_ADD2"}


def is_further_entry(keyword: str) -> bool:
    """Whether a header may have the entry beside the required ones. Users' own start with `!`."""
    return keyword in _OPTIONAL_ENTRIES or keyword.startswith("!")


def further_entry(statement: Statement, decode: Decode) -> str:
    """The entry as we write it back, in ASCII."""

    def in_ascii(parameter: Parameter) -> Parameter:
        if isinstance(parameter, Typed):
            return Typed(parameter.name, in_ascii(parameter.value))
        if isinstance(parameter, list):
            return list(map(in_ascii, parameter))
        return strings.encode(decode(parameter)) if _is_string(parameter) else parameter

    return statement.keyword + spelt(in_ascii(statement.parameters))


def texts_in(parameter: Parameter, decode: Decode) -> list[str]:
    """The strings that a header parameter is or holds."""
    if isinstance(parameter, list):
        return [text for each in parameter for text in texts_in(each, decode)]
    return [decode(str(parameter))] if _is_string(parameter) else []


def entry_fields(entry: Statement, decode: Decode) -> dict[str, str | None]:
    """The fields of a `Header` that one of the required entries gives."""
    names = {"FILE_NAME": _FILE_NAME, "FILE_DESCRIPTION": ("documentation",)}.get(entry.keyword, ())
    pairs = zip(names, entry.parameters, strict=False)
    return {name: "\n".join(texts_in(each, decode)) or None for name, each in pairs}


def header_problems(entries: Mapping[str, Statement], line: int) -> Iterator[tuple[str, int]]:
    """What the required entries get wrong, each with its line. `line` is the header's."""
    for keyword in REQUIRED_ENTRIES:
        if keyword not in entries:
            yield f"The header has no {keyword}.", line
    if list(entries) != [each for each in REQUIRED_ENTRIES if each in entries]:
        yield f"The header's entries must come in the order {', '.join(REQUIRED_ENTRIES)}.", line
    for keyword, entry in entries.items():
        names, given = REQUIRED_ENTRIES[keyword], entry.parameters
        if len(given) != len(names) and not entry.fault:
            yield f"{keyword} takes {len(names)} argument(s) but has {len(given)}.", entry.line
        for name, parameter in zip(names, given, strict=False):
            if wanted := _wanted(name, parameter):
                found = spelt(parameter)[:60]
                yield f"In {keyword}, {name} is {found} but must be {wanted}.", entry.line


def _wanted(name: str, parameter: Parameter) -> str | None:
    if name in _LISTS:
        sound = isinstance(parameter, list) and parameter and all(map(_is_string, parameter))
        return None if sound else "a list of at least one string, such as ('')"
    if not _is_string(parameter):
        return "a string, such as ''"
    if name == "time_stamp" and parameter != "''":
        try:
            datetime.fromisoformat(str(parameter)[1:-1].replace("T24:00", "T00:00"))
        except ValueError:
            return "an ISO 8601 time, such as '2024-01-31T09:30:00'"
    return None


def _is_string(parameter: Parameter) -> bool:
    return isinstance(parameter, str) and parameter.startswith("'")


def schema_label(release: str, chosen: str | None) -> str:
    """What to write in FILE_SCHEMA; raises if the user's choice is not a name of the release."""
    usual = _SCHEMA_LABELS.get(release, release)
    if chosen is None:
        return usual
    if not (isinstance(chosen, str) and chosen.isascii() and release_of_label(chosen) == release):
        raise InvalidValueError(
            f"{chosen!r} is not a FILE_SCHEMA name of {release}. Give {release}, alone or with a "
            f"suffix as in {release}_ADD2, {release}_TC1 or {release}_RC1."
        )
    return chosen.upper()


def header_section(header: Header, label: str, further_entries: Sequence[str]) -> str:
    """The section from HEADER to ENDSEC."""

    def field(name: str) -> str:
        text = str(getattr(header, name) or "")
        if name not in _LISTS:
            return strings.encode(text)
        return "(" + ",".join(map(strings.encode, text.split("\n"))) + ")"

    statements = (
        "HEADER",
        f"FILE_DESCRIPTION({field('documentation')},'2;1')",
        f"FILE_NAME({','.join(map(field, _FILE_NAME))})",
        f"FILE_SCHEMA(('{label}'))",
        *further_entries,
        "ENDSEC",
    )
    return "".join(f"{each};\n" for each in statements)
