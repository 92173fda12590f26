"""The docs' tables of codes and rules come from the same source as `explain`."""

import re

import pytest

from docs import code_tables
from ifcxml.validation.explanations import all_explanations

EMPTY = "Before\n<!-- codes: syntax -->\n<!-- end of codes -->\nAfter\n"


def test_each_layer_has_one_table():
    text = "".join(page.read_text("utf-8") for page in code_tables.DOCS.glob("*.md"))
    layers = {each.layer for each in all_explanations()}
    assert sorted(re.findall(r"^<!-- codes: (\w+) -->", text, re.M)) == sorted(layers)


def test_a_row_has_the_codes_texts_as_markdown():
    lines = code_tables.with_tables(EMPTY).splitlines()
    assert (lines[0], lines[-1]) == ("Before", "After")
    assert (
        "| `leading-space` | Error; a warning on reading "
        "| **The XML declaration must come first.** "
        "Nothing stands before &lt;?xml, not even a blank or an empty line. "
        "| Remove the white space at the start of the file. |"
    ) in lines


def test_a_label_that_changed_its_meaning_has_a_row_for_each():
    rows = [row for row in code_tables.table_of("rule").splitlines() if "`IfcTable.WR2`" in row]
    assert [row.split(" | ")[0] for row in rows] == [
        "| `IfcTable.WR1`, `IfcTable.WR2`",
        "| `IfcTable.WR2`, `IfcTable.WR3`",
    ]


def test_the_check_fails_until_a_stale_page_is_rewritten(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(code_tables, "DOCS", tmp_path)
    (tmp_path / "a.md").write_text(EMPTY)
    with pytest.raises(SystemExit, match=r"docs/a\.md"):
        code_tables.main(["--check"])
    assert (tmp_path / "a.md").read_text() == EMPTY
    code_tables.main([])
    code_tables.main(["--check"])
    assert re.findall(r"\d+", capsys.readouterr().out) == ["1", "0"]
