"""The last stage of reading, when every entity is known: back pointers, rows, and late findings."""

from ifcxml.binding import Attribute
from ifcxml.datatypes import Aggregate
from ifcxml.entity import Entity, brief, entities_in, label
from ifcxml.findings import Code
from ifcxml.formats.xml import defects
from ifcxml.formats.xml.layout import Form, Member
from ifcxml.formats.xml.parsing import Forgiver, UnreadableError
from ifcxml.formats.xml.row_lengths import inferred_rows
from ifcxml.formats.xml.state import ReadState


def settle(state: ReadState) -> None:
    builder = state.builder
    for (entity, member), items in state.further_items.items():
        setattr(entity, member.name, (*(getattr(entity, member.name) or ()), *items))
    builder.resolve()
    builder.resolved(tuple(state.stray_references), None, None)
    _restore_back_pointers(state)
    for entity, attribute in state.without_rows:
        _put_in_rows(state, entity, attribute)
    for (entity, member), position in state.misplaced.items():
        code, message = _misplacement(state, entity, member)
        builder.faults.append(code.at(message, entity, member.name, position))
    for (entity, member), position in state.repetitions.items():
        defect = defects.repetition_defect(state.layout, member)
        code = Code.XSD_DEFECT if defect else Code.CHILD_ORDER
        message = defect or f"{member.tag} is given twice."
        builder.faults.append(code.at(message, entity, member.name, position))
    for id, content, owner, name, position in state.repeated_content:
        if clash := _contradiction(state, builder.by_id.get(id), content):
            builder.faults.append(Code.CONFLICTING_VALUES.at(clash, owner, name, position))


def _restore_back_pointers(state: ReadState) -> None:
    builder = state.builder
    owners: dict[tuple[Entity, Attribute], list[Entity]] = {}
    state.nested_inverses.sort(key=lambda link: link[0]._position or 0)
    for owner, member, value in state.nested_inverses:
        assert member.inverse
        for source in entities_in(builder.resolved(value, owner, member.name)):
            if isinstance(source, member.inverse.source.cls):
                owners.setdefault((source, member.inverse.attribute), []).append(owner)
            else:
                message = (
                    f"{member.name} holds {label(source)}, not an {member.inverse.source.name}."
                )
                builder.faults.append(Code.UNREADABLE_VALUE.at(message, owner, member.name))
    for (source, attribute), found in owners.items():
        given = getattr(source, attribute.name)
        known = set(entities_in(given))
        new = [owner for owner in found if owner not in known]
        if isinstance(attribute.type, Aggregate):
            setattr(source, attribute.name, (*(given or ()), *new))
            continue
        kept = new[0] if given is None else given
        setattr(source, attribute.name, kept)
        for other in (owner for owner in new if owner is not kept):
            message = (
                f"{attribute.name} takes one entity, but both {brief(kept)} and {brief(other)} "
                "claim to be it; the first is kept."
            )
            builder.faults.append(Code.CONFLICTING_VALUES.at(message, source, attribute.name))


def _put_in_rows(state: ReadState, entity: Entity, attribute: Attribute) -> None:
    items = getattr(entity, attribute.name)
    if not items or type(items[0]) is tuple:
        return
    rows = inferred_rows(entity, attribute, items)
    setattr(entity, attribute.name, rows or (items,))
    if rows is None:
        message = f"{attribute.name} does not say where its rows end, and is read as one row."
        state.builder.faults.append(Code.UNREADABLE_VALUE.at(message, entity, attribute.name))


def _misplacement(state: ReadState, entity: Entity, member: Member) -> tuple[Code, str]:
    layout, value = state.layout, member.attribute and getattr(entity, member.name)
    edition = layout.edition.name
    if member.left_out:
        if defect := defects.back_pointer_defect(layout, member, value):
            return Code.XSD_DEFECT, defect
        return Code.BACK_POINTER, f"{edition} leaves out {member.tag}; a nested inverse gives it."
    if not member.declared:
        return Code.NOT_IN_EDITION, f"{edition} has no {member.tag} here."
    if member.form is Form.ATTRIBUTE and (
        defect := defects.list_defect(layout, entity, member, value)
    ):
        return Code.XSD_DEFECT, defect
    return Code.MISPLACED, f"In {edition}, {member.tag} is {_FORMS[member.form]}."


_FORMS = {
    Form.ATTRIBUTE: "an XML attribute of that name, without a prefix",
    Form.TEXT: "an element that holds text",
    Form.DIRECT: "an element that is itself the entity or reference",
    Form.REPEATED: "an element that is itself the entity or reference",
    Form.WRAPPED: "an element with the entity or value inside it",
    Form.ITEMS: "an element with an element for each item inside it",
    Form.ROWS: "an element with an element for each row inside it",
}


def _contradiction(state: ReadState, target: Entity | None, content: dict[str, str]) -> str | None:
    """What a reference says of its target that the target does not."""
    for name, text in content.items() if target is not None else ():
        assert target is not None
        attribute = target._type.attributes.get(name)
        if attribute is None or attribute.type.holds_entities:
            continue
        try:
            value = Forgiver(state.layout.spellings, True).value(text, attribute.type)
        except UnreadableError:
            value = text
        actual = getattr(target, name)
        if isinstance(actual, tuple) and actual and isinstance(actual[0], tuple):
            actual = tuple(item for row in actual for item in row)
        if value not in (None, (), "", actual):
            return (
                f"The reference gives {name} as {brief(text)}, but {label(target)} has "
                f"{brief(actual)}, which is kept."
            )
    return None
