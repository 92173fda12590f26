import math

import pytest

from ifcxml.testing import assert_equivalent, assert_roundtrip, assert_valid
from tests.support.documents import xml
from tests.support.shared import SAMPLES

SAMPLE = SAMPLES / "steel_connection.ifcxml"


def test_assert_valid():
    assert_valid(SAMPLES / "invalid/rule.ifcxml", layers=["xsd"])
    with pytest.raises(AssertionError, match=r"rule\.ifcxml is not valid:\n.*line 4.*ObjectType"):
        assert_valid(SAMPLES / "invalid/rule.ifcxml")


def test_assert_equivalent(steel):
    steel.by_type("IfcMechanicalFastenerType")[0].NominalLength = 300.5
    assert_equivalent(SAMPLE, steel, tolerance=0.5)
    with pytest.raises(AssertionError, match=r"NominalLength: 300 -> 300\.5"):
        assert_equivalent(SAMPLE, steel)
    with pytest.raises(AssertionError, match="cannot be read whole"):
        assert_equivalent(xml("<IfcWal/>"), xml(""))


def test_assert_roundtrip(steel):
    steel.by_type("IfcBuildingStorey")[0].Elevation = math.inf
    assert_roundtrip(steel)
    with pytest.raises(AssertionError, match="Elevation: inf -> unset"):
        assert_roundtrip(steel, via="step")
    with pytest.raises(AssertionError, match="dangling-reference"):
        assert_roundtrip(SAMPLES / "invalid/schema.ifcxml")
