from tests.support.attribute_cases import attribute_case
from tests.support.rule_cases import case

COLOUR, FONT = "IfcDraughtingPreDefinedColour", "IfcDraughtingPreDefinedCurveFont"
CALLOUTS = {
    "IfcDimensionCalloutRelationship.WR12": "RelatingDraughtingCallout",
    "IfcDimensionPair.WR12": "RelatingDraughtingCallout",
    "IfcDimensionPair.WR13": "RelatedDraughtingCallout",
}

for labels, name in [
    (f"{COLOUR}.WR31 {COLOUR}.PreDefinedColourNames", "magenta"),
    (f"{FONT}.WR31 {FONT}.PreDefinedCurveFontNames", "chain double dash"),
    ("IfcDraughtingPreDefinedTextFont.WR31", "ISO 3098-1 font B"),
    ("IfcPreDefinedDimensionSymbol.WR31", "plus minus"),
    ("IfcPreDefinedPointMarkerSymbol.WR31", "x"),
    ("IfcPreDefinedTerminatorSymbol.WR31", "slash"),
    ("IfcDimensionCalloutRelationship.WR11", "secondary"),
    ("IfcDimensionPair.WR11", "chained"),
    ("IfcDimensionPair.WR11", None),
]:
    attribute_case(labels, "Name", "own", name, "Name is 'own' but must be '")


@case(*CALLOUTS, says="IfcLinearDimension or IfcRadiusDimension.")
def dimension_callout(ifc, broken):
    callout = ifc.IfcDraughtingCallout() if broken else ifc.IfcLinearDimension()
    ifc.subject(**{CALLOUTS[ifc.label]: callout})


@case("IfcDimensionCalloutRelationship.WR13", says="not be an IfcDimensionCurveDirectedCallout.")
def related_callout(ifc, broken):
    callout = ifc.IfcLinearDimension() if broken else ifc.IfcDraughtingCallout()
    ifc.subject(RelatedDraughtingCallout=callout)
