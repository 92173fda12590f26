"""Finds the edition that a document's content fits, where its namespace does not say."""

from collections.abc import Iterable

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.editions import EDITIONS, Edition
from ifcxml.formats.xml.layout import Layout, layout_of
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.parser.document import Document
from ifcxml.formats.xml.parser.nodes import Node
from ifcxml.schema.datatypes import EnumerationType

_LONGEST_ENUMERATION_VALUE = 60
# What a reader reports of content that another edition may fit better.
_SIGNS_OF_ANOTHER_EDITION = {
    code.rule
    for code in (
        Code.ABSTRACT,
        Code.BACK_POINTER,
        Code.DERIVED_VALUE,
        Code.NOT_IN_EDITION,
        Code.UNKNOWN_ATTRIBUTE,
        Code.UNKNOWN_ENTITY,
        Code.UNREADABLE_VALUE,
        Code.XSD_DEFECT,
    )
}

# Entity, attribute, and the attribute's text if that could be an enumeration value.
_Use = tuple[str, str, str]


class ContentCheck:
    """Finds the edition that fits best.

    No edition beats one that fits without fault and wins a tie. So with `presume`, the check stops
    as soon as the part that it has seen has such an edition. `is_presumed` then tells the caller to
    ask again without `presume` if the reader's faults are `in_doubt`.
    """

    def __init__(self, presume: bool = False) -> None:
        self._presume = presume
        self.is_presumed = False

    def edition(
        self, document: Document, enveloped: bool, release: str | None, hint: str | None
    ) -> Edition:
        """A hint settles a tie between releases; without one, a tie raises `ReadError`."""
        candidates = [
            each
            for each in EDITIONS.values()
            if each.release == release or (not release and (enveloped or not each.enveloped))
        ]
        hint = hint or ("IFC2X3" if enveloped else None)
        next_look = 1
        for _ in document.parse_by_chunks():
            if self._presume and document.nodes.count >= next_look:
                next_look = 8 * document.nodes.count  # so that looking again costs little
                if edition := _presumed(candidates, _uses(document.root), enveloped, hint):
                    self.is_presumed = True
                    return edition
        best = _best(candidates, _uses(document.root), enveloped, hint)
        releases = list(dict.fromkeys(edition.release for edition in best))
        if len(releases) > 1:
            message = (
                f"The namespace names no IFC release, and the content fits {', '.join(releases)} "
                "alike. Say which it is with release= or --release."
            )
            raise Code.UNKNOWN_RELEASE.fatal(document.file, message, 1)
        return best[0]

    def in_doubt(self, faults: Iterable[Fault]) -> bool:
        """Whether the edition is presumed, and reading by it has shown that it may be wrong."""
        return self.is_presumed and any(each.rule in _SIGNS_OF_ANOTHER_EDITION for each in faults)


def _presumed(
    candidates: list[Edition], uses: set[_Use], enveloped: bool, hint: str | None
) -> Edition | None:
    """The edition that is best for the whole document if it goes on to fit without fault."""
    edition, *others = _best(candidates, uses, enveloped, hint)
    # The reader takes all of a release in its older editions too, so only the newest can fail.
    if edition.name != edition.release or any(each.release != edition.release for each in others):
        return None
    return None if any(_misses(layout_of(edition.name), uses, enveloped)) else edition


def _best(
    candidates: list[Edition], uses: set[_Use], enveloped: bool, hint: str | None
) -> list[Edition]:
    # Each other release would have to be imported.
    for edition in (each for each in candidates if each.name == hint):
        if not any(_misses(layout_of(edition.name), uses, enveloped)):
            return [edition]
    scores = {each: _misses(layout_of(each.name), uses, enveloped) for each in candidates}
    best = [edition for edition, score in scores.items() if score == min(scores.values())]
    return [edition for edition in best if edition.release == hint] or best


def _uses(root: Node) -> set[_Use]:
    uses: set[_Use] = set()
    for node in root.walk():
        name = node.xsi_type or local_name(node.tag)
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


def _misses(layout: Layout, uses: set[_Use], enveloped: bool) -> tuple[int, int]:
    """How many of the uses the edition cannot read, and how many its XSD leaves out."""
    unknown = undeclared = 0
    for entity, name, text in uses:
        type_ = layout.schema.entities.get(entity)
        if type_ is None:
            if entity.removesuffix("-wrapper") not in layout.schema.types:
                unknown += 1
        elif not layout.has(type_) or (type_.abstract and name):
            unknown += 1
        elif name:
            member = next((each for each in layout.members(type_) if each.tag == name), None)
            if member is None:
                unknown += 1
            elif member.attribute:
                values = member.attribute.type
                if isinstance(values, EnumerationType) and text not in ("", *values.values):
                    unknown += 1
                if not member.declared:
                    undeclared += 1
    # In an envelope every attribute is an element, so only unknown names count.
    return unknown, 0 if enveloped else undeclared
