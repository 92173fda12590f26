"""The points along a plane curve, with short chords in place of its arcs."""

from __future__ import annotations

import math
from cmath import phase, rect
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from ifcxml.core.derived.vectors import Vector
from ifcxml.core.entity import Entity
from ifcxml.validation.normative.model_facts import in_si

if TYPE_CHECKING:
    from ifcxml import ifc4

_CHORD_ANGLE = math.radians(2)
_MOST_LEVELS = 8  # of composite curves in one another
_MOST_SEGMENTS = 1_000_000  # as curves that share their segments may unfold exponentially


class _DegenerateError(Exception):
    """A point has one coordinate, or a direction or radius is zero. A WHERE rule reports that."""


class Outline:
    """`points` is empty for a curve that is not made of lines and arcs."""

    def __init__(self, curve: Entity, radians: float | None = None) -> None:
        self._radians = radians  # in the project's unit of angle; a normative check knows it
        self.has_arcs, self._segments = False, 0
        try:
            self.points = self._of(curve, 0)
        except _DegenerateError:
            self.points = []

    def _of(self, curve: Entity, level: int) -> list[complex]:
        if curve.is_a("IfcPolyline"):
            return [_point(each.Coordinates) for each in cast("ifc4.IfcPolyline", curve).Points]
        if curve.is_a("IfcIndexedPolyCurve"):
            return self._indexed(cast("ifc4.IfcIndexedPolyCurve", curve))
        if curve.is_a("IfcTrimmedCurve"):
            return self._trimmed(cast("ifc4.IfcTrimmedCurve", curve))
        if curve.is_a("IfcCompositeCurve") and level < _MOST_LEVELS:
            return self._composite(cast("ifc4.IfcCompositeCurve", curve), level + 1)
        return []

    def _indexed(self, curve: ifc4.IfcIndexedPolyCurve) -> list[complex]:
        points = list(map(_point, coordinates_of(curve)))
        found = [] if curve.Segments else points
        for segment in curve.Segments or ():
            if not all(0 < index <= len(points) for index in segment):
                return []
            own = [points[index - 1] for index in segment]
            found += self._through(*own) if type(segment).__name__ == "IfcArcIndex" else own
        return found

    def _through(self, start: complex, middle: complex, end: complex) -> list[complex]:
        b, c = middle - start, end - start
        turn = (b.conjugate() * c).imag
        if abs(turn) <= 1e-9 * abs(b) * abs(c):
            return [start, middle, end]
        centre = start + (abs(b) ** 2 * c - abs(c) ** 2 * b) / (2j * turn)
        angles = self._angles(phase(start - centre), phase(end - centre), turn > 0)
        return [start, *(centre + rect(abs(start - centre), each) for each in angles[1:-1]), end]

    def _angles(self, start: float, end: float, anticlockwise: bool) -> list[float]:
        self.has_arcs = True
        sign = 1 if anticlockwise else -1
        sweep = (sign * (end - start)) % math.tau or math.tau
        steps = max(2, math.ceil(sweep / _CHORD_ANGLE))
        return [start + sign * sweep * n / steps for n in range(steps + 1)]

    def _trimmed(self, curve: ifc4.IfcTrimmedCurve) -> list[complex]:
        basis, trims = curve.BasisCurve, [_trim(curve, curve.Trim1), _trim(curve, curve.Trim2)]
        if basis.is_a("IfcLine"):
            line = cast("ifc4.IfcLine", basis)
            step = _direction(line.Dir.Orientation) * line.Dir.Magnitude
            origin = _point(line.Pnt.Coordinates)
            return [each if type(each) is complex else origin + each * step for each in trims]
        if not basis.is_a("IfcConic"):
            return []
        conic = cast("ifc4.IfcConic", basis)
        a, b = _semi_axes(conic)
        if not conic.Position.Location.is_a("IfcCartesianPoint") or min(a, b) <= 0:
            raise _DegenerateError
        centre = _point(conic.Position.Location.Coordinates)
        axis = _direction(conic.Position.RefDirection)

        def angle(trim: float | complex) -> float:
            if isinstance(trim, float):
                return trim * (self._radians or in_si(1.0, "IfcPlaneAngleMeasure"))
            local = (trim - centre) / axis
            return math.atan2(local.imag / b, local.real / a)

        angles = self._angles(angle(trims[0]), angle(trims[1]), curve.SenseAgreement)
        return [centre + axis * complex(a * math.cos(e), b * math.sin(e)) for e in angles]

    def _composite(self, curve: ifc4.IfcCompositeCurve, level: int) -> list[complex]:
        found: list[complex] = []
        for number, segment in enumerate(curve.Segments):
            self._segments += 1
            is_plain = segment.is_a("IfcCompositeCurveSegment") and self._segments < _MOST_SEGMENTS
            if not is_plain or len(piece := self._of(segment.ParentCurve, level)) < 2:
                return []
            piece = piece if segment.SameSense else piece[::-1]
            # Exporters often get SameSense wrong, so the ends decide where they are clear.
            if number == 1 and 2 * _gap(found[0], piece) < _gap(found[-1], piece):
                found.reverse()
            if found and 2 * abs(piece[-1] - found[-1]) < abs(piece[0] - found[-1]):
                piece.reverse()
            joins = found and abs(piece[0] - found[-1]) < abs(piece[1] - piece[0]) / 2
            found += piece[1:] if joins else piece
        if len(found) > 2 and abs(found[-1] - found[0]) < abs(found[-1] - found[-2]) / 2:
            found[-1] = found[0]
        return found


def _gap(point: complex, piece: list[complex]) -> float:
    return min(abs(point - piece[0]), abs(point - piece[-1]))


def coordinates_of(curve: ifc4.IfcIndexedPolyCurve) -> Sequence[Vector]:
    """The points that the curve's indices refer to."""
    return cast(
        "ifc4.IfcCartesianPointList2D | ifc4.IfcCartesianPointList3D", curve.Points
    ).CoordList


def _semi_axes(conic: ifc4.IfcConic) -> tuple[float, float]:
    if conic.is_a("IfcCircle"):
        radius = cast("ifc4.IfcCircle", conic).Radius
        return radius, radius
    ellipse = cast("ifc4.IfcEllipse", conic)
    return ellipse.SemiAxis1, ellipse.SemiAxis2


def _trim(
    curve: ifc4.IfcTrimmedCurve, trim: tuple[ifc4.IfcCartesianPoint | ifc4.IfcParameterValue, ...]
) -> float | complex:
    """The point or the parameter, whichever the curve prefers."""
    wants_point = curve.MasterRepresentation != "PARAMETER"
    chosen = max(trim, key=lambda each: isinstance(each, Entity) == wants_point)
    return float(chosen) if isinstance(chosen, float) else _point(chosen.Coordinates)


def _point(coordinates: Vector) -> complex:
    if len(coordinates) < 2:
        raise _DegenerateError
    return complex(coordinates[0], coordinates[1])


def _direction(direction: ifc4.IfcDirection | None) -> complex:
    ratios = 1 if direction is None else _point(direction.DirectionRatios)
    if not ratios:
        raise _DegenerateError
    return ratios / abs(ratios)
