"""For each normative rule, a model of our own that breaks it, and the same model mended."""

import io

import pytest

import ifcxml
from ifcxml.properties import assign_type, set_property_set
from ifcxml.validation.normative.engine import codes
from tests.support.rule_cases import Workshop

CASES = {}
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
CORNERS = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
TETRAHEDRON = [(1, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]


def case(code, says, release="IFC4X3"):
    return lambda build: CASES.setdefault(code, (release, says, build))


def either(code, says, build, wrong, right, release="IFC4X3"):
    """A case in which one value makes the difference."""
    case(code, says, release)(lambda ifc, broken: build(ifc, wrong if broken else right))


def aggregate(ifc, whole, *parts):
    ifc.IfcRelAggregates(RelatingObject=whole, RelatedObjects=parts)
    return whole


def nest(ifc, whole, *parts):
    ifc.IfcRelNests(RelatingObject=whole, RelatedObjects=parts)
    return whole


def contain(ifc, element, is_contained=True):
    if is_contained:
        ifc.IfcRelContainedInSpatialStructure(
            RelatingStructure=ifc.IfcSite(), RelatedElements=[element]
        )
    return element


def shape(ifc, identifier, kind, *items):
    return ifc.IfcShapeRepresentation(
        RepresentationIdentifier=identifier, RepresentationType=kind, Items=items
    )


def shaped(ifc, name, *shapes, **values):
    return ifc.some(
        name, Representation=ifc.IfcProductDefinitionShape(Representations=shapes), **values
    )


def points(ifc, places):
    return [ifc.IfcCartesianPoint(Coordinates=each) for each in places]


def face(ifc, places):
    return ifc.IfcFace(
        Bounds=[
            ifc.IfcFaceOuterBound(
                Bound=ifc.IfcPolyLoop(Polygon=points(ifc, places)), Orientation=True
            )
        ]
    )


def indexed(ifc, places, *segments):
    return ifc.IfcIndexedPolyCurve(
        Points=ifc.IfcCartesianPointList2D(CoordList=places), Segments=segments or None
    )


@case("IFC101", "The schema is IFC4_2013", "IFC4")
def edition(ifc, broken):
    file = io.BytesIO()
    ifc.model.write(file, edition="IFC4_2013" if broken else "IFC4")
    ifc.model = ifcxml.read(file.getvalue())


either(
    "IFC102", "IfcWallStandardCase is deprecated", Workshop.some, "IfcWallStandardCase", "IfcWall"
)


@case("IFC106", "uses this entity")
def unused(ifc, broken):
    placement = ifc.IfcLocalPlacement()
    ifc.IfcWall(ObjectPlacement=None if broken else placement)


def foot(ifc, millimetres):
    base = ifc.IfcSIUnit(UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")
    factor = ifc.IfcMeasureWithUnit(ValueComponent=ifc.IfcReal(millimetres), UnitComponent=base)
    unit = ifc.IfcConversionBasedUnit(UnitType="LENGTHUNIT", Name="FOOT", ConversionFactor=factor)
    ifc.IfcProject(UnitsInContext=ifc.IfcUnitAssignment(Units=[unit]))


def declare(ifc, name):
    ifc.IfcRelDeclares(RelatingContext=ifc.IfcProject(), RelatedDefinitions=[ifc.some(name)])


either("PJS001", "must be 0.3048", foot, 305, 304.8)
either("PJS002", "Declares has IfcWall", declare, "IfcWall", "IfcWallType")
either(
    "PJS003", "starting with 0 to 3", lambda ifc, id: ifc.IfcWall(GlobalId=id), "4" * 22, "3" * 22
)
either("PJS101", "2 IfcProjects", lambda ifc, n: [ifc.IfcProject() for _ in range(n)], 2, 1)


@case("GRP001", "member of itself")
def group_cycle(ifc, broken):
    a, b, c = (ifc.IfcGroup() for _ in range(3))
    for group, member in [(a, b), (b, c), (c, a) if broken else (a, c)]:
        ifc.IfcRelAssignsToGroup(RelatingGroup=group, RelatedObjects=[member])


@case("SPS001", "must be a part of the IfcSite", "IFC2X3")
def building_on_site(ifc, broken):
    ifc.model.header.documentation = "ViewDefinition [CoordinationView_V2.0]"
    project, site = ifc.IfcProject(), ifc.IfcSite()
    aggregate(ifc, project if broken else site, ifc.IfcBuilding())


def part_of(whole):
    return lambda ifc, name: aggregate(ifc, ifc.some(whole), ifc.some(name))


def contained_part(ifc, is_contained):
    aggregate(ifc, contain(ifc, ifc.IfcRoof()), contain(ifc, ifc.IfcSlab(), is_contained))


either(
    "SPS002",
    "must be a part of an IfcBuilding",
    part_of("IfcProject"),
    "IfcBuildingStorey",
    "IfcRoad",
)
either("BLT003", "has IfcWall", part_of("IfcStair"), "IfcWall", "IfcRailing")
either("SPS003", "take it out of", contained_part, True, False)
either("SPS005", "has ContainedInStructure and Decomposes", contained_part, True, False)
either("SPS007", "in no storey", lambda ifc, yes: contain(ifc, ifc.IfcGrid(), yes), False, True)
either("SPS008", "no Representation", shaped, "IfcBuildingStorey", "IfcBuilding")


@case("OJP001", "relative to that of its whole", "IFC4")
def placed_part(ifc, broken):
    roof = ifc.IfcRoof(ObjectPlacement=ifc.IfcLocalPlacement())
    own = ifc.IfcLocalPlacement(PlacementRelTo=None if broken else roof.ObjectPlacement)
    aggregate(ifc, roof, ifc.IfcSlab(ObjectPlacement=own))


def typed(name, attribute, kind):
    def build(ifc, value):
        assign_type(
            ifc.some(name, **{attribute: value}), ifc.some(f"{name}Type", **{attribute: kind})
        )

    return build


def with_set(ifc, name):
    set_property_set(ifc.IfcWall(), "Own", {"IsExternal": True}).Name = name


def measured(ifc, method):
    ifc.IfcElementQuantity(Name="Qto_WallBaseQuantities", MethodOfMeasurement=method)


either("OJT001", "must be unset", typed("IfcWall", "PredefinedType", "SHEAR"), "SHEAR", None)
either("BLT001", "must be unset", typed("IfcDoor", "OperationType", "REVOLVING"), "REVOLVING", None)
either(
    "BLT002",
    "must be unset",
    typed("IfcWindow", "PartitioningType", "SINGLE_PANEL"),
    "SINGLE_PANEL",
    None,
)
either("PSE001", "not for IfcWall", with_set, "Pset_DoorCommon", "Pset_WallCommon")
either("PSE002", "another prefix", with_set, "PSET Walls", "Our Pset")
either("QTY001", "must be 'BaseQuantities'", measured, None, "BaseQuantities")


def context(ifc, kind="Model"):
    return ifc.IfcGeometricRepresentationContext(ContextType=kind, CoordinateSpaceDimension=3)


def sub_context(ifc, identifier):
    ifc.IfcGeometricRepresentationSubContext(
        ContextIdentifier=identifier, ParentContext=context(ifc)
    )


def with_shapes(name):
    return lambda ifc, pairs: shaped(ifc, name, *(shape(ifc, *each.split()) for each in pairs))


def mapping(ifc, identifier):
    source = ifc.IfcRepresentationMap(MappedRepresentation=shape(ifc, identifier, "Brep"))
    shape(ifc, "Body", "MappedRepresentation", ifc.IfcMappedItem(MappingSource=source))


either(
    "GEM051",
    "'Design'",
    lambda ifc, kind: ifc.IfcProject(RepresentationContexts=[context(ifc, kind)]),
    "Design",
    "Plan",
)
either("GEM052", "Did you mean FootPrint", sub_context, "Footprint", "FootPrint")
either(
    "GEM002",
    "one FootPrint",
    with_shapes("IfcSpace"),
    ["Body Brep"],
    ["Body Brep", "FootPrint Curve2D"],
)
either(
    "GEM003", "2 representations", with_shapes("IfcWall"), ["Body Brep", "Body CSG"], ["Body CSG"]
)
either("GEM004", "'Mesh'", with_shapes("IfcWall"), ["Body Mesh"], ["Body Tessellation"])
either("BBX001", "come together", with_shapes("IfcWall"), ["Body BoundingBox"], ["Box BoundingBox"])
either("MPD001", "which is 'Axis'", mapping, "Axis", "Body")


def brep(ifc, triangles):
    faces = [face(ifc, [CORNERS[n - 1] for n in each]) for each in triangles]
    ifc.IfcFacetedBrep(Outer=ifc.IfcClosedShell(CfsFaces=faces))


def two_faces(ifc, shift):
    ifc.IfcOpenShell(CfsFaces=[face(ifc, [(x + dx, y, 0) for x, y in SQUARE]) for dx in (0, shift)])


def profile(ifc, places):
    ifc.IfcArbitraryClosedProfileDef(OuterCurve=indexed(ifc, [*places, places[0]]))


def derived(ifc, y):
    axes = {f"Axis{n}": ifc.IfcDirection(DirectionRatios=e) for n, e in ((1, (1, 0)), (2, (0, y)))}
    ifc.IfcDerivedProfileDef(Operator=ifc.IfcCartesianTransformationOperator2D(**axes))


def mixed_curve(product):
    def build(ifc, second):
        curve = ifc.IfcCompositeCurve(Segments=[ifc.IfcCurveSegment(), ifc.some(second)])
        shaped(ifc, product, shape(ifc, "Axis", "Curve2D", curve))

    return build


either("GEM001", "not closed at 3 edges", brep, [(1, 2, 3), *TETRAHEDRON[1:]], TETRAHEDRON)
either("BRP002", "2 separate pieces", two_faces, 2, 1)
either(
    "BRP003",
    "off the plane",
    lambda ifc, z: face(ifc, [*CORNERS[:2], (1, 1, z), CORNERS[2]]),
    1e-3,
    1e-6,
)
either("GEM111", "points 1 and 4", lambda ifc, y: face(ifc, [*SQUARE[:3], (0, y)]), 1e-6, 1e-4)
either("GEM112", "points 1 and 2", lambda ifc, y: indexed(ifc, [(0, 0), (0, y)]), 1e-6, 1e-4)
either(
    "GEM113",
    "is straight",
    lambda ifc, y: indexed(ifc, [(0, 0), (1, y), (2, 0)], ifc.IfcArcIndex((1, 2, 3))),
    1e-6,
    1e-4,
)
either("SWE001", "crosses or touches", profile, [(0, 0), (1, 1), (1, 0), (0, 1)], SQUARE)
either("SWE002", "mirrors", derived, -1, 1)
either(
    "GEM011", "of one entity", mixed_curve("IfcKerb"), "IfcCompositeCurveSegment", "IfcCurveSegment"
)


def two_conversions(ifc, eastings):
    for each in (5, eastings):
        ifc.IfcMapConversion(
            SourceCRS=context(ifc), TargetCRS=ifc.IfcProjectedCRS(Name="A"), Eastings=each
        )


def scaled(ifc, scale):
    unit = ifc.IfcSIUnit(UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")
    ifc.IfcProject(UnitsInContext=ifc.IfcUnitAssignment(Units=[unit]))
    ifc.IfcMapConversion(TargetCRS=ifc.IfcProjectedCRS(Name="EPSG:25832"), Scale=scale)


def system(attribute):
    return lambda ifc, value: ifc.IfcProjectedCRS(**{attribute: value})


either("GRF001", "must be the same", two_conversions, 6, 5)
either(
    "GRF003",
    "not georeferenced",
    lambda ifc, name: (ifc.IfcRoad(), ifc.some(name)),
    "IfcSite",
    "IfcGeographicCRS",
)
either("GRF004", "no reference system", system("Name"), "EPSG:99999", "EPSG:25832")
either("GRF005", "should be 0.001", scaled, 1, 0.001)
either("GRF006", "needs an IfcWellKnownText", system("Name"), "WKT", "EPSG:25832")
either("GRF007", "no heights", system("VerticalDatum"), "EPSG:25832", "EPSG:7837")
either(
    "GRF008",
    "is an IfcAreaMeasure",
    lambda ifc, name: ifc.IfcRigidOperation(FirstCoordinate=getattr(ifc, name)(1)),
    "IfcAreaMeasure",
    "IfcLengthMeasure",
)


def nesting(ifc, names, alignment=None):
    """`names` has the nested entities without `Ifc` or `IfcAlignment`."""
    layouts = ("Horizontal", "Vertical", "Cant")
    parts = [ifc.some(f"Ifc{'Alignment' * (e in layouts)}{e}") for e in names.split()]
    return nest(ifc, alignment or ifc.IfcAlignment(), *parts)


def layout_segment(ifc, kind="LINE", length=0, shapes=()):
    parameters = ifc.IfcAlignmentHorizontalSegment(PredefinedType=kind, SegmentLength=length)
    return shaped(ifc, "IfcAlignmentSegment", *shapes, DesignParameters=parameters)


def curve_segment(ifc, length=0, transition="DISCONTINUOUS", measure="IfcLengthMeasure"):
    start, length = ifc.IfcLengthMeasure(0), getattr(ifc, measure)(length)
    return ifc.IfcCurveSegment(
        ParentCurve=ifc.IfcLine(), SegmentStart=start, SegmentLength=length, Transition=transition
    )


def drawn(ifc, **segment):
    curve = ifc.IfcCompositeCurve(Segments=[curve_segment(ifc, **segment)])
    return shaped(ifc, "IfcAlignment", shape(ifc, "Axis", "Curve2D", curve))


def laid_out(ifc, kinds):
    segments = (layout_segment(ifc, kind) for kind in kinds.split())
    nest(ifc, drawn(ifc), nest(ifc, ifc.IfcAlignmentHorizontal(), *segments))


def parabola(ifc, radius):
    ifc.IfcAlignmentVerticalSegment(
        PredefinedType="PARABOLICARC",
        HorizontalLength=40,
        StartGradient=0.01,
        EndGradient=0.03,
        RadiusOfCurvature=radius,
    )


def axis_of(name, kind):
    return lambda ifc, item: shaped(ifc, name, shape(ifc, "Axis", kind, ifc.some(item)))


def segment_with_one_item(ifc, kind):
    layout_segment(ifc, kind, shapes=[shape(ifc, "Axis", "Segment", curve_segment(ifc))])


either("ALB002", "must be an IfcAlignment", part_of("IfcAlignment"), "IfcKerb", "IfcAlignment")
either("ALB003", "has IfcKerb", nesting, "Horizontal Kerb", "Horizontal Referent")
either(
    "ALB004",
    "part of the IfcProject",
    lambda ifc, name: part_of(name)(ifc, "IfcAlignment"),
    "IfcSite",
    "IfcProject",
)
either("ALB010", "IfcReferent", nesting, "Horizontal", "Horizontal Referent")
either("ALB012", "give 2000", parabola, 1999, 2000)
either(
    "ALB015",
    "length 0",
    lambda ifc, n: nest(ifc, ifc.IfcAlignmentHorizontal(), layout_segment(ifc, length=n)),
    5,
    0,
)
either(
    "ALB021",
    "no vertical",
    lambda ifc, names: nesting(ifc, names, drawn(ifc)),
    "Horizontal Vertical",
    "Horizontal",
)
either("ALB022", "needs 2", laid_out, "HELMERTCURVE", "LINE")
either("ALB023", "must be an IfcClothoid", laid_out, "CLOTHOID", "LINE")
either(
    "ALB030",
    "IfcLocalPlacement",
    lambda ifc, name: ifc.IfcAlignment(ObjectPlacement=ifc.some(name)),
    "IfcLinearPlacement",
    "IfcLocalPlacement",
)
either("ALB031", "0 vertical and 1 cant", nesting, "Horizontal Cant", "Horizontal Vertical Cant")
either(
    "ALB032",
    "a child has",
    lambda ifc, names: aggregate(ifc, nesting(ifc, "Horizontal"), nesting(ifc, names)),
    "Horizontal",
    "Vertical",
)
either(
    "ALS004",
    "IfcCurveSegment",
    axis_of("IfcAlignmentSegment", "Segment"),
    "IfcLine",
    "IfcCurveSegment",
)
either(
    "ALS005",
    "does not suit",
    axis_of("IfcAlignment", "Curve3D"),
    "IfcCompositeCurve",
    "IfcGradientCurve",
)
either(
    "ALS006", "has IfcLine", axis_of("IfcAlignmentHorizontal", "Curve2D"), "IfcLine", "IfcPolyline"
)
either(
    "ALS007",
    "has IfcLine",
    axis_of("IfcAlignmentVertical", "Curve3D"),
    "IfcLine",
    "IfcGradientCurve",
)
either(
    "ALS008",
    "has IfcLine",
    axis_of("IfcAlignmentCant", "Curve3D"),
    "IfcLine",
    "IfcSegmentedReferenceCurve",
)
either("ALS010", "must have 2", segment_with_one_item, "HELMERTCURVE", "LINE")
either(
    "ALS011",
    "of one entity",
    mixed_curve("IfcAlignment"),
    "IfcCompositeCurveSegment",
    "IfcCurveSegment",
)
either(
    "ALS012",
    "SegmentLength",
    lambda ifc, name: drawn(ifc, measure=name),
    "IfcParameterValue",
    "IfcLengthMeasure",
)
either(
    "ALS015",
    "DISCONTINUOUS",
    lambda ifc, word: drawn(ifc, transition=word),
    "CONTINUOUS",
    "DISCONTINUOUS",
)


@pytest.mark.parametrize("code", codes())
def test_a_rule_fails_when_broken_and_holds_when_mended(code):
    release, says, build = CASES[code]

    def messages(broken):
        ifc = Workshop(release)
        build(ifc, broken)
        report = ifcxml.validate(ifc.model, normative=True)
        return [each.message for each in report.findings if each.rule == code]

    assert says in " ".join(messages(broken=True))
    assert messages(broken=False) == []
