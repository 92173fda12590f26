"""The legal models that a published XSD cannot express. Reader and writer both ask here."""

from itertools import chain
from typing import Any

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.formats.xml.layout import Layout, Member
from ifcxml.formats.xml.names import list_items
from ifcxml.formats.xml.row_lengths import inferred_rows, row_type
from ifcxml.schema.datatypes import BINARY, STRING, SelectType
from ifcxml.values import TypedValue


def list_defect(layout: Layout, entity: Entity, member: Member, value: Any) -> str | None:
    """Why a list would not read back from an XML attribute, if it would not."""
    if member.attribute is None or not isinstance(value, tuple):
        return None
    if row := row_type(member.type):
        if set(map(len, value)) == {row.low} == {row.high}:
            return None
        if inferred_rows(entity, member.attribute, tuple(chain.from_iterable(value))) == value:
            return None
        why = "does not say where its rows end"
    elif member.type.innermost is STRING and any([item] != list_items(item) for item in value):
        why = "cannot hold an item that is empty or has a space in it"
    elif member.type.innermost is BINARY and not all(b and type(b) is bytes for b in value):
        why = "cannot hold a binary that is empty or does not fill its last byte"
    else:
        return None
    return _defect(layout, f"makes {member.tag} an XML attribute, which {why}", "it is an element")


def back_pointer_defect(layout: Layout, member: Member, value: Any) -> str | None:
    """Why no nested inverse can stand in for a left-out attribute, if none can."""
    assert member.attribute
    for target in entities_in(value):
        if layout.carrier(entity_type(target), member.attribute) is None:
            flaw = f"leaves out {member.tag} but gives {target.is_a()} no inverse in its place"
            return _defect(layout, flaw, f"{member.tag} is kept")
    return None


def repetition_defect(layout: Layout, member: Member) -> str | None:
    """The flaw, if the XSD allows one element where the standard allows several."""
    if member.inverse and member.inverse.high == 1:
        return None
    flaw = f"allows one {member.tag} where the standard allows several"
    return _defect(layout, flaw, "the element is repeated")


def select_defect(layout: Layout, member: Member, cls: type) -> str | None:
    """The flaw, if a value's type is in a select only through the type that it is built on."""
    select = member.item
    if not (isinstance(select, SelectType) and issubclass(cls, TypedValue)):
        return None
    if cls in select.classes or not issubclass(cls, select.classes):
        return None
    flaw = (
        f"allows in {member.tag} only the types that {select.name} lists, not those built on them"
    )
    return _defect(layout, flaw, f"{cls.__name__} is kept")


def _defect(layout: Layout, flaw: str, remedy: str) -> str:
    return f"The published {layout.edition.name} XSD {flaw}, so {remedy}."
