"""Splits a STEP file into statements, and a statement's parameters into nested tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_BLANK = re.compile(r"(?:\s+|/\*.*?\*/)*+", re.DOTALL)
# `=` and a long comment end a match early, so that a faulty record cannot swallow the file.
_STATEMENT = re.compile(
    r"(?:#(\d{1,30})\s*(?:/\*[^*]*\*/\s*)?=\s*(?:/\*[^*]*\*/\s*)?)?([A-Za-z_][\w-]*)?"
    r"((?:[^';/=]++|'[^']*+'|/\*.{0,10000}?\*/)*+);",
    re.DOTALL | re.ASCII,
)
_NEXT_RECORD = re.compile(
    r"(?:\n|\r|(?<=\);))[ \t]*(?=#\d+\s*=|ENDSEC\s*;|FILE_[A-Z]+\s*\(|DATA\s*;)"
)
_RECORD_START = re.compile(r"#(\d{1,30})\s*=")
_TOKEN = re.compile(
    r"""[(),]|'[^']*+(?:''[^']*+)*+'|/\*.*?\*/|"[^"]*"|[^\s(),'"/]+|\S""", re.DOTALL
)
_DEEPEST = 8


class Typed(NamedTuple):
    """A parameter such as `IFCLABEL('x')`."""

    name: str
    value: "Parameter"


Parameter = str | Typed | list["Parameter"]


class Statement(NamedTuple):
    line: int
    number: str | None  # of a record
    keyword: str
    parameters: list[Parameter]
    fault: str | None = None


def statements(text: str) -> Iterator[tuple[Statement, int]]:
    """Each statement, with how far into the text it ends. A faulty one costs only itself."""
    line, counted, offset = 1, 0, 0
    while (offset := _end_of_blank(text, offset)) < len(text):
        line += text.count("\n", counted, offset)
        counted = offset
        match = _STATEMENT.match(text, offset)
        try:
            if match is None:
                raise SyntaxError("it lacks a closing quote or a semicolon")
            if match[2] is None:
                raise SyntaxError("it names no entity, or several")
            statement = Statement(line, match[1], match[2].upper(), _parameters(match[3]))
            offset = match.end()
        except SyntaxError as error:
            start = _RECORD_START.match(text, offset)
            statement = Statement(line, start[1] if start else None, "", [], error.msg)
            following = _NEXT_RECORD.search(text, offset + 1)
            offset = following.end() if following else len(text)
        yield statement, offset


def _end_of_blank(text: str, offset: int) -> int:
    match = _BLANK.match(text, offset)
    assert match
    # An unclosed comment runs to the end, where the reader misses the file's last statement.
    return len(text) if text.startswith("/*", match.end()) else match.end()


def _parameters(text: str) -> list[Parameter]:
    whole: list[Parameter] = []
    enclosing: list[tuple[list[Parameter], str | None]] = []
    current, separated = whole, True
    for token in _TOKEN.findall(text):
        if token == ",":
            if separated:
                raise SyntaxError("a value is missing before a comma")
            separated = True
        elif token == "(":
            name = None if separated else str(current.pop())
            if name is not None and not name.isidentifier():
                raise SyntaxError("a comma is missing before an opening parenthesis")
            if len(enclosing) == _DEEPEST:
                raise SyntaxError("its lists are nested deeper than any IFC type")
            enclosing.append((current, name))
            current, separated = [], True
        elif token == ")":
            if not enclosing or (separated and current):
                raise SyntaxError("a closing parenthesis comes too early")
            inner, (current, type_name) = current, enclosing.pop()
            if type_name is not None and len(inner) != 1:
                raise SyntaxError(f"{type_name} must enclose exactly one value")
            current.append(inner if type_name is None else Typed(type_name.upper(), inner[0]))
            separated = False
        elif token[0] != "/" or len(token) == 1:
            if not separated:
                raise SyntaxError(f"a comma is missing before {token[:30]}")
            current.append(token)
            separated = False
    if enclosing:
        raise SyntaxError("a parenthesis is not closed")
    if whole and (len(whole) > 1 or not isinstance(whole[0], list)):
        raise SyntaxError("its parameters are not in one pair of parentheses")
    return whole[0] if whole and isinstance(whole[0], list) else []
