"""Explains the faults of a file whose content is not of the release that it declares."""

from functools import cache

from ifcxml.binding import load_table
from ifcxml.editions import RELEASES


def releases_with(name: str) -> list[str]:
    """The releases that have an entity or type of that name, in any letter case."""
    name = name.upper().removesuffix("-WRAPPER")
    return [release for release in RELEASES if name.startswith("IFC") and name in _names(release)]


@cache
def _names(release: str) -> frozenset[str]:
    table = load_table(release)
    kinds = ("entities", "types", "enumerations")
    return frozenset(name.upper() for kind in kinds for name in table[kind])
