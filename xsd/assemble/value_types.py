"""The fragments of selects, enumerations, defined types and their wrappers."""

from collections.abc import Iterator

from ifcxml.binding.nodes import Node
from xsd.assemble import constraints
from xsd.assemble.facts import Aggregate, Type, item_of
from xsd.assemble.members import Members
from xsd.assemble.nodes import (
    appinfo,
    enumeration,
    extension,
    note,
    type_settings,
    wrapper,
    xs,
)


def value_fragments(members: Members) -> Iterator[Node]:
    """Every declaration but the entities', which must have been laid out already."""
    facts = members.facts
    for name in facts.selects:
        choices = [xs("element", ref=members.element_name(each)) for each in facts.choices(name)]
        yield xs("group", xs("choice", *choices), name=name)
        if members.edition.enveloped:
            yield xs("complexType", xs("group", ref=f"ifc:{name}"), name=name)
    for name, values in facts.enumerations.items():
        misspelt = members.choices.misspelt_values.get(name, {})
        notes = appinfo(*(note("value", name=xml, binds=value) for value, xml in misspelt.items()))
        spellings = [misspelt.get(value, value.lower()) for value in values]
        yield enumeration(name, "xs:string", spellings, notes)
    for name, base in facts.types.items():
        yield from _defined_type(name, base, members)
    for name, row in members.row_types.items():
        yield members.value_list(row, name)
    for name in sorted(members.named_sets):
        yield xs(
            "complexType", *members.container(Aggregate("set", 0, None, name)), name=f"Set-{name}"
        )
    everything = {*facts.types, *facts.enumerations}
    for name in sorted(everything if members.edition.enveloped else members.wrapped):
        base = facts.underlying(name)
        content = "complexContent" if _holds_elements(base, members) else "simpleContent"
        tag = members.element_name(name).partition(":")[2]
        yield wrapper(tag, members.type_name(name), members.core, content)


def _holds_elements(base: Type, members: Members) -> bool:
    return isinstance(base, Aggregate) and (
        members.edition.enveloped or item_of(base) in members.facts.entities
    )


def _defined_type(name: str, base: Type, members: Members) -> Iterator[Node]:
    notes = appinfo(note("defined", **type_settings(base)))
    if isinstance(base, Aggregate) and _holds_elements(base, members):
        yield xs("complexType", notes, *members.container(base), name=name)
    elif isinstance(base, Aggregate):
        attributes = members.aggregate_attributes(base, members.type_name(item_of(base)))
        content = extension("simpleContent", f"ifc:List-{name}", *attributes)
        yield xs("complexType", notes, content, name=name)
        yield members.value_list(base, f"List-{name}")
    elif base == "binary" and not members.choices.plain_binary_type:
        content = extension("simpleContent", members.type_name(base))
        yield xs("complexType", notes, content, name=name)
    else:
        widths = constraints.string_widths(members.edition.release).get(name, {})
        facets = [xs(facet, value=value) for facet, value in widths.items()]
        restricted = "xs:hexBinary" if base == "binary" else members.type_name(base)
        yield xs("simpleType", notes, xs("restriction", *facets, base=restricted), name=name)
