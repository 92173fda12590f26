"""Gives an object a property, without a change to any other object that shares its sets."""

from collections.abc import Sequence

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import CannotModernizeError, Editor
from ifcxml.properties.sets import Attachment, attachments, holders_of
from ifcxml.properties.templates import PropertyTemplate, set_template
from ifcxml.schema.datatypes import DefinedType
from ifcxml.values import plain


def set_called(obj: Instance, name: str) -> Attachment | None:
    """The object's own set of that name."""
    return next((each for each in attachments(obj) if each.name == name), None)


def property_called(obj: Instance, set_name: str, name: str) -> Instance | None:
    """The property of that name in the object's own set."""
    found = set_called(obj, set_name)
    return next((each for each in found.members if each.Name == name), None) if found else None


def add_properties(
    editor: Editor, obj: Instance, set_name: str, properties: Sequence[Entity]
) -> None:
    """Puts properties into the object's set of that name, which is made if there is none."""
    found = set_called(obj, set_name)
    if found is None:
        made = editor.new("IfcPropertySet", obj, Name=set_name, HasProperties=tuple(properties))
        _attach(editor, obj, made)
    elif found.definition.is_a("IfcPropertySet"):
        own = _unshared(editor, obj, found)
        editor.assign(own, HasProperties=(*own.HasProperties, *properties))
    else:
        raise CannotModernizeError(f"its {set_name} is an {found.definition.is_a()}")


def _attach(editor: Editor, obj: Instance, definition: Instance) -> None:
    if obj.is_a("IfcTypeObject"):
        editor.append(obj, "HasPropertySets", definition)
    else:
        ends = {"RelatedObjects": (obj,), "RelatingPropertyDefinition": definition}
        editor.new("IfcRelDefinesByProperties", obj, **ends)


def _unshared(editor: Editor, obj: Instance, attachment: Attachment) -> Instance:
    shared, link = attachment
    if all(each is obj for each in holders_of(shared)):
        return shared
    own = editor.copy(shared)
    if link is None:
        sets = tuple(own if each is shared else each for each in obj.HasPropertySets)
        editor.assign(obj, HasPropertySets=sets)
    elif link.RelatingPropertyDefinition is not shared:
        raise CannotModernizeError(f"{label(link)} gives it {shared.Name} among other sets")
    elif all(each is obj for each in link.RelatedObjects):
        editor.assign(link, RelatingPropertyDefinition=own)
    else:
        editor.leave(link, "RelatedObjects", obj)
        ends = {"RelatedObjects": (obj,), "RelatingPropertyDefinition": own}
        editor.new(link.is_a(), link, Name=link.Name, Description=link.Description, **ends)
    editor.report(Code.VALUE_CHANGED, obj, f"It gets its own copy of {shared.Name}.")
    return own


def new_property(
    editor: Editor, beside: Instance, name: str, value: object, template: PropertyTemplate
) -> Instance:
    """A property of the template's kind and type, from a plain value."""
    cls = editor.population.schema.types[str(template.type)].cls
    values = tuple(cls(each) for each in (value if type(value) is tuple else (value,)))
    if template.kind == "enumerated":
        return editor.new("IfcPropertyEnumeratedValue", beside, Name=name, EnumerationValues=values)
    if template.kind == "list":
        return editor.new("IfcPropertyListValue", beside, Name=name, ListValues=values)
    return editor.new("IfcPropertySingleValue", beside, Name=name, NominalValue=values[0])


def standard_property(editor: Editor, set_name: str, name: str) -> PropertyTemplate | None:
    """The release's template for a property of a set."""
    template = set_template(editor.release, set_name)
    return template.properties.get(name) if template else None


def add_standard_property(
    editor: Editor, obj: Instance, set_name: str, name: str, value: object
) -> bool:
    """Makes sure that the object has this standard property; false if it has another value."""
    if found := property_called(obj, set_name, name):
        has_no_unit = getattr(found, "Unit", None) is None
        return has_no_unit and plain(getattr(found, "NominalValue", None)) == value
    if (template := standard_property(editor, set_name, name)) is None:
        return False
    add_properties(editor, obj, set_name, [new_property(editor, obj, name, value, template)])
    return True


def keep_as_property(editor: Editor, obj: Instance, name: str) -> None:
    """Copies an attribute that has no standard place into a set named after the object's entity."""
    set_name, value = obj.is_a(), getattr(obj, name)
    if property_called(obj, set_name, name):
        raise CannotModernizeError(f"its set {set_name} already has a {name}")
    type_ = entity_type(obj).attributes[name].type
    template = PropertyTemplate(
        "single", type_.name if isinstance(type_, DefinedType) else "IfcLabel"
    )
    value = str(value) if isinstance(value, str) else value
    add_properties(editor, obj, set_name, [new_property(editor, obj, name, value, template)])
    report_moved(editor, obj, name, f"{set_name}.{name}")


def report_moved(editor: Editor, obj: Instance, name: str, place: str) -> None:
    """Reports where the attribute's present value goes."""
    value = getattr(obj, name)
    shown = brief(str(value) if isinstance(value, str) else value)
    editor.report(Code.ATTRIBUTE_MOVED, obj, f"{name} {shown} moves to {place}.")
