"""Counts the differences of one comparison, or of many, by entity and attribute."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import NamedTuple, get_args

from ifcxml.comparison.differences import Change, Difference, Mismatch, owner_text
from ifcxml.comparison.ignored import Ignored
from ifcxml.comparison.pairing import Pairing
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.population import Population
from ifcxml.support.wording import counted


class Topic(NamedTuple):
    """What a row counts. Without an attribute, that is whole instances of the entity."""

    entity: str
    attribute: str | None
    change: Change

    @property
    def name(self) -> str:
        """Such as `IfcDoor.Tag`, or `IfcDoor`."""
        return f"{self.entity}.{self.attribute}" if self.attribute else self.entity

    @property
    def verb(self) -> str:
        """The change in words."""
        return "changed class" if self.change == "changed" and not self.attribute else self.change


@dataclass(frozen=True)
class Row:
    """How many instances a change has met, of how many it could have, with the first as example."""

    topic: Topic
    count: int
    total: int | None  # None for added entities
    example: Difference
    file: str | None  # the example's

    def __str__(self) -> str:
        return f"{self.topic.name} {self.topic.verb} {share(self.count, self.total)}"

    def json(self) -> dict[str, object]:
        """The row in what JSON has."""
        example = {"file": self.file} if self.file else {}
        counts = {"count": self.count, "total": self.total, "text": str(self)}
        return {**self.topic._asdict(), **counts, "example": example | asdict(self.example)}

    def example_lines(self) -> list[str]:
        """The example with its file, and the object that it belongs to."""
        text = f"{self.file}: {self.example}" if self.file else str(self.example)
        owner = owner_text(self.example)
        return [text, owner] if owner else [text]


def share(count: int, total: int | None) -> str:
    """`in 3 of 14`, or `3 times`."""
    return counted(count, "time") if total is None else f"in {count:,} of {total:,}"


@dataclass
class Summary:
    """The counts of any number of comparisons."""

    counts: Counter[Topic] = field(default_factory=Counter)
    # Also for what has not changed, as another comparison may find that it has.
    totals: Counter[Topic] = field(default_factory=Counter)
    examples: dict[Topic, tuple[Difference, str | None]] = field(default_factory=dict)

    def add(self, other: "Summary", file: str | None) -> None:
        """Adds the counts of another comparison, which was of that file."""
        self.counts.update(other.counts)
        self.totals.update(other.totals)
        for topic, (difference, _) in other.examples.items():
            self.examples.setdefault(topic, (difference, file))

    def rows(self) -> list[Row]:
        """Losses, then changes, then additions; of each, the most frequent first."""

        def rank(topic: Topic) -> tuple[int, int, str, str]:
            order = get_args(Change).index(topic.change)
            return order, -self.counts[topic], topic.entity, topic.attribute or ""

        return [
            Row(topic, self.counts[topic], self.totals.get(topic), *self.examples[topic])
            for topic in sorted(self.counts, key=rank)
        ]


_RELEASE = Topic("Model", "release", "changed")


def summary_of_releases(difference: Difference) -> Summary:
    """The summary of two models that differ in their release."""
    return Summary(Counter([_RELEASE]), Counter([_RELEASE]), {_RELEASE: (difference, None)})


def summary_of(first: Population, pairing: Pairing, ignored: Ignored) -> Summary:
    """The summary of one comparison. Its examples do not name their objects yet."""
    summary = Summary(totals=_totals(first, pairing, ignored))
    alone = {m.entity for m in pairing.mismatches if m.path.parent is None and not (m.a and m.b)}
    seen: set[tuple[Topic, Entity]] = set()
    for mismatch in pairing.mismatches:
        # That a lost wall is no longer in its storey is not a second loss.
        if mismatch.entity in alone and mismatch.path.parent is not None:
            continue
        topic, entity = _topic_of(mismatch, pairing)
        if (topic, entity) not in seen:
            seen.add((topic, entity))
            summary.counts[topic] += 1
            if topic not in summary.examples:
                summary.examples[topic] = mismatch.difference(), None
    return summary


def _topic_of(mismatch: Mismatch, pairing: Pairing) -> tuple[Topic, Entity]:
    """The row that counts a mismatch, and the instance that it counts there."""
    whole = mismatch.entity
    # A member that one set has lost may still be elsewhere in the model.
    if whole is not None and (
        mismatch.change == "changed"
        or mismatch.path.parent is None
        or not pairing.has_partner(whole)
    ):
        return Topic(whole.is_a(), None, mismatch.change), whole
    holder, attribute = mismatch.path.last_attribute()
    return Topic(holder.is_a(), attribute, mismatch.change), holder


def _totals(first: Population, pairing: Pairing, ignored: Ignored) -> Counter[Topic]:
    """An attribute can be lost or changed only where it is set and was compared."""
    entities = [each for each in first.entities.values() if each not in ignored.instances]
    totals = Counter([_RELEASE])
    for type_, count in Counter(map(entity_type, entities)).items():
        totals[Topic(type_.name, None, "lost")] = totals[Topic(type_.name, None, "changed")] = count
    # Those that changed their class, unless they were also compared with one that kept it.
    reclassed = {m.entity for m in pairing.mismatches if m.change == "changed"}
    reclassed -= {m.path.last_attribute()[0] for m in pairing.mismatches if m.path.parent}
    patterns = Counter(
        (entity_type(each), tuple([value is not None for value in ignored.values(each)]))
        for each in entities
        if pairing.has_partner(each) and each not in reclassed
    )
    for (type_, are_set), count in patterns.items():
        for name, is_set in zip(type_.attributes, are_set, strict=True):
            totals[Topic(type_.name, name, "added")] += count
            if is_set:
                totals[Topic(type_.name, name, "lost")] += count
                totals[Topic(type_.name, name, "changed")] += count
    return totals
