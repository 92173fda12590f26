"""Values that the corpus has no example of."""

import math

import pytest

from ifcxml import ifc2x3, ifc4, ifc4x3

HALF = math.sqrt(0.5)


def directed(cls, **ratios):
    return cls(**{name: ifc4.IfcDirection(DirectionRatios=each) for name, each in ratios.items()})


def assert_axes(found, expected):
    ratios = found and [each.DirectionRatios for each in found]
    assert ratios == (expected and list(map(pytest.approx, expected)))


@pytest.mark.parametrize(
    ("given", "axes"),
    [
        ({"Axis": (2, 0, 0)}, [(0, 1, 0), (0, 0, 1), (1, 0, 0)]),
        ({"Axis": (-1, 0, 0)}, [(0, 1, 0), (0, 0, -1), (-1, 0, 0)]),
        ({"Axis": (0, 0, 0)}, [(1, 0, 0), (0, 1, 0), (0, 0, 1)]),
        ({"RefDirection": (1.5e308,) * 3}, [(HALF, HALF, 0), (-HALF, HALF, 0), (0, 0, 1)]),
        ({"Axis": (1, 2, 3), "RefDirection": (-2, -4, -6)}, None),
        ({"RefDirection": (math.nan, 0, 0)}, None),
        ({"Axis": (0, 1)}, None),
    ],
)
def test_axes_of_a_placement(given, axes):
    assert_axes(directed(ifc4.IfcAxis2Placement3D, **given).P, axes)


@pytest.mark.parametrize(
    ("given", "axes"),
    [
        ({}, [(1, 0), (0, 1)]),
        ({"Axis1": (0, 3)}, [(0, 1), (-1, 0)]),
        ({"Axis2": (1, 0)}, [(0, -1), (1, 0)]),
        ({"Axis1": (1, 0), "Axis2": (1, -1)}, [(1, 0), (0, -1)]),
        ({"Axis1": (0, 0)}, None),
    ],
)
def test_axes_of_a_2d_operator(given, axes):
    assert_axes(directed(ifc4.IfcCartesianTransformationOperator2D, **given).U, axes)


def test_a_3d_operator_may_mirror():
    operator = directed(ifc4.IfcCartesianTransformationOperator3D, Axis2=(1, -1, 1))
    assert_axes(operator.U, [(1, 0, 0), (0, -1, 0), (0, 0, 1)])


def test_a_mirrored_profile_flips_x_with_an_operator_in_no_model():
    operator = ifc4.IfcMirroredProfileDef().Operator
    assert_axes(operator.U, [(-1, 0), (0, 1)])
    assert (operator.Scl, operator.Dim, operator.id) == (1.0, 2, None)


@pytest.mark.parametrize(("ifc", "north"), [(ifc2x3, (0, 1, 0)), (ifc4, (0, 1))])
def test_true_north_defaults_to_the_y_axis(ifc, north):
    parent = ifc.IfcGeometricRepresentationContext(WorldCoordinateSystem=ifc.IfcAxis2Placement3D())
    context = ifc.IfcGeometricRepresentationSubContext(ParentContext=parent)
    assert context.TrueNorth.DirectionRatios == north


@pytest.mark.parametrize("ifc", [ifc2x3, ifc4])
def test_a_farad_is_a_coulomb_per_volt(ifc):
    elements = [
        ifc.IfcDerivedUnitElement(Unit=ifc.IfcSIUnit(Name=name), Exponent=exponent)
        for name, exponent in (("COULOMB", 1), ("VOLT", -1))
    ]
    for unit in (ifc.IfcDerivedUnit(Elements=elements), ifc.IfcSIUnit(Name="FARAD")):
        assert unit.Dimensions._type.values_of(unit.Dimensions) == (-2, -1, 4, 2, 0, 0, 0)


@pytest.mark.parametrize("name", ifc4.IfcSIUnitName)
def test_si_units_have_the_dimensions_that_ifcopenshell_gives(name):
    theirs = pytest.importorskip("ifcopenshell").file(schema="IFC4")
    expected = theirs.create_entity("IfcSIUnit", Name=str(name)).Dimensions
    ours = ifc4.IfcSIUnit(Name=name).Dimensions
    assert ours._type.values_of(ours) == tuple(expected)


def test_weights_need_the_shape_of_the_control_points():
    row = [ifc4.IfcCartesianPoint()] * 2
    surface = ifc4.IfcRationalBSplineSurfaceWithKnots(
        ControlPointsList=[row] * 2, WeightsData=[[1, 2], [3, 4]]
    )
    assert surface.Weights == ((1, 2), (3, 4))
    assert surface.ControlPoints == (tuple(row),) * 2
    surface.WeightsData = [[1, 2], [3]]
    assert surface.Weights is None
    curve = ifc4.IfcRationalBSplineCurveWithKnots(ControlPointsList=row, WeightsData=[1])
    assert curve.Weights is None


def test_a_row_that_does_not_say_is_neither_heading_nor_data():
    cells = [ifc4.IfcLabel("a")] * 3
    flags = (True, False, False, None)
    table = ifc4.IfcTable(Rows=[ifc4.IfcTableRow(RowCells=cells, IsHeading=each) for each in flags])
    assert (table.NumberOfHeadings, table.NumberOfDataRows, table.NumberOfCellsInRow) == (1, 2, 3)


def test_varying_thickness_starts_with_the_members_own():
    member = ifc2x3.IfcStructuralSurfaceMemberVarying(SubsequentThickness=[2, 3])
    assert member.VaryingThickness == (2, 3)
    member.Thickness = 1
    assert member.VaryingThickness == (1, 2, 3)


def test_a_polynomial_is_2d_until_it_has_a_z():
    position = ifc4x3.IfcAxis2Placement2D(Location=ifc4x3.IfcCartesianPoint(Coordinates=(0, 0)))
    curve = ifc4x3.IfcPolynomialCurve(Position=position)
    assert curve.Dim == 2
    curve.CoefficientsZ = (0, 1)
    assert curve.Dim == 3
