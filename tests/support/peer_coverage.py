"""What a release declares, and what STEP files have of it, by IfcOpenShell alone."""

import ifcopenshell
from ifcopenshell import ifcopenshell_wrapper as wrapper

KINDS = ("entities", "attributes_set", "attributes_unset", "enumeration_values", "select_members")


def innermost(type_):
    """The declaration that an attribute's type comes down to, or `None` for a simple type."""
    while not isinstance(type_, wrapper.entity | wrapper.select_type | wrapper.enumeration_type):
        if isinstance(type_, wrapper.aggregation_type):
            type_ = type_.type_of_element()
        elif isinstance(type_, wrapper.named_type | wrapper.type_declaration):
            type_ = type_.declared_type()
        else:
            return None
    return type_


def members(select):
    for each in select.select_list():
        yield from members(each) if isinstance(each, wrapper.select_type) else [each]


def stored_attributes(entity):
    pairs = enumerate(zip(entity.all_attributes(), entity.derived(), strict=True))
    return [(index, attribute) for index, (attribute, is_derived) in pairs if not is_derived]


def declared(release):
    """All that files of the release can have, by kind."""
    schema = wrapper.schema_by_name("IFC4X3_ADD2" if release == "IFC4X3" else release)
    found = {kind: set() for kind in KINDS}
    for entity in (each for each in schema.entities() if not each.is_abstract()):
        found["entities"].add(entity.name())
        for _, attribute in stored_attributes(entity):
            name = f"{entity.name()}.{attribute.name()}"
            found["attributes_set"].add(name)
            if attribute.optional():
                found["attributes_unset"].add(name)
            types = [innermost(attribute.type_of_attribute())]
            if isinstance(select := types[0], wrapper.select_type):
                types = list(members(select))
                found["select_members"] |= {f"{select.name()}.{each.name()}" for each in types}
            for each in (each for each in types if isinstance(each, wrapper.enumeration_type)):
                values = each.enumeration_items()
                found["enumeration_values"] |= {f"{each.name()}.{value}" for value in values}
    return found


def present(file):
    """All that an open file has, by kind."""
    schema = wrapper.schema_by_name(file.schema_identifier)
    found = {kind: set() for kind in KINDS}
    for entity in map(schema.declaration_by_name, file.wrapped_data.types()):
        found["entities"].add(entity.name())
        instances = file.by_type(entity.name(), include_subtypes=False)
        for index, attribute in stored_attributes(entity):
            name = f"{entity.name()}.{attribute.name()}"
            values = [each.wrapped_data.get_argument(index) for each in instances]
            given = [each for each in values if each is not None]
            found["attributes_set"] |= {name} if given else set()
            found["attributes_unset"] |= {name} if len(given) < len(values) else set()
            _note_choices(found, innermost(attribute.type_of_attribute()), given)
    return found


def _note_choices(found, type_, values):
    if isinstance(type_, wrapper.enumeration_type):
        found["enumeration_values"] |= {f"{type_.name()}.{each}" for each in _flat(values)}
    if isinstance(type_, wrapper.select_type):
        for value in {each.is_a(): each for each in _flat(values)}.values():
            for member in (each for each in members(type_) if _is_of(value, each)):
                found["select_members"].add(f"{type_.name()}.{member.name()}")
                if isinstance(member, wrapper.enumeration_type):
                    found["enumeration_values"].add(f"{member.name()}.{value.get_argument(0)}")


def _is_of(value, member):
    if isinstance(member, wrapper.entity):
        return value.is_a(member.name())
    return value.is_a() == member.name()


def _flat(values):
    for each in values:
        yield from _flat(each) if isinstance(each, tuple) else [each]


def opened(data):
    """The STEP file, which IfcOpenShell must read without a complaint."""
    ifcopenshell.get_log()
    file = ifcopenshell.file.from_string(data.decode())
    assert ifcopenshell.get_log() == ""
    return file
