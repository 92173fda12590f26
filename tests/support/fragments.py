"""Small XSD fragments written inline."""

import ifcxml
from tests.support.documents import contents, guid, rules, written
from tests.support.shared import SAMPLES

STUD = SAMPLES / "shear_stud.xsd"


def element(name, supertype, more=""):
    return (
        f'<xs:element name="{name}" type="ifc:{name}" substitutionGroup="ifc:{supertype}" {more}/>'
    )


def annotation(notes):
    return f"<xs:annotation><xs:appinfo>{notes}</xs:appinfo></xs:annotation>"


def type_(name, supertype, members="", notes=""):
    """A type whose members start on its second line."""
    appinfo = notes and annotation(notes)
    return (
        f'<xs:complexType name="{name}">{appinfo}<xs:complexContent>'
        f'<xs:extension base="ifc:{supertype}">\n{members}\n'
        "</xs:extension></xs:complexContent></xs:complexType>"
    )


def entity(members="", name="IfcAnchor", supertype="IfcDiscreteAccessory", notes=""):
    """An entity whose members start on line 2."""
    return element(name, supertype) + type_(name, supertype, members, notes)


def attribute(name, type_="ifc:IfcLabel", more=""):
    return f'<xs:attribute name="{name}" type="{type_}" {more}/>'


def sequence(*elements):
    return f"<xs:sequence>{''.join(elements)}</xs:sequence>"


def child(name, content, more='minOccurs="0"'):
    """An element with a type of that name, or with that content."""
    if not content.startswith("<"):
        return f'<xs:element name="{name}" type="{content}" {more}/>'
    return (
        f'<xs:element name="{name}" {more}><xs:complexType>{content}</xs:complexType></xs:element>'
    )


def restriction(base, facets="", name=None):
    named = f' name="{name}"' if name else ""
    body = f'<xs:restriction base="{base}">{facets}</xs:restriction>'
    return f"<xs:simpleType{named}>{body}</xs:simpleType>"


def enumeration(name, *values):
    return restriction("xs:string", "".join(f'<xs:enumeration value="{v}"/>' for v in values), name)


def select(name, *members):
    refs = "".join(f'<xs:element ref="ifc:{each}"/>' for each in members)
    return f'<xs:group name="{name}"><xs:choice>{refs}</xs:choice></xs:group>'


def assembled(*fragments, release="IFC4"):
    return ifcxml.assemble(release, [each.encode() for each in fragments])


def attributes(cls):
    """The type and optionality of each attribute that the entity itself declares."""
    own = (each for each in cls._type.positional if each.owner is cls._type)
    return {each.name: each.type.name + "?" * (not each.required) for each in own}


def model_with(schema, name="IfcAnchor", **values):
    model = ifcxml.Model(schema)
    model.add(getattr(schema, name)(GlobalId=guid(1), **values))
    return model


def survives(model, **options):
    """The file, which must read back to the same values and have no fault."""
    data = written(model, **options)
    back = ifcxml.read(data, schema=model.schema)
    assert back.findings == []
    assert contents(back) == contents(model)
    report = ifcxml.validate(data, schema=model.schema, layers=["syntax", "xsd", "schema"])
    assert rules(report.findings) == []
    return data.decode()
