"""buildingSMART's test cases and real IDS files, with ifctester as a second opinion."""

from copy import deepcopy
from functools import cache

import ifcopenshell
import ifctester
import pytest
from lxml import etree
from xmlschema import XMLSchema10

import ifcxml
from ifcxml.validation.ids.document import read_ids
from tests.support.documents import read_lossy
from tests.support.shared import CORPUS, STANDARD, corpus_files, needs_shared, parse_xml

BUILDINGS = ("AC20-FZK-Haus.ifc", "duplex.ifc")


@pytest.mark.parametrize("ids", corpus_files("ids/cases/*/*.ids"))
def test_a_case_gets_its_verdict_as_step_and_as_ifcxml(ids, tmp_path):
    step, xml = ids.with_suffix(".ifc"), tmp_path / "case.ifcxml"
    read_lossy(step).write(xml, allow_loss=True)
    for file in (step, xml):
        report = ifcxml.validate(file, ids=ids, layers=["ids"])
        assert report.valid == ids.name.startswith("pass-"), report.findings
        assert all(each.status == "passed" for each in report.specifications) == report.valid


@cache
def building(name):
    file = CORPUS / "step" / "buildings" / name
    return ifcxml.read(file), ifcopenshell.open(file)


@pytest.mark.parametrize("name", BUILDINGS)
@pytest.mark.parametrize("ids", corpus_files("ids/real/*.ids"))
def test_the_failing_elements_are_those_of_ifctester(ids, name):
    model, file = building(name)
    theirs = ifctester.open(str(ids))
    theirs.validate(file, should_filter_version=False)
    report = ifcxml.validate(model, ids=ids, layers=["ids"])
    ours = {(each.specification, each.id) for each in report.findings if each.id}
    assert ours == {
        (s.name, f"i{e.id()}") for s in theirs.specifications for e in s.failed_entities
    }
    assert [each.applicable for each in report.specifications] == [
        len(each.applicable_entities) for each in theirs.specifications
    ]


def variations(root):
    """The document, and for each kind of element: without it, with it twice, and with others."""
    yield root
    places = {(e.getparent().tag, e.tag, *e.keys()): n for n, e in enumerate(root.iter()) if n}
    changes = [lambda e: e.getparent().remove(e), lambda e: e.addnext(deepcopy(e))]
    changes += [lambda e: e.attrib.clear(), lambda e: e.getparent().insert(0, e)]
    for name in ("cardinality", "instructions", "uri", "minOccurs", "dataType", "relation"):
        changes.append(lambda e, name=name: e.set(name, "optional"))
    for index in places.values():
        for change in changes:
            twin = deepcopy(root)
            change(list(twin.iter())[index])
            yield twin


def published_schema(name):
    published = parse_xml((STANDARD / "ids" / name).read_bytes())
    for each in published.iterfind("{*}import"):
        del each.attrib["schemaLocation"]  # xmlschema has those three itself
    return XMLSchema10(etree.tostring(published).decode(), base_url=str(STANDARD), allow="local")


def as_draft(root):
    """Gives an IDS 1.0 the form of 0.9.4."""
    occurs = {"required": ("1", "1"), "prohibited": ("0", "0"), "optional": ("0", "unbounded")}
    for each in root.iter("{*}applicability"):
        each.getparent().attrib.update({"minOccurs": "1", **each.attrib})
        each.attrib.clear()
    for each in root.xpath("//*[@cardinality]"):
        low, high = occurs[each.attrib.pop("cardinality")]
        each.attrib.update({"minOccurs": low, "maxOccurs": high})
    for each in root.iter("{*}baseName"):
        each.tag = each.tag.replace("baseName", "name")
    for each in root.xpath("//*[@dataType]"):
        each.set("measure", each.attrib.pop("dataType").title())
    for each in root.xpath("//*[@relation]"):
        each.set("relation", each.get("relation").title())
    for each in root.xpath("//*[text()='true' or text()='false']"):
        each.text = each.text.upper()
    return etree.tostring(root)


@needs_shared
@pytest.mark.comparison
def test_as_drafts_the_cases_differ_only_where_the_drafts_do():
    differing = []
    for ids in sorted((CORPUS / "ids" / "cases").glob("*/*.ids")):
        draft = as_draft(parse_xml(ids.read_bytes()))
        report = ifcxml.validate(ids.with_suffix(".ifc"), ids=draft, layers=["ids"])
        assert [each.rule for each in report.findings].count("ids-draft") == 1
        if report.valid != ids.name.startswith("pass-"):
            differing.append(ids.stem)
    assert differing == [
        "fail-an_optional_attribute_fails_if_empty",
        "invalid-booleans_must_be_specified_as_lowercase_strings_2_3",
        "invalid-integers_cannot_be_expressed_as_floating_point_numbers_2_2",
        "fail-an_optional_classification_value_fails_if_no_match",
        "invalid-entities_must_be_specified_as_uppercase_strings",
        "invalid-integer_values_cannot_be_stored_with_decimal_3_4",
    ]


def is_read_without_a_word(root):
    try:
        return not read_ids(etree.tostring(root)).warnings
    except ifcxml.InvalidValueError:
        return False


@needs_shared
def test_a_file_gets_a_warning_or_a_refusal_just_if_it_breaks_the_published_xsd():
    theirs, verdicts = published_schema("ids.xsd"), set()
    for folder in sorted((CORPUS / "ids" / "cases").iterdir()):
        for root in variations(parse_xml(max(folder.glob("pass-*.ids")).read_bytes())):
            verdicts.add(verdict := theirs.is_valid(root))
            assert is_read_without_a_word(root) == verdict, etree.tostring(root).decode()
    assert verdicts == {True, False}


FIELD_FILES = """japan-costs japan-fence norway-cleaning permit-entities permit-properties
    rail-alignment rail-stationing rail-usbim uniclass"""


@needs_shared
@pytest.mark.parametrize("name", FIELD_FILES.split())
def test_a_file_from_practice_runs_with_warnings_at_its_lines(name, steel):
    ids = CORPUS / "ids-field" / f"{name}.ids"
    report = ifcxml.validate(steel, ids=ids, layers=["ids"])
    text = ids.read_text("utf-8")
    assert len(report.specifications) == len(
        parse_xml(text.encode()).findall(".//{*}specification")
    )
    own = [each for each in report.findings if each.rule in ("ids-draft", "ids-nonstandard")]
    is_draft = ids.name.startswith(("norway", "rail", "uniclass"))
    assert own
    assert [each.rule for each in own].count("ids-draft") == is_draft
    assert all(">" in text.splitlines()[each.line - 1] for each in own)
