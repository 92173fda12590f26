"""What is declared to map one schema to another, and the state while that map runs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.guid import guid_from
from ifcxml.migration.records import Record, records_in, shown
from ifcxml.migration.source_faults import SourceFaults
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import DataType
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.values import UNKNOWN

Conversion = Callable[["Run", Record], None]
_Conversion = TypeVar("_Conversion", bound=Conversion)
_Entry = TypeVar("_Entry")
# For a value that does not fit its attribute: from its record and the type wanted, another or None.
ValueConversion = Callable[["Run", Record, object, DataType], object]


class FaultyValueError(Exception):
    """A conversion has met a fault that validation passes. The message says which."""


def converts(
    *names: str, only_if: Callable[[Record], object] | None = None
) -> Callable[[_Conversion], _Conversion]:
    """Marks a function as the mapping of these entities, or of these `Entity.Attribute`s.

    It is called for each instance of those entities and of their subtypes. For a common entity,
    `only_if` saves time: the records that it passes over need no fitting afterwards.
    """

    def mark(function: _Conversion) -> _Conversion:
        vars(function).update(names=names, only_if=only_if)
        return function

    return mark


@dataclass
class SchemaMap:
    """All that the tables cannot decide. Names are the source release's, and cover subtypes.

    Source and target may be the same release.
    """

    source: str
    target: str
    conversions: Sequence[Conversion] = ()  # run first, in this order
    after_retyping: Sequence[Conversion] = ()  # run once each record has its class in the target
    entities: Mapping[str, str] = field(default_factory=dict)  # to the target's name
    attributes: Mapping[str, str] = field(default_factory=dict)  # `Entity.Old` to `New`
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # of an attribute
    # For the target's `Entity.Attribute`. Each is an assumption, which the docs must list.
    defaults: Mapping[str, object] = field(default_factory=dict)
    # An attribute's values that say nothing the target does not imply; `...` stands for any.
    implied: Mapping[str, Sequence[object]] = field(default_factory=dict)
    # For each reason, the entities and attributes that are lost for it, with blanks between.
    # `{release}` in a reason stands for the release that the user asked for.
    lost: Mapping[str, str] = field(default_factory=dict)
    value_conversion: ValueConversion | None = None
    # Entities that live on in the values that `value_conversion` or a conversion makes of them.
    absorbed: str = ""
    source_schema: Release | None = None  # the source release with fragments, if it has any
    target_schema: Release | None = None  # likewise

    def __post_init__(self) -> None:
        self.reasons = {name: why for why, names in self.lost.items() for name in names.split()}

    @staticmethod
    def reversed(attributes: Mapping[str, str]) -> dict[str, str]:
        """The renamings of the way back."""
        pairs = ((path.partition("."), new) for path, new in attributes.items())
        return {f"{entity}.{new}": old for (entity, _, old), new in pairs}


def declared(
    table: Mapping[str, _Entry], type_: EntityType | None, attribute: str | None = None
) -> _Entry | None:
    """A table's entry for an entity or its attribute, or for the nearest supertype that has one."""
    if table and type_ is not None:
        for key in _keys(type_, attribute):
            if key in table:
                return table[key]
    return None


@cache
def _keys(type_: EntityType, attribute: str | None) -> list[str]:
    return [f"{e.name}.{attribute}" if attribute else e.name for e in reversed(type_.lineage)]


def says_nothing(value: object) -> bool:
    """Whether a value tells no more than an unset attribute does."""
    return value is UNKNOWN or value in ("", "NOTDEFINED", ())


class Run:
    """One schema map over the records of one model.

    `become` and `replace` report every value that is left behind as lost. A conversion that keeps
    a value in another form therefore pops it, or tells `note_kept`.
    """

    def __init__(
        self,
        schema_map: SchemaMap,
        source_faults: SourceFaults,
        records: list[Record],
        faults: list[Fault],
        release: str,
    ) -> None:
        self.map, self.records, self.faults = schema_map, records, faults
        self.source_faults, self.original = source_faults, source_faults.population
        self.source = schema_map.source_schema or load_release(schema_map.source)
        self.target = schema_map.target_schema or load_release(schema_map.target)
        self.release = release  # the one that the user asked for, which is what messages name
        self.touched: set[Record] = set()  # whose values may no longer be in the source's form
        self.made: set[Record] = set()
        # What stands for a record that goes: none, one or several.
        self.replacements: dict[Record, tuple[Record, ...]] = {}
        self.applied: set[Record] = set()  # the replacements that referrers have been given
        self.lost: set[Record] = set()
        self.kept: dict[Record, set[str]] = {}
        self.shared: dict[object, Any] = {}  # what conversions make once and use again
        self._by_type: dict[str, list[Record]] = defaultdict(list)
        for record in records:
            self._by_type[record.type].append(record)
        self.source_types = dict(zip(records, map(attrgetter("type"), records), strict=True))

    def of(self, *names: str) -> list[Record]:
        """The records that were of these entities, or of their subtypes, before this map."""
        groups = self._by_type.items()
        return [e for name, group in groups if self._is_a(name, names) for e in group]

    def is_a(self, record: Record | None, *names: str) -> bool:
        """Whether the record was of one of these entities before this map."""
        return record in self.source_types and self._is_a(self.source_types[record], names)

    def _is_a(self, name: str, names: Sequence[str]) -> bool:
        return not self.source.entities[name].names.isdisjoint(names)

    def new(self, type_: str, beside: Record, /, **values: object) -> Record:
        """A record in the target's form, made on behalf of another."""
        record = Record(type_, beside.source)
        record.become(type_, **values)
        if "IfcRoot" in self.target.entities[type_].names:
            # Not random, so that the same model always gives the same result.
            seed = f"{beside['GlobalId']} {beside.id} {self.map.target} {len(self.records)}"
            record["GlobalId"] = guid_from(seed)
            record["OwnerHistory"] = record["OwnerHistory"] or beside["OwnerHistory"]
        self.records.append(record)
        self.made.add(record)
        return record

    def assign(self, record: Record, name: str, value: object) -> None:
        """Sets a value of a record other than the one that is being converted."""
        record[name] = value
        self.touched.add(record)

    def report(self, code: Code, record: Record, message: str) -> None:
        """Notes a change or a loss."""
        self.faults.append(code.at(message, record.source))

    def retype(self, record: Record, type_: str) -> None:
        """Gives a record another type. Its values are fitted to that later."""
        self.report(Code.ENTITY_CHANGED, record, f"{record.type} becomes {type_}.")
        record.type = type_
        self.touched.add(record)

    def note_kept(self, record: Record, *names: str) -> None:
        """Notes that the meaning of these attributes lives on when the record goes."""
        self.kept.setdefault(record, set()).update(names)

    def become(self, record: Record, type_: str, /, **values: object) -> None:
        """Gives a record another type, and these values in place of its own."""
        given = list(values.values())
        self._lose_the_rest(record, (n for n, v in record.values.items() if v not in given))
        self.retype(record, type_)
        record.become(type_, **values)
        self.made.add(record)

    def replace(self, record: Record, others: Sequence[Record], how: str) -> None:
        """Takes out a record whose meaning lives on. Its referrers get the others."""
        if record not in self.replacements:
            self.replacements[record] = tuple(others)
            self.report(Code.ENTITY_REPLACED, record, f"{record.type} {how}.")
            left = (n for n, v in record.values.items() if not _is_among(n, v, others))
            self._lose_the_rest(record, left)

    def _lose_the_rest(self, record: Record, names: Iterable[str]) -> None:
        kept = self.kept.get(record, ())
        for name in names:
            # The finding has the GlobalId, and what takes a relationship's place has its ends.
            is_frame = name in ("GlobalId", "OwnerHistory") or name.startswith("Relat")
            if not (is_frame or name in kept or says_nothing(record.values[name])):
                self.report_loss(record, name, f"{self.release} has no place for it")

    def lose(self, record: Record, reason: str) -> None:
        """Takes out a record that the target cannot hold."""
        if record not in self.replacements:
            self.replacements[record] = ()
            self.lost.add(record)
            name = record.source.is_a() if record.source and record.id else record.type
            self.report(Code.ENTITY_LOST, record, f"{name} is lost: {reason}.")

    def lose_value(self, record: Record, name: str, reason: str) -> None:
        """Unsets an attribute that the target cannot hold, if it is set."""
        if name in record.values:
            self.report_loss(record, name, reason)
            record.pop(name)

    def report_loss(self, record: Record, name: str, reason: str) -> None:
        """Reports the attribute's present value as lost, and changes nothing."""
        message = f"{name} is lost: {reason}. It was {shown(record.values[name])}."
        self.report(Code.VALUE_LOST, record, message)

    def lose_members(
        self, record: Record, name: str, members: Sequence[object], reason: str
    ) -> None:
        """Reports that these members of an aggregate are lost, and changes nothing."""
        if members:
            message = f"{len(members)} of {name} lost: {reason}. That is {shown(tuple(members))}."
            self.report(Code.VALUE_LOST, record, message)

    def reason(self, type_: EntityType | None, attribute: str | None = None) -> str | None:
        """Why the map declares that entity or attribute to be lost, if it does."""
        reason = declared(self.map.reasons, type_, attribute)
        return reason and reason.format(release=self.release)


def _is_among(name: str, value: object, others: Sequence[Record]) -> bool:
    """Whether the records that stand for another have this value of it, or are that value."""
    if any(each.values.get(name) == value for each in others):
        return True
    records = set(records_in(value))
    return bool(records) and records.issubset(others)
