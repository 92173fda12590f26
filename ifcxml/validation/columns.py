"""A model as columns: one attribute's values over all instances of one type.

Most checks can clear a whole column with a few built-in calls, and go through it only if not.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from typing import Any

from ifcxml.core.entity import Entity
from ifcxml.core.population import Population
from ifcxml.schema.datatypes import Aggregate, DataType
from ifcxml.schema.declarations import Attribute


@dataclass(slots=True)
class Column:
    attribute: Attribute
    entities: list[Entity]
    values: list[Any]
    given: list[Any]  # the values that are set

    def rows(self) -> Iterator[tuple[Entity, Any]]:
        """Each entity whose value is set, with that value."""
        pairs = zip(self.entities, self.values, strict=True)
        return ((entity, value) for entity, value in pairs if value is not None)

    def items(self) -> Iterable[Any]:
        """The innermost items of all values."""
        return innermost_items(self.attribute.type, self.given)


def columns_of(population: Population) -> list[Column]:
    columns = []
    for type_, group in population.groups.items():
        entities = list(group)
        for attribute in type_.attributes.values():
            values = list(map(attrgetter(attribute.name), entities))
            given = [value for value in values if value is not None]
            columns.append(Column(attribute, entities, values, given))
    return columns


def innermost_items(type_: DataType, values: Iterable[Any]) -> Iterable[Any]:
    """The items in values of a type; a typed aggregate in a select counts as one item."""
    while isinstance(type_ := type_.underlying, Aggregate):
        type_, values = type_.item, chain.from_iterable(values)
    return values
