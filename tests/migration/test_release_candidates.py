"""The forms that only RC1 to RC3 of IFC4X3 have are read as ADD2's."""

from operator import attrgetter

import pytest

import ifcxml
from ifcxml import properties
from tests.support.documents import contents, errors, guid, read_lossy, rules, step, written, xml

PRODUCT = f"'{guid(1)}',$,'Name',$,$,$,$"
LINE = (
    "#7=IFCPOLYLINE((#8,#9));#8=IFCCARTESIANPOINT((0.,0.));#9=IFCCARTESIANPOINT((9.,0.));"
    "#6=IFCAXIS2PLACEMENT2D(#8,$);"
)
CONTEXT = "#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',2,$,#6,$);"


def read(content):
    """The model of a file that loses nothing, and that is ADD2 once it is written."""
    data = content if isinstance(content, bytes) else step(content, "IFC4X3_RC2")
    model = ifcxml.read(data)
    assert set(rules(model.findings)) == {"earlier-issue"}
    assert "earlier-issue" in errors(data)
    for format in ("step", "ifcxml"):
        back = ifcxml.read(written(model, format=format))
        assert (back.findings, contents(back)) == ([], contents(model))
    return model


def losses(records):
    model = read_lossy(step(records, "IFC4X3_RC2"))
    return [finding.message for finding in model.findings if finding.severity == "error"]


@pytest.mark.parametrize(
    ("record", "name", "kind"),
    [
        (f"IFCPAVEMENT({PRODUCT},$,.T.)", "IfcPavement", "FLEXIBLE"),
        (f"IFCPAVEMENTTYPE({PRODUCT},$,$,.F.)", "IfcPavementType", "RIGID"),
        (f"IFCROAD({PRODUCT},'Long',.ELEMENT.)", "IfcRoad", None),
        (f"IFCMARINEFACILITY({PRODUCT},$,$,.EMBANKMENT.)", "IfcMarineFacility", "USERDEFINED"),
        (
            f"IFCBRIDGEPART({PRODUCT},$,$,IFCBRIDGEPARTTYPEENUM(.DECK.),.LATERAL.)",
            "IfcBridgePart",
            "DECK",
        ),
        (
            f"IFCBRIDGEPART({PRODUCT},$,$,IFCROADPARTTYPEENUM(.SIDEWALK.),.LATERAL.)",
            "IfcBridgePart",
            "USERDEFINED",
        ),
        (
            f"IFCFACILITYPART({PRODUCT},$,$,IFCMARINEPARTTYPEENUM(.STORAGE.),.LATERAL.)",
            "IfcMarinePart",
            "STORAGEAREA",
        ),
        (
            f"IFCCOMMUNICATIONSAPPLIANCE({PRODUCT},$,.IP_NETWORK_EQUIPMENT.)",
            "IfcCommunicationsAppliance",
            "IPNETWORKEQUIPMENT",
        ),
        (
            "IFCALIGNMENTCANTSEGMENT($,$,0.,5.,0.,$,0.,$,$,.BIQUADRATICPARABOLA.)",
            "IfcAlignmentCantSegment",
            "HELMERTCURVE",
        ),
        (f"IFCALIGNMENT({PRODUCT},$,.NOTDEFINED.)", "IfcAlignment", "NOTDEFINED"),
    ],
)
def test_entity_and_kind(record, name, kind):
    (entity,) = read(f"#1={record};")
    assert (entity.is_a(), entity.PredefinedType) == (name, kind)
    assert getattr(entity, "UsageType", "LATERAL") == "LATERAL"


def test_the_start_of_a_horizontal_layout_is_a_property():
    layout = read(f"#1=IFCALIGNMENTHORIZONTAL({PRODUCT},100.);").by_id(1)
    assert properties.property_sets(layout) == {"IfcAlignmentHorizontal": {"StartDistAlong": 100}}


def test_styles_lose_their_assignment():
    model = read(
        f"{LINE}#1=IFCSTYLEDITEM(#7,(#2,#4),$);#3=IFCCURVESTYLE('Red',$,$,$,$);"
        "#2=IFCPRESENTATIONSTYLEASSIGNMENT((#3,IFCNULLSTYLE(.NULL.),#4));"
        "#4=IFCFILLAREASTYLE('Fill',(#10),$);#10=IFCCOLOURRGB($,1.,0.,0.);"
    )
    assert [style.Name for style in model.by_id(1).Styles] == ["Red", "Fill"]
    assert [style.id for style in model.by_type("IfcPresentationStyle")] == ["i3", "i4"]
    assert model.by_id(7).StyledByItem[0] is model.by_id(1)


def test_an_item_with_only_the_null_style_has_none():
    null = "#2=IFCPRESENTATIONSTYLEASSIGNMENT((IFCNULLSTYLE(.NULL.)));"
    model = read(f"{LINE}#1=IFCSTYLEDITEM(#7,(#2),$);{null}")
    assert (len(model), model.by_id(7).StyledByItem) == (4, ())


@pytest.mark.parametrize(
    ("record", "name", "value"),
    [
        (f"IFCALIGNMENT({PRODUCT},.USERDEFINED.,$)", "PredefinedType", "USERDEFINED"),
        ("IFCGRADIENTCURVE((),.F.,#7)", "SelfIntersect", False),
        ("IFCLINEARPLACEMENT($,#2,$,$,$)", "RelativePlacement.id", "i2"),
    ],
)
def test_todays_form_with_a_wrong_count_is_no_earlier_one(record, name, value):
    model = ifcxml.read(step(f"{LINE}#2=IFCAXIS2PLACEMENTLINEAR($,$,$);#1={record};", "IFC4X3"))
    assert (attrgetter(name)(model.by_id(1)), rules(model.findings)) == (value, ["argument-count"])


def test_a_value_in_the_place_of_a_reference_is_a_loss():
    assert losses(f"#1=IFCALIGNMENTHORIZONTAL({PRODUCT},$,100.);")[0].startswith(
        "IfcAlignmentHorizontal takes 7 arguments"
    )


def test_an_assignment_in_an_assignment_is_a_loss():
    records = (
        "#1=IFCPRESENTATIONSTYLEASSIGNMENT(());#2=IFCPRESENTATIONSTYLEASSIGNMENT((#1));"
        "#3=IFCSTYLEDITEM($,(#2),$);"
    )
    assert losses(records) == ["Styles cannot be kept, as one of them is an assignment itself."]


def test_segments_are_nested_in_their_order():
    model = read(
        f"#1=IFCALIGNMENTCANT({PRODUCT},1.5,(#3,#2));"
        "#2=IFCALIGNMENTCANTSEGMENT($,$,5.,5.,0.,$,0.,$,2.5,.LINEARTRANSITION.);"
        "#3=IFCALIGNMENTCANTSEGMENT($,$,0.,5.,0.,$,0.,$,$,.CONSTANTCANT.);"
        f"#4=IFCALIGNMENTSEGMENT('{guid(4)}',$,$,$,$,$,$,#3);"
    )
    (nest,) = model.by_id(1).IsNestedBy
    first, second = nest.RelatedObjects
    assert (first.id, second.DesignParameters.id, model.by_id(1).RailHeadDistance) == (
        "i4",
        "i2",
        1.5,
    )
    assert properties.property_sets(second) == {"IfcAlignmentCantSegment": {"SmoothingLength": 2.5}}
    assert len(model.by_type("IfcAlignmentSegment")) == 2


def test_segments_that_are_nested_already_stay_as_they_are():
    model = read(
        f"#1=IFCALIGNMENTVERTICAL({PRODUCT},(#2));"
        "#2=IFCALIGNMENT2DVERSEGLINE($,$,0.,5.,7.,0.1,0.1,$,.CONSTANTGRADIENT.);"
        f"#3=IFCALIGNMENTSEGMENT('{guid(3)}',$,$,$,$,$,$,#2);"
        f"#4=IFCRELNESTS('{guid(4)}',$,$,$,#1,(#3));"
    )
    assert (len(model), model.by_id(2).is_a()) == (4, "IfcAlignmentVerticalSegment")
    assert model.by_id(2).StartHeight == 7


def test_the_axis_of_an_alignment_is_a_shape():
    alignment = f"#1=IFCALIGNMENT({PRODUCT},#7,.NOTDEFINED.);"
    (shape,) = read(LINE + CONTEXT + alignment).by_id(1).Representation.Representations
    assert (shape.RepresentationIdentifier, shape.RepresentationType) == ("Axis", "Curve2D")
    assert (shape.ContextOfItems.id, shape.Items[0].id) == ("i5", "i7")
    own = "#10=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#5,$,.MODEL_VIEW.,$);"
    (shape,) = read(LINE + CONTEXT + own + alignment).by_type("IfcShapeRepresentation")
    assert shape.ContextOfItems.id == "i10"
    assert losses(LINE + alignment) == [
        "Axis cannot be kept, as a shape needs a curve and a context."
    ]
    shown = "#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION(#5,$,$,(#7));"
    assert len(read(LINE + CONTEXT + shown + alignment.replace("$,#7", "#2,#7"))) == 8
    sharer = f"#4=IFCWALL('{guid(4)}',$,$,$,$,$,#2,$,$);" + shown.replace("(#7)", "(#8)")
    assert losses(LINE + CONTEXT + sharer + alignment.replace("$,#7", "#2,#7")) == [
        "Axis cannot be kept, as other products share its shape."
    ]


@pytest.mark.parametrize(
    ("along", "distance", "lost"),
    [
        ("#7", "LENGTHMEASURE(4.)", []),
        ("#7", "LENGTHMEASURE(5.)", ["Distance"]),
        ("#7", "PARAMETERVALUE(4.)", ["Distance"]),
        ("#10", "LENGTHMEASURE(4.)", ["PlacementMeasuredAlong"]),
    ],
)
def test_a_linear_placement_says_once_where_it_is(along, distance, lost):
    records = (
        f"{LINE}#1=IFCLINEARPLACEMENT($,{along},#2,#3,$);#10=IFCPOLYLINE((#9,#8));"
        f"#2=IFCPOINTBYDISTANCEEXPRESSION(IFC{distance},0.,$,$,#7);"
        "#3=IFCAXIS2PLACEMENTLINEAR(#4,$,$);"
        "#4=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(4.),$,$,$,#7);"
    )
    assert [message.split()[0] for message in losses(records)] == lost
    assert read_lossy(step(records, "IFC4X3_RC2")).by_id(1).RelativePlacement.id == "i3"


def test_a_gradient_curve_and_its_segment():
    model = read(
        f"{LINE}#1=IFCGRADIENTCURVE(#7,(#2),#9);"
        "#2=IFCCURVESEGMENT(.CONTINUOUS.,#6,IFCPARAMETERVALUE(9.),#7);"
    )
    curve, segment = model.by_id(1), model.by_id(2)
    assert (curve.BaseCurve.id, curve.Segments, curve.EndPoint.Location.id) == (
        "i7",
        (segment,),
        "i9",
    )
    assert (curve.SelfIntersect, curve.EndPoint.is_a()) == (ifcxml.UNKNOWN, "IfcAxis2Placement2D")
    assert (segment.Placement.id, segment.ParentCurve.id) == ("i6", "i7")
    assert repr((segment.SegmentStart, segment.SegmentLength)) == (
        "(IfcParameterValue(0.0), IfcParameterValue(9.0))"
    )


def test_sections_at_measures_get_placements():
    model = read(
        f"{LINE}#2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#1=IFCSECTIONEDSOLIDHORIZONTAL(#7,(#2,#2),"
        "(IFCNONNEGATIVELENGTHMEASURE(1.),IFCPARAMETERVALUE(0.5)),.T.);"
    )
    points = [placement.Location for placement in model.by_id(1).CrossSectionPositions]
    assert [(repr(point.DistanceAlong), point.BasisCurve.id) for point in points] == [
        ("IfcLengthMeasure(1.0)", "i7"),
        ("IfcParameterValue(0.5)", "i7"),
    ]


def test_curves_with_other_names_and_fewer_terms():
    model = read(
        f"{LINE}#1=IFCTHIRDORDERPOLYNOMIALSPIRAL(#6,3.,2.,1.);#2=IFCSINE(#6,4.,5.);"
        "#3=IFCSERIESPARAMETERCURVE(#6,(0.,1.),(0.,0.,2.));"
    )
    assert (model.by_id(1).CubicTerm, model.by_id(1).LinearTerm) == (3, 1)
    assert (model.by_id(2).is_a(), model.by_id(2).LinearTerm) == ("IfcSineSpiral", 5)
    assert (model.by_id(3).is_a(), model.by_id(3).CoefficientsY) == (
        "IfcPolynomialCurve",
        (0, 0, 2),
    )


def test_the_same_forms_in_ifcxml():
    segment = 'StartDistAlong="{}" HorizontalLength="5" PredefinedType="constantgradient"'.format
    model = read(
        xml(
            f"""<IfcStyledItem id="i1"><Styles><IfcPresentationStyleAssignment><Styles>
              <IfcCurveStyle Name="Red"/><IfcNullStyle-wrapper>null</IfcNullStyle-wrapper>
              <IfcCurveStyle ref="i2" xsi:nil="true"/>
            </Styles></IfcPresentationStyleAssignment></Styles></IfcStyledItem>
            <IfcCurveStyle id="i2" Name="Blue"/>
            <IfcAlignmentVertical id="i3"><Segments>
              <IfcAlignmentVerticalSegment {segment(0)}/><IfcAlignment2DVerSegLine {segment(5)}/>
            </Segments></IfcAlignmentVertical>
            <IfcLinearPlacement id="i4"><Distance OffsetLateral="2"/></IfcLinearPlacement>""",
            "IFC4X3",
        )
    )
    assert [style.Name for style in model.by_id(1).Styles] == ["Red", "Blue"]
    assert len(model.by_type("IfcCurveStyle")) == 2
    segments = model.by_id(3).IsNestedBy[0].RelatedObjects
    assert [segment.DesignParameters.StartDistAlong for segment in segments] == [0, 5]
    assert model.by_id(4).RelativePlacement.Location.OffsetLateral == 2


@pytest.mark.parametrize(
    ("label", "release", "rule"),
    [("IFC4X3_ALPHA", "IFC4X3", "earlier-issue"), ("IFC4x1_BETA2", "IFC4X1", "other-release")],
)
def test_a_draft_is_read_as_its_release(label, release, rule):
    (material,) = model = ifcxml.read(step("#1=IFCMATERIAL('m',$,$);", label))
    assert (model.release, material.Name, rules(model.findings)) == (release, "m", [rule])
    assert ifcxml.validate(written(model, format="step")).findings == []
