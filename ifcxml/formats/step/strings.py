"""The escapes of STEP strings."""

import re
from collections.abc import Callable

_ESCAPE = re.compile(
    r"\\(?:(?P<backslash>\\)"
    r"|X\\(?P<latin>[0-9A-F]{2})"
    r"|X2\\(?P<utf16>(?:[0-9A-F]{4})*)\\X0\\"
    r"|X4\\(?P<utf32>(?:00(?:0[0-9A-F]|10)[0-9A-F]{4})*)\\X0\\"
    r"|S\\(?P<upper>[ -~])"
    r"|P(?P<page>[A-I])\\)?",
    re.IGNORECASE,
)
_NOT_PRINTABLE_ASCII = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")


def decode(token: str, complain: Callable[[str], None]) -> str:
    """The text of a quoted string whose characters are the file's bytes."""
    text = token[1:-1].replace("''", "'")
    if "\n" in text or "\r" in text:
        # A line may break anywhere, and the break is no part of the content.
        text = text.replace("\r", "").replace("\n", "")
    if not text.isascii():
        text = _from_raw_bytes(text)
    if "\\" not in text:
        return text
    page = "latin-1"

    def unescaped(match: re.Match[str]) -> str:
        nonlocal page
        kind, content = match.lastgroup, match[match.lastgroup or 0]
        if kind == "latin":
            return chr(int(content, 16))
        if kind in ("utf16", "utf32"):
            return bytes.fromhex(content).decode(f"{kind[:3]}-{kind[3:]}-be", "surrogatepass")
        if kind == "upper":
            return bytes([ord(content) + 128]).decode(page, "replace")
        if kind == "page":
            page = f"iso8859-{ord(content.upper()) - ord('A') + 1}"
            return ""
        if kind is None:
            complain("has a backslash that starts no escape; it is kept as it is.")
        return "\\"

    return _ESCAPE.sub(unescaped, text)


def encode(text: str) -> str:
    """The quoted string, in printable ASCII."""
    text = text.replace("\\", "\\\\").replace("'", "''")
    if not (text.isascii() and text.isprintable()):
        text = _NOT_PRINTABLE_ASCII.sub(_escaped, text)
    return f"'{text}'"


def _from_raw_bytes(text: str) -> str:
    try:
        return text.encode("latin-1").decode("utf-8")
    except UnicodeDecodeError:
        return text


def _escaped(match: re.Match[str]) -> str:
    width = 2 if match[0][0] <= "\uffff" else 4
    digits = "".join(f"{ord(character):0{2 * width}X}" for character in match[0])
    return f"\\X{width}\\{digits}\\X0\\"
