from tests.support.attribute_cases import attribute_case


def cases_of(shape, **sizes):
    """Makes cases that try one measure on each side of its limit, in a profile of these sizes."""

    def limit(labels, name, relation, value, **other_sizes):
        wrong, right = (value, value - 0.25) if relation == "<" else (value + 0.25, value)
        words = "less than" if relation == "<" else "at most"
        full = " ".join(f"Ifc{shape}ProfileDef.{label}" for label in labels.split())
        others = {each: size for each, size in (sizes | other_sizes).items() if each != name}
        says = f"{name} is {float(wrong)} but must be {words} "
        attribute_case(full, name, wrong, right, says, **others)

    return limit


limit = cases_of("AsymmetricIShape", BottomFlangeWidth=10, TopFlangeWidth=8, WebThickness=2)
limit("ValidWebThickness", "WebThickness", "<", 8)
limit("ValidWebThickness", "WebThickness", "<", 6, BottomFlangeWidth=6)
limit("ValidBottomFilletRadius", "BottomFlangeFilletRadius", "<=", 4)
limit("ValidTopFilletRadius", "TopFlangeFilletRadius", "<=", 3)
for thinner in (5.5, None):
    attribute_case(
        "IfcAsymmetricIShapeProfileDef.ValidFlangeThickness",
        "TopFlangeThickness",
        wrong=6,
        right=thinner,
        says="their sum must be less than OverallDepth (10.0).",
        BottomFlangeThickness=4,
        OverallDepth=10,
    )

limit = cases_of("CShape", Width=10, Depth=10, WallThickness=1)
limit("WR1 ValidGirth", "Girth", "<", 4, Depth=8)
for narrow in ({"Width": 6}, {"Depth": 6}):
    limit("WR2", "InternalFilletRadius", "<=", 3, **narrow)
    limit("ValidInternalFilletRadius", "InternalFilletRadius", "<=", 2, **narrow)
    limit("WR3 ValidWallThickness", "WallThickness", "<", 3, **narrow)

cases_of("CircleHollow", Radius=5)("WR1", "WallThickness", "<", 5)

limit = cases_of("IShape", OverallWidth=10, OverallDepth=20, WebThickness=2, FlangeThickness=1)
limit("WR1 ValidFlangeThickness", "FlangeThickness", "<", 10)
limit("WR2 ValidWebThickness", "WebThickness", "<", 10, OverallDepth=30)
limit("WR3 ValidFilletRadius", "FilletRadius", "<=", 4)
limit("WR3 ValidFilletRadius", "FilletRadius", "<=", 2, OverallDepth=6)

limit = cases_of("LShape", Depth=10)
limit("WR21 ValidThickness", "Thickness", "<", 10)
limit("WR22 ValidThickness", "Thickness", "<", 6, Width=6)

for sides in ({"XDim": 6, "YDim": 10}, {"XDim": 10, "YDim": 6}):
    limit = cases_of("RectangleHollow", WallThickness=1, **sides)
    limit("WR31 ValidWallThickness", "WallThickness", "<", 3)
    limit("WR32 ValidOuterRadius", "OuterFilletRadius", "<=", 3)
    limit("WR33 ValidInnerRadius", "InnerFilletRadius", "<=", 2)
    cases_of("RoundedRectangle", **sides)("WR31 ValidRadius", "RoundingRadius", "<=", 3)

limit = cases_of("TShape", Depth=10, FlangeWidth=6)
limit("WR1 ValidFlangeThickness", "FlangeThickness", "<", 10)
limit("WR2 ValidWebThickness", "WebThickness", "<", 6)

limit = cases_of("UShape", Depth=10, FlangeWidth=6)
limit("WR21 ValidFlangeThickness", "FlangeThickness", "<", 5)
limit("WR22 ValidWebThickness", "WebThickness", "<", 6)

cases_of("ZShape", Depth=10)("WR21 ValidFlangeThickness", "FlangeThickness", "<", 5)
