"""Rules of curve, fill, surface and text styles."""

from typing import Any

from ifcxml.core.entity import brief
from ifcxml.validation.rules.assertions import is_typed, must_be_set, must_not_be_negative
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_COLOURS = ("IfcColourSpecification", "IfcPreDefinedColour")
_EXTERNAL_HATCH = "IfcExternallyDefinedHatchStyle"


def _count(style: Any, name: str, *types: str) -> int:
    return sum(each.is_a(*types) for each in getattr(style, name))


def _must_not_repeat(style: Any, name: str, *types: str) -> Violation:
    if (count := _count(style, name, *types)) <= 1:
        return None
    return f"{name} has {count} of {' or '.join(types)} but may have at most one."


@rule("IfcCurveStyle.WR11", releases=IFC2X3)
@rule("IfcCurveStyle.MeasureOfWidth", releases=SINCE_IFC4)
def width_is_a_length_or_by_layer(style: Any) -> Violation:
    width = style.CurveWidth
    # Of the select's types, only IfcDescriptiveMeasure is text.
    if width is None or is_typed(width, "IfcPositiveLengthMeasure") or width == "by layer":
        return None
    return (
        f"CurveWidth is {brief(width)} but must be an IfcPositiveLengthMeasure "
        "or IfcDescriptiveMeasure('by layer')."
    )


@rule("IfcCurveStyle.IdentifiableCurveStyle", releases=SINCE_IFC4)
def curve_style_says_something(style: Any) -> Violation:
    return must_be_set(style, "CurveFont", "CurveWidth", "CurveColour")


@rule("IfcCurveStyleFontPattern.WR01", releases=IFC2X3)
@rule("IfcCurveStyleFontPattern.VisibleLengthGreaterEqualZero", releases=SINCE_IFC4)
def dash_length_is_not_negative(pattern: Any) -> Violation:
    return must_not_be_negative(pattern, "VisibleSegmentLength")


@rule("IfcFillAreaStyle.WR11", releases=IFC2X3)
@rule("IfcFillAreaStyle.MaxOneColour", releases=SINCE_IFC4)
def fill_has_at_most_one_colour(style: Any) -> Violation:
    return _must_not_repeat(style, "FillStyles", *_COLOURS)


@rule("IfcFillAreaStyle.WR12", releases=IFC2X3)
@rule("IfcFillAreaStyle.MaxOneExtHatchStyle", releases=SINCE_IFC4)
def fill_has_at_most_one_external_hatch(style: Any) -> Violation:
    return _must_not_repeat(style, "FillStyles", _EXTERNAL_HATCH)


@rule("IfcFillAreaStyle.WR13", releases=IFC2X3)
@rule("IfcFillAreaStyle.ConsistentHatchStyleDef", releases=SINCE_IFC4)
def fill_styles_go_together(style: Any) -> Violation:
    def has(type_: str) -> bool:
        return _count(style, "FillStyles", type_) > 0

    if has(_EXTERNAL_HATCH) and (count := len(style.FillStyles)) > 1:
        return f"FillStyles has {count} styles, but an {_EXTERNAL_HATCH} must be the only one."
    if has("IfcFillAreaStyleHatching") and has("IfcFillAreaStyleTiles"):
        return "FillStyles has both hatching and tiles but may have only one of the two."
    return fill_has_at_most_one_colour(style)


@rule("IfcSurfaceStyle.WR11", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneShading", releases=SINCE_IFC4)
def surface_has_at_most_one_shading(style: Any) -> Violation:
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleShading")


@rule("IfcSurfaceStyle.WR12", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneLighting", releases=SINCE_IFC4)
def surface_has_at_most_one_lighting(style: Any) -> Violation:
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleLighting")


@rule("IfcSurfaceStyle.WR13", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneRefraction", releases=SINCE_IFC4)
def surface_has_at_most_one_refraction(style: Any) -> Violation:
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleRefraction")


@rule("IfcSurfaceStyle.WR14", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneTextures", releases=SINCE_IFC4)
def surface_has_at_most_one_set_of_textures(style: Any) -> Violation:
    return _must_not_repeat(style, "Styles", "IfcSurfaceStyleWithTextures")


@rule("IfcSurfaceStyle.WR15", releases=IFC2X3)
@rule("IfcSurfaceStyle.MaxOneExtDefined", releases=SINCE_IFC4)
def surface_has_at_most_one_external_style(style: Any) -> Violation:
    return _must_not_repeat(style, "Styles", "IfcExternallyDefinedSurfaceStyle")


@rule("IfcTextStyleFontModel.WR31", releases=IFC2X3)
@rule("IfcTextStyleFontModel.MeasureOfFontSize", releases=SINCE_IFC4)
def font_size_is_a_positive_length(font: Any) -> Violation:
    size = font.FontSize
    if is_typed(size, "IfcLengthMeasure") and size > 0:
        return None
    return f"FontSize is {brief(size)} but must be an IfcLengthMeasure greater than 0."
