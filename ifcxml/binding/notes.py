"""The notes in a type's `xs:appinfo`, which say what XSD cannot. docs/fragments.md lists them."""

import re

from lxml import etree

from ifcxml.binding.nodes import BINDING, ORIGIN, XS, Node, children, kind, name_of, refusal, xs
from ifcxml.schema.tables import TypeFacts
from ifcxml.support.wording import did_you_mean, listed

_NAME = r"[^\s]+"
_BOUNDS = r"[0-9]{1,9}:(?:[1-9][0-9]{0,8})?"
_LEVEL = rf"(?:list|set|bag|array)(?:-unique)?:{_BOUNDS}"
# Each setting's pattern, and an example for the message.
_FORMS = {
    "name": (".*", "HeadDiameter"),
    "binds": (_NAME, "GRADE_8_8"),
    "position": ("[1-9][0-9]{0,8}", "12"),
    "required": ("true|false|1|0", "true"),
    "type": (_NAME, "IfcLabel"),
    "shape": (f"{_LEVEL}(?: {_LEVEL})?", "list:1: list:3:3"),
    "of": (r"\w+\.\w+", "IfcRelNests.RelatingObject"),
    "bounds": (_BOUNDS, "0:1"),
    "attributes": (rf"{_NAME}(?: {_NAME})*", "Name Tag"),
}
# Each note's required settings, and its optional ones.
_SETTINGS = {
    "attribute": (("name",), ("position", "required", "shape", "type", "binds")),
    "inverse": (("name", "of", "bounds"), ()),
    "unique": (("name", "attributes"), ()),
    "override": (("name",), ()),
    "derived": (("name", "type"), ()),
    "value": (("name", "binds"), ()),
    "defined": ((), ("shape", "type")),
}
_ON_SIMPLE_TYPES = ("value", "defined")


def notes(type_: Node, tag: str = "*") -> list[Node]:
    """A type's notes of one kind, or all."""
    return type_.findall(f"{{{XS}}}annotation/{{{XS}}}appinfo/{{{BINDING}}}{tag}")


def add_note(type_: Node, note: Node) -> None:
    """Puts a note into a type's appinfo."""
    if not children(type_, "annotation"):
        type_.insert(0, xs("annotation"))
    if not children(type_[0], "appinfo"):
        type_[0].append(xs("appinfo"))
    children(type_[0], "appinfo")[0].append(note)


def attribute_note(type_: Node, name: str) -> Node:
    """The note on an attribute, which is added if there is none."""
    for note in notes(type_, "attribute"):
        if name_of(note) == name:
            return note
    note = etree.Element(f"{{{BINDING}}}attribute", name=name)
    add_note(type_, note)
    return note


def check_notes(declaration: Node) -> None:
    """Raises for a note that is misspelt, incomplete, repeated or in a place where none is read."""
    placed = notes(declaration) if kind(declaration).endswith("Type") else []
    seen: set[tuple[str, str]] = set()
    for note in declaration.iter(f"{{{BINDING}}}*"):
        tag = kind(note)
        if tag not in _SETTINGS:
            hint = did_you_mean(tag, _SETTINGS) or f" The notes are {listed(_SETTINGS, 'and')}."
            raise refusal(note, f"There is no note bind:{tag}.{hint}")
        if note not in placed or (
            kind(declaration) == "simpleType" and tag not in _ON_SIMPLE_TYPES
        ):
            message = f"bind:{tag} belongs in the xs:annotation/xs:appinfo of the type it is about."
            raise refusal(note, message)
        _check_settings(note)
        if (tag, name_of(note)) in seen:
            raise refusal(note, f"There is a bind:{tag} note on {name_of(note)} already.")
        seen.add((tag, name_of(note)))


def _check_settings(note: Node) -> None:
    required, optional = _SETTINGS[kind(note)]
    for name in note.keys():
        if name == ORIGIN:
            continue
        if name not in (*required, *optional):
            hint = did_you_mean(name, (*required, *optional))
            raise refusal(note, f"bind:{kind(note)} has no {name}.{hint}")
        pattern, example = _FORMS[name]
        if not re.fullmatch(pattern, note.get(name, "")):
            raise refusal(note, f'{name} is like "{example}", not {note.get(name)!r}.')
    for name in required:
        if name not in note.attrib:
            raise refusal(note, f"bind:{kind(note)} needs {name}.")


def shaped(item: str, shape: str) -> TypeFacts:
    """The type of `item` in the aggregates of a note, each `kind:low:high`, outermost first."""
    type_: TypeFacts = item
    for level in reversed(shape.split()):
        aggregate, _, text = level.partition(":")
        type_ = [aggregate, *bounds(text), type_]
    return type_


def bounds(text: str) -> tuple[int, int | None]:
    """The bounds in `low:high`, where `high` may be left out."""
    low, high = text.split(":")
    return int(low), int(high) if high else None
