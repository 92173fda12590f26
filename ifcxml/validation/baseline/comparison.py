"""Holds a run's faults against a baseline, or records them as one."""

import os
from collections import Counter
from dataclasses import dataclass

from ifcxml.core.codes import Code, rules_of
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.validation.baseline.entries import Describer, Entry
from ifcxml.validation.baseline.file import (
    Record,
    path_in,
    read_baseline,
    record_for,
    require_replaceable,
    write_baseline,
)
from ifcxml.validation.baseline.matching import match
from ifcxml.validation.layer import Options
from ifcxml.validation.report import BaselineResult, Report

# A check that did not run is never known, as it could hide anything.
_NEVER_KNOWN = rules_of(Code.NOT_RUN)


@dataclass(frozen=True, kw_only=True)
class _Recorded(BaselineResult):
    """Carries a model's record to the process that writes the file."""

    record: Record


@dataclass(frozen=True)
class Baseline:
    """A baseline that has been read or, without `records`, one that is to be written."""

    path: str
    records: list[Record] | None
    is_alone: bool = True  # whether only one model is checked against it

    def __fspath__(self) -> str:
        return self.path

    @classmethod
    def read(cls, path: str | os.PathLike[str], is_alone: bool = True) -> "Baseline":
        """Raises for a file that cannot be used."""
        if isinstance(path, Baseline):
            return path
        records = read_baseline(path)
        return cls(os.fspath(path), records, is_alone)

    @classmethod
    def to_write(cls, path: str | os.PathLike[str]) -> "Baseline":
        """Raises if that would replace another kind of file."""
        require_replaceable(path)
        return cls(os.fspath(path), None)

    def sift(
        self, population: Population, file: str | None, faults: list[Fault], options: Options
    ) -> tuple[list[Fault], BaselineResult]:
        """The faults that are new, and the account of the others."""
        path, project = path_in(self.path, file), _project_of(population)
        describer = Describer(population)
        found = [(describer.entry(each), len(each.repeats) or 1) for each in faults]
        if self.records is None:
            entries: Counter[Entry] = Counter()
            for entry, count in found:
                entries[entry] += count
            new = [each for each in faults if each.rule in _NEVER_KNOWN]
            record = Record(path, project, _knowable(entries))
            return new, _Recorded(known=len(faults) - len(new), gone=0, record=record)
        own = record_for(self.records, path, project, self.is_alone)
        known = _knowable(own.entries) if own else Counter()
        present = {e.object_global_id for e in known if _has(population, e.object_global_id)}
        unmatched, left = match(known, found, present)
        gone = sum(count for entry, count in left.items() if _is_checked(entry, options))
        new = [faults[index] for index in sorted(unmatched)]
        return new, BaselineResult(known=len(faults) - len(new), gone=gone)

    def write(self, reports: list[Report]) -> bool:
        """Writes what `sift` has recorded for each report; but nothing if a file was unreadable."""
        records = [each.baseline.record for each in reports if isinstance(each.baseline, _Recorded)]
        if len(records) < len(reports):
            return False
        write_baseline(self.path, records)
        return True


def _knowable(entries: Counter[Entry]) -> Counter[Entry]:
    return Counter({each: n for each, n in entries.items() if each.rule not in _NEVER_KNOWN})


def _is_checked(entry: Entry, options: Options) -> bool:
    """Whether this run would have reported it. If not, it is not gone."""
    asked_for = {"normative": options.normative, "view": options.view, "ids": options.loaded}
    is_ignored = entry.rule in options.ignore or entry.specification in options.ignore
    return (
        entry.layer in options.layers and bool(asked_for.get(entry.layer, True)) and not is_ignored
    )


def _project_of(population: Population) -> str:
    groups = (group for type_, group in population.groups.items() if "IfcProject" in type_.names)
    return min((getattr(e, "GlobalId", None) or "" for group in groups for e in group), default="")


def _has(population: Population, global_id: str) -> bool:
    return not global_id or bool(list(population.indexes.with_guid(global_id)))
