"""The edition that a document is in, and the ways in which it departs from that."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ifcxml.core.faults import Fault, Place
from ifcxml.editions import Edition, edition_of_namespace
from ifcxml.schema.assembled import SchemaChoice


class Respelling(NamedTuple):
    """A name that the reader took for another, which the xsd layer then corrects.

    A head is an abstract element with an xsi:type. A nil element is ignored, and has no other name.
    For blanks that XSD drops, it has the XML attribute's name, if any, and the text without them.
    """

    of: Literal["element", "attribute", "xsi:type", "head", "nil", "blanks"]
    given: str
    proper: str


@dataclass
class Dialect:
    edition: Edition
    namespace: str  # the one that the entities are in, whether or not it is the edition's
    enveloped: bool
    faults: list[Fault] = field(default_factory=list)
    respellings: dict[int, list[Respelling]] = field(default_factory=dict)  # by position
    # The values that a fragment's patterns do not take. Only the reader sees how they are spelt.
    unmatched: dict[Place, Fault] = field(default_factory=dict)
    may_drop_blanks: bool = False  # whether a parser that drops indentation changes no text
    other_layout: bool = False  # whether a foreign envelope has brought its layout of members too
    schema: SchemaChoice | None = None  # the user's

    @property
    def foreign_envelope(self) -> bool:
        """Whether the envelope is there and the edition has none, or the reverse."""
        return self.enveloped != self.edition.enveloped

    @property
    def proper_namespace(self) -> str:
        """The namespace to write: the document's, if that is one of the edition's."""
        known = edition_of_namespace(self.namespace) == self.edition
        return self.namespace if known else self.edition.namespace
