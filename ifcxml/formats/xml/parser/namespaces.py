"""Changes namespace declarations in a document's bytes, and never a value or a text."""

import re
from collections.abc import Callable, Iterable, Iterator

# From a prefix (empty for the default) and its namespace to the namespace that it shall have.
Change = Callable[[str, str], str]

_ATTRIBUTE = rb"""\s++([^\s=<>]++)\s*+=\s*+("[^"]*+"|'[^']*+')"""
_OPAQUE = rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
_MARKUP = re.compile(_OPAQUE + rb"|(?P<tag><[^\s<>/]++(?:" + _ATTRIBUTE + rb")++)", re.DOTALL)
_FRAME = re.compile(
    _OPAQUE + rb"|(?P<frame><(?:[\w.-]+:)?(?:ifcXML|uos)(?=[\s/>])(?:" + _ATTRIBUTE + rb")*+)",
    re.DOTALL,
)


def with_namespaces(data: bytes, change: Change, most_tags: int | None = None) -> bytes:
    """The markup with its declarations changed. A shorter one is padded, so no column moves."""

    def declaration(match: re.Match[bytes]) -> bytes:
        kind, _, prefix = match[1].decode().partition(":")
        old = match[2][1:-1].decode()
        if kind != "xmlns" or (new := change(prefix, old)) == old:
            return match[0]
        start = match[0][: match.start(2) - match.start()]
        return (start + f'"{new}"'.encode()).ljust(len(match[0]))

    def markup(match: re.Match[bytes]) -> bytes:
        if match["tag"] and b"xmlns" in match[0]:
            return re.sub(_ATTRIBUTE, declaration, match[0])
        return match[0]

    # No tag after the last mention needs a look.
    last = data.rfind(b"xmlns")
    if last < 0:
        return data
    end = data.find(b"<", last) % (len(data) + 1)
    return _MARKUP.sub(markup, data[:end], most_tags or 0) + data[end:]


def with_default_namespace(data: bytes) -> bytes:
    """The markup with `xmlns=""` on the elements around the entities, where they declare none."""

    def declared(match: re.Match[bytes]) -> bytes:
        if not match["frame"]:
            return match[0]
        names = (name for name, _ in re.findall(_ATTRIBUTE, match[0]))
        return match[0] if b"xmlns" in names else match[0] + b' xmlns=""'

    return _FRAME.sub(declared, data)


def whole_markup(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut only before a `<` that is in no comment, CDATA section or instruction."""
    held: list[bytes] = []
    size = retry_at = 0
    for chunk in chunks:
        held.append(chunk)
        size += len(chunk)
        if size < retry_at or b"<" not in chunk:
            continue
        data = b"".join(held)
        cut = data.rfind(b"<")
        if b"<!" in data or b"<?" in data:
            opaque = (match for match in re.finditer(_OPAQUE, data, re.DOTALL) if match.end() > cut)
            cut = next((match.start() for match in opaque), cut)
        yield data[:cut]
        held, size = [data[cut:]], len(data) - cut
        retry_at = 2 * size  # which keeps a very long comment linear
    yield b"".join(held)
