"""The points along a plane curve, with short chords in place of its arcs."""

import math
from cmath import phase, rect
from typing import Any

from ifcxml.core.entity import Entity
from ifcxml.validation.normative.model_facts import in_si

_CHORD_ANGLE = math.radians(2)
_MOST_LEVELS = 8  # of composite curves in one another
_MOST_SEGMENTS = 1_000_000  # as curves that share their segments may unfold exponentially


class Outline:
    """`points` is empty for a curve that is not made of lines and arcs."""

    def __init__(self, curve: Any) -> None:
        self.has_arcs, self._segments = False, 0
        self.points = self._of(curve, 0)

    def _of(self, curve: Any, level: int) -> list[complex]:
        if curve.is_a("IfcPolyline"):
            return [_point(each.Coordinates) for each in curve.Points]
        if curve.is_a("IfcIndexedPolyCurve"):
            return self._indexed(curve)
        if curve.is_a("IfcTrimmedCurve"):
            return self._trimmed(curve)
        if curve.is_a("IfcCompositeCurve") and level < _MOST_LEVELS:
            return self._composite(curve, level + 1)
        return []

    def _indexed(self, curve: Any) -> list[complex]:
        points = list(map(_point, curve.Points.CoordList))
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
        self.has_arcs, sign = True, 1 if anticlockwise else -1
        sweep = (sign * (end - start)) % math.tau or math.tau
        steps = max(2, math.ceil(sweep / _CHORD_ANGLE))
        return [start + sign * sweep * n / steps for n in range(steps + 1)]

    def _trimmed(self, curve: Any) -> list[complex]:
        basis, trims = curve.BasisCurve, [_trim(curve, curve.Trim1), _trim(curve, curve.Trim2)]
        if basis.is_a("IfcLine"):
            step = _direction(basis.Dir.Orientation) * basis.Dir.Magnitude
            origin = _point(basis.Pnt.Coordinates)
            return [each if type(each) is complex else origin + each * step for each in trims]
        if not basis.is_a("IfcConic"):
            return []
        a, b = (
            (basis.Radius,) * 2 if basis.is_a("IfcCircle") else (basis.SemiAxis1, basis.SemiAxis2)
        )
        centre = _point(basis.Position.Location.Coordinates)
        axis = _direction(basis.Position.RefDirection)

        def angle(trim: Any) -> float:
            if type(trim) is not complex:
                return in_si(trim, "IfcPlaneAngleMeasure")
            local = (trim - centre) / axis
            return math.atan2(local.imag / b, local.real / a)

        angles = self._angles(angle(trims[0]), angle(trims[1]), curve.SenseAgreement)
        return [centre + axis * complex(a * math.cos(e), b * math.sin(e)) for e in angles]

    def _composite(self, curve: Any, level: int) -> list[complex]:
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


def _trim(curve: Any, trim: tuple[Any, ...]) -> Any:
    """The point or the parameter, whichever the curve prefers."""
    wants_point = curve.MasterRepresentation != "PARAMETER"
    chosen: Any = max(trim, key=lambda each: isinstance(each, Entity) == wants_point)
    return float(chosen) if isinstance(chosen, float) else _point(chosen.Coordinates)


def _point(coordinates: tuple[float, ...]) -> complex:
    return complex(coordinates[0], coordinates[1])


def _direction(direction: Any) -> complex:
    ratios = 1 if direction is None else _point(direction.DirectionRatios)
    return ratios / abs(ratios)
