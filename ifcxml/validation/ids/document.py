"""Reads an IDS file into its specifications, or says at which line it is faulty."""

import re
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.errors import ReadError
from ifcxml.formats.source import Input, Source, opened
from ifcxml.formats.xml.parser.encoding import utf8_chunks
from ifcxml.support.wording import closest, did_you_mean, listed
from ifcxml.validation.ids import facets
from ifcxml.validation.ids.drafts import draft_warning
from ifcxml.validation.ids.faults import IdsFault, in_ids
from ifcxml.validation.ids.markup import OCCURS, VALUE_FORMS, Element, Slips, parse
from ifcxml.validation.ids.restrictions import read_restriction
from ifcxml.validation.ids.specification import Requirement, Specification
from ifcxml.validation.ids.values import Restriction, decoded
from ifcxml.validation.report import Cardinality

_CARDINALITIES: tuple[Cardinality, ...] = ("required", "optional", "prohibited")
_IFC_VERSIONS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
_E_MAIL = re.compile(r"[^@]+@[^.]+\..+")
_DATE = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})(?:Z|[+-][0-9]{2}:[0-9]{2})?")
# Not the advice that a model gets, as `encoding=` is for the model alone.
_WRONG_ENCODING = (
    "Its bytes are not in the encoding that it declares, or that encoding is unknown. "
    'Save it as UTF-8, and start it with <?xml version="1.0" encoding="UTF-8"?>.'
)
_READ_AS_UTF8 = "The file cannot be in the encoding that it declares. It is UTF-8, so declare that."


class Document(NamedTuple):
    """An IDS file, and the warnings about its form."""

    specifications: list[Specification]
    warnings: list[IdsFault]


def read_ids(file: Input) -> Document:
    """Raises `InvalidValueError`, with the line and the cause, for a faulty IDS."""
    faults: list[Fault] = []
    with opened(file) as source:
        try:
            data = b"".join(utf8_chunks(source, None, faults))
        except ReadError as error:
            found = error.finding
            cause = _WRONG_ENCODING if found.rule == Code.ENCODING.rule else found.message
            data, faults = _as_utf8(source), [Code.ENCODING_DOUBT.at(_READ_AS_UTF8)]
            if not data:
                raise Slips(source.name).refusal(found.line, cause) from None
    document = _document(source.name, data)
    of_the_bytes = [in_ids(_code_in_an_ids(each), each.message, source.name, 1) for each in faults]
    return Document(document.specifications, [*of_the_bytes, *document.warnings])


def _as_utf8(source: Source) -> bytes:
    """The document, if it is UTF-8 whatever it declares."""
    try:
        data = b"".join(utf8_chunks(replace(source, encoding="utf-8"), None, []))
    except ReadError:
        return b""
    return b"" if b"\0" in data else data


def _code_in_an_ids(fault: Fault) -> Code:
    is_of_encoding = fault.rule in (Code.ENCODING_DOUBT.rule, Code.DECLARED_ENCODING.rule)
    return Code.ENCODING_DOUBT if is_of_encoding else Code.IDS_NONSTANDARD


@lru_cache(maxsize=16)  # many models are checked against one IDS
def _document(file: str, data: bytes) -> Document:
    slips = Slips(file)
    root, schema_location = parse(data, slips)
    draft = draft_warning(root, schema_location)
    specifications = _Reader(slips, is_draft=draft is not None).specifications(root)
    warnings = slips.warnings()
    if draft:
        warnings.insert(0, in_ids(Code.IDS_DRAFT, draft[1], file, draft[0]))
    return Document(specifications, warnings)


def _is_date(text: str) -> bool:
    match = _DATE.fullmatch(text)
    try:
        return bool(match and date.fromisoformat(match[1]))
    except ValueError:
        return False


class _Reader:
    def __init__(self, slips: Slips, is_draft: bool) -> None:
        self._slips, self._is_draft = slips, is_draft

    def specifications(self, root: Element) -> list[Specification]:
        info = self._info(root)
        elements = [e for group in self._repeated(root, "specifications") for e in group.children]
        for each in root.named("specification"):
            self._slips.note(each.line, "A <specification> belongs in <specifications>.")
            elements.append(each)
        if not elements:
            raise self._slips.refusal(root.line, "It has no <specification>.")
        return [self._specification(each, n, info) for n, each in enumerate(elements, 1)]

    def _repeated(self, parent: Element, name: str) -> list[Element]:
        """The children of a name that should be there once, where more only add to the first."""
        found = parent.named(name)
        if len(found) > 1:
            self._slips.note(found[1].line, f"<{parent.name}> should have only one <{name}>.")
        return found

    def _one(self, parent: Element, *names: str) -> Element | None:
        found = parent.named(*names)
        if len(found) > 1:
            cause = f"<{parent.name}> may have only one <{names[0]}>."
            if names[0] == "entity":
                cause += " For several classes, list them in an <xs:restriction>."
            raise self._slips.refusal(found[1].line, cause)
        return found[0] if found else None

    def _required(self, parent: Element, *names: str) -> Element:
        found = self._one(parent, *names)
        if found is None:
            raise self._slips.refusal(parent.line, f"<{parent.name}> has no <{names[0]}>.")
        return found

    def _info(self, root: Element) -> dict[str, str]:
        texts: dict[str, str] = {}
        groups = self._repeated(root, "info")
        for each in (child for group in groups for child in group.children):
            text = each.text.strip()
            if each.name in texts:
                self._slips.note(each.line, f"<info> should have only one <{each.name}>.")
            elif each.name == "author" and not _E_MAIL.fullmatch(text):
                self._slips.note(each.line, f"The author {text[:80]!r} is not an e-mail address.")
            elif each.name == "date" and not _is_date(text):
                self._slips.note(each.line, f"The date {text[:80]!r} is not as in 2024-06-30.")
            texts.setdefault(each.name, text)
        if "title" not in texts:
            self._slips.note((groups or [root])[0].line, "There is no <title> in <info>.")
        return texts

    def _specification(self, element: Element, number: int, info: dict[str, str]) -> Specification:
        attributes = element.attributes
        if "name" not in attributes:
            self._slips.note(element.line, "A specification has no name.")
        self._check_ifc_version(element)
        scope = self._required(element, "applicability")
        self._one(scope, "entity")
        groups = self._repeated(element, "requirements")
        descriptions = filter(None, (each.attributes.get("description") for each in groups))
        return Specification(
            file=self._slips.file,
            line=element.line,
            name=attributes.get("name", attributes.get("identifier", f"Specification {number}")),
            identifier=attributes.get("identifier"),
            description=attributes.get("description") or None,
            instructions=attributes.get("instructions") or None,
            requirements_description=" ".join(descriptions) or None,
            ids_title=info.get("title") or None,
            ids_description=info.get("description") or None,
            cardinality=self._agreed(scope, self._occurs(element), self._occurs(scope)),
            applicability=[self._applicability_facet(each) for each in scope.children],
            requirements=[self._requirement(e) for group in groups for e in group.children],
            is_draft=self._is_draft,
        )

    def _check_ifc_version(self, element: Element) -> None:
        text = element.attributes.get("ifcVersion")
        known = (*_IFC_VERSIONS, "IFC4X3") if self._is_draft else _IFC_VERSIONS
        if text is None:
            self._slips.note(element.line, "A specification has no ifcVersion.")
        elif any(each not in known for each in text.split()):
            wanted = listed(_IFC_VERSIONS)
            message = f"The ifcVersion {text[:80]!r} should be {wanted}, or several with spaces."
            self._slips.note(element.line, message)

    def _occurs(self, element: Element) -> Cardinality | None:
        """What minOccurs and maxOccurs say, if the element has one of them."""
        low, high = (self._count(element, name) for name in OCCURS)
        if low is None and high is None:
            return None
        if low and high == 0:
            fault = f"<{element.name}> has minOccurs {low} but maxOccurs 0"
            if element.name != "applicability":
                raise self._slips.refusal(element.line, f"{fault}: is it required or prohibited?")
            self._slips.note(element.line, f"{fault}; it is read as prohibited.")
        if any(count and 1 < count < float("inf") for count in (low, high)):
            message = "IDS does not count objects: a minOccurs or maxOccurs over 1 is not checked."
            self._slips.note(element.line, message)
        if high == 0:
            return "prohibited"
        return "optional" if low == 0 else "required"

    def _count(self, element: Element, name: str) -> float | None:
        text = element.attributes.get(name)
        if text is None:
            return None
        word = text.strip()
        if name == "maxOccurs" and (word == "unbounded" or closest(word, ["unbounded"])):
            if word != "unbounded":
                self._slips.note(element.line, f"maxOccurs {word!r} is read as unbounded.")
            return float("inf")
        count: int | None = decoded("integer", word)
        if count is None or count < 0:
            wanted = "0, 1 or unbounded" if name == "maxOccurs" else "0 or 1"
            raise self._slips.refusal(element.line, f"{name} must be {wanted}, not {text[:80]!r}.")
        return count

    def _stated_cardinality(self, element: Element) -> Cardinality | None:
        text = element.attributes.get("cardinality")
        if text is None:
            return None
        for each in _CARDINALITIES:
            if each == text.strip().lower():
                if each != text:
                    self._slips.note(element.line, f"The cardinality {text!r} is read as {each}.")
                return each
        cause = f"The cardinality must be {listed(_CARDINALITIES)}, not {text[:80]!r}."
        raise self._slips.refusal(element.line, cause)

    def _agreed(
        self, element: Element, as_draft: Cardinality | None, as_standard: Cardinality | None
    ) -> Cardinality:
        if as_draft and as_standard and as_draft != as_standard:
            cause = (
                f"It is {as_standard} in the form of IDS 1.0, but {as_draft} by the minOccurs and "
                "maxOccurs of a draft. Keep one of the two."
            )
            raise self._slips.refusal(element.line, cause)
        return as_standard or as_draft or "required"

    def _applicability_facet(self, element: Element) -> facets.Facet:
        self._check_is_plain(element, "applicability")
        return self._facet(element)

    def _check_is_plain(self, element: Element, parent: str) -> None:
        """Only a requirement has a cardinality, instructions and a uri."""
        stated = self._stated_cardinality(element)
        cardinality = self._agreed(element, self._occurs(element), stated)
        if cardinality != "required":
            cause = (
                f"<{element.name}> cannot be {cardinality} in <{parent}>; only a requirement can."
            )
            raise self._slips.refusal(element.line, cause)
        for name in ("cardinality", "instructions", "uri"):
            if name in element.attributes:
                message = f"A facet in <{parent}> has no attribute {name}; it is passed over."
                self._slips.note(element.line, message)

    def _requirement(self, element: Element) -> Requirement:
        stated = self._stated_cardinality(element)
        cardinality = self._agreed(element, self._occurs(element), stated)
        if (element.name, stated) == ("entity", "optional"):
            raise self._slips.refusal(element.line, "<entity> cannot be optional.")
        if (element.name == "entity" and stated) or (element.name, stated) == (
            "partOf",
            "optional",
        ):
            message = (
                f"IDS 1.0 has no cardinality {stated} on <{element.name}>; it is checked as such."
            )
            self._slips.note(element.line, message)
        return Requirement(
            self._facet(element),
            cardinality,
            element.attributes.get("instructions") or None,
            always_passes=cardinality == "optional" and not stated,
        )

    def _value(self, facet: Element, name: str) -> Restriction | None:
        found = self._one(facet, name)
        return None if found is None else read_restriction(found, self._slips, self._is_draft)

    def _required_value(self, facet: Element, *names: str) -> Restriction:
        return read_restriction(self._required(facet, *names), self._slips, self._is_draft)

    def _facet(self, element: Element) -> facets.Facet:
        if element.name == "entity":
            return self._entity(element)
        if element.name == "partOf":
            return self._part_of(element)
        value = self._value(element, "value")
        if element.name == "attribute":
            return facets.AttributeFacet(element.line, self._required_value(element, "name"), value)
        if element.name == "classification":
            return facets.ClassificationFacet(element.line, self._value(element, "system"), value)
        if element.name == "material":
            return facets.MaterialFacet(element.line, value)
        return facets.PropertyFacet(
            element.line,
            self._required_value(element, "propertySet"),
            self._required_value(element, "baseName", "name"),
            value,
            self._data_type(element),
        )

    def _entity(self, element: Element) -> facets.EntityFacet:
        if self._is_draft and element.named(*VALUE_FORMS) and not element.named("name"):
            name = read_restriction(element, self._slips, self._is_draft)
        elif element.named(*VALUE_FORMS):
            raise self._slips.refusal(element.line, "The class of an <entity> belongs in <name>.")
        else:
            name = self._required_value(element, "name")
        if self._is_draft:
            name = replace(name, enumeration=[each.upper() for each in name.enumeration])
        kind = self._value(element, "predefinedType")
        return facets.EntityFacet(element.line, name, kind, self._is_draft)

    def _part_of(self, element: Element) -> facets.PartOfFacet:
        inner, named = self._one(element, "entity"), element.attributes.get("entity")
        is_inline = bool(element.named("name", "predefinedType"))
        if sum(map(bool, (inner, named, is_inline))) > 1:
            raise self._slips.refusal(element.line, "<partOf> names its whole in two ways.")
        whole = None
        if inner:
            self._check_is_plain(inner, "partOf")
            whole = self._entity(inner)
        elif is_inline:
            whole = self._entity(element)
        elif named:
            name = Restriction([named.upper()], line=element.line)
            whole = facets.EntityFacet(element.line, name, None, self._is_draft)
        return facets.PartOfFacet(element.line, whole, self._relation(element), self._is_draft)

    def _relation(self, element: Element) -> str | None:
        text = element.attributes.get("relation")
        if text is None:
            return None
        relation = " ".join(sorted(text.upper().split(), reverse=True))
        if relation not in facets.RELATIONS:
            hint = did_you_mean(relation, facets.RELATIONS)
            cause = f"<partOf> cannot follow the relation {text[:80]!r}."
            raise self._slips.refusal(
                element.line, cause + (hint or f" It follows {listed(facets.RELATIONS)}.")
            )
        if relation != text.upper():
            self._slips.note(element.line, f"The relation {text!r} is read as {relation}.")
        return relation

    def _data_type(self, element: Element) -> str | None:
        given = [element.attributes.get(each) for each in ("dataType", "datatype", "measure")]
        names = {each.strip().upper() for each in given if each and each.strip()}
        if len(names) > 1:
            cause = f"<property> has two data types, {listed(sorted(names), 'and')}."
            raise self._slips.refusal(element.line, cause)
        name = names.pop() if names else None
        if given[0] not in (None, name):
            message = f"The dataType {given[0]!r:.80} is read as {name or 'any type'}."
            self._slips.note(element.line, message)
        return name
