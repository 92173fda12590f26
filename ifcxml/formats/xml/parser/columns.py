"""Finds elements' columns and named ancestors, in a second pass that only findings pay for."""

from collections.abc import Collection
from contextlib import suppress

from ifcxml.formats.source import Source
from ifcxml.formats.xml.names import FRAME
from ifcxml.formats.xml.parser.encoding import utf8_chunks


def pinpoint(source: Source, positions: Collection[int]) -> dict[int, tuple[int, str | None]]:
    """For the elements of these numbers: the column, and the nearest enclosing entity's id."""
    # libxml2 keeps no columns.
    from xml.parsers import expat

    parser, found = expat.ParserCreate("utf-8"), {}
    ancestors: list[str | None] = [None]
    count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        if count in positions:
            found[count] = parser.CurrentColumnNumber + 1, ancestors[-1]
        count += 1
        named = "id" in attributes and tag.rpartition(":")[2] not in FRAME
        ancestors.append(attributes["id"].strip() if named else ancestors[-1])

    parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: ancestors.pop()
    # expat knows fewer letters in names than libxml2; the findings then keep their lines alone.
    with suppress(expat.ExpatError):
        for chunk in utf8_chunks(source, None, []):
            parser.Parse(chunk)
            if len(found) == len(positions):
                break
    return found
