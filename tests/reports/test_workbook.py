"""The XLSX report, read back with openpyxl."""

import io
import re
from zipfile import ZipFile

import openpyxl
import pytest

import ifcxml
from ifcxml import reports
from ifcxml.reports import workbook
from tests.support import ids
from tests.support.shared import CORPUS, needs_shared, parse_xml

WALLS = ids.step(ids.wall(1, "'North'") + ids.wall(2) + ids.wall(3) + ids.wall(4, "'South'", "'d'"))
NAMED = ids.document(
    ids.specification(
        ids.attribute("Name", more='instructions="Name it."') + ids.attribute("Description"),
        more='description="For the schedule."',
    ),
    ids.specification(scope=ids.entity("IFCDOOR"), occurs=ids.OPTIONAL, name="Doors"),
)


def opened(found):
    return openpyxl.load_workbook(io.BytesIO(reports.render(found, "xlsx")))


def rows_of(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.values]


def findings_of(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def report_with(*names):
    found = [
        ifcxml.Finding(severity="error", layer="rule", rule="own", message="m", object_name=each)
        for each in names
    ]
    return ifcxml.Report("a.ifc", "IFC4", found)


@pytest.fixture
def walls(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "walls.ifc").write_bytes(WALLS)
    return "walls.ifc"


def test_the_summary_has_verdicts_remedies_and_pass_rates(walls):
    rows = rows_of(opened(ids.check(walls, NAMED))["Summary"])
    assert rows[2] == ["walls.ifc", "invalid", "IFC4", 5, 0]
    name, description = rows[6][0], rows[7][0]
    assert name.startswith("Must have") and "Name" in name and "Description" in description
    assert rows[6][1:] == ["Name it.", "ids-requirement", "error", "ids", 2, 2, "Spec", walls]
    assert rows[11] == ["Spec", "For the schedule.", "failed", 4, 1, 3, 0.25, "Title", walls]
    assert rows[12:14] == [[name, 4, 2, 2, 0.5], [description, 4, 1, 3, 0.25]]
    assert rows[14][2:] == ["not applicable", 0, 0, 0, "Title", walls]


def test_a_row_of_the_summary_is_as_high_as_its_text(walls):
    checks = ids.specification(more=f'description="{"word " * 40}"')
    sheet = opened(ids.check(walls, ids.document(checks)))["Summary"]
    assert [sheet.row_dimensions[each].height // 15 for each in (3, 7)] == [1, 4]


def test_each_finding_is_a_row_under_filters(walls):
    report = ids.check(walls, NAMED)
    sheet = opened(report)["Findings"]
    rows = findings_of(sheet)
    assert [each["Id"] for each in rows] == ["#2", "#3", "#1", "#2", "#3"]
    assert {name: value for name, value in rows[2].items() if value} == {
        "Severity": "error",
        "Rule": "ids-requirement",
        "Title": report.specifications[0].requirements[1].description,
        "Message": report.findings[0].message,
        "Class": "IfcWall",
        "Name": "North",
        "GlobalId": f"{1:022}",
        "Specification": "Spec",
        "Remedy": ifcxml.explain("ids-requirement").remedy,
        "Layer": "ids",
        "Entity": "IfcWall",
        "Id": "#1",
        "Line": 3,
        "File": walls,
    }
    assert (sheet.auto_filter.ref, sheet.freeze_panes) == ("A1:Q6", "A2")
    assert sheet.column_dimensions["D"].width > 60


def test_the_summary_has_the_counts_of_a_baseline(cli, tmp_path):
    model, checks = tmp_path / "walls.ifc", tmp_path / "named.ids"
    model.write_bytes(WALLS)
    checks.write_text(NAMED)
    call = "validate", model, "--ids", checks, "--layers", "ids"
    cli(*call, "--write-baseline", tmp_path / "known.json")
    model.write_bytes(WALLS.replace(b"'North',$", b"'North','d'"))
    assert cli(*call, "--baseline", tmp_path / "known.json", "-o", tmp_path / "r.XLSX").code == 0
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "r.XLSX").read_bytes()))
    rows = rows_of(book["Summary"])
    assert dict(zip(rows[1][3:], rows[2][3:], strict=True)) == {
        "New errors": 0,
        "New warnings": 0,
        "Known": 4,
        "Gone": 1,
    }
    assert rows[6][2] == "failed, as the baseline knows"
    assert findings_of(book["Findings"]) == []


def test_text_stays_text():
    names = ["=1+1", "{=SUM(A1)}", "+1", "@x", "007", "1e5", "TRUE", "#N/A", "2024-01-02", " a "]
    names += ["https://example.org", "mailto:a@example.org", "<r><t>x</t></r>", "a\nb", "壁😀&"]
    sheet = opened(report_with(*names))["Findings"]
    cells = [(each.value, each.data_type, each.hyperlink) for each in sheet["F"][1:]]
    assert cells == [(each, "s", None) for each in names]


def test_control_characters_are_spelt_out():
    (row,) = findings_of(opened(report_with("a\x00\x1b\r\ud800\uffff"))["Findings"])
    assert row["Name"] == r"a\x00\x1b\r\ud800\uffff"


@pytest.mark.parametrize("name", ["_x000D_", "_x005F_x0041_", "a_x0041_x0042_x0043_<&"])
def test_text_that_looks_like_an_escape_is_not_decoded(name):
    """Decoded as Excel does, since openpyxl knows only one escape."""
    archive = ZipFile(io.BytesIO(reports.render(report_with(name), "xlsx")))
    texts = [
        "".join(
            re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), run.text)
            for run in item.iter("{*}t")
        )
        for item in parse_xml(archive.read("xl/sharedStrings.xml"))
    ]
    assert name in texts


def test_a_cell_that_is_too_long_shows_that_it_is_cut():
    rows = findings_of(
        opened(report_with("a" * 32_767, "a" * 32_768, "a" + "😀" * 20_000))["Findings"]
    )
    assert [each["Name"] for each in rows] == [
        "a" * 32_767,
        "a" * 32_766 + "…",
        "a" + "😀" * 16_382 + "…",
    ]


def test_findings_go_on_in_a_further_sheet(monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 3)
    book = opened([report_with(*"abc"), report_with(*"de")])
    names = {each.title: [row["Name"] for row in findings_of(each)] for each in book.worksheets[1:]}
    assert names == {"Findings": ["a", "b"], "Findings 2": ["c", "d"], "Findings 3": ["e"]}


@needs_shared
@pytest.mark.comparison
def test_the_duplex_has_all_its_findings():
    checks = sorted(CORPUS.glob("ids/real/*.ids"))
    report = ifcxml.validate(CORPUS / "step/buildings/duplex.ifc", ids=checks, normative=True)
    rows = findings_of(opened(report)["Findings"])
    assert len(rows) > 2000
    assert sorted((each["Rule"], each["Line"] or 0) for each in rows) == sorted(
        (each.rule, each.line or 0) for each in report.findings
    )
