"""Gives a document the XSD's namespaces and spellings, so that a wrong one hides no other fault."""

from collections.abc import Iterable, Iterator

from ifcxml.editions import ENVELOPE_NAMESPACE, edition_of_namespace
from ifcxml.formats.xml.dialect import Respelling
from ifcxml.formats.xml.names import (
    XSI_TYPE,
    Element,
    is_envelope_namespace,
    is_foreign_namespace,
    namespace_of,
    qualified,
)
from ifcxml.formats.xml.parser.namespaces import (
    whole_markup,
    with_default_namespace,
    with_namespaces,
)


def retargeted(chunks: Iterable[bytes], found: str, wanted: str) -> Iterator[bytes]:
    """The document with IFC's namespaces changed to `wanted`, and the envelope's to its XSD's."""

    def change(prefix: str, namespace: str) -> str:
        if is_envelope_namespace(namespace):
            return ENVELOPE_NAMESPACE
        stray = namespace and not is_foreign_namespace(namespace) and " " not in namespace
        return (
            wanted if namespace == found or stray or edition_of_namespace(namespace) else namespace
        )

    for data in whole_markup(chunks):
        yield with_namespaces(data if found else with_default_namespace(data), change)


def respell(element: Element, respellings: Iterable[Respelling], namespace: str) -> None:
    """Corrects what the reader has reported of the element. `namespace` is that of the XSD."""
    for kind, given, proper in respellings:
        if kind == "element":
            element.tag = qualified(namespace_of(element.tag), proper)
        elif kind == "head":
            element.tag = qualified(namespace, proper)
        elif kind == "xsi:type":
            element.set(XSI_TYPE, element.get(XSI_TYPE, "").replace(given, proper))
        elif kind == "blanks" and given:
            element.set(given, proper)
        elif kind == "blanks":
            element.text = proper
        elif kind == "attribute":
            # A prefix's namespace may have been changed since.
            suffix = given[given.find("}") :]
            for name in element.keys():
                if name == given or (given[0] == "{" and name.endswith(suffix)):
                    element.set(proper, element.attrib.pop(name))
        elif (parent := element.getparent()) is not None:
            parent.remove(element)  # a nil element, with at most nil ones in it
