"""What each facet finds, in each cardinality, on models of our own."""

from pathlib import Path

import pytest

import ifcxml
from ifcxml.queries.structure import Relation
from tests.support.ids import (
    OPTIONAL,
    PROHIBITED,
    REQUIRED,
    WALLS,
    attribute,
    check,
    document,
    entity,
    facet,
    failing,
    part_of,
    prop,
    restriction,
    specification,
    step,
    wall,
    with_properties,
)

FILES = Path(__file__).with_name("files")
NO, YES = 'cardinality="prohibited"', 'cardinality="optional"'
# In every respect wall 1 is right, wall 2 is wrong, and wall 3 has nothing.
THREE_WALLS = step(
    wall(1, "'A'", kind=".SHEAR.")
    + wall(2, "'B'", kind=".PARAPET.")
    + wall(3)
    + with_properties(1, "SINGLEVALUE('P',$,IFCLABEL('A'),$)")
    + with_properties(2, "SINGLEVALUE('P',$,IFCLABEL('B'),$)")
    + """#10=IFCCLASSIFICATION($,$,$,'System',$,$,$);
    #11=IFCCLASSIFICATIONREFERENCE($,'A',$,#10,$,$);#12=IFCCLASSIFICATIONREFERENCE($,'B',$,#10,$,$);
    #13=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#11);
    #14=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#2),#12);
    #20=IFCMATERIAL('A',$,$);#21=IFCMATERIAL('B',$,$);
    #22=IFCRELASSOCIATESMATERIAL(@,$,$,(#1),#20);#23=IFCRELASSOCIATESMATERIAL(@,$,$,(#2),#21);
    #30=IFCGROUP(@,$,$,$);#31=IFCSYSTEM(@,$,$,$);
    #32=IFCRELASSIGNSTOGROUP(@,$,$,(#1),$,#30);#33=IFCRELASSIGNSTOGROUP(@,$,$,(#2),$,#31);"""
)
FACETS = {
    "attribute": lambda more: attribute("Name", "A", more),
    "property": lambda more: prop("P", "A", more),
    "classification": lambda more: facet("classification", more, value="A", system="System"),
    "material": lambda more: facet("material", more, value="A"),
    "partOf": lambda more: part_of("IFCGROUP", more),
    "entity": lambda more: facet("entity", more, name="IFCWALL", predefinedType="SHEAR"),
}
FAILING = {"required": [2, 3], "optional": [2], "prohibited": [1]}


@pytest.mark.parametrize(
    ("name", "cardinality"),
    [(n, c) for n in FACETS for c in FAILING if (n, c) != ("entity", "optional")],
)
def test_each_facet_in_each_cardinality(name, cardinality):
    requirement = FACETS[name](f'cardinality="{cardinality}"')
    assert failing(THREE_WALLS, requirement) == FAILING[cardinality]


@pytest.mark.parametrize("name", FACETS)
@pytest.mark.parametrize(
    ("occurs", "fail"), [(REQUIRED, [2, 3]), (OPTIONAL, []), (PROHIBITED, [1])]
)
def test_each_facet_in_each_cardinality_of_a_draft(name, occurs, fail):
    assert failing(THREE_WALLS, FACETS[name](occurs), occurs="") == fail


@pytest.mark.parametrize("name", FACETS)
def test_each_facet_selects_what_a_prohibited_specification_forbids(name):
    scope = FACETS[name]("") if name == "entity" else WALLS + FACETS[name]("")
    assert failing(THREE_WALLS, scope=scope, occurs=PROHIBITED) == [1]


@pytest.mark.parametrize(
    ("occurs", "name", "rules", "outcome", "counts"),
    [
        (REQUIRED, "IFCWALL", [], "passed", (3, 3, 0)),
        (REQUIRED, "IFCSLAB", ["ids-missing"], "failed", (0, 0, 0)),
        ("", "IFCSLAB", ["ids-missing"], "failed", (0, 0, 0)),
        (OPTIONAL, "IFCWALL", [], "passed", (3, 3, 0)),
        (OPTIONAL, "IFCSLAB", [], "not applicable", (0, 0, 0)),
        (PROHIBITED, "IFCWALL", ["ids-prohibited"] * 3, "failed", (3, 0, 3)),
        (PROHIBITED, "IFCSLAB", [], "passed", (0, 0, 0)),
    ],
)
def test_a_specification_in_each_cardinality(occurs, name, rules, outcome, counts):
    report = check(THREE_WALLS, document(specification(scope=entity(name), occurs=occurs)))
    (result,) = report.specifications
    assert [each.rule for each in report.findings] == rules
    assert (result.outcome, result.status) == (outcome, "failed" if rules else "passed")
    assert (result.applicable, result.passed, result.failed) == counts


def test_a_prohibited_specification_has_requirements_only_in_a_draft():
    named = attribute("Name")
    report = check(THREE_WALLS, document(specification(named, entity("IFCSLAB"), PROHIBITED)))
    assert [(each.rule, each.line) for each in report.findings] == [("ids-unmeetable", 4)]
    assert failing(THREE_WALLS, named, occurs="", more=PROHIBITED) == [1, 2]
    assert failing(THREE_WALLS, named + prop("P", "B"), occurs="", more=PROHIBITED) == [2]
    assert failing(THREE_WALLS, occurs="", more=PROHIBITED) == [1, 2, 3]


@pytest.mark.parametrize(
    ("name", "outcomes"),
    [
        ("type-wins", "failed failed"),
        ("negated-class", "failed failed failed"),
        ("range", "failed failed failed"),
        ("map-unit", "passed failed"),
        ("several-attributes", "failed"),
        ("boolean-digit", "passed failed"),
        ("prohibited-empty", "failed failed"),
        ("typed-proxy", "failed"),
        ("userdefined-pattern", "passed"),
        ("white-space", "passed"),
        ("nested-counts", "passed"),
    ],
)
def test_a_file_that_once_got_the_wrong_verdict(name, outcomes):
    report = ifcxml.validate(FILES / f"{name}.ifc", ids=FILES / f"{name}.ids", layers=["ids"])
    assert [each.outcome for each in report.specifications] == outcomes.split()


@pytest.mark.parametrize(
    ("own", "of_type", "matching"),
    [
        (".PARAPET.", ".SHEAR.", {"SHEAR"}),
        (".PARAPET.", ".NOTDEFINED.", {"PARAPET"}),
        (".USERDEFINED.", ".SHEAR.", {"SHEAR"}),
        (".USERDEFINED.", ".NOTDEFINED.", {"USERDEFINED", "Own"}),
        (".PARAPET.", ".USERDEFINED.", {"USERDEFINED", "Typed"}),
        ("$", ".NOTDEFINED.", {"NOTDEFINED"}),
    ],
)
def test_the_predefined_type_is_the_type_objects_if_it_states_one(own, of_type, matching):
    model = step(
        wall(1, object_type="'Own'", kind=own)
        + f"#2=IFCWALLTYPE(@,'T',$,$,$,$,$,'Typed',{of_type});"
        + "#3=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);"
    )
    kinds = ("SHEAR", "PARAPET", "USERDEFINED", "NOTDEFINED", "Own", "Typed")
    assert {each for each in kinds if not failing(model, entity("IFCWALL", each))} == matching


@pytest.mark.parametrize(
    ("name", "classes"),
    [
        ("AIRTERMINAL", [1]),
        ("SPACEHEATER", [1, 3]),
        ("GASTERMINAL", [1]),
        ("VALVE", [4]),
    ],
)
def test_ifc2x3_tells_a_kind_by_its_type_only_for_the_right_class(name, classes):
    model = step(
        f"""#1=IFCFLOWTERMINAL(@,$,$,$,$,$,$);#2=IFCBUILDINGELEMENTPROXY(@,$,$,$,$,$,$,$);
        #3=IFCENERGYCONVERSIONDEVICE(@,$,$,$,$,$,$);#4=IFCFLOWCONTROLLER(@,$,$,$,$,$,$);
        #5=IFCFLOWTERMINAL(@,$,$,$,$,$,$);#6=IFC{name}TYPE(@,'T',$,$,$,$,$,$,.NOTDEFINED.);
        #7=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2,#3,#4),#6);""",
        "IFC2X3",
    )
    assert failing(model, scope=entity(f"IFC{name}"), occurs=PROHIBITED) == classes


def test_of_several_attributes_one_must_be_set_and_all_that_are_must_comply():
    model = step(wall(1, "'A'", "'A'") + wall(2, "'A'", "'B'") + wall(3, "'A'", "''") + wall(4))
    names = restriction(enumeration=["Name", "Description"])
    assert failing(model, attribute(names, "A")) == [2, 4]
    assert failing(model, attribute(names, "A", YES)) == [2]
    assert failing(model, attribute(names, "B", NO)) == [2]


def length(millimetres):
    return "$" if millimetres is None else f"IFCLENGTHMEASURE({millimetres}.)"


def bounded(low, high):
    return f"BOUNDEDVALUE('P',$,{length(high)},{length(low)},$,$)"


LIST = f"LISTVALUE('P',$,({length(1000)},{length(3000)}),$)"
TABLE = f"TABLEVALUE('P',$,({length(1000)}),({length(3000)}),$,$,$,$)"
TRUE, FALSE = (f"SINGLEVALUE('P',$,IFCBOOLEAN(.{each}.),$)" for each in "TF")
SPACED = "SINGLEVALUE('P',$,IFCLABEL(' a  b'),$)"
DATE = "SINGLEVALUE('P',$,IFCDATE('2024-03-01'),$)"


@pytest.mark.parametrize(
    ("record", "value", "passes"),
    [
        (LIST, "3", True),
        (LIST, "2", False),
        (LIST, restriction("double", enumeration=[1, 2]), True),
        (LIST, restriction("double", maxInclusive=3), True),
        (LIST, restriction("double", maxExclusive=3), False),
        (LIST, restriction("double", minExclusive=1), False),
        (LIST.replace("LIST", "ENUMERATED"), restriction("double", minInclusive=2), False),
        (TABLE, restriction("double", minInclusive=1), True),
        (TABLE, restriction("double", minInclusive=2), False),
        (bounded(1000, 3000), restriction("double", minInclusive=1, maxInclusive=3), True),
        (bounded(1000, None), restriction("double", minInclusive=1), True),
        (bounded(1000, None), restriction("double", maxInclusive=5), False),
        (bounded(None, 3000), restriction("double", maxInclusive=5), True),
        (bounded(None, 3000), restriction("double", minExclusive=0), False),
        (TRUE, "1", True),
        (TRUE, "0", False),
        (TRUE, "TRUE", False),
        (FALSE, "0", True),
        (FALSE, "true", False),
        (FALSE, None, True),
        ("SINGLEVALUE('P',$,IFCINTEGER(42),$)", "42.", False),
        ("SINGLEVALUE('P',$,IFCREAL(1.000002),$)", "1", True),
        ("SINGLEVALUE('P',$,IFCREAL(1.0000021),$)", "1", False),
        ("SINGLEVALUE('P',$,IFCREAL(1000.),$)", "1_000", False),
        ("SINGLEVALUE('P',$,IFCLOGICAL(.U.),$)", None, False),
        (SPACED, restriction(enumeration="a b", whiteSpace="collapse"), True),
        (SPACED, restriction(enumeration="a b", whiteSpace="preserve"), False),
        (SPACED, restriction(length=5), True),
        (SPACED, restriction(maxLength=4), False),
        (DATE, restriction("date", minInclusive="2024-03-01"), True),
        (DATE, restriction("date", minExclusive="2024-03-01"), False),
    ],
)
def test_values(record, value, passes):
    model = step(wall(1) + with_properties(1, record))
    assert failing(model, prop("P", value)) == ([] if passes else [1])


def test_a_prohibited_property_must_not_be_there_even_empty():
    values = ("IFCLABEL('')", "$", "IFCLOGICAL(.U.)", "IFCTEXT('x')")
    sets = (with_properties(n, f"SINGLEVALUE('P',$,{each},$)") for n, each in enumerate(values, 1))
    model = step("".join(map(wall, range(1, 6))) + "".join(sets))
    assert failing(model, prop("P", more=NO)) == [1, 2, 3, 4]
    assert failing(model, prop("P", more=f'{NO} dataType="IFCLABEL"')) == [1, 2, 3, 4]
    assert failing(model, prop("P", "x", NO)) == [4]
    assert failing(model, prop("P", "y", YES)) == [4]


def test_an_occurrence_inherits_property_by_property():
    model = step(
        wall(1)
        + wall(2)
        + with_properties(1, "SINGLEVALUE('P',$,IFCLABEL('own'),$)")
        + """#3=IFCWALLTYPE(@,'T',$,$,(#5),$,$,$,.SHEAR.);#4=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#3);
        #5=IFCPROPERTYSET(@,'S',$,(#6,#7));#6=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('typed'),$);
        #7=IFCPROPERTYSINGLEVALUE('Q',$,IFCLABEL('typed'),$);"""
    )
    assert failing(model, prop("P", "own")) == [2]
    assert failing(model, prop("Q", "typed")) == []
    assert failing(model, prop(restriction(pattern="P|Q"), "typed")) == [1]


def test_a_material_has_sets_too():
    model = step(
        """#1=IFCMATERIAL('A',$,$);#2=IFCMATERIAL('B',$,$);#3=IFCMATERIALPROPERTIES('S',$,(#4),#1);
        #4=IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(500.),$);"""
    )
    assert failing(model, prop("P", "0.5"), entity("IFCMATERIAL")) == [2]


def test_a_classification_overrides_the_types_in_a_system_of_the_same_name():
    model = step(
        wall(1)
        + wall(2)
        + """#3=IFCWALLTYPE(@,'T',$,$,$,$,$,$,.SHEAR.);#4=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#3);
        #5=IFCCLASSIFICATION($,$,$,'S',$,$,$);#6=IFCCLASSIFICATIONREFERENCE($,'typed',$,#5,$,$);
        #7=IFCCLASSIFICATION($,$,$,'S',$,$,$);#8=IFCCLASSIFICATIONREFERENCE($,'own',$,#7,$,$);
        #9=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#6);
        #10=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#8);"""
    )
    assert failing(model, facet("classification", value="typed", system="S")) == [1]


@pytest.mark.parametrize(("unit", "metres"), [("$", "0.456"), ("#3", "456000")])
def test_a_map_conversion_is_in_the_map_unit_or_else_the_projects(unit, metres):
    model = step(
        f"""#1=IFCMAPCONVERSION($,#2,1.,2.,456.,$,$,2.);#2=IFCPROJECTEDCRS('E',$,$,$,$,$,{unit});
        #3=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);"""
    )
    both = attribute("OrthogonalHeight", metres) + attribute("Scale", "2")
    assert failing(model, both, entity("IFCMAPCONVERSION")) == []


def test_part_of_follows_the_named_relation_or_all():
    model = step(
        wall(1)
        + wall(2)
        + """#3=IFCRELAGGREGATES(@,$,$,#2,(#1));#4=IFCSPACE(@,$,$,$,$,$,$,$,$,$);
        #5=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2),#4);"""
    )
    contained = 'relation="IFCRELCONTAINEDINSPATIALSTRUCTURE"'
    assert failing(model, part_of("IFCSPACE")) == []
    assert failing(model, part_of("IFCSPACE", contained)) == [1]
    assert failing(model, part_of("IFCSPACE", 'relation="IFCRELAGGREGATES"')) == [1, 2]
    assert failing(model, part_of("IFCSPACE", f"{contained} {REQUIRED}")) == []
    assert failing(model, '<partOf relation="IfcRelAggregates"/>') == [2]


def test_in_a_cycle_an_object_is_not_its_own_whole():
    model = step(
        wall(1)
        + "#2=IFCSLAB(@,$,$,$,$,$,$,$);"
        + "#3=IFCRELAGGREGATES(@,$,$,#2,(#1));#4=IFCRELAGGREGATES(@,$,$,#1,(#2));"
    )
    assert failing(model, part_of("IFCSLAB")) == []
    assert failing(model, part_of("IFCWALL")) == [1]
    assert failing(model, part_of("IFCWALL", NO)) == []


@pytest.mark.parametrize(("whole", "failed"), [("IFCPROJECT", 0), ("IFCSITE", 2000)])
def test_part_of_is_linear_on_a_chain(monkeypatch, whole, failed):
    numbers = range(1000, 3000)
    links = (
        f"#{n + 2000}=IFCRELAGGREGATES(@,$,$,#{901 if n == 1000 else n - 1},(#{n}));"
        for n in numbers
    )
    model = step("".join(map(wall, numbers)) + "".join(links))
    steps, parents = [], Relation.parents
    monkeypatch.setattr(Relation, "parents", lambda *given: steps.append(1) or parents(*given))
    report = check(model, document(specification(part_of(whole, 'relation="IFCRELAGGREGATES"'))))
    assert report.specifications[0].failed == failed
    assert len(steps) < 30 * len(numbers)


@pytest.mark.parametrize("order", ["AB", "BA"])
def test_two_properties_of_one_name_must_both_comply(order):
    first, second = (f"SINGLEVALUE('P',$,IFCLABEL('{each}'),$)" for each in order)
    model = step(
        wall(1)
        + with_properties(1, first, second)
        + wall(2)
        + with_properties(2, first)
        + with_properties(2, second, first=3000)
    )
    assert failing(model, prop("P", "A")) == [1, 2]
    assert failing(model, prop("P", "A", NO)) == [1, 2]
    assert failing(model, prop("P", restriction(enumeration=["A", "B"]))) == []


def test_an_overriding_property_of_ifc2x3_stands_alone():
    records = """#1=IFCWALL(@,$,$,$,$,$,$);#2=IFCPROPERTYSET(@,'S',$,(#3));
    #3=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('B'),$);#4=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('A'),$);
    #5=IFCRELOVERRIDESPROPERTIES(@,$,$,(#1),#2,(#4));"""
    assert [failing(step(records, "IFC2X3"), prop("P", each)) for each in "AB"] == [[], [1]]
