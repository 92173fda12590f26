"""What a model has that the edition it is written in does not know. It is written all the same."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from ifcxml.datatypes import INTEGER, EnumerationType, SelectType
from ifcxml.entity import Entity
from ifcxml.findings import Code, Fault
from ifcxml.formats.xml.layout import Layout, Member
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.model import Model
from ifcxml.values import TypedValue


def shortfalls(model: Model, layout: Layout) -> Iterator[Fault]:
    """A warning for each entity, attribute or value that makes the output fail its XSD."""
    for type_, entities in model._indexes.by_type.items():
        if not layout.has(type_):
            yield from (_fault(layout, f"entity {type_.name}", each, None) for each in entities)
            continue
        for member in layout.members(type_):
            if member.attribute and _may_fall_short(layout, member):
                for entity in entities:
                    value = getattr(entity, member.name)
                    if value is not None and (what := _unknown(layout, member, value)):
                        yield _fault(layout, what, entity, member.name)


def _may_fall_short(layout: Layout, member: Member) -> bool:
    item = member.type.innermost
    if not member.declared:
        return not member.left_out
    if isinstance(item, SelectType):
        return item.name in layout.lacking or not all(issubclass(c, Entity) for c in item.classes)
    return item.name in layout.lacking or (item is INTEGER and not member.real)


def _unknown(layout: Layout, member: Member, value: Any) -> str | None:
    if not member.declared:
        return f"attribute {member.tag}"
    type_ = member.type.innermost
    items = value if type(value) is tuple else (value,)
    if type_ is INTEGER:
        numbers = chain.from_iterable(items) if row_type(member.type) else items
        return f"real number for {member.tag}" if float in set(map(type, numbers)) else None
    lacking = layout.lacking.get(type_.name, ())
    for item in items:
        name = type(item).__name__
        if isinstance(type_, EnumerationType) and item in lacking:
            return f"value {item} for {member.tag}"
        if isinstance(item, TypedValue) and (name in lacking or not layout.has_wrapper(name)):
            return f"{name} for {member.tag}"
        if isinstance(item, Entity) and item.is_a(*lacking):
            return f"{name} for {member.tag}"
    return None


def _fault(layout: Layout, what: str, entity: Entity, name: str | None) -> Fault:
    message = f"The {layout.edition.name} XSD has no {what}; it is written all the same."
    return Code.NOT_IN_EDITION.at(message, entity, name)
