"""Assertions for pytest, or any other test runner, whose failures say what is wrong."""

import inspect
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ifcxml.comparison.diff import DiffOptions, compare, with_own_schema
from ifcxml.comparison.round_trip import TIME_LIMIT, Route, Via, round_trip
from ifcxml.errors import InvalidValueError
from ifcxml.findings import errors_in
from ifcxml.formats.source import Input, name_of
from ifcxml.model import Model, read_quietly, schema_of
from ifcxml.schema.assembled import Schema
from ifcxml.support.wording import and_more
from ifcxml.testing.generation.files import SuiteFile
from ifcxml.testing.program import Command, Program
from ifcxml.testing.through import Function, round_trip_through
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
    across_releases: bool = False,
    schema: Schema | None = None,
) -> None:
    """Assert that two files or models mean the same.

    Args:
        a: A model, or what `read` takes.
        b: The other.
        tolerance: By how much two floats may differ.
        ignore: Attributes and classes to leave out, as for `ifcxml.diff`.
        across_releases: If the releases differ, first convert the older model.
        schema: Read files with this schema from `ifcxml.assemble`.

    Raises:
        AssertionError: They differ, or reading or converting one loses data; it lists where.
    """
    options = DiffOptions.of(tolerance, ignore, across_releases)
    schema = schema or schema_of(a, b)
    result = compare(
        _whole(a, schema, across_releases), _whole(b, schema, across_releases), options
    )
    _fail_with(f"{_name(a)} and {_name(b)} differ", [*result.losses, *result.differences])


def assert_roundtrip(
    file: Model | SuiteFile | Input,
    *,
    via: Via = "ifcxml",
    through: Function | Command | None = None,
    timeout: float = TIME_LIMIT,
    tolerance: float = 0.0,
    ignore: Iterable[str] = (),
    across_releases: bool = False,
    schema: Schema | None = None,
) -> None:
    """Assert that reading, writing and reading again changes nothing.

    Args:
        file: A model, a file of `suite`, or what `read` takes.
        via: The format to write: "ifcxml" or "step".
        through: Another program that is to read and write the file. Either a function of two
            paths, `through(input, output)`, or a command such as "mytool {input} {output}", also
            as a list of words. It gets the format of `via`, and may write any format.
        timeout: The seconds that a command may take. A function has no limit.
        tolerance: By how much two floats may differ.
        ignore: Attributes and classes to leave out, as for `ifcxml.diff`.
        across_releases: If the program writes another release, first convert the older model.
        schema: Read files with this schema from `ifcxml.assemble`.

    Raises:
        AssertionError: Something is lost or changed, or the other program fails; it says what.
        InvalidValueError: An argument is not one of those above.
        FileError: The file cannot be opened, or there is no such program.
    """
    if isinstance(file, SuiteFile):
        name, schema = file.name, schema or file.schema
        file = file.data
    else:
        name = _name(file)
    route = Route(via, DiffOptions.of(tolerance, ignore, across_releases), {"schema": schema})
    if through is None:
        trip = round_trip(file, route)
        _fail_with(f"{name} does not survive {via}", [*trip.losses, *trip.differences])
        return
    program = _failing_as_assertion(through) if callable(through) else Program.of(through, timeout)
    trip = round_trip_through(file, route, program)
    heading = f"{name} does not survive {via} through the program"
    if trip.failure:
        kind, message, stderr = trip.failure
        _fail_with(heading, [f"{kind}. {message}", *stderr.splitlines()])
    rows = ["\n      ".join([str(each), *each.example_lines()]) for each in trip.summary.rows()]
    _fail_with(heading, [*(rows or trip.differences), *trip.losses])


def _failing_as_assertion(function: Function) -> Function:
    """A function's exception is its crash. The traceback stays, as the cause."""
    try:
        inspect.signature(function).bind(Path(), Path())
    except TypeError:
        message = "through must take two paths: the file to read, and the file to write."
        raise InvalidValueError(message) from None
    except ValueError:
        pass  # some compiled functions have no signature

    def call(input: Path, output: Path) -> None:
        try:
            function(input, output)
        except (Exception, SystemExit) as error:
            if not (isinstance(error, SystemExit) and error.code in (0, None)):
                raise AssertionError(f"The program crashed on {input.name}: {error!r}") from error

    return call


def _whole(file: Model | Input, schema: Schema | None, of_any_release: bool) -> Model:
    if isinstance(file, Model):
        return file
    source, schema = with_own_schema(file, schema) if of_any_release else (file, schema)
    model = read_quietly(source, schema=schema)
    losses = errors_in(model.findings)
    _fail_with(f"{_name(file)} cannot be read whole", losses)
    return model


def _name(file: Model | Input) -> str:
    return repr(file) if isinstance(file, Model) else name_of(file)


def _fail_with(heading: str, items: Sequence[object]) -> None:
    if items:
        lines = [f"{heading}:", *map(str, items[:_MOST_SHOWN])]
        raise AssertionError("\n  ".join(lines) + and_more(len(items), _MOST_SHOWN, "\n  {}"))
