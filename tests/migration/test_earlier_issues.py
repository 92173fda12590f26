"""Files in the forms of IFC4X3 before ADD2 are read as ADD2's."""

import re
from functools import cache

import pytest

import ifcxml
from ifcxml import ifc4x3, properties
from tests.support.documents import guid, read_lossy, rules, step, written, xml
from tests.support.shared import CORPUS, FAULTS, STANDARD, needs_shared

ROOTED = f"'{guid(1)}',$,'Name',$"
ELEMENT = f"{ROOTED},$,$,$,'Tag'"
PART = f"{ROOTED},$,$,$,'Long',$"
TYPE = f"{ROOTED},$,$,$,'Tag'"
POINTS = "#2=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)),$);"
WALLS = f"#2=IFCWALL('{guid(2)}',$,$,$,$,$,$,$,$);#3=IFCWALL('{guid(3)}',$,$,$,$,$,$,$,$);"


def first(content):
    """The entity i1 of a file that is read with nothing but the one kind of warning."""
    model = ifcxml.read(content if isinstance(content, bytes) else step(content, "IFC4X3_RC4"))
    assert {(each.rule, each.severity) for each in model.findings} == {("earlier-issue", "warning")}
    return model.by_id("i1")


def assert_is(entity, name, values):
    assert entity.is_a() == name
    assert {key: getattr(entity, key) for key in values} == values


RECORDS = [
    (f"IFCRAILWAYPART({PART},.LATERAL.,.SUPERSTRUCTURE.)", "IfcRailwayPart", "ABOVETRACK"),
    (f"IFCRAILWAYPART({PART},.LATERAL.,.TRACKSTRUCTUREPART.)", "IfcRailwayPart", "TRACKPART"),
    (
        f"IFCFACILITYPART({PART},IFCROADPARTTYPEENUM(.SHOULDER.),.LATERAL.)",
        "IfcRoadPart",
        "SHOULDER",
    ),
    (
        f"IFCFACILITYPART({PART},IFCBRIDGEPARTTYPEENUM(.SUPERSTRUCTURE.),.LATERAL.)",
        "IfcBridgePart",
        "SUPERSTRUCTURE",
    ),
    (
        f"IFCFACILITYPART({PART},IFCRAILWAYPARTTYPEENUM(.SUPERSTRUCTURE.),.LATERAL.)",
        "IfcRailwayPart",
        "ABOVETRACK",
    ),
    (
        f"IFCFACILITYPART({PART},IFCRAILWAYPARTTYPEENUM(.PLAINTRACKSUPESTRUCTURE.),.LATERAL.)",
        "IfcRailwayPart",
        "PLAINTRACK",
    ),
    (
        f"IFCFACILITYPART({PART},IFCMARINEPARTTYPEENUM(.NOTDEFINED.),.LATERAL.)",
        "IfcMarinePart",
        "NOTDEFINED",
    ),
    (f"IFCFACILITYPART({PART},.CARRIAGEWAY.,.LATERAL.)", "IfcRoadPart", "CARRIAGEWAY"),
    (f"IFCFACILITYPART({PART},.NOTDEFINED.,.LATERAL.)", "IfcFacilityPartCommon", "NOTDEFINED"),
    (f"IFCFACILITYPART({PART},$,.LATERAL.)", "IfcFacilityPartCommon", None),
    (
        f"IFCTRANSPORTELEMENT({ELEMENT},IFCTRANSPORTELEMENTFIXEDTYPEENUM(.ELEVATOR.))",
        "IfcTransportElement",
        "ELEVATOR",
    ),
    (
        f"IFCTRANSPORTELEMENT({ELEMENT},IFCTRANSPORTELEMENTNONFIXEDTYPEENUM(.CARGO.))",
        "IfcVehicle",
        "CARGO",
    ),
    (
        f"IFCTRANSPORTELEMENTTYPE({TYPE},$,IFCTRANSPORTELEMENTNONFIXEDTYPEENUM(.NOTDEFINED.))",
        "IfcVehicleType",
        "NOTDEFINED",
    ),
    (
        f"IFCIMPACTPROTECTIONDEVICE({ELEMENT},IFCVIBRATIONISOLATORTYPEENUM(.SPRING.))",
        "IfcVibrationIsolator",
        "SPRING",
    ),
    (
        f"IFCIMPACTPROTECTIONDEVICE({ELEMENT},IFCIMPACTPROTECTIONDEVICETYPEENUM(.FENDER.))",
        "IfcImpactProtectionDevice",
        "FENDER",
    ),
    (f"IFCWATERSTRATUM({ELEMENT})", "IfcGeotechnicalStratum", "WATER"),
    (f"IFCSOLIDSTRATUM({ELEMENT})", "IfcGeotechnicalStratum", "SOLID"),
    (f"IFCPLANT({ELEMENT},$)", "IfcGeographicElement", "VEGETATION"),
    (f"IFCPLANT({ELEMENT},.TERRAIN.)", "IfcGeographicElement", "TERRAIN"),
    (f"IFCBEAMSTANDARDCASE({ELEMENT},.JOIST.)", "IfcBeam", "JOIST"),
    (f"IFCVIRTUALELEMENT({ELEMENT})", "IfcVirtualElement", None),
]


@pytest.mark.parametrize(("record", "name", "kind"), RECORDS)
def test_an_object_gets_todays_entity_and_kind(record, name, kind):
    rest = {"LongName": "Long", "UsageType": "LATERAL"} if PART in record else {"Tag": "Tag"}
    assert_is(first(f"#1={record};"), name, {"PredefinedType": kind, "Name": "Name", **rest})


@pytest.mark.parametrize(
    ("records", "name", "values"),
    [
        (
            f"IFCDOOR({ELEMENT},2.,1.,.DOOR.,.DOUBLE_PANEL_SLIDING.,$)",
            "IfcDoor",
            {"OperationType": "DOUBLE_DOOR_SLIDING", "OverallHeight": 2},
        ),
        (
            f"IFCDOORTYPE({TYPE},$,.DOOR.,.REVOLVING_HORIZONTAL.,$,$)",
            "IfcDoorType",
            {"OperationType": "REVOLVING"},
        ),
        (
            f"IFCANNOTATION({ROOTED},$,$,$,.ASBUILTLINE.)",
            "IfcAnnotation",
            {"PredefinedType": "USERDEFINED", "ObjectType": "ASBUILTLINE"},
        ),
        (
            f"IFCTRIANGULATEDFACESET(#2,.T.,$,((1,2,3)),$);{POINTS[:-1]}",
            "IfcTriangulatedFaceSet",
            {"Closed": True, "Normals": None, "CoordIndex": ((1, 2, 3),)},
        ),
        (
            f"IFCTRIANGULATEDIRREGULARNETWORK(#2,$,((0.,0.,1.)),((1,2,3)),$,(4));{POINTS[:-1]}",
            "IfcTriangulatedIrregularNetwork",
            {"Closed": None, "Normals": ((0, 0, 1),), "Flags": (4,)},
        ),
        (
            f"IFCINDEXEDPOLYCURVE(#2,$,.U.);{POINTS[:-1]}",
            "IfcIndexedPolyCurve",
            {"SelfIntersect": None},
        ),
        (
            f"IFCRELINTERFERESELEMENTS({ROOTED},#2,#3,$,$,'Crosses',.F.);{WALLS[:-1]}",
            "IfcRelInterferesElements",
            {"InterferenceType": "Crosses", "ImpliedOrder": False, "InterferenceSpace": None},
        ),
        (
            f"IFCRELASSIGNSTOPRODUCT({ROOTED},(#2),.PRODUCT.,#3);{WALLS[:-1]}",
            "IfcRelAssignsToProduct",
            {"RelatedObjectsType": None},
        ),
        (
            "IFCQUANTITYCOUNT('Tiles',$,$,2.5,'a/b')",
            "IfcQuantityNumber",
            {"NumberValue": 2.5, "Formula": "a/b"},
        ),
        ("IFCCOSINE($,300.,-50.)", "IfcCosineSpiral", {"CosineTerm": 300, "ConstantTerm": -50}),
        (
            "IFCGEOGRAPHICCRS('EPSG:4326',$,'WGS84','Greenwich',$)",
            "IfcGeographicCRS",
            {"GeodeticDatum": "WGS84", "PrimeMeridian": "Greenwich"},
        ),
        (
            "IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(1.),(0.5),$)",
            "IfcOpenCrossProfileDef",
            {"Widths": (1,), "Slopes": (0.5,)},
        ),
    ],
)
def test_values_reach_todays_attributes(records, name, values):
    assert_is(first(f"#1={records};"), name, values)


@pytest.mark.parametrize(
    ("scales", "scale", "factors"),
    [
        ("$,$,$", None, None),
        ("0.001,0.001,$", 0.001, None),
        ("$,1.,1.", None, None),
        ("0.5,0.25,2.", 0.5, (1, 0.5, 4)),
        ("$,$,3.", None, (1, 1, 3)),
    ],
)
def test_each_axis_of_a_map_conversion_keeps_its_scale(scales, scale, factors):
    found = first(f"#1=IFCMAPCONVERSION($,$,10.,20.,30.,$,$,{scales});")
    assert (found.Eastings, found.OrthogonalHeight, found.Scale) == (10, 30, scale)
    assert found.is_a() == ("IfcMapConversionScaled" if factors else "IfcMapConversion")
    assert not factors or (found.FactorX, found.FactorY, found.FactorZ) == factors


@pytest.mark.parametrize(
    ("record", "values", "sets"),
    [
        (
            f"IFCKERB({ELEMENT},.T.)",
            {"PredefinedType": None},
            {"Pset_KerbCommon": {"Mountable": True}},
        ),
        (
            f"IFCKERBTYPE({TYPE},$,.F.)",
            {"PredefinedType": "NOTDEFINED"},
            {"Pset_KerbCommon": {"Mountable": False}},
        ),
        (
            f"IFCREFERENT({ROOTED},$,$,$,.STATION.,12.5)",
            {"PredefinedType": "STATION"},
            {"IfcReferent": {"RestartDistance": 12.5}},
        ),
        (
            f"IFCANNOTATION({ROOTED},'Edge',$,$,.WIDTHEVENT.)",
            {"ObjectType": "Edge"},
            {"IfcAnnotation": {"PredefinedType": "WIDTHEVENT"}},
        ),
        (
            f"IFCPROXY({ROOTED},$,$,$,.RESOURCE.,'Tag')",
            {"Tag": "Tag"},
            {"IfcProxy": {"ProxyType": "RESOURCE"}},
        ),
        (
            f"IFCWINDOWSTYLE({TYPE},.WOOD.,.SINGLE_PANEL.,.T.,.F.)",
            {"PartitioningType": "SINGLE_PANEL", "ParameterTakesPrecedence": True},
            {"IfcWindowStyle": {"ConstructionType": "WOOD", "Sizeable": False}},
        ),
    ],
)
def test_what_has_no_attribute_now_is_a_property(record, values, sets):
    found = first(f"#1={record};")
    assert {key: getattr(found, key) for key in values} == values
    assert properties.property_sets(found) == sets


def kerbs(member):
    return step(
        f"#1=IFCKERB({ELEMENT},.T.);#2=IFCKERB('{guid(2)}',$,$,$,$,$,$,$,.F.);#3={member};"
        f"#4=IFCPROPERTYSET('{guid(4)}',$,'Pset_KerbCommon',$,(#3));"
        f"#5=IFCRELDEFINESBYPROPERTIES('{guid(5)}',$,$,$,(#1,#2),#4);",
        "IFC4X3",
    )


def test_kerbs_that_share_a_set_each_get_their_own_value():
    content = kerbs("IFCPROPERTYSINGLEVALUE('CombinedKerbGutter',$,IFCBOOLEAN(.T.),$)")
    model = ifcxml.read(content)
    assert [properties.property_sets(each) for each in model.by_type("IfcKerb")] == [
        {"Pset_KerbCommon": {"CombinedKerbGutter": True, "Mountable": each}}
        for each in (True, False)
    ]
    assert [len(each.IsDefinedBy) for each in model.by_type("IfcKerb")] == [1, 1]
    assert ifcxml.validate(model).findings == []
    assert written(model) == written(ifcxml.read(content))


def test_a_property_that_says_otherwise_is_a_loss():
    model = read_lossy(kerbs("IFCPROPERTYSINGLEVALUE('Mountable',$,IFCBOOLEAN(.T.),$)"))
    errors = [(each.rule, each.id) for each in model.findings if each.severity == "error"]
    assert errors == [("conflicting-values", "i2")]


def sweep(name, positions, is_vertical):
    arguments = f"$,{positions}" if name == "SURFACE" else f"$,$,{positions}"
    return step(
        f"#1=IFCSECTIONED{name}({arguments}{',$' * (name == 'SURFACE')},{is_vertical});"
        "#2=IFCPOINTBYDISTANCEEXPRESSION(IFCNONNEGATIVELENGTHMEASURE(5.),$,$,$,$);"
        "#3=IFCAXIS2PLACEMENTLINEAR(#2,$,$);#4=IFCAXIS2PLACEMENTLINEAR(#2,#5,$);"
        "#5=IFCDIRECTION((0.,0.1,1.));",
        "IFC4X3_RC4",
    )


def test_the_points_of_a_sectioned_surface_become_placements():
    (position,) = first(sweep("SURFACE", "(#2)", ".T.")).CrossSectionPositions
    assert (position.is_a(), position.Location.id) == ("IfcAxis2PlacementLinear", "i2")
    assert repr(position.Location.DistanceAlong) == repr(ifc4x3.IfcLengthMeasure(5))


def test_a_type_that_rc4_left_open_is_not_defined():
    records = f"#1=IFCVIBRATIONDAMPERTYPE({TYPE},$,$);#2=IFCCOSINE($,1.,$);"
    assert first(records).PredefinedType == "NOTDEFINED"


def test_sections_that_lean_with_the_curve_need_their_axes():
    assert first(sweep("SOLIDHORIZONTAL", "(#3)", ".T.")).CrossSectionPositions[0].id == "i3"
    assert first(sweep("SOLIDHORIZONTAL", "(#4)", ".F.")).CrossSectionPositions[0].id == "i4"
    model = read_lossy(sweep("SOLIDHORIZONTAL", "(#4,#3)", ".F."))
    assert sorted(rules(model.findings)) == ["earlier-issue", "earlier-issue", "no-counterpart"]


def test_a_value_that_no_issue_has_is_reported():
    model = read_lossy(step(f"#1=IFCFACILITYPART({PART},.NONSENSE.,.LATERAL.);", "IFC4X3"))
    assert "extra-arguments" in rules(model.findings)


@pytest.mark.parametrize(
    "record",
    [
        f"IFCKERB({ELEMENT},.NOTDEFINED.)",
        f"IFCKERBTYPE({TYPE},$,.USERDEFINED.)",
        f"IFCTRANSPORTELEMENT({ELEMENT},.ELEVATOR.)",
        f"IFCTRIANGULATEDFACESET(#2,((0.,0.,1.)),.T.,((1,2,3)),$);{POINTS[:-1]}",
        f"IFCRELINTERFERESELEMENTS({ROOTED},#2,#3,$,'Crosses',.F.,$);{WALLS[:-1]}",
    ],
)
def test_todays_form_is_left_alone(record):
    # The comment keeps the record off the fast way.
    assert ifcxml.read(step(f"#1=/**/{record};", "IFC4X3")).findings == []


def test_a_release_candidate_before_rc4_is_read_alike():
    assert first((FAULTS / "facility-part-draft.ifc").read_bytes()).is_a() == "IfcRoadPart"


def test_validation_says_that_the_file_is_not_add2():
    parts = (
        f"#{n}=IFCRAILWAYPART('{guid(n)}',$,$,$,$,$,$,$,$,.LATERAL.,.TRACKSTRUCTURE.);"
        for n in (1, 2)
    )
    content = step("\n".join(parts), "IFC4X3")
    (finding,) = ifcxml.validate(content, layers=["schema"]).findings
    assert (finding.severity, finding.rule, finding.line) == ("error", "earlier-issue", 3)
    assert "TRACKSTRUCTURE is TRACK now" in finding.message
    again = written(ifcxml.read(content), format="step")
    assert ifcxml.validate(again, layers=["schema"]).findings == []


def test_the_same_forms_in_ifcxml():
    content = xml(
        """<IfcRelAssignsToProduct id="i9" RelatedObjectsType="product">
        <RelatedObjects><IfcKerb id="i2" Mountable="1"/><IfcSolidStratum ref="i3" xsi:nil="true"/>
        </RelatedObjects>
        <RelatingProduct><IfcWall/></RelatingProduct></IfcRelAssignsToProduct>
        <IfcRelConnectsElements><RelatingElement xsi:type="IfcPlant" id="i8"/>
        </IfcRelConnectsElements>
        <IfcFacilityPart id="i1" UsageType="lateral">
          <PredefinedType><IfcRoadPartTypeEnum-wrapper>shoulder</IfcRoadPartTypeEnum-wrapper>
          </PredefinedType></IfcFacilityPart>
        <IfcSolidStratum id="i3" Name="Clay"/>
        <IfcRailwayPart id="i4" UsageType="vertical" PredefinedType="linesidestructure"/>
        <IfcPropertySingleValue id="i5" Name="A" Description="Told"/>
        <IfcStructuralCurveConnection id="i6"><Axis DirectionRatios="0 0 1"/>
        </IfcStructuralCurveConnection>
        <IfcMapConversion id="i7" Scale="2" ScaleY="3" ScaleZ="2"/>""",
        "IFC4X3",
    )
    part = first(content)
    model = ifcxml.read(content)
    assert_is(part, "IfcRoadPart", {"PredefinedType": "SHOULDER", "UsageType": "LATERAL"})
    kerb, stratum = model.by_id("i9").RelatedObjects
    assert_is(model.by_id("i8"), "IfcGeographicElement", {"PredefinedType": "VEGETATION"})
    assert properties.property_sets(kerb) == {"Pset_KerbCommon": {"Mountable": True}}
    assert_is(stratum, "IfcGeotechnicalStratum", {"PredefinedType": "SOLID", "Name": "Clay"})
    assert model.by_id("i4").PredefinedType is ifc4x3.IfcRailwayPartTypeEnum.LINESIDE
    assert model.by_id("i5").Specification == "Told"
    assert model.by_id("i6").AxisDirection.DirectionRatios == (0, 0, 1)
    assert_is(model.by_id("i7"), "IfcMapConversionScaled", {"Scale": 2, "FactorY": 1.5})
    assert not ifcxml.validate(content).valid


@needs_shared
@pytest.mark.parametrize(
    ("name", "entity", "kinds"),
    [
        ("bentley-road-rc4", "IfcRoadPart", {"ROADWAYPLATEAU", "CARRIAGEWAY", "SHOULDER"}),
        ("sectioned-solid-rc4", "IfcRoadPart", set()),
        ("trimble-railway", "IfcRailwayPart", {"PLAINTRACK", "ABOVETRACK"}),
    ],
)
def test_real_exports_are_read_whole_and_written_as_add2(name, entity, kinds):
    path = CORPUS / "ifc4x3-earlier" / f"{name}.ifc"
    model = ifcxml.read(path)
    assert len(model) == len(re.findall(rb"(?m)^#\d+ ?=", path.read_bytes()))
    assert kinds <= {each.PredefinedType for each in model.by_type(entity)}
    assert "earlier-issue" in rules(ifcxml.validate(path).findings)
    again = written(ifcxml.migrate(model, "IFC4X3", allow_loss=True), format="step")
    assert b"FILE_SCHEMA(('IFC4X3_ADD2'))" in again
    assert "earlier-issue" not in rules(ifcxml.validate(again).findings)
    assert ifcxml.diff(again, model) == []
    assert "unexpected-element" not in rules(ifcxml.validate(written(model)).findings)


@cache
def published(issue):
    """Each concrete entity's attributes with their types, and each type's definition."""
    text = (STANDARD / "express-earlier" / f"IFC4X3_{issue}.exp").read_text("latin-1")
    own, concrete = {}, []
    for name, head, body in re.findall(r"(?ms)^ENTITY (\w+)(.*?);(.*?)^END_ENTITY;", text):
        explicit = re.split(r"(?m)^\s*(?:DERIVE|INVERSE|UNIQUE|WHERE)\s*$", body)[0]
        pairs = re.findall(r"(\w+)\s*:\s*(?:OPTIONAL )?([^;]+);", explicit)
        own[name] = re.findall(r"SUBTYPE OF\s*\((\w+)", head), pairs
        if "ABSTRACT" not in head:
            concrete.append(name)

    def attributes(name):
        return [each for supertype in own[name][0] for each in attributes(supertype)] + own[name][1]

    types = dict(re.findall(r"(?ms)^TYPE (\w+) = (.*?);", text))
    return {name: attributes(name) for name in concrete}, types


def simple_values(type_, types):
    """Every value of an enumeration, of a select of those, or of a logical, as STEP has it."""
    kind, *members = re.findall(r"\w+", types.get(type_, type_))
    if kind == "ENUMERATION":
        return [f".{each}." for each in members[1:]]
    if kind == "SELECT" and all(each.endswith("Enum") for each in members):
        return [f"{e.upper()}({value})" for e in members for value in simple_values(e, types)]
    return {"BOOLEAN": [".T."], "LOGICAL": [".T.", ".U."]}.get(kind, [])


# ADD2 has no curve or sweep that means the same, so reading reports these as lost.
_ALIGNMENT_CURVES = """AlignmentCurve CircularArcSegment2D LineSegment2D TransitionCurveSegment2D
InclinedReferenceSweptAreaSolid LinearAxisWithInclination LinearPlacementWithInclination
LinearSpanPlacement"""
WITHOUT_COUNTERPART = {
    "RC1": f"""{_ALIGNMENT_CURVES} DistanceExpression OrientationExpression Alignment2DCant
    Alignment2DCantSegLine Alignment2DCantSegTransition Alignment2DHorizontal
    Alignment2DHorizontalSegment Alignment2DVertical Alignment2DVerSegCircularArc
    Alignment2DVerSegLine Alignment2DVerSegParabolicArc Alignment2DVerSegTransition""",
    "RC2": f"{_ALIGNMENT_CURVES} AxisLateralInclination BlossCurve CubicSpiral",
    "RC3": "InclinedReferenceSweptAreaSolid VienneseBend CubicSpiral",
}


@needs_shared
@pytest.mark.parametrize("issue", ["RC1", "RC2", "RC3", "RC4", "2022", "TC1", "ADD1"])
def test_every_entity_and_enumeration_value_of_the_issue_is_read(issue):
    entities, types = published(issue)
    records = []
    for name, attributes in entities.items():
        choices = [simple_values(type_.strip(), types) or ["$"] for _, type_ in attributes]
        for turn in range(max(map(len, choices), default=1)):
            records.append(f"{name.upper()}({','.join(e[turn % len(e)] for e in choices)})")
    assert len(records) > 3000
    model = read_lossy(step("\n".join(f"#{n}={e};" for n, e in enumerate(records, 1)), "IFC4X3"))
    others = [
        each for each in model.findings if each.rule not in ("earlier-issue", "derived-value")
    ]
    lost = {records[each.line - 3] for each in others}
    names = {"CUBICSPIRAL" if "CUBICSPIRAL" in e else e[3 : e.index("(")] for e in lost}
    assert names == set(WITHOUT_COUNTERPART.get(issue, "").upper().split())
