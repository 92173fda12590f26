"""The table of an edition, for `ifcxml.formats.xml.layout`: the XML form of each attribute."""

from typing import Any

from xsd.bind.loading import LoadedSchema, Table, enumeration_values, notes

_DOUBLE = "{http://www.w3.org/2001/XMLSchema}double"


def layout_table(loaded: LoadedSchema, release: Table) -> Table:
    """The edition's forms, and how its values differ from the release's."""
    entities = {each.local_name for each in loaded.entities()}
    spellings, lacking = {}, {}
    for type_ in loaded.value_types():
        if not notes(type_, "defined"):
            values = enumeration_values(type_)
            lacking[type_.local_name] = [
                each for each in release["enumerations"][type_.local_name] if each not in values
            ]
            if misspelt := {v: xml for v, xml in values.items() if xml != v.lower()}:
                spellings[type_.local_name] = misspelt
    for name, members in loaded.selects().items():
        lacking[name] = [each for each in release["selects"][name] if each not in members]
    return {
        "entities": {e.local_name: _entity(e.type, entities, release) for e in loaded.entities()},
        "wrappers": {
            name.removesuffix("-wrapper"): [name, _item_tag(element.type)]
            for name, element in loaded.schema.elements.items()
            if name.startswith("Ifc") and name not in entities
        },
        "spellings": spellings,
        "lacking": {name: values for name, values in lacking.items() if values},
    }


def _entity(type_: Any, entities: set[str], release: Table) -> Table:
    base = type_.base_type
    declared = release["entities"][type_.local_name].get("attributes", ())
    integers = {name for name, each, _ in declared if "IfcInteger" in (each, each[-1])}
    binds = {each["name"]: each.get("binds") for each in notes(type_, "attribute")}
    members = [
        _member(name, binds, form="attribute", real=name in integers and _is_real(attribute.type))
        for name in binds
        if (attribute := type_.attributes.get(name)) is not None
    ]
    members += [
        _member(each.local_name, binds, form=_form(each, entities), item=_item_tag(each.type))
        for each in _elements(type_)[len(_elements(base)) :]
    ]
    entity: Table = {"members": members}
    if base.derivation == "restriction":
        kept = {each.local_name for each in _elements(base)}
        inherited = [each.local_name for each in _elements(base.base_type)]
        entity["drops"] = [name for name in inherited if name not in kept]
    return entity


def _member(name: str, binds: dict[str, str | None], **details: object) -> Table:
    member = {"name": name, "binds": binds.get(name), **details}
    return {key: value for key, value in member.items() if value}


def _form(element: Any, entities: set[str]) -> str:
    if element.type.local_name in entities:
        return "repeated" if element.max_occurs is None else "direct"
    if element.type.is_simple() or element.type.has_simple_content():
        return "text"
    if any(name.endswith("}cType") for name in element.type.attributes):
        return "items"
    return "rows" if _elements(element.type)[0].local_name.startswith("Seq-") else "wrapped"


def _item_tag(type_: Any) -> str | None:
    """What the XSD calls the items of a container."""
    if type_.is_simple() or type_.has_simple_content():
        return None
    for name, attribute in type_.attributes.items():
        if name.endswith("}itemType"):
            return str(attribute.fixed).removeprefix("ifc:")
    return None


def _elements(type_: Any) -> list[Any]:
    return list(type_.content.iter_elements())


def _is_real(type_: Any) -> bool:
    return bool(type_.root_type.name == _DOUBLE)
