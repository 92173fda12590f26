"""Rules of edges, loops, faces and boundary representations."""

from collections.abc import Iterator
from itertools import pairwise, starmap
from typing import Any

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


@rule("IfcOrientedEdge.WR1", releases=IFC2X3)
@rule("IfcOrientedEdge.EdgeElementNotOriented", releases=SINCE_IFC4)
def edge_element_is_not_oriented(edge: Any) -> Violation:
    return must_not_be_a("EdgeElement", edge.EdgeElement, "IfcOrientedEdge")


@rule("IfcEdgeLoop.WR1", releases=IFC2X3)
@rule("IfcEdgeLoop.IsClosed", releases=SINCE_IFC4)
def loop_ends_where_it_starts(loop: Any) -> Violation:
    return _must_join(loop.EdgeList[-1], loop.EdgeList[0])


@rule("IfcEdgeLoop.WR2", releases=IFC2X3)
@rule("IfcEdgeLoop.IsContinuous", releases=SINCE_IFC4)
@rule("IfcPath.WR1", releases=IFC2X3)
@rule("IfcPath.IsContinuous", releases=SINCE_IFC4)
def edges_join_head_to_tail(chain: Any) -> Violation:
    return next(filter(None, starmap(_must_join, pairwise(chain.EdgeList))), None)


def _must_join(edge: Any, following: Any) -> Violation:
    end, start = edge.EdgeEnd, following.EdgeStart
    if end is start or end is None or start is None:
        return None
    return (
        f"{label(edge)} ends at {label(end)} but must end at {label(start)}, "
        f"where {label(following)} starts."
    )


@rule("IfcPolyLoop.WR21", releases=IFC2X3)
@rule("IfcPolyLoop.AllPointsSameDim", releases=SINCE_IFC4)
def corners_share_a_dim(loop: Any) -> Violation:
    # Deriving Dim for each corner of each face would be a tenth of a whole validation.
    if len({len(each.Coordinates) for each in loop.Polygon}) == 1:
        return None
    return must_share_dim(loop, "Polygon")


@rule("IfcFace.WR1", releases=IFC2X3)
@rule("IfcFace.HasOuterBound", releases=SINCE_IFC4)
def has_at_most_one_outer_bound(face: Any) -> Violation:
    return at_most_one("Bounds", face.Bounds, "IfcFaceOuterBound")


@rule("IfcAdvancedFace.ApplicableSurface")
def face_surface_is_applicable(face: Any) -> Violation:
    types = ("IfcElementarySurface", "IfcSweptSurface", "IfcBSplineSurface")
    return must_be_a("FaceSurface", face.FaceSurface, *types)


@rule("IfcAdvancedFace.RequiresEdgeCurve")
def edges_are_edge_curves(face: Any) -> Violation:
    return all_must_be("An edge loop", _edges(face), "IfcEdgeCurve")


@rule("IfcAdvancedFace.ApplicableEdgeCurves")
def edge_geometry_is_applicable(face: Any) -> Violation:
    types = ("IfcLine", "IfcConic", "IfcPolyline", "IfcBSplineCurve")
    for edge in _edges(face):
        if not edge.is_a("IfcEdgeCurve"):
            return f"{label(edge)} has no EdgeGeometry but must run along an {listed(types)}."
        if message := must_be_a(f"EdgeGeometry of {label(edge)}", edge.EdgeGeometry, *types):
            return message
    return None


def _edges(face: Any) -> Iterator[Any]:
    for bound in face.Bounds:
        if bound.Bound.is_a("IfcEdgeLoop"):
            yield from (each.EdgeElement for each in bound.Bound.EdgeList)


@rule("IfcAdvancedBrep.HasAdvancedFaces")
def outer_faces_are_advanced(brep: Any) -> Violation:
    return all_must_be("Outer", brep.Outer.CfsFaces, "IfcAdvancedFace")


@rule("IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces")
def faces_of_voids_are_advanced(brep: Any) -> Violation:
    # The published rule is inverted: it rejects just the voids whose faces are all advanced.
    faces = (face for void in brep.Voids for face in void.CfsFaces)
    return all_must_be("A void", faces, "IfcAdvancedFace")
