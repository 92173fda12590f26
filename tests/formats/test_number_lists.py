"""Long lists of numbers give the values and bytes that Python's own conversions give."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcxml
from ifcxml import ifc4
from tests.support.documents import read_lossy, written

EDGES = [0.0, -0.0, 1e-4, 9.9e-5, 1e-5, 1e-7, 10.00001, 1e15, 1e16, 1e21, 1e22, 5e-324, 1.7e308]
FILLER = [(n + 0.5, 100.0) for n in range(40)]
reals = st.floats(allow_nan=False, allow_infinity=False) | st.sampled_from(EDGES)


def with_points(rows):
    model = ifcxml.Model("IFC4")
    model.add(ifc4.IfcCartesianPointList2D(CoordList=rows))
    return model


def rows_in(data):
    model = read_lossy(data)
    return model.by_id("i1").CoordList, [each.rule for each in model.findings]


@given(st.lists(st.tuples(reals, reals), min_size=1, max_size=6))
def test_a_long_list_is_spelt_as_a_short_one_and_reads_back_exactly(rows):
    long, short = with_points(rows + FILLER), with_points(rows)
    spelt = " ".join(repr(each) for row in rows + FILLER for each in row)
    assert f'CoordList="{spelt}"'.encode() in written(long)
    start = written(short, format="step").partition(b"LIST2D(")[2].partition(b"));")[0]
    assert start + b",(0.5,100.),(1.5,100.)," in written(long, format="step")
    for format in ("ifcxml", "step"):
        assert repr(rows_in(written(long, format=format))) == repr(((*rows, *FILLER), []))


@pytest.mark.parametrize(
    ("format", "spelling", "value", "rules"),
    [
        *(("ifcxml", each, 7.0, []) for each in ("7", "7.", "+7", "07", ".7E1", " 7e+0 ")),
        ("ifcxml", "-0", -0.0, []),
        ("ifcxml", "9007199254740993", 9007199254740992.0, []),
        ("ifcxml", "0.1234567890123456789012345678901234", 0.12345678901234568, []),
        ("ifcxml", "7,25", 7.25, ["decimal-comma"]),
        ("ifcxml", "1e999", float("inf"), ["non-finite"]),
        *(("step", each, 7.0, []) for each in ("7.", "+7.", "07.", "0.7E1", "7.E0", " 7. ")),
        ("step", "-0.", -0.0, []),
        ("step", "1.E999", float("inf"), ["non-finite"]),
    ],
)
def test_spellings_that_json_lacks(format, spelling, value, rules):
    data = written(with_points([(77.75, 1.5), *FILLER]), format=format)
    rows, found = rows_in(data.replace(b"77.75", spelling.encode()))
    assert (repr(rows), found) == (repr(((value, 1.5), *FILLER)), rules)


def with_triangles(rows):
    model = ifcxml.Model("IFC4")
    points = ifc4.IfcCartesianPointList3D(CoordList=[(0.0, 0.0, 0.0)])
    model.add(ifc4.IfcTriangulatedFaceSet(Coordinates=points, CoordIndex=rows))
    return model


def triangles_in(data):
    (mesh,) = read_lossy(data).by_type("IfcTriangulatedFaceSet")
    return mesh.CoordIndex


TRIANGLES = [(n, n + 1, n + 2) for n in range(1000, 1300)]


@pytest.mark.parametrize("format", ["ifcxml", "step"])
@pytest.mark.parametrize("last", [0, 2047, 2048, -1, 2**63 - 1, 2**63])
def test_a_long_list_of_indexes_keeps_any_integer(format, last):
    data = written(with_triangles([*TRIANGLES, (1, 2, 7777)]), format=format)
    rows = triangles_in(data.replace(b"7777", b"%d" % last))
    assert repr(rows) == repr((*TRIANGLES, (1, 2, last)))


@pytest.mark.parametrize("format", ["ifcxml", "step"])
def test_the_equal_indexes_of_a_mesh_are_one_object(format):
    rows = triangles_in(written(with_triangles(TRIANGLES), format=format))
    assert rows[0][2] is rows[1][1] is rows[2][0]


def test_a_long_list_of_reals_without_points_has_floats():
    rows = [(float(n), 300.0) for n in range(1000, 1300)]
    data = written(with_points(rows)).replace(b".0 ", b" ").replace(b'300.0"', b'300"')
    assert repr(rows_in(data)) == repr((tuple(rows), []))


def test_step_still_reports_faults_in_a_long_list():
    data = written(with_points([(77.75, 1.5), *FILLER]), format="step")

    def rules(data):
        return [each.rule for each in ifcxml.validate(data, layers=["syntax", "schema"]).findings]

    assert rules(data.replace(b"77.75", b"77")) == ["integer-for-real"]
    assert rules(data.replace(b"77.75", b"7,,7")) == ["malformed-record"]
    assert rules(data.replace(b"IFCCARTESIANPOINTLIST2D", b"IFCDIRECTION")) == ["unreadable-value"]


def test_a_string_that_looks_like_a_list_stays_text():
    model, text = ifcxml.Model("IFC4"), f"a,({','.join(['1.5'] * 60)})"
    model.add(ifc4.IfcMaterial(Name="m", Description=text))
    assert ifcxml.read(written(model, format="step")).by_id("i1").Description == text
