"""Sets an object's property or quantity set from a dict: all checks first, then the changes."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from ifcxml.core.entity import Entity, brief, entities_in, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.core.population import population_of
from ifcxml.errors import InvalidValueError, UnknownAttributeError
from ifcxml.properties.cells import as_type, from_cell, is_blank
from ifcxml.properties.members import MemberMaker, is_unchanged
from ifcxml.properties.read import attribute_values, effective_attachments, merged, value_of
from ifcxml.properties.relationships import (
    add_beside,
    attach,
    new_entity,
    own_set,
    put,
    require_entity,
    required_population,
    users_of,
)
from ifcxml.properties.sets import (
    MEMBERS,
    Attachment,
    attachments,
    members_attribute,
    members_of,
    resource_set_for,
)
from ifcxml.properties.templates import PropertyTemplate, set_template
from ifcxml.support.wording import did_you_mean


def set_property_set(obj: Entity, name: str, values: Mapping[str, object]) -> Instance | Any:
    """Create or update an object's own property or quantity set. Others that share it keep theirs.

    Args:
        obj: An occurrence, a type, a project, a material or a profile, in a model.
        name: The set's name. A standard one gives the values their types.
        values: Plain or typed values by name, or cells of a spreadsheet: dates, numpy's scalars,
            Decimal, 30.0 for a label, "TRUE" for a boolean, NaN for no value. The set's other
            members stay.

    Returns:
        The set, or `None` if the object has none and needs none.

    Raises:
        InvalidValueError: An argument or a value does not fit. Nothing is changed then.
        UnknownAttributeError: A predefined set has no such property.
    """
    _check_arguments(obj, name, values)
    named = [each for each in effective_attachments(obj) if each.name == name]
    quantities = name.startswith("Qto_")
    if named and all(each.has_quantities != quantities for each in named):
        quantities = not quantities  # such as the BaseQuantities of older files
    named = [each for each in named if each.has_quantities == quantities]
    own = [each for each in attachments(obj) if each in named]
    last = own[-1] if own else None
    if named and named[-1].is_predefined:
        return _set_attributes(obj, named, own, values)
    if not (obj.is_a("IfcObjectDefinition") or resource_set_for(obj)):
        raise InvalidValueError(f"{label(obj)} cannot have property sets.")
    if quantities and resource_set_for(obj):
        raise InvalidValueError(f"{label(obj)} can have properties but no quantities.")

    maker = MemberMaker(entity_type(obj).release, quantities)
    templates = _templates(entity_type(obj).release.name, name, quantities)
    olds = {member.Name: member for each in named for member in each.members}
    held = {member.Name: member for member in last.members} if last else {}
    changed = []
    for key, cell in values.items():
        if key in held and _is_held(cell, value_of(held[key])):
            continue
        if key not in olds and is_blank(cell) and maker.needs_value(templates.get(key)):
            continue  # such a member has no value by being absent
        changed.append(maker.make((name, key), from_cell(cell), templates, olds.get(key)))
    if not changed:
        return last.definition if last else None
    if last is None:
        return attach(obj, _new_set(obj, name, quantities, changed))
    _adopt_references(obj, changed)
    definition = own_set(obj, last)
    _update(definition, changed)
    return definition


def _is_held(cell: object, held: object) -> bool:
    return is_unchanged(cell, held) or is_unchanged(from_cell(cell), held)


def _check_arguments(obj: Entity, name: object, values: object) -> None:
    require_entity(obj, "set_property_set")
    if not isinstance(name, str) or not name:
        raise InvalidValueError(f"The name of a set must be a str, not {brief(name)}.")
    if not isinstance(values, Mapping):
        raise InvalidValueError(f"The values of {name} must be a dict, not {brief(values)}.")
    required_population(obj)


def _templates(release: str, name: str, quantities: bool) -> Mapping[str, PropertyTemplate]:
    if name.startswith("Qto_") != quantities:
        return {}
    # IFC2X3 has no quantity templates, and its files use the names of IFC4.
    template = set_template("IFC4" if quantities and release == "IFC2X3" else release, name)
    return template.properties if template else {}


def _new_set(obj: Entity, name: str, quantities: bool, members: list[Instance]) -> Instance:
    resource = resource_set_for(obj)
    entity = "IfcElementQuantity" if quantities else "IfcPropertySet"
    entity = resource.entity if resource else entity
    values = {MEMBERS[entity]: members} | ({resource.attribute: obj} if resource else {})
    return add_beside(obj, new_entity(obj, entity, Name=name, **values))


def _adopt_references(obj: Entity, drafts: list[Instance]) -> None:
    """Adds all that the drafts refer to: the last step that can refuse, and it is all or none."""
    targets = [
        target for each in drafts for target in entities_in(entity_type(each).values_of(each))
    ]
    required_population(obj).add(targets)


def _update(definition: Instance, changed: list[Instance]) -> None:
    attribute = str(members_attribute(definition))
    held = {member.Name: member for member in members_of(definition)}
    members = list(getattr(definition, attribute) or ())
    replaced = []
    for new in changed:
        old = held.get(new.Name)
        if old is None:
            members.append(new)
        elif entity_type(old) is entity_type(new) and _is_only_in(old, definition):
            # In place, so that a classification or a constraint of the property stays with it.
            replaced += members_of(old)
            _take_values(old, new)
        else:
            members[members.index(old)] = new
            replaced.append(old)
    put(definition, attribute, tuple(members))
    _remove_unused(replaced)


def _is_only_in(member: Entity, definition: Entity) -> bool:
    return all(
        user is definition or not user.is_a(*MEMBERS, "IfcRelOverridesProperties")
        for user in users_of(member)
    )


def _take_values(entity: Entity, source: Entity) -> None:
    for name in entity_type(entity).attributes:
        if name != "GlobalId":
            put(entity, name, getattr(source, name))


def _remove_unused(members: list[Instance]) -> None:
    for member in members:
        if population_of(member) is not None and not any(users_of(member)):
            members += members_of(member)
            required_population(member).remove([member])


def _set_attributes(
    obj: Entity, named: list[Attachment], own: list[Attachment], values: Mapping[str, object]
) -> Instance | None:
    """Updates a predefined set, such as a door lining."""
    (held,) = merged(named).values()
    changed = {
        name: from_cell(cell)
        for name, cell in values.items()
        if name not in held or not _is_held(cell, held[name])
    }
    if not changed:
        return own[-1].definition if own else None
    # Some programs give a lining and its panel the same name.
    fitting = [
        each
        for each in named
        if each.is_predefined and changed.keys() <= attribute_values(each.definition).keys()
    ]
    attachment = (fitting or named)[-1]
    draft = copy(attachment.definition)
    known = attribute_values(draft)
    for name, value in changed.items():
        if name not in known:
            hint = did_you_mean(str(name), known)
            raise UnknownAttributeError(f"{draft.is_a()} has no property {name}.{hint}")
        setattr(draft, name, as_type(value, entity_type(draft).attributes[name].type))
    if attachment not in own:
        raise InvalidValueError(
            f"{attachment.name} is an {draft.is_a()} of the type of {label(obj)}; set it there."
        )
    _adopt_references(obj, [draft])
    definition = own_set(obj, attachment)
    _take_values(definition, draft)
    return definition
