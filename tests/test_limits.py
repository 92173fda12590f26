"""Large, deep and circular input, and input that tries to reach outside."""

import copy
import pickle
import socket

import pytest

import ifcxml
from ifcxml import ifc4
from tests.support.documents import contents, guid, model_of, rules, written, xml


def test_an_attribute_of_50_mb():
    row = "1234.5678901234 -2345.6789012345 3456.7890123456 "
    count = 50_000_000 // len(row) + 1
    (points,) = ifcxml.read(xml(f'<IfcCartesianPointList3D CoordList="{row * count}"/>'))
    assert len(points.CoordList) == count
    assert points.CoordList[-1] == (1234.5678901234, -2345.6789012345, 3456.7890123456)


def nested(depth):
    inner = '<PlacementRelTo xsi:type="IfcLocalPlacement">'
    return xml(
        f"<IfcLocalPlacement>{inner * depth}{'</PlacementRelTo>' * depth}</IfcLocalPlacement>"
    )


def test_nesting_2000_deep():
    assert len(ifcxml.read(nested(2000))) == 2001
    assert rules(ifcxml.validate(nested(2000)).findings) == ["missing-element"] * 2001


def test_nesting_that_the_reader_takes_and_libxml2s_tree_does_not():
    assert len(ifcxml.read(nested(50_000))) == 50_001
    (finding,) = ifcxml.validate(nested(2100)).findings
    assert "nested more than 2,048 deep" in finding.message


@pytest.mark.parametrize("circular", [False, True])
def test_long_chains_and_cycles_in_every_operation(circular):
    axes = ifc4.IfcAxis2Placement3D(Location=ifc4.IfcCartesianPoint(Coordinates=(0, 0, 0)))
    first = last = ifc4.IfcLocalPlacement(RelativePlacement=axes)
    for _ in range(5000):
        last = ifc4.IfcLocalPlacement(PlacementRelTo=last, RelativePlacement=axes)
    first.PlacementRelTo = last if circular else None
    assert len(model_of(pickle.loads(pickle.dumps(last)))) == 5003
    model = model_of(ifc4.IfcWall(GlobalId=guid(1), ObjectPlacement=last))
    assert len(repr(last)) < 200
    for other in (
        copy.deepcopy(model),
        ifcxml.read(written(model)),
        ifcxml.read(written(model, format="step")),
    ):
        assert contents(other) == contents(model)
        assert ifcxml.diff(model, other) == []
    first.RelativePlacement = ifc4.IfcAxis2Placement2D(
        Location=ifc4.IfcCartesianPoint(Coordinates=(0, 0))
    )
    (difference,) = ifcxml.diff(model, other)
    assert len(str(difference)) < 400
    found = rules(ifcxml.validate(written(model)).findings)
    assert found == ["placement-cycle"] * circular + ["IfcLocalPlacement.WR21"]
    assert model.remove(first) == [first]


def test_lines_beyond_65535():
    body = '<IfcDirection DirectionRatios="1 0"/>\n' * 70_000
    body += f'<IfcFastener\nGlobalId="{guid(1)}" PredefinedType="userdefined"/><IfcWall/>\n\n\n'
    body += f'<IfcBeam GlobalId="{guid(2)}" Name="{"x" * 256}"/>\n<IfcWal/>'
    findings = ifcxml.validate(xml(body)).findings
    assert [(each.layer, each.line) for each in findings] == [
        ("rule", 70_002),
        ("schema", 70_003),
        ("xsd", 70_006),
        ("xsd", 70_007),
    ]


@pytest.fixture
def listener():
    """The URL of a server of the test's own, which must never be called."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_doctype_is_refused_before_anything_is_fetched(listener, encoding):
    text = f'<!-- x --><!DOCTYPE ifcXML SYSTEM "{listener}/a.dtd">' + xml("").decode()
    assert rules(ifcxml.validate(text.encode(encoding)).findings) == ["doctype"]


def test_a_schema_location_is_never_followed(listener):
    data = xml(f'<IfcWall GlobalId="{guid(1)}" xsi:schemaLocation="urn:x {listener}/a.xsd"/>')
    assert ifcxml.validate(data).valid


def test_a_users_xsd_imports_from_the_disk_alone(listener, tmp_path):
    (tmp_path / "own.xsd").write_text(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema">'
        f'<import namespace="urn:x" schemaLocation="{listener}/b.xsd"/></schema>'
    )
    with pytest.raises(ifcxml.InvalidValueError, match="there is no local"):
        ifcxml.validate(xml(""), xsd=tmp_path / "own.xsd")
