"""Finds an attribute's formula and runs it, without recursion.

A formula takes the entity and returns the value. One that needs an attribute which may lead on
through a chain of references is a generator: it yields the entity and the name, and is sent the
value. A formula that meets an unset or wrongly typed value raises `InvalidValueError`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from types import GeneratorType

from ifcxml.core.derived import axes, contexts, dimensionality, lists, topology, units
from ifcxml.core.derived.operands import ChainedValue, Formula, Operand, optional
from ifcxml.core.entity import Entity, entity_type
from ifcxml.errors import InvalidValueError
from ifcxml.schema.declarations import EntityType

# By `Entity.Attribute`; a formula holds in subtypes too.
_FORMULAS: dict[str, Formula] = {
    **axes.FORMULAS,
    **contexts.FORMULAS,
    **dimensionality.FORMULAS,
    **lists.FORMULAS,
    **topology.FORMULAS,
    **units.FORMULAS,
}
_remembered: ContextVar[dict[Operand, object] | None] = ContextVar("remembered", default=None)


@contextmanager
def remembering() -> Iterator[None]:
    """Follows each chain of references only once; no entity may change inside the block."""
    token = _remembered.set({})
    try:
        yield
    finally:
        _remembered.reset(token)


def derive(entity: Entity, name: str) -> object:
    """The value of a derived attribute, or `None` where the model does not determine it."""
    value = _start(entity, name)
    if not isinstance(value, GeneratorType):
        return value
    known = _remembered.get()
    return _finish((entity, name), value, {} if known is None else known)


@cache
def _formula_for(type_: EntityType, name: str) -> Formula:
    if name in type_.attributes:
        return lambda entity: optional(entity, name)
    found = (_FORMULAS.get(f"{each.name}.{name}") for each in reversed(type_.lineage))
    return next(filter(None, found), lambda _: None)


def _start(entity: Entity, name: str) -> object:
    try:
        return _formula_for(entity_type(entity), name)(entity)
    except InvalidValueError:
        return None


def _finish(operand: Operand, value: object, known: dict[Operand, object]) -> object:
    waiting: list[tuple[Operand, ChainedValue]] = []
    try:
        while True:
            if isinstance(value, GeneratorType):
                if operand not in known:
                    known[operand] = None  # what a cycle finds when it comes back here
                    waiting.append((operand, value))
                value = known[operand]
                if isinstance(value, Exception):
                    raise value.with_traceback(None)
            if not waiting:
                return value
            dependent, generator = waiting[-1]
            try:
                operand = generator.send(value)
            except StopIteration as stop:
                value = stop.value
            except InvalidValueError:
                value = None
            else:
                value = _start(*operand)
                continue
            known[dependent] = value
            waiting.pop()
    except Exception as error:
        # Validation raises for a hidden value, and must get the same when it asks again.
        known.update((dependent, error) for dependent, _ in waiting)
        raise
