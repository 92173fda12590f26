"""Loads the tables in this folder, which `make generate` writes."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from ifcxml.editions import RELEASES


def load_table(name: str) -> Any:
    """The content of a table, such as `IFC4` or `IFC4.layout`."""
    return json.loads((Path(__file__).parent / f"{name}.json").read_bytes())


def releases_with(name: str) -> list[str]:
    """The releases that have an entity or type of that name, in any letter case."""
    name = name.upper()
    return [each for each in RELEASES if name.startswith("IFC") and name in _upper_names(each)]


@cache
def _upper_names(release: str) -> frozenset[str]:
    table = load_table(release)
    kinds = ("entities", "types", "enumerations")
    return frozenset(name.upper() for kind in kinds for name in table[kind])
