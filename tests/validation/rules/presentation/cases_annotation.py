from tests.support.geometry import (
    dim_case,
    point,
    type_case,
)
from tests.support.rule_cases import case

HATCHING = "IfcFillAreaStyleHatching"

type_case("IfcStyledItem.WR12 IfcStyledItem.ApplicableItem", "Item", "IfcLine", "IfcStyledItem")
type_case("IfcTextLiteralWithExtent.WR31", "Extent", "IfcPlanarExtent", "IfcPlanarBox")
type_case("IfcAnnotationCurveOccurrence.WR31", "Item", "IfcLine", "IfcPlane")
type_case("IfcAnnotationFillAreaOccurrence.WR31", "Item", "IfcAnnotationFillArea", "IfcLine")
type_case("IfcAnnotationSurfaceOccurrence.WR31", "Item", "IfcPlane", "IfcBlock")
type_case("IfcAnnotationSymbolOccurrence.WR31", "Item", "IfcDefinedSymbol", "IfcLine")
type_case("IfcAnnotationTextOccurrence.WR31", "Item", "IfcTextLiteral", "IfcLine")
type_case("IfcAnnotationSurface.WR01", "Item", "IfcBlock", "IfcLine")
type_case(
    "IfcDimensionCurveTerminator.WR61", "AnnotatedCurve", "IfcDimensionCurve", "IfcProjectionCurve"
)
dim_case(f"{HATCHING}.WR22 {HATCHING}.PatternStart2D", "PatternStart", point, 2)
dim_case(f"{HATCHING}.WR23 {HATCHING}.RefHatchLine2D", "PointOfReferenceHatchLine", point, 2)


@case(f"{HATCHING}.WR21", says="must not be an IfcTwoDirectionRepeatFactor")
def hatching_in_two_directions(ifc, broken):
    start = ifc.IfcTwoDirectionRepeatFactor() if broken else ifc.IfcPositiveLengthMeasure(1)
    ifc.subject(StartOfNextHatchLine=start)


@case("IfcStyledItem.WR11", says="Styles has 2 items")
def two_styles(ifc, broken):
    ifc.subject(Styles=[ifc.IfcPresentationStyleAssignment() for _ in range(1 + broken)])


@case("IfcDimensionCurve.WR51", says="is in no IfcDraughtingCallout")
def curve_without_a_callout(ifc, broken):
    curve = ifc.subject()
    ifc.IfcLinearDimension(Contents=None if broken else [curve])


@case("IfcDimensionCurve.WR52", says="2 terminators with the Role TARGET")
def two_targets(ifc, broken):
    curve = ifc.subject()
    for role in ("TARGET", "TARGET" if broken else "ORIGIN"):
        ifc.IfcDimensionCurveTerminator(AnnotatedCurve=curve, Role=role)


@case("IfcDimensionCurve.WR53", says="has IfcTerminatorSymbol")
def plain_terminator(ifc, broken):
    kind = "IfcTerminatorSymbol" if broken else "IfcDimensionCurveTerminator"
    ifc.some(kind, AnnotatedCurve=ifc.subject())


@case("IfcDimensionCurveDirectedCallout.WR41", says="has 0 of IfcDimensionCurve")
def callout_without_a_dimension_curve(ifc, broken):
    ifc.subject(Contents=[ifc.IfcProjectionCurve() if broken else ifc.IfcDimensionCurve()])


@case("IfcDimensionCurveDirectedCallout.WR42", says="has 3 of IfcProjectionCurve")
def three_projection_curves(ifc, broken):
    ifc.subject(Contents=[ifc.IfcProjectionCurve() for _ in range(2 + broken)])


@case("IfcStructuredDimensionCallout.WR31", says="is 'note' but must be 'dimension value'")
def text_with_another_name(ifc, broken):
    names = None, "note" if broken else "unit text"
    ifc.subject(Contents=[ifc.IfcAnnotationTextOccurrence(Name=name) for name in names])
