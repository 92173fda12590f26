"""Rules of predefined colours, fonts and symbols, and of relationships between dimensions."""

from typing import Any

from ifcxml.validation.rules.assertions import must_be_a, must_be_one_of, must_not_be_a
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

_DIMENSIONS = (
    "IfcAngularDimension",
    "IfcDiameterDimension",
    "IfcLinearDimension",
    "IfcRadiusDimension",
)


@rule("IfcDraughtingPreDefinedColour.WR31", releases=IFC2X3)
@rule("IfcDraughtingPreDefinedColour.PreDefinedColourNames", releases=SINCE_IFC4)
def colour_is_predefined(colour: Any) -> Violation:
    hues = ("red", "green", "blue", "yellow", "magenta", "cyan")
    return must_be_one_of(colour, "Name", "black", "white", *hues, "by layer")


@rule("IfcDraughtingPreDefinedCurveFont.WR31", releases=IFC2X3)
@rule("IfcDraughtingPreDefinedCurveFont.PreDefinedCurveFontNames", releases=SINCE_IFC4)
def curve_font_is_predefined(font: Any) -> Violation:
    broken = ("chain", "chain double dash", "dashed", "dotted")
    return must_be_one_of(font, "Name", "continuous", *broken, "by layer")


@rule("IfcDraughtingPreDefinedTextFont.WR31")
def text_font_is_predefined(font: Any) -> Violation:
    return must_be_one_of(font, "Name", "ISO 3098-1 font A", "ISO 3098-1 font B")


@rule("IfcPreDefinedDimensionSymbol.WR31")
def dimension_symbol_is_predefined(symbol: Any) -> Violation:
    round_ = ("arc length", "diameter", "radius", "spherical diameter", "spherical radius")
    holes = ("conical taper", "counterbore", "countersink", "depth")
    return must_be_one_of(symbol, "Name", *round_, *holes, "plus minus", "slope", "square")


@rule("IfcPreDefinedPointMarkerSymbol.WR31")
def point_marker_is_predefined(symbol: Any) -> Violation:
    names = ("asterisk", "circle", "dot", "plus", "square", "triangle", "x")
    return must_be_one_of(symbol, "Name", *names)


@rule("IfcPreDefinedTerminatorSymbol.WR31")
def terminator_is_predefined(symbol: Any) -> Violation:
    arrows = ("blanked arrow", "filled arrow", "open arrow", "unfilled arrow")
    blots = ("blanked box", "filled box", "blanked dot", "filled dot")
    marks = ("dimension origin", "integral symbol", "slash")
    return must_be_one_of(symbol, "Name", *arrows, *blots, *marks)


@rule("IfcDimensionCalloutRelationship.WR11")
def callout_is_primary_or_secondary(relationship: Any) -> Violation:
    return must_be_one_of(relationship, "Name", "primary", "secondary")


@rule("IfcDimensionPair.WR11")
def pair_is_chained_or_parallel(pair: Any) -> Violation:
    return must_be_one_of(pair, "Name", "chained", "parallel")


@rule("IfcDimensionCalloutRelationship.WR12", "IfcDimensionPair.WR12")
def relating_callout_is_a_dimension(relationship: Any) -> Violation:
    callout = relationship.RelatingDraughtingCallout
    return must_be_a("RelatingDraughtingCallout", callout, *_DIMENSIONS)


@rule("IfcDimensionPair.WR13")
def related_callout_is_a_dimension(pair: Any) -> Violation:
    return must_be_a("RelatedDraughtingCallout", pair.RelatedDraughtingCallout, *_DIMENSIONS)


@rule("IfcDimensionCalloutRelationship.WR13")
def related_callout_has_no_dimension_curve(relationship: Any) -> Violation:
    callout = relationship.RelatedDraughtingCallout
    return must_not_be_a("RelatedDraughtingCallout", callout, "IfcDimensionCurveDirectedCallout")
