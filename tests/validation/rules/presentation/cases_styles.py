from tests.support.attribute_cases import not_negative_case
from tests.support.rule_cases import case

WIDTH = ("IfcCurveStyle.WR11", "IfcCurveStyle.MeasureOfWidth")
FONT_SIZE = ("IfcTextStyleFontModel.WR31", "IfcTextStyleFontModel.MeasureOfFontSize")
PATTERN = "IfcCurveStyleFontPattern"

not_negative_case(f"{PATTERN}.WR01 {PATTERN}.VisibleLengthGreaterEqualZero", "VisibleSegmentLength")


@case(*WIDTH, says="CurveWidth is IfcLengthMeasure(1.0) but must be an IfcPositiveLengthMeasure")
def width_as_length(ifc, broken):
    ifc.subject(CurveWidth=ifc.IfcLengthMeasure(1) if broken else ifc.IfcPositiveLengthMeasure(1))
    ifc.subject()


@case(*WIDTH, says="CurveWidth is IfcDescriptiveMeasure('thin') but")
def width_in_words(ifc, broken):
    ifc.subject(CurveWidth=ifc.IfcDescriptiveMeasure("thin" if broken else "by layer"))


@case("IfcCurveStyle.IdentifiableCurveStyle", says="CurveWidth and CurveColour must be set")
def empty_curve_style(ifc, broken):
    ifc.subject(CurveColour=None if broken else ifc.IfcColourRgb())


@case(*FONT_SIZE, says="FontSize is IfcLengthMeasure(0.0) but must be")
def font_without_size(ifc, broken):
    ifc.subject(FontSize=ifc.IfcLengthMeasure(0 if broken else 1))


@case(*FONT_SIZE, says="but must be an IfcLengthMeasure greater than 0.")
def font_size_in_words(ifc, broken):
    size = ifc.IfcDescriptiveMeasure("large") if broken else ifc.IfcPositiveLengthMeasure(1)
    ifc.subject(FontSize=size)


def styles_case(entity, labels, right, extra, says="but may have at most one."):
    """A case in which the styles in `right` go together, but not with `extra`."""

    @case(*(f"{entity}.{label}" for label in labels.split()), says=says)
    def styles(ifc, broken):
        name = "Styles" if entity == "IfcSurfaceStyle" else "FillStyles"
        ifc.subject(**{name: [ifc.some(each) for each in [*right, *[extra] * broken]]})


FILL, CONSISTENT = "IfcFillAreaStyle", "WR13 ConsistentHatchStyleDef"
HATCHED = ("IfcColourRgb", "IfcFillAreaStyleHatching", "IfcFillAreaStyleHatching")
EXTERNAL = "IfcExternallyDefinedHatchStyle"
styles_case(FILL, f"WR11 MaxOneColour {CONSISTENT}", HATCHED, "IfcDraughtingPreDefinedColour")
styles_case(FILL, "WR12 MaxOneExtHatchStyle", [EXTERNAL], EXTERNAL)
styles_case(FILL, CONSISTENT, [EXTERNAL], "IfcColourRgb", says="must be the only one.")
styles_case(FILL, CONSISTENT, HATCHED, "IfcFillAreaStyleTiles", says="both hatching and tiles")

SURFACE_STYLES = {
    "WR11 MaxOneShading": "IfcSurfaceStyleRendering",
    "WR12 MaxOneLighting": "IfcSurfaceStyleLighting",
    "WR13 MaxOneRefraction": "IfcSurfaceStyleRefraction",
    "WR14 MaxOneTextures": "IfcSurfaceStyleWithTextures",
    "WR15 MaxOneExtDefined": "IfcExternallyDefinedSurfaceStyle",
}
for labels, style in SURFACE_STYLES.items():
    styles_case("IfcSurfaceStyle", labels, [style], style)
