"""Finds the edition of a document without a known namespace, from the names that it uses."""

from ifcxml.datatypes import EnumerationType
from ifcxml.editions import EDITIONS, Edition
from ifcxml.findings import Code
from ifcxml.formats.xml.document import Document
from ifcxml.formats.xml.layout import Layout, layout_of
from ifcxml.formats.xml.names import XSI_TYPE, local_name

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
