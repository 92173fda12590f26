"""Puts the fragments of an edition together into one XSD document."""

from collections.abc import Iterable

from lxml import etree

from ifcxml.binding.nodes import BINDING, XS, Node
from ifcxml.editions import ENVELOPE_NAMESPACE, ENVELOPE_XSD, Edition
from xsd import GENERATED
from xsd.assemble import core
from xsd.assemble.choices import CHOICES
from xsd.assemble.entities import entity_fragment
from xsd.assemble.introspect import facts_of
from xsd.assemble.members import Members
from xsd.assemble.nodes import xs
from xsd.assemble.value_types import value_fragments


def edition_xsd(edition: Edition) -> str:
    """The text of an edition's XSD."""
    facts, choices = facts_of(edition.release), CHOICES[edition.name]
    if choices.amend_facts:
        choices.amend_facts(facts)
    members = Members(edition, facts, choices)
    prefixes = {"ifc": edition.namespace, "bind": BINDING}
    if edition.enveloped:
        prefixes["ex"] = ENVELOPE_NAMESPACE
        envelope = xs("import", namespace=ENVELOPE_NAMESPACE, schemaLocation=ENVELOPE_XSD)
        nodes = [envelope, *core.fragment("unit")]
    else:
        nodes = core.root_declarations()
    for entity in facts.entities.values():
        nodes += entity_fragment(entity, members)
    nodes += value_fragments(members)
    return _document(edition.namespace, prefixes, nodes)


def envelope_xsd() -> str:
    """The text of the XSD that IFC2X3's imports."""
    return _document(ENVELOPE_NAMESPACE, {"ex": ENVELOPE_NAMESPACE}, core.envelope_declarations())


def _document(namespace: str, prefixes: dict[str, str], nodes: Iterable[Node]) -> str:
    schema = etree.Element(f"{{{XS}}}schema", nsmap={"xs": XS, **prefixes})
    schema.set("targetNamespace", namespace)
    schema.set("elementFormDefault", "qualified")
    schema.extend(nodes)
    etree.cleanup_namespaces(schema, keep_ns_prefixes=list(prefixes))
    etree.indent(schema, " ")
    body = etree.tostring(schema, encoding="unicode")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {GENERATED} -->\n{body}\n'
