"""The generated classes and tables against the published EXPRESS schemas."""

import re

import pytest

from ifcxml.editions import RELEASES
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import DefinedType
from tests.support.express import clause, declarations, statements
from tests.support.shared import needs_shared

pytestmark = [needs_shared, pytest.mark.parametrize("release", RELEASES)]


def normal(type_):
    return re.sub(r"\(\d+\)( FIXED)?", "", type_).replace("NUMBER", "REAL")


def as_published(type_, release):
    # The EXPRESS of IFC4X2 alone has no list that is UNIQUE; we follow its XSD, which has.
    return type_.name.replace("UNIQUE ", "") if release == "IFC4X2" else type_.name


def test_entities(release):
    schema, published = load_release(release), declarations(release, "ENTITY")
    assert schema.entities.keys() == published.keys()
    for name, body in published.items():
        entity = schema.entities[name]
        head, _, rest = body.partition(";")
        parent = re.search(r"SUBTYPE OF \((\w+)\)", head)
        assert entity.cls.__base__.__name__ == (parent[1] if parent else "Entity")
        assert entity.abstract == ("ABSTRACT" in head), name
        explicit = re.split(r"^\s*(?:DERIVE|INVERSE|UNIQUE|WHERE)\s*$", rest, flags=re.M)[0]
        assert [(attribute, normal(type_)) for attribute, type_ in statements(explicit)] == [
            (each.name, ("" if each.required else "OPTIONAL ") + as_published(each.type, release))
            for each in entity.positional
            if each.owner is entity
        ]
        unique = {k: re.findall(r"(\w+)(?:,|$)", v) for k, v in clause(body, "UNIQUE")}
        assert entity.own_unique == unique, name


def test_inverses(release):
    for name, body in declarations(release, "ENTITY").items():
        entity = load_release(release).entities[name]
        published = {k: v.replace("SET [1:1] OF ", "") for k, v in clause(body, "INVERSE")}
        assert published == {
            each.name: f"SET [{each.low}:{each.high or '?'}] OF ".replace("SET [1:1] OF ", "")
            + f"{each.source.name} FOR {each.attribute.name}"
            for each in entity.inverses.values()
            if each.owner is entity
        }


def test_types(release):
    schema, published = load_release(release), declarations(release, "TYPE")
    assert {*schema.types, *schema.selects} == published.keys()
    for name, type_ in schema.types.items():
        definition = " ".join(published[name].partition(";")[0].split()).removeprefix("= ")
        if isinstance(type_, DefinedType):
            width = re.search(r"STRING\((\d+)\)", definition)
            assert (type_.base.name, type_.width) == (normal(definition), width and int(width[1]))
        else:
            assert set(type_.values) == set(re.findall(r"\w+", definition)[2:])
