"""Rules of styled items, text, hatching, and the annotations and dimensions of IFC2X3."""

from collections import Counter
from typing import Any

from ifcxml.core.entity import label
from ifcxml.queries.structure import referring
from ifcxml.validation.rules.assertions import (
    all_must_be,
    must_be_a,
    must_have_dim,
    must_not_be_a,
    one_of,
    shown,
)
from ifcxml.validation.rules.decorator import CaseViolation, Violation, in_sentence, rule
from ifcxml.validation.rules.releases import (
    IFC2X3,
    SINCE_IFC4,
)

_SURFACES = ("IfcSurface", "IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel", "IfcSolidModel")
_DIMENSION_TEXTS = ("dimension value", "tolerance value", "unit text", "prefix text", "suffix text")


@rule("IfcStyledItem.WR11", releases=IFC2X3)
def has_one_style(styled: Any) -> Violation:
    count = len(styled.Styles)
    return None if count == 1 else f"Styles has {count} items but must have exactly 1."


@rule("IfcStyledItem.WR12", releases=IFC2X3)
@rule("IfcStyledItem.ApplicableItem", releases=SINCE_IFC4)
def item_is_not_styled_itself(styled: Any) -> Violation:
    return must_not_be_a("Item", styled.Item, "IfcStyledItem")


@rule("IfcTextLiteralWithExtent.WR31")
def extent_is_no_box(text: Any) -> Violation:
    return must_not_be_a("Extent", text.Extent, "IfcPlanarBox")


@rule("IfcFillAreaStyleHatching.WR21", releases=IFC2X3)
def hatch_lines_repeat_in_one_direction(hatching: Any) -> Violation:
    start = hatching.StartOfNextHatchLine
    return must_not_be_a("StartOfNextHatchLine", start, "IfcTwoDirectionRepeatFactor")


@rule("IfcFillAreaStyleHatching.WR22", releases=IFC2X3)
@rule("IfcFillAreaStyleHatching.PatternStart2D", releases=SINCE_IFC4)
def pattern_start_is_2d(hatching: Any) -> Violation:
    return must_have_dim(hatching, "PatternStart", 2)


@rule("IfcFillAreaStyleHatching.WR23", releases=IFC2X3)
@rule("IfcFillAreaStyleHatching.RefHatchLine2D", releases=SINCE_IFC4)
def reference_point_is_2d(hatching: Any) -> Violation:
    return must_have_dim(hatching, "PointOfReferenceHatchLine", 2)


@rule("IfcAnnotationCurveOccurrence.WR31")
def item_is_a_curve(occurrence: Any) -> Violation:
    return must_be_a("Item", occurrence.Item, "IfcCurve")


@rule("IfcAnnotationFillAreaOccurrence.WR31")
def item_is_a_fill_area(occurrence: Any) -> Violation:
    return must_be_a("Item", occurrence.Item, "IfcAnnotationFillArea")


@rule("IfcAnnotationSurfaceOccurrence.WR31")
def item_is_a_surface(occurrence: Any) -> Violation:
    return must_be_a("Item", occurrence.Item, *_SURFACES)


@rule("IfcAnnotationSymbolOccurrence.WR31")
def item_is_a_symbol(occurrence: Any) -> Violation:
    return must_be_a("Item", occurrence.Item, "IfcDefinedSymbol")


@rule("IfcAnnotationTextOccurrence.WR31")
def item_is_a_text(occurrence: Any) -> Violation:
    return must_be_a("Item", occurrence.Item, "IfcTextLiteral")


@rule("IfcAnnotationSurface.WR01")
def item_has_a_surface(annotation: Any) -> Violation:
    return must_be_a("Item", annotation.Item, *_SURFACES, "IfcBooleanResult", "IfcCsgPrimitive3D")


@rule("IfcDimensionCurve.WR51")
def curve_is_in_a_callout(curve: Any) -> Violation:
    if referring(curve, "IfcDraughtingCallout", "Contents"):
        return None
    return "The curve is in no IfcDraughtingCallout but must be in the Contents of one."


@rule("IfcDimensionCurve.WR52")
def each_end_has_at_most_one_terminator(curve: Any) -> Violation:
    symbols = curve.AnnotatedBySymbols
    roles = Counter(each.Role for each in symbols if each.is_a("IfcDimensionCurveTerminator"))
    for role, count in roles.items():
        if count > 1:
            return f"The curve has {count} terminators with the Role {role} but may have only 1."
    return None


@rule("IfcDimensionCurve.WR53")
def symbols_are_dimension_terminators(curve: Any) -> Violation:
    return all_must_be(
        "AnnotatedBySymbols", curve.AnnotatedBySymbols, "IfcDimensionCurveTerminator"
    )


@rule("IfcDimensionCurveTerminator.WR61")
def annotated_curve_is_a_dimension_curve(terminator: Any) -> Violation:
    return must_be_a("AnnotatedCurve", terminator.AnnotatedCurve, "IfcDimensionCurve")


@rule("IfcDimensionCurveDirectedCallout.WR41")
def has_one_dimension_curve(callout: Any) -> Violation:
    count = sum(each.is_a("IfcDimensionCurve") for each in callout.Contents)
    return None if count == 1 else f"Contents has {count} of IfcDimensionCurve but must have 1."


@rule("IfcDimensionCurveDirectedCallout.WR42")
def has_at_most_two_projection_curves(callout: Any) -> Violation:
    count = sum(each.is_a("IfcProjectionCurve") for each in callout.Contents)
    return f"Contents has {count} of IfcProjectionCurve but may have only 2." if count > 2 else None


@rule("IfcStructuredDimensionCallout.WR31")
def texts_are_named_for_their_part(callout: Any) -> Violation:
    violations = [
        in_sentence(f"The Name of {label(text)} is {shown(text.Name)}", demand)
        for text in callout.Contents
        if text.is_a("IfcAnnotationTextOccurrence")
        and text.Name is not None
        and (demand := one_of(text.Name, *_DIMENSION_TEXTS))
    ]
    return min(violations, key=lambda each: isinstance(each, CaseViolation), default=None)
