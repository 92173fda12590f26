"""What mypy makes of a user's script."""

import re

from mypy import api

from tests.support.shared import ROOT

SCRIPT = """\
import ifcxml
from ifcxml import ifc4

model = ifcxml.read("plant.ifcxml")
for f in model.by_type(ifc4.IfcFastener):
    reveal_type(f)
    reveal_type(f.PredefinedType)
    reveal_type(f.IsTypedBy)
    f.PredefinedType = "WELD"
    f.PredefindType
    f.Nmae = "x"
    f.Name = 5
weld = model.add(ifc4.IfcFastener(GlobalId=ifcxml.new_guid(), PredefinedType="WELD"))
ifc4.IfcFastener(Nmae="x")
ifc4.IfcCartesianPoint(Coordinates=[0, 1.5])
ifc4.IfcPropertySingleValue(Name="a", NominalValue=ifc4.IfcLengthMeasure(2.5))
ifc4.IfcPropertySingleValue(Name="a", NominalValue=2.5)
reveal_type(ifcxml.validate(model).valid)
"""


def test_a_users_script(tmp_path, monkeypatch):
    (tmp_path / "script.py").write_text(SCRIPT)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    out, _, _ = api.run(
        ["--strict", "--follow-imports=silent", f"--cache-dir={ROOT}/.mypy_cache", "script.py"]
    )
    revealed = [
        re.sub(r"\w+\.(?=\w)", "", each) for each in re.findall('Revealed type is "(.*)"', out)
    ]
    assert revealed == [
        "IfcFastener",
        "IfcFastenerTypeEnum | None",
        "tuple[IfcRelDefinesByType, ...]",
        "bool",
    ]
    assert re.findall(r":(\d+): error", out) == ["10", "11", "12", "14", "17"]
