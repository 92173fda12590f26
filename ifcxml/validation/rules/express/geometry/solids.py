"""Rules of Boolean results, half spaces, tessellations and geometric sets."""

from typing import Any

from ifcxml.core.entity import entity_type, label
from ifcxml.validation.rules.assertions import (
    must_be_a,
    must_have_dim,
    must_not_be_a,
    must_share_dim,
    none_may_be,
    shown,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    IFC4X3,
    SINCE_IFC4,
)


@rule("IfcBooleanResult.WR1", releases=IFC2X3)
@rule("IfcBooleanResult.SameDim", releases=SINCE_IFC4)
def operands_share_a_dim(result: Any) -> Violation:
    # Every type of operand is 3D, so only an operand of a wrong type can break this.
    dim = result.FirstOperand.Dim
    return None if dim is None else must_have_dim(result, "SecondOperand", dim)


@rule("IfcBooleanResult.FirstOperandClosed", releases=SINCE_IFC4)
def first_operand_is_closed(result: Any) -> Violation:
    return _must_be_closed("FirstOperand", result.FirstOperand)


@rule("IfcBooleanResult.SecondOperandClosed", releases=SINCE_IFC4)
def second_operand_is_closed(result: Any) -> Violation:
    return _must_be_closed("SecondOperand", result.SecondOperand)


def _must_be_closed(what: str, operand: Any) -> Violation:
    # The subtypes declare Closed, and a faulty file may have the abstract face set itself.
    if operand.is_a("IfcTessellatedFaceSet") and not getattr(operand, "Closed", True):
        return f"Closed of {what} ({label(operand)}) is {shown(operand.Closed)} but must be True."
    return None


@rule("IfcBooleanClippingResult.WR1", releases=IFC2X3)
def swept_area_is_clipped(result: Any) -> Violation:
    return must_be_a(
        "FirstOperand", result.FirstOperand, "IfcSweptAreaSolid", "IfcBooleanClippingResult"
    )


@rule("IfcBooleanClippingResult.FirstOperandType", releases=SINCE_IFC4)
def swept_area_or_disk_is_clipped(result: Any) -> Violation:
    # The standard misspells the disk as "disc".
    sweeps = ("IfcSweptAreaSolid", "IfcSweptDiskSolid")
    return must_be_a("FirstOperand", result.FirstOperand, *sweeps, "IfcBooleanClippingResult")


@rule("IfcBooleanClippingResult.WR2", releases=IFC2X3)
@rule("IfcBooleanClippingResult.SecondOperandType", releases=SINCE_IFC4)
def half_space_does_the_clipping(result: Any) -> Violation:
    return must_be_a("SecondOperand", result.SecondOperand, "IfcHalfSpaceSolid")


@rule("IfcBooleanClippingResult.WR3", releases=IFC2X3)
@rule("IfcBooleanClippingResult.OperatorType", releases=SINCE_IFC4)
def clipping_is_a_difference(result: Any) -> Violation:
    if result.Operator == "DIFFERENCE":
        return None
    return f"Operator is {result.Operator} but must be DIFFERENCE."


@rule("IfcBoxedHalfSpace.WR1", releases=IFC2X3)
@rule("IfcBoxedHalfSpace.UnboundedSurface", releases=SINCE_IFC4)
def base_surface_is_no_bounded_plane(half_space: Any) -> Violation:
    return must_not_be_a("BaseSurface", half_space.BaseSurface, "IfcCurveBoundedPlane")


@rule("IfcPolygonalBoundedHalfSpace.WR41", releases=IFC2X3)
@rule("IfcPolygonalBoundedHalfSpace.BoundaryDim", releases=SINCE_IFC4)
def boundary_is_2d(half_space: Any) -> Violation:
    return must_have_dim(half_space, "PolygonalBoundary", 2)


@rule("IfcPolygonalBoundedHalfSpace.WR42", releases=IFC2X3)
@rule("IfcPolygonalBoundedHalfSpace.BoundaryType", releases=SINCE_IFC4)
def boundary_is_polygonal(half_space: Any) -> Violation:
    types = ["IfcPolyline", "IfcCompositeCurve"]
    if entity_type(half_space).release.name in IFC4X3:
        types.append("IfcIndexedPolyCurve")
    return must_be_a("PolygonalBoundary", half_space.PolygonalBoundary, *types)


@rule("IfcTriangulatedIrregularNetwork.NotClosed")
def network_is_open(network: Any) -> Violation:
    return "Closed is True but must be False." if network.Closed else None


@rule("IfcGeometricSet.WR21", releases=IFC2X3)
@rule("IfcGeometricSet.ConsistentDim", releases=SINCE_IFC4)
def elements_share_a_dim(geometric_set: Any) -> Violation:
    return must_share_dim(geometric_set, "Elements")


@rule("IfcGeometricCurveSet.WR1", releases=IFC2X3)
@rule("IfcGeometricCurveSet.NoSurfaces", releases=SINCE_IFC4)
def no_element_is_a_surface(curve_set: Any) -> Violation:
    return none_may_be("Elements", curve_set.Elements, "IfcSurface")
