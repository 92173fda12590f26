"""Rules of edges, loops, faces and boundary representations."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise, starmap
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import label
from ifcxml.support.wording import listed
from ifcxml.validation.rules.assertions import (
    all_must_be,
    at_most_one,
    must_be_a,
    must_not_be_a,
    must_share_dim,
)
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)

if TYPE_CHECKING:
    from ifcxml import ifc4


@rule("IfcOrientedEdge.WR1", releases=IFC2X3)
@rule("IfcOrientedEdge.EdgeElementNotOriented", releases=SINCE_IFC4)
def edge_element_is_not_oriented(edge: ifc4.IfcOrientedEdge) -> Violation:
    """An oriented edge must not refer to another oriented edge.

    EdgeElement is not an IfcOrientedEdge.

    Refer to the underlying edge, and combine the two orientations.
    """
    return must_not_be_a("EdgeElement", edge.EdgeElement, "IfcOrientedEdge")


@rule("IfcEdgeLoop.WR1", releases=IFC2X3)
@rule("IfcEdgeLoop.IsClosed", releases=SINCE_IFC4)
def loop_ends_where_it_starts(loop: ifc4.IfcEdgeLoop) -> Violation:
    """An edge loop must be closed.

    The last edge ends at the vertex where the first begins.

    Add the missing edge or correct an Orientation. The two must share one vertex instance, and not
    only its coordinates.
    """
    return _must_join(loop.EdgeList[-1], loop.EdgeList[0])


@rule("IfcEdgeLoop.WR2", releases=IFC2X3)
@rule("IfcEdgeLoop.IsContinuous", releases=SINCE_IFC4)
@rule("IfcPath.WR1", releases=IFC2X3)
@rule("IfcPath.IsContinuous", releases=SINCE_IFC4)
def edges_join_head_to_tail(chain: ifc4.IfcEdgeLoop | ifc4.IfcPath) -> Violation:
    """The edges of a loop or path must join.

    Each edge begins at the vertex where the one before it ends.

    Put the edges in order and correct their Orientation. Neighbours must share one vertex instance.
    """
    return next(filter(None, starmap(_must_join, pairwise(chain.EdgeList))), None)


def _must_join(edge: ifc4.IfcOrientedEdge, following: ifc4.IfcOrientedEdge) -> Violation:
    end, start = edge.EdgeEnd, following.EdgeStart
    if end is start or end is None or start is None:
        return None
    return (
        f"{label(edge)} ends at {label(end)} but must end at {label(start)}, "
        f"where {label(following)} starts."
    )


@rule("IfcPolyLoop.WR21", releases=IFC2X3)
@rule("IfcPolyLoop.AllPointsSameDim", releases=SINCE_IFC4)
def corners_share_a_dim(loop: ifc4.IfcPolyLoop) -> Violation:
    """A loop's points must not mix 2D and 3D.

    Each item of Polygon has the same dimensionality.

    Give all points the same number of coordinates, and do not drop a Z of 0 from some.
    """
    # Deriving Dim for each corner of each face would be a tenth of a whole validation.
    if len({len(each.Coordinates) for each in loop.Polygon}) == 1:
        return None
    return must_share_dim(loop, "Polygon")


@rule("IfcFace.WR1", releases=IFC2X3)
@rule("IfcFace.HasOuterBound", releases=SINCE_IFC4)
def has_at_most_one_outer_bound(face: ifc4.IfcFace) -> Violation:
    """A face must have at most one outer bound.

    Bounds has no more than one IfcFaceOuterBound.

    Export holes as plain IfcFaceBound, and separate areas as separate faces.
    """
    return at_most_one("Bounds", face.Bounds, "IfcFaceOuterBound")


@rule("IfcAdvancedFace.ApplicableSurface")
def face_surface_is_applicable(face: ifc4.IfcAdvancedFace) -> Violation:
    """An advanced face must lie on an elementary, swept or B-spline surface.

    FaceSurface is an IfcElementarySurface, an IfcSweptSurface or an IfcBSplineSurface.

    Refer to the untrimmed surface, as the face's bounds do the trimming.
    """
    types = ("IfcElementarySurface", "IfcSweptSurface", "IfcBSplineSurface")
    return must_be_a("FaceSurface", face.FaceSurface, *types)


@rule("IfcAdvancedFace.RequiresEdgeCurve")
def edges_are_edge_curves(face: ifc4.IfcAdvancedFace) -> Violation:
    """An advanced face's edges must have geometry.

    Each edge in the face's edge loops is an IfcEdgeCurve.

    Export each edge as an IfcEdgeCurve, with a line for a straight one.
    """
    return all_must_be("An edge loop", _edges(face), "IfcEdgeCurve")


@rule("IfcAdvancedFace.ApplicableEdgeCurves")
def edge_geometry_is_applicable(face: ifc4.IfcAdvancedFace) -> Violation:
    """An advanced face's edges must be lines, conics, polylines or B-splines.

    Each EdgeGeometry is an IfcLine, an IfcConic, an IfcPolyline or an IfcBSplineCurve.

    Refer to the untrimmed curve, as the vertices do the trimming. Split a composite curve into
    edges.
    """
    types = ("IfcLine", "IfcConic", "IfcPolyline", "IfcBSplineCurve")
    for edge in _edges(face):
        if not edge.is_a("IfcEdgeCurve"):
            return f"{label(edge)} has no EdgeGeometry but must run along an {listed(types)}."
        curve = cast("ifc4.IfcEdgeCurve", edge).EdgeGeometry
        if message := must_be_a(f"EdgeGeometry of {label(edge)}", curve, *types):
            return message
    return None


def _edges(face: ifc4.IfcAdvancedFace) -> Iterator[ifc4.IfcEdge]:
    for bound in face.Bounds:
        if bound.Bound.is_a("IfcEdgeLoop"):
            loop = cast("ifc4.IfcEdgeLoop", bound.Bound)
            yield from (each.EdgeElement for each in loop.EdgeList)


@rule("IfcAdvancedBrep.HasAdvancedFaces")
def outer_faces_are_advanced(brep: ifc4.IfcAdvancedBrep) -> Violation:
    """An advanced brep must have only advanced faces.

    Each face of Outer is an IfcAdvancedFace.

    Export flat faces too as IfcAdvancedFace on an IfcPlane, or use IfcFacetedBrep if all are flat.
    """
    return all_must_be("Outer", brep.Outer.CfsFaces, "IfcAdvancedFace")


@rule("IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces")
def faces_of_voids_are_advanced(brep: ifc4.IfcAdvancedBrepWithVoids) -> Violation:
    """The voids of an advanced brep must have only advanced faces.

    Each face of each shell in Voids is an IfcAdvancedFace.

    Export flat faces too as IfcAdvancedFace on an IfcPlane.
    """
    # The published rule is inverted: it rejects just the voids whose faces are all advanced.
    faces = (face for void in brep.Voids for face in void.CfsFaces)
    return all_must_be("A void", faces, "IfcAdvancedFace")
