"""Whatever differs between neighbouring releases has a mapping, or a stated reason to be lost."""

import pytest

from ifcxml.migration.fitting import default_of, stand_in
from ifcxml.migration.migrate import MAPS
from ifcxml.migration.schema_map import declared
from ifcxml.migration.values import same_type
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import INTEGER, REAL, STRING, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType

DATES = ("IfcDateTimeSelect", "IfcCalendarDate", "IfcDateAndTime", "IfcTimeMeasure")


def claims(schema_map):
    converted = [
        name
        for each in (*schema_map.conversions, *schema_map.after_retyping)
        for name in each.names
    ]
    tables = (
        converted,
        schema_map.entities,
        schema_map.reasons,
        schema_map.implied,
        schema_map.absorbed.split(),
    )
    return dict.fromkeys((name for table in tables for name in table), True)


def concrete(type_):
    below = [each for subtype in type_.subtypes for each in concrete(subtype)]
    return below if type_.abstract else [*below, type_]


def unaccounted(schema_map):
    source, target, known = (
        load_release(schema_map.source),
        load_release(schema_map.target),
        claims(schema_map),
    )

    def is_gone(type_):
        return type_.name not in target.entities or target.entities[type_.name].abstract

    def fits(old, new, path):
        is_date = old.name in DATES or new.name in DATES
        old, new = old.innermost, new.innermost
        if same_type(old, new) or is_date or old.name in DATES or new.name in DATES:
            return True
        if isinstance(old, EnumerationType) and isinstance(new, EnumerationType):
            left = old.values.keys() - new.values.keys() - {"NOTDEFINED"}
            return "USERDEFINED" in new.values or left <= schema_map.values.get(path, {}).keys()
        if isinstance(old, EntityType | SelectType) and isinstance(new, EntityType | SelectType):
            names = [each.__name__ for each in old.classes]
            kept = [e for n in names if n in source.entities for e in concrete(source.entities[n])]
            typed = [each for each in names if each in source.types]
            allowed = {each.__name__ for each in new.classes}
            return all(
                is_gone(each) or issubclass(target.entities[each.name].cls, new.classes)
                for each in kept
            ) and ({"IfcReal", "IfcText"} <= allowed or allowed.issuperset(typed))
        widened = (old, new) == (INTEGER, REAL) or (old is REAL and isinstance(new, SelectType))
        return widened or (new is STRING and isinstance(old, EnumerationType))

    for old in (each for each in source.entities.values() if not each.abstract):
        if is_gone(old):
            if not (declared(known, old) or stand_in(old, target)):
                yield old.name
            continue
        if old.name in known:
            continue
        new, given = target.entities[old.name], {}
        for name, attribute in old.attributes.items():
            now = declared(schema_map.attributes, old, name)
            now = now if now in new.attributes else name
            given[now] = attribute
            if now not in new.attributes:
                is_accounted = name == "PredefinedType"  # it goes into ObjectType
            else:
                wanted = new.attributes[now]
                is_accounted = fits(attribute.type, wanted.type, repr(wanted))
            if not (is_accounted or declared(known, old, name)):
                yield repr(attribute)
        for name, attribute in new.attributes.items():
            may_be_unset = name not in given or not given[name].required
            needed = (
                attribute.required
                and may_be_unset
                and default_of(schema_map, new, attribute) is None
            )
            if needed and not (declared(known, old, name) or declared(known, new, name)):
                yield f"{attribute!r} (required)"


@pytest.mark.parametrize(
    "schema_map", MAPS.values(), ids=lambda each: f"{each.source}-{each.target}"
)
def test_every_difference_is_accounted_for(schema_map):
    assert sorted(set(unaccounted(schema_map))) == []


@pytest.mark.parametrize(
    "schema_map", MAPS.values(), ids=lambda each: f"{each.source}-{each.target}"
)
def test_every_declared_name_exists(schema_map):
    releases = load_release(schema_map.source), load_release(schema_map.target)

    def names_in(type_):
        return {*type_.attributes, *(name for each in type_.subtypes for name in names_in(each))}

    for path in (
        *claims(schema_map),
        *schema_map.attributes,
        *schema_map.defaults,
        *schema_map.values,
    ):
        entity, _, attribute = path.partition(".")
        types = [each.entities[entity] for each in releases if entity in each.entities]
        assert any(not attribute or attribute in names_in(each) for each in types), path
    assert releases[1].entities.keys() >= set(schema_map.entities.values())
