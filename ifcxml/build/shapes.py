"""The shapes that a body is made of. They belong to no release, and can be used many times."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from ifcxml.core.entity import Entity

Point = Sequence[float]


@dataclass(frozen=True)
class Box:
    """A box that stands on the xy plane, with the middle of its base at `at`.

    Attributes:
        width: The size along x.
        depth: The size along y.
        height: The size along z.
        at: Where it is in the product's coordinates.
    """

    width: float
    depth: float
    height: float
    _: KW_ONLY
    at: Point = (0, 0, 0)


@dataclass(frozen=True)
class Cylinder:
    """A cylinder that stands on the xy plane, with the middle of its base at `at`.

    Attributes:
        radius: The radius.
        height: The size along z.
        at: Where it is in the product's coordinates.
    """

    radius: float
    height: float
    _: KW_ONLY
    at: Point = (0, 0, 0)


@dataclass(frozen=True)
class Extrusion:
    """A profile in the xy plane, extruded along z.

    Attributes:
        profile: The (x, y) corners of an outline, or an IfcProfileDef such as an I-shape.
        length: How far it is extruded.
        holes: The outlines of holes, for a profile that is given by its corners.
        at: Where the profile's origin is in the product's coordinates.
    """

    profile: Sequence[Point] | Entity
    length: float
    _: KW_ONLY
    holes: Sequence[Sequence[Point]] = ()
    at: Point = (0, 0, 0)


@dataclass(frozen=True)
class Mesh:
    """Flat faces, which may enclose a solid.

    Attributes:
        points: The (x, y, z) of each point.
        faces: The corners of each face as indices into `points`, counted from 0.
    """

    points: Sequence[Point]
    faces: Sequence[Sequence[int]]


Shape = Box | Cylinder | Extrusion | Mesh
