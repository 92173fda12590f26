"""Finds values that keep the patterns, ranges and lengths which fragments give their types."""

import re
from collections.abc import Iterator
from itertools import chain, combinations
from string import ascii_letters, digits, punctuation

from lxml import etree

from ifcxml.schema.datatypes import INTEGER, REAL, STRING, Aggregate, DataType, DefinedType
from ifcxml.schema.declarations import Attribute, Extension
from ifcxml.testing.generation.simple_values import BY_TYPE

_CHARACTERS = ascii_letters + digits + punctuation + " "
_ATOM = re.compile(r"\[(?:\\.|[^]\\])*\]+|\\[pP]\{[^}]*\}|\\.|.", re.DOTALL)
_QUANTIFIER = re.compile(r"[?*+]|\{(\d+),?\d*\}")


class Facets:
    """The facets of an assembled schema."""

    def __init__(self, extension: Extension) -> None:
        self._extension = extension
        self._xsd = etree.fromstring(extension.xsd(extension.release).encode())
        self._declared: dict[str, list[tuple[str, str]]] = {}

    def fitted(self, value: object, type_: DataType, attribute: Attribute, serial: int) -> object:
        """The value or, if a facet refuses it, one that all of them take, if one is found."""
        lineage = type_.lineage if isinstance(type_, DefinedType) else ()
        # How many items the text has that each declaration judges.
        sizes = {each.name: 1 for each in lineage} | {repr(attribute): 1}
        for each in getattr(attribute.type, "lineage", ()):
            sizes.setdefault(each.name, 1)
        if isinstance(aggregate := attribute.type.underlying, Aggregate):
            own = {each.name for each in lineage}
            sizes = {name: 1 if name in own else max(aggregate.low, 1) for name in sizes}
        sizes = {name: n for name, n in sizes.items() if name in self._extension.with_facets}
        facets = [facet for name in sizes for facet in self._facets_of(name)]
        for candidate in chain([value], _candidates(type_.underlying, facets, serial)):
            texts = {name: " ".join([str(candidate)] * size) for name, size in sizes.items()}
            if not any(self._extension.facet_complaint(*each, "") for each in texts.items()):
                return candidate
        return value

    def _facets_of(self, name: str) -> list[tuple[str, str]]:
        """The kind and value of each facet that a type or an "Entity.Attribute" declares."""
        if name not in self._declared:
            path = "/".join(f"/*[@name='{each}']" for each in name.split("."))
            nodes = self._xsd.iterfind(f".{path}//*[@value]")
            self._declared[name] = [(etree.QName(e).localname, e.get("value", "")) for e in nodes]
        return self._declared[name]


def _candidates(type_: DataType, facets: list[tuple[str, str]], serial: int) -> Iterator[object]:
    if type_ is STRING:
        yield from (example_of(value, serial) for kind, value in facets if kind == "pattern")
        sizes = (int(value) for kind, value in facets if kind.lower().endswith("length"))
        yield from (str(serial).rjust(size, "a")[-size:] for size in sizes)
        yield from (value for _, value in facets)
        yield from (each for each in BY_TYPE.values() if isinstance(each, str))
        yield from ("en", "2024", "2024-02", f"a{serial}")
    if type_ is REAL or type_ is INTEGER:
        texts = (example_of(value, serial) if k == "pattern" else value for k, value in facets)
        bounds = [float(each) for each in texts if re.fullmatch(r"[-+]?[\d.]+([eE].?\d+)?", each)]
        numbers = [(low + high) / 2 for low, high in combinations(bounds, 2)]
        numbers += [each + step for each in (*bounds, 0.0) for step in (0, 1, -1)]
        yield from numbers if type_ is REAL else map(int, numbers)


def example_of(pattern: str, serial: int) -> str:
    """A text that an XSD pattern matches, by its first branches. `serial` varies it."""
    from elementpath.regex import translate_pattern

    groups: list[list[str]] = [[]]  # the parts of each group that is open
    first_branches: list[str | None] = [None]
    position = 0
    while match := _ATOM.match(pattern, position):
        atom, position = match[0], match.end()
        if atom == "(":
            groups.append([])
            first_branches.append(None)
            continue
        if atom == "|":
            if first_branches[-1] is None:
                first_branches[-1] = "".join(groups[-1])
            continue
        times = 1
        if quantifier := _QUANTIFIER.match(pattern, position):
            times, position = int(quantifier[1] or 1), quantifier.end()
        if atom == ")":
            parts, first = groups.pop(), first_branches.pop()
            groups[-1].append(("".join(parts) if first is None else first) * times)
            continue
        form = re.compile(translate_pattern(atom, anchors=False))
        choices = list(filter(form.fullmatch, _CHARACTERS + atom)) or [atom]
        for _ in range(times):
            serial, index = divmod(serial, len(choices))
            groups[-1].append(choices[index])
    return "".join(groups[0]) if first_branches[0] is None else first_branches[0]
