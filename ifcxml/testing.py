"""Assertions for pytest, or any other test runner, whose failures say what is wrong."""

from collections.abc import Sequence
from typing import Any

from ifcxml.comparison.models import diff
from ifcxml.comparison.round_trips import Via, round_trip
from ifcxml.findings import errors_in
from ifcxml.formats.reading import read_quietly
from ifcxml.formats.source import Input, name_of
from ifcxml.model import Model
from ifcxml.validation.layers import validate

__all__ = ["assert_equivalent", "assert_roundtrip", "assert_valid"]

_MOST_SHOWN = 30
# Tells pytest to leave this module's frames out of a failure.
__tracebackhide__ = True


def assert_valid(file: Model | Input, **options: Any) -> None:
    """Fails with the errors, if `ifcxml.validate` finds any with these options."""
    errors = errors_in(validate(file, **options).findings)
    _fail_with(f"{_name(file)} is not valid", errors)


def assert_equivalent(a: Model | Input, b: Model | Input, *, tolerance: float = 0.0) -> None:
    """Fails with the differences, if there are any, or if reading a file loses data."""
    first, second = _whole(a), _whole(b)
    _fail_with(f"{_name(a)} and {_name(b)} differ", diff(first, second, tolerance=tolerance))


def assert_roundtrip(file: Model | Input, *, via: Via = "ifcxml") -> None:
    """Fails with what is lost or changed by reading, writing in the format `via`, and reading."""
    trip = round_trip(file, via)
    _fail_with(f"{_name(file)} does not survive {via}", [*trip.losses, *trip.differences])


def _whole(file: Model | Input) -> Model:
    if isinstance(file, Model):
        return file
    model = read_quietly(file)
    losses = errors_in(model.findings)
    _fail_with(f"{_name(file)} cannot be read whole", losses)
    return model


def _name(file: Model | Input) -> str:
    return repr(file) if isinstance(file, Model) else name_of(file)


def _fail_with(heading: str, items: Sequence[object]) -> None:
    if items:
        more = [f"and {len(items) - _MOST_SHOWN} more"] if len(items) > _MOST_SHOWN else []
        raise AssertionError("\n  ".join([f"{heading}:", *map(str, items[:_MOST_SHOWN]), *more]))
