"""Finds the white space, patterns and built-in type under each simple type of a fragment."""

from collections.abc import Mapping

from ifcxml.binding.assembly import Assembly
from ifcxml.binding.nodes import (
    Key,
    Node,
    children,
    derivation,
    from_fragment,
    kind,
    name_of,
    refusal,
    unprefixed,
)
from ifcxml.binding.redeclaration import members_of
from ifcxml.schema.lexical import LexicalSpace
from ifcxml.support.patterns import Pattern

# The standard's own types are built on these, and they are read and written as those are.
PLAIN_BUILT_INS = ("string", "normalizedString", "double", "boolean", "long", "hexBinary")
_WHITE_SPACE = {"string": "preserve", "normalizedString": "replace"}
_STEPS = ("simpleType", "complexType", "simpleContent", "restriction", "extension", "list")


class LexicalSpaces:
    """Raises for a faulty pattern.

    Attributes:
        by_name: Those that are not plain, by a defined type's name or by `Entity.Attribute`.
        patterns: Those that they have, by their text.
    """

    def __init__(self, assembly: Assembly) -> None:
        self._declarations: Mapping[Key, Node] = assembly.declarations
        self.patterns: dict[str, Pattern] = {}
        typed: dict[str, Node] = {}
        for space, name in assembly.changed:
            declaration = assembly.declarations[space, name]
            if (step := derivation(declaration)) is not None:
                members = filter(from_fragment, members_of(step))
                typed |= {f"{name}.{name_of(member)}": member for member in members}
            elif space == "type":
                typed[name] = declaration
        spaces = {name: self._space_of(node) for name, node in typed.items()}
        self.by_name = {name: space for name, space in spaces.items() if space}

    def _space_of(self, start: Node) -> LexicalSpace | None:
        node: Node | None = start
        patterns: list[tuple[Pattern, ...]] = []
        list_patterns: list[tuple[Pattern, ...]] = []
        white_space, is_list, base = "", False, ""
        while node is not None:
            if step := tuple(map(self._pattern, children(node, "pattern"))):
                patterns.append(step)
            for facet in children(node, "whiteSpace"):
                white_space = white_space or facet.get("value", "")
            if kind(node) == "list":
                list_patterns, patterns, white_space, is_list = patterns, [], "", True
            base = node.get("type") or node.get("base") or node.get("itemType") or ""
            if node.get("ref", "").endswith((":decimal-wrapper", ":integer-wrapper")):
                base = "xs:" + unprefixed(node.get("ref")).removesuffix("-wrapper")
            named = self._declarations.get(("type", base[4:])) if base.startswith("ifc:") else None
            items = (item for part in children(node, "sequence") for item in children(part))
            wrappers = [item for item in items if kind(item) == "element" and item.get("ref")]
            node = next(iter(children(node, *_STEPS) + wrappers), named)
        if not base.startswith("xs:"):
            return None
        built_in = unprefixed(base)
        usual = _WHITE_SPACE.get(built_in, "collapse")
        is_plain = built_in in PLAIN_BUILT_INS and white_space in ("", usual)
        if is_plain and not (patterns or list_patterns):
            return None
        self.patterns |= {p.text: p for step in (*patterns, *list_patterns) for p in step}
        return LexicalSpace(
            built_in, white_space or usual, tuple(patterns), is_list, tuple(list_patterns)
        )

    def _pattern(self, facet: Node) -> Pattern:
        text = facet.get("value", "")
        try:
            return self.patterns.get(text) or Pattern(text)
        except ValueError as error:
            raise refusal(facet, f"This is not a legal pattern: {error}.", "value") from None
