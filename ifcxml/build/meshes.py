"""Meshes as face sets, or in IFC2X3 as shells."""

import math
from dataclasses import dataclass
from numbers import Integral

from ifcxml.build.coordinates import items_of, point, vector
from ifcxml.build.factory import Factory
from ifcxml.build.shapes import Mesh
from ifcxml.core.derived.vectors import Vector, cross, dot, normalised
from ifcxml.core.entity import Entity, brief
from ifcxml.errors import InvalidValueError

Face = tuple[Vector, ...]
Edge = tuple[Vector, Vector]


@dataclass
class Shell:
    """Faces that hang together by their edges. Those of a closed shell face outwards."""

    faces: list[Face]
    is_closed: bool


def shells_of(mesh: Mesh, precision: float) -> list[Shell]:
    """The pieces of a mesh, in which equal points are one; raises if the mesh is faulty."""
    points = [vector(e, 3, "A point of the mesh") for e in items_of(mesh.points, "Mesh.points")]
    given = items_of(mesh.faces, "Mesh.faces")
    faces = [_face(points, each, f"faces[{index}]", precision) for index, each in enumerate(given)]
    if not faces:
        raise InvalidValueError("A mesh needs at least one face.")
    owners: dict[Edge, int] = {}
    for index, face in enumerate(faces):
        for edge in _edges(face):
            if owners.setdefault(edge, index) != index:
                raise InvalidValueError(
                    f"faces[{owners[edge]}] and faces[{index}] both run from {edge[0]} to "
                    f"{edge[1]}. Neighbours must turn the same way, and an edge has two at most."
                )
    shells = [
        Shell(piece, all((b, a) in owners for face in piece for a, b in _edges(face)))
        for piece in _pieces(faces, owners)
    ]
    _turn_outwards([each for each in shells if each.is_closed])
    return shells


def _face(points: list[Vector], given: object, what: str, precision: float) -> Face:
    corners = []
    for index in items_of(given, what):
        if not isinstance(index, Integral) or not 0 <= int(index) < len(points):
            raise InvalidValueError(
                f"{what} has the index {brief(index)}, but the points are 0 to {len(points) - 1}."
            )
        corners.append(points[int(index)])
    face = tuple(corners)
    normal = normal_of(face) if len(face) >= 3 else None
    if normal is None or any(math.dist(a, b) < precision for a, b in _edges(face)):
        raise InvalidValueError(f"{what} needs three different corners that are not in line.")
    if len(set(face)) < len(face):
        raise InvalidValueError(f"{what} has a corner twice.")
    heights = [dot(normal, _minus(each, face[0])) for each in face]
    if max(heights) - min(heights) > precision:
        raise InvalidValueError(f"{what} is not flat; split it into triangles.")
    return face


def _edges(face: Face) -> list[Edge]:
    return list(zip(face, face[1:] + face[:1], strict=True))


def _minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _twice_the_area(face: Face) -> Vector:
    """As a vector along the normal."""
    parts = [cross(_minus(a, face[0]), _minus(b, face[0])) for a, b in _edges(face)[1:-1]]
    return tuple(map(math.fsum, zip(*parts, strict=True)))


def normal_of(face: Face) -> Vector | None:
    """The direction from which the corners turn anticlockwise, or `None` if there is no area."""
    return normalised(_twice_the_area(face))


def _pieces(faces: list[Face], owners: dict[Edge, int]) -> list[list[Face]]:
    pieces, seen = [], set()
    for start in range(len(faces)):
        if start in seen:
            continue
        seen.add(start)
        piece = [start]
        for index in piece:
            for a, b in _edges(faces[index]):
                if (neighbour := owners.get((b, a), index)) not in seen:
                    seen.add(neighbour)
                    piece.append(neighbour)
        pieces.append([faces[index] for index in sorted(piece)])
    return pieces


def _turn_outwards(shells: list[Shell]) -> None:
    inside_out = [each for each in shells if _signed_volume(each.faces) < 0]
    if inside_out and len(inside_out) < len(shells):
        raise InvalidValueError(
            "Some closed pieces of the mesh face inwards and some outwards. "
            "For a cavity, place an opening in the element."
        )
    for shell in inside_out:
        shell.faces = [face[::-1] for face in shell.faces]


def _signed_volume(faces: list[Face]) -> float:
    origin = faces[0][0]
    return math.fsum(dot(_minus(face[0], origin), _twice_the_area(face)) for face in faces) / 6


def mesh_items(new: Factory, shells: list[Shell]) -> tuple[str, list[Entity]]:
    """The RepresentationType that the release has for these shells, and the items."""
    if not new.is_ifc2x3:
        return "Tessellation", [_face_set(new, each) for each in shells]
    made = [_connected_faces(new, each) for each in shells]
    if all(each.is_closed for each in shells):
        return "Brep", [new("IfcFacetedBrep", Outer=each) for each in made]
    return "SurfaceModel", [new("IfcShellBasedSurfaceModel", SbsmBoundary=made)]


def _corners(shell: Shell) -> list[Vector]:
    return list(dict.fromkeys(corner for face in shell.faces for corner in face))


def _face_set(new: Factory, shell: Shell) -> Entity:
    numbers = {corner: number for number, corner in enumerate(_corners(shell), 1)}
    rows = [[numbers[corner] for corner in face] for face in shell.faces]
    values = {
        "Coordinates": new("IfcCartesianPointList3D", CoordList=list(numbers)),
        "Closed": shell.is_closed,
    }
    if all(len(each) == 3 for each in rows):
        return new("IfcTriangulatedFaceSet", CoordIndex=rows, **values)
    faces = [new("IfcIndexedPolygonalFace", CoordIndex=each) for each in rows]
    return new("IfcPolygonalFaceSet", Faces=faces, **values)


def _connected_faces(new: Factory, shell: Shell) -> Entity:
    points = {corner: point(new, corner) for corner in _corners(shell)}
    loops = [new("IfcPolyLoop", Polygon=[points[each] for each in face]) for face in shell.faces]
    bounds = [new("IfcFaceOuterBound", Bound=each, Orientation=True) for each in loops]
    faces = [new("IfcFace", Bounds=[each]) for each in bounds]
    return new("IfcClosedShell" if shell.is_closed else "IfcOpenShell", CfsFaces=faces)


def footprints(shell: Shell) -> list[list[Vector]]:
    """The (x, y) outlines of what faces downwards."""
    below = [face for face in shell.faces if (normal_of(face) or (0, 0, 0))[2] < -1e-9]
    edges = dict.fromkeys(edge for face in below for edge in _edges(face))
    onwards: dict[Vector, list[Vector]] = {}
    for a, b in edges:
        if (b, a) not in edges:
            onwards.setdefault(a, []).append(b)
    outlines = []
    for start in onwards:
        while onwards[start]:
            corners = [start]
            while (corner := onwards[corners[-1]].pop()) != start:
                corners.append(corner)
            outlines.append([each[:2] for each in reversed(corners)])
    return outlines
