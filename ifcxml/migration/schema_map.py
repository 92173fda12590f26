"""What is declared to map one schema to another, and the state while that map runs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.guid import guid_from
from ifcxml.migration.records import Record
from ifcxml.releases import load_release
from ifcxml.schema.declarations import Release

Conversion = Callable[["Run", Record], None]
_Conversion = TypeVar("_Conversion", bound=Conversion)
# For a value that does not fit its attribute: from its record and the type wanted, another or None.
ValueConversion = Callable[["Run", Record, Any, Any], Any]


def converts(*names: str) -> Callable[[_Conversion], _Conversion]:
    """Marks a function as the mapping of these entities, or of these `Entity.Attribute`s.

    It is called for each instance of those entities and of their subtypes.
    """

    def mark(function: _Conversion) -> _Conversion:
        vars(function)["names"] = names
        return function

    return mark


@dataclass
class SchemaMap:
    """All that the tables cannot decide. Names are the source release's, and cover subtypes."""

    source: str
    target: str
    conversions: Sequence[Conversion] = ()  # run first, in this order
    entities: Mapping[str, str] = field(default_factory=dict)  # to the target's name
    attributes: Mapping[str, str] = field(default_factory=dict)  # `Entity.Old` to `New`
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # of an attribute
    defaults: Mapping[str, Any] = field(default_factory=dict)  # for the target's `Entity.Attribute`
    # An attribute's values that say nothing the target does not imply; `...` stands for any.
    implied: Mapping[str, Sequence[object]] = field(default_factory=dict)
    # For each reason, the entities and attributes that are lost for it, with blanks between.
    lost: Mapping[str, str] = field(default_factory=dict)
    value_conversion: ValueConversion | None = None
    # Entities that live on in the values that `value_conversion` or a conversion makes of them.
    absorbed: str = ""
    source_schema: Release | None = None  # the source release with fragments, if it has any

    def __post_init__(self) -> None:
        self.reasons = {name: why for why, names in self.lost.items() for name in names.split()}

    @staticmethod
    def reversed(attributes: Mapping[str, str]) -> dict[str, str]:
        """The renamings of the way back."""
        pairs = ((path.partition("."), new) for path, new in attributes.items())
        return {f"{entity}.{new}": old for (entity, _, old), new in pairs}


class Run:
    """One step over the records of one model."""

    def __init__(
        self,
        schema_map: SchemaMap,
        original: Population,
        records: list[Record],
        faults: list[Fault],
    ) -> None:
        self.map, self.original, self.records = schema_map, original, records
        self.source = schema_map.source_schema or load_release(schema_map.source)
        self.target = load_release(schema_map.target)
        self.faults = faults
        self.touched: set[Record] = set()
        self.made: set[Record] = set()
        # What stands for a record that goes: none, one or several.
        self.replacements: dict[Record, tuple[Record, ...]] = {}
        self.applied: set[Record] = set()  # the replacements that referrers have been given
        self.lost: set[Record] = set()
        self.shared: dict[object, Any] = {}  # what conversions make once and use again
        self._by_type: dict[str, list[Record]] = {}
        for record in records:
            self._by_type.setdefault(record.type, []).append(record)
        self.source_types = {each: name for name, group in self._by_type.items() for each in group}

    def of(self, *names: str) -> list[Record]:
        """The records that were of these entities, or of their subtypes, before the step."""
        groups = self._by_type.items()
        return [e for name, group in groups if self._is_a(name, names) for e in group]

    def is_a(self, record: Record | None, *names: str) -> bool:
        """Whether the record was of one of these entities before the step."""
        return record in self.source_types and self._is_a(self.source_types[record], names)

    def _is_a(self, name: str, names: Sequence[str]) -> bool:
        return not self.source.entities[name].names.isdisjoint(names)

    def new(self, type_: str, beside: Record, /, **values: Any) -> Record:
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

    def report(self, code: Code, record: Record, message: str) -> None:
        """Notes a change or a loss."""
        self.faults.append(code.at(message, record.source))

    def retype(self, record: Record, type_: str) -> None:
        self.report(Code.ENTITY_CHANGED, record, f"{record.type} becomes {type_}.")
        record.type = type_

    def become(self, record: Record, type_: str, /, **values: Any) -> None:
        """Gives a record another type, and these values in place of its own."""
        self.retype(record, type_)
        record.become(type_, **values)
        self.made.add(record)

    def replace(self, record: Record, others: Sequence[Record], how: str) -> None:
        """Takes out a record whose meaning lives on. Its referrers get the others."""
        if record not in self.replacements:
            self.replacements[record] = tuple(others)
            self.report(Code.ENTITY_REPLACED, record, f"{record.type} {how}.")

    def lose(self, record: Record, reason: str) -> None:
        if record not in self.replacements:
            self.replacements[record] = ()
            self.lost.add(record)
            self.report(Code.ENTITY_LOST, record, f"{record.type} is lost: {reason}.")

    def lose_value(self, record: Record, name: str, reason: str) -> None:
        if record.pop(name) is not None:
            self.report(Code.VALUE_LOST, record, f"{name} is lost: {reason}.")
