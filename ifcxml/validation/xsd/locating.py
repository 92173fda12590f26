"""Finds the element that an error of libxml2 is about."""

import re
from collections.abc import Iterator

from ifcxml.formats.xml.names import Element, local_name

_STEP = re.compile(r"(?:([^:\[]+):)?([^\[]+)(?:\[(\d+)\])?")


def located(
    root: Element, errors: list[tuple[str | None, str]], skipping: Element | None
) -> Iterator[tuple[Element, str]]:
    """Each error's element, from its path: a line is too coarse, and wrong past 65,535."""
    namesakes: dict[tuple[Element, str | None, str], list[Element]] = {}
    for path, message in errors:
        element = root
        for step in (path or "").split("/")[2:]:
            match = _STEP.fullmatch(step)
            if match is None or step.startswith(("@", "text(")):
                break
            prefix, name, index = match.groups()
            if (key := (element, prefix, name)) not in namesakes:
                namesakes[key] = [
                    each
                    for each in element
                    if name == "*" or (local_name(each.tag) == name and each.prefix == prefix)
                ]
            if (number := int(index or 1)) <= len(namesakes[key]):
                element = namesakes[key][number - 1]
            if element is skipping:
                break
        if element is not skipping:
            yield element, message
