"""Reads an IDS file into its specifications, or says at which line it is faulty."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lxml import etree
from xmlschema import XMLSchema10, XMLSchemaChildrenValidationError

from ifcxml.errors import InvalidValueError, ReadError
from ifcxml.formats.source import Input, opened
from ifcxml.formats.xml.names import local_name
from ifcxml.formats.xml.parser.encoding import utf8_chunks
from ifcxml.support.wording import listed
from ifcxml.validation.ids import facets
from ifcxml.validation.ids.patterns import compiled
from ifcxml.validation.ids.specification import Requirement, Specification
from ifcxml.validation.ids.values import BOUNDS, LENGTHS, TIME_TYPES, Restriction, decoded

NAMESPACE = "http://standards.buildingsmart.org/IDS"
_DRAFT = " If this is an IDS of a draft before 1.0, save it again as IDS 1.0."


@cache
def ids_schema() -> XMLSchema10:
    return XMLSchema10(str(Path(__file__).with_name("ids.xsd")), allow="local")


def read_ids(file: Input) -> list[Specification]:
    """Raises `InvalidValueError`, with the line and the cause, for a faulty IDS."""
    with opened(file) as source:
        try:
            data = b"".join(utf8_chunks(source, None, []))
        except ReadError as error:
            raise _Reader(source.name).error(error.finding.line, error.finding.message) from None
        return _specifications(source.name, data)


@lru_cache(maxsize=16)  # many models are checked against one IDS
def _specifications(file: str, data: bytes) -> list[Specification]:
    return _Reader(file).specifications(data)


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file

    def specifications(self, data: bytes) -> list[Specification]:
        root = self._parsed(data)
        if root.tag != f"{{{NAMESPACE}}}ids":
            raise self.error(root.sourceline, f"The root must be ids in {NAMESPACE}.{_DRAFT}")
        for error in ids_schema().iter_errors(root, use_location_hints=False):
            raise self._invalid(error)
        return list(map(self._specification, root.iterfind("{*}specifications/*")))

    def error(self, line: int | None, cause: str) -> InvalidValueError:
        return InvalidValueError(f"{self._file}:{line or 1}: not a usable IDS: {cause}")

    def _parsed(self, data: bytes) -> Any:
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise self.error(error.lineno, f"It is not well-formed XML: {error.msg}.") from None
        if root.getroottree().docinfo.doctype:
            line = data.partition(b"<!DOCTYPE")[0].count(b"\n") + 1
            raise self.error(line, "It has a DOCTYPE, which is refused.")
        return root

    def _invalid(self, error: Any) -> InvalidValueError:
        element, cause = error.elem, f"{error.reason}".rstrip(".")
        if isinstance(error, XMLSchemaChildrenValidationError):
            expected = [str(each.local_name) for each in error.expected or ()]
            wanted = f"; expected {listed(expected)}" if expected else ""
            if error.index < len(element):
                element = element[error.index]
                cause = f"it is not allowed here{wanted}"
            else:
                cause = f"it is not complete{wanted}"
        return self.error(element.sourceline, f"<{local_name(element.tag)}>: {cause}.{_DRAFT}")

    def _specification(self, element: Any) -> Specification:
        applicability = element.find("{*}applicability")
        low, high = (applicability.get(each, "1").strip() for each in ("minOccurs", "maxOccurs"))
        is_prohibited = high != "unbounded" and not int(high)
        return Specification(
            self._file,
            element.sourceline,
            element.get("name"),
            element.get("identifier"),
            element.get("instructions"),
            "prohibited" if is_prohibited else "required" if int(low) else "optional",
            list(map(self._facet, applicability)),
            [
                Requirement(self._facet(e), e.get("cardinality", "required"), e.get("instructions"))
                for e in element.iterfind("{*}requirements/*")
            ],
        )

    def _facet(self, element: Any) -> Any:
        def value(name: str) -> Any:
            found = element.find(f"{{*}}{name}/*")
            return None if found is None else self._restriction(found)

        match local_name(element.tag):
            case "entity":
                return facets.EntityFacet(value("name"), value("predefinedType"))
            case "attribute":
                return facets.AttributeFacet(value("name"), value("value"))
            case "classification":
                return facets.ClassificationFacet(value("system"), value("value"))
            case "material":
                return facets.MaterialFacet(value("value"))
            case "partOf":
                return facets.PartOfFacet(self._facet(element[0]), element.get("relation"))
        names = value("propertySet"), value("baseName")
        return facets.PropertyFacet(*names, value("value"), element.get("dataType"))

    def _restriction(self, element: Any) -> Restriction:
        if local_name(element.tag) == "simpleValue":
            return Restriction([element.text or ""])
        base = element.get("base", "").rpartition(":")[2].strip()
        bound_type = base if base in TIME_TYPES else "double"
        enumeration, patterns, bounds, lengths = [], {}, {}, {}
        for facet in element:
            name, text = local_name(facet.tag), facet.get("value")
            if name == "enumeration":
                enumeration.append(text)
            elif name == "pattern":
                try:
                    patterns[text] = compiled(text)
                except ValueError as error:
                    cause = f"The pattern {text[:80]!r} cannot be used: {error}."
                    raise self.error(facet.sourceline, cause) from None
            elif name in BOUNDS:
                bounds[name] = decoded(bound_type, text)
                if bounds[name] is None:
                    raise self.error(facet.sourceline, f"{text!r} is not an xs:{bound_type}.")
            elif name in LENGTHS:
                lengths[name] = int(text)
            elif name != "annotation":
                raise self.error(facet.sourceline, f"IDS has no restriction by xs:{name}.")
        return Restriction(enumeration, patterns, bounds, lengths, bound_type)
