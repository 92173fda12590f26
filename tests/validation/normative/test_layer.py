"""The normative layer's options, and its geometry against brute force."""

import math
import sys
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifcxml
from ifcxml import ifc4, properties
from ifcxml.findings import errors_in
from ifcxml.validation.normative.polygons import self_contact
from tests.support.shared import SAMPLES


def rules(model, **options):
    return [each.rule for each in ifcxml.validate(model, **options).findings]


@pytest.mark.parametrize("file", sorted(SAMPLES.glob("*.ifcxml")), ids=lambda file: file.name)
def test_the_samples_have_no_error_but_for_a_release_that_the_service_refuses(file):
    report = ifcxml.validate(file, normative=True)
    expected = ["IFC101"] if report.release == "IFC4X2" else []
    assert [each.rule for each in errors_in(report.findings)] == expected


def test_it_runs_on_request_and_takes_the_place_of_the_pset_warning(steel):
    properties.set_property_set(steel.by_type("IfcColumn")[0], "Own", {"A": 1}).Name = "Pset_Own"
    assert rules(steel) == ["unknown-set"]
    assert rules(steel, normative=True, ignore=["GEM052", "GRF003"]) == ["PSE001"]


def test_the_commands_know_the_codes(cli):
    result = cli("validate", "steel_connection.ifcxml", "--normative", "--ignore", "GEM052")
    assert ("GRF003" in result.out, "GEM052" in result.out, result.err) == (True, False, "")
    assert "SPS007" in cli("schema", "IfcWall").out


def test_without_pyproj_there_is_one_warning(steel, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyproj", None)
    assert "crs-not-checked" not in rules(steel, normative=True)
    steel.add(ifc4.IfcProjectedCRS(Name="EPSG:25832", VerticalDatum="EPSG:7837"))
    assert rules(steel, normative=True).count("crs-not-checked") == 1


def test_the_precision_is_that_of_the_context(steel):
    places = [(0, 0), (0, 0.004), (1, 1)]
    line = ifc4.IfcPolyline(Points=[ifc4.IfcCartesianPoint(Coordinates=each) for each in places])
    shape = steel.by_type("IfcShapeRepresentation")[0]
    shape.Items = [line]
    assert "GEM111" not in rules(steel, normative=True)
    shape.ContextOfItems.ParentContext.Precision = 0.01
    assert "GEM111" in rules(steel, normative=True)


def test_a_mesh_with_a_hole_gets_one_finding(steel):
    corners = ifc4.IfcCartesianPointList3D(CoordList=[(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)])
    triangles = [(1, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]
    mesh = steel.add(
        ifc4.IfcTriangulatedFaceSet(Coordinates=corners, CoordIndex=triangles, Closed=True)
    )
    assert "GEM001" not in rules(steel, normative=True)
    mesh.CoordIndex = triangles[1:]
    assert rules(steel, normative=True).count("GEM001") == 1


def meets_itself(corners):
    """Exact, for whole numbers."""

    def side(a, b, p):
        return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])

    def is_inside(p, a, b):
        return side(a, b, p) == 0 and min(a, b) < p < max(a, b)

    edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
    return any(is_inside(p, *edge) for p in corners for edge in edges) or any(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in combinations(edges, 2)
    )


@settings(max_examples=600)
@given(
    st.lists(st.tuples(*[st.integers(-4, 4)] * 2), min_size=3, max_size=12, unique=True),
    st.booleans(),
)
def test_the_sweep_agrees_with_comparing_every_pair(corners, is_sorted):
    if is_sorted:  # around a point, which mostly gives a simple polygon
        corners.sort(key=lambda each: math.atan2(each[1] - 0.1, each[0] - 0.2))
    assert (self_contact(corners, True, 1e-6) is not None) == meets_itself(corners)
