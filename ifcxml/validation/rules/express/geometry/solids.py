"""Rules of Boolean results, half spaces, tessellations and geometric sets."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity, entity_type, label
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

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4, ifc4x3


@rule("IfcBooleanResult.WR1", releases=IFC2X3)
@rule("IfcBooleanResult.SameDim", releases=SINCE_IFC4)
def operands_share_a_dim(result: ifc4.IfcBooleanResult) -> Violation:
    """The operands of a Boolean result must have the same dimensionality.

    FirstOperand and SecondOperand are both 3D.

    Use a solid, a half space or another Boolean result for each.
    """
    # Every type of operand is 3D, so only an operand of a wrong type can break this.
    dim = result.FirstOperand.Dim
    return None if dim is None else must_have_dim(result, "SecondOperand", dim)


@rule("IfcBooleanResult.FirstOperandClosed", releases=SINCE_IFC4)
def first_operand_is_closed(result: ifc4.IfcBooleanResult) -> Violation:
    """A mesh in a Boolean operation must be closed.

    Where FirstOperand is a tessellated face set, its Closed is true.

    Make the mesh watertight and set Closed, or export the result of the operation as a mesh.
    """
    return _must_be_closed("FirstOperand", result.FirstOperand)


@rule("IfcBooleanResult.SecondOperandClosed", releases=SINCE_IFC4)
def second_operand_is_closed(result: ifc4.IfcBooleanResult) -> Violation:
    """A mesh in a Boolean operation must be closed.

    Where SecondOperand is a tessellated face set, its Closed is true.

    Make the mesh watertight and set Closed, or export the result of the operation as a mesh.
    """
    return _must_be_closed("SecondOperand", result.SecondOperand)


def _must_be_closed(what: str, operand: Entity) -> Violation:
    # The subtypes declare Closed, and a faulty file may have the abstract face set itself.
    if operand.is_a("IfcTessellatedFaceSet") and not (closed := getattr(operand, "Closed", True)):
        return f"Closed of {what} ({label(operand)}) is {shown(closed)} but must be True."
    return None


@rule("IfcBooleanClippingResult.WR1", releases=IFC2X3)
def swept_area_is_clipped(result: ifc2x3.IfcBooleanClippingResult) -> Violation:
    """Only a swept solid may be clipped.

    FirstOperand is an IfcSweptAreaSolid or another IfcBooleanClippingResult.

    For other operands, use an IfcBooleanResult with the RepresentationType 'CSG'.
    """
    return must_be_a(
        "FirstOperand", result.FirstOperand, "IfcSweptAreaSolid", "IfcBooleanClippingResult"
    )


@rule("IfcBooleanClippingResult.FirstOperandType", releases=SINCE_IFC4)
def swept_area_or_disk_is_clipped(result: ifc4.IfcBooleanClippingResult) -> Violation:
    """Only a swept solid may be clipped.

    FirstOperand is an IfcSweptAreaSolid, an IfcSweptDiskSolid or another IfcBooleanClippingResult.

    For other operands, use an IfcBooleanResult with the RepresentationType 'CSG'.
    """
    # The standard misspells the disk as "disc".
    sweeps = ("IfcSweptAreaSolid", "IfcSweptDiskSolid")
    return must_be_a("FirstOperand", result.FirstOperand, *sweeps, "IfcBooleanClippingResult")


@rule("IfcBooleanClippingResult.WR2", releases=IFC2X3)
@rule("IfcBooleanClippingResult.SecondOperandType", releases=SINCE_IFC4)
def half_space_does_the_clipping(result: ifc4.IfcBooleanClippingResult) -> Violation:
    """A clipping must cut with a half space.

    SecondOperand is an IfcHalfSpaceSolid.

    For other operands, use an IfcBooleanResult with the RepresentationType 'CSG'.
    """
    return must_be_a("SecondOperand", result.SecondOperand, "IfcHalfSpaceSolid")


@rule("IfcBooleanClippingResult.WR3", releases=IFC2X3)
@rule("IfcBooleanClippingResult.OperatorType", releases=SINCE_IFC4)
def clipping_is_a_difference(result: ifc4.IfcBooleanClippingResult) -> Violation:
    """A clipping must be a difference.

    The Operator of an IfcBooleanClippingResult is DIFFERENCE.

    For a union or an intersection, use an IfcBooleanResult with the RepresentationType 'CSG'.
    """
    if result.Operator == "DIFFERENCE":
        return None
    return f"Operator is {result.Operator} but must be DIFFERENCE."


@rule("IfcBoxedHalfSpace.WR1", releases=IFC2X3)
@rule("IfcBoxedHalfSpace.UnboundedSurface", releases=SINCE_IFC4)
def base_surface_is_no_bounded_plane(half_space: ifc4.IfcBoxedHalfSpace) -> Violation:
    """A boxed half space must rest on an unbounded surface.

    BaseSurface is not an IfcCurveBoundedPlane.

    Refer to the bounded plane's BasisSurface.
    """
    return must_not_be_a("BaseSurface", half_space.BaseSurface, "IfcCurveBoundedPlane")


@rule("IfcPolygonalBoundedHalfSpace.WR41", releases=IFC2X3)
@rule("IfcPolygonalBoundedHalfSpace.BoundaryDim", releases=SINCE_IFC4)
def boundary_is_2d(half_space: ifc4.IfcPolygonalBoundedHalfSpace) -> Violation:
    """A half space's boundary must be 2D.

    PolygonalBoundary is a curve in two dimensions.

    Define the curve with 2D points and placements. A Z of 0 still makes a point 3D.
    """
    return must_have_dim(half_space, "PolygonalBoundary", 2)


@rule("IfcPolygonalBoundedHalfSpace.WR42", releases=IFC2X3)
@rule("IfcPolygonalBoundedHalfSpace.BoundaryType", releases=SINCE_IFC4)
def boundary_is_polygonal(half_space: ifc4.IfcPolygonalBoundedHalfSpace) -> Violation:
    """A half space's boundary must be a polyline or composite curve.

    PolygonalBoundary is an IfcPolyline or an IfcCompositeCurve. IFC4X3 allows IfcIndexedPolyCurve
    too.

    Export the boundary as a closed IfcPolyline.
    """
    types = ["IfcPolyline", "IfcCompositeCurve"]
    if entity_type(half_space).release.name in IFC4X3:
        types.append("IfcIndexedPolyCurve")
    return must_be_a("PolygonalBoundary", half_space.PolygonalBoundary, *types)


@rule("IfcTriangulatedIrregularNetwork.NotClosed")
def network_is_open(network: ifc4x3.IfcTriangulatedIrregularNetwork) -> Violation:
    """A terrain network must not be closed.

    Closed is not true on an IfcTriangulatedIrregularNetwork.

    Set Closed to false, or use IfcTriangulatedFaceSet for a solid.
    """
    return "Closed is True but must be False." if network.Closed else None


@rule("IfcGeometricSet.WR21", releases=IFC2X3)
@rule("IfcGeometricSet.ConsistentDim", releases=SINCE_IFC4)
def elements_share_a_dim(geometric_set: ifc4.IfcGeometricSet) -> Violation:
    """A geometric set's elements must not mix 2D and 3D.

    Each item of Elements has the same dimensionality.

    Give all points the same number of coordinates, and do not drop a Z of 0 from some.
    """
    return must_share_dim(geometric_set, "Elements")


@rule("IfcGeometricCurveSet.WR1", releases=IFC2X3)
@rule("IfcGeometricCurveSet.NoSurfaces", releases=SINCE_IFC4)
def no_element_is_a_surface(curve_set: ifc4.IfcGeometricCurveSet) -> Violation:
    """A curve set must not hold surfaces.

    The Elements of an IfcGeometricCurveSet are points and curves.

    Use an IfcGeometricSet, or export the surface's boundary curves.
    """
    return none_may_be("Elements", curve_set.Elements, "IfcSurface")
