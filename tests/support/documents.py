"""Small documents written inline, and what is left of a model after a trip through a format."""

import warnings
from io import BytesIO

import ifcxml
from ifcxml.editions import EDITIONS

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
ENTRIES = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"


def guid(number):
    return f"0test{number:017d}"


def xml(body, edition="IFC4"):
    """A document whose body starts on line 2."""
    namespace = EDITIONS[edition].namespace
    return f'<ifcXML xmlns="{namespace}" xmlns:ifc="{namespace}" {XSI}>\n{body}\n</ifcXML>'.encode()


def step(body, schema="IFC4", encoding="utf-8"):
    """A file whose body starts on line 3."""
    head = f"ISO-10303-21;HEADER;{ENTRIES}FILE_SCHEMA(('{schema}'));ENDSEC;\nDATA;\n"
    return f"{head}{body}\nENDSEC;\nEND-ISO-10303-21;\n".encode(encoding)


def read_lossy(file, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ifcxml.DataLossWarning)
        return ifcxml.read(file, **options)


def written(model, **options):
    stream = BytesIO()
    model.write(stream, **options)
    return stream.getvalue()


def model_of(*entities):
    model = ifcxml.Model(entities[0]._type.release.name)
    for entity in entities:
        model.add(entity)
    return model


def rules(findings):
    return [each.rule for each in findings]


def errors(file):
    """The rules of the errors that validation finds."""
    return [each.rule for each in ifcxml.validate(file).findings if each.severity == "error"]


def contents(model):
    """Every value by id, exactly and without `ifcxml.diff`. Only the order in a SET is ignored."""

    def exact(value, type_):
        if isinstance(value, ifcxml.Entity):
            return value.id
        if isinstance(value, tuple):
            type_ = getattr(value, "_type", type_).underlying
            items = [exact(each, type_.item) for each in value]
            return type(value).__name__, items if type_.ordered else sorted(items, key=repr)
        return repr(value), getattr(value, "padding", 0)

    return {
        entity.id: (
            type(entity).__name__,
            {n: exact(getattr(entity, n), a.type) for n, a in entity._type.attributes.items()},
        )
        for entity in model
    }
