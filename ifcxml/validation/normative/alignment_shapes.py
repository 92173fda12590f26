"""The normative rules of alignments' geometry, and of its agreement with their layouts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, entities_in, label
from ifcxml.queries.structure import NESTING
from ifcxml.support.wording import counted, listed
from ifcxml.validation.normative.alignment_layouts import (
    CANT,
    HORIZONTAL,
    LAYOUTS,
    VERTICAL,
    DesignParameters,
    design_parameters,
    layout_counts,
)
from ifcxml.validation.normative.curves import mixed_segments
from ifcxml.validation.normative.representations import composite_curves_of, representations_of
from ifcxml.validation.rules.assertions import labelled, must_be_a, shown, some_of
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC4X3

if TYPE_CHECKING:
    from ifcxml import ifc4x3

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


def _with_base_curves(curves: list[ifc4x3.IfcCompositeCurve]) -> list[ifc4x3.IfcCompositeCurve]:
    """Adds the composite curves that these rest on."""
    for curve in curves:
        base = getattr(curve, "BaseCurve", None)
        if base is not None and base.is_a(_COMPOSITE) and base not in curves:
            curves.append(base)
    return curves


def _curves_of(layout: ifc4x3.IfcProduct) -> list[ifc4x3.IfcCompositeCurve]:
    """The curves that stand for a layout, in its own shape or in its alignment's."""
    products = [layout, *(e for e in NESTING.parents(layout) if e.is_a("IfcAlignment"))]
    curves = _with_base_curves([curve for each in products for curve in composite_curves_of(each)])
    kind = _CURVES[LAYOUTS.index(layout.is_a())]
    return [each for each in dict.fromkeys(curves) if each.is_a() == kind]


def _kinds(parameters: Sequence[DesignParameters]) -> list[str]:
    """The kind of layout segment for each curve segment. A Helmert curve has two halves."""
    kinds = (each.PredefinedType for each in parameters)
    return [kind for kind in kinds for _ in range(2 if kind == "HELMERTCURVE" else 1)]


@rule("IfcAlignment.ALB021", releases=IFC4X3)
def the_geometry_has_the_alignments_layouts(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment's curve must agree with its layouts.

    A segmented reference curve needs a cant layout. A gradient curve needs a vertical layout and no
    cant. A plain composite curve as the Axis needs neither to be there.

    Export the kind of curve that fits the layouts, or add the missing layout.
    """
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
def a_curve_has_as_many_segments_as_its_layout(layout: ifc4x3.IfcLinearElement) -> Violation:
    """A curve must have as many segments as its layout.

    The curve has one segment for each segment of the layout, and two for a HELMERTCURVE.

    Generate the curve from the layout again, with its last segment of length 0.
    """
    wanted = len(_kinds(design_parameters(layout)))
    for curve in _curves_of(layout) if wanted else ():
        if (found := len(curve.Segments)) != wanted:
            return f"{label(curve)} has {counted(found, 'segment')} but this layout needs {wanted}."
    return None


def _unsuitable(parameters: Sequence[DesignParameters], segments: tuple[Entity, ...]) -> Violation:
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
def the_curves_of_a_layout_suit_its_segments(layout: ifc4x3.IfcLinearElement) -> Violation:
    """Each curve segment must be of the kind that its layout says.

    The ParentCurve fits the layout segment's PredefinedType: a line for LINE, a circle for
    CIRCULARARC, a clothoid for CLOTHOID, and so on.

    Use the curve that the message names, or correct the PredefinedType. Check that both lists are
    in the same order.
    """
    parameters = design_parameters(layout)
    return _first(_unsuitable(parameters, each.Segments) for each in _curves_of(layout))


@rule("IfcAlignmentSegment.ALB023")
def the_curve_of_a_segment_suits_it(segment: ifc4x3.IfcAlignmentSegment) -> Violation:
    parameters = [cast("DesignParameters", segment.DesignParameters)]
    return _first(_unsuitable(parameters, each.Items) for each in representations_of(segment))


def _axis_of(product: ifc4x3.IfcProduct, kind: str, *items: str) -> Violation:
    for shape in representations_of(product):
        found = shape.RepresentationIdentifier, shape.RepresentationType
        if found != ("Axis", kind):
            return (
                f"{label(shape)} has the identifier {shown(found[0])} and the type "
                f"{shown(found[1])}, but must have 'Axis' and {kind!r}."
            )
        # A gradient curve is a composite curve too, but it stands for another layout.
        if wrong := [each for each in entities_in(shape.Items) if each.is_a() not in items]:
            return f"{label(shape)} has {some_of(wrong)} but each item must be an {listed(items)}."
    return None


@rule("IfcAlignmentSegment.ALS004")
def a_segment_is_drawn_by_curve_segments(segment: ifc4x3.IfcAlignmentSegment) -> Violation:
    """An alignment segment must be drawn by curve segments.

    Its representation has the identifier 'Axis', the type 'Segment', and only IfcCurveSegment
    items.

    Set those two words, and refer to the matching segment of the alignment's curve.
    """
    return _axis_of(segment, "Segment", "IfcCurveSegment")


@rule("IfcAlignment.ALS005", releases=IFC4X3)
def an_alignment_is_drawn_by_an_axis_or_a_footprint(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment must be drawn by an axis or a footprint.

    Its representations are 'Axis' or 'FootPrint', and a footprint is 'Curve2D'. An axis has
    composite curves as 'Curve2D', or gradient or segmented reference curves as 'Curve3D'.
    Polylines, indexed curves and offset curves by distances suit any of them.

    Correct the identifier or the type, or export one of those curves.
    """
    for shape in representations_of(alignment):
        identifier, kind = shape.RepresentationIdentifier, shape.RepresentationType
        if identifier not in ("Axis", "FootPrint"):
            return f"{label(shape)} is {shown(identifier)} but must be 'Axis' or 'FootPrint'."
        if identifier == "FootPrint" and kind != "Curve2D":
            return f"The type of {label(shape)} is {shown(kind)} but must be 'Curve2D'."
        by_type = {"Curve2D": _CURVES[:1], "Curve3D": _CURVES[1:]}
        own = _CURVES if identifier == "FootPrint" else by_type.get(kind or "", ())
        for item in entities_in(shape.Items):
            if item.is_a() not in (*own, *_POLYLINES, "IfcOffsetCurveByDistances"):
                return (
                    f"{label(item)} does not suit {label(shape)} of type {shown(kind)}. Use "
                    "Curve2D for a composite curve, and Curve3D for a gradient or reference curve."
                )
    return None


@rule(f"{HORIZONTAL}.ALS006")
def a_horizontal_layout_is_drawn_by_a_plane_curve(
    layout: ifc4x3.IfcAlignmentHorizontal,
) -> Violation:
    """A horizontal layout must be drawn by a plane curve.

    Its representation is 'Axis' and 'Curve2D'. The items are polylines, indexed curves or plain
    composite curves, and not subtypes such as IfcGradientCurve.

    Set those two words, and refer to the plane curve, which is a gradient curve's BaseCurve.
    """
    return _axis_of(layout, "Curve2D", _COMPOSITE, *_POLYLINES)


@rule(f"{VERTICAL}.ALS007")
def a_vertical_layout_is_drawn_by_a_gradient_curve(
    layout: ifc4x3.IfcAlignmentVertical,
) -> Violation:
    """A vertical layout must be drawn by a gradient curve.

    Its representation is 'Axis' and 'Curve3D', and has only IfcGradientCurve items.

    Set those two words, and refer to the gradient curve.
    """
    return _axis_of(layout, "Curve3D", _GRADIENT)


@rule(f"{CANT}.ALS008")
def a_cant_layout_is_drawn_by_a_segmented_reference_curve(
    layout: ifc4x3.IfcAlignmentCant,
) -> Violation:
    """A cant layout must be drawn by a segmented reference curve.

    Its representation is 'Axis' and 'Curve3D', and has only IfcSegmentedReferenceCurve items.

    Set those two words, and refer to the segmented reference curve.
    """
    return _axis_of(layout, "Curve3D", _REFERENCE)


@rule("IfcAlignmentSegment.ALS010")
def a_segment_has_one_item(segment: ifc4x3.IfcAlignmentSegment) -> Violation:
    """An alignment segment must be drawn by one item.

    Its representation has one item, or two for a HELMERTCURVE.

    Give the segment only its own curve segment, and a Helmert curve both of its halves.
    """
    wanted = 2 if getattr(segment.DesignParameters, "PredefinedType", None) == "HELMERTCURVE" else 1
    for shape in representations_of(segment):
        if (found := len(shape.Items or ())) != wanted:
            return f"{label(shape)} has {counted(found, 'item')} but must have {wanted}."
    return None


@rule("IfcAlignment.ALS011", releases=IFC4X3)
def an_alignments_curve_has_one_kind_of_segment(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment's curve must have one kind of segment.

    The segments of each of its composite curves are of one entity. In a gradient curve or segmented
    reference curve, that is IfcCurveSegment.

    Export all segments as IfcCurveSegment.
    """
    own = composite_curves_of(alignment)
    curves = [
        each for each in _with_base_curves([*own]) if each in own or each.is_a() == _COMPOSITE
    ]
    return _first(map(mixed_segments, curves))


def _curve_segments(curve: ifc4x3.IfcCompositeCurve) -> list[Entity]:
    return [each for each in entities_in(curve.Segments) if each.is_a("IfcCurveSegment")]


@rule("IfcAlignment.ALS012", releases=IFC4X3)
def segments_are_measured_by_length(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment's curve segments must be measured by length.

    SegmentStart and SegmentLength are each an IfcLengthMeasure.

    Convert parameter values to lengths along the parent curve.
    """
    curves = _with_base_curves(composite_curves_of(alignment))
    for segment in (each for curve in curves for each in _curve_segments(curve)):
        for name in ("SegmentStart", "SegmentLength"):
            if type(getattr(segment, name)).__name__ != "IfcLengthMeasure":
                return f"{name} of {label(segment)} must be an IfcLengthMeasure."
    return None


@rule("IfcAlignment.ALS015", releases=IFC4X3)
def a_curve_ends_with_an_empty_segment(alignment: ifc4x3.IfcAlignment) -> Violation:
    """An alignment's curve must end with a segment of length 0.

    The last segment of each of its curves has no length, and the Transition DISCONTINUOUS.

    Append such a segment at the curve's end point.
    """
    for curve in _with_base_curves(composite_curves_of(alignment)):
        if segments := list(entities_in(curve.Segments)):
            last = segments[-1]
            length, transition = (getattr(last, e, None) for e in ("SegmentLength", "Transition"))
            if length or transition != "DISCONTINUOUS":
                return f"{label(curve)} must end with a DISCONTINUOUS segment of length 0."
    return None
