"""Values that were read with a wrong meaning, and faults that the schema alone does not forbid."""

import pytest

import ifcxml
from ifcxml import queries
from ifcxml.properties import property_sets, set_property_set
from tests.support.documents import guid, step, xml
from tests.support.objects import Workshop
from tests.support.shared import FAULTS


def found(document):
    findings = ifcxml.validate(document, layers=["schema"]).findings
    return [(each.severity, each.rule, each.id) for each in findings]


@pytest.mark.parametrize(
    ("name", "factor", "offset", "base", "kelvin"),
    [
        ("F", 1.8, -459.67, "KELVIN", 293.15),
        ("F", 1 / 1.8, -459.67, "KELVIN", 293.15),
        ("F", 0.5556, 459.67, "KELVIN", 293.15),
        ("F", 1 / 1.8, 255.372, "KELVIN", 293.15),
        ("F", 1.8, 32, "DEGREE_CELSIUS", 293.15),
        ("degree Fahrenheit", 1.8, 0, "KELVIN", 293.15),
        ("Rankine", 1.8, 0, "KELVIN", 68 / 1.8),
        ("Reaumur", 1.25, -218.52, "KELVIN", 358.15),
    ],
)
def test_degrees_of_temperature(name, factor, offset, base, kelvin):
    model = ifcxml.read(FAULTS / "fahrenheit.ifc")
    model.by_id(20).Name = base
    model.by_id(21).ValueComponent = ifcxml.ifc4.IfcReal(factor)
    model.by_id(23).Name, model.by_id(23).ConversionOffset = name, offset
    assert property_sets(model.by_id(26), si=True)["Design"]["Room"] == pytest.approx(kelvin)


def test_a_linear_placement_of_ifc4x1():
    sign = ifcxml.read(FAULTS / "linear-4x1.ifc").by_id(26)
    assert [row[3] for row in queries.world_placement(sign)] == [30, 0, 0, 1]


def test_the_predefined_sets_of_materials_and_profiles_in_ifc2x3():
    concrete = ifcxml.read(FAULTS / "material-props-2x3.ifc").by_id(20)
    name = "IfcThermalMaterialProperties"
    expected = {"SpecificHeatCapacity": 880, "ThermalConductivity": 1.7}
    assert property_sets(concrete) == {name: expected}
    set_property_set(concrete, name, {"BoilingPoint": 9})
    set_property_set(concrete, "Mine", {"A": 1})
    assert property_sets(concrete) == {name: expected | {"BoilingPoint": 9}, "Mine": {"A": 1}}
    shop = Workshop("IFC2X3")
    profile = shop.IfcCircleProfileDef()
    shop.IfcGeneralProfileProperties(ProfileDefinition=profile, Perimeter=3)
    set_property_set(profile, "IfcGeneralProfileProperties", {"Perimeter": 4})
    assert property_sets(profile) == {"IfcGeneralProfileProperties": {"Perimeter": 4}}


LISTS = """#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)),$);
#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3)),$);#3=IFCIMAGETEXTURE(.T.,.T.,$,$,$,'a.png');
#4=IFCCOLOURRGBLIST(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)));
#5=IFCTEXTUREVERTEXLIST(((0.,0.),(1.,0.),(0.,1.),(1.,1.)));"""
FACES = "#8=IFCPOLYGONALFACESET(#1,$,(#9),$);"


@pytest.mark.parametrize(
    "record",
    [
        "#9=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3),(1,2,{})),$);",
        "#9=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3)),(1,2,{}));",
        "#9=IFCTRIANGULATEDFACESET(#2222,$,$,((1,2,{})),(1,2,3,4));",
        "#9=IFCTRIANGULATEDFACESET(#2222,((0.,0.,1.),(0.,0.,1.),(0.,0.,1.),(0.,0.,1.)),$,((1,2,{})),$);",
        FACES + "#9=IFCINDEXEDPOLYGONALFACE((1,2,{}));",
        FACES + "#9=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),((1,2,{})));",
        "#9=IFCINDEXEDPOLYCURVE(#1,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,{}))),$);",
        "#9=IFCINDEXEDCOLOURMAP(#2,$,#4,({}));",
        "#9=IFCINDEXEDTRIANGLETEXTUREMAP((#3),#2,#5,((1,2,{})));",
        "#7=IFCINDEXEDPOLYGONALTEXTUREMAP((#3),#8,#5,(#9));#6=IFCINDEXEDPOLYGONALFACE((1,2,3));"
        "#8=IFCPOLYGONALFACESET(#1,$,(#6),$);#9=IFCTEXTURECOORDINATEINDICES((1,2,{}),#6);",
    ],
)
def test_an_index_past_the_end(record):
    more_points = f"#2222=IFCCARTESIANPOINTLIST3D(({','.join(['(0.,0.,0.)'] * 9)}),$);"
    last, past = (step(LISTS + more_points + record.format(n), "IFC4X3") for n in (4, 5))
    assert (found(last), found(past)) == ([], [("warning", "index-out-of-range", "i9")])


def test_the_message_names_the_index_and_the_list():
    (finding,) = ifcxml.validate(FAULTS / "index-past-the-end.ifc").findings
    assert (
        finding.message == "CoordIndex has the index 9, but Coordinates.CoordList has only 4 items."
    )


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ("A12 A21", ["aggregation-cycle"]),
        ("N12 N23 N31", ["nesting-cycle"]),
        ("N12 A21", ["nesting-cycle"]),
        ("A12 A21 A34 A43", ["aggregation-cycle"] * 2),
        ("A12 A23 N14 N42", []),
    ],
)
def test_cycles_of_wholes_and_parts(links, expected):
    body = "".join(f"#{n}=IFCMEMBER('{guid(n)}',$,$,$,$,$,$,$,$);" for n in range(1, 5))
    for n, (kind, whole, part) in enumerate(links.split(), 10):
        name = {"A": "AGGREGATES", "N": "NESTS"}[kind]
        body += f"#{n}=IFCREL{name}('{guid(n)}',$,$,$,#{whole},(#{part}));"
    assert [rule for _, rule, _ in found(step(body))] == expected


def test_cycles_of_classifications():
    references = """#1=IFCCLASSIFICATIONREFERENCE($,'A',$,#2,$,$);
    #2=IFCCLASSIFICATIONREFERENCE($,'B',$,#1,$,$);"""
    assert found(step(references)) == [("warning", "classification-cycle", "i1")]
    items = """#1=IFCCLASSIFICATIONITEM(#3,$,'A');#2=IFCCLASSIFICATIONITEM(#3,$,'B');
    #3=IFCCLASSIFICATIONNOTATIONFACET('a');
    #4=IFCCLASSIFICATIONITEMRELATIONSHIP(#1,(#2));#5=IFCCLASSIFICATIONITEMRELATIONSHIP(#2,(#1));"""
    assert found(step(items, "IFC2X3")) == [("warning", "classification-cycle", "i5")]


@pytest.mark.parametrize("digits", [18, 19, 25, 300, 301, 5000])
def test_a_huge_integer_has_one_verdict_in_long_and_short_lists(digits):
    def verdicts(items):
        yield found(step(f"#1=IFCINDEXEDPOLYGONALFACE(({','.join(items)}));"))
        yield found(xml(f'<IfcIndexedPolygonalFace id="i1" CoordIndex="{" ".join(items)}"/>'))

    huge = "9" * digits  # with a sign, its list is read item by item however long it is
    assert list(verdicts([huge, *["1"] * 500])) == list(verdicts([f"+{huge}", "1", "1"]))


def test_a_huge_integer_is_an_error():
    assert found(FAULTS / "huge-integer.ifc") == [("error", "unreadable-value", "i6")]
