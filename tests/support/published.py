"""Validates against the published XSDs with libxml2, using nothing of the product."""

import re
from functools import lru_cache

from lxml import etree

from tests.support.shared import STANDARD, parse_xml, published_xsd

XS = "{http://www.w3.org/2001/XMLSchema}"


def published_errors(data, edition):
    """libxml2's messages for a document, under the published XSD in the document's namespace."""
    root = parse_xml(data)
    namespace = etree.QName(root[-1] if edition == "IFC2X3" else root).namespace
    used = frozenset(etree.QName(each).localname for each in root.iter())
    schema = _compiled(edition, namespace, used)
    schema.validate(root)
    return [each.message for each in schema.error_log]


@lru_cache(maxsize=4)
def _compiled(edition, namespace, used):
    text = published_xsd(edition).decode()
    text = text.replace(re.search('targetNamespace="(.*?)"', text)[1] + '"', namespace + '"')
    text = re.sub(r'"http[^"]*/ex\.xsd"', f'"{(STANDARD / "xsd" / "ex.xsd").as_uri()}"', text)
    root = parse_xml(text.encode())
    # Global elements that nothing uses change no verdict, and cost seconds to compile.
    elements = {each.get("name"): each for each in root.iterchildren(f"{XS}element")}
    needed = [*used, *(each.get("ref", "").partition(":")[2] for each in root.iter(f"{XS}element"))]
    for name in needed:
        if (element := elements.pop(name, None)) is not None:
            needed.append(element.get("substitutionGroup", "").partition(":")[2])
    for element in elements.values():
        root.remove(element)
    return etree.XMLSchema(root)
