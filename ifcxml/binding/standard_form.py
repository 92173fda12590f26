"""Rewrites other legal styles of XSD into the standard's, on which readers and writers rely.

An entity gets a named type of its own name, with one flat sequence. Enumerations and selects get
names. What a reference needs is added: it is a nil element with no XML attributes but `ref`.
"""

from collections.abc import Mapping
from copy import deepcopy

from ifcxml.binding.nodes import (
    CORE_NAMES,
    ORIGIN,
    Key,
    Node,
    children,
    derivation,
    is_true,
    key_of,
    kind,
    mentions,
    name_of,
    refusal,
    unprefixed,
    within,
    xs,
)
from ifcxml.binding.notes import attribute_note
from ifcxml.editions import Edition

_OCCURS = ("minOccurs", "maxOccurs")
_PRIMITIVE_WRAPPERS = {
    "boolean": "xs:boolean",
    "double": "xs:double",
    "long": "xs:long",
    "string": "xs:normalizedString",
    "logical": "ifc:logical",
    "hexBinary": "ifc:hexBinary",
}
# Groups that use each other can double the nodes at each step.
_MOST_INLINED = 100_000


def standard_form(nodes: list[Node], standard: Mapping[Key, Node], edition: Edition) -> list[Node]:
    """The fragments' declarations as the standard would have written them."""
    rewriter = _Rewriter(nodes, standard, edition)
    rewriter.inline_groups()
    for element in [each for each in rewriter.nodes if _is_entity_element(each)]:
        rewriter.give_named_type(element)
    for type_ in [each for each in rewriter.nodes if kind(each) == "complexType"]:
        rewriter.rewrite_members(type_)
    for declaration in list(rewriter.nodes):
        rewriter.mend_references(declaration)
    return rewriter.nodes


def _is_entity_element(node: Node) -> bool:
    return "substitutionGroup" in node.attrib and name_of(node) not in CORE_NAMES


def _occurs_once(node: Node) -> bool:
    return all(node.get(name, "1") == "1" for name in _OCCURS)


def _new(like: Node, tag: str, /, *parts: Node, **settings: str) -> Node:
    """A node that errors place where `like` is."""
    node = xs(tag, *parts, **settings)
    node.set(ORIGIN, like.get(ORIGIN, ""))
    return node


def _replace(old: Node, new: list[Node]) -> None:
    parent = old.getparent()
    assert parent is not None
    index = parent.index(old)
    parent[index : index + 1] = new


class _Rewriter:
    def __init__(self, nodes: list[Node], standard: Mapping[Key, Node], edition: Edition) -> None:
        self.nodes = nodes
        self._standard = standard
        self._own = {key_of(each): each for each in reversed(nodes)}
        self._enveloped = edition.enveloped
        self._core = "ex" if edition.enveloped else "ifc"
        self._inlined = 0

    def _find(self, space: str, name: str | None) -> Node | None:
        key = space, unprefixed(name)
        return self._standard.get(key, self._own.get(key))

    def _declare(self, node: Node) -> None:
        self.nodes.append(node)
        self._own.setdefault(key_of(node), node)

    def _is_entity(self, name: str | None) -> bool:
        element = self._find("element", name)
        return element is not None and _is_entity_element(element)

    def inline_groups(self) -> None:
        """Puts shared XML attributes and elements into each type that refers to them."""
        shared = {key: node for key, node in self._own.items() if self._is_shared(node)}
        used: set[Key] = set()
        for node in self.nodes:
            if shared.get(key_of(node), node) is not node:
                raise refusal(node, f"{name_of(node)} is declared twice.")
        self.nodes = [each for each in self.nodes if key_of(each) not in shared]
        for declaration in self.nodes:
            self._inline(declaration, shared, used, ())
        for (space, name), node in shared.items():
            if (space, name) not in used:
                message = (
                    f"Nothing uses the {space} {name}. An entity is an xs:element with a "
                    'substitutionGroup, such as "ifc:IfcElement".'
                )
                raise refusal(node, message)

    def _is_shared(self, node: Node) -> bool:
        if key_of(node) in self._standard or name_of(node) in CORE_NAMES:
            return False
        if kind(node) == "element" and not _is_entity_element(node):
            wrapped = name_of(node).removesuffix("-wrapper")
            return wrapped == name_of(node) and self._find("type", wrapped) is None
        is_sequence = kind(node) == "group" and bool(children(node, "sequence", "all"))
        return is_sequence or kind(node) in ("attributeGroup", "attribute")

    def _inline(
        self, node: Node, shared: dict[Key, Node], used: set[Key], path: tuple[Key, ...]
    ) -> None:
        for user, setting, key in list(mentions(node)):
            if setting != "ref" or key not in shared:
                continue
            if key in path or len(path) > 50 or self._inlined > _MOST_INLINED:
                raise refusal(user, f"{key[1]} contains itself, or too many other groups.")
            if key[0] == "attribute":
                message = f"A global xs:attribute has a prefix in XML; declare {key[1]} here."
                raise refusal(user, message)
            used.add(key)
            copy = deepcopy(shared[key])
            self._inlined += len(within(copy))
            self._inline(copy, shared, used, (*path, key))
            parts = [copy] if key[0] == "element" else children(copy)
            for part in parts:
                part.attrib.update({k: v for k, v in user.items() if k in _OCCURS})
            _replace(user, parts)

    def give_named_type(self, element: Node) -> None:
        """Gives an entity a type of its own name, which is what `xsi:type` calls it."""
        name, supertype = name_of(element), element.get("substitutionGroup", "")
        given = element.get("type", supertype)
        element.set("nillable", "true")
        element.set("type", f"ifc:{name}")
        if anonymous := children(element, "complexType"):
            type_ = _new(anonymous[0], "complexType", *anonymous[0], name=name)
            type_.attrib.update(anonymous[0].items())
            element.remove(anonymous[0])
            self._declare(type_)
        elif given == supertype and self._find("type", name) is None:
            content = xs("complexContent", xs("extension", base=supertype))
            self._declare(_new(element, "complexType", content, name=name))
        elif given not in (supertype, f"ifc:{name}"):
            self._rename_type(element, given)

    def _rename_type(self, element: Node, given: str) -> None:
        key, name = ("type", unprefixed(given)), name_of(element)
        if self._find(*key) is None:
            element.set("type", given)  # which is reported with all other unknown names
            return
        if key in self._standard or self._is_entity(given) or ("type", name) in self._own:
            raise refusal(element, f"{name} needs a type of its own, not that of {key[1]}.")
        self._own["type", name] = self._own.pop(key)
        for declaration in self.nodes:
            if key_of(declaration) == key:
                declaration.set("name", name)
            for node, setting, mentioned in mentions(declaration):
                if mentioned == key:
                    node.set(setting, f"ifc:{name}")

    def rewrite_members(self, type_: Node) -> None:
        """Rewrites the XML attributes and elements of an entity, or the items of a named list."""
        step = derivation(type_)
        if step is None or not self._is_entity(name_of(type_)):
            self._describe_aggregate(type_)
            return
        for group in children(step, "all"):
            group.tag = xs("sequence").tag
        for sequence in children(step, "sequence"):
            _flatten(sequence)
            for element in children(sequence, "element"):
                self._rewrite_element(element, type_)
        for attribute in children(step, "attribute"):
            self._name_enumeration(attribute, type_)
            if attribute.get("use") == "required" and kind(step) == "extension":
                attribute.set("use", "optional")
                note = attribute_note(type_, name_of(attribute))
                note.set("required", "true")
                note.set(ORIGIN, note.get(ORIGIN) or attribute.get(ORIGIN, ""))

    def _rewrite_element(self, element: Node, entity: Node) -> None:
        if element.get("maxOccurs") == "?":  # as the published IFC4X3 has it
            element.set("maxOccurs", "unbounded")
        if self._is_entity(element.get("type")):
            element.set("nillable", "true")
        elif is_true(element.get("nillable")) and element.get("maxOccurs", "1") == "1":
            element.set("minOccurs", "0")  # a writer leaves out what is unset
        self._name_enumeration(element, entity)
        for content in children(element, "complexType"):
            for choice in within(content, "choice")[:1]:
                if len(children(choice)) > 1:
                    self._name_select(choice, f"{name_of(entity)}{name_of(element)}Select")
            self._describe_aggregate(content)

    def _name_enumeration(self, member: Node, entity: Node) -> None:
        """Gives the values that a member lists in place a type, as Python needs a class."""
        found = within(member, "enumeration")
        restriction = found[0].getparent() if found else None
        if restriction is None or not self._is_text(restriction.get("base")):
            return
        anonymous = restriction.getparent()
        user = None if anonymous is None else anonymous.getparent()
        if anonymous is None or user is None or kind(anonymous) != "simpleType":
            return
        name = f"{name_of(entity)}{name_of(member)}Enum"
        user.remove(anonymous)
        user.set({"list": "itemType", "restriction": "base"}.get(kind(user), "type"), f"ifc:{name}")
        self._declare(_new(anonymous, "simpleType", *anonymous, name=name))

    def _is_text(self, name: str | None) -> bool:
        for _ in range(50):
            type_ = self._find("type", name) if (name or "").startswith("ifc:") else None
            if type_ is None or not children(type_, "restriction") or name == "ifc:logical":
                break
            name = children(type_, "restriction")[0].get("base")
        return name not in ("ifc:logical", "ex:logical") and unprefixed(name) not in _NO_WORDS

    def _name_select(self, choice: Node, name: str) -> None:
        reference = _new(choice, "group", ref=f"ifc:{name}")
        reference.attrib.update({k: choice.attrib.pop(k) for k in _OCCURS if k in choice.attrib})
        _replace(choice, [reference])
        self._declare(_new(choice, "group", choice, name=name))

    def _describe_aggregate(self, type_: Node) -> None:
        """Allows the XML attributes that writers put on a container of items."""
        models = children(type_, "sequence", "choice", "group")
        parts = [each for model in models for each in within(model)]
        said = {unprefixed(each.get("ref")) for each in children(type_, "attribute")}
        repeats = any(each.get("maxOccurs", "1") != "1" for each in parts)
        is_rows = any(name_of(each).startswith("Seq-") for each in parts)
        if (repeats or "cType" in said) and not is_rows and name_of(type_) not in CORE_NAMES:
            for name in ("itemType", "cType", "arraySize"):
                if name not in said and not children(type_, "anyAttribute"):
                    type_.append(_new(type_, "attribute", ref=f"{self._core}:{name}"))

    def mend_references(self, declaration: Node) -> None:
        """Declares the wrappers that are used, and names the types that an XML attribute needs."""
        for node, setting, (space, name) in list(mentions(declaration)):
            if space == "element" and setting == "ref" and self._find(space, name) is None:
                self._use_wrapper(node, name.removesuffix("-wrapper"))
            elif kind(node) in ("attribute", "list") and space == "type":
                self._use_simple_type(node, setting, name, declaration)

    def _use_wrapper(self, node: Node, name: str) -> None:
        """A value's element is `IfcLabel` in IFC2X3, and `IfcLabel-wrapper` from IFC4 on."""
        type_ = self._find("type", name)
        primitive = None if self._enveloped else _PRIMITIVE_WRAPPERS.get(name)
        if (type_ is None and not primitive) or self._is_entity(name):
            return
        tag = name if self._enveloped else f"{name}-wrapper"
        old = node.get("ref")
        node.set("ref", f"ifc:{tag}")
        for each in within([node, *node.iterancestors()][-1], "attribute"):
            if each.get("fixed") == old:
                each.set("fixed", f"ifc:{tag}")
        if self._find("element", tag) is None:
            has_items = type_ is not None and children(type_, "sequence", "choice", "group")
            instance = xs("attributeGroup", ref=f"{self._core}:instanceAttributes")
            extension = xs("extension", instance, base=primitive or f"ifc:{name}")
            content = xs("complexContent" if has_items else "simpleContent", extension)
            wrapper = _new(node, "element", xs("complexType", content), name=tag, nillable="true")
            self._declare(wrapper)

    def _use_simple_type(self, node: Node, setting: str, name: str, declaration: Node) -> None:
        """The published IFC4X3 gives complex types to XML attributes, which XSD forbids."""
        type_ = self._find("type", name)
        if type_ is None or kind(type_) == "simpleType":
            return
        if self._find("type", f"List-{name}") is not None:
            node.set(setting, f"ifc:List-{name}")
        elif name == "IfcBinary" and kind(declaration) == "complexType":
            node.set(setting, "xs:hexBinary")
            member = next(each for each in (node, *node.iterancestors()) if name_of(each))
            attribute_note(declaration, name_of(member)).set("type", name)
        else:
            message = f'{name} cannot be an XML attribute; declare <xs:element type="ifc:{name}">.'
            raise refusal(node, message)


_NO_WORDS = frozenset(
    {"decimal", "double", "float", "integer", "long", "int", "short", "byte", "boolean"}
    | {"positiveInteger", "nonNegativeInteger", "negativeInteger", "nonPositiveInteger"}
    | {"unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte", "hexBinary"}
    | {"date", "dateTime", "time", "duration", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"}
)


def _flatten(sequence: Node) -> None:
    for inner in children(sequence, "sequence", "all"):
        if _occurs_once(inner):
            _flatten(inner)
            _replace(inner, children(inner))
