"""Joins the reader's account with the XSD's, so that one fault gives one finding."""

from dataclasses import replace

from ifcxml.findings import VALIDATION_ONLY, Code, Fault, times
from ifcxml.formats.building import Reading


def _rules(*codes: Code) -> set[str]:
    return {code.rule for code in codes}


# The reader forgives these, but they break the standard.
_ERRORS_ALL_THE_SAME = _rules(
    Code.LEADING_SPACE,
    Code.ARGUMENT_COUNT,
    Code.ABSTRACT,
    Code.WRONG_TYPE,
    Code.NON_FINITE,
    Code.NAMESPACE,
    Code.ENVELOPE,
)
_UNSEEN_BY_XSD = VALIDATION_ONLY | _rules(
    Code.DANGLING_REFERENCE,
    Code.DUPLICATE_ID,
    Code.NO_COUNTERPART,
    Code.NAMESPACE,
    Code.ENVELOPE,
    Code.OTHER_RELEASE,
    Code.OMITTED_AGGREGATE,
)
# The XSD is changed for checking in ways that hide these, or blur where they are.
_SEEN_FOR_THE_XSD = _rules(Code.STRAY_TEXT, Code.CHILD_ORDER)
_RESPELT = _rules(Code.VALUE_SPELLING, Code.MISPLACED)
# The value was read whole, so the higher layers can judge it.
_LEAVE_VALUE_SOUND = _rules(*(code for code in Code if code.layer == "xsd"))


def merged(reading: Reading, xsd: list[Fault] | None) -> list[Fault]:
    """Both accounts. Where they meet, the XSD gives the layer and the reader the words."""
    read = [
        replace(f, severity="error") if f.rule in _ERRORS_ALL_THE_SAME else f
        for f in reading.faults
    ]
    if xsd is None:
        return read
    # A misspelt element is also a missing one, and so is one whose value the reader has found.
    missed = {each.place for each in xsd if each.rule == "missing-element"}
    explained = missed & (reading.bereft | reading.supplied)
    xsd = [each for each in xsd if not (each.rule == "missing-element" and each.place in explained)]
    supplied_at = {entity._position for entity, _ in missed & reading.supplied if entity}
    places = {each.place for each in xsd if each.entity}
    positions = {each.position for each in xsd}
    faults = []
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
            fault = replace(fault, severity="error", layer="xsd")
        faults.append(fault)
    return faults + _with_habits_joined(
        [each for each in xsd if told.isdisjoint((each.place, each.position, each.rule))]
    )


def _with_habits_joined(faults: list[Fault]) -> list[Fault]:
    """One fault for an XML attribute or wrapper that is wrong in the same way all through."""
    groups: dict[object, list[Fault]] = {}
    for fault in faults:
        subject = fault.message.partition(" ")[0]
        is_habit = (
            fault.rule == "unexpected-attribute"
            or (fault.rule == "unexpected-element" and subject.endswith("-wrapper"))
            or subject in ("cType", "itemType", "arraySize")
        )
        groups.setdefault(fault.message if is_habit else id(fault), []).append(fault)
    for group in groups.values():
        group[0].message += times(len(group))
    return [group[0] for group in groups.values()]


def spoils_value(fault: Fault) -> bool:
    """Whether the value is missing or wrong, so that no higher layer should judge it."""
    return fault.severity == "error" and fault.rule not in _LEAVE_VALUE_SOUND
