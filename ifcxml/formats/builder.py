"""What every reader does: make entities, resolve their references, and hand over a model."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from operator import attrgetter
from typing import Any

from ifcxml.core.codes import VALIDATION_ONLY, Code
from ifcxml.core.conformance import abstract_fault, misfit
from ifcxml.core.entity import Entity, position_of
from ifcxml.core.faults import MOST_FINDINGS, Fault, Place
from ifcxml.core.population import Population
from ifcxml.findings import Finding
from ifcxml.releases import load_release
from ifcxml.schema.assembled import SchemaChoice
from ifcxml.schema.declarations import Attribute, EntityType
from ifcxml.schema.tables import releases_with
from ifcxml.support.wording import did_you_mean, times
from ifcxml.values import mapped

# From positions to their columns and their nearest ancestors' ids.
Pinpoint = Callable[[Collection[int]], Mapping[int, tuple[int, str | None]]]

# After so many unknown names, no more spellings are suggested.
_MOST_HINTS = 1000


@dataclass(slots=True, unsafe_hash=True)
class Reference:
    """Stands in for an entity until the whole file is read."""

    id: str
    position: int = field(compare=False)


@dataclass
class ReadResult:
    """A model with all that its reader has found."""

    population: Population
    faults: list[Fault] = field(default_factory=list)
    unnamed: set[Entity] = field(default_factory=set)  # entities whose id is not the file's
    left_unset: set[Place] = field(
        default_factory=set
    )  # attributes unset through a fault elsewhere
    unknown_names: set[str] = field(default_factory=set)  # of entities and types, in upper case
    supplied: set[Place] = field(default_factory=set)  # attributes that we fill and an XSD misses
    draft: str | None = None  # the draft of the release that the file declares, if any
    pinpoint: Pinpoint | None = None  # works while the file is open

    def own_findings(self) -> list[Finding]:
        """What `read` reports: the faults that touch a value."""
        return self.findings([each for each in self.faults if each.rule not in VALIDATION_ONLY])

    def findings(
        self, faults: list[Fault], more: Callable[[Entity | None], dict[str, Any]] = lambda _: {}
    ) -> list[Finding]:
        """The faults in their public form, in the file's order, with the fields from `more`."""
        left_out: list[Fault] = []
        if len(faults) > MOST_FINDINGS:
            faults, left_out = _within_limit(faults)
        line_of = self.population.line_of
        found = [
            each.finding(line_of, each.entity not in self.unnamed, **more(each.entity))
            for each in faults
        ]
        if self.pinpoint:
            self._pinpoint(self.pinpoint, faults, found)
        found.sort(key=lambda finding: (finding.line or 0, finding.column or 0))
        return [*found, _limit_reached(left_out)] if left_out else found

    def _pinpoint(self, pinpoint: Pinpoint, faults: list[Fault], found: list[Finding]) -> None:
        """Adds a column where a line has several elements, and an ancestor where there is no id."""
        line_of = self.population.line_of
        wanted: dict[int, tuple[int, bool]] = {}
        for index, (fault, finding) in enumerate(zip(faults, found, strict=True)):
            if position := fault.own_position:
                crowded = finding.line in (line_of(position - 1), line_of(position + 1))
                if crowded or not finding.id:
                    wanted[index] = position, crowded
        places = pinpoint({position for position, _ in wanted.values()}) if wanted else {}
        for index, (position, crowded) in wanted.items():
            column, ancestor = places.get(position, (None, None))
            if crowded or ancestor:
                found[index] = replace(
                    found[index],
                    column=column if crowded else None,
                    ancestor=None if found[index].id else ancestor,
                )


def _within_limit(faults: list[Fault]) -> tuple[list[Fault], list[Fault]]:
    """Those to list and those to leave out. Each rule keeps its first, so all are seen."""
    seen: dict[str, int] = {}
    ranks = []
    for fault in faults:
        ranks.append(rank := seen.get(fault.rule, 0))
        seen[fault.rule] = rank + 1
    order = sorted(range(len(faults)), key=ranks.__getitem__)
    kept, left_out = sorted(order[:MOST_FINDINGS]), order[MOST_FINDINGS:]
    return [faults[index] for index in kept], [faults[index] for index in left_out]


def _limit_reached(left_out: list[Fault]) -> Finding:
    worst = min(left_out, key=attrgetter("severity"))
    message = (
        f"The limit of {MOST_FINDINGS:,} findings is reached: {len(left_out):,} more are not "
        f"listed ({', '.join(sorted({each.rule for each in left_out}))})."
    )
    rule = Code.TOO_MANY_FINDINGS.rule
    return Finding(severity=worst.severity, layer=worst.layer, rule=rule, message=message)


class Builder:
    """Collects the entities and faults of one file, and makes a `ReadResult` of them."""

    def __init__(
        self, release: str, line_of: Callable[[int], int] = int, schema: SchemaChoice | None = None
    ) -> None:
        self.schema = load_release(release, schema)
        self._in_order, self._last_position = True, 0
        self._habits: dict[object, Fault] = {}
        self._hints: dict[str, str] = {}
        self.lost_ids: set[str] = set()
        # The attributes whose value has a `Reference` in it.
        self.unresolved: list[tuple[Entity, Attribute]] = []
        # The values that a select had without a type: the type that they got, and their position.
        self.untyped_values: dict[tuple[Entity, Attribute], tuple[str, int]] = {}
        self._reading = ReadResult(Population(self.schema))
        self._reading.population.line_of = line_of
        self.by_id: dict[str, Any] = self._reading.population.entities
        self.faults = self._reading.faults
        self.left_unset = self._reading.left_unset
        self.supplied = self._reading.supplied

    def note_habit(self, code: Code, message: str, position: int, key: object = None) -> None:
        """For what an exporter does all through a file: one fault for each `key`, or message."""
        self.habit(code, message, key).repeats.append(position)

    def habit(self, code: Code, message: str, key: object = None) -> Fault:
        """The fault of a habit, to whose `repeats` the caller adds at least one position."""
        fault = self._habits.get(key or message)
        if fault is None:
            fault = self._habits[key or message] = code.at(message)
            self.faults.append(fault)
        return fault

    def close_habits(self) -> None:
        """Gives each habit its count and its first place."""
        for fault in self._habits.values():
            fault.position = min(fault.repeats)
            fault.message += times(len(fault.repeats))

    def unknown_name_hint(self, name: str, known: Iterable[str]) -> str:
        """A sentence on an entity or type that the release lacks: who has it, or a like name."""
        bare, names = name.upper().removesuffix("-WRAPPER"), self._reading.unknown_names
        if name not in self._hints and len(self._hints) < _MOST_HINTS:
            names.add(bare)
            releases = releases_with(bare)
            if releases and self.schema.name not in releases:
                self._hints[name] = f" It is in {', '.join(releases)}."
            else:
                self._hints[name] = did_you_mean(name, known)
        return self._hints.get(name, "")

    def create(self, type_: EntityType, id: str | None, position: int) -> Entity:
        """A new entity with all attributes unset, which takes values unchecked."""
        entity: Entity = type_.new_unchecked(id, position)
        if type_.abstract:
            self.faults.append(abstract_fault(entity))
        if position < self._last_position:
            self._in_order = False
        self._last_position = position
        if not id or self.by_id.setdefault(id, entity) is not entity:
            self.add_unnamed(entity)
        return entity

    def add_all(self, entities: list[Entity]) -> None:
        """Adds unchecked entities that have ids, and come next in the file in this order."""
        by_id, known = self.by_id, len(self.by_id)
        deque(map(by_id.setdefault, map(attrgetter("id"), entities), entities), 0)
        if len(by_id) == known + len(entities):
            return
        # An id is taken. One by one, each entity gets its place in the order.
        while len(by_id) > known:
            by_id.popitem()
        for entity in entities:
            if by_id.setdefault(str(entity.id), entity) is not entity:
                self.add_unnamed(entity)

    def add_unnamed(self, entity: Any) -> None:
        """For an entity that has no id, or one that is taken."""
        if entity.id:
            first = self.by_id[entity.id]
            line = self._reading.population.line_of(position_of(first))
            message = (
                f"The id {entity.id} is taken by the {first.is_a()} on line {line}, "
                "which is what references to it now mean."
            )
            self.faults.append(Code.DUPLICATE_ID.at(message, entity, "id"))
        entity.id = None
        self._reading.unnamed.add(entity)
        self.by_id[entity] = entity  # holds its place in the order until it gets an id

    def resolve(self) -> None:
        """Put entities in the place of references."""
        for entity, attribute in dict.fromkeys(self.unresolved):
            old = getattr(entity, attribute.name)
            new = self.resolved(old, entity, attribute.name)
            setattr(entity, attribute.name, None if old and new == () else new)
            if new is not None and (message := misfit(attribute.name, attribute.type, new)):
                self.faults.append(Code.WRONG_TYPE.at(message, entity, attribute.name))
        self.unresolved.clear()

    def resolved(self, value: object, entity: Entity | None, name: str | None) -> object:
        """The value with its references looked up; dangling ones are reported and left out."""

        def target(item: object) -> object:
            if type(item) is not Reference:
                return item
            found = self.by_id.get(item.id)
            if found is None and item.id in self.lost_ids:
                self.left_unset.add((entity, name))
            elif found is None:
                message = f"{name or 'An element'} refers to {item.id}, which is not in the file."
                self.faults.append(Code.DANGLING_REFERENCE.at(message, entity, name, item.position))
            return found

        return mapped(value, target)

    def finish(self) -> ReadResult:
        """The model of all entities, in the order of the file."""
        population = self._reading.population
        if self._reading.unnamed or not self._in_order:
            in_order = sorted(self.by_id.values(), key=position_of)
            # Fresh ids avoid all that the file uses, even those of what could not be read.
            taken = self.lost_ids.union(self.by_id)
            fresh = (id for id in map("i{}".format, count(1)) if id not in taken)
            self.by_id.clear()
            for entity in in_order:
                entity.id = entity.id or next(fresh)
                self.by_id[entity.id] = entity
        population.finish_loading()
        return self._reading
