"""What mypy makes of the results of queries."""

import re

import pytest
from mypy import api

from tests.support.shared import ROOT

SCRIPT = """\
import ifcxml
from ifcxml import ifc4, properties, queries

model = ifcxml.read("plant.ifc")
wall: ifc4.IfcWall = model.by_guid("g")
other: ifc4.IfcWall = model.by_id(1)
name: str = model.by_guid("g").Name
model.by_guid("g").OverallHeight = model.by_id(1).Depth
found = model.by_guid("g")
found = wall
queries.storey(wall).Name.upper()
storey = queries.storey(found)
if storey is None:
    print("nowhere")
ifc4.IfcRelContainedInSpatialStructure(RelatingStructure=queries.container(wall))
members: list[ifc4.IfcMember] = queries.parts(wall)
entities: list[ifcxml.Entity] = queries.contents(storey)
print(queries.materials(wall)[0].Name, queries.classifications(wall)[0].system.Name)
wrong: int = model.by_guid("g").Name  # error
queries.storey(wall).Elevation.upper()  # error
queries.container(wall).is_a(5)  # error
queries.parts(wall)[0].to_dict("deep")  # error
properties.type_of(wall).Name + 1  # error
if isinstance(door := model.by_guid("g"), ifc4.IfcDoor):
    door.OveralHeight  # error
"""


@pytest.mark.comparison
def test_mistakes_are_caught_and_loose_code_passes(tmp_path, monkeypatch):
    (tmp_path / "results.py").write_text(SCRIPT)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    options = ["--strict", "--warn-unreachable", "--follow-imports=silent"]
    out, _, _ = api.run([*options, f"--cache-dir={ROOT}/.mypy_cache", "results.py"])
    expected = [n for n, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("# error")]
    assert sorted(set(map(int, re.findall(r":(\d+): error", out)))) == expected, out
