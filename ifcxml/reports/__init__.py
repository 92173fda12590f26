"""Writes the results of `validate` for people and for programs."""

from collections.abc import Iterable
from importlib import import_module

from ifcxml.errors import InvalidValueError
from ifcxml.formats.destination import replacing
from ifcxml.formats.source import Destination, name_of
from ifcxml.reports.content import Models, content_of
from ifcxml.reports.destination import check_destination
from ifcxml.reports.formats import FORMATS, format_of
from ifcxml.support.wording import did_you_mean, listed
from ifcxml.validation.report import Report
from ifcxml.validation.rules.decorator import Check

__all__ = ["render", "write"]


def render(
    reports: Report | Iterable[Report],
    format: str = "text",
    *,
    all_places: bool = False,
    rules: Iterable[Check] = (),
    models: Models | None = None,
) -> bytes:
    """Make one document of one or several reports.

    Args:
        reports: What `validate` has returned.
        format: One that `ifcxml validate --format` takes, such as "html" or "junit".
        all_places: In "text", list every place of each rule, not the first three.
        rules: Your own checks, as given to `validate`. Their docstrings explain their findings.
        models: For a format that shows where objects are: the model of each report, or a function
            that gives a report's model. By default, such a format reads the files again.

    Returns:
        The content of the file. Text is in UTF-8.

    Raises:
        InvalidValueError: There is no such format, no report, or not one model for each report.
    """
    if format not in FORMATS:
        hint = did_you_mean(str(format), FORMATS)
        raise InvalidValueError(f"The format must be {listed(FORMATS)}, not {format!r}.{hint}")
    content = content_of(reports, all_places, rules, models)
    document: bytes = import_module(f"ifcxml.reports.{FORMATS[format].module}").render(content)
    return document


def write(
    reports: Report | Iterable[Report],
    file: Destination,
    format: str | None = None,
    *,
    all_places: bool = False,
    rules: Iterable[Check] = (),
    models: Models | None = None,
) -> None:
    """Write one or several reports to a file, whole or not at all.

    Args:
        reports: What `validate` has returned.
        file: A path or a binary file.
        format: As for `render`. By default the file's suffix decides.
        all_places: As for `render`.
        rules: As for `render`.
        models: As for `render`.

    Raises:
        InvalidValueError: As for `render`; or the suffix names no format, or the file that is
            there is a model or an IDS.
        FileError: The file cannot be written.
    """
    check_destination(file)
    format = format or format_of(name_of(file))
    if format is None:
        message = f"The name {name_of(file)} tells no format; give one of {listed(FORMATS)}."
        raise InvalidValueError(message)
    document = render(reports, format, all_places=all_places, rules=rules, models=models)
    with replacing(file) as stream:
        stream.write(document)
