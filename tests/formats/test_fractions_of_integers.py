"""A value of an integer type that has a fraction, as a count may have before IFC4X3."""

import pytest

import ifcxml
from ifcxml import ifc4x3


@pytest.mark.parametrize("suffix", ["ifc", "ifcxml"])
@pytest.mark.parametrize("type_", [ifc4x3.IfcCountMeasure, ifc4x3.IfcInteger])
def test_the_fraction_is_kept_in_a_real(tmp_path, suffix, type_):
    model, file = ifcxml.Model("IFC4X3"), tmp_path / f"count.{suffix}"
    model.add(ifc4x3.IfcPropertySingleValue(Name="People", NominalValue=type_(987654)))
    model.write(file)
    file.write_text(file.read_text().replace("987654", "2.5"))
    model = ifcxml.read(file)
    value = model.by_type("IfcPropertySingleValue")[0].NominalValue
    assert (type(value), value) == (ifc4x3.IfcReal, 2.5)
    assert [each.rule for each in model.findings] == ["wrong-type"]
    assert not ifcxml.validate(file).valid
