"""Warns of all in a model that makes its document fail the XSD. It is written all the same.

One attribute's values over all instances of a type are checked at once, with built-in calls. Only
if that finds something are they checked one by one.
"""

from collections.abc import Iterator
from itertools import chain
from math import prod
from operator import attrgetter
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.conformance import abstract_fault, misfit
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.formats.number_lists import are_longs
from ifcxml.formats.xml.defects import select_defect
from ifcxml.formats.xml.layout import Form, Layout, Member
from ifcxml.schema.datatypes import (
    INTEGER,
    REAL,
    STRING,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
    defined_type,
)
from ifcxml.schema.declarations import EntityType
from ifcxml.support.wording import counted
from ifcxml.values import TypedValue

_LONG = range(-(2**63), 2**63)

_Violation = tuple[Code, str]


def xsd_violations(population: Population, layout: Layout) -> Iterator[Fault]:
    """At most one warning for each attribute of each entity."""
    for type_, entities in population.groups.items():
        if not layout.has(type_):
            code, message = _lacking(layout, f"entity {type_.name}")
            yield from (code.at(message, each) for each in entities)
            continue
        for entity in entities if type_.abstract else ():
            yield Code.INVALID_FOR_XSD.at(abstract_fault(entity).message, entity)
        for member in layout.members(type_):
            if member.attribute is None or member.left_out:
                continue
            values = list(map(attrgetter(member.name), entities))
            if _of_member(layout, member, values):
                for entity, value in zip(entities, values, strict=True):
                    if found := _of_member(layout, member, [value]):
                        yield found[0].at(found[1], entity, member.name)


def _of_member(layout: Layout, member: Member, values: list[Any]) -> _Violation | None:
    assert member.attribute
    given = [each for each in values if each is not None]
    # The XSDs make every XML attribute optional.
    is_element = member.declared and member.form not in (Form.ATTRIBUTE, Form.ROWS)
    if member.attribute.required and len(given) < len(values):
        unset = f"{member.tag} is required but is not set"
        if isinstance(member.type, Aggregate) and not member.type.low:
            code = Code.INVALID_FOR_XSD if is_element else Code.OMITTED_AGGREGATE
            return code, f"{unset}. It is left out, and will read back as empty."
        if is_element:
            return _refused(unset)
    if not given:
        return None
    if not member.declared:
        return _lacking(layout, f"attribute {member.tag}")
    if member.form is Form.ROWS:
        assert isinstance(member.type, Aggregate)
        return _of_values(layout, member, member.type.item, list(chain.from_iterable(given)))
    return _of_values(layout, member, member.type, given)


def _of_values(
    layout: Layout, member: Member, type_: DataType, values: list[Any]
) -> _Violation | None:
    levels = []
    while isinstance(aggregate := type_.underlying, Aggregate):
        levels.append(aggregate)
        type_ = aggregate.item
    if levels:
        # The XSD counts the items of all rows together.
        sizes = map(len, values) if len(levels) == 1 else (sum(map(len, v)) for v in values)
        if found := _of_sizes(member, levels, set(sizes)):
            return found
        if type_.underlying is REAL or (
            type_.underlying is INTEGER and all(map(are_longs, values))
        ):
            return None
        values = list(chain.from_iterable(values if len(levels) == 1 else chain(*values)))
    if not values:
        return None
    if isinstance(type_, EntityType | SelectType):
        return _of_instances(layout, member, type_, values)
    if isinstance(type_, EnumerationType):
        lacking = set(layout.lacking.get(type_.name, ())).intersection(values)
        return _lacking(layout, f"value {min(lacking)} for {member.tag}") if lacking else None
    if type_.underlying is INTEGER and not member.real:
        return _of_integers(layout, member, type_, values)
    if type_.underlying is STRING and isinstance(type_, DefinedType) and type_.most_characters:
        return _of_texts(member, type_.most_characters, values)
    return None


def _of_sizes(member: Member, levels: list[Aggregate], sizes: set[int]) -> _Violation | None:
    low, high = prod(each.low for each in levels), prod(each.high or 0 for each in levels)
    for size in sizes:
        # The serializer warns of an empty one, unless it writes that as an XML attribute.
        if (0 < size < low) or (high and size > high) or (size == 0 and low > 1):
            return _refused(f"{member.tag} has {counted(size, 'item')}")
    return None


def _of_integers(
    layout: Layout, member: Member, type_: DataType, values: list[float]
) -> _Violation | None:
    if type(sum(values)) is float:
        return _lacking(layout, f"real number for {member.tag}")
    space = layout.lexical_space(member.attribute, type_)
    is_long = space is None or space.built_in == "long"  # others are checked with their facets
    if is_long and (int(min(values)) not in _LONG or int(max(values)) not in _LONG):
        return _refused(f"{member.tag} has an integer beyond 64 bits")
    return None


def _of_texts(member: Member, width: int, values: list[str]) -> _Violation | None:
    for size in set(map(len, values)):
        if size > width or (member.item.name == "IfcGloballyUniqueId" and size < width):
            return _refused(f"{member.tag} has {size} characters")
    return None


def _of_instances(
    layout: Layout, member: Member, type_: EntityType | SelectType, values: list[object]
) -> _Violation | None:
    lacking = layout.lacking.get(type_.name, ())
    defects = []
    for cls in dict.fromkeys(map(type, values)):
        name = cls.__name__
        if not issubclass(cls, type_.classes):
            wrong = next(each for each in values if type(each) is cls)
            return _refused(str(misfit(member.tag, type_, wrong)).removesuffix("."))
        if issubclass(cls, Entity):
            unknown = not entity_type(cls).names.isdisjoint(lacking)
        elif defect := select_defect(layout, member, cls):
            defects.append(defect)
            unknown = False
        else:
            unknown = name in lacking or not layout.has_wrapper(name)
        if unknown:
            return _lacking(layout, f"{name} for {member.tag}")
        if issubclass(cls, TypedValue):
            typed = [each for each in values if type(each) is cls]
            if found := _of_values(layout, member, defined_type(cls), typed):
                return found
    return (Code.XSD_DEFECT, defects[0]) if defects else None


def _lacking(layout: Layout, what: str) -> _Violation:
    message = f"The {layout.edition.name} XSD has no {what}; it is written all the same."
    return Code.NOT_IN_EDITION, message


def _refused(what: str) -> _Violation:
    return Code.INVALID_FOR_XSD, f"{what}, which the XSD does not allow."
