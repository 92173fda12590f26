"""The normative rules of faces, shells and meshes. Points with equal coordinates are one."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, cast

from ifcxml.core.derived.vectors import Vector, normalised
from ifcxml.core.entity import entities_in, label
from ifcxml.queries.structure import referring
from ifcxml.support.wording import counted
from ifcxml.validation.normative.model_facts import precision_of
from ifcxml.validation.rules.decorator import Violation, rule

if TYPE_CHECKING:
    from ifcxml import ifc4

_USES_BY_FACETED_BREPS = (
    ("IfcFacetedBrep", "Outer"),
    ("IfcFacetedBrepWithVoids", "Outer"),
    ("IfcFacetedBrepWithVoids", "Voids"),
)


def _corners(bound: ifc4.IfcFaceBound) -> list[Vector]:
    """The points of a face's bound, in its own direction."""
    loop = getattr(bound, "Bound", None)
    points = getattr(loop, "Polygon", None) or [
        getattr(getattr(edge, "EdgeStart", None), "VertexGeometry", None)
        for edge in getattr(loop, "EdgeList", None) or ()
    ]
    found = [xyz for each in points if (xyz := getattr(each, "Coordinates", None))]
    return found[::-1] if getattr(bound, "Orientation", None) is False else found


def _faces(face_set: ifc4.IfcConnectedFaceSet) -> Iterator[list[list[Vector]]]:
    for face in entities_in(face_set.CfsFaces):
        yield list(map(_corners, getattr(face, "Bounds", None) or ()))


def _unpaired_edges(loops: Iterable[Sequence[int]], points: Sequence[Vector]) -> Violation:
    """`loops` has indices into `points`."""
    size = len(points)
    edges = [loop[n - 1] * size + end for loop in loops for n, end in enumerate(loop)]
    uses = Counter(edges)
    wrong = {
        (min(start, end), max(start, end)): None
        for edge, count in uses.items()
        for start, end in (divmod(edge, size),)
        if count != 1 or start == end or uses.get(end * size + start) != 1
    }
    if not wrong:
        return None
    start, end = next(iter(wrong))
    return (
        f"It is not closed at {counted(len(wrong), 'edge')}. Each must be used once in each "
        f"direction, but that from {points[start]} to {points[end]} is used "
        f"{uses[start * size + end]} and {uses[end * size + start]} times."
    )


@rule("IfcClosedShell.GEM001")
def a_faceted_shell_is_closed(shell: ifc4.IfcClosedShell) -> Violation:
    """A closed shell must be watertight.

    In a faceted brep, and in a mesh that is marked Closed, each edge is used by two faces, once in
    each direction.

    Close the holes, remove inner and doubled faces, and turn all faces outwards. Export an open
    shape as a surface model, or with Closed set to false.
    """
    if not any(referring(shell, *use) for use in _USES_BY_FACETED_BREPS):
        return None
    numbers: dict[Vector, int] = {}
    loops = [
        [numbers.setdefault(each, len(numbers)) for each in loop]
        for face in _faces(shell)
        for loop in face
    ]
    return _unpaired_edges(loops, list(numbers))


@rule("IfcTessellatedFaceSet.GEM001")
def a_face_set_marked_closed_is_closed(
    face_set: ifc4.IfcTriangulatedFaceSet | ifc4.IfcPolygonalFaceSet,
) -> Violation:
    if getattr(face_set, "Closed", None) is not True:
        return None
    numbers: dict[Vector, int] = {}
    points = [numbers.setdefault(each, len(numbers)) for each in face_set.Coordinates.CoordList]
    loops = getattr(face_set, "CoordIndex", None) or [
        loop
        for face in cast("ifc4.IfcPolygonalFaceSet", face_set).Faces
        for loop in (face.CoordIndex, *getattr(face, "InnerCoordIndices", ()))
    ]
    by_index = dict(enumerate(points, 1))
    try:
        if face_set.PnIndex:
            by_index = {n: by_index[each] for n, each in enumerate(face_set.PnIndex, 1)}
        return _unpaired_edges(([by_index[e] for e in loop] for loop in loops), list(numbers))
    except KeyError as error:
        return f"It is not closed: there is no point with the index {error}."


@rule("IfcConnectedFaceSet.BRP002")
def a_face_set_is_connected(face_set: ifc4.IfcConnectedFaceSet) -> Violation:
    """A shell must be in one piece.

    All the faces of a shell or other connected face set hang together.

    Export each piece as a shell and solid of its own. A representation can have several items.
    """
    faces = [corners for face in _faces(face_set) if (corners := [p for e in face for p in e])]
    faces_at: dict[Vector, list[int]] = {}
    for number, corners in enumerate(faces):
        for point in corners:
            faces_at.setdefault(point, []).append(number)
    seen: set[int] = set()
    firsts = []
    for first in (number for number in range(len(faces)) if number not in seen):
        firsts.append(faces[first][0])
        piece = [first]
        for number in piece:
            for point in faces[number]:
                for other in faces_at.pop(point, ()):
                    if other not in seen:
                        seen.add(other)
                        piece.append(other)
    if len(firsts) < 2:
        return None
    return (
        f"Its faces form {len(firsts):,} separate pieces, such as those at {firsts[0]} and "
        f"{firsts[1]}; give each piece its own shell."
    )


@rule("IfcFace.BRP003")
def a_face_is_planar(face: ifc4.IfcFace) -> Violation:
    """A polygonal face must be flat.

    All points of a plain IfcFace, those of its holes too, lie in one plane, within the context's
    precision.

    Split the face into triangles, or write its coordinates with more digits.
    """
    outer = [each for each in face.Bounds if each.is_a("IfcFaceOuterBound")]
    if face.is_a() != "IfcFace" or len(outer) != 1 or not outer[0].Bound.is_a("IfcPolyLoop"):
        return None
    polygon = _corners(outer[0])
    points = polygon + [p for each in face.Bounds if each is not outer[0] for p in _corners(each)]
    if len(points) < 4 or any(len(each) != 3 for each in points):
        return None
    # From one of the points, so that large coordinates cost no digits.
    x0, y0, z0 = polygon[0]
    near = [(x - x0, y - y0, z - z0) for x, y, z in points]
    a = b = c = 0.0
    for (x, y, z), (u, v, w) in pairwise(near[: len(polygon)]):
        a, b, c = a + y * w - z * v, b + z * u - x * w, c + x * v - y * u
    if (normal := normalised((a, b, c))) is None:
        return None
    a, b, c = normal
    heights = [a * x + b * y + c * z for x, y, z in near]
    level = math.fsum(heights[: len(polygon)]) / len(polygon)
    distance, point = max(zip((abs(each - level) for each in heights), points, strict=True))
    if distance <= precision_of(face):
        return None
    return (
        f"The point {point} lies {distance:.3g} off the plane of {label(outer[0])}, beyond the "
        f"precision of {precision_of(face):g}; triangulate the face."
    )
