"""The names of character encodings: Python's, their other spellings, and those only lxml knows."""

import codecs
import re

from ifcxml.core.codes import Code
from ifcxml.errors import InvalidValueError

# The names of IANA, Windows and iconv for what Python has under another, without punctuation.
_ALIASES = {
    "windows31j": "cp932",
    "cswindows31j": "cp932",
    "xsjis": "cp932",
    "ksc56011987": "cp949",
    "ksc56011989": "cp949",
    "iso10646ucs2": "utf-16",
    "ucs2": "utf-16",
    "ucs2le": "utf-16-le",
    "ucs2be": "utf-16-be",
    "unicode": "utf-16",
    "iso10646ucs4": "utf-32",
    "ucs4": "utf-32",
    "ucs4le": "utf-32-le",
    "ucs4be": "utf-32-be",
}
_CODE_PAGE = re.compile(r"(?:windows|win|ms|ibm|dos)0*(\d+)")
_NAME = re.compile(r"[A-Za-z0-9][\w.:()+ -]{0,60}", re.ASCII)


def python_codec(name: str) -> str | None:
    """Python's own name for a text encoding, if it has the encoding."""
    bare = re.sub("[^a-z0-9]", "", name.lower())
    page = _CODE_PAGE.fullmatch(bare)
    for each in (
        _ALIASES.get(bare),
        name,
        page and f"cp{page[1]}",
        name.lower().removeprefix("x-"),
    ):
        try:
            if each and b"<".decode(each, "replace") is not None:
                return codecs.lookup(each).name
        except (LookupError, ValueError):
            continue
    return None


def is_known(name: str) -> bool:
    """Whether Python or lxml can read the encoding."""
    if not _NAME.fullmatch(name):
        return False
    if python_codec(name):
        return True
    from lxml import etree

    try:
        etree.XMLParser(encoding=name)
    except LookupError:
        return False
    return True


def encoding_named(name: str) -> str:
    """The encoding that a user means by `name`."""
    if not (isinstance(name, str) and is_known(name)):
        raise InvalidValueError(f"{name!r} is not an encoding; try utf-8, cp1252 or shift_jis.")
    return python_codec(name) or name


def decoded(file: str, data: bytes, encoding: str) -> str:
    """All the text of a file; raises a `ReadError` if the bytes are not in the encoding."""
    if python_codec(encoding):
        try:
            text = data.decode(encoding)
            text.encode()  # some codecs give lone surrogates
        except UnicodeError as error:
            raise mismatch(file, encoding, error, 1) from None
        return text
    from lxml import etree

    # lxml offers its converters only through the parser.
    wrapped = b"<a><![CDATA[%b]]></a>" % data.replace(b"]]>", b"]]]]><![CDATA[>")
    try:
        return etree.XML(wrapped, etree.XMLParser(encoding=encoding, huge_tree=True)).text or ""
    except etree.XMLSyntaxError as error:
        raise mismatch(file, encoding, error, error.position[0]) from None


def mismatch(file: str, encoding: str, error: Exception, line: int) -> Exception:
    """The error for bytes that the encoding does not have. They start on `line`."""
    what = "A character"
    if isinstance(error, UnicodeDecodeError):
        line += error.object[: error.start].decode(encoding, "ignore").count("\n")
        what = f"The byte 0x{error.object[error.start]:02X}"
    message = (
        f"{what} is not valid in the file's encoding, {encoding.removesuffix('-sig')}. "
        "Save the file as UTF-8, or name its true encoding with encoding= or --encoding."
    )
    return Code.ENCODING.fatal(file, message, line)
