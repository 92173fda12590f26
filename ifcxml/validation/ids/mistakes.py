"""Finds what an IDS may say, but its author hardly meant. None of it changes a verdict."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.editions import RELEASES
from ifcxml.schema.datatypes import INTEGER, REAL, EnumerationType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.support.wording import closest, did_you_mean, first_few, listed
from ifcxml.validation.ids.facets import (
    AttributeFacet,
    EntityFacet,
    Facet,
    PartOfFacet,
    PropertyFacet,
)
from ifcxml.validation.ids.lookups import Lookups, classes_told_by_type, supertypes_in
from ifcxml.validation.ids.values import Restriction

_DECIMAL_COMMA = re.compile(r"\s*[+-]?[0-9]+(?:\.[0-9]{3})*,[0-9]+(?:[eE][+-]?[0-9]+)?\s*")
_TEXT_TYPES = ("IFCLABEL", "IFCTEXT", "IFCIDENTIFIER")
_MOST_NAMED = 4
_LEAST_LIKENESS = 0.8  # of a misspelling to a standard value; users have words of their own


class Mistake(NamedTuple):
    code: Code
    line: int | None
    message: str


def mistakes_in(
    facet: Facet, scope: EntityFacet | None, model: Lookups, applies: bool
) -> Iterator[Mistake]:
    """Those of one facet.

    Args:
        facet: A facet of a specification's applicability, or a requirement.
        scope: The entity facet of that applicability.
        model: The model, whose release and instances tell what can be meant.
        applies: Whether the specification has found any object.
    """
    for restriction in facet.restrictions():
        yield from _anchors(restriction)
        yield from _blanks(restriction)
    if isinstance(facet, PartOfFacet) and facet.entity:
        facet = facet.entity
    if isinstance(facet, EntityFacet):
        for name in facet.name.enumeration:
            yield from _class_mistakes(facet, name, model, facet is scope and not applies)
        yield from _pattern_mistakes(facet, model)
        yield from _predefined_type_mistakes(facet, model)
    elif isinstance(facet, AttributeFacet):
        yield from _attribute_mistakes(facet, scope, model.population.schema)
    elif isinstance(facet, PropertyFacet):
        yield from _property_mistakes(facet, model.population.schema)


def _doubt(line: int | None, message: str) -> Mistake:
    return Mistake(Code.IDS_DOUBTFUL_VALUE, line, message)


def _anchors(restriction: Restriction) -> Iterator[Mistake]:
    if anchors := dict.fromkeys(each for p in restriction.patterns for each in p.anchors):
        message = (
            f"The pattern has {listed(anchors, 'and')}, but XSD has no anchors, so a value must "
            "have that very character. A pattern matches the whole value without any."
        )
        yield _doubt(restriction.line, message)


def _blanks(restriction: Restriction) -> Iterator[Mistake]:
    if list(restriction.enumeration) == [""]:
        message = "The value is empty, so nothing meets it. To allow any value, leave it out."
        yield _doubt(restriction.line, message)
    for text in restriction.enumeration:
        if text != text.strip():
            message = f"{text[:80]!r} starts or ends with white space, which must match too."
            yield _doubt(restriction.line, message)


def _class_mistakes(
    facet: EntityFacet, name: str, model: Lookups, found_nothing: bool
) -> Iterator[Mistake]:
    release, line = model.population.schema, facet.name.line
    declared = release.by_upper_name.get(name)
    if name != name.upper():
        code = Code.IDS_UNMEETABLE if found_nothing else Code.IDS_UNKNOWN_CLASS
        yield Mistake(code, line, f"No class is {name!r}; an IDS must say {name.upper()!r}.")
    elif isinstance(declared, EntityType):
        yield from _subtype_mistakes(facet, declared, model)
    elif name not in map(str.upper, classes_told_by_type(release)):
        # A list of classes often serves several releases.
        is_alone = len(facet.name.enumeration) == 1
        if is_alone or found_nothing or declared or not _is_in_another_release(name, release):
            hint = did_you_mean(name, map(str.upper, release.entities))
            yield Mistake(Code.IDS_UNKNOWN_CLASS, line, f"{release.name} has no {name}.{hint}")


def _is_in_another_release(name: str, release: Release) -> bool:
    others = (each for each in RELEASES if each != release.name)
    return any(name in map(str.upper, supertypes_in(each)) for each in others)


def _pattern_mistakes(facet: EntityFacet, model: Lookups) -> Iterator[Mistake]:
    """A pattern may cover abstract classes by the way; it is doubted if it finds no class."""
    if not facet.name.patterns or facet.name.enumeration or facet.possible_classes(model):
        return
    release = model.population.schema
    named = _classes(facet, release)
    for each in named:
        if not each.abstract or all(other.abstract for other in named):
            yield from _subtype_mistakes(facet, each, model)
    if not named and not any(map(facet.names_class, classes_told_by_type(release))):
        message = f"No class of {release.name}, in upper case, matches the pattern."
        yield Mistake(Code.IDS_UNKNOWN_CLASS, facet.name.line, message)


def _subtype_mistakes(facet: EntityFacet, named: EntityType, model: Lookups) -> Iterator[Mistake]:
    groups, name = model.population.groups, named.name.upper()
    if groups.get(named):
        return
    missed = {
        each.name.upper(): len(group)
        for each, group in groups.items()
        if group and named.name in each.names and not facet.names_class(each.name)
    }
    commonest = sorted(missed, key=lambda each: (-missed[each], each))
    counts = first_few(commonest, _MOST_NAMED, lambda each: f"{missed[each]:,} {each}")
    advice = "An IDS matches the exact class, so name the subtypes"
    if named.abstract:
        message = f"{name} is abstract, so no object is of that class. {advice}"
        message += f"; the model has {counts}." if missed else "."
        yield Mistake(Code.IDS_ABSTRACT_CLASS, facet.name.line, message)
    elif missed:
        message = f"The model has no {name}, only its subtypes: {counts}. {advice} too."
        yield Mistake(Code.IDS_ONLY_SUBTYPES, facet.name.line, message)


def _classes(facet: EntityFacet, release: Release) -> list[EntityType]:
    if facet.name.enumeration:
        found = map(release.by_upper_name.get, facet.name.enumeration)
        return [each for each in found if isinstance(each, EntityType)]
    return [each for each in release.entities.values() if facet.names_class(each.name)]


def _enumerated_values(classes: Collection[EntityType], attribute: str) -> list[str]:
    types = (each.attributes[attribute].type for each in classes if attribute in each.attributes)
    return [value for each in types if isinstance(each, EnumerationType) for value in each.values]


def _nearly(text: str, standard: Collection[str]) -> str | None:
    """The standard value that the text misses only just."""
    if text in standard or not standard:
        return None
    letters = re.sub(r"[\W_]", "", text).upper()
    for each in standard:
        if each.replace("_", "") == letters:
            return each
    from difflib import SequenceMatcher

    match = closest(text, standard)
    is_near = match and SequenceMatcher(None, text.upper(), match).ratio() >= _LEAST_LIKENESS
    return match if is_near else None


def _predefined_type_mistakes(facet: EntityFacet, model: Lookups) -> Iterator[Mistake]:
    kinds, release = facet.predefined_type, model.population.schema
    if kinds is None or not kinds.enumeration:
        return
    # A class has its own values and those of its type. IfcWallStandardCase has IfcWall's.
    names = {name for each in _classes(facet, release) for name in each.names}
    names.update(filter(facet.names_class, classes_told_by_type(release)))
    found = (release.entities.get(name + end) for name in sorted(names) for end in ("", "Type"))
    standard = _enumerated_values(list(filter(None, found)), "PredefinedType")
    groups = model.population.groups
    for text in kinds.enumeration:
        match = _nearly(text, standard)
        if match is None or match in kinds.enumeration:
            continue
        objects = (obj for each in facet.possible_classes(model) for obj in groups[each])
        if not any(text in model.predefined_types(obj) for obj in objects):
            message = f"{text!r} is no standard predefined type, and no object has it as its own."
            yield _doubt(kinds.line, f"{message} Did you mean {match}?")


def _attribute_mistakes(
    facet: AttributeFacet, scope: EntityFacet | None, release: Release
) -> Iterator[Mistake]:
    classes = _classes(scope, release) if scope else []
    known = dict.fromkeys(name for each in classes for name in each.attributes)
    names = facet.name.enumeration
    if known and names and not any(name in known for name in names):
        owners = first_few([each.name for each in classes], _MOST_NAMED)
        message = f"{names[0]!r} is no explicit attribute of {owners} in {release.name}."
        yield _doubt(facet.name.line, message + did_you_mean(names[0], known))
    if facet.value is None:
        return
    types = [e.attributes[n].type.name for e in classes for n in names if n in e.attributes]
    if not types or any(each.upper() not in _TEXT_TYPES for each in types):
        yield from _decimal_commas(facet.value)
    standard = [value for name in names for value in _enumerated_values(classes, name)]
    for text in facet.value.enumeration:
        if match := _nearly(text, standard):
            yield _doubt(facet.value.line, f"{text!r} is no such value. Did you mean {match}?")


def _property_mistakes(facet: PropertyFacet, release: Release) -> Iterator[Mistake]:
    data_type, value = facet.data_type, facet.value
    if data_type and data_type not in release.by_upper_name:
        hint = did_you_mean(data_type, map(str.upper, release.types))
        yield _doubt(facet.line, f"{release.name} has no data type {data_type}.{hint}")
    if value is None or data_type in _TEXT_TYPES:
        return
    yield from _decimal_commas(value)
    underlying = getattr(release.by_upper_name.get(data_type or ""), "underlying", None)
    if underlying in (REAL, INTEGER) and (value.patterns or value.lengths):
        message = f"No number meets a pattern or a length, and {data_type} is a number. Use bounds."
        yield _doubt(value.line, message)
    if data_type in ("IFCBOOLEAN", "IFCLOGICAL") and not (
        value.allows(True) or value.allows(False)
    ):
        yield _doubt(value.line, "No boolean meets this value. IDS writes true and false.")


def _decimal_commas(value: Restriction) -> Iterator[Mistake]:
    for text in filter(_DECIMAL_COMMA.fullmatch, value.enumeration):
        message = f"{text!r} has a decimal comma, so it equals no number. Write a point."
        yield _doubt(value.line, message)
