"""How a reader hands over an instance that may follow an earlier issue of its release.

The readers know no entity names. What changed between the issues is in `migration/`, which lies
above them, so the package's `__init__` enters it in `EARLIER_ISSUES`.
"""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple, Protocol

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in, position_of
from ifcxml.core.faults import Fault
from ifcxml.formats.builder import Builder, Reference
from ifcxml.schema.declarations import Release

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
        self.has_earlier_order = False  # known for a STEP record only
        # What `take_entities` has taken: each entity's id, or its position if it stands in place.
        self.taken: dict[str, list[str | int]] = {}
        self.targets: dict[str, list[Entity]] = {}  # the same, for the completions

    def simple_value(self, name: str) -> SimpleValue | None:
        """The attribute's value, if it is set and simple."""
        raise NotImplementedError

    def simple_items(self, name: str) -> list[SimpleValue]:
        """Those items of the attribute's list that are simple."""
        raise NotImplementedError

    def take_entities(self, name: str, declared: str | None = None, empty: str = "") -> None:
        """Takes the attribute out of `values`, if it has only entities. They will be in `targets`.

        `declared` is the entity that an element without an xsi:type stands for, and `empty` an
        enumeration's value that stands for no entity.
        """
        raise NotImplementedError


class EarlierIssues(Protocol):
    """What is known of the earlier issues of one release."""

    def entity_named(self, keyword: str) -> str | None:
        """For a name in upper case, the entity's own spelling, if any issue differs over it."""

    def attribute_names(self, entity: str, kinds: str) -> Collection[str] | None:
        """The attributes in an earlier issue's order, if a STEP record has that order.

        `kinds` has a letter for each parameter: b for a logical, l for a list, r for a reference,
        t for a typed value, and else a dot.
        """

    def todays_name(self, entity: str) -> str:
        """The entity that a reference to an instance of this one now names."""

    def upgrade(self, instance: Instance) -> None:
        """Brings the instance to today's form, and notes each change in it."""

    def upgrade_the_rest(self, entities: Iterable[Entity]) -> Iterable[tuple[Entity, str]]:
        """Changes what is only odd today, in a file that other forms have shown to be earlier."""


# By release. Each is loaded when a reader first meets something irregular.
EARLIER_ISSUES: dict[str, Callable[[], EarlierIssues]] = {}


def entity_to_upgrade(schema: Release, name: str) -> str | None:
    """As `entity_named`, but not for an entity to which a fragment has given a form of its own."""
    entity = EARLIER_ISSUES[schema.name]().entity_named(name.upper())
    own, plain = schema.entities.get(entity or ""), schema.plain.entities.get(entity or "")
    is_extended = own and (plain is None or len(own.positional) > len(plain.positional))
    return None if is_extended else entity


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
    if any(instance.taken for _, instance in upgraded):
        _find_targets(builder, upgraded)
    for entity, instance in upgraded:
        for completion in instance.completions:
            completion(entity, builder.faults)


def _find_targets(builder: Builder, upgraded: Iterable[tuple[Entity, Instance]]) -> None:
    by_position = {position_of(entity): entity for entity in builder.by_id.values()}
    for entity, instance in upgraded:
        for name, keys in instance.taken.items():
            links = (
                Reference(key, position_of(entity))
                if isinstance(key, str)
                else by_position.get(key)
                for key in keys
            )
            instance.targets[name] = list(entities_in(builder.resolved(tuple(links), entity, name)))
