"""The last stage of reading, when every entity is known: back pointers, rows, and late findings."""

from itertools import compress

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entities_in, label, position_of
from ifcxml.formats.untyped_values import complete_untyped_values
from ifcxml.formats.xml import defects
from ifcxml.formats.xml.layout import Form, Member
from ifcxml.formats.xml.reader.plans import EntityPlan
from ifcxml.formats.xml.reader.recovery import settle_nil_elements
from ifcxml.formats.xml.reader.state import ReadState
from ifcxml.formats.xml.row_lengths import inferred_rows
from ifcxml.schema.datatypes import Aggregate
from ifcxml.schema.declarations import Attribute, EntityType


def resolve(state: ReadState, plans: list[EntityPlan]) -> None:
    """Finishes the entities, which were read by these plans."""
    builder = state.builder
    settle_nil_elements(state)
    for (entity, member), items in state.further_items.items():
        setattr(entity, member.name, (*(getattr(entity, member.name) or ()), *items))
    builder.resolve()
    complete_untyped_values(builder)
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
    for (entity, name), (message, position) in state.select_defects.items():
        builder.faults.append(Code.XSD_DEFECT.at(message, entity, name, position))
    _supply_empty_aggregates(state, plans)


def _supply_empty_aggregates(state: ReadState, plans: list[EntityPlan]) -> None:
    """A required aggregate that may be empty has only one meaning when it is left out."""
    builder = state.builder
    names = {each.unchecked_class: found for each in plans if (found := _may_be_empty(each.type))}
    if not names:
        return
    unread = builder.left_unset | {each.place for each in builder.faults}
    entities = builder.by_id.values()
    for entity in compress(entities, map(names.__contains__, map(type, entities))):
        for name in names[type(entity)]:
            if getattr(entity, name) is None and (entity, name) not in unread:
                setattr(entity, name, ())
                builder.supplied.add((entity, name))
                message = f"{entity.is_a()}.{name} is left out, and is read as empty."
                builder.note_habit(Code.OMITTED_AGGREGATE, message, position_of(entity))


def _may_be_empty(type_: EntityType) -> list[str]:
    required = (each for each in type_.attributes.values() if each.required)
    return [
        each.name for each in required if isinstance(each.type, Aggregate) and not each.type.low
    ]


def _restore_back_pointers(state: ReadState) -> None:
    builder = state.builder
    owners: dict[tuple[Entity, Attribute], list[Entity]] = {}
    state.nested_inverses.sort(key=lambda link: position_of(link[0]) or 0)
    for owner, member, value in state.nested_inverses:
        assert member.inverse
        for source in entities_in(builder.resolved(value, owner, member.name)):
            if isinstance(source, member.inverse.source.cls):
                owners.setdefault((source, member.inverse.attribute), []).append(owner)
                if not member.declared:
                    builder.supplied.add((source, member.inverse.attribute.name))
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
