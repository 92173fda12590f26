"""XSD's regular expressions.

Python's `re` reads them otherwise, and it can backtrack for ever, as libxml2 can. Here each part
of a pattern maps the positions where it may start to those where it may end. A set of positions
is the bits of an integer, so all are tried at once, and no count is ever unfolded.
"""

import re
import unicodedata
from collections.abc import Callable, Container
from dataclasses import dataclass
from functools import cache

from lxml import etree

_CharacterTest = Callable[[str], bool]
_CATEGORY = re.compile("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?")
_PROPERTY = re.compile(r"\{([A-Za-z0-9-]+)\}")
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]{1,18})(,([0-9]{0,18}))?\}")
_COUNTS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_METACHARACTERS = "\\|.?*+(){}-[]^"
_DEEPEST = 100


class _Characters(dict[int, str]):
    """A character class, as a table for `str.translate`: "1" for a member, else "0"."""

    def __init__(self, test: _CharacterTest) -> None:
        self._test = test

    def __missing__(self, code: int) -> str:
        digit = self[code] = "1" if self._test(chr(code)) else "0"
        return digit

    def ends(self, starts: int, text: "_Text") -> int:
        return (starts & text.positions_of(self)) << 1


class _Text:
    def __init__(self, text: str) -> None:
        self._reversed = text[::-1]
        self._positions: dict[int, int] = {}

    def positions_of(self, characters: _Characters) -> int:
        key = id(characters)
        if key not in self._positions:
            self._positions[key] = int(self._reversed.translate(characters) or "0", 2)
        return self._positions[key]


@dataclass
class _Branches:
    branches: list[list["_Part"]]

    def ends(self, starts: int, text: _Text) -> int:
        ends = 0
        for branch in self.branches:
            reached = starts
            for part in branch:
                reached = part.ends(reached, text)
                if not reached:
                    break
            ends |= reached
        return ends


@dataclass
class _Repeat:
    part: "_Part"
    least: int
    most: int | None

    def ends(self, starts: int, text: _Text) -> int:
        done = max(self.least - 1, 0)
        for _ in range(done):
            before, starts = starts, self.part.ends(starts, text)
            if starts == before:
                break
        ends = 0 if self.least else starts
        if self.most is None and isinstance(self.part, _Characters):
            # The carry of an addition runs to the end of each run of these characters.
            run, first = text.positions_of(self.part), self.part.ends(starts, text)
            return ends | first | (((first & run) + run) ^ run)
        tried = starts
        while starts and done != self.most:
            reached = self.part.ends(starts, text)
            ends |= reached
            starts = reached & ~tried
            tried |= reached
            done += 1
        return ends


_Part = _Characters | _Branches | _Repeat


class Pattern:
    """One `xs:pattern`. Raises `ValueError`, with the cause, if it is faulty.

    Attributes:
        text: The pattern as it was written.
        foreign: What it borrows from other dialects, where that can have only one meaning.
        anchors: The `^` and `$` that stand where other dialects take them for anchors.
    """

    def __init__(self, text: str) -> None:
        parser = _Parser(text)
        self._root = parser.whole()
        self.text, self.foreign, self.anchors = text, parser.foreign, parser.anchors

    def matches(self, value: str) -> bool:
        """Whether the whole value matches."""
        return bool(self._root.ends(1, _Text(value)) >> len(value))


def without_patterns(schema: etree._Element, texts: Container[str]) -> etree._Element:
    """Takes these patterns out of an XSD for libxml2, whose own matcher gets some wrong."""
    for facet in schema.findall(".//{http://www.w3.org/2001/XMLSchema}pattern"):
        if facet.get("value", "") in texts and (parent := facet.getparent()) is not None:
            parent.remove(facet)
    return schema


class _Parser:
    def __init__(self, pattern: str) -> None:
        self._pattern, self._at, self._depth = pattern, 0, 0
        self.foreign: list[str] = []
        self.anchors: list[str] = []

    def whole(self) -> _Branches:
        root = self._branches()
        if self._take(")"):
            raise self._error("a ) closes no group")
        return root

    def _error(self, cause: str) -> ValueError:
        return ValueError(f"{cause}, at character {self._at}")

    def _peek(self, length: int = 1) -> str:
        return self._pattern[self._at : self._at + length]

    def _take(self, text: str) -> bool:
        found = self._pattern.startswith(text, self._at)
        if found:
            self._at += len(text)
        return found

    def _next(self, cause_if_none: str) -> str:
        if not (character := self._peek()):
            raise self._error(cause_if_none)
        self._at += 1
        return character

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise self._error(f"it is nested more than {_DEEPEST} deep")

    def _branches(self) -> _Branches:
        branches: list[list[_Part]] = [[]]
        while self._peek() not in ("", ")"):
            if self._take("|"):
                branches.append([])
                continue
            is_first_caret = self._peek() == "^" and not branches[-1]
            if is_first_caret or self._peek(2) in ("$", "$|", "$)"):
                self.anchors.append(self._peek())
            branches[-1].append(self._quantified(self._atom()))
        return _Branches(branches)

    def _quantified(self, atom: _Part) -> _Part:
        match = _QUANTIFIER.match(self._pattern, self._at)
        if not match:
            if self._take("{"):
                raise self._error("a count must be written as {2}, {2,} or {2,5}")
            return atom
        self._at = match.end()
        if self._take("?"):
            self.foreign.append("a lazy quantifier")
        if match[0] in _COUNTS:
            return _Repeat(atom, *_COUNTS[match[0]])
        least = int(match[1])
        if not match[2]:
            return _Repeat(atom, least, least)
        if match[3] and int(match[3]) < least:
            raise self._error("a count runs backwards")
        return _Repeat(atom, least, int(match[3]) if match[3] else None)

    def _atom(self) -> _Part:
        if _QUANTIFIER.match(self._pattern, self._at):
            self._at += 1
            raise self._error("a quantifier has nothing to repeat; any text is .*")
        if self._take("("):
            return self._group()
        if self._take("["):
            return _Characters(self._class())
        if self._take("."):
            return _Characters(lambda character: character not in "\n\r")
        if self._peek() == "]":
            self.foreign.append("a ] without a backslash")
        found = self._character("it ends too early")
        return _Characters(found.__eq__ if isinstance(found, str) else found)

    def _group(self) -> _Branches:
        if self._take("?:"):
            self.foreign.append("a group that starts with ?:")
        elif self._take("?"):
            raise self._error("XSD has no flags, look-arounds or named groups")
        self._descend()
        inner = self._branches()
        self._next("a ( is not closed")
        self._depth -= 1
        return inner

    def _class(self) -> _CharacterTest:
        self._descend()
        is_negated = self._take("^")
        members: list[_CharacterTest] = []
        subtracted: _CharacterTest | None = None
        while not self._take("]"):
            if subtracted:
                raise self._error("a class must end after the one that it subtracts")
            if members and self._take("-["):
                subtracted = self._class()
            else:
                members.append(self._member())
        if not members:
            raise self._error("a class is empty")
        self._depth -= 1

        def test(character: str) -> bool:
            is_member = any(member(character) for member in members) != is_negated
            return is_member and not (subtracted and subtracted(character))

        return test

    def _member(self) -> _CharacterTest:
        if self._take("["):
            raise self._error("a [ within a class needs a backslash")
        first = self._character("a [ is not closed")
        if not isinstance(first, str):
            return first
        if self._peek(2) in ("-]", "-[") or self._peek(3) == "--[" or not self._take("-"):
            return first.__eq__
        last = self._character("a [ is not closed")
        if not isinstance(last, str) or last < first:
            raise self._error("a range must run from one character to a later one")
        return lambda character: first <= character <= last

    def _character(self, cause_if_none: str) -> str | _CharacterTest:
        """One character, or the test for an escape that stands for many."""
        character = self._next(cause_if_none)
        if character != "\\":
            return character
        letter = self._next("it ends in a backslash")
        if letter in "dDsSwWiIcCpP":
            test = self._property() if letter in "pP" else _shortcut(letter.lower())
            return test if letter.islower() else lambda character: not test(character)
        if letter.isascii() and letter.isalnum() and letter not in _CONTROLS:
            raise self._error(f"XSD has no escape \\{letter}")
        if letter not in _METACHARACTERS and letter not in _CONTROLS:
            self.foreign.append(f"a backslash before {letter!r}")
        return _CONTROLS.get(letter, letter)

    def _property(self) -> _CharacterTest:
        match = _PROPERTY.match(self._pattern, self._at)
        if not match:
            raise self._error("\\p needs a name in braces")
        self._at, name = match.end(), match[1]
        if _CATEGORY.fullmatch(name):
            return lambda character: unicodedata.category(character).startswith(name)
        try:
            return _as_libxml2_has(f"\\p{{{name}}}")
        except etree.LxmlError:
            raise self._error(f"Unicode has no category or block {name[:40]}") from None


def _shortcut(letter: str) -> _CharacterTest:
    if letter == "d":
        return str.isdecimal
    if letter == "s":
        return " \t\n\r".__contains__
    if letter == "w":
        return lambda character: unicodedata.category(character)[0] not in "PZC"
    return _as_libxml2_has(f"\\{letter}")


@cache
def _as_libxml2_has(escape: str) -> _CharacterTest:
    """Python has no tables of Unicode's blocks or of XML's name characters."""
    schema = etree.XMLSchema(
        etree.XML(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><simpleType>'
            f'<restriction base="string"><pattern value="{escape}"/></restriction>'
            "</simpleType></element></schema>"
        )
    )

    def test(character: str) -> bool:
        element = etree.Element("a")
        try:
            element.text = character
        except ValueError:  # XML has no such character
            return False
        return schema.validate(element)

    test("a")  # only now does libxml2 find that a block is unknown
    return test
