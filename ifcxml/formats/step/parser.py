"""Splits a STEP file into statements, and their parameters into tokens, as ISO 10303-21 says."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, repeat
from operator import sub
from typing import NamedTuple

from ifcxml.formats.number_lists import FEWEST_CHARACTERS, from_json
from ifcxml.formats.step.advice import lone_apostrophe, quote_advice
from ifcxml.support.progress import report_progress

OPENING = "ISO-10303-21"
CLOSING = f"END-{OPENING}"
# The sections of edition 3 that hold no IFC data.
SKIPPED_SECTIONS = ("ANCHOR", "REFERENCE", "SIGNATURE")

COMMENT_CONTENT = r"(?:[^*]++|\*(?!/))*+"
_COMMENT = rf"/\*{COMMENT_CONTENT}\*/"
# What may stand between any two tokens: blanks, comments and print directives.
_GAP = rf"\s*+(?:(?:{_COMMENT}|\\[NF]\\)\s*+)*+"
_KEYWORD = r"!?[A-Za-z_][\w-]*+"
# Directives are matched whole, as the character after \S\ may be an apostrophe.
STRING_CONTENT = r"[^'\\]*+(?:(?:''|\\(?:\\|S\\.|X[024]?\\|P[A-I]\\|[NF]\\)?)[^'\\]*+)*+"
_STRING = f"'{STRING_CONTENT}'"
# For exporters that double such an apostrophe, or leave the backslashes of a path single.
_STRING_WITHOUT_DIRECTIVES = r"'(?:[^']++|'')*+'"
LONGEST_RECORD_NUMBER = 30
_RECORD_START = rf"#(\d{{1,{LONGEST_RECORD_NUMBER}}}){_GAP}={_GAP}"
_SECTION_KEYWORD = rf"{CLOSING}|{OPENING}|HEADER|DATA|ENDSEC"
# Other languages' comments, with which people switch records off. `//` may be in a statement too.
_BETWEEN_STATEMENTS = r"--|#(?=#|\s++(?!\d*+\s*+=))|\(\*(?!\s*+[,)])|<!--"
_FOREIGN_OPENING = re.compile(rf"//|{_BETWEEN_STATEMENTS}", re.ASCII)
# What can follow a statement, and cannot be a part of one.
_NEXT_STATEMENT = rf"#\d++{_GAP}=|{_SECTION_KEYWORD}|FILE_[A-Z]++{_GAP}\(|{_BETWEEN_STATEMENTS}|\Z"
_UNENDED_KEYWORD = re.compile(rf"({_SECTION_KEYWORD}){_GAP}(?={_NEXT_STATEMENT}|//)", re.ASCII)
_COMMENT_ENDS = {"(*": "*)", "<!--": "-->"}
_FOREIGN_COMMENT = "A comment starts with {}, but STEP has only /* and */; it is passed over."
_NO_SEMICOLON = "A statement lacks its semicolon."
_NAN = r"[+-]?(?i:[sq]?nan)\(\w*+\)[.0]*+"  # the one word with parentheses in it
_LONGEST_INDENT = 200
_DEEPEST = 8
_PIECE_SIZE = 1 << 16
_ROW = r"\([-0-9.,E ]++\)"
# A list of numbers, or of rows of them, that is a whole parameter; or a string, to step over it.
_NUMBER_LIST = re.compile(
    rf"{_STRING}|(?<=[(,]) ?(?P<list>\((?:{_ROW}(?:, ?{_ROW})*+|[-0-9.,E ]++)\))", re.ASCII
)
_WORD = r"""[^\s(),'"/\\]++"""
# Most records have only words, or one list of them: points, loops, faces and placements.
_ONLY_WORDS = re.compile(rf"\((\()?({_WORD}(?:,{_WORD})*+)(?(1)\))\)", re.ASCII)
_BRACKETS = str.maketrans("()", "[]")


class Typed(NamedTuple):
    """A parameter such as `IFCLABEL('x')`."""

    name: str
    value: "Parameter"


class NumberList(str):
    """The text of a long list, as one token, with the numbers that it has."""

    __slots__ = ("has_rows", "number", "values")
    number: type
    has_rows: bool
    values: tuple[object, ...] | None

    @classmethod
    def of(cls, text: str) -> "NumberList | None":
        """`None` unless all are plainly reals, or all integers."""
        array, points = text.translate(_BRACKETS), text.count(".")
        if points not in (0, text.count(",") + 1):
            return None
        if points:
            array = array.replace(".,", ".0,").replace(".]", ".0]")
        if "E" in array:
            array = array.replace(".E", ".0E")
        token = cls(text)
        token.number, token.has_rows = float if points else int, text[1] == "("
        token.values = from_json(array, token.number, token.has_rows)
        return token if token.values and () not in token.values else None

    def as_list(self) -> "Parameter":
        """The list as it would be if its numbers had been taken singly."""
        return _parameters(re.findall(r"[(),]|[^ (),]+", self))


Parameter = str | Typed | list["Parameter"]


@dataclass(slots=True)
class Statement:
    """A record, a header entry or a section's keyword. `fault` says why it cannot be read."""

    line: int
    number: str | None  # of a record
    keyword: str
    parameters: list[Parameter]
    fault: str | None = None


class _Grammar:
    """The patterns for one way of telling where a string ends. Most files need only a few."""

    def __init__(self, string: str, comments: bool) -> None:
        self._string, self._comments = string, comments
        self.gap = self._compiled(_GAP)
        # `=` is not part of any parameter, so a faulty record cannot swallow the next.
        self.statement = self._compiled(
            rf"(?:{_RECORD_START})?({_KEYWORD})?((?:[^';/=]++|{string}|{_COMMENT})*+)(;{_GAP})?"
        )
        self.plain_token = self._compiled(rf"""[(),]|{_NAN}|[^\s(),'"]++|{string}|"[^"]*+"|\S""")

    @cached_property
    def token(self) -> re.Pattern[str]:
        return self._compiled(
            rf"""([(),]|{_NAN}|[^\s(),'"/\\]++|{self._string}|"[^"]*+")|{_COMMENT}|\\[NF]\\|(\S)"""
        )

    @cached_property
    def run(self) -> re.Pattern[str]:
        """A statement's text as far as the next place where it might end."""
        return self._compiled(rf"(?:[^';/=)]++|{self._string}|{_COMMENT})*+")

    @cached_property
    def next_statement(self) -> re.Pattern[str]:
        return self._compiled(rf"{_GAP}(?:{_NEXT_STATEMENT})")

    @cached_property
    def record_start(self) -> re.Pattern[str]:
        return self._compiled(_RECORD_START)

    @cached_property
    def resumption(self) -> re.Pattern[str]:
        """After a fault: what is sound enough to step over, or else where a statement starts."""
        return self._compiled(
            rf"{_COMMENT}|[(,]\s*+{self._string}(?=\s*+[,)])"
            rf"|(?P<after>;)(?={_GAP}(?:#\d|{_FOREIGN_OPENING.pattern}|{_KEYWORD}{_GAP}[(;]|\Z))"
            rf"|(?P<comment>{_FOREIGN_OPENING.pattern})"
            rf"|(?P<at>#\d++{_GAP}={_GAP}{_KEYWORD}{_GAP}\(|(?:ENDSEC|DATA){_GAP};|FILE_[A-Z]++\()"
        )

    @cached_property
    def section_end(self) -> re.Pattern[str]:
        return self._compiled(rf"{_COMMENT}|{self._string}|<[^<>]*+>|(?P<at>ENDSEC{_GAP};)")

    def _compiled(self, pattern: str) -> re.Pattern[str]:
        # Past the last `*/`, each `/*` would start a vain search to the end of the file.
        pattern = pattern if self._comments else pattern.replace(_COMMENT, "(?!)")
        return re.compile(pattern, re.DOTALL | re.ASCII)


class Parser:
    """Goes through a file's text, in which each character stands for a byte."""

    def __init__(self, data: bytes) -> None:
        # A line may break anywhere, even inside a token, and the break means nothing.
        carriage_return = b"" if b"\n" in data else b"\n"
        self._line_ends, text = array("q"), bytearray()
        for start in range(0, len(data), _PIECE_SIZE):  # all lines at once would take much memory
            lines = data[start : start + _PIECE_SIZE].replace(b"\r", carriage_return).split(b"\n")
            self._line_ends.fromlist(list(accumulate(map(len, lines), initial=len(text)))[1:-1])
            text += b"".join(lines)
        self._breaks = self._line_ends
        if not carriage_return and re.search(rb"\r[^\r\n]", data):
            # A lone carriage return does not count as a line here, but it ends a comment.
            self._breaks = array("q", accumulate(map(len, re.split(rb"[\r\n]", data))))
        self.last_line = len(self._line_ends) + 1
        self.text = text.decode("latin-1")
        self.offset = 0
        self.slips: list[tuple[str, int]] = []  # faults that leave no doubt, each with its line
        self._last_comment_end = self.text.rfind("*/", 0, self.text.rfind("*") + 2)
        self._grammars: dict[tuple[str, bool], _Grammar] = {}

    def lines_ahead(self, length: int) -> tuple[int, list[int]]:
        """The line at the offset, and how far from it each line starts in so many characters.

        The line at the offset counts as starting there.
        """
        offset, ends = self.offset, self._line_ends
        first, last = bisect_right(ends, offset), bisect_right(ends, offset + length)
        return first + 1, [0, *map(sub, ends[first:last], repeat(offset))]

    def report_progress(self) -> None:
        """Tells the listener, if any, how far the reading is."""
        report_progress("Reading", self.offset, len(self.text))

    def statements(self) -> Iterator[Statement]:
        """Each statement. A faulty one spoils no other. The caller may `skip_to` a later one."""
        text, line_ends = self.text, self._line_ends
        grammar = self._grammar(_STRING)
        self.skip_to(0)
        while (start := self.offset) < len(text):
            line = bisect_right(line_ends, start) + 1
            if not text[start + 1 : start + 2].isdigit() or text[start] != "#":
                if self._skip_foreign_comment(line):
                    continue
                if keyword := self._skip_section() or self._skip_unended_keyword(line):
                    yield Statement(line, None, keyword, [])
                    continue
            try:
                statement, self.offset = _statement(grammar, text, start, line)
            except SyntaxError as error:
                statement = self._recover(line, error.msg)
                grammar = self._grammar(_STRING)
            yield statement

    def _recover(self, line: int, fault: str) -> Statement:
        """The statement without its slips or by the other reading of its strings, or its fault."""
        text, start = self.text, self.offset
        for grammar in map(self._grammar, (_STRING, _STRING_WITHOUT_DIRECTIVES)):
            mended, end, slips = self._without_slips(grammar)
            with suppress(SyntaxError):
                statement, _ = _statement(grammar, mended, 0, line)
                self.slips += ((slip, line) for slip in slips)
                self.skip_to(end)
                return statement
        record = grammar.record_start.match(text, start)
        # Past the statement's own keyword, which must not be taken for the next one's.
        after_start = record.end() if record else start + 1
        found = (m for m in grammar.resumption.finditer(text, after_start) if m.lastgroup)
        # The same marks in the middle of a line may be those of a broken string.
        match = next(
            (m for m in found if not m["comment"] or self._follows_a_break(m.start())), None
        )
        end = len(text) if match is None else match.end() if match["after"] else match.start()
        self.skip_to(end)
        fault = lone_apostrophe(text[start:end]) or fault + quote_advice(text[start:end])
        return Statement(line, record and record[1], "", [], fault)

    def _without_slips(self, grammar: _Grammar) -> tuple[str, int, list[str]]:
        """The statement's text without `//` comments and with a semicolon, and where it ends."""
        text, slips = self.text, []
        record = grammar.record_start.match(text, self.offset)
        pieces, at = ([record[0]], record.end()) if record else ([], self.offset)
        is_closed = False
        while not (is_closed and grammar.next_statement.match(text, at)):
            run = grammar.run.match(text, at)
            assert run
            pieces.append(run[0])
            at = run.end()
            if text.startswith("//", at):
                slips.append(_FOREIGN_COMMENT.format("//"))
                at = self._end_of_line(at)
            elif text.startswith(")", at):
                pieces.append(")")
                is_closed, at = True, at + 1
            else:
                return "".join(pieces) + text[at : at + 1], at + 1, slips
        return "".join(pieces) + ";", at, [*slips, _NO_SEMICOLON]

    def _end_of_line(self, offset: int) -> int:
        index = bisect_right(self._breaks, offset)
        return self._breaks[index] if index < len(self._breaks) else len(self.text)

    def _follows_a_break(self, offset: int) -> bool:
        """Whether only blanks lie between a line's start or a `)` and the offset."""
        index = bisect_right(self._breaks, offset)
        start = max(self._breaks[index - 1] if index else 0, offset - _LONGEST_INDENT)
        return self.text[start:offset].rstrip()[-1:] in ("", ")")

    def _skip_foreign_comment(self, line: int) -> bool:
        """Passes over a comment of another language, if one starts here."""
        text, start = self.text, self.offset
        if (match := _FOREIGN_OPENING.match(text, start)) is None:
            return False
        if (opening := match[0]) not in _COMMENT_ENDS:
            end = self._end_of_line(start)
        elif start < self._last_foreign_ends[opening]:
            end = text.index(_COMMENT_ENDS[opening], start + 1) + len(_COMMENT_ENDS[opening])
        else:
            return False
        self.slips.append((_FOREIGN_COMMENT.format(opening), line))
        self.skip_to(end)
        return True

    @cached_property
    def _last_foreign_ends(self) -> dict[str, int]:
        """Past these, each opening would start a vain search to the end of the file."""
        return {opening: self.text.rfind(closing) for opening, closing in _COMMENT_ENDS.items()}

    def _skip_unended_keyword(self, line: int) -> str | None:
        """Passes over a section's keyword that lacks its semicolon, and gives it."""
        match = _UNENDED_KEYWORD.match(self.text, self.offset)
        if match:
            self.slips.append((_NO_SEMICOLON, line))
            self.offset = match.end()
        return match[1] if match else None

    def _skip_section(self) -> str | None:
        """Passes over a section of edition 3, if one starts here, and gives its name."""
        opening = self.text[self.offset : self.offset + 12].upper()
        name = next((each for each in SKIPPED_SECTIONS if opening.startswith(each)), None)
        if name is None:
            return None
        grammar = self._grammar(_STRING)
        head = grammar.gap.match(self.text, self.offset + len(name))
        assert head
        # A signature's Base64 text may follow its keyword directly.
        if name != "SIGNATURE" and not self.text.startswith(";", head.end()):
            return None
        ends = (m for m in grammar.section_end.finditer(self.text, head.end()) if m.lastgroup)
        end = next(ends, None)
        self.skip_to(end.end() if end else len(self.text))
        return name

    def skip_to(self, offset: int) -> None:
        """Goes on to the first statement at or after the offset."""
        self.offset = offset
        match = self._grammar(_STRING).gap.match(self.text, offset)
        assert match
        self.offset = match.end()

    def _grammar(self, string: str) -> _Grammar:
        key = string, self.offset < self._last_comment_end
        if key not in self._grammars:
            self._grammars[key] = _Grammar(*key)
        return self._grammars[key]


def _statement(grammar: _Grammar, text: str, start: int, line: int) -> tuple[Statement, int]:
    """The statement at `start`, and where the next one begins. Raises `SyntaxError`."""
    match = grammar.statement.match(text, start)
    assert match
    number, keyword, body, semicolon = match.groups()
    if semicolon is None:
        if text.startswith("/*", match.end()):
            raise SyntaxError("a comment is not closed with */")
        raise SyntaxError("it lacks a closing quote or a semicolon")
    if keyword is None:
        raise SyntaxError("it names no entity, or several")
    if only_words := _ONLY_WORDS.fullmatch(body):
        words: list[Parameter] = [*only_words[2].split(",")]
        parameters: list[Parameter] = [words] if only_words[1] else words
    elif "/" in body or "\\" in body:
        parameters = _parameters([a or b for a, b in grammar.token.findall(body) if a or b])
    elif number and len(body) > FEWEST_CHARACTERS and '"' not in body:
        parameters = _parameters(_tokens_with_number_lists(body, grammar.plain_token))
    else:
        parameters = _parameters(grammar.plain_token.findall(body))
    return Statement(line, number, keyword.upper(), parameters), match.end()


def _tokens_with_number_lists(body: str, token: re.Pattern[str]) -> list[str]:
    tokens, done = [], 0
    for match in _NUMBER_LIST.finditer(body):
        text = match["list"] or ""
        if len(text) > FEWEST_CHARACTERS and (numbers := NumberList.of(text)):
            tokens += [*token.findall(body, done, match.start()), numbers]
            done = match.end()
    return tokens + token.findall(body, done)


def _parameters(tokens: list[str]) -> list[Parameter]:
    whole: list[Parameter] = []
    enclosing: list[tuple[list[Parameter], str | None]] = []
    current, separated = whole, True
    for token in tokens:
        if token == ",":
            if separated:
                raise SyntaxError("a value is missing before a comma; write $ for an unset one")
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
        elif separated:
            current.append(token)
            separated = False
        else:
            raise SyntaxError(_missing_comma(current[-1], token))
    if enclosing:
        raise SyntaxError("a parenthesis is not closed")
    if whole and (len(whole) > 1 or not isinstance(whole[0], list)):
        raise SyntaxError("its parameters are not in one pair of parentheses")
    return whole[0] if whole and isinstance(whole[0], list) else []


def _missing_comma(before: Parameter, token: str) -> str:
    fault = f"a comma is missing before {token[:30]}"
    if str(before)[0] == "'":
        return f"{fault}; an apostrophe in a string is written ''"
    return fault


def spelt(parameter: Parameter) -> str:
    """A parameter as a file has it."""
    if isinstance(parameter, Typed):
        return f"{parameter.name}({spelt(parameter.value)})"
    return parameter if isinstance(parameter, str) else f"({','.join(map(spelt, parameter))})"
