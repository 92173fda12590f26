"""Real files between releases, judged by our validator and by IfcOpenShell."""

from functools import cache

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import pytest
from ifcopenshell.util import element as peer
from ifcopenshell.util import shape as shapes

import ifcxml
from ifcxml.editions import RELEASES
from ifcxml.findings import errors_in
from tests.support.documents import read_lossy
from tests.support.shared import CORPUS, corpus_files, needs_shared

PEER_RELEASES = ("IFC2X3", "IFC4", "IFC4X3")
BUILDINGS = [("duplex.ifc", "IFC4"), ("duplex.ifc", "IFC4X3"), ("AC20-FZK-Haus.ifc", "IFC2X3")]


def faulty_ids(model):
    report = ifcxml.validate(model, layers=["schema", "rule"])
    return {each.id for each in errors_in(report.findings)}


def opened(model, folder):
    file = folder / f"{model.release}.ifc"
    model.write(file, allow_loss=True)
    return ifcopenshell.open(file)


def peer_faults(file, rules):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    instances = (each.get("instance") for each in log.statements)
    return {each.id() if hasattr(each, "id") else None for each in instances}


@pytest.mark.parametrize("file", corpus_files("step/ifc4*/*") + corpus_files("ifcxml/*.ifcxml"))
@pytest.mark.comparison
def test_no_loss_upwards_and_no_new_error_either_way(file):
    model = read_lossy(file)
    before = faulty_ids(model)
    for release in RELEASES:
        migrated = ifcxml.migrate(model, release, allow_loss=True)
        assert faulty_ids(migrated) <= before, release
        if not before and RELEASES.index(release) >= RELEASES.index(model.release):
            assert errors_in(migrated.findings) == [], release


@pytest.mark.parametrize("rules", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize("file", corpus_files("step/ifc4*/*"))
@pytest.mark.comparison
def test_ifcopenshell_finds_no_new_error(file, rules, tmp_path):
    model = read_lossy(file)
    before = peer_faults(opened(model, tmp_path), rules)
    for release in set(PEER_RELEASES) - {model.release}:
        migrated = opened(ifcxml.migrate(model, release, allow_loss=True), tmp_path)
        assert peer_faults(migrated, rules) <= before, release


@pytest.mark.slow
@pytest.mark.parametrize("file", corpus_files("step/buildings/*"))
def test_ifcopenshell_finds_no_new_error_in_a_building(file, tmp_path):
    model, before = ifcxml.read(file), peer_faults(ifcopenshell.open(file), rules=True)
    for release in set(PEER_RELEASES) - {model.release}:
        migrated = opened(ifcxml.migrate(model, release), tmp_path)
        assert peer_faults(migrated, rules=True) <= before, release


def meshes(file):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("convert-back-units", True)
    found = {}
    for shape in ifcopenshell.geom.iterate(settings, file):
        corners = shapes.get_bbox(shapes.get_vertices(shape.geometry))
        found[shape.guid] = (*corners[0], *corners[1], shapes.get_volume(shape.geometry))
    return found


def facts(file):
    def of(each):
        sets = peer.get_psets(each)
        type_, container = peer.get_type(each), peer.get_container(each)
        return (
            {(name, key): str(v) for name in sets for key, v in sets[name].items() if key != "id"},
            type_ and type_.GlobalId,
            container and container.GlobalId,
            sorted(material.Name for material in peer.get_materials(each)),
        )

    return {each.GlobalId: of(each) for each in file.by_type("IfcElement")}


@cache
def building(name):
    file = ifcopenshell.open(CORPUS / "step" / "buildings" / name)
    return meshes(file), facts(file)


def assert_same_meshes(before, after):
    for guid, measures in before.items():
        assert after.get(guid) == pytest.approx(measures, rel=1e-3, abs=1e-5), guid


@needs_shared
@pytest.mark.parametrize(("name", "release"), BUILDINGS)
@pytest.mark.comparison
def test_a_building_keeps_its_shapes_and_facts(name, release, tmp_path):
    model = ifcxml.read(CORPUS / "step" / "buildings" / name)
    migrated = ifcxml.migrate(model, release)
    assert faulty_ids(migrated) <= faulty_ids(model)
    file, (meshes_before, facts_before) = opened(migrated, tmp_path), building(name)
    assert len(meshes_before) > 100
    assert_same_meshes(meshes_before, meshes(file))
    after = facts(file)
    assert {guid: after[guid] for guid in facts_before} == facts_before


@pytest.mark.parametrize("file", corpus_files("step/ifc4*/*"))
@pytest.mark.comparison
def test_an_example_keeps_its_shapes(file, tmp_path):
    model = read_lossy(file)
    if model.by_type("IfcRoot") and model.release == "IFC4":
        before = meshes(opened(model, tmp_path))
        for release in ("IFC2X3", "IFC4X3"):
            migrated = ifcxml.migrate(model, release, allow_loss=True)
            if "IfcShapeRepresentation" not in {e.entity for e in errors_in(migrated.findings)}:
                assert_same_meshes(before, meshes(opened(migrated, tmp_path)))
