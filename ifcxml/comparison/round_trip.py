"""Writes a model, reads it back and compares the two."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from io import BytesIO
from typing import Any, Literal, NamedTuple

from ifcxml.comparison.diff import DiffOptions, compare
from ifcxml.comparison.differences import Difference
from ifcxml.comparison.summary import Summary
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.source import Input
from ifcxml.model import Model, read_quietly

Via = Literal["ifcxml", "step"]
Breakdown = Literal["crashed", "timed out", "no output", "unreadable output"]

TIME_LIMIT = 60.0  # seconds that another program may take for a file, unless the user says more


class ProgramFailure(NamedTuple):
    """Why another program gave nothing to compare."""

    kind: Breakdown
    message: str
    stderr: str = ""  # its last lines


@dataclass(frozen=True)
class RoundTrip:
    """What one file's trip has found and changed."""

    release: str | None
    findings: list[Finding]
    differences: list[Difference]
    summary: Summary = field(default_factory=Summary)
    failure: ProgramFailure | None = None

    @property
    def losses(self) -> list[Finding]:
        """What reading, writing or converting could not keep."""
        return errors_in(self.findings)

    @property
    def whole(self) -> bool:
        """Whether the model has come back with nothing lost or changed."""
        return not (self.losses or self.differences or self.failure)


@dataclass(frozen=True)
class Route:
    """What is the same for all files of a run: how they are read, written and compared."""

    via: Via = "ifcxml"
    options: DiffOptions = field(default_factory=DiffOptions)
    reading: Mapping[str, Any] = field(default_factory=dict)  # keywords of `read_quietly`

    def __post_init__(self) -> None:
        if self.via not in ("ifcxml", "step"):
            raise InvalidValueError(f"via is 'ifcxml' or 'step', not {self.via!r}.")

    def read_source(self, file: Model | Input) -> tuple[Model, list[Finding]]:
        """The model that starts the trip, and what reading its file has found."""
        if isinstance(file, Model):
            return file, []
        model = read_quietly(file, **self.reading)
        return model, list(model.findings)

    def compared(
        self, model: Model, back: Model, findings: list[Finding], summarise: bool
    ) -> RoundTrip:
        """The trip's result, from its two ends and what was found between them."""
        # With `across_releases`, the comparison itself knows which release counts.
        options = (
            self.options if self.options.across_releases else self.options.for_release_of(model)
        )
        result = compare(model, back, options, summarise)
        return RoundTrip(
            model.release, findings + result.losses, result.differences, result.summary
        )


def round_trip(file: Model | Input, route: Route | Via) -> RoundTrip:
    """What the trip found and changed. What reading a file loses counts as lost on the trip."""
    route = route if isinstance(route, Route) else Route(route)
    model, findings = route.read_source(file)
    written = BytesIO()
    findings += model.write(written, format=route.via, allow_loss=True)
    back = read_quietly(written.getvalue(), schema=model.schema)
    return route.compared(model, back, findings + errors_in(back.findings), summarise=False)
