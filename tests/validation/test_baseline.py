"""A baseline knows today's findings in any new export, and no others."""

import json
import random
import re
from pathlib import Path

import pytest
from lxml import etree

import ifcxml
from ifcxml import BaselineResult
from ifcxml.testing import assert_valid
from tests.support.documents import guid, rules, step, written, xml
from tests.support.shared import CORPUS, SAMPLES, needs_shared

LAYERS = ("syntax", "xsd", "schema", "rule")
POSITIVE = "IfcPositiveLengthMeasure.WR1"


def wall(number, *properties, name="Wall", id=None):
    """A wall with a set of its own. A property with a minus before it has a faulty value."""
    first = number * 100
    records = [
        f"#{first + n}=IFCPROPERTYSINGLEVALUE('{each.strip('-')}',$,"
        f"IFCPOSITIVELENGTHMEASURE({'-1.' if each[0] == '-' else '1.'}),$);"
        for n, each in enumerate(properties, 3)
    ]
    members = ",".join(f"#{first + n}" for n in range(3, len(properties) + 3))
    return "\n".join(
        [
            f"#{first}=IFCWALL('{guid(id or first)}',$,'{name}',$,$,$,$,$,$);",
            f"#{first + 1}=IFCPROPERTYSET('{ifcxml.new_guid()}',$,'Data',$,({members}));",
            f"#{first + 2}=IFCRELDEFINESBYPROPERTIES('{ifcxml.new_guid()}',$,$,$,"
            f"(#{first}),#{first + 1});",
            *records,
        ]
    )


def exported_again(content, seed=1):
    """The STEP file with other numbers, and its records in another order."""
    head, data, tail = re.split(rb"(?<=DATA;)\s*|(?=ENDSEC;\s*END-ISO)", content)
    records = data.splitlines()
    numbers = [re.match(rb"#\d+", each)[0] for each in records]
    shuffle = random.Random(seed).shuffle
    others = [b"#%d" % (n + 7) for n in range(len(numbers))]
    shuffle(others)
    shuffle(records)
    new = dict(zip(numbers, others, strict=True))
    data = re.sub(rb"'[^']*'|#\d+", lambda m: new.get(m[0], m[0]), b"\n".join(records))
    return b"\n".join((head, data, tail))


@pytest.fixture
def known(tmp_path):
    return tmp_path / "known.json"


@pytest.fixture
def compare(known):
    """Gives the new findings' rules and ids, and the counts."""

    def call(before, after, **options):
        before, after = (step(e) if isinstance(e, str) else e for e in (before, after))
        assert ifcxml.validate(before, layers=LAYERS, write_baseline=known).findings == []
        report = ifcxml.validate(after, baseline=known, **{"layers": LAYERS} | options)
        new = [(each.rule, each.id) for each in report.findings]
        return new, report.baseline.known, report.baseline.gone

    return call


TWO_WALLS = wall(1, "-A", "B") + "\n" + wall(2, "-A", "-B")


def test_other_ids_order_and_format_change_nothing(compare):
    again = exported_again(step(TWO_WALLS))
    assert compare(TWO_WALLS, again) == ([], 3, 0)
    assert compare(TWO_WALLS, written(ifcxml.read(again))) == ([], 3, 0)


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        (wall(1, "-A", "-B") + wall(2, "-A", "-B"), ([(POSITIVE, "i104")], 3, 0)),
        (wall(1, "A", "-B") + wall(2, "-A", "-B"), ([(POSITIVE, "i104")], 2, 1)),
        (wall(1, "-A", "-B") + wall(2, "-A", "B"), ([(POSITIVE, "i104")], 2, 1)),
        (wall(1, "-A") + wall(2, "-A", "-B") + wall(3, "-A"), ([(POSITIVE, "i303")], 3, 0)),
        (wall(1, "A") + wall(2, "-A", "-B") + wall(3, "-A"), ([(POSITIVE, "i303")], 2, 1)),
        (TWO_WALLS.replace("(-1.)", "(-2.)"), ([], 3, 0)),
        (wall(1, "A") + wall(2, "A"), ([], 0, 3)),
        (wall(1, "-A", name="Renamed") + wall(2, "-A", "-B"), ([], 3, 0)),
        (wall(1, "-A", id=7) + wall(2, "-A", "-B", id=8), ([], 3, 0)),
        (wall(1, "-A", id=7, name="Other") + wall(2, "-A", "-B"), ([(POSITIVE, "i103")], 2, 1)),
    ],
    ids=[
        "further",
        "another property",
        "another object",
        "a twin",
        "a twin for a mended one",
        "other faulty values",
        "mended",
        "renamed",
        "new GlobalIds",
        "replaced",
    ],
)
def test_a_further_fault_of_the_same_rule_is_new(compare, after, expected):
    assert compare(TWO_WALLS, after) == expected


def circles(*radii, owners=(1,)):
    """Faulty circles in one shape, which the owners share."""
    items = [f"#{20 + n}" for n in range(len(radii))]
    return "\n".join(
        [
            *(f"#{n}=IFCWALL('{guid(n)}',$,$,$,$,#12,#10,$,$);" for n in owners),
            "#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#11));",
            f"#11=IFCSHAPEREPRESENTATION(#15,'Axis','Curve',({','.join(items)}));",
            "#12=IFCLOCALPLACEMENT($,#13);#13=IFCAXIS2PLACEMENT3D(#14,$,$);",
            "#14=IFCCARTESIANPOINT((0.,0.,0.));",
            "#15=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#13,$);",
            *(f"{id}=IFCCIRCLE(#13,{each}.);" for id, each in zip(items, radii, strict=True)),
        ]
    )


def test_of_an_objects_nameless_parts_the_new_one_is_named(compare):
    assert compare(circles(-1, -2), circles(-3, -2, -1)) == ([(POSITIVE, "i20")], 2, 0)
    assert compare(circles(-1, -1), circles(-1, -1, -1)) == ([(POSITIVE, "i22")], 2, 0)
    assert compare(circles(-1, -2), circles(-1, -5)) == ([(POSITIVE, "i21")], 1, 1)


def test_a_shared_entity_stays_known_when_it_gets_a_further_user(compare):
    assert compare(circles(-1, owners=(2, 3)), circles(-1, owners=(3, 2, 1))) == ([], 1, 0)


def test_the_order_in_a_set_and_among_users_plays_no_part(known):
    def baseline_of(owners, members):
        faulty = circles(1, 2, owners=owners).replace("'Curve'", "'Brep'")
        content = step(faulty.replace("(#20,#21)", members))
        ifcxml.validate(content, layers=LAYERS, write_baseline=known)
        (entry,) = json.loads(known.read_text())["models"][0]["findings"]
        return entry

    owners = list(range(30, 60))
    entry = baseline_of(owners, "(#20,#21)")
    assert (entry["object_global_id"], entry["name"]) == (guid(30), "Axis")
    assert baseline_of(owners[::-1], "(#21,#20)") == entry


def test_another_requirement_of_a_specification_is_new(known):
    demands = "".join(
        f"<attribute><name><simpleValue>{each}</simpleValue></name></attribute>"
        for each in ("Name", "Tag")
    )
    ids = f"""<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>T</title></info>
        <specifications><specification name="Walls" ifcVersion="IFC4"><applicability>
        <entity><name><simpleValue>IFCWALL</simpleValue></name></entity></applicability>
        <requirements>{demands}</requirements></specification></specifications></ids>""".encode()
    before = step(f"#1=IFCWALL('{guid(1)}',$,'Wall',$,$,$,$,$,$);")
    after = step(f"#1=IFCWALL('{guid(1)}',$,$,$,$,$,$,'Tag',$);")
    ifcxml.validate(before, ids=ids, layers=["ids"], write_baseline=known)
    report = ifcxml.validate(after, ids=ids, layers=["ids"], baseline=known)
    assert [each.requirement_index for each in report.findings] == [0]
    assert report.baseline == BaselineResult(known=0, gone=1)


def test_an_entity_of_no_object_is_known_by_its_values(compare):
    before = "#1=IFCDIRECTION((0.,0.));"
    assert compare(before, "#5=IFCDIRECTION((0.,-0.));") == ([], 1, 0)
    new, known, gone = compare(before, "#1=IFCDIRECTION((0.,0.,0.));")
    assert (len(new), known, gone) == (1, 0, 1)


def test_a_fault_that_the_xsd_sees_in_one_format_only(compare):
    as_step = step(f"#1=IFCWALL('{guid(1)}',$,'{'x' * 300}',$,$,$,$,$,$);")
    as_xml = written(ifcxml.read(as_step))
    codes = [rules(ifcxml.validate(each).findings) for each in (as_step, as_xml)]
    assert codes == [["too-long"], ["length"]]
    assert compare(as_step, as_xml) == compare(as_xml, as_step) == ([], 1, 0)


def test_a_habit_that_spreads_is_new(compare):
    def points(count):
        return "".join(f"#{n + 1}=IFCCARTESIANPOINT((1,0.));" for n in range(count))

    def odd(count):
        return xml('<IfcDirection DirectionRatios="1 0" xml:lang="en"/>' * count)

    assert compare(points(2), points(2)) == ([], 1, 0)
    assert compare(points(2), points(3)) == ([("integer-for-real", None)], 0, 0)
    assert compare(odd(2), odd(2)) == ([], 1, 0)
    assert compare(odd(2), odd(3)) == ([("unexpected-attribute", None)], 0, 0)


def test_what_was_not_checked_is_not_gone(compare):
    assert compare(TWO_WALLS, TWO_WALLS, ignore=[POSITIVE]) == ([], 0, 0)
    assert compare(TWO_WALLS, TWO_WALLS, layers=["schema"]) == ([], 0, 0)


def test_a_check_that_did_not_run_is_never_known(known, monkeypatch):
    from ifcxml.core.codes import Code
    from ifcxml.validation import runner
    from ifcxml.validation.layer import Layer

    broken = Layer("rule", lambda validation: [Code.NOT_RUN.at("It broke.")])
    monkeypatch.setattr(runner, "LAYERS", (broken,))
    assert rules(ifcxml.validate(step(""), write_baseline=known).findings) == ["not-run"]
    assert rules(ifcxml.validate(step(""), baseline=known).findings) == ["not-run"]


def test_the_file_is_sorted_and_the_same_for_every_export(known):
    ifcxml.validate(step(TWO_WALLS), layers=LAYERS, write_baseline=known)
    assert (
        known.read_text() == (Path(__file__).parent.parent / "stored/baseline_1.json").read_text()
    )
    first = known.read_bytes()
    ifcxml.validate(exported_again(step(TWO_WALLS)), layers=LAYERS, write_baseline=known)
    assert known.read_bytes() == first


def test_a_baseline_of_version_1_is_read():
    stored = Path(__file__).parent.parent / "stored/baseline_1.json"
    renamed = step(wall(1, "-A", id=7) + wall(2, "-A", "-B", id=8))  # so that `content` counts
    report = ifcxml.validate(renamed, layers=LAYERS, baseline=stored)
    assert (report.findings, report.baseline) == ([], BaselineResult(known=3, gone=0))


def test_assert_valid(known):
    ifcxml.validate(step(TWO_WALLS), write_baseline=known)
    assert_valid(step(TWO_WALLS), baseline=known)
    with pytest.raises(AssertionError, match="i303"):
        assert_valid(step(TWO_WALLS + wall(3, "-A")), baseline=known)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{\n<<<<<<< HEAD", r"known.json:2: This is not JSON"),
        ('{"files": []}', "is not a baseline"),
        ('{"format": "ifcxml baseline", "version": 2}', "has version 2.*upgrade ifcxml"),
        ('{"format": "ifcxml baseline", "version": "1"}', 'the version "1", but needs a number'),
        ('{"format": "ifcxml baseline", "version": 0}', "the version 0, but needs a number"),
        ('{"format": "ifcxml baseline"}', "has no version"),
        ('{"format": "ifcxml baseline", "version": 1, "models": [{}]}', "a model without"),
        (
            '{"format": "ifcxml baseline", "version": 1, "models": [{"file": "", "project": "", '
            '"findings": [{"layer": "rule", "rule": "R", "count": "2"}]}]}',
            "a finding that cannot be read",
        ),
    ],
)
def test_a_faulty_baseline_is_refused(known, text, message):
    known.write_text(text)
    with pytest.raises(ifcxml.InvalidValueError, match=message):
        ifcxml.validate(step(""), baseline=known)


def test_each_file_of_a_folder_has_its_own_list(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.ifc").write_bytes(step(wall(1, "-A")))
    Path("b.ifc").write_bytes(step(wall(1, "-B")))
    assert cli("validate", ".", "--write-baseline", "known.json", "--jobs", 2).code == 0
    ifcxml.read("a.ifc").write("a.ifcxml")
    Path("b.ifc").write_bytes(step(wall(1, "-A")))
    Path("a.ifc").rename("c.ifc")
    result = cli("validate", "a.ifcxml", "b.ifc", "c.ifc", "--baseline", "known.json")
    assert result.code == 1
    assert [line for line in result.out.splitlines() if "(IFC4" in line] == [
        "a.ifcxml: valid (IFC4, 1 known, 0 gone)",
        "b.ifc: invalid (IFC4, 1 new error, 0 known, 1 gone)",
        "c.ifc: invalid (IFC4, 1 new error, 0 known, 0 gone)",
    ]


def test_nothing_else_is_written_over_and_no_baseline_is_written_in_part(cli, tmp_path, known):
    model = tmp_path / "model.ifc"
    model.write_bytes(step(TWO_WALLS))
    before = model.read_bytes()
    assert cli("validate", "invalid/rule.ifcxml", "--write-baseline", model).code == 2
    assert model.read_bytes() == before
    assert cli("validate", model, "invalid/syntax.ifcxml", "--write-baseline", known).code == 1
    assert not known.exists()
    assert cli("validate", model, "--write-baseline", known, "--output", known).code == 2


def test_a_specification_whose_failures_are_known(cli, steel, tmp_path, known):
    for each in steel.by_type("IfcPropertySingleValue"):
        if each.Name == "a":
            each.Name = "z"
    steel.write(tmp_path / "steel.ifc")
    command = "validate", tmp_path / "steel.ifc", "--ids", SAMPLES / "steel_connection.ids"
    assert cli(*command).code == 1
    assert cli(*command, "--write-baseline", known).code == 0
    command += "--baseline", known, "--format"
    assert "0 of 1 object passed, as the baseline knows" in cli(*command, "text").out
    suites = etree.fromstring(cli(*command, "junit").out.encode())
    assert (suites.get("failures"), suites[0].get("skipped")) == ("0", "1")
    (report,) = json.loads(cli(*command, "json").out)["files"]
    assert (report["valid"], report["findings"], report["baseline"]["gone"]) == (True, [], 0)


@needs_shared
@pytest.mark.comparison
def test_the_duplex_holds_after_renumbering_and_as_ifcxml_and_a_planted_fault_shows(known):
    (path,) = CORPUS.glob("step/buildings/*uplex*")
    options = {"normative": True, "ids": sorted(CORPUS.glob("ids/real/*.ids"))}
    count = ifcxml.validate(path, write_baseline=known, **options).baseline.known
    assert count > 2000
    again = exported_again(written(ifcxml.read(path), format="step"))
    report = ifcxml.validate(again, baseline=known, **options)
    assert (report.findings, report.baseline) == ([], BaselineResult(known=count, gone=0))
    model = ifcxml.read(again)
    planted = model.by_type("IfcExtrudedAreaSolid")[0]
    planted.Depth = -1
    report = ifcxml.validate(written(model), baseline=known, **options)
    assert [(each.rule, each.id) for each in report.findings] == [(POSITIVE, planted.id)]
    assert report.baseline == BaselineResult(known=count, gone=0)
