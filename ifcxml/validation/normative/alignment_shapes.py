"""The normative rules of alignments' geometry, and of its agreement with their layouts."""

from collections.abc import Iterator
from typing import Any

from ifcxml.core.entity import entities_in, label
from ifcxml.queries.structure import NESTING
from ifcxml.support.wording import counted
from ifcxml.validation.normative.alignment_layouts import (
    CANT,
    HORIZONTAL,
    LAYOUTS,
    VERTICAL,
    design_parameters,
    layout_counts,
)
from ifcxml.validation.normative.curves import mixed_segments
from ifcxml.validation.normative.representations import items_of, representations_of
from ifcxml.validation.rules.assertions import all_must_be, labelled, must_be_a, shown
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC4X3

_COMPOSITE, _GRADIENT, _REFERENCE = _CURVES = (
    "IfcCompositeCurve",
    "IfcGradientCurve",
    "IfcSegmentedReferenceCurve",
)
_POLYLINES = ("IfcPolyline", "IfcIndexedPolyCurve")
_PARENT_CURVES = {
    "LINE": ("IfcLine", "IfcPolyline"),
    **dict.fromkeys(("CONSTANTGRADIENT", "CONSTANTCANT"), ("IfcLine",)),
    **dict.fromkeys(("CLOTHOID", "LINEARTRANSITION"), ("IfcClothoid",)),
    **dict.fromkeys(("CUBIC", "PARABOLICARC"), ("IfcPolynomialCurve",)),
    "CIRCULARARC": ("IfcCircle",),
    "COSINECURVE": ("IfcCosineSpiral",),
    "SINECURVE": ("IfcSineSpiral",),
    "HELMERTCURVE": ("IfcSecondOrderPolynomialSpiral",),
    "BLOSSCURVE": ("IfcThirdOrderPolynomialSpiral",),
    "VIENNESEBEND": ("IfcSeventhOrderPolynomialSpiral",),
}


def _first(violations: Iterator[Violation]) -> Violation:
    return next(filter(None, violations), None)


def _composite_curves(product: Any) -> list[Any]:
    return [each for each in items_of(product) if each.is_a(_COMPOSITE)]


def _with_base_curves(curves: list[Any]) -> list[Any]:
    """Adds the composite curves that these rest on."""
    for curve in curves:
        base = getattr(curve, "BaseCurve", None)
        if base is not None and base.is_a(_COMPOSITE) and base not in curves:
            curves.append(base)
    return curves


def _curves_of(layout: Any) -> list[Any]:
    """The curves that stand for a layout, in its own shape or in its alignment's."""
    products = [layout, *(e for e in NESTING.parents(layout) if e.is_a("IfcAlignment"))]
    curves = _with_base_curves([curve for each in products for curve in _composite_curves(each)])
    kind = _CURVES[LAYOUTS.index(layout.is_a())]
    return [each for each in dict.fromkeys(curves) if each.is_a() == kind]


def _kinds(parameters: list[Any]) -> list[str]:
    """The kind of layout segment for each curve segment. A Helmert curve has two halves."""
    kinds = (each.PredefinedType for each in parameters)
    return [kind for kind in kinds for _ in range(2 if kind == "HELMERTCURVE" else 1)]


@rule("IfcAlignment.ALB021", releases=IFC4X3)
def the_geometry_has_the_alignments_layouts(alignment: Any) -> Violation:
    horizontal, vertical, cant = layout_counts(alignment)
    for shape in representations_of(alignment) if horizontal or vertical or cant else ():
        for item in entities_in(shape.Items):
            if item.is_a(_REFERENCE) and not cant:
                return f"It has {label(item)}, so it needs a cant layout."
            if item.is_a(_GRADIENT) and (cant or not vertical):
                return f"It has {label(item)}, so it needs a vertical layout and no cant."
            is_axis = shape.RepresentationIdentifier == "Axis"
            if is_axis and item.is_a() == _COMPOSITE and (vertical or cant):
                return f"Its Axis is {label(item)}, so it must have no vertical or cant layout."
    return None


@rule(*labelled("ALB022", *LAYOUTS))
def a_curve_has_as_many_segments_as_its_layout(layout: Any) -> Violation:
    wanted = len(_kinds(design_parameters(layout)))
    for curve in _curves_of(layout) if wanted else ():
        if (found := len(curve.Segments)) != wanted:
            return f"{label(curve)} has {counted(found, 'segment')} but this layout needs {wanted}."
    return None


def _unsuitable(parameters: list[Any], segments: Any) -> Violation:
    return _first(
        must_be_a(
            f"For a {kind} segment, the ParentCurve of {label(segment)}",
            getattr(segment, "ParentCurve", None),
            *_PARENT_CURVES[kind],
        )
        for kind, segment in zip(_kinds(parameters), entities_in(segments), strict=False)
        if kind in _PARENT_CURVES
    )


@rule(*labelled("ALB023", *LAYOUTS))
def the_curves_of_a_layout_suit_its_segments(layout: Any) -> Violation:
    parameters = design_parameters(layout)
    return _first(_unsuitable(parameters, each.Segments) for each in _curves_of(layout))


@rule("IfcAlignmentSegment.ALB023")
def the_curve_of_a_segment_suits_it(segment: Any) -> Violation:
    parameters = [segment.DesignParameters]
    return _first(_unsuitable(parameters, each.Items) for each in representations_of(segment))


def _axis_of(product: Any, kind: str, *items: str) -> Violation:
    for shape in representations_of(product):
        found = shape.RepresentationIdentifier, shape.RepresentationType
        if found != ("Axis", kind):
            return (
                f"{label(shape)} has the identifier {shown(found[0])} and the type "
                f"{shown(found[1])}, but must have 'Axis' and {kind!r}."
            )
        if wrong := all_must_be(label(shape), entities_in(shape.Items), *items):
            return wrong
    return None


@rule("IfcAlignmentSegment.ALS004")
def a_segment_is_drawn_by_curve_segments(segment: Any) -> Violation:
    return _axis_of(segment, "Segment", "IfcCurveSegment")


@rule("IfcAlignment.ALS005", releases=IFC4X3)
def an_alignment_is_drawn_by_an_axis_or_a_footprint(alignment: Any) -> Violation:
    for shape in representations_of(alignment):
        identifier, kind = shape.RepresentationIdentifier, shape.RepresentationType
        if identifier not in ("Axis", "FootPrint"):
            return f"{label(shape)} is {shown(identifier)} but must be 'Axis' or 'FootPrint'."
        if identifier == "FootPrint" and kind != "Curve2D":
            return f"The type of {label(shape)} is {shown(kind)} but must be 'Curve2D'."
        by_type = {"Curve2D": _CURVES[:1], "Curve3D": _CURVES[1:]}
        own = _CURVES if identifier == "FootPrint" else by_type.get(kind, ())
        for item in entities_in(shape.Items):
            if item.is_a() not in (*own, *_POLYLINES, "IfcOffsetCurveByDistances"):
                return (
                    f"{label(item)} does not suit {label(shape)} of type {shown(kind)}. Use "
                    "Curve2D for a composite curve, and Curve3D for a gradient or reference curve."
                )
    return None


@rule(f"{HORIZONTAL}.ALS006")
def a_horizontal_layout_is_drawn_by_a_plane_curve(layout: Any) -> Violation:
    return _axis_of(layout, "Curve2D", _COMPOSITE, *_POLYLINES)


@rule(f"{VERTICAL}.ALS007")
def a_vertical_layout_is_drawn_by_a_gradient_curve(layout: Any) -> Violation:
    return _axis_of(layout, "Curve3D", _GRADIENT)


@rule(f"{CANT}.ALS008")
def a_cant_layout_is_drawn_by_a_segmented_reference_curve(layout: Any) -> Violation:
    return _axis_of(layout, "Curve3D", _REFERENCE)


@rule("IfcAlignmentSegment.ALS010")
def a_segment_has_one_item(segment: Any) -> Violation:
    wanted = len(_kinds([segment.DesignParameters])) if segment.DesignParameters else 1
    for shape in representations_of(segment):
        if (found := len(shape.Items or ())) != wanted:
            return f"{label(shape)} has {counted(found, 'item')} but must have {wanted}."
    return None


@rule("IfcAlignment.ALS011", releases=IFC4X3)
def an_alignments_curve_has_one_kind_of_segment(alignment: Any) -> Violation:
    own = _composite_curves(alignment)
    curves = [
        each for each in _with_base_curves([*own]) if each in own or each.is_a() == _COMPOSITE
    ]
    return _first(map(mixed_segments, curves))


def _curve_segments(curve: Any) -> list[Any]:
    return [each for each in entities_in(curve.Segments) if each.is_a("IfcCurveSegment")]


@rule("IfcAlignment.ALS012", releases=IFC4X3)
def segments_are_measured_by_length(alignment: Any) -> Violation:
    curves = _with_base_curves(_composite_curves(alignment))
    for segment in (each for curve in curves for each in _curve_segments(curve)):
        for name in ("SegmentStart", "SegmentLength"):
            if type(getattr(segment, name)).__name__ != "IfcLengthMeasure":
                return f"{name} of {label(segment)} must be an IfcLengthMeasure."
    return None


@rule("IfcAlignment.ALS015", releases=IFC4X3)
def a_curve_ends_with_an_empty_segment(alignment: Any) -> Violation:
    for curve in _with_base_curves(_composite_curves(alignment)):
        for last in list(entities_in(curve.Segments))[-1:]:
            length, transition = (getattr(last, e, None) for e in ("SegmentLength", "Transition"))
            if length or transition != "DISCONTINUOUS":
                return f"{label(curve)} must end with a DISCONTINUOUS segment of length 0."
    return None
