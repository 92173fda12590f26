"""Puts the declarations of fragments together with those of an edition into one XSD."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from functools import cache

from lxml import etree

from ifcxml.binding.nodes import (
    BINDING,
    CORE_NAMES,
    ORIGIN,
    XS,
    Key,
    Node,
    children,
    derivation,
    from_fragment,
    key_of,
    kind,
    mentions,
    name_of,
    refusal,
    unprefixed,
    within,
)
from ifcxml.binding.redeclaration import add_to, insert_member, lineage, members_of
from ifcxml.editions import ENVELOPE_NAMESPACE, Edition, xsd_path
from ifcxml.schema.tables import releases_with
from ifcxml.support.wording import did_you_mean, listed

USUAL_BUILT_IN_TYPES = (
    *("string", "normalizedString", "token", "boolean", "double", "float", "decimal", "integer"),
    *("long", "int", "positiveInteger", "nonNegativeInteger", "date", "dateTime", "duration"),
    *("anyURI", "hexBinary"),
)
# Python and xmlschema recurse along derivations. The standard has about ten steps.
_DEEPEST = 50
_ONLY_FOR_IFCXML = ("ifcXML", "uos", "indices", "aggregateType", "Seq-anyURI")


@cache
def _parsed(edition: str) -> tuple[list[Node], Mapping[Key, Node]]:
    """An edition's imports and declarations, which nothing may change."""
    parser = etree.XMLParser(remove_blank_text=True, remove_comments=True)
    root = etree.fromstring(xsd_path(edition).read_bytes(), parser)
    return children(root, "import"), {key_of(each): each for each in root if name_of(each)}


class Assembly:
    """An edition's declarations, to which those of fragments are added."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self._imports, self.standard = _parsed(edition.name)
        self.declarations = dict(self.standard)
        self.changed: dict[Key, None] = {}  # what is new, or has been added to
        self.new: set[Key] = set()

    def add(self, nodes: list[Node]) -> None:
        """Adds declarations in the standard's form; raises for one that does not fit."""
        # An entity's element comes first, as it tells what its type is.
        for node in sorted(nodes, key=lambda each: kind(each) != "element"):
            key = key_of(node)
            if key not in self.declarations:
                if name_of(node) in CORE_NAMES:
                    raise refusal(node, f"The name {key[1]} is reserved; choose another.")
                self.declarations[key] = node
                self.new.add(key)
                self.changed[key] = None
            elif add_to(self._own_copy(key), node, self.declarations):
                self.changed[key] = None
        self._require_known_names()
        self._require_short_derivations()
        self._require_shallow_types()
        self._drop_members_offered_already()
        self._restate_added_elements()

    def take_from(self, other: "Assembly") -> None:
        """Adds what fragments have added to another edition of the release."""
        own = {key for key in other.changed if key in self.declarations and key not in other.new}
        wanted = other.closure(key for key in other.changed if key not in own)
        wanted += other.closure(
            key
            for each in own
            for part in _added(other.declarations[each])
            for *_, key in mentions(part)
        )
        for key in wanted:
            if key not in self.declarations:
                self.declarations[key] = deepcopy(other.declarations[key])
                self.changed[key] = None
        for key in (each for each in other.changed if each in own):
            self.changed[key] = None
            for part in _added(other.declarations[key]):
                _append(self._own_copy(key), part)
        self._restate_added_elements()

    def closure(self, keys: Iterable[Key]) -> list[Key]:
        """The declarations and all that they need."""
        found = list(dict.fromkeys(keys))
        seen = set(found)
        for key in found:
            needed = [each for *_, each in mentions(self.declarations[key])]
            # An entity is its element and its type.
            needed.append(("element", key[1]))
            if key[1].startswith("List-"):
                needed.append(("type", key[1].removeprefix("List-")))
            for note in self.declarations[key].iter(f"{{{BINDING}}}attribute"):
                needed += [(space, note.get("type", "")) for space in ("type", "group")]
            for each in needed:
                if each not in seen and each in self.declarations:
                    seen.add(each)
                    found.append(each)
        return found

    def schema(self, keys: Iterable[Key]) -> Node:
        """An `xs:schema` with copies of these declarations."""
        prefixes = {"xs": XS, "ifc": self.edition.namespace, "bind": BINDING}
        if self.edition.enveloped:
            prefixes["ex"] = ENVELOPE_NAMESPACE
        root = etree.Element(f"{{{XS}}}schema", nsmap=prefixes)
        root.set("targetNamespace", self.edition.namespace)
        root.set("elementFormDefault", "qualified")
        root.extend(map(deepcopy, [*self._imports, *map(self.declarations.__getitem__, keys)]))
        etree.cleanup_namespaces(root, keep_ns_prefixes=list(prefixes))
        return root

    def text(self) -> str:
        """The whole XSD, laid out as an edition's is."""
        root = self.schema(self.declarations)
        etree.strip_attributes(root, ORIGIN)
        etree.indent(root, " ")
        body = etree.tostring(root, encoding="unicode")
        remark = f"{self.edition.name} with fragments. IFC is a standard of buildingSMART."
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {remark} -->\n{body}\n'

    def _own_copy(self, key: Key) -> Node:
        if self.declarations[key] is self.standard.get(key):
            self.declarations[key] = deepcopy(self.standard[key])
        return self.declarations[key]

    def _require_known_names(self) -> None:
        for key in self.changed:
            for node, setting, (space, name) in mentions(self.declarations[key]):
                if (space, name) not in self.declarations:
                    raise refusal(node, self._unknown(space, name), setting)
                if name in _ONLY_FOR_IFCXML and from_fragment(node):
                    raise refusal(node, f"{name} is a part of ifcXML itself, and no type of IFC.")

    def _require_short_derivations(self) -> None:
        for key in self.changed:
            node = self.declarations[key]
            for _ in range(_DEEPEST):
                base = next((each for _, how, each in mentions(node) if how == "base"), None)
                if base is None:
                    break
                node = self.declarations[base]
            else:
                message = f"{key[1]} is derived from itself, or through over {_DEEPEST} types."
                raise refusal(self.declarations[key], message)

    def _require_shallow_types(self) -> None:
        """Binding recurses into selects and lists, up to the entities and wrappers in them."""

        @cache
        def parts(key: Key) -> set[Key]:
            named = (each for *_, each in mentions(self.declarations[key]) if each[0] != "element")
            return {each for each in named if not self._supertype(each[1])}

        for key in self.changed:
            level = {key}
            for _ in range(_DEEPEST):
                level = {part for each in level for part in parts(each)}
            if level:
                message = f"{key[1]} holds a type that contains itself, or over {_DEEPEST} others."
                raise refusal(self.declarations[key], message)

    def _supertype(self, name: str) -> str:
        element = self.declarations.get(("element", name))
        return "" if element is None else unprefixed(element.get("substitutionGroup"))

    def _drop_members_offered_already(self) -> None:
        """A select takes the subtypes of its entities, and XSD forbids naming them as well."""
        for key in [each for each in self.changed if each[0] == "group" and each not in self.new]:
            select = self.declarations[key]
            offered = {unprefixed(each.get("ref")) for each in within(select, "element")}
            for member in _added(select):
                type_ = self.declarations.get(("type", unprefixed(member.get("ref"))))
                if type_ is None or not self._supertype(name_of(type_)):
                    continue
                if not offered.isdisjoint(map(name_of, lineage(type_, self.declarations)[1:])):
                    children(select, "choice")[0].remove(member)
            if not _added(select):
                del self.changed[key]

    def _unknown(self, space: str, name: str) -> str:
        release = self.edition.release
        message = f"Neither {release} nor a fragment has the {space} {name}."
        if ("group", name) in self.declarations:
            return f'{name} is a select; put <xs:group ref="ifc:{name}"/> into a complexType.'
        if space == "element" and ("type", name) in self.declarations:
            return f"{message} An entity needs an xs:element beside its type."
        if name in USUAL_BUILT_IN_TYPES:
            return f"{message} Did you mean xs:{name}?"
        if (others := releases_with(name)) and release not in others:
            return f"{message} It is in {listed(others, 'and')}; add its declarations too."
        return message + did_you_mean(name, (n for s, n in self.declarations if s == space))

    def _restate_added_elements(self) -> None:
        """A restriction keeps only the elements that it restates, so it gets those added above."""
        for key in (each for each in self.standard if each[1].endswith("-temp")):
            type_ = self._own_copy(key)
            step = derivation(type_)
            assert step is not None
            kept = {name_of(each): each for each in members_of(step)}
            steps = (derivation(each) for each in reversed(lineage(type_, self.declarations)[1:]))
            inherited = [m for s in steps if s is not None for m in members_of(s)]
            elements = [each for each in inherited if kind(each) == "element"]
            for index, element in enumerate(elements):
                if from_fragment(element) and name_of(element) not in kept:
                    later = (kept[n] for each in elements[index:] if (n := name_of(each)) in kept)
                    insert_member(step, element, next(later, None))


def _added(declaration: Node) -> list[Node]:
    """The members, values or choices that fragments have added to one of the standard's."""
    parts = within(declaration, "element", "attribute", "group", "enumeration")
    return [
        each
        for each in parts
        if from_fragment(each) and not any(map(from_fragment, each.iterancestors()))
    ]


def _append(declaration: Node, part: Node) -> None:
    if (step := derivation(declaration)) is not None:
        if name_of(part) not in map(name_of, members_of(step)):
            insert_member(step, part)
    else:
        children(declaration, "choice", "restriction")[0].append(deepcopy(part))
