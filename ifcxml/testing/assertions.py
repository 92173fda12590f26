"""Assertions for pytest, or any other test runner, whose failures say what is wrong."""

from collections.abc import Iterable, Sequence
from typing import Any

from ifcxml.comparison.diff import diff
from ifcxml.comparison.round_trip import Via, round_trip
from ifcxml.findings import errors_in
from ifcxml.formats.source import Input, name_of
from ifcxml.model import Model, read_quietly, schema_of
from ifcxml.schema.assembled import Schema
from ifcxml.support.wording import and_more
from ifcxml.validation.runner import validate

_MOST_SHOWN = 30
# Tells pytest to leave this module's frames out of a failure.
__tracebackhide__ = True


def assert_valid(file: Model | Input, **options: Any) -> None:
    """Assert that a file or model is valid.

    Args:
        file: A model, or what `read` takes.
        options: The keywords of `ifcxml.validate`.

    Raises:
        AssertionError: There are errors; it lists them.
    """
    errors = errors_in(validate(file, **options).findings)
    _fail_with(f"{_name(file)} is not valid", errors)


def assert_equivalent(
    a: Model | Input,
    b: Model | Input,
    *,
    tolerance: float = 0.0,
    ignore: Iterable[str] = (),
    schema: Schema | None = None,
) -> None:
    """Assert that two files or models mean the same.

    Args:
        a: A model, or what `read` takes.
        b: The other.
        tolerance: By how much two floats may differ.
        ignore: Attributes to leave out, as for `ifcxml.diff`.
        schema: Read files with this schema from `ifcxml.assemble`.

    Raises:
        AssertionError: They differ, or reading a file loses data; it lists where.
    """
    first, second = (_whole(each, schema or schema_of(a, b)) for each in (a, b))
    _fail_with(
        f"{_name(a)} and {_name(b)} differ", diff(first, second, tolerance=tolerance, ignore=ignore)
    )


def assert_roundtrip(
    file: Model | Input, *, via: Via = "ifcxml", schema: Schema | None = None
) -> None:
    """Assert that reading, writing and reading again changes nothing.

    Args:
        file: A model, or what `read` takes.
        via: The format to write: "ifcxml" or "step".
        schema: Read the file with this schema from `ifcxml.assemble`.

    Raises:
        AssertionError: Something is lost or changed; it lists what.
    """
    trip = round_trip(file, via, schema=schema)
    _fail_with(f"{_name(file)} does not survive {via}", [*trip.losses, *trip.differences])


def _whole(file: Model | Input, schema: Schema | None) -> Model:
    if isinstance(file, Model):
        return file
    model = read_quietly(file, schema=schema)
    losses = errors_in(model.findings)
    _fail_with(f"{_name(file)} cannot be read whole", losses)
    return model


def _name(file: Model | Input) -> str:
    return repr(file) if isinstance(file, Model) else name_of(file)


def _fail_with(heading: str, items: Sequence[object]) -> None:
    if items:
        lines = [f"{heading}:", *map(str, items[:_MOST_SHOWN])]
        raise AssertionError("\n  ".join(lines) + and_more(len(items), _MOST_SHOWN, "\n  {}"))
