"""Writes small IDS files, and the STEP models to check against them."""

import ifcxml

NAMESPACES = (
    'xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema"'
)
REQUIRED = 'minOccurs="1" maxOccurs="unbounded"'
OPTIONAL = 'minOccurs="0" maxOccurs="unbounded"'
PROHIBITED = 'minOccurs="0" maxOccurs="0"'


def restriction(base="string", **facets):
    parts = (
        f'<xs:{name} value="{value}"/>'
        for name, given in facets.items()
        for value in (given if isinstance(given, list) else [given])
    )
    return f'<xs:restriction base="xs:{base}">{"".join(parts)}</xs:restriction>'


def facet(tag, attributes="", /, **parameters):
    """A parameter is markup, a simple value, or `None` to leave it out."""
    parts = (
        f"<{name}>{value if value[:1] == '<' else f'<simpleValue>{value}</simpleValue>'}</{name}>"
        for name, value in parameters.items()
        if value is not None
    )
    return f"<{tag} {attributes}>{''.join(parts)}</{tag}>"


def entity(name, kind=None):
    return facet("entity", name=name, predefinedType=kind)


def attribute(name, value=None, more=""):
    return facet("attribute", more, name=name, value=value)


def prop(name, value=None, more="", set_name="S"):
    return facet("property", more, propertySet=set_name, baseName=name, value=value)


def part_of(name, more=""):
    return f"<partOf {more}>{entity(name)}</partOf>"


WALLS = entity("IFCWALL")


def specification(requirements="", scope=WALLS, occurs=REQUIRED, more="", name="Spec"):
    """As the first of a document it is on line 4, its scope on 5 and its requirements on 6."""
    return (
        f'<specification name="{name}" ifcVersion="IFC4" {more}>\n'
        f"<applicability {occurs}>{scope}</applicability>\n"
        f"<requirements>{requirements}</requirements></specification>\n"
    )


def document(*specifications, info="<title>Title</title>"):
    return (
        f"<ids {NAMESPACES}>\n<info>{info}</info>\n<specifications>\n"
        f"{''.join(specifications)}</specifications></ids>"
    )


def step(records, release="IFC4"):
    """A file in millimetres. Each @ becomes a new GlobalId and an unset OwnerHistory."""
    first, *rest = (
        "#901=IFCPROJECT(@,'P',$,$,$,$,$,#902);#902=IFCUNITASSIGNMENT((#903));"
        f"#903=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n{records}"
    ).split("@")
    data = first + "".join(f"'{n:022}',${text}" for n, text in enumerate(rest))
    return (
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        f"FILE_SCHEMA(('{release}'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"
    ).encode()


def wall(number, name="$", description="$", object_type="$", kind="$"):
    return f"#{number}=IFCWALL(@,{name},{description},{object_type},$,$,$,{kind});\n"


def with_properties(number, *properties, set_name="S", first=None):
    """The records of a set for the object; a property is what follows IFCPROPERTY."""
    first = first or 1000 * number
    numbers = [f"#{first + 2 + n}" for n in range(len(properties))]
    return (
        f"#{first}=IFCPROPERTYSET(@,'{set_name}',$,({','.join(numbers)}));"
        f"#{first + 1}=IFCRELDEFINESBYPROPERTIES(@,$,$,(#{number}),#{first});"
        + "".join(f"{n}=IFCPROPERTY{each};" for n, each in zip(numbers, properties, strict=True))
    )


def check(model, text, **options):
    return ifcxml.validate(model, ids=text.encode(), layers=["ids"], **options)


def failing(model, *arguments, **keywords):
    """The numbers of the objects that fail one specification."""
    report = check(model, document(specification(*arguments, **keywords)))
    return sorted({int(each.id[1:]) for each in report.findings if each.id})
