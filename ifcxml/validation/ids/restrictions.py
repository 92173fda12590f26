"""Reads the simple value or the restriction that a facet gives for one of its parameters."""

import re

from ifcxml.core.codes import Code
from ifcxml.support.patterns import Pattern
from ifcxml.validation.ids.markup import VALUE_FORMS, Element, Slips
from ifcxml.validation.ids.values import (
    BOUNDS,
    LENGTHS,
    TIME_TYPES,
    WHITE_SPACE,
    Restriction,
    decoded,
)

# The comma of 1,500 might also set off the thousands.
_DECIMAL_COMMA = re.compile(r"(?![+-]?[1-9][0-9]{0,2},[0-9]{3}$)[+-]?[0-9]+,[0-9]+")


def read_restriction(parameter: Element, slips: Slips, is_draft: bool) -> Restriction:
    """What an element such as `<value>` demands; raises if that is not clear."""
    forms = parameter.named(*VALUE_FORMS)
    if not forms:
        cause = f"<{parameter.name}> is empty. Give it a <simpleValue> or an <xs:restriction>."
        raise slips.refusal(parameter.line, cause)
    first = forms[0]
    if len(forms) > 1 and not _can_be_joined(forms):
        cause = (
            f"<{parameter.name}> has several values, and does not say if one or all must hold. "
            "Put them into one <xs:restriction>."
        )
        raise slips.refusal(forms[1].line, cause)
    if first.name == "simpleValue":
        return Restriction([first.text], line=first.line, is_draft=is_draft)
    facets = [facet for form in forms for facet in form.children]
    for facet in facets:
        if "value" not in facet.attributes:
            raise slips.refusal(facet.line, f"<xs:{facet.name}> has no attribute value.")
    bound_type = _bound_type(first, [each for each in facets if each.name in BOUNDS], slips)
    single = _single_facets(facets, slips)
    return Restriction(
        enumeration=[each.attributes["value"] for each in facets if each.name == "enumeration"],
        patterns=[_pattern(each, slips) for each in facets if each.name == "pattern"],
        bounds={e.name: _bound(e, bound_type, slips) for e in single.values() if e.name in BOUNDS},
        lengths={e.name: _length(e, slips) for e in single.values() if e.name in LENGTHS},
        bound_type=bound_type,
        white_space=_white_space(single.get("whiteSpace"), slips),
        documentation=" ".join(text for each in forms for text in each.documentation) or None,
        line=first.line,
        is_draft=is_draft,
    )


def _can_be_joined(forms: list[Element]) -> bool:
    """The drafts allow several restrictions. Lists can only add up, and two ends make a range."""
    if any(each.name == "simpleValue" or not each.children for each in forms):
        return False
    facets = sorted((facet for form in forms for facet in form.children), key=lambda e: e.name)
    if all(each.name == "enumeration" for each in facets):
        return True
    if [each.name[:3] for each in facets] != ["max", "min"]:
        return False
    high, low = (decoded("double", each.attributes.get("value", "")) for each in facets)
    return None not in (low, high) and low <= high


def _single_facets(facets: list[Element], slips: Slips) -> dict[str, Element]:
    """Those that a restriction may have only once."""
    single: dict[str, Element] = {}
    for facet in facets:
        if facet.name not in ("enumeration", "pattern"):
            first = single.setdefault(facet.name, facet)
            if first.attributes["value"] != facet.attributes["value"]:
                raise slips.refusal(facet.line, f"There are two values for xs:{facet.name}.")
    return single


def _pattern(facet: Element, slips: Slips) -> Pattern:
    try:
        pattern = Pattern(facet.attributes["value"])
    except ValueError as error:
        raise slips.refusal(facet.line, f"The pattern cannot be used: {error}.") from None
    for each in dict.fromkeys(pattern.foreign):
        slips.note(facet.line, f"A pattern has {each}, which XSD lacks; it is read as is usual.")
    return pattern


def _bound_type(restriction: Element, bounds: list[Element], slips: Slips) -> str:
    """The base, if that is a kind of time. Editors often leave it at xs:string."""
    base = restriction.attributes.get("base", "").rpartition(":")[2].strip()
    if base in TIME_TYPES:
        return base
    texts = [each.attributes["value"] for each in bounds]
    if all(decoded("double", each) is None for each in texts):
        for name in TIME_TYPES if texts else ():
            if all(decoded(name, each) is not None for each in texts):
                slips.note(restriction.line, f"The base should be xs:{name}, as the bounds are.")
                return name
    return "double"


def _bound(facet: Element, bound_type: str, slips: Slips) -> object:
    text = facet.attributes["value"].strip()
    if bound_type == "double" and _DECIMAL_COMMA.fullmatch(text):
        written, text = text, text.replace(",", ".")
        message = f"The bound {written[:80]!r} has a decimal comma; it is read as {text[:80]}."
        slips.note(facet.line, message, Code.IDS_DOUBTFUL_VALUE)
    bound: object = decoded(bound_type, text)
    if bound is None:
        cause = f"The bound {text[:80]!r} is not an xs:{bound_type}."
        if "," in text:
            cause += " Write a point for a decimal comma, and nothing between thousands."
        raise slips.refusal(facet.line, cause)
    return bound


def _length(facet: Element, slips: Slips) -> int:
    text = facet.attributes["value"]
    length: int | None = decoded("integer", text)
    if length is None or length < 0:
        cause = f"xs:{facet.name} must be a number of characters, not {text[:80]!r}."
        raise slips.refusal(facet.line, cause)
    return length


def _white_space(facet: Element | None, slips: Slips) -> str:
    if facet is None:
        return "preserve"
    text = facet.attributes["value"].strip()
    if text not in WHITE_SPACE:
        cause = f"xs:whiteSpace must be preserve, replace or collapse, not {text[:80]!r}."
        raise slips.refusal(facet.line, cause)
    return text
