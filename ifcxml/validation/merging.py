"""Joins the reader's account with the XSD's, so that one fault gives one finding."""

from dataclasses import replace

from ifcxml.findings import Code, Fault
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
_UNSEEN_BY_XSD = _rules(
    Code.DANGLING_REFERENCE, Code.DUPLICATE_ID, Code.NO_COUNTERPART, Code.NAMESPACE, Code.ENVELOPE
)
# The XSD is changed for checking in ways that hide these, or blur where they are.
_SEEN_FOR_THE_XSD = _rules(Code.STRAY_TEXT, Code.CHILD_ORDER)
# The value was read whole, so the higher layers can judge it.
_LEAVE_VALUE_SOUND = _rules(*(code for code in Code if code.layer == "xsd"))


def merged(reading: Reading, xsd: list[Fault] | None) -> list[Fault]:
    """Both accounts. Where they meet, the XSD gives the layer and the reader the words."""
    read = [
        replace(f, severity="error") if f.rule in _ERRORS_ALL_THE_SAME else f
        for f in (*reading.faults, *reading.validation_only)
    ]
    if xsd is None:
        return read
    places = {each.place for each in xsd if each.entity}
    positions = {each.position for each in xsd}
    faults = []
    told: set[object] = set()
    # A misspelt element is also a missing one.
    xsd = [f for f in xsd if not (f.rule == "missing-element" and f.place in reading.bereft)]
    for fault in read:
        key = fault.place if fault.entity else fault.position
        visible = fault.layer != "syntax" and fault.rule not in _UNSEEN_BY_XSD
        seen = visible and key in (places if fault.entity else positions)
        # The envelope's namespace aside, which is set right before the XSD sees the document.
        if seen or (fault.rule == Code.ENVELOPE.rule and fault.position):
            told.add(key)
        if fault.rule == Code.STRAY_TEXT.rule:
            told.add(fault.rule)
        if (seen or fault.rule in _SEEN_FOR_THE_XSD) and fault.rule != Code.XSD_DEFECT.rule:
            fault = replace(fault, severity="error", layer="xsd")
        faults.append(fault)
    return faults + [
        each for each in xsd if told.isdisjoint((each.place, each.position, each.rule))
    ]


def spoils_value(fault: Fault) -> bool:
    """Whether the value is missing or wrong, so that no higher layer should judge it."""
    return fault.severity == "error" and fault.rule not in _LEAVE_VALUE_SOUND
