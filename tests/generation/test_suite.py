"""The generated suite, measured by IfcOpenShell and the published XSDs."""

import json
import os
import subprocess
import sys
from functools import cache

import ifcopenshell.geom
import pytest
from lxml import etree

import ifcxml
from ifcxml.editions import EDITIONS, RELEASES
from ifcxml.releases import load_release
from ifcxml.testing import generate, suite
from ifcxml.testing.generation import simple_values
from ifcxml.testing.generation.cases import cases_by_family
from ifcxml.testing.generation.files import _sorted_out
from tests.support import published
from tests.support.peer_coverage import KINDS, declared, opened, present
from tests.support.peer_rule_check import peer_findings
from tests.support.shared import ROOT, needs_shared, parse_xml

# Each release takes some seconds to generate and as many to measure.
EACH_RELEASE = [
    pytest.param("IFC4", marks=pytest.mark.comparison),
    pytest.param("IFC2X3", marks=pytest.mark.comparison),
    pytest.param("IFC4X3", marks=pytest.mark.comparison),
    pytest.param("IFC4X1", marks=pytest.mark.slow),
    pytest.param("IFC4X2", marks=pytest.mark.slow),
]


@cache
def step_files(release):
    return {each.name.removesuffix(".ifc"): each for each in suite(release, to="step")}


@cache
def family(name, release="IFC4"):
    """The STEP files of one family alone, which is quicker."""
    groups = cases_by_family(load_release(release))[name]
    return {each.name: each.file("step", False) for each in _sorted_out(release, name, groups)}


@cache
def measured(release):
    return [(each, present(opened(each.data))) for each in step_files(release).values()]


@pytest.mark.parametrize("release", EACH_RELEASE)
def test_the_files_have_all_that_the_release_declares(release):
    wanted = declared(release)
    for kind in KINDS:
        found = set().union(*(has[kind] for _, has in measured(release)))
        assert found == wanted[kind], kind
    assert len(wanted["entities"]) > 550 and len(wanted["enumeration_values"]) > 1200


@pytest.mark.parametrize("release", EACH_RELEASE)
def test_each_file_has_what_it_says(release):
    for file, has in measured(release):
        assert {kind: list(getattr(file.covers, kind)) for kind in KINDS} == {
            kind: sorted(has[kind]) for kind in KINDS
        }, file.name


@pytest.mark.parametrize("release", EACH_RELEASE)
def test_every_entity_and_nearly_all_else_is_in_a_file_that_breaks_no_rule(release):
    wanted = declared(release)
    sound = [has for file, has in measured(release) if not file.breaks]
    missing = {kind: wanted[kind].difference(*(has[kind] for has in sound)) for kind in KINDS}
    for kind in ("entities", "attributes_set", "enumeration_values"):
        assert missing[kind] == set(), kind
    for name, file in step_files(release).items():
        assert name[-1].isdigit() != bool(file.breaks or file.disputed or file.xsd_defects)
        assert file.data.count(b"=IFCPROJECT(") == 1


@pytest.mark.parametrize("name", ["styles", "relationships"])
def test_a_family_has_what_it_says_and_breaks_what_it_says(name):
    for file in family(name).values():
        has = present(opened(file.data))
        assert [list(getattr(file.covers, e)) for e in KINDS] == [sorted(has[e]) for e in KINDS]
        assert {each.rule for each in ifcxml.validate(file.data).findings} == set(file.breaks)


def test_cases_with_flaws_stand_apart():
    def flaws(*arguments):
        found = {
            name: (e.breaks, e.disputed, e.xsd_defects) for name, e in family(*arguments).items()
        }
        return {name: each for name, each in found.items() if any(each)}

    assert flaws("project") == {"project-breaks-rules": (("IfcProject.HasName",), (), ())}
    defects = ((), (), ("IfcRelDefinesByObject",))
    assert flaws("relationships") == {"relationships-xsd-defects": defects}
    disputed = ((), ("IfcCompositeCurveSegment.ParentIsBoundedCurve",), ())
    assert flaws("curves") == {"curves-disputed": disputed}
    assert flaws("geometry", "IFC2X3")["geometry-disputed"][:2] == (
        ("IfcShapeRepresentation.WR23", "IfcTopologyRepresentation.WR22"),
        ("IfcShapeRepresentation.WR24", "IfcTopologyRepresentation.WR23"),
    )


def test_awkward_values_reach_ifcopenshell_as_they_are():
    def values(name):
        file = opened(family(name)[f"{name}-01"].data)
        sets = file.by_type("IfcPropertySet")
        found = {s.Name: {p.Name: p.NominalValue[0] for p in s.HasProperties} for s in sets}
        return file, found

    file, found = values("awkward-text")
    assert found.pop("Long text") == {"Text": "0123456789" * 4000}
    assert {name: each["Text"] for name, each in found.items()} == simple_values.TEXTS
    assert {each.Tag for each in file.by_type("IfcElement")} >= set(simple_values.TEXTS.values())
    file, found = values("awkward-numbers")
    assert repr(found["Reals"]) == repr(simple_values.REALS)
    assert (5e-324, -5e-324) in [each.Coordinates for each in file.by_type("IfcCartesianPoint")]
    assert (
        b"IFCINTEGER(-9223372036854775808)"
        in family("awkward-integers")["awkward-integers-01"].data
    )


def test_each_value_of_an_enumeration_stands_on_an_element_that_is_named_for_it():
    models = [
        file.read() for file in family("elements").values() if "IfcBeam" in file.covers.entities
    ]
    beams = {each.Name: each for model in models for each in model.by_type("IfcBeam")}
    assert beams["IfcBeam.PredefinedType=LINTEL"].PredefinedType == "LINTEL"
    assert beams["IfcBeam.PredefinedType=USERDEFINED"].ObjectType
    bare, full = beams[None], beams["IfcBeam, all attributes"]
    assert (bare.Representation, bare.ObjectPlacement, bare.Tag) == (None, None, None)
    assert None not in full.to_dict().values()
    assert {ifcxml.queries.storey(each).Name for each in beams.values()} == {"Storey"}
    placed = [each for each in models[0].by_type("IfcBeam") if each.ObjectPlacement]
    assert len(set(map(ifcxml.queries.world_placement, placed))) == len(placed) > 5


def test_resources_are_held_by_objects():
    model = family("profiles")["profiles-01"].read()
    reached = {each for root in model.by_type("IfcRoot") for each in model.traverse(root)}
    assert len(model.by_type("IfcProfileDef")) > 40
    assert set(model.by_type("IfcProfileDef")) <= reached


# What IfcOpenShell 0.8.5 cannot mesh.
NOT_MESHED = (
    "IfcGridPlacement", "IfcAsymmetricIShapeProfileDef", "IfcCraneRailFShapeProfileDef",
    "IfcRightCircularCone", "IfcRightCircularCylinder", "IfcSweptDiskSolidPolygonal",
    "IfcFacetedBrepWithVoids", "IfcAdvancedBrepWithVoids", "IfcDistanceExpression",
)  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_every_kind_of_element_has_a_shape_that_ifcopenshell_meshes(release):
    shown, kinds, settings = set(), set(), ifcopenshell.geom.settings()
    for each in step_files(release).values():
        file = opened(each.data)
        for element in file.by_type("IfcElement"):
            kinds.add(element.is_a())
            used = {part.is_a() for part in file.traverse(element)}
            if element.Name is not None and used.isdisjoint(NOT_MESHED):
                shape = ifcopenshell.geom.create_shape(settings, element)
                assert shape.geometry.faces, (each.name, element)
                shown.add(element.is_a())
    assert shown == kinds


@pytest.mark.slow
@pytest.mark.parametrize("release", ["IFC2X3", "IFC4", "IFC4X3"])
def test_ifcopenshells_rule_check_agrees_with_the_manifest(release, tmp_path, monkeypatch):
    generate(tmp_path, release, to="step")
    entries = json.loads((tmp_path / "manifest.json").read_text())["files"]
    found = {each["name"]: peer_findings(tmp_path / each["name"], monkeypatch) for each in entries}
    assert found == {each["name"]: ({*each["breaks"], *each["disputed"]}, []) for each in entries}


@pytest.mark.slow
@pytest.mark.parametrize("nested", [False, True], ids=["flat", "nested"])
@pytest.mark.parametrize("release", RELEASES)
def test_the_xml_passes_the_layers_and_says_what_the_step_says(release, nested):
    for file in suite(release, nested=nested):
        findings = ifcxml.validate(file.data).findings
        assert {each.rule for each in findings if each.layer == "rule"} == set(file.breaks)
        others = {(each.rule, each.entity) for each in findings if each.layer != "rule"}
        assert others == {("xsd-defect", each) for each in file.xsd_defects}, file.name
        step = step_files(release)[file.name.removesuffix(".ifcxml")]
        assert ifcxml.diff(file.data, step.data) == []


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("nested", [False, True], ids=["flat", "nested"])
# The published IFC4X3 XSD does not compile; tests/xsd compares ours with it.
@pytest.mark.parametrize("release", [each for each in RELEASES if each != "IFC4X3"])
def test_the_published_xsd_accepts_the_xml(release, nested):
    files = suite(release, nested=nested)
    roots = [parse_xml(each.data) for each in files]
    namespace = EDITIONS[release].namespace
    # Compiled once for all the files, as that takes long.
    used = frozenset(etree.QName(each).localname for root in roots for each in root.iter())
    xsd = published._compiled(release, namespace, used)
    refused = [file.name for file, root in zip(files, roots, strict=True) if not xsd.validate(root)]
    assert refused == [each.name for each in files if each.xsd_defects]


@pytest.mark.slow
def test_the_bytes_are_the_same_with_any_hash_seed(tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "ifcxml", "generate", tmp_path / seed]
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        subprocess.run([*command, "--release", "IFC2X3"], check=True, env=environment, cwd=ROOT)
    first, second = ({e.name: e.read_bytes() for e in (tmp_path / seed).iterdir()} for seed in "12")
    assert first == second and len(first) > 50
