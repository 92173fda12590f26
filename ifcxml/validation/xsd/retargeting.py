"""Gives a document the XSD's namespaces, so that a wrong one is one finding and hides no other."""

import re
from collections.abc import Iterable, Iterator

from ifcxml.editions import ENVELOPE_NAMESPACE, edition_of_namespace
from ifcxml.formats.xml.names import is_envelope_namespace

_DECLARATION = re.compile(rb"""(xmlns(?::[\w.-]+)?\s*=\s*)(?:"([^"<\n]*)"|'([^'<\n]*)')""")
_BARE_CONTAINER = re.compile(rb"<((?:\w+:)?(?:ifcXML|uos))\b(?![^>]*xmlns\s*=)(?=[^>]*>)")
_HELD_BACK = 4096


def retargeted(chunks: Iterable[bytes], found: str, wanted: str) -> Iterator[bytes]:
    """The document with IFC's namespaces changed to `wanted`, and the envelope's to its XSD's."""

    def changed(match: re.Match[bytes]) -> bytes:
        namespace = (match[2] or match[3] or b"").decode()
        if is_envelope_namespace(namespace):
            namespace = ENVELOPE_NAMESPACE
        elif namespace == found or edition_of_namespace(namespace) or "ifcXML/IFC" in namespace:
            namespace = wanted
        else:
            return match[0]
        return match[1] + f'"{namespace}"'.encode()

    # What is held back goes through again, which changes nothing the second time.
    held = b""
    for chunk in chunks:
        data = held + chunk
        if not found:
            data = _BARE_CONTAINER.sub(rb'<\1 xmlns=""', data)
        if b"xmlns" in data:
            data = _DECLARATION.sub(changed, data)
        yield data[:-_HELD_BACK]
        held = data[-_HELD_BACK:]
    yield held
