"""What the cases cannot show: rules that another layer forestalls, and tangled models."""

import pytest

import ifcxml
from ifcxml.editions import RELEASES
from ifcxml.validation.rules.assertions import equal_in_value
from ifcxml.validation.rules.express.geometry.solids import operands_share_a_dim
from tests.support.geometry import plane, point, polyline
from tests.support.rule_cases import Workshop


def broken_rules(ifc):
    return {each.rule for each in ifcxml.validate(ifc.model, layers=["rule"]).findings}


@pytest.mark.parametrize("release", RELEASES)
def test_operand_of_another_dim_is_left_to_the_schema_layer(release):
    ifc = Workshop(release)
    result = ifc.IfcBooleanResult(
        Operator="UNION", FirstOperand=ifc.IfcBlock(), SecondOperand=ifc.IfcSphere()
    )
    assert operands_share_a_dim(result) is None
    object.__setattr__(result, "SecondOperand", polyline(ifc, 2))
    assert "is 2D but must be 3D" in operands_share_a_dim(result)
    findings = ifcxml.validate(ifc.model).findings
    assert [each.layer for each in findings if each.id == result.id] == ["schema"]


@pytest.mark.parametrize("release", RELEASES)
def test_cycles_leave_rules_undecided(release):
    ifc = Workshop(release)
    curve = ifc.IfcTrimmedCurve()
    curve.BasisCurve = curve
    ifc.IfcOffsetCurve2D(BasisCurve=curve)
    edge = ifc.IfcOrientedEdge(Orientation=True)
    edge.EdgeElement = edge
    ifc.IfcEdgeLoop(EdgeList=[edge, edge])
    result = ifc.IfcBooleanResult(SecondOperand=ifc.IfcBlock())
    result.FirstOperand = result
    owners = sorted(each.partition(".")[0] for each in broken_rules(ifc))
    assert owners == ["IfcOrientedEdge", "IfcTrimmedCurve"]


def nested_surface(ifc, basis, depth):
    for _ in range(depth):
        basis = ifc.IfcRectangularTrimmedSurface(BasisSurface=basis)
    return basis


def test_equality_reaches_the_end_of_a_long_chain():
    ifc = Workshop("IFC4")
    first, twin, other = (nested_surface(ifc, plane(ifc, at), 2000) for at in (0.0, 0.0, 1.0))
    assert equal_in_value(first, twin)
    assert not equal_in_value(first, other)
    assert not equal_in_value(first, twin.BasisSurface)


def test_equality_ends_on_cycles_of_different_lengths():
    ifc = Workshop("IFC4")
    first, second = ifc.IfcRectangularTrimmedSurface(), ifc.IfcRectangularTrimmedSurface()
    first.BasisSurface = nested_surface(ifc, first, 2)
    second.BasisSurface = nested_surface(ifc, second, 4)
    assert equal_in_value(first, second)
    second.BasisSurface.U1 = 1
    assert not equal_in_value(first, second)


def test_equality_pairs_the_members_of_a_set_by_type():
    ifc = Workshop("IFC4")
    trim = [point(ifc), ifc.IfcParameterValue(1)]
    assert equal_in_value(ifc.IfcTrimmedCurve(Trim1=trim), ifc.IfcTrimmedCurve(Trim1=trim[::-1]))
