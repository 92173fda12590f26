"""Reports as an XLSX workbook: a summary, and a sheet with a row for each finding."""

import io
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from ifcxml import __version__
from ifcxml.findings import errors_in
from ifcxml.reports.content import Content, name_of, shown_id, shown_message
from ifcxml.reports.groups import Group, groups_of, is_known_failure
from ifcxml.support.plain_text import harmless
from ifcxml.validation.report import Report

Cell = str | int | float | None  # a float is a share, shown in per cent
Row = Sequence[Cell]

# Excel's limits: rows of a sheet, and UTF-16 units of a cell.
_MOST_ROWS = 1_048_576
_LONGEST_TEXT = 32_767
# XlsxWriter misses the second of two look-alike escapes that share an underscore.
# Such a text is written in runs that part each of them.
_JOINED_ESCAPES = re.compile("(?:_x[0-9A-Fa-f]{4}){2}_")
_INSIDE_ESCAPE = re.compile("(?<=_)(?=x[0-9A-Fa-f]{4}_)")

_LINE_HEIGHT = 15  # in points
_MOST_LINES = 12
_SUMMARY_WIDTHS = (52, 64, 30, 12, 14, 10, 10, 32, 48)
_FINDING_WIDTHS = {
    "Severity": 11,
    "Rule": 22,
    "Title": 44,
    "Message": 70,
    "Class": 24,
    "Name": 32,
    "GlobalId": 27,
    "Storey": 16,
    "Specification": 30,
    "Remedy": 60,
    "Layer": 11,
    "Entity": 26,
    "Id": 10,
    "Line": 9,
    "Column": 11,
    "File": 32,
    "Source": 24,
}


class Table(NamedTuple):
    """A part of the summary."""

    title: str
    headings: Sequence[str]
    rows: list[Row]


def render(content: Content) -> bytes:
    """Findings that one sheet has no room for go on in "Findings 2" and so on."""
    grouped = [
        (each, group) for each in content.reports for group in groups_of(each, content.rules)
    ]
    findings = [row for report, group in grouped for row in _finding_rows(report, group)]
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True, "use_zip64": True}) as workbook:
        workbook.set_properties({"title": "Validation report", "author": f"ifcxml {__version__}"})
        writer = _Writer(workbook)
        writer.add_summary(
            [_verdicts(content.reports), _rules(grouped), _specifications(content.reports)]
        )
        room = _MOST_ROWS - 1
        for number, start in enumerate(range(0, len(findings) or 1, room), 1):
            name = "Findings" if number == 1 else f"Findings {number}"
            writer.add_findings(name, findings[start : start + room])
    return stream.getvalue()


def _verdicts(reports: list[Report]) -> Table:
    headings = ["File", "Verdict", "Release", "Errors", "Warnings"]
    if any(each.baseline for each in reports):
        headings[3:] = "New errors", "New warnings", "Known", "Gone"
    rows: list[Row] = []
    for each in reports:
        errors = len(errors_in(each.findings))
        verdict = "valid" if each.valid else "invalid"
        row: list[Cell] = [
            name_of(each),
            verdict,
            each.release,
            errors,
            len(each.findings) - errors,
        ]
        if each.baseline:
            row += each.baseline.known, each.baseline.gone
        rows.append(row)
    return Table("Files", headings, rows)


def _rules(grouped: list[tuple[Report, Group]]) -> Table:
    headings = "Title", "Remedy", "Rule", "Severity", "Layer", "Findings", "Objects"
    rows: list[Row] = [
        (
            group.title,
            group.remedy,
            group.rule,
            group.severity,
            group.layer,
            len(group.findings),
            len({each.object_global_id for each in group.findings} - {None}),
            group.findings[0].specification,
            name_of(report),
        )
        for report, group in grouped
    ]
    return Table("What to do", (*headings, "Specification", "File"), rows)


def _specifications(reports: list[Report]) -> Table:
    headings = "Specification", "Description or requirement", "Outcome", "Applies to", "Passed"
    rows = [row for each in reports for row in _specification_rows(each)]
    return Table("IDS specifications", (*headings, "Failed", "Pass rate", "IDS", "File"), rows)


def _specification_rows(report: Report) -> Iterator[Row]:
    """Each specification, and below it each of its requirements."""
    for each in report.specifications:
        outcome = (
            "failed, as the baseline knows" if is_known_failure(each, report) else each.outcome
        )
        counts = _counts(each.passed, each.failed)
        origin = each.ids_title or each.file, name_of(report)
        scope = each.applicability and f"Applies to: {each.applicability}."
        yield each.name, each.description or scope, outcome, *counts, *origin
        for part in each.requirements:
            yield None, part.description, None, *_counts(part.passed, part.failed)


def _counts(passed: int, failed: int) -> Row:
    total = passed + failed
    return total, passed, failed, passed / total if total else None


def _finding_rows(report: Report, group: Group) -> Iterator[Row]:
    """In the order of `_FINDING_WIDTHS`."""
    for each in group.findings:
        yield (
            each.severity,
            each.rule,
            group.title,
            shown_message(each, report),
            each.object_entity,
            each.object_name,
            each.object_global_id or each.global_id,
            each.storey,
            each.specification,
            group.remedy,
            each.layer,
            each.entity,
            shown_id(each, report) or (each.ancestor and f"inside {each.ancestor}"),
            each.line,
            each.column,
            name_of(report),
            each.source,
        )


class _Writer:
    """Lays out the sheets. Text is never taken for a formula, a link or a number."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._title = workbook.add_format({"bold": True, "font_size": 14})
        self._heading = workbook.add_format({"bold": True, "bg_color": "#DDE5EE", "bottom": 1})
        # The number format "@" keeps a cell text when someone edits it.
        self._text = workbook.add_format({"num_format": "@", "valign": "top"})
        self._wrapped = workbook.add_format({"num_format": "@", "valign": "top", "text_wrap": True})
        self._count = workbook.add_format({"valign": "top", "align": "left"})
        # Rounding must not make 100% of a requirement that some object fails.
        share = '[=1]0%;[>0.999]">99.9%";0.0%'
        self._share = workbook.add_format({"num_format": share, "valign": "top", "align": "left"})

    def add_summary(self, tables: list[Table]) -> None:
        """The tables that have rows, one below the other."""
        sheet = self._new_sheet("Summary", _SUMMARY_WIDTHS)
        sheet.hide_gridlines(2)
        number = 0
        for table in tables:
            if table.rows:
                sheet.write_string(number, 0, table.title, self._title)
                sheet.write_row(number + 1, 0, table.headings, self._heading)
                self._write_rows(sheet, number + 2, table.rows, wrap=True)
                # LibreOffice does not fit a row to its wrapped text by itself.
                for each, row in enumerate(table.rows, number + 2):
                    sheet.set_row(each, _LINE_HEIGHT * _lines_in(row) + 2)
                number += len(table.rows) + 3

    def add_findings(self, name: str, rows: list[Row]) -> None:
        """A sheet with filters, whose headings stay in view."""
        sheet = self._new_sheet(name, list(_FINDING_WIDTHS.values()))
        sheet.write_row(0, 0, list(_FINDING_WIDTHS), self._heading)
        self._write_rows(sheet, 1, rows, wrap=False)
        sheet.autofilter(0, 0, len(rows), len(_FINDING_WIDTHS) - 1)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)

    def _new_sheet(self, name: str, widths: Sequence[int]) -> Worksheet:
        sheet = self._workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.ignore_errors({"number_stored_as_text": f"A1:Z{_MOST_ROWS}"})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _write_rows(self, sheet: Worksheet, first: int, rows: list[Row], wrap: bool) -> None:
        style = self._wrapped if wrap else self._text
        for number, row in enumerate(rows, first):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    start, *rest = _runs_of(cell)
                    if rest:
                        sheet.write_rich_string(number, column, start, style, *rest, style)
                    elif start:
                        sheet.write_string(number, column, start, style)
                elif cell is not None:
                    kind = self._share if isinstance(cell, float) else self._count
                    sheet.write_number(number, column, cell, kind)


def _lines_in(row: Row) -> int:
    """About how many lines a row of the summary takes."""
    counts = (
        sum(
            len(textwrap.wrap(line, width - 2)) or 1
            for line in cell[: width * _MOST_LINES].splitlines()
        )
        for cell, width in zip(row, _SUMMARY_WIDTHS, strict=False)
        if isinstance(cell, str)
    )
    return min(max(1, *counts), _MOST_LINES)


def _runs_of(text: str) -> list[str]:
    """The text as a cell can hold it, in runs that are written faithfully; nearly always one."""
    text = harmless(text.replace("\r\n", "\n"), keep_lines=True)
    units = text.encode("utf-16-le")
    if len(units) > 2 * _LONGEST_TEXT:
        text = units[: 2 * _LONGEST_TEXT - 2].decode("utf-16-le", "ignore") + "\u2026"
    return _INSIDE_ESCAPE.split(text) if _JOINED_ESCAPES.search(text) else [text]
