"""The normative rules of curves and profiles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from ifcxml.core.derived.vectors import Vector, cross
from ifcxml.core.entity import entities_in, label
from ifcxml.queries.structure import referring
from ifcxml.support.wording import listed
from ifcxml.validation.normative.model_facts import CannotCheckError, precision_of
from ifcxml.validation.normative.outlines import Outline, coordinates_of
from ifcxml.validation.normative.polygons import close_pair, self_contact
from ifcxml.validation.normative.representations import composite_curves_of
from ifcxml.validation.rules.assertions import labelled
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4, ifc4x3

_TAPERED = ("IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered")


@rule(*labelled("GEM111", "IfcPolyLoop", "IfcPolyline"))
def no_point_is_repeated(curve: ifc4.IfcPolyLoop | ifc4.IfcPolyline) -> Violation:
    """A polyline or loop must not repeat a point.

    No two points are within the context's precision of each other. A closed polyline ends with the
    same instance that it begins with.

    Leave out the repeated point. A poly loop closes by itself, so do not repeat its first point.
    """
    is_loop, precision = curve.is_a("IfcPolyLoop"), precision_of(curve)
    points: Sequence[ifc4.IfcCartesianPoint] = getattr(curve, "Polygon" if is_loop else "Points")
    places = [each.Coordinates for each in points]
    if set(map(len, places)) not in ({2}, {3}):
        return None  # a WHERE rule reports that
    if not is_loop and len(places) > 2 and math.dist(places[0], places[-1]) < precision:
        if points[0] is not points[-1]:
            return f"It is closed, so it must end with its first point, {label(points[0])}."
        places.pop()
    if pair := close_pair(places, precision):
        return (
            f"Its points {pair[0] + 1} and {pair[1] + 1} are both at {places[pair[0]]}, within the "
            f"precision of {precision:g}; leave one out."
        )
    return None


def _segments(curve: ifc4.IfcIndexedPolyCurve) -> list[tuple[Sequence[int], list[Vector]]]:
    """Each segment's indices, with its points."""
    points = coordinates_of(curve)
    segments = curve.Segments or [range(1, len(points) + 1)]
    if wrong := [index for each in segments for index in each if not 0 < index <= len(points)]:
        raise CannotCheckError(f"there is no point with the index {wrong[0]}")
    return [(each, [points[index - 1] for index in each]) for each in segments]


@rule("IfcIndexedPolyCurve.GEM112")
def consecutive_points_differ(curve: ifc4.IfcIndexedPolyCurve) -> Violation:
    """An indexed curve must have no segment of length 0.

    No two consecutive points of an IfcIndexedPolyCurve are within the context's precision of each
    other.

    Leave one of the two out, and update the indices.
    """
    precision = precision_of(curve)
    for indices, points in _segments(curve):
        for number, (first, second) in enumerate(pairwise(points)):
            if math.dist(first, second) < precision:
                return (
                    f"The points {indices[number]} and {indices[number + 1]} are both at {first}, "
                    f"within the precision of {precision:g}; leave one out."
                )
    return None


@rule("IfcIndexedPolyCurve.GEM113")
def an_arc_is_not_straight(curve: ifc4.IfcIndexedPolyCurve) -> Violation:
    """An indexed arc must not be straight.

    The three points of an IfcArcIndex are not on one line, within the context's precision.

    Use an IfcLineIndex, or take the middle point from halfway along the arc.
    """
    for indices, points in _segments(curve):
        if type(indices).__name__ == "IfcArcIndex":
            a, b, c = ((*each, 0.0)[:3] for each in points)
            sides = [tuple(p - q for p, q in zip(each, a, strict=True)) for each in (b, c)]
            longest = max(math.dist(a, b), math.dist(b, c), math.dist(a, c))
            if math.hypot(*cross(*sides)) <= precision_of(curve) * longest:
                return f"The arc through the points {tuple(indices)} is straight; use IfcLineIndex."
    return None


@rule("IfcArbitraryClosedProfileDef.SWE001")
def a_profile_does_not_cross_itself(profile: ifc4.IfcArbitraryClosedProfileDef) -> Violation:
    """A profile must not cross or touch itself.

    Neither the outer curve nor any inner curve of an arbitrary closed profile crosses or touches
    itself.

    Put the points in order and remove spikes, or split the profile where it touches itself.
    """
    precision = precision_of(profile)
    for curve in entities_in((profile.OuterCurve, getattr(profile, "InnerCurves", None))):
        outline = Outline(curve)
        points = outline.points[:1]
        for each in outline.points:
            if abs(each - points[-1]) >= precision:
                points.append(each)
        if len(points) < 3:
            continue
        is_closed = abs(points[-1] - points[0]) < precision
        # An arc that leaves a line at a tangent stays near it for a while.
        tolerance = precision / 1000 if outline.has_arcs else precision
        corners = [(each.real, each.imag) for each in (points[:-1] if is_closed else points)]
        if len(corners) < 3:
            return f"{label(curve)} runs back along itself; it must enclose an area."
        if place := self_contact(corners, is_closed, tolerance):
            return (
                f"{label(curve)} crosses or touches itself, on the edge from "
                f"({place[0]:g}, {place[1]:g}); split the profile or correct the curve."
            )
    return None


@rule("IfcDerivedProfileDef.SWE002", releases=SINCE_IFC4)
def a_derived_profile_is_not_mirrored(profile: ifc4.IfcDerivedProfileDef) -> Violation:
    """A derived profile must not be mirrored by its operator.

    The operator of an IfcDerivedProfileDef neither mirrors nor flattens the profile. A tapered
    sweep has no mirrored profile at all.

    Use IfcMirroredProfileDef. For a tapered sweep, export the mirrored outline itself.
    """
    if profile.is_a("IfcMirroredProfileDef"):
        uses = (
            referring(profile, e, name) for e in _TAPERED for name in ("SweptArea", "EndSweptArea")
        )
        return "A tapered sweep must not use a mirrored profile." if any(uses) else None
    operator = profile.Operator
    x = operator.Axis1.DirectionRatios if operator.Axis1 else None
    y = operator.Axis2.DirectionRatios if operator.Axis2 else None
    # An axis that is not given follows from the other, without mirroring.
    turn = x[0] * y[1] - x[1] * y[0] if x and y else 1
    first = 1.0 if operator.Scale is None else operator.Scale
    second = getattr(operator, "Scale2", None)
    if turn * first * (first if second is None else second) > 0:
        return None
    return f"{label(operator)} mirrors or flattens the profile; use an IfcMirroredProfileDef."


def mixed_segments(curve: ifc4x3.IfcCompositeCurve) -> Violation:
    """Whether the segments of a composite curve are of several entities, or of a wrong one."""
    kinds = sorted({each.is_a() for each in entities_in(curve.Segments)})
    is_plain = not curve.is_a("IfcGradientCurve", "IfcSegmentedReferenceCurve")
    if kinds in ([], ["IfcCurveSegment"]) or (is_plain and len(kinds) == 1):
        return None
    wanted = "of one entity" if is_plain else "IfcCurveSegment"
    return f"The segments of {label(curve)} are {listed(kinds, 'and')} but must all be {wanted}."


@rule("IfcProduct.GEM011", releases=IFC4X3)
def a_composite_curve_has_one_kind_of_segment(product: ifc4x3.IfcProduct) -> Violation:
    """A composite curve must have one kind of segment.

    The segments of a product's composite curve are all of one entity. In a gradient curve or
    segmented reference curve, that is IfcCurveSegment.

    Export all segments as IfcCurveSegment, or all as IfcCompositeCurveSegment in a plain composite
    curve.
    """
    curves = () if product.is_a("IfcAlignment") else composite_curves_of(product)
    return next(filter(None, map(mixed_segments, curves)), None)
