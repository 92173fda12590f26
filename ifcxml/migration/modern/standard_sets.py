"""Carries standard sets to the release's names, kinds of property and types of value."""

from collections.abc import Iterator
from functools import cache

from ifcxml.core.codes import Code
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import Editor, modernizes
from ifcxml.migration.modern.own_sets import add_properties, property_called, set_called
from ifcxml.migration.modern.property_values import Form, form_for
from ifcxml.migration.modern.set_names import RENAMED_PROPERTIES, RENAMED_SETS, SPLIT_SETS
from ifcxml.properties.kinds import KINDS, kind_of
from ifcxml.properties.sets import holders_of, members_attribute, members_of
from ifcxml.properties.templates import SetTemplate, set_template
from ifcxml.validation.psets.applicability import why_not_applicable

_SETS = ("IfcPropertySet", "IfcElementQuantity")


@modernizes(*_SETS)
def sets_get_their_present_names(editor: Editor, definition: Instance) -> None:
    old = definition.Name
    others = [pair[1 - pair.index(old)] for pair in RENAMED_SETS if old in pair]
    if others and set_template(editor.release, old) is None:
        templates = [each for name in others if (each := set_template(editor.release, name))]
        if len(templates) == 1:
            _rename(editor, definition, templates[0])


def _rename(editor: Editor, definition: Instance, template: SetTemplate) -> None:
    holders = list(holders_of(definition))
    if _applies(template, holders) and not any(set_called(e, template.name) for e in holders):
        message = f"Name {definition.Name!r} becomes {template.name!r}."
        editor.assign(definition, Name=template.name)
        editor.report(Code.VALUE_CHANGED, definition, message)


def _applies(template: SetTemplate, holders: list[Instance]) -> bool:
    return all(why_not_applicable(template, each, strict=True) is None for each in holders)


@modernizes("IfcPropertySet")
def properties_move_to_their_present_sets(editor: Editor, definition: Instance) -> None:
    old = set_template(editor.release, definition.Name or "")
    new = set_template(editor.release, SPLIT_SETS.get(definition.Name, ""))
    if old is None or new is None:
        return
    holders = list(dict.fromkeys(holders_of(definition)))
    moving = [
        member
        for member in members_of(definition)
        if member.Name in new.properties and member.Name not in old.properties
        if not any(property_called(each, new.name, member.Name) for each in holders)
    ]
    if not (moving and holders and _applies(new, holders)):
        return
    if not (rest := tuple(each for each in definition.HasProperties if each not in moving)):
        _rename(editor, definition, new)
        return
    editor.assign(definition, HasProperties=rest)
    for each in holders:
        add_properties(editor, each, new.name, moving)
    for each in moving:
        editor.report(Code.ATTRIBUTE_MOVED, each, f"{old.name}.{each.Name} moves to {new.name}.")


@modernizes(*_SETS, "IfcExtendedProperties")
def properties_follow_their_templates(editor: Editor, definition: Instance) -> None:
    if (template := set_template(editor.release, definition.Name or "")) is None:
        return
    for member in members_of(definition):
        name = (
            member.Name if member.Name in template.properties else _present_name(template, member)
        )
        if name != member.Name and name in (each.Name for each in members_of(definition)):
            continue
        if name and (form := form_for(member, template.properties[name])):
            _reform(editor, definition, member, name, form)


def _present_name(template: SetTemplate, member: Instance) -> str | None:
    found = {
        name
        for other in _other_names(template.name, member.Name)
        for name in template.properties
        if _spelling(name) == _spelling(other)
    }
    return found.pop() if len(found) == 1 else None


@cache
def _other_names(set_name: str, name: str) -> list[str]:
    sets = [set_name, *(each for pair in RENAMED_SETS if set_name in pair for each in pair)]
    stems = {each.partition("_")[2] for each in sets}
    pairs = [pair for each, *pair in RENAMED_PROPERTIES if each in stems and name in pair]
    return [name, *(each for pair in pairs for each in pair)]


def _spelling(name: str) -> str:
    """The name without what the releases spell in different ways."""
    name = name.casefold().replace("colour", "color").replace("areaplanned", "plannedarea")
    return name.removesuffix("history")


def _reform(editor: Editor, definition: Instance, member: Instance, name: str, form: Form) -> None:
    where, is_same_kind = f"{definition.Name}.{member.Name}", form.kind == kind_of(member)
    changes = [*_changes(member, form), *([f"is called {name}"] if name != member.Name else [])]
    if not changes or editor.is_retyped(member):
        return
    own = member
    # Another set has another template, or none. A twin of this one gets the same change.
    if others := [each for each in editor.users(member) if members_attribute(each)]:
        alike = [each for each in others if each.Name == definition.Name]
        if name != member.Name:
            alike = [e for e in alike if name not in (other.Name for other in members_of(e))]
        if len(alike) < len(others):
            own = editor.copy(member)
            for each in alike:
                _swap(editor, each, member, own)
    editor.report(Code.VALUE_CHANGED, member, f"{where} {' and '.join(changes)}.")
    editor.assign(own, Name=name, **(form.values if is_same_kind else {}))
    if not is_same_kind:
        unset = dict.fromkeys(KINDS[str(kind_of(member))].attributes)
        editor.retype(own, KINDS[form.kind].entity, **unset, **form.values)


def _changes(member: Instance, form: Form) -> Iterator[str]:
    if form.kind != kind_of(member):
        yield f"is an {KINDS[form.kind].entity}"
    if form.type is not None:
        yield f"has an {form.type}"


def _swap(editor: Editor, definition: Instance, old: Instance, new: Instance) -> None:
    name = str(members_attribute(definition))
    members = tuple(new if each is old else each for each in getattr(definition, name))
    editor.assign(definition, **{name: members})


@modernizes("IfcPropertySet")
def draughting_sets_lose_their_prefix(editor: Editor, definition: Instance) -> None:
    if definition.Name == "Pset_Draughting":
        editor.assign(definition, Name="Draughting")
        message = "Name 'Pset_Draughting' becomes 'Draughting', which is not a standard set."
        editor.report(Code.VALUE_CHANGED, definition, message)
