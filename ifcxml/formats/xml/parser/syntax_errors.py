"""Puts libxml2's errors of well-formedness into words that say what to mend."""

import re

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.errors import ReadError

_AMPERSAND = "a & must be written as &amp;"
_CONTROL = "XML 1.0 cannot hold this control character, not even as &#...;, so remove it"
# What libxml2 says -> our words. `{1}` and on are the groups.
_ADVICE = {
    r"xmlParseEntityRef: no name|EntityRef: expecting ';'": _AMPERSAND,
    r"Entity '(.*)' not defined": "XML has no &{1};. Write the character itself, or &amp; for a &",
    r"Unescaped '<'": "a < in a value must be written as &lt;, or a closing quote is missing",
    r"StartTag: invalid element name": "a < in text must be written as &lt;",
    r"AttValue: . or . expected": 'a value must stand in plain quotes, as in Name="Wall"',
    r"attributes construct error|Specification mandates value": (
        'attributes are written as Name="value" with spaces between them, '
        'and a " in a value as &quot;'
    ),
    r"Attribute (.*) redefined": "{1} is given twice in one element",
    r"tag mismatch: (\S+) line (\d+) and (\S+)": "</{3}> comes before <{1}> of line {2} is closed",
    r"Namespace prefix (\S+) .*is not defined": 'declare the prefix {1}, with xmlns:{1}="..."',
    r"invalid xmlChar|invalid Char|invalid character in|out of allowed range": _CONTROL,
    r"Double hyphen": "a comment may not have -- in it",
    r"Extra content at the end": "nothing but comments may follow the root element's end",
    r"declaration allowed only": "the <?xml ...?> declaration may stand only at the file's start",
    r"Sequence '\]\]>'": "]]> in text must be written as ]]&gt;",
}


class TooDeepError(ReadError):
    """Elements are nested deeper than an lxml tree can be."""


def read_error(file: str, error: etree.XMLSyntaxError, cut_off: bool, shift: int) -> ReadError:
    """The error for the user. `shift` is how much was fed to the parser before the file."""
    line, column = error.position
    column -= shift if line == 1 else 0
    cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip().rstrip(".")
    if "Excessive depth" in cause:
        message = f"Elements are nested more than 2,048 deep (column {column})."
        return TooDeepError(file, Code.LIMIT.fatal(file, message, line).finding)
    if (line, column) == (1, len("<?xml") + 1) and "XML declaration" in cause:
        # A whole one is blanked in decoding, so this is not about what was fed before it.
        cause = "the XML declaration does not end in `?>`"
    elif not cut_off:
        matches = ((re.search(pattern, cause), words) for pattern, words in _ADVICE.items())
        cause = next((words.format(m[0], *m.groups()) for m, words in matches if m), cause)
    what = "The file is cut off" if cut_off else "Not well-formed XML"
    cause = " ".join(cause.split())[:200]
    return Code.MALFORMED.fatal(file, f"{what} at column {column}: {cause}.", line or 1)
