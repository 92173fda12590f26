"""What each format is given to write."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ifcxml.errors import IfcXmlError, InvalidValueError
from ifcxml.findings import Finding
from ifcxml.formats.read import read_file
from ifcxml.model import Model, model_read
from ifcxml.schema.assembled import SchemaChoice
from ifcxml.validation.report import Report
from ifcxml.validation.rules.decorator import Check

Models = Model | Iterable[Model] | Callable[[Report], Model | None]
# An entity that a message names, as `label` spells it; or a quoted text, which is the user's.
_LABEL = re.compile(r"""(?<!\w)(?:'[^']*'|"[^"]*")|\b(Ifc[A-Za-z0-9]+) i([0-9]+)\b""")


@dataclass(frozen=True)
class Content:
    """The reports, and what the caller has said about them."""

    reports: list[Report]
    all_places: bool
    rules: tuple[Check, ...]  # the user's own, for their explanations
    # It may read a file at each call, and gives `None` if the model cannot be read.
    model_of: Callable[[Report], Model | None]


def content_of(
    reports: Report | Iterable[Report],
    all_places: bool,
    rules: Iterable[Check],
    models: Models | None,
) -> Content:
    """The arguments of `render`, checked."""
    given = list(reports) if isinstance(reports, Iterable) else [reports]
    if not given or not all(isinstance(each, Report) for each in given):
        raise InvalidValueError("Expected a report from validate, or several.")
    if models is None or callable(models):
        return Content(given, all_places, tuple(rules), models or read_again)
    in_order = [models] if isinstance(models, Model) else list(models)
    if len(in_order) != len(given):
        raise InvalidValueError(f"Expected a model for each report, so {len(given)} in all.")
    by_report = dict(zip(map(id, given), in_order, strict=True))
    return Content(given, all_places, tuple(rules), lambda report: by_report[id(report)])


def read_again(
    report: Report,
    release: str | None = None,
    encoding: str | None = None,
    member: str | None = None,
    schema: SchemaChoice | None = None,
) -> Model | None:
    """The model in the report's file, if that can be read."""
    if report.file is None or report.release is None:
        return None
    try:
        with read_file(report.file, release or report.release, encoding, member, schema) as result:
            return model_read(result)
    except IfcXmlError:
        return None


def name_of(report: Report) -> str:
    """The report's file, or a word for a model that was in none."""
    return report.file or "<model>"


def shown_id(finding: Finding, report: Report) -> str | None:
    """The id of the finding's entity as the file spells it: #39 in STEP."""
    if finding.id and report.format == "step" and finding.id[1:].isdecimal():
        return f"#{finding.id[1:]}"
    return finding.id


def shown_message(finding: Finding, report: Report) -> str:
    """The message, with the ids in it as the file spells them."""
    if report.format != "step":
        return finding.message
    return _LABEL.sub(lambda m: f"{m[1]} #{m[2]}" if m[1] else m[0], finding.message)


def described(finding: Finding, report: Report, file: str | None = None, *, with_rule: bool) -> str:
    """As `Finding.describe`, with ids as the file spells them."""
    shown = replace(finding, id=shown_id(finding, report), message=shown_message(finding, report))
    return shown.describe(file, with_rule=with_rule)
