"""A round trip through another program, or through a function that stands for one."""

import os
import re
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from ifcxml.comparison.diff import readable_twice, with_own_schema
from ifcxml.comparison.round_trip import ProgramFailure, RoundTrip, Route
from ifcxml.core.population import population_of
from ifcxml.errors import IfcXmlError, ReadError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.source import Input, opened
from ifcxml.model import Model, read_quietly
from ifcxml.schema.assembled import Schema
from ifcxml.support.signals import ending_signals_handled
from ifcxml.testing.program import Program

# Reads the first file and writes the second.
Function = Callable[[Path, Path], object]

_SUFFIXES = {"ifcxml": ".ifcxml", "step": ".ifc"}


def round_trip_through(file: Model | Input, route: Route, through: Program | Function) -> RoundTrip:
    """What comes back of a file. A function's exception is the caller's to handle."""
    file = file if isinstance(file, Model) else readable_twice(file)
    model, findings = route.read_source(file)
    route.options.for_release_of(model)  # so that a wrong name is told even if the program fails
    with _unwound_by_signals(), TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        name = _stem(file) + _SUFFIXES[route.via]
        input, output = Path(folder, "input", name), Path(folder, "output", name)
        input.parent.mkdir()
        output.parent.mkdir()
        if not _copied(file, model, route, input):
            written = model.write(input, format=route.via, allow_loss=True)
            findings += written
            if errors_in(written):  # the program is not to blame for what it never got
                model = read_quietly(input, schema=model.schema)
        back = _output_of(through, input, output, model.schema)
    if isinstance(back, ProgramFailure):
        return RoundTrip(model.release, findings, [], failure=back)
    findings += map(_of_the_output, errors_in(back.findings))
    return route.compared(model, back, findings, summarise=True)


def _stem(file: Model | Input) -> str:
    """The source's name, without what a batch file or a script might trip over."""
    stem = PurePath(os.fsdecode(file)).stem if isinstance(file, str | os.PathLike) else "model"
    return re.sub(r"[^\w.-]", "_", stem, flags=re.ASCII)[:100]


def _copied(file: Model | Input, model: Model, route: Route, target: Path) -> bool:
    """A file that has the right format is passed on as it is, with its layout and spelling."""
    is_overruled = route.reading.get("release") or route.reading.get("encoding")
    if isinstance(file, Model) or population_of(model).format != route.via or is_overruled:
        return False
    with opened(file) as source:
        if source.head().startswith(b"PK"):
            return False
        with target.open("wb") as stream:
            stream.writelines(source.chunks())
    return True


def _output_of(
    through: Program | Function, input: Path, output: Path, schema: Schema | None
) -> Model | ProgramFailure:
    if isinstance(through, Program):
        failure, stderr = through.run(input, output)
    else:
        through(input, output)
        failure, stderr = None, ""
    if failure is None and not (output.is_file() and output.stat().st_size):
        failure = ProgramFailure("no output", "It wrote nothing to {output}.")
    if failure is None:
        try:
            return read_quietly(output, schema=with_own_schema(output, schema)[1])
        except IfcXmlError as error:
            why = error.finding.describe() if isinstance(error, ReadError) else str(error)
            failure = ProgramFailure("unreadable output", why.replace(str(output), "{output}"))
    # The folder is gone when anyone reads this, and has another name on each run.
    stderr = stderr.replace(str(input), "{input}").replace(str(output), "{output}")
    return failure._replace(stderr=stderr)


def _of_the_output(finding: Finding) -> Finding:
    return replace(finding, message=f"In the program's output: {finding.message}")


@contextmanager
def _unwound_by_signals() -> Iterator[None]:
    """A signal that ends this process first lets the block stop the program and clear its files."""
    received: list[int] = []

    def unwind(number: int, frame: object) -> None:
        received.append(number)
        if len(received) == 1:  # a second signal must not cut the clearing up short
            raise SystemExit(128 + number)

    try:
        with ending_signals_handled(unwind):
            yield
    finally:
        if received:
            signal.raise_signal(received[0])
