"""How the parameters of curves and surfaces change with the units of length and angle.

A parameter has no unit of its own: it is an angle on a circle, a length on a plane, and a plain
number on a polyline. The direction of a line keeps its Magnitude, so its parameter is a length.
"""

from math import atan2, hypot, isclose, tau

from ifcxml.core.entity import Entity, label
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError

_ON_CURVE = {
    "Trim1": "BasisCurve",
    "Trim2": "BasisCurve",
    "PointParameter": "BasisCurve",
    "DistanceAlong": "BasisCurve",
    "StartParam": "Directrix",
    "EndParam": "Directrix",
    "SegmentStart": "ParentCurve",
    "SegmentLength": "ParentCurve",
}
# 0 for u, and 1 for v.
_ON_SURFACE = {"U1": 0, "U2": 0, "PointParameterU": 0, "V1": 1, "V2": 1, "PointParameterV": 1}
PARAMETER_ATTRIBUTES = frozenset([*_ON_CURVE, *_ON_SURFACE])
_MOST_STEPS = 64  # from a curve to those that it is made of; more is a cycle


class Parameters:
    """Converts parameters, given the factors for lengths and angles and the source's full turn."""

    def __init__(self, length: float, angle: float, full_turn: float) -> None:
        self._length, self._angle, self._full_turn = length, angle, full_turn

    def converted(self, entity: Instance, name: str, value: float) -> float:
        """The value of one of `PARAMETER_ATTRIBUTES`; raises if its meaning is not certain."""
        if value == 0 or self._length == self._angle == 1:
            return value
        try:
            if name in _ON_SURFACE:
                return value * self._surface_factors(entity.BasisSurface)[_ON_SURFACE[name]]
            curve = getattr(entity, _ON_CURVE[name])
            if entity.is_a("IfcCurveSegment") and curve.is_a("IfcConic", "IfcClothoid"):
                raise InvalidValueError("programs disagree on whether it is a length")
            return self._on_curve(curve, value)
        except InvalidValueError:
            raise
        except (AttributeError, TypeError, ValueError, ArithmeticError, StopIteration):
            raise InvalidValueError("its curve or surface is faulty; validate the model") from None

    def check_pcurve(self, pcurve: Instance) -> None:
        """Raises unless the curve's points, which are parameters of a surface, act as lengths."""
        if self._length == self._angle == 1:
            return
        try:
            factors = self._surface_factors(pcurve.BasisSurface)
        except AttributeError:
            raise InvalidValueError("its surface is faulty; validate the model") from None
        if factors != (self._length, self._length):
            raise InvalidValueError(f"it lies in the parameters of {label(pcurve.BasisSurface)}")

    def _on_curve(self, curve: Instance, value: float) -> float:
        curve = _basis_of(curve)
        if not curve.is_a("IfcCompositeCurve") or _is_measured_by_length(curve):
            return value * self._curve_factor(curve)
        factors = [self._segment_factor(each) for each in curve.Segments]
        if len(set(factors)) == 1:
            return value * factors[0]
        # The parameter adds up those of the segments, such as 1 for a line and 90 for an arc.
        old = new = 0.0
        for segment, factor in zip(curve.Segments, factors, strict=True):
            span = self._span(segment)
            if value <= old + span:
                return new + (value - old) * factor
            old, new = old + span, new + span * factor
        return value * new / old  # past the end, and so it stays

    def _curve_factor(self, curve: Instance, steps: int = 0) -> float:
        curve = _basis_of(curve)
        if curve.is_a("IfcConic"):
            return self._angle
        if curve.is_a("IfcPolyline", "IfcBSplineCurve", "IfcClothoid"):
            return 1.0
        if curve.is_a("IfcLine", "IfcSpiral", "IfcPolynomialCurve"):
            return self._length
        if curve.is_a("IfcIndexedPolyCurve"):
            has_arcs = any(type(each).__name__ == "IfcArcIndex" for each in curve.Segments or ())
            if self._angle == 1 or not has_arcs:
                return 1.0
        elif curve.is_a("IfcCompositeCurve") and steps < _MOST_STEPS:
            if _is_measured_by_length(curve):
                return self._length
            factors = {self._segment_factor(each, steps + 1) for each in curve.Segments}
            if len(factors) == 1:
                return factors.pop()
        raise _unknown(curve)

    def _segment_factor(self, segment: Instance, steps: int = 0) -> float:
        if segment.is_a("IfcReparametrisedCompositeCurveSegment"):
            return 1.0
        return self._curve_factor(segment.ParentCurve, steps)

    def _span(self, segment: Instance) -> float:
        """How far the parameter runs along a segment, in the source's units."""
        if segment.is_a("IfcReparametrisedCompositeCurveSegment"):
            return float(segment.ParamLength)
        curve = segment.ParentCurve
        if curve.is_a("IfcPolyline"):
            return len(curve.Points) - 1
        if not curve.is_a("IfcTrimmedCurve"):
            raise _unknown(curve)
        basis = curve.BasisCurve
        start, end = (self._trimmed_at(basis, each) for each in (curve.Trim1, curve.Trim2))
        if not basis.is_a("IfcConic"):
            return abs(end - start)
        turn = (end - start if curve.SenseAgreement else start - end) % self._full_turn
        return self._full_turn if isclose(turn, 0, abs_tol=1e-9) else turn

    def _trimmed_at(self, basis: Instance, trim: tuple[Instance | float, ...]) -> float:
        for each in trim:
            if isinstance(each, float):
                return each
        point = next(each for each in trim if isinstance(each, Entity))
        return self._parameter_of(basis, point)

    def _parameter_of(self, curve: Instance, point: Instance) -> float:
        if curve.is_a("IfcLine"):
            origin, direction = curve.Pnt.Coordinates, curve.Dir.Orientation.DirectionRatios
            return _along(point, origin, direction) / float(curve.Dir.Magnitude)
        if not curve.is_a("IfcConic"):
            raise _unknown(curve)
        origin, axes = curve.Position.Location.Coordinates, curve.Position.P
        x, y = (_along(point, origin, each.DirectionRatios) for each in axes[:2])
        if curve.is_a("IfcEllipse"):
            x, y = x / curve.SemiAxis1, y / curve.SemiAxis2
        return atan2(y, x) / tau * self._full_turn

    def _surface_factors(self, surface: Instance) -> tuple[float, float]:
        for _ in range(_MOST_STEPS):
            if hasattr(surface, "BasisSurface"):  # a bounded one has the parameters of that
                surface = surface.BasisSurface
        if surface.is_a("IfcPlane"):
            return self._length, self._length
        if surface.is_a("IfcCylindricalSurface"):
            return self._angle, self._length
        if surface.is_a("IfcSphericalSurface", "IfcToroidalSurface"):
            return self._angle, self._angle
        if surface.is_a("IfcBSplineSurface"):
            return 1.0, 1.0
        profile = getattr(surface, "SweptCurve", None)
        curve = getattr(profile, "Curve", None) or getattr(profile, "OuterCurve", None)
        if curve is None:
            raise _unknown(surface)
        if surface.is_a("IfcSurfaceOfRevolution"):
            return self._angle, self._curve_factor(curve)
        return self._curve_factor(curve), 1.0  # along the extrusion, it counts in Depths


def _basis_of(curve: Instance) -> Instance:
    """The curve that a trimmed, offset or surface curve has its parameter from."""
    for _ in range(_MOST_STEPS):
        for name in ("BasisCurve", "Curve3D", "ReferenceCurve"):
            if hasattr(curve, name):
                curve = getattr(curve, name)
                break
        else:
            return curve
    raise _unknown(curve)


def _is_measured_by_length(composite: Instance) -> bool:
    """Whether it is made of the segments of IFC4X3's alignments."""
    return all(each.is_a("IfcCurveSegment") for each in composite.Segments)


def _along(point: Instance, origin: tuple[float, ...], direction: tuple[float, ...]) -> float:
    offsets = zip(point.Coordinates, origin, direction, strict=True)
    return float(sum((p - o) * d for p, o, d in offsets)) / hypot(*direction)


def _unknown(geometry: Entity) -> InvalidValueError:
    return InvalidValueError(f"the parameter of {label(geometry)} has no certain unit")
