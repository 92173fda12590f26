"""Rules of curve, fill, surface and text styles."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import brief
from ifcxml.validation.rules.assertions import is_typed, must_be_set, must_not_be_negative
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4

_COLOURS = ("IfcColourSpecification", "IfcPreDefinedColour")
_EXTERNAL_HATCH = "IfcExternallyDefinedHatchStyle"


def _count(style: ifc4.IfcPresentationStyle, name: str, *types: str) -> int:
    return sum(each.is_a(*types) for each in getattr(style, name))


def _must_not_repeat(style: ifc4.IfcPresentationStyle, name: str, *types: str) -> Violation:
    if (count := _count(style, name, *types)) <= 1:
        return None
    return f"{name} has {count} of {' or '.join(types)} but may have at most one."


@rule("IfcCurveStyle.WR11", releases=IFC2X3)
@rule("IfcCurveStyle.MeasureOfWidth", releases=SINCE_IFC4)
def width_is_a_length_or_by_layer(style: ifc4.IfcCurveStyle) -> Violation:
    """A line width must be a positive length or 'by layer'.

    CurveWidth, if it is set, is an IfcPositiveLengthMeasure, or the IfcDescriptiveMeasure 'by
    layer'.

    Write the width as an IfcPositiveLengthMeasure in the project's unit of length.
    """
    width = style.CurveWidth
    # Of the select's types, only IfcDescriptiveMeasure is text.
    if width is None or is_typed(width, "IfcPositiveLengthMeasure") or width == "by layer":
        return None
    return (
        f"CurveWidth is {brief(width)} but must be an IfcPositiveLengthMeasure "
        "or IfcDescriptiveMeasure('by layer')."
    )


@rule("IfcCurveStyle.IdentifiableCurveStyle", releases=SINCE_IFC4)
def curve_style_is_not_empty(style: ifc4.IfcCurveStyle) -> Violation:
    """A curve style must give a pattern, a width or a colour.

    At least one of CurveFont, CurveWidth and CurveColour is set.

    Set one of them, or remove the style.
    """
    return must_be_set(style, "CurveFont", "CurveWidth", "CurveColour")


@rule("IfcCurveStyleFontPattern.WR01", releases=IFC2X3)
@rule("IfcCurveStyleFontPattern.VisibleLengthGreaterEqualZero", releases=SINCE_IFC4)
def dash_length_is_not_negative(pattern: ifc4.IfcCurveStyleFontPattern) -> Violation:
    """A dash must not have a negative length.

    VisibleSegmentLength is 0 or more.

    Use 0 for a dot, and give the gap as InvisibleSegmentLength.
    """
    return must_not_be_negative(pattern, "VisibleSegmentLength")


@rule("IfcFillAreaStyle.WR11", releases=IFC2X3)
@rule("IfcFillAreaStyle.MaxOneColour", releases=SINCE_IFC4)
def fill_has_at_most_one_colour(style: ifc4.IfcFillAreaStyle) -> Violation:
    """A fill style must have at most one colour.

    FillStyles has no more than one colour, which is the background.

    Keep one. The colour of hatch lines belongs in their own curve style.
    """
    return _must_not_repeat(style, "FillStyles", *_COLOURS)


@rule("IfcFillAreaStyle.WR12", releases=IFC2X3)
@rule("IfcFillAreaStyle.MaxOneExtHatchStyle", releases=SINCE_IFC4)
def fill_has_at_most_one_external_hatch(style: ifc4.IfcFillAreaStyle) -> Violation:
    """A fill style must have at most one external hatch style.

    FillStyles has no more than one IfcExternallyDefinedHatchStyle.

    Keep one of them.
    """
    return _must_not_repeat(style, "FillStyles", _EXTERNAL_HATCH)


@rule("IfcFillAreaStyle.WR13", releases=IFC2X3)
@rule("IfcFillAreaStyle.ConsistentHatchStyleDef", releases=SINCE_IFC4)
def fill_styles_go_together(style: ifc4.IfcFillAreaStyle) -> Violation:
    """The parts of a fill style must go together.

    An external hatch style stands alone. Otherwise there is at most one colour, with hatching or
    tiles but not both.

    Remove the parts that conflict, or split them into several styles.
    """

    def has(type_: str) -> bool:
        return _count(style, "FillStyles", type_) > 0

    if has(_EXTERNAL_HATCH) and (count := len(style.FillStyles)) > 1:
        return f"FillStyles has {count} styles, but an {_EXTERNAL_HATCH} must be the only one."
    if has("IfcFillAreaStyleHatching") and has("IfcFillAreaStyleTiles"):
        return "FillStyles has both hatching and tiles but may have only one of the two."
    return fill_has_at_most_one_colour(style)


@rule("IfcSurfaceStyle.WR11", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneShading", releases=SINCE_IFC4)
def surface_has_at_most_one_shading(style: ifc4.IfcSurfaceStyle) -> Violation:
    """A surface style must have at most one shading or rendering.

    Styles has no more than one IfcSurfaceStyleShading, of which IfcSurfaceStyleRendering is a
    subtype.

    Keep one. For another look on the back, write a second IfcSurfaceStyle with its own Side.
    """
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleShading")


@rule("IfcSurfaceStyle.WR12", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneLighting", releases=SINCE_IFC4)
def surface_has_at_most_one_lighting(style: ifc4.IfcSurfaceStyle) -> Violation:
    """A surface style must have at most one lighting.

    Styles has no more than one IfcSurfaceStyleLighting.

    Keep one. For another look on the back, write a second IfcSurfaceStyle with its own Side.
    """
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleLighting")


@rule("IfcSurfaceStyle.WR13", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneRefraction", releases=SINCE_IFC4)
def surface_has_at_most_one_refraction(style: ifc4.IfcSurfaceStyle) -> Violation:
    """A surface style must have at most one refraction.

    Styles has no more than one IfcSurfaceStyleRefraction.

    Keep one. For another look on the back, write a second IfcSurfaceStyle with its own Side.
    """
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleRefraction")


@rule("IfcSurfaceStyle.WR14", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneTextures", releases=SINCE_IFC4)
def surface_has_at_most_one_set_of_textures(style: ifc4.IfcSurfaceStyle) -> Violation:
    """A surface style must have at most one list of textures.

    Styles has no more than one IfcSurfaceStyleWithTextures.

    Put all the textures into one of them.
    """
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleWithTextures")


@rule("IfcSurfaceStyle.WR15", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneExtDefined", releases=SINCE_IFC4)
def surface_has_at_most_one_external_style(style: ifc4.IfcSurfaceStyle) -> Violation:
    """A surface style must have at most one external style.

    Styles has no more than one IfcExternallyDefinedSurfaceStyle.

    Keep one. For another look on the back, write a second IfcSurfaceStyle with its own Side.
    """
    return _must_not_repeat(style, "Styles", "IfcExternallyDefinedSurfaceStyle")


@rule("IfcTextStyleFontModel.WR31", releases=IFC2X3)
@rule("IfcTextStyleFontModel.MeasureOfFontSize", releases=SINCE_IFC4)
def font_size_is_a_positive_length(font: ifc4.IfcTextStyleFontModel) -> Violation:
    """A font size must be a positive length.

    FontSize is an IfcLengthMeasure greater than 0, and not a ratio or a word.

    Write the size as a length in the project's unit.
    """
    size = font.FontSize
    if is_typed(size, "IfcLengthMeasure") and cast(float, size) > 0:
        return None
    return f"FontSize is {brief(size)} but must be an IfcLengthMeasure greater than 0."
