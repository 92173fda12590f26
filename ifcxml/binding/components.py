"""Compiles an XSD with xmlschema, and leads from each of its components back to the declaration."""

from io import BytesIO
from pathlib import Path
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

import xmlschema
from lxml import etree

from ifcxml.binding.nodes import Node, kind, refusal, xs

# xmlschema's own annotations make each part of a component a union of all that it could be.
Component: TypeAlias = Any

# xmlschema parses and changes a tree of its own, which knows neither lines nor parents.
_NODES: WeakKeyDictionary[object, Node] = WeakKeyDictionary()
_IN_SIMPLE_TYPES = ("restriction", "list", "union")


def compiled(root: Node, folder: Path) -> Component:
    """The schema of an `xs:schema` element without comments, which may import from `folder`."""
    try:
        # Checking every content model takes xmlschema many seconds; libxml2 does it for fragments.
        schema = xmlschema.XMLSchema10(
            BytesIO(etree.tostring(root)),
            validation="skip",
            base_url=str(folder),
            allow="sandbox",
            build=False,
        )
        _NODES.update(zip(schema.root.iter(), root.iter(), strict=True))
        schema.build()
    except xmlschema.XMLSchemaException as error:
        cause = str(getattr(error, "message", error)).partition("\n")[0].rstrip(".")
        element = getattr(error, "elem", None)
        node = root if element is None else _NODES.get(element, root)
        raise refusal(node, f"{cause}.") from None
    return schema


def node_of(component: Component) -> Node:
    """What declares a component, or the nearest around it. A built-in one has an empty node."""
    while component is not None:
        if component.elem in _NODES:
            node = _NODES[component.elem]
            # A simple type's component holds the restriction or list inside it.
            owners = node.iterancestors() if kind(node) in _IN_SIMPLE_TYPES else iter(())
            return next(owners, node)
        component = component.parent
    return xs("simpleType")


def is_group(particle: Component) -> bool:
    """Whether a part of a content model is a sequence or a choice, and not an element."""
    return isinstance(particle, xmlschema.validators.XsdGroup)
