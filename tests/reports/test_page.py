"""The HTML page: as it is written, and as Chromium shows and prints it."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import replace

import lxml.html
import pytest

import ifcxml
from ifcxml import reports
from tests.support import ids
from tests.support.shared import CORPUS, needs_shared

MARKUP = '</script><img src=x onerror="document.title=1">{{ 7*7 }}'
CHROMIUM = next(filter(shutil.which, ("chromium", "chromium-browser", "google-chrome")), None)
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
HOUSE = ids.step(
    "".join(ids.wall(n, f"'Wall {n}'") for n in (39, 40, 41))
    + ids.with_properties(41, "SINGLEVALUE('P',$,IFCLABEL('x'),$)")
    + """#50=IFCBUILDINGSTOREY(@,'Ground',$,$,$,$,$,$,$);
    #51=IFCBUILDINGSTOREY(@,'Top',$,$,$,$,$,$,$);
    #52=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#39),#50);
    #53=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#40,#41),#51);"""
)
IDS = ids.document(
    ids.specification(
        ids.attribute("Name") + ids.prop("P", more='instructions="Add P."'),
        name="Walls",
        more='description="About walls" instructions="Open the wall."',
    ),
    ids.specification(ids.attribute("Tag"), name="Tags"),
    ids.specification(scope=ids.entity("IFCROOF"), occurs=ids.OPTIONAL, name="Roofs"),
    info="<title>Our demands</title>",
)


def written(*found):
    return lxml.html.fromstring(reports.render(found, "html"))


def texts(page, path):
    return [" ".join(each.text_content().split()) for each in page.xpath(path)]


def chromium(folder, found, *flags, address="", script=""):
    page = folder / "page.html"
    page.write_bytes(reports.render(found, "html") + f"<script>{script}</script>".encode())
    command = [CHROMIUM, "--headless", f"--user-data-dir={folder}/profile", *flags]
    command += ["--disable-background-networking", "--disable-component-update", "--no-first-run"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")
    command.append(f"{page.as_uri()}#{address}")
    return subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()


def finding(**fields):
    return ifcxml.Finding(
        **{"severity": "error", "layer": "rule", "rule": "R", "message": "M"} | fields
    )


@pytest.mark.parametrize(
    ("valid", "verdict"),
    [([True, True], "Valid"), ([True, False], "Invalid"), ([False, True], "Invalid")],
)
def test_the_page_is_valid_only_if_every_file_is(valid, verdict):
    page = written(*(ifcxml.Report("a", "IFC4", [] if each else [finding()]) for each in valid))
    assert (page.findtext(".//h1"), page.findtext(".//title")) == (verdict, f"{verdict}: 2 files")
    assert page.find(".//header").get("class") == ("passed" if all(valid) else "failed")


def report_full_of_markup():
    escaped = MARKUP.replace("<", "&lt;").replace('"', "&quot;")
    text = re.sub("Add P.|Walls|About walls|Open the wall.|Our demands", escaped, IDS)
    report = ids.check(
        HOUSE.replace(b"Wall 39", MARKUP.encode()).replace(b"Top", MARKUP.encode()), text
    )
    return replace(
        report, file=MARKUP, findings=[*report.findings, finding(rule=MARKUP, message=MARKUP)]
    )


def test_text_stays_text_and_nothing_is_fetched():
    page = written(report_full_of_markup())
    assert page.xpath("//img | //*[@src or @onerror] | //*[@href[not(starts-with(., '#'))]]") == []
    assert len(page.xpath("//script")) == 2
    assert page.findtext(".//header/p/b") == MARKUP
    assert MARKUP in texts(page, "//*[@class='row']//p")


def test_it_leads_with_what_to_do_and_each_row_links_to_its_findings():
    report = ids.check(HOUSE, IDS)
    page = written(
        replace(report, findings=[*report.findings, finding(layer="schema", rule="bounds")])
    )
    bounds = ifcxml.explain("bounds")
    assert texts(page, "//h2") == ["What to do", "IDS: Our demands", "Findings"]
    assert texts(page, "//*[@id='rules']//a") == [bounds.title, "Walls", "Tags"]
    assert texts(page, "//*[@id='rules']//p") == [
        bounds.remedy,
        "About walls",
        "Open the wall. Add P.",
        "Must have attribute 'Tag'.",
    ]
    assert texts(page, "//*[@id='rules']//td[3]") == ["1", "2", "3"]
    targets = [page.get_element_by_id(each[1:]) for each in page.xpath("//*[@id='rules']//@href")]
    assert [texts(each, ".//*[@class='head']//span[@class='number']") for each in targets] == [
        ["1"],
        ["2"],
        ["3"],
    ]
    assert bounds.remedy in targets[0].text_content()
    assert {each[1:] for each in page.xpath("//@href")} <= set(page.xpath("//@id"))


def test_each_requirement_has_its_words_and_its_own_rate():
    page = written(ids.check(HOUSE, IDS))
    assert (
        texts(page, "//header/p")[-1]
        == "Our demands: 2 failed, 1 not applicable of 3 specifications"
    )
    assert texts(page, "//article//h3") == ["failed Walls", "failed Tags", "not applicable Roofs"]
    assert texts(page, "//article[1]/p")[:2] == ["About walls", "Instructions: Open the wall."]
    assert texts(page, "//article[1]/*[contains(@class, 'requirement')]/*") == [
        "Must have attribute 'Name'.",
        "3 of 3 100%",
        "Must have property 'P' in 'S'. Add P.",
        "1 of 3 33%",
    ]


def test_equal_messages_are_one_row_and_a_step_entity_has_its_number():
    (row,) = written(ids.check(HOUSE, IDS)).xpath("//*[@id='findings-1']//*[@class='row']")
    assert texts(row, "span") == ["2 \u00d7"]
    place = f"IfcWall \u201cWall 39\u201d · {1:022} · Ground · #39, line 3"
    assert texts(row, ".//li")[0] == place


def test_it_tells_what_the_baseline_has(tmp_path):
    ids.check(HOUSE, IDS, write_baseline=tmp_path / "known")
    page = written(
        ids.check(
            HOUSE.replace(b"(#41),#41000", b"(#40,#41),#41000"), IDS, baseline=tmp_path / "known"
        )
    )
    assert page.findtext(".//h1") == "Valid"
    assert texts(page, "//*[@id='counts']") == [
        "0 new errors, 0 new warnings. "
        "Of the baseline's findings, 4 known and left out here, 1 gone."
    ]
    assert len(page.xpath("//article/p[@class='warning']")) == 2


def test_errors_and_common_messages_come_first_and_each_place_names_its_file():
    warning = finding(severity="warning", layer="syntax", rule="W")
    rare, common = finding(message="Rare", line=1), finding(message="Common", line=2)
    a, b = ifcxml.Report("a", None, [warning, rare, common]), ifcxml.Report("b", None, [common])
    page = written(a, b)
    assert texts(page, "//*[@class='row']//p") == ["Common", "Rare", "M"]
    assert texts(page, "//li") == ["a · line 2", "b · line 2", "a · line 1", "a"]


def test_very_long_names_are_cut():
    long = "a" * 100_000 + "end"
    fields = dict.fromkeys(("message", "object_name", "storey", "id"), long)
    page = reports.render(ifcxml.Report(long, "IFC4", [finding(**fields)]), "html")
    assert len(page) < 25_000
    assert b"a&#8230;aaaaaaaaaaaaaaaaaaaaaaend" in page


# Uses the page as a reader would, and leaves what it saw in the title.
USE = """
const seen = [], all = path => [...document.querySelectorAll(path)].filter(e => e.offsetParent);
const look = () => seen.push(all("#findings .head .number").map(e => e.textContent));
function choose(values) {
  for (const field of document.forms[0]) field.value = values[field.name] ?? "";
  document.forms[0].dispatchEvent(new Event("input"));
  look();
}
look();
choose({specification: "Tags"});
choose({search: "WALL #39"});
choose({by: "object"});
choose({rule: "R"});
seen.push(all("#findings .row").length);
all("#findings .rows > button")[0].click();
seen.push(all("#findings .row").length, location.hash);
location.hash = "findings-2";
dispatchEvent(new Event("hashchange"));
look();
document.title = JSON.stringify(seen);
"""


@needs_chromium
def test_filters_grouping_and_links_work(tmp_path):
    report = ids.check(HOUSE, IDS)
    many = [finding(severity="warning", message=f"Fault {n}.") for n in range(20_000)]
    report = replace(report, findings=report.findings + many)
    dom = chromium(tmp_path, report, "--dump-dom", address="storey=Top", script=USE)
    assert json.loads(lxml.html.fromstring(dom).findtext(".//title")) == [
        ["1", "2"],
        ["3"],
        ["1", "1"],
        ["20,000", "2", "2", "1"],
        ["20,000"],
        50,
        150,
        "#rule=R",
        ["2", "3", "20,000"],
    ]


@needs_chromium
def test_the_script_shows_text_as_text(tmp_path):
    dom = chromium(tmp_path, report_full_of_markup(), "--dump-dom", address="by=object")
    page = lxml.html.fromstring(dom)
    assert page.xpath("//img") == []
    assert MARKUP in page.get_element_by_id("by-object").text_content()


@needs_shared
@needs_chromium
@pytest.mark.comparison
def test_the_duplex_prints_in_under_15_pages(tmp_path):
    real = sorted((CORPUS / "ids" / "real").glob("*.ids"))
    report = ifcxml.validate(CORPUS / "step" / "buildings" / "duplex.ifc", ids=real, normative=True)
    chromium(tmp_path, report, f"--print-to-pdf={tmp_path}/page.pdf")
    assert len(report.findings) > 1000
    assert 2 < len(re.findall(rb"/Type /Page\b", (tmp_path / "page.pdf").read_bytes())) < 15
