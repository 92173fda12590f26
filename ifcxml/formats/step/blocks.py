"""Cuts a piece of a STEP file into statements, all at once, and groups them by their shape.

A shape is a statement without its digits, signs, exponents and blanks, and with empty strings:
`#7=IFCPOLYLINE((#5,#6))` has the shape `#=IFCPOLYLIN((#,#))`. A building has a few hundred.
"""

import re
from collections import defaultdict

from ifcxml.core.codes import Code
from ifcxml.formats.step import strings
from ifcxml.formats.step.parser import COMMENT_CONTENT, STRING_CONTENT

_NOT_IN_A_SHAPE = b"0123456789+-Ee \t\f\v"
# What the block's end cuts off is matched too, so that no semicolon in it ends a statement.
_STRING = re.compile(rf"'({STRING_CONTENT})(?:'|\Z)")
_STRING_OR_COMMENT = re.compile(rf"'{STRING_CONTENT}(?:'|\Z)|/\*{COMMENT_CONTENT}(\*/|\Z)")
_END_OF_STATEMENT = re.compile(r";\s*+", re.ASCII)
# Stands for a string that gives a finding. No regular record has this in its shape.
_FAULTY_STRING = "?"


class IrregularRecordError(Exception):
    """Records cannot be read in bulk, and are left to the general parser."""


class Block:
    """The whole statements in a text that starts with one.

    Attributes:
        statements: Each without its semicolon and comments. Its strings read `'0'`, `'1'` and so
            on, which are their places in `strings`.
        starts: Where each starts in the text, and then where the last one ends.
        by_shape: The indexes of the statements that have each shape.
    """

    def __init__(self, text: str) -> None:
        if "/*" in text:
            text = _STRING_OR_COMMENT.sub(_without_comment, text)
        parts = _STRING.split(text)
        self.strings: list[str] = parts[1::2]
        all_strings = "".join(self.strings)
        if ";" in all_strings:
            parts[1::2] = [each.replace(";", " ") for each in self.strings]
            text = "'".join(parts)
        self.starts = [0, *map(re.Match.end, _END_OF_STATEMENT.finditer(text))]

        places = [f"'{index}'" for index in range(len(self.strings))]
        if "\\" in all_strings or "'" in all_strings or not all_strings.isascii():
            self._decode_strings(places)
        parts[1::2] = places
        data = "".join(parts).encode("latin-1")
        self.statements = data.split(b";")[:-1]
        self.by_shape: dict[bytes, list[int]] = defaultdict(list)
        for index, shape in enumerate(shape_of(data).split(b";")[:-1]):
            self.by_shape[shape].append(index)

    def _decode_strings(self, places: list[str]) -> None:
        decoded: dict[str, str] = {}  # the names of properties come again and again
        for index, text in enumerate(self.strings):
            if "\\" in text or "'" in text or not text.isascii():
                try:
                    if text not in decoded:
                        decoded[text] = strings.decode(f"'{text}'", _refuse)
                    self.strings[index] = decoded[text]
                except IrregularRecordError:
                    places[index] = _FAULTY_STRING


def shape_of(data: bytes) -> bytes:
    """The shape of statements, or of a name."""
    return data.translate(None, _NOT_IN_A_SHAPE)


def _without_comment(match: re.Match[str]) -> str:
    """A string as it is, and blanks for a comment. One that is cut off ends the text."""
    if match[1] is None:
        return match[0]
    return " " * len(match[0]) if match[1] else ""


def _refuse(code: Code, message: str) -> None:
    raise IrregularRecordError
