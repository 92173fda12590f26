"""Joins the reader's faults with the XSD's, so that one fault gives one finding."""

from ifcxml.core.codes import VALIDATION_ONLY, Code, rules_of
from ifcxml.core.entity import position_of
from ifcxml.core.faults import Fault
from ifcxml.formats.builder import ReadResult
from ifcxml.support.wording import times

_UNSEEN_BY_XSD = VALIDATION_ONLY | rules_of(
    Code.ABSTRACT_ELEMENT,
    Code.DANGLING_REFERENCE,
    Code.DIGITS_LOST,
    Code.DUPLICATE_ID,
    Code.NO_COUNTERPART,
    Code.NAMESPACE,
    Code.ENVELOPE,
    Code.OTHER_RELEASE,
    Code.OMITTED_AGGREGATE,
)
# The XSD is changed for checking in ways that hide these, or blur where they are.
_SEEN_FOR_THE_XSD = rules_of(Code.STRAY_TEXT, Code.CHILD_ORDER)
_RESPELT = rules_of(Code.VALUE_SPELLING, Code.MISPLACED, Code.NIL_ELEMENT)


def merge(reading: ReadResult, read: list[Fault], xsd: list[Fault]) -> list[Fault]:
    """The XSD's faults that the reader has not seen, as the reader's words are better.

    Those of `read` that the XSD has seen too become errors of its layer.
    """
    # A misspelt element is also a missing one, and so is one whose value the reader has found.
    missed = {each.place for each in xsd if each.rule == Code.MISSING_ELEMENT.rule}
    explained = missed & (reading.left_unset | reading.supplied)
    xsd = [
        each
        for each in xsd
        if not (each.rule == Code.MISSING_ELEMENT.rule and each.place in explained)
    ]
    supplied_at = {position_of(entity) for entity, _ in missed & reading.supplied if entity}
    places = {each.place for each in xsd if each.entity}
    positions = {each.position for each in xsd}
    told: set[object] = set()
    for fault in read:
        key = fault.place if fault.entity else fault.position
        # The XSD checks the document with the names of a habit corrected.
        respelt = bool(fault.repeats) and fault.rule in _RESPELT
        visible = fault.layer != "syntax" and fault.rule not in _UNSEEN_BY_XSD and not respelt
        seen = visible and key in (places if fault.entity else positions)
        # An envelope's part that is not a unit is just as unexpected to the XSD.
        if seen or (fault.rule == Code.ENVELOPE.rule and fault.position):
            told.add(key)
        if fault.rule == Code.STRAY_TEXT.rule:
            told.add(fault.rule)
        if fault.rule == Code.OMITTED_AGGREGATE.rule:
            seen = not supplied_at.isdisjoint(fault.repeats)
        seen = seen or respelt or fault.rule in _SEEN_FOR_THE_XSD
        if seen and fault.rule != Code.XSD_DEFECT.rule:
            fault.severity, fault.layer = "error", "xsd"
    return _with_habits_joined(
        [each for each in xsd if told.isdisjoint((each.place, each.position, each.rule))]
    )


def _with_habits_joined(faults: list[Fault]) -> list[Fault]:
    """One fault for an XML attribute or wrapper that is wrong in the same way all through."""
    groups: dict[object, list[Fault]] = {}
    for fault in faults:
        subject = fault.message.partition(" ")[0]
        is_habit = (
            fault.rule == Code.UNEXPECTED_ATTRIBUTE.rule
            or (fault.rule == Code.UNEXPECTED_ELEMENT.rule and subject.endswith("-wrapper"))
            or subject in ("cType", "itemType", "arraySize")
        )
        groups.setdefault(fault.message if is_habit else id(fault), []).append(fault)
    for group in groups.values():
        group[0].message += times(len(group))
        if len(group) > 1:
            group[0].repeats = [each.own_position or 0 for each in group]
    return [group[0] for group in groups.values()]
