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
from ifcxml.formats.xml.layout import Layout, layout_of
from ifcxml.formats.xml.names import (
    XSI_TYPE,
    is_envelope_namespace,
    is_foreign_namespace,
    local_name,
    namespace_of,
)
from ifcxml.formats.xml.parser.document import Document, ParserMode
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.schema.datatypes import EnumerationType

_RELEASE_HINT = re.compile(r"IFC(2X3|4)(?:[X/_.]([123])(?!\d))?", re.I)

_EARLY_SCHEMA = re.compile(r"IFC2X4\w*|IFC2X2?(?!\d)\w*", re.I)


def identify(source: Source, release: str | None, mode: ParserMode) -> Dialect:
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
        from ifcxml.formats.xml.reader.detect import edition_by_content

        hint = release or _hinted(root, container)
        edition = edition_by_content(Document(source, mode), document.enveloped, release, hint)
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


_LONGEST_ENUMERATION_VALUE = 60

# Entity, attribute, and the attribute's text if that could be an enumeration value.
_Use = tuple[str, str, str]


def edition_by_content(
    document: Document, enveloped: bool, release: str | None, hint: str | None
) -> Edition:
    """The edition that fits best. A hint settles a tie between releases; without one, it raises."""
    uses = _uses(document)
    scores = {
        edition: _misses(layout_of(edition.name), uses)
        for edition in EDITIONS.values()
        if edition.release == release or (not release and (enveloped or not edition.enveloped))
    }
    if enveloped:
        # Every attribute is an element there, so only unknown names count.
        scores = {edition: (unknown, 0) for edition, (unknown, _) in scores.items()}
        hint = hint or "IFC2X3"
    best = [edition for edition, score in scores.items() if score == min(scores.values())]
    best = [edition for edition in best if edition.release == hint] or best
    releases = list(dict.fromkeys(edition.release for edition in best))
    if len(releases) > 1:
        message = (
            f"The namespace names no IFC release, and the content fits {', '.join(releases)} "
            "alike. Say which it is with release= or --release."
        )
        raise Code.UNKNOWN_RELEASE.fatal(document.file, message, 1)
    return best[0]


def _uses(document: Document) -> set[_Use]:
    uses: set[_Use] = set()
    document.parse()
    for node in document.root.walk():
        name = node.attrib.get(XSI_TYPE, "").rpartition(":")[2] or local_name(node.tag)
        if name.startswith("Ifc"):
            given = [*node.attrib.items(), *((local_name(each.tag), each.text) for each in node)]
            uses.add((name, "", ""))
            uses.update(
                (name, key, text.upper() if _is_word(text) else "")
                for key, text in given
                if key[:1].isupper() and key != "GlobalId"
            )
    return uses


def _is_word(text: str) -> bool:
    return len(text) <= _LONGEST_ENUMERATION_VALUE and text.isidentifier()


def _misses(layout: Layout, uses: set[_Use]) -> tuple[int, int]:
    """How many of the uses the edition cannot read, and how many its XSD leaves out."""
    unknown = undeclared = 0
    for entity, name, text in uses:
        type_ = layout.schema.entities.get(entity)
        if type_ is None:
            unknown += entity.removesuffix("-wrapper") not in layout.schema.types
        elif not layout.has(type_) or (type_.abstract and name):
            unknown += 1
        elif name:
            member = next((each for each in layout.members(type_) if each.tag == name), None)
            if member is None:
                unknown += 1
            elif member.attribute:
                values = member.attribute.type
                unknown += isinstance(values, EnumerationType) and text not in ("", *values.values)
                undeclared += not member.declared
    return unknown, undeclared
