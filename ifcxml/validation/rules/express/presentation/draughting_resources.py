"""Rules of predefined colours, fonts and symbols, and of relationships between dimensions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcxml.validation.rules.assertions import must_be_a, must_be_one_of, must_not_be_a
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc2x3, ifc4

_DIMENSIONS = (
    "IfcAngularDimension",
    "IfcDiameterDimension",
    "IfcLinearDimension",
    "IfcRadiusDimension",
)


@rule("IfcDraughtingPreDefinedColour.WR31", releases=IFC2X3)
@rule("IfcDraughtingPreDefinedColour.PreDefinedColourNames", releases=SINCE_IFC4)
def colour_is_predefined(colour: ifc4.IfcDraughtingPreDefinedColour) -> Violation:
    """A predefined colour must have a standard name.

    Name is 'black', 'white', 'red', 'green', 'blue', 'yellow', 'magenta', 'cyan' or 'by layer'.

    Use one of these in lower case, or an IfcColourRgb for any other colour.
    """
    hues = ("red", "green", "blue", "yellow", "magenta", "cyan")
    return must_be_one_of(colour, "Name", "black", "white", *hues, "by layer")


@rule("IfcDraughtingPreDefinedCurveFont.WR31", releases=IFC2X3)
@rule("IfcDraughtingPreDefinedCurveFont.PreDefinedCurveFontNames", releases=SINCE_IFC4)
def curve_font_is_predefined(font: ifc4.IfcDraughtingPreDefinedCurveFont) -> Violation:
    """A predefined line pattern must have a standard name.

    Name is 'continuous', 'chain', 'chain double dash', 'dashed', 'dotted' or 'by layer'.

    Use one of these in lower case, or an IfcCurveStyleFont for any other pattern.
    """
    broken = ("chain", "chain double dash", "dashed", "dotted")
    return must_be_one_of(font, "Name", "continuous", *broken, "by layer")


@rule("IfcDraughtingPreDefinedTextFont.WR31")
def text_font_is_predefined(font: ifc2x3.IfcDraughtingPreDefinedTextFont) -> Violation:
    """A predefined draughting font must have a standard name.

    Name is 'ISO 3098-1 font A' or 'ISO 3098-1 font B'.

    Use one of these, or an IfcTextStyleFontModel for any other font.
    """
    return must_be_one_of(font, "Name", "ISO 3098-1 font A", "ISO 3098-1 font B")


@rule("IfcPreDefinedDimensionSymbol.WR31")
def dimension_symbol_is_predefined(symbol: ifc2x3.IfcPreDefinedDimensionSymbol) -> Violation:
    """A predefined dimension symbol must have a standard name.

    Name is one of the standard's twelve, such as 'diameter', 'radius' or 'slope'.

    Use a name that the message lists, or an IfcExternallyDefinedSymbol for any other.
    """
    round_ = ("arc length", "diameter", "radius", "spherical diameter", "spherical radius")
    holes = ("conical taper", "counterbore", "countersink", "depth")
    return must_be_one_of(symbol, "Name", *round_, *holes, "plus minus", "slope", "square")


@rule("IfcPreDefinedPointMarkerSymbol.WR31")
def point_marker_is_predefined(symbol: ifc2x3.IfcPreDefinedPointMarkerSymbol) -> Violation:
    """A predefined point marker must have a standard name.

    Name is 'asterisk', 'circle', 'dot', 'plus', 'square', 'triangle' or 'x'.

    Use a name that the message lists, or an IfcExternallyDefinedSymbol for any other.
    """
    names = ("asterisk", "circle", "dot", "plus", "square", "triangle", "x")
    return must_be_one_of(symbol, "Name", *names)


@rule("IfcPreDefinedTerminatorSymbol.WR31")
def terminator_is_predefined(symbol: ifc2x3.IfcPreDefinedTerminatorSymbol) -> Violation:
    """A predefined terminator must have a standard name.

    Name is one of the standard's eleven, such as 'filled arrow', 'open arrow' or 'slash'.

    Use a name that the message lists, or an IfcExternallyDefinedSymbol for any other.
    """
    arrows = ("blanked arrow", "filled arrow", "open arrow", "unfilled arrow")
    blots = ("blanked box", "filled box", "blanked dot", "filled dot")
    marks = ("dimension origin", "integral symbol", "slash")
    return must_be_one_of(symbol, "Name", *arrows, *blots, *marks)


@rule("IfcDimensionCalloutRelationship.WR11")
def callout_is_primary_or_secondary(
    relationship: ifc2x3.IfcDimensionCalloutRelationship,
) -> Violation:
    """A callout relationship must be primary or secondary.

    The Name of an IfcDimensionCalloutRelationship is 'primary' or 'secondary'.

    Use one of these words, in lower case.
    """
    return must_be_one_of(relationship, "Name", "primary", "secondary")


@rule("IfcDimensionPair.WR11")
def pair_is_chained_or_parallel(pair: ifc2x3.IfcDimensionPair) -> Violation:
    """A pair of dimensions must be chained or parallel.

    The Name of an IfcDimensionPair is 'chained' or 'parallel'.

    Use one of these words, in lower case.
    """
    return must_be_one_of(pair, "Name", "chained", "parallel")


@rule("IfcDimensionCalloutRelationship.WR12", "IfcDimensionPair.WR12")
def relating_callout_is_a_dimension(
    relationship: ifc2x3.IfcDimensionCalloutRelationship | ifc2x3.IfcDimensionPair,
) -> Violation:
    """The relating callout must be a dimension.

    RelatingDraughtingCallout is an angular, diameter, linear or radius dimension.

    Refer to such a dimension, or use a plain IfcDraughtingCalloutRelationship.
    """
    callout = relationship.RelatingDraughtingCallout
    return must_be_a("RelatingDraughtingCallout", callout, *_DIMENSIONS)


@rule("IfcDimensionPair.WR13")
def related_callout_is_a_dimension(pair: ifc2x3.IfcDimensionPair) -> Violation:
    """The second of a pair of dimensions must be a dimension.

    RelatedDraughtingCallout is an angular, diameter, linear or radius dimension.

    Refer to such a dimension, or use a plain IfcDraughtingCalloutRelationship.
    """
    return must_be_a("RelatedDraughtingCallout", pair.RelatedDraughtingCallout, *_DIMENSIONS)


@rule("IfcDimensionCalloutRelationship.WR13")
def related_callout_has_no_dimension_curve(
    relationship: ifc2x3.IfcDimensionCalloutRelationship,
) -> Violation:
    """A dimension's related callout must not be a dimension itself.

    RelatedDraughtingCallout is not an IfcDimensionCurveDirectedCallout.

    Refer to the callout with the dimension's text. Relate two dimensions with IfcDimensionPair.
    """
    callout = relationship.RelatedDraughtingCallout
    return must_not_be_a("RelatedDraughtingCallout", callout, "IfcDimensionCurveDirectedCallout")
