"""What an extract has, what a deep removal takes, and which files a command may replace."""

import os
import shutil
import sys
import zipfile
from itertools import pairwise
from pathlib import Path

import numpy
import pytest

import ifcxml
from ifcxml import ifc2x3, queries
from ifcxml.queries.structure import Relation
from tests.support.objects import Workshop
from tests.support.shared import FAULTS


def names(model, type_="IfcObject"):
    return sorted(each.Name for each in model.by_type(type_))


def test_a_boundary_loses_its_link_to_a_space_that_is_left_out():
    model = ifcxml.read(FAULTS / "extract-boundary.ifc")
    small = model.extract(model.by_id(20))
    (boundary,) = small.by_type("IfcRelSpaceBoundary")
    assert (boundary.id, boundary.CorrespondingBoundary) == ("i23", None)
    assert ifcxml.validate(small).findings == []
    both = model.extract(model.by_type("IfcSpace"))
    assert both.by_id(23).CorrespondingBoundary is both.by_id(24)
    assert model.extract(model.by_id(24)).by_id(24).RelatingSpace.Name == "B"


@pytest.mark.parametrize(
    ("number", "expected"),
    [(21, "O1 O2 S W"), (20, "O1 O2 S W"), (25, "D O1 O2 S W"), (27, "D O1 O2 S W")],
)
def test_a_host_comes_whole_and_a_storey_with_its_contents(number, expected):
    model = ifcxml.read(FAULTS / "extract-host.ifc")
    small = model.extract(model.by_id(number))
    assert names(small) == expected.split()
    assert len(small.by_id(20).HasOpenings) == 2
    assert len(small.by_type("IfcRelFillsElement")) == expected.count("D")


def test_a_boundary_brings_the_space_of_its_counterpart():
    model = ifcxml.read(FAULTS / "extract-boundary.ifc")
    small = model.extract(model.by_id(23))
    assert [small.by_id(each).RelatingSpace.Name for each in (23, 24)] == ["A", "B"]
    assert ifcxml.validate(small).findings == []


@pytest.mark.parametrize("type_", ["IfcPresentationLayerAssignment", "IfcExtrudedAreaSolid"])
def test_a_layer_or_a_shape_brings_the_products_that_it_shows(type_):
    model = ifcxml.read(FAULTS / "copy-mm.ifc")
    small = model.extract(model.by_type(type_))
    assert names(small) == ["W"]
    assert ifcxml.validate(small).findings == []


@pytest.mark.parametrize("part", ["Lining", "Panel"])
@pytest.mark.parametrize("kind", ["Door", "Window"])
@pytest.mark.parametrize(("release", "ending"), [("IFC2X3", "Style"), ("IFC4", "Type")])
def test_a_lining_or_a_panel_brings_one_type(release, ending, kind, part):
    shop = Workshop(release)
    types = [getattr(shop, f"Ifc{kind}{ending}")(Name=name) for name in "AB"]
    definition = shop.give(getattr(shop, f"Ifc{kind}{part}Properties")(), *types)
    assert names(shop.model.extract(definition), "IfcTypeObject") == ["A"]
    assert names(shop.model.extract(types[1]), "IfcTypeObject") == ["B"]


def test_a_host_brings_its_parts_and_its_other_ports():
    shop = Workshop()
    wall, layer, hole = (
        shop.IfcWall(Name="W"),
        shop.IfcMember(Name="M"),
        shop.IfcOpeningElement(Name="O"),
    )
    shop.IfcRelAggregates(RelatingObject=wall, RelatedObjects=[layer])
    shop.IfcRelVoidsElement(RelatingBuildingElement=wall, RelatedOpeningElement=hole)
    ports = [shop.IfcDistributionPort(Name=name) for name in ("In", "Out")]
    shop.IfcRelNests(RelatingObject=shop.IfcPump(Name="P"), RelatedObjects=ports)
    assert names(shop.model.extract(hole)) == ["M", "O", "W"]
    assert names(shop.model.extract(ports[0])) == ["In", "Out", "P"]


@pytest.mark.parametrize("file", ["extract-system.ifc", "remove-zone.ifc"])
def test_a_system_brings_its_members_and_a_member_its_system(file):
    model = ifcxml.read(FAULTS / file)
    pipe, system, grouping = map(model.by_id, (20, 21, 22))
    other = type(pipe)(GlobalId=ifcxml.new_guid(), OwnerHistory=pipe.OwnerHistory, Name="Other")
    grouping.RelatedObjects = [pipe, other]
    assert names(model.extract(system), "IfcElement") == ["Other", "Pipe"]
    small = model.extract(pipe)
    assert small.by_id(22).RelatedObjects == (small.by_id(20),)
    assert ifcxml.validate(small).findings == []


@pytest.mark.parametrize(
    ("file", "stays"), [("extract-system.ifc", True), ("remove-zone.ifc", False)]
)
def test_only_in_ifc2x3_a_system_goes_with_its_last_member(file, stays):
    model = ifcxml.read(FAULTS / file)
    system = model.by_id(21)
    removed = model.remove(model.by_id(20), deep=True)
    assert (system in model, system not in removed) == (stays, stays)
    assert ifcxml.validate(model).findings == []


def test_a_long_chain_of_wholes_is_walked_once(monkeypatch):
    shop = Workshop()
    chain = [shop.IfcBuildingStorey(Name="S"), *(shop.IfcElementAssembly() for _ in range(300))]
    for whole, part in pairwise(chain):
        shop.IfcRelAggregates(RelatingObject=whole, RelatedObjects=[part])
    steps, parents = [], Relation.parents
    monkeypatch.setattr(Relation, "parents", lambda *each: steps.append(1) or parents(*each))
    assert len(shop.model.extract(chain[-1])) == len(shop.model)
    assert {row["storey"] for row in queries.table(chain)} == {"S"}
    assert len(steps) < 20 * len(chain)


def test_the_last_shape_leaves_its_contexts():
    model = ifcxml.read(FAULTS / "copy-mm.ifc")
    body = ifcxml.ifc4.IfcGeometricRepresentationSubContext(
        ParentContext=model.by_id(12), TargetView="MODEL_VIEW"
    )
    model.by_id(23).ContextOfItems = body
    model.remove(model.by_id(26), deep=True)
    assert model.by_type("IfcRepresentation") == []
    assert model.by_type("IfcRepresentationContext") == [model.by_id(12), body]


def test_a_placement_stays_in_the_world_when_the_one_above_goes():
    def placement(location, x_axis, above=None):
        axes = ifc2x3.IfcAxis2Placement3D(
            Location=ifc2x3.IfcCartesianPoint(Coordinates=location),
            Axis=ifc2x3.IfcDirection(DirectionRatios=(0, 0, 1)),
            RefDirection=ifc2x3.IfcDirection(DirectionRatios=x_axis),
        )
        return ifc2x3.IfcLocalPlacement(RelativePlacement=axes, PlacementRelTo=above)

    shop = Workshop("IFC2X3")
    wall = shop.IfcWall(ObjectPlacement=placement((10, 0, 0), (0, 1, 0)))
    door = shop.IfcDoor(ObjectPlacement=placement((2, 0, 1), (1, 0, 0), wall.ObjectPlacement))
    expected = [[0, -1, 0, 10], [1, 0, 0, 2], [0, 0, 1, 1], [0, 0, 0, 1]]
    extracted = shop.model.extract(door).by_id(door.id)
    shop.model.remove(wall, deep=True)
    for each in (door, extracted):
        assert each.ObjectPlacement.PlacementRelTo is None
        assert numpy.allclose(queries.world_placement(each), expected)


@pytest.fixture
def source(tmp_path):
    return shutil.copy(FAULTS / "copy-mm.ifc", tmp_path / "a.ifc")


@pytest.mark.parametrize("way", ["same", "spelling", "symlink", "link", "stdin"])
def test_convert_may_rewrite_its_input_but_extract_may_not(cli, monkeypatch, source, way):
    before, target = source.read_bytes(), source
    if way == "spelling":
        target = f"{source.parent}/./a.ifc"
    elif way in ("symlink", "link"):
        getattr(os, way)(source, target := source.with_name("b.ifc"))
    given = "-" if way == "stdin" else source
    with source.open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        result = cli("extract", given, target, "--type", "IfcWall")
        assert (result.code, source.read_bytes()) == (2, before)
        assert "which is the input" in result.err
        assert cli("convert", given, target, "--to", "ifcxml").code == 0
    assert Path(target).read_bytes().startswith(b"<?xml")
    assert ifcxml.diff(before, target) == []


def test_convert_does_not_append_to_its_input(cli, monkeypatch, source):
    before = source.read_bytes()
    with source.open("a") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert cli("convert", source, "-").code == 2
    assert source.read_bytes() == before


def test_rewriting_an_archive_does_not_drop_its_other_files(cli, source):
    path = source.with_suffix(".ifczip")
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(source, "a.ifc")
        archive.writestr("brick.png", b"picture")
    before = path.read_bytes()
    assert (cli("convert", path, f"{path.parent}/./a.ifczip").code, path.read_bytes()) == (
        2,
        before,
    )
    assert cli("convert", path, path, "--allow-loss").code == 0
    assert cli("convert", path, path).code == 0
