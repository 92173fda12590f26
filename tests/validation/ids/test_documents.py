"""Drafts, slips, refusals and probable mistakes in an IDS."""

import subprocess
import sys

import pytest

import ifcxml
from tests.support.ids import (
    NAMESPACES,
    OPTIONAL,
    PROHIBITED,
    REQUIRED,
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
from tests.support.shared import SAMPLES

MODEL = step(
    wall(1, "'A'", kind=".SHEAR.")
    + wall(2, "'B'", object_type="'PARAPETS'", kind=".USERDEFINED.")
    + with_properties(
        1, "SINGLEVALUE('P',$,IFCBOOLEAN(.T.),$)", "SINGLEVALUE('N',$,IFCINTEGER(42),$)"
    )
    + """#3=IFCSLABSTANDARDCASE(@,$,$,$,$,$,$,$);#4=IFCRELAGGREGATES(@,$,$,#3,(#1));
    #5=IFCCLASSIFICATIONREFERENCE($,'C',$,$,$,$);#6=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#5);"""
)
# Wall 1 meets it, and wall 2 does not.
SOUND = document(
    specification(attribute("Name", restriction(pattern="A"), 'cardinality="required"'))
)
SLAB = "IFCSLABSTANDARDCASE"


def warnings_of(report):
    return [(each.rule, each.line) for each in report.findings if each.severity == "warning"]


def errors_of(report):
    return [each.id for each in report.findings if each.severity == "error"]


def old_property(name, value, more):
    return facet("property", more, propertySet="S", name=name, value=value)


@pytest.mark.parametrize(
    "requirement",
    [
        attribute("Name", "A", 'minOccurs="1"'),
        old_property("P", "TRUE", 'measure="IfcBoolean"'),
        old_property("P", "true", 'datatype="IFCBOOLEAN"'),
        old_property("N", "42.", ""),
        prop("N", "42.0", 'datatype="IfcInteger"'),
        facet("classification", value="C"),
        "<classification/>",
        part_of("IfcSlabStandardCase", 'relation="IfcRelAggregates"'),
        f"<partOf><entity><simpleValue>{SLAB}</simpleValue></entity></partOf>",
        f"<partOf><name><simpleValue>{SLAB}</simpleValue></name></partOf>",
        '<partOf entity="IfcSlabStandardCase"/>',
        attribute("Name", restriction(enumeration="C") + restriction(enumeration="A")),
        prop("N", restriction("double", minInclusive=1) + restriction("double", maxInclusive=50)),
    ],
)
def test_a_draft_is_read_by_its_own_meaning_with_one_warning(requirement):
    text = document(specification(requirement, occurs="")).replace('"IFC4"', '"IFC4X3"')
    report = check(MODEL, text)
    assert (warnings_of(report), errors_of(report)) == ([("ids-draft", 6)], ["i2"])


def test_a_drafts_values_are_not_just_any():
    assert failing(MODEL, old_property("P", "True", "")) == [1, 2]
    assert failing(MODEL, old_property("P", "FALSE", "")) == [1, 2]
    assert failing(MODEL, old_property("N", "42.3", "")) == [1, 2]
    assert failing(MODEL, old_property("N", "42", 'measure="IfcReal"')) == [1, 2]


def test_forms_can_be_mixed():
    optional = attribute("Name", "A", 'cardinality="optional"')
    assert failing(MODEL, optional, entity("IfcWall"), occurs="", more=OPTIONAL) == [2]


def located(text, version):
    xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    return text.replace("<ids ", f'<ids {xsi} xsi:schemaLocation="x IDS/{version}/ids.xsd" ')


def test_the_schema_location_decides_only_where_the_form_fits_both():
    assert warnings_of(check(MODEL, located(SOUND, "0.9.6"))) == []
    neither = document(specification(occurs=""))
    assert warnings_of(check(MODEL, located(neither, "0.9.6"))) == [("ids-draft", 1)]
    assert warnings_of(check(MODEL, located(neither, "1.0"))) == []
    assert warnings_of(check(MODEL, neither.replace("IFCWALL", "IfcWall"))) == [("ids-draft", 5)]
    prohibited = document(specification(attribute("Name", "B"), occurs=PROHIBITED))
    assert errors_of(check(MODEL, located(prohibited, "0.9.7"))) == ["i2"]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("</title>", "</title><author>An office</author>", 2, "not an e-mail address"),
        ("</title>", "</title><date>30.06.2024</date>", 2, "The date '30.06.2024'"),
        ("</title>", "</title><date>2024-02-30</date>", 2, "The date"),
        ("<title>", "<version>1</version><title>", 2, "<title> belongs before <version>"),
        ("</title>", "</title><client>X</client>", 2, "<info> has no <client>"),
        ("<title>Title</title>", "", 2, "no <title>"),
        ('"IFC4"', '"IFC 4.3"', 4, "The ifcVersion 'IFC 4.3'"),
        ('ifcVersion="IFC4"', "", 4, "no ifcVersion"),
        ('name="Spec"', "", 4, "no name"),
        ('name="Spec"', 'name="Spec" phase="2"', 4, "no attribute phase"),
        (NAMESPACES.split()[0], "", 1, "not in its namespace"),
        ("http://standards", "https://standards", 1, "not in its namespace"),
        (NAMESPACES.split()[1], "", 6, "not declared"),
        ("<ids ", ' <?xml version="1.0"?><ids ', 1, "before the XML declaration"),
        ("unbounded", "unbound", 5, "read as unbounded"),
        ("unbounded", "5", 5, "does not count objects"),
        ("<entity >", '<entity cardinality="required">', 5, "passed over"),
        ("<simpleValue>IFCWALL</simpleValue>", " IFCWALL ", 5, "belongs in a <simpleValue>"),
        ("attribute", "Attribute", 6, "<Attribute> is read as <attribute>"),
        ("cardinality", "Cardinality", 6, "read as cardinality"),
        ('"required"', '"Required"', 6, "read as required"),
        ('value="A"', 'value="(?:A)"', 6, "starts with ?:"),
        ('value="A"', r'value="A\/?"', 6, "a backslash before '/'"),
        ("<applicability", "<description>About</description><applicability", 5, "an attribute of"),
        ("<requirements>", "<requirements/><requirements>", 6, "only one <requirements>"),
        ('"required"', '""', 6, "cardinality is empty"),
        ('"unbounded"', '" "', 5, "maxOccurs is empty"),
        ("<ids ", '<ids xmlns:xsi="http://a b" ', 1, "not a URI"),
        ("</info>", "</info><editor><version>2</version></editor>", 2, "<ids> has no <editor>"),
        (' ifcVersion="IFC4" >', "><ifcVersion>IFC4</ifcVersion>", 4, "an attribute of"),
    ],
)
def test_a_slip_is_a_warning_with_its_line(old, new, line, words):
    report = check(MODEL, SOUND.replace(old, new))
    assert (warnings_of(report), errors_of(report)) == ([("ids-nonstandard", line)], ["i2"])
    assert words in report.findings[-1].message
    assert report.findings[-1].describe("model.ifc").startswith(f"<bytes>:{line}: ")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("<html/>", 1, "The root must be <ids>"),
        (document(), 1, "no <specification>"),
        (SOUND.replace("attribute", "atribute"), 6, "Did you mean attribute?"),
        (SOUND.replace("</info>", f"</info><rule>{entity('IFCSLAB')}</rule>"), 2, "not allowed"),
        (SOUND.replace("cardinality", "cardinalty"), 6, "Did you mean cardinality?"),
        (SOUND.replace('cardinality="required"', 'use="optional"'), 6, "meant as a demand"),
        (SOUND.replace('"required"', '"maybe"'), 6, "required, optional or prohibited"),
        (SOUND.replace('"required"', f'"required" {OPTIONAL}'), 6, "Keep one of the two"),
        (SOUND.replace('name="Spec"', f'name="Spec" {OPTIONAL}'), 5, "Keep one of the two"),
        (SOUND.replace("unbounded", "many"), 5, "maxOccurs must be"),
        (SOUND.replace("<entity >", '<entity cardinality="prohibited">'), 5, "only a requirement"),
        (SOUND.replace("</entity>", f"</entity>{entity('IFCSLAB')}"), 5, "only one <entity>"),
        (SOUND.replace('value="A"', 'value="(?i)secret"'), 6, "no flags"),
        (SOUND.replace('value="A"', ""), 6, "has no attribute value"),
        *(
            (document(specification(requirement)), 6, cause)
            for requirement, cause in [
                (attribute("Name", more='minOccurs="1" maxOccurs="0"'), "required or prohibited?"),
                ("<material>Steel</material>", "may be meant as a value"),
                ("<material><value/></material>", "<value> is empty"),
                (facet("property", propertySet="S"), "has no <baseName>"),
                (prop("P", restriction("double", minInclusive="1,500")), "decimal comma"),
                (prop("P", restriction(minLength=[1, 2])), "two values for xs:minLength"),
                (prop("P", restriction(length="x")), "a number of characters"),
                (prop("P", restriction(whiteSpace="trim")), "preserve, replace or collapse"),
                (
                    prop("P", restriction(minInclusive=5) + restriction(maxInclusive=1)),
                    "one or all",
                ),
                (prop("P", restriction(pattern="a") * 2), "if one or all must hold"),
                (prop("P", more='dataType="IFCTEXT" measure="IfcLabel"'), "two data types"),
                (part_of("IFCSLAB", 'relation="IFCRELDEFINESBYTYPE"'), "cannot follow"),
            ]
        ),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_what_is_ambiguous_is_refused_with_its_cause(text, line, cause):
    with pytest.raises(ifcxml.InvalidValueError) as raised:
        check(MODEL, text)
    message = str(raised.value)
    assert message.startswith(f"<bytes>:{line}: not a usable IDS: ")
    assert cause in message
    assert "secret" not in message


def test_specifications_need_not_be_in_their_element():
    report = check(MODEL, SOUND.replace("<specifications>", "").replace("</specifications>", ""))
    assert (warnings_of(report), errors_of(report)) == ([("ids-nonstandard", 4)], ["i2"])


@pytest.mark.parametrize(
    "requirement",
    [
        prop("P", "TRUE", 'dataType="IFCBOOLEAN"'),
        prop("N", "42.", 'cardinality="required"'),
        prop("N", "42.0", 'dataType="IFCINTEGER"'),
        part_of("IfcSlabStandardCase", 'cardinality="required"'),
    ],
)
def test_the_last_draft_is_told_by_its_values_and_its_location(requirement):
    text = document(specification(requirement))
    report = check(MODEL, located(text, "0.9.7"))
    assert (warnings_of(report), errors_of(report)) == ([("ids-draft", 6)], ["i2"])
    assert errors_of(check(MODEL, located(text, "1.0"))) == ["i1", "i2"]


@pytest.mark.parametrize(
    ("bound", "errors"), [("41,5", ["i2"]), ("42,5", ["i1", "i2"]), ("0,500", ["i2"])]
)
def test_a_decimal_comma_in_a_bound_is_read_with_a_warning(bound, errors):
    text = document(specification(prop("N", restriction("double", minInclusive=bound))))
    report = check(MODEL, text)
    assert (warnings_of(report), errors_of(report)) == ([("ids-doubtful-value", 6)], errors)


def test_dates_are_bounds_whatever_the_base():
    model = step(wall(1, "'2024-12-31'") + wall(2, "'2025-01-02'"))
    text = document(specification(attribute("Name", restriction(maxInclusive="2025-01-01"))))
    report = check(model, text)
    assert (warnings_of(report), errors_of(report)) == ([("ids-nonstandard", 6)], ["i2"])


@pytest.mark.parametrize("declared", ["utf-16", "us-ascii", "windows-1252", "UTF_8_BOM"])
def test_utf8_is_read_where_the_declared_encoding_cannot_be_true(declared):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + SOUND.replace("Spec", "Área")
    report = check(MODEL, text)
    assert (warnings_of(report), errors_of(report)) == ([("encoding-doubt", 1)], ["i2"])
    assert report.specifications[0].name == "Área"


def test_a_wrong_encoding_gets_advice_that_works():
    text = '<?xml version="1.0" encoding="windows-1252"?>' + SOUND.replace("Spec", "Tür")
    assert warnings_of(check(MODEL, text)) == [("encoding-doubt", 1)]
    with pytest.raises(ifcxml.InvalidValueError, match=r":4: .* Save it as UTF-8") as raised:
        ifcxml.validate(MODEL, ids=text.replace("windows-1252", "UTF-8").encode("cp1252"))
    assert "--encoding" not in str(raised.value)


@pytest.mark.parametrize(
    ("scope", "rule", "words"),
    [
        (entity("IFCELEMENT"), "ids-abstract-class", f"2 IFCWALL, 1 {SLAB}"),
        (entity(restriction(enumeration=["IFCWALL", "IFCPRODUCT"])), "ids-abstract-class", SLAB),
        (entity("IFCSLAB"), "ids-only-subtypes", f"only its subtypes: 1 {SLAB}"),
        (entity(restriction(pattern="IFCSLAB|IFCROOF")), "ids-only-subtypes", SLAB),
        (part_of("IFCSLAB"), "ids-only-subtypes", SLAB),
        (entity("IFCWAL"), "ids-unknown-class", "Did you mean IFCWALL?"),
        (entity(restriction(pattern="IfcWall.*")), "ids-unknown-class", "upper case"),
        (part_of("IfcSite"), "ids-unknown-class", "must say 'IFCSITE'"),
        (entity("IFCWALL", "Shear"), "ids-doubtful-value", "Did you mean SHEAR?"),
        (entity("IFCWALL", "PARTITIONNING"), "ids-doubtful-value", "Did you mean PARTITIONING?"),
        (attribute("Name", restriction(pattern="^A")), "ids-doubtful-value", "has ^,"),
        (attribute("Name", restriction(pattern="(A$|B)")), "ids-doubtful-value", "has $,"),
        (entity("IFCWALL") + attribute("Nmae"), "ids-doubtful-value", "no explicit attribute"),
        (
            entity("IFCWALL") + attribute("PredefinedType", ".SHEAR."),
            "ids-doubtful-value",
            "SHEAR?",
        ),
        (prop("P", "0,5", 'dataType="IFCREAL"'), "ids-doubtful-value", "decimal comma"),
        (entity("IFCWALL", ""), "ids-doubtful-value", "is empty"),
        (attribute("Name", "A "), "ids-doubtful-value", "white space"),
        (attribute("Elevation", "2,5"), "ids-doubtful-value", "decimal comma"),
        (prop("P", "TRUE", 'dataType="IFCBOOLEAN"'), "ids-doubtful-value", "true and false"),
        (
            prop("P", restriction(pattern=".+"), 'dataType="IFCAREAMEASURE"'),
            "ids-doubtful-value",
            "No number meets a pattern",
        ),
        (prop("P", more='dataType="IFCLABLE"'), "ids-doubtful-value", "Did you mean IFCLABEL?"),
    ],
)
def test_a_probable_mistake_is_a_warning(scope, rule, words):
    report = check(MODEL, document(specification(scope=scope, occurs=OPTIONAL)))
    (finding,) = report.findings
    assert (finding.severity, finding.rule, finding.line) == ("warning", rule, 5)
    assert (finding.specification, finding.specification_index) == ("Spec", 0)
    assert words in finding.message


@pytest.mark.parametrize(
    "scope",
    [
        entity(restriction(enumeration=["IFCSLAB", SLAB])),
        entity(restriction(enumeration=["IFCWALL", "IFCBRIDGE"])),
        entity(restriction(pattern="IFC.*ELEMENT")),
        entity("IFCROOF"),
        entity("IFCWALL", "GABION"),
        entity("IFCWALL", "PARAPETS"),
        attribute("Name", restriction(pattern=r"[^a]\^[$]")),
        entity("IFCWALL") + attribute("Name", "1,5"),
        prop("P", "1,5", 'dataType="IFCLABEL"'),
    ],
)
def test_what_may_well_be_meant_gets_no_warning(scope):
    assert check(MODEL, document(specification(scope=scope, occurs=OPTIONAL))).findings == []


def test_ignoring_keeps_the_verdict_and_the_specifications_in_step():
    text = document(
        specification(attribute("Tag"), name="Tagged"),
        specification(scope=entity("IFCROOF"), occurs=REQUIRED, name="Roofed"),
    )

    def outcomes(*ignore):
        report = check(MODEL, text, ignore=ignore)
        assert report.valid == all(each.status == "passed" for each in report.specifications)
        assert all(
            report.specifications[e.specification_index].name == e.specification
            for e in report.findings
        )
        return [
            (e.outcome, e.failed, *(r.failed for r in e.requirements))
            for e in report.specifications
        ]

    assert outcomes() == [("failed", 2, 2), ("failed", 0)]
    assert outcomes("ids-requirement") == [("passed", 0, 0), ("failed", 0)]
    assert outcomes("Tagged") == [("failed", 0)]
    assert outcomes("Tagged", "ids-missing") == [("not applicable", 0)]
    with pytest.warns(UserWarning, match="Did you mean Tagged?"):
        assert len(outcomes("Taged")) == 2


def test_a_result_has_the_words_of_the_ids_and_a_count_for_each_requirement():
    note = "<xs:annotation><xs:documentation>One\n capital</xs:documentation></xs:annotation>"
    capital = restriction(pattern="[A-Z]").replace("<xs:pattern", f"{note}<xs:pattern")
    requirements = attribute("Name", capital) + prop("P", more='instructions="Set P."')
    text = document(
        specification(requirements, more='description="About" instructions="Do it."'),
        info="<title>Walls</title><description>For all</description>",
    )
    report = check(MODEL, text)
    (result,), (finding,) = report.specifications, report.findings
    assert (result.ids_title, result.ids_description) == ("Walls", "For all")
    assert (result.description, result.instructions) == ("About", "Do it.")
    assert result.applicability == "class 'IFCWALL'"
    assert [(e.description, e.documentation, e.passed, e.failed) for e in result.requirements] == [
        ("Must have attribute 'Name' with value matching /[A-Z]/.", "One capital", 2, 0),
        ("Must have property 'P' in 'S'.", None, 1, 1),
    ]
    assert (finding.requirement_index, finding.instructions) == (1, "Do it. Set P.")


def test_an_ids_loads_no_xsd_library():
    program = (
        "import sys, ifcxml; ifcxml.validate(sys.argv[1] + 'ifcxml', ids=sys.argv[1] + 'ids');"
        "print(sorted({'xmlschema', 'elementpath', 'lxml'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", program, f"{SAMPLES / 'steel_connection'}."]
    assert subprocess.run(command, capture_output=True, text=True).stdout == "['lxml']\n"
