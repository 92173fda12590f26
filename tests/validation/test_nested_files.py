"""A nested file gets the findings of its flat twin, and its elements are freed in linear time."""

import gc
import random
from collections import Counter

import pytest
from lxml import etree

import ifcxml
from ifcxml.editions import EDITIONS, xsd_path
from ifcxml.validation.xsd import copies, tree
from tests.support.documents import guid, written, xml
from tests.support.shared import SAMPLES, corpus_files

NAMESPACE = EDITIONS["IFC4"].namespace


def with_faults(data, faults):
    root = etree.fromstring(data)
    for element in [element for element in root.iter() if element.get("id") in faults]:
        kind, note = faults[element.get("id")], etree.Element(f"{{{element.nsmap[None]}}}Note")
        if kind == "attribute":
            element.set("pos", "first")
        else:
            element.insert(0 if kind == "first" else len(element), note)
    return etree.tostring(root)


def found(data, **options):
    findings = ifcxml.validate(data, layers=["xsd"], **options).findings
    return Counter((finding.id, finding.rule) for finding in findings)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("sample", ["steel_connection", "bolted_beam"])
def test_every_fault_is_found_once_in_both_layouts(sample, seed, monkeypatch):
    monkeypatch.setattr(copies, "_PIECE", 3 if seed % 2 else 1000)
    model, chance = ifcxml.read(SAMPLES / f"{sample}.ifcxml"), random.Random(seed)
    chosen = chance.sample(list(model), [0, 3, 20, len(model)][seed % 4])
    faults = {entity.id: chance.choice(["first", "last", "attribute"]) for entity in chosen}
    expected = Counter(
        (id, "invalid-value" if kind == "attribute" else "unknown-attribute")
        for id, kind in faults.items()
    )
    for nested in (False, True):
        assert found(with_faults(written(model, nested=nested), faults)) == expected


def test_a_users_xsd_finds_faults_behind_one_in_an_outer_entity():
    point = '<Location id="1" Coordinates="0 0"/>'
    data = xml(f'<Note/><IfcAxis2Placement2D id="p"><Note/>{point}</IfcAxis2Placement2D>')
    assert found(data, xsd=xsd_path("IFC4")) == {
        (None, "unknown-entity"): 1,
        ("p", "unknown-attribute"): 1,
        ("1", "invalid-value"): 1,
    }


def test_a_users_xsd_has_the_element_of_an_entity_that_the_file_never_names():
    units = '<UnitsInContext><Units><IfcMonetaryUnit Currency="SEK"/></Units></UnitsInContext>'
    data = xml(f'<IfcProject id="p" GlobalId="{guid(1)}"><Note/>{units}</IfcProject>')
    assert found(data, xsd=xsd_path("IFC4")) == {("p", "unknown-attribute"): 1}


@pytest.mark.parametrize("place", range(9))
def test_a_faulty_reference_in_any_piece_of_a_long_list(place, monkeypatch):
    monkeypatch.setattr(copies, "_PIECE", 4)
    items = ['<IfcCartesianPoint ref="a" xsi:nil="true"/>'] * 9
    items[place] = items[place].replace("/>", ' pos="x"/>')
    line = f'<IfcPolyline id="p"><Points>{"".join(items)}</Points></IfcPolyline>'
    data = xml(f'<IfcCartesianPoint id="a" Coordinates="0 0"/>{line}')
    assert found(data) == {("p", "invalid-value"): 1}


def test_a_fault_on_each_of_many_levels():
    inner = '<PlacementRelTo xsi:type="IfcLocalPlacement"><Note/>'
    data = xml(f"<IfcLocalPlacement>{inner * 200}{'</PlacementRelTo>' * 200}</IfcLocalPlacement>")
    assert found(data) == {(None, "unknown-attribute"): 200, (None, "missing-element"): 1}


def test_prefixes_of_its_own_hold_in_a_faulty_entity():
    own = f'xmlns:q="{NAMESPACE}"'
    item = f'<IfcWall {own} xsi:type="q:IfcWallStandardCase" GlobalId="{guid(2)}"/>'
    items = f'<RelatedObjects {own} q:itemType="q:IfcObjectDefinition">{item}</RelatedObjects>'
    document = (
        f'<IfcRelAggregates id="r" GlobalId="{guid(1)}"><Note/>{{}}</IfcRelAggregates>'.format
    )
    assert found(xml(document(items))) == {("r", "unknown-attribute"): 1}
    foreign = items.replace(f"<IfcWall {own}", '<IfcWall xmlns:q="urn:other"')
    assert found(xml(document(foreign))) == {("r", "unknown-attribute"): 1, ("r", "xsi-type"): 1}


def test_nothing_refers_to_the_elements_of_a_batch_when_it_is_freed(monkeypatch):
    """lxml would take quadratic time, which is minutes for a building."""
    batches, held = tree.Tree.batches, []

    def watched(self):
        for container, unfinished in batches(self):
            yield container, unfinished
            elements = (e for e in gc.get_objects() if isinstance(e, etree._Element))
            held.append(
                sum(container in e.iterancestors() for e in elements if e is not unfinished)
            )

    monkeypatch.setattr(tree.Tree, "batches", watched)
    model = ifcxml.read(SAMPLES / "steel_connection.ifcxml")
    faults = {entity.id: "first" for entity in list(model)[::5]}
    assert len(found(with_faults(written(model, nested=True), faults))) == len(faults)
    assert set(held) == {0}


@pytest.mark.comparison
@pytest.mark.parametrize("file", corpus_files("step/buildings/*"))
def test_a_building_has_the_same_findings_in_both_layouts(file):
    model = ifcxml.read(file)
    faults = {entity.id: "first" for entity in [*model.by_type("IfcProject"), *list(model)[::40]]}
    flat, nested = (found(with_faults(written(model, nested=e), faults)) for e in (False, True))
    assert flat == nested
    assert {id for id, rule in nested if rule == "unknown-attribute"} == faults.keys()
