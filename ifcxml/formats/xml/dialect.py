"""Works out which release and edition a document is in."""

import re
from dataclasses import dataclass, field

from ifcxml.editions import (
    EDITIONS,
    ENVELOPE_NAMESPACE,
    Edition,
    edition_of_namespace,
    release_of_label,
)
from ifcxml.findings import Code, Fault
from ifcxml.formats.source import Source
from ifcxml.formats.xml.document import Document, Parsing
from ifcxml.formats.xml.names import is_foreign_namespace, namespace_of
from ifcxml.formats.xml.nodes import Node

_RELEASE_HINT = re.compile(r"IFC(2X3|4)(?:[X/_.]([123])(?!\d))?", re.I)


@dataclass
class Dialect:
    edition: Edition
    namespace: str  # the one that the entities are in, whether or not it is the edition's
    enveloped: bool
    faults: list[Fault] = field(default_factory=list)

    @property
    def foreign_envelope(self) -> bool:
        """Whether the envelope is there and the edition has none, or the reverse."""
        return self.enveloped != self.edition.enveloped

    @property
    def proper_namespace(self) -> str:
        """The namespace to write: the document's, if that is one of the edition's."""
        known = edition_of_namespace(self.namespace) == self.edition
        return self.namespace if known else self.edition.namespace


def identify(source: Source, release: str | None, parsing: Parsing) -> Dialect:
    """The dialect, from the document's opening; `release` overrules that."""
    document = Document(source, parsing)
    first = document.parse_opening()
    root = document.root
    container = next(iter(document.containers), root)
    namespace = namespace_of((container if first is None else first).tag)
    if is_foreign_namespace(namespace):
        namespace = namespace_of(container.tag)
    labelled = edition_of_namespace(namespace) or edition_of_namespace(namespace_of(container.tag))
    release = release or _named_by_envelope(document)
    if labelled and release in (None, labelled.release):
        edition = labelled
    elif release and (document.enveloped or release != "IFC4"):
        edition = EDITIONS[release]
    else:
        from ifcxml.formats.xml.guessing import edition_by_content

        hint = release or _hinted(root, container)
        edition = edition_by_content(Document(source, parsing), document.enveloped, release, hint)
    dialect = Dialect(edition, namespace, document.enveloped)
    if document.containers:
        used = dict.fromkeys((namespace_of(container.tag), namespace))
        dialect.faults += [
            Code.NAMESPACE.at(_wrong_namespace(each, edition), position=container.position)
            for each in used
            if edition_of_namespace(each) != edition
        ]
    if message := _wrong_envelope(document, edition):
        dialect.faults.append(Code.ENVELOPE.at(message, position=0))
    return dialect


def _wrong_namespace(namespace: str, edition: Edition) -> str:
    return (
        f"The namespace is {namespace or 'missing'}. The file is read as {edition.name}, "
        f"whose namespace is {edition.namespace}."
    )


def _wrong_envelope(document: Document, edition: Edition) -> str | None:
    if document.enveloped != edition.enveloped:
        has = "has no" if document.enveloped else "needs the"
        return f"{edition.release} {has} ISO 10303-28 envelope; no XSD describes this layout."
    namespace = namespace_of(document.root.tag)
    if document.enveloped and namespace != ENVELOPE_NAMESPACE:
        return f"The envelope's namespace is {namespace or 'missing'}, not {ENVELOPE_NAMESPACE}."
    return None


def _named_by_envelope(document: Document) -> str | None:
    names = (each.attrib.get("schema_name", "") for each in document.root if document.enveloped)
    return next(filter(None, (release_of_label(name.strip()) for name in names)), None)


def _hinted(root: Node, container: Node) -> str | None:
    """The release that an unknown namespace or a schema location mentions."""
    texts = [namespace_of(container.tag), *container.attrib.values(), *root.attrib.values()]
    labels = {
        f"IFC{match[1]}X{match[2]}" if match[2] else f"IFC{match[1]}"
        for text in texts
        for match in _RELEASE_HINT.finditer(text)
    }
    # A path such as IFC4/3/IFC4X3.xsd names its release twice, and perhaps IFC4 on the way.
    return max(filter(None, map(release_of_label, labels)), default=None)
