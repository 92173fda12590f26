"""Writes a model, reads it back and compares the two."""

from dataclasses import dataclass
from io import BytesIO
from typing import Literal

from ifcxml.comparison.diff import diff
from ifcxml.comparison.differences import Difference
from ifcxml.errors import InvalidValueError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.source import Input
from ifcxml.model import Model, read_quietly
from ifcxml.schema.assembled import SchemaChoice

Via = Literal["ifcxml", "step"]


@dataclass(frozen=True)
class RoundTrip:
    release: str | None
    findings: list[Finding]
    differences: list[Difference]

    @property
    def losses(self) -> list[Finding]:
        return errors_in(self.findings)

    @property
    def whole(self) -> bool:
        return not self.losses and not self.differences


def round_trip(
    file: Model | Input,
    via: Via,
    release: str | None = None,
    encoding: str | None = None,
    member: str | None = None,
    schema: SchemaChoice | None = None,
) -> RoundTrip:
    """What the trip found and changed. What reading a file loses counts as lost on the trip."""
    if via not in ("ifcxml", "step"):
        raise InvalidValueError(f"via is 'ifcxml' or 'step', not {via!r}.")
    options = release, encoding, member, schema
    model = file if isinstance(file, Model) else read_quietly(file, *options)
    findings = [] if model is file else list(model.findings)
    written = BytesIO()
    findings += model.write(written, format=via, allow_loss=True)
    back = read_quietly(written.getvalue(), schema=model.schema)
    findings += errors_in(back.findings)
    return RoundTrip(model.release, findings, diff(model, back))
