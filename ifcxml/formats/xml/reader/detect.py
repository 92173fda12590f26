"""Works out a document's release and edition: from its namespace, or else from its content."""

import re

from ifcxml.core.codes import Code
from ifcxml.editions import (
    EDITIONS,
    ENVELOPE_NAMESPACE,
    IFC2X2_NAMESPACE,
    Edition,
    edition_of_namespace,
    nearest_release,
    release_of_label,
)
from ifcxml.formats.source import Source
from ifcxml.formats.xml.dialect import Dialect
from ifcxml.formats.xml.names import (
    ROOT,
    is_envelope_namespace,
    is_foreign_namespace,
    local_name,
    namespace_of,
)
from ifcxml.formats.xml.parser.document import Document, ParserMode
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.formats.xml.reader.content import ContentCheck

_RELEASE_HINT = re.compile(r"IFC(2X3|4)(?:[X/_.]([123])(?!\d))?", re.I)

_EARLY_SCHEMA = re.compile(r"IFC2X4\w*|IFC2X2?(?!\d)\w*", re.I)


def identify(
    source: Source, release: str | None, mode: ParserMode, content: ContentCheck | None = None
) -> Dialect:
    """The dialect, from the document's opening; `release` overrules that."""
    document = Document(source, mode)
    first = document.parse_opening()
    root = document.root
    container = next(iter(document.containers), root)
    namespace = namespace_of((container if first is None else first).tag)
    if is_foreign_namespace(namespace):
        namespace = namespace_of(container.tag)
    labelled = edition_of_namespace(namespace) or edition_of_namespace(namespace_of(container.tag))
    names = _schema_names(document)
    release = release or next(filter(None, map(release_of_label, names)), None)
    early = None if release or labelled else _early_schema(names, namespace, container)
    release = release or nearest_release(early or "")
    if labelled and release in (None, labelled.release):
        edition = labelled
    elif release and (document.enveloped or release != "IFC4"):
        edition = EDITIONS[release]
    else:
        hint = release or _hinted(root, container)
        content = content or ContentCheck()
        edition = content.edition(Document(source, mode), document.enveloped, release, hint)
    dialect = Dialect(edition, namespace, document.enveloped, schema=source.schema)
    if early:
        message = f"The file names the schema {early[:80]}, and is read as the nearest, {release}."
        dialect.faults.append(Code.OTHER_RELEASE.at(message, position=container.position))
    if document.containers:
        used = dict.fromkeys((namespace_of(container.tag), namespace))
        dialect.faults += [
            Code.NAMESPACE.at(_wrong_namespace(each, edition), position=container.position)
            for each in used
            if edition_of_namespace(each) != edition and not is_envelope_namespace(each)
        ]
    for each in document.containers if document.enveloped else ():
        if is_envelope_namespace(namespace_of(each.tag)):
            message = "uos is in the envelope's namespace but must be in IFC's, like the entities."
            dialect.faults.append(Code.ENVELOPE.at(message, position=each.position))
    if not document.enveloped and local_name(root.tag) != ROOT:
        message = f"{local_name(root.tag)} is abstract, so the root must be named {ROOT}."
        dialect.faults.append(Code.ABSTRACT_ELEMENT.at(message, position=0))
    if wrong := _wrong_envelope(document, edition):
        dialect.faults.append(Code.ENVELOPE.at(wrong, position=0))
    return dialect


def _wrong_namespace(namespace: str, edition: Edition) -> str:
    return (
        f"The namespace is {namespace or 'missing'}. The file is read as {edition.name}, "
        f"whose namespace is {edition.namespace}."
    )


def _wrong_envelope(document: Document, edition: Edition) -> str | None:
    if document.enveloped != edition.enveloped:
        has = "has no" if document.enveloped else "needs the"
        return f"{edition.release} {has} ISO 10303-28 envelope."
    namespace = namespace_of(document.root.tag)
    if document.has_envelope and namespace != ENVELOPE_NAMESPACE:
        return f"The envelope's namespace is {namespace or 'missing'}, not {ENVELOPE_NAMESPACE}."
    return None


def _schema_names(document: Document) -> list[str]:
    parts = document.root if document.has_envelope else ()
    return [each.attrib.get("schema_name", "").strip() for each in parts]


def _early_schema(names: list[str], namespace: str, container: Node) -> str | None:
    """The schema that the file names, if it is one before IFC2X3 or a draft of IFC4."""
    # Revit puts every release into IFC2x2's namespace, so there the content decides.
    texts = [*names, "" if namespace == IFC2X2_NAMESPACE else namespace]
    texts += [] if namespace else [container.attrib.get("configuration", "")]
    labels = (match[0] for text in texts for match in _EARLY_SCHEMA.finditer(text))
    return next(filter(nearest_release, labels), None)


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
