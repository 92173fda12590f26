"""Tells the drafts of IDS, 0.9 to 0.9.7, by their form. They have the namespace of 1.0."""

import re

from ifcxml.validation.ids.markup import FACETS, OCCURS, Element

_DRAFT_LOCATION = re.compile(r"/0\.9[./]|ids[_-]0")
_WHOLE_REAL = re.compile(r"[+-]?[0-9]+\.0*")
_OF_VERSION_1 = ("cardinality", "dataType")
_SINGLE_RELATIONS = ("IFCRELVOIDSELEMENT", "IFCRELFILLSELEMENT")


def draft_warning(root: Element, schema_location: str) -> tuple[int | None, str] | None:
    """The line and the message of the one warning that a draft gets; `None` for IDS 1.0."""
    elements = list(root.walk())
    found = _first_draft_form(elements, bool(_DRAFT_LOCATION.search(schema_location)))
    if found is None:
        return None
    element, form = found
    message = f"This is a draft of IDS from before 1.0, as it has {form}. It is read as a draft."
    if any(each.name in FACETS and _is_optional(each) for each in elements):
        message += " A requirement with minOccurs 0 always passes there, unless it is prohibited."
    return element.line, message


def _first_draft_form(elements: list[Element], names_draft: bool) -> tuple[Element, str] | None:
    for element in elements:
        if form := _draft_form(element):
            return element, form
        if names_draft and (form := _form_of_the_last_draft(element)):
            return element, form
    if any(map(_has_form_of_version_1, elements)):
        return None
    # The markup fits both a draft and 1.0, so letter case or the schemaLocation decides.
    for element in elements:
        if element.name == "entity" and _has_mixed_case(element):
            return element, "a class name in mixed case"
    return (elements[0], "a draft's schemaLocation") if names_draft else None


def _draft_form(element: Element) -> str | None:
    name, attributes = element.name, element.attributes
    for attribute in (*OCCURS, "measure", "datatype", "entity"):
        if attribute in attributes and name != "applicability":
            return f"{attribute} on <{name}>"
    relation = attributes.get("relation", "")
    if relation != relation.upper() or relation in _SINGLE_RELATIONS:
        return f"the relation {relation[:80]}"
    if name == "property" and element.named("name"):
        return "<name> in <property>"
    if name == "classification" and not element.named("system"):
        return "a <classification> without <system>"
    if name == "partOf" and not any(each.named("name") for each in element.named("entity")):
        return "a <partOf> without <entity> and its <name>"
    if len(element.named("restriction")) > 1:
        return "several restrictions for one value"
    return None


def _form_of_the_last_draft(element: Element) -> str | None:
    """0.9.7 has the markup of 1.0, so these tell it only together with its schemaLocation."""
    if _is_prohibited_with_requirements(element):
        return "a prohibited specification with requirements"
    if element.name == "entity" and _has_mixed_case(element):
        return "a class name in mixed case"
    if element.name in ("attribute", "property"):
        data_type = element.attributes.get("dataType", "")
        for text in _texts(element, "value"):
            if text in ("TRUE", "FALSE") and data_type in ("", "IFCBOOLEAN", "IFCLOGICAL"):
                return f"the value {text}"
            if _WHOLE_REAL.fullmatch(text) and (data_type == "IFCINTEGER" or text.endswith(".")):
                return "a whole number with a point"
    return None


def _has_form_of_version_1(element: Element) -> bool:
    if element.name == "applicability":
        return bool(element.attributes)
    return element.name == "baseName" or any(each in element.attributes for each in _OF_VERSION_1)


def _has_mixed_case(entity: Element) -> bool:
    return any(text.startswith(("Ifc", "ifc")) for text in _texts(entity, "name"))


def _texts(facet: Element, parameter: str) -> list[str]:
    values = (each for found in facet.named(parameter) for each in found.walk())
    return [each.attributes.get("value", each.text) for each in values]


def _is_optional(facet: Element) -> bool:
    return facet.attributes.get("minOccurs") == "0" and facet.attributes.get("maxOccurs") != "0"


def _is_prohibited_with_requirements(element: Element) -> bool:
    scopes, requirements = element.named("applicability"), element.named("requirements")
    is_prohibited = any(each.attributes.get("maxOccurs") == "0" for each in scopes)
    return is_prohibited and any(each.children for each in requirements)
