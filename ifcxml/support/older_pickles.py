"""Lets a public dataclass gain fields, while its older pickles still load."""

from dataclasses import MISSING, fields
from typing import Any, TypeVar

_Class = TypeVar("_Class", bound=type)


def loads_older_pickles(cls: _Class) -> _Class:
    """For a frozen dataclass with slots, whose state is the list of its fields' values."""

    def __setstate__(instance: Any, state: list[Any]) -> None:
        for index, field in enumerate(fields(instance)):
            value = state[index] if index < len(state) else field.default
            assert value is not MISSING
            object.__setattr__(instance, field.name, value)

    # Set afterwards, as early Python 3.11 replaces a dataclass's own.
    cls.__setstate__ = __setstate__  # type: ignore[attr-defined]
    return cls
