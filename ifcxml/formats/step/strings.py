"""The escapes of STEP strings."""

import re
from codecs import utf_16_be_decode
from collections.abc import Callable

from ifcxml.core.codes import Code

# Directives are upper case only, so `C:\s\tower` has none. Exporters' digits come in either case.
_ESCAPE = re.compile(
    r"\\(?:(?P<backslash>\\)"
    r"|X\\(?P<latin>(?i:[0-9A-F]){2})"
    r"|X2\\(?P<utf16>(?i:[0-9A-F]{4})*)\\X0\\"
    r"|X4\\(?P<utf32>(?i:00(?:0[0-9A-F]|10)[0-9A-F]{4})*)\\X0\\"
    r"|S\\(?P<upper>[ -~])"
    r"|P(?P<page>[A-I])\\"
    r"|(?P<print>[NF])\\)?"
)
_UTF16 = re.compile(r"\\X2\\((?:[0-9A-F]{4})++)\\X0\\")
# Where Windows-1252 differs from Latin-1. It leaves five bytes undefined.
_WINDOWS_1252 = {b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(0x80, 0xA0)}
_NOT_PRINTABLE_ASCII = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")


def decode(token: str, complain: Callable[[Code, str], None]) -> str:
    """The text of a quoted string whose characters are the file's bytes."""
    text = token[1:-1]
    if "'" in text:
        text = _undoubled(text)
    if not text.isascii():
        try:
            text = text.encode("latin-1").decode("utf-8")
        except UnicodeDecodeError:
            text = text.translate(_WINDOWS_1252)
            complain(Code.ENCODING_DOUBT, "is not in UTF-8.")
    if "\\" not in text:
        return text
    parts = _UTF16.split(text)
    if "\\" not in "".join(parts):  # most texts have no other escape
        parts[1::2] = [
            utf_16_be_decode(bytes.fromhex(each), "surrogatepass", True)[0] for each in parts[1::2]
        ]
        return "".join(parts)
    return _unescaped(text, complain)


def _unescaped(text: str, complain: Callable[[Code, str], None]) -> str:
    page = "latin-1"
    # With a stray backslash, the text is most likely a path, whose folders may be called N or F.
    is_path = any(match.lastgroup is None for match in _ESCAPE.finditer(text))
    if is_path:
        complain(Code.NONSTANDARD_SYNTAX, "has a backslash that starts no escape; it is kept.")

    def meaning(match: re.Match[str]) -> str:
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
        if kind == "print":
            return match[0] if is_path else ""
        return "\\"

    return _ESCAPE.sub(meaning, text)


def encode(text: str) -> str:
    """The quoted string, in printable ASCII."""
    text = text.replace("\\", "\\\\").replace("'", "''")
    if not (text.isascii() and text.isprintable()):
        text = _NOT_PRINTABLE_ASCII.sub(_escaped, text)
    return f"'{text}'"


def _undoubled(text: str) -> str:
    """Each doubled apostrophe as one. A run is odd only if its first belongs to an `\\S\\`."""
    return re.sub("'+", lambda run: "'" * ((len(run[0]) + 1) // 2), text)


def _escaped(match: re.Match[str]) -> str:
    width = 2 if match[0][0] <= "\uffff" else 4
    digits = "".join(f"{ord(character):0{2 * width}X}" for character in match[0])
    return f"\\X{width}\\{digits}\\X0\\"
