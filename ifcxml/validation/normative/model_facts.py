"""What a check of one entity needs of the whole model: precisions, units and faulty values."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property

from ifcxml.core.entity import Entity, entities_in, reachable_from
from ifcxml.core.faults import Place
from ifcxml.core.population import Population
from ifcxml.properties.units import SiConverter

_DEFAULT_PRECISION = 1e-5


class CannotCheckError(Exception):
    """The model has a fault that no lower layer reports, and that leaves nothing to check."""


class _ModelFacts:
    def __init__(self, population: Population, faulty: Collection[Place]) -> None:
        self._population, self.faulty = population, faulty
        self.si = SiConverter(population)

    @cached_property
    def precisions(self) -> dict[Entity, float]:
        items: dict[float, list[Entity]] = {}
        for each in self._population.by_type("IfcRepresentation"):
            precision = getattr(each.ContextOfItems, "Precision", None)
            if not isinstance(precision, float) or not 0 < precision < math.inf:
                precision = _DEFAULT_PRECISION
            items.setdefault(precision, []).extend(entities_in(each.Items))
        found: dict[Entity, float] = {}
        for precision in sorted(items) if items.keys() != {_DEFAULT_PRECISION} else ():
            found |= dict.fromkeys(reachable_from(items[precision]), precision)
        return found


_current: ContextVar[_ModelFacts] = ContextVar("model_facts")


@contextmanager
def checking(population: Population, faulty: Collection[Place]) -> Iterator[None]:
    """Makes the functions below work, for the entities of this model."""
    token = _current.set(_ModelFacts(population, faulty))
    try:
        yield
    finally:
        _current.reset(token)


def precision_of(item: Entity) -> float:
    """The largest Precision of the contexts that use the item."""
    return _current.get().precisions.get(item, _DEFAULT_PRECISION)


def in_si(value: float, measure: str) -> float:
    """A value of the measure type, from the project's unit to SI."""
    return float(_current.get().si(float(value), measure))


def is_faulty(entity: Entity, name: str) -> bool:
    """Whether a lower layer has reported the attribute. It may then be unset, though given."""
    return (entity, name) in _current.get().faulty
