"""Tessellations and lists of points, which IFC2X3 has as faces and single points."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from ifcxml.core.codes import Code
from ifcxml.core.derived.vectors import cross, dot, normalised
from ifcxml.migration.common import (
    point,
)
from ifcxml.migration.records import Record, records_in
from ifcxml.migration.schema_map import FaultyValueError, Run, converts

Loop = tuple[int, ...]
_Item = TypeVar("_Item")


def item_at(items: Sequence[_Item], number: int) -> _Item:
    """The item of that number, counted from 1."""
    if not 1 <= number <= len(items):
        raise FaultyValueError(f"it has the index {number} into a list of {len(items)}")
    return items[number - 1]


def point_at(run: Run, points: Record, number: int) -> Record:
    """The point of that number in a list, counted from 1. Equal ones are one instance."""
    key = points, item_at(points["CoordList"], number)
    if key not in run.shared:
        run.shared[key] = point(run, points, *key[1])
    found: Record = run.shared[key]
    return found


@converts("IfcTessellatedFaceSet")
def tessellations_become_faces(run: Run, mesh: Record) -> None:
    polygons = [(each,) for each in mesh["CoordIndex"] or ()] or [
        (each["CoordIndex"], *(each["InnerCoordIndices"] or ())) for each in mesh["Faces"]
    ]
    if numbers := mesh["PnIndex"]:
        polygons = [
            tuple(tuple(item_at(numbers, n) for n in loop) for loop in each) for each in polygons
        ]
    faces = [_face(run, mesh, each) for each in polygons]
    run.shared["faces", mesh] = faces
    run.note_kept(mesh, "Coordinates", "CoordIndex", "Faces", "PnIndex", "Closed")
    for each in mesh["Faces"] or ():
        run.note_kept(each, "CoordIndex", "InnerCoordIndices")
    if mesh["Normals"] and _are_flat(mesh, polygons):
        run.note_kept(mesh, "Normals")
        run.report(Code.VALUE_CHANGED, mesh, "Normals are left out; they follow from the faces.")
    if None in faces:
        run.report(
            Code.VALUE_CHANGED, mesh, f"{faces.count(None)} faces without area are left out."
        )
    kept = tuple(filter(None, faces))
    if mesh["Closed"] or (mesh["Closed"] is None and _is_closed(mesh, polygons)):
        run.become(mesh, "IfcFacetedBrep", Outer=run.new("IfcClosedShell", mesh, CfsFaces=kept))
    else:
        shell = run.new("IfcOpenShell", mesh, CfsFaces=kept)
        run.become(mesh, "IfcShellBasedSurfaceModel", SbsmBoundary=(shell,))


def _face(run: Run, mesh: Record, loops: Sequence[Loop]) -> Record | None:
    bounds = []
    for index, loop in enumerate(loops):
        corners = tuple(dict.fromkeys(point_at(run, mesh["Coordinates"], each) for each in loop))
        if len(corners) > 2:
            kind = "IfcFaceBound" if index else "IfcFaceOuterBound"
            polygon = run.new("IfcPolyLoop", mesh, Polygon=corners)
            bounds.append(run.new(kind, mesh, Bound=polygon, Orientation=True))
        elif not index:
            return None
    return run.new("IfcFace", mesh, Bounds=tuple(bounds))


def _is_closed(mesh: Record, polygons: Sequence[Sequence[Loop]]) -> bool:
    points = mesh["Coordinates"]["CoordList"]
    loops = ([points[n - 1] for n in (*loop, loop[0])] for each in polygons for loop in each)
    edges = Counter(edge for loop in loops for edge in pairwise(loop))
    return all(edges[b, a] == count for (a, b), count in edges.items())


def _are_flat(mesh: Record, triangles: Sequence[Sequence[Loop]]) -> bool:
    """Whether the normal at each corner is that of its triangle, so that they add nothing."""
    points, normals = mesh["Coordinates"]["CoordList"], mesh["Normals"]
    for (corners,), numbers in zip(triangles, mesh["CoordIndex"], strict=True):
        a, b, c = (points[n - 1] for n in corners)
        u, v = (tuple(p - q for p, q in zip(each, a, strict=True)) for each in (b, c))
        if (own := normalised(cross(u, v))) is None:
            continue
        if max(numbers) > len(normals):
            return False
        if any(dot(own, normals[n - 1]) < 0.9999 * math.hypot(*normals[n - 1]) for n in numbers):
            return False
    return True


@converts("IfcShapeRepresentation.Items")
def point_clouds_become_points(run: Run, shape: Record) -> None:
    if not any(run.is_a(each, "IfcCartesianPointList") for each in records_in(shape["Items"])):
        return
    items = []
    for each in shape["Items"]:
        if run.is_a(each, "IfcCartesianPointList"):
            items += _points_of_cloud(run, each)
        else:
            items.append(each)
    shape["Items"] = tuple(dict.fromkeys(items))
    run.report(Code.VALUE_CHANGED, shape, "Each list in Items is replaced by its points.")


def _points_of_cloud(run: Run, cloud: Record) -> list[Record]:
    """The single points, each with the style and the layers that their list had."""
    numbers = range(1, len(cloud["CoordList"]) + 1)
    points = list(dict.fromkeys(point_at(run, cloud, each) for each in numbers))
    for styled in (each for each in run.of("IfcStyledItem") if each["Item"] is cloud):
        run.assign(styled, "Item", points[0])
        for each in points[1:]:
            run.new("IfcStyledItem", styled, **styled.values | {"Item": each})
    for layer in run.of("IfcPresentationLayerAssignment"):
        if cloud in layer["AssignedItems"]:
            rest = [each for each in layer["AssignedItems"] if each is not cloud]
            run.assign(layer, "AssignedItems", (*rest, *points))
    return points


@converts("IfcCartesianPointList.CoordList")
def point_lists_give_way_to_points(run: Run, points: Record) -> None:
    """Runs after all that takes points from a list. A point that nothing uses stays unused."""
    for number, row in enumerate(points["CoordList"], 1):
        if (points, row) not in run.shared:
            point_at(run, points, number)
    run.note_kept(points, "CoordList")
