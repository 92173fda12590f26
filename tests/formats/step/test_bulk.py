"""Reading in bulk gives what the general parser alone gives, and takes all that is regular."""

import random
import re
from functools import cache

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.core.entity import entity_type, position_of
from ifcxml.formats.read import read_file
from ifcxml.formats.step import bulk, parser, reader
from tests.support.documents import read_lossy, step, written
from tests.support.everything import everything
from tests.support.shared import corpus_files

# One of each kind of value. All are regular.
RECORDS = r"""#1=IFCCARTESIANPOINT((0.,-1.5,1.E-05));
#2=IFCCARTESIANPOINT((+2.,.5,-0.));
#3=IFCPOLYLINE((#1,#2,#1));
#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCPROPERTYSINGLEVALUE('it''s; #1=(',$,IFCLABEL('\X2\00E4\X0\ /* \S\' */'),#4);
#6=IFCPROPERTYSINGLEVALUE('','',IFCCOUNTMEASURE(3),$);
#7=IFCPROPERTYLISTVALUE('a',$,(IFCBOOLEAN(.T.),IFCLOGICAL(.U.),IFCINTEGER(-7)),$);
#8=IFCTRIMMEDCURVE(#3,(#1,IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.)),.F.,.PARAMETER.);
#9=IFCCARTESIANPOINTLIST2D(((0.,1.),(2.,3.),(4.,5.)));
#10=IFCINDEXEDPOLYCURVE(#9,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,1))),.F.);
#11=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1),((1,2,3),(4,5,6,7)));
#12=IFCPROPERTYSET('0test00000000000000001',$,'Set',$,(#5,#6,#7));
#13=IFCRELDEFINESBYPROPERTIES('b',$,$,$,(),IFCPROPERTYSETDEFINITIONSET((#12,#12)));
#14=IFCDIMENSIONALEXPONENTS(1,0,-2,0,+0,0,007);
#15=IFCTEXTSTYLETEXTMODEL(IFCLENGTHMEASURE(1.),$,$,$,$,$,$);
#16=IFCCURVESTYLE($,$,IFCDESCRIPTIVEMEASURE('x'),$,.T.);"""

TOKEN = re.compile(r"'(?:[^'\\]|''|\\S\\.|\\)*+'|[^(),;=\s']+|[(),;=]")
DAMAGE = [
    *"$*#'\"(),;=.-+E5 \t\n\\/\xe4\xa0\x1c",
    *("", "", "()", "''", "'x'", "'\xe4'", r"'C:\x'", "/*", "*/", "/*;'*/", "\\N\\", '"0F"'),
    *("#1", "#4", "#01", "#0", "#999", "#1E", "#-1", "5#1", "#" + "1" * 31, "$5", "(#1)", "(1)"),
    *("1", "-0", "1.", "1.e5", "1E5", "1.E", "1.E999", "1..", "1_0", "1 2", "9" * 305, "NAN"),
    *(".T.", ".U.", ".t.", ".T1.", ".METRE.", ".MTRE.", "IFCLABEL('x')", "IFCLABEL($)"),
    *("IFCLABEL", "IFCLABL", "IFCINTEGER(1)", "IFCNULLSTYLE(.NULL.)", "IFCPOLYLOOP", "IFCPOLYLIN"),
    *("//", "// it's; #7=IFCVERTEX();\n", "\n--", "(*", "*)", "-nan(ind).", "1.E5.", "'.T.'"),
    *("IFCCURVE", "IFCCARTESIANPOINTLIST3D", "ENDSEC;", "DATA;", "END-ISO-10303-21;", "ANCHOR;"),
]


def outcome(data):
    """All that a read gives, with each order and each type."""

    def exact(value):
        if isinstance(value, ifcxml.Entity):
            return value.id
        if isinstance(value, tuple):
            return type(value), [exact(each) for each in value]
        return repr(value)

    try:
        with read_file(data, None) as file:
            reading = file.reading
    except ifcxml.ReadError as error:
        return str(error)
    return {
        "entities": [
            (id, type(each), position_of(each), exact(entity_type(each).values_of(each)))
            for id, each in reading.population.entities.items()
        ],
        "faults": [(each.finding(int), each.attribute, each.repeats) for each in reading.faults],
        "unset": {(entity.id, name) for entity, name in reading.left_unset},
        "unnamed": {each.id for each in reading.unnamed},
        "header": reading.population.header,
    }


def by_the_general_parser(data):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bulk.BulkReader, "read_regular_records", lambda self: None)
        return outcome(data)


@pytest.fixture
def left_over(monkeypatch):
    """The numbers of the records that go to the general parser. A file's first always does."""
    numbers, statements = [], parser.Parser.statements

    def noted(self):
        for statement in statements(self):
            if statement.number:
                numbers.append(int(statement.number))
            yield statement

    monkeypatch.setattr(reader.Parser, "statements", noted)
    return numbers


def copies(count):
    """The records so many times, each time with numbers that are greater by 100."""

    def copy(index):
        def renumbered(token):
            return f"#{int(token[0][1:]) + 100 * index}" if token[0][0] == "#" else token[0]

        return TOKEN.sub(renumbered, RECORDS).split("\n")

    return [record for index in range(count) for record in copy(index)]


def around(marks, form):
    def respelt(records):
        def one(token):
            return form.format(token[0]) if token[0] in marks else token[0]

        return TOKEN.sub(one, "\n".join(records))

    return respelt


SPELLINGS = {
    "plain": "\n".join,
    "blank after =": around("=", "{} "),
    "blanks after commas": around(",", "{} "),
    "blanks and tabs everywhere": around("(),;=", " {}\t"),
    "CRLF": "\r\n".join,
    "empty lines and indentation": "\n\n  ".join,
    "one line": "".join,
    "several lines": around(",", "{}\n  "),
    "breaks inside tokens": lambda records: re.sub("(.{7})", "\\1\r\n", "".join(records)),
    "comments between records": "\n/* it's #1=A(); */\n".join,
    "comments in records": around(",=", "{}/* ; ' */"),
    "forward references": lambda records: "\n".join(reversed(records)),
    "mixed case": lambda records: re.sub(r"IFC\w+", lambda m: m[0].title(), "\n".join(records)),
}


@pytest.mark.parametrize("block_size", [600, 100_000])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_regular_spellings_are_read_in_bulk(spelling, block_size, left_over, monkeypatch):
    monkeypatch.setattr(bulk, "BLOCK_SIZE", block_size)
    data = step(SPELLINGS[spelling](copies(5)))
    found = outcome(data)
    assert len(left_over) == 1
    assert (len(found["entities"]), found["faults"]) == (80, [])
    assert found == by_the_general_parser(data)


def test_values_and_lines():
    model = ifcxml.read(step("#99=IFCMATERIAL('a',$,$);\n" + RECORDS), strict=True)
    e = {int(each.id[1:]): each for each in model}
    assert [position_of(each) for each in model] == list(range(3, 20))
    assert repr((e[1].Coordinates, e[2].Coordinates)) == "((0.0, -1.5, 1e-05), (2.0, 0.5, -0.0))"
    assert e[3].Points == (e[1], e[2], e[1])
    assert e[4].Name is ifc4.IfcSIUnitName.METRE
    assert (e[5].Name, e[5].NominalValue, e[5].Unit) == ("it's; #1=(", "ä /* § */", e[4])
    assert repr(e[6].NominalValue) == "IfcCountMeasure(3.0)"
    assert repr(e[7].ListValues) == "(IfcBoolean(True), IfcLogical(UNKNOWN), IfcInteger(-7))"
    assert (e[8].Trim1, e[8].Trim2, e[8].SenseAgreement) == ((e[1], 0), (1,), False)
    assert e[9].CoordList == ((0, 1), (2, 3), (4, 5))
    assert repr(e[10].Segments) == "(IfcLineIndex((1, 2)), IfcArcIndex((2, 3, 1)))"
    assert (e[11].CoordIndex, e[11].InnerCoordIndices) == ((1,), ((1, 2, 3), (4, 5, 6, 7)))
    assert (e[13].RelatedObjects, e[13].RelatingPropertyDefinition) == ((), (e[12], e[12]))
    assert entity_type(e[14]).values_of(e[14]) == (1, 0, -2, 0, 0, 0, 7)


def test_an_irregular_record_takes_few_others_with_it(left_over):
    points = [f"#{n}=IFCCARTESIANPOINT(({n}.,0.));" for n in range(1, 1001)]
    points[500] = "#501=IFCCARTESIANPOINT((1.E999,0.));"
    model = read_lossy(step("\n".join(points)))
    assert [(each.rule, each.line) for each in model.findings] == [("non-finite", 503)]
    assert 501 in left_over
    assert len(left_over) < 10


@pytest.mark.parametrize(
    "records",
    [
        # A surplus token in one place must not make up for a missing one in another.
        "#2=IFCINDEXEDPOLYGONALFACE((1 2,,3));",
        "#2=IFCINDEXEDPOLYGONALFACE((1)2);#3=IFCINDEXEDPOLYGONALFACE(( ));",
        "#2=IFCPROPERTYSINGLEVALUE('a',$5,IFCINTEGER(),$);",
        "#2=IFCPROPERTYLISTVALUE('a',$5,(IFCREAL(1.),IFCCOUNTMEASURE()),$);",
        # Names that have one shape.
        "#2=IFCCARTESIANPOINTLIST2D(((0.,1.)));#3=IFCCARTESIANPOINTLIST3D(((0.,1.)));",
        "#2=IFCCURVE();#3=IFCREPRESENTATIONCONTEXT($,$);#4=IFCNAMEDUNIT($,$);",
        "#2=IFCPOLYLINE((#9));#3=IFCPOLYLINE((#1));#2=IFCPOLYLINE((#2));#4=IFCPOLYLOOP((#8));",
        "#2=IFCPOLYLOOP((#7));#3=IFCPOLYLINE((#08));#4=IFCFACE((#9));#5=IFCPOLYLOOP((#6));",
        "#2=IFCPOLYLINE((#1E));#3=IFCFACE((#1e));#4=IFCPOLYLOOP((#1-));#5+=IFCVERTEX();",
        f"#{'2' * 31}=IFCVERTEX();#3=IFCINDEXEDPOLYGONALFACE(({'3' * 301},1));",
        "#2=IFCPROPERTYSINGLEVALUE('a',$,IFCLABL('b'),$);#3=IFCSIUNIT(#1,$,$,$);",
        "#2=IFCCURVESTYLE($,$,IFCLABEL('b'),$,.U.);#3=IFCCURVESTYLE($,$,$,$,.U.);",
        "#2=IFCCURVESTYLE($,$,IFCLABEL('b'),$,$);#3=IFCMATERIAL(*,$,$);",
        "ANCHOR;#2=IFCPOLYLINE((#9));ENDSEC;#3=IFCPOLYLINE((#2));",
        "ENDSEC;#2=IFCDIRECTION((1.,0.));#3=IFCDIRECTION((1.,0.));DATA;",
    ],
)
def test_what_a_shape_hides(records):
    data = step("#1=IFCMATERIAL('a',$,$);\n" + records)
    assert outcome(data) == by_the_general_parser(data)


def test_a_block_may_end_anywhere(monkeypatch):
    a, b = "#{}=IFCMATERIAL('a;''b',$,$);", " /* ; #9=IFCMATERIAL('c',$,$); */ \r\n"
    data = step(b.join(a.format(n) for n in range(1, 5)))
    expected = by_the_general_parser(data)
    assert [each[2] for each in expected["entities"]] == [3, 4, 5, 6]
    for size in range(1, 140):
        monkeypatch.setattr(bulk, "BLOCK_SIZE", size)
        monkeypatch.setattr(parser, "_PIECE_SIZE", size)
        assert outcome(data) == expected, size


def test_an_empty_line_does_not_make_up_for_a_line_with_two_records(monkeypatch):
    monkeypatch.setattr(bulk, "BLOCK_SIZE", 70)
    text = "#1=V\n#2=V#3=V\n\n#4=V\n#5=V\n#6=V\n#7=V".replace("V", "IFCVERTEX();")
    assert [position_of(each) for each in ifcxml.read(step(text))] == [3, 4, 4, 6, 7, 8, 9]


def damaged(text, chance):
    """With a few tokens replaced, added to or exchanged."""
    for _ in range(chance.randint(1, 6)):
        tokens = list(TOKEN.finditer(text))
        values = [each for each in tokens if each[0] not in "(),;="]
        token, new = chance.choice(chance.choice([tokens, values, values])), chance.choice(DAMAGE)
        new = chance.choice([new, new, token[0] + new, new + token[0], chance.choice(values)[0]])
        text = text[: token.start()] + new + text[token.end() :]
    return text


@cache
def every_record(release):
    text = written(everything(release), format="step").decode()
    return [line for line in text.splitlines() if line.startswith("#")]


def generated(seed, release):
    """A file in some spelling and order; four in five are damaged."""
    chance = random.Random(seed)
    if release:
        records = chance.sample(every_record(release), 40)
    else:
        records = copies(chance.choice([1, 2, 2, 9]))
    if chance.random() < 0.3:
        chance.shuffle(records)
    text = chance.choice(list(SPELLINGS.values()))(records)
    return step(damaged(text, chance) if seed % 5 else text, release or "IFC4", "latin-1")


@pytest.mark.parametrize(("release", "count"), [(None, 300), ("IFC2X3", 40), ("IFC4X3", 40)])
def test_both_ways_agree_on_generated_and_damaged_files(release, count, monkeypatch):
    found = set()
    for seed in range(count):
        monkeypatch.setattr(bulk, "BLOCK_SIZE", [150, 900, 100_000][seed % 3])
        data = generated(seed, release)
        expected = by_the_general_parser(data)
        assert outcome(data) == expected, seed
        found.update(finding.rule for finding, *_ in expected["faults"])
    assert found >= {"malformed-record", "unreadable-value", "dangling-reference", "wrong-type"}


def test_long_lists_of_numbers_are_left_to_the_parser_and_those_of_references_are_not(left_over):
    points = f"#2=IFCCARTESIANPOINTLIST2D(({','.join(['(1.,2.E-3)'] * 100)}));"
    line = f"#3=IFCPOLYLINE(({','.join(['#1'] * 400)}));"
    model = ifcxml.read(step(f"#1=IFCCARTESIANPOINT((0.,0.));{points}{line}"), strict=True)
    assert left_over == [1, 2]
    assert model.by_id("i2").CoordList == ((1, 0.002),) * 100
    assert model.by_id("i3").Points == (model.by_id("i1"),) * 400


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4X3"])
def test_every_entity_is_read_in_bulk_but_for_binaries(release, left_over):
    records = every_record(release)
    data = step("\n".join(records), release)
    found = outcome(data)
    binaries = [int(each[1 : each.index("=")]) for each in records[1:] if '"' in each]
    assert left_over[1:] == binaries
    assert found == by_the_general_parser(data)


@pytest.mark.comparison
@pytest.mark.parametrize("file", corpus_files("step/*/*.ifc"))
def test_both_ways_agree_on_the_corpus(file):
    assert outcome(file) == by_the_general_parser(file)
