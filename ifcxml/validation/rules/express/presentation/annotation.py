"""Rules of styled items, text, hatching, and the annotations and dimensions of IFC2X3."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, cast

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

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

_SURFACES = ("IfcSurface", "IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel", "IfcSolidModel")
_DIMENSION_TEXTS = ("dimension value", "tolerance value", "unit text", "prefix text", "suffix text")


@rule("IfcStyledItem.WR11", releases=IFC2X3)
def has_one_style(styled: ifc2x3.IfcStyledItem) -> Violation:
    """A styled item must have one style assignment.

    In IFC2X3, Styles has exactly one IfcPresentationStyleAssignment.

    Put all the styles into one assignment.
    """
    count = len(styled.Styles)
    return None if count == 1 else f"Styles has {count} items but must have exactly 1."


@rule("IfcStyledItem.WR12", releases=IFC2X3)
@rule("IfcStyledItem.ApplicableItem", releases=SINCE_IFC4)
def item_is_not_styled_itself(styled: ifc4.IfcStyledItem) -> Violation:
    """A styled item must not style another styled item.

    Item is geometry or topology, and not an IfcStyledItem.

    Refer to the geometry itself.
    """
    return must_not_be_a("Item", styled.Item, "IfcStyledItem")


@rule("IfcTextLiteralWithExtent.WR31")
def extent_is_no_box(text: ifc4.IfcTextLiteralWithExtent) -> Violation:
    """A text's extent must not be a placed box.

    Extent is a plain IfcPlanarExtent, as the text has its own Placement.

    Replace the IfcPlanarBox with an IfcPlanarExtent of the same size.
    """
    return must_not_be_a("Extent", text.Extent, "IfcPlanarBox")


@rule("IfcFillAreaStyleHatching.WR21", releases=IFC2X3)
def hatch_lines_repeat_in_one_direction(hatching: ifc2x3.IfcFillAreaStyleHatching) -> Violation:
    """Hatch lines must repeat in one direction.

    StartOfNextHatchLine is not an IfcTwoDirectionRepeatFactor.

    Use a distance or an IfcOneDirectionRepeatFactor. For cross-hatching, add a second hatching.
    """
    start = hatching.StartOfNextHatchLine
    return must_not_be_a("StartOfNextHatchLine", start, "IfcTwoDirectionRepeatFactor")


@rule("IfcFillAreaStyleHatching.WR22", releases=IFC2X3)
@rule("IfcFillAreaStyleHatching.PatternStart2D", releases=SINCE_IFC4)
def pattern_start_is_2d(hatching: ifc4.IfcFillAreaStyleHatching) -> Violation:
    """The start of a hatch pattern must be 2D.

    PatternStart is a point with two coordinates.

    Give it a point of its own without Z.
    """
    return must_have_dim(hatching, "PatternStart", 2)


@rule("IfcFillAreaStyleHatching.WR23", releases=IFC2X3)
@rule("IfcFillAreaStyleHatching.RefHatchLine2D", releases=SINCE_IFC4)
def reference_point_is_2d(hatching: ifc4.IfcFillAreaStyleHatching) -> Violation:
    """The point of a reference hatch line must be 2D.

    PointOfReferenceHatchLine is a point with two coordinates.

    Give it a point of its own without Z.
    """
    return must_have_dim(hatching, "PointOfReferenceHatchLine", 2)


@rule("IfcAnnotationCurveOccurrence.WR31")
def item_is_a_curve(occurrence: ifc2x3.IfcAnnotationCurveOccurrence) -> Violation:
    """A curve annotation must refer to a curve.

    The Item of an IfcAnnotationCurveOccurrence, if it is set, is an IfcCurve.

    Refer to such an item, or use the kind of annotation occurrence that fits the item.
    """
    return must_be_a("Item", occurrence.Item, "IfcCurve")


@rule("IfcAnnotationFillAreaOccurrence.WR31")
def item_is_a_fill_area(occurrence: ifc2x3.IfcAnnotationFillAreaOccurrence) -> Violation:
    """A fill area annotation must refer to a fill area.

    The Item of an IfcAnnotationFillAreaOccurrence, if it is set, is an IfcAnnotationFillArea.

    Refer to such an item, or use the kind of annotation occurrence that fits the item.
    """
    return must_be_a("Item", occurrence.Item, "IfcAnnotationFillArea")


@rule("IfcAnnotationSurfaceOccurrence.WR31")
def item_is_a_surface(occurrence: ifc2x3.IfcAnnotationSurfaceOccurrence) -> Violation:
    """A surface annotation must refer to a surface or solid.

    The Item of an IfcAnnotationSurfaceOccurrence, if it is set, is a surface, a surface model or a
    solid model.

    Refer to such an item, or use the kind of annotation occurrence that fits the item.
    """
    return must_be_a("Item", occurrence.Item, *_SURFACES)


@rule("IfcAnnotationSymbolOccurrence.WR31")
def item_is_a_symbol(occurrence: ifc2x3.IfcAnnotationSymbolOccurrence) -> Violation:
    """A symbol annotation must refer to a symbol.

    The Item of an IfcAnnotationSymbolOccurrence, if it is set, is an IfcDefinedSymbol.

    Refer to such an item, or use the kind of annotation occurrence that fits the item.
    """
    return must_be_a("Item", occurrence.Item, "IfcDefinedSymbol")


@rule("IfcAnnotationTextOccurrence.WR31")
def item_is_a_text(occurrence: ifc2x3.IfcAnnotationTextOccurrence) -> Violation:
    """A text annotation must refer to a text.

    The Item of an IfcAnnotationTextOccurrence, if it is set, is an IfcTextLiteral.

    Refer to such an item, or use the kind of annotation occurrence that fits the item.
    """
    return must_be_a("Item", occurrence.Item, "IfcTextLiteral")


@rule("IfcAnnotationSurface.WR01")
def item_has_a_surface(annotation: ifc2x3.IfcAnnotationSurface) -> Violation:
    """An annotation surface must refer to geometry with a surface.

    Item is a surface, a surface model, a solid model, a Boolean result or a CSG primitive.

    Refer to such an item. Points and curves cannot carry a texture.
    """
    return must_be_a("Item", annotation.Item, *_SURFACES, "IfcBooleanResult", "IfcCsgPrimitive3D")


@rule("IfcDimensionCurve.WR51")
def curve_is_in_a_callout(curve: ifc2x3.IfcDimensionCurve) -> Violation:
    """A dimension curve must be in a callout.

    At least one IfcDraughtingCallout has the IfcDimensionCurve in its Contents.

    Add the curve to its dimension, or remove it.
    """
    if referring(curve, "IfcDraughtingCallout", "Contents"):
        return None
    return "The curve is in no IfcDraughtingCallout but must be in the Contents of one."


@rule("IfcDimensionCurve.WR52")
def each_end_has_at_most_one_terminator(curve: ifc2x3.IfcDimensionCurve) -> Violation:
    """Each end of a dimension curve must have at most one terminator.

    No more than one terminator has the Role ORIGIN, and no more than one the Role TARGET.

    Correct the Role, or remove the extra terminator.
    """
    found = [each for each in curve.AnnotatedBySymbols if each.is_a("IfcDimensionCurveTerminator")]
    roles = Counter(each.Role for each in cast("list[ifc2x3.IfcDimensionCurveTerminator]", found))
    for role, count in roles.items():
        if count > 1:
            return f"The curve has {count} terminators with the Role {role} but may have only 1."
    return None


@rule("IfcDimensionCurve.WR53")
def symbols_are_dimension_terminators(curve: ifc2x3.IfcDimensionCurve) -> Violation:
    """A dimension curve's symbols must be dimension terminators.

    Each terminator symbol that annotates an IfcDimensionCurve is an IfcDimensionCurveTerminator.

    Export the symbol as an IfcDimensionCurveTerminator, with its Role.
    """
    return all_must_be(
        "AnnotatedBySymbols", curve.AnnotatedBySymbols, "IfcDimensionCurveTerminator"
    )


@rule("IfcDimensionCurveTerminator.WR61")
def annotated_curve_is_a_dimension_curve(
    terminator: ifc2x3.IfcDimensionCurveTerminator,
) -> Violation:
    """A dimension terminator must be on a dimension curve.

    The AnnotatedCurve of an IfcDimensionCurveTerminator is an IfcDimensionCurve.

    Refer to the dimension curve, or use a plain IfcTerminatorSymbol.
    """
    return must_be_a("AnnotatedCurve", terminator.AnnotatedCurve, "IfcDimensionCurve")


@rule("IfcDimensionCurveDirectedCallout.WR41")
def has_one_dimension_curve(callout: ifc2x3.IfcDimensionCurveDirectedCallout) -> Violation:
    """A dimension must have exactly one dimension curve.

    Contents has one IfcDimensionCurve.

    Add the curve, or write a callout for each curve.
    """
    count = sum(each.is_a("IfcDimensionCurve") for each in callout.Contents)
    return None if count == 1 else f"Contents has {count} of IfcDimensionCurve but must have 1."


@rule("IfcDimensionCurveDirectedCallout.WR42")
def has_at_most_two_projection_curves(
    callout: ifc2x3.IfcDimensionCurveDirectedCallout,
) -> Violation:
    """A dimension must have at most two projection curves.

    Contents has no more than two of IfcProjectionCurve.

    Split a chain of dimensions into one callout for each distance.
    """
    count = sum(each.is_a("IfcProjectionCurve") for each in callout.Contents)
    return f"Contents has {count} of IfcProjectionCurve but may have only 2." if count > 2 else None


@rule("IfcStructuredDimensionCallout.WR31")
def texts_are_named_for_their_part(callout: ifc2x3.IfcStructuredDimensionCallout) -> Violation:
    """The texts of a structured dimension must be named for their part.

    A text's Name is 'dimension value', 'tolerance value', 'unit text', 'prefix text' or 'suffix
    text'.

    Use one of these words, in lower case.
    """
    violations = [
        in_sentence(f"The Name of {label(text)} is {shown(text.Name)}", demand)
        for text in callout.Contents
        if text.is_a("IfcAnnotationTextOccurrence")
        and text.Name is not None
        and (demand := one_of(text.Name, *_DIMENSION_TEXTS))
    ]
    return min(violations, key=lambda each: isinstance(each, CaseViolation), default=None)
