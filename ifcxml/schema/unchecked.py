"""Makes entities quickly, for readers, which check values in their own way."""

from collections.abc import Callable, Sequence
from functools import cache
from types import CodeType, FunctionType
from typing import Any

NewUnchecked = Callable[[str | None, int | None], Any]

_UNCHECKED = {"__slots__": (), "__setattr__": object.__setattr__, "__delattr__": object.__delattr__}


def unchecked_constructor(cls: type, attributes: Sequence[str]) -> NewUnchecked:
    """A function from an id and a position to an instance with nothing set.

    The instance is of a subclass that takes any value unchecked, until its `__class__` is set.
    """
    code = _template(len(attributes))
    real = {f"a{index}": name for index, name in enumerate(attributes)}
    code = code.replace(co_names=tuple(real.get(name, name) for name in code.co_names))
    subclass = type(cls.__name__, (cls,), _UNCHECKED)
    return FunctionType(code, {"new": object.__new__, "subclass": subclass})


@cache
def _template(count: int) -> CodeType:
    """Slot stores are several times faster than a loop. Compiling is slow, so code is shared."""
    unset = "".join(f"e.a{index} = " for index in range(count))
    body = f"e = new(subclass); e.id = id; e._position = position; {unset}e._population = None"
    scope: dict[str, FunctionType] = {}
    exec(f"def new_unchecked(id, position): {body}; return e", scope)
    return scope["new_unchecked"].__code__
