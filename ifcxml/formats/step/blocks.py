"""Cuts a piece of a STEP file into statements, all at once, and groups them by their shape.

A shape is a statement without its digits, signs, exponents and blanks, and with empty strings:
`#7=IFCPOLYLINE((#5,#6))` has the shape `#=IFCPOLYLIN((#,#))`. A building has a few hundred.
"""

import re
from collections import defaultdict
from operator import itemgetter

from ifcxml.core.codes import Code
from ifcxml.formats.step import strings
from ifcxml.formats.step.parser import COMMENT_CONTENT, STRING_CONTENT

_NOT_IN_A_SHAPE = b"0123456789+-Ee \t\f\v"
# What the block's end cuts off is matched too, so that no semicolon in it ends a statement.
_STRING = re.compile(rf"'({STRING_CONTENT})(?:'|\Z)")
_STRING_OR_COMMENT = re.compile(rf"'{STRING_CONTENT}(?:'|\Z)|/\*{COMMENT_CONTENT}(\*/|\Z)")
_ESCAPED_QUOTE = re.compile(r"\\S\\'")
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
        by_shape: The indexes of the statements that have each shape.
        outline: The text at its full length, in which each semicolon ends a statement.
    """

    def __init__(self, text: str) -> None:
        if "*" in text and "/*" in text:  # one character is found far sooner than two
            text = _STRING_OR_COMMENT.sub(_without_comment, text)
        parts = _split_at_strings(text)
        contents = parts[1::2]
        places = {content: f"'{index}'" for index, content in enumerate(dict.fromkeys(contents))}
        self.strings, all_strings = list(places), "".join(places)
        if ";" in all_strings:
            parts[1::2] = [each.replace(";", " ") for each in contents]
            text = "'".join(parts)
        self.outline = text
        if "\\" in all_strings or "'" in all_strings or not all_strings.isascii():
            self._decode_strings(places)
        parts[1::2] = map(places.__getitem__, contents)
        data = "".join(parts).encode("latin-1")
        self.statements = data.split(b";")[:-1]
        self.by_shape: dict[bytes, list[int]] = defaultdict(list)
        for index, shape in enumerate(shape_of(data).split(b";")[:-1]):
            self.by_shape[shape].append(index)

    def starts(self, line_starts: list[int]) -> list[int]:
        """Where each statement starts, and then what follows the last.

        In most files they are the `line_starts`, which is quicker to confirm than to find out.
        """
        count, text = len(self.statements), self.outline
        if count and len(line_starts) > count and line_starts[count] < len(text):
            starts = line_starts[: count + 1]
            before, at = (itemgetter(*starts)(each) for each in (f";{text}", text))
            if before.count(";") == at.count("#") == len(set(starts)) == count + 1:
                return starts
        return [0, *map(re.Match.end, _END_OF_STATEMENT.finditer(self.outline))]

    def _decode_strings(self, places: dict[str, str]) -> None:
        for index, content in enumerate(self.strings):
            if "\\" in content or "'" in content or not content.isascii():
                try:
                    self.strings[index] = strings.decode(f"'{content}'", _refuse)
                except IrregularRecordError:
                    places[content] = _FAULTY_STRING


def shape_of(data: bytes) -> bytes:
    """The shape of statements, or of a name."""
    return data.translate(None, _NOT_IN_A_SHAPE)


def _split_at_strings(text: str) -> list[str]:
    """What lies between the strings and their contents, in turn."""
    parts = text.split("'")
    if "" in parts[2:-1:2] or ("\\" in text and _ESCAPED_QUOTE.search(text)):
        return _STRING.split(text)
    return parts


def _without_comment(match: re.Match[str]) -> str:
    """A string as it is, and blanks for a comment. One that is cut off ends the text."""
    if match[1] is None:
        return match[0]
    return " " * len(match[0]) if match[1] else ""


def _refuse(code: Code, message: str) -> None:
    raise IrregularRecordError
