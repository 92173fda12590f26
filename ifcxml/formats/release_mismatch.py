"""Explains the faults of a file whose content is not of the release that it is read as."""

from collections.abc import Callable, Mapping
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.core.faults import Fault
from ifcxml.editions import RELEASES
from ifcxml.formats.builder import ReadResult
from ifcxml.schema.tables import load_table, releases_with

_COUNT_RULES = {Code.EXTRA_ARGUMENTS.rule, Code.ARGUMENT_COUNT.rule}
_MISMATCH_RULES = {Code.UNKNOWN_ENTITY.rule, Code.UNKNOWN_ATTRIBUTE.rule, *_COUNT_RULES}
_DRAFT_RULES = _MISMATCH_RULES | {
    code.rule for code in (Code.ABSTRACT, Code.UNREADABLE_VALUE, Code.WRONG_TYPE)
}


def explain_mismatch(reading: ReadResult, read_as: Callable[[str], ReadResult]) -> None:
    """Adds the cause to the first fault that a draft, or another release, accounts for."""
    release = reading.population.release
    if reading.draft and (faults := _of_rules(reading, _DRAFT_RULES)):
        faults[0].message += (
            f" The file declares {reading.draft[:100]}, a draft whose entities differ from those "
            f"of {release} as released; export it again in a released schema."
        )
    faults = _of_rules(reading, _MISMATCH_RULES)
    if not faults or not all(map(releases_with, reading.unknown_names)):
        return
    # The later releases come first, as most files that mismatch are newer than they declare.
    index = RELEASES.index(release)
    for other in (*RELEASES[index + 1 :], *reversed(RELEASES[:index])):
        if _may_fit(other, reading, faults) and not _of_rules(read_as(other), _MISMATCH_RULES):
            faults[
                0
            ].message += f" The content fits {other}: give --release {other} (release= in Python)."
            return


def _of_rules(reading: ReadResult, rules: set[str]) -> list[Fault]:
    return [each for each in reading.faults if each.rule in rules]


def _may_fit(release: str, reading: ReadResult, faults: list[Fault]) -> bool:
    """Whether the tables leave it open. Reading the file again takes far longer."""
    names = {type(each).__name__ for each in reading.population} | reading.unknown_names
    if not all(release in releases_with(name) for name in names):
        return False
    entities = load_table(release)["entities"]
    kinds = {
        (each.rule, entity_type(each.entity) if each.entity else None, each.attribute)
        for each in faults
    }
    for rule, type_, attribute in kinds:
        if type_ is None or rule == Code.UNKNOWN_ENTITY.rule:
            if rule != Code.UNKNOWN_ENTITY.rule or not reading.unknown_names:
                return False
        elif rule in _COUNT_RULES:
            if len(_members(entities, type_.name, "attributes")) == len(type_.positional):
                return False
        elif attribute not in _members(entities, type_.name, "attributes", "inverses"):
            return False
    return True


def _members(entities: Mapping[str, Any], name: str, *kinds: str) -> list[str]:
    members = []
    while name in entities:
        members += [each[0] for kind in kinds for each in entities[name].get(kind, ())]
        name = entities[name].get("supertype", "")
    return members
