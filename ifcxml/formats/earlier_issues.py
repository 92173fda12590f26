"""How a reader hands over an instance that may follow an earlier issue of its release.

The readers know no entity names. What changed between the issues is in `migration/`, which lies
above them, so the package's `__init__` enters it in `EARLIER_ISSUES`.
"""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple, Protocol

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, position_of
from ifcxml.core.faults import Fault
from ifcxml.formats.builder import Builder

# Completes an entity once the whole model is there. It gets the faults of the read, to add to.
Completion = Callable[[Entity, list[Fault]], None]


class SimpleValue(NamedTuple):
    """A number, or an enumeration's value in upper case. Logicals are TRUE, FALSE and UNKNOWN."""

    text: str
    type: str | None = None  # in upper case, if the file names it, as for a value in a select


class Instance:
    """An entity as the file has it. What is left in `values` is then read as usual."""

    def __init__(self, entity: str, values: dict[str, object]) -> None:
        self.entity = entity
        self.values = values  # by attribute, in the format's own form; only those that are set
        self.changes: list[str] = []  # a sentence for each
        self.completions: list[Completion] = []

    def simple_value(self, name: str) -> SimpleValue | None:
        """The attribute's value, if it is set and simple."""
        raise NotImplementedError


class EarlierIssues(Protocol):
    """What is known of the earlier issues of one release."""

    def entity_named(self, keyword: str) -> str | None:
        """For a name in upper case, the entity's own spelling, if any issue differs over it."""

    def attribute_names(self, entity: str, kinds: str) -> Collection[str] | None:
        """The attributes in an earlier issue's order, if a STEP record has that order.

        `kinds` has a letter for each parameter: b for a logical, l for a list, and else a dot.
        """

    def todays_name(self, entity: str) -> str:
        """The entity that a reference to an instance of this one now names."""

    def upgrade(self, instance: Instance) -> None:
        """Brings the instance to today's form, and notes each change in it."""

    def upgrade_the_rest(self, entities: Iterable[Entity]) -> Iterable[tuple[Entity, str]]:
        """Changes what is only odd today, in a file that other forms have shown to be earlier."""


# By release. Each is loaded when a reader first meets something irregular.
EARLIER_ISSUES: dict[str, Callable[[], EarlierIssues]] = {}


def complete(builder: Builder, upgraded: Collection[tuple[Entity, Instance]]) -> None:
    """Finishes the upgraded entities of a model that has been read, and reports each change."""
    if not upgraded:
        return
    release = builder.schema.name
    changes = [(entity, change) for entity, instance in upgraded for change in instance.changes]
    changes += EARLIER_ISSUES[release]().upgrade_the_rest(builder.by_id.values())
    for entity, change in changes:
        message = f"This follows an earlier issue of {release}: {change}"
        builder.note_habit(Code.EARLIER_ISSUE, message, position_of(entity))
    for entity, instance in upgraded:
        for completion in instance.completions:
            completion(entity, builder.faults)
