"""Reports for a colleague: the object of each finding, CSV, JUnit and the HTML page."""

import csv
import io
import json
import shutil
import subprocess

import lxml.html
import pytest

import ifcxml
from tests.support.shared import CORPUS, needs_shared, parse_xml

MARKUP = '=</script><img src=x onerror="document.title=1">{{ 7*7 }}'
CHROMIUM = next(filter(shutil.which, ("chromium", "chromium-browser", "google-chrome")), None)
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture
def faulty(steel, tmp_path):
    weld = steel.by_type("IfcFastener")[0]
    weld.Name = MARKUP
    weld.Representation.Representations[0].Items[0].Depth = -1
    ifcxml.properties.set_property_set(weld, "Pset_FastenerWeld", {"a": 2.0})
    steel.write(tmp_path / "weld.ifc")
    return "validate", tmp_path / "weld.ifc", "--ids", "steel_connection.ids"


def rendered(page, filters=""):
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    command = [
        CHROMIUM,
        *flags,
        f"--user-data-dir={page.parent}/profile",
        f"{page.as_uri()}#{filters}",
    ]
    done = subprocess.run(command, capture_output=True, check=True, timeout=120)
    return lxml.html.fromstring(done.stdout.decode())


def test_a_fault_in_a_shape_names_its_object(cli, faulty):
    (report,) = json.loads(cli(*faulty, "--format", "json").out)["files"]
    (finding,) = [each for each in report["findings"] if each["entity"] == "IfcExtrudedAreaSolid"]
    assert (finding["object_entity"], finding["object_name"]) == ("IfcFastener", MARKUP)
    assert [each["status"] for each in report["specifications"]] == ["failed", "passed"]
    assert f"{finding['object_global_id']} on {finding['storey']!r}" in cli(*faulty).out


@needs_shared
def test_every_finding_on_the_house_can_be_found_in_a_viewer():
    report = ifcxml.validate(CORPUS / "step" / "buildings" / "AC20-FZK-Haus.ifc")
    assert len(report.findings) > 100
    assert [each for each in report.findings if each.entity and not each.object_global_id] == []


def test_csv_has_a_row_for_each_finding_and_no_formula(cli, faulty):
    rows = list(csv.DictReader(io.StringIO(cli(*faulty, "--format", "csv").out)))
    assert [row["object_name"] for row in rows] == [f"'{MARKUP}"] * 2


def test_junit_has_a_case_for_each_specification(cli, faulty):
    suites = parse_xml(cli(*faulty, "--layers", "ids", "--format", "junit").out.encode())
    cases = {each.get("name"): len(each) for each in suites.iter("testcase")}
    assert cases == {"Welds have a throat thickness": 1, "Bolts have a type": 0}


def test_the_output_never_takes_the_place_of_an_input(cli, faulty):
    assert cli(*faulty, "--output", faulty[1]).code == 2
    assert ifcxml.read(faulty[1]).release == "IFC4"


@needs_chromium
def test_the_page_shows_text_as_text_and_fetches_nothing(cli, faulty, tmp_path):
    result = cli(*faulty, "--format", "html", "--output", tmp_path / "page.html")
    assert (result.code, "invalid (IFC4, 2 errors)" in result.out) == (1, True)
    page = rendered(tmp_path / "page.html", "layer=ids")
    assert page.findtext(".//h1") == "Invalid"
    assert page.get_element_by_id("shown").text == "Showing 1 of 1 that match, among 2."
    assert MARKUP in page.get_element_by_id("findings").text_content()
    assert "100%" in page.find_class("specifications")[0].text_content()
    assert page.xpath("//img | //*[@src or @href]") == []


@needs_chromium
def test_the_page_pages_and_searches_many_findings(capsys, tmp_path):
    findings = [
        ifcxml.Finding(severity="error", layer="rule", rule="R", message=f"Fault {n}.")
        for n in range(50_000)
    ]
    ifcxml.reports.write(ifcxml.Report("big.ifc", "IFC4", findings), tmp_path / "page.html")
    page = rendered(tmp_path / "page.html", "search=FAULT+77.")
    assert page.get_element_by_id("shown").text == "Showing 200 of 500 that match, among 50000."
    assert len(page.xpath("//*[@id='findings']/tbody/tr")) == 200
