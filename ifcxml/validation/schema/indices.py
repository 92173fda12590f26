"""The schema layer's check of indices into lists of points, normals, colours and texture points."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.support.wording import counted


class _List(NamedTuple):
    """What indices point into."""

    name: str
    size: int


def index_faults(population: Population) -> Iterator[Fault]:
    """A warning for each attribute with an index past the end of its list."""
    for face_set in population.by_type("IfcTessellatedFaceSet"):
        yield from _face_set_faults(face_set)
    for curve in population.by_type("IfcIndexedPolyCurve"):
        yield from _past_the_end(curve, "Segments", _list(curve, "Points", "CoordList"))
    for colours in population.by_type("IfcIndexedColourMap"):
        yield from _past_the_end(colours, "ColourIndex", _list(colours, "Colours", "ColourList"))
    for texture in population.by_type("IfcIndexedTextureMap"):
        points = _list(texture, "TexCoords", "TexCoordsList")
        for each in (texture, *entities_in(getattr(texture, "TexCoordIndices", None))):
            yield from _past_the_end(each, "TexCoordIndex", points)
            yield from _past_the_end(each, "InnerTexCoordIndices", points)


def _face_set_faults(face_set: Entity) -> Iterator[Fault]:
    points = _list(face_set, "Coordinates", "CoordList")
    faults = [*_past_the_end(face_set, "PnIndex", points)]
    points = _list(face_set, "PnIndex") or points
    faults += _past_the_end(face_set, "CoordIndex", points)
    # With PnIndex, programs differ in which indices lead to the normals; either is accepted.
    normals = _list(face_set, "Normals")
    has_pn_index = _list(face_set, "PnIndex") is not None
    if not faults and (not has_pn_index or any(_past_the_end(face_set, "PnIndex", normals))):
        faults += _past_the_end(face_set, "CoordIndex", normals)
    yield from faults
    for face in entities_in(getattr(face_set, "Faces", None)):
        yield from _past_the_end(face, "CoordIndex", points)
        yield from _past_the_end(face, "InnerCoordIndices", points)


def _list(entity: Entity, *path: str) -> _List | None:
    """`None` if it is unset or empty, which other checks report."""
    value: object = entity
    for name in path:
        value = getattr(value, name, None)
    return _List(".".join(path), len(value)) if isinstance(value, tuple) and value else None


def _past_the_end(entity: Entity, name: str, items: _List | None) -> Iterator[Fault]:
    indices = getattr(entity, name, None)
    if not indices or items is None:
        return
    try:
        largest = max(chain.from_iterable(indices) if isinstance(indices[0], tuple) else indices)
        is_past = largest > items.size
    except (TypeError, ValueError):
        return  # items of a wrong type, or none, which other checks report
    if is_past:
        shown = largest if largest < 10**20 else "of over 20 digits"
        message = (
            f"{name} has the index {shown}, but {items.name} has only "
            f"{counted(items.size, 'item')}."
        )
        yield Code.INDEX_OUT_OF_RANGE.at(message, entity, name)
