"""The elements of an IDS file under their standard names, however an editor has spelt them.

A slip that cannot change a verdict is noted. Markup that might mean something is refused.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.errors import InvalidValueError
from ifcxml.support.wording import closest, did_you_mean, listed, times
from ifcxml.validation.ids.faults import IdsFault, in_ids
from ifcxml.validation.ids.values import BOUNDS, LENGTHS

NAMESPACE = "http://standards.buildingsmart.org/IDS"
_XSD = "http://www.w3.org/2001/XMLSchema"

FACETS = ("entity", "partOf", "classification", "attribute", "property", "material")
VALUE_FORMS = ("simpleValue", "restriction")
_PARAMETERS = ("name", "predefinedType", "system", "propertySet", "baseName", "value")
_XSD_FACETS = ("enumeration", "pattern", "whiteSpace", *BOUNDS, *LENGTHS)
_INFO = ("title", "copyright", "version", "description", "author", "date", "purpose", "milestone")
# In the standard's order, with those of the drafts.
_CHILDREN: dict[str, tuple[str, ...]] = {
    "ids": ("info", "specifications", "specification"),
    "info": _INFO,
    "specifications": ("specification",),
    "specification": ("applicability", "requirements"),
    "applicability": FACETS,
    "requirements": FACETS,
    "entity": ("name", "predefinedType", *VALUE_FORMS),
    "partOf": ("entity", "name", "predefinedType"),
    "classification": ("value", "system"),
    "attribute": ("name", "value"),
    "property": ("propertySet", "baseName", "name", "value"),
    "material": ("value",),
    "restriction": _XSD_FACETS,
    **dict.fromkeys(_PARAMETERS, VALUE_FORMS),
}
OCCURS = ("minOccurs", "maxOccurs")
_OF_A_FACET = ("cardinality", *OCCURS, "instructions")
_ATTRIBUTES: dict[str, tuple[str, ...]] = {
    "specification": ("name", "ifcVersion", "identifier", "description", "instructions", *OCCURS),
    "applicability": OCCURS,
    "requirements": ("description",),
    "entity": _OF_A_FACET,
    "partOf": (*_OF_A_FACET, "relation", "entity"),
    "classification": (*_OF_A_FACET, "uri"),
    "attribute": _OF_A_FACET,
    "property": (*_OF_A_FACET, "uri", "dataType", "datatype", "measure"),
    "material": (*_OF_A_FACET, "uri"),
    "restriction": ("base", "id"),
    **dict.fromkeys(_XSD_FACETS, ("value", "fixed", "id")),
}
_REMARKS = ("description", "instructions", "documentation", "annotation", "comment", "note")
# Attributes that only describe, and that some write as elements.
_LABELS = ("name", "ifcVersion", "identifier", "uri", "description", "instructions")
_NAMESPACE_SLIPS = {
    "NS_ERR_UNDEFINED_NAMESPACE": "A namespace prefix is used but not declared.",
    "WAR_NS_URI": "The name of a namespace is not a URI.",
}
# An unknown attribute with such a name or value was meant to change the check.
_CARDINALITIES = ("required", "optional", "prohibited")
_DEMANDS = ("cardinality", *OCCURS, "dataType", "relation", "location", "unit", *_CARDINALITIES)


@dataclass
class Element:
    """An element that IDS or one of its drafts has."""

    name: str
    line: int | None
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    text: str = ""
    documentation: list[str] = field(default_factory=list)

    def named(self, *names: str) -> list["Element"]:
        """The children with one of these names."""
        return [each for each in self.children if each.name in names]

    def walk(self) -> Iterator["Element"]:
        """This element and all within it."""
        yield self
        for child in self.children:
            yield from child.walk()


class Slips:
    """Collects the slips of one file, and makes its refusals."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._lines: dict[tuple[Code, str], list[int]] = {}

    def note(self, line: int | None, message: str, code: Code = Code.IDS_NONSTANDARD) -> None:
        """Keep a slip for a warning."""
        self._lines.setdefault((code, message), []).append(line or 1)

    def refusal(self, line: int | None, cause: str) -> InvalidValueError:
        """The error for what cannot be read in one way only."""
        return InvalidValueError(f"{self.file}:{line or 1}: not a usable IDS: {cause}")

    def warnings(self) -> list[IdsFault]:
        """Each kind of slip once, at its first line."""
        found = [
            in_ids(code, message + times(len(lines)), self.file, min(lines))
            for (code, message), lines in self._lines.items()
        ]
        return sorted(found, key=lambda each: (each.source_line, each.message))


def parse(data: bytes, slips: Slips) -> tuple[Element, str]:
    """The root of an IDS in UTF-8, and its schemaLocation."""
    root = _tree(data, slips)
    if root.getroottree().docinfo.doctype:
        line = data.partition(b"<!DOCTYPE")[0].count(b"\n") + 1
        raise slips.refusal(line, "It has a DOCTYPE, which is refused.")
    namespace, name = _split(root.tag)
    if name.lower() != "ids" or (namespace and "buildingsmart" not in namespace.lower()):
        found = f"<{name[:80]}> in {namespace[:200] or 'no namespace'}"
        raise slips.refusal(root.sourceline, f"The root must be <ids> in {NAMESPACE}, not {found}.")
    locations = [value for key, value in root.items() if _split(key)[1] == "schemaLocation"]
    return _element(root, "ids", slips), " ".join(locations)


def _tree(data: bytes, slips: Slips, recover: bool = False) -> etree._Element:
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        recover=recover,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        root = None
    for error in parser.error_log.filter_from_errors():
        if error.type_name not in _NAMESPACE_SLIPS:
            cause = f"It is not well-formed XML: {error.message.strip().rstrip('.')}."
            raise slips.refusal(error.line, cause)
        if recover:
            slips.note(error.line, _NAMESPACE_SLIPS[error.type_name])
    if root is not None:
        return root
    if recover or not data.strip():
        raise slips.refusal(1, "It is empty.")
    return _tree(data, slips, recover=True)


def _split(tag: object) -> tuple[str, str]:
    """The namespace and the local name. A prefix that is not declared stays in lxml's tag."""
    namespace, _, name = str(tag).rpartition("}")
    return namespace[1:], name.rpartition(":")[2]


def _standard_name(name: str, known: Iterable[str]) -> str | None:
    if name in known:
        return name
    return next((each for each in known if each.lower() == name.lower()), None)


def _element(source: etree._Element, name: str, slips: Slips) -> Element:
    element = Element(name, source.sourceline)
    namespace, written = _split(source.tag)
    wanted = _XSD if name == "restriction" or name in _XSD_FACETS else NAMESPACE
    if namespace != wanted and ":" not in str(source.tag).rpartition("}")[2]:
        slips.note(element.line, f"An element is not in its namespace, {wanted}.")
    if written != name:
        slips.note(element.line, f"<{written}> is read as <{name}>.")
    for key, value in source.items():
        _add_attribute(element, key, value, slips)
    for child in source:
        _add_child(element, child, slips)
    element.text = "".join([source.text or "", *(each.tail or "" for each in source)])
    _check_text(element, slips)
    _check_order(element, slips)
    return element


def _add_attribute(element: Element, key: str, value: str, slips: Slips) -> None:
    namespace, written = _split(key)
    name = _standard_name(written, _ATTRIBUTES.get(element.name, ()))
    if name is None:
        if written == key:
            _pass_over_attribute(element, written, value, slips)
        return
    if namespace and namespace != NAMESPACE:
        return
    if name in ("cardinality", "relation", *OCCURS) and not value.strip():
        slips.note(element.line, f"The attribute {name} is empty; it is passed over.")
        return
    if element.attributes.setdefault(name, value) != value:
        raise slips.refusal(element.line, f"<{element.name}> has two values for {name}.")
    if name != key:
        slips.note(element.line, f"The attribute {written} is read as {name}.")


def _pass_over_attribute(element: Element, name: str, value: str, slips: Slips) -> None:
    demands = (*_DEMANDS, *_PARAMETERS) if element.name in FACETS else _DEMANDS
    is_demand = _standard_name(name, demands) or closest(name, demands) or value in _CARDINALITIES
    says_nothing = name in _REMARKS or not value or (name, value) == ("location", "any")
    fault = f"<{element.name}> has no attribute {name[:80]}"
    if is_demand and not says_nothing and element.name not in ("ids", "info", *_INFO):
        hint = did_you_mean(name, _ATTRIBUTES.get(element.name, ()))
        raise slips.refusal(element.line, f"{fault}, and it may be meant as a demand.{hint}")
    slips.note(element.line, f"{fault}; it is passed over.")


def _add_child(element: Element, child: etree._Element, slips: Slips) -> None:
    known, written = _CHILDREN.get(element.name, ()), _split(child.tag)[1]
    is_restriction = element.name == "restriction" or element.name in _XSD_FACETS
    if name := _standard_name(written, known):
        element.children.append(_element(child, name, slips))
    elif written == "annotation" and is_restriction:
        element.documentation.append(" ".join(" ".join(child.itertext()).split()))
    elif written in _LABELS and written in _ATTRIBUTES.get(element.name, ()):
        slips.note(child.sourceline, f"<{written}> should be an attribute of <{element.name}>.")
        element.attributes.setdefault(written, "".join(child.itertext()).strip())
    elif written.lower() in _REMARKS or _is_beside_the_specifications(element, child):
        message = f"<{element.name}> has no <{written[:80]}>; it is passed over."
        slips.note(child.sourceline, message)
    elif element.name == "restriction":
        hint = did_you_mean(written, known)
        raise slips.refusal(child.sourceline, f"IDS has no restriction by xs:{written[:80]}.{hint}")
    else:
        expected = f" Expected {listed(f'<{each}>' for each in known)}." if known else ""
        cause = f"<{written[:80]}> is not allowed in <{element.name}>."
        raise slips.refusal(child.sourceline, cause + (did_you_mean(written, known) or expected))


def _is_beside_the_specifications(element: Element, child: etree._Element) -> bool:
    if element.name not in ("ids", "specifications"):
        return element.name == "info" or element.name in _INFO
    names = {_split(each.tag)[1].lower() for each in child.iter()}
    return names.isdisjoint(map(str.lower, (*FACETS, *_CHILDREN["specification"])))


def _check_text(element: Element, slips: Slips) -> None:
    text = element.text.strip()
    if not text or element.name == "simpleValue" or element.name in _INFO:
        return
    if element.name in _PARAMETERS and not element.children:
        slips.note(element.line, f"The text of <{element.name}> belongs in a <simpleValue>.")
        element.children.append(Element("simpleValue", element.line, text=text))
        return
    may_be_value = element.name in (*FACETS, *_PARAMETERS, "restriction", *_XSD_FACETS)
    if may_be_value and any(map(str.isalnum, text)):
        cause = f"<{element.name}> has the text {text[:80]!r}, which may be meant as a value."
        raise slips.refusal(element.line, cause)
    slips.note(element.line, f"<{element.name}> has stray text; it is passed over.")


def _check_order(element: Element, slips: Slips) -> None:
    if element.name in ("requirements", "restriction"):
        return
    for before, child in zip(element.children, element.children[1:], strict=False):
        order = _CHILDREN[element.name]
        if order.index(child.name) < order.index(before.name):
            message = f"In <{element.name}>, <{child.name}> belongs before <{before.name}>."
            slips.note(child.line, message)
            return
