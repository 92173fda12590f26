"""Values as spreadsheets and data frames give them."""

import subprocess
import sys
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal

import numpy
import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.properties import property_sets, quantity_sets, set_property_set
from tests.support.objects import Workshop

NAN = float("nan")
# As pandas defines them; it is no dependency of the tests.
NA = type("NAType", (), {"__module__": "pandas.api.typing"})()
NAT = type("NaTType", (datetime,), {"__module__": "pandas._libs.tslibs.nattype"})(1, 1, 1)
LABEL, INTEGER, BOOLEAN = ifc4.IfcLabel("a"), ifc4.IfcInteger(7), ifc4.IfcBoolean(False)
DATE, STAMP = ifc4.IfcDate("2000-01-01"), ifc4.IfcTimeStamp(0)


def stored(cell, old=None, release="IFC4"):
    """The value of a property that had `old`, with a unit so that its type cannot change."""
    shop = Workshop(release)
    wall = shop.IfcWall()
    if old is not None:
        shop.pset("Mine", [shop.single("A", old)], wall).HasProperties[0].Unit = shop.IfcSIUnit()
    return repr(set_property_set(wall, "Mine", {"A": cell}).HasProperties[0].NominalValue)


@pytest.mark.parametrize(
    ("cell", "old", "expected"),
    [
        (30.0, LABEL, "IfcLabel('30')"),
        (numpy.int64(30), LABEL, "IfcLabel('30')"),
        (1e-7, LABEL, "IfcLabel('0.0000001')"),
        (Decimal("2.50"), LABEL, "IfcLabel('2.50')"),
        (datetime(2024, 5, 1), LABEL, "IfcLabel('2024-05-01')"),
        (30.0, INTEGER, "IfcInteger(30)"),
        (Decimal("30.00"), INTEGER, "IfcInteger(30)"),
        (Decimal("2.5"), ifc4.IfcLengthMeasure(1), "IfcLengthMeasure(2.5)"),
        ("TRUE", BOOLEAN, "IfcBoolean(True)"),
        (1.0, BOOLEAN, "IfcBoolean(True)"),
        (0, ifc4.IfcBoolean(True), "IfcBoolean(False)"),
        (" false", ifc4.IfcBoolean(True), "IfcBoolean(False)"),
        ("Unknown", ifc4.IfcLogical(True), "IfcLogical(UNKNOWN)"),
        (datetime(2024, 5, 1), DATE, "IfcDate('2024-05-01')"),
        (numpy.datetime64("2024-05-01", "ns"), DATE, "IfcDate('2024-05-01')"),
        (date(2024, 5, 1), ifc4.IfcDateTime(""), "IfcDateTime('2024-05-01T00:00:00')"),
        (datetime(1970, 1, 2, tzinfo=UTC), STAMP, "IfcTimeStamp(86400)"),
        (numpy.bool_(True), None, "IfcBoolean(True)"),
        (numpy.float32(0.1), None, "IfcReal(0.1)"),
        (Decimal("2.5"), None, "IfcReal(2.5)"),
        ("TRUE", None, "IfcLabel('TRUE')"),
        (date(2024, 5, 1), None, "IfcDate('2024-05-01')"),
        (datetime(2024, 5, 1, 8), None, "IfcDateTime('2024-05-01T08:00:00')"),
        (time(8, 30), None, "IfcTime('08:30:00')"),
        (timedelta(2, 3610.5), None, "IfcDuration('P2DT1H10.5S')"),
        (timedelta(), None, "IfcDuration('P0D')"),
        (numpy.timedelta64(-10 * 10**9, "ns"), None, "IfcDuration('-PT10S')"),
        *[
            (blank, LABEL, "None")
            for blank in (NAN, numpy.float32(NAN), Decimal("NaN"), numpy.datetime64("NaT", "s"))
        ],
        pytest.param(NA, INTEGER, "None", id="NA"),
        pytest.param(NAT, DATE, "None", id="NaT"),
    ],
)
def test_a_cell_with_one_meaning(cell, old, expected):
    assert stored(cell, old) == expected


@pytest.mark.parametrize(
    ("cell", "old"),
    [
        (30.5, INTEGER),
        (1e17, INTEGER),
        ("1.000", INTEGER),
        (2.0, BOOLEAN),
        ("UNKNOWN", BOOLEAN),
        (True, LABEL),
        (float("inf"), LABEL),
        (45000.0, DATE),
        (datetime(2024, 5, 1, 8), DATE),
        (datetime(2024, 5, 1), STAMP),
        (timedelta(1), ifc4.IfcTimeMeasure(1)),
    ],
)
def test_any_other_cell_is_refused(cell, old):
    with pytest.raises(ifcxml.InvalidValueError, match=f"Mine.A takes {type(old).__name__}"):
        stored(cell, old)


def test_dates_in_ifc2x3():
    assert stored(date(2024, 5, 1), release="IFC2X3") == "IfcLabel('2024-05-01')"
    wall, name = Workshop("IFC2X3").IfcWall(), "Pset_ManufacturerOccurrence"
    set_property_set(wall, name, {"AcquisitionDate": datetime(2024, 5, 1)})
    day = property_sets(wall)[name]["AcquisitionDate"]
    assert (day.YearComponent, day.MonthComponent, day.DayComponent) == (2024, 5, 1)


def test_cells_in_lists_dicts_and_predefined_sets():
    shop = Workshop()
    type_ = shop.IfcDoorType()
    shop.give(shop.IfcDoorLiningProperties(Name="Lining", LiningDepth=1, CasingDepth=2), type_)
    set_property_set(type_, "Lining", {"LiningDepth": Decimal("0.5"), "CasingDepth": NAN})
    set_property_set(type_, "Mine", {"List": numpy.array([1, 2]), "Coat": {"Colour": NAN}})
    assert property_sets(type_) == {
        "Lining": {"LiningDepth": 0.5},
        "Mine": {"List": [1, 2], "Coat": {"Colour": None}},
    }


def test_a_blank_makes_no_quantity_and_deletes_none():
    wall, name = Workshop().IfcWall(), "Qto_WallBaseQuantities"
    set_property_set(wall, name, {"Length": Decimal("4.2"), "Width": NAN})
    with pytest.raises(ifcxml.InvalidValueError, match="needs a value"):
        set_property_set(wall, name, {"Length": NAN})
    assert quantity_sets(wall) == {name: {"Length": 4.2}}


def test_numpy_is_not_imported():
    script = "import sys, ifcxml.properties, ifcxml.queries; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize(
    ("cell", "expected"),
    [(5, ifc4.IfcInteger(5)), (2.5, ifc4.IfcReal(2.5)), (30.0, ifc4.IfcLabel("30"))],
)
def test_a_number_may_replace_a_free_text(steel, cell, expected):
    (weld,) = steel.by_type("IfcFastener")
    set_property_set(weld, "Mine", {"A": "a"})
    (member,) = set_property_set(weld, "Mine", {"A": cell}).HasProperties
    assert (type(member.NominalValue), member.NominalValue) == (type(expected), expected)
