"""Loads the tables in this folder, which `make generate` writes."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ifcxml.editions import RELEASES

# A table, or one of its entries, as JSON has it.
Table = dict[str, Any]
# The name of a type, or `[kind, low, high, item]` for an aggregate.
TypeFacts = str | list[Any]


def load_table(name: str) -> Table:
    """The content of a table, such as `IFC4` or `IFC4.layout`."""
    table: Table = json.loads((Path(__file__).parent / f"{name}.json").read_bytes())
    return table


def innermost(type_: TypeFacts) -> str:
    """The name of a type, or of the items in its aggregates."""
    return type_ if isinstance(type_, str) else innermost(type_[-1])


def lineage_in(entities: Mapping[str, Table], name: str) -> list[str]:
    """The names of an entity's supertypes, topmost first, and then its own."""
    names = [name]
    while "supertype" in entities[names[0]]:
        names.insert(0, entities[names[0]]["supertype"])
    return names


def releases_with(name: str) -> list[str]:
    """The releases that have an entity or type of that name, in any letter case."""
    name = name.upper()
    return [each for each in RELEASES if name.startswith("IFC") and name in _upper_names(each)]


@cache
def _upper_names(release: str) -> frozenset[str]:
    table = load_table(release)
    kinds = ("entities", "types", "enumerations")
    return frozenset(name.upper() for kind in kinds for name in table[kind])
