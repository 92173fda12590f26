"""Rules of Cartesian transformation operators."""

from typing import Any

from ifcxml.validation.rule import Violation, rule
from ifcxml.validation.rules.geometric_demands import (
    must_be_positive,
    must_have_dim,
)
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)


@rule("IfcCartesianTransformationOperator.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator.ScaleGreaterZero", releases=SINCE_IFC4)
def scale_is_positive(operator: Any) -> Violation:
    return must_be_positive("Scale", operator.Scl)


@rule("IfcCartesianTransformationOperator2DnonUniform.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2DnonUniform.Scale2GreaterZero", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3DnonUniform.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3DnonUniform.Scale2GreaterZero", releases=SINCE_IFC4)
def second_scale_is_positive(operator: Any) -> Violation:
    return must_be_positive(_scale_named(operator, "Scale2"), operator.Scl2)


@rule("IfcCartesianTransformationOperator3DnonUniform.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3DnonUniform.Scale3GreaterZero", releases=SINCE_IFC4)
def third_scale_is_positive(operator: Any) -> Violation:
    return must_be_positive(_scale_named(operator, "Scale3"), operator.Scl3)


@rule("IfcCartesianTransformationOperator2D.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.DimEqual2", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR1", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.DimIs3D", releases=SINCE_IFC4)
def origin_has_the_operators_dim(operator: Any) -> Violation:
    return _must_suit(operator, "LocalOrigin")


@rule("IfcCartesianTransformationOperator2D.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.Axis1Is2D", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR2", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis1Is3D", releases=SINCE_IFC4)
def first_axis_has_the_operators_dim(operator: Any) -> Violation:
    return _must_suit(operator, "Axis1")


@rule("IfcCartesianTransformationOperator2D.WR3", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator2D.Axis2Is2D", releases=SINCE_IFC4)
@rule("IfcCartesianTransformationOperator3D.WR3", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis2Is3D", releases=SINCE_IFC4)
def second_axis_has_the_operators_dim(operator: Any) -> Violation:
    return _must_suit(operator, "Axis2")


@rule("IfcCartesianTransformationOperator3D.WR4", releases=IFC2X3)
@rule("IfcCartesianTransformationOperator3D.Axis3Is3D", releases=SINCE_IFC4)
def third_axis_is_3d(operator: Any) -> Violation:
    return _must_suit(operator, "Axis3")


def _scale_named(operator: Any, name: str) -> str:
    return f"{name}, which defaults to Scale," if getattr(operator, name) is None else name


def _must_suit(operator: Any, name: str) -> Violation:
    dim = 3 if operator.is_a("IfcCartesianTransformationOperator3D") else 2
    return must_have_dim(operator, name, dim)
