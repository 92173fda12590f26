"""Finds an attribute's formula and runs it, without recursion.

A formula takes the entity and returns the value. One that needs an attribute which may lead on
through a chain of references is a generator: it yields the entity and the name, and is sent the
value. A formula that meets an unset or wrongly typed value raises `InvalidValueError`.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from types import GeneratorType
from typing import Any, TypeVar

from ifcxml.binding import EntityType
from ifcxml.derived.operands import optional
from ifcxml.entity import Entity
from ifcxml.errors import InvalidValueError

Question = tuple[Entity, str]
Asking = Generator[Question, Any, Any]
Formula = Callable[[Any], Any]
_Formula = TypeVar("_Formula", bound=Formula)

_FORMULAS: dict[str, Formula] = {}
_remembered: ContextVar[dict[Question, Any] | None] = ContextVar("remembered", default=None)


def formula(*attributes: str) -> Callable[[_Formula], _Formula]:
    """A decorator that makes a function compute each `Entity.Attribute`, in subtypes too."""

    def register(function: _Formula) -> _Formula:
        _FORMULAS.update(dict.fromkeys(attributes, function))
        return function

    return register


@contextmanager
def remembering() -> Iterator[None]:
    """Follows each chain of references only once; no entity may change inside the block."""
    token = _remembered.set({})
    try:
        yield
    finally:
        _remembered.reset(token)


def derive(entity: Entity, name: str) -> Any:
    """The value of a derived attribute, or `None` where the model does not determine it."""
    value = _start(entity, name)
    if not isinstance(value, GeneratorType):
        return value
    answers = _remembered.get()
    return _finish((entity, name), value, {} if answers is None else answers)


@cache
def _formula_for(type_: EntityType, name: str) -> Formula:
    if name in type_.attributes:
        return lambda entity: optional(entity, name)
    found = (_FORMULAS.get(f"{each.name}.{name}") for each in reversed(type_.lineage))
    return next(filter(None, found), lambda _: None)


def _start(entity: Entity, name: str) -> Any:
    try:
        return _formula_for(entity._type, name)(entity)
    except InvalidValueError:
        return None


def _finish(question: Question, value: Any, answers: dict[Question, Any]) -> Any:
    waiting: list[tuple[Question, Asking]] = []
    try:
        while True:
            if isinstance(value, GeneratorType):
                if question not in answers:
                    answers[question] = None  # what a cycle finds when it comes back here
                    waiting.append((question, value))
                value = answers[question]
                if isinstance(value, Exception):
                    raise value.with_traceback(None)
            if not waiting:
                return value
            asker, asking = waiting[-1]
            try:
                question = asking.send(value)
            except StopIteration as stop:
                value = stop.value
            except InvalidValueError:
                value = None
            else:
                value = _start(*question)
                continue
            answers[asker] = value
            waiting.pop()
    except Exception as error:
        # Validation raises for a hidden value, and must get the same when it asks again.
        answers.update((asker, error) for asker, _ in waiting)
        raise
