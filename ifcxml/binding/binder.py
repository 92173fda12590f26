"""Binds a compiled XSD to tables: ours when the releases are generated, and an assembled one."""

from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from ifcxml.binding.components import Component, compiled, node_of
from ifcxml.binding.entities import BoundEntity, bind_entity
from ifcxml.binding.nodes import CORE_NAMES, Node
from ifcxml.binding.value_types import ValueTypes, require_identifier
from ifcxml.editions import ENVELOPE_XSD
from ifcxml.schema.datatypes import PRIMITIVES
from ifcxml.schema.tables import Table


@dataclass
class Binding:
    """What an XSD declares, by name."""

    types: Table = field(default_factory=dict)
    enumerations: dict[str, dict[str, str]] = field(default_factory=dict)  # value -> in XML
    selects: dict[str, list[str]] = field(default_factory=dict)
    entities: dict[str, BoundEntity] = field(default_factory=dict)
    wrappers: dict[str, list[str | None]] = field(default_factory=dict)

    def release_table(self) -> Table:
        """The entities and types, whatever the layout; for `schema.declarations.Release`."""
        return {
            "types": self.types,
            "enumerations": {name: list(values) for name, values in self.enumerations.items()},
            "selects": self.selects,
            "entities": {name: each.facts for name, each in self.entities.items()},
        }

    def layout_table(self) -> Table:
        """The XML form of each attribute and value; for `formats.xml.layout.Layout`."""
        spellings = {
            name: {value: xml for value, xml in values.items() if xml != value.lower()}
            for name, values in self.enumerations.items()
        }
        return {
            "entities": {name: each.layout for name, each in self.entities.items()},
            "wrappers": self.wrappers,
            "spellings": {name: values for name, values in spellings.items() if values},
        }


def bind(root: Node, folder: Path, only: Container[str] | None = None) -> Binding:
    """Compile an XSD with xmlschema and bind its declarations.

    Args:
        root: The `xs:schema` element.
        folder: Where the envelope's XSD lies, if this one imports it. Nothing else is opened.
        only: The names to bind. By default, all.

    Returns:
        The declarations.

    Raises:
        FragmentError: xmlschema refuses the XSD, or a declaration has no counterpart in IFC.
    """
    schema = compiled(root, folder)
    types, binding = ValueTypes(schema), Binding()

    def chosen(components: Component) -> list[tuple[str, Component]]:
        named = ((name, each) for name, each in components.items() if name not in CORE_NAMES)
        return [(name, each) for name, each in named if only is None or name in only]

    for name, element in chosen(schema.elements):
        if name in types.entities:
            binding.entities[name] = bind_entity(element, types)
        else:
            wrapped, tags = types.wrapper(element)
            if wrapped not in PRIMITIVES:
                binding.wrappers[wrapped] = tags
    for name, type_ in chosen(schema.types):
        if types.is_declared(type_):
            require_identifier(name, node_of(type_), is_type=True)
            if types.is_enumeration(type_):
                binding.enumerations[name] = types.enumeration(type_)
            else:
                binding.types[name] = types.definition(type_)
    for name, group in chosen(schema.groups):
        binding.selects[require_identifier(name, node_of(group), is_type=True)] = types.select(
            group
        )
    return binding


def bind_file(path: Path) -> Binding:
    """The declarations of a whole edition's XSD."""
    parser = etree.XMLParser(remove_comments=True, resolve_entities=False, no_network=True)
    root = etree.parse(path, parser).getroot()
    for each in root.iterchildren("{*}import"):
        each.set("schemaLocation", ENVELOPE_XSD)
    return bind(root, path.parent)
