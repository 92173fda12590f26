"""Guards the parser's dropping of indentation, which makes a read quicker.

It takes blanks for indentation if markup or a carriage return follows them, unless they are all
of an element's content. So it would take them from a text that starts with blanks and goes on
with a comment, a CDATA section, an instruction or a carriage return.
"""

import re
from collections.abc import Iterable, Iterator

_BLANK_AND_RETURN = re.compile(rb"\r(?<=[ \t\r\n]\r)")


class BlanksMayMatterError(Exception):
    """The document has to be parsed again, with its blanks."""


def while_blanks_are_safe_to_drop(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The chunks; raises `BlanksMayMatterError` at the first where a text could lose blanks."""
    before = b""
    for chunk in chunks:
        if _is_risky(before + chunk):
            raise BlanksMayMatterError
        before = chunk[-1:] or before
        yield chunk


def _is_risky(data: bytes) -> bool:
    # A search for one byte is far quicker than one for two.
    return (
        data.endswith(b"<")
        or (b"!" in data and b"<!" in data)
        or (b"?" in data and b"<?" in data)
        or (b"\r" in data and _BLANK_AND_RETURN.search(data) is not None)
    )
