import csv
import io

import pytest

import ifcxml
from ifcxml import queries
from ifcxml.properties import set_property_set
from tests.support.objects import Workshop


def test_the_rows_are_those_of_info(cli, steel):
    rows = queries.table(steel.by_type("IfcElement"))
    text = cli("info", "steel_connection.ifcxml", "--type", "IfcElement", "--format", "csv").out
    shown = list(csv.DictReader(io.StringIO(text)))
    assert [list(row) for row in rows] == [list(row) for row in shown]
    assert [row["global_id"] for row in rows] == [row["global_id"] for row in shown]
    (weld,) = (row for row in rows if row["entity"] == "IfcFastener")
    assert (weld["storey"], weld["predefined_type"]) == ("Ground floor", "WELD")
    assert (weld["Pset_FastenerWeld.a"], weld["Pset_FastenerWeld.Intermittent"]) == (6, False)
    assert {type(cell) for row in rows for cell in row.values()} <= {str, float, bool, type(None)}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1, 2], [1, 2]),
        ([1, 1.5], [1.0, 1.5]),
        ([1.5, "wide"], ["1.5", "wide"]),
        ([True, ifcxml.UNKNOWN], ["True", "UNKNOWN"]),
        ([1, 10**30], ["1", str(10**30)]),
        ([["a", "b"], None], ["a, b", None]),
    ],
)
def test_a_column_has_one_type_and_is_in_every_row(values, expected):
    shop = Workshop()
    walls = [shop.IfcWall() for _ in range(3)]
    for wall, value in zip(walls[1:], values, strict=True):
        set_property_set(wall, "Mine", {"A": value})
    assert repr([row["Mine.A"] for row in queries.table(iter(walls))]) == repr([None, *expected])


def test_arguments():
    assert queries.table([]) == []
    assert [row["name"] for row in queries.table(Workshop().IfcMaterial(Name="Oak"))] == ["Oak"]
    for wrong in ("IfcWall", None, [None]):
        with pytest.raises(ifcxml.InvalidValueError, match="table takes"):
            queries.table(wrong)
